//! Each finding on both sides of its threshold.

use super::handbook::BARE;
use super::*;
use crate::mechanics::pass::finding::{Code, Severity};

/// `#` in the edits stands for the value.
#[track_caller]
fn flips(code: Code, edits: &[(&str, &str)], quiet: f64, loud: f64) -> Finding {
    let at = |value: f64| {
        let source = edited(BARE, edits).replace('#', &value.to_string());
        find(&analyse(&job(&source, &[])).findings, code)
    };
    assert_eq!(at(quiet), None);
    at(loud).unwrap_or_else(|| panic!("no {code:?} at {loud}"))
}

/// With these, P_z = 1000·t and P_x = 2000·t newtons.
const SIMPLE: (&str, &str) = (
    "tool:",
    "forces: (tangential: (c: 100, x: 1, y: 0, n: 0, k_p: 1), axial: (c: 200, x: 1, y: 0, n: 0, k_p: 1)), effects: (depth_feedback: false), tool:",
);
const DEPTH: (&str, &str) = ("depth: 2", "depth: #");
const RPM: (&str, &str) = ("speed: 100", "rpm: #");
const FEED: (&str, &str) = ("feed: 0.2", "feed: #");
const LENGTH: (&str, &str) = ("length: 300", "length: #");
const CNC: (&str, &str) = ("16K20", "16K20F3");

#[test]
fn the_drives() {
    flips(Code::FeedBelowMachine, &[FEED], 0.05, 0.0499);
    flips(Code::FeedAboveMachine, &[FEED], 2.8, 2.81);
    flips(Code::SpeedAboveMachine, &[RPM], 1600.0, 1605.0);
    flips(Code::SpeedBelowMachine, &[RPM], 12.5, 12.4);
    flips(Code::FeedAboveMachine, &[CNC, FEED, ("speed: 100", "rpm: 1000")], 2.0, 2.01);
    flips(Code::GearChanges, &[("step: 10)", "step: 10, target_deflection: #), mode: FeedLoop")], 1.0, 0.011);
}

#[test]
fn power_torque_and_feed_force_with_the_depth_that_would_do() {
    // 8.25 kW at 100 m/min is 4950 N; 1000 N·m on Ø200 is 10 kN.
    close(flips(Code::Power, &[SIMPLE, CNC, DEPTH], 4.94, 4.96).advice, 4.95, 1e-9);
    close(flips(Code::Torque, &[SIMPLE, DEPTH, ("diameter: 50", "diameter: 200")], 9.99, 10.01).advice, 10.0, 1e-9);
    close(flips(Code::FeedForce, &[SIMPLE, DEPTH], 2.94, 2.95).advice, 2.942, 1e-9);
}

#[test]
fn the_shaft_fits_the_lathe() {
    flips(Code::TooLong, &[LENGTH], 2000.0, 2001.0);
    assert_eq!(flips(Code::LongBed, &[LENGTH], 710.0, 711.0).limit, 1000.0);
    flips(Code::TooWide, &[("diameter: 50", "diameter: #")], 220.0, 221.0);
}

#[test]
fn slenderness_and_rests() {
    flips(Code::NonRigid, &[LENGTH], 499.0, 500.0);
    assert_eq!(flips(Code::RestDue, &[LENGTH], 600.0, 602.0).advice, 301.0);
    flips(
        Code::RestDue,
        &[("length: 300", "length: 900"), ("Centres", "Centres, steady_rests: [(z: #, compliance: 40)]")],
        301.0,
        299.0,
    );
    flips(Code::LongOverhang, &[LENGTH, ("Centres", "Chuck")], 200.0, 201.0);
    let seat = ("diameter: 50)", "diameter: 50), (length: 60, diameter: 50, depth: 0)");
    flips(Code::RestInTheWay, &[seat, ("Centres", "Centres, steady_rests: [(z: #, compliance: 40)]")], 310.0, 309.0);
}

#[test]
fn tool_life() {
    let speed_for = |minutes: f64| 525.0 / (minutes.powf(0.2) * 2f64.powf(0.15) * 0.2f64.powf(0.2));
    let speed = ("speed: 100", "speed: #");
    let thick = ("diameter: 50", "diameter: 200");
    close(flips(Code::ToolLife, &[CNC, speed, thick], speed_for(15.1), speed_for(14.9)).advice, speed_for(15.0), 1e-9);
    let goal = ("step: 10)", "step: 10), goal: (tool_life: 90)");
    assert_eq!(flips(Code::ToolLife, &[CNC, speed, goal], speed_for(91.0), speed_for(89.0)).severity, Severity::Error);
    // At 500 m/min on Ø200 the tool covers 159.15 mm a minute, and lasts 3.794 minutes: 603.9 mm.
    flips(Code::EdgeWearsOut, &[CNC, thick, LENGTH, ("speed: 100", "speed: 500")], 600.0, 608.0);
    assert!(find(&analyse(&job(BARE, &[("approach: 45", "grade: \"VK3\"")])).findings, Code::NoLifeLaw).is_some());
    assert!(find(&analyse(&job(BARE, &[])).findings, Code::NoLifeLaw).is_none());
}

#[test]
fn the_chip_and_the_range_of_the_law() {
    flips(Code::ThinChip, &[CNC, FEED], 0.0284, 0.0282);
    flips(Code::ThinChip, &[DEPTH], 0.02, 0.019);
    flips(Code::SpeedOutsideLaw, &[CNC, ("speed: 100", "speed: #")], 30.1, 29.9);
    flips(Code::SpeedOutsideLaw, &[CNC, ("speed: 100", "speed: #"), ("diameter: 50", "diameter: 200")], 499.0, 501.0);
    let own = r#""mine", own_material: (name: "mine", group: Steel, modulus: 2e5, density: 7800, strength: 600, hardness: 200,
        fitted_range: (depth: (min: 1, max: 3), feed: (min: 0.1, max: 0.4), speed: (min: 50, max: 150)))"#;
    flips(Code::OutsideFit, &[("\"steel-45\"", own), DEPTH], 3.0, 3.1);
}

#[test]
fn the_handbooks_tables() {
    flips(Code::ApproachOutsideTable, &[("approach: 45", "approach: #")], 90.0, 91.0);
    flips(Code::RakeOutsideTable, &[("approach: 45", "rake: #")], -15.0, -16.0);
    flips(Code::InclinationOutsideTable, &[("approach: 45", "inclination: #")], 15.0, 16.0);
    flips(Code::RadiusOutsideTable, &[("approach: 45", "grade: \"HSS\", nose_radius: #")], 0.5, 0.4);
    flips(Code::WearOutsideTable, &[("approach: 45", "wear: #")], 0.3, 0.31);
    flips(Code::UnusualModulus, &[("sections:", "modulus: #, sections:")], 100_000.0, 99_000.0);
}

#[test]
fn the_part() {
    // The textbook barrel: twice P·L³/48EJ, with P_y = 1000 N.
    let exact = 2000.0 * 300f64.powi(3) / (48.0 * 2e5 * std::f64::consts::PI * 50f64.powi(4) / 64.0);
    let textbook = "forces: (radial: (c: 50, x: 1, y: 0, n: 0, k_p: 1)), goal: (form_tolerance: #), effects: (shear: false, \
        stock_removal: false, axial_moment: false, depth_feedback: false, tangential: false), tool:";
    let rigid = ("\"16K20\"", "\"16K20\", compliance: (headstock: 0, tailstock: 0, carriage: 0)");
    flips(Code::FormError, &[("tool:", textbook), rigid], exact * 1.001, exact * 0.999);
    // A step that misses the peak must not let a bad part pass.
    flips(Code::FormError, &[("tool:", textbook), rigid, ("step: 10", "step: 300")], exact * 1.001, exact * 0.999);
    flips(Code::CoarseStep, &[("diameter: 50", "diameter: 30"), ("step: 10", "step: #")], 10.0, 110.0);
    // r = 0.8 and S = 0.2 leave about S²/(31.2·r) = 1.60 µm.
    flips(Code::Roughness, &[("tool:", "goal: (max_ra: #), tool:")], 1.63, 1.58);
    flips(Code::DepthLost, &[("Centres", "Chuck"), ("diameter: 50", "diameter: #")], 25.0, 10.0);
}

#[test]
fn the_dialled_diameter_centres_the_part_in_its_band() {
    for (goal, middle) in [("form_tolerance: 0.1", 46.0), ("grade: \"h9\"", 46.0 - 0.031)] {
        let mut job = job(BARE, &[("tool:", &format!("goal: ({goal}), tool:"))]);
        let dial = analyse(&job).dials[0].diameter;
        job.shaft.as_mut().unwrap().sections[0].finished = Some(dial);
        assert!((dial + analyse(&job).judged.sections[0].middle() - middle).abs() < 0.001);
    }
}
