//! The printed tables of Muslimov, Shakenova and Kim (loop I) and of Shakenova, 2020 (loop II),
//! from Z = 400 to the middle; the other half mirrors them. The feed paper's row Z = 100 repeats Z
//! = 120 by mistake, so the mirror stands.

use super::*;
use crate::mechanics::pass::finding::Kind;

const FEED_LOOP: &str = include_str!("../../../tests/cases/paper-feed-loop.ron");
const DECANEWTONS: [f64; 11] = [
    136.12, 136.12, 68.75, 46.62, 35.83, 29.60, 25.69, 23.16, 21.56, 20.65, 20.35,
];
const FEEDS: [f64; 11] = [
    0.21, 0.21, 0.0673, 0.0353, 0.0227, 0.0165, 0.0131, 0.0110, 0.0098, 0.0091, 0.0089,
];
const SPEEDS: [f64; 11] = [
    50.25, 50.25, 489.68, 1785.18, 4292.08, 8098.0, 13002.5, 18437.80, 23204.73, 26852.26, 28232.43,
];

#[test]
fn loop_one_gives_the_printed_table() {
    let analysis = analyse(&job(FEED_LOOP, &[]));
    assert_eq!(analysis.wanted.stations.len(), 21);
    for (i, station) in analysis.wanted.stations.iter().enumerate() {
        let row = i.min(20 - i);
        assert!(
            (station.force_y / 10.0 - DECANEWTONS[row]).abs() < 0.011,
            "{station:?}"
        );
        assert!((station.feed - FEEDS[row]).abs() < 0.0001, "{station:?}");
    }
    close(analysis.targets[0].deflection, 0.010281885, 1e-5);
    close(analysis.wanted.time, 59.0, 0.01);
    let finding = find(&analysis.findings, "feed-below-machine").unwrap();
    assert_eq!(finding.stretch.map(|s| (s.min, s.max)), Some((60.0, 340.0)));
}

#[test]
fn loop_two_gives_the_printed_table() {
    let analysis = analyse(&job(FEED_LOOP, &[("FeedLoop", "SpeedLoop")]));
    for (i, station) in analysis.wanted.stations.iter().enumerate() {
        // The paper raised rounded forces to the power −1/0.3, which costs it up to 0.81 %.
        close(station.speed, SPEEDS[i.min(20 - i)], 0.0082);
    }
    let Kind::SpeedAboveLathe { rpm, .. } = analysis.findings[0].kind else {
        panic!("{:?}", analysis.findings)
    };
    close(rpm, 225_000.0, 0.01);
}

#[test]
fn a_constant_feed_gives_the_printed_largest_deflection() {
    close(
        analyse(&job(FEED_LOOP, &[("FeedLoop", "Constant")]))
            .wanted
            .nearest(200.0)
            .deflection,
        0.06878,
        1e-4,
    );
}

#[test]
fn a_typed_target_or_starting_force_scales_the_forces() {
    for typed in ["start_force: 680.603", "target_deflection: 0.005140965"] {
        let analysis = analyse(&job(
            FEED_LOOP,
            &[("step: 20", &format!("step: 20, {typed}"))],
        ));
        close(analysis.wanted.nearest(380.0).force_y, 680.603, 1e-6);
        close(analysis.wanted.nearest(200.0).force_y, 203.5 / 2.0, 1e-3);
    }
}

#[test]
fn the_factors_multiply_unless_k_p_is_typed() {
    let factors = "k_m: 2, k_phi: 0.5, k_gamma: 1.24, k_lambda: 4, k_r: 0.5";
    close(
        analyse(&job(FEED_LOOP, &[("k_p: 2.48", factors)]))
            .wanted
            .stations[0]
            .force_y,
        1361.2,
        1e-4,
    );
    close(
        analyse(&job(FEED_LOOP, &[("k_p: 2.48", "k_m: 9, k_p: 2.48")]))
            .wanted
            .stations[0]
            .force_y,
        1361.2,
        1e-4,
    );
}

#[test]
fn only_a_plain_shaft_between_centres_is_accepted() {
    let changes = [
        ("Centres", "Chuck"),
        ("Centres", "Centres, steady_rests: [(z: 9, compliance: 0)]"),
        (
            "Centres",
            "Centres, follower_rest: (offset: 9, compliance: 0)",
        ),
        ("diameter: 40)", "diameter: 40, bore: 5)"),
        ("diameter: 40)", "diameter: 40), (length: 9, diameter: 30)"),
    ];
    for change in changes {
        assert_eq!(
            Turning::new(&job(FEED_LOOP, &[change])).unwrap_err().path,
            "model"
        );
    }
}

#[test]
fn a_speed_that_does_not_change_the_force_is_a_finding() {
    let analysis = analyse(&job(
        PAPER,
        &[("n: -0.3", "n: 0"), ("mode: Constant", "mode: SpeedLoop")],
    ));
    assert!(find(&analysis.findings, "target-unreachable").is_some());
    assert!(
        analysis
            .wanted
            .stations
            .iter()
            .all(|station| station.speed == 50.27)
    );
}
