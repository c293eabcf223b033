//! A neck: metal that a larger step hides from a tool coming from the far end. A groove opens it,
//! widely enough for a turning tool to go on from there.

use super::builder::RouteBuilder;
use super::legs::Phase;
use super::targets::CutTarget;
use crate::mechanics::job::part::WIDEST_GROOVE;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::allowance::rough_diameter;
use crate::mechanics::operation::checker::groove::grooving_tool;
use crate::mechanics::operation::checker::turning::leaves_a_flat;
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::{Piece, span_of};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

// Rules of thumb.
/// The width of a groove that a turning tool fits into, mm.
pub(super) const MOUTH: f64 = HEEL + 2.0;
/// What plunging leaves for the grooving tool to skim along the floor, mm.
const SKIM: f64 = 0.15;
/// A shorter end of a piece is grooved with the mouth, and not left for a cut of its own, mm.
const SHORTEST_LEFT: f64 = 3.0;
/// The least that a grooving tool travels to skim a floor, mm.
const SHORTEST_SKIM: f64 = 0.1;

impl RouteBuilder<'_> {
    /// Grooves the neck's mouth. Gives what is left of the neck, if anything is. A groove waits for
    /// the finishing.
    pub fn open_neck(&mut self, neck: Range) -> Outcome<Option<Range>> {
        if self.phase == Phase::Roughing && neck.max - neck.min <= WIDEST_GROOVE {
            return Ok(None);
        }
        let mut inner = if neck.max - neck.min <= WIDEST_GROOVE {
            neck.min
        } else {
            neck.max - MOUTH
        };
        // Neither a groove nor a cut of a hair's breadth is worth making.
        let piece = self.checker.workpiece.piece_behind(inner);
        if inner - piece.start < SHORTEST_LEFT {
            inner = piece.start;
        }
        self.checker.workpiece.split_at(inner);
        let steps = self
            .checker
            .workpiece
            .within(Range {
                min: inner,
                max: neck.max,
            })
            .chunk_by(|a, b| a.step == b.step);
        let floors: Vec<(Range, usize)> = steps
            .filter_map(|pieces| Some((span_of(pieces), pieces[0].step?)))
            .collect();
        for (span, step) in floors.into_iter().rev() {
            self.make_floor(span, step)?;
        }
        Ok((inner > neck.min).then_some(Range {
            min: neck.min,
            max: inner,
        }))
    }

    /// Plunged to size if that is good enough, and else plunged and then skimmed.
    fn make_floor(&mut self, span: Range, step: usize) -> Outcome {
        let pieces = self.checker.workpiece.within(span).to_vec();
        let Some(spec) = &self.checker.part.steps[step].turned else {
            return Ok(());
        };
        if pieces.iter().any(|piece| piece.slope > 0.0) {
            return Err(Failure::of(Some(step), Reason::ConeOutOfReach));
        }
        if self.phase == Phase::Roughing {
            let down_to = rough_diameter(self.checker.part, self.checker.shop, &pieces[0]);
            let has_metal = pieces
                .iter()
                .any(|piece| piece.diameter > down_to + 2.0 * SKIM);
            return if has_metal {
                self.groove(span, step, Some(down_to))
            } else {
                Ok(())
            };
        }
        let tool = grooving_tool(&self.checker, span);
        let width = self.checker.shop.cutters[tool].width().unwrap_or_default();
        let is_cone = self.checker.part.steps[step].is_cone();
        let room = self
            .checker
            .workpiece
            .wall_behind(span.max, pieces[pieces.len() - 1].target)
            - width;
        if leaves_a_flat(&self.checker, span, room) {
            return Err(Failure::of(Some(step), Reason::ConeOutOfReach));
        }
        let can_be_skimmed = room > span.min + SHORTEST_SKIM;
        if !is_cone && (!spec.is_within(10) || !can_be_skimmed) {
            let outcome = self.groove(span, step, None);
            if outcome.is_ok() || !can_be_skimmed {
                return outcome;
            }
        }

        let one_floor = |a: &Piece, b: &Piece| a.target == b.target;
        for floor in pieces.chunk_by(one_floor).rev() {
            let mut down_to = round_to(floor[0].largest_target() + 2.0 * SKIM, 1);
            // In a line, the nominal diameter stands for the finished size.
            if down_to == spec.size.nominal {
                down_to = round_to(down_to + 0.1, 1);
            }
            if floor.iter().any(|piece| piece.diameter > down_to) {
                self.groove(span_of(floor), step, Some(down_to))?;
            }
        }
        self.set_each_target(span, |_, piece| CutTarget {
            down_to: piece.target,
            finishes: Some(step),
            finish_allowance: SKIM,
        });
        let skim = Line {
            tool: Some(tool + 1),
            ..self.line_for_step(CutKind::Finish, step, span)
        };
        self.chatter_free(|builder| builder.turn(&skim, span))
    }

    /// With no diameter, to the step's size.
    fn groove(&mut self, span: Range, step: usize, diameter: Option<f64>) -> Outcome {
        let line = Line {
            diameter,
            ..self.line_for_step(CutKind::Groove, step, span)
        };
        self.plunge(&line, span)
    }
}
