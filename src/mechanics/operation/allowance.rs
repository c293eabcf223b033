//! How a part's metal is shared between roughing and finishing, where no line says.

use super::workpiece::Piece;
use crate::mechanics::job::cutters::deepest_of_turning;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::round_to;
use crate::mechanics::plan::layers::deepest_layer;

// Rules of thumb, mm.
/// The depth of a finishing cut, and that for a band no wider than `NARROW_BAND`.
pub(super) const FINISH: f64 = 0.4;
const LIGHT_FINISH: f64 = 0.25;
const NARROW_BAND: f64 = 0.04;
/// What is left where roughing is an operation of its own, as the shaft bows before it is finished.
const AFTER_BOWING: f64 = 0.5;
/// The same where a heat treatment warps it and leaves scale.
const AFTER_TREATMENT: f64 = 0.9;
/// The allowance after a treatment is at most this share of a tool's greatest depth, since rounding the
/// roughed diameter may add to it.
const SHARE_OF_TOOL_DEPTH: f64 = 0.8;
/// The roughing depths that are tried below the tool's greatest.
const DEPTHS: [f64; 5] = [3.5, 2.5, 1.6, 1.0, 0.6];
/// A follower's jaws back no deeper cut.
const DEEPEST_WITH_A_FOLLOWER: f64 = 3.0;
/// A thinner layer is left to the finishing cut.
pub(super) const THINNEST_LAYER: f64 = 0.3;
/// A tool that is fed in behind a shoulder no higher than this only breaks its edge.
pub(super) const BROKEN_EDGE: f64 = 0.3;
/// A shorter cut is not worth setting a follower rest for.
pub(super) const WORTH_A_FOLLOWER: f64 = 60.0;
/// A steady rest's own seat is turned without a rest, if it is shorter than this.
pub(super) const LONGEST_SEAT: f64 = 60.0;

pub(super) fn finishing_depth(part: &Part, shop: &Workshop, step: usize) -> f64 {
    let turned = part.steps[step].turned.as_ref();
    let is_narrow = turned.is_some_and(|spec| spec.width() <= NARROW_BAND);
    let usual = if part.is_treated_after_roughing() {
        let deepest = deepest_of_turning(&shop.cutters, |cutter| {
            cutter.system_once_treated().deepest_cut()
        });
        AFTER_TREATMENT.min(SHARE_OF_TOOL_DEPTH * deepest)
    } else if shop.roughs_first(part) {
        AFTER_BOWING
    } else if is_narrow {
        LIGHT_FINISH
    } else {
        FINISH
    };
    shop.locks.finish_depth.unwrap_or(usual)
}

/// The depth to leave on a `finished` diameter: about `depth`, such that roughing ends on a round
/// figure. A locked depth is kept exactly.
pub(super) fn finish_allowance(shop: &Workshop, finished: f64, depth: f64) -> f64 {
    if shop.locks.finish_depth.is_some() {
        depth
    } else {
        (round_to(finished + 2.0 * depth, 1) - finished) / 2.0
    }
}

/// The diameter that a piece is roughed to before its step's usual finishing cut. Metal that is not
/// turned keeps its own. A hand follows no staircase, so a manual lathe roughs a rising cone to a shoulder.
pub(super) fn rough_diameter(part: &Part, shop: &Workshop, piece: &Piece) -> f64 {
    let Some(step) = piece.step.filter(|&step| part.steps[step].turned.is_some()) else {
        return piece.diameter;
    };
    let finished = if is_roughed_to_a_shoulder(shop, piece) {
        part.steps[step].largest()
    } else {
        piece.largest_target()
    };
    let allowance = finish_allowance(shop, finished, finishing_depth(part, shop, step));
    round_to(finished + 2.0 * allowance, 3)
}

pub(super) fn is_roughed_to_a_shoulder(shop: &Workshop, piece: &Piece) -> bool {
    piece.slope < 0.0 && !shop.lathe().cnc
}

/// The depths of a roughing layer that are worth trying, from the deepest.
pub(super) fn roughing_depths(shop: &Workshop, has_a_follower: bool) -> Vec<f64> {
    if let Some(locked) = shop.locks.rough_depth {
        return vec![locked];
    }
    let mut deepest = deepest_of_turning(&shop.cutters, |cutter| deepest_layer(&cutter.system));
    if has_a_follower {
        deepest = deepest.min(DEEPEST_WITH_A_FOLLOWER);
    }
    let lighter = DEPTHS.into_iter().filter(|depth| *depth < deepest);
    std::iter::once(deepest.max(THINNEST_LAYER))
        .chain(lighter)
        .collect()
}
