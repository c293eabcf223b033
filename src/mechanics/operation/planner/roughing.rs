//! Roughing in layers, from the outside in, so that the thin steps appear last.

use super::builder::RouteBuilder;
use super::targets::{PlannedPiece, span_of};
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::{
    THINNEST_LAYER, WORTH_A_FOLLOWER, finishing_depth, roughing_depths,
};
use crate::mechanics::operation::finding::Outcome;
use crate::mechanics::operation::workpiece::SAME_SIZE;
use crate::mechanics::pass::limits::DEEPEST_FINISH;
use crate::mechanics::plan::layers::{LEAST_DEPTH, layer_count};
use crate::mechanics::shop::range::Range;

/// On a piece that is roughed already, a thinner layer is left to the finishing cut, mm.
const THINNEST_FURTHER_LAYER: f64 = 0.1;
/// A coarse step is cut to size with its last layer, unless the feed would be finer than this,
/// mm/rev.
const CRAWL: f64 = 0.15;
/// A hand is given a layer's diameter in these steps, mm.
const HANDY_FIGURES: [f64; 2] = [1.0, 0.5];

fn needs_roughing(piece: &PlannedPiece) -> bool {
    let left = (piece.diameter - piece.rough_diameter()) / 2.0;
    let is_cut_in_one =
        piece.cut_target.finishes.is_some() && piece.cut_target.finish_allowance == 0.0;
    let room = DEEPEST_FINISH - piece.cut_target.finish_allowance - piece.rise() / 2.0;
    let least = if is_cut_in_one {
        SAME_SIZE
    } else if piece.surfaces.expected.is_some() {
        THINNEST_FURTHER_LAYER
    } else {
        room.clamp(LEAST_DEPTH, THINNEST_LAYER)
    };
    left > least
}

/// The diameter that the next layer goes down to: the largest that costs no piece a further pass,
/// with the passes made even. Nothing goes below `floor` yet.
fn next_level(pending: &[PlannedPiece], floor: f64, depth: f64, shop: &Workshop) -> f64 {
    let top = extent(pending.iter().map(|piece| piece.diameter)).1;
    let ends = || {
        pending
            .iter()
            .map(|piece| piece.rough_diameter().max(floor))
    };
    let lowest = extent(ends()).0;
    if shop.locks.rough_depth.is_some() {
        return round_to(top - 2.0 * depth, 3).max(lowest);
    }
    let passes = |floor: f64| layer_count((top - floor) / 2.0, depth).max(1) as f64;
    let even = top - (top - lowest) / passes(lowest);
    let needed = ends().map(|end| end + (passes(end) - 1.0) * 2.0 * depth);
    let level = needed.fold(even, f64::min);
    // A round figure for the dial, and by hand a rounder one if the layer is then not too deep.
    let round = |grid: f64| round_to((level / grid + 1e-6).floor() * grid, 1).max(lowest);
    let grids = if shop.lathe().cnc {
        &[][..]
    } else {
        &HANDY_FIGURES
    };
    let handy = grids
        .iter()
        .map(|grid| round(*grid))
        .find(|level| top - level <= 2.0 * depth);
    handy.unwrap_or(round(0.1))
}

/// The greatest diameter that a long stretch is roughed to. A follower's jaws are open where a cut steps
/// up, so all is taken to that diameter before anything goes lower.
fn highest_long_land(pending: &[PlannedPiece]) -> f64 {
    let lands = pending.chunk_by(|a, b| a.rough_diameter() == b.rough_diameter());
    let long = lands
        .filter(|land| land.iter().map(|piece| piece.length()).sum::<f64>() >= WORTH_A_FOLLOWER);
    long.map(|land| land[0].rough_diameter())
        .fold(0.0, f64::max)
}

/// Where a layer leaves a piece; `None` if it passes over it.
fn in_layer(piece: &PlannedPiece, level: f64) -> Option<f64> {
    if !needs_roughing(piece) {
        return None;
    }
    let floor = piece.rough_diameter();
    if level <= floor + SAME_SIZE {
        return Some(floor);
    }
    let enough_for_another = floor + (2.0 * THINNEST_LAYER).min((piece.diameter - floor) / 2.0);
    let down_to = round_to(level.max(enough_for_another), 3);
    (down_to < piece.diameter - 0.05).then_some(down_to)
}

impl RouteBuilder<'_> {
    pub fn rough(&mut self, span: Range) -> Outcome {
        while self.pieces(span).iter().any(needs_roughing) {
            self.chatter_free(|builder| builder.best_layer(span))?;
        }
        Ok(())
    }

    /// From the deepest, for as long as a lighter layer takes metal off faster.
    fn best_layer(&mut self, span: Range) -> Outcome {
        let mut pending = self.pieces(span);
        pending.retain(needs_roughing);
        let floor = if self.follows() {
            highest_long_land(&pending)
        } else {
            0.0
        };
        let mut levels: Vec<f64> = roughing_depths(self.checker.shop, self.follows())
            .into_iter()
            .map(|depth| next_level(&pending, floor, depth, self.checker.shop))
            .collect();
        levels.dedup();

        let metal = |builder: &Self| -> f64 {
            builder
                .pieces(span)
                .iter()
                .map(|piece| piece.diameter * piece.length())
                .sum()
        };
        let mut best: Option<(Self, f64)> = None;
        let mut outcome = Ok(());
        for level in levels {
            let mut trial = self.clone();
            outcome = trial.layer(span, level);
            let rate =
                (metal(self) - metal(&trial)) / (trial.checker.minutes() - self.checker.minutes());
            if best
                .as_ref()
                .is_some_and(|(_, fastest)| outcome.is_err() || rate <= *fastest)
            {
                break;
            }
            if outcome.is_ok() {
                let is_mostly_handling = trial.checker.cutting_time() - self.checker.cutting_time()
                    < trial.checker.handling_time() - self.checker.handling_time();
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
        let finished = |piece: &PlannedPiece| {
            piece.cut_target.finishes.filter(|_| {
                piece.cut_target.finish_allowance == 0.0
                    && level <= piece.rough_diameter() + SAME_SIZE
            })
        };
        let role = |piece: &PlannedPiece| in_layer(piece, level).map(|_| finished(piece));
        let stretches: Vec<(Range, Option<usize>)> = self
            .pieces(span)
            .chunk_by(|a, b| role(a) == role(b))
            .filter_map(|pieces| Some((span_of(pieces), role(&pieces[0])?)))
            .collect();
        for (stretch, finishes) in stretches.into_iter().rev() {
            if let Some(step) = finishes
                && self.finish_in_one(stretch, step)?
            {
                continue;
            }
            if self.pieces(stretch).iter().all(needs_roughing) {
                let down_to =
                    |piece: &PlannedPiece| in_layer(piece, level).unwrap_or(piece.diameter);
                for cut in self.with_few_diameters(stretch, down_to) {
                    self.rough_pass(CutKind::Rough, cut, down_to)?;
                }
            }
        }
        Ok(())
    }

    /// A stretch as cuts that a hand can follow, in the order cut. Parting a cone's stairs would not make
    /// them easier.
    fn with_few_diameters(
        &self,
        stretch: Range,
        down_to: impl Fn(&PlannedPiece) -> f64,
    ) -> Vec<Range> {
        let (shop, pieces) = (self.checker.shop, self.pieces(stretch));
        if shop.lathe().cnc || pieces.iter().any(|piece| piece.slope > 0.0) {
            return vec![stretch];
        }
        let stairs: Vec<Range> = pieces
            .chunk_by(|a, b| down_to(a) == down_to(b))
            .map(span_of)
            .collect();
        let cuts = stairs.rchunks(shop.rules().most_diameters);
        cuts.map(|stairs| Range::of([stairs[0].min, stairs[stairs.len() - 1].max]))
            .collect()
    }

    /// False if the step is better roughed first, in which case its target now says so.
    fn finish_in_one(&mut self, stretch: Range, step: usize) -> Outcome<bool> {
        let mut trial = self.clone();
        let outcome = trial.finishing_pass(stretch, step);
        let is_light = self
            .pieces(stretch)
            .iter()
            .all(|piece| piece.diameter - piece.rough_diameter() <= 2.0 * DEEPEST_FINISH);
        let is_brisk = trial
            .checker
            .last_stroke()
            .is_some_and(|stroke| stroke.feed >= CRAWL);
        if self.checker.shop.max_passes == Some(1) || (outcome.is_ok() && (is_light || is_brisk)) {
            outcome?;
            *self = trial;
            return Ok(true);
        }
        self.leave_for_finishing(
            stretch,
            finishing_depth(self.checker.part, self.checker.shop, step),
        );
        Ok(false)
    }
}
