//! The frame that the views share: inputs on the left, results on the right.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::{marks, offer};
use crate::figures::palette::Role;
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::job::typed::Model;
use crate::mechanics::plan::offer::Offer;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::state::view::View;
use crate::ui::state::worker::Latest;
use crate::ui::theme::{self, Surface};
use crate::ui::widgets::{BANNER_MARGIN, banner, headline, paragraph};

const INPUTS_WIDTH: f32 = 376.0;

/// For a job that lacks the view's part. True when the user asks for one.
pub(super) fn invitation(ui: &mut Ui, editing: &Editing, message: &str, button: &str) -> bool {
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
    let results = |ui: &mut Ui, editing: &mut Editing| {
        bar(ui, editing);
        let now = bring_up_to_date(ui, editing, &latest);
        if is_at_fault(editing, &now) {
            banner(ui, Role::Bad, |ui| say_why(ui, editing, now.error.as_ref()));
        }
        dimmed_if_stale(ui, editing, &now, outputs);
    };
    halves(ui, editing, &latest, inputs, results);
}

/// The same for results that begin with a verdict. The reason covers the verdict, so that nothing
/// moves.
pub(super) fn workbench_with_verdict<O>(
    ui: &mut Ui,
    editing: &mut Editing,
    bar: impl FnOnce(&mut Ui, &mut Editing),
    latest: impl Fn(&egui::Context, &mut Editing) -> Latest<O>,
    inputs: impl FnOnce(&mut Ui, &mut Editing, Option<&O>),
    outputs: impl FnOnce(&mut Ui, &mut Editing, &Arc<O>),
) {
    let results = |ui: &mut Ui, editing: &mut Editing| {
        bar(ui, editing);
        let now = bring_up_to_date(ui, editing, &latest);
        let room = ui.available_rect_before_wrap();
        ui.scope(|ui| dimmed_if_stale(ui, editing, &now, outputs));
        if !is_at_fault(editing, &now) {
            return;
        }
        let verdict = room.with_max_y(room.top() + marks::height(ui));
        // It takes the clicks that would reach the verdict under it.
        ui.interact(
            verdict,
            egui::Id::unique("verdict's cover"),
            egui::Sense::CLICK,
        );
        let mut cover = ui.new_child(egui::UiBuilder::new().id_salt("reason").max_rect(room));
        let sheet = egui::Frame::new().fill(theme::fill(ui, Surface::Sheet));
        sheet.show(&mut cover, |ui| {
            banner(ui, Role::Bad, |ui| {
                ui.set_min_height(marks::height(ui) - 2.0 * BANNER_MARGIN);
                say_why(ui, editing, now.error.as_ref());
            });
        });
    };
    halves(ui, editing, &latest, inputs, results);
}

fn halves<O>(
    ui: &mut Ui,
    editing: &mut Editing,
    latest: impl Fn(&egui::Context, &mut Editing) -> Latest<O>,
    inputs: impl FnOnce(&mut Ui, &mut Editing, Option<&O>),
    results: impl FnOnce(&mut Ui, &mut Editing),
) {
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
            scroll_area::<O>().show(ui, |ui| inputs(ui, editing, before.good.as_deref()));
        });
    egui::CentralPanel::default_margins().show(ui, |ui| results(ui, editing));
}

/// Each view, known here by its kind of result, keeps its own place in both its halves.
fn scroll_area<O>() -> egui::ScrollArea {
    egui::ScrollArea::vertical()
        .id_salt(std::any::type_name::<O>())
        .auto_shrink(false)
}

fn bring_up_to_date<O>(
    ui: &Ui,
    editing: &mut Editing,
    latest: impl Fn(&egui::Context, &mut Editing) -> Latest<O>,
) -> Latest<O> {
    let now = latest(ui.ctx(), editing);
    editing.is_current = now.current().is_some() && !editing.form.is_unreadable();
    now
}

fn is_at_fault<O>(editing: &Editing, now: &Latest<O>) -> bool {
    now.error.is_some() || editing.form.is_unreadable()
}

/// The height that is left in sight; or `least`, and then the view scrolls.
pub(super) fn room(ui: &Ui, least: f32) -> f32 {
    (ui.available_height() - 1.0).max(least)
}

/// Why the result is not of the present job.
fn say_why(ui: &mut Ui, editing: &mut Editing, error: Option<&InputError>) {
    let text = editing.form.text;
    if let Some(unread) = editing.form.unread_text() {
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
    } else if let Some(error) = error {
        headline(ui, &format!("✘ {}", text.fault(error)), Role::Bad);
        way_out(ui, editing, error);
    }
}

fn dimmed_if_stale<O>(
    ui: &mut Ui,
    editing: &mut Editing,
    now: &Latest<O>,
    outputs: impl FnOnce(&mut Ui, &mut Editing, &Arc<O>),
) {
    let text = editing.form.text;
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
    if is_at_fault(editing, now) {
        ui.multiply_opacity(0.35);
    } else if now.busy {
        ui.multiply_opacity(0.6);
    }
    if let Some(result) = &now.good {
        scroll_area::<O>().show(ui, |ui| outputs(ui, editing, result));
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
        Problem::ComputationFailed(_) => {}
        Problem::NoPlan => way_to_a_plan(ui, editing),
        _ => {
            if ui.button(text.get("form-show-field")).clicked() {
                editing.form.reveal(&error.path);
            }
        }
    }
}

/// Why there is no plan, and under that the change that gives one, once it is found.
fn way_to_a_plan(ui: &mut Ui, editing: &mut Editing) {
    let text = editing.form.text;
    let latest = editing.results.planning(ui.ctx(), editing.job);
    let planning = latest.current();
    let strategy = editing.job.by_plan.and_then(|by_plan| by_plan.strategy);
    ui.horizontal(|ui| {
        if ui.button(text.get("plan-see-why")).clicked() {
            editing.form.commands.push(Command::Show(View::Plan));
        }
        if let Some(obstacle) = planning.and_then(|planning| planning.plan(strategy).err()) {
            let reason = text.with("plan-none", &[("reason", &text.obstacle(obstacle))]);
            ui.add(egui::Label::new(reason).truncate());
        }
    });
    if let Some(offer) = planning.and_then(|planning| Offer::with_a_change(planning)) {
        offer::show(ui, editing, offer, 2);
    } else if editing.results.is_advising() {
        paragraph(ui, &text.get("plan-seeking"), Role::Faint);
    }
}
