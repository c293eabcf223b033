//! The views, one to a file, and the frame that they share: inputs on the left, results on the right.

mod pass;
mod plan;
mod player;
mod present;
mod roughness;
mod torsion;
mod trial;
mod vibration;

use super::command::TableKind;
use super::results::Results;
use super::theme;
use super::widgets::form::Form;
use super::widgets::{headline, paragraph};
use super::worker::Latest;
use crate::figures::palette::Role;
use crate::files::examples::Example;
use crate::files::library::Library;
use crate::mechanics::job::Job;
use eframe::egui::{self, Ui};
use std::sync::Arc;

const INPUTS_WIDTH: f32 = 372.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum View {
    #[default]
    Pass,
    Plan,
    Trial,
    Vibration,
    Roughness,
    Torsion,
}

impl View {
    pub const ALL: [Self; 6] = [Self::Pass, Self::Plan, Self::Trial, Self::Vibration, Self::Roughness, Self::Torsion];
}

/// What a view works with.
pub(super) struct Desk<'a> {
    pub form: Form<'a>,
    pub job: &'a mut Job,
    pub results: &'a mut Results,
    pub library: &'a Library,
}

/// What the views remember while the program runs. None of it is saved.
#[derive(Default)]
pub(super) struct Views {
    pub current: View,
    pub presenting: bool,
    /// A field holds text that the results do not reflect.
    pub stale: bool,
    pub player: player::Player,
    pub pass: pass::PassView,
    pub plan: plan::PlanView,
    pub trial: trial::TrialView,
    present: present::Presentation,
}

fn has_turning(job: &Job) -> bool {
    job.shaft.is_some() && job.holding.is_some() && job.machine.is_some() && job.cut.is_some()
}

impl Views {
    /// Starts afresh, on a view that has something to show for this job.
    pub fn reset_for(&mut self, job: &Job) {
        let current = match job {
            Job { shaft: None, roughness: Some(_), .. } => View::Roughness,
            Job { shaft: None, axial_tool: Some(_), .. } => View::Torsion,
            _ => View::Pass,
        };
        *self = Self { current, presenting: self.presenting, ..Self::default() };
    }

    pub fn show_example(&mut self, example: Example) {
        self.current = match example.name {
            "stepped" | "cnc" => View::Plan,
            "trial-cut" => View::Trial,
            "whip" => View::Vibration,
            _ => self.current,
        };
    }

    /// The table that a paste or a dropped file goes to.
    pub fn table_kind(&self, job: &Job) -> Option<TableKind> {
        match self.current {
            View::Trial if self.trial.dynamometer => Some(TableKind::Samples),
            View::Trial => Some(TableKind::Readings),
            View::Roughness => job.roughness.as_ref().map(|_| TableKind::Roughness),
            _ => None,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let needs_shaft = !matches!(self.current, View::Roughness | View::Torsion);
        if self.presenting {
            self.present.show(ui, desk, &mut self.player);
        } else if needs_shaft && !has_turning(desk.job) {
            if offer(ui, desk, "empty-turning", "empty-turning-button") {
                let (job, example) = (&mut *desk.job, Example::named("shaft").job(desk.form.text));
                (job.shaft, job.holding) = (job.shaft.take().or(example.shaft), job.holding.take().or(example.holding));
                (job.machine, job.cut) = (job.machine.take().or(example.machine), job.cut.or(example.cut));
            }
        } else {
            match self.current {
                View::Pass => self.pass.show(ui, desk, &mut self.player),
                View::Plan => self.plan.show(ui, desk),
                View::Trial => self.trial.show(ui, desk),
                View::Vibration => vibration::show(ui, desk, &mut self.player),
                View::Roughness => roughness::show(ui, desk),
                View::Torsion => torsion::show(ui, desk),
            }
        }
        self.stale = desk.form.unreadable;
    }
}

/// For a job that lacks the view's part. True when the user asks for one.
fn offer(ui: &mut Ui, desk: &Desk, message: &str, button: &str) -> bool {
    let shown = egui::CentralPanel::default_margins().show(ui, |ui| {
        ui.add_space(ui.available_height() / 3.0);
        ui.vertical_centered(|ui| {
            paragraph(ui, &desk.form.text.get(message), Role::Ink);
            ui.add_space(8.0);
            ui.button(desk.form.text.get(button)).clicked()
        })
    });
    shown.inner.inner
}

/// Draws the inputs, and then the result of the job as they have left it, so that an edit shows in the same frame.
/// A result that is not of the present job is dimmed, under the reason.
fn workbench<O>(
    ui: &mut Ui,
    desk: &mut Desk,
    latest: impl Fn(&egui::Context, &mut Desk) -> Latest<O>,
    inputs: impl FnOnce(&mut Ui, &mut Desk, Option<&O>),
    outputs: impl FnOnce(&mut Ui, &mut Desk, &Arc<O>),
) {
    let before = latest(ui.ctx(), desk);
    desk.form.error = before.error;
    egui::Panel::left("inputs").resizable(false).exact_size(INPUTS_WIDTH).show(ui, |ui| {
        ui.add_space(4.0);
        // Each view, known here by its kind of result, keeps its own place in its inputs.
        egui::ScrollArea::vertical()
            .id_salt(std::any::type_name::<O>())
            .auto_shrink(false)
            .show(ui, |ui| inputs(ui, desk, before.good.as_deref()));
    });
    let now = latest(ui.ctx(), desk);
    egui::CentralPanel::default_margins().show(ui, |ui| {
        let text = desk.form.text;
        if let Some(error) = &now.error {
            headline(ui, &format!("✘ {}", text.problem(&error.problem)), Role::Bad);
            if ui.link(&error.path).clicked() {
                desk.form.reveal(&error.path);
            }
        } else if desk.form.unreadable {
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
        if now.error.is_some() || desk.form.unreadable {
            ui.multiply_opacity(0.35);
        } else if now.busy {
            ui.multiply_opacity(0.7);
        }
        if let Some(result) = &now.good {
            ui.push_id("outputs", |ui| outputs(ui, desk, result));
        }
    });
}

/// Text that may run long, in at most this height.
fn notes(ui: &mut Ui, height: f32, body: impl FnOnce(&mut Ui)) {
    let area = egui::ScrollArea::vertical().id_salt("notes").max_height(height).min_scrolled_height(height.min(40.0));
    area.auto_shrink([false, true]).show(ui, body);
}
