//! A row of labels, each with a leader to its place, spread so that none touches another.

use super::font;
use super::palette::Role;
use super::scene::{Anchor, Point, Scene};

/// The lettering shrinks to this share before the labels are shortened.
const SMALLEST: f64 = 0.72;

pub(super) struct Callout {
    pub points_at: Point,
    pub lines: Vec<String>,
    /// What is left of it when the row is crowded.
    pub short: String,
}

/// `callouts` come from left to right, and `bottom` is the y under their last line.
pub(super) fn draw(scene: &mut Scene, mut callouts: Vec<Callout>, bottom: f64, size: f64) {
    let width_of = |callout: &Callout| {
        callout
            .lines
            .iter()
            .map(|line| font::width(line, size, false))
            .fold(0.0, f64::max)
            + 0.8 * size
    };
    let room_for =
        |callouts: &[Callout]| (scene.width / callouts.iter().map(width_of).sum::<f64>()).min(1.0);
    if room_for(&callouts) < SMALLEST {
        for callout in &mut callouts {
            callout.lines = vec![callout.short.clone()];
        }
    }
    // Past that, only every second or third one is named.
    let stride = (SMALLEST / room_for(&callouts)).ceil().max(1.0) as usize;
    let callouts: Vec<Callout> = callouts.into_iter().step_by(stride).collect();
    let share = room_for(&callouts);

    let widths: Vec<f64> = callouts
        .iter()
        .map(|callout| share * width_of(callout))
        .collect();
    let wanted: Vec<f64> = callouts.iter().map(|callout| callout.points_at.0).collect();
    let size = share * size;
    for (callout, x) in callouts.iter().zip(spread(&wanted, &widths, scene.width)) {
        scene.line([(x, bottom), callout.points_at], size / 20.0, Role::Faint);
        for (above, line) in callout.lines.iter().rev().enumerate() {
            scene.label(
                (x, bottom - (0.7 + 1.2 * above as f64) * size),
                line,
                size,
                Anchor::Middle,
                Role::Ink,
            );
        }
    }
}

/// The middles of boxes that keep their order: halfway between pushed to the right and pushed to
/// the left.
fn spread(wanted: &[f64], widths: &[f64], room: f64) -> Vec<f64> {
    let to_the_right = |middles: &[f64]| -> Vec<f64> {
        let mut edge = 0.0;
        middles
            .iter()
            .zip(widths)
            .map(|(middle, width)| {
                let middle = middle.max(edge + width / 2.0);
                edge = middle + width / 2.0;
                middle
            })
            .collect()
    };
    let to_the_left = |middles: &[f64]| -> Vec<f64> {
        let mut edge = room;
        let mut placed = middles.to_vec();
        for (middle, width) in placed.iter_mut().zip(widths).rev() {
            *middle = middle.min(edge - width / 2.0);
            edge = *middle - width / 2.0;
        }
        placed
    };
    let (right, left) = (
        to_the_left(&to_the_right(wanted)),
        to_the_right(&to_the_left(wanted)),
    );
    right
        .iter()
        .zip(left)
        .map(|(right, left)| (right + left) / 2.0)
        .collect()
}
