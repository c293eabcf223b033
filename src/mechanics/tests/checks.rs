//! Each finding on both sides of its threshold.

use super::*;
use crate::mechanics::job::typed::Machine;
use crate::mechanics::pass::finding::{Finding, Kind, Severity};
use crate::mechanics::shop::lathe::Lathe;

/// Asserts that the finding is absent at the value `quiet` and present at `loud`, and gives it.
/// `#` in the edits of [`BARE`] stands for the value.
#[track_caller]
pub(super) fn flips(code: &str, edits: &[(&str, &str)], quiet: f64, loud: f64) -> Finding {
    let at = |value: f64| {
        let source = edited(BARE, edits).replace('#', &value.to_string());
        find(&analyse(&job(&source, &[])).findings, code)
    };
    assert_eq!(at(quiet), None);
    at(loud).unwrap_or_else(|| panic!("no {code:?} at {loud}"))
}

/// With these, P_z = 1000·t and P_x = 2000·t newtons.
pub(super) const SIMPLE: (&str, &str) = (
    "tool:",
    "forces: (tangential: (c: 100, x: 1, y: 0, n: 0, k_p: 1), axial: (c: 200, x: 1, y: 0, n: 0, k_p: 1)), effects: (depth_feedback: false), tool:",
);
pub(super) const DEPTH: (&str, &str) = ("depth: 2", "depth: #");
pub(super) const RPM: (&str, &str) = ("speed: 100", "rpm: #");
const FEED: (&str, &str) = ("feed: 0.2", "feed: #");
pub(super) const LENGTH: (&str, &str) = ("length: 300", "length: #");
pub(super) const CNC: (&str, &str) = ("16K20", "16K20F3");

#[test]
fn the_drives() {
    flips("feed-below-machine", &[FEED], 0.05, 0.0499);
    flips("feed-above-machine", &[FEED], 2.8, 2.81);
    flips("speed-above-machine", &[RPM], 1600.0, 1605.0);
    flips("speed-below-machine", &[RPM], 12.5, 12.4);
    flips(
        "feed-above-machine",
        &[CNC, FEED, ("speed: 100", "rpm: 1000")],
        2.0,
        2.01,
    );
    flips(
        "gear-changes",
        &[(
            "step: 10)",
            "step: 10, target_deflection: #), mode: FeedLoop",
        )],
        1.0,
        0.011,
    );
}

#[test]
fn power_torque_and_feed_force() {
    // 8.25 kW at 100 m/min is 4950 N; 1000 N·m on Ø200 is 10 kN.
    flips("power", &[SIMPLE, CNC, DEPTH], 4.94, 4.96);
    flips(
        "torque",
        &[SIMPLE, DEPTH, ("diameter: 50", "diameter: 200")],
        9.99,
        10.01,
    );
    flips("feed-force", &[SIMPLE, DEPTH], 2.94, 2.95);
}

#[test]
fn a_limit_that_is_not_known_is_said_to_be_unchecked() {
    let mut job = job(BARE, &[]);
    let unchecked = |job: &Job| {
        ["torque-unknown", "feed-force-unknown"]
            .map(|code| find(&analyse(job).findings, code).is_some())
    };
    assert_eq!(unchecked(&job), [false, false]);
    let lathe = Lathe {
        torque: None,
        feed_force: None,
        ..analyse(&job).turning.system.lathe
    };
    job.machine = Some(Machine::named("16K20", Some(lathe)));
    assert_eq!(unchecked(&job), [true, true]);
}

#[test]
fn the_tools_limits() {
    flips("tool-depth", &[SIMPLE, DEPTH], 5.0, 5.01);
    flips(
        "tool-depth",
        &[SIMPLE, DEPTH, ("approach: 45", "max_depth: 2.5")],
        2.5,
        2.51,
    );
    flips("tool-feed", &[CNC, FEED], 0.48, 0.481);
    flips(
        "tool-feed",
        &[CNC, FEED, ("approach: 45", "nose_radius: 0.1")],
        0.1,
        0.101,
    );
    flips(
        "tool-feed",
        &[CNC, FEED, ("approach: 45", "max_feed: 0.9")],
        0.9,
        0.901,
    );
    // The nose leaves r − √(r² − S²/4) = 0.0254 mm at S = 0.4.
    let mark = [SIMPLE, DEPTH, ("feed: 0.2", "feed: 0.4")];
    assert_eq!(
        flips("feed-mark", &mark, 0.0512, 0.0504).severity(),
        Severity::Warning
    );
    assert_eq!(
        flips("feed-mark", &mark, 0.0512, 0.025).severity(),
        Severity::Error
    );
}

#[test]
fn the_tools_shape() {
    // The cut leaves Ø46.
    let collar_ahead = (
        "sections: [",
        "sections: [(length: 40, diameter: #, depth: 0), ",
    );
    let collar_behind = (
        "diameter: 50)",
        "diameter: 50), (length: 40, diameter: #, depth: 0)",
    );
    flips("shoulder", &[collar_ahead], 56.0, 56.1);
    flips("cone", &[collar_ahead], 46.0, 50.0);
    let tall = (
        "sections: [",
        "sections: [(length: 40, diameter: 90, depth: 0), ",
    );
    flips(
        "shoulder",
        &[tall, ("approach: 45", "approach: #")],
        90.0,
        89.0,
    );
    // The edge reaches over a narrow relief, and meets the next section before that is cut.
    let relief = (
        "sections: [",
        "sections: [(length: 40, diameter: 90, depth: 0), (length: #, diameter: 45, depth: 0), ",
    );
    flips("shoulder", &[relief], 5.1, 4.9);
    flips(
        "shoulder",
        &[(
            "sections: [",
            "sections: [(length: 40, diameter: #, finished: 52), ",
        )],
        56.0,
        56.1,
    );
    let leading = (
        "Centres",
        "Centres, follower_rest: (offset: #, compliance: 60)",
    );
    flips("follower-blocked", &[leading], 15.0, -15.0);
    flips("behind-shoulder", &[collar_behind], 48.0, 48.1);
    flips("feeds-in", &[collar_behind], 46.0, 47.0);

    // A 45° edge that is 5 mm high leads the tip by 5 mm, and 3 mm are left clear.
    let uncut = (
        "sections: [",
        "sections: [(length: #, diameter: 50, depth: 0), ",
    );
    assert_eq!(
        flips(
            "jaw-face",
            &[uncut, ("Centres", "ChuckAndCentre")],
            8.0,
            7.9
        )
        .severity(),
        Severity::Warning
    );
    assert_eq!(
        flips("face-driver", &[uncut], 8.0, 7.9).severity(),
        Severity::Note
    );

    let pin = [("diameter: 50", "diameter: 12"), DEPTH];
    flips("centre-close", &pin, 1.0, 2.0);
    flips("centre-in-the-way", &pin, 3.0, 3.5);
}

#[test]
fn the_wall_and_the_stress() {
    let bore = ("diameter: 50", "diameter: 50, bore: #");
    // A thirtieth of Ø46 is 1.53 mm.
    flips("thin-wall", &[bore], 42.9, 43.0);
    flips(
        "thin-wall",
        &[
            ("diameter: 50", "diameter: 24, bore: #"),
            ("length: 300", "length: 30"),
        ],
        17.9,
        18.1,
    );

    // In the chuck, P_y = P_z = 1000·t bend Ø20 with √2·P·100 N·mm, and P_z twists it with up to
    // √2·P·10.
    let forces = "forces: (radial: (c: 100, x: 1, y: 0, n: 0, k_p: 1), tangential: (c: 100, x: 1, y: 0, n: 0, k_p: 1)), \
                  effects: (depth_feedback: false, shear: false), tool:";
    let per_mm = 2f64.sqrt() * 1000.0 * 100f64.hypot(0.75f64.sqrt() * 10.0)
        / (std::f64::consts::PI * 8000.0 / 32.0);
    let depth = 300.0 / per_mm;
    let stub = [
        ("tool:", forces),
        ("Centres", "Chuck"),
        ("length: 300, diameter: 50", "length: 100, diameter: 20"),
        DEPTH,
    ];
    flips("stress", &stub, 0.995 * depth, 1.005 * depth);
}

#[test]
fn a_section_has_its_own_tolerance_and_roughness() {
    let with = |own: &str| {
        let sections = format!("length: 150, diameter: 50), (length: 150, diameter: 50, {own}");
        let goal = "goal: (form_tolerance: 0.2, max_ra: 6.3), tool:";
        let findings = analyse(&job(
            BARE,
            &[("length: 300, diameter: 50", &sections), ("tool:", goal)],
        ))
        .findings;
        let errors = findings.into_iter().filter(Finding::is_error);
        errors
            .map(|error| (error.kind.code(), error.stretch.unwrap().min))
            .collect::<Vec<_>>()
    };
    assert_eq!(with(""), []);
    assert_eq!(with("form_tolerance: 0.001"), [("form-error", 150.0)]);
    assert_eq!(with("max_ra: 0.8"), [("roughness", 150.0)]);
}

#[test]
fn a_pass_stays_in_one_spindle_range() {
    let two_diameters = ("sections: [", "sections: [(length: 100, diameter: #), ");
    let edits = [
        two_diameters,
        ("16K20", "16A20F3"),
        ("speed: 100", "speed: 60"),
        ("diameter: 50", "diameter: 18"),
    ];
    // 60 m/min is 1061 rpm on Ø18, which only the range from 145 rpm has; that is Ø131.7.
    flips("spindle-range", &edits, 131.0, 133.0);
}

#[test]
fn the_shaft_fits_the_lathe() {
    flips("too-long", &[LENGTH], 2000.0, 2001.0);
    assert_eq!(
        flips("long-bed", &[LENGTH], 645.0, 646.0).kind,
        Kind::LongBed {
            length: 646.0,
            bed: 1000.0
        }
    );
    flips("too-wide", &[("diameter: 50", "diameter: #")], 220.0, 221.0);
}

#[test]
fn slenderness_and_rests() {
    flips("non-rigid", &[LENGTH], 499.0, 500.0);
    flips("rest-due", &[LENGTH], 600.0, 602.0);
    flips(
        "rest-due",
        &[
            ("length: 300", "length: 900"),
            ("Centres", "Centres, steady_rests: [(z: #, compliance: 40)]"),
        ],
        301.0,
        299.0,
    );
    flips(
        "long-overhang",
        &[LENGTH, ("Centres", "Chuck")],
        150.0,
        151.0,
    );
    let seat = (
        "diameter: 50)",
        "diameter: 50), (length: 60, diameter: 50, depth: 0)",
    );
    flips(
        "rest-in-the-way",
        &[
            seat,
            ("Centres", "Centres, steady_rests: [(z: #, compliance: 40)]"),
        ],
        320.0,
        319.0,
    );
}

#[test]
fn tool_life() {
    let speed_for = |minutes: f64| 525.0 / (minutes.powf(0.2) * 2f64.powf(0.15) * 0.2f64.powf(0.2));
    let speed = ("speed: 100", "speed: #");
    let thick = ("diameter: 50", "diameter: 200");
    flips(
        "tool-life",
        &[CNC, speed, thick],
        speed_for(15.1),
        speed_for(14.9),
    );
    let goal = ("step: 10)", "step: 10), goal: (tool_life: 90)");
    assert_eq!(
        flips(
            "tool-life",
            &[CNC, speed, goal],
            speed_for(91.0),
            speed_for(89.0)
        )
        .severity(),
        Severity::Error
    );
    // At 500 m/min on Ø200 the tool covers 159.15 mm a minute, and lasts 3.794 minutes: 603.9 mm.
    flips(
        "edge-wears-out",
        &[CNC, thick, LENGTH, ("speed: 100", "speed: 500")],
        600.0,
        608.0,
    );
    assert!(
        find(
            &analyse(&job(BARE, &[("approach: 45", "grade: \"VK3\"")])).findings,
            "no-life-law"
        )
        .is_some()
    );
    assert!(find(&analyse(&job(BARE, &[])).findings, "no-life-law").is_none());
}

#[test]
fn the_chip_and_the_range_of_the_law() {
    flips("thin-chip", &[CNC, FEED], 0.0284, 0.0282);
    flips("thin-chip", &[SIMPLE, DEPTH], 0.02, 0.019);
    flips(
        "speed-outside-law",
        &[CNC, ("speed: 100", "speed: #")],
        30.1,
        29.9,
    );
    flips(
        "speed-outside-law",
        &[
            CNC,
            ("speed: 100", "speed: #"),
            ("diameter: 50", "diameter: 200"),
        ],
        499.0,
        501.0,
    );
    let own = r#""mine", own_material: (name: "mine", group: Steel, modulus: 2e5, density: 7800, strength: 600, hardness: 200,
        fitted_range: (depth: (min: 1, max: 3), feed: (min: 0.1, max: 0.4), speed: (min: 50, max: 150)))"#;
    flips("outside-fit", &[("\"steel-45\"", own), DEPTH], 3.0, 3.1);
}

#[test]
fn the_handbooks_tables() {
    flips(
        "approach-outside-table",
        &[("approach: 45", "approach: #")],
        90.0,
        91.0,
    );
    for (approach, severity) in [(95.0, Severity::Note), (120.0, Severity::Warning)] {
        assert_eq!(
            flips(
                "approach-outside-table",
                &[("approach: 45", "approach: #")],
                90.0,
                approach
            )
            .severity(),
            severity
        );
    }
    flips(
        "rake-outside-table",
        &[("approach: 45", "rake: #")],
        -15.0,
        -16.0,
    );
    flips(
        "inclination-outside-table",
        &[("approach: 45", "inclination: #")],
        15.0,
        16.0,
    );
    flips(
        "radius-outside-table",
        &[("approach: 45", "grade: \"HSS\", nose_radius: #")],
        0.5,
        0.4,
    );
    flips(
        "wear-outside-table",
        &[("approach: 45", "wear: #")],
        0.3,
        0.31,
    );
    flips(
        "unusual-modulus",
        &[("sections:", "modulus: #, sections:")],
        100_000.0,
        99_000.0,
    );
}

#[test]
fn the_part() {
    // The textbook barrel: twice P·L³/48EJ, with P_y = 1000 N.
    let exact =
        2000.0 * 300f64.powi(3) / (48.0 * 2e5 * std::f64::consts::PI * 50f64.powi(4) / 64.0);
    let textbook = "forces: (radial: (c: 50, x: 1, y: 0, n: 0, k_p: 1)), goal: (form_tolerance: #), effects: (shear: false, \
        stock_removal: false, axial_moment: false, depth_feedback: false, tangential: false), tool:";
    let rigid = (
        "\"16K20\"",
        "\"16K20\", compliance: (headstock: 0, tailstock: 0, carriage: 0)",
    );
    flips(
        "form-error",
        &[("tool:", textbook), rigid],
        exact * 1.001,
        exact * 0.999,
    );
    // A step that misses the peak must not let a bad part pass.
    flips(
        "form-error",
        &[("tool:", textbook), rigid, ("step: 10", "step: 300")],
        exact * 1.001,
        exact * 0.999,
    );
    flips(
        "coarse-step",
        &[("diameter: 50", "diameter: 30"), ("step: 10", "step: #")],
        10.0,
        110.0,
    );
    // r = 0.8 and S = 0.2 leave about S²/(31.2·r) = 1.60 µm, and 99 m/min tears by 1.49.
    flips(
        "roughness",
        &[("tool:", "goal: (max_ra: #), tool:")],
        1.3 * 2.21,
        1.3 * 2.17,
    );
    flips(
        "depth-lost",
        &[("Centres", "Chuck"), ("diameter: 50", "diameter: #")],
        25.0,
        10.0,
    );
}

#[test]
fn the_dialled_diameter_centres_the_part_in_its_band() {
    for (goal, middle) in [
        ("form_tolerance: 0.1", 46.0),
        ("grade: \"h9\"", 46.0 - 0.031),
    ] {
        let mut job = job(BARE, &[("tool:", &format!("goal: ({goal}), tool:"))]);
        let run = analyse(&job).run;
        let dial = run.set_diameter(&run.moves[0]);
        job.shaft.as_mut().unwrap().sections[0].finished = Some(dial);
        assert!((dial + analyse(&job).undialled.sections[0].middle() - middle).abs() < 0.001);
    }
}
