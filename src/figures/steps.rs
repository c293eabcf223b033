//! What to set and to do at the lathe, in a turner's words.

use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::itinerary::{Itinerary, Leg, RestChange, Stop};
use crate::mechanics::pass::moves::{self, Move};
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// More settings than this on one section are a program's business, not a turner's.
const MOST_ZONES: usize = 12;

/// What to set for one section of the typed cut, and what to measure.
pub(crate) struct Levers {
    pub section: usize,
    pub rpm: String,
    pub feed: String,
    pub first_reading: String,
    pub reading_z: String,
}

pub(crate) fn levers(analysis: &Analysis, text: Text) -> Vec<Levers> {
    let span = |Range { min, max }: Range, unit: Unit| {
        let words = if text.figure(min, unit, 4) == text.figure(max, unit, 4) {
            text.figure(min, unit, 4)
        } else {
            format!(
                "{}…{}",
                text.figure(min, unit, 3),
                text.figure(max, unit, 3)
            )
        };
        text.with_unit(words, unit)
    };
    let of_section = |stations: &[Station]| {
        let reading = analysis.run.first_reading(stations[0].section);
        Levers {
            section: stations[0].section,
            rpm: span(
                Range::of(stations.iter().map(|station| station.rpm)),
                Unit::Rpm,
            ),
            feed: span(
                Range::of(stations.iter().map(|station| station.feed)),
                Unit::Feed,
            ),
            first_reading: format!("Ø{}", text.micrometer(reading.diameter)),
            reading_z: text.position(reading.z),
        }
    };
    analysis.on_machine.by_section().map(of_section).collect()
}

impl Levers {
    pub fn sentence(&self, text: Text) -> String {
        text.with(
            "levers",
            &[
                ("rpm", &self.rpm),
                ("feed", &self.feed),
                ("z", &self.reading_z),
                ("diameter", &self.first_reading),
            ],
        )
    }
}

/// One setting of a section that has a few, in words.
pub(crate) struct Zone {
    pub stretch: String,
    pub rpm: String,
    pub feed: String,
}

/// `None` where the station's section has one setting, or more than a turner could make.
pub(crate) fn zone_at(run: &Run, station: &Station, text: Text) -> Option<Zone> {
    let (moves, _) = run
        .by_section()
        .find(|(_, form)| form.section == station.section)?;
    let zones: Vec<&[Move]> = moves.chunk_by(Move::has_setting_of).collect();
    if !(2..=MOST_ZONES).contains(&zones.len()) {
        return None;
    }
    let zone = zones
        .iter()
        .find(|zone| zone[zone.len() - 1].to <= station.z)?;
    let (first, last) = (zone[0], zone[zone.len() - 1]);
    Some(Zone {
        stretch: format!(
            "Z\u{a0}{}…{}",
            text.position(first.from),
            text.position(last.to)
        ),
        rpm: text.with_unit(text.significant(first.rpm, 4), Unit::Rpm),
        feed: text.with_unit(text.figure(first.feed, Unit::Feed, 4), Unit::Feed),
    })
}

/// Every cut and every stop, in order.
pub(crate) fn steps(runs: &[Run], text: Text) -> Vec<String> {
    let itinerary = Itinerary::new(runs);
    let mut lines = first_rests(&itinerary, text);
    for (index, (run, legs)) in runs.iter().zip(&itinerary.passes).enumerate() {
        let is_finishing = index + 1 == runs.len();
        let mut last_section = None;
        for leg in legs {
            let Leg::Cut(moves) = leg else {
                lines.extend(stop(leg, text).iter().map(|line| indented(line)));
                continue;
            };
            for moves in moves::by_section(moves) {
                let section = moves[0].section;
                if last_section != Some(section) {
                    last_section = Some(section);
                    lines.push(section_heading(run, index + 1, section, text));
                    if is_finishing {
                        lines.push(indented(&first_reading(run, section, text)));
                    }
                }
                lines.extend(zones(run, moves, text).iter().map(|line| indented(line)));
            }
        }
    }
    lines
}

fn indented(line: &str) -> String {
    format!("    {line}")
}

/// What a table of the moves leaves out: the stops, and the first readings.
pub(super) fn beside_the_table(runs: &[Run], text: Text) -> Vec<String> {
    let itinerary = Itinerary::new(runs);
    let mut lines = first_rests(&itinerary, text);
    for (index, (run, legs)) in runs.iter().zip(&itinerary.passes).enumerate() {
        let is_finishing = index + 1 == runs.len();
        let mut last_section = None;
        for leg in legs {
            lines.extend(
                stop(leg, text)
                    .iter()
                    .map(|line| in_pass(index + 1, line, text)),
            );
            let Leg::Cut(moves) = leg else { continue };
            for step in moves.iter().filter(|_| is_finishing) {
                if last_section.replace(step.section) == Some(step.section) {
                    continue;
                }
                let reading = first_reading(run, step.section, text);
                lines.push(if runs.len() == 1 {
                    reading
                } else {
                    in_pass(runs.len(), &reading, text)
                });
            }
        }
    }
    lines
}

fn in_pass(number: usize, step: &str, text: Text) -> String {
    text.with(
        "step-in-pass",
        &[("number", &number.to_string()), ("step", step)],
    )
}

fn first_rests(itinerary: &Itinerary, text: Text) -> Vec<String> {
    itinerary
        .first_rests
        .iter()
        .map(|z| text.with("step-first-rest", &[("z", &text.position(*z))]))
        .collect()
}

fn first_reading(run: &Run, section: usize, text: Text) -> String {
    let reading = run.first_reading(section);
    text.with(
        "step-first-reading",
        &[
            ("z", &text.position(reading.z)),
            ("diameter", &text.micrometer(reading.diameter)),
        ],
    )
}

fn section_heading(run: &Run, number: usize, section: usize, text: Text) -> String {
    let (moves, form) = run
        .by_section()
        .find(|(_, form)| form.section == section)
        .expect("the run cuts this section");
    let ramps = moves.iter().any(|step| step.shift_from != step.shift_to);
    let diameters = run.diameters(form);
    let values = [
        ("number", &*number.to_string()),
        (
            "stock",
            &*text.length(round_to(run.pass.allowance().stock[section].diameter, 4)),
        ),
        ("set", &*text.micrometer(run.set_diameter(&moves[0]))),
        ("least", &*text.micrometer(diameters.min)),
        ("greatest", &*text.micrometer(diameters.max)),
    ];
    text.with(if ramps { "step-path" } else { "step-set" }, &values)
}

fn zones(run: &Run, moves: &[Move], text: Text) -> Vec<String> {
    let zones: Vec<&[Move]> = moves.chunk_by(Move::has_setting_of).collect();
    if zones.len() > MOST_ZONES {
        return vec![text.with("step-many", &[("count", &moves.len().to_string())])];
    }
    let zone = |zone: &[Move]| {
        let (first, last) = (zone[0], zone[zone.len() - 1]);
        let key = if first.from < run.pass.allowance().stock.length() {
            "step-from"
        } else if run.pass.system.holding.scheme.has_tailstock() {
            "step-from-tailstock"
        } else {
            "step-from-end"
        };
        let speed = run.pass.speed(first.section, first.rpm);
        text.with(
            key,
            &[
                ("from", &text.position(first.from)),
                ("to", &text.position(last.to)),
                ("rpm", &text.significant(first.rpm, 5)),
                ("speed", &text.fixed(text.converted(speed, Unit::Speed), 0)),
                ("feed", &text.figure(first.feed, Unit::Feed, 5)),
            ],
        )
    };
    zones.into_iter().map(zone).collect()
}

/// What to do on a leg that does not cut.
fn stop(leg: &Leg, text: Text) -> Vec<String> {
    let with_rest = |key: &str, z: f64, change: &RestChange| {
        text.with(
            key,
            &[
                ("z", &text.position(z)),
                ("from", &text.position(change.from)),
                ("to", &text.position(change.to)),
            ],
        )
    };
    match leg {
        Leg::Cut(_) => Vec::new(),
        Leg::Travel { to, rests } => rests
            .iter()
            .map(|change| with_rest("step-past-rest", *to, change))
            .collect(),
        Leg::Stop {
            z,
            stop: Stop::MoveRest(change),
        } => vec![with_rest("step-move-rest", *z, change)],
        Leg::Stop {
            z,
            stop: Stop::SetFollower { diameter },
        } => {
            vec![text.with(
                "step-set-follower",
                &[
                    ("z", &text.position(*z)),
                    ("diameter", &text.figure(*diameter, Unit::Mm, 5)),
                ],
            )]
        }
        Leg::Stop {
            stop: Stop::OpenFollower,
            ..
        } => vec![text.get("step-open-follower")],
    }
}
