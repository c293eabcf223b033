//! A route while it is being planned. Each line is put to the checker, and is kept if that finds it
//! sound. A choice is tried on a clone, which is kept if it does well.

use super::methods::Why;
use super::targets::{CutTargets, PlannedPiece};
use crate::mechanics::job::end::End;
use crate::mechanics::job::typed_route::{CutKind, Line, Stair};
use crate::mechanics::operation::allowance::WORTH_A_REST;
use crate::mechanics::operation::checker::choices::{has_a_square_tool, with_best_tool};
use crate::mechanics::operation::checker::holding::clamp;
use crate::mechanics::operation::checker::lines::try_line;
use crate::mechanics::operation::checker::review::Conditions;
use crate::mechanics::operation::checker::state::Checker;
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::{Piece, Workpiece};
use crate::mechanics::plan::obstacle::Obstacle;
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
    /// Where the next lines have their steady rest.
    pub steady_rest: Option<f64>,
    /// The edge past which the first side's cuts only run on, over metal that the second side will
    /// take.
    pub runs_on_past: Option<f64>,
}

impl<'a> RouteBuilder<'a> {
    pub fn workpiece(&self) -> &Workpiece {
        &self.checker.workpiece
    }

    pub fn pieces(&self, span: Range) -> Vec<PlannedPiece<'_>> {
        let pieces = self.workpiece().within(span).iter();
        pieces.map(|piece| self.targets.of(piece)).collect()
    }

    pub fn has_a_rest(&self) -> bool {
        self.checker.has_follower || self.steady_rest.is_some()
    }

    pub fn turn_to(&mut self, headstock: End) {
        self.checker.workpiece.turn_to(headstock);
    }

    pub fn clamp(&mut self, scheme: Scheme, held_to: f64, why: Why) {
        let spindle = self.checker.shop.spindle.clone();
        clamp(&mut self.checker, scheme, held_to, spindle);
        self.whys.push(why);
        self.targets = CutTargets::default();
        self.steady_rest = None;
        self.runs_on_past = None;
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

    fn on_drawing(&self, position: f64) -> f64 {
        self.checker.clamping().on_drawing(position)
    }

    /// A line that says only its kind, and where the steady rest stands.
    pub fn line(&self, kind: CutKind) -> Line {
        Line {
            steady_rest: self.steady_rest.map(|rest| self.on_drawing(rest)),
            ..Line::of(kind)
        }
    }

    /// It names positions only where its span is not its step's, so that it follows the drawing.
    pub fn line_for_step(&self, kind: CutKind, step: usize, span: Range) -> Line {
        let own = self.workpiece().span_of_step(step).unwrap_or(span);
        Line {
            step: Some(step + 1),
            from: (span.max != own.max).then(|| self.on_drawing(span.max)),
            to: (span.min != own.min).then(|| self.on_drawing(span.min)),
            ..self.line(kind)
        }
    }

    fn ask(&self, checker: &mut Checker<'a>, line: &Line) -> Outcome {
        let conditions = Conditions {
            chatter_margin: self.margin,
            rough_diameter: &|piece: &Piece| self.targets.of(piece).rough_diameter(),
            wants_square_shoulders: has_a_square_tool(checker),
        };
        try_line(checker, line, conditions)
    }

    /// Adds a line that feeds its tool straight in.
    pub fn plunge(&mut self, line: &Line) -> Outcome {
        let mut trial = self.checker.clone();
        self.ask(&mut trial, line)?;
        self.checker = trial;
        Ok(())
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
            ..self.line(kind)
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
            return Err(Failure {
                step: line
                    .step_index()
                    .or(pieces.iter().rev().find_map(|piece| piece.step)),
                reason: Reason::TooManyPasses,
            });
        }
        let attempt = |trial: &mut Checker<'a>, cutter: usize| {
            let tool = Some(cutter + 1);
            self.with_or_without_follower(
                trial,
                Line {
                    tool,
                    ..line.clone()
                },
                span,
            )
        };
        self.checker = with_best_tool(&self.checker, line.tool_index(), attempt)?;
        Ok(())
    }

    /// Where the method has a follower rest, a long cut is tried with it first, and a short one without.
    fn with_or_without_follower(
        &self,
        checker: &mut Checker<'a>,
        mut line: Line,
        span: Range,
    ) -> Outcome {
        if !checker.has_follower {
            return self.ask(checker, &line);
        }
        line.follower_rest = span.max - span.min >= WORTH_A_REST;
        let before = checker.clone();
        let Err(first) = self.ask(checker, &line) else {
            return Ok(());
        };
        *checker = before;
        line.follower_rest = !line.follower_rest;
        let is_blocked = first.reason == Reason::OfACut(Obstacle::FollowerRest);
        self.ask(checker, &line)
            .map_err(|second| if is_blocked { second } else { first })
    }
}
