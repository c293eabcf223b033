//! The time that a cut takes besides its cutting.

use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::operation::checked::{CheckedCut, Stroke};
use crate::mechanics::plan::timing::gear_changes;
use crate::mechanics::shop::range::Range;

/// Whether a steady rest must be set before a cut that begins at `entry`. The carriage cannot pass
/// one, so it is taken off and set again if it stands between the two cuts.
pub(super) fn must_set_rest(rest: Option<f64>, previous: Option<&CheckedCut>, entry: f64) -> bool {
    let Some(rest) = rest else { return false };
    previous.is_none_or(|previous| {
        previous.steady_rest != Some(rest)
            || Range::of([previous.last_stroke().to, entry]).contains(rest)
    })
}

/// From the end of the last cut, whose tool and last stroke are given, to the end of this one.
pub(super) fn minutes(
    shop: &Workshop,
    cut: &CheckedCut,
    cutter_in_use: Option<usize>,
    last_stroke: Option<Stroke>,
) -> f64 {
    let (times, goal) = (&shop.handling, &shop.goal);
    let mut minutes = goal.reset_time;
    if cutter_in_use.is_some_and(|cutter| cutter != cut.cutter) {
        minutes += times.tool_change;
    }
    if cut.is_measured {
        minutes += times.measure;
    }
    let gears = last_stroke.iter().chain(&cut.strokes).map(Stroke::gears);
    minutes += gear_changes(shop.lathe(), gears) as f64 * goal.change_time;
    if cut.sets_rest {
        minutes += times.steady_rest;
    }
    if let Some(turning) = cut.turning() {
        minutes += turning.run.pass.follower_rides.len() as f64 * times.follower_rest;
    }
    minutes
}
