//! The order in which one span of a set-up is cut. What the tool can reach from the far end is
//! roughed and finished first, while the necks ahead of it still have their metal.

use super::builder::RouteBuilder;
use super::legs::Phase;
use super::necks::MOUTH;
use super::sides::LEFT_TO_FINISH;
use super::targets::{CutTarget, PlannedPiece};
use crate::mechanics::job::part::WIDEST_GROOVE;
use crate::mechanics::job::typed_part::Rest;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::{
    BROKEN_EDGE, FINISH, finish_allowance, finishing_depth, is_roughed_to_a_shoulder,
    rough_diameter,
};
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::{Piece, span_of};
use crate::mechanics::pass::limits::DEEPEST_PLUNGE;
use crate::mechanics::shop::range::Range;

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
        let way_in = self
            .leg
            .comes_in_from
            .take()
            .map(|end| Range::of([span.max, end]));
        let necks = self.set_targets(span, way_in.is_some())?;
        if let Some(way_in) = way_in {
            self.targets.set(way_in, self.target_on_the_way_in(way_in));
        }
        let whole = Range::of([span.min, way_in.unwrap_or(span).max]);
        self.rough(whole)?;
        if self.phase != Phase::Roughing {
            self.finish(whole)?;
        }
        for neck in necks {
            if let Some(rest_of_it) = self.open_neck(neck)? {
                self.turn_span(rest_of_it)?;
            }
        }
        Ok(())
    }

    /// An end is cut down with the body, so that a follower's jaws are set close to the centre. The
    /// body's finishing cut does so too, if that leaves the end enough for its own.
    fn target_on_the_way_in(&self, way_in: Range) -> CutTarget {
        let body = self.targets.of(self.workpiece().piece_at(way_in.min));
        let is_lower =
            |piece: &Piece| piece.largest_target() + LEFT_TO_FINISH <= body.cut_target.down_to;
        if body.slope == 0.0 && self.workpiece().within(way_in).iter().all(is_lower) {
            body.cut_target
        } else {
            CutTarget::roughing(body.rough_diameter())
        }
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
        let is_fine =
            spec.is_within(11) || spec.has_fine_ra() || part.steps[step].left_for.is_some();
        let is_wary = is_fine
            || spec.size.is_thread()
            || self.rest != Rest::Without
            || shop.locks.finish_depth.is_some();
        let needs_its_own = spec.size_to.is_some()
            || self.phase != Phase::Whole
            || (is_wary && shop.max_passes != Some(1));
        CutTarget {
            down_to: piece.target,
            finishes: Some(step),
            finish_allowance: if is_roughed_to_a_shoulder(shop, piece) {
                (rough_diameter(part, shop, piece) - piece.largest_target()) / 2.0
            } else if needs_its_own {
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
    /// the spans that lie too far below a ridge for a turning tool to be fed into. With a way in,
    /// what lies behind the span will be cut down with it.
    fn set_targets(&mut self, span: Range, has_a_way_in: bool) -> Outcome<Vec<Range>> {
        let behind = self
            .workpiece()
            .within(Range::of([span.max, span.max + MOUTH]));
        let standing = behind.iter().filter(|_| !has_a_way_in);
        let diameter = extent(standing.map(|piece| piece.diameter - piece.rise())).1;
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
            if self.leg.runs_on_past.is_some_and(|edge| step.max <= edge) {
                let target = ridge
                    .cut_target
                    .unwrap_or(CutTarget::roughing(ridge.rough_diameter));
                self.targets.set(step, target);
                continue;
            }
            if outer.slope > STEEPEST_FALL {
                return Err(Failure::of(outer.step, Reason::ConeOutOfReach));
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
                && neck.max - neck.min <= WIDEST_GROOVE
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
}
