//! The items that became public with job format 2. Never edit this file.

use std::fmt::Debug;

use serde_json::Value;
use shaftline::{Job, Language, Operation, Plan, Severity, Verdict};

/// The published shaft, to be cut at its one speed with three gearbox feeds.
const SHAFT: &str = r#"(
    version: 1,
    shaft: (material: "steel-45", modulus: 210000, sections: [(length: 400, diameter: 40)]),
    holding: (scheme: Centres),
    machine: (name: "16K20", compliance: (headstock: 17, tailstock: 28, carriage: 20)),
    forces: (radial: (k_p: 2.48), tangential: (k_p: 1), axial: (k_p: 1)),
    cut: (depth: 2, feed: 0.21, speed: 50.2655, step: 5),
    mode: Constant,
    goal: (form_tolerance: 0.08, max_feed: 0.21, max_zones: 3, max_passes: 1, keep_speed: true),
)"#;

const PART: &str = r#"(
    version: 2,
    part: (material: "steel-45", steps: [(length: 60, size: "30h9"), (length: 150, size: "40")]),
    machine: (name: "16K20"),
)"#;

fn job(source: &str) -> Job {
    Job::parse(source).unwrap()
}

#[test]
fn the_typed_cut_is_bad_and_the_plan_holds_the_tolerance() {
    assert_eq!(job(SHAFT).analyse().unwrap().verdict(), Verdict::Bad);

    let plan: Plan = job(SHAFT).plan().unwrap();
    assert!(matches!(plan.verdict(), Verdict::Good | Verdict::Risky));
    assert!(
        plan.findings()
            .all(|finding| finding.severity() != Severity::Error)
    );
    assert_eq!(plan.passes().count(), 1);
    let pass = plan.passes().last().unwrap();
    assert!(pass.form_error() <= 0.08);
    assert!(pass.stations().iter().all(|station| station.feed <= 0.21));
    // 400 mm at 400 rpm and the coarsest feed that is allowed.
    let minutes: f64 = plan.time().unwrap();
    assert!(minutes > 400.0 / (400.0 * 0.21));

    let json: Value = serde_json::from_str(&plan.to_json(Language::English)).unwrap();
    let mut plans = json["plans"].as_array().unwrap().iter();
    let recommended = plans
        .find(|plan| plan["strategy"] == json["recommended"])
        .unwrap();
    assert_eq!(recommended["time"], minutes);
}

#[test]
fn no_plan_is_a_bad_verdict_and_no_tolerance_is_an_error() {
    let plan = job(&SHAFT.replace("length: 400", "length: 4000"))
        .plan()
        .unwrap();
    assert_eq!((plan.verdict(), plan.time()), (Verdict::Bad, None));
    assert_eq!(plan.passes().count(), 0);
    assert_eq!(plan.findings().next().unwrap().severity(), Severity::Error);

    let error = job(&SHAFT.replace("form_tolerance: 0.08,", ""))
        .plan()
        .unwrap_err();
    assert!(error.to_string().contains("goal.form_tolerance"));
}

#[test]
fn a_taken_strategy_that_the_lathe_cannot_run_gives_way_to_the_recommended_one() {
    let taken = job(&SHAFT.replace("mode:", "by_plan: (strategy: FeedLoop), mode:"));
    let recommended = job(SHAFT).plan().unwrap();
    assert_eq!(taken.plan().unwrap().time(), recommended.time());
}

#[test]
fn a_part_gets_its_operation() {
    let operation: Operation = job(PART).operation().unwrap();
    assert_ne!(operation.verdict(), Verdict::Bad);
    assert!(
        operation
            .findings()
            .all(|finding| finding.severity() != Severity::Error)
    );

    let json: Value = serde_json::from_str(&operation.to_json(Language::Kazakh)).unwrap();
    let minutes: f64 = operation.time().unwrap();
    assert_eq!(json["time"]["piece"], minutes);
    assert!(!json["setups"][0]["cuts"].as_array().unwrap().is_empty());
    // ISO 286: 30h9 is 0 to −0.052.
    assert!(json["steps"][0]["expected_least"].as_f64().unwrap() >= 29.948);
    assert!(json["steps"][0]["expected_greatest"].as_f64().unwrap() <= 30.0);
}

#[test]
fn no_route_is_a_bad_verdict_and_no_part_is_an_error() {
    let operation = job(&PART.replace("length: 150", "length: 4000"))
        .operation()
        .unwrap();
    assert_eq!(
        (operation.verdict(), operation.time()),
        (Verdict::Bad, None)
    );
    let gravest = operation.findings().next().unwrap();
    assert_eq!(gravest.severity(), Severity::Error);
    assert!(!gravest.code().is_empty() && !gravest.message(Language::Russian).is_empty());

    assert!(
        job(SHAFT)
            .operation()
            .unwrap_err()
            .to_string()
            .contains("part")
    );
}

fn is_sent<T: Debug + Send + Sync + 'static>() {}
fn is_plain<T: Copy + Eq>() {}

/// Checked as it is compiled.
const _: &[fn()] = &[
    is_sent::<Plan>,
    is_sent::<Operation>,
    is_sent::<Verdict>,
    is_plain::<Verdict>,
];
