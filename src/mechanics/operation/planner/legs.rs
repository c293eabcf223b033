//! A part that is turned end for end, divided into legs. A leg is a span that is cut in one holding,
//! with one kind of support.

use super::sides;
use crate::mechanics::job::end::End;
use crate::mechanics::job::typed_part::Rest;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::workpiece::Workpiece;
use crate::mechanics::shop::range::Range;

/// What is done to a leg.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Roughing and finishing at one go.
    Whole,
    /// Each an operation of its own.
    Roughing,
    Finishing,
}

/// Positions run from its own end at the headstock.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub headstock: End,
    pub span: Range,
    /// The edge past which its cuts only run on, over metal that another leg will take.
    pub runs_on_past: Option<f64>,
    /// Its cuts come in over an end that another leg will turn, up to this position.
    pub comes_in_from: Option<f64>,
    /// It is the short steps beyond a long body.
    pub is_an_end: bool,
}

impl Leg {
    pub fn of(headstock: End, span: Range) -> Self {
        Self {
            headstock,
            span,
            runs_on_past: None,
            comes_in_from: None,
            is_an_end: false,
        }
    }

    /// Its long steps, which a follower rest backs, and then the short ones beyond them.
    fn body_and_end(self, workpiece: &Workpiece) -> Vec<Self> {
        let own = Range::of([self.runs_on_past.unwrap_or(self.span.min), self.span.max]);
        let edge = sides::end_of_the_body(workpiece, own);
        let end = Self {
            is_an_end: true,
            ..Self::of(self.headstock, Range::of([edge, own.max]))
        };
        let body = Self {
            span: Range::of([self.span.min, edge]),
            comes_in_from: Some(own.max),
            ..self
        };
        if edge == own.min {
            vec![Self {
                is_an_end: true,
                ..self
            }]
        } else if edge == own.max {
            vec![self]
        } else {
            vec![body, end]
        }
    }
}

/// The legs of a part, in the order that they are roughed.
pub(super) struct Legs {
    pub all: Vec<Leg>,
    /// Where the first side ends and the second begins, from the first's headstock.
    pub divide: f64,
}

impl Legs {
    /// `workpiece` lies as it does for the first side, which the carriage reaches this far along. `None` if
    /// a steady rest is wanted and has no place near the middle.
    pub fn new(workpiece: &Workpiece, rest: Rest, travel: f64) -> Option<Self> {
        let (length, headstock) = (workpiece.length, workpiece.headstock);
        let mut divide = sides::divide(workpiece, travel);
        let mut stop = divide;
        if rest == Rest::Steady {
            sides::RestedSide { stop, divide } = sides::divide_at_a_rest(workpiece, divide)?;
        }
        let first = Leg {
            runs_on_past: Some(divide),
            ..Leg::of(
                headstock,
                Range::of([sides::run_on(workpiece, divide), length]),
            )
        };
        let second = Leg::of(
            headstock.other(),
            Range::of([round_to(length - divide, 6), length]),
        );
        let all = match rest {
            Rest::Follower => {
                let mut turned_round = workpiece.clone();
                turned_round.turn_to(second.headstock);
                let mut sides = [
                    first.body_and_end(workpiece),
                    second.body_and_end(&turned_round),
                ];
                // A body goes first, as an end needs a turned surface for its rest or for the jaws.
                sides.sort_by_key(|legs| legs[0].is_an_end);
                sides.concat()
            }
            // The rest moves onto the far half once that is cut, so it is never in a cut's way.
            Rest::Steady if stop > divide => vec![
                Leg::of(headstock, Range::of([stop, length])),
                Leg {
                    span: Range::of([first.span.min, stop]),
                    ..first
                },
                second,
            ],
            _ => vec![first, second],
        };
        Some(Self { all, divide })
    }

    /// A slender body is finished last, so that no jaw and no steady rest goes on it afterwards.
    pub fn in_order(&self, phase: Phase, rest: Rest) -> Vec<Leg> {
        let mut legs = self.all.clone();
        if phase == Phase::Finishing && rest == Rest::Follower {
            legs.reverse();
            for leg in &mut legs {
                leg.comes_in_from = None;
            }
        }
        legs
    }
}
