//! Whether the cut leaves the part that the drawing asks for.

use crate::mechanics::job::drawing::{Drawing, Size};
use crate::mechanics::job::goal::Goal;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::profile::Profile;
use crate::mechanics::pass::profile::SectionForm;
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::finish::Finish;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tolerance::{GROUND_GRADE, width_of};

/// A wall thinner than either of these gives by itself, which is not modelled. Rules of thumb.
const THIN_WALL: f64 = 1.0;
const THIN_WALL_SHARE: f64 = 1.0 / 30.0;
/// A lower step cannot be measured, mm.
const LEAST_STEP: f64 = 0.0005;

pub(super) fn findings(run: &Run, drawing: &Drawing, goal: &Goal) -> Vec<Finding> {
    let allowance = run.pass.allowance();
    let mut findings = Vec::new();
    for form in &run.profile.sections {
        let stock = allowance.stock[form.section];
        let size = drawing.finished_by(allowance, form.section);
        let kinds = [
            wall(run.diameters(form).min, stock.bore),
            size.and_then(|size| tolerance(run, form, size, goal)),
            size.and_then(|size| too_fine_to_turn(size, goal)),
        ];
        findings.extend(
            kinds
                .into_iter()
                .flatten()
                .map(|kind| kind.over(stock.start, stock.end)),
        );
    }
    findings.extend(highest_step(run));
    let asks_for_ra = drawing.sizes().any(|size| size.max_ra.is_some());
    if asks_for_ra && run.pass.system.finish() == Finish::Unmeasured {
        findings.push(Kind::RaUnmeasured.overall());
    }
    findings
}

fn wall(diameter: f64, bore: f64) -> Option<Kind> {
    if bore == 0.0 {
        return None;
    }
    let wall = (diameter - bore) / 2.0;
    if wall <= 0.0 {
        return Some(Kind::WallCutThrough { diameter, bore });
    }
    let least = THIN_WALL.max(THIN_WALL_SHARE * diameter);
    (wall < least).then_some(Kind::ThinWall { wall, least })
}

fn tolerance(run: &Run, form: &SectionForm, size: &Size, goal: &Goal) -> Option<Kind> {
    let tolerance = size.tolerance?;
    if form.error() > tolerance.width {
        return Some(Kind::FormError {
            error: form.error(),
            allowed: tolerance.width,
        });
    }
    let Range { min, max } = tolerance.band();
    let outside = form.least < min || form.greatest > max;
    let band = Range {
        min: size.diameter + min,
        max: size.diameter + max,
    };
    (outside && size.is_held(goal)).then(|| Kind::OutOfBand {
        diameters: run.diameters(form),
        band,
    })
}

/// No computed dial setting is trusted with such a size until a trial cut has measured the lathe.
fn too_fine_to_turn(size: &Size, goal: &Goal) -> Option<Kind> {
    let width = size.tolerance.filter(|tolerance| tolerance.placed)?.width;
    (!goal.is_calibrated && width <= width_of(GROUND_GRADE, size.diameter)? + 1e-9)
        .then_some(Kind::TooFineToTurn)
}

/// The force jumps where the setting changes, and so does the radius.
fn highest_step(run: &Run) -> Option<Finding> {
    let changes = run
        .profile
        .stations
        .array_windows()
        .filter(|[before, after]| {
            before.section == after.section
                && (before.feed != after.feed || before.rpm != after.rpm)
        });
    let steps = changes.map(|[before, after]| {
        (
            (after.diameter_error - before.diameter_error).abs() / 2.0,
            after.z,
        )
    });
    let (height, z) = steps.max_by(|(a, _), (b, _)| a.total_cmp(b))?;
    (height >= LEAST_STEP).then(|| Kind::FeedStep { height }.over(z, z))
}

/// A form error, and the width that it must not pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Overrun {
    pub error: f64,
    pub allowed: f64,
}

/// The worst form that any of these profiles has over its tolerance, wherever the size lies.
pub(crate) fn worst_overrun(profiles: &[Profile], drawing: &Drawing) -> Option<Overrun> {
    let forms = profiles.iter().flat_map(|profile| &profile.sections);
    let errors = forms.filter_map(|form| {
        Some(Overrun {
            error: form.error(),
            allowed: drawing.tolerance(form.section)?.width,
        })
    });
    let share = |overrun: &Overrun| overrun.error / overrun.allowed;
    errors
        .filter(|overrun| share(overrun) > 1.0)
        .max_by(|a, b| share(a).total_cmp(&share(b)))
}
