//! The edge law and the roughness on metal, against published measurements and worked values.

use super::faults::fault;
use super::*;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::typed::Law;
use crate::mechanics::pass::finding::{Kind, Severity, Verdict};
use crate::mechanics::physics::force::Forces;
use crate::mechanics::shop::components::Component;
use crate::mechanics::studies::roughness::Prediction;
use crate::workloads::measured::{FORCES, roughness_pairs};
use proptest::prelude::*;

fn forces(tool: &str, depth: f64, feed: f64, speed: f64) -> Forces {
    let turning = bare(&[VERSION_2, ("approach: 45", tool)]);
    turning.system.forces.law().forces_at(depth, feed, speed)
}

#[test]
fn the_measured_forces() {
    for series in &FORCES {
        for (component, share) in [
            (Component::Radial, 0.25),
            (Component::Tangential, 1.0 / 3.0),
        ] {
            for pair in series.pairs(Law::Edge, component) {
                assert!(
                    (pair.ratio() - 1.0).abs() <= share,
                    "{} {component:?} {pair:?}",
                    series.name
                );
            }
        }
    }
    let by_the_handbook = FORCES[0].pairs(Law::Handbook, Component::Radial);
    assert!(by_the_handbook.len() == 4 && by_the_handbook.iter().all(|pair| pair.ratio() < 0.7));
}

#[test]
fn the_measured_roughness() {
    let pairs = roughness_pairs(MachiningSystem::ra);
    assert_eq!(pairs.len(), 12);
    assert!(
        pairs
            .iter()
            .all(|pair| (1.0 / 1.5..=1.5).contains(&pair.ratio())),
        "{pairs:?}"
    );
}

#[test]
fn the_worked_values_on_steel_of_600_mpa() {
    let roughing = forces("approach: 45", 2.0, 0.3, 150.0);
    for (force, worked) in roughing.iter().zip([596.0, 1355.0, 481.0]) {
        close(*force, worked, 0.002);
    }
    close(forces("approach: 90", 0.3, 0.1, 150.0).radial, 75.3, 0.002);
    close(
        forces("approach: 90, nose_radius: 0.2", 0.3, 0.1, 150.0).radial,
        38.4,
        0.002,
    );
}

#[test]
fn wear_adds_a_force_and_does_not_scale_one() {
    for (depth, feed) in [(0.25, 0.07), (2.0, 0.4)] {
        let [sharp, worn] = ["wear: 0", "wear: 0.3"].map(|tool| forces(tool, depth, feed, 350.0));
        for (component, added) in Component::ALL.into_iter().zip([145.0, 53.0, 91.0]) {
            close(worn[component] - sharp[component], added, 0.03);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_slopes_are_those_of_the_forces(
        (approach, radius) in (20.0..100.0, 0.0..2.0),
        (depth, feed) in (jobs::wide(0.01, 6.0), jobs::wide(0.02, 1.0)),
    ) {
        let tool = format!("approach: {approach}, nose_radius: {radius}");
        let turning = bare(&[VERSION_2, ("approach: 45", &tool)]);
        let law = turning.system.forces.law();
        let nudge = 1.0 + 1e-7;
        for component in Component::ALL {
            let at = |depth, feed, speed| law.forces_at(depth, feed, speed)[component];
            let slope = |force: f64| (force / at(depth, feed, 150.0)).ln() / f64::ln(nudge);
            let slopes = law.slopes(feed, depth)[component];
            close(slopes.depth, slope(at(nudge * depth, feed, 150.0)), 1e-4);
            close(slopes.feed, slope(at(depth, nudge * feed, 150.0)), 1e-4);
            close(slopes.speed, slope(at(depth, feed, nudge * 150.0)), 1e-4);
        }
    }
}

#[test]
fn both_loops_hold_the_deflection_by_the_edge_law() {
    for mode in ["FeedLoop", "SpeedLoop"] {
        let mode = format!("mode: {mode}, tool:");
        let analysis = analyse(&job(
            BARE,
            &[VERSION_2, ("tool:", &mode), ("length: 300", "length: 200")],
        ));
        assert_eq!(find(&analysis.findings, "target-unreachable"), None);
        for station in &analysis.wanted.stations {
            close(station.deflection, analysis.targets[0].deflection, 1e-6);
        }
    }
    // Above 400 m/min the force falls no further.
    let slender = job(
        BARE,
        &[
            VERSION_2,
            ("tool:", "mode: SpeedLoop, tool:"),
            ("diameter: 50", "diameter: 25"),
        ],
    );
    assert!(find(&analyse(&slender).findings, "target-unreachable").is_some());
}

#[test]
fn the_laws_are_said_to_disagree_only_where_they_do() {
    let disagree = |edits: &[(&str, &str)]| {
        find(&analyse(&job(BARE, edits)).findings, "laws-disagree").is_some()
    };
    assert!(disagree(&[
        ("depth: 2", "depth: 0.3"),
        ("approach: 45", "approach: 90")
    ]));
    assert!(!disagree(&[
        ("depth: 2", "depth: 4"),
        ("approach: 45", "approach: 90")
    ]));
}

#[test]
fn a_fine_feed_does_not_give_a_fine_finish() {
    let analysis = analyse(&fault("fine-feed-ra", &[]));
    assert!((1.0..=1.7).contains(&analysis.run.ra()));
    assert_eq!(analysis.verdict(), Verdict::Bad);
    // Ra is 1.13 µm, and 1.3 times that 1.46.
    let severity = |limit: &str| {
        let findings = analyse(&fault("fine-feed-ra", &[("max_ra: 0.5", limit)])).findings;
        find(&findings, "roughness").map(|finding| finding.severity())
    };
    assert_eq!(
        ["max_ra: 1.1", "max_ra: 1.4", "max_ra: 1.5"].map(severity),
        [Some(Severity::Error), Some(Severity::Warning), None]
    );
}

#[test]
fn a_plan_speeds_up_to_reach_a_finish() {
    let with = |goal: &str| {
        let goal = format!("goal: (form_tolerance: 0.1, max_ra: 1.6, {goal}), tool:");
        plan(&job(
            BARE,
            &[VERSION_2, ("speed: 100", "speed: 60"), ("tool:", &goal)],
        ))
    };
    let kept = with("keep_speed: true");
    assert!(kept.recommended.is_none() && find(&kept.findings, "try-free-speed").is_some());
    let free = with("");
    let finishing = free.plan(None).unwrap().finishing();
    assert!(
        finishing.ra() <= 1.6 / 1.3
            && finishing
                .profile
                .stations
                .iter()
                .all(|station| station.speed > 112.0)
    );
}

#[test]
fn the_papers_bore_keeps_its_numbers_beside_the_estimate() {
    let job = job(
        include_str!("../../../tests/cases/roughness-paper.ron"),
        &[],
    );
    let result = Prediction::new(&job, &Cancel::default()).unwrap();
    // At 141.5 m/min steel tears by 0.873 µm.
    close(result.ra_on_metal.unwrap(), 1.490f64.hypot(0.873), 0.002);
}

#[test]
fn a_scale_below_one_does_not_spare_the_lathe() {
    let power = |scale: &str| {
        let edits = [
            ("tool:", scale),
            ("depth: 2", "depth: 5"),
            ("feed: 0.2", "feed: 0.8"),
        ];
        match find(&analyse(&job(BARE, &edits)).findings, "power").map(|finding| finding.kind) {
            Some(Kind::Power { needed, .. }) => needed,
            _ => 0.0,
        }
    };
    assert!(power("tool:") > 8.25);
    close(power("forces: (scale: 0.4), tool:"), power("tool:"), 0.005);
    close(
        power("forces: (scale: 2), tool:"),
        2.0 * power("tool:"),
        0.01,
    );
}
