//! What a plan must hold, and what it may use.

use eframe::egui::Ui;

use super::picker::picker;
use crate::mechanics::job::field;
use crate::mechanics::job::goal::{USUAL_LIFE, USUAL_ZONES};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, TypedGoal};
use crate::mechanics::numeric::extent;
use crate::mechanics::stored::is_default;
use crate::ui::widgets::form::{Fallback, Form};

pub(super) fn goal(ui: &mut Ui, form: &mut Form, job: &mut Job, turning: Option<&Turning>) {
    let text = form.text;
    let parts = [
        "goal.force_reserve",
        "goal.change_time",
        "goal.reset_time",
        "goal.tool_life",
        "program",
    ];
    let has_more = form.heading_with_more(ui, "group-goal", "group-goal-more", &parts);
    with_goal(job, |goal| {
        plan_limits(ui, form, goal);
        ui.checkbox(&mut goal.keep_speed, text.get("form-keep-speed"));
        if has_more {
            rest_of_goal(ui, form, goal, turning);
        }
    });
    if has_more {
        program_number(ui, form, job);
    }
}

fn rest_of_goal(ui: &mut Ui, form: &mut Form, goal: &mut TypedGoal, turning: Option<&Turning>) {
    let text = form.text;
    let mut hold_size = goal.hold_size.unwrap_or(true);
    let tick = ui.checkbox(&mut hold_size, text.get("form-hold-size"));
    if tick.on_hover_text(text.get("form-hold-size-tip")).changed() {
        goal.hold_size = Some(hold_size);
    }
    chatter(ui, form, &mut goal.avoid_chatter);
    let reserve = turning.and_then(|turning| Fallback::of(turning.goal.reserve));
    form.optional(ui, field::FORCE_RESERVE, &mut goal.force_reserve, reserve);
    form.optional(
        ui,
        field::CHANGE_TIME,
        &mut goal.change_time,
        Fallback::of(0.0),
    );
    let reset_time = turning.and_then(|turning| Fallback::of(turning.goal.reset_time));
    form.optional(ui, field::RESET_TIME, &mut goal.reset_time, reset_time);
    let life = Fallback::of(USUAL_LIFE).filter(|_| !goal.keep_speed);
    form.optional(ui, field::TOOL_LIFE, &mut goal.tool_life, life);
}

/// Edits the goal. A job that has none gets one only if something is typed into it.
pub(super) fn with_goal(job: &mut Job, edit: impl FnOnce(&mut TypedGoal)) {
    let mut goal = job.goal.clone().unwrap_or_default();
    edit(&mut goal);
    if job.goal.is_some() || !is_default(&goal) {
        job.goal = Some(goal);
    }
}

pub(super) fn tolerance(
    ui: &mut Ui,
    form: &mut Form,
    goal: &mut TypedGoal,
    turning: Option<&Turning>,
) {
    let widths = turning.and_then(|turning| widths_of_grade(goal, turning));
    form.tolerance(
        ui,
        field::TOLERANCE,
        &mut goal.form_tolerance,
        &mut goal.grade,
        widths,
    );
}

/// The least and the greatest width that the goal's grade comes to on this shaft.
fn widths_of_grade(goal: &TypedGoal, turning: &Turning) -> Option<(f64, f64)> {
    let of_this_grade = turning
        .drawing
        .sizes()
        .filter(|size| size.grade == goal.grade);
    let (least, greatest) = extent(of_this_grade.filter_map(|size| Some(size.tolerance?.width)));
    (least <= greatest).then_some((least, greatest))
}

/// The most feed, zones and passes that a plan may use.
pub(super) fn plan_limits(ui: &mut Ui, form: &mut Form, goal: &mut TypedGoal) {
    form.optional(ui, field::MAX_FEED, &mut goal.max_feed, None);
    let zones = Fallback::of(USUAL_ZONES);
    form.optional(ui, field::MAX_ZONES, &mut goal.max_zones, zones);
    form.optional(ui, field::MAX_PASSES, &mut goal.max_passes, None);
}

pub(super) fn program_number(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let usual = Fallback::of(1.0);
    form.optional(ui, field::PROGRAM_NUMBER, &mut job.program.number, usual);
}

pub(super) fn chatter(ui: &mut Ui, form: &mut Form, avoid: &mut Option<bool>) {
    let text = form.text;
    let words = |avoid: Option<bool>| {
        text.get(match avoid {
            None => "form-chatter-least",
            Some(true) => "form-chatter-forbid",
            Some(false) => "form-chatter-ignore",
        })
    };
    let options = [None, Some(true), Some(false)].map(|avoid| (avoid, words(avoid)));
    if let Some(picked) = picker(ui, form, "form-chatter", words(*avoid), options, None) {
        *avoid = picked;
    }
}
