//! The operation card, and the words of a route.

use super::drawings::RANDOM;
use super::{EXAMPLES, GEARBOX, Planned, english};
use crate::figures::font;
use crate::figures::operation::card::{card, card_tables};
use crate::figures::operation::report::report;
use crate::figures::operation::sketch;
use crate::figures::report::Block;
use crate::figures::scene::{Anchor, Label, Scene, Shape};
use crate::files::export::{Document, Format, operation_blocks};
use crate::text::{Language, Text};

pub(super) fn labels(scene: &Scene) -> impl Iterator<Item = &Label> {
    scene.shapes.iter().filter_map(|shape| match shape {
        Shape::Label(label) => Some(label),
        _ => None,
    })
}

pub(super) fn scenes(blocks: &[Block]) -> impl Iterator<Item = &Scene> {
    blocks.iter().filter_map(|block| match block {
        Block::Sheet(scene) | Block::Drawing(scene) => Some(scene),
        _ => None,
    })
}

#[test]
fn the_card_has_the_forms_boxes_and_a_turners_words() {
    let planned = Planned::of(GEARBOX, &[]);
    let sheets = card("Вал_1", &planned.operation, Text::new(Language::Russian));
    let all: Vec<&str> = scenes(&sheets)
        .flat_map(labels)
        .map(|label| label.text.as_str())
        .collect();
    let all = all.join(" ").replace('\u{a0}', " ");
    for words in [
        "Вал_1",
        "Разраб.",
        "Н. контр.",
        "КОИД",
        "Тшт.",
        "не сертифицирована",
        "Круг Ø50 × 408",
        "40Х",
        "Точить поверхность 5, выдерживая Ø30h8 (−0,033) на длину 80",
        "Первый замер",
        "шлифовать ступень 4",
    ] {
        assert!(all.contains(words), "{words}");
    }
    // Ø50 × 408 of steel.
    assert!(all.contains(" 6,2"), "{all}");
    assert!(
        scenes(&sheets)
            .all(|sheet| (sheet.width - 841.89).abs() < 0.1 && (sheet.height - 595.28).abs() < 0.1)
    );
}

#[test]
fn every_card_and_report_is_worded_and_stays_on_its_sheet() {
    let examples = EXAMPLES.map(Planned::example);
    for (planned, language) in examples
        .iter()
        .chain(RANDOM.iter())
        .zip(Language::ALL.into_iter().cycle())
    {
        let text = Text::new(language);
        let mut blocks = card("", &planned.operation, text);
        blocks.extend(report(&planned.operation, text));
        for scene in scenes(&blocks) {
            for label in labels(scene) {
                let (width, (x, y)) = (font::width(&label.text, label.size, label.bold), label.at);
                let left = if label.anchor == Anchor::Middle {
                    x - width / 2.0
                } else {
                    x
                };
                assert!(
                    left >= -1.0
                        && left + width <= scene.width + 1.0
                        && (0.0..scene.height).contains(&y),
                    "{label:?}"
                );
                assert!(
                    !label.text.contains("NaN") && !label.text.contains('{'),
                    "{label:?}"
                );
            }
        }
    }
}

#[test]
fn a_short_steps_length_stays_clear_of_the_whole_length() {
    let steps = r#"(length: 60, size: "24"), (length: 3, size: "21"), (length: 60, size: "24")"#;
    let part = Planned::of_steps(steps, "").operation.part;
    let scene = sketch::drawing(&part, (400.0, 150.0), 12.0, english());
    let label = |start: &str| {
        let mut all = labels(&scene).filter(|label| !label.text.contains(':'));
        all.find(|label| label.text.starts_with(start)).unwrap()
    };
    let (short, whole) = (label("3"), label("123"));
    assert!(short.size < whole.size, "it is written under its line");
    assert!(whole.at.1 - short.at.1 >= (short.size + whole.size) / 2.0);
}

#[test]
fn the_lengths_of_short_steps_in_a_row_do_not_run_together() {
    let steps = r#"(length: 90, size: "24"), (length: 4, size: "21"), (length: 90, size: "28"),
        (length: 3, size: "27"), (length: 12, size: "40"), (length: 3, size: "27"),
        (length: 90, size: "28")"#;
    let part = Planned::of_steps(steps, "").operation.part;
    let scene = sketch::drawing(&part, (900.0, 165.0), 12.0, english());
    let small: Vec<&str> = labels(&scene)
        .filter(|label| label.size < 12.0)
        .map(|label| label.text.as_str())
        .collect();
    assert_eq!(small, ["4", "3; 12; 3"]);
}

#[test]
fn the_spreadsheet_has_the_cuts_figures_as_numbers() {
    let planned = Planned::of(GEARBOX, &[]);
    let blocks = card_tables(&planned.operation, english());
    let Block::Table(lines) = &blocks[1] else {
        panic!("no table")
    };
    // L·i / (S·n) over the lines marked R is the cutting time.
    let minutes = lines
        .all_rows()
        .filter(|row| row[0].shown(english()) == "R")
        .map(|row| {
            let [length, passes, feed, rpm] =
                [4, 6, 7, 8].map(|column| row[column].number().unwrap());
            length * passes / (feed * rpm)
        });
    crate::mechanics::tests::close(
        minutes.sum(),
        super::number(&planned.json["time"]["cutting"]),
        0.002,
    );
    for format in Format::ALL {
        let document = Document::new(
            "=1+1",
            operation_blocks(&planned.operation, format, english()),
            english(),
        );
        assert!(document.bytes(format).unwrap().len() > 1000);
    }
}
