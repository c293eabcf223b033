//! The Part view.

use eframe::egui::{Key, Modifiers};

use super::Window;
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
    assert!(window.shows("It will be ground to Ø30k6") && window.shows("a piece"));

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
    assert!(window.shows("Turn surface 1 to Ø25h9"));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(sizes(&window), ["16", "9", "10d9"]);
}

#[test]
fn a_cut_is_stepped_to_and_opened_as_a_pass() {
    let mut window = Window::english();
    window.example("pin");
    window.click("Next cut");
    window.press(Modifiers::NONE, Key::ArrowRight);
    assert!(window.shows("Cut 2 of"));
    window.click("Open as a pass");
    assert_eq!(window.app().view(), View::Pass);
    assert!(window.shows("The tool's position") && window.job().shaft.is_some());
    window.click("Part");
    assert_eq!(sizes(&window), ["16", "9", "10d9"]);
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
