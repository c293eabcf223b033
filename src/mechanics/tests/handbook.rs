//! The handbook's printed checks, and how its tables are read.

use super::*;
use crate::mechanics::job::look_up::{
    built_in_lathe, built_in_material, check_lathe, check_material,
};
use crate::mechanics::shop::force_tables::Term;
use crate::mechanics::shop::lathe::LATHES;
use crate::mechanics::shop::material::MATERIALS;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::tolerance::Tolerance;
use crate::mechanics::shop::tool::GRADES;

#[test]
fn the_printed_checks() {
    close(
        bare(&[("tool:", "forces: (tangential: (k_p: 0.97)), tool:")])
            .system
            .forces
            .law()
            .forces_at(0.5, 0.5, 240.0)
            .tangential,
        380.0,
        0.002,
    );
    close(
        bare(&[("steel-45", "40Х")])
            .system
            .forces
            .handbook
            .tangential
            .term(Term::Material)
            .value,
        1.22,
        0.003,
    );
}

#[test]
fn material_and_tool_alone_give_all_three_forces() {
    let laws = bare(&[(
        "approach: 45",
        "approach: 75, rake: 0, inclination: 5, wear: 0.1",
    )])
    .system
    .forces
    .law()
    .forces_at(2.0, 0.2, 100.0);
    let by_hand = [
        2430.0
            * 2f64.powf(0.9)
            * 0.2f64.powf(0.6)
            * 100f64.powf(-0.3)
            * 0.8f64.powf(1.35)
            * 0.635
            * 1.4
            * 1.25
            * (99.0 / 62.0),
        3000.0
            * 2.0
            * 0.2f64.powf(0.75)
            * 100f64.powf(-0.15)
            * 0.8f64.powf(0.75)
            * 0.915
            * 1.1
            * (123.0 / 103.0),
        3390.0 * 2.0 * 0.2f64.sqrt() * 100f64.powf(-0.4) * 0.8 * 1.14 * 1.4 * 0.85 * 1.33,
    ];
    laws.iter()
        .zip(by_hand)
        .for_each(|(law, force)| close(*law, force, 5e-4));
}

#[test]
fn each_value_knows_where_it_came_from() {
    let sourced = bare(&[("tool:", "forces: (radial: (x: 0.8)), tool:")])
        .system
        .forces
        .handbook;
    assert_eq!(
        [Term::C, Term::X, Term::Y].map(|term| sourced.radial.term(term).origin),
        [Origin::Confirmed, Origin::Typed, Origin::Confirmed]
    );
    assert_eq!(sourced.axial.term(Term::C).origin, Origin::Unconfirmed);
    let stainless = bare(&[("steel-45", "12Х18Н10Т")]);
    assert_eq!(
        stainless.system.forces.handbook.radial.term(Term::C).origin,
        Origin::Estimated
    );
    assert!(find(&Analysis::new(stainless).findings, "estimated-force").is_some());
}

#[test]
fn every_material_tool_and_lathe_computes() {
    LATHES.iter().for_each(|lathe| check_lathe(lathe).unwrap());
    for (material, grade) in MATERIALS
        .iter()
        .flat_map(|m| GRADES.iter().map(move |g| (m, g)))
    {
        check_material(material).unwrap();
        let analysis = analyse(&job(
            BARE,
            &[
                ("steel-45", &material.name),
                ("approach: 45", &format!("grade: {:?}", grade.name)),
            ],
        ));
        let station = analysis.wanted.stations[0];
        // The handbook's P_y goes with up to the square of the strength.
        let greatest = 3000.0 * (material.strength / 1000.0).max(1.0).powi(2);
        assert!(
            [station.force_y, station.force_z, station.force_x]
                .iter()
                .all(|force| (50.0..greatest).contains(force)),
            "{station:?}"
        );
    }
}

#[test]
fn names_match_in_any_case_and_alphabet() {
    for (typed, name) in [
        ("16К20", "16K20"),
        ("16k20ф3", "16K20F3"),
        ("1к62", "1K62"),
        ("16А20Ф3", "16A20F3"),
    ] {
        assert_eq!(built_in_lathe(typed).unwrap().name, name);
    }
    for (typed, name) in [
        ("т15к6", "T15K6"),
        ("BK8", "VK8"),
        ("вк8", "VK8"),
        ("P6M5", "HSS"),
    ] {
        assert_eq!(
            bare(&[("approach: 45", &format!("grade: {typed:?}"))])
                .system
                .tool
                .grade
                .name,
            name
        );
    }
    assert_eq!(built_in_material("сталь 45").unwrap().name, "steel-45");
    assert_eq!(built_in_material("40x").unwrap().name, "40Kh");
    assert!(built_in_lathe("16K25").is_err());
}

#[test]
fn tool_life_follows_the_speed_law() {
    let by_hand = 420.0 * 1.25 / (60f64.powf(0.2) * 2f64.powf(0.15) * 0.2f64.powf(0.2));
    close(
        bare(&[]).system.life().unwrap().minutes(2.0, 0.2, by_hand),
        60.0,
        1e-9,
    );
    let other = bare(&[
        ("approach: 45", "grade: \"T5K10\", approach: 90"),
        ("sections:", "skin: Forged, sections:"),
    ]);
    close(
        other
            .system
            .life()
            .unwrap()
            .minutes(2.0, 0.2, by_hand * 0.65 * 0.7 * 0.8),
        60.0,
        1e-9,
    );
}

#[test]
fn grades_are_those_of_iso_286() {
    let width = |grade, diameter| Tolerance::of_grade(grade, diameter).map(|t| (t.width, t.middle));
    assert_eq!(width("IT9", 30.0), Some((0.052, 0.0)));
    assert_eq!(width("it9", 30.01), Some((0.062, 0.0)));
    assert_eq!(width("h7", 100.0), Some((0.035, -0.0175)));
    assert_eq!(
        [
            width("H7", 20.0),
            width("IT4", 20.0),
            width("IT15", 20.0),
            width("f7", 20.0),
            width("h9", 501.0)
        ],
        [None; 5]
    );
}

#[test]
fn rpm_and_finished_diameter_say_the_same_as_speed_and_depth() {
    let plain = analyse(&job(BARE, &[("speed: 100", "speed: 98.96016858807849")]));
    let other = analyse(&job(
        BARE,
        &[
            ("speed: 100", "rpm: 630"),
            ("depth: 2,", ""),
            ("diameter: 50", "diameter: 50, finished: 46"),
        ],
    ));
    close(other.wanted.form_error(), plain.wanted.form_error(), 1e-9);
}

#[test]
fn a_gearbox_rounds_the_feed_down_and_the_speed_to_the_nearest() {
    let run = |edits: &[(&str, &str)]| {
        Some(analyse(&job(BARE, edits)).on_machine.stations[0]).map(|s| (s.feed, s.rpm))
    };
    assert_eq!(
        run(&[("feed: 0.2", "feed: 0.249"), ("speed: 100", "rpm: 716")]),
        Some((0.2, 800.0))
    );
    assert_eq!(
        run(&[("feed: 0.2", "feed: 0.01"), ("speed: 100", "rpm: 714")]),
        Some((0.05, 630.0))
    );
    assert_eq!(
        run(&[
            ("16K20", "16K20F3"),
            ("feed: 0.2", "feed: 0.249"),
            ("speed: 100", "rpm: 9000")
        ]),
        Some((0.249, 2000.0))
    );
}
