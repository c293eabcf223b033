//! Each strategy's fastest passes that the judge accepts.

use rayon::prelude::*;

use super::layouts::{PassDepths, layouts};
use super::obstacle::Obstacle;
use super::one_pass::{accepted, rough};
use super::screen::Margins;
use super::search::Search;
use super::task::Task;
use super::timing::{moves_time, whole_time};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{Cancel, extent};
use crate::mechanics::pass::judge::before_cutting;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::{Run, spindle_speeds};
use crate::mechanics::pass::shaft_limits::ShaftLimitsCache;
use crate::mechanics::pass::simulation::{Pass, PassStock};
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::range::Range;

/// Finer ladders gain a rung of feed and a rung of speed at the very most.
const GAIN_BY_REFINING: f64 = 1.45;

/// Passes that the judge has accepted.
#[derive(Clone, Debug)]
pub(super) struct Passes {
    pub runs: Vec<Run>,
    pub time: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    Fastest,
    /// Only whether there is a plan at all matters.
    Any,
}

/// What all the searches for one set-up share, whatever goal each has.
pub(super) struct SearchCache<'a> {
    cancel: &'a Cancel,
    shaft_limits: ShaftLimitsCache,
}

impl<'a> SearchCache<'a> {
    pub fn new(cancel: &'a Cancel) -> Self {
        Self {
            cancel,
            shaft_limits: ShaftLimitsCache::default(),
        }
    }
}

/// The depth of each section's first cut in these passes, if there are any.
fn next_depths(later: &[Vec<f64>]) -> Option<Vec<f64>> {
    let of_section = |section: usize| {
        later
            .iter()
            .map(|depths| depths[section])
            .find(|depth| *depth > 0.0)
            .unwrap_or(0.0)
    };
    Some((0..later.first()?.len()).map(of_section).collect())
}

/// A layout whose roughing passes, which every strategy shares, have been planned.
struct Roughed<'a> {
    roughing: Vec<Run>,
    finishing: Task<'a>,
}

impl<'a> Roughed<'a> {
    fn new(
        turning: &'a Turning,
        layout: &PassDepths,
        cache: &SearchCache,
    ) -> Result<Self, Obstacle> {
        let mut roughing: Vec<Run> = Vec::new();
        loop {
            let stock = roughing
                .last()
                .map_or_else(|| PassStock::uncut(&turning.allowance.stock), Run::leaves);
            let pass = Pass::new(&turning.system, stock, &layout[roughing.len()]);
            if let Some(obstacle) = Obstacle::first_among(&before_cutting(&pass), turning) {
                return Err(obstacle);
            }
            pass.share_shaft_limits(&cache.shaft_limits);
            let Some(next_depths) = next_depths(&layout[roughing.len() + 1..]) else {
                let finishing = Task::finishing(turning, pass, &roughing);
                return Ok(Self {
                    roughing,
                    finishing,
                });
            };
            let task = Task::roughing(turning, pass, &next_depths);
            roughing.push(rough(&task, None, cache.cancel)?);
        }
    }

    fn time_before_finishing(&self) -> f64 {
        let turning = self.finishing.turning;
        self.roughing
            .iter()
            .map(|run| moves_time(turning, &run.moves) + turning.goal.reset_time)
            .sum()
    }

    fn finish(
        &self,
        moves: Vec<Move>,
        strategy: Strategy,
        cancel: &Cancel,
    ) -> Result<Passes, Obstacle> {
        let mut runs = self.roughing.clone();
        runs.push(accepted(&self.finishing, moves, strategy, cancel)?);
        Ok(Passes {
            time: whole_time(self.finishing.turning, &runs),
            runs,
        })
    }
}

/// A roughed layout with the search for its finishing pass.
struct Candidate<'a> {
    roughed: &'a Roughed<'a>,
    search: Search<'a>,
}

/// The entrants that may beat `to_beat`, with their coarse finishing moves. Each is faster than the
/// one before.
fn contenders<'a>(
    candidates: &'a [Candidate<'a>],
    strategy: Strategy,
    to_beat: f64,
) -> Vec<(&'a Candidate<'a>, Vec<Move>)> {
    let refinable = candidates
        .iter()
        .any(|candidate| candidate.search.can_be_refined());
    let mut ceiling = if refinable {
        to_beat * GAIN_BY_REFINING
    } else {
        to_beat
    };
    let mut contenders = Vec::new();
    // Two at a time: the later ones gain more from a low ceiling than they would from more threads.
    for pair in candidates.chunks(2) {
        let estimate = |candidate: &'a Candidate| {
            let before = candidate.roughed.time_before_finishing();
            if before >= to_beat.min(ceiling) {
                return None;
            }
            let moves = candidate.search.coarse(strategy, ceiling - before)?;
            Some((candidate, before + candidate.search.time(&moves), moves))
        };
        let estimates: Vec<_> = pair.par_iter().filter_map(estimate).collect();
        for (candidate, time, moves) in estimates {
            if time < ceiling {
                ceiling = time;
                contenders.push((candidate, moves));
            }
        }
    }
    contenders
}

/// The fastest contender that the judge accepts, or why it refused them. `None` when there is no
/// contender.
fn best_finish(
    candidates: &[Candidate],
    strategy: Strategy,
    to_beat: f64,
    cancel: &Cancel,
) -> Option<Result<Passes, Obstacle>> {
    let mut outcome = None;
    for (candidate, coarse) in contenders(candidates, strategy, to_beat).into_iter().rev() {
        let moves = candidate
            .search
            .refine(strategy, coarse)
            .ok_or(Obstacle::Deflection);
        outcome = Some(moves.and_then(|moves| candidate.roughed.finish(moves, strategy, cancel)));
        if matches!(outcome, Some(Ok(_))) {
            break;
        }
    }
    outcome
}

/// The best that one strategy has so far.
struct Standing {
    strategy: Strategy,
    best: Option<Passes>,
    obstacle: Option<Obstacle>,
}

impl Standing {
    fn time(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |found| found.time)
    }

    /// Tries the layouts of one number of passes, and says whether that gave a faster plan.
    fn improve(&mut self, candidates: &[Candidate], effort: Effort, cancel: &Cancel) -> bool {
        let to_beat = self.time();
        let best_of = |candidates| best_finish(candidates, self.strategy, to_beat, cancel);
        let first_accepted = || {
            candidates
                .par_chunks(1)
                .with_max_len(1)
                .filter_map(best_of)
                .find_first(Result::is_ok)
        };
        let outcome = match effort {
            Effort::Any => first_accepted(),
            Effort::Fastest => match best_of(candidates) {
                // The judge may accept a layout that was too slow to be a contender.
                refused @ Some(Err(_)) if self.best.is_none() && candidates.len() > 1 => {
                    first_accepted().or(refused)
                }
                outcome => outcome,
            },
        };
        match outcome {
            Some(Ok(found)) if found.time < to_beat => {
                self.best = Some(found);
                return true;
            }
            Some(Err(obstacle)) => self.obstacle = Some(obstacle),
            None if self.best.is_none() && effort == Effort::Fastest => {
                self.obstacle = Some(candidates[0].search.obstacle(self.strategy))
            }
            _ => {}
        }
        false
    }
}

/// Tries the layouts of this number of passes with every strategy, and says whether any gained.
fn improve_all(
    standings: &mut [Standing],
    candidates: &[Candidate],
    passes: usize,
    effort: Effort,
    cancel: &Cancel,
) -> bool {
    let improve = |standing: &mut Standing| {
        let takes_part = passes > 1 || standing.strategy != Strategy::RoughAndFinish;
        takes_part && !candidates.is_empty() && standing.improve(candidates, effort, cancel)
    };
    if effort == Effort::Any {
        return standings.iter_mut().any(improve);
    }
    // Otherwise the strategies would queue for it, one layout after another.
    let slowest = extent(standings.iter().map(Standing::time)).1;
    candidates
        .par_iter()
        .with_max_len(1)
        .filter(|candidate| candidate.roughed.time_before_finishing() < slowest)
        .for_each(|candidate| candidate.search.prepare());
    let gains = standings.par_iter_mut().with_max_len(1).map(improve);
    gains.reduce(|| false, |one, other| one || other)
}

/// Why there is not one layout to try.
fn no_layout(turning: &Turning) -> Obstacle {
    let most = turning.goal.max_passes as f64 * turning.system.deepest_cut();
    if turning.allowance.deepest() > most {
        Obstacle::ToolDepth
    } else {
        Obstacle::FinishingDepth
    }
}

/// With one pass, then two, and so on while more of them help.
fn by_number_of_passes(
    turning: &Turning,
    strategies: &[Strategy],
    effort: Effort,
    cache: &SearchCache,
) -> Vec<Result<Passes, Obstacle>> {
    let cancel = cache.cancel;
    let mut standings: Vec<Standing> = strategies
        .iter()
        .map(|&strategy| Standing {
            strategy,
            best: None,
            obstacle: None,
        })
        .collect();
    let mut stops_roughing = None;
    let mut idle_rounds = 0;
    for passes in (1..=turning.goal.max_passes).take_while(|_| !cancel.stopped()) {
        let outcomes: Vec<_> = layouts(turning, passes)
            .par_iter()
            .map(|layout| Roughed::new(turning, layout, cache))
            .collect();
        if let Some(Err(obstacle)) = outcomes.last() {
            stops_roughing = Some(*obstacle);
        }
        let candidates: Vec<Candidate> = outcomes
            .iter()
            .flatten()
            .map(|roughed| Candidate {
                roughed,
                search: Search::new(&roughed.finishing, Margins::LEAST, cancel),
            })
            .collect();
        let improved = improve_all(&mut standings, &candidates, passes, effort, cancel);

        let solved = standings
            .iter()
            .filter(|standing| standing.best.is_some())
            .count();
        // Until the lightest finishing cut can be reached, lighter roughing may still open the way
        // to it.
        let may_open_up = solved == 0 && !matches!(outcomes.first(), Some(Ok(_)));
        idle_rounds = if improved || may_open_up {
            0
        } else {
            idle_rounds + 1
        };
        let patience = if solved == standings.len() { 1 } else { 2 };
        if (passes > 1 && idle_rounds >= patience) || (effort == Effort::Any && solved > 0) {
            break;
        }
    }
    let any_solved = standings.iter().any(|standing| standing.best.is_some());
    let of_others = standings.first().and_then(|standing| standing.obstacle);
    let untried = stops_roughing.or(if any_solved {
        Some(Obstacle::NoRoomForPasses)
    } else {
        of_others
    });
    let outcome = |standing: Standing| {
        standing.best.ok_or(
            standing
                .obstacle
                .or(untried)
                .unwrap_or_else(|| no_layout(turning)),
        )
    };
    standings.into_iter().map(outcome).collect()
}

/// The best passes of each strategy, or what stops it. Where the spindle has ranges, a plan stays
/// in one.
pub(super) fn best_passes(
    turning: &Turning,
    strategies: &[Strategy],
    effort: Effort,
    cache: &SearchCache,
) -> Vec<Result<Passes, Obstacle>> {
    let mut best: Option<Vec<Result<Passes, Obstacle>>> = None;
    for spindle in spindles_to_try(turning) {
        let (slowest, _) = spindle.range();
        let mut in_range = turning.clone();
        in_range.system.lathe.spindle = spindle;
        let outcomes = by_number_of_passes(&in_range, strategies, effort, cache);
        // Plans that stay well above a range's least speed have nothing to gain from a slower
        // range.
        let has_room = |found: &Passes| spindle_speeds(&found.runs).min > 1.25 * slowest;
        let settled = outcomes.iter().all(|found| match found {
            Ok(found) => has_room(found),
            Err(obstacle) => !obstacle.is_of_the_job(),
        });
        best = Some(match best {
            Some(best) => best
                .into_iter()
                .zip(outcomes)
                .map(|(known, new)| better(known, new))
                .collect(),
            None => outcomes,
        });
        if settled {
            break;
        }
    }
    best.expect("a lathe has a spindle")
}

fn better(
    known: Result<Passes, Obstacle>,
    new: Result<Passes, Obstacle>,
) -> Result<Passes, Obstacle> {
    match (known, new) {
        (Ok(known), Ok(new)) if new.time < known.time => Ok(new),
        (Err(_), Ok(new)) => Ok(new),
        (known, _) => known,
    }
}

/// The spindle in each range that is worth planning in, from the fastest. A kept speed has one.
fn spindles_to_try(turning: &Turning) -> Vec<Drive> {
    let Turning {
        system,
        allowance,
        cut,
        goal,
        ..
    } = turning;
    let ranges = &system.lathe.spindle_ranges;
    if !goal.keep_speed && !ranges.is_empty() {
        let in_range = |&Range { min, max }: &Range| Drive::Stepless { min, max };
        return ranges.iter().rev().map(in_range).collect();
    }
    let diameters = allowance.cut_sections().flat_map(|section| {
        [
            allowance.stock[section].diameter,
            allowance.turned[section].diameter,
        ]
    });
    let typed = Range::of(diameters.map(|diameter| cut.spindle.rpm(diameter)));
    vec![system.lathe.spindle_for(typed)]
}
