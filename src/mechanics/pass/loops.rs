//! Loop I and loop II: the feed or the speed at each station that holds the deflection at a target.

use super::finding::{Finding, Kind};
use crate::mechanics::job::turning::Target;
use crate::mechanics::job::typed::Mode;
use crate::mechanics::numeric::{extent, root};
use crate::mechanics::physics::cutting::{Cutting, Place, Station};
use std::cell::Cell;

/// A loop gives up when the feed or the speed would have to change by more than e to this power.
const REACH: f64 = 40.0;
/// How near the target the deflection comes, as a share of it.
const TOLERANCE: f64 = 1e-8;

/// Replaces one section's stations, cut at the typed feed and speed, by those of the loop. Returns
/// the target, and a finding for the stations that cannot reach it; those keep the typed values.
pub(super) fn hold_deflection(
    cutting: &Cutting,
    mode: Mode,
    wanted: Target,
    places: &[Place],
    stations: &mut [Station],
) -> (Option<f64>, Option<Finding>) {
    let Some(target) = target(wanted, stations) else {
        return (None, None);
    };
    let mut unreached = Vec::new();
    for (place, station) in places.iter().zip(stations) {
        if station.deflection.abs() <= target.abs() * (1.0 + 1e-9) {
            continue;
        }
        match reach(cutting, mode, place, station, target) {
            Some(solved) => *station = solved,
            None => unreached.push(station.z),
        }
    }
    let (from, to) = extent(unreached.iter().copied());
    let finding =
        (from <= to).then(|| Kind::TargetUnreachable { deflection: target }.over(from, to));
    (Some(target), finding)
}

/// The deflection to hold, with the sign of the least one. `None` where nothing bends.
fn target(wanted: Target, stations: &[Station]) -> Option<f64> {
    let bent = stations.iter().filter(|station| station.deflection != 0.0);
    let least = bent.min_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()))?;
    Some(match wanted {
        Target::Smallest => least.deflection,
        Target::Deflection(deflection) => deflection.copysign(least.deflection),
        Target::StartForce(force) => least.deflection * force / least.force_y,
    })
}

/// The typed station cut again, with its feed or its speed multiplied by e to a power.
struct Recut<'a> {
    cutting: &'a Cutting,
    mode: Mode,
    place: &'a Place,
    typed: &'a Station,
    /// The last power and its station: a search ends on the cut that it has just tried.
    last: Cell<(f64, Station)>,
}

impl Recut<'_> {
    fn at(&self, ln_change: f64) -> Station {
        let (last_change, last_station) = self.last.get();
        if last_change == ln_change {
            return last_station;
        }
        let typed = self.typed;
        let (feed, speed) = match self.mode {
            Mode::FeedLoop => (typed.feed * ln_change.exp(), typed.speed),
            _ => (typed.feed, typed.speed * ln_change.exp()),
        };
        let regime = self.cutting.regime(feed, speed);
        let station = self.cutting.cut(self.place, &regime, 0.0);
        self.last.set((ln_change, station));
        station
    }
}

/// The station cut so that it deflects by `target`, if any feed or speed does that.
fn reach(
    cutting: &Cutting,
    mode: Mode,
    place: &Place,
    typed: &Station,
    target: f64,
) -> Option<Station> {
    let slopes = cutting
        .law
        .slopes(typed.feed, cutting.allowance.depth(place.section))
        .radial;
    let slope = if mode == Mode::FeedLoop {
        slopes.feed
    } else {
        slopes.speed
    };
    if slope == 0.0 || typed.deflection * target < 0.0 {
        return None;
    }
    let recut = Recut {
        cutting,
        mode,
        place,
        typed,
        last: Cell::new((0.0, *typed)),
    };
    // In logarithms the law is a straight line, which the secant finds at once.
    let miss = |ln_change: f64| (recut.at(ln_change).deflection / target).max(1e-30).ln();
    let by_law = (target / typed.deflection).ln() / slope;
    let ln_change = secant(miss, by_law).or_else(|| bracketed(miss, by_law))?;
    let solved = recut.at(ln_change);
    ((solved.deflection / target - 1.0).abs() < 1e-6).then_some(solved)
}

/// A few plain secant steps from 0 and `guess`; `None` if they stray or do not settle.
fn secant(miss: impl Fn(f64) -> f64, guess: f64) -> Option<f64> {
    let mut last_x = 0.0;
    let mut last_miss = miss(0.0);
    let mut x = guess;
    for _ in 0..5 {
        let on_course = x.abs() < REACH && x * guess > 0.0;
        if !on_course {
            return None;
        }
        let this_miss = miss(x);
        if this_miss.abs() <= TOLERANCE {
            return Some(x);
        }
        let next_x = x - this_miss * (x - last_x) / (this_miss - last_miss);
        last_x = x;
        last_miss = this_miss;
        x = next_x;
    }
    None
}

/// The slower, surer search: ever wider brackets from 0, on the side of `guess`.
fn bracketed(miss: impl Fn(f64) -> f64, guess: f64) -> Option<f64> {
    let ends = [1.25 * guess, 4.0 * guess, REACH.copysign(guess)];
    ends.into_iter()
        .find_map(|far| root(&miss, 0.0, far.clamp(-REACH, REACH), TOLERANCE))
}
