//! What the views show and do.

use eframe::egui::OutputCommand;
use egui_kittest::kittest::NodeT;

use super::*;
use crate::files::examples::{EXAMPLES, LESSONS};
use crate::files::job_file;
use crate::files::settings::Theme;
use crate::files::table::{Kind, Survey};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Law;
use crate::mechanics::studies::calibrate::Calibration;
use crate::ui::state::library_item::Item;
use crate::ui::state::view::View;

/// Every input has a name, and nothing that is in sight runs off the side.
#[track_caller]
fn assert_tidy(window: &Window) {
    let inputs = [
        Role::TextInput,
        Role::MultilineTextInput,
        Role::Button,
        Role::CheckBox,
        Role::ComboBox,
        Role::Slider,
    ];
    for node in window
        .harness
        .query_all_by(|node| inputs.contains(&node.role()) || node.role() == Role::Label)
    {
        let (words, rect) = (
            node.accesskit_node()
                .label()
                .or(node.value())
                .unwrap_or_default(),
            node.rect(),
        );
        let named = node
            .accesskit_node()
            .label()
            .is_some_and(|label| label.chars().any(char::is_alphabetic));
        assert!(
            named || node.accesskit_node().role() == Role::Label,
            "{node:?}"
        );
        assert!(
            !words.contains("NaN") && rect.left() >= 0.0 && rect.right() <= 1366.0,
            "{words} {rect:?}"
        );
        let in_inputs =
            rect.left() < 340.0 && rect.top() > 130.0 && !window.harness.state().views.presenting;
        assert!(
            !in_inputs || rect.right() <= INPUTS_EDGE || rect.width() > 400.0,
            "{words} {rect:?}"
        );
    }
}

#[test]
fn every_view_in_every_language_and_theme() {
    let mut window = Window::english();
    let job = job_file::parse(include_bytes!("../../../tests/formats/v1/job.ron")).unwrap();
    let trial = Example::named("trial-cut").job(window.app().text);
    let pairs = Language::ALL
        .into_iter()
        .flat_map(|language| [Theme::Light, Theme::Dark].map(|theme| (language, theme)));
    for (language, theme) in pairs {
        window.command(Command::SetLanguage(language));
        window.command(Command::SetTheme(theme));
        let text = window.app().text;
        let pages: [(View, &[&str]); 6] = [
            (
                View::Pass,
                &[
                    "group-properties",
                    "group-angles",
                    "group-forces",
                    "group-compliance",
                    "pin-add",
                    "detail-enlarge",
                    "detail-shrink",
                ],
            ),
            (View::Plan, &["page-Moves", "page-Program", "page-Steps"]),
            (View::Trial, &["trial-dynamometer", "trial-diameters"]),
            (View::Vibration, &[]),
            (View::Roughness, &["group-bar-more"]),
            (View::Torsion, &[]),
        ];
        let details = [
            "Loads",
            "Diameter",
            "Roughness",
            "Working",
            "Parts",
            "WhatIf",
            "Stations",
        ]
        .map(|name| format!("detail-{name}"));
        for (view, keys) in pages {
            let mut job = if view == View::Trial {
                Job {
                    dynamometer: job.dynamometer.clone(),
                    ..trial.clone()
                }
            } else {
                job.clone()
            };
            // With these there would be no plan to look at.
            if let Some(goal) = &mut job.goal {
                goal.avoid_chatter = Some(false);
                goal.max_ra = None;
            }

            window.app().load(Document::new(job));
            window.click(&text.variant("view", view));
            assert_tidy(&window);
            for key in keys.iter().copied().chain(
                details
                    .iter()
                    .map(String::as_str)
                    .filter(|_| view == View::Pass),
            ) {
                window.click(&text.get(key).replace('_', ""));
                assert_tidy(&window);
            }
        }
        for item in Item::all_of(&job, &Default::default()) {
            window.command(Command::EditLibrary(Box::new(item)));
            window.click(&text.get("button-cancel"));
        }
        window.press(Modifiers::NONE, Key::F11);
        assert_tidy(&window);
        window.press(Modifiers::NONE, Key::Escape);
    }
}

#[test]
fn every_example_and_lesson_opens_from_the_menu() {
    let mut window = Window::english();
    for example in EXAMPLES.into_iter().chain(LESSONS) {
        let title = example.title(window.app().text);
        window.click("Examples");
        window.click(&title);
        assert_eq!(window.job().title, title);
        assert_eq!(
            window.shows("Close the lesson"),
            example.name.starts_with("lesson")
        );
    }
}

#[test]
fn the_tool_is_dragged_stepped_and_played_and_a_paused_window_rests() {
    let mut window = Window::english();
    let rect = window.harness.get_by_label("The tool's position").rect();
    window.harness.drag_at(rect.center());
    window.harness.hover_at(rect.right_center());
    window.harness.drop_at(rect.right_center());
    window.settle();
    assert_eq!(window.app().views.player.z, Some(400.0));
    window.click("Step towards the headstock");
    assert_eq!(window.app().views.player.z, Some(390.0));
    window.click("Play the pass");
    assert!(
        window.app().views.player.z < Some(390.0) && window.harness.ctx.has_requested_repaint()
    );
    window.click("Pause");
    window.harness.run_steps(20);
    assert_eq!(window.harness.run(), 1);
}

#[test]
fn the_presentation_is_driven_from_the_keyboard() {
    let mut window = Window::start(Start {
        present: true,
        language: Some(Language::English),
        ..Start::default()
    });
    window.example("shaft");
    [Key::P, Key::M, Key::Home, Key::ArrowLeft]
        .into_iter()
        .for_each(|key| window.press(Modifiers::NONE, key));
    assert!(
        window.shows("Loop I")
            && window.shows("pinned")
            && window.app().views.player.z == Some(390.0)
    );
    window.press(Modifiers::NONE, Key::Space);
    window.wait_for(|window| !window.app().views.player.playing);
    assert!(window.app().views.player.z <= Some(0.0));
    window.press(Modifiers::NONE, Key::Escape);
    assert!(window.shows("Unpin"));
}

#[test]
fn a_finding_leads_to_its_field() {
    let mut window = Window::english();
    window.app().document.job.forces.law = Some(Law::Handbook);
    window.app().document.job.tool.as_mut().unwrap().rake = Some(30.0);
    window.settle();
    window.click("Tool: risky");
    window
        .harness
        .query_all_by_label_contains("outside the handbook's table;")
        .next_back()
        .unwrap()
        .click_accesskit();
    window.harness.run_steps(8);
    assert!(window.input("Rake angle").is_focused());
}

#[test]
fn the_plan_is_given_in_shop_words_and_follows_the_last_edit() {
    let mut window = Window::english();
    window.click("Plan");
    assert!(
        window.shows("from the tailstock to 310 mm: 630 rpm, 0.3 mm/rev")
            && window.shows("First reading")
    );
    for tolerance in [0.3, 0.2, 0.03] {
        window
            .app()
            .document
            .job
            .goal
            .as_mut()
            .unwrap()
            .form_tolerance = Some(tolerance);
        window.harness.step();
    }
    window.settle();
    assert!(
        window.shows("There is no plan: no setting holds")
            && window.shows("Put a steady rest at Z")
    );
}

#[test]
fn a_sections_own_sizes_and_the_tools_limits_change_the_verdict() {
    let mut window = Window::english();
    window.example("lead-screw");
    assert!(window.shows("Good part"));
    window.click("Other angles and wear");
    window.type_in("Greatest depth", "0.8");
    assert!(window.shows("Risky: the cut is too deep for the tool"));
    window.wait_for(|window| window.shows("Cut at most 0.77 mm deep"));
    window.example("stepped");
    window.click("Pass");
    window.click("A section's own tolerance and Ra");
    window.type_in("Tolerance 3", "h6");
    assert_eq!(
        window.job().shaft.as_ref().unwrap().sections[2]
            .grade
            .as_deref(),
        Some("h6")
    );
    assert!(window.shows("0.016 allowed"));
}

#[test]
fn an_old_job_is_offered_the_new_defaults_and_the_law_can_be_chosen() {
    let mut window = Window::english();
    assert!(!window.shows("Use the new defaults"));
    window.command(Command::OpenFile(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults/shoulder.ron"),
    ));
    let law = |window: &Window| Turning::new(window.job()).unwrap().system.forces.chosen;
    assert_eq!(law(&window), Law::Handbook);
    window.click("Use the new defaults");
    assert!(law(&window) == Law::Edge && !window.shows("Use the new defaults"));

    window.click("Force law, Cp and K");
    assert!(window.shows("by the edge law, "));
    window.type_in("Force scale", "1.3");
    window.click("Handbook law");
    window.click("Replace");
    assert_eq!(
        (law(&window), window.job().forces.scale),
        (Law::Handbook, None)
    );
}

#[test]
fn readings_keep_their_cut_when_the_job_is_edited() {
    let mut window = Window::english();
    window.example("trial-cut");
    let scale = |job: &Job| {
        Calibration::new(&Turning::new(job).unwrap(), &job.trial)
            .unwrap()
            .force_scale
            .value
    };
    let before = scale(window.job());
    window.click("Pass");
    window.type_in("Feed", "0.4");
    assert!(
        window
            .job()
            .trial
            .iter()
            .all(|reading| reading.feed == Some(0.2) && reading.speed.is_none())
    );
    assert_eq!(scale(window.job()), before);
}

#[test]
fn a_pasted_trial_cut_is_fitted_accepted_and_undone() {
    let mut window = Window::english();
    window.example("trial-cut");
    window.click("Start a table of cuts and places");
    window.click("Replace");
    assert!(
        window
            .job()
            .trial
            .iter()
            .all(|reading| reading.diameter.is_none())
            && !window.shows("Move the tailstock")
    );
    let cells = include_str!("../../../tests/cases/trial-cut.csv")
        .replace(',', "\t")
        .replace('.', ",");
    window.paste(&cells);
    window.click("Take into the job");
    assert!(window.shows("Move the tailstock 0.016\u{a0}mm towards the tool"));
    window.harness.get_by_label("Copy").click_accesskit();
    window.harness.step();
    let [OutputCommand::CopyText(copied)] = &window.harness.output().platform_output.commands[..]
    else {
        panic!("nothing was copied")
    };
    let survey = Survey::new(copied.as_bytes(), Kind::Readings, false).unwrap();
    let readings = survey.readings(None).unwrap().rows;
    assert_eq!(readings[17].diameter, Some(36.22));
    window.click("Accept into the job");
    assert!(
        window
            .job()
            .forces
            .scale
            .is_some_and(|scale| (scale - 1.3).abs() < 0.039)
            && window.shows("The job has these values")
    );
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.job().forces.scale, None);
    window.click("Accept and save to my lathe…");
    window.click("Save");
    assert!((window.app().library.value.lathes[0].compliance.tailstock - 45.0).abs() < 2.0);
}

#[test]
fn a_fitted_law_saved_as_a_material_gives_back_the_measured_force() {
    let mut window = Window::english();
    window.type_in("Approach angle", "90");
    window.click("Trial cut");
    window.click("By a dynamometer");
    window.click("Paste…");
    window.type_in(
        "table",
        "t;S;V;Py\n1;0,1;100;100\n2;0,1;100;190\n1;0,4;100;230\n2;0,4;100;437",
    );
    window.click("Read");
    window.click("Take into the job");
    assert!(window.shows("n is not fitted"));
    window.click("Save as my material…");
    window.click("Save");
    let law = Turning::new(window.job()).unwrap().system.forces.law();
    assert!(
        (law.forces_at(2.0, 0.4, 100.0).radial - 437.0).abs() < 0.2
            && law.slopes(0.2, 1.0).radial.speed == -0.3
    );
}

#[test]
fn roughness_takes_the_jobs_tool_and_typed_measurements() {
    let mut window = Window::english();
    window.click("Roughness");
    window.click("Add roughness to the job");
    window.type_in("Measured", "3,5 3,7; 9");
    assert!(window.shows("2 of 3"));
}

#[test]
fn dragging_a_name_sweeps_its_value_as_one_step() {
    let mut window = Window::english();
    let start = window.harness.get_by_label("Feed\u{a0}S").rect().center();
    window.harness.drag_at(start);
    for pixels in [20.0, 60.0, 104.0] {
        window
            .harness
            .hover_at(start + eframe::egui::vec2(pixels, 0.0));
    }
    window
        .harness
        .drop_at(start + eframe::egui::vec2(104.0, 0.0));
    window.settle();
    assert_eq!(window.job().cut.unwrap().feed, 0.6);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.job().cut.unwrap().feed, 0.3);
}

#[test]
fn a_table_is_copied_whole_and_at_the_station_limit_only_its_visible_rows_are_made() {
    let mut window = Window::english();
    window.click("Stations");
    window.click("Stations and the loop's target");
    window
        .harness
        .get_by_label("Copy the table: Stations")
        .click_accesskit();
    window.harness.step();
    let commands = &window.harness.output().platform_output.commands;
    assert!(
        matches!(&commands[..], [OutputCommand::CopyText(cells)] if cells.lines().count() == 42 && cells.contains("400\t0.3\t"))
    );
    window.type_in("Step", "0,002");
    assert!(
        window.shows("200.00200") && window.harness.query_all_by_role(Role::Label).count() < 400
    );
}
