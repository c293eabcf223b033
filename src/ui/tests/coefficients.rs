//! C_py and the four factors of the first screen.

use eframe::egui::{Key, Modifiers};

use super::Window;
use crate::files::job_file;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Law;
use crate::mechanics::physics::cutting::Station;
use crate::text::Language;

const FIELDS: [&str; 5] = [
    "Constant Py",
    "Approach factor Py",
    "Rake factor Py",
    "Inclination factor Py",
    "Radius factor Py",
];

fn station(window: &mut Window) -> Station {
    *window.pass().analysis.wanted.nearest(200.0)
}

fn law(window: &Window) -> Law {
    Turning::new(window.job()).unwrap().system.forces.chosen
}

/// The number that is painted in a field, typed or faint.
fn shown(window: &Window, field: &str) -> f64 {
    let rect = window.input(field).rect();
    let mut painted = window.painted().into_iter();
    let inside = painted.find(|text| !text.words.is_empty() && rect.contains(text.rect.center()));
    let words = inside.unwrap_or_else(|| panic!("{field} is blank")).words;
    words.trim_end_matches(['†', '≈']).parse().unwrap()
}

/// Each on top of the last. A larger force bends the shaft further out of the cut, which takes up to
/// a few thousandths off the gain.
#[track_caller]
fn raise_each_by_a_tenth(window: &mut Window, type_in: fn(&mut Window, &str, &str)) {
    let chosen = law(window);
    for field in FIELDS {
        let before = station(window).force_y;
        type_in(window, field, &format!("{:.3}", 1.1 * shown(window, field)));
        let gain = station(window).force_y / before;
        assert!((gain - 1.1).abs() < 0.006, "{field}: {gain}");
        assert_eq!(law(window), chosen, "{field}");
    }
}

#[test]
fn a_tenth_more_of_each_coefficient_is_a_tenth_more_force_under_either_law() {
    let mut window = Window::first_screen(Language::English);
    raise_each_by_a_tenth(&mut window, Window::type_slowly);
    // One has a typed K_p, and the other a tool that is not the handbook's.
    for example in ["published-feed", "feed-loop"] {
        for law in ["Edge law", "Handbook law"] {
            window.example(example);
            window.resize([1366.0, 1000.0]);
            window.click(law);
            raise_each_by_a_tenth(&mut window, Window::type_in);
        }
    }
}

#[test]
fn in_a_new_job_a_coefficient_changes_p_y_alone_and_is_saved() {
    let mut window = Window::english();
    window.press(Modifiers::COMMAND, Key::N);
    let before = station(&mut window);
    assert_eq!((law(&window), before.force_y.round()), (Law::Edge, 301.0));
    window.type_in("Approach factor Py", "1,1");
    let after = station(&mut window);
    assert!((after.force_y / before.force_y - 1.1).abs() < 0.002);
    assert!((after.force_z / before.force_z - 1.0).abs() < 0.002);
    assert!(window.has_in_sight("the edge law's × 1.1"));
    let saved = job_file::to_ron(window.job()).unwrap();
    assert_eq!(&job_file::parse(saved.as_bytes()).unwrap(), window.job());
}

#[test]
fn the_handbooks_five_figures_give_the_handbooks_force_under_the_edge_law() {
    let mut window = Window::english();
    window.type_in("Approach angle", "90");
    for (field, value) in FIELDS.into_iter().zip(["243", "0.5", "1", "1", "1"]) {
        window.type_in(field, value);
    }
    let forces = Turning::new(window.job()).unwrap().system.forces;
    // Kosilova and Meshcheryakov, for steel of 600 MPa at t = 1, S = 0.2 and V = 100.
    let k_m = (600.0f64 / 750.0).powf(1.35);
    let by_hand = 10.0 * 243.0 * 0.2f64.powf(0.6) * 100f64.powf(-0.3) * k_m * 0.5;
    let force = forces.law().forces_at(1.0, 0.2, 100.0).radial;
    assert!(
        forces.chosen == Law::Edge && (force / by_hand - 1.0).abs() < 0.01,
        "{force} {by_hand}"
    );
}

#[test]
fn emptying_the_only_typed_figure_does_not_change_the_law() {
    let mut window = Window::english();
    let mut job = window.job().clone();
    job.forces.radial.k_phi = Some(1.1);
    window.load(job);
    assert_eq!(law(&window), Law::Handbook);
    window.input("Approach factor Py").focus();
    window.settle();
    window.press(Modifiers::COMMAND, Key::A);
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(
        (window.job().forces.radial.k_phi, law(&window)),
        (None, Law::Handbook)
    );
}

#[test]
fn a_coefficient_out_of_range_is_refused_at_its_field() {
    let mut window = Window::english();
    window.type_in("Rake factor Py", "0");
    assert!(window.has_in_sight("edge law's own: 0 is not allowed. Allowed: 0.001 to 100"));
    assert!(window.shows("Rake factor Py: Allowed"));
}

#[test]
fn under_the_edge_law_a_tenth_more_stays_a_tenth_more_with_another_tool() {
    let (mut plain, mut raised) = (Window::english(), Window::english());
    raised.type_in("Approach factor Py", "1,1");
    for window in [&mut plain, &mut raised] {
        window.type_in("Depth of cut", "0,2");
        window.type_in("Approach angle", "90");
    }
    let gain = station(&mut raised).force_y / station(&mut plain).force_y;
    assert!((gain - 1.1).abs() < 0.01, "{gain}");
    assert!((shown(&raised, FIELDS[1]) / shown(&plain, FIELDS[1]) - 1.1).abs() < 1e-6);
}
