//! Plans against the reference table, against brute force, and against their own limits.

use super::*;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::run::replay;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::planning::Planning;

fn time(planning: &Planning, strategy: Strategy) -> Option<f64> {
    planning.plan(Some(strategy)).ok().map(|plan| plan.time)
}

#[test]
fn the_reference_table_of_least_times() {
    let table = [
        ("0.1", Some(10.0), 6.275, 5.975, 5.373),
        ("0.08", Some(16.667), 7.687, 7.012, 5.960),
        ("0.05", None, 13.158, 9.425, 7.477),
    ];
    for (tolerance, one, three, five, stepless) in table {
        let with = |edit| plan(&job(PAPER_PLAN, &[("0.08", tolerance), edit]));
        let (geared, cnc) = (with(("16K20", "16K20")), with(("16K20", "16K20F3")));
        assert_eq!(
            time(&geared, Strategy::Constant).map(|t| (t * 1000.0).round() / 1000.0),
            one
        );
        close(time(&geared, Strategy::Zones).unwrap(), three, 2e-4);
        close(
            time(&with(("max_zones: 3", "max_zones: 5")), Strategy::Zones).unwrap(),
            five,
            2e-4,
        );
        // The reference feed varies smoothly; a program holds it through each move.
        close(time(&cnc, Strategy::FeedLoop).unwrap(), stepless, 0.015);
        let compensation = cnc.plan(Some(Strategy::Compensation)).unwrap();
        close(compensation.time, 4.762, 2e-4);
        assert!(compensation.form_error() < 0.005 && compensation.finishing().moves.len() <= 12);
        assert_eq!(
            geared.plan(Some(Strategy::Compensation)).err(),
            Some(Obstacle::NeedsCnc)
        );
    }
}

#[test]
fn holding_the_size_lands_in_the_band() {
    for (goal, low, high) in [
        ("form_tolerance: 0.08, hold_size: true", -0.04, 0.04),
        ("grade: \"h10\"", -0.1, 0.0),
    ] {
        let planning = plan(&job(
            PAPER_PLAN,
            &[("form_tolerance: 0.08", goal), ("16K20", "16K20F3")],
        ));
        for strategy in [
            Strategy::Constant,
            Strategy::Zones,
            Strategy::FeedLoop,
            Strategy::Compensation,
        ] {
            let form = planning
                .plan(Some(strategy))
                .unwrap()
                .finishing()
                .profile
                .sections[0];
            assert!(
                form.least >= low && form.greatest <= high,
                "{strategy:?} {form:?}"
            );
        }
    }
    let form_only = plan(&job(PAPER_PLAN, &[]));
    assert!(find(&form_only.plan(None).unwrap().findings, "off-size").is_some());
}

#[test]
fn a_second_pass_holds_what_one_cannot_and_pays_for_the_return() {
    let planning = plan(&job(
        PAPER_PLAN,
        &[
            ("0.08", "0.03"),
            ("max_passes: 1", "max_passes: 2, reset_time: 1.5"),
        ],
    ));
    let both = planning.plan(Some(Strategy::RoughAndFinish)).unwrap();
    assert_eq!(both.runs.len(), 2);
    close(both.time, both.cutting_time() + 1.5, 1e-12);
    assert!(both.finishing().pass.allowance().stock[0].diameter < 40.0);
    // The barrel of the roughing pass is still there, a little, after the finishing one.
    let alone = replay(&both.runs[1..], &planning.turning.system).profile;
    assert!(both.form_error() > 1.05 * alone.form_error());
    assert!(
        both.form_error_low_force < both.form_error()
            && both.form_error() < both.form_error_high_force
    );
}

#[test]
fn a_free_speed_keeps_the_tool_life_and_a_finishing_feed_the_roughness() {
    for (goal, minutes) in [
        ("keep_speed: false, max_ra: 1", 60.0),
        ("keep_speed: false, max_ra: 1, tool_life: 900", 900.0),
    ] {
        let planning = plan(&job(
            PAPER_PLAN,
            &[("keep_speed: true", goal), ("16K20", "16K20F3")],
        ));
        assert!(planning.plans.iter().all(|(_, plan)| plan.is_ok()));
        for plan in feasible(&planning) {
            let life = |s: &crate::Station| {
                planning
                    .turning
                    .system
                    .life()
                    .unwrap()
                    .minutes(2.0, s.feed, s.speed)
            };
            assert!(
                plan.finishing().ra() <= 1.0
                    && extent(plan.finishing().profile.stations.iter().map(life)).0 >= minutes,
                "{:?}",
                plan.strategy
            );
        }
    }
}

#[test]
fn when_nothing_holds_each_suggestion_is_proved() {
    let planning = plan(&job(PAPER_PLAN, &[("0.08", "0.025")]));
    assert_eq!(
        planning.plan(Some(Strategy::Zones)).err(),
        Some(Obstacle::Tolerance)
    );
    assert!(planning.recommended.is_none() && find(&planning.findings, "no-plan").is_some());
    let suggested = |code: &str| find(&planning.findings, code).unwrap().kind;

    let Kind::WouldDo {
        advice: Advice::SteadyRest { z },
        minutes,
    } = suggested("try-steady-rest")
    else {
        panic!("no rest")
    };
    assert!((150.0..=250.0).contains(&z));
    let holding = format!("Centres, steady_rests: [(z: {z}, compliance: 40)]");
    close(
        plan(&job(
            PAPER_PLAN,
            &[("0.08", "0.025"), ("Centres", &holding)],
        ))
        .plan(None)
        .unwrap()
        .time,
        minutes,
        0.02,
    );

    let Kind::WouldDo {
        advice: Advice::Tolerance { width },
        ..
    } = suggested("try-tolerance")
    else {
        panic!("no tolerance")
    };
    assert!(
        plan(&job(PAPER_PLAN, &[("0.08", &width.to_string())]))
            .recommended
            .is_some()
    );
    assert!(
        plan(&job(PAPER_PLAN, &[("0.08", &(width - 0.002).to_string())]))
            .recommended
            .is_none()
    );
    assert!(
        ["try-another-pass", "try-follower-rest"]
            .iter()
            .all(|code| find(&planning.findings, code).is_some())
    );
}

#[test]
fn a_change_of_feed_leaves_the_step_that_the_force_law_gives() {
    let planning = plan(&job(PAPER_PLAN, &[]));
    let zones = planning.plan(Some(Strategy::Zones)).unwrap();
    let error_at = |z: f64, feed: f64| {
        let constant = analyse(&job(
            PAPER_PLAN,
            &[("feed: 0.21, speed", &format!("feed: {feed}, speed"))],
        ));
        constant.on_machine.nearest(z).diameter_error
    };
    let changes = zones.finishing().moves.array_windows();
    let steps = changes.map(|[before, after]| {
        (error_at(after.from, after.feed) - error_at(after.from, before.feed)).abs() / 2.0
    });
    let Some(Kind::FeedStep { height }) =
        find(&zones.findings, "feed-step").map(|finding| finding.kind)
    else {
        panic!("no step")
    };
    close(height, extent(steps).1, 1e-3);
}

#[test]
fn the_binding_limit_is_named() {
    let limit = |edits: &[(&str, &str)]| {
        plan(&job(PAPER_PLAN, edits))
            .plan(Some(Strategy::Constant))
            .err()
    };
    assert_eq!(
        limit(&[("max_feed: 0.21", "max_feed: 0.04")]),
        Some(Obstacle::MaxFeed)
    );
    assert_eq!(
        limit(&[("max_feed: 0.21", "max_ra: 0.05")]),
        Some(Obstacle::Roughness)
    );
    assert_eq!(
        limit(&[("n: -0.15, k_p: 1", "n: -0.15, k_p: 40")]),
        Some(Obstacle::Power)
    );
    assert_eq!(
        limit(&[("length: 400, diameter: 40", "length: 1900, diameter: 16")]),
        Some(Obstacle::Whip)
    );
    assert_eq!(
        limit(&[("max_feed: 0.21", "avoid_chatter: true")]),
        Some(Obstacle::Chatter)
    );
    assert_eq!(
        limit(&[("length: 400", "length: 2100")]),
        Some(Obstacle::DoesNotFit)
    );
}

#[test]
fn chatter_is_a_warning_or_a_limit() {
    let edits = |goal| {
        [
            ("k_p: 2.48", "k_p: 0.9"),
            ("max_feed: 0.21", goal),
            ("keep_speed: true", "keep_speed: false"),
        ]
    };
    assert!(
        find(
            &plan(&job(PAPER_PLAN, &[])).plan(None).unwrap().findings,
            "chatter"
        )
        .is_some()
    );
    let planning = plan(&job(PAPER_PLAN, &edits("avoid_chatter: true")));
    let plan = planning.plan(None).unwrap();
    assert!(plan.chatter_margin >= 1.0 && find(&plan.findings, "chatter").is_none());
}
