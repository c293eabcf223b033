//! One file for each source of expected values.

mod advice;
mod beam;
mod brute_force;
mod calibration;
mod checks;
mod defaults;
pub(crate) mod faults;
mod finite_elements;
mod handbook;
pub(crate) mod jobs;
mod lessons;
mod metal;
mod planner;
mod published;
pub(crate) mod random_plans;
mod roughness;
mod shop;
mod shop_rules;
mod torsion;
mod vibration;

use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Finding;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::stored::ron_options;
use crate::mechanics::studies::finding::StudyFinding;

/// The published shaft: Ø40 × 400 between centres on a 16K20.
pub(crate) const PAPER: &str = include_str!("../../../tests/cases/real-constant.ron");
pub(crate) const PAPER_PLAN: &str = include_str!("../../../tests/cases/plan-paper-shaft.ron");
/// A plain Ø50 × 300 bar that leaves all it can to the handbook.
const BARE: &str = r#"(version: 1, shaft: (material: "steel-45", sections: [(length: 300, diameter: 50)]),
    holding: (scheme: Centres), machine: (name: "16K20"), tool: (approach: 45),
    cut: (depth: 2, feed: 0.2, speed: 100, step: 10))"#;
/// The edit that gives a job the defaults of format version 2.
const VERSION_2: (&str, &str) = ("version: 1", "version: 2");

/// The job with each first text replaced by the second, which must be there to replace.
pub(crate) fn edited(source: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(source.to_owned(), |text, (from, to)| {
        assert!(text.contains(from), "no {from} in {text}");
        text.replacen(from, to, 1)
    })
}

pub(crate) fn job(source: &str, edits: &[(&str, &str)]) -> Job {
    let job: Job = ron_options().from_str(&edited(source, edits)).unwrap();
    job.migrated()
}

/// [`BARE`], edited and checked.
fn bare(edits: &[(&str, &str)]) -> Turning {
    Turning::new(&job(BARE, edits)).unwrap()
}

pub(crate) fn analyse(job: &Job) -> Analysis {
    Analysis::new(Turning::new(job).unwrap())
}

pub(crate) fn plan(job: &Job) -> Planning {
    Planning::new(job, &Cancel::default()).unwrap()
}

pub(crate) fn find(findings: &[Finding], code: &str) -> Option<Finding> {
    findings
        .iter()
        .find(|finding| finding.kind.code() == code)
        .copied()
}

fn find_in_study(findings: &[StudyFinding], code: &str) -> Option<StudyFinding> {
    findings
        .iter()
        .find(|finding| finding.code() == code)
        .copied()
}

pub(crate) fn feasible(planning: &Planning) -> impl Iterator<Item = &Plan> {
    planning.plans.iter().flat_map(|(_, plan)| plan)
}

/// The time of the fastest plan, of which there must be one.
fn fastest(planning: &Planning) -> f64 {
    feasible(planning)
        .map(|plan| plan.time)
        .reduce(f64::min)
        .unwrap()
}

/// Asserts that `value` is within this share of `expected`.
#[track_caller]
pub(crate) fn close(value: f64, expected: f64, share: f64) {
    assert!(
        (value - expected).abs() <= share * expected.abs() + 1e-12,
        "{value} is not within {share} of {expected}"
    );
}

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(20);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
