//! Akhmedova and Guseynov, 2017, with its misprints put right, and sectionproperties 3.10 for the
//! torsion constant.

use super::*;
use crate::mechanics::numeric::spaced;
use crate::mechanics::studies::finding::StudyFinding;
use crate::mechanics::studies::torsion::saint_venant::torsion_constant;
use crate::mechanics::studies::torsion::{GRID, Torsion};
use std::f64::consts::{PI, TAU};

const DRILL: &str = include_str!("../../../tests/cases/drill-10.ron");

fn torsion(edits: &[(&str, &str)]) -> Torsion {
    Torsion::new(&job(DRILL, edits), &Cancel::default()).unwrap()
}

#[test]
fn the_drill_table() {
    for (d, area, polar, constant) in [(1.5f64, 32.56, 404.8, 54.7), (3.0, 44.42, 504.9, 146.2)] {
        let result = torsion(&[("web: 1.5", &format!("web: {d}"))]);
        let closed_form = PI * 1e4 / 64.0
            - PI * (10.0 - d).powi(4) / 512.0
            - PI * (100.0 - d * d).powi(2) / 256.0
            + 1e4 / 32.0 * (d / 10.0).asin()
            + d * (100.0 + 2.0 * d * d) / 96.0 * (100.0 - d * d).sqrt();
        close(result.polar_moment, closed_form, 1e-4);
        close(result.polar_moment, polar, 3e-4);
        close(result.area, area, 3e-4);
        close(result.torsion_constant, constant, 0.005);
    }
}

#[test]
fn the_torsion_constant_of_a_circle_a_square_and_a_triangle() {
    let polygon = |sides: usize| {
        spaced(0.0, TAU, sides)
            .skip(1)
            .map(|a| (a.cos(), a.sin()))
            .collect::<Vec<_>>()
    };
    close(torsion_constant(&polygon(2000), GRID), PI / 2.0, 0.001);
    close(torsion_constant(&polygon(4), GRID), 0.140577 * 4.0, 0.002);
    close(
        torsion_constant(&polygon(3), GRID),
        3f64.sqrt() * 9.0 / 80.0,
        0.002,
    );
}

#[test]
fn the_rules_and_the_relief_table() {
    // Equation (26) prints 0.368, which is more than a solid bar has.
    close(torsion(&[]).polar_moment_by_rule, 368.0, 1e-12);
    close(
        torsion(&[("diameter: 10", "diameter: 20")]).polar_moment_by_rule,
        0.0342 * 160_000.0,
        1e-12,
    );
    let tap = |kind: &str, relief: u8| {
        torsion(&[
            ("Drill", kind),
            (
                "web: 1.5",
                &format!("web: 4, minor_diameter: 8, relief: {relief}"),
            ),
        ])
    };
    // The paper's text swaps these two losses; its table is right.
    close(
        tap("ThreeFluteTap", 10).polar_moment_by_rule,
        0.019 * 4096.0 * (1.0 - 0.1835),
        1e-12,
    );
    close(
        tap("FourFluteTap", 10).polar_moment_by_rule,
        210.0 * (1.0 - 0.1331),
        1e-12,
    );
    let relieved = tap("FourFluteTap", 4);
    assert!(find_in_study(&relieved.findings, "relief-misprint").is_some());
    assert!(
        relieved
            .against_relief
            .is_sorted_by(|a, b| a.1.stiffness > b.1.stiffness)
    );
    assert!(
        relieved
            .against_web
            .is_sorted_by(|a, b| a.1.stiffness < b.1.stiffness)
    );
}

#[test]
fn both_frequencies_solve_the_equations_of_motion() {
    let discs = torsion(&[]).discs;
    close(
        discs.stiffness,
        210_000.0 / 2.6 * 54.7 / 87.0 / 1000.0,
        0.005,
    );
    close(discs.working, 7850e-15 * 404.8 * 87.0, 1e-3);
    let (a, b) = (
        discs.stiffness / discs.working,
        discs.stiffness / discs.shank,
    );
    for square in discs.frequencies().map(|hertz| (TAU * hertz).powi(2)) {
        close(square * square + a * b, (a + 2.0 * b) * square, 1e-10);
    }
    close(
        torsion(&[("web: 1.5", "web: 1.5, measured_frequency: 1500")])
            .discs
            .frequencies()[0],
        1500.0,
        1e-12,
    );
}

#[test]
fn the_twist_agrees_with_stepping_the_equations_in_time() {
    let discs = torsion(&[("web: 1.5", "web: 1.5, decrement: 0.001")]).discs;
    let (mut twist, mut rate) = ([0.0; 2], [0.0; 2]);
    for _ in 0..100_000 {
        let between = discs.stiffness * (twist[0] - twist[1]);
        rate = [
            rate[0] + 1e-8 * (1.0 - between) / discs.working,
            rate[1] + 1e-8 * (between - discs.stiffness * twist[1]) / discs.shank,
        ];
        twist = [twist[0] + 1e-8 * rate[0], twist[1] + 1e-8 * rate[1]];
    }
    close(discs.step_response(1e-3), twist[0], 0.002);
    close(discs.amplitude(0.0), 2.0 / discs.stiffness, 1e-9);
}

#[test]
fn flutes_that_pass_at_a_natural_frequency_are_a_warning() {
    let at = |rpm: f64| {
        torsion(&[(
            "web: 1.5",
            &format!("web: 1.5, measured_frequency: 1000, rpm: {rpm}"),
        )])
        .findings
    };
    assert_eq!(
        [25e3, 26e3, 34e3, 35e3].map(|rpm| at(rpm).len()),
        [0, 1, 1, 0]
    );
    let StudyFinding::FluteResonance { safe_rpm, .. } = at(34e3)[0] else {
        panic!("no resonance")
    };
    assert!(at(safe_rpm).is_empty());
}
