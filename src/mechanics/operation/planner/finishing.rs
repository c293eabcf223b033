//! The finishing cuts of one span, and what is tried where one fails.

use super::builder::RouteBuilder;
use super::targets::{self, PlannedPiece};
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::WORTH_A_FOLLOWER;
use crate::mechanics::operation::finding::Outcome;
use crate::mechanics::operation::workpiece::SAME_SIZE;
use crate::mechanics::pass::limits::DEEPEST_FINISH;
use crate::mechanics::shop::range::Range;

// Rules of thumb, mm.
/// The depth of a finishing cut that is tried when the usual one fails.
const LIGHTEST_FINISH: f64 = 0.13;
/// On the diameter: the least metal that is shared between that cut and a semi-finishing one.
const ENOUGH_FOR_TWO: f64 = 3.4 * LIGHTEST_FINISH;
/// The length of a band that a follower's jaws are set on before its cut begins.
const STARTING_BAND: f64 = 30.0;
/// The depths that a cone is tried in where it is cut from a shoulder, square to its surface.
const CONE_LAYERS: [f64; 3] = [1.5, 0.8, 0.4];

impl RouteBuilder<'_> {
    /// The thickest steps first, but never one that the tool would have to enter from a higher
    /// surface.
    pub fn finish(&mut self, span: Range) -> Outcome {
        let due = |piece: &PlannedPiece| {
            let target = piece.cut_target;
            target
                .finishes
                .filter(|_| piece.diameter > target.down_to + SAME_SIZE)
        };
        let stretches: Vec<(Range, usize)> = self
            .pieces(span)
            .chunk_by(|a, b| due(a) == due(b))
            .filter_map(|pieces| Some((targets::span_of(pieces), due(&pieces[0])?)))
            .collect();
        let mut waiting = Vec::new();
        for (stretch, step) in stretches {
            waiting.push((stretch, step));
            let entry = self.targets.of(self.workpiece().piece_at(stretch.max));
            let behind = self.targets.of(self.workpiece().piece_behind(stretch.max));
            if stretch.max < span.max
                && due(&behind).is_some()
                && behind.diameter > entry.cut_target.down_to
            {
                continue;
            }
            while let Some((stretch, step)) = waiting.pop() {
                self.chatter_free(|builder| builder.finish_stretch(stretch, step))?;
            }
        }
        Ok(())
    }

    /// A follower's jaws are open for the first length of a cut. If the cut fails with that, a band is
    /// finished first for them to stand on.
    fn finish_stretch(&mut self, stretch: Range, step: usize) -> Outcome {
        let mut at_one_go = self.clone();
        let Err(failure) = at_one_go.finish_in_full(stretch, step) else {
            *self = at_one_go;
            return Ok(());
        };
        let joint = stretch.max - STARTING_BAND;
        if !self.follows() || joint - stretch.min < WORTH_A_FOLLOWER {
            return Err(failure);
        }
        self.checker.workpiece.split_at(joint);
        [
            Range::of([joint, stretch.max]),
            Range::of([stretch.min, joint]),
        ]
        .into_iter()
        .try_for_each(|part| self.finish_in_full(part, step))
        .map_err(|_| failure)
    }

    /// In one cut, or else with a semi-finishing cut before it.
    fn finish_in_full(&mut self, stretch: Range, step: usize) -> Outcome {
        let has_a_shoulder = |piece: &PlannedPiece| {
            piece.slope != 0.0 && piece.diameter - piece.cut_target.down_to > 2.0 * DEEPEST_FINISH
        };
        if self.pieces(stretch).iter().any(has_a_shoulder) {
            return self.cut_cone_in_layers(stretch, step);
        }
        let Err(failure) = self.finishing_pass(stretch, step) else {
            return Ok(());
        };
        let has_room = |piece: &PlannedPiece| {
            piece.slope == 0.0 && piece.diameter - piece.cut_target.down_to >= ENOUGH_FOR_TWO
        };
        if self.checker.shop.locks.finish_depth.is_some()
            || !self.pieces(stretch).iter().all(has_room)
        {
            return Err(failure);
        }
        self.leave_for_finishing(stretch, LIGHTEST_FINISH);
        self.rough_pass(CutKind::Rough, stretch, |piece| piece.rough_diameter())
            .and_then(|()| self.finishing_pass(stretch, step))
            .map_err(|_| failure)
    }

    /// With the top slide, in the deepest layers that hold its size.
    fn cut_cone_in_layers(&mut self, stretch: Range, step: usize) -> Outcome {
        let line = self.line_for_step(CutKind::Finish, step, stretch);
        let mut outcome = Ok(());
        let slope = extent(self.pieces(stretch).iter().map(|piece| piece.slope.abs())).1;
        for layer in CONE_LAYERS {
            let depth = Some(round_to(layer * (slope / 2.0).hypot(1.0), 1));
            outcome = self.turn(
                &Line {
                    depth,
                    ..line.clone()
                },
                stretch,
            );
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }
}
