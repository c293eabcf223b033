//! The lines that work on an end of the part: facing, centring and parting off.

use super::groove::check_reach;
use super::plunge::Plunge;
use super::review::Review;
use super::state::Checker;
use crate::mechanics::job::typed_route::Line;
use crate::mechanics::numeric::{extent, round_to, spaced};
use crate::mechanics::operation::blank::Blank;
use crate::mechanics::operation::checked::PlungeCut;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::Outcome;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::plan::layers::layer_count;
use crate::mechanics::shop::holding::{THINNEST_CENTRED, centre_mouth};
use crate::mechanics::shop::range::Range;

// Rules of thumb.
/// A centre hole's depth over its mouth.
const DEPTH_PER_MOUTH: f64 = 1.05;
/// A hole whose mouth is under this share of the usual one does not carry the part.
const SMALLEST_MOUTH: f64 = 0.6;
/// An end that does not bear the usual facing takes this many times the passes.
const LIGHT_FACING: usize = 4;
/// The depth of the seat in a tube's bore, and the width of a centre drill's chip, mm.
const BORE_SEAT_DEPTH: f64 = 1.0;
const DRILL_CHIP_WIDTH: f64 = 0.5;

fn plunge(cutter: usize, span: Range, down_to: f64, cut: PlungeCut) -> Plunge<'static> {
    Plunge {
        cutter,
        step: None,
        span,
        down_to,
        cut,
        spec: None,
    }
}

/// What is still to be faced off the far end, mm.
fn surplus(checker: &Checker) -> f64 {
    round_to(
        checker.workpiece.far_end().end - checker.workpiece.length,
        6,
    )
}

fn widest_in(checker: &Checker, span: Range) -> f64 {
    extent(
        checker
            .workpiece
            .within(span)
            .iter()
            .map(|piece| piece.diameter),
    )
    .1
}

fn check_tailstock(checker: &Checker, review: &mut Review) -> Outcome {
    review.object_if(
        checker.clamping().scheme.has_tailstock(),
        Fault::TailstockInTheWay,
    )
}

pub(super) fn face(
    checker: &mut Checker,
    line: &Line,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    let (length, bore, surplus) = (
        checker.workpiece.length,
        checker.part.bore,
        surplus(checker),
    );
    if surplus <= SAME_PLACE {
        return review.object(Fault::NothingToCut);
    }
    check_tailstock(checker, review)?;
    let outer = widest_in(checker, Range::of([length, length + surplus]));
    let in_passes = |count: usize| {
        let tips = spaced(length + surplus, length, count).skip(1);
        let tips = tips.map(|tip| round_to(tip, 6)).collect();
        let cut = PlungeCut::new(outer, bore, surplus / count as f64, tips);
        plunge(cutter, Range::of([length]), bore, cut)
    };
    let usual = layer_count(
        surplus,
        checker.shop.cutters[cutter].system.deepest_for_the_lathe(),
    );
    let plunge = [usual, LIGHT_FACING * usual]
        .map(in_passes)
        .into_iter()
        .find(|plunge| plunge.can_be_made(checker, line))
        .unwrap_or_else(|| in_passes(usual));
    plunge.check_room(checker, line, review)?;
    let settled = plunge.settle(checker, line, review)?;
    checker.wear_on_skin(cutter, Range::of([length, length + surplus]));
    checker
        .workpiece
        .pieces
        .retain(|piece| piece.middle() < length);
    plunge.record(checker, line, settled);
    Ok(())
}

/// Drills a centre hole in the far end. A tube's bore gets a 60° seat instead.
pub(super) fn centre(
    checker: &mut Checker,
    line: &Line,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    let (workpiece, bore) = (&checker.workpiece, checker.part.bore);
    let (length, end) = (workpiece.length, workpiece.headstock.other());
    if checker.centred.contains(&end) {
        return review.object(Fault::NothingToCut);
    }
    check_tailstock(checker, review)?;
    review.object_if(surplus(checker) > SAME_PLACE, Fault::CentredBeforeFacing)?;
    let own = workpiece.piece_at(length).target_at(length);
    // One drill makes both holes, so the thinner end chooses it.
    let thinner = workpiece.piece_behind(0.0).target_at(0.0).min(own);
    let usual = centre_mouth(thinner, bore);
    let mouth = line.diameter.unwrap_or(usual);
    // The tools' clearance from the centre is judged for the largest hole that this end takes.
    let allowed = Range {
        min: round_to(SMALLEST_MOUTH * usual, 2).max(bore),
        max: centre_mouth(own, bore),
    };
    review.blamed = workpiece.piece_at(length).step;
    review.object_if(own < THINNEST_CENTRED, Fault::TooThinToCentre)?;
    review.object_if(!allowed.contains(mouth), Fault::WrongCentreHole { allowed })?;
    let cut = PlungeCut {
        outer: mouth,
        tips: vec![length],
        chip_width: DRILL_CHIP_WIDTH,
        travel: if mouth > bore {
            round_to(DEPTH_PER_MOUTH * mouth, 1)
        } else {
            BORE_SEAT_DEPTH
        },
    };
    let plunge = plunge(cutter, Range::of([length]), mouth, cut);
    let settled = plunge.settle(checker, line, review)?;
    checker.centred.push(end);
    plunge.record(checker, line, settled);
    Ok(())
}

pub(super) fn part_off(
    checker: &mut Checker,
    line: &Line,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    let (Blank::Bar { parting_leaves, .. }, true) = (checker.blank, checker.is_on_the_bar) else {
        return review.object(Fault::NoBarToPartOff);
    };
    check_tailstock(checker, review)?;
    let (width, bore) = (
        checker.shop.cutters[cutter].width().unwrap_or_default(),
        checker.part.bore,
    );
    // A plain negation would make a negative zero of no allowance.
    let end = 0.0 - parting_leaves;
    let span = Range::of([end - width, end]);
    let outer = widest_in(checker, span);
    check_reach(checker, cutter, (outer - bore) / 2.0, review)?;
    let cut = PlungeCut::new(outer, bore, width, vec![span.min]);
    let plunge = plunge(cutter, span, bore, cut);
    plunge.check_room(checker, line, review)?;
    let settled = plunge.settle(checker, line, review)?;
    checker.workpiece.split_at(span.max);
    checker
        .workpiece
        .pieces
        .retain(|piece| piece.middle() > span.max);
    checker.is_on_the_bar = false;
    checker.is_held = false;
    plunge.record(checker, line, settled);
    Ok(())
}
