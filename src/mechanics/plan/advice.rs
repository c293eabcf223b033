//! When nothing holds the tolerance: changes that would, each proved by planning with it.

use super::{Plan, Strategy, passes};
use crate::mechanics::job::setup::MAX_RESTS;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{Cancel, extent, spaced};
use crate::mechanics::pass::checks::rests_in_the_way;
use crate::mechanics::pass::finding::{Code, Finding};
use crate::mechanics::shop::holding::{FollowerRest, Scheme, SteadyRest};

fn fastest(turning: &Turning, cancel: &Cancel) -> Option<Plan> {
    let runnable: Vec<Strategy> = Strategy::compared(turning).filter(|s| s.needs(turning).is_none()).collect();
    passes::best_plans(turning, &runnable, cancel).into_iter().flatten().min_by(|a, b| a.time.total_cmp(&b.time))
}

fn with_rest(turning: &Turning, z: f64) -> Turning {
    let mut rested = turning.clone();
    rested.setup.holding.steady_rests.push(SteadyRest { z, compliance: SteadyRest::USUAL_COMPLIANCE });
    rested
}

/// The share of the tolerance that the typed cut would use.
fn tolerance_used(turning: &Turning) -> f64 {
    let cutting = turning.cutting();
    let section = |i: usize| {
        let stock = turning.allowance.stock[i];
        let regime = cutting.regime(turning.cut.feed, turning.cut.spindle.speed(stock.diameter));
        let samples = cutting.samples(stock.end, stock.start, 32).into_iter();
        let (least, greatest) = extent(samples.map(|z| cutting.cut(&cutting.place(i, z), &regime, 0.0).diameter_error));
        (greatest - least) / turning.drawing.tolerance(i).unwrap().width
    };
    extent(turning.allowance.cut_sections().map(section)).1
}

/// The best place that is clear of the tool, if there is one, and then the best place of all.
fn rest_places(turning: &Turning) -> Vec<f64> {
    let seats = turning
        .allowance
        .stock
        .iter()
        .enumerate()
        .filter(|(i, _)| !turning.allowance.is_cut(*i))
        .map(|(_, s)| (s.start + s.end) / 2.0);
    let places = spaced(0.0, turning.length(), 80).skip(1).chain(seats).map(|z| z.round().min(turning.length()));
    let mut ranked: Vec<(f64, f64)> = places.map(|z| (tolerance_used(&with_rest(turning, z)), z)).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let blocked = rests_in_the_way(turning).count();
    let clear = ranked.iter().find(|(_, z)| rests_in_the_way(&with_rest(turning, *z)).count() == blocked);
    clear.into_iter().chain(ranked.first()).map(|(_, z)| *z).collect()
}

pub(super) fn suggestions(turning: &Turning, cancel: &Cancel) -> Vec<Finding> {
    let proved =
        |code: Code, changed: &Turning| fastest(changed, cancel).map(|plan| Finding::new(code, plan.time, 0.0));
    let changed = |change: &dyn Fn(&mut Turning)| {
        let mut changed = turning.clone();
        change(&mut changed);
        changed
    };
    let mut found = Vec::new();
    if turning.setup.holding.steady_rests.len() < MAX_RESTS {
        let rest = |z: f64| Some(proved(Code::TrySteadyRest, &with_rest(turning, z))?.advise(z).over(z, z));
        found.extend(rest_places(turning).into_iter().find_map(rest));
    }
    if turning.setup.holding.follower_rest.is_none() && turning.length() > FollowerRest::USUAL.offset {
        found.extend(proved(
            Code::TryFollowerRest,
            &changed(&|s| s.setup.holding.follower_rest = Some(FollowerRest::USUAL)),
        ));
    }
    if turning.setup.holding.scheme != Scheme::ChuckAndCentre {
        found.extend(proved(Code::TryChuckAndCentre, &changed(&|s| s.setup.holding.scheme = Scheme::ChuckAndCentre)));
    }
    found.extend(turning.with_square_tool().and_then(|square| proved(Code::TrySquareTool, &square)));
    let passes = turning.goal.max_passes as f64 + 1.0;
    if passes <= 4.0 {
        found.extend(proved(Code::TryAnotherPass, &changed(&|s| s.goal.max_passes += 1)).map(|f| f.advise(passes)));
    }
    if turning.goal.keep_speed {
        found.extend(proved(Code::TryFreeSpeed, &changed(&|s| s.goal.keep_speed = false)));
    }
    found.sort_by(|a, b| a.value.total_cmp(&b.value));
    found.extend(wider_tolerance(turning, cancel));
    if found.is_empty() {
        found.push(Finding::plain(Code::NothingHelps));
    }
    found
}

/// The narrowest tolerance that one pass can hold, to about 2 %.
fn wider_tolerance(turning: &Turning, cancel: &Cancel) -> Option<Finding> {
    let holds = |width: f64| {
        let mut wider = turning.clone();
        wider.drawing.set_width(width);
        wider.goal.max_passes = 1;
        fastest(&wider, cancel).map(|plan| Finding::new(Code::TryTolerance, plan.time, 0.0).advise(width))
    };
    let mut narrow = extent(turning.allowance.cut_sections().map(|i| turning.drawing.tolerance(i).unwrap().width)).0;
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
