//! Loop I and loop II: the feed or the speed at each station that holds the deflection at a target.

use super::finding::{Finding, Kind};
use crate::mechanics::job::turning::Target;
use crate::mechanics::job::typed::Mode;
use crate::mechanics::numeric::{extent, root};
use crate::mechanics::physics::cutting::{Cutting, Place, Station};

/// A loop gives up when the feed or the speed would have to change by more than e to this power.
const REACH: f64 = 40.0;
/// How near the target the deflection comes, as a share of it.
const TOLERANCE: f64 = 1e-8;

/// Replaces one section's stations, cut at the typed feed and speed, by those of the loop. Returns the target, and a
/// finding for the stations that cannot reach it; those keep the typed values.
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
    (
        Some(target),
        (from <= to).then(|| Kind::TargetUnreachable { deflection: target }.over(from, to)),
    )
}

fn target(wanted: Target, stations: &[Station]) -> Option<f64> {
    let bent = stations.iter().filter(|s| s.deflection != 0.0);
    let least = bent.min_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()))?;
    Some(match wanted {
        Target::Smallest => least.deflection,
        Target::Deflection(y) => y.copysign(least.deflection),
        Target::StartForce(force) => least.deflection * force / least.force_y,
    })
}

fn reach(
    cutting: &Cutting,
    mode: Mode,
    place: &Place,
    typed: &Station,
    target: f64,
) -> Option<Station> {
    let slopes = cutting.law.slopes().radial;
    let slope = if mode == Mode::FeedLoop {
        slopes.feed
    } else {
        slopes.speed
    };
    if slope == 0.0 || typed.deflection * target < 0.0 {
        return None;
    }
    let last = std::cell::Cell::new((0.0, *typed));
    let cut = |ln_change: f64| {
        if last.get().0 != ln_change {
            let (feed, speed) = match mode {
                Mode::FeedLoop => (typed.feed * ln_change.exp(), typed.speed),
                _ => (typed.feed, typed.speed * ln_change.exp()),
            };
            last.set((
                ln_change,
                cutting.cut(place, &cutting.regime(feed, speed), 0.0),
            ));
        }
        last.get().1
    };
    // In logarithms the law is a straight line, which the secant finds at once.
    let miss = |ln_change: f64| (cut(ln_change).deflection / target).max(1e-30).ln();
    let by_law = (target / typed.deflection).ln() / slope;
    let bracketed = || {
        let ends = [1.25 * by_law, 4.0 * by_law, REACH.copysign(by_law)];
        ends.into_iter()
            .find_map(|far| root(miss, 0.0, far.clamp(-REACH, REACH), TOLERANCE))
    };
    let ln_change = secant(miss, by_law).or_else(bracketed)?;
    Some(cut(ln_change)).filter(|solved| (solved.deflection / target - 1.0).abs() < 1e-6)
}

/// A few plain secant steps from 0 and `guess`; `None` if they stray or do not settle.
fn secant(miss: impl Fn(f64) -> f64, guess: f64) -> Option<f64> {
    let (mut before, mut x) = ((0.0, miss(0.0)), guess);
    for _ in 0..5 {
        let now = Some(x)
            .filter(|x| x.abs() < REACH && x * guess > 0.0)
            .map(&miss)?;
        if now.abs() <= TOLERANCE {
            return Some(x);
        }
        (before, x) = ((x, now), x - now * (x - before.0) / (now - before.1));
    }
    None
}
