//! The cut, the plan's goal and the damping.

use crate::mechanics::job::field;
use crate::mechanics::job::goal::{USUAL_LIFE, USUAL_PASSES, USUAL_ZONES};
use crate::mechanics::job::setup::USUAL_DAMPING;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Mode, TapTest, TypedGoal};
use crate::mechanics::numeric::{extent, round_significant};
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::stored::is_default;
use crate::ui::widgets::form::{Fallback, Form};
use eframe::egui::Ui;

/// Edits the goal, and leaves a job that has none without one.
fn with_goal(job: &mut Job, edit: impl FnOnce(&mut TypedGoal)) {
    let mut goal = job.goal.clone().unwrap_or_default();
    edit(&mut goal);
    if job.goal.is_some() || !is_default(&goal) {
        job.goal = Some(goal);
    }
}

fn tolerance(ui: &mut Ui, form: &mut Form, goal: &mut TypedGoal, turning: Option<&Turning>) {
    let widths = turning.map(|turning| {
        let of_this_grade = turning
            .drawing
            .sizes()
            .filter(|size| size.grade == goal.grade);
        extent(of_this_grade.filter_map(|size| Some(size.tolerance?.width)))
    });
    form.tolerance(
        ui,
        field::TOLERANCE,
        &mut goal.form_tolerance,
        &mut goal.grade,
        widths.filter(|w| w.0 <= w.1),
    );
}

pub(super) fn cut(
    ui: &mut Ui,
    form: &mut Form,
    job: &mut Job,
    turning: Option<&Turning>,
    with_tolerance: bool,
) {
    let (Some(cut), Some(shaft)) = (&mut job.cut, &mut job.shaft) else {
        return;
    };
    // A common depth that no section takes would be a number with no effect.
    if shaft
        .sections
        .iter()
        .any(|s| s.depth.is_none() && s.finished.is_none())
        || cut.depth.is_some_and(|t| !field::DEPTH.allows(t))
    {
        form.either(ui, (field::DEPTH, &mut cut.depth, None), &mut None);
    }
    form.number(ui, field::FEED, &mut cut.feed);
    let first = turning.and_then(|turning| {
        Some((
            turning.cut.spindle,
            turning.allowance.stock[turning.allowance.cut_sections().next()?].diameter,
        ))
    });
    let (speed, rpm) = first
        .map(|(spindle, diameter)| (spindle.speed(diameter), spindle.rpm(diameter)))
        .unzip();
    let derived =
        |value: Option<f64>| value.and_then(|value| Fallback::of(round_significant(value, 4)));
    form.either(
        ui,
        (field::SPEED, &mut cut.speed, derived(speed)),
        &mut cut.rpm,
    );
    form.either(ui, (field::RPM, &mut cut.rpm, derived(rpm)), &mut cut.speed);
    form.number(ui, field::STEP, &mut cut.step);
    let at_fault = form
        .error
        .as_ref()
        .is_some_and(|e| [field::TARGET.path(), field::START_FORCE.path()].contains(&e.path));
    if job.mode.unwrap_or_default() != Mode::Constant || at_fault {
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
    if with_tolerance {
        with_goal(job, |goal| tolerance(ui, form, goal, turning));
    }
}

pub(in crate::ui) fn goal(ui: &mut Ui, form: &mut Form, job: &mut Job, turning: Option<&Turning>) {
    let text = form.text;
    with_goal(job, |goal| {
        tolerance(ui, form, goal, turning);
        form.optional(ui, field::MAX_RA, &mut goal.max_ra, None);
        form.optional(ui, field::MAX_FEED, &mut goal.max_feed, None);
        form.optional(
            ui,
            field::MAX_ZONES,
            &mut goal.max_zones,
            Fallback::of(USUAL_ZONES),
        );
        form.optional(
            ui,
            field::MAX_PASSES,
            &mut goal.max_passes,
            Fallback::of(USUAL_PASSES),
        );
        form.optional(
            ui,
            field::CHANGE_TIME,
            &mut goal.change_time,
            Fallback::of(0.0),
        );
        form.optional(
            ui,
            field::RESET_TIME,
            &mut goal.reset_time,
            turning.and_then(|turning| Fallback::of(turning.goal.reset_time)),
        );
        form.optional(
            ui,
            field::TOOL_LIFE,
            &mut goal.tool_life,
            Fallback::of(USUAL_LIFE).filter(|_| !goal.keep_speed),
        );
        ui.checkbox(&mut goal.keep_speed, text.get("form-keep-speed"));
        ui.checkbox(&mut goal.hold_size, text.get("form-hold-size"))
            .on_hover_text(text.get("form-hold-size-tip"));
        ui.checkbox(&mut goal.avoid_chatter, text.get("form-avoid-chatter"));
    });
    form.optional(
        ui,
        field::PROGRAM_NUMBER,
        &mut job.program.number,
        Fallback::of(1.0),
    );
}

pub(in crate::ui) fn damping(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let typed = &mut job.vibration;
    let had_test = typed.tap_test.is_some();
    if let Some(tap) = form.switch(ui, "form-tap-test", &mut typed.tap_test, || TapTest {
        first: 10.0,
        later: 3.9,
        cycles: 5.0,
    }) {
        typed.damping = typed.damping.filter(|_| had_test);
        form.number(ui, field::TAP_FIRST, &mut tap.first);
        form.number(ui, field::TAP_LATER, &mut tap.later);
        form.number(ui, field::TAP_CYCLES, &mut tap.cycles);
    }
    if typed.tap_test.is_none() || typed.damping.is_some() {
        form.optional(
            ui,
            field::DAMPING,
            &mut typed.damping,
            Fallback::from(USUAL_DAMPING, Origin::Estimated, ""),
        );
    }
}
