//! How long moves and passes take.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::itinerary::Itinerary;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::shop::lathe::{Gears, Lathe};

/// The minutes lost between two zones; a lathe whose control changes the setting loses none.
pub(super) fn change_time(turning: &Turning) -> f64 {
    let (lathe, goal) = (&turning.system.lathe, &turning.goal);
    let by_hand = lathe.is_set_by_hand(&lathe.feed)
        || (lathe.is_set_by_hand(&lathe.spindle) && !goal.keep_speed);
    if by_hand { goal.change_time } else { 0.0 }
}

/// How often the turner must stop to go from one of these settings to the next.
pub(crate) fn gear_changes(lathe: &Lathe, settings: impl Iterator<Item = Gears> + Clone) -> usize {
    let is_change = |(before, after): &(Gears, Gears)| {
        (before.feed != after.feed && lathe.is_set_by_hand(&lathe.feed))
            || (before.rpm != after.rpm && lathe.is_set_by_hand(&lathe.spindle))
    };
    settings
        .clone()
        .zip(settings.skip(1))
        .filter(is_change)
        .count()
}

/// With the changes of gear.
pub(super) fn moves_time(turning: &Turning, moves: &[Move]) -> f64 {
    let cutting: f64 = moves.iter().map(Move::minutes).sum();
    cutting
        + gear_changes(&turning.system.lathe, moves.iter().map(Move::gears)) as f64
            * turning.goal.change_time
}

/// With the returns between passes and the stops for rests too.
pub(super) fn whole_time(turning: &Turning, runs: &[Run]) -> f64 {
    let passes: f64 = runs.iter().map(|run| moves_time(turning, &run.moves)).sum();
    passes
        + (runs.len() - 1) as f64 * turning.goal.reset_time
        + Itinerary::new(runs).minutes_standing()
}
