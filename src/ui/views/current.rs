//! Which view is on screen, and what each remembers.

use std::sync::Arc;

use eframe::egui::{Key, Ui};

use super::workbench::invitation;
use super::{part, pass, plan, player, present, roughness, torsion, trial, vibration};
use crate::files::examples::{self, Example};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::lesson::LessonStep;
use crate::ui::state::view::View;

/// What the views remember while the program runs. None of it is saved.
#[derive(Default)]
pub(in crate::ui) struct Views {
    pub current: View,
    pub presenting: bool,
    /// What was last drawn is of the job as it now stands.
    pub is_current: bool,

    pub player: player::Player,
    pub pass: pass::PassView,
    pub plan: plan::PlanView,
    pub part: part::PartView,
    pub trial: trial::TrialView,
    present: present::Presentation,
    /// The step that the tool and the pin were last set for.
    lesson_step: Option<LessonStep>,
}

fn has_turning(job: &Job) -> bool {
    job.shaft.is_some() && job.holding.is_some() && job.machine.is_some() && job.cut.is_some()
}

/// Fills in from a new job whatever the job lacks for turning.
fn add_turning(job: &mut Job) {
    let example = examples::new_job();
    job.shaft = job.shaft.take().or(example.shaft);
    job.holding = job.holding.take().or(example.holding);
    job.machine = job.machine.take().or(example.machine);
    job.cut = job.cut.or(example.cut);
}

impl Views {
    /// Starts afresh, on a view that has something to show for this job.
    pub fn reset_for(&mut self, job: &Job) {
        let current = match job {
            _ if job.shown_lesson().is_some() && has_turning(job) => View::Pass,
            Job { part: Some(_), .. } => View::Part,
            Job {
                shaft: None,
                roughness: Some(_),
                ..
            } => View::Roughness,
            Job {
                shaft: None,
                axial_tool: Some(_),
                ..
            } => View::Torsion,
            _ => View::Pass,
        };
        *self = Self {
            current,
            presenting: self.presenting,
            ..Self::default()
        };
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
            View::Part if job.part.is_some() => Some(TableKind::Steps),
            View::Roughness if job.roughness.is_some() => Some(TableKind::Roughness),
            _ => None,
        }
    }

    /// However the job came to a step of a lesson, pins the result before its experiment, and puts
    /// the tool where the bend shows.
    fn follow_the_lesson(&mut self, editing: &mut Editing) {
        let before = std::mem::replace(&mut self.lesson_step, LessonStep::of(editing.job));
        let Some(step) = self.lesson_step.filter(|step| before != Some(*step)) else {
            return;
        };
        let text = editing.form.text;
        editing.results.pinned = step
            .compared_with()
            .map(|earlier| Arc::new(earlier.analysis(text)));
        let turning = Turning::new(editing.job).ok();
        let z = turning.map(|turning| step.tool_at() * turning.length());
        self.player = player::Player::for_a_lesson(z, step.boldness(text));
    }

    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        self.follow_the_lesson(editing);
        let needs_shaft = !matches!(self.current, View::Part | View::Roughness | View::Torsion);
        let has_slide = self.lesson_step.is_some() && has_turning(editing.job);
        if self.presenting && self.current == View::Part && !has_slide {
            if ui.input(|input| input.key_pressed(Key::Escape)) {
                editing.form.commands.push(Command::Present);
            }
            self.part.show(ui, editing);
        } else if self.presenting {
            self.present.show(ui, editing, &mut self.player);
        } else if needs_shaft && !has_turning(editing.job) {
            if invitation(ui, editing, "empty-turning", "empty-turning-button") {
                add_turning(editing.job);
            }
        } else {
            match self.current {
                View::Pass => self.pass.show(ui, editing, &mut self.player),
                View::Plan => self.plan.show(ui, editing),
                View::Part => self.part.show(ui, editing),
                View::Trial => self.trial.show(ui, editing),
                View::Vibration => vibration::show(ui, editing, &mut self.player),
                View::Roughness => roughness::show(ui, editing),
                View::Torsion => torsion::show(ui, editing),
            }
        }
    }
}
