//! What a view shows is true of the job as it now stands.

use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::figures::chart::Chart;
use crate::files::export::Format;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Mode;
use crate::mechanics::numeric::{Cancel, extent};
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::vibration::Stability;
use crate::text::Language;
use crate::ui::state::command::Command;
use crate::ui::state::view::View;

/// The least and the greatest value of a curve.
fn span(chart: &Chart, curve: &str) -> (f64, f64) {
    let pieces = chart.series.iter().filter(|series| series.name == curve);
    extent(pieces.flat_map(|series| &series.points).map(|&(_, y)| y))
}

#[test]
fn the_first_screen_is_loop_one_succeeding_with_its_coefficients_in_sight() {
    for language in Language::ALL {
        let mut window = Window::first_screen(language);
        let (pass, text) = (window.pass(), window.app().text);
        assert_eq!(window.job().mode, Some(Mode::FeedLoop));
        assert_eq!(pass.analysis.verdict(), Verdict::Good);
        let [_, feed, force, _] = &pass.main;
        for chart in [feed, force] {
            let (least, greatest) = span(chart, &text.get("curve-lathe"));
            assert!(greatest > 1.5 * least);
        }
        for words in ["Cpy", "Kφ", "Kγ", "Kλ", "Kr", "243", &pass.diameter.title] {
            assert!(window.has_in_sight(words), "{words}");
        }
    }
}

#[test]
fn a_new_job_has_nothing_of_the_example() {
    let mut window = Window::english();
    window.press(Modifiers::COMMAND, Key::N);
    let job = window.job();
    assert!(job.goal.is_none() && job.tool.is_none() && job.title.is_empty());
    assert!(window.shows("Size: not checked") && !window.shows("Risky"));
}

#[test]
fn the_diameter_is_drawn_as_dialled_in_the_real_band() {
    let mut window = Window::english();
    window.type_in("Diameter 1", "44");
    window.type_in("Feed", "0,1");
    window.type_in("Tolerance", "h9");
    let pass = window.pass();
    // ISO 286-2: 40h9 is 0 to −62 µm.
    let (low, high) = span(&pass.diameter, "tolerance");
    assert!((low - 39.938).abs() < 1e-9 && (high - 40.0).abs() < 1e-9);
    let (least, greatest) = span(&pass.diameter, "expected");
    assert!(((least + greatest) / 2.0 - 39.969).abs() < 0.001);
}

#[test]
fn a_plan_is_taken_into_the_pass_its_exports_and_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::english();
    assert!(window.shows("Not good"));
    window.click("Plan");
    window.click("Take into the pass");
    assert!(window.shows("Size: good") && window.shows("runs the plan in"));
    let (finest, coarsest) = span(&window.pass().main[1], "by the plan");
    assert!(finest < 0.3 && coarsest == 0.3);

    let table = folder.path().join("pass.csv");
    window.will_pick(&table);
    window.command(Command::Export(Format::Csv));
    window.wait_for(|_| table.exists());
    assert!(
        std::fs::read_to_string(&table)
            .unwrap()
            .contains(&format!(",{finest}"))
    );

    let file = folder.path().join("job.ron");
    window.will_pick(&file);
    window.press(Modifiers::COMMAND, Key::S);
    let mut again = Window::on_file(&file);
    assert!(again.shows("Size: good"));
    again.click("Vibration");
    assert!(again.shows("By the plan (Zones), pass 1 of 1"));
    again.click("Pass");
    again.type_in("Roughness limit", "0,1");
    again.click("See why, and what to change");
    assert!(again.shows("There is no plan"));
    again.click("Pass");
    again.click("Constant");
    assert!(again.job().by_plan.is_none() && again.shows("Finish: not good"));
}

#[test]
fn a_turner_gets_settings_and_a_card_in_ten_actions() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::first_screen(Language::English);
    window.press(Modifiers::COMMAND, Key::N);
    for (field, value) in [
        ("Length 1", "520"),
        ("Diameter 1", "45"),
        ("Finished diameter 1", "40"),
        ("Tolerance", "h9"),
        ("Roughness limit", "3,2"),
    ] {
        window.type_in(field, value);
    }
    window.click("By the plan");
    assert!(window.shows("Chatter: risky"));
    window.click_first("Apply");
    assert!(
        window.shows("Chatter: good") && window.shows("Size: good") && window.shows("Finish: good")
    );
    let card = folder.path().join("card.pdf");
    window.will_pick(&card);
    window.click("Setup card (PDF)…");
    window.wait_for(|_| card.exists());
    let finishing = window.pass().analysis.turning.allowance.deepest();
    window.click("1");
    let roughing = window.pass().analysis.turning.allowance.deepest();
    assert!(roughing > finishing && (roughing + finishing - 2.5).abs() < 1e-9);
}

#[test]
fn advice_is_applied_by_its_button_as_one_step() {
    let mut window = Window::english();
    assert!(window.shows("Size: not good") && window.shows("Take a tool with φ = 90°"));
    window.click("Apply");
    let approach = |window: &Window| window.job().tool.as_ref().unwrap().approach;
    assert!(approach(&window) == Some(90.0) && window.shows("Size: good"));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(approach(&window), Some(45.0));

    window.example("lesson-order");
    window.click("Part");
    window.click("Order");
    window.click("Rough all, then finish");
    window.click_first("Apply");
    assert!(window.job().locks.order.is_none() && window.shows("a piece"));
}

#[test]
fn advice_to_cut_less_deep_never_changes_the_part() {
    let mut window = Window::english();
    window.example("lead-screw");
    window.click("Other angles and wear");
    window.type_in("Greatest depth", "0.8");
    let before = window.job().clone();
    window.click("Plan →");
    assert!(window.app().view() == View::Plan && *window.job() == before);
}

#[test]
fn roughness_follows_the_job_or_says_that_it_does_not() {
    let mut window = Window::english();
    window.click("Roughness");
    window.click("Add roughness to the job");
    window.click("Pass");
    window.type_slowly("Feed", "0,15");
    window.type_slowly("Nose radius", "1,2");
    window.click("Roughness");
    let study = window.job().roughness.clone().unwrap();
    assert!(study.feed == 0.15 && (study.nose_radius.middle() - 1.2).abs() < 1e-9);
    assert!(!window.shows("not the job's own cut"));

    // Values that were measured belong to the cut as it was.
    window.type_in("Measured", "1,1 1,2");
    window.click("Pass");
    window.type_in("Feed", "0,4");
    window.click("Roughness");
    assert!(window.has_in_sight("The job has a feed of 0.4"));
    window.click("Take the job's tool, feed and limit");
    assert_eq!(window.job().roughness.as_ref().unwrap().feed, 0.4);
    assert!(!window.shows("not the job's own cut"));
}

#[test]
fn every_warning_is_behind_a_mark_and_is_shown_whole() {
    let mut window = Window::english();
    window.resize([1024.0, 600.0]);
    window.example("lesson-holding");
    window.click("Close the lesson");
    assert!(window.has_in_sight("Risky: chatter is likely"));
    window.click("Lathe: risky");
    assert!(window.has_in_sight("from the jaws") && window.has_in_sight("a free end is unsafe"));
    window.click("Tool: good");
    assert!(window.has_in_sight("Nothing is found here"));
}

#[test]
fn no_keys_of_the_presentation_lead_to_an_error() {
    for example in ["shaft", "lesson-feed", "lesson-rest", "whip"] {
        let mut window = Window::english();
        window.example(example);
        window.press(Modifiers::NONE, Key::F11);
        for key in [Key::H, Key::R, Key::H, Key::M, Key::H, Key::R, Key::H] {
            window.press(Modifiers::NONE, key);
            assert!(Turning::new(window.job()).is_ok() && window.shows("The tool's position"));
        }
    }
}

#[test]
fn a_drills_twist_is_explained() {
    let mut window = Window::english();
    window.example("drill");
    assert!(window.has_in_sight("two springs in series") && window.has_in_sight("2M/C"));
}

#[test]
fn a_plots_tooltip_has_the_curves_name_and_the_units() {
    let mut window = Window::english();
    let plot = window
        .harness
        .get_by_role_and_label(eframe::egui::accesskit::Role::Image, "Feed S, mm/rev")
        .rect();
    // The curve is flat, near the top.
    window
        .harness
        .hover_at(plot.center_top() + eframe::egui::vec2(0.0, 0.08 * plot.height()));
    window.harness.run_steps(10);
    assert!(window.has_in_sight("\nFeed S, mm/rev: 0.3\nZ, mm: 200"));
}

#[test]
fn a_job_that_runs_by_a_plan_names_its_pass_and_guesses_no_trial_cut() {
    let mut window = Window::english();
    window.load(
        crate::files::job_file::parse(include_bytes!("../../../tests/formats/v2/by-plan.ron"))
            .unwrap(),
    );
    assert!(window.has_in_sight("Pass 1 of 2, from Ø44"));
    window.click("2");
    window.type_slowly("Finished diameter 1", "410");
    assert_eq!(
        window.pass().analysis.turning.allowance.turned[0].diameter,
        40.0
    );
    window.press(Modifiers::NONE, Key::Escape);

    let job = window.job();
    let margin = Stability::new(job).unwrap().weakest.margin;
    let planning = Planning::new(job, &Cancel::default()).unwrap();
    let plan = planning.plan(job.by_plan.unwrap().strategy).unwrap();
    assert!((margin / plan.chatter_margin - 1.0).abs() < 1e-9);

    window.click("Trial cut");
    window.click("+ Row");
    window.type_in("Measured diameter 2", "40,04");
    assert!(window.shows("Row 1, Depth of cut: The job runs by a plan"));
}

#[test]
fn a_cut_opened_as_a_pass_says_when_its_part_has_changed() {
    let mut window = Window::english();
    window.example("pin");
    window.click("Line 2");
    window.click("Plots");
    assert!(!window.shows("as it was before"));
    window.click("Part");
    window.type_in("Size 3", "11d9");
    window.click("Pass");
    assert!(window.shows("Risky: this is a cut of the part as it was before"));
}
