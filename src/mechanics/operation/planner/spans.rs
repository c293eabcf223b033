//! The order in which one span of a set-up is cut. What the tool can reach from the far end is
//! roughed and finished first, while the necks ahead of it still have their metal.

use super::builder::RouteBuilder;
use super::necks::{MOUTH, NARROW};
use super::targets::{self, CutTarget, PlannedPiece};
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::{
    BROKEN_EDGE, FINISH, finish_allowance, finishing_depth,
};
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::{Piece, SAME_SIZE, span_of};
use crate::mechanics::pass::limits::DEEPEST_PLUNGE;
use crate::mechanics::shop::range::Range;

// Rules of thumb, mm.
/// The depth of a finishing cut that is tried when the usual one fails.
const LIGHTEST_FINISH: f64 = 0.13;
/// On the diameter: the least metal that is shared between that cut and a semi-finishing one.
const ENOUGH_FOR_TWO: f64 = 3.4 * LIGHTEST_FINISH;
/// How fast a cone's diameter may fall towards the headstock: 12° a side, which a trailing edge of
/// 15° clears.
const STEEPEST_FALL: f64 = 0.425;

/// The surface just behind the tool, which it would have to be fed in past to cut anything lower.
#[derive(Clone, Copy)]
struct Ridge {
    diameter: f64,
    /// The diameter that a neck ahead of it is roughed to, until a groove opens that neck.
    rough_diameter: f64,
    /// The ridge's own target, if its finishing cut can run on over a narrow neck.
    cut_target: Option<CutTarget>,
}

impl Ridge {
    /// Whether a step whose outer piece this is lies too low for a turning tool to be fed into.
    /// No groove opens a cone, so there the tool is fed in as deep as the judge allows.
    fn hides(&self, outer: &Piece) -> bool {
        let deepest = if outer.slope == 0.0 {
            BROKEN_EDGE
        } else {
            DEEPEST_PLUNGE
        };
        (self.diameter - outer.target_at(outer.end)) / 2.0 > deepest
    }
}

impl RouteBuilder<'_> {
    pub fn turn_span(&mut self, span: Range) -> Outcome {
        self.checker.workpiece.split_at(span.min);
        self.checker.workpiece.split_at(span.max);
        let necks = self.set_targets(span)?;
        self.rough(span)?;
        self.finish(span)?;
        for neck in necks {
            if let Some(rest_of_it) = self.open_neck(neck)? {
                self.turn_span(rest_of_it)?;
            }
        }
        Ok(())
    }

    /// No turner trusts a heavy cut with IT11, Ra 3.2, a thread or a slender shaft, whatever the
    /// sums say.
    fn own_target(&self, piece: &Piece) -> CutTarget {
        let (part, shop) = (self.checker.part, self.checker.shop);
        let turned = piece
            .step
            .and_then(|step| Some((step, part.steps[step].turned.as_ref()?)));
        let Some((step, spec)) = turned else {
            return CutTarget::roughing(piece.diameter);
        };
        let is_fine = spec.is_within(11) || spec.has_fine_ra();
        let is_wary = is_fine
            || spec.size.is_thread()
            || self.has_a_rest()
            || shop.locks.finish_depth.is_some();
        let needs_its_own = spec.size_to.is_some() || (is_wary && shop.max_passes != Some(1));
        CutTarget {
            down_to: piece.target,
            finishes: Some(step),
            finish_allowance: if needs_its_own {
                finish_allowance(
                    shop,
                    piece.largest_target(),
                    finishing_depth(part, shop, step),
                )
            } else {
                0.0
            },
        }
    }

    /// Gives each piece of a span the target that `of` works out for it.
    pub fn set_each_target(&mut self, span: Range, of: impl Fn(&Self, &PlannedPiece) -> CutTarget) {
        let each = |piece: &PlannedPiece| (Range::of([piece.start, piece.end]), of(self, piece));
        let targets: Vec<_> = self.pieces(span).iter().map(each).collect();
        for (own_span, target) in targets {
            self.targets.set(own_span, target);
        }
    }

    pub fn leave_for_finishing(&mut self, span: Range, depth: f64) {
        self.set_each_target(span, |builder, piece| CutTarget {
            finish_allowance: finish_allowance(
                builder.checker.shop,
                piece.cut_target.down_to,
                depth,
            ),
            ..piece.cut_target
        });
    }

    /// Gives each piece its target, step by step from the far end. Returns the necks in that order:
    /// the spans that lie too far below a ridge for a turning tool to be fed into.
    fn set_targets(&mut self, span: Range) -> Outcome<Vec<Range>> {
        let behind = self
            .workpiece()
            .within(Range::of([span.max, span.max + MOUTH]));
        let diameter = extent(behind.iter().map(|piece| piece.diameter - piece.rise())).1;
        let mut ridge = Ridge {
            diameter,
            rough_diameter: diameter,
            cut_target: None,
        };
        let steps = self
            .workpiece()
            .within(span)
            .chunk_by(|a, b| a.step == b.step);
        let steps: Vec<Range> = steps.map(span_of).collect();
        let mut necks: Vec<(Range, Ridge)> = Vec::new();
        for step in steps.into_iter().rev() {
            let pieces = self.workpiece().within(step);
            let (inner, outer) = (pieces[0].clone(), pieces[pieces.len() - 1].clone());
            if self.runs_on_past.is_some_and(|edge| step.max <= edge) {
                let target = ridge
                    .cut_target
                    .unwrap_or(CutTarget::roughing(ridge.rough_diameter));
                self.targets.set(step, target);
                continue;
            }
            if outer.slope > STEEPEST_FALL {
                return Err(Failure {
                    step: outer.step,
                    reason: Reason::ConeOutOfReach,
                });
            }
            let inner_diameter = inner.target_at(inner.start);
            if ridge.hides(&outer) {
                match necks.last_mut() {
                    Some((neck, _)) if neck.min == step.max => neck.min = step.min,
                    _ => necks.push((step, ridge)),
                }
                self.set_each_target(step, |_, piece| {
                    let own = if piece.slope == 0.0 {
                        0.0
                    } else {
                        piece.largest_target() + 2.0 * FINISH
                    };
                    CutTarget::roughing(round_to(ridge.rough_diameter.max(own), 3))
                });
                if inner_diameter > ridge.diameter {
                    ridge = Ridge {
                        diameter: inner_diameter,
                        rough_diameter: inner_diameter + 2.0 * FINISH,
                        cut_target: None,
                    };
                }
                continue;
            }
            self.set_each_target(step, |builder, piece| builder.own_target(piece));
            let inner = self.targets.of(&inner);
            ridge = Ridge {
                diameter: inner_diameter,
                rough_diameter: inner.rough_diameter(),
                cut_target: (inner.slope == 0.0 && inner.cut_target.finishes.is_some())
                    .then_some(inner.cut_target),
            };
        }

        // A ridge's finishing cut runs on over a narrow neck beside it.
        for (neck, ridge) in &necks {
            if let Some(target) = ridge.cut_target
                && neck.max - neck.min <= NARROW
                && self
                    .workpiece()
                    .within(*neck)
                    .iter()
                    .all(|piece| piece.slope == 0.0)
            {
                self.targets.set(*neck, target);
            }
        }
        Ok(necks.into_iter().map(|(neck, _)| neck).collect())
    }

    /// The thickest steps first, but never one that the tool would have to enter from a higher
    /// surface.
    fn finish(&mut self, span: Range) -> Outcome {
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

    /// In one cut, or else with a semi-finishing cut before it.
    fn finish_stretch(&mut self, stretch: Range, step: usize) -> Outcome {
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
}
