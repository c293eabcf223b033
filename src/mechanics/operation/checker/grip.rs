//! What the jaws or the driver can hold, and how far they reach where a set-up does not say.

use super::state::Checker;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::workpiece::{Piece, span_of};
use crate::mechanics::pass::rests::SAME_DIAMETER;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;

// Rules of thumb, mm.
/// What the jaws or a driver cover at least, and by choice.
pub(in crate::mechanics::operation) const LEAST_GRIP: f64 = 10.0;
pub(in crate::mechanics::operation) const USUAL_GRIP: f64 = 20.0;
/// How far a blank that does not pass through the spindle goes into the jaws.
pub(in crate::mechanics::operation) const JAW_DEPTH: f64 = 40.0;
/// From the jaws to the end of a cut: enough for a square tool, and for any tool.
pub(in crate::mechanics::operation) const LEAST_ROOM: f64 = 3.0;
pub(in crate::mechanics::operation) const USUAL_ROOM: f64 = 8.0;
/// How far a blank stands out of the jaws to be faced and centred.
const STICK_OUT: f64 = 25.0;
/// Metal that lies further than this behind the face of the jaws is in the spindle.
const CHUCK_DEPTH: f64 = 120.0;
/// How far from the end a dog is put to spare a finished fit. Its tail reaches no further.
const DOGS_REACH: f64 = 70.0;

/// The jaws close on the widest metal that is in them. That must be a cylinder that reaches their
/// face, as the beam is taken to be held there.
pub(super) fn has_a_grip(checker: &Checker, held_to: f64) -> bool {
    let workpiece = &checker.workpiece;
    let diameter = workpiece.piece_at(held_to).diameter;
    let in_the_jaws = workpiece.within(Range::of([held_to - JAW_DEPTH, held_to]));
    workpiece.is_one_cylinder(Range::of([held_to - LEAST_GRIP, held_to]))
        && in_the_jaws
            .iter()
            .all(|piece| piece.widest() < diameter + SAME_DIAMETER)
}

/// The diameter that would have to pass through the spindle with the jaws here, if it does not.
pub(super) fn too_wide_for_the_spindle(checker: &Checker, held_to: f64) -> Option<f64> {
    let in_the_spindle = checker.workpiece.within(Range {
        min: f64::NEG_INFINITY,
        max: held_to - CHUCK_DEPTH,
    });
    let diameter = in_the_spindle.iter().map(Piece::widest).reduce(f64::max)?;
    (!checker.shop.lathe().passes_bar(diameter)).then_some(diameter)
}

/// For a set-up that only faces and centres the far end.
pub(in crate::mechanics::operation) fn for_the_end(part: &Part, shop: &Workshop) -> f64 {
    let inside = (part.length() - STICK_OUT).max(LEAST_GRIP);
    if shop.lathe().passes_bar(part.bar) {
        inside
    } else {
        inside.min(JAW_DEPTH)
    }
}

/// With the work as deep in the spindle as cuts that end at `cuts_end` allow.
pub(in crate::mechanics::operation) fn in_the_spindle(
    checker: &Checker,
    cuts_end: f64,
) -> Option<f64> {
    let held = checker.workpiece.within(Range::of([0.0, cuts_end]));
    let surfaces = held.chunk_by(is_one_surface).rev().map(span_of);
    surfaces
        .filter_map(|surface| reach(surface, cuts_end, f64::INFINITY))
        .find(|&held_to| {
            has_a_grip(checker, held_to) && too_wide_for_the_spindle(checker, held_to).is_none()
        })
}

fn is_one_surface(a: &Piece, b: &Piece) -> bool {
    match (a.is_cut_to_size(), b.is_cut_to_size()) {
        (true, true) => a.step == b.step,
        (false, false) => a.diameter == b.diameter,
        _ => false,
    }
}

/// For cuts that end at `cuts_end`: on a cylinder that nothing nearer the end stands above. The jaws
/// take the last such cylinder that they can reach, and a driver the first, or the next if that spares
/// a finished fit.
pub(in crate::mechanics::operation) fn for_turning(
    checker: &Checker,
    scheme: Scheme,
    cuts_end: f64,
) -> Option<f64> {
    let workpiece = &checker.workpiece;
    let wanted = match scheme {
        Scheme::Chuck if checker.shop.lathe().passes_bar(checker.part.bar) => f64::INFINITY,
        Scheme::Chuck => JAW_DEPTH,
        _ => USUAL_GRIP,
    };
    let mut highest: f64 = 0.0;
    let mut found = None;
    let part = workpiece.within(Range::of([0.0, workpiece.length]));
    for pieces in part.chunk_by(is_one_surface) {
        let (first, span) = (&pieces[0], span_of(pieces));
        let is_a_fit = |piece: &Piece| checker.finished_fit(piece).is_some();
        let is_far = span.min + LEAST_GRIP > wanted;
        if let Some(held_to) = found.filter(|_| is_far) {
            let looks_further = !scheme.has_chuck()
                && is_a_fit(workpiece.piece_at(held_to))
                && span.min + LEAST_GRIP <= DOGS_REACH;
            if !looks_further {
                break;
            }
        }
        let is_no_gain = is_far && found.is_some() && is_a_fit(first);
        if first.is_cylinder() && first.diameter >= highest && !is_no_gain {
            let chamfer = checker.part.chamfers.iter().find(|chamfer| {
                Some(chamfer.step) == first.step
                    && chamfer.end == workpiece.headstock
                    && !checker.chamfers_left.contains(chamfer)
            });
            let start = span.min + chamfer.map_or(0.0, |chamfer| chamfer.size);
            // A short step is held by all that it has.
            found = reach(Range { min: start, ..span }, cuts_end, wanted)
                .or(reach(span, cuts_end, wanted))
                .or(found);
        }
        highest = pieces.iter().map(Piece::widest).fold(highest, f64::max);
    }
    found
}

/// How far they reach along one surface: with the usual room before the cuts if that leaves enough
/// to hold, and else with the least.
fn reach(surface: Range, cuts_end: f64, wanted: f64) -> Option<f64> {
    [USUAL_ROOM, LEAST_ROOM]
        .into_iter()
        .map(|room| {
            surface
                .max
                .min(cuts_end - room)
                .min(wanted.max(surface.min + USUAL_GRIP))
        })
        .find(|held_to| held_to - surface.min >= LEAST_GRIP - 1e-9)
        .map(|held_to| round_to(held_to, 6))
}
