//! Sound routes with one line spoilt, and routes that are shuffled at random.

use rayon::prelude::*;

use super::drawings::{Dice, RANDOM};
use super::programs::run_programs;
use super::{Planned, english, list, number};
use crate::figures::operation::card::card;
use crate::files::gcode::Dialect;
use crate::files::tests::lathe_model::read;
use crate::mechanics::job::end::End;
use crate::mechanics::job::route_edits::{Direction, move_line};
use crate::mechanics::job::typed_route::{CutKind, Line, LinePlace, SetUp};
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checked::CheckedCut;
use crate::mechanics::operation::write_back::spelt_out;

/// One line of a sound route, with what it did.
struct Victim<'a> {
    planned: &'a Planned,
    place: LinePlace,
    cut: &'a CheckedCut,
}

/// Changes the route, and gives the number of the line that must then have an error. `None` if this
/// line cannot be spoilt so.
type Spoil = fn(&Victim, &mut [SetUp]) -> Option<usize>;

impl Victim<'_> {
    fn line<'r>(&self, route: &'r mut [SetUp]) -> &'r mut Line {
        &mut route[self.place.set_up].cuts[self.place.index]
    }

    /// The depth of its first section, mm.
    fn depth(&self) -> Option<f64> {
        let run = &self.cut.turning()?.run;
        Some(run.pass.allowance().depth(run.moves[0].section))
    }

    /// The least and the greatest diameter of its step, if it finishes a cylinder with a turning tool.
    fn band(&self) -> Option<(f64, f64)> {
        let step = &self.planned.operation.part.steps[self.cut.step?];
        let is_turned = self.planned.operation.shop.cutters[self.cut.cutter].is_turning();
        let limits = step.turned.as_ref()?.size.limits();
        (self.cut.kind == CutKind::Finish && is_turned && !step.is_cone())
            .then_some((limits.min, limits.max))
    }
}

fn into_the_jaws(victim: &Victim, route: &mut [SetUp]) -> Option<usize> {
    victim.cut.turning()?;
    victim.line(route).to = route[victim.place.set_up].held_to;
    Some(victim.cut.line)
}

/// The cut begins 5 mm in, under metal that it was to have taken.
fn behind_a_shoulder(victim: &Victim, route: &mut [SetUp]) -> Option<usize> {
    let first = victim.cut.strokes[0];
    if victim.cut.kind != CutKind::Rough || victim.depth()? < 1.1 || first.from - first.to < 10.0 {
        return None;
    }
    let clamping = victim.planned.route().set_ups[victim.place.set_up].clamping;
    victim.line(route).from = Some(clamping.on_drawing(first.from - 5.0));
    Some(victim.cut.line)
}

fn undersize(victim: &Victim, route: &mut [SetUp]) -> Option<usize> {
    victim.line(route).diameter = Some(victim.band()?.0 - 0.01);
    Some(victim.cut.line)
}

/// 2.5 mm/rev or more is five times what a nose of 0.8 mm takes, and far more for a blade or a drill.
fn too_heavy(victim: &Victim, route: &mut [SetUp]) -> Option<usize> {
    let lathe = victim.planned.operation.shop.lathe();
    victim.line(route).set_feed(Some(lathe.feed.range().1));
    Some(victim.cut.line)
}

/// The error stands at the line that roughed the step.
fn left_out(victim: &Victim, route: &mut [SetUp]) -> Option<usize> {
    let (least, greatest) = victim.band()?;
    victim
        .depth()
        .filter(|depth| 2.0 * depth > greatest - least)?;
    let clamping = victim.planned.route().set_ups[victim.place.set_up].clamping;
    let step = &victim.planned.operation.part.steps[victim.cut.step?];
    let [start, end] = [step.start, step.end].map(|at| clamping.on_drawing(at));
    let (start, end) = (start.min(end), start.max(end));
    let meets_it = |cut: &&CheckedCut| cut.span().min < end && start < cut.span().max;
    let set_up = &victim.planned.route().set_ups[victim.place.set_up];
    let earlier = set_up
        .cuts
        .iter()
        .map(|cut| &**cut)
        .filter(|cut| cut.line < victim.cut.line);
    let roughing = earlier.rev().find(meets_it)?;
    let covers_it = |cut: &CheckedCut| cut.span().min <= start && end <= cut.span().max;
    let is_alone = victim
        .planned
        .route()
        .cuts()
        .filter(|(_, cut)| cut.step == victim.cut.step && cut.result.is_some())
        .count()
        == 1;
    if !covers_it(roughing) || !is_alone {
        return None;
    }
    route[victim.place.set_up].cuts.remove(victim.place.index);
    Some(roughing.line)
}

/// A centre hole goes before its face, and a chamfer before the first cut on its step.
fn out_of_order(victim: &Victim, route: &mut [SetUp]) -> Option<usize> {
    let lines = &mut route[victim.place.set_up].cuts;
    let is_finished_here = lines
        .iter()
        .any(|line| line.kind == CutKind::Finish && line.step_index() == victim.cut.step);
    if !(victim.cut.kind == CutKind::Centre
        || (victim.cut.kind == CutKind::Chamfer && is_finished_here))
    {
        return None;
    }
    lines[..=victim.place.index].rotate_right(1);
    Some(victim.cut.line - victim.place.index)
}

/// Each with the errors that may say so, and the least number of routes that it must apply to.
const SPOILS: [(Spoil, &[&str], usize); 6] = [
    (into_the_jaws, &["into-holding"], 90),
    (behind_a_shoulder, &["behind-shoulder"], 70),
    (undersize, &["undersize"], 90),
    (too_heavy, &["tool-feed"], 90),
    (left_out, &["unmade"], 50),
    (
        out_of_order,
        &["centred-before-facing", "chamfer-too-early"],
        70,
    ),
];

fn sound() -> Vec<(u64, &'static Planned)> {
    (0..)
        .zip(RANDOM.iter())
        .filter(|(_, planned)| planned.is_feasible())
        .collect()
}

#[test]
fn the_checker_objects_at_the_line_that_is_spoilt() {
    for (spoil, codes, least) in SPOILS {
        let one_route = |&(seed, planned): &(u64, &Planned)| {
            let kept = spelt_out(planned.route());
            let spoilt = |(place, (_, cut))| {
                let mut route = kept.clone();
                let line = spoil(
                    &Victim {
                        planned,
                        place,
                        cut,
                    },
                    &mut route,
                )?;
                Some((route, line))
            };
            let mut each: Vec<_> = LinePlace::all_in(&kept)
                .zip(planned.route().cuts())
                .filter_map(spoilt)
                .collect();
            let last = each.len().checked_sub(1)?;
            let (route, line) = each.swap_remove(Dice::new(seed).between(0, last as u32) as usize);
            let judged = planned.with_route(route);
            let errors = judged.errors_at(line);
            assert!(
                errors.iter().any(|code| codes.contains(code)),
                "{seed}, line {line}: {codes:?} in {}",
                judged.json["findings"]
            );
            assert!(judged.json["verdict"] == "bad" && judged.set_ups().len() == kept.len());
            Some(())
        };
        let count = sound().par_iter().filter_map(one_route).count();
        assert!(count >= least, "{codes:?} applied to {count} routes");
    }
}

/// One edit of the kind that a user makes in the table.
fn shuffle(route: &mut [SetUp], planned: &Planned, dice: &mut Dice) {
    let places: Vec<LinePlace> = LinePlace::all_in(route).collect();
    let place = dice.pick(&places);
    let (part, shop) = (&planned.operation.part, &planned.operation.shop);
    let position = f64::from(dice.between(0, part.length() as u32));
    // The lines that run on into a bar would lie off any other blank, and be refused.
    let is_from_a_bar = route
        .iter()
        .flat_map(|set_up| &set_up.cuts)
        .any(|line| line.kind == CutKind::PartOff);
    let set_up = &mut route[place.set_up];
    let line = &mut set_up.cuts[place.index];
    match dice.between(0, 11) {
        0 | 1 => {
            move_line(
                route,
                place,
                dice.pick(&[Direction::Earlier, Direction::Later]),
            );
        }
        2 if places.len() > 1 && line.kind != CutKind::PartOff => {
            drop(set_up.cuts.remove(place.index))
        }
        3 => line.tool = Some(dice.between(1, shop.cutters.len() as u32) as usize),
        4 if line.kind.is_turning() => line.depth = Some(dice.pick(&[0.5, 1.0, 2.0])),
        5 if !line.kind.is_at_an_end() => line.to = Some(position),
        6 if !line.kind.is_at_an_end() => line.from = Some(position),
        7 => line.steady_rest = Some(position),
        8 if !is_from_a_bar => {
            set_up.headstock_end = dice.pick(&End::BOTH);
            set_up.held_to = None;
        }
        9 => line.set_feed(None),
        _ if line.kind.takes_a_diameter() => {
            let off = f64::from(dice.between(0, 100)) / 100.0 - 0.5;
            line.diameter = line.diameter.map(|diameter| round_to(diameter + off, 2));
        }
        _ => line.set_rpm(None),
    }
    if dice.one_in(6) && !is_from_a_bar {
        route[place.set_up].held_to = None;
    }
}

/// The tests' own lathe is the witness: whatever the checker calls good must be made without a crash.
#[test]
fn a_shuffled_route_is_judged_and_if_it_is_called_good_it_makes_the_part() {
    let one_route = |&(seed, planned): &(u64, &Planned)| {
        let mut dice = Dice::new(seed);
        let mut good = 0;
        for edits in [1, 1, 4] {
            let mut route = spelt_out(planned.route());
            for _ in 0..edits {
                shuffle(&mut route, planned, &mut dice);
            }
            let judged = planned.with_route(route);
            assert!(!card("", &judged.operation, english()).is_empty());
            assert!(
                judged.json["time"]["piece"].is_number()
                    && !list(&judged.json["setups"]).is_empty()
            );
            let made = list(&judged.json["steps"])
                .iter()
                .filter(|_| judged.is_feasible());
            for step in made.filter(|step| step.get("turned_least").is_some()) {
                let [least, from, to, greatest] = [
                    "turned_least",
                    "expected_least",
                    "expected_greatest",
                    "turned_greatest",
                ]
                .map(|name| number(&step[name]));
                assert!(
                    least - 0.001 <= from && to <= greatest + 0.001,
                    "{seed}: {step}"
                );
            }
            if judged.json["verdict"] == "good" {
                run_programs(&judged, Dialect::default(), read)
                    .unwrap_or_else(|fault| panic!("{seed}: {fault}\n{:?}", judged.job.route));
                good += 1;
            }
        }
        good
    };
    let routes = sound();
    let good: usize = routes.par_iter().map(one_route).sum();
    assert!(
        (40..2 * routes.len()).contains(&good),
        "{good} were called good"
    );
}
