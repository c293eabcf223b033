//! Roughing in layers, from the outside in, so that the thin steps appear last.

use super::billet::{Piece, SAME_SIZE, span_of};
use super::finding::Outcome;
use super::sweep::Sweep;
use super::turner::Turner;
use crate::mechanics::job::workshop::deepest_turning_cut;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::limits::{DEEPEST_FINISH, OF_THE_TOOL};
use crate::mechanics::shop::range::Range;

/// The depths that are tried below the tool's greatest, mm.
const DEPTHS: [f64; 5] = [3.5, 2.5, 1.6, 1.0, 0.6];
/// A shaft that needs a rest is not cut deeper, mm. A rule of thumb.
const DEEPEST_IN_A_REST: f64 = 3.0;
/// A thinner layer is left to the finishing cut, mm.
const THINNEST_LAYER: f64 = 0.3;
/// The same, on a piece that this set-up has already roughed.
const THINNEST_FURTHER_LAYER: f64 = 0.1;
/// A coarse step is cut to size with its last layer, unless the feed would be finer than this,
/// mm/rev.
const CRAWL: f64 = 0.15;

fn needs_roughing(piece: &Piece) -> bool {
    let left = (piece.diameter - piece.floor()) / 2.0;
    let is_cut_in_one = piece.duty.finishes.is_some() && piece.duty.spare == 0.0;
    let room = DEEPEST_FINISH - piece.duty.spare - piece.rise() / 2.0;
    let least = if is_cut_in_one {
        SAME_SIZE
    } else if piece.surfaces.expected.is_some() {
        THINNEST_FURTHER_LAYER
    } else {
        room.clamp(0.05, THINNEST_LAYER)
    };
    left > least
}

/// The diameter that the next layer goes down to: the largest that costs no piece a further pass,
/// with the passes made even.
fn next_level(pending: &[&Piece], depth: f64, is_exact: bool) -> f64 {
    let top = extent(pending.iter().map(|piece| piece.diameter)).1;
    let lowest = extent(pending.iter().map(|piece| piece.floor())).0;
    if is_exact {
        return round_to(top - 2.0 * depth, 3).max(lowest);
    }
    let passes = |floor: f64| ((top - floor) / (2.0 * depth) - 1e-9).ceil().max(1.0);
    let even = top - (top - lowest) / passes(lowest);
    let needed = pending
        .iter()
        .map(|piece| piece.floor() + (passes(piece.floor()) - 1.0) * 2.0 * depth);
    // A round figure for the dial.
    ((needed.fold(even, f64::min) * 10.0 + 1e-6).floor() / 10.0).max(lowest)
}

/// Where a layer leaves a piece; `None` if it passes over it.
fn in_layer(piece: &Piece, level: f64) -> Option<f64> {
    if !needs_roughing(piece) {
        return None;
    }
    let floor = piece.floor();
    if level <= floor + SAME_SIZE {
        return Some(floor);
    }
    let enough_for_another = floor + (2.0 * THINNEST_LAYER).min((piece.diameter - floor) / 2.0);
    let down_to = round_to(level.max(enough_for_another), 3);
    (down_to < piece.diameter - 0.05).then_some(down_to)
}

impl Turner<'_> {
    pub fn rough(&mut self, span: Range) -> Outcome {
        while self.billet.within(span).iter().any(needs_roughing) {
            self.quietly(|turner| turner.best_layer(span))?;
        }
        Ok(())
    }

    fn depths(&self) -> Vec<f64> {
        if let Some(locked) = self.shop.locks.rough_depth {
            return vec![locked];
        }
        let deepest = OF_THE_TOOL * deepest_turning_cut(&self.shop.cutters);
        let deepest = if self.has_a_rest() {
            deepest.min(DEEPEST_IN_A_REST)
        } else {
            deepest
        };
        let lighter = DEPTHS.into_iter().filter(|depth| *depth < deepest);
        std::iter::once(deepest.max(THINNEST_LAYER))
            .chain(lighter)
            .collect()
    }

    /// From the deepest, for as long as a lighter layer takes metal off faster.
    fn best_layer(&mut self, span: Range) -> Outcome {
        let pending: Vec<&Piece> = self
            .billet
            .within(span)
            .iter()
            .filter(|piece| needs_roughing(piece))
            .collect();
        let is_exact = self.shop.locks.rough_depth.is_some();
        let mut levels: Vec<f64> = self
            .depths()
            .into_iter()
            .map(|depth| next_level(&pending, depth, is_exact))
            .collect();
        levels.dedup();

        let metal = |turner: &Self| -> f64 {
            turner
                .billet
                .within(span)
                .iter()
                .map(|piece| piece.diameter * piece.length())
                .sum()
        };
        let mut best: Option<(Self, f64)> = None;
        let mut outcome = Ok(());
        for level in levels {
            let mut trial = self.clone();
            outcome = trial.layer(span, level);
            let rate = (metal(self) - metal(&trial)) / (trial.minutes() - self.minutes());
            if best
                .as_ref()
                .is_some_and(|(_, fastest)| outcome.is_err() || rate <= *fastest)
            {
                break;
            }
            if outcome.is_ok() {
                let is_mostly_handling = trial.cutting_time() - self.cutting_time()
                    < trial.handling_time() - self.handling_time();
                best = Some((trial, rate));
                if is_mostly_handling {
                    break;
                }
            }
        }
        let Some((trial, _)) = best else {
            return outcome;
        };
        *self = trial;
        Ok(())
    }

    /// One cut for each unbroken stretch, and for each step that the layer finishes.
    fn layer(&mut self, span: Range, level: f64) -> Outcome {
        let finished = |piece: &Piece| {
            piece
                .duty
                .finishes
                .filter(|_| piece.duty.spare == 0.0 && level <= piece.floor() + SAME_SIZE)
        };
        let role = |piece: &Piece| in_layer(piece, level).map(|_| finished(piece));
        let stretches: Vec<(Range, Option<usize>)> = self
            .billet
            .within(span)
            .chunk_by(|a, b| role(a) == role(b))
            .filter_map(|pieces| Some((span_of(pieces), role(&pieces[0])?)))
            .collect();
        for (stretch, finishes) in stretches.into_iter().rev() {
            if let Some(step) = finishes
                && self.finish_in_one(stretch, step)?
            {
                continue;
            }
            if self.billet.within(stretch).iter().all(needs_roughing) {
                self.cut_along(&Sweep::roughing(&self.billet, stretch, |piece| {
                    in_layer(piece, level).unwrap_or(piece.diameter)
                }))?;
            }
        }
        Ok(())
    }

    /// False if the step is better roughed first, in which case its duty now says so.
    fn finish_in_one(&mut self, stretch: Range, step: usize) -> Outcome<bool> {
        let mut trial = self.clone();
        let outcome = trial.cut_along(&Sweep::finishing(&self.billet, stretch, step));
        let is_light = self
            .billet
            .within(stretch)
            .iter()
            .all(|piece| piece.diameter - piece.floor() <= 2.0 * DEEPEST_FINISH);
        let is_brisk = trial
            .last_stroke()
            .is_some_and(|stroke| stroke.feed >= CRAWL);
        if self.shop.max_passes == Some(1) || (outcome.is_ok() && (is_light || is_brisk)) {
            outcome?;
            *self = trial;
            return Ok(true);
        }
        self.leave_for_finishing(stretch, self.finishing_depth(step));
        Ok(false)
    }
}
