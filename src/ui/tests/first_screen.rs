//! The way from the first screen to a card, and a verdict that stays in its place.

use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers, Rect};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::files::job_file;
use crate::mechanics::pass::finding::Verdict;
use crate::text::Language;
use crate::ui::app::state::Start;
use crate::ui::state::command::Command;

/// The turner's first shaft, in six actions.
fn type_over_the_example(window: &mut Window) {
    let text = window.app().text;
    for (key, row, value) in [
        ("field-LENGTH", " 1", "520"),
        ("field-DIAMETER", " 1", "45"),
        ("field-TOLERANCE", "", "h9"),
        ("field-MAX_RA", "", "3,2"),
    ] {
        window.type_in(&(text.get(key) + row), value);
    }
    window.pick(&text.get("form-scheme"), &text.get("scheme-ChuckAndCentre"));
    window.pick(&text.get("form-lathe"), &text.lathe("16K20"));
}

#[test]
fn a_turner_who_types_over_the_example_gets_a_sound_card_in_eight_actions_and_the_next_in_five() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::first_screen(Language::Russian);
    let save_a_sound_card = |window: &mut Window, name: &str| {
        let pass = window.pass();
        assert_eq!(
            pass.analysis.verdict(),
            Verdict::Good,
            "{:?}",
            pass.analysis.findings
        );
        let path = folder.path().join(name);
        window.will_pick(&path);
        window.click("Карта наладки (PDF)…");
        window.wait_for(|window| window.dialogs.shown.lock().unwrap().contains(&path));
        assert!(std::fs::read(&path).unwrap().starts_with(b"%PDF"));
        assert_eq!(
            window.dialogs.suggested.lock().unwrap().to_str(),
            Some(name)
        );
        for run in pass.analysis.whole().1 {
            assert_eq!((run.moves.len(), run.moves[0].to), (1, 10.0));
        }
    };
    type_over_the_example(&mut window);
    assert!(window.has_in_sight("выдерживает допуск за 3,05"));
    window.click("Взять этот режим");
    save_a_sound_card(&mut window, "Вал Ø40h9 × 520, Сталь 45.pdf");

    window.type_in("Длина 2", "700");
    window.type_slowly("Диаметр 2", "25");
    window.type_in("Готовый диаметр 2", "22");
    assert!(window.has_in_sight("Поставьте подвижный люнет"));
    window.click("Взять этот режим");
    save_a_sound_card(&mut window, "Вал Ø22h9 × 700, Сталь 45.pdf");
    window.press(Modifiers::NONE, Key::F3);
    assert!(window.has_in_sight("подвижный люнет"));
}

#[test]
fn a_shaft_with_no_plan_is_offered_the_rest_that_gives_one() {
    for is_by_plan in [false, true] {
        let mut window = Window::first_screen(Language::English);
        type_over_the_example(&mut window);
        if is_by_plan {
            window.click("Take the plan");
        }
        window.type_in("Diameter 2", "25");
        window.type_in("Length 2", "700");
        window.type_in("Finished diameter 2", "22");
        assert!(window.has_in_sight("Use a follower rest. Then there is a plan, of 5.78"));
        window.click("Take the plan");
        assert!(window.has_in_sight("Good part") && window.has_in_sight("the plan in 5.78"));
    }
}

#[test]
fn a_plan_that_is_little_better_is_not_offered() {
    let mut window = Window::english();
    assert!(window.has_in_sight("A plan holds the tolerance in"));
    window.click("Apply");
    assert!(window.shows("Size: good") && !window.shows("Take the plan"));
}

#[test]
fn an_examples_title_goes_with_the_first_edit_and_the_users_own_stays() {
    let mut window = Window::first_screen(Language::English);
    window.click("RU");
    assert!(window.job().title == "Контур I на 16К20Ф3" && !window.app().document.is_modified());
    window.click("EN");
    window.type_in("Length 1", "300");
    assert_eq!(
        window.app().window_title,
        "* Shaft Ø40h8 × 300, Steel 45 — Shaftline"
    );
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.job().title, "Loop I on a 16K20F3");
    window.type_in("Title of the job", "Order 7/12: pump");
    window.type_in("Length 1", "300");
    window.command(Command::ExportCard);
    assert_eq!(window.job().title, "Order 7/12: pump");
    let suggested = window.dialogs.suggested.lock().unwrap().clone();
    assert_eq!(suggested.to_str(), Some("Order 7 12 pump.pdf"));
}

#[test]
fn the_room_for_the_jaws_comes_and_goes_with_the_chuck() {
    let mut window = Window::english();
    window.click("+ Steady rest");
    let between_centres = window.job().clone();
    window.pick("Scheme", "Chuck and centre");
    window.pick("Scheme", "Chuck");
    let job = window.job();
    assert_eq!(job.shaft.as_ref().unwrap().sections.len(), 2);
    assert_eq!(job.holding.as_ref().unwrap().steady_rests[0].z, 210.0);
    window.pick("Scheme", "Between centres");
    assert_eq!(*window.job(), between_centres);

    // A head of the user's own is part of the shaft, however much it looks like that room.
    window.click("+ Section");
    window.type_in("Length 1", "10");
    window.type_in("Section's depth of cut 1", "0");
    let with_a_head = window.job().shaft.clone();
    window.pick("Scheme", "Chuck");
    window.pick("Scheme", "Between centres");
    assert_eq!(window.job().shaft, with_a_head);
}

/// Where the plots, the drawing, the marks and the card's button are.
fn places(window: &Window) -> Vec<Rect> {
    let text = window.harness.state().text;
    let plots = window.harness.query_all_by_role(Role::Image);
    let mut places: Vec<Rect> = plots.map(|plot| plot.rect()).collect();
    for label in [text.get("player-tool"), text.get("command-ExportCard")] {
        places.push(window.harness.get_by_label(&label).rect());
    }
    let last_mark = format!("{}: ", text.get("topic-Tool"));
    places.push(window.harness.get_by_label_contains(&last_mark).rect());
    places
}

#[test]
fn nothing_moves_when_the_verdict_changes() {
    for (size, language) in [
        ([1366.0, 768.0], Language::English),
        ([1024.0, 600.0], Language::Russian),
        ([1024.0, 600.0], Language::Kazakh),
    ] {
        let mut window = Window::first_screen(language);
        window.resize(size);
        window.example("shaft");
        let text = window.app().text;
        let at_first = places(&window);
        let mut verdicts = Vec::new();
        for feed in ["0,2", "0,6", "0,01", "-1", "x"] {
            window.type_in(&text.get("field-FEED"), feed);
            verdicts.push(window.pass().analysis.verdict());
            assert_eq!(places(&window), at_first, "{feed}");
        }
        assert!(verdicts.contains(&Verdict::Risky) && verdicts.contains(&Verdict::Bad));
        window.press(Modifiers::NONE, Key::Escape);
        window.type_in(&text.get("field-FEED"), "0,3");
        window.click(&format!(
            "{}: {}",
            text.get("topic-Size"),
            text.get("verdict-Bad")
        ));
        assert_eq!(places(&window), at_first);
    }
}

#[test]
fn the_four_plots_are_whole_at_1024_by_600_and_a_flat_one_is_lowest() {
    let mut window = Window::first_screen(Language::Russian);
    window.resize([1024.0, 600.0]);
    let pass = window.pass();
    let [speed, feed, force, deflection] = pass.main.each_ref().map(|chart| {
        let plot = window
            .harness
            .get_by_role_and_label(Role::Image, &chart.title);
        assert!(plot.rect().bottom() <= 600.0 && plot.rect().width() > 220.0);
        plot.rect().height()
    });
    assert!(speed > 50.0 && force > 1.3 * speed && feed.min(deflection) > 70.0);
    window.pick("Что показать", "Диаметр по Z");
    assert!(window.has_in_sight(&pass.diameter.title));
}

#[test]
fn settings_that_make_scrap_say_so() {
    let mut window = Window::english();
    assert!(window.has_in_sight("Do not set these") && !window.shows("Set on the lathe"));
    window.click("Apply");
    assert!(window.has_in_sight("Set on the lathe") && !window.shows("Do not set these"));
}

#[test]
fn a_pin_has_the_verdicts_form_error() {
    let mut window = Window::first_screen(Language::English);
    window.click("Pin to compare");
    assert!(window.shows("Barrel 0.001\u{a0}mm") && window.shows("Pinned: 0.001\u{a0}mm"));
    window.example("published-feed");
    window.click("Pin to compare");
    assert!(window.shows("Barrel 0.058\u{a0}mm by the published formula; Saddle"));
    assert!(window.shows("settings it takes 17.4\u{a0}min, and the loop as wanted 59.2"));
    assert!(window.shows("Pinned: 0.058\u{a0}mm by the published formula; "));
    // Switching the loop off would leave about twice that.
    assert!(!window.shows("Cut at a constant feed"));
}

#[test]
fn strategies_that_are_alike_or_impossible_share_a_line() {
    let mut window = Window::first_screen(Language::English);
    type_over_the_example(&mut window);
    window.press(Modifiers::NONE, Key::F3);
    assert!(window.has_in_sight("The same as “One feed”: Zones, Rough and finish."));
    assert!(window.has_in_sight("Not possible here: Stepless feed (needs a stepless feed)"));
    assert!(window.harness.query_by_label("Zones").is_none());
}

#[test]
fn the_users_lathe_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let lathe = |window: &Window| window.job().machine.clone().unwrap().name;
    let mut window = Window::launched_with(folder.path());
    window.pick("Model of lathe", "1K62");
    window.command(Command::Quit);
    let mut window = Window::launched_with(folder.path());
    assert!(lathe(&window) == "1K62" && window.job().title.is_empty());
    window.example("shaft");
    window.press(Modifiers::COMMAND, Key::N);
    assert_eq!(lathe(&window), "1K62");

    let folder = tempfile::tempdir().unwrap();
    let frozen = include_str!("../../../tests/formats/v2/settings-with-lathe.ron");
    std::fs::write(folder.path().join("settings.ron"), frozen).unwrap();
    assert_eq!(lathe(&Window::launched_with(folder.path())), "1K62");
}

#[test]
fn recovered_work_is_saved_to_its_own_file_unless_that_has_changed() {
    for is_changed_meanwhile in [false, true] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("pump.ron");
        let source = include_str!("../../../assets/examples/shaft.ron");
        std::fs::write(&path, source).unwrap();
        let mut window = Window::start(Start {
            job: Some(path.clone()),
            language: Some(Language::English),
            config: Some(folder.path().into()),
            ..Start::default()
        });
        window.type_in("Feed", "0,15");
        drop(window);
        if is_changed_meanwhile {
            std::fs::write(&path, source.replace("400", "350")).unwrap();
        }
        let mut window = Window::launched_with(folder.path());
        window.click("Recover");
        assert_eq!(window.app().window_title, "* pump.ron — Shaftline");
        window.press(Modifiers::COMMAND, Key::S);
        assert_eq!(
            window.shows("changed by another window"),
            is_changed_meanwhile
        );
        let is_saved = job_file::open(&path).unwrap().cut.unwrap().feed == 0.15;
        assert_eq!(is_saved, !is_changed_meanwhile);
    }
}

#[test]
fn the_guide_is_under_help_and_names_the_coefficients() {
    for (language, chapter) in [
        (Language::English, "For the turner"),
        (Language::Kazakh, "Токарю"),
    ] {
        let mut window = Window::first_screen(language);
        let text = window.app().text;
        window.pick(&text.get("menu-help"), &text.get("command-Guide"));
        window.click_first(chapter);
        assert!(window.shows("Cpy, Kφ, Kγ, Kλ") && !window.shows("**") && !window.shows("<sub>"));
    }
}

#[test]
fn a_panic_in_a_computation_is_shown_and_the_job_is_kept() {
    for (switch, view) in ["Pass", "Pass", "Pass", "Plan", "Plan"]
        .into_iter()
        .enumerate()
    {
        let mut window = Window::english();
        window.click(view);
        *window.app().results.panic_switches()[switch] = true;
        window.type_in("Length 1", "350");
        assert!(
            window.has_in_sight("a fault in Shaftline (a fault for a test)"),
            "{switch}"
        );
        assert_eq!(
            window.job().shaft.as_ref().unwrap().sections[0].length,
            350.0
        );
        *window.app().results.panic_switches()[switch] = false;
        window.type_in("Length 1", "360");
        assert!(!window.shows("a fault in Shaftline") && window.app().views.is_current);
    }
}

#[test]
fn a_plan_that_runs_to_the_jaws_gets_its_room_back_in_one_click() {
    let mut window = Window::first_screen(Language::English);
    window.pick("Scheme", "Chuck and centre");
    window.type_in("Bore 2", "50");
    assert!(window.has_in_sight("Section 2: Bore"));
    window.type_in("Bore 2", "20");
    assert!(
        window
            .app()
            .window_title
            .contains("Shaft Ø40h8 × 400, Steel 45, bore Ø20")
    );
    window.click("Remove row 1");
    window.click("By the plan");
    assert!(window.has_in_sight("the cut runs to the jaws"));
    window.click("Apply");
    assert!(window.job().has_jaw_room() && !window.shows("runs to the jaws"));
}
