//! A tool path, in few straight moves, that cancels the error of the cut.

use super::Move;
use super::stage::Blank;
use crate::mechanics::numeric::round_to;
use crate::mechanics::physics::force::speed_of;

/// How far a move may stray from the exact path, mm of diameter: twice this stays under 5 µm.
const STRAY: f64 = 0.002;

/// Splits each whole-section move into the longest straight moves that follow the exact shift.
pub(super) fn shift_path(blank: &Blank, whole: &[Move]) -> Option<Vec<Move>> {
    let mut moves = Vec::new();
    for step in whole {
        let tolerance = blank.turning.drawing.tolerance(step.section).unwrap();
        let stray = STRAY.min(tolerance.width / 2.5);
        let regime =
            blank.cutting.regime(step.feed, speed_of(step.rpm, blank.turning.allowance.stock[step.section].diameter));
        let intervals = (4.0 * (step.from - step.to) / blank.spacing()).ceil().max(8.0) as usize;
        let exact =
            |z: f64| Some((z, blank.cutting.shift_for(&blank.place(step.section, z), &regime, tolerance.middle)?.0));
        let path: Vec<(f64, f64)> =
            blank.cutting.samples(step.from, step.to, intervals).into_iter().map(exact).collect::<Option<_>>()?;
        // A control takes whole micrometres, so the ends are rounded before the move is judged.
        let straight = |a: usize, b: usize| {
            let (shift_from, shift_to) = (round_to(path[a].1, 3), round_to(path[b].1, 3));
            Move { from: path[a].0, to: path[b].0, shift_from, shift_to, ..*step }
        };
        let follows = |a: usize, b: usize| {
            let line = straight(a, b);
            path[a..b].iter().all(|(z, shift)| (line.shift_at(*z) - shift).abs() <= stray)
        };
        let mut start = 0;
        while start + 1 < path.len() {
            let end = (start + 2..path.len()).take_while(|&end| follows(start, end)).last().unwrap_or(start + 1);
            // Where a follower rest lands on the shaft the shift jumps: that is a step in X, not a move along Z.
            moves.extend(Some(straight(start, end)).filter(|line| line.from - line.to > 1e-6));
            start = end;
        }
    }
    Some(moves)
}
