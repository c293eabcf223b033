//! Frequencies against closed forms and finite elements; chatter against Schmitz and Smith,
//! *Machining Dynamics*.

use super::faults::fault;
use super::finite_elements::Mesh;
use super::*;
use crate::mechanics::numeric::{extent, spaced};
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Kind, Severity};
use crate::mechanics::physics::chatter::{Lobes, Troughs};
use crate::mechanics::physics::modes::{Modes, Oscillator, critical_rpm};
use crate::mechanics::studies::vibration::Stability;
use proptest::prelude::*;
use std::f64::consts::TAU;

const BAR: &str = r#"(version: 1, shaft: (material: "steel-45", modulus: 210000, density: 7850, sections: [(length: 610, diameter: 6.35)]),
    holding: (scheme: Chuck), machine: (name: "16K20F3", compliance: (headstock: 0, tailstock: 0, carriage: 0, chuck_tilt: 0)),
    cut: (depth: 0.001, feed: 0.1, rpm: 800, step: 10))"#;

fn modes(turning: &Turning) -> Modes {
    turning.system.modes(&turning.allowance.stock)
}

/// The stiffness that is stable at every speed with no damping from the cut, and its frequency.
fn least_limit(oscillators: &[Oscillator]) -> (f64, f64) {
    let deepest = Troughs::new(oscillators).deepest;
    (1.0 / deepest.negative_real_part, deepest.hertz)
}

fn lobes(oscillators: &[Oscillator], speeds: &[f64], damping: f64) -> Vec<f64> {
    let lobes = Lobes::new(oscillators);
    speeds
        .iter()
        .map(|rpm| lobes.stable_stiffness(*rpm, damping, 1e9))
        .collect()
}

#[test]
fn a_slender_bar_has_the_closed_form_frequencies() {
    let base = (210_000.0 / 7.85e-9f64).sqrt() * 6.35 / 4.0 / 610f64.powi(2) / TAU;
    let half_waves = [1.0, 2.0, 3.0].map(|n| n * TAU / 2.0);
    for (scheme, roots) in [
        ("Chuck", [1.875104, 4.694091, 7.854757]),
        ("Centres", half_waves),
        ("ChuckAndCentre", [3.926602, 7.068583, 10.210176]),
    ] {
        let found = modes(&Turning::new(&job(BAR, &[("Chuck", scheme)])).unwrap()).modes;
        found
            .iter()
            .zip(roots)
            .for_each(|(mode, root)| close(mode.hertz, base * root * root, 0.002));
    }
}

#[test]
fn the_bar_that_folded_over_at_800_rpm() {
    let whip = |rpm: &str| {
        find(
            &analyse(&job(
                BAR,
                &[("800", rpm), ("modulus: 210000, density: 7850,", "")],
            ))
            .findings,
            "whip",
        )
    };
    let Some(Kind::Whip { critical, .. }) = whip("800").map(|finding| finding.kind) else {
        panic!("no whip")
    };
    close(critical, 726.0, 0.005);
    assert_eq!(
        [whip("800"), whip("600"), whip("570")].map(|f| f.map(|f| f.severity())),
        [Some(Severity::Error), Some(Severity::Warning), None]
    );
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_stepped_shaft_on_springs_agrees_with_finite_elements(mut job in jobs::shaft(false)) {
        job.effects.shear = false;
        let turning = Turning::new(&job).unwrap();
        let mesh = Mesh::new(&turning, None, 24);
        prop_assume!(mesh.shortest_element() > 0.2);
        for (mode, hertz) in modes(&turning).modes.iter().zip(mesh.frequencies()).take(3) {
            close(mode.hertz, hertz, 0.002);
        }
        prop_assert!(critical_rpm(&turning.allowance, &turning.system.mounting()) <= 60.0 * mesh.frequencies()[0] * 1.002);
    }
}

#[test]
fn a_follower_rest_is_a_rest_that_stands_beside_the_tool() {
    let with = |holding: &str| {
        modes(&Turning::new(&job(PAPER, &[("Centres", holding)])).unwrap()).at_tool(150.0)
    };
    let follower = least_limit(&with(
        "Centres, follower_rest: (offset: 15, compliance: 60)",
    ));
    close(
        follower.0,
        least_limit(&with("Centres, steady_rests: [(z: 165, compliance: 60)]")).0,
        0.01,
    );
}

#[test]
fn the_two_mode_limit_of_chapter_three() {
    let mode = |damping: f64, stiffness: f64, factor: f64| Oscillator {
        hertz: stiffness.sqrt() / TAU,
        compliance: factor * 1000.0 / stiffness,
        damping: damping / (2.0 * stiffness.sqrt()),
    };
    let (limit, hertz) = least_limit(&[mode(450.0, 2e7, 0.7094), mode(650.0, 3e7, -0.2868)]);
    close(limit / 2000.0, 1.2547, 2e-4);
    close(hertz, 748.0, 0.002);
}

#[test]
fn one_mode_gives_the_closed_form_limit_and_its_lobes_touch_it() {
    let mode = [Oscillator {
        hertz: 100.0,
        compliance: 1e-4,
        damping: 0.05,
    }];
    let floor = 2.0 * 1e4 * 0.05 * 1.05;
    close(least_limit(&mode).0, floor, 1e-3);
    // The second lobe is lowest at f = f_n·√(1 + 2ζ), where ε/2π = 1 − atan(1/√(1 + 2ζ))/π.
    let lowest = 6000.0 * 1.1f64.sqrt() / (2.0 - (1.0 / 1.1f64.sqrt()).atan() * 2.0 / TAU);
    close(lobes(&mode, &[lowest], 0.0)[0], floor, 1e-3);
    let (least, greatest) = extent(lobes(
        &mode,
        &spaced(500.0, 6500.0, 600).collect::<Vec<_>>(),
        0.0,
    ));
    assert!(least > 0.999 * floor && greatest > 5.0 * floor);
}

#[test]
fn the_cutting_stiffness_of_a_sharp_tool_follows_from_the_force_law() {
    let turning = Turning::new(&job(
        PAPER,
        &[("mode:", "tool: (approach: 30, nose_radius: 0), mode:")],
    ))
    .unwrap();
    let force = |feed: f64| {
        turning
            .system
            .forces
            .law()
            .forces_at(2.0, feed, 50.0)
            .radial
    };
    let slope = (force(0.010001) - force(0.01)) / 1e-6;
    close(
        turning.system.regeneration().at(2.0, 0.01, 50.0).stiffness,
        slope * 3f64.sqrt(),
        0.002,
    );
}

#[test]
fn a_lower_feed_hurts_and_a_slower_spindle_or_a_rest_helps() {
    let looped = Stability::new(&job(PAPER, &[("mode: Constant", "mode: FeedLoop")])).unwrap();
    assert!(looped.weakest.margin < extent(looped.without_loop.iter().map(|place| place.margin)).0);
    assert!(find(&looped.findings, "chatter").is_some());

    let fast = Stability::new(&job(
        PAPER,
        &[
            ("speed: 50.27", "rpm: 800"),
            ("forces: (", "forces: (law: Edge,"),
            ("diameter: 40", "diameter: 34"),
        ],
    ))
    .unwrap();
    let helps = |is_it: fn(Advice) -> bool| {
        fast.remedies
            .iter()
            .any(|remedy| is_it(remedy.help.advice) && remedy.margin >= 1.0)
    };
    assert!(
        helps(|advice| matches!(advice, Advice::SteadyRest { .. })),
        "{:?}",
        fast.remedies
    );
    assert!(
        helps(|advice| matches!(advice, Advice::Speed { rpm } if rpm < 800.0)),
        "{:?}",
        fast.remedies
    );

    let stout = job(
        PAPER,
        &[("diameter: 40", "diameter: 90"), ("k_p: 2.48", "k_p: 0.5")],
    );
    assert!(Stability::new(&stout).unwrap().findings.is_empty());
}

#[test]
fn the_bar_behind_the_spindle_whips_like_any_overhang() {
    let behind = |length: &str| {
        let holding = format!("Chuck, rear_overhang: {length}");
        let findings = analyse(&job(BAR, &[("610", "20"), ("Chuck", &holding)])).findings;
        find(&findings, "whip").map(|finding| finding.kind)
    };
    let Some(Kind::Whip {
        critical,
        behind_spindle: true,
        ..
    }) = behind("610")
    else {
        panic!("no whip")
    };
    let cantilever =
        1.875104f64.powi(2) * (210_000.0 / 7.85e-9f64).sqrt() * 6.35 / 4.0 / 610f64.powi(2);
    close(critical, 60.0 * cantilever / TAU, 0.002);
    assert_eq!(behind("300"), None);
    let between_centres = job(BAR, &[("Chuck", "Centres, rear_overhang: 100")]);
    assert_eq!(
        Turning::new(&between_centres).unwrap_err().path,
        "holding.rear_overhang"
    );
}

#[test]
fn a_tap_test_sets_the_damping() {
    let tapped = |later: &str| {
        Turning::new(&job(
            PAPER,
            &[(
                "mode:",
                &format!("vibration: (tap_test: (first: 10, later: {later}, cycles: 5)), mode:"),
            )],
        ))
    };
    close(
        tapped("5").unwrap().system.damping,
        2f64.ln() / 5.0 / TAU,
        1e-3,
    );
    assert_eq!(tapped("11").unwrap_err().path, "vibration.tap_test.later");
}

#[test]
fn a_damper_at_the_tool_adds_to_the_modes_own_damping() {
    let mode = [Oscillator {
        hertz: 100.0,
        compliance: 1e-4,
        damping: 0.05,
    }];
    // ζ grows by c·ω/(2·k), to 0.15.
    let damper = 0.1 * 2.0 * 1e4 / (TAU * 100.0);
    let floor = 2.0 * 1e4 * 0.15 * 1.15;
    close(
        Troughs::new(&mode).stable_stiffness(damper, 0.05),
        floor,
        2e-3,
    );
    let speeds: Vec<f64> = spaced(500.0, 6500.0, 600).collect();
    close(extent(lobes(&mode, &speeds, damper)).0, floor, 2e-3);
}

#[test]
fn the_cuts_damping_follows_its_formula() {
    let turning = Turning::new(&job(
        PAPER,
        &[("mode:", "tool: (approach: 45, nose_radius: 0), mode:")],
    ))
    .unwrap();
    // b is 2.83 mm and cos²φ is 0.5, at 1 m/s: 283 N·s/m.
    close(
        turning.system.regeneration().at(2.0, 1e-4, 60.0).damping,
        0.283,
        2e-3,
    );
}

#[test]
fn a_slow_spindle_is_quiet() {
    let at = |rpm: &str| Stability::new(&job(PAPER, &[("speed: 50.27", rpm)])).unwrap();
    let margins = ["rpm: 50", "rpm: 400", "rpm: 1000"].map(|rpm| at(rpm).weakest.margin);
    assert!(
        margins[0] > 1.0 && margins[0] > margins[1] && margins[1] > margins[2],
        "{margins:?}"
    );

    let fast = at("rpm: 1000");
    let floor = |from: f64, to: f64| {
        extent(fast.lobes(
            &fast.weakest.station,
            &spaced(from, to, 200).collect::<Vec<_>>(),
            50.0,
        ))
        .0
    };
    assert!(floor(20.0, 50.0) > 1.0);
    close(floor(980.0, 1020.0), fast.weakest.margin, 0.05);
}

#[test]
fn the_reported_cuts() {
    let margin = |name: &str, edits: &[(&str, &str)]| {
        Stability::new(&fault(name, edits)).unwrap().weakest.margin
    };
    for version in ["version: 1", "version: 2"] {
        assert!(margin("chattering-bar", &[("version: 1", version)]) < 1.0);
        assert!(
            margin(
                "chattering-bar",
                &[("version: 1", version), ("12.7", "25.4")]
            ) > 1.0
        );
    }
}

#[test]
fn the_margin_grows_smoothly_with_the_diameter() {
    let margin = |diameter: u8| {
        let job = fault("chattering-bar", &[("12.7", &diameter.to_string())]);
        Stability::new(&job).unwrap().weakest.margin
    };
    let margins: Vec<f64> = (16..24).map(margin).collect();
    assert!(
        margins
            .array_windows()
            .all(|[thin, thick]| (0.95..1.25).contains(&(thick / thin))),
        "{margins:?}"
    );
}

#[test]
fn wear_does_not_stiffen_the_cut() {
    for version in ["version: 1", "version: 2"] {
        let stiffness = |tool: &str| {
            let turning = bare(&[("version: 1", version), ("approach: 45", tool)]);
            turning.system.regeneration().at(2.0, 0.2, 100.0).stiffness
        };
        close(stiffness("wear: 0.3"), stiffness("wear: 0"), 1e-12);
    }
}
