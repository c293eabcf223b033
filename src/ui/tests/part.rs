//! The Part view.

use eframe::egui::{Key, Modifiers, Shape};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::mechanics::job::field;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::ui::state::view::View;

fn sizes(window: &Window) -> Vec<&str> {
    window
        .job()
        .part
        .as_ref()
        .unwrap()
        .steps
        .iter()
        .map(|step| step.size.as_str())
        .collect()
}

#[test]
fn a_part_is_typed_and_its_route_follows() {
    let mut window = Window::english();
    window.click("Part");
    window.click("New part");
    window.type_in("Size 1", "30к6");
    window.click("+ Step");
    window.type_in("Size 2", "22±0,1");
    assert_eq!(sizes(&window), ["30к6", "22±0,1"]);
    assert!(window.shows("Finish 1 · Ø30.3h10") && window.shows("a piece"));

    window.type_in("Size 2", "22H7");
    assert!(window.shows("is no size of a shaft"));
    window.click("Card, PDF");
    assert!(window.shows(&window.harness.state().text.get("export-no-result")));
}

#[test]
fn pasted_steps_replace_the_drawing_and_can_be_undone() {
    let mut window = Window::english();
    window.example("pin");
    window.paste("60\t25h9\t3,2\n90\t32\n");
    window.click("Replace");
    assert_eq!(sizes(&window), ["25h9", "32"]);
    assert!(window.shows("Finish 1 · Ø25h9"));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(sizes(&window), ["16", "9", "10d9"]);
}

fn line(window: &Window, number: usize) -> &Line {
    let mut lines = window.job().route.iter().flat_map(|set_up| &set_up.cuts);
    lines.nth(number - 1).unwrap()
}

fn gearbox() -> Window {
    let mut window = Window::english();
    window.example("gearbox-shaft");
    window
}

#[test]
fn a_dozen_lines_are_in_sight_and_one_edit_fixes_only_its_own_cell() {
    let mut window = gearbox();
    assert!(window.has_in_sight("Face") && window.harness.query_by_label("Feed 12").is_some());
    assert!(window.job().route.is_empty());
    window.pick("Feed 8", "0.175");
    let fixed = window.job().route.iter().flat_map(|set_up| &set_up.cuts);
    assert_eq!(
        fixed.filter_map(|line| line.feed).collect::<Vec<_>>(),
        [0.175]
    );
    window.click("G-code");
    window.click("Set-up 3");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("three.ngc");
    window.will_pick(&path);
    let save = window.app().text.get("command-save-program");
    window.click(&save);
    window.wait_for(|_| path.exists());
    assert!(std::fs::read_to_string(&path).unwrap().contains("F0.175"));
    window.click("Route");
    window.pick("Feed 8", "The planner's choice");
    assert_eq!(line(&window, 8).feed, None);
    window.press(Modifiers::COMMAND, Key::Z);
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.job().route.is_empty());
}

#[test]
fn lines_are_added_moved_and_removed_and_a_wrong_one_is_marked_where_it_stands() {
    let mut window = gearbox();
    window.click("Greatest layer 5");
    window.type_in("Greatest layer 5", "2,5");
    assert!(line(&window, 5).depth == Some(2.5) && window.shows("Pass by pass: Ø45.25; Ø40.5."));

    window.click("Line 10");
    window.click("Move the chosen row up");
    assert_eq!(line(&window, 9).kind, CutKind::Chamfer);
    assert!(window.shows("Its first error is in line 9") && window.shows("not finished yet"));
    window.click("G-code");
    assert!(window.shows("gives no program"));
    window.click("Route");
    window.click("Remove the chosen row");
    window.click("Line 9");
    window.pick("+ Add", "Chamfer");
    assert!(line(&window, 10).step == Some(1) && window.shows("a piece"));

    window.click("Plan afresh");
    window.click("Replace");
    assert!(window.job().route.is_empty());
}

#[test]
fn a_route_follows_the_steps_as_they_are_typed() {
    let mut window = gearbox();
    window.pick("Feed 5", "0.3");
    let length = window.app().text.label(&field::STEP_LENGTH);
    window.type_slowly(&format!("{length} 3"), "200");
    // The shoulder of step 3 has gone from 280 to 300, and the cut still runs 2 mm past it.
    assert_eq!(
        (line(&window, 6).to, line(&window, 11).to),
        (Some(302.0), Some(300.0))
    );
    assert!(window.shows("a piece"));
    window.click("Remove row 1");
    assert_eq!(
        (line(&window, 6).step, line(&window, 6).to),
        (Some(2), Some(242.0))
    );
}

#[test]
fn a_refused_route_opens_with_its_line_in_sight_to_be_mended() {
    let mut window = gearbox();
    window.pick("Feed 5", "0.3");
    let mut job = window.job().clone();
    job.route[2].cuts[0].to = Some(900.0);
    window.load(job);
    assert!(window.shows("Set-up 3, line 5"));
    let show = window.app().text.get("form-show-field");
    window.click(&show);
    window.type_in("To 5", "100");
    assert!(window.shows("a piece"));
}

#[test]
fn a_line_is_opened_as_a_pass_whose_feed_goes_back_and_whose_tolerance_does_not() {
    let mut window = gearbox();
    window.click("Line 5");
    window.press(Modifiers::NONE, Key::ArrowDown);
    window.click("Plots");
    assert_eq!(window.app().view(), View::Pass);
    assert!(window.shows("The tool's position") && window.job().route.is_empty());
    let feed = window.app().text.label(&field::FEED);
    window.type_in(&feed, "0,25");
    assert_eq!(
        (line(&window, 6).feed, line(&window, 6).rpm),
        (Some(0.25), Some(630.0))
    );
    window.app().document.job.goal.get_or_insert_default().grade = Some("h6".into());
    window.click("Part");
    assert!(window.shows("Finish 3 · Ø45") && !window.shows("grind step 3"));

    // The pass stays that line's when another line is put before it.
    window.click("Line 5");
    window.pick("+ Add", "Rough");
    window.click("Pass");
    window.type_in(&feed, "0,2");
    assert_eq!(
        (line(&window, 6).feed, line(&window, 7).feed),
        (None, Some(0.2))
    );
    window.click("Part");
    window.click("Line 5");
    window.click("Plots");
    assert_eq!(window.app().view(), View::Pass);
}

#[test]
fn one_stair_of_a_line_is_given_another_diameter() {
    let mut window = gearbox();
    window.click("Line 7");
    window.type_in("Diameter 7 1", "36,5");
    assert_eq!(line(&window, 7).stairs[0].diameter, 36.5);
    assert!(window.shows("Ø36.5 up to"));
}

#[test]
fn a_line_whose_first_stair_is_cut_already_shows_the_diameter_that_it_cuts() {
    let times_painted = |window: &Window, figure: &str| {
        let shapes = window.harness.output().shapes.iter();
        shapes
            .filter(|clipped| matches!(&clipped.shape, Shape::Text(text) if text.galley.text() == figure))
            .count()
    };
    let mut window = gearbox();
    window.click("Line 5");
    window.pick("+ Add", "Rough");
    window.click("Line 1");
    // The new line 6 roughs step 1, and leaves line 8 only its stair over step 2.
    assert_eq!(line(&window, 8).diameter, Some(31.1));
    assert_eq!(line(&window, 8).stairs[0].diameter, 35.7);
    assert_eq!(times_painted(&window, "31.1"), 1);
    assert_eq!(times_painted(&window, "35.7"), 1);
}

#[test]
fn a_click_on_a_surface_finds_its_step() {
    let mut window = gearbox();
    let middle = window.harness.get_by_label("The part").rect().center();
    window.harness.hover_at(middle);
    window.harness.drag_at(middle);
    window.harness.drop_at(middle);
    window.settle();
    assert!(window.input("Size 3").is_focused());
}

#[test]
fn a_locked_choice_is_planned_around_or_is_said_to_fail() {
    let mut window = Window::english();
    window.example("lesson-order");
    window.click("Part");
    window.click("Order");
    window.click("Rough all, then finish");
    assert!(window.shows("No route holds step 2") && window.shows("Unlock the locked choices"));
}

#[test]
fn the_card_and_a_set_ups_program_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::english();
    window.example("gearbox-shaft");
    for (button, name, start) in [
        ("Card, PDF", "card.pdf", "%PDF"),
        ("Card, xlsx", "card.xlsx", "PK"),
    ] {
        window.will_pick(&folder.path().join(name));
        window.click(button);
        window.wait_for(|_| folder.path().join(name).exists());
        assert!(
            std::fs::read(folder.path().join(name))
                .unwrap()
                .starts_with(start.as_bytes())
        );
    }
    window.click("G-code");
    window.click("Set-up 3");
    window.will_pick(&folder.path().join("three.ngc"));
    let save = window.app().text.get("command-save-program");
    window.click(&save);
    window.wait_for(|_| folder.path().join("three.ngc").exists());
    assert!(
        std::fs::read_to_string(folder.path().join("three.ngc"))
            .unwrap()
            .contains("SET-UP 3 OF 4")
    );
}

#[test]
fn a_heat_treatment_and_a_rule_of_the_shop_change_the_route() {
    let mut window = gearbox();
    window.resize([1500.0, 1600.0]);
    assert!(!window.shows("Rough turning") && window.shows("Ø30h8"));
    window.click("Rules of the shop");
    window.type_in("Slender from L/d", "8,5");
    assert_eq!(window.job().rules.slender, Some(8.5));
    assert!(window.shows("Rough turning") && window.shows("Finish turning"));

    window.click("Heat treatment and grinding");
    window.click("Heat treatment");
    window.type_in("Or final Rockwell", "52");
    let treatment = window.job().part.as_ref().unwrap().heat_treatment.unwrap();
    assert_eq!(treatment.hardness_hrc, Some(52.0));
    // Ø30h8, 405 long and hardened, gets 0.5 mm for grinding.
    assert!(window.shows("Ø30.5h10"));
}
