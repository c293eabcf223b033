//! How much chatter a plan may have when the goal leaves that open.

use super::obstacle::Obstacle;
use super::passes::{Effort, Groundwork, Route, best_routes};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::judge::least_chatter_margin;

/// The quietest plan is found to within this ratio of the margin.
const NEAR_ENOUGH: f64 = 1.15;
const MOST_HALVINGS: usize = 4;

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
    if best_margin(turning, &quiet).is_some() {
        return quiet;
    }
    let fastest = with_margin(0.0, Effort::Fastest);
    let Some(mut reached) = best_margin(turning, &fastest) else {
        return fastest;
    };

    let (mut out_of_reach, mut asked) = (1.0, None);
    for _ in 0..MOST_HALVINGS {
        if out_of_reach < NEAR_ENOUGH * reached {
            break;
        }
        let between = (reached * out_of_reach).sqrt();
        match best_margin(turning, &with_margin(between, Effort::Any)) {
            Some(margin) => (reached, asked) = (margin, Some(between)),
            None => out_of_reach = between,
        }
    }
    let quieter = asked.map(|margin| with_margin(margin, Effort::Fastest));
    quieter
        .filter(|routes| routes.iter().any(Result::is_ok))
        .unwrap_or(fastest)
}

fn best_margin(turning: &Turning, routes: &[Result<Route, Obstacle>]) -> Option<f64> {
    let margin = |route: &Route| least_chatter_margin(&route.runs, &turning.drawing, &turning.goal);
    routes.iter().flatten().map(margin).reduce(f64::max)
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
