//! Which rest each line gets, and where a steady rest stands.

use super::builder::RouteBuilder;
use crate::mechanics::job::typed_part::Rest;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::operation::allowance::WORTH_A_FOLLOWER;
use crate::mechanics::operation::checker::rests::{remarks_on_a_seat, slenderness_at};
use crate::mechanics::operation::checker::state::Checker;
use crate::mechanics::operation::finding::{Failure, Outcome, Reason, Remark};
use crate::mechanics::operation::workpiece::{Piece, span_of};
use crate::mechanics::pass::finding::Severity;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::holding::SteadyRest;
use crate::mechanics::shop::range::Range;

/// From the middle of a steady rest to the end of a cut, or to the jaws, mm. A rule of thumb.
const BESIDE_A_REST: f64 = 20.0;
/// From the middle of a steady rest to the edge of its seat, mm.
const FROM_THE_EDGE: f64 = SteadyRest::HALF_WIDTH + 2.0;

#[derive(Clone, Copy, PartialEq)]
enum Support {
    /// The steady rest, left where it stands.
    Standing,
    /// The steady rest, set anew.
    Steady,
    Follower,
    None,
}

/// What is wrong with a place for a steady rest. They compare in this order, so the worst is first.
#[derive(PartialEq, PartialOrd)]
struct SeatFlaws {
    leaves_a_long_span: bool,
    risks: usize,
    /// Such as that it is a finished fit.
    notes: usize,
    slenderness: f64,
}

/// Whether a rest would spare a line this remark.
fn calls_for_a_rest(remark: &Remark) -> bool {
    remark.lacks_support() || matches!(remark, Remark::PlungeBends { .. })
}

/// Whether a rest cannot be set for a line at all, whatever the feed and the speed.
fn is_ruled_out(failure: Failure) -> bool {
    matches!(
        failure.reason,
        Reason::OfACut(Obstacle::FollowerRest | Obstacle::SteadyRest | Obstacle::RestRange)
    )
}

impl<'a> RouteBuilder<'a> {
    /// Whether the long cuts of this leg have the follower rest.
    pub fn follows(&self) -> bool {
        self.rest == Rest::Follower && !self.leg.is_an_end
    }

    fn has_a_steady_rest(&self) -> bool {
        let shop = self.checker.shop;
        self.rest != Rest::Without
            && shop.rests.contains(&Rest::Steady)
            && shop.locks.rest != Some(Rest::Follower)
    }

    /// Whether a cut lies in a span that is well too long, with a steady rest here or with none.
    pub fn is_unsupported(&self, cut: Range, steady_rest: Option<f64>) -> bool {
        let rules = self.checker.shop.rules();
        rules.is_well_above(
            slenderness_at(&self.checker, cut, steady_rest),
            rules.slender,
        )
    }

    /// In the order that they are tried, which is that of their cost.
    fn supports_for(&self, kind: CutKind, span: Range) -> Vec<Support> {
        let is_rested =
            self.rest != Rest::Without && self.checker.clamping().scheme.has_tailstock();
        if !is_rested || kind == CutKind::RestSeat {
            return vec![Support::None];
        }
        if !kind.is_turning() {
            return vec![Support::Standing, Support::None, Support::Steady];
        }
        let is_long = span.max - span.min >= WORTH_A_FOLLOWER;
        let needs_none = self.rest == Rest::Follower && !self.is_unsupported(span, None);
        let supports = [
            Some(Support::Standing),
            (self.follows() && is_long).then_some(Support::Follower),
            needs_none.then_some(Support::None),
            Some(Support::Steady),
            (self.rest == Rest::Follower && !self.follows() && is_long)
                .then_some(Support::Follower),
        ];
        supports.into_iter().flatten().collect()
    }

    /// Adds a line with the first support that leaves it well held, or else with the first that it can
    /// be run with. It goes without a rest that it needs only if none can be set. `run` gives the checker
    /// once it has run a line.
    pub fn add_supported(
        &mut self,
        line: &Line,
        span: Range,
        run: impl Fn(&Self, &Line) -> Outcome<Checker<'a>>,
    ) -> Outcome {
        let run_with = |steady_rest: Option<f64>, follower_rest: bool| {
            let line = Line {
                steady_rest: steady_rest.map(|rest| self.on_drawing(rest)),
                follower_rest,
                ..line.clone()
            };
            run(self, &line).map(|checker| (checker, steady_rest))
        };
        let (mut done, mut failure) = (None, None);
        for support in self.supports_for(line.kind, span) {
            let outcome = match support {
                Support::Standing => self
                    .standing_rest(span)
                    .map(|rest| run_with(Some(rest), false)),
                Support::Steady => self
                    .place_for_a_rest(span)
                    .filter(|&place| Some(place) != self.standing_rest(span))
                    .map(|place| run_with(Some(place), false)),
                Support::Follower => Some(run_with(None, true)),
                Support::None => Some(run_with(None, false)),
            };
            match outcome {
                Some(Ok(sound)) if !sound.0.latest_remarks().any(calls_for_a_rest) => {
                    done = Some(sound);
                    break;
                }
                Some(Ok(doubtful)) => done = done.or(Some(doubtful)),
                Some(Err(refused)) if !is_ruled_out(refused) => failure = failure.or(Some(refused)),
                _ => {}
            }
        }
        (self.checker, self.steady_rest) = match (done, failure) {
            (Some((checker, _)), Some(failure))
                if checker.latest_remarks().any(Remark::lacks_support) =>
            {
                return Err(failure);
            }
            (Some(done), _) => done,
            (None, Some(failure)) => return Err(failure),
            (None, None) => run_with(None, false)?,
        };
        Ok(())
    }

    /// Where the steady rest stands, if it is clear of this cut and of the carriage's way to it.
    pub fn standing_rest(&self, cut: Range) -> Option<f64> {
        let (rest, tool) = (self.steady_rest?, self.checker.last_stroke()?.to);
        let swept = Range::of([cut.min - BESIDE_A_REST, cut.max + BESIDE_A_REST, tool]);
        (rest <= swept.min || swept.max <= rest).then_some(rest)
    }

    /// A place that is clear of the whole leg, so that the rest may stay; or else clear of this cut.
    fn place_for_a_rest(&self, cut: Range) -> Option<f64> {
        if !self.has_a_steady_rest() {
            return None;
        }
        let leg = Range::of([self.leg.span.min, self.leg.span.max, cut.min, cut.max]);
        let for_the_leg = self
            .best_place(leg, cut)
            .filter(|(_, flaws)| !flaws.leaves_a_long_span);
        let (place, _) = for_the_leg.or_else(|| self.best_place(cut, cut))?;
        Some(place)
    }

    /// The best place for a cut that is clear of a span, on a surface that has been turned or that stays
    /// as the bar is.
    fn best_place(&self, clear_of: Range, cut: Range) -> Option<(f64, SeatFlaws)> {
        let (checker, workpiece) = (&self.checker, self.workpiece());
        let is_level = |a: &Piece, b: &Piece| {
            a.diameter == b.diameter && a.last_cut.is_some() == b.last_cut.is_some()
        };
        let nearest = checker.clamping().held_to + BESIDE_A_REST;
        let mut places = Vec::new();
        for land in workpiece.pieces.chunk_by(is_level).map(span_of) {
            let (least, greatest) = (
                (land.min + FROM_THE_EDGE).max(nearest),
                land.max - FROM_THE_EDGE,
            );
            let ahead = greatest.min(clear_of.min - BESIDE_A_REST).floor();
            let behind = least.max(clear_of.max + BESIDE_A_REST).ceil();
            places.extend(
                [ahead, behind]
                    .into_iter()
                    .filter(|at| (least..=greatest).contains(at)),
            );
        }
        let with_flaws = |place: f64| {
            let remarks = remarks_on_a_seat(checker, place);
            let count = |severity| {
                remarks
                    .iter()
                    .filter(|one| one.severity() == severity)
                    .count()
            };
            let is_on_skin = workpiece.piece_at(place).last_cut.is_none()
                && !remarks.contains(&Remark::RestOnBar);
            let flaws = SeatFlaws {
                leaves_a_long_span: self.is_unsupported(cut, Some(place)),
                risks: count(Severity::Warning),
                notes: count(Severity::Note),
                slenderness: slenderness_at(checker, cut, Some(place)),
            };
            (count(Severity::Error) == 0 && !is_on_skin).then_some((place, flaws))
        };
        let rated = places.into_iter().filter_map(with_flaws);
        rated.reduce(|best, other| if other.1 < best.1 { other } else { best })
    }
}
