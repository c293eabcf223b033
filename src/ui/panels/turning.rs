//! All the inputs of a turning job, in their groups.

use super::editing::Editing;
use super::{cut, forces, holding, lathe, shaft, tool};
use crate::mechanics::job::turning::Turning;
use eframe::egui::Ui;

/// `turning` is the last good one, for the values that empty fields stand for.
pub(in crate::ui) fn turning(
    ui: &mut Ui,
    editing: &mut Editing,
    turning: Option<&Turning>,
    with_tolerance: bool,
) {
    let Editing {
        form, job, library, ..
    } = editing;
    form.words(ui, "form-title", &mut job.title);
    if job.has_old_defaults() {
        let button = ui.button(form.text.get("form-new-defaults"));
        if button
            .on_hover_text(form.text.get("form-new-defaults-tip"))
            .clicked()
        {
            job.take_new_defaults();
            form.forget_drafts();
        }
    }
    form.group(ui, "group-shaft", &["shaft"], true, |ui, form| {
        shaft::shaft(ui, form, job, library)
    });
    form.group(ui, "group-holding", &["holding"], true, |ui, form| {
        holding::holding(ui, form, job)
    });
    form.group(
        ui,
        "group-cut",
        &["cut", "goal.form_tolerance"],
        true,
        |ui, form| cut::cut(ui, form, job, turning, with_tolerance),
    );
    form.group(ui, "group-tool", &["tool"], true, |ui, form| {
        tool::tool(ui, form, job, library)
    });
    form.group(ui, "group-forces", &["forces"], false, |ui, form| {
        forces::forces(ui, form, job, turning)
    });
    form.group(ui, "group-lathe", &["machine"], true, |ui, form| {
        lathe::lathe(ui, form, job, library)
    });
}
