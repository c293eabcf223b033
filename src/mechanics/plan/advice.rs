//! When nothing holds the tolerance: changes that would, each proved by planning with it.

use super::{Plan, Strategy, passes, usual};
use crate::mechanics::checks::rests_in_the_way;
use crate::mechanics::cutting::Cutting;
use crate::mechanics::finding::{Code, Finding};
use crate::mechanics::handbook::tolerance::Tolerance;
use crate::mechanics::job::{FollowerRest, Scheme, SteadyRest};
use crate::mechanics::numeric::{Cancel, extent, spaced};
use crate::mechanics::setup::{MAX_RESTS, Setup};

fn fastest(setup: &Setup, cancel: &Cancel) -> Option<Plan> {
    let runnable: Vec<Strategy> = Strategy::compared(setup).filter(|s| s.needs(setup).is_none()).collect();
    passes::best_plans(setup, &runnable, cancel).into_iter().flatten().min_by(|a, b| a.time.total_cmp(&b.time))
}

fn with_rest(setup: &Setup, z: f64) -> Setup {
    let mut rested = setup.clone();
    rested.holding.steady_rests.push(SteadyRest { z, compliance: SteadyRest::USUAL_COMPLIANCE });
    rested
}

/// The share of the tolerance that the typed cut would use.
fn tolerance_used(setup: &Setup) -> f64 {
    let cutting = Cutting::new(setup);
    let section = |i: usize| {
        let segment = setup.segments[i];
        let regime = cutting.regime(setup.feed, setup.spindle.speed(segment.diameter));
        let samples = setup.samples(i, segment.end, segment.start, 32).into_iter();
        let (least, greatest) = extent(samples.map(|z| cutting.cut(&cutting.place(i, z), &regime, 0.0).diameter_error));
        (greatest - least) / setup.tolerances[i].width
    };
    extent(setup.cut_sections().map(section)).1
}

/// The best place that is clear of the tool, if there is one, and then the best place of all.
fn rest_places(setup: &Setup) -> Vec<f64> {
    let seats = setup.segments.iter().filter(|s| s.depth == 0.0).map(|s| (s.start + s.end) / 2.0);
    let places = spaced(0.0, setup.length(), 80).skip(1).chain(seats).map(|z| z.round().min(setup.length()));
    let mut ranked: Vec<(f64, f64)> = places.map(|z| (tolerance_used(&with_rest(setup, z)), z)).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let blocked = rests_in_the_way(setup).count();
    let clear = ranked.iter().find(|(_, z)| rests_in_the_way(&with_rest(setup, *z)).count() == blocked);
    clear.into_iter().chain(ranked.first()).map(|(_, z)| *z).collect()
}

pub(super) fn suggestions(setup: &Setup, cancel: &Cancel) -> Vec<Finding> {
    let proved = |code: Code, changed: &Setup| fastest(changed, cancel).map(|plan| Finding::new(code, plan.time, 0.0));
    let changed = |change: &dyn Fn(&mut Setup)| {
        let mut changed = setup.clone();
        change(&mut changed);
        changed
    };
    let mut found = Vec::new();
    if setup.holding.steady_rests.len() < MAX_RESTS {
        let rest = |z: f64| Some(proved(Code::TrySteadyRest, &with_rest(setup, z))?.advise(z).over(z, z));
        found.extend(rest_places(setup).into_iter().find_map(rest));
    }
    if setup.holding.follower_rest.is_none() && setup.length() > FollowerRest::USUAL.offset {
        found.extend(proved(Code::TryFollowerRest, &changed(&|s| s.holding.follower_rest = Some(FollowerRest::USUAL))));
    }
    if setup.holding.scheme != Scheme::ChuckAndCentre {
        found.extend(proved(Code::TryChuckAndCentre, &changed(&|s| s.holding.scheme = Scheme::ChuckAndCentre)));
    }
    found.extend(setup.with_square_tool().and_then(|square| proved(Code::TrySquareTool, &square)));
    let passes = setup.goal.max_passes.unwrap_or(usual::MAX_PASSES) + 1.0;
    if passes <= 4.0 {
        found.extend(
            proved(Code::TryAnotherPass, &changed(&|s| s.goal.max_passes = Some(passes))).map(|f| f.advise(passes)),
        );
    }
    if setup.goal.keep_speed {
        found.extend(proved(Code::TryFreeSpeed, &changed(&|s| s.goal.keep_speed = false)));
    }
    found.sort_by(|a, b| a.value.total_cmp(&b.value));
    found.extend(wider_tolerance(setup, cancel));
    if found.is_empty() {
        found.push(Finding::plain(Code::NothingHelps));
    }
    found
}

/// The narrowest tolerance that one pass can hold, to about 2 %.
fn wider_tolerance(setup: &Setup, cancel: &Cancel) -> Option<Finding> {
    let holds = |width: f64| {
        let mut wider = Setup { tolerances: vec![Tolerance::of_width(width); setup.segments.len()], ..setup.clone() };
        wider.goal.max_passes = Some(1.0);
        fastest(&wider, cancel).map(|plan| Finding::new(Code::TryTolerance, plan.time, 0.0).advise(width))
    };
    let mut narrow = extent(setup.cut_sections().map(|i| setup.tolerances[i].width)).0;
    let mut best = holds((narrow * 100.0).min(5.0))?;
    for _ in 0..8 {
        let between = ((narrow * best.advice).sqrt() * 1000.0).ceil() / 1000.0;
        match holds(between) {
            Some(narrower) => best = narrower,
            None => narrow = between,
        }
    }
    Some(best)
}
