//! Refuses a stored route that cannot be understood. One that is merely wrong is the checker's.

use super::blank::Blank;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::input_error::{InputError, Problem, at_most};
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_part::Rest;
use crate::mechanics::job::typed_route::{CutKind, Line, LinePlace, SetUp};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::shop::range::Range;

pub(crate) const MAX_LINES: usize = 2000;
pub(crate) const MAX_SET_UPS: usize = 100;
/// The most stairs or zones in one line.
const MAX_CHANGES: usize = 1000;
/// The jaws may be this far beyond the part's end, and must leave this much of it free, mm.
const FURTHEST_GRIP: f64 = 500.0;
const LEAST_FREE: f64 = 0.5;

pub(super) fn check_route(route: &[SetUp], part: &Part, shop: &Workshop) -> Result<(), InputError> {
    at_most(route.len(), MAX_SET_UPS, "route")?;
    for (index, set_up) in route.iter().enumerate() {
        let allowed = Range::of(
            [-FURTHEST_GRIP, part.length() - LEAST_FREE]
                .map(|at| set_up.headstock_end.distance_to(at, part.length())),
        );
        field::HELD_TO
            .at(index)
            .within(allowed.min, allowed.max)
            .check_some(set_up.held_to)
            .map_err(|error| error.in_route(index + 1, None))?;
    }
    // Parting off too late is merely wrong, so the bar that such a set-up has in mind counts too.
    let parting = route
        .iter()
        .filter(|set_up| set_up.cuts.iter().any(|line| line.kind == CutKind::PartOff));
    let blanks = parting
        .map(|set_up| Blank::bar(set_up.headstock_end, false))
        .chain([Blank::of(route, part)]);
    let metal = Range::of(
        blanks
            .map(|blank| blank.span(part))
            .flat_map(|span| [span.min, span.max]),
    );
    let count = LinePlace::all_in(route).count();
    for (place, number) in LinePlace::all_in(route).zip(1..) {
        let line = PlacedLine {
            line: &route[place.set_up].cuts[place.index],
            place,
        };
        let too_many = Problem::TooMany {
            count,
            limit: MAX_LINES,
        };
        line.refuse_if(number > MAX_LINES, "kind", too_many)
            .and_then(|()| line.check_which_fields())
            .and_then(|()| line.check_values(part, shop, metal))
            .map_err(|error| error.in_route(place.set_up + 1, Some(number)))?;
    }
    Ok(())
}

struct PlacedLine<'a> {
    line: &'a Line,
    place: LinePlace,
}

impl PlacedLine<'_> {
    fn path(&self, name: &'static str) -> String {
        field::LINE_STEP.of_line(self.place).named(name).path()
    }

    fn refuse_if(
        &self,
        wrong: bool,
        name: &'static str,
        problem: Problem,
    ) -> Result<(), InputError> {
        if wrong {
            Err(InputError::new(self.path(name), problem))
        } else {
            Ok(())
        }
    }

    /// A field that its kind has no use for would be passed over in silence, so it is refused.
    fn check_which_fields(&self) -> Result<(), InputError> {
        let (line, kind) = (self.line, self.line.kind);
        let has_a_place = !kind.is_at_an_end();
        let has_a_diameter = kind.takes_a_diameter();
        let is_finish = kind == CutKind::Finish;
        for (name, is_given, is_allowed) in [
            ("step", line.step.is_some(), has_a_place),
            ("from", line.from.is_some(), has_a_place),
            ("to", line.to.is_some(), has_a_place),
            ("diameter", line.diameter.is_some(), has_a_diameter),
            (
                "stairs",
                !line.stairs.is_empty(),
                kind.is_turning() && !is_finish,
            ),
            ("depth", line.depth.is_some(), kind.is_turning()),
            ("zones", !line.zones.is_empty(), kind.is_turning()),
            ("follower_rest", line.follower_rest, kind.is_turning()),
            ("leave_for", line.leave_for.is_some(), kind.makes_a_size()),
            (
                "strategy",
                line.strategy
                    .is_some_and(|strategy| strategy != Strategy::Constant),
                is_finish && line.strategy != Some(Strategy::RoughAndFinish),
            ),
        ] {
            self.refuse_if(is_given && !is_allowed, name, Problem::NotForThisKind)?;
        }

        let says_where = match kind {
            CutKind::Chamfer => line.from.or(line.to).is_some(),
            CutKind::Groove => line.from.and(line.to).is_some(),
            CutKind::Finish => line.to.is_some(),
            CutKind::Rough | CutKind::RestSeat => line.to.and(line.diameter).is_some(),
            CutKind::Face | CutKind::Centre | CutKind::PartOff => true,
        };
        self.refuse_if(
            line.step.is_none() && !says_where,
            "step",
            Problem::NoPlaceToCut,
        )?;
        self.refuse_if(
            line.leave_for.is_some() && line.step.is_none(),
            "step",
            Problem::Missing,
        )?;
        let (has_stairs, has_zones) = (!line.stairs.is_empty(), !line.zones.is_empty());
        self.refuse_if(
            has_stairs && line.diameter.is_none(),
            "diameter",
            Problem::Missing,
        )?;
        self.refuse_if(has_zones && line.feed.is_none(), "feed", Problem::Missing)?;
        self.refuse_if(has_zones && line.rpm.is_none(), "rpm", Problem::Missing)
    }

    /// `metal` is where the blank lies on the drawing.
    fn check_values(&self, part: &Part, shop: &Workshop, metal: Range) -> Result<(), InputError> {
        let line = self.line;
        let placed = |field: Field| field.of_line(self.place);
        let on_the_part = |field: Field| placed(field).within(metal.min, metal.max);
        for (field, number, count) in [
            (field::LINE_STEP, line.step, part.steps.len()),
            (field::LINE_TOOL, line.tool, shop.cutters.len()),
        ] {
            placed(field)
                .within(1.0, count as f64)
                .check_some(number.map(|number| number as f64))?;
        }
        on_the_part(field::LINE_FROM).check_some(line.from)?;
        on_the_part(field::LINE_TO).check_some(line.to)?;
        on_the_part(field::LINE_REST).check_some(line.steady_rest)?;
        placed(field::LINE_DIAMETER).check_some(line.diameter)?;
        placed(field::LINE_DEPTH).check_some(line.depth)?;
        placed(field::LINE_FEED).check_some(line.feed)?;
        placed(field::LINE_RPM).check_some(line.rpm)?;

        at_most(line.stairs.len(), MAX_CHANGES, &self.path("stairs"))?;
        for (index, stair) in line.stairs.iter().enumerate() {
            on_the_part(field::LINE_FROM)
                .of_stair(index)
                .check(stair.from)?;
            placed(field::LINE_DIAMETER)
                .of_stair(index)
                .check(stair.diameter)?;
        }
        at_most(line.zones.len(), MAX_CHANGES, &self.path("zones"))?;
        for zone in &line.zones {
            on_the_part(field::LINE_FROM)
                .named("zones")
                .check(zone.from)?;
            placed(field::LINE_FEED).named("zones").check(zone.feed)?;
            placed(field::LINE_RPM).named("zones").check(zone.rpm)?;
        }

        for (name, is_used, rest) in [
            ("steady_rest", line.steady_rest.is_some(), Rest::Steady),
            ("follower_rest", line.follower_rest, Rest::Follower),
        ] {
            let is_lacking = is_used && !shop.rests.contains(&rest);
            self.refuse_if(is_lacking, name, Problem::NotAtHand)?;
        }
        Ok(())
    }
}
