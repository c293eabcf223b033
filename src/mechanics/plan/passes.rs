//! Splits the allowance into passes, and finds and checks each strategy's best plan.

use super::search::Search;
use super::stage::{Blank, Stage};
use super::window::Reserve;
use super::{Limit, Move, Obstacle, Plan, PlannedPass, Strategy, holds_size, moves_time, reset_time};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{Cancel, extent, round_to};
use crate::mechanics::pass::analysis::{Dial, centre};
use crate::mechanics::pass::checks;
use crate::mechanics::pass::finding::{Code, Severity};
use crate::mechanics::pass::profile::{Profile, SectionForm};
use crate::mechanics::physics::shape::Allowance;
use rayon::prelude::*;

/// The shares of the allowance that are tried for the finishing pass.
const FINISHING_SHARES: [f64; 7] = [0.05, 0.1, 0.15, 0.25, 0.35, 0.5, 0.65];
/// A shallower cut is not planned, mm.
const LEAST_DEPTH: f64 = 0.05;

/// The roughing passes, which every strategy shares, and the finishing pass that they leave.
struct Split {
    roughing: Vec<PlannedPass>,
    finishing: Stage,
}

/// What each pass takes off, when the last takes `share` of the allowance and the others share the rest evenly.
fn layers(turning: &Turning, passes: usize, share: f64) -> Option<Vec<Allowance>> {
    let whole = &turning.allowance;
    let mut layers: Vec<Allowance> = Vec::new();
    for pass in 0..passes {
        let depth = |section: usize| {
            let all = whole.depth(section);
            let rough = if passes == 1 { 0.0 } else { round_to(all * (1.0 - share) / (passes - 1) as f64, 3) };
            let depth = if pass + 1 == passes { round_to(all - rough * pass as f64, 9) } else { rough };
            (passes == 1 || all == 0.0 || depth >= LEAST_DEPTH).then_some(depth)
        };
        let stock = layers.last().map_or(&whole.stock, |before| &before.turned).clone();
        layers.push(Allowance::new(stock, (0..whole.stock.len()).map(depth).collect::<Option<_>>()?));
    }
    Some(layers)
}

impl Split {
    fn new(turning: &Turning, mut layers: Vec<Allowance>, cancel: &Cancel) -> Option<Self> {
        let last = layers.pop()?;
        let mut roughing: Vec<PlannedPass> = Vec::new();
        let blank = |allowance, done: &[PlannedPass]| {
            Blank::new(Turning { allowance, ..turning.clone() }, done.last().map(|p| p.result.clone()))
        };
        for allowance in layers {
            let stage = Stage::new(blank(allowance, &roughing), false);
            let moves =
                Search::new(&stage, Reserve { load: 1e-3, ..Reserve::LEAST }, cancel).fine(Strategy::Constant)?;
            roughing.push(PlannedPass { result: stage.blank.replay(&moves), moves, turning: stage.blank.turning });
        }
        Some(Self { finishing: Stage::new(blank(last, &roughing), true), roughing })
    }

    fn time_before_finishing(&self) -> f64 {
        self.roughing.iter().map(|pass| moves_time(&pass.turning, &pass.moves) + reset_time(&pass.turning)).sum()
    }

    /// The plan that ends with these moves, if they pass the check. What the check finds between the search's samples
    /// is taken off the limits for another search.
    fn plan(&self, mut moves: Vec<Move>, strategy: Strategy, cancel: &Cancel) -> Option<Plan> {
        let (blank, turning) = (&self.finishing.blank, self.finishing.turning());
        let mut reserve = Reserve::LEAST;

        for attempt in 1..=6 {
            let mut result = blank.replay(&moves);
            let mut dials = dials(blank, &moves, &result, strategy);
            if holds_size(turning) && strategy != Strategy::Compensation {
                for step in &mut moves {
                    let dial = dials.iter().find(|dial| dial.section == step.section)?;
                    step.shift_from = round_to(dial.diameter - turning.allowance.turned[step.section].diameter, 3);
                    step.shift_to = step.shift_from;
                }
                result = blank.replay(&moves);
                dials.iter_mut().zip(&result.sections).for_each(|(dial, form)| dial.form = *form);
            }
            let used =
                extent(result.sections.iter().map(|s| s.error() / turning.drawing.tolerance(s.section).unwrap().width))
                    .1;
            let findings = checks::pass(turning, &result, true);
            let overloaded = findings.iter().any(|f| f.severity == Severity::Error || f.code == Code::Whip);
            if used <= 1.0 && !overloaded {
                let mut passes = self.roughing.clone();
                passes.push(PlannedPass { turning: turning.clone(), moves, result });
                return Some(Plan::new(strategy, passes, dials));
            }
            reserve.tolerance += (used - 1.0).max(0.0) * 1.5 * f64::from(attempt);
            reserve.load += if overloaded { 1e-3 * f64::from(attempt * attempt) } else { 0.0 };
            moves = Search::new(&self.finishing, reserve, cancel).fine(strategy)?;
        }
        None
    }
}

fn dials(blank: &Blank, moves: &[Move], result: &Profile, strategy: Strategy) -> Vec<Dial> {
    let sections = moves.chunk_by(|a, b| a.section == b.section).zip(&result.sections);
    let dial = |(moves, plain): (&[Move], &SectionForm)| {
        let shifted = |shift: f64| {
            let moves: Vec<Move> = moves.iter().map(|m| Move { shift_from: shift, shift_to: shift, ..*m }).collect();
            blank.replay(&moves).sections[0]
        };
        let (shift, form) = match strategy {
            Strategy::Compensation => (0.0, *plain),
            _ => centre(
                blank.turning.drawing.tolerance(plain.section).unwrap().middle,
                *plain,
                blank.turning.allowance.depth(plain.section),
                shifted,
            ),
        };
        Dial { section: plain.section, diameter: blank.turning.allowance.turned[plain.section].diameter + shift, form }
    };
    sections.map(dial).collect()
}

/// The splits that may beat `to_beat`, by index and with their coarse finishing moves. Each is faster than the last.
fn contenders(splits: &[Split], searches: &[Search], strategy: Strategy, to_beat: f64) -> Vec<(usize, Vec<Move>)> {
    let mut lathes = splits.iter().map(|split| &split.finishing.turning().setup.lathe);
    let stepless = lathes.any(|lathe| lathe.feed.is_stepless() || lathe.spindle.is_stepless());
    // Finer ladders gain a rung of feed and a rung of speed at the very most.
    let mut ceiling = to_beat * if stepless { 1.45 } else { 1.0 };
    let mut contenders = Vec::new();
    // Two at a time: the later ones gain more from a low ceiling than they would from more threads.
    for first in (0..splits.len()).step_by(2) {
        let estimate = |i: usize| {
            let before = Some(splits[i].time_before_finishing()).filter(|time| *time < to_beat.min(ceiling))?;
            searches[i].coarse(strategy, ceiling - before).map(|moves| (i, before + searches[i].time(&moves), moves))
        };
        let found: Vec<_> = (first..splits.len().min(first + 2)).into_par_iter().filter_map(estimate).collect();
        for (i, time, moves) in found {
            if time < ceiling {
                ceiling = time;
                contenders.push((i, moves));
            }
        }
    }
    contenders
}

/// The best plan of each strategy, or what stops it.
pub(super) fn best_plans(turning: &Turning, strategies: &[Strategy], cancel: &Cancel) -> Vec<Result<Plan, Obstacle>> {
    let mut best: Vec<Result<Plan, Obstacle>> = vec![Err(Obstacle::NoRoomForPasses); strategies.len()];
    for passes in 1..=turning.goal.max_passes {
        let shares = if passes == 1 { &[1.0][..] } else { &FINISHING_SHARES };
        let layered: Vec<_> = shares.iter().filter_map(|share| layers(turning, passes, *share)).collect();
        if layered.is_empty() || cancel.stopped() {
            break;
        }
        let splits: Vec<Split> =
            layered.into_par_iter().filter_map(|layers| Split::new(turning, layers, cancel)).collect();
        let searches: Vec<Search> =
            splits.iter().map(|split| Search::new(&split.finishing, Reserve::LEAST, cancel)).collect();
        let mut improved = false;
        for (&strategy, best) in strategies.iter().zip(&mut best) {
            if passes == 1 && strategy == Strategy::RoughAndFinish {
                continue;
            }
            let to_beat = best.as_ref().map_or(f64::INFINITY, |plan| plan.time);
            let checked =
                |(i, moves): (usize, Vec<Move>)| splits[i].plan(searches[i].refine(strategy, moves)?, strategy, cancel);
            match contenders(&splits, &searches, strategy, to_beat).into_iter().rev().find_map(checked) {
                Some(plan) if plan.time < to_beat => (*best, improved) = (Ok(plan), true),
                None if best.is_err() => {
                    let limits: Vec<Limit> = searches.iter().map(|search| search.obstacle(strategy)).collect();
                    let limit = limits.iter().find(|limit| **limit == Limit::Tolerance).or(limits.first());
                    *best = limit.map_or(best.clone(), |limit| Err(Obstacle::Limit(*limit)));
                }
                _ => {}
            }
        }
        // Where one more pass helped no strategy and none is still stuck, yet another will not.
        if passes > 1 && !improved && best.iter().all(Result::is_ok) {
            break;
        }
    }
    // A plain rough-and-finish that no roughing pass allows is stopped by what stops the single pass.
    if let (Some(Err(single)), Some(last @ Err(Obstacle::NoRoomForPasses))) = (best.first().cloned(), best.last_mut()) {
        *last = Err(single);
    }
    best
}
