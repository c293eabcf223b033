//! Where the tolerance band may lie for a setting to be allowed at a place.
//!
//! The band's position is one number for each section: its lower edge when only the form counts, or the dialled shift
//! when the size is held too. A set of choices holds the tolerance exactly when their windows share a point.

use super::Limit;
use super::stage::{Admitted, Setting, Spot, Stage};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Window {
    pub low: f64,
    pub high: f64,
}

impl Window {
    pub const ANY: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };
    pub const NONE: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn and(self, other: Self) -> Self {
        let both = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        if both.is_empty() { Self::NONE } else { both }
    }
}

/// What a search keeps in hand, because its samples are coarser than those that check the plan.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reserve {
    /// Shares of the tolerance and of the lathe's limits.
    pub tolerance: f64,
    pub load: f64,
}

impl Reserve {
    pub const LEAST: Self = Self { tolerance: 1e-7, load: 0.0 };
}

#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub stage: &'a Stage,
    pub reserve: Reserve,
    /// The tool's path will cancel the error, so only the load counts.
    pub compensated: bool,
}

impl Judge<'_> {
    pub fn window(&self, admitted: &Admitted, sample: &Spot) -> Result<Window, Limit> {
        let (turning, cutting) = (self.stage.turning(), &self.stage.blank.cutting);
        let (place, regime) = (&sample.place, &admitted.regime);
        let (tolerance, depth) =
            (turning.drawing.tolerance(place.section).unwrap(), turning.allowance.depth(place.section));
        let width = tolerance.width * (1.0 - self.reserve.tolerance);
        let shift_for = |error: f64| cutting.shift_for(place, regime, error).ok_or(Limit::Deflection);
        let (window, forces) = if self.stage.finishing && self.compensated {
            let (_, forces) = shift_for(tolerance.middle)?;
            (
                if cutting.displacement(place, forces).away.abs() > depth {
                    Err(Limit::Deflection)
                } else {
                    Ok(Window::ANY)
                },
                forces,
            )
        } else if self.stage.finishing && super::holds_size(turning) {
            let (low, forces) = shift_for(tolerance.middle - width / 2.0)?;
            // A band that reaches past the stock is bounded where the tool still cuts.
            let highest = (tolerance.middle + width / 2.0).min(1.8 * depth + place.stock_error);
            (Ok(Window { low, high: shift_for(highest)?.0 }), forces)
        } else {
            let cut = cutting.cut(place, regime, 0.0);
            let error = cut.diameter_error;
            // A tool that loses half its depth is hardly cutting, however even the result.
            let window = match (cut.deflection.abs() > depth / 2.0, self.stage.finishing) {
                (true, _) => Err(Limit::Deflection),
                (false, true) => Ok(Window { low: error - width, high: error }),
                (false, false) => Ok(Window::ANY),
            };
            (window, cut.forces())
        };
        admitted.overload(sample, forces, self.reserve.load).map_or(window, Err)
    }

    /// Whether one setting does for a whole section, or the first limit that it meets.
    pub fn allows(&self, setting: Setting, samples: &[Spot]) -> Result<(), Limit> {
        let admitted = self.stage.admit(setting, samples[0].place.section)?;
        let mut shared = Window::ANY;
        // Far-apart places first: they rule a setting out soonest.
        for sample in samples.iter().step_by(16).chain(samples) {
            shared = shared.and(self.window(&admitted, sample)?);
            if shared.is_empty() {
                return Err(Limit::Tolerance);
            }
        }
        Ok(())
    }
}
