//! The cut, the plan's goal and the damping.

use eframe::egui::Ui;

use super::picker::picker;
use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::goal::{USUAL_LIFE, USUAL_ZONES};
use crate::mechanics::job::setup::USUAL_DAMPING;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Mode, TapTest, TypedGoal};
use crate::mechanics::numeric::{extent, round_significant};
use crate::mechanics::stored::is_default;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::paragraph;

/// Edits the goal, and leaves a job that has none without one.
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

pub(super) fn cut(ui: &mut Ui, form: &mut Form, job: &mut Job, turning: Option<&Turning>) {
    let (Some(cut), Some(shaft)) = (&mut job.cut, &mut job.shaft) else {
        return;
    };
    let parts = ["cut.step", "cut.target_deflection", "cut.start_force"];
    let has_more = form.heading_with_more(ui, "group-cut", "group-stations", &parts);
    let is_at_fault = |field: Field| {
        form.error
            .as_ref()
            .is_some_and(|error| error.path == field.path())
    };
    // A field with no effect is left out, unless it must be put right.
    let has_depth = shaft
        .sections
        .iter()
        .any(|section| section.depth.is_none() && section.finished.is_none())
        || is_at_fault(field::DEPTH);
    let is_typed = job.by_plan.is_none();
    let has_feed = is_typed || is_at_fault(field::FEED);
    let has_speed = is_typed
        || job.goal.as_ref().is_some_and(|goal| goal.keep_speed)
        || turning.is_none_or(|turning| turning.setup.life().is_none())
        || is_at_fault(field::SPEED)
        || is_at_fault(field::RPM);
    let has_target = (is_typed && job.mode.unwrap_or_default() != Mode::Constant)
        || is_at_fault(field::TARGET)
        || is_at_fault(field::START_FORCE);

    if has_depth {
        form.either(ui, (field::DEPTH, &mut cut.depth, None), &mut None);
    }
    if has_feed {
        form.number(ui, field::FEED, &mut cut.feed);
    } else {
        paragraph(ui, &form.text.get("form-set-by-plan"), Role::Faint);
    }
    if has_speed {
        let first = turning.and_then(first_speeds);
        let speed = first.and_then(|first| Fallback::of(first.speed));
        let rpm = first.and_then(|first| Fallback::of(first.rpm));
        form.either(ui, (field::SPEED, &mut cut.speed, speed), &mut cut.rpm);
        form.either(ui, (field::RPM, &mut cut.rpm, rpm), &mut cut.speed);
    }
    if has_more {
        form.number(ui, field::STEP, &mut cut.step);
    }
    // A typed target changes the whole loop, so it is never folded away.
    if has_target && (has_more || cut.target_deflection.or(cut.start_force).is_some()) {
        form.either(
            ui,
            (field::TARGET, &mut cut.target_deflection, None),
            &mut cut.start_force,
        );
        form.either(
            ui,
            (field::START_FORCE, &mut cut.start_force, None),
            &mut cut.target_deflection,
        );
    }
}

#[derive(Clone, Copy)]
struct Speeds {
    speed: f64,
    rpm: f64,
}

/// V and n on the first section that is cut, rounded for showing.
fn first_speeds(turning: &Turning) -> Option<Speeds> {
    let section = turning.allowance.cut_sections().next()?;
    let diameter = turning.allowance.stock[section].diameter;
    let spindle = turning.cut.spindle;
    Some(Speeds {
        speed: round_significant(spindle.speed(diameter), 4),
        rpm: round_significant(spindle.rpm(diameter), 4),
    })
}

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
        form.optional(ui, field::MAX_FEED, &mut goal.max_feed, None);
        form.optional(
            ui,
            field::MAX_ZONES,
            &mut goal.max_zones,
            Fallback::of(USUAL_ZONES),
        );
        form.optional(ui, field::MAX_PASSES, &mut goal.max_passes, None);
        ui.checkbox(&mut goal.keep_speed, text.get("form-keep-speed"));
        if has_more {
            rest_of_goal(ui, form, goal, turning);
        }
    });
    if has_more {
        form.optional(
            ui,
            field::PROGRAM_NUMBER,
            &mut job.program.number,
            Fallback::of(1.0),
        );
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

pub(in crate::ui) fn damping(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let typed = &mut job.vibration;
    let had_test = typed.tap_test.is_some();
    let usual = TapTest {
        first: 10.0,
        later: 3.9,
        cycles: 5.0,
    };
    if let Some(tap) = form.switch(ui, "form-tap-test", &mut typed.tap_test, || usual) {
        // A test that has just been ticked takes the typed damping's place.
        if !had_test {
            typed.damping = None;
        }
        form.number(ui, field::TAP_FIRST, &mut tap.first);
        form.number(ui, field::TAP_LATER, &mut tap.later);
        form.number(ui, field::TAP_CYCLES, &mut tap.cycles);
    }
    if typed.tap_test.is_none() || typed.damping.is_some() {
        form.optional(
            ui,
            field::DAMPING,
            &mut typed.damping,
            Fallback::estimated(USUAL_DAMPING),
        );
    }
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
