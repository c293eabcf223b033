//! Jobs on which a verdict or a plan is easily wrong, each with what a turner would say of it.

use super::random_plans::assert_sound;
use super::*;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Kind, Severity, Verdict};
use crate::mechanics::pass::itinerary::{Itinerary, Leg, RestChange, Stop};
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::vibration::Stability;

/// A job of `tests/faults`.
pub(crate) fn fault(name: &str, edits: &[(&str, &str)]) -> Job {
    let path = format!("{}/tests/faults/{name}.ron", env!("CARGO_MANIFEST_DIR"));
    job(&std::fs::read_to_string(path).unwrap(), edits)
}

fn judged(name: &str) -> Analysis {
    Analysis::with_advice(&fault(name, &[])).unwrap()
}

/// Has a plan, and every plan passes the independent check.
#[track_caller]
fn planned(job: &Job) -> Planning {
    let planning = plan(job);
    assert!(planning.recommended.is_some(), "{:?}", planning.findings);
    for plan in feasible(&planning) {
        assert_sound(&planning.turning, plan);
    }
    planning
}

fn stops(plan: &Plan) -> Vec<Vec<Stop>> {
    let stop = |leg: &Leg| match leg {
        Leg::Stop { stop, .. } => Some(*stop),
        _ => None,
    };
    let passes = Itinerary::new(&plan.runs).passes;
    passes
        .iter()
        .map(|legs| legs.iter().filter_map(stop).collect())
        .collect()
}

#[test]
fn a_gearbox_shaft_must_be_turned_end_for_end() {
    let job = fault("gearbox-shaft", &[]);
    let planning = plan(&job);
    assert_eq!(planning.plan(None).err(), Some(Obstacle::BehindShoulder));
    let advice = find(&planning.findings, "behind-shoulder")
        .unwrap()
        .advice
        .unwrap();
    assert_eq!(advice, Advice::EndForEnd { z: 100.0 });
    let set_ups = advice.applied_to(&job, &planning.turning);
    assert_eq!(set_ups.len(), 2);
    for set_up in &set_ups {
        assert!(feasible(&planned(set_up)).all(|plan| plan.runs.len() >= 3));
    }
}

#[test]
fn a_deep_cut_takes_several_passes() {
    // 11.1 mm with a tool that takes 5.
    assert!(feasible(&planned(&fault("deep-cut", &[]))).all(|plan| plan.runs.len() >= 3));
    let in_one = plan(&fault("deep-cut", &[("max_passes: 10", "max_passes: 1")]));
    assert_eq!(in_one.plan(None).err(), Some(Obstacle::ToolDepth));
}

#[test]
fn a_skim_does_not_cut_a_thread() {
    planned(&fault("skim-cuts-thread", &[]));
    // Where the tool would take any feed, the mark still limits it.
    let stout = ("nose_radius: 0.4", "nose_radius: 0.4, max_feed: 3");
    planned(&fault("skim-cuts-thread", &[stout]));
    let typed = analyse(&fault(
        "skim-cuts-thread",
        &[stout, ("feed: 0.1", "feed: 2.8")],
    ));
    assert!(find(&typed.findings, "feed-mark").unwrap().is_error());
}

#[test]
fn a_follower_rest_cannot_pass_a_collar() {
    let planning = plan(&fault("follower-collar", &[]));
    assert_eq!(planning.plan(None).err(), Some(Obstacle::FollowerRest));
    assert_eq!(judged("follower-collar").verdict(), Verdict::Bad);
}

#[test]
fn a_follower_rest_is_set_on_each_pass() {
    for plan in feasible(&planned(&fault("follower-two-passes", &[]))) {
        let roughed = plan.runs[0].nominal(0);
        let set_for = |diameter| vec![Stop::SetFollower { diameter }, Stop::OpenFollower];
        assert_eq!(stops(plan), [set_for(roughed), set_for(24.0)]);
    }
}

#[test]
fn a_tall_shoulder_needs_a_square_tool() {
    let shoulder = find(&judged("shoulder").findings, "shoulder").unwrap();
    assert_eq!(
        shoulder.kind,
        Kind::Shoulder {
            height: 21.0,
            greatest: 5.0
        }
    );
    assert!(shoulder.is_error());
    assert_eq!(shoulder.advice, Some(Advice::SquareTool));
    assert_eq!(
        plan(&fault("shoulder", &[])).plan(None).err(),
        Some(Obstacle::Shoulder)
    );
    planned(&fault(
        "shoulder",
        &[("cut:", "tool: (approach: 90), cut:")],
    ));
}

#[test]
fn a_tube_is_not_dialled_into_its_bore() {
    assert!(
        find(&judged("tube-wall").findings, "wall-cut-through")
            .unwrap()
            .is_error()
    );
    let in_the_chuck = plan(&fault("tube-wall", &[("ChuckAndCentre", "Chuck")]));
    assert_eq!(in_the_chuck.plan(None).err(), Some(Obstacle::Wall));
}

#[test]
fn an_h9_size_lies_below_its_nominal() {
    for plan in feasible(&planned(&fault("h9-oversize", &[]))) {
        let finishing = plan.finishing();
        let diameters = finishing.diameters(&finishing.profile.sections[0]);
        assert!(
            53.926 <= diameters.min && diameters.max <= 54.0,
            "{diameters:?}"
        );
    }
}

#[test]
fn a_loop_is_judged_between_its_stations() {
    let looped = judged("loop-coarse-step");
    assert_eq!(looped.verdict(), Verdict::Bad);
    let constant = analyse(&fault("loop-coarse-step", &[("FeedLoop", "Constant")]));
    close(constant.undialled.form_error(), 0.58, 0.02);
    close(looped.undialled.form_error(), 0.58, 0.02);
}

#[test]
fn the_power_is_that_of_the_cut_as_dialled() {
    let power = find(&judged("dialled-power").findings, "power").unwrap();
    let Kind::Power { needed, available } = power.kind else {
        unreachable!()
    };
    close(needed / available, 1.06, 0.005);
}

#[test]
fn a_cnc_lathe_borrows_its_sisters_limits() {
    let findings = judged("cnc-torque").findings;
    let (torque, force) = (
        find(&findings, "torque").unwrap(),
        find(&findings, "feed-force").unwrap(),
    );
    assert!(torque.is_error() && force.is_error());
    assert!(matches!(
        torque.kind,
        Kind::Torque {
            allowed: 1000.0,
            estimated: true,
            ..
        }
    ));
    assert!(matches!(
        force.kind,
        Kind::FeedForce {
            allowed: 5884.0,
            estimated: true,
            ..
        }
    ));
}

#[test]
fn a_chattering_bar_is_no_good_part() {
    let analysis = judged("chattering-bar");
    assert_eq!(
        (analysis.verdict(), analysis.findings[0].kind.code()),
        (Verdict::Risky, "chatter")
    );
    let forbidden = plan(&fault("chattering-bar-forbidden", &[]));
    assert_eq!(forbidden.plan(None).err(), Some(Obstacle::Chatter));
}

#[test]
fn a_rest_in_the_cut_is_moved_behind_the_tool() {
    let typed = judged("rest-in-cut");
    assert_eq!(
        find(&typed.findings, "rest-in-the-way").unwrap().severity(),
        Severity::Warning
    );
    assert!(typed.cutting.beam.supports.stops().is_empty());
    for plan in feasible(&planned(&fault("rest-in-cut", &[]))) {
        assert!(
            matches!(stops(plan)[0][..], [Stop::MoveRest(RestChange { from: 400.0, to })] if to > 420.0)
        );
        close(plan.time, plan.cutting_time() + 3.0, 1e-12);
    }
}

#[test]
fn no_plan_outlasts_its_edge() {
    assert!(plan(&fault("edge-wears-out", &[])).recommended.is_none());
    // A plain bar, where nothing else stands in the way.
    let at_speed = |speed: &str| {
        let goal = (
            "tool:",
            "goal: (form_tolerance: 0.5, keep_speed: true), tool:",
        );
        job(
            BARE,
            &[
                ("length: 300, diameter: 50", "length: 1200, diameter: 150"),
                ("speed: 100", speed),
                goal,
            ],
        )
    };
    assert_eq!(
        plan(&at_speed("speed: 590")).plan(None).err(),
        Some(Obstacle::EdgeWearsOut)
    );
    planned(&at_speed("speed: 380"));
}

#[test]
fn a_skim_beside_a_deep_cut_has_its_own_number_of_passes() {
    for plan in feasible(&planned(&fault("skim-beside-deep", &[]))) {
        let passes_on = |section| {
            plan.runs
                .iter()
                .filter(|run| run.pass.allowance().is_cut(section))
                .count()
        };
        assert!(passes_on(0) == 1 && passes_on(1) > 1);
    }
}

#[test]
fn a_lathe_with_no_control_gets_a_few_settings() {
    for tolerance in ["0.025", "0.015"] {
        let planning = planned(&fault("manual-stepless", &[("0.025", tolerance)]));
        assert!(feasible(&planning).all(|plan| plan.finishing().moves.len() <= 3));
    }
}

#[test]
fn no_rest_is_advised_on_a_wire() {
    let is_a_support = |advice| {
        matches!(
            advice,
            Advice::SteadyRest { .. } | Advice::FollowerRest | Advice::ChuckAndCentre
        )
    };
    assert!(
        !judged("wire")
            .findings
            .iter()
            .filter_map(|finding| finding.advice)
            .any(is_a_support)
    );
    let stability = Stability::new(&fault("wire", &[])).unwrap();
    assert!(
        !stability
            .remedies
            .iter()
            .any(|remedy| is_a_support(remedy.help.advice))
    );
}

#[test]
fn a_small_pin_is_close_to_the_centre() {
    assert!(find(&judged("approach-at-centre").findings, "centre-close").is_some());
    let planning = planned(&fault("approach-at-centre", &[("3.2", "6.3")]));
    assert!(feasible(&planning).all(|plan| find(&plan.findings, "centre-close").is_some()));
}

#[test]
fn a_bore_that_cannot_be_made_says_so() {
    let predict =
        |edits| Prediction::new(&fault("boring-impossible", edits), &Cancel::default()).unwrap();
    let codes: Vec<&str> = predict(&[])
        .findings
        .iter()
        .map(|finding| finding.code())
        .collect();
    assert_eq!(codes, ["speed-above-machine", "bar-too-large"]);
    let rougher = predict(&[("feed: 0.1", "feed: 0.155")]);
    assert!((2.0..2.4).contains(&rougher.draws.mean));
    assert_eq!(rougher.standard_ra, Some(3.2));
}

#[test]
fn roughing_makes_no_shoulder_that_the_tool_cannot_take() {
    let steps =
        [44, 36, 28].map(|finished| format!("(length: 70, diameter: 50, finished: {finished})"));
    let sections = format!("(length: 30, diameter: 50, depth: 0), {}", steps.join(", "));
    let goal = "goal: (grade: \"h10\", max_ra: 6.3, max_passes: 5), tool:";
    planned(&job(
        BARE,
        &[("(length: 300, diameter: 50)", &sections), ("tool:", goal)],
    ));
}

#[test]
fn marks_as_high_as_the_tolerance_are_a_risk() {
    let verdict = |goal: &str| {
        let goal =
            format!("goal: (grade: \"h6\", max_passes: 2, {goal}), forces: (scale: 1), tool:");
        let planning = planned(&job(
            BARE,
            &[("length: 300", "length: 150"), ("tool:", &goal)],
        ));
        planning.plan(None).unwrap().verdict()
    };
    assert_eq!(
        [verdict(""), verdict("max_ra: 1.6")],
        [Verdict::Risky, Verdict::Good]
    );
}

#[test]
fn a_bar_behind_the_spindle_must_pass_through_it() {
    let wide = find(&judged("bar-wider-than-bore").findings, "wider-than-bore").unwrap();
    assert!(wide.is_error());
    let on_a_larger_lathe = fault(
        "bar-wider-than-bore",
        &[("Generic bench", "Generic toolroom")],
    );
    assert_eq!(
        find(&analyse(&on_a_larger_lathe).findings, "wider-than-bore"),
        None
    );
}

#[test]
fn where_no_speed_suits_high_speed_steel_the_advice_is_carbide() {
    for (rpm, against) in [("rpm: 400", "roughness"), ("rpm: 580", "tool-life")] {
        let job = fault("hss-advice-loop", &[("rpm: 400", rpm)]);
        let findings = Analysis::with_advice(&job).unwrap().findings;
        let advice = find(&findings, against).unwrap().advice;
        assert_eq!(advice, Some(Advice::Carbide { rpm: 580.0 }));
    }
}
