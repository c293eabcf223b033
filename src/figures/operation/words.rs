//! A route in a turner's words. Lengths are measured from the far end, which is faced first.

use super::regime::{Regime, figure_or_range, regimes};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::part::End;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::operation::route::{Clamping, Cut, CutKind, Route, SetUp, Stroke, Why};
use crate::mechanics::shop::drawn_size::Notation;
use crate::mechanics::shop::holding::centre_drill;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// All that is said of one cut.
pub(crate) struct CutWords {
    /// Among all the cuts of the route, from 1.
    pub number: usize,
    /// What to do.
    pub order: String,
    pub tool: String,
    /// The rests, the tool's path and the first reading.
    pub notes: Vec<String>,
    pub regimes: Vec<Regime>,
}

impl CutWords {
    pub fn settings(&self, text: Text) -> String {
        let is_zoned = self
            .regimes
            .windows(2)
            .any(|pair| pair[0].feeds != pair[1].feeds || pair[0].rpms != pair[1].rpms);
        let setting = |regime: &Regime| {
            let values = [
                ("rpm", &*figure_or_range(regime.rpms, Unit::Rpm, text)),
                ("feed", &*figure_or_range(regime.feeds, Unit::Feed, text)),
                ("to", &*text.position(regime.span.max)),
            ];
            text.with(
                if is_zoned {
                    "route-zone"
                } else {
                    "route-setting"
                },
                &values,
            )
        };
        let shown = if is_zoned {
            &self.regimes[..]
        } else {
            &self.regimes[..1]
        };
        shown.iter().map(setting).collect::<Vec<_>>().join(" ")
    }

    /// The tool, its settings and the notes, as one paragraph.
    pub fn details(&self, text: Text) -> String {
        let mut all = vec![format!("{}.", self.tool), self.settings(text)];
        all.extend(self.notes.iter().cloned());
        all.join(" ")
    }
}

pub(crate) struct SetUpWords {
    pub heading: String,
    /// How to hold the part.
    pub order: String,
    pub why: String,
    pub cuts: Vec<CutWords>,
}

/// The bar or the tube that one part is made from, with its sizes.
pub(crate) fn blank(operation: &Operation, text: Text) -> String {
    let part = &operation.part;
    let mut sizes = format!("Ø{}", text.length(part.bar));
    if part.bore > 0.0 {
        sizes += &format!("/Ø{}", text.length(part.bore));
    }
    if let Ok(route) = &operation.route {
        sizes += &format!(" × {}", text.position(route.blank));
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

pub(crate) fn route_words(operation: &Operation, route: &Route, text: Text) -> Vec<SetUpWords> {
    let teller = Teller {
        operation,
        route,
        text,
    };
    let mut cuts_before = 0;
    let mut all = Vec::new();
    for (index, set_up) in route.set_ups.iter().enumerate() {
        all.push(SetUpWords {
            heading: text.with(
                "route-set-up",
                &[
                    ("number", &(index + 1).to_string()),
                    ("scheme", &text.variant("scheme", set_up.clamping.scheme)),
                ],
            ),
            order: teller.holding(index),
            why: teller.why(set_up),
            cuts: (0..set_up.cuts.len())
                .map(|cut| teller.cut(set_up, cut, cuts_before))
                .collect(),
        });
        cuts_before += set_up.cuts.len();
    }
    all
}

/// Puts the set-ups and the cuts of one route into words.
struct Teller<'a> {
    operation: &'a Operation,
    route: &'a Route,
    text: Text,
}

impl Teller<'_> {
    /// How to hold the part in the set-up of this index.
    fn holding(&self, index: usize) -> String {
        let (text, set_up) = (self.text, &self.route.set_ups[index]);
        let clamping = set_up.clamping;
        if set_up.why == Why::CentreWouldJam {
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
        let before = index
            .checked_sub(1)
            .map(|earlier| self.route.set_ups[earlier].clamping.headstock);
        if before.is_some_and(|end| end != clamping.headstock) {
            format!("{} {holding}", text.get("route-turn-over"))
        } else {
            holding
        }
    }

    fn why(&self, set_up: &SetUp) -> String {
        let mut why = vec![self.text.variant("why", set_up.why)];
        let turns = set_up.cuts.iter().any(|cut| cut.along().is_some());
        let has_a_rest = set_up
            .cuts
            .iter()
            .any(|cut| cut.steady_rest.is_some() || cut.follower_rest().is_some());
        if turns && has_a_rest && self.route.rest != Rest::Without {
            why.push(self.text.variant("why", self.route.rest));
        }
        if turns && self.route.order == Order::LengthByLength {
            why.push(self.text.variant("why", self.route.order));
        }
        why.join(" ")
    }

    /// `cuts_before` counts the cuts of all the earlier set-ups.
    fn cut(&self, set_up: &SetUp, index: usize, cuts_before: usize) -> CutWords {
        let (text, cut, clamping) = (self.text, &*set_up.cuts[index], &set_up.clamping);
        let stood_at = index
            .checked_sub(1)
            .and_then(|earlier| set_up.cuts[earlier].steady_rest);
        let mut notes = Vec::new();
        match cut.steady_rest {
            Some(place) if Some(place) != stood_at => notes.push(text.with(
                "route-steady-rest",
                &[("at", &text.position(clamping.off_the_far_end(place)))],
            )),
            None if stood_at.is_some() => notes.push(text.get("route-no-rest")),
            _ => {}
        }
        if let Some(rest) = cut.follower_rest() {
            notes.push(text.with(
                "route-follower-rest",
                &[("offset", &text.length(rest.offset))],
            ));
        }
        if cut
            .along()
            .is_some_and(|along| !matches!(along.strategy, Strategy::Constant | Strategy::Zones))
        {
            notes.push(text.get("route-by-program"));
        }
        let is_a_cone = cut
            .step
            .is_some_and(|step| self.operation.part.steps[step].is_cone());
        if is_a_cone && cut.kind == CutKind::Finish {
            notes.push(text.get(if self.operation.shop.lathe().cnc {
                "route-cone"
            } else {
                "route-cone-by-hand"
            }));
        }
        notes.extend(first_reading(cut, clamping, text));
        let cutter = text.cutter(&self.operation.shop.cutters[cut.cutter]);
        let number = cuts_before + index + 1;
        CutWords {
            number,
            order: self.order(cut, clamping, number == 1),
            tool: format!("T{}: {cutter}", cut.cutter + 1),
            notes,
            regimes: regimes(cut, clamping),
        }
    }

    /// What to do. `is_first` is true of the first cut of the whole route.
    fn order(&self, cut: &Cut, clamping: &Clamping, is_first: bool) -> String {
        let (text, part) = (self.text, &self.operation.part);
        let Range { mut min, max } = cut.span();
        if cut.kind == CutKind::Finish && cut.step.is_some_and(|step| part.steps[step].is_cone()) {
            // What runs on past the part's end is a cylinder.
            min = min.max(0.0);
        }
        let (near, far) = (clamping.off_the_far_end(max), clamping.off_the_far_end(min));
        let place = text.with(
            if near == 0.0 {
                "route-over"
            } else {
                "route-between"
            },
            &[("from", &text.position(near)), ("to", &text.position(far))],
        );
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
        let step = cut.step.map(|step| &part.steps[step]);
        let turned = step
            .and_then(|step| step.turned.as_ref())
            .filter(|_| cut.left.is_some());

        match (cut.kind, step, turned) {
            (CutKind::Face, ..) if is_first => text.get("cut-face"),
            (CutKind::Face, ..) => say("cut-face-to-length", &text.length(part.length()), ""),
            (CutKind::Centre, ..) if part.bore >= cut.strokes[0].diameter => {
                text.get("cut-seat-the-bore")
            }
            (CutKind::Centre, ..) => say(
                "cut-centre",
                &diameter,
                &text.length(centre_drill(cut.strokes[0].diameter)),
            ),
            (CutKind::PartOff, ..) => say("cut-part-off", &text.length(part.length()), ""),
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
                if step.is_ground {
                    format!(
                        "{order} {}",
                        say("cut-for-grinding", &text.sizes(&step.drawn), "")
                    )
                } else {
                    order
                }
            }
            _ if cut
                .strokes
                .iter()
                .all(|stroke| stroke.diameter == cut.strokes[0].diameter) =>
            {
                say("cut-rough", &diameter, "")
            }
            _ => say("cut-rough-in-steps", &self.stairs(cut, clamping), ""),
        }
    }

    /// "Ø31.1 to 80; Ø35.7 to 125".
    fn stairs(&self, cut: &Cut, clamping: &Clamping) -> String {
        let text = self.text;
        let stair = |strokes: &[Stroke]| {
            let last = strokes[strokes.len() - 1];
            text.with(
                "route-stair",
                &[
                    ("diameter", &text.figure(last.diameter, Unit::Mm, 5)),
                    ("to", &text.position(clamping.off_the_far_end(last.to))),
                ],
            )
        };
        cut.strokes
            .chunk_by(|a, b| a.diameter == b.diameter)
            .map(stair)
            .collect::<Vec<_>>()
            .join("; ")
    }
}

fn first_reading(cut: &Cut, clamping: &Clamping, text: Text) -> Option<String> {
    let reading = cut.first_reading(clamping)?;
    Some(text.with(
        "route-first-reading",
        &[
            ("at", &text.position(clamping.off_the_far_end(reading.z))),
            ("diameter", &text.micrometer(reading.diameter)),
        ],
    ))
}
