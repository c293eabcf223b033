//! A groove, cut in as many plunges as its width takes.

use super::plunge::Plunge;
use super::removal::Removal;
use super::review::Review;
use super::state::Checker;
use crate::mechanics::job::cutters::Purpose;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::{extent, round_to, spaced};
use crate::mechanics::operation::checked::PlungeCut;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::Outcome;
use crate::mechanics::operation::workpiece::LastCut;
use crate::mechanics::shop::range::Range;

/// Each plunge after the first takes this share of the tool's width. A rule of thumb.
const STEP_OVER: f64 = 0.85;

/// The widest blade that can cut a span to a diameter. It may reach on behind the span, up to a wall
/// or to metal of the same step that the line does not name.
fn room_for_a_blade(checker: &Checker, span: Range, down_to: f64) -> f64 {
    let workpiece = &checker.workpiece;
    let step = workpiece.piece_at(span.max).step;
    let behind = workpiece.within(Range::of([span.max, f64::INFINITY]));
    let unnamed = behind
        .iter()
        .find(|piece| piece.step == step && piece.diameter > down_to)
        .map_or(f64::INFINITY, |piece| piece.start.max(span.max));
    workpiece.wall_behind(span.max, down_to).min(unnamed) - span.min + 1e-6
}

/// The widest grooving tool that has room in a span, and else the narrowest.
pub(in crate::mechanics::operation) fn grooving_tool(checker: &Checker, span: Range) -> usize {
    let floor = checker.workpiece.piece_at(span.max).target_at(span.max);
    let room = room_for_a_blade(checker, span, floor);
    let mut narrowest = None;
    for (index, cutter) in checker.shop.cutters.iter().enumerate() {
        if let Purpose::Grooving { width } = cutter.purpose {
            if width <= room {
                return index;
            }
            narrowest = Some(index);
        }
    }
    narrowest.expect("a workshop has a grooving tool")
}

pub(super) fn run(
    checker: &mut Checker,
    line: &Line,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    let removal = Removal::of_line(checker, line, review);
    let Some(mut removal) = removal.filter(|removal| !removal.in_metal(checker).is_empty()) else {
        return review.object(Fault::NothingToCut);
    };
    review.blamed = removal.step;
    // A groove has one floor.
    let (span, down_to) = (removal.span, extent(removal.down_to.iter().copied()).1);
    removal.down_to.fill(down_to);
    removal.check_sizes(checker, review)?;
    let width = checker.shop.cutters[cutter].width().unwrap_or_default();
    let outer = extent(removal.pieces(checker).map(|(piece, _)| piece.diameter)).1;
    let room = room_for_a_blade(checker, span, down_to);
    review.object_if(width > room, Fault::NeckTooNarrow)?;
    check_reach(checker, cutter, (outer - down_to) / 2.0, review)?;
    if down_to >= outer {
        return review.object(Fault::NothingToCut);
    }
    if removal.cuts_through(checker, review)? {
        return Ok(());
    }

    let first = (span.max - width).max(span.min);
    let further = ((first - span.min) / (STEP_OVER * width) - 1e-6)
        .ceil()
        .max(0.0) as usize;
    let tips = spaced(first, span.min, further).map(|tip| round_to(tip, 6));
    let plunge = Plunge {
        cutter,
        step: removal.step,
        span,
        down_to,
        cut: PlungeCut::new(outer, down_to, width, tips.collect()),
        spec: removal.spec(checker),
    };
    plunge.check_room(checker, line, review)?;
    let settled = plunge.settle(checker, line, review)?;
    let number = checker.line_number();
    for piece in checker.workpiece.within_mut(span) {
        if piece.diameter > down_to {
            piece.diameter = down_to;
            piece.last_cut = Some(LastCut {
                line: number,
                kind: CutKind::Groove,
                is_to_size: removal.is_to_size && piece.step == removal.step,
                result: settled.result,
            });
        }
        piece.surfaces = Default::default();
        piece.passes = 0;
    }
    plunge.record(checker, line, settled);
    Ok(())
}

/// Objects to a slot that is deeper than a grooving or a parting tool reaches.
pub(super) fn check_reach(
    checker: &Checker,
    cutter: usize,
    depth: f64,
    review: &mut Review,
) -> Outcome {
    let reach = checker.shop.cutters[cutter].deepest_plunge();
    review.object_if(depth > reach, Fault::PlungeTooDeep { depth, reach })
}
