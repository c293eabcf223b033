//! What a tool's round nose changes in its path. A tool is set on its imaginary tip: the corner of
//! the lines that touch the nose from below and from the chuck's side.

use super::route::Along;
use super::turner::Turner;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::shop::range::Range;
use std::f64::consts::FRAC_1_SQRT_2;

/// Metal that stands no higher than this beside a finishing cut is run over, mm on the diameter.
const LOW: f64 = 1.1;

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

impl Turner<'_> {
    /// The path of a finishing cut that has been taken off the billet.
    pub fn allowing_for_the_nose(&self, along: &Along) -> Vec<Move> {
        let (origin, tool) = (self.clamping().origin(), &along.turning.setup.tool);
        let corrected = |motion: &Move| {
            let piece = self
                .billet
                .piece_at((motion.from + motion.to) / 2.0 + origin);
            let shift = on_a_cone(piece.finishing_slope(), tool.nose_radius);
            Move {
                shift_from: motion.shift_from + shift,
                shift_to: motion.shift_to + shift,
                ..*motion
            }
        };
        let mut path: Vec<Move> = along.path.iter().map(corrected).collect();
        path.extend(self.run_on(along));
        path
    }

    /// The nose leaves a fillet where it stops. Where no shoulder is wanted, the tool runs on until
    /// that is gone.
    fn run_on(
        &self,
        Along {
            turning, run, path, ..
        }: &Along,
    ) -> Option<Move> {
        let (tool, clamping, last) = (&turning.setup.tool, self.clamping(), path[path.len() - 1]);
        let end = last.to + clamping.origin();
        let span = Range {
            min: end - 2.0 * tool.nose_radius - 0.2,
            max: end,
        };
        let own = self.billet.piece_behind(end);
        let diameter = own.diameter + own.finishing_slope() * (end - own.middle());
        let mut level = diameter;
        for piece in self.billet.within(span) {
            // A finished step that is only a little higher may have a fillet of its own on this
            // edge.
            let wanted = if piece.is_done() {
                diameter + LOW
            } else {
                diameter + 1e-6
            };
            let highest = piece
                .target_at(piece.start.max(span.min))
                .max(piece.target_at(piece.end));
            if piece.step.is_none() || highest > wanted || piece.diameter > diameter + 2.0 * LOW {
                return None;
            }
            level = level.max(highest);
        }
        let is_clear = span.min - clamping.held_to >= tool.room_ahead()
            && !tool.is_blade
            && self.is_clear_of_the_rest(span, tool);
        // With no load, the dial's allowance for the shaft's give would cut into what is finished.
        let shift = level - run.nominal(last.section);
        // The nose trails the tip, so a rising cone is not complete until the tip has passed its
        // end.
        let slope = if level > diameter {
            0.0
        } else {
            own.finishing_slope().min(0.0)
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
}
