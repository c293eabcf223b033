//! Where the steady rests stand during a pass, and when they must be set.

use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::physics::shape::{Allowance, Shape};
use crate::mechanics::physics::supports::{RestMove, RestPlaces};
use crate::mechanics::shop::holding::SteadyRest;

/// How far from its typed place a rest may be set at first, in whole millimetres.
const FURTHEST_SHIFT: u32 = 80;
/// Diameters nearer than this take the same setting of a rest's jaws.
pub(crate) const SAME_DIAMETER: f64 = 0.01;

/// Finds each steady rest its places, one rest after another from the far end.
struct Placing<'a> {
    allowance: &'a Allowance,
    /// From the middle of a rest to the nearest that the tool's tip may come, on the tailstock's
    /// side and on the other.
    approach: f64,
    departure: f64,
    places: Vec<RestPlaces>,
}

impl Placing<'_> {
    fn is_clear_of_the_tool(&self, z: f64) -> bool {
        let mut cuts = self
            .allowance
            .cut_sections()
            .map(|section| self.allowance.stock[section]);
        cuts.all(|cut| cut.start >= z + self.approach || cut.end <= z - self.departure)
    }

    /// Whether a rest can stand at `z` with the tool at `tool`: on one diameter, and clear of the
    /// other rests.
    fn is_free_seat(&self, rest: usize, shape: &Shape, z: f64, tool: f64) -> bool {
        let (from, to) = (z - SteadyRest::HALF_WIDTH, z + SteadyRest::HALF_WIDTH);
        let mut under = shape
            .iter()
            .filter(|section| section.start < to && from < section.end);
        let Some(first) = under.next() else {
            return false;
        };
        let even = under.all(|section| (section.diameter - first.diameter).abs() < SAME_DIAMETER);
        let mut others = self
            .places
            .iter()
            .enumerate()
            .filter(|(other, _)| *other != rest);
        let alone =
            others.all(|(_, other)| (other.with_tool_at(tool) - z).abs() >= SteadyRest::WIDTH);
        from >= 0.0 && to <= shape.length() && even && alone
    }

    /// The tool stops short of a rest at `first`, which goes to the nearest seat behind the tool.
    fn move_from(&self, rest: usize, first: f64) -> Option<RestMove> {
        let turned = &self.allowance.turned;
        let mut stop = (first + self.approach).ceil();
        // On a shoulder it would be unclear which section the stop belongs to.
        if turned.iter().any(|section| section.end == stop) {
            stop += 0.5;
        }
        let nearest = stop + self.departure;
        let past_shoulders = turned
            .iter()
            .map(|section| section.start + SteadyRest::HALF_WIDTH);
        let past_rests = self
            .places
            .iter()
            .map(|other| other.with_tool_at(stop) + SteadyRest::WIDTH);
        let seats = past_shoulders
            .chain(past_rests)
            .chain([nearest])
            .map(f64::ceil);
        let to = seats
            .filter(|&z| z >= nearest && self.is_free_seat(rest, turned, z, stop))
            .reduce(f64::min)?;
        Some(RestMove { stop, to })
    }

    fn place(&self, rest: usize) -> Option<RestPlaces> {
        let typed = self.places[rest].first;
        if self.is_clear_of_the_tool(typed) {
            return Some(RestPlaces::fixed(typed));
        }
        let stock = &self.allowance.stock;
        let entry = stock[self.allowance.cut_sections().next()?].end;
        let starting_at = |first: f64| {
            if self.is_clear_of_the_tool(first) {
                return Some(RestPlaces::fixed(first));
            }
            let moved = self
                .move_from(rest, first)
                .filter(|moved| moved.stop < entry)?;
            Some(RestPlaces {
                first,
                moved: Some(moved),
            })
        };
        let nearby = (1..=FURTHEST_SHIFT)
            .map(f64::from)
            .flat_map(|shift| [typed.round() + shift, typed.round() - shift]);
        let seats = nearby.filter(|&z| self.is_free_seat(rest, stock, z, entry));
        std::iter::once(typed).chain(seats).find_map(starting_at)
    }
}

/// The places of each of the holding's steady rests; `None` for one that cannot be kept out of the
/// tool's way.
pub(super) fn steady_rest_places(
    system: &MachiningSystem,
    allowance: &Allowance,
) -> Vec<Option<RestPlaces>> {
    let rests = &system.holding.steady_rests;
    let (mut ahead, mut behind) = (system.tool.room_ahead(), system.tool.room_behind());
    if let Some(follower) = system.holding.follower_rest {
        ahead = ahead.max(SteadyRest::HALF_WIDTH - follower.offset);
        behind = behind.max(SteadyRest::HALF_WIDTH + follower.offset);
    }
    let mut placing = Placing {
        allowance,
        approach: SteadyRest::HALF_WIDTH + ahead,
        departure: SteadyRest::HALF_WIDTH + behind,
        places: rests.iter().map(|rest| RestPlaces::fixed(rest.z)).collect(),
    };
    let mut from_the_far_end: Vec<usize> = (0..rests.len()).collect();
    from_the_far_end.sort_by(|&a, &b| rests[b].z.total_cmp(&rests[a].z));
    let mut found = vec![None; rests.len()];
    for rest in from_the_far_end {
        found[rest] = placing.place(rest);
        if let Some(places) = found[rest] {
            placing.places[rest] = places;
        }
    }
    found
}
