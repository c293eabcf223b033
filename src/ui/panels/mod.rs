//! The inputs of a turning job, shared by the views that compute on it.

mod cut;
mod lathe;
mod shaft;
pub(super) mod tool;

use super::library_editor::Item;
use super::views::Desk;
use super::widgets::form::Form;
use super::widgets::{choice, sign_button};
use crate::mechanics::setup::Setup;
use crate::ui::command::Command;
pub(super) use cut::{damping, goal};
use eframe::egui::{Sense, Ui};

/// `setup` is the last good one, for the values that empty fields stand for.
pub(super) fn turning(ui: &mut Ui, desk: &mut Desk, setup: Option<&Setup>, with_tolerance: bool) {
    let Desk { form, job, library, .. } = desk;
    form.words(ui, "form-title", &mut job.title);
    form.group(ui, "group-shaft", &["shaft"], true, |ui, form| shaft::shaft(ui, form, job, library));
    form.group(ui, "group-holding", &["holding"], true, |ui, form| shaft::holding(ui, form, job));
    form.group(ui, "group-cut", &["cut", "goal.form_tolerance"], true, |ui, form| {
        cut::cut(ui, form, job, setup, with_tolerance)
    });
    form.group(ui, "group-tool", &["tool"], true, |ui, form| tool::tool(ui, form, job, library));
    form.group(ui, "group-forces", &["forces"], false, |ui, form| tool::forces(ui, form, job));
    form.group(ui, "group-lathe", &["machine"], true, |ui, form| lathe::lathe(ui, form, job, library));
}

/// A named drop-down list, with a button that opens the library's editor if there is an `own` item to start from.
fn picker<T>(
    ui: &mut Ui,
    form: &mut Form,
    key: &str,
    shown: String,
    options: impl IntoIterator<Item = (T, String)>,
    own: Option<&dyn Fn() -> Option<Item>>,
) -> Option<T> {
    let row = ui.horizontal(|ui| {
        let label = form.text.get(key);
        form.caption(ui, &label, 92.0, Sense::empty());
        let picked = choice(ui, &label, shown, options);
        if let Some(own) = own.filter(|_| sign_button(ui, "✎", &form.text.with("form-own", &[("name", &label)]))) {
            form.commands.extend(own().map(|item| Command::EditLibrary(Box::new(item))));
        }
        picked
    });
    row.inner
}
