//! The fastest moves of one pass that the judge accepts.

use super::obstacle::Obstacle;
use super::screen::Margins;
use super::search::Search;
use super::task::Task;
use super::timing::{change_time, moves_time};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::judge::judge;
use crate::mechanics::pass::judge::part::{Overrun, worst_overrun};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;

/// Zones, a loop or a corrected path must save this share of a cut's time, and this many minutes.
const WORTH_A_SHARE: f64 = 0.1;
const WORTH_MINUTES: f64 = 0.1;

/// How often a search is repeated with more in hand, before the judge's word is taken as final.
const ATTEMPTS: u32 = 7;

/// The gravest reason why a run may not be in a plan.
fn refusal(task: &Task, run: &Run) -> Option<(Kind, Obstacle)> {
    let turning = task.turning;
    let findings = judge(std::slice::from_ref(run), &turning.drawing, &turning.goal);
    let refused = findings
        .iter()
        .find_map(|finding| Some((finding.kind, Obstacle::of(finding.kind, turning)?)));
    refused.or_else(|| {
        let profiles = task
            .in_reserve
            .as_ref()?
            .each_ref()
            .map(|pass| Run::new(pass, run.moves.clone()).profile);
        let Overrun { error, allowed } = worst_overrun(&profiles, &turning.drawing)?;
        Some((Kind::FormError { error, allowed }, Obstacle::Tolerance))
    })
}

/// The run of these moves if the judge accepts it, or else of those that a more careful search
/// finds.
pub(super) fn accepted(
    task: &Task,
    mut moves: Vec<Move>,
    strategy: Strategy,
    cancel: &Cancel,
) -> Result<Run, Obstacle> {
    let mut margins = Margins::LEAST;
    let mut attempt = 1;
    loop {
        let mut run = Run::new(&task.pass, moves);
        if strategy != Strategy::Compensation {
            run = run.dialled(|section| task.size_to_hold(section));
        }
        let Some((kind, obstacle)) = refusal(task, &run) else {
            return Ok(run);
        };
        match kind {
            Kind::FormError { error, allowed } => {
                margins.tolerance += 1.5 * f64::from(attempt) * (error / allowed - 1.0)
            }
            Kind::OutOfBand { .. } => margins.tolerance += 0.01 * f64::from(attempt),
            Kind::EdgeWearsOut { .. } if !margins.wear => margins.wear = true,
            _ => margins.load = (3.0 * margins.load).max(0.002),
        }
        if attempt == ATTEMPTS || obstacle == Obstacle::Wall {
            return Err(obstacle);
        }
        moves = Search::new(task, margins, cancel)
            .again(strategy, &run.moves)
            .ok_or(obstacle)?;
        attempt += 1;
    }
}

/// One setting for the whole pass. `engaged` is a move whose setting the lathe already has.
fn constant(
    task: &Task,
    margins: Margins,
    engaged: Option<Move>,
    cancel: &Cancel,
) -> Result<Run, Obstacle> {
    let search = Search::new(task, margins, cancel);
    let mut moves = search
        .fine(Strategy::Constant)
        .ok_or_else(|| search.obstacle(Strategy::Constant))?;
    if let Some(kept) = engaged.and_then(|engaged| search.with_setting_of(&engaged))
        && search.time(&kept) <= search.time(&moves) + change_time(task.turning)
    {
        moves = kept;
    }
    accepted(task, moves, Strategy::Constant, cancel)
}

pub(crate) fn rough(task: &Task, engaged: Option<Move>, cancel: &Cancel) -> Result<Run, Obstacle> {
    // The next pass is judged on this one's unevenness, when it is too late to search again.
    let margins = Margins {
        tolerance: 0.02,
        ..Margins::LEAST
    };
    constant(task, margins, engaged, cancel)
}

/// By this strategy and no other.
pub(crate) fn finish_by(
    task: &Task,
    strategy: Strategy,
    engaged: Option<Move>,
    cancel: &Cancel,
) -> Result<Run, Obstacle> {
    if let Some(lacking) = strategy.needs(task.turning) {
        return Err(lacking);
    }
    if strategy == Strategy::Constant {
        return constant(task, Margins::LEAST, engaged, cancel);
    }
    let search = Search::new(task, Margins::LEAST, cancel);
    let moves = search
        .fine(strategy)
        .ok_or_else(|| search.obstacle(strategy))?;
    accepted(task, moves, strategy, cancel)
}

/// At one setting, unless a strategy that is harder to run pays.
pub(crate) fn finish(
    task: &Task,
    engaged: Option<Move>,
    cancel: &Cancel,
) -> Result<(Strategy, Run), Obstacle> {
    let turning = task.turning;
    let mut best =
        constant(task, Margins::LEAST, engaged, cancel).map(|run| (Strategy::Constant, run));
    let is_held_back = match &best {
        Ok((_, run)) => {
            let band = turning.drawing.narrowest().unwrap_or(f64::INFINITY);
            // A cut that leaves most of its band unused is held back by something else than the
            // shaft's give.
            run.cutting_time() > 2.0 * WORTH_MINUTES && run.profile.form_error() > 0.4 * band
        }
        Err(obstacle) => *obstacle == Obstacle::Tolerance,
    };
    // Several sections are one surface here, a cone, which is cut at one setting.
    if !is_held_back || task.cuts.len() > 1 {
        return best;
    }

    let search = Search::new(task, Margins::LEAST, cancel);
    let strategies: &[Strategy] = if turning.system.lathe.cnc {
        &[
            Strategy::Compensation,
            Strategy::FeedLoop,
            Strategy::SpeedLoop,
        ]
    } else {
        &[Strategy::Zones]
    };
    for &strategy in strategies
        .iter()
        .filter(|strategy| strategy.needs(turning).is_none())
    {
        let to_beat = best.as_ref().map_or(f64::INFINITY, |(_, run)| {
            let time = moves_time(turning, &run.moves);
            time - WORTH_MINUTES.max(WORTH_A_SHARE * time)
        });
        let moves = search
            .coarse(strategy, to_beat)
            .and_then(|coarse| search.refine(strategy, coarse));
        if let Some(moves) = moves.filter(|moves| search.time(moves) < to_beat)
            && let Ok(run) = accepted(task, moves, strategy, cancel)
            && moves_time(turning, &run.moves) < to_beat
        {
            best = Ok((strategy, run));
        }
    }
    best
}
