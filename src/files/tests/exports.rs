use super::english;
use crate::figures::table::{Cell, Table};
use crate::figures::{card, report};
use crate::files::export::{Document, Format};
use crate::files::{pages, sheets};
use crate::mechanics::tests::faults::fault;
use crate::mechanics::tests::{PAPER, PAPER_PLAN, analyse, close, job, plan};
use crate::text::{Language, Text};
use calamine::{Data, Reader};
use std::sync::Arc;

const TITLE: &str = "=SUM(A1) <b> & \u{1}P_y";

fn pass_report(text: Text) -> Document {
    Document::new(
        TITLE,
        report::pass(&Arc::new(analyse(&job(PAPER, &[]))), None, text),
        text,
    )
}

fn setup_card(text: Text) -> Document {
    let planning = plan(&job(PAPER_PLAN, &[("max_passes: 1", "max_passes: 2")]));
    Document::new(
        "Вал қатаң",
        card::of_plan(&planning, planning.plan(None).unwrap(), text),
        text,
    )
    .in_grey()
}

#[test]
fn a_workbook_has_real_numbers_and_a_title_that_stays_text() {
    let mut book = calamine::Xlsx::new(std::io::Cursor::new(
        pass_report(english()).bytes(Format::Xlsx).unwrap(),
    ))
    .unwrap();
    let stations = book.worksheet_range("1 Stations").unwrap();
    assert_eq!(
        (stations.height(), &stations[(0, 4)], &stations[(1, 0)]),
        (22, &Data::String("P_y, N".into()), &Data::Float(400.0))
    );
    assert!(matches!(stations[(21, 4)], Data::Float(force) if (force - 1330.6729).abs() < 1e-3));
    assert!(
        book.worksheet_range("Notes").unwrap()[(0, 0)]
            .to_string()
            .starts_with("=SUM(A1)")
    );
    assert!(book.worksheet_formula("Notes").unwrap().is_empty());
}

#[test]
fn csv_follows_the_languages_excel() {
    let csv = |language| {
        String::from_utf8(pass_report(Text::new(language)).bytes(Format::Csv).unwrap()).unwrap()
    };
    assert!(
        csv(Language::Russian).starts_with("\u{feff}Z, мм;S, мм/об;")
            && csv(Language::Russian).contains("\r\n400;0,21;50,27;")
    );
    assert!(csv(Language::English).contains("\r\n400,0.21,50.27,"));
    let table = Table::new(
        String::new(),
        vec!["a".into(), "b".into()],
        vec![vec![Cell::Text("=1+1".into()), Cell::Number(-2.5)]],
    );
    assert_eq!(
        sheets::delimited(&table, b'\t', Text::new(Language::Russian)),
        "a\tb\r\n'=1+1\t-2,5\r\n"
    );
}

#[test]
fn a_picture_keeps_a_title_as_text() {
    let document = pass_report(english());
    let svg = String::from_utf8(document.bytes(Format::Svg).unwrap()).unwrap();
    assert!(
        svg.contains(">=SUM(A1) &lt;b&gt; &amp;  P_y<") && svg.contains("Cutting speed V, m/min")
    );
    assert!(resvg::usvg::Tree::from_str(&svg, &Default::default()).is_ok());
    let one = Document::new(
        "",
        document
            .blocks
            .into_iter()
            .filter(|b| matches!(b, report::Block::Chart(_)))
            .take(1)
            .collect(),
        english(),
    );
    let pixels = resvg::tiny_skia::Pixmap::decode_png(&one.bytes(Format::Png).unwrap()).unwrap();
    assert!(
        pixels
            .pixels()
            .iter()
            .filter(|pixel| pixel.blue() > 150 && pixel.red() < 50)
            .count()
            > 500
    );
}

#[test]
fn an_ordinary_card_is_one_page_and_nothing_leaves_a_page() {
    use crate::figures::scene::{Anchor, Shape};
    for text in Language::ALL.map(Text::new) {
        let card = pages::lay_out(&setup_card(text).blocks, text);
        assert_eq!(card.len(), 1);
        close(card[0].height / card[0].width, 2f64.sqrt(), 1e-3);
        for shape in card
            .into_iter()
            .chain(pages::lay_out(&pass_report(text).blocks, text))
            .flat_map(|page| page.shapes)
        {
            if let Shape::Label(label) = shape {
                let width = crate::figures::font::width(&label.text, label.size, label.bold);
                let left = match label.anchor {
                    Anchor::Start => label.at.0,
                    Anchor::Middle => label.at.0 - width / 2.0,
                    Anchor::End => label.at.0 - width,
                };
                assert!(
                    left > 30.0 && left + width < 565.0 && label.at.1 < 830.0,
                    "{label:?}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs pdftotext and pdffonts from poppler-utils"]
fn a_card_has_real_text_in_an_embedded_font() {
    let folder = tempfile::tempdir().unwrap();
    for text in Language::ALL.map(Text::new) {
        let path = folder.path().join("card.pdf");
        setup_card(text).save(&path).unwrap();
        let run = |program: &str, rest: &[&str]| {
            String::from_utf8(
                std::process::Command::new(program)
                    .arg(&path)
                    .args(rest)
                    .output()
                    .unwrap()
                    .stdout,
            )
            .unwrap()
        };
        let words = run("pdftotext", &["-"]);
        let is_english = text.get("card-title").is_ascii();
        let lathe = if is_english { "16K20" } else { "16К20" };
        assert!(
            ["Вал қатаң", lathe, &text.get("card-title")]
                .iter()
                .all(|expected| words.contains(expected)),
            "{words}"
        );
        assert!(
            run("pdffonts", &[])
                .lines()
                .skip(2)
                .all(|font| font.contains("DejaVuSans") && font.contains("yes yes yes"))
        );
    }
}

#[test]
fn the_card_of_a_bad_cut_says_so_across_its_top() {
    let opens_with_the_warning = |name: &str| {
        let blocks = card::of_pass(&analyse(&fault(name, &[])), english());
        matches!(&blocks[0], report::Block::Title(words) if words == "DO NOT RUN THIS CUT")
    };
    assert!(opens_with_the_warning("shoulder") && !opens_with_the_warning("chattering-bar"));
}

#[test]
fn an_export_that_fails_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    assert!(["report.doc", "none/report.csv"].iter().all(|name| {
        pass_report(english())
            .save(&folder.path().join(name))
            .is_err()
    }));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}
