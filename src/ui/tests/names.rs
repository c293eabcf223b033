//! No name of the file format or of the code reaches the screen.

use eframe::egui::{Key, Modifiers};
use serde_json::Value;

use super::Window;
use crate::files::examples::{EXAMPLES, LESSONS};
use crate::files::job_file;
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::job::part::Part;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::workshop::Workshop;
use crate::text::{Language, Text};
use crate::ui::state::command::Command;
use crate::ui::state::document::Document;
use crate::ui::state::view::View;

/// `goal.grade`, `sections[0]`, `max_ra`, `MidspanLoad`, `steel-45` or a message's key.
fn raw_name(words: &str) -> Option<&str> {
    let is_raw = |word: &&str| {
        let joins = |signs: &str, after: fn(&u8) -> bool| {
            word.as_bytes().windows(4).any(|four| {
                four[..2].iter().all(u8::is_ascii_lowercase)
                    && signs.as_bytes().contains(&four[2])
                    && after(&four[3])
            })
        };
        let is_camel_case = word.as_bytes().windows(4).any(|four| {
            four[..2].iter().all(u8::is_ascii_lowercase)
                && four[2].is_ascii_uppercase()
                && four[3].is_ascii_lowercase()
        });
        is_camel_case
            || joins("._", u8::is_ascii_lowercase)
            || joins("[-", u8::is_ascii_digit)
            || joins("-", u8::is_ascii_uppercase)
    };
    words.split_whitespace().find(is_raw)
}

#[track_caller]
fn assert_no_raw_name(window: &Window) {
    let painted = window.painted();
    assert!(painted.len() > 5);
    for text in painted {
        assert_eq!(raw_name(&text.words), None, "{}", text.words);
    }
}

#[test]
fn raw_names_are_told_from_words() {
    for raw in [
        "goal.grade",
        "sections[0]",
        "max_ra",
        "(MidspanLoad)",
        "steel-45",
        "view-Plan",
    ] {
        assert_eq!(raw_name(raw), Some(raw));
    }
    assert_eq!(
        raw_name("A non-rigid shaft, P_y 3 kN. Steel 45, 12Kh18N10T, LinuxCNC"),
        None
    );
}

#[test]
fn no_view_of_an_example_shows_a_raw_name() {
    for language in Language::ALL {
        let mut window = Window::first_screen(language);
        // Tall enough for all the inputs to be painted.
        window.resize([1366.0, 2000.0]);
        for example in EXAMPLES.into_iter().chain(LESSONS) {
            window.example(example.name);
            assert_no_raw_name(&window);
        }
        for example in ["published-feed", "shaft"] {
            window.example(example);
            for view in View::ALL {
                window.command(Command::Show(view));
                assert_no_raw_name(&window);
            }
        }
        window.click(&Text::new(language).get("view-Pass"));
        window.click(&Text::new(language).get("form-material"));
        assert_no_raw_name(&window);
    }
}

/// The job with each of its values in turn spoilt or left out.
fn spoilt(job: &Job) -> Vec<Job> {
    fn places(value: &Value, at: &str, found: &mut Vec<String>) {
        found.push(at.into());
        match value {
            Value::Object(fields) => fields
                .iter()
                .for_each(|(name, inner)| places(inner, &format!("{at}/{name}"), found)),
            Value::Array(items) => items
                .iter()
                .take(1)
                .for_each(|inner| places(inner, &format!("{at}/0"), found)),
            _ => {}
        }
    }
    let whole = serde_json::to_value(job).unwrap();
    let mut found = Vec::new();
    places(&whole, "", &mut found);
    let mut jobs = Vec::new();
    for place in found {
        for wrong in [
            Value::from(-1e9),
            Value::from("?"),
            Value::Null,
            Value::Array(Vec::new()),
        ] {
            let mut changed = whole.clone();
            *changed.pointer_mut(&place).unwrap() = wrong;
            jobs.extend(serde_json::from_value::<Job>(changed).ok());
        }
    }
    jobs
}

fn faults(job: &Job) -> Vec<(View, InputError)> {
    let turning = Turning::new(job);
    let of_views = [
        (
            View::Part,
            job.part.as_ref().and_then(|_| {
                Part::new(job)
                    .and_then(|part| Workshop::new(job, &part))
                    .err()
            }),
        ),
        (
            View::Pass,
            job.shaft.as_ref().and_then(|_| turning.clone().err()),
        ),
        (
            View::Roughness,
            job.roughness.as_ref().and_then(|study| study.check().err()),
        ),
    ];
    of_views
        .into_iter()
        .filter_map(|(view, error)| Some((view, error?)))
        .collect()
}

#[test]
fn no_fault_is_shown_by_a_raw_name() {
    let sources: [&[u8]; 5] = [
        include_bytes!("../../../tests/formats/v1/job.ron"),
        include_bytes!("../../../tests/formats/v1/job-other-ways.ron"),
        include_bytes!("../../../tests/formats/v2/job.ron"),
        include_bytes!("../../../tests/formats/v2/part.ron"),
        include_bytes!("../../../tests/formats/v2/rules.ron"),
    ];
    let mut windows = Language::ALL.map(Window::first_screen);
    let mut seen = Vec::new();
    for job in sources
        .iter()
        .flat_map(|source| spoilt(&job_file::parse(source).unwrap()))
    {
        for (view, error) in faults(&job) {
            if seen.contains(&error) {
                continue;
            }
            for window in &mut windows {
                window.app().load(Document::new(job.clone()));
                window.command(Command::Show(view));
                assert_no_raw_name(window);
                let text = window.app().text;
                let is_placed = text.fault(&error) != text.problem_on_screen(&error.problem);
                assert!(
                    is_placed || matches!(error.problem, Problem::OutOfRange { .. }),
                    "{error:?}"
                );
            }
            seen.push(error);
        }
    }
    assert!(seen.len() > 100, "{}", seen.len());
}

#[test]
fn a_conflict_names_the_other_field_by_its_label() {
    let mut window = Window::first_screen(Language::Russian);
    let mut job = window.job().clone();
    job.goal.as_mut().unwrap().form_tolerance = Some(0.1);
    window.load(job);
    assert!(window.shows("«Допуск диаметра»"));
    window.press(Modifiers::NONE, Key::F11);
    assert!(
        window
            .painted()
            .iter()
            .all(|text| raw_name(&text.words).is_none())
    );
}
