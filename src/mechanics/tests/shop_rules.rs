//! The shop's rules for one pass, each on both sides of its threshold.

use super::checks::{CNC, DEPTH, LENGTH, RPM, SIMPLE, flips};
use super::*;

#[test]
fn a_rest_has_its_speed_its_range_and_its_seat() {
    let follower = (
        "Centres",
        "Centres, follower_rest: (offset: 15, compliance: 60)",
    );
    // 120 m/min on the Ø46 that the jaws ride on is 830.4 rpm, and 250 is 1730.
    flips("rest-speed", &[follower, CNC, RPM], 830.0, 831.0);
    let rollers = ("tool:", "rules: (rest_jaws: Rollers), tool:");
    flips("rest-speed", &[follower, CNC, RPM, rollers], 1729.0, 1731.0);
    let diameter = ("diameter: 50", "diameter: #");
    assert!(flips("too-thick-for-rest", &[follower, diameter], 84.0, 84.1).is_error());
    assert!(!flips("needs-small-jaws", &[follower, diameter], 24.0, 23.9).is_a_risk());
    assert!(flips("needs-small-jaws", &[follower, diameter], 24.0, 22.0).is_a_risk());
    let edits = [
        (
            "sections: [",
            "skin: Rolled, sections: [(length: 60, diameter: #, depth: 0), ",
        ),
        (
            "Centres",
            "Centres, steady_rests: [(z: 30, compliance: 40)]",
        ),
    ];
    flips("rest-on-skin", &edits, 47.0, 50.0);
}

#[test]
fn a_limit_of_slenderness_that_is_only_just_passed_is_a_note() {
    assert!(!flips("rest-due", &[LENGTH], 600.0, 659.0).is_a_risk());
    assert!(flips("rest-due", &[LENGTH], 600.0, 661.0).is_a_risk());
    let in_the_chuck = [LENGTH, ("Centres", "Chuck")];
    assert!(!flips("long-overhang", &in_the_chuck, 150.0, 164.0).is_a_risk());
    assert!(flips("long-overhang", &in_the_chuck, 150.0, 166.0).is_a_risk());
    flips(
        "rest-due",
        &[LENGTH, ("tool:", "rules: (slender: 15), tool:")],
        750.0,
        752.0,
    );
}

#[test]
fn the_lathe_has_a_travel_a_mass_a_stiffness_and_a_reserve_of_power() {
    assert!(flips("beyond-travel", &[CNC, LENGTH], 870.0, 871.0).is_error());
    // Ø200 in steel 45 weighs 200 kg at 815 mm.
    let thick = [
        LENGTH,
        ("diameter: 50", "diameter: 200"),
        ("Centres", "Chuck"),
    ];
    flips("too-heavy", &thick, 814.0, 816.0);
    flips(
        "light-lathe",
        &[DEPTH, ("16K20", "Generic bench")],
        1.5,
        1.7,
    );
    // 0.9 of 8.25 kW at 100 m/min is 4455 N.
    flips("power-reserve", &[SIMPLE, DEPTH, CNC], 4.45, 4.46);
}

#[test]
fn the_drive_passes_through_no_neck_that_is_too_weak() {
    // 2000 N on a radius of 25 mm twists a neck with 50 N·m. By von Mises that alone is the allowed
    // 300 MPa at Ø11.4, and a neck so close to the centre is hardly bent.
    let neck = (
        "sections: [",
        "sections: [(length: 1, diameter: #, depth: 0), (length: 30, diameter: 50, depth: 0), ",
    );
    flips("stress", &[SIMPLE, neck], 12.5, 11.3);
}

#[test]
fn a_material_is_found_by_its_everyday_name_and_an_unknown_one_gets_the_three_nearest() {
    for (typed, grade, is_a_stand_in) in [
        ("brass", "LS59-1", true),
        ("Латунь", "LS59-1", true),
        ("Mild steel", "steel-20", true),
        ("EN8", "EN8", false),
        ("316L", "AISI 316L", false),
        ("6082", "6082", false),
        ("ti6al4v", "Ti-6Al-4V", false),
    ] {
        let analysis = analyse(&job(BARE, &[("steel-45", typed)]));
        assert_eq!(analysis.turning.system.metal.material.name, grade);
        assert_eq!(
            find(&analysis.findings, "taken-as").is_some(),
            is_a_stand_in
        );
    }
    for (typed, meant) in [
        ("40ХМА", "AISI 4140"),
        ("AISI 306", "AISI 304"),
        ("bras", "LS59-1"),
    ] {
        let nearest = crate::mechanics::shop::everyday_names::nearest_materials(typed);
        assert!(
            nearest.len() == 3 && nearest.iter().any(|material| material.name == meant),
            "{typed}"
        );
    }
}
