//! How long moves and passes take.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::itinerary::Itinerary;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::shop::lathe::Lathe;

/// The minutes lost between two zones; a lathe with no gearbox to change loses none.
pub(super) fn change_time(turning: &Turning) -> f64 {
    let (lathe, goal) = (&turning.setup.lathe, &turning.goal);
    let stepless = lathe.feed.is_stepless() && (lathe.spindle.is_stepless() || goal.keep_speed);
    if stepless { 0.0 } else { goal.change_time }
}

pub(super) fn gear_changes(lathe: &Lathe, moves: &[Move]) -> usize {
    let is_change = |[before, after]: &&[Move; 2]| {
        (before.feed != after.feed && !lathe.feed.is_stepless())
            || (before.rpm != after.rpm && !lathe.spindle.is_stepless())
    };
    moves.array_windows().filter(is_change).count()
}

/// With the changes of gear.
pub(super) fn moves_time(turning: &Turning, moves: &[Move]) -> f64 {
    let cutting: f64 = moves.iter().map(Move::minutes).sum();
    cutting + gear_changes(&turning.setup.lathe, moves) as f64 * turning.goal.change_time
}

/// With the returns between passes and the stops for rests too.
pub(super) fn whole_time(turning: &Turning, runs: &[Run]) -> f64 {
    let passes: f64 = runs.iter().map(|run| moves_time(turning, &run.moves)).sum();
    passes
        + (runs.len() - 1) as f64 * turning.goal.reset_time
        + Itinerary::new(runs).minutes_standing()
}
