//! Where a follower rest's jaws bear. They have a width, so they are set only once they lie wholly on
//! one diameter, and are opened before a shoulder.

use super::rests::SAME_DIAMETER;
use crate::mechanics::physics::shape::{Allowance, Section, Shape};
use crate::mechanics::shop::holding::{FollowerRest, SteadyRest};
use crate::mechanics::shop::range::Range;

/// The jaws are not set for a shorter travel of the tool, mm. A rule of thumb.
const SHORTEST_RIDE: f64 = 10.0;

/// The jaws stay set on one diameter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ride {
    pub diameter: f64,
    /// The tool's places meanwhile.
    pub tool: Range,
}

/// Jaws behind the tool meet what it has turned, and jaws ahead of it the stock.
pub(super) fn under_the_jaws(rest: FollowerRest, allowance: &Allowance) -> &Shape {
    if rest.offset > 0.0 {
        &allowance.turned
    } else {
        &allowance.stock
    }
}

/// The rides of a whole pass, in the order cut.
pub(super) fn rides(rest: FollowerRest, allowance: &Allowance) -> Vec<Ride> {
    let is_level = |a: &Section, b: &Section| (a.diameter - b.diameter).abs() < SAME_DIAMETER;
    let mut rides = Vec::new();
    for cut in unbroken_cuts(allowance) {
        for land in under_the_jaws(rest, allowance).chunk_by(is_level).rev() {
            let tool = Range {
                min: (land[0].start + SteadyRest::HALF_WIDTH - rest.offset).max(cut.min),
                max: (land[land.len() - 1].end - SteadyRest::HALF_WIDTH - rest.offset).min(cut.max),
            };
            if tool.max - tool.min >= SHORTEST_RIDE {
                let diameter = land[0].diameter;
                rides.push(Ride { diameter, tool });
            }
        }
    }
    rides
}

/// The tool's places between these rides, and before and after them.
pub(super) fn jaws_open(rides: &[Ride], allowance: &Allowance) -> Vec<Range> {
    let cuts = unbroken_cuts(allowance);
    let mut open = Vec::new();
    let mut reached = f64::INFINITY;
    for ride in rides {
        open.push(Range::of([ride.tool.max, reached]));
        reached = ride.tool.min;
    }
    open.push(Range::of([f64::NEG_INFINITY, reached]));
    open.retain(|stretch| {
        let meets = |cut: &Range| stretch.min < cut.max && cut.min < stretch.max;
        cuts.iter().any(meets)
    });
    open
}

/// From the far end.
fn unbroken_cuts(allowance: &Allowance) -> Vec<Range> {
    let mut cuts: Vec<Range> = Vec::new();
    for section in allowance.cut_sections() {
        let Section { start, end, .. } = allowance.stock[section];
        match cuts.last_mut() {
            Some(last) if last.min == end => last.min = start,
            _ => cuts.push(Range::of([start, end])),
        }
    }
    cuts
}
