//! The translations against each other and the source, and the writing and reading of numbers.

mod findings;

use super::findings::Worded;
use super::{Language, Text, numbers, subscript_runs};
use crate::mechanics::job::field;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::tests::analyse;
use crate::mechanics::tests::faults::fault;
use crate::mechanics::units::Unit;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each message's key, and the values that it uses.
fn messages(language: Language) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let (mut all, mut key) = (BTreeMap::<_, BTreeSet<_>>::new(), "");
    for line in language
        .source()
        .lines()
        .filter(|line| !line.starts_with('#') && !line.is_empty())
    {
        key = if line.starts_with(' ') {
            key
        } else {
            line.split_once(" = ").unwrap().0
        };
        all.entry(key).or_default().extend(
            line.split("{ $")
                .skip(1)
                .map(|rest| rest.split(' ').next().unwrap()),
        );
    }
    all
}

/// All of the program's source but its tests.
fn whole_source() -> String {
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
}

fn sources(folder: &Path) -> String {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let read = |path: std::path::PathBuf| {
        if path.is_dir() {
            sources(&path)
        } else {
            std::fs::read_to_string(path).unwrap()
        }
    };
    paths
        .filter(|path| path.file_stem().unwrap() != "tests")
        .map(read)
        .collect()
}

#[test]
fn every_language_has_every_message_with_the_same_values() {
    for language in Language::ALL {
        assert_eq!(messages(language), messages(Language::English));
        assert!(
            messages(language)
                .keys()
                .all(|key| Text::new(language).has(key))
        );
    }
}

#[test]
fn every_key_that_the_source_names_exists() {
    let known = messages(Language::English);
    let source = whole_source();
    let families: BTreeSet<&str> = known
        .keys()
        .map(|key| key.split('-').next().unwrap())
        .collect();
    let is_key = |word: &&str| {
        word.split_once('-')
            .is_some_and(|(family, _)| families.contains(family))
            && word
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
    };
    let exists = |word: &&str| {
        ["", "finding-", "example-", "help-", "remark-", "cut-"]
            .iter()
            .any(|prefix| known.contains_key(&*format!("{prefix}{word}")))
    };
    let named: Vec<&str> = source.split('"').filter(is_key).collect();
    assert!(named.len() > 300);
    assert_eq!(
        named
            .into_iter()
            .filter(|word| !exists(word))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn every_field_is_worded() {
    for text in Language::ALL.map(Text::new) {
        for field in field::ALL {
            assert!(
                text.has(&format!("tip-{}", field.key))
                    && !text.label(field).is_empty()
                    && text.allowed(field).ends_with('.')
            );
        }
    }
}

#[test]
fn a_headline_names_the_gravest_risk_and_never_a_good_part() {
    let headline = |name: &str| Text::new(Language::English).verdict(&analyse(&fault(name, &[])));
    assert!(headline("chattering-bar").starts_with("Risky: chatter is likely."));
    assert!(headline("shoulder").starts_with("Not good: the tool runs into a shoulder."));
}

#[test]
fn a_quiet_cut_is_never_promised() {
    let stability = Stability::new(&fault("stub-on-small-lathe", &[])).unwrap();
    let words =
        crate::figures::report::vibration_words(&stability, Text::new(Language::English)).concat();
    assert!(words.contains("The shaft sets no limit; the tool") && !words.contains("\u{a0}mm"));
}

#[test]
fn the_font_has_every_letter() {
    let face = ttf_parser::Face::parse(crate::figures::font::REGULAR, 0).unwrap();
    let all = Language::ALL.map(Language::source).concat() + &whole_source();
    assert_eq!(
        all.chars()
            .filter(|c| !c.is_control() && face.glyph_index(*c).is_none())
            .collect::<String>(),
        ""
    );
}

#[test]
fn numbers_are_read_with_a_comma_or_a_point_and_never_guessed() {
    for (typed, value) in [
        ("0,21", 0.21),
        (" 0.21 ", 0.21),
        (",5", 0.5),
        ("−0,3", -0.3),
        ("210 000", 210_000.0),
        ("1\u{a0}250,5", 1250.5),
        ("2e5", 2e5),
    ] {
        assert_eq!(numbers::parse(typed), Some(value));
    }
    for typed in [
        "", "1,234.5", "1,2,3", "1 2", "0 210", "1234 567", "1,5 200", "2мм", "nan", "inf",
        "1e999", "--1", "0x10",
    ] {
        assert_eq!(numbers::parse(typed), None, "{typed}");
    }
}

#[test]
fn numbers_are_written_as_the_language_writes_them() {
    let (russian, english) = (Text::new(Language::Russian), Text::new(Language::English));
    assert_eq!(
        [
            russian.exact(0.1 + 0.2),
            english.exact(0.21),
            russian.fixed(-0.0001, 3),
            english.significant(28_312.7, 3)
        ],
        ["0,3", "0.21", "0,000", "28313"]
    );
    assert_eq!(
        Text {
            decanewtons: true,
            ..english
        }
        .quantity(1361.2, Unit::Newton),
        "136\u{a0}daN"
    );
    let barely_over = Kind::FormError {
        error: 0.08004,
        allowed: 0.08,
    }
    .overall();
    assert!(barely_over.notice(english).message.contains("0.08004"));
}

#[test]
fn only_a_symbol_has_a_subscript() {
    assert_eq!(
        subscript_runs("P_y, form_tolerance, radial.k_p"),
        [
            ("P", false),
            ("y", true),
            (", form_tolerance, radial.k_p", false)
        ]
    );
}

#[test]
fn a_russian_tooltip_cites_the_russian_handbook_in_russian() {
    let tables = [
        include_str!("../../../assets/handbook/forces.ron"),
        include_str!("../../../assets/handbook/life.ron"),
    ]
    .concat();
    let sources = tables
        .split("source: \"")
        .skip(1)
        .filter_map(|rest| rest.split('"').next());
    let cited: BTreeSet<String> = sources
        .map(|source| Text::new(Language::Russian).source(source))
        .collect();
    assert!(
        cited.iter().eq([
            "",
            "Canal and Borille, 2022",
            "Косилова, Мещеряков, 1985, т. 2"
        ]),
        "{cited:?}"
    );
}
