//! A route in a turner's words. Lengths are measured from the far end, which is faced first.

use std::sync::Arc;

use super::process::process_words;
use super::regime::{Regime, regimes, settings};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::end::End;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::typed_route::{CutKind, LeftFor, Line};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::checked::{
    CheckedCut, CheckedLine, CheckedRoute, CheckedSetUp, Clamping, Level,
};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::follower::Ride;
use crate::mechanics::shop::drawn_size::Notation;
use crate::mechanics::shop::holding::centre_drill;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// All that is said of one line.
pub(crate) struct LineWords {
    /// Through all the set-ups, from 1.
    pub number: usize,
    /// What to do.
    pub order: String,
    /// Index among the workshop's cutters; `None` for a line that could not be run.
    pub cutter: Option<usize>,
    pub tool: String,
    /// The rests, the passes, the tool's path and the first reading.
    pub notes: Vec<String>,
    /// Empty for a line that could not be run.
    pub regimes: Vec<Regime>,
}

impl LineWords {
    /// The tool, its settings and the notes, as one paragraph.
    pub fn details(&self, text: Text) -> String {
        let mut all = Vec::new();
        if self.cutter.is_some() {
            all.extend([format!("{}.", self.tool), settings(&self.regimes, text)]);
        }
        all.extend(self.notes.iter().cloned());
        all.join(" ")
    }
}

pub(crate) struct SetUpWords {
    /// The turning operation that begins with it, where the part has more than one.
    pub begins: Option<String>,
    pub heading: String,
    /// How to hold the part.
    pub order: String,
    /// Empty in a typed route.
    pub why: String,
    pub lines: Vec<LineWords>,
}

impl SetUpWords {
    /// Some words with the reason after them.
    pub fn with_why(&self, words: &str) -> String {
        format!("{words} {}", self.why).trim_end().to_owned()
    }
}

/// The bar or the tube that one part is made from, with its sizes.
pub(crate) fn blank(operation: &Operation, text: Text) -> String {
    let part = &operation.part;
    let mut sizes = format!("Ø{}", text.length(part.bar));
    if part.bore > 0.0 {
        sizes += &format!("/Ø{}", text.length(part.bore));
    }
    if let Ok(route) = &operation.route {
        sizes += &format!(" × {}", text.position(route.blank_length));
    }
    text.with(
        if part.bore > 0.0 {
            "route-tube"
        } else {
            "route-bar"
        },
        &[("sizes", &sizes)],
    )
}

pub(crate) fn route_words(
    operation: &Operation,
    route: &CheckedRoute,
    text: Text,
) -> Vec<SetUpWords> {
    let formatter = RouteFormatter {
        operation,
        route,
        text,
    };
    let mut turning = process_words(operation, text);
    turning.retain(|words| (1..route.set_ups.len()).contains(&words.stage.set_ups.len()));
    let mut all = Vec::new();
    for (index, set_up) in route.set_ups.iter().enumerate() {
        let begins = turning
            .iter()
            .find(|words| words.stage.set_ups.start == index);
        all.push(SetUpWords {
            begins: begins.map(|words| {
                format!(
                    "{} {}",
                    words.number,
                    text.variant("stage", words.stage.kind)
                )
            }),
            heading: text.with(
                "route-set-up",
                &[
                    ("number", &(index + 1).to_string()),
                    ("scheme", &text.variant("scheme", set_up.clamping.scheme)),
                ],
            ),
            order: formatter.holding(index),
            why: formatter.why(index),
            lines: set_up
                .lines
                .iter()
                .map(|line| formatter.line(set_up, line))
                .collect(),
        });
    }
    all
}

/// Puts the set-ups and the cuts of one route into words.
struct RouteFormatter<'a> {
    operation: &'a Operation,
    route: &'a CheckedRoute,
    text: Text,
}

impl RouteFormatter<'_> {
    /// How to hold the part in the set-up of this index.
    fn holding(&self, index: usize) -> String {
        let (text, set_up) = (self.text, &self.route.set_ups[index]);
        let clamping = set_up.clamping;
        let before = index
            .checked_sub(1)
            .map(|earlier| self.route.set_ups[earlier].clamping);
        if before.is_some_and(|before| clamping.only_draws_back(&before)) {
            return text.get("route-draw-back");
        }
        let held = set_up
            .finds
            .iter()
            .find(|stretch| clamping.held_to <= stretch.end)
            .unwrap_or(&set_up.finds[0]);
        let far_end = set_up.finds[set_up.finds.len() - 1].end;
        let outer_step = if clamping.headstock == End::Left {
            self.operation.part.steps.len()
        } else {
            1
        };
        let holding = text.with(
            &format!("route-hold-{:?}", clamping.scheme),
            &[
                ("diameter", &text.position(held.end_diameter)),
                ("length", &text.position(far_end - clamping.held_to)),
                ("step", &outer_step.to_string()),
            ],
        );
        if before.is_some_and(|before| before.headstock != clamping.headstock) {
            format!("{} {holding}", text.get("route-turn-over"))
        } else {
            holding
        }
    }

    fn why(&self, index: usize) -> String {
        let (set_up, Some(reasons)) = (&self.route.set_ups[index], &self.operation.reasons) else {
            return String::new();
        };
        let mut why = vec![self.text.variant("why", reasons.holdings[index])];
        let turns = set_up.cuts.iter().any(|cut| cut.turning().is_some());
        if set_up.cuts.iter().any(|cut| cut.follower_rest().is_some()) {
            why.push(self.text.variant("why", Rest::Follower));
        }
        if set_up.cuts.iter().any(|cut| cut.steady_rest.is_some()) {
            why.push(self.text.variant("why", Rest::Steady));
        }
        if turns && reasons.order == Order::LengthByLength {
            why.push(self.text.variant("why", reasons.order));
        }
        why.join(" ")
    }

    fn line(&self, set_up: &CheckedSetUp, line: &CheckedLine) -> LineWords {
        let (text, clamping, cuts) = (self.text, &set_up.clamping, set_up.cuts_of(line.number));
        let Some(last) = cuts.last() else {
            return LineWords {
                number: line.number,
                order: text.with("route-not-run", &[("what", &what(&line.line, text))]),
                cutter: None,
                tool: String::new(),
                notes: Vec::new(),
                regimes: Vec::new(),
            };
        };
        let order = if last.kind == CutKind::Chamfer {
            let each: Vec<String> = cuts
                .iter()
                .map(|cut| self.order(line, cut, clamping))
                .collect();
            each.join(" ")
        } else {
            self.order(line, last, clamping)
        };
        let cutter = text.cutter(&self.operation.shop.cutters[last.cutter]);
        LineWords {
            number: line.number,
            order,
            cutter: Some(last.cutter),
            tool: format!("T{}: {cutter}", last.cutter + 1),
            notes: self.notes(set_up, line),
            regimes: regimes(cuts, clamping),
        }
    }

    /// Of a line that has a cut.
    fn notes(&self, set_up: &CheckedSetUp, line: &CheckedLine) -> Vec<String> {
        let (text, clamping, cuts) = (self.text, &set_up.clamping, set_up.cuts_of(line.number));
        let cut = &cuts[cuts.len() - 1];
        let previous = set_up.cut_indices(line.number).start.checked_sub(1);
        let had_a_rest = previous.is_some_and(|index| set_up.cuts[index].steady_rest.is_some());
        let mut notes = Vec::new();
        match cut.steady_rest {
            Some(place) if cuts.iter().any(|cut| cut.sets_rest) => notes.push(text.with(
                "route-steady-rest",
                &[("at", &text.position(clamping.off_the_far_end(place)))],
            )),
            None if had_a_rest => notes.push(text.get("route-no-rest")),
            _ => {}
        }
        if cuts.len() > 1 && self.cone_made_by(cut).is_some() {
            notes.push(text.with("route-cone-passes", &[("count", &cuts.len().to_string())]));
        } else if cuts.len() > 1 && cut.kind.is_turning() {
            let least = |cut: &Arc<CheckedCut>| {
                let diameter = extent(cut.strokes.iter().map(|stroke| stroke.diameter)).0;
                format!("Ø{}", text.figure(diameter, Unit::Mm, 5))
            };
            let mut diameters: Vec<String> = cuts.iter().map(least).collect();
            // A layer that crosses a groove is two cuts.
            diameters.dedup();
            if diameters.len() > 1 {
                notes.push(text.with("route-passes", &[("diameters", &diameters.join("; "))]));
            }
        }
        if let Some(rest) = cut.follower_rest() {
            notes.push(text.with(
                "route-follower-rest",
                &[("offset", &text.length(rest.offset))],
            ));
            notes.extend(self.follower_stops(cut, clamping));
        }
        if cut
            .turning()
            .is_some_and(|along| !matches!(along.strategy, Strategy::Constant | Strategy::Zones))
        {
            notes.push(text.get("route-by-program"));
        }
        if self.cone_made_by(cut).is_some() {
            notes.push(text.get(if self.operation.shop.lathe().cnc {
                "route-cone"
            } else {
                "route-cone-by-hand"
            }));
        }
        notes.extend(first_reading(cut, clamping, text));
        notes
    }

    /// Where the tool is when the follower's jaws are set and opened.
    fn follower_stops(&self, cut: &CheckedCut, clamping: &Clamping) -> Vec<String> {
        let text = self.text;
        let at = |z: f64| text.position(clamping.off_the_far_end(z + clamping.origin()).max(0.0));
        let stop = |ride: &Ride| {
            let diameter = text.figure(ride.diameter, Unit::Mm, 4);
            let (from, to) = (at(ride.tool.max), at(ride.tool.min));
            text.with(
                "route-follower-ride",
                &[("diameter", &diameter), ("from", &from), ("to", &to)],
            )
        };
        let rides = cut
            .turning()
            .into_iter()
            .flat_map(|along| &along.run.pass.follower_rides);
        rides.map(stop).collect()
    }

    fn cone_made_by(&self, cut: &CheckedCut) -> Option<&Step> {
        let step = &self.operation.part.steps[cut.step?];
        (step.is_cone() && cut.result.is_some()).then_some(step)
    }

    /// "From 30 to 110", of a span from the headstock.
    fn place(&self, span: Range, clamping: &Clamping) -> String {
        let text = self.text;
        let [near, far] = [span.max, span.min].map(|end| clamping.off_the_far_end(end));
        text.with(
            if near == 0.0 {
                "route-over"
            } else {
                "route-between"
            },
            &[("from", &text.position(near)), ("to", &text.position(far))],
        )
    }

    /// What to do. `cut` is the line's last, or one of its chamfers.
    fn order(&self, line: &CheckedLine, cut: &CheckedCut, clamping: &Clamping) -> String {
        let (text, part) = (self.text, &self.operation.part);
        let of_levels = line
            .levels
            .iter()
            .flat_map(|level| [level.span.min, level.span.max]);
        let Range { min, max } = Range::of(of_levels.chain([cut.span().min, cut.span().max]));
        // The tool may come in over metal that is still to be faced off.
        let max = max.min(clamping.length);
        let near = clamping.off_the_far_end(max);
        let named = match self.cone_made_by(cut) {
            Some(cone) => {
                let ends = [cone.start, cone.end].map(|end| clamping.on_drawing(end));
                Range::of(ends.map(|end| end.min(max).max(min)))
            }
            None => Range { min, max },
        };
        let place = self.place(named, clamping);
        let number = cut
            .step
            .map_or(String::new(), |step| (step + 1).to_string());
        // Each message takes what it needs of these; `more` is its second figure, if it has one.
        let say = |key: &str, size: &str, more: &str| {
            text.with(
                key,
                &[
                    ("step", &number),
                    ("size", size),
                    ("place", &place),
                    ("more", more),
                ],
            )
        };
        let diameter = format!("Ø{}", text.figure(cut.strokes[0].diameter, Unit::Mm, 5));
        let mut ends = self
            .route
            .cuts()
            .map(|(_, cut)| cut)
            .filter(|cut| matches!(cut.kind, CutKind::Face | CutKind::PartOff));
        let is_first_face = ends.next().is_some_and(|first| first.line == cut.line);
        let step = cut.step.map(|step| &part.steps[step]);
        let turned = step
            .and_then(|step| step.turned.as_ref())
            .filter(|_| cut.result.is_some());

        match (cut.kind, step, turned) {
            (CutKind::Face, ..) if is_first_face => text.get("cut-face"),
            (CutKind::Face, ..) => say("cut-face-to-length", &text.length(part.length()), ""),
            (CutKind::Centre, ..) if part.bore >= cut.strokes[0].diameter => {
                text.get("cut-seat-the-bore")
            }
            (CutKind::Centre, ..) => say(
                "cut-centre",
                &diameter,
                &text.length(centre_drill(cut.strokes[0].diameter)),
            ),
            (CutKind::PartOff, ..) => say("cut-part-off", &text.length(near), ""),
            (CutKind::RestSeat, ..) => say("cut-rest-seat", &diameter, ""),
            (CutKind::Chamfer, ..) => {
                // It is cut larger than drawn to allow for grinding, and smaller beside a shoulder.
                let is_as_cut = |chamfer: &&Chamfer| {
                    Some(chamfer.step) == cut.step && (chamfer.size - (max - min)).abs() < 0.05
                };
                let as_drawn = part.chamfers.iter().find(is_as_cut);
                let size = as_drawn.map_or(round_to(max - min, 1), |chamfer| chamfer.size);
                let edge = text.position(clamping.off_the_far_end(cut.strokes[0].from));
                say(
                    if near == 0.0 {
                        "cut-chamfer-end"
                    } else {
                        "cut-chamfer"
                    },
                    &text.length(size),
                    &edge,
                )
            }
            (CutKind::Groove, _, Some(turned)) => {
                say("cut-groove", &text.size_in_full(&turned.size), "")
            }
            (CutKind::Groove, ..) => say("cut-groove", &diameter, ""),
            (CutKind::Finish, Some(step), Some(turned)) => {
                let [first, last] = [clamping.headstock.other(), clamping.headstock]
                    .map(|end| text.size_in_full(turned.at(end)));
                let is_thread = matches!(step.drawn.size.notation, Notation::Thread(_));
                let half_angle = ((step.aim_at(End::Left) - step.aim_at(End::Right)).abs() / 2.0)
                    .atan2(step.length())
                    .to_degrees();
                let order = if step.is_cone() {
                    say(
                        "cut-cone",
                        &format!("{first} … {last}"),
                        &text.with_unit(text.fixed(half_angle, 2), Unit::Degree),
                    )
                } else if is_thread {
                    say("cut-thread-blank", &first, &text.size(&step.drawn.size))
                } else {
                    say("cut-finish", &first, "")
                };
                let mut sentences = vec![order];
                if !step.is_cone() && (cut.strokes[0].diameter - turned.size.aim()).abs() > 1e-6 {
                    sentences.push(say("cut-aim-at", &diameter, ""));
                }
                // What runs on past the part's end is parted off, and needs no word.
                let whole = self.place(Range::of([min.max(0.0), max]), clamping);
                if step.is_cone() && whole != place {
                    sentences.push(text.with("cut-past-the-cone", &[("place", &whole)]));
                }
                if step.is_ground {
                    sentences.push(say("cut-for-grinding", &text.sizes(&step.drawn), ""));
                }
                if step.left_for == Some(LeftFor::Polishing) {
                    sentences.push(say("cut-for-polishing", &text.sizes(&step.drawn), ""));
                }
                sentences.join(" ")
            }
            _ if line.levels.len() == 1 => say("cut-rough", &diameter, ""),
            _ => say(
                "cut-rough-in-steps",
                &self.stairs(&line.levels, clamping),
                "",
            ),
        }
    }

    /// "Ø31.1 up to 80; Ø35.7 up to 125".
    fn stairs(&self, levels: &[Level], clamping: &Clamping) -> String {
        let text = self.text;
        let stair = |level: &Level| {
            text.with(
                "route-stair",
                &[
                    ("diameter", &text.figure(level.diameter, Unit::Mm, 5)),
                    (
                        "to",
                        &text.position(clamping.off_the_far_end(level.span.min)),
                    ),
                ],
            )
        };
        levels.iter().map(stair).collect::<Vec<_>>().join("; ")
    }
}

/// A line in a few words, such as "Finish 3".
pub(crate) fn what(line: &Line, text: Text) -> String {
    let kind = text.variant("line", line.kind);
    match line.step {
        Some(step) => format!("{kind} {step}"),
        None => kind,
    }
}

fn first_reading(cut: &CheckedCut, clamping: &Clamping, text: Text) -> Option<String> {
    let reading = cut.first_reading(clamping)?;
    Some(text.with(
        "route-first-reading",
        &[
            ("at", &text.position(clamping.off_the_far_end(reading.z))),
            ("diameter", &text.reading(reading.diameter)),
        ],
    ))
}
