//! Puts the part in the lathe, and checks the jaws, the centres and the steady rest.

use super::grip::{JAW_DEPTH, LEAST_GRIP};
use super::review::Review;
use super::state::Checker;
use crate::mechanics::job::typed_route::Line;
use crate::mechanics::operation::checked::{CheckedSetUp, Clamping};
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Outcome, Remark};
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::pass::rests::SAME_DIAMETER;
use crate::mechanics::shop::holding::{Scheme, SteadyRest, THINNEST_RESTED};
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::Tool;

/// Metal that lies further than this behind the face of the jaws is in the spindle, mm. A rule of
/// thumb.
const CHUCK_DEPTH: f64 = 120.0;

/// Begins a set-up, with the workpiece as it now lies.
pub(in crate::mechanics::operation) fn clamp(
    checker: &mut Checker,
    scheme: Scheme,
    held_to: f64,
    spindle: Drive,
) {
    let workpiece = &mut checker.workpiece;
    workpiece.split_at(held_to);
    // What earlier cuts left was kept against another set-up's Z.
    for piece in &mut workpiece.pieces {
        piece.surfaces = Default::default();
    }
    let is_bar_outermost =
        checker.is_on_the_bar && checker.blank.bar_end() != Some(workpiece.headstock);
    checker.is_held = !is_bar_outermost && held_to > workpiece.pieces[0].start;
    checker.set_ups.push(CheckedSetUp {
        clamping: Clamping {
            headstock: workpiece.headstock,
            scheme,
            held_to,
            length: workpiece.length,
        },
        spindle,
        finds: workpiece.outline(),
        lines: Vec::new(),
        cuts: Vec::new(),
        remarks: Vec::new(),
    });
    if checker.is_held {
        checker.set_up_mut().remarks = remarks_on_the_holding(checker);
    }
}

fn remarks_on_the_holding(checker: &Checker) -> Vec<Remark> {
    let clamping = checker.clamping();
    let on_centres = [
        (!clamping.scheme.has_chuck()).then_some(clamping.headstock),
        clamping
            .scheme
            .has_tailstock()
            .then_some(clamping.headstock.other()),
    ];
    let without_a_hole = on_centres
        .into_iter()
        .flatten()
        .find(|end| !checker.centred.contains(end));
    let faults = [
        without_a_hole.map(|end| Fault::NoCentreHole { end }),
        (!has_a_grip(checker)).then_some(Fault::PoorGrip { least: LEAST_GRIP }),
        too_wide_for_the_spindle(checker),
    ];
    let mut remarks: Vec<Remark> = faults.into_iter().flatten().map(Remark::Fault).collect();
    let gripped = checker.workpiece.piece_at(clamping.held_to);
    remarks.extend(finished_fit(checker, gripped).map(|step| Remark::GripsFit { step }));
    remarks.extend(checker.rear_overhang().map(|length| Remark::BehindSpindle {
        length: (length / 10.0).ceil() * 10.0,
    }));
    remarks
}

/// The jaws close on the widest metal that is in them. That must be a cylinder that reaches their
/// face, as the beam is taken to be held there.
fn has_a_grip(checker: &Checker) -> bool {
    let (workpiece, held_to) = (&checker.workpiece, checker.clamping().held_to);
    let diameter = workpiece.piece_at(held_to).diameter;
    let in_the_jaws = workpiece.within(Range::of([held_to - JAW_DEPTH, held_to]));
    is_one_cylinder(checker, Range::of([held_to - LEAST_GRIP, held_to]))
        && in_the_jaws
            .iter()
            .all(|piece| piece.widest() < diameter + SAME_DIAMETER)
}

fn too_wide_for_the_spindle(checker: &Checker) -> Option<Fault> {
    let clamping = checker.clamping();
    let in_the_spindle = checker.workpiece.within(Range {
        min: f64::NEG_INFINITY,
        max: clamping.held_to - CHUCK_DEPTH,
    });
    let diameter = in_the_spindle.iter().map(Piece::widest).reduce(f64::max)?;
    (clamping.scheme.has_chuck() && !checker.shop.lathe().passes_bar(diameter))
        .then_some(Fault::WiderThanSpindle { diameter })
}

fn is_one_cylinder(checker: &Checker, span: Range) -> bool {
    let pieces = checker.workpiece.within(span);
    let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
        return false;
    };
    let is_like_the_first = |piece: &Piece| {
        piece.is_cylinder() && (piece.diameter - first.diameter).abs() < SAME_DIAMETER
    };
    first.start <= span.min + SAME_PLACE
        && span.max - SAME_PLACE <= last.end
        && pieces.iter().all(is_like_the_first)
}

/// The step of a piece, if that is a fit which the lathe has finished and no grinding will follow.
fn finished_fit(checker: &Checker, piece: &Piece) -> Option<usize> {
    let index = checker.drawn_step(piece)?;
    let step = &checker.part.steps[index];
    (piece.is_cut_to_size() && step.is_fit() && !step.is_ground).then_some(index)
}

/// Checks what a line's steady rest stands on.
pub(super) fn check_rest(checker: &Checker, line: &Line, review: &mut Review) -> Outcome {
    let Some(rest) = checker.rest_of(line) else {
        return Ok(());
    };
    let half = SteadyRest::WIDTH / 2.0;
    let seat = checker.workpiece.piece_at(rest);
    let has_a_seat = rest - half >= checker.clamping().held_to
        && seat.diameter >= THINNEST_RESTED
        && is_one_cylinder(checker, Range::of([rest - half, rest + half]));
    review.object_if(!has_a_seat, Fault::RestHasNoSeat)?;
    if seat.last_cut.is_none() {
        review.remarks.push(Remark::RestOnBar);
    }
    let on_a_fit = finished_fit(checker, seat).map(|step| Remark::RestOnFit { step });
    review.remarks.extend(on_a_fit);
    Ok(())
}

/// Whether a tool stays clear of a line's steady rest, with its tip anywhere in a span.
pub(super) fn is_clear_of_the_rest(
    checker: &Checker,
    line: &Line,
    span: Range,
    tool: &Tool,
) -> bool {
    let half = SteadyRest::WIDTH / 2.0;
    checker.rest_of(line).is_none_or(|rest| {
        rest + half + tool.room_ahead() <= span.min || span.max + tool.room_behind() <= rest - half
    })
}

/// The fault of a tool whose tip comes to this position, if that is too near the jaws or the driver.
pub(super) fn into_the_holding(checker: &Checker, position: f64, tool: &Tool) -> Option<Fault> {
    let (clamping, needed) = (checker.clamping(), tool.room_ahead());
    let furthest = clamping.on_drawing(clamping.held_to + needed);
    (position - clamping.held_to < needed - 1e-9).then_some(Fault::IntoHolding { furthest, needed })
}
