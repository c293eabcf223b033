//! The route as the Part view edits it, and what of it is chosen.

use crate::figures::operation::rows::RouteRow;
use crate::mechanics::job::typed_route::{LinePlace, SetUp};
use crate::mechanics::operation::checked::CheckedSetUp;
use crate::ui::state::results::PartResult;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Chosen {
    #[default]
    Nothing,
    /// A step of the drawing, whose lines are marked.
    Step(usize),
    SetUp(usize),
    Line(LinePlace),
}

/// The lines that are on screen, with the last result. That may be of an earlier route.
pub(super) struct ShownRoute<'a> {
    pub set_ups: Vec<SetUp>,
    pub result: &'a PartResult,
}

impl<'a> ShownRoute<'a> {
    /// Whether the result's lines are still at the places that these have.
    fn has_same_lines(&self, set_up: usize) -> bool {
        let (Some(own), Some(checked)) = (self.set_ups.get(set_up), self.result.route.get(set_up))
        else {
            return false;
        };
        let [own_kinds, checked_kinds] =
            [own, checked].map(|set_up| set_up.cuts.iter().map(|line| line.kind));
        own.headstock_end == checked.headstock_end && own_kinds.eq(checked_kinds)
    }

    pub fn checked_set_up(&self, index: usize) -> Option<&'a CheckedSetUp> {
        let route = self.result.operation.route.as_ref().ok()?;
        route
            .set_ups
            .get(index)
            .filter(|_| self.has_same_lines(index))
    }

    /// The number that a line has in the result.
    pub fn checked_number(&self, place: LinePlace) -> Option<usize> {
        Some(
            self.checked_set_up(place.set_up)?
                .lines
                .get(place.index)?
                .number,
        )
    }

    pub fn row(&self, place: LinePlace) -> Option<&'a RouteRow> {
        self.result.rows.get(self.checked_number(place)? - 1)
    }

    pub fn has(&self, chosen: Chosen) -> bool {
        match chosen {
            Chosen::Nothing => true,
            Chosen::Step(step) => step < self.result.operation.part.steps.len(),
            Chosen::SetUp(index) => index < self.set_ups.len(),
            Chosen::Line(place) => place.line_in(&self.set_ups).is_some(),
        }
    }
}
