//! Parts on which a route easily breaks a rule of the shop, each with what a technologist would want.

use super::drawings::{Dice, RANDOM};
use super::replay::replay;
use super::shop_rules::broken_with_a_warning;
use super::{Planned, list, number};
use crate::files::job_file;
use crate::mechanics::job::cutters::ordinary_tools;
use crate::mechanics::job::typed::{Job, Machine, TypedTool};
use crate::mechanics::job::typed_route::{CutKind, Line, SetUp};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::write_back::spelt_out;
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::tests::close;
use crate::mechanics::tests::faults::fault;
use rayon::prelude::*;
use serde_json::Value;
use std::f64::consts::PI;

/// It has a route, which makes the part and keeps the rules.
#[track_caller]
fn planned(name: &str, edits: &[(&str, &str)]) -> Planned {
    let planned = Planned::new(fault(name, edits));
    assert!(planned.is_feasible(), "{}", planned.json["findings"]);
    replay(&planned).unwrap();
    broken_with_a_warning(&planned).unwrap();
    planned
}

fn planned_with(name: &str, more: &str) -> Planned {
    Planned::new(fault(name, &[("machine:", &format!("{more}, machine:"))]))
}

/// The planner's route with one change.
fn edited(planned: &Planned, edit: impl FnOnce(&mut Vec<SetUp>)) -> Planned {
    let mut route = spelt_out(planned.route());
    edit(&mut route);
    planned.with_route(route)
}

fn lines(route: &mut [SetUp]) -> impl Iterator<Item = &mut Line> {
    route.iter_mut().flat_map(|set_up| &mut set_up.cuts)
}

fn severity<'a>(planned: &'a Planned, code: &str) -> Option<&'a str> {
    let findings = list(&planned.json["findings"]);
    findings.iter().find(|one| one["code"] == code)?["severity"].as_str()
}

fn of_kind<'a>(planned: &'a Planned, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    planned.cuts().filter(move |cut| cut["kind"] == kind)
}

fn process(planned: &Planned) -> String {
    let stages = list(&planned.json["process"]).iter();
    Vec::from_iter(stages.map(|stage| stage["kind"].as_str().unwrap())).join(" ")
}

fn has_a_rest(cut: &Value) -> bool {
    cut.get("steady_rests")
        .or(cut.get("follower_rest"))
        .is_some()
}

#[test]
fn the_speed_under_a_rest_is_limited_whatever_diameter_is_cut() {
    assert_eq!(
        process(&planned("rest-speed", &[])),
        "saw centre turn inspect"
    );
    let rested = planned_with("rest-speed", "locks: (rest: Steady)");
    broken_with_a_warning(&rested).unwrap();
    let is_the_last_end =
        |line: &&mut Line| line.kind == CutKind::Finish && line.steady_rest.is_some();
    let at = |planned: &Planned, rpm: f64| {
        edited(planned, |route| {
            lines(route).filter(is_the_last_end).last().unwrap().rpm = Some(rpm)
        })
    };
    // On Ø80, 120 m/min is 477 rpm, and 250 is 995.
    assert_eq!(severity(&at(&rested, 400.0), "rest-speed"), None);
    assert_eq!(severity(&at(&rested, 630.0), "rest-speed"), Some("warning"));
    assert_eq!(severity(&at(&rested, 1600.0), "rest-speed"), Some("error"));
    let on_rollers = planned_with(
        "rest-speed",
        "locks: (rest: Steady), rules: (rest_jaws: Rollers)",
    );
    assert_eq!(severity(&at(&on_rollers, 800.0), "rest-speed"), None);
    assert!(on_rollers.route().piece_time() < rested.route().piece_time());
}

#[test]
fn a_rest_has_a_range() {
    let thick = planned("rest-too-big", &[]);
    assert!(!thick.cuts().any(has_a_rest));
    let typed = edited(&thick, |route| route[1].cuts[0].steady_rest = Some(600.0));
    assert_eq!(severity(&typed, "too-thick-for-rest"), Some("error"));
    let thin = planned("follower-too-small", &[]);
    assert_eq!(severity(&thin, "needs-small-jaws"), Some("warning"));
    let small_jaws = planned_with(
        "follower-too-small",
        "rules: (steady_least: 5, follower_least: 5)",
    );
    assert_eq!(small_jaws.json["verdict"], "good");
}

#[test]
fn a_steady_rest_needs_a_seat_that_is_under_the_skin() {
    let rested = planned_with("finish-before-rough", "locks: (rest: Steady)");
    // GOST 2590 lets Ø65 be 1.1 under, and 830 mm of it bow by 1.66.
    let seat = number(&of_kind(&rested, "rest-seat").last().unwrap()["moves"][0]["diameter"]);
    assert!(
        (65.0 - 1.1 - 2.0 * 1.66 - 0.3..=65.0 - 1.1 - 2.0 * 1.64).contains(&seat),
        "{seat}"
    );
    let keeping = |passes: usize| {
        edited(&rested, |route| {
            let count = route[0]
                .cuts
                .iter()
                .filter(|line| line.kind == CutKind::RestSeat)
                .count();
            route[0].cuts.drain(passes..count);
        })
    };
    assert_eq!(severity(&keeping(1), "shallow-seat"), Some("warning"));
    assert_eq!(severity(&keeping(0), "rest-on-skin"), Some("warning"));
}

#[test]
fn the_ends_of_a_rod_have_a_rest_or_the_spindle() {
    let rod = planned("no-rest-still-good", &[]);
    assert_eq!(rod.json["verdict"], "good");
    let between_centres = edited(&rod, |route| {
        let last = route.last_mut().unwrap();
        (last.scheme, last.held_to) = (crate::mechanics::shop::holding::Scheme::Centres, None);
    });
    assert_eq!(severity(&between_centres, "rest-due"), Some("warning"));
}

#[test]
fn a_slender_shaft_is_roughed_all_over_before_a_fit_is_finished() {
    let shaft = planned("finish-before-rough", &[]);
    let kinds: Vec<&Value> = shaft.cuts().map(|cut| &cut["kind"]).collect();
    let first_finish = kinds.iter().position(|kind| *kind == "finish").unwrap();
    assert!(kinds[first_finish..].iter().all(|kind| *kind == "finish"));
    assert!(process(&shaft).contains("turn turn"));
    let too_early = edited(&shaft, |route| route.swap(1, 2));
    assert_eq!(severity(&too_early, "finished-too-early"), Some("warning"));
}

#[test]
fn a_tool_that_has_been_through_the_skin_finishes_no_fine_fit() {
    let shaft = Planned::of_steps(
        r#"(length: 30, size: "45"), (length: 40, size: "40h8")"#,
        "",
    );
    assert_eq!(shaft.json["verdict"], "good");
    let one_tool = |route: &mut Vec<SetUp>| {
        for line in lines(route).filter(|line| line.kind.is_turning()) {
            line.tool = Some(1);
        }
    };
    assert_eq!(
        severity(&edited(&shaft, one_tool), "dulled-tool"),
        Some("warning")
    );
}

#[test]
fn a_bar_with_only_its_ends_turned_goes_through_the_spindle() {
    let bar = planned("bar-ends-only", &[]);
    let schemes: Vec<&Value> = bar
        .set_ups()
        .iter()
        .map(|set_up| &set_up["scheme"])
        .collect();
    assert_eq!(schemes, ["chuck", "chuck"]);
    assert!(
        bar.json["verdict"] == "good" && !bar.cuts().any(has_a_rest) && bar.says("behind-spindle")
    );
}

#[test]
fn the_allowance_for_grinding_grows_with_length_and_hardening_and_can_be_typed() {
    let turned_to = |edits: &[(&str, &str)]| {
        let part =
            crate::mechanics::job::part::Part::new(&fault("long-ground-rod", edits)).unwrap();
        part.steps[1].turned.as_ref().unwrap().size.nominal
    };
    assert_eq!(
        number(&planned("long-ground-rod", &[]).json["steps"][1]["turned_greatest"]),
        20.5
    );
    let hardened = ("ra: 6.3", "ra: 6.3, heat_treatment: (hardness_hrc: 50)");
    assert_eq!(turned_to(&[("900", "400")]), 20.3);
    assert_eq!(turned_to(&[("900", "1200")]), 20.6);
    assert_eq!(turned_to(&[hardened]), 20.6);
    assert_eq!(turned_to(&[hardened, ("900", "150")]), 20.45);
    assert_eq!(
        turned_to(&[("ra: 6.3", "ra: 6.3, grind_allowance: 0.8")]),
        20.8
    );
    assert_eq!(
        turned_to(&[
            ("ra: 6.3", "ra: 6.3, grind_allowance: 0.8"),
            ("ra: 0.4", "ra: 0.4, grind_allowance: 0.25")
        ]),
        20.25
    );
}

#[test]
fn a_ground_part_has_two_centre_holes_unless_it_is_centreless() {
    let ground = planned("ground-one-centre", &[]);
    assert_eq!(of_kind(&ground, "centre").count(), 2);
    let short = ("length: 200", "length: 50");
    assert_eq!(
        of_kind(&planned("ground-one-centre", &[short]), "centre").count(),
        2
    );
    let centreless = Planned::new(fault(
        "ground-one-centre",
        &[short, ("ra: 6.3", "ra: 6.3, centreless: true")],
    ));
    assert_eq!(of_kind(&centreless, "centre").count(), 0);
    let unmarked = Planned::new(fault("ground-one-centre", &[short]))
        .with_route(spelt_out(centreless.route()));
    assert_eq!(severity(&unmarked, "no-grinding-centre"), Some("warning"));
}

#[test]
fn a_ground_cone_keeps_its_angle() {
    let morse = planned("morse-angle", &[]);
    let turned = morse.operation.part.steps[0].turned.as_ref().unwrap();
    close(
        turned.size_to.as_ref().unwrap().aim() - turned.size.aim(),
        31.267 - 25.94,
        1e-9,
    );
    assert_eq!(of_kind(&morse, "centre").count(), 2);
}

#[test]
fn the_final_hardness_is_not_the_blanks() {
    let hard = Planned::new(fault("final-hardness", &[]));
    assert_eq!(severity(&hard, "hard-blank"), Some("warning"));
    let hardened = ("hardness_hrc: 48", "heat_treatment: (hardness_hrc: 48)");
    let soft = planned("final-hardness", &[hardened, ("30k6\", ra: 0.8", "30h9\"")]);
    assert!(soft.json["verdict"] == "good" && soft.json["steps"][0]["ground"] == true);
    assert_eq!(process(&soft), "saw turn heat-treat grind inspect");
    assert!(soft.route().piece_time() < hard.route().piece_time() / 4.0);
}

#[test]
fn what_follows_a_heat_treatment_is_cut_in_the_harder_metal() {
    let treated = (
        "hardness_hrc: 48",
        "heat_treatment: (hardness: 340, after_roughing: true)",
    );
    let shaft = Planned::new(fault(
        "final-hardness",
        &[treated, ("quenched and tempered", "annealed")],
    ));
    assert_eq!(process(&shaft), "saw turn heat-treat turn grind inspect");
    for (_, cut) in shaft.route().cuts() {
        let Some(along) = cut.turning() else { continue };
        let hardness = if cut.kind == CutKind::Finish {
            340.0
        } else {
            200.0
        };
        assert_eq!(along.turning.system.metal.material.hardness, hardness);
        let as_a_pass = along.as_pass_of(&shaft.job).shaft.unwrap();
        assert_eq!(as_a_pass.hardness.unwrap_or(200.0), hardness);
    }
}

#[test]
fn turning_it6_is_risky_until_the_lathe_is_calibrated() {
    let seat = planned("nine-micron-seat", &[]);
    assert!(seat.json["verdict"] == "risky" && seat.says("too-fine-to-turn"));
    assert_eq!(
        planned_with("nine-micron-seat", "forces: (scale: 1.1)").json["verdict"],
        "good"
    );
}

#[test]
fn small_and_necked_parts_get_their_route() {
    let grooved = planned("circlip-groove", &[]);
    assert!(grooved.json["verdict"] == "good" && process(&grooved) == "turn inspect");
    let pin = planned("small-pin", &[]);
    assert!(pin.set_ups().len() == 1 && pin.set_ups()[0]["scheme"] == "chuck");
    assert_eq!(pin.json["verdict"], "good");
    // Its length is no whole number of the slices that a route is replayed in.
    let necked = Planned::new(fault("necked-rod", &[]));
    assert_eq!(necked.json["verdict"], "good");
}

#[test]
fn what_the_lathe_cannot_make_is_left_for_polishing_or_grinding() {
    let smooth = Planned::of_steps(r#"(length: 25, size: "12h9", ra: 1.6)"#, "");
    let step = &smooth.json["steps"][0];
    assert!(step["polished"] == true && smooth.json["verdict"] == "good");
    assert_eq!(
        ["turned_least", "turned_greatest"].map(|name| number(&step[name])),
        [11.987, 12.03]
    );
    let no_rests = "tooling: (steady_rest: false, follower_rest: false)";
    let long = Planned::of_steps(r#"(length: 600, size: "20h8")"#, no_rests);
    assert!(long.json["steps"][0]["ground"] == true && long.json["verdict"] == "risky");
    assert_eq!(severity(&long, "must-be-ground"), Some("warning"));
    for planned in [smooth, long] {
        replay(&planned).unwrap();
        assert_eq!(
            edited(&planned, |_| {}).json["steps"],
            planned.json["steps"]
        );
    }
}

#[test]
fn a_light_lathe_cuts_lightly_and_parts_slowly() {
    let part = Planned::new(fault("stainless-on-bench", &[]));
    let depths = part
        .route()
        .cuts()
        .filter_map(|(_, cut)| Some(cut.turning()?.turning.allowance.deepest()));
    assert!(depths.fold(0.0, f64::max) <= 1.5);
    let parting = &of_kind(&part, "part-off").next().unwrap()["moves"][0];
    assert!(number(&parting["rpm"]) <= 250.0 && severity(&part, "slow-blade") == Some("note"));
    assert!(PI * 12.0 * number(&parting["rpm"]) / 1000.0 < 10.0);
    let hurried = edited(&part, |route| {
        lines(route).last().unwrap().rpm = Some(1000.0)
    });
    assert_eq!(severity(&hurried, "slow-blade"), Some("warning"));
}

#[test]
fn a_hand_roughs_a_cone_to_a_shoulder_and_a_control_in_stairs() {
    let by_hand = planned("cone-staircase", &[]);
    assert!(of_kind(&by_hand, "rough").all(|cut| list(&cut["moves"]).len() <= 2));
    let of_the_cone = of_kind(&by_hand, "finish").filter(|cut| cut["step"] == 2);
    assert!((2..=4).contains(&of_the_cone.count()) && by_hand.json["verdict"] == "good");
    let by_program = planned("cone-staircase", &[("16K20", "16K20F3")]);
    let mut stairs = spelt_out(by_program.route());
    for line in lines(&mut stairs) {
        (line.feed, line.rpm) = (None, None);
    }
    assert_eq!(
        severity(&by_hand.with_route(stairs), "many-diameters"),
        Some("warning")
    );
}

#[test]
fn a_shaft_that_is_longer_than_the_carriages_travel_is_cut_from_both_ends() {
    assert_eq!(
        severity(&planned("beyond-travel", &[]), "beyond-travel"),
        Some("warning")
    );
}

#[test]
fn a_refusal_names_the_step_the_cut_and_the_limit() {
    let refused = Planned::of_steps(
        r#"(length: 30, size: "40"), (length: 40, size: "30h9", ra: 1.6)"#,
        "locks: (finish_feed: 0.4)",
    );
    let finding = &refused.json["findings"][0];
    assert!(
        finding["code"] == "no-route" && finding["cut"] == "finish" && finding["step"].is_number()
    );
    assert!(
        finding["message"]
            .as_str()
            .unwrap()
            .contains("roughness limit"),
        "{finding}"
    );
}

/// Each value of a gearbox is kept with a chance of two in three. A stepless drive keeps its upper part.
fn thinned(drive: &Drive, dice: &mut Dice) -> Drive {
    match drive {
        Drive::Steps(steps) => {
            let mut kept = steps.clone();
            kept.retain(|step| *step == steps[steps.len() / 2] || !dice.one_in(3));
            Drive::Steps(kept)
        }
        Drive::Stepless { min, max } => Drive::Stepless {
            min: 6.0 * min,
            max: 0.7 * max,
        },
    }
}

/// The job in a poorer shop: with fewer feeds, fewer speeds, fewer tools, or no rests.
fn poorer(planned: &Planned, dice: &mut Dice) -> Job {
    let (mut job, mut lathe) = (planned.job.clone(), planned.operation.shop.lathe().clone());
    match dice.between(0, 3) {
        0 => lathe.feed = thinned(&lathe.feed, dice),
        1 => (lathe.spindle, lathe.spindle_ranges) = (thinned(&lathe.spindle, dice), Vec::new()),
        2 => {
            let mut tools: Vec<TypedTool> = ordinary_tools(planned.operation.part.bar, &[]);
            tools.remove(dice.between(0, 3) as usize);
            job.tooling.tools = tools;
        }
        _ => (job.tooling.steady_rest, job.tooling.follower_rest) = (Some(false), Some(false)),
    }
    job.machine = Some(Machine::named(&lathe.name.clone(), Some(lathe)));
    job
}

/// The job in a richer shop: with a feed or a speed between each two, one more tool, or both rests.
fn richer(job: &Job, operation: &Operation, dice: &mut Dice) -> Job {
    let finer = |drive: &Drive| match drive {
        Drive::Steps(steps) => {
            let between = steps.array_windows().map(|[a, b]| (a + b) / 2.0);
            let mut all: Vec<f64> = between
                .chain(steps.clone())
                .chain([0.6 * steps[0]])
                .collect();
            all.sort_by(f64::total_cmp);
            Drive::Steps(all)
        }
        Drive::Stepless { min, max } => Drive::Stepless {
            min: min / 2.0,
            max: 1.2 * max,
        },
    };
    let (mut job, mut lathe) = (job.clone(), operation.shop.lathe().clone());
    match dice.between(0, 3) {
        0 => lathe.feed = finer(&lathe.feed),
        1 => lathe.spindle = finer(&lathe.spindle),
        2 => {
            if job.tooling.tools.is_empty() {
                job.tooling.tools = ordinary_tools(operation.part.bar, &[]);
            }
            let tool = format!(
                "(version: 2, tool: (approach: {}, trailing: 10, nose_radius: 1.6))",
                dice.pick(&[60, 75, 93])
            );
            job.tooling
                .tools
                .insert(0, job_file::parse(tool.as_bytes()).unwrap().tool.unwrap());
        }
        _ => (job.tooling.steady_rest, job.tooling.follower_rest) = (None, None),
    }
    job.machine = Some(Machine::named(&lathe.name.clone(), Some(lathe)));
    job
}

/// A drawing with a route keeps it in a richer shop, and one with none gets none in a poorer.
#[test]
fn another_feed_speed_tool_or_rest_never_removes_a_route() {
    let has_a_route = |job: &Job| {
        Operation::new(job, &Cancel::default())
            .unwrap()
            .sound_route()
            .is_some()
    };
    let necked = Planned::new(fault("necked-rod", &[]));
    let all: Vec<(u64, &Planned)> = (0..).zip(RANDOM.iter().chain([&necked])).collect();
    let compared = |&(seed, planned): &(u64, &Planned)| {
        let mut dice = Dice::new(seed);
        if planned.is_feasible() {
            let job = richer(&planned.job, &planned.operation, &mut dice);
            return (!has_a_route(&job)).then_some(seed);
        }
        (0..4)
            .any(|_| has_a_route(&poorer(planned, &mut dice)))
            .then_some(seed)
    };
    assert_eq!(
        all.par_iter().filter_map(compared).collect::<Vec<_>>(),
        [0; 0]
    );
}
