//! What a steady rest stands on, what room it leaves a tool, and whether a cut needs a rest at all.

use super::review::Review;
use super::sections::Sections;
use super::state::Checker;
use crate::mechanics::job::typed_route::Line;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Outcome, Remark};
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::judge::holding::{loaded_span, outside_the_jaws};
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::allowances::bar_undersize;
use crate::mechanics::shop::holding::{SteadyRest, THINNEST_RESTED};
use crate::mechanics::shop::material::Skin;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::Tool;

/// Checks what a line's steady rest stands on.
pub(super) fn check_rest(checker: &Checker, line: &Line, review: &mut Review) -> Outcome {
    let Some(rest) = checker.rest_of(line) else {
        return Ok(());
    };
    for remark in remarks_on_a_seat(checker, rest) {
        if let Remark::Fault(fault) = remark {
            review.object(fault)?;
        } else {
            review.refuse_for(remark.is_error().then_some(Obstacle::RestRange))?;
            review.remarks.push(remark);
        }
    }
    Ok(())
}

/// All that is to be said of a steady rest at this position.
pub(in crate::mechanics::operation) fn remarks_on_a_seat(
    checker: &Checker,
    rest: f64,
) -> Vec<Remark> {
    let (part, rules, seat) = (
        checker.part,
        checker.shop.rules(),
        checker.workpiece.piece_at(rest),
    );
    let has_a_seat = rest - SteadyRest::HALF_WIDTH >= checker.clamping().held_to
        && seat.diameter >= THINNEST_RESTED
        && checker.workpiece.is_one_cylinder(Range::of([
            rest - SteadyRest::HALF_WIDTH,
            rest + SteadyRest::HALF_WIDTH,
        ]));
    let (depth, needed) = (
        (part.bar - seat.diameter) / 2.0,
        depth_to_clean_up(checker, rest),
    );
    let of_the_surface = match (seat.last_cut, part.skin) {
        (None, Skin::Clean) => Some(Remark::RestOnBar),
        (None, _) => Some(Remark::OfACut(Kind::RestOnSkin.overall())),
        _ if depth < needed - 1e-6 => Some(Remark::ShallowSeat { depth, needed }),
        _ => checker
            .finished_fit(seat)
            .map(|step| Remark::RestOnFit { step }),
    };
    let remarks = [
        (!has_a_seat).then_some(Remark::Fault(Fault::RestHasNoSeat)),
        outside_the_jaws(seat.diameter, rules.steady, rules)
            .map(|kind| Remark::OfACut(kind.overall())),
        of_the_surface,
    ];
    remarks.into_iter().flatten().collect()
}

/// How deep a seat must be to take all of the skin off: the bar's undersize, and its bow there. Held
/// at both ends, a bar runs out most in its middle.
pub(in crate::mechanics::operation) fn depth_to_clean_up(checker: &Checker, position: f64) -> f64 {
    let part = checker.part;
    if part.skin == Skin::Clean {
        return 0.0;
    }
    let along = (position / part.length()).clamp(0.0, 1.0);
    let share = if checker.clamping().scheme.has_tailstock() {
        4.0 * along * (1.0 - along)
    } else {
        along
    };
    let bow = checker.shop.rules().bow / 100.0 * part.length();
    round_to(bar_undersize(part.bar) / 2.0 + share * bow, 2)
}

/// The L/d of the span that a cut lies in, with a steady rest here or with none; 0 for an overhang.
pub(in crate::mechanics::operation) fn slenderness_at(
    checker: &Checker,
    cut: Range,
    steady_rest: Option<f64>,
) -> f64 {
    let origin = checker.clamping().origin();
    let span = loaded_span(
        &Sections::new(checker, None).shape(),
        &checker.holding(steady_rest, false),
        Range::of([cut.min - origin, cut.max - origin]),
    );
    span.map_or(0.0, |(_, slenderness)| slenderness)
}

/// Whether a tool stays clear of a line's steady rest, with its tip anywhere in a span.
pub(super) fn is_clear_of_the_rest(
    checker: &Checker,
    line: &Line,
    span: Range,
    tool: &Tool,
) -> bool {
    checker.rest_of(line).is_none_or(|rest| {
        rest + SteadyRest::HALF_WIDTH + tool.room_ahead() <= span.min
            || span.max + tool.room_behind() <= rest - SteadyRest::HALF_WIDTH
    })
}
