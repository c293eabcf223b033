//! What a tool's round nose changes in its path. A tool is set on its imaginary tip: the corner of
//! the lines that touch the nose from below and from the chuck's side.

use super::holding::into_the_holding;
use super::removal::Removal;
use super::rests::is_clear_of_the_rest;
use super::state::Checker;
use crate::mechanics::job::typed_route::Line;
use crate::mechanics::operation::checked::TurningCut;
use crate::mechanics::pass::moves::{Move, SAME_PLACE};
use crate::mechanics::shop::range::Range;
use std::f64::consts::FRAC_1_SQRT_2;

/// Metal that stands no higher than this beside a finishing cut is run over, mm on the diameter.
const HIGHEST_RUN_OVER: f64 = 1.1;

/// What to add to the set diameter on a cone. `slope` is how its diameter grows away from the
/// chuck.
fn on_a_cone(slope: f64, radius: f64) -> f64 {
    let (sin, cos) = (-slope / 2.0).atan().sin_cos();
    -2.0 * radius * (sin + cos - 1.0) / cos
}

/// Where the tip goes so that a straight part of the edge, and not the nose, cuts a chamfer: this
/// far along the axis from the edge, and this far below it on the diameter.
pub(crate) fn at_a_chamfer(radius: f64, faces_the_far_end: bool) -> (f64, f64) {
    let outward = if faces_the_far_end {
        FRAC_1_SQRT_2
    } else {
        -FRAC_1_SQRT_2
    };
    (
        radius * (outward - 1.0),
        2.0 * radius * (1.0 - FRAC_1_SQRT_2),
    )
}

/// The path of a finishing cut that has been taken off the workpiece.
pub(super) fn allowing_for_the_nose(
    checker: &Checker,
    line: &Line,
    removal: &Removal,
    cut: &TurningCut,
) -> Vec<Move> {
    let (origin, tool) = (checker.clamping().origin(), &cut.turning.system.tool);
    let corrected = |motion: &Move| {
        let piece = checker
            .workpiece
            .piece_at((motion.from + motion.to) / 2.0 + origin);
        let shift = on_a_cone(removal.slope_on(piece), tool.nose_radius);
        Move {
            shift_from: motion.shift_from + shift,
            shift_to: motion.shift_to + shift,
            ..*motion
        }
    };
    let mut path: Vec<Move> = cut.path.iter().map(corrected).collect();
    if removal.is_to_size {
        // A narrow groove ahead leaves room for the nose's centre alone to pass the edge.
        let lengths = [2.0 * tool.nose_radius + 0.2, tool.nose_radius + 0.1];
        let past_the_end = |length| run_on(checker, line, removal, cut, length);
        path.extend(lengths.into_iter().find_map(past_the_end));
    }
    for [ahead, behind] in checker.workpiece.pieces.array_windows() {
        if behind.slope > 0.0 && ahead.slope == 0.0 {
            path = past_a_cones_foot(&path, ahead.end - origin, behind.slope, tool.nose_radius);
        }
    }
    path
}

/// The nose trails the tip, so at the foot of a falling cone it is still on the cone. The tip keeps to
/// the slope until the nose has come down to the cylinder.
fn past_a_cones_foot(path: &[Move], foot: f64, slope: f64, radius: f64) -> Vec<Move> {
    let level_from = foot - on_a_cone(slope, radius) / slope;
    let lift_at = |z: f64| slope * (z - level_from);
    let mut lifted = Vec::new();
    for motion in path {
        if motion.to > foot - SAME_PLACE || motion.from < level_from + SAME_PLACE {
            lifted.push(*motion);
            continue;
        }
        lifted.extend(motion.between(f64::INFINITY, foot));
        lifted.extend(motion.between(foot, level_from).map(|part| Move {
            shift_from: part.shift_from + lift_at(part.from),
            shift_to: part.shift_to + lift_at(part.to),
            ..part
        }));
        lifted.extend(motion.between(level_from, f64::NEG_INFINITY));
    }
    lifted
}

/// The nose leaves a fillet where it stops. Where no shoulder is wanted, the tool runs on until
/// that is gone.
fn run_on(
    checker: &Checker,
    line: &Line,
    removal: &Removal,
    cut: &TurningCut,
    length: f64,
) -> Option<Move> {
    let TurningCut {
        turning, run, path, ..
    } = cut;
    let (tool, clamping, last) = (
        &turning.system.tool,
        checker.clamping(),
        path[path.len() - 1],
    );
    let end = last.to + clamping.origin();
    let span = Range {
        min: end - length,
        max: end,
    };
    let own = checker.workpiece.piece_behind(end);
    let diameter = own.diameter + removal.slope_on(own) * (end - own.middle());
    let mut level = diameter;
    for piece in checker.workpiece.within(span) {
        // A finished step that is only a little higher may have a fillet of its own on this
        // edge.
        let wanted = if piece.is_done() {
            diameter + HIGHEST_RUN_OVER
        } else {
            diameter + 1e-6
        };
        let highest = piece
            .target_at(piece.start.max(span.min))
            .max(piece.target_at(piece.end));
        if piece.step.is_none()
            || highest > wanted
            || piece.diameter > diameter + 2.0 * HIGHEST_RUN_OVER
        {
            return None;
        }
        level = level.max(highest);
    }
    let is_clear = into_the_holding(checker, span.min, tool).is_none()
        && !tool.is_blade
        && is_clear_of_the_rest(checker, line, span, tool);
    // With no load, the dial's allowance for the shaft's give would cut into what is finished.
    let shift = level - run.nominal(last.section);
    // The nose trails the tip, so a rising cone is not complete until the tip has passed its
    // end.
    let slope = if level > diameter {
        0.0
    } else {
        removal.slope_on(own).min(0.0)
    };
    let shift = shift + on_a_cone(slope, tool.nose_radius);
    is_clear.then_some(Move {
        from: last.to,
        to: span.min - clamping.origin(),
        shift_from: shift,
        shift_to: shift - slope * (span.max - span.min),
        ..last
    })
}
