//! Where one set-up's work ends and the next one's begins, which is called the divide, and where a
//! side is parted for a rest.

use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::allowance::WORTH_A_FOLLOWER;
use crate::mechanics::operation::checker::grip::{LEAST_GRIP, LEAST_ROOM, USUAL_GRIP, USUAL_ROOM};
use crate::mechanics::operation::workpiece::{Piece, Workpiece, span_of};
use crate::mechanics::shop::range::Range;

// Rules of thumb.
/// How far the first side's cuts run on past its last step, mm.
const RUN_ON: f64 = 2.0;
/// A thickest step that ends within this share of the length is left whole to the second side.
const END_STEP: f64 = 0.2;
/// A cut runs over a lower step only if it leaves this much on its diameter, mm.
pub(super) const LEFT_TO_FINISH: f64 = 0.3;
/// A step of this many diameters is worth a follower rest.
const LONG_STEP: f64 = 4.0;

/// The pieces of each step, from the headstock.
fn steps(workpiece: &Workpiece) -> impl DoubleEndedIterator<Item = &[Piece]> {
    workpiece
        .pieces
        .chunk_by(|a, b| a.step == b.step)
        .filter(|pieces| pieces[0].step.is_some())
}

/// The span of the thickest step; of two, the one nearer the headstock.
fn thickest(workpiece: &Workpiece) -> Range {
    let largest = |pieces: &&[Piece]| pieces.iter().map(Piece::largest_target).fold(0.0, f64::max);
    let pieces = steps(workpiece)
        .rev()
        .max_by(|a, b| largest(a).total_cmp(&largest(b)))
        .expect("a part has a step");
    let span = span_of(pieces);
    // A cone belongs to the side from which it rises.
    if pieces[0].slope > 0.0 {
        Range::of([span.max])
    } else {
        span
    }
}

/// Where the first side's cuts end. They take the thickest step whole, if that leaves enough to
/// hold and the carriage travels so far.
pub(super) fn divide(workpiece: &Workpiece, travel: f64) -> f64 {
    let (thickest, least) = (thickest(workpiece), LEAST_GRIP + LEAST_ROOM);
    let roomy = USUAL_GRIP + USUAL_ROOM;
    let wanted = if thickest.min >= least {
        thickest.min
    } else if (least..roomy.max(END_STEP * workpiece.length) + 5.0).contains(&thickest.max) {
        thickest.max
    } else {
        roomy.min(round_to(workpiece.length / 2.0, 0)).max(least)
    };
    wanted.max((workpiece.length - travel + RUN_ON).ceil())
}

/// Where the long steps of a side end. Beyond that lie only short and thinner ones.
pub(super) fn end_of_the_body(workpiece: &Workpiece, side: Range) -> f64 {
    let mut edge = side.min;
    for pieces in workpiece.within(side).chunk_by(|a, b| a.step == b.step) {
        let span = span_of(pieces);
        let length = span.max.min(side.max) - span.min.max(side.min);
        let is_long =
            pieces[0].slope == 0.0 && length >= WORTH_A_FOLLOWER.max(LONG_STEP * pieces[0].target);
        let rises =
            edge > side.min && pieces[0].largest_target() >= workpiece.piece_at(edge).target;
        if is_long || rises {
            edge = span.max.min(side.max);
        }
    }
    edge
}

/// Where the first side's cuts really end. They run on past the edge of its last step, so that the
/// nose leaves no lip there, if that leaves the next step enough for its own finishing cut.
pub(super) fn run_on(workpiece: &Workpiece, divide: f64) -> f64 {
    let (reach, last) = (round_to(divide - RUN_ON, 6), workpiece.piece_behind(divide));
    let is_lower =
        |piece: &Piece| piece.largest_target() <= last.target_at(divide) - LEFT_TO_FINISH;
    let can_run_on = reach >= LEAST_GRIP + LEAST_ROOM
        && workpiece
            .within(Range {
                min: reach,
                max: divide,
            })
            .iter()
            .all(is_lower);
    if can_run_on { reach } else { divide }
}

/// How the first side is cut with a steady rest.
pub(super) struct RestedSide {
    /// Where the cuts stop for the rest, near the middle.
    pub stop: f64,
    /// Where the side ends.
    pub divide: f64,
}

/// `None` if the first side does not reach as far as the middle.
pub(super) fn divide_at_a_rest(workpiece: &Workpiece, divide: f64) -> Option<RestedSide> {
    /// The part of the length that counts as the middle.
    const MIDDLE: Range = Range {
        min: 0.35,
        max: 0.7,
    };
    /// The cuts stop at a shoulder that is within this share of the length from the middle.
    const NEAR: f64 = 0.1;
    let thickest = thickest(workpiece);
    if divide >= MIDDLE.min * workpiece.length {
        return (divide <= MIDDLE.max * workpiece.length).then_some(RestedSide {
            stop: divide,
            divide,
        });
    }
    // A multiple of 5 mm from the far end, which is easy to measure.
    let middle = workpiece.length - 5.0 * (workpiece.length / 10.0).round();
    let pieces = steps(workpiece).find(|pieces| span_of(pieces).contains(middle))?;
    let step = span_of(pieces);
    let nearer_end = if middle - step.min < step.max - middle {
        step.min
    } else {
        step.max
    };
    let is_near = (nearer_end - middle).abs() <= NEAR * workpiece.length || pieces[0].slope != 0.0;
    let stop = if is_near {
        nearer_end.max(divide)
    } else {
        middle
    };
    let divide = if thickest.contains(stop) {
        stop
    } else {
        divide
    };
    Some(RestedSide { stop, divide })
}

/// Spans of about three finished diameters each, from the far end.
pub(super) fn short_lengths(workpiece: &Workpiece, whole: Range) -> Vec<Range> {
    const SHORTEST: f64 = 6.0;
    let mut lengths = Vec::new();
    let mut reached = whole.max;
    for pieces in steps(workpiece).rev() {
        let step = span_of(pieces);
        let start = step.min.max(0.0);
        let count = if pieces.iter().any(|piece| piece.slope != 0.0) {
            1.0
        } else {
            ((step.max - start) / (3.0 * pieces[0].target)).ceil()
        };
        for index in 1..=count as usize {
            let edge = if index == count as usize {
                start
            } else {
                step.max - ((step.max - start) * index as f64 / count).round()
            };
            if reached - edge >= SHORTEST && edge - whole.min.max(0.0) >= SHORTEST {
                lengths.push(Range {
                    min: edge,
                    max: reached,
                });
                reached = edge;
            }
        }
    }
    lengths.push(Range {
        min: whole.min,
        max: reached,
    });
    lengths
}
