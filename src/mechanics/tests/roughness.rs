//! Shayakhmetov et al., 2023, and the feed mark by numerical integration.

use super::*;
use crate::mechanics::physics::mark::{MarkType, Outline};
use crate::mechanics::studies::finding::StudyFinding;
use crate::mechanics::studies::roughness::Prediction;
use proptest::prelude::*;

const BORE: &str = include_str!("../../../tests/cases/roughness-paper.ron");

fn predict(edits: &[(&str, &str)]) -> Prediction {
    Prediction::new(&job(BORE, edits), &Cancel::default()).unwrap()
}

#[test]
fn the_reference_marks() {
    let marks = [
        (0.3, 60.0, 30.0, 0.09, 0.86996, 3.39420, MarkType::Arc),
        (
            0.4,
            45.0,
            15.0,
            0.5,
            16.9847,
            62.3853,
            MarkType::ArcAndTrailing,
        ),
        (0.2, 30.0, 20.0, 0.8, 43.1614, 158.754, MarkType::BothEdges),
        (0.0, 45.0, 15.0, 0.2, 10.5662, 42.2650, MarkType::BothEdges),
        (
            0.8,
            90.0,
            5.0,
            0.3,
            3.10713,
            11.4113,
            MarkType::ArcAndTrailing,
        ),
        (0.4, 15.0, 45.0, 0.5, 16.9847, 62.3853, MarkType::ArcAndMain),
    ];
    for (radius, approach, trailing, feed, ra, height, kind) in marks {
        let mark = Outline::new(radius, approach, trailing).mark(feed);
        close(mark.ra, ra, 1e-5);
        close(mark.height, height, 1e-5);
        assert_eq!(mark.kind, kind);
        close(
            Outline::new(radius, approach, trailing).feed_for(ra),
            feed,
            1e-5,
        );
    }
    close(
        Outline::new(0.324871, 60.0, 30.0).mark(0.09).height,
        3.132,
        2e-4,
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn marks_agree_with_numerical_integration(
        r in prop_oneof![Just(0.0), 0.05..2.0], approach in 10.0..120.0, trailing in 2.0..60.0, feed in jobs::wide(0.02, 2.5),
    ) {
        let rise = |x: f64, degrees: f64| {
            let angle = degrees.min(90.0).to_radians();
            let on_arc = x.min(r * angle.sin());
            r - (r * r - on_arc * on_arc).sqrt() + (x - on_arc) * angle.tan()
        };
        let heights: Vec<f64> = (0..40_000).map(|i| feed * (f64::from(i) + 0.5) / 4e4).map(|x| rise(x, approach).min(rise(feed - x, trailing))).collect();
        close(Outline::single_mark(r, approach, trailing, feed).ra, Outline::new(r, approach, trailing).mark(feed).ra, 1e-12);
        let mean = heights.iter().sum::<f64>() / 4e4;
        close(Outline::new(r, approach, trailing).mark(feed).ra, heights.iter().map(|h| (h - mean).abs()).sum::<f64>() / 40.0, 1e-4);
    }
}

#[test]
fn the_papers_bore() {
    let measured = "seed: 1, measured: [1.710, 1.634, 1.577, 1.533, 1.689, 1.507, 1.690, 1.524, 1.451, 1.449, 1.780, 1.733],";
    let result = predict(&[("seed: 1,", measured)]);
    // The paper prints 1.488 and 0.105 from 200 draws, P_z = 178 for 181.8, and m = 0.038 against
    // its own equation (7).
    close(result.draws.mean, 1.490, 0.002);
    close(result.draws.sigma, 0.103, 0.015);
    close(result.draws.skew, 0.75, 0.08);
    close(result.vibration_shift, 0.608, 0.001);
    close(result.bar.unwrap().stiffness, 59_790.0, 1e-4);
    close(result.bar.unwrap().mass, 0.081, 0.002);
    let seen = result.comparison.unwrap();
    assert_eq!((seen.inside, result.standard_ra), (12, Some(1.6)));
    close(seen.mean, 1.606, 5e-4);
    close(seen.p.unwrap(), 0.005, 0.1);
    assert!(result.chi_square.unwrap().p < 1e-6);
}

#[test]
fn a_law_that_is_normal_passes_the_chi_square_test() {
    // Only the depth varies, and Ra is linear in it.
    let fixed = [
        ("min: 0.2, max: 0.4", "min: 0.3, max: 0.3"),
        ("min: 0.5, max: 0.5", "min: 0.4, max: 0.6"),
    ];
    let result = predict(&fixed);
    assert!(result.chi_square.unwrap().p > 0.01);
    close(result.draws.sigma, 0.608 / 15.0, 0.01);
    assert_eq!(predict(&fixed[..1]).draws.sigma, 0.0);
}

#[test]
fn the_seed_and_not_the_threads_decides_the_result() {
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| format!("{:?}", predict(&[]).draws))
    };
    assert_eq!(on(1), on(5));
    assert_ne!(
        predict(&[("seed: 1", "seed: 2")]).draws.mean,
        predict(&[]).draws.mean
    );
}

#[test]
fn the_largest_feed_leaves_the_chosen_share_within_the_limit() {
    let goal = [
        ("seed: 1,", "seed: 1, limit: 2.5, share: 95,"),
        ("version: 1,", "version: 1, machine: (name: \"16K20\"),"),
    ];
    let result = predict(&goal);
    assert_eq!(result.largest_step, Some(0.1));
    let again = predict(&[
        goal[0],
        (
            "feed: 0.09",
            &format!("feed: {}", result.largest_feed.unwrap()),
        ),
    ]);
    close(again.percent_over_limit().unwrap(), 5.0, 0.06);
    assert!(result.findings.is_empty());
    assert!(
        find_in_study(
            &predict(&[goal[0], ("feed: 0.09", "feed: 0.125")]).findings,
            "ra-over-limit"
        )
        .is_some()
    );
}

#[test]
fn a_round_bar_resonance_and_a_shallow_cut() {
    let round = [
        ("shank_width: 25,", ""),
        ("shank_height: 25,", "shank_diameter: 10,"),
        ("overhang: 70", "overhang: 500"),
    ];
    let bar = predict(&round).bar.unwrap();
    close(
        bar.stiffness,
        3.0 * 210_000.0 * 490.874 / 500f64.powi(3),
        1e-5,
    );
    let at = |share: f64| {
        predict(&[
            round[0],
            round[1],
            round[2],
            (
                "rpm: 630",
                &format!("rpm: {}", share * bar.natural * 30.0 / std::f64::consts::PI),
            ),
        ])
    };
    assert!(
        find_in_study(&at(0.69).findings, "resonance").is_none()
            && find_in_study(&at(0.71).findings, "resonance").is_some()
    );
    assert!(at(1.0).draws.mean.is_finite());
    let Some(StudyFinding::Resonance { safe_rpm, .. }) =
        find_in_study(&at(1.0).findings, "resonance")
    else {
        panic!("no resonance")
    };
    let slowed = at(safe_rpm / (bar.natural * 30.0 / std::f64::consts::PI));
    assert_eq!(find_in_study(&slowed.findings, "resonance"), None);
    let shallow = |depth: &str| {
        find_in_study(
            &predict(&[("min: 0.5, max: 0.5", depth)]).findings,
            "depth-below-mark",
        )
        .is_some()
    };
    assert!(shallow("min: 0.003, max: 0.003") && !shallow("min: 0.006, max: 0.006"));
}
