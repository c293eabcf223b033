//! Inches, materials and inserts in the window.

use eframe::egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::{INPUTS_EDGE, Window};
use crate::mechanics::tests::{PAPER, job};
use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;

fn find_material(window: &mut Window, typed: &str) {
    window.click("Material");
    window.harness.event(Event::Text(typed.into()));
    window.settle();
}

#[test]
fn a_job_typed_in_inches_is_its_metric_twin() {
    let twins = [
        (
            true,
            ["18", "1 3/4", "1.625", "0.003", "125", "0.008", "500"],
        ),
        (
            false,
            [
                "457,2", "44,45", "41,275", "0,0762", "3,175", "0,2032", "152,4",
            ],
        ),
    ];
    let [mut inch, mut metric] = twins.map(|(inches, values)| {
        let mut window = Window::english();
        window.press(Modifiers::COMMAND, Key::N);
        window.command(Command::SetInches(inches));
        find_material(&mut window, "4140");
        window.press(Modifiers::NONE, Key::Enter);
        window.type_slowly("Insert", "CNMG 120408");
        let fields = [
            "Length 1",
            "Diameter 1",
            "Finished diameter 1",
            "Tolerance",
            "Roughness limit",
            "Feed",
            "Cutting speed",
        ];
        for (field, value) in fields.into_iter().zip(values) {
            window.type_slowly(field, value);
        }
        window
    });
    assert_eq!(inch.job(), metric.job());
    let system = inch.pass().analysis.turning.system.clone();
    assert_eq!(
        (system.metal.material.name.as_str(), system.tool.approach),
        ("AISI 4140", 95.0)
    );
    assert_eq!(
        inch.pass().analysis.run.profile.form_error(),
        metric.pass().analysis.run.profile.form_error()
    );
    assert!(
        inch.has_in_sight("Radial force Py, lbf")
            && inch.has_in_sight("0.00300 allowed")
            && metric.has_in_sight("0.076 allowed")
    );
}

#[test]
fn switching_units_alters_no_value_and_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_config(folder.path());
    for example in ["shaft", "gearbox-shaft", "boring", "trial-cut", "tap"] {
        window.example(example);
        for inches in [false, true] {
            window.command(Command::SetInches(inches));
            (0..40).for_each(|_| window.harness.key_press(Key::Tab));
            window.settle();
        }
        assert!(!window.app().document.is_modified(), "{example}");
        let metric = window.painted().into_iter().find(|text| {
            text.words.ends_with("mm") && !text.words.starts_with(|c: char| c.is_ascii_digit())
        });
        assert_eq!(metric.map(|text| text.words), None);
    }
    assert!(Window::with_config(folder.path()).shows("in/rev"));
}

#[test]
fn a_size_typed_in_inches_keeps_its_unit_in_the_job() {
    let mut window = Window::english();
    window.command(Command::NewPart);
    window.command(Command::SetInches(true));
    assert!(window.has_in_sight("40 mm"));
    window.type_in("Size 1", "1.25 -0.002");
    assert_eq!(
        window.job().part.as_ref().unwrap().steps[0].size,
        "1.25 -0.002 in"
    );
    window.command(Command::SetInches(false));
    assert!(window.shows("Ø31.75"));
}

#[test]
fn a_steps_figures_are_not_cut_off_in_inches() {
    let mut window = Window::english();
    window.example("gearbox-shaft");
    window.command(Command::SetInches(true));
    let painted = window.painted();
    // 60 mm, 1.5 mm and 0.8 µm.
    for whole in ["2.3622", "0.059055", "31.496", "35 +0.018 +0.002 mm"] {
        let field = painted
            .iter()
            .find(|text| text.words == whole && text.rect.left() < INPUTS_EDGE)
            .unwrap_or_else(|| panic!("no {whole}"));
        assert!(field.clip.expand(1.0).contains_rect(field.rect), "{whole}");
    }
}

#[test]
fn ra_of_32_microinches_is_left_for_grinding_as_0_8_is() {
    let mut window = Window::english();
    window.command(Command::NewPart);
    window.command(Command::SetInches(true));
    window.type_in("Size 1", "30k6");
    assert!(window.shows("30k6 mm"));
    window.type_in("Size 1", "1.25");
    window.type_in("Step Ra 1", "32");
    assert!(window.shows("grind step 1"));
}

#[test]
fn a_near_equivalent_is_shown_as_one_and_is_not_taken_unseen() {
    let mut window = Window::english();
    find_material(&mut window, "5140");
    assert!(
        window.shows("near to 5140") && window.shows("40Kh annealed") && !window.shows("Steel 20")
    );
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.job().shaft.as_ref().unwrap().material, "steel-45");
    window.click("40Kh quenched and tempered");
    window.click("Material's properties");
    window.type_in("Or Rockwell", "35");
    assert_eq!(
        window
            .pass()
            .analysis
            .turning
            .system
            .metal
            .material
            .hardness,
        327.0
    );
}

#[test]
fn an_insert_takes_the_place_of_typed_angles() {
    let mut window = Window::english();
    window.type_in("Insert", "DCGT070202");
    assert!(window.has_in_sight("SDJCR"));
    let tool = window.pass().analysis.turning.system.tool;
    assert_eq!((tool.approach, tool.nose_radius), (93.0, 0.2));
    window.type_in("Holder", "PCLNR");
    assert!(window.shows("Holder: “PCLNR” does not take this insert"));
}

#[test]
fn a_parts_typed_hardness_is_not_dropped_unasked() {
    let mut window = Window::english();
    window.example("pin");
    window.app().document.job.part.as_mut().unwrap().hardness = Some(240.0);
    find_material(&mut window, "4140");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("Another material will not keep them"));
    assert_eq!(window.job().part.as_ref().unwrap().hardness, Some(240.0));
    window.click("Replace");
    let part = window.job().part.as_ref().unwrap();
    assert_eq!((part.material.as_str(), part.hardness), ("AISI 4140", None));
}

#[test]
fn a_measured_force_is_not_carried_over_to_another_material() {
    let mut window = Window::english();
    window.app().document.job.forces.scale = Some(0.7);
    find_material(&mut window, "4140");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("was found for the present material"));
    window.click("Replace");
    assert_eq!(window.job().forces.scale, None);
    assert_eq!(window.pass().analysis.turning.goal.reserve, 50.0);
}

#[test]
fn the_button_that_saves_a_lathe_stays_where_it_appears() {
    let mut window = Window::english();
    let lathe = Item::lathe_of(window.job()).unwrap();
    window
        .app()
        .carry_out(Command::EditLibrary(Box::new(lathe)));
    let [at_first, later] = [4, 20].map(|frames| {
        window.harness.run_steps(frames);
        window.harness.get_by_label("Save").rect()
    });
    assert_eq!(at_first, later);
}

#[test]
fn a_measured_force_stays_with_a_renamed_material_and_not_with_a_stronger_one() {
    let mut job = job(PAPER, &[("forces: (", "forces: (scale: 0.7,")]);
    let mut material = Item::material_of(&job).unwrap();
    Item::Material(material.clone()).apply(&mut job);
    assert_eq!(job.forces.scale, Some(0.7));
    material.strength += 200.0;
    Item::Material(material).apply(&mut job);
    assert_eq!(job.forces.scale, None);
}
