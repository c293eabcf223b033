//! How much chatter a plan may have when the goal leaves that open.

use super::obstacle::Obstacle;
use super::passes::{Effort, Groundwork, Route, best_routes};
use super::strategy::recommended;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::judge::least_chatter_margin;

/// The quietest plan is found to within this ratio of the margin. A smaller gain is lost in the doubt
/// about the damping, and is not worth a slower plan.
const NEAR_ENOUGH: f64 = 1.15;
const MOST_SEARCHES: usize = 6;
/// The share of a known route's margin that a search is asked for, as it looks at other places.
const JUST_UNDER: f64 = 0.98;

/// One outcome for each strategy: quiet routes if any strategy has one, and else the quietest.
pub(super) fn quietest_routes(
    turning: &Turning,
    strategies: &[Strategy],
    groundwork: &Groundwork,
) -> Vec<Result<Route, Obstacle>> {
    if turning.goal.quiet != Quiet::AsCanBe {
        return best_routes(turning, strategies, Effort::Fastest, groundwork);
    }
    let with_margin = |margin: f64, effort: Effort| {
        let mut turning = turning.clone();
        turning.goal.quiet = Quiet::AtLeast(margin);
        best_routes(&turning, strategies, effort, groundwork)
    };
    let quiet = with_margin(1.0, Effort::Fastest);
    if quiet.iter().any(Result::is_ok) {
        return quiet;
    }
    let fastest = with_margin(0.0, Effort::Fastest);
    let Some(known) = recommended_margin(turning, &fastest) else {
        return fastest;
    };
    let reach = |margin| recommended_margin(turning, &with_margin(margin, Effort::Any));
    greater_margins(known, reach)
        .into_iter()
        .rev()
        .map(|margin| with_margin(margin, Effort::Fastest))
        .find(|routes| routes.iter().any(Result::is_ok))
        .map_or(fastest, others_chatter_more)
}

/// The margins that seem within reach and are worth having over `known`, rising. Given a margin,
/// `reach` finds a route with at least that much, and tells how much it has.
fn greater_margins(known: f64, reach: impl Fn(f64) -> Option<f64>) -> Vec<f64> {
    let mut margins = Vec::new();
    let (mut reached, mut out_of_reach) = (known, 1.0);
    // The least gain comes first: if that cannot be had, one search settles the matter.
    let mut asked = NEAR_ENOUGH * known;
    for _ in 0..MOST_SEARCHES {
        if out_of_reach <= NEAR_ENOUGH * reached {
            break;
        }
        match reach(asked) {
            Some(margin) => {
                margins.push(asked);
                reached = margin.min(out_of_reach);
            }
            None => out_of_reach = asked,
        }
        asked = (reached * out_of_reach).sqrt();
    }
    // A route may have had much more than was asked of it.
    if margins
        .last()
        .is_some_and(|last| *last < JUST_UNDER * reached)
    {
        margins.push(JUST_UNDER * reached);
    }
    margins
}

fn recommended_margin(turning: &Turning, routes: &[Result<Route, Obstacle>]) -> Option<f64> {
    let route = recommended(routes.iter().flatten(), |route| route.time)?;
    Some(least_chatter_margin(
        &route.runs,
        &turning.drawing,
        &turning.goal,
    ))
}

/// Where the chosen route chatters too, the others are refused for chattering more.
fn others_chatter_more(routes: Vec<Result<Route, Obstacle>>) -> Vec<Result<Route, Obstacle>> {
    let reworded = |route| match route {
        Err(Obstacle::Chatter) => Err(Obstacle::MoreChatter),
        other => other,
    };
    routes.into_iter().map(reworded).collect()
}

/// Where chatter is forbidden, the few quiet settings may fail for the tolerance. If a setting that
/// chatters holds it, the tolerance is not the reason.
pub(super) fn blame_chatter(
    routes: &mut [Result<Route, Obstacle>],
    turning: &Turning,
    strategies: &[Strategy],
    groundwork: &Groundwork,
) {
    if turning.goal.least_chatter_margin() == 0.0 {
        return;
    }
    let mut heedless = turning.clone();
    heedless.goal.quiet = Quiet::AtLeast(0.0);
    for (route, strategy) in routes.iter_mut().zip(strategies) {
        if matches!(route, Err(Obstacle::Tolerance))
            && best_routes(&heedless, &[*strategy], Effort::Any, groundwork)[0].is_ok()
        {
            *route = Err(Obstacle::Chatter);
        }
    }
}

/// That of the fastest plan, if there is one.
pub(super) fn least_time(turning: &Turning, groundwork: &Groundwork) -> Option<f64> {
    let routes = quietest_routes(turning, &Strategy::runnable(turning), groundwork);
    routes
        .into_iter()
        .flatten()
        .map(|route| route.time)
        .reduce(f64::min)
}
