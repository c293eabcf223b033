//! The lessons and the presentation.

use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;
use super::look::drawn_bend;
use crate::files::examples::LESSONS;
use crate::files::job_file;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::profile::FormKind;
use crate::text::{Language, Text, subscript_runs};
use crate::ui::state::lesson::LessonStep;

fn as_painted(words: &str) -> String {
    subscript_runs(words).iter().map(|(run, _)| *run).collect()
}

#[test]
fn page_down_alone_gives_every_lesson_in_large_type() {
    for language in Language::ALL {
        let mut window = Window::first_screen(language);
        window.resize([1024.0, 768.0]);
        window.press(Modifiers::NONE, Key::F11);
        assert_eq!(window.harness.query_all_by_role(Role::Image).count(), 4);
        let text = window.app().text;
        let mut titles = Vec::new();
        for step in LessonStep::all() {
            window.press(Modifiers::NONE, Key::PageDown);
            assert_eq!(*window.job(), step.job(text));
            assert!(window.app().prompts.is_empty());
            titles.push(window.job().title.clone());
            for words in [step.question(text), step.caption(text)] {
                assert!(window.has_in_sight(&as_painted(&words)), "{words}");
            }
            let plots: Vec<_> = window.harness.query_all_by_role(Role::Image).collect();
            assert_eq!(plots.len(), step.plots().len(), "{step:?}");
            for plot in &plots {
                let least = if plots.len() > 2 { 55.0 } else { 160.0 };
                assert!(
                    plot.rect().height() > least && plot.rect().bottom() < 768.0,
                    "{step:?}"
                );
            }
            assert!(
                drawn_bend(&window) > 15.0,
                "{step:?}: {}",
                drawn_bend(&window)
            );
            assert!(!window.shows("✘") && !window.shows("⚠"));
            assert_eq!(
                window.app().results.pinned.is_some(),
                step.compared_with().is_some()
            );
        }
        titles.dedup();
        assert_eq!(titles, LESSONS.map(|lesson| lesson.title(text)));
        window.press(Modifiers::NONE, Key::PageDown);
        window.press(Modifiers::NONE, Key::PageUp);
        assert_eq!(
            LessonStep::of(window.job()),
            LessonStep::all().last().unwrap().previous()
        );
    }
}

#[test]
fn a_lesson_has_its_figures_and_its_button_and_no_verdict_or_card() {
    let mut window = Window::english();
    window.example("lesson-feed");
    assert!(window.has_in_sight("59.2\u{a0}min") && window.has_in_sight("the lathe has 0.05"));
    assert!(!window.shows("Setup card") && !window.shows("cannot"));
    window.click("Next step ▶");
    window.click("Next step ▶");
    assert!(window.has_in_sight("4.76\u{a0}min") && window.has_in_sight("was 59.2\u{a0}min"));

    let saved = job_file::to_ron(window.job()).unwrap();
    window.load(job_file::parse(saved.as_bytes()).unwrap());
    assert!(window.has_in_sight("step 3 of 3") && window.has_in_sight("was 59.2\u{a0}min"));
    window.click("Close the lesson");
    assert!(window.has_in_sight("Setup card"));
}

#[test]
fn going_on_asks_about_what_was_typed_but_not_about_the_presentations_keys() {
    let mut window = Window::english();
    window.type_in("Length 1", "333");
    window.press(Modifiers::NONE, Key::PageDown);
    assert!(window.job().lesson.is_none() && window.app().prompts.is_empty());
    window.press(Modifiers::NONE, Key::F11);
    window.press(Modifiers::NONE, Key::PageDown);
    window.click("Don't save");
    window.press(Modifiers::NONE, Key::H);
    assert!(window.has_in_sight("your own experiment"));
    window.press(Modifiers::NONE, Key::PageDown);
    assert!(window.has_in_sight("step 2 of 3") && window.app().prompts.is_empty());
    window.press(Modifiers::NONE, Key::Escape);
    window.type_in("Feed", "0,01");
    assert!(window.has_in_sight("cannot feed below 0.05"));
    window.press(Modifiers::NONE, Key::PageDown);
    window.click("Cancel");
    // With a tolerance it is a real part.
    window.type_in("Tolerance", "h9");
    assert!(window.has_in_sight("Setup card") && !window.shows("Close the lesson"));
}

/// The analysis of each step of a lesson.
fn steps_of(name: &str) -> Vec<Analysis> {
    let text = Text::new(Language::English);
    let steps = LessonStep::all().filter(|step| step.job(text).lesson.as_deref() == Some(name));
    steps.map(|step| step.analysis(text)).collect()
}

#[test]
fn what_each_caption_says_is_what_its_slide_shows() {
    let errors = |name: &str| {
        steps_of(name)
            .iter()
            .map(Analysis::form_error)
            .collect::<Vec<_>>()
    };
    let is_near = |ratio: f64, said: f64| (ratio / said - 1.0).abs() < 0.08;
    let barrel = errors("barrel");
    assert!(is_near(barrel[2] / barrel[0], 8.0));
    let forms = steps_of("saddle")
        .into_iter()
        .map(|step| step.deciding_section().form);
    assert!(forms.eq([FormKind::Saddle, FormKind::Saddle, FormKind::Barrel]));
    let holding = errors("holding");
    assert!(is_near(holding[0] / holding[1], 16.0) && is_near(holding[1] / holding[2], 2.0));
    assert!(holding[3] < holding[2]);
    let feed = steps_of("feed");
    assert!(is_near(feed[0].wanted.time / feed[2].wanted.time, 12.0));
    assert!(
        !steps_of("speed")[2]
            .findings
            .iter()
            .any(|finding| finding.is_error())
    );
    let approach = errors("approach");
    assert!(is_near(approach[0] / approach[1], 2.0));
    let rest = errors("rest");
    assert!(rest[0] > 3.0 * rest[1]);
    // ISO 286-2: 6h10 is 48 µm wide.
    let order = errors("order");
    assert!(order[0].max(order[1]) < 0.048 && order[2] > 0.048);
}
