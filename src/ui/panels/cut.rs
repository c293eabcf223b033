//! The cut: its depth, feed and speed, and the loop's target.

use eframe::egui::Ui;

use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Mode};
use crate::mechanics::numeric::round_significant;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::paragraph;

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
        || turning.is_none_or(|turning| turning.system.life().is_none())
        || is_at_fault(field::SPEED)
        || is_at_fault(field::RPM);
    let has_target = (is_typed && job.mode.unwrap_or_default() != Mode::Constant)
        || is_at_fault(field::TARGET)
        || is_at_fault(field::START_FORCE);

    if has_depth {
        // With nothing to empty, this is an optional field that has no reset button.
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
