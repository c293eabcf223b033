//! Refuses readings that are not the diameters of this cut at all.

use super::readings::{Placed, TrialCut};
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, Resemblance};
use crate::mechanics::job::setup::Setup;

/// A dial may be off by this much, mm, or by a tenth of a thin shaft.
const FURTHEST_ZERO: f64 = 1.0;
/// The real error may be this many times the predicted one.
const GREATEST_SCALE: f64 = 4.0;
const MM_PER_INCH: f64 = 25.4;

/// How many of so many readings may be put down to slips of the hand.
pub(super) fn most_slips(readings: usize) -> usize {
    (readings / 5).min(3)
}

pub(super) fn check(setup: &Setup, cuts: &[TrialCut], placed: &[Placed]) -> Result<(), InputError> {
    let cuttings: Vec<_> = cuts
        .iter()
        .map(|cut| setup.cutting(&cut.allowance))
        .collect();
    let mut far = placed.iter().filter_map(|reading| {
        let cut = &cuts[reading.cut];
        let nominal = cut.allowance.turned[reading.section].diameter;
        let predicted = cut.error_at(&cuttings[reading.cut], reading.section, reading.z);
        let reach = FURTHEST_ZERO.min(nominal / 10.0) + GREATEST_SCALE * predicted.abs();
        (reading.error.abs() > reach).then_some((reading, nominal, reach))
    });
    let Some((reading, nominal, reach)) = far.nth(most_slips(placed.len())) else {
        return Ok(());
    };

    let typed = reading.diameter;
    let is_near = |value: f64, to: f64| (value - to).abs() <= reach;
    let looks_like = if is_near(MM_PER_INCH * typed, nominal) {
        Resemblance::Inches
    } else if is_near(2.0 * typed, nominal) {
        Resemblance::Radii
    } else if is_near(typed, 0.0) {
        Resemblance::Deviations
    } else {
        Resemblance::AnotherCut
    };
    let field = field::DIAMETER.under("trial").at(reading.row);
    Err(InputError::in_field(
        field,
        Problem::FarFromTheCut {
            typed,
            expected: nominal,
            looks_like,
        },
    ))
}
