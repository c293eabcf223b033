//! Refuses readings that are not the diameters of this cut at all.

use super::trial_cuts::{Placed, TrialCut};
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, Resemblance, refuse_if};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::units::MM_PER_INCH;

/// A dial may be off by this much, mm, or by a tenth of a thin shaft.
const FURTHEST_ZERO: f64 = 1.0;
/// The real error may be this many times the predicted one.
const GREATEST_SCALE: f64 = 4.0;

/// How many of so many readings may be put down to slips of the hand.
pub(super) fn most_slips(readings: usize) -> usize {
    (readings / 5).min(3)
}

/// Says of each reading whether it is near enough to be one of this cut. A few may be slips.
pub(super) fn check(
    system: &MachiningSystem,
    cuts: &[TrialCut],
    placed: &[Placed],
) -> Result<Vec<bool>, InputError> {
    // No micrometer shows the drawing's own size at every place.
    refuse_if(
        placed.len() > 2 && placed.iter().all(|reading| reading.error.abs() < 1e-6),
        "trial",
        Problem::AllNominal,
    )?;
    let cuttings: Vec<_> = cuts
        .iter()
        .map(|cut| system.cutting(&cut.allowance))
        .collect();
    let nominal_of =
        |reading: &Placed| cuts[reading.cut].allowance.turned[reading.section].diameter;
    let reach_of = |reading: &Placed| {
        let predicted =
            cuts[reading.cut].error_at(&cuttings[reading.cut], reading.section, reading.z);
        FURTHEST_ZERO.min(nominal_of(reading) / 10.0) + GREATEST_SCALE * predicted.abs()
    };
    let near: Vec<bool> = placed
        .iter()
        .map(|reading| reading.error.abs() <= reach_of(reading))
        .collect();
    let mut far = placed.iter().zip(&near).filter(|(_, near)| !**near);
    let Some((reading, _)) = far.nth(most_slips(placed.len())) else {
        return Ok(near);
    };

    let (nominal, reach) = (nominal_of(reading), reach_of(reading));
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
    let field = field::READING.at(reading.row);
    Err(InputError::in_field(
        field,
        Problem::FarFromTheCut {
            typed,
            expected: nominal,
            looks_like,
        },
    ))
}
