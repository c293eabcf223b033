//! What is built for a frame, and when.

use super::Window;
use crate::text::Language;
use crate::ui::app::screens::SCREENS;

#[test]
fn a_frame_in_which_nothing_changed_builds_no_figure() {
    let mut window = Window::first_screen(Language::English);
    let mut built_at_first = 0;
    for screen in SCREENS {
        screen.open_in(window.app());
        window.settle();
        window.settle();
        let builds = window.app().results.figures.builds;
        window.harness.run_steps(3);
        assert_eq!(window.app().results.figures.builds, builds, "{screen}");
        assert!(window.app().views.is_current, "{screen}");
        built_at_first += builds;
    }
    assert!(built_at_first > 0);
}

#[test]
fn a_kept_program_follows_the_title_and_the_control() {
    let mut window = Window::first_screen(Language::English);
    for name in ["plan, program", "part, program"] {
        let screen = SCREENS.iter().find(|screen| screen.to_string() == name);
        screen.unwrap().open_in(window.app());
        window.settle();
        window.app().document.job.title = "Spindle 7".into();
        window.settle();
        assert!(window.shows("(JOB SPINDLE 7)"), "{name}");
        window.click("Sinumerik");
        assert!(
            window.shows("; JOB SPINDLE 7") && !window.shows("(JOB SPINDLE 7)"),
            "{name}"
        );
    }
}

#[test]
fn the_plans_come_first_and_a_report_waits_for_their_advice() {
    let mut window = Window::english();
    let app = window.app();
    let (context, job) = (&app.context, &app.document.job);
    let first = loop {
        if let Some(planning) = app.results.planning(context, job).current() {
            break planning.clone();
        }
        std::thread::yield_now();
    };
    let advised = loop {
        if let Some(planning) = app.results.planning_with_advice(context, job) {
            break planning;
        }
        std::thread::yield_now();
    };
    assert_eq!(first.trial_saves, None);
    assert!(advised.trial_saves.unwrap() > 0.0);
    assert_eq!(
        first.plan(None).unwrap().time,
        advised.plan(None).unwrap().time
    );
}
