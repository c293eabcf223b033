//! The frame that the views share: inputs on the left, results on the right.

use crate::figures::palette::Role;
use crate::ui::panels::editing::Editing;
use crate::ui::state::worker::Latest;
use crate::ui::theme;
use crate::ui::widgets::{headline, paragraph};
use eframe::egui::{self, Ui};
use std::sync::Arc;

const INPUTS_WIDTH: f32 = 372.0;

/// For a job that lacks the view's part. True when the user asks for one.
pub(super) fn offer(ui: &mut Ui, editing: &Editing, message: &str, button: &str) -> bool {
    let text = editing.form.text;
    let mut asked = false;
    egui::CentralPanel::default_margins().show(ui, |ui| {
        ui.add_space(ui.available_height() / 3.0);
        ui.vertical_centered(|ui| {
            paragraph(ui, &text.get(message), Role::Ink);
            ui.add_space(8.0);
            asked = ui.button(text.get(button)).clicked();
        });
    });
    asked
}

/// Draws the inputs, and then the result of the job as they have left it, so that an edit shows in
/// the same frame.
/// A result that is not of the present job is dimmed, under the reason.
pub(super) fn workbench<O>(
    ui: &mut Ui,
    editing: &mut Editing,
    latest: impl Fn(&egui::Context, &mut Editing) -> Latest<O>,
    inputs: impl FnOnce(&mut Ui, &mut Editing, Option<&O>),
    outputs: impl FnOnce(&mut Ui, &mut Editing, &Arc<O>),
) {
    let before = latest(ui.ctx(), editing);
    editing.form.error = before.error;
    egui::Panel::left("inputs")
        .resizable(false)
        .exact_size(INPUTS_WIDTH)
        .show(ui, |ui| {
            ui.add_space(4.0);
            // Each view, known here by its kind of result, keeps its own place in its inputs.
            egui::ScrollArea::vertical()
                .id_salt(std::any::type_name::<O>())
                .auto_shrink(false)
                .show(ui, |ui| inputs(ui, editing, before.good.as_deref()));
        });
    let now = latest(ui.ctx(), editing);
    egui::CentralPanel::default_margins().show(ui, |ui| {
        flag_if_stale(ui, editing, &now);
        if let Some(result) = &now.good {
            ui.push_id("outputs", |ui| outputs(ui, editing, result));
        }
    });
}

/// Says why the result is not of the present job, and dims what is drawn after.
fn flag_if_stale<O>(ui: &mut Ui, editing: &mut Editing, now: &Latest<O>) {
    let text = editing.form.text;
    if let Some(error) = &now.error {
        headline(
            ui,
            &format!("✘ {}", text.problem(&error.problem)),
            Role::Bad,
        );
        if ui.link(&error.path).clicked() {
            editing.form.reveal(&error.path);
        }
    } else if editing.form.unreadable {
        headline(ui, &format!("✘ {}", text.get("form-stale")), Role::Bad);
    }
    if now.busy {
        let corner = ui.max_rect().right_bottom();
        ui.painter().text(
            corner,
            egui::Align2::RIGHT_BOTTOM,
            text.get("status-computing"),
            theme::font(theme::BODY, true),
            theme::colour(ui, Role::Warning),
        );
    }
    if now.error.is_some() || editing.form.unreadable {
        ui.multiply_opacity(0.35);
    } else if now.busy {
        ui.multiply_opacity(0.7);
    }
}

/// Text that may run long, in at most this height.
pub(super) fn notes(ui: &mut Ui, height: f32, body: impl FnOnce(&mut Ui)) {
    let area = egui::ScrollArea::vertical()
        .id_salt("notes")
        .max_height(height)
        .min_scrolled_height(height.min(40.0));
    area.auto_shrink([false, true]).show(ui, body);
}
