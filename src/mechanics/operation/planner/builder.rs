//! A route while it is being planned. Each line is put to the checker, and is kept if that finds it
//! sound. A choice is tried on a clone, which is kept if it does well.

use super::legs::{Leg, Phase};
use super::methods::Why;
use super::targets::{CutTargets, PlannedPiece};
use crate::mechanics::job::end::End;
use crate::mechanics::job::typed_part::Rest;
use crate::mechanics::job::typed_route::{CutKind, Line, Stair};
use crate::mechanics::operation::checker::choices::{has_a_square_tool, with_best_tool};
use crate::mechanics::operation::checker::holding::clamp;
use crate::mechanics::operation::checker::lines::try_line;
use crate::mechanics::operation::checker::review::Conditions;
use crate::mechanics::operation::checker::state::Checker;
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::{Piece, Workpiece};
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;

#[derive(Clone)]
pub(super) struct RouteBuilder<'a> {
    pub checker: Checker<'a>,
    /// The chatter margin that a cut is tried at first, and the least that it may have.
    pub wanted_margin: f64,
    pub least_margin: f64,
    /// The margin that cuts are being tried at.
    pub margin: f64,
    /// No usual method has given a route.
    pub is_last_resort: bool,
    /// Why each set-up so far holds the part as it does.
    pub whys: Vec<Why>,
    pub targets: CutTargets,
    pub phase: Phase,
    /// The rest that the method is built on.
    pub rest: Rest,
    /// Where the steady rest now stands.
    pub steady_rest: Option<f64>,
    /// The leg that is being cut.
    pub leg: Leg,
}

impl<'a> RouteBuilder<'a> {
    pub fn workpiece(&self) -> &Workpiece {
        &self.checker.workpiece
    }

    pub fn pieces(&self, span: Range) -> Vec<PlannedPiece<'_>> {
        let pieces = self.workpiece().within(span).iter();
        pieces.map(|piece| self.targets.of(piece)).collect()
    }

    /// A span of all that lies beyond a position.
    pub fn beyond(&self, position: f64) -> Range {
        Range::of([position, self.workpiece().length])
    }

    pub fn turn_to(&mut self, headstock: End) {
        self.checker.workpiece.turn_to(headstock);
    }

    pub fn clamp(&mut self, scheme: Scheme, held_to: f64, why: Why) {
        let spindle = self.checker.shop.spindle.clone();
        clamp(
            &mut self.checker,
            scheme,
            held_to,
            spindle,
            self.phase != Phase::Roughing,
        );
        self.whys.push(why);
        self.targets = CutTargets::default();
        self.steady_rest = None;
    }

    /// Forgets the last set-up if it has had nothing to cut.
    pub fn drop_if_idle(&mut self) {
        if self
            .checker
            .set_ups
            .pop_if(|set_up| set_up.lines.is_empty())
            .is_some()
        {
            self.whys.pop();
        }
    }

    /// Does some work without chatter if it can be done so.
    pub fn chatter_free(&mut self, work: impl Fn(&mut Self) -> Outcome) -> Outcome {
        let mut outcome = self.at_margin(self.wanted_margin, &work);
        if outcome.is_err() && self.least_margin < self.wanted_margin {
            outcome = self.at_margin(self.least_margin, &work);
        }
        *self = outcome?;
        Ok(())
    }

    /// The route with some work done at this chatter margin.
    pub fn at_margin(&self, margin: f64, work: impl Fn(&mut Self) -> Outcome) -> Outcome<Self> {
        let mut trial = Self {
            margin,
            ..self.clone()
        };
        work(&mut trial)?;
        Ok(trial)
    }

    pub fn on_drawing(&self, position: f64) -> f64 {
        self.checker.clamping().on_drawing(position)
    }

    /// It names positions only where its span is not its step's, so that it follows the drawing.
    pub fn line_for_step(&self, kind: CutKind, step: usize, span: Range) -> Line {
        let own = self.workpiece().span_of_step(step).unwrap_or(span);
        Line {
            step: Some(step + 1),
            from: (span.max != own.max).then(|| self.on_drawing(span.max)),
            to: (span.min != own.min).then(|| self.on_drawing(span.min)),
            leave_for: self.checker.part.steps[step].left_for,
            ..Line::of(kind)
        }
    }

    fn ask(&self, checker: &mut Checker<'a>, line: &Line) -> Outcome {
        let conditions = Conditions {
            chatter_margin: self.margin,
            rough_diameter: &|piece: &Piece| self.targets.of(piece).rough_diameter(),
            wants_square_shoulders: has_a_square_tool(checker),
            allows_doubtful_ra: false,
        };
        try_line(checker, line, conditions)
    }

    /// Adds a line that feeds its tool straight in, within this span.
    pub fn plunge(&mut self, line: &Line, span: Range) -> Outcome {
        self.add_supported(line, span, |builder, line| {
            let mut trial = builder.checker.clone();
            builder.ask(&mut trial, line)?;
            Ok(trial)
        })
    }

    /// Adds one pass, which takes each piece of a span to a diameter.
    pub fn rough_pass(
        &mut self,
        kind: CutKind,
        span: Range,
        down_to: impl Fn(&PlannedPiece) -> f64,
    ) -> Outcome {
        let mut stairs: Vec<Stair> = Vec::new();
        for piece in self.pieces(span).iter().rev() {
            let (from, diameter) = (self.on_drawing(piece.end), down_to(piece));
            if stairs.last().is_none_or(|last| last.diameter != diameter) {
                stairs.push(Stair { from, diameter });
            }
        }
        let first = stairs.remove(0);
        let line = Line {
            from: (span.max != self.workpiece().length).then_some(first.from),
            to: Some(self.on_drawing(span.min)),
            diameter: Some(first.diameter),
            stairs,
            ..Line::of(kind)
        };
        self.turn(&line, span)
    }

    pub fn finishing_pass(&mut self, span: Range, step: usize) -> Outcome {
        self.turn(&self.line_for_step(CutKind::Finish, step, span), span)
    }

    /// Adds a line along this span: with its own tool, or else with the best.
    pub fn turn(&mut self, line: &Line, span: Range) -> Outcome {
        let most = self.checker.shop.max_passes.unwrap_or(usize::MAX);
        let pieces = self.workpiece().within(span);
        if line.kind != CutKind::RestSeat && pieces.iter().any(|piece| piece.passes >= most) {
            let entered = pieces.iter().rev().find_map(|piece| piece.step);
            return Err(Failure::of(
                line.step_index().or(entered),
                Reason::TooManyPasses,
            ));
        }
        self.add_supported(line, span, |builder, line| {
            let attempt = |trial: &mut Checker<'a>, cutter: usize| {
                let tool = Some(cutter + 1);
                builder.ask(
                    trial,
                    &Line {
                        tool,
                        ..line.clone()
                    },
                )
            };
            with_best_tool(&builder.checker, line.tool_index(), attempt)
        })
    }
}
