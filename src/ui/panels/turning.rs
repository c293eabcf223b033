//! All the inputs of a turning job, in their groups.

use eframe::egui::Ui;

use super::editing::Editing;
use super::rules::{Scope, rules};
use super::{cut, forces, goal, holding, lathe, shaft, tool};
use crate::mechanics::job::turning::Turning;

/// Whether a view has the plan's goal among its inputs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ui) enum Goal {
    Shown,
    Hidden,
}

/// `turning` is the last good one, for the values that empty fields stand for.
pub(in crate::ui) fn turning(
    ui: &mut Ui,
    editing: &mut Editing,
    turning: Option<&Turning>,
    plans_goal: Goal,
) {
    let Editing {
        form, job, library, ..
    } = editing;
    let name = form.text.pass_name(job);
    form.words(ui, "form-title", &mut job.title, &name);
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
    shaft::shaft(ui, form, job, library, turning);
    form.heading(ui, "group-holding");
    holding::holding(ui, form, job);
    lathe::lathe(ui, form, job, library);
    if plans_goal == Goal::Shown {
        goal::goal(ui, form, job, turning);
    }
    cut::cut(ui, form, job, turning);
    forces::forces(ui, form, job, turning);
    tool::tool(ui, form, job, library);
    let system = turning.map(|turning| &turning.system);
    rules(ui, form, &mut job.rules, system, Scope::OnePass);
}
