//! A tool path, in few straight moves, that cancels the error of the cut.

use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::moves::{Move, SAME_PLACE};
use crate::mechanics::pass::simulation::Pass;

/// How far a move may stray from the exact path, mm of diameter: twice this stays under 5 µm.
pub(super) const STRAY: f64 = 0.002;

/// The shift that leaves exactly the wanted diameter at one place.
#[derive(Clone, Copy)]
struct Point {
    z: f64,
    shift: f64,
}

/// Splits each whole-section move into the longest straight moves that follow the exact shift.
pub(crate) fn shift_path(pass: &Pass, drawing: &Drawing, whole: &[Move]) -> Option<Vec<Move>> {
    let mut moves = Vec::new();
    for motion in whole {
        let tolerance = drawing.tolerance(motion.section);
        let stray = tolerance.map_or(STRAY, |tolerance| STRAY.min(tolerance.width / 2.5));
        let path = exact_path(
            pass,
            motion,
            tolerance.map_or(0.0, |tolerance| tolerance.middle),
        )?;
        let mut start = 0;
        while start + 1 < path.len() {
            let mut end = start + 1;
            while end + 1 < path.len() && follows(motion, &path[start..=end + 1], stray) {
                end += 1;
            }
            let line = straight(motion, path[start], path[end]);
            // Where a rest lands or is moved the shift jumps: that is a step in X, not a move along
            // Z.
            if line.length() > SAME_PLACE / 10.0 {
                moves.push(line);
            }
            start = end;
        }
    }
    Some(moves)
}

fn exact_path(pass: &Pass, motion: &Move, error: f64) -> Option<Vec<Point>> {
    let regime = pass
        .cutting
        .regime(motion.feed, pass.speed(motion.section, motion.rpm));
    let intervals = (3.0 * motion.length() / pass.spacing()).ceil().max(8.0) as usize;
    let point = |z: f64| {
        let shift = pass
            .cutting
            .shift_for(&pass.place(motion.section, z), &regime, error)?;
        Some(Point { z, shift })
    };
    pass.cutting
        .samples(motion.from, motion.to, intervals)
        .into_iter()
        .map(point)
        .collect()
}

/// A control takes whole micrometres, so the ends are rounded before the move is judged.
fn straight(motion: &Move, first: Point, last: Point) -> Move {
    Move {
        from: first.z,
        to: last.z,
        shift_from: round_to(first.shift, 3),
        shift_to: round_to(last.shift, 3),
        ..*motion
    }
}

fn follows(motion: &Move, points: &[Point], stray: f64) -> bool {
    let line = straight(motion, points[0], points[points.len() - 1]);
    points
        .iter()
        .all(|point| (line.shift_at(point.z) - point.shift).abs() <= stray)
}
