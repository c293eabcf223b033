//! The frame that the views share: inputs on the left, results on the right.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::job::typed::Model;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::state::view::View;
use crate::ui::state::worker::Latest;
use crate::ui::theme::{self, Surface};
use crate::ui::widgets::{banner, headline, paragraph};

const INPUTS_WIDTH: f32 = 376.0;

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
/// the same frame. A result that is not of the present job is dimmed, under the reason.
pub(super) fn workbench<O>(
    ui: &mut Ui,
    editing: &mut Editing,
    latest: impl Fn(&egui::Context, &mut Editing) -> Latest<O>,
    inputs: impl FnOnce(&mut Ui, &mut Editing, Option<&O>),
    outputs: impl FnOnce(&mut Ui, &mut Editing, &Arc<O>),
) {
    workbench_under(ui, editing, |_, _| {}, latest, inputs, outputs);
}

/// The same, with a `bar` over the results that works whatever state they are in.
pub(super) fn workbench_under<O>(
    ui: &mut Ui,
    editing: &mut Editing,
    bar: impl FnOnce(&mut Ui, &mut Editing),
    latest: impl Fn(&egui::Context, &mut Editing) -> Latest<O>,
    inputs: impl FnOnce(&mut Ui, &mut Editing, Option<&O>),
    outputs: impl FnOnce(&mut Ui, &mut Editing, &Arc<O>),
) {
    // Each view, known here by its kind of result, keeps its own place in both its halves.
    let area = || {
        egui::ScrollArea::vertical()
            .id_salt(std::any::type_name::<O>())
            .auto_shrink(false)
    };
    let before = latest(ui.ctx(), editing);
    editing.form.error = before.error;
    let side = egui::Frame::new()
        .fill(theme::fill(ui, Surface::Side))
        .inner_margin(egui::Margin::symmetric(10, 8));
    egui::Panel::left("inputs")
        .resizable(false)
        .exact_size(INPUTS_WIDTH)
        .frame(side)
        .show(ui, |ui| {
            area().show(ui, |ui| inputs(ui, editing, before.good.as_deref()));
        });
    egui::CentralPanel::default_margins().show(ui, |ui| {
        bar(ui, editing);
        let now = latest(ui.ctx(), editing);
        editing.is_current = now.current().is_some() && !editing.form.is_unreadable();
        flag_if_stale(ui, editing, &now);
        if let Some(result) = &now.good {
            area().show(ui, |ui| outputs(ui, editing, result));
        }
    });
}

/// The height that is left in sight; or `least`, and then the view scrolls.
pub(super) fn room(ui: &Ui, least: f32) -> f32 {
    (ui.available_height() - 1.0).max(least)
}

/// Says why the result is not of the present job, and dims what is drawn after.
fn flag_if_stale<O>(ui: &mut Ui, editing: &mut Editing, now: &Latest<O>) {
    let text = editing.form.text;
    if let Some(unread) = editing.form.unread_text() {
        banner(ui, Role::Bad, |ui| {
            headline(
                ui,
                &format!("✘ {unread} {}", text.get("form-stale")),
                Role::Bad,
            );
            ui.horizontal(|ui| {
                if ui.button(text.get("form-show-field")).clicked() {
                    editing.form.reveal_unread_text();
                }
                if ui.button(text.get("form-put-back")).clicked() {
                    editing.form.forget_drafts();
                }
            });
        });
    } else if let Some(error) = &now.error {
        banner(ui, Role::Bad, |ui| {
            headline(ui, &format!("✘ {}", text.fault(error)), Role::Bad);
            way_out(ui, editing, error);
        });
    }
    if now.busy {
        let label = egui::RichText::new(text.get("status-computing"))
            .font(theme::font(theme::BODY, true))
            .color(theme::colour(ui, Role::Warning));
        let corner = ui.max_rect().right_bottom();
        egui::Area::new(egui::Id::unique("busy"))
            .pivot(egui::Align2::RIGHT_BOTTOM)
            .fixed_pos(corner)
            .interactable(false)
            .show(ui.ctx(), |ui| {
                egui::Frame::popup(ui.style())
                    .show(ui, |ui| ui.add(egui::Label::new(label).extend()));
            });
    }
    if now.error.is_some() || editing.form.is_unreadable() {
        ui.multiply_opacity(0.35);
    } else if now.busy {
        ui.multiply_opacity(0.6);
    }
}

/// The button under an error.
fn way_out(ui: &mut Ui, editing: &mut Editing, error: &InputError) {
    let text = editing.form.text;
    match error.problem {
        Problem::NeedsPlainShaft | Problem::NeedsRealModel => {
            if ui.button(text.get("plan-use-real")).clicked() {
                editing.job.model = Model::UnderTool;
            }
        }
        Problem::NoPlan => {
            if ui.button(text.get("plan-see-why")).clicked() {
                editing.form.commands.push(Command::Show(View::Plan));
            }
        }
        _ => {
            if ui.button(text.get("form-show-field")).clicked() {
                editing.form.reveal(&error.path);
            }
        }
    }
}
