//! What a job of each format version takes for what it leaves out, and the plans that follow.

use super::*;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::typed::Law;
use crate::mechanics::pass::finding::{Kind, Verdict};
use crate::mechanics::plan::obstacle::Obstacle;

#[test]
fn each_version_has_its_five_defaults() {
    let five = |Turning { system, goal, .. }| {
        (
            system.forces.chosen,
            goal.reserve,
            goal.hold_size,
            goal.max_passes > 1,
            goal.quiet,
        )
    };
    assert_eq!(
        five(bare(&[])),
        (Law::Handbook, 0.0, false, false, Quiet::AtLeast(0.0))
    );
    assert_eq!(
        five(bare(&[VERSION_2])),
        (Law::Edge, 50.0, true, true, Quiet::AsCanBe)
    );

    let mut old = job(BARE, &[]);
    assert!(old.has_old_defaults());
    old.take_new_defaults();
    assert!(!old.has_old_defaults());
    assert_eq!(five(Turning::new(&old).unwrap()), five(bare(&[VERSION_2])));
}

#[test]
fn a_new_field_is_taken_in_an_old_file() {
    let old = bare(&[(
        "tool:",
        "forces: (law: Edge), goal: (force_reserve: 20), tool:",
    )]);
    assert_eq!(
        (
            old.system.forces.chosen,
            old.goal.reserve,
            old.goal.hold_size
        ),
        (Law::Edge, 20.0, false)
    );
}

#[test]
fn the_users_own_figures_choose_the_handbooks_law_and_a_scale_the_smaller_reserve() {
    let law = |edit| bare(&[VERSION_2, edit]).system.forces.chosen;
    assert_eq!(
        law(("tool:", "forces: (axial: (k_phi: 1)), tool:")),
        Law::Handbook
    );
    let fitted = r#""m", own_material: (name: "m", group: Steel, modulus: 2e5, density: 7800,
        strength: 600, hardness: 200, radial: (c: 240, x: 0.9, y: 0.6, n: -0.3))"#;
    assert_eq!(law(("\"steel-45\"", fitted)), Law::Handbook);
    let calibrated = bare(&[VERSION_2, ("tool:", "forces: (scale: 1.2), tool:")]);
    assert_eq!(
        (calibrated.system.forces.chosen, calibrated.goal.reserve),
        (Law::Edge, 15.0)
    );
}

#[test]
fn new_defaults_leave_the_law_that_a_scale_was_measured_against() {
    let mut old = job(
        BARE,
        &[(
            "tool:",
            "forces: (scale: 1.2), goal: (max_passes: 2), tool:",
        )],
    );
    old.take_new_defaults();
    let turning = Turning::new(&old).unwrap();
    assert_eq!(
        (
            turning.system.forces.chosen,
            turning.goal.max_passes,
            turning.goal.reserve
        ),
        (Law::Handbook, 2, 15.0)
    );
}

fn shaft(size: &str, goal: &str) -> Job {
    let goal = format!("goal: ({goal}), tool:");
    job(
        BARE,
        &[
            VERSION_2,
            ("length: 300, diameter: 50", size),
            ("tool:", &goal),
        ],
    )
}

#[test]
fn a_plan_takes_as_many_passes_as_it_needs() {
    let planning = plan(&shaft(
        "length: 100, diameter: 200, finished: 80",
        "grade: \"h11\"",
    ));
    assert!(planning.plan(None).unwrap().runs.len() >= 12);
}

#[test]
fn a_trial_cut_saves_what_it_is_said_to() {
    let goal = "form_tolerance: 0.1, max_passes: 1, avoid_chatter: false";
    let mut job = shaft("length: 400, diameter: 34", goal);
    let before = plan(&job);
    let Kind::TrialSaves { minutes, .. } =
        find(&before.plan(None).unwrap().findings, "trial-saves")
            .unwrap()
            .kind
    else {
        unreachable!()
    };
    job.forces.scale = Some(1.0);
    let after = plan(&job);
    close(fastest(&before) - fastest(&after), minutes, 1e-9);
    assert_eq!(after.trial_saves, None);
}

#[test]
fn a_plan_is_quiet_if_it_can_be_and_else_as_quiet_as_it_can_be() {
    let with =
        |size: &str, chatter: &str| plan(&shaft(size, &format!("form_tolerance: 0.3, {chatter}")));
    let margin = |planning: &Planning| planning.plan(None).unwrap().chatter_margin;

    let size = "length: 400, diameter: 32";
    assert!(margin(&with(size, "avoid_chatter: false")) < 1.0);
    assert!(
        feasible(&with(size, "")).all(|plan| plan.chatter_margin >= 1.0)
            && margin(&with(size, "")) >= 1.0
    );

    let size = "length: 600, diameter: 24, depth: 0.3";
    assert_eq!(
        with(size, "avoid_chatter: true").plan(None).err(),
        Some(Obstacle::Chatter)
    );
    let quietest = with(size, "");
    assert_eq!(quietest.plan(None).unwrap().verdict(), Verdict::Risky);
    assert!(margin(&quietest) > 1.2 * margin(&with(size, "avoid_chatter: false")));
}

#[test]
fn the_tolerance_is_not_blamed_where_only_the_ban_on_chatter_stops_a_plan() {
    let overhung = r#"(version: 2, holding: (scheme: Chuck), machine: (name: "16K20"),
        shaft: (material: "steel-45", sections: [(length: 30, diameter: 25, depth: 0), (length: 150, diameter: 25)]),
        cut: (depth: 1, feed: 0.2, speed: 100, step: 20),
        goal: (form_tolerance: 0.1, max_ra: 3.2, avoid_chatter: true))"#;
    assert!(
        plan(&job(overhung, &[("true", "false")]))
            .plan(None)
            .is_ok()
    );
    assert_eq!(
        plan(&job(overhung, &[])).plan(None).err(),
        Some(Obstacle::Chatter)
    );
}

#[test]
fn a_plan_that_chatters_anyway_is_slowed_only_for_a_real_gain() {
    let stepped = |chatter: &str| {
        let source = format!(
            r#"(version: 2, holding: (scheme: ChuckAndCentre), machine: (name: "16K20"),
            shaft: (material: "steel-45", sections: [(length: 100, diameter: 44), (length: 100, diameter: 40),
                (length: 100, diameter: 36, bore: 10), (length: 100, diameter: 32), (length: 100, diameter: 28)]),
            cut: (depth: 2, feed: 0.21, speed: 80, step: 5),
            goal: (form_tolerance: 0.02, max_zones: 4, max_passes: 2, change_time: 0.1, {chatter}))"#
        );
        job(&source, &[])
    };
    // A zone at a quarter of the speed would raise the margin by a tenth, and the time by half.
    let [quietest, fastest] = ["", "avoid_chatter: false"].map(|chatter| plan(&stepped(chatter)));
    let [quietest, fastest] = [&quietest, &fastest].map(|planning| planning.plan(None).unwrap());
    assert!(quietest.chatter_margin < 1.0);
    close(quietest.time, fastest.time, 1e-9);
}

#[test]
fn beside_a_plan_that_chatters_no_other_is_quieter_or_refused_for_plain_chatter() {
    let mut chattering = 0;
    for (length, diameter) in [(400, 20), (500, 22), (600, 24), (700, 28), (800, 30)] {
        let size = format!("length: {length}, diameter: {diameter}, depth: 0.3");
        let planning = plan(&shaft(&size, "form_tolerance: 0.3"));
        let margin = planning.plan(None).unwrap().chatter_margin;
        if margin >= 1.0 {
            continue;
        }
        chattering += 1;
        for (_, other) in &planning.plans {
            match other {
                Ok(other) => assert!(other.chatter_margin < 1.2 * margin, "{size}"),
                Err(obstacle) => assert_ne!(*obstacle, Obstacle::Chatter, "{size}"),
            }
        }
    }
    assert!(chattering >= 3);
}

#[test]
fn a_typed_cut_says_when_it_lacks_the_reserve() {
    let size = "length: 400, diameter: 40";
    let error = analyse(&shaft(size, "")).run.profile.form_error();
    let is_fragile = |times: f64| {
        let findings =
            analyse(&shaft(size, &format!("form_tolerance: {}", times * error))).findings;
        find(&findings, "fragile").is_some()
    };
    assert!(is_fragile(1.4) && !is_fragile(1.55));
}
