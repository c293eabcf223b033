//! How much chatter a plan may have when the goal leaves that open.

use super::obstacle::Obstacle;
use super::passes::{Effort, Passes, SearchCache, best_passes};
use super::strategy::recommended;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::judge::least_chatter_margin;

/// The quietest plan is found to within this ratio of the margin. A smaller gain is lost in the doubt
/// about the damping, and is not worth a slower plan.
const NEAR_ENOUGH: f64 = 1.15;
const MOST_SEARCHES: usize = 6;
/// The share of a known plan's margin that a search is asked for, as it looks at other places.
const JUST_UNDER: f64 = 0.98;

/// Does some work as quietly as the goal asks: with no chatter if it can be done so, and else with the
/// least. `attempt` does it with at least a given margin, and `margin_of` tells what a result has.
pub(crate) fn quietest<T, E>(
    quiet: Quiet,
    attempt: impl Fn(f64, Effort) -> Result<T, E>,
    margin_of: impl Fn(&T) -> f64,
) -> Result<T, E> {
    if let Quiet::AtLeast(margin) = quiet {
        return attempt(margin, Effort::Fastest);
    }
    if let Ok(chatter_free) = attempt(1.0, Effort::Fastest) {
        return Ok(chatter_free);
    }
    let fastest = attempt(0.0, Effort::Fastest)?;
    let reach = |margin| {
        attempt(margin, Effort::Any)
            .ok()
            .map(|done| margin_of(&done))
    };
    let margins = greater_margins(margin_of(&fastest), reach);
    let mut quieter = margins.into_iter().rev();
    Ok(quieter
        .find_map(|margin| attempt(margin, Effort::Fastest).ok())
        .unwrap_or(fastest))
}

/// One outcome for each strategy: quiet passes if any strategy has them, and else the quietest.
pub(super) fn quietest_passes(
    turning: &Turning,
    strategies: &[Strategy],
    cache: &SearchCache,
) -> Vec<Result<Passes, Obstacle>> {
    let attempt = |margin: f64, effort: Effort| {
        let mut with_margin = turning.clone();
        with_margin.goal.quiet = Quiet::AtLeast(margin);
        let outcomes = best_passes(&with_margin, strategies, effort, cache);
        if !outcomes.iter().any(Result::is_ok) {
            Err(outcomes)
        } else if 0.0 < margin && margin < 1.0 && turning.goal.quiet == Quiet::AsCanBe {
            Ok(others_chatter_more(outcomes))
        } else {
            Ok(outcomes)
        }
    };
    let margin_of = |outcomes: &Vec<_>| recommended_margin(turning, outcomes).unwrap_or(0.0);
    quietest(turning.goal.quiet, attempt, margin_of).unwrap_or_else(|refused| refused)
}

/// The margins that seem within reach and are worth having over `known`, rising. Given a margin,
/// `reach` finds a plan with at least that much, and tells how much it has.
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
    // A plan may have had much more than was asked of it.
    if margins
        .last()
        .is_some_and(|last| *last < JUST_UNDER * reached)
    {
        margins.push(JUST_UNDER * reached);
    }
    margins
}

fn recommended_margin(turning: &Turning, outcomes: &[Result<Passes, Obstacle>]) -> Option<f64> {
    let found = recommended(outcomes.iter().flatten(), |found| found.time)?;
    Some(least_chatter_margin(
        &found.runs,
        &turning.drawing,
        &turning.goal,
    ))
}

/// Where the chosen plan chatters too, the others are refused for chattering more.
fn others_chatter_more(outcomes: Vec<Result<Passes, Obstacle>>) -> Vec<Result<Passes, Obstacle>> {
    let reworded = |found| match found {
        Err(Obstacle::Chatter) => Err(Obstacle::MoreChatter),
        other => other,
    };
    outcomes.into_iter().map(reworded).collect()
}

/// Where chatter is forbidden, the few quiet settings may fail for the tolerance. If a setting that
/// chatters holds it, the tolerance is not the reason.
pub(super) fn blame_chatter(
    outcomes: &mut [Result<Passes, Obstacle>],
    turning: &Turning,
    strategies: &[Strategy],
    cache: &SearchCache,
) {
    if turning.goal.least_chatter_margin() == 0.0 {
        return;
    }
    let mut ignoring_chatter = turning.clone();
    ignoring_chatter.goal.quiet = Quiet::AtLeast(0.0);
    for (found, strategy) in outcomes.iter_mut().zip(strategies) {
        if matches!(found, Err(Obstacle::Tolerance))
            && best_passes(&ignoring_chatter, &[*strategy], Effort::Any, cache)[0].is_ok()
        {
            *found = Err(Obstacle::Chatter);
        }
    }
}

/// That of the fastest plan, if there is one.
pub(super) fn least_time(turning: &Turning, cache: &SearchCache) -> Option<f64> {
    let outcomes = quietest_passes(turning, &Strategy::runnable(turning), cache);
    outcomes
        .into_iter()
        .flatten()
        .map(|found| found.time)
        .reduce(f64::min)
}
