//! How far the jaws or the driver reach, where a set-up does not say.

use super::state::Checker;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::workpiece::{Piece, span_of};
use crate::mechanics::pass::judge::holding::LONG_OVERHANG;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;

// Rules of thumb, mm.
/// What the jaws or a driver cover at least, and by choice.
pub(in crate::mechanics::operation) const LEAST_GRIP: f64 = 10.0;
pub(in crate::mechanics::operation) const USUAL_GRIP: f64 = 20.0;
/// How far a blank that does not pass through the spindle goes into the jaws.
pub(super) const JAW_DEPTH: f64 = 40.0;
/// From the jaws to the end of a cut: enough for a square tool, and for any tool.
pub(in crate::mechanics::operation) const LEAST_ROOM: f64 = 3.0;
pub(in crate::mechanics::operation) const USUAL_ROOM: f64 = 8.0;
/// How far a blank stands out of the jaws to be faced and centred.
pub(super) const STICK_OUT: f64 = 25.0;

/// For a set-up that only faces and centres the far end.
pub(in crate::mechanics::operation) fn for_the_end(checker: &Checker) -> f64 {
    let inside = (checker.part.length() - STICK_OUT).max(LEAST_GRIP);
    if checker.shop.lathe().passes_bar(checker.part.bar) {
        inside
    } else {
        inside.min(JAW_DEPTH)
    }
}

/// Whether raw bar that is held so stands out too far to be faced and centred with no rest.
pub(in crate::mechanics::operation) fn stands_out_too_far(checker: &Checker, held_to: f64) -> bool {
    let free = checker.part.length() - held_to;
    free > STICK_OUT && free / checker.part.bar > LONG_OVERHANG
}

/// For cuts that end at `cuts_end`: on a cylinder that nothing nearer the end stands above. The jaws
/// take the last such cylinder that they can reach, and a driver the first.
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
    let is_one_surface = |a: &Piece, b: &Piece| match (a.is_cut_to_size(), b.is_cut_to_size()) {
        (true, true) => a.step == b.step,
        (false, false) => a.diameter == b.diameter,
        _ => false,
    };
    let mut highest: f64 = 0.0;
    let mut found = None;
    let part = workpiece.within(Range::of([0.0, workpiece.length]));
    for pieces in part.chunk_by(is_one_surface) {
        let (first, span) = (&pieces[0], span_of(pieces));
        if found.is_some() && span.min + LEAST_GRIP > wanted {
            break;
        }
        if first.is_cylinder() && first.diameter >= highest {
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
