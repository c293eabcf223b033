//! What is shown and typed in inches.

use std::sync::Arc;

use super::english;
use crate::figures::report::{self, Block};
use crate::figures::scene::{Scene, Shape};
use crate::figures::{card, operation};
use crate::files::job_file;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::shop::drawn_size::DrawnSize;
use crate::mechanics::shop::lathe::LATHES;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::units::Unit;
use crate::text::Text;

fn inches() -> Text {
    Text {
        inches: true,
        ..english()
    }
}

/// Every word and figure, as it is printed.
fn printed(blocks: &[Block], text: Text) -> String {
    let labels = |scene: &Scene| -> Vec<String> {
        scene
            .shapes
            .iter()
            .filter_map(|shape| {
                if let Shape::Label(label) = shape {
                    Some(label.text.clone())
                } else {
                    None
                }
            })
            .collect()
    };
    let mut all = Vec::new();
    for block in blocks {
        match block {
            Block::Title(words) | Block::Heading(words) | Block::Paragraph(words) => {
                all.push(words.clone())
            }
            Block::Table(table) => {
                all.extend(table.headers.iter().chain([&table.title]).cloned());
                all.extend(table.all_rows().flatten().map(|cell| cell.shown(text)));
            }
            Block::Chart(chart) => all.extend(labels(&chart.scene(500.0, 200.0, 9.0, text))),
            Block::Drawing(scene) | Block::Sheet(scene) => all.extend(labels(scene)),
        }
    }
    all.join("\n")
}

/// Neither a metric unit nor any of these metric figures is left, and these inch figures are there.
#[track_caller]
fn assert_converted(blocks: impl Fn(Text) -> Vec<Block>, metric: &[&str], inch: &[&str]) {
    let words = |text: Text| -> Vec<String> {
        let all = printed(&blocks(text), text);
        all.split(|c: char| !c.is_ascii_alphanumeric() && !"./µ".contains(c))
            .map(|word| word.trim_end_matches('.').to_owned())
            .collect()
    };
    let (before, after) = (words(english()), words(inches()));
    for figure in metric {
        assert!(
            before.iter().any(|word| word == figure),
            "{figure} is not printed"
        );
    }
    for word in metric
        .iter()
        .chain(&["mm", "mm/rev", "m/min", "µm", "kW", "kg"])
    {
        let at = after.iter().position(|own| own == word);
        assert_eq!(
            at.map(|at| after[at.saturating_sub(9)..=at].join(" ")),
            None
        );
    }
    for figure in inch {
        assert!(
            after.iter().any(|word| word == figure),
            "{figure} is missing"
        );
    }
}

#[test]
fn a_pass_and_its_plan_are_printed_in_inches() {
    let source = r#"(version: 2, shaft: (material: "4140", sections: [(length: 609.6, diameter: 41.275, finished: 38.1)]),
        holding: (scheme: Centres, steady_rests: [(z: 279.4, compliance: 40)]), machine: (name: "16K20F3"), tool: (insert: "CNMG 432"),
        cut: (feed: 0.254, rpm: 700, step: 25.4), goal: (form_tolerance: 0.127, max_ra: 6.35))"#;
    let job = job_file::parse(source.as_bytes()).unwrap();
    let analysis = Arc::new(Analysis::with_advice(&job).unwrap());
    let planning = Planning::new(&job, &Cancel::default()).unwrap();
    let stability = Stability::new(&job).unwrap();
    let blocks = |text| {
        let mut all = report::pass(&analysis, None, text);
        // The working stays metric.
        let working = all
            .iter()
            .rposition(|block| matches!(block, Block::Heading(_)))
            .unwrap();
        all.drain(working + 1..all.len() - 1);
        all.extend(card::of_pass(&analysis, text));
        all.extend(report::plan(&planning, None, text));
        all.extend(card::of_plan(&planning, planning.plan(None).unwrap(), text));
        all.extend(report::vibration(&stability, text));
        all
    };
    assert_converted(
        blocks,
        &["609.6", "41.275", "38.1", "279.4", "0.254", "0.127", "6.35"],
        &["24", "1.625", "1.5", "11", "0.01", "250", "ft/min", "lbf"],
    );
}

#[test]
fn an_operation_is_printed_in_inches() {
    let source = r#"(version: 2, machine: (name: "16K20"), part: (material: "1045", ra: 6.35, stock: (diameter: 44.45), steps: [
        (length: 63.5, size: "1 1/4 -0.004 in", chamfer: 1.27), (length: 177.8, size: "1.5in"), (length: 88.9, size: "1.125\" ±0.002")]))"#;
    let operation = Operation::new(
        &job_file::parse(source.as_bytes()).unwrap(),
        &Cancel::default(),
    )
    .unwrap();
    let blocks = |text| {
        let mut all = operation::card::card("", &operation, text);
        all.extend(operation::report::report(&operation, text));
        all
    };
    assert_converted(
        blocks,
        &[
            "63.5", "177.8", "88.9", "330.2", "31.75", "38.1", "44.45", "1.27", "6.35",
        ],
        &[
            "2.5", "7", "13", "1.25", "1.125", "0.004", "1.75", "0.05", "lb",
        ],
    );
}

/// NIST SP 811.
#[test]
fn the_factors_are_the_standards() {
    for (unit, metric) in [
        (Unit::Speed, 0.3048),
        (Unit::Newton, 4.448222),
        (Unit::Kw, 0.7456999),
        (Unit::NewtonMetre, 1.355818),
        (Unit::Micron, 0.0254),
    ] {
        assert!(
            (inches().converted(metric, unit) - 1.0).abs() < 1e-6,
            "{unit:?}"
        );
    }
}

#[test]
fn a_length_may_name_its_unit_in_either_mode() {
    for text in [english(), inches()] {
        for typed in ["0.5in", "1/2\"", "12,7 мм", "12.7MM", ",5 дюйма", "1/2 in"] {
            assert_eq!(text.read(typed, Unit::Mm), Some(12.7), "{typed}");
        }
        assert_eq!(text.read("1 3/8\"", Unit::Mm), Some(34.925));
        for typed in [
            "in", "11/2\"", "1/0\"", "1/3\"", "1/2 mm", "5 cm", "1e400in",
        ] {
            assert_eq!(text.read(typed, Unit::Mm), None, "{typed}");
        }
        assert_eq!(text.read("0.5in", Unit::Feed), None);
    }
    assert_eq!(
        (
            english().read("1/2", Unit::Mm),
            inches().read("1/2", Unit::Mm)
        ),
        (None, Some(12.7))
    );
    for (inch, metric) in [
        ("1.25 +0.002 -0.001 in", "31.75 +0.0508 -0.0254"),
        ("Ø1 1/4\" h9", "31.75h9"),
        ("30 mm", "30"),
        ("3/4\"-0.002\"", "19.05 -0.0508"),
    ] {
        assert!(
            DrawnSize::parse(inch).is_some() && DrawnSize::parse(inch) == DrawnSize::parse(metric),
            "{inch}"
        );
    }
}

#[test]
fn a_feed_that_is_typed_back_as_it_is_shown_is_the_same_gear() {
    let text = inches();
    for drive in LATHES.iter().map(|lathe| &lathe.feed) {
        for &feed in drive.steps().unwrap_or_default() {
            for shown in [
                text.typed(feed, Unit::Feed),
                text.figure(feed, Unit::Feed, 3),
            ] {
                assert_eq!(
                    drive.round_down(text.read(&shown, Unit::Feed).unwrap()),
                    feed
                );
            }
        }
    }
}
