//! Edits of a stored route that keep its lines meaning what they meant.

use super::end::End;
use super::typed_part::TypedStep;
use super::typed_route::{LinePlace, SetUp};
use crate::mechanics::numeric::round_to;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Earlier,
    Later,
}

impl Direction {
    /// The index beside this one, among so many.
    pub fn beside(self, index: usize, count: usize) -> Option<usize> {
        match self {
            Self::Earlier => index.checked_sub(1),
            Self::Later => Some(index + 1).filter(|next| *next < count),
        }
    }
}

/// Moves a line past its neighbour, or from the end of its set-up into the next. Gives its new place.
pub(crate) fn move_line(route: &mut [SetUp], place: LinePlace, direction: Direction) -> LinePlace {
    let cuts = &mut route[place.set_up].cuts;
    if let Some(index) = direction.beside(place.index, cuts.len()) {
        cuts.swap(place.index, index);
        return LinePlace { index, ..place };
    }
    let Some(set_up) = direction.beside(place.set_up, route.len()) else {
        return place;
    };
    let line = route[place.set_up].cuts.remove(place.index);
    let index = match direction {
        Direction::Earlier => route[set_up].cuts.len(),
        Direction::Later => 0,
    };
    route[set_up].cuts.insert(index, line);
    LinePlace { set_up, index }
}

/// How a list of steps or of tools has changed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ListEdit {
    InsertedAt(usize),
    RemovedAt(usize),
    /// Every item is where it was.
    InPlace,
}

impl ListEdit {
    /// Where the item of this index is now; `None` if it is gone.
    fn new_index(self, index: usize) -> Option<usize> {
        match self {
            Self::InsertedAt(at) if index >= at => Some(index + 1),
            Self::RemovedAt(at) if index == at => None,
            Self::RemovedAt(at) if index > at => Some(index - 1),
            _ => Some(index),
        }
    }
}

/// A line whose tool is gone has one chosen for it.
pub(crate) fn follow_tools(route: &mut [SetUp], edit: ListEdit) {
    for line in route.iter_mut().flat_map(|set_up| &mut set_up.cuts) {
        if let Some(index) = line.tool_index() {
            line.tool = edit.new_index(index).map(|index| index + 1);
        }
    }
}

/// Keeps each line on its step, and each position as far from the nearer end of its step as it was.
/// The lines of a removed step go with it.
pub(crate) fn follow_steps(
    route: &mut [SetUp],
    before: &[TypedStep],
    after: &[TypedStep],
    edit: ListEdit,
) {
    let shift = Shift {
        before: edges(before),
        after: edges(after),
        edit,
    };
    for set_up in route {
        let is_from_the_left = set_up.headstock_end == End::Left;
        // The side of each position on which the tool's metal, or the jaws' own, lies.
        let (ahead, behind) = if is_from_the_left {
            (-1.0, 1.0)
        } else {
            (1.0, -1.0)
        };
        set_up.held_to = set_up.held_to.map(|at| shift.moved(at, ahead));
        set_up.cuts.retain(|line| {
            line.step_index()
                .is_none_or(|index| edit.new_index(index).is_some())
        });
        for line in &mut set_up.cuts {
            if let Some(index) = line.step_index() {
                line.step = edit.new_index(index).map(|index| index + 1);
            }
            let towards_the_end = line
                .from
                .zip(line.to)
                .map_or(ahead, |(from, to)| (to - from).signum());
            let towards_the_start = if line.from.is_some() {
                -towards_the_end
            } else {
                behind
            };
            line.from = line.from.map(|at| shift.moved(at, towards_the_end));
            line.to = line.to.map(|at| shift.moved(at, towards_the_start));
            line.steady_rest = line.steady_rest.map(|at| shift.moved(at, ahead));
            let stairs = line.stairs.iter_mut().map(|stair| &mut stair.from);
            for from in stairs.chain(line.zones.iter_mut().map(|zone| &mut zone.from)) {
                *from = shift.moved(*from, ahead);
            }
        }
    }
}

/// The position of each end of each step, from 0.
fn edges(steps: &[TypedStep]) -> Vec<f64> {
    let mut edges = vec![0.0];
    for step in steps {
        edges.push(round_to(edges[edges.len() - 1] + step.length, 6));
    }
    edges
}

/// The edges of the steps before and after an edit.
struct Shift {
    before: Vec<f64>,
    after: Vec<f64>,
    edit: ListEdit,
}

impl Shift {
    /// A position on a shoulder belongs to the step on this `side` of it: −1 for the left, and 1 for
    /// the right.
    fn moved(&self, position: f64, side: f64) -> f64 {
        let (old_length, length) = (
            self.before[self.before.len() - 1],
            self.after[self.after.len() - 1],
        );
        let edges_before = self
            .before
            .partition_point(|edge| *edge < position + side * 1e-6);
        let moved = match edges_before.checked_sub(1) {
            None => position,
            Some(_) if edges_before == self.before.len() => position - old_length + length,
            Some(step) => match self.edit.new_index(step) {
                None => self.after[step],
                Some(index) => {
                    let (start, end) = (self.after[index], self.after[index + 1]);
                    let (from_start, to_end) = (
                        position - self.before[step],
                        self.before[step + 1] - position,
                    );
                    let anchored = if from_start <= to_end {
                        start + from_start
                    } else {
                        end - to_end
                    };
                    anchored.min(end).max(start)
                }
            },
        };
        round_to(moved, 6)
    }
}
