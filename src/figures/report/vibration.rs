//! The reports of a shaft's chatter, and of a drill's or a tap's torsion.

use super::block::{Block, PAGE_WIDTH, TYPE_SIZE, findings, paragraphs};
use crate::figures::{charts, sketches, tables};
use crate::mechanics::numeric::floor_significant;
use crate::mechanics::physics::regeneration::GREATEST_MARGIN;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// The headline, and then each remedy.
pub(crate) fn vibration_words(stability: &Stability, text: Text) -> Vec<String> {
    let weakest = stability.weakest;
    let key = if weakest.margin < 1.0 {
        "vibration-headline"
    } else {
        "vibration-no-limit"
    };
    let hertz = text.quantity(stability.modes.modes[0].hertz, Unit::Hz);
    let z = text.figure(weakest.station.z, Unit::Mm, 4);
    let headline = text.with(
        key,
        &[
            ("hertz", &hertz),
            ("margin", &margin(weakest.margin, text)),
            ("z", &z),
        ],
    );

    let mut lines = vec![match stability.analysis.of_plan {
        Some(_) => format!("{}. {headline}", text.mode(&stability.analysis)),
        None => headline,
    }];
    for remedy in &stability.remedies {
        lines.push(text.with(
            "remedy",
            &[
                ("advice", &text.help(remedy.help)),
                ("margin", &margin(remedy.margin, text)),
            ],
        ));
    }
    lines
}

/// Rounded down, so that one below 1 never reads as 1.
fn margin(margin: f64, text: Text) -> String {
    let sign = if margin >= GREATEST_MARGIN { "> " } else { "" };
    format!(
        "{sign}{}",
        text.significant(floor_significant(margin, 3), 3)
    )
}

pub(crate) fn vibration(stability: &Stability, text: Text) -> Vec<Block> {
    let turning = &stability.analysis.turning;
    let weakest_station = &stability.weakest.station;
    let room = (PAGE_WIDTH, 110.0);
    let (shapes, _) = sketches::mode_shapes(turning, &stability.modes, room, TYPE_SIZE, text);

    let mut blocks = findings(&stability.findings, text);
    blocks.extend(paragraphs(vibration_words(stability, text)));
    blocks.extend([
        Block::Drawing(shapes),
        Block::Chart(charts::vibration::chatter_margin(stability, text)),
        Block::Chart(charts::vibration::lobes(stability, weakest_station, text)),
        Block::Table(tables::vibration(stability, text)),
    ]);
    blocks
}

pub(crate) fn torsion_headline(result: &Torsion, text: Text) -> String {
    let [first, second] = result
        .discs
        .frequencies()
        .map(|hertz| text.quantity(hertz, Unit::Hz));
    let times = text.significant(result.polar_moment / result.torsion_constant, 2);
    text.with(
        "torsion-headline",
        &[("first", &first), ("second", &second), ("times", &times)],
    )
}

pub(crate) fn torsion(result: &Torsion, text: Text) -> Vec<Block> {
    let mut blocks = paragraphs([torsion_headline(result, text), text.get("torsion-springs")]);
    blocks.extend(findings(&result.findings, text));
    blocks.extend([
        Block::Drawing(sketches::section(result, 150.0, TYPE_SIZE, text)),
        Block::Table(tables::torsion(result, text)),
    ]);
    blocks.extend(charts::vibration::twist(result, text).map(Block::Chart));
    for chart in charts::vibration::section_sweeps(result, text) {
        blocks.push(Block::Chart(chart));
    }
    if !result.against_relief.is_empty() {
        blocks.push(Block::Table(tables::relief(text)));
    }
    blocks
}
