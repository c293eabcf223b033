//! What the planner chooses, and what it says when it cannot.

use super::drawings::RANDOM;
use super::replay::replay;
use super::{EXAMPLES, GEARBOX, Planned, list, number};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::finding::{Reason, Remark, RouteFinding};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::tests::faults::fault;
use crate::mechanics::tests::{analyse, close};
use std::collections::BTreeSet;
use std::f64::consts::PI;

#[track_caller]
fn assert_made(planned: &Planned) {
    assert!(planned.is_feasible(), "{}", planned.json["findings"]);
    replay(planned).unwrap_or_else(|fault| panic!("{fault}\n{:?}", planned.job.part));
}

fn gearbox_with(more: &str) -> Planned {
    Planned::of(GEARBOX, &[("machine:", &format!("{more}, machine:"))])
}

fn schemes(planned: &Planned) -> Vec<&str> {
    planned
        .set_ups()
        .iter()
        .map(|set_up| set_up["scheme"].as_str().unwrap())
        .collect()
}

#[test]
fn every_example_is_made_with_no_risk() {
    for planned in EXAMPLES.map(Planned::example) {
        assert_made(&planned);
        assert_eq!(
            planned.json["verdict"], "good",
            "{}",
            planned.json["findings"]
        );
    }
}

#[test]
fn every_random_part_is_made_as_drawn() {
    let mut faults = Vec::new();
    for (seed, planned) in RANDOM.iter().enumerate() {
        match planned.operation.route {
            Ok(_) if !planned.is_feasible() => {
                faults.push(format!("{seed}: {}", planned.json["findings"]))
            }
            Ok(_) => faults.extend(
                replay(planned)
                    .err()
                    .map(|fault| format!("{seed}: {fault}")),
            ),
            Err(failure) => faults.push(format!("{seed}: {failure:?}")),
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    let cuts = || RANDOM.iter().flat_map(Planned::cuts);
    let kinds = BTreeSet::from_iter(cuts().map(|cut| cut["kind"].as_str().unwrap()));
    assert_eq!(
        Vec::from_iter(kinds).join(" "),
        "centre chamfer face finish groove part-off rest-seat rough"
    );
    assert!(cuts().any(|cut| cut.get("follower_rest").is_some()));
}

#[test]
fn each_remedy_gives_a_route_in_the_time_that_it_names() {
    let own = [
        Planned::of_steps(
            r#"(length: 600, size: "20h8", grind: false)"#,
            "tooling: (steady_rest: false, follower_rest: false)",
        ),
        Planned::of_steps(
            r#"(length: 200, size: "20h7")"#,
            "locks: (finish_depth: 1, finish_feed: 0.4)",
        ),
        gearbox_with("tooling: (tools: [(approach: 45)])"),
        gearbox_with("locks: (finish_feed: 0.4)"),
        gearbox_with("goal: (max_passes: 1)"),
    ];
    let mut codes = BTreeSet::new();
    for planned in own.iter().chain(RANDOM.iter()) {
        for RouteFinding { remark, .. } in &planned.operation.findings {
            if let Remark::WouldDo { advice, minutes } = *remark
                && codes.insert(remark.code())
            {
                let changed =
                    Planned::new(advice.applied_to_part(&planned.job, &planned.operation.part));
                close(number(&changed.json["time"]["piece"]), minutes, 1e-9);
            }
        }
    }
    for code in [
        "try-rests",
        "try-grinding",
        "try-ordinary-tools",
        "try-unlocking",
        "try-free-goal",
    ] {
        assert!(codes.contains(code), "{code} is not among {codes:?}");
    }
    assert_eq!(own[3].json["findings"][0]["code"], "no-route");
    assert!(own[3].json["findings"][0]["step"].is_number());
}

/// Roughing 2.5 mm deep at 0.3 mm/rev and 90 m/min, and finishing 0.5 mm at 0.15 and 130.
#[test]
fn the_gearbox_shaft_is_cut_in_four_fifths_of_the_textbooks_time() {
    let minutes = |length: f64, diameter: f64, feed: f64, speed: f64| {
        length * PI * diameter / (1000.0 * speed * feed)
    };
    let mut textbook = 0.0;
    for (length, finished) in [
        (60.0, 30.3),
        (40.0, 35.0),
        (180.0, 45.0),
        (45.0, 35.4),
        (80.0, 30.0),
    ] {
        let mut diameter: f64 = 50.0;
        while diameter > finished + 1.0 + 1e-9 {
            textbook += minutes(length, diameter, 0.3, 90.0);
            diameter = (diameter - 5.0).max(finished + 1.0);
        }
        textbook += minutes(length, diameter, 0.15, 130.0);
    }
    let planned = Planned::of(GEARBOX, &[]);
    let time = &planned.json["time"];
    assert!(
        number(&time["cutting"]) <= 0.8 * textbook,
        "{time} against {textbook}"
    );
    close(
        number(&time["piece"]),
        number(&time["cutting"]) + number(&time["handling"]),
        1e-12,
    );
    close(
        number(&time["batch"]),
        20.0 + 20.0 * number(&time["piece"]),
        1e-12,
    );
}

#[test]
fn fits_on_both_sides_are_finished_between_centres_unless_the_user_says_otherwise() {
    assert_eq!(
        schemes(&Planned::of(GEARBOX, &[])),
        ["chuck", "chuck", "centres", "centres"]
    );
    let locked = gearbox_with("locks: (holding: ChuckAndCentre)");
    assert_made(&locked);
    assert_eq!(schemes(&locked)[2..], ["chuck-and-centre"; 2]);
    assert!(locked.says("run-out") && locked.json["verdict"] == "risky");
}

#[test]
fn a_short_part_is_parted_off_and_a_thick_one_is_turned_end_for_end() {
    let pin = Planned::example("pin");
    assert_eq!(schemes(&pin), ["chuck"]);
    assert!(
        number(&pin.set_ups()[0]["held_to"]) < 0.0
            && pin.cuts().last().unwrap()["kind"] == "part-off"
    );
    let hub = Planned::of_steps(
        r#"(length: 30, size: "120"), (length: 50, size: "70h9", chamfer: 2)"#,
        "",
    );
    assert_made(&hub);
    assert_eq!(schemes(&hub), ["chuck"; 2]);
}

#[test]
fn a_bolt_is_turned_in_one_go_against_a_centre_and_parted_off_without_it() {
    let bolt = Planned::of_steps(
        r#"(length: 8, size: "24"), (length: 130, size: "16h11")"#,
        "",
    );
    assert_made(&bolt);
    assert_eq!(schemes(&bolt), ["chuck", "chuck-and-centre", "chuck"]);
    assert!(!bolt.says("joint"));
}

#[test]
fn a_blank_that_does_not_pass_through_the_spindle_has_a_length_for_the_jaws() {
    let planned = Planned::of_steps(r#"(length: 8, size: "70"), (length: 6, size: "50h9")"#, "");
    let stands_out = 14.0 + 1.5 - number(&planned.set_ups()[0]["held_to"]);
    assert!(number(&planned.json["stock"]["length"]) >= stands_out + 10.0);
}

#[test]
fn an_ra_that_a_typed_line_can_only_just_have_is_a_risk_and_no_error() {
    let route = "route: [(headstock_end: Left, scheme: Chuck, cuts: [(kind: Face), (kind: Rough, step: 1), (kind: Finish, step: 1), (kind: PartOff)])]";
    let planned = Planned::of_steps(r#"(length: 25, size: "12h11", ra: 3.2)"#, route);
    assert_made(&planned);
    assert!(planned.says("roughness") && planned.json["verdict"] == "risky");
    assert!(number(&planned.json["steps"][0]["ra"]) <= 3.2);
}

#[test]
fn a_part_that_the_lathe_cannot_take_is_told_its_limit() {
    assert!(Planned::of_steps(r#"(length: 2100, size: "90")"#, "").says("too-long"));
    assert!(Planned::of_steps(r#"(length: 1200, size: "180")"#, "").says("heavy"));
}

#[test]
fn a_steady_rest_runs_on_a_seat_that_is_turned_first() {
    let planned = Planned::of_steps(
        r#"(length: 60, size: "25h10"), (length: 580, size: "32h11"), (length: 60, size: "25h10")"#,
        "tooling: (follower_rest: false)",
    );
    assert_made(&planned);
    let cuts = list(&planned.set_ups()[2]["cuts"]);
    let passes = cuts
        .iter()
        .take_while(|cut| cut["kind"] == "rest-seat")
        .count();
    let (seat, at) = (
        &cuts[passes - 1]["moves"][0],
        number(&cuts[passes]["steady_rests"][0]["at"]),
    );
    assert!((number(&seat["from"]) - at) * (number(&seat["to"]) - at) < 0.0);
}

#[test]
fn locked_depths_feeds_and_tools_are_kept() {
    let planned = gearbox_with(
        "locks: (tool: 2, rough_depth: 2, rough_feed: 0.2, finish_depth: 0.3, finish_feed: 0.1)",
    );
    assert_made(&planned);
    for (_, cut) in planned.route().cuts() {
        let Some(along) = cut.turning() else { continue };
        let (depth, feed) = (along.turning.allowance.deepest(), cut.strokes[0].feed);
        assert_eq!(cut.cutter, 1);
        if cut.result.is_some() {
            close(depth, 0.3, 0.01);
            assert_eq!(feed, 0.1);
        } else {
            assert!(depth <= 2.0 + 1e-9 && feed == 0.2);
        }
    }
}

#[test]
fn handling_times_are_the_users_own() {
    let times =
        "handling: (clamp: 2, tool_change: 0, measure: 0), goal: (change_time: 0, reset_time: 0)";
    close(
        number(&gearbox_with(times).json["time"]["handling"]),
        4.0 * 2.0,
        1e-12,
    );
}

#[test]
fn a_step_that_is_left_as_the_bar_is_not_cut() {
    let steps =
        r#"(length: 120, size: "bar"), (length: 40, size: "25h9"), (length: 6, size: "20")"#;
    let source = format!(
        r#"(version: 2, part: (material: "steel-45", stock: (diameter: 30), steps: [{steps}]), machine: (name: "16K20"))"#
    );
    assert_made(&Planned::of(&source, &[]));
    assert_made(&Planned::of(&source, &[("bar", "30")]));
}

#[test]
fn the_lesson_on_order_is_true() {
    let source = include_str!("../../../../assets/examples/lesson-order.ron");
    assert!(Planned::of(source, &[]).says("joint"));
    assert!(
        !Planned::of(
            source,
            &[("holding: Chuck", "holding: Chuck, order: RoughFirst")]
        )
        .is_feasible()
    );
}

#[test]
fn a_cut_that_is_opened_as_a_pass_is_the_same_cut_and_leaves_the_route_alone() {
    let examples = EXAMPLES.map(Planned::example);
    let on_a_bench = Planned::new(fault("stainless-on-bench", &[]));
    let seeded = RANDOM.iter().filter(|planned| planned.is_feasible());
    for planned in examples.iter().chain([&on_a_bench]).chain(seeded) {
        for (_, cut) in planned.route().cuts() {
            let Some(turning) = cut.turning() else {
                continue;
            };
            let job = turning.as_pass_of(&planned.job);
            let analysis = match job.by_plan {
                Some(_) => Analysis::with_advice(&job).unwrap(),
                None => analyse(&job),
            };
            assert_ne!(
                analysis.verdict(),
                Verdict::Bad,
                "{:?} in {job:?}",
                analysis.findings
            );
            assert!(analysis.run.cutting_time() >= cut.cutting - 1e-9);
        }
    }
    for planned in examples {
        let (_, cut) = planned
            .route()
            .cuts()
            .find(|(_, cut)| cut.turning().is_some())
            .unwrap();
        assert_eq!(
            Planned::new(cut.turning().unwrap().as_pass_of(&planned.job)).json,
            planned.json
        );
    }
}

#[test]
fn a_chamfer_is_ordered_at_its_drawn_size() {
    let planned = Planned::of_steps(
        r#"(length: 40, size: "30h11", chamfer: 0.25), (length: 40, size: "36")"#,
        "",
    );
    let chamfer = planned.cuts().find(|cut| cut["kind"] == "chamfer").unwrap();
    assert!(
        chamfer["words"].as_str().unwrap().contains("0.25×45°"),
        "{chamfer}"
    );
}

#[test]
fn a_kept_speed_is_run_in_the_range_that_has_it_or_is_said_to_be_lacking() {
    let rpms = |planned: &Planned| -> Vec<f64> {
        let turning = planned.cuts().filter(|cut| cut.get("strategy").is_some());
        turning.map(|cut| number(&cut["moves"][0]["rpm"])).collect()
    };
    let kept = Planned::new(fault("kept-speed", &[]));
    assert_made(&kept);
    assert!(rpms(&kept).iter().all(|rpm| *rpm == 60.0) && !kept.says("speed-not-kept"));
    let on_a_gearbox = Planned::new(fault("kept-speed", &[("16A20F3", "16K20")]));
    assert!(
        rpms(&on_a_gearbox).iter().all(|rpm| *rpm == 63.0) && on_a_gearbox.says("speed-not-kept")
    );
}

#[test]
fn a_cone_is_entered_behind_a_shoulder_as_high_as_a_pass_may_be() {
    let planned = Planned::new(fault("taper-behind-shoulder", &[]));
    assert_made(&planned);
    assert!(planned.says("bevels-shoulder") && planned.json["verdict"] == "risky");
    let higher = Planned::new(fault("taper-behind-shoulder", &[("\"31\"", "\"33\"")]));
    // From the other end the cone rises out of a neck, which a blade opens.
    assert_made(&higher);
    assert!(higher.cuts().any(|cut| cut["kind"] == "groove"));
    let steep = Planned::of_steps(
        r#"(length: 40, size: "40"), (length: 20, size: "36", size_to: "26"), (length: 40, size: "40")"#,
        "",
    );
    assert_eq!(
        steep.operation.route.unwrap_err().reason,
        Reason::ConeOutOfReach
    );
}

#[test]
fn a_cancelled_search_says_so() {
    let cancel = Cancel::default();
    cancel.stop();
    let operation = Operation::new(&Planned::example("pin").job, &cancel).unwrap();
    assert_eq!(operation.route.unwrap_err().reason, Reason::Cancelled);
}

#[test]
fn a_tolerance_that_is_typed_for_an_opened_cut_leaves_the_drawing_alone() {
    let bare_size = |planned: &Planned| number(&planned.json["steps"][2]["least"]);
    // Ø45 h14, and Ø45 h12 where a stored job's goal says so.
    for (goal, least) in [("goal: ()", 44.38), ("goal: (grade: \"h12\")", 44.75)] {
        let planned = gearbox_with(goal);
        assert_eq!(bare_size(&planned), least);
        let mut job = planned.route().pass_of(6).unwrap().as_pass_of(&planned.job);
        job.goal.get_or_insert_default().grade = Some("h6".into());
        assert_eq!(Planned::new(job).json, planned.json);
    }
}
