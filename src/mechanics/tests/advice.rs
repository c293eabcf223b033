//! Every kind of advice, followed as a user would: by typing it into the job and asking again.

use std::collections::BTreeSet;

use super::faults::fault;
use super::random_plans::{SHOP_PLANS, sample};
use super::*;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::typed::{Mode, TypedSection};
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::shop::holding::{FollowerRest, Scheme, SteadyRest};
use crate::mechanics::shop::tool::usual_carbide;
use crate::mechanics::studies::vibration::Stability;

/// The job with each section's depth spelt out.
fn with_depths(job: &Job) -> Job {
    let allowance = Turning::new(job).unwrap().allowance;
    let mut job = job.clone();
    for (section, depth) in job
        .shaft
        .as_mut()
        .unwrap()
        .sections
        .iter_mut()
        .zip(allowance.depths())
    {
        section.set_depth(*depth);
    }
    job
}

fn already_turned(section: &TypedSection) -> TypedSection {
    let diameter = section.diameter - 2.0 * section.depth.unwrap();
    TypedSection {
        diameter,
        depth: Some(0.0),
        ..section.clone()
    }
}

/// How many sections end at or before `z`.
fn sections_up_to(sections: &[TypedSection], z: f64) -> usize {
    let length_of = |count: usize| {
        sections[..count]
            .iter()
            .map(|section| section.length)
            .sum::<f64>()
    };
    (0..=sections.len())
        .find(|&count| length_of(count) > z - 1e-6)
        .unwrap()
}

fn both_set_ups(job: &Job, z: f64) -> Vec<Job> {
    let sections = &job.shaft.as_ref().unwrap().sections;
    let (near, far) = sections.split_at(sections_up_to(sections, z));
    let left_uncut = near.iter().map(|section| TypedSection {
        depth: Some(0.0),
        ..section.clone()
    });
    let (mut first, mut second) = (job.clone(), job.clone());
    first.shaft.as_mut().unwrap().sections = left_uncut.chain(far.to_vec()).collect();
    second.shaft.as_mut().unwrap().sections = near
        .iter()
        .cloned()
        .chain(far.iter().map(already_turned))
        .rev()
        .collect();
    let length: f64 = sections.iter().map(|section| section.length).sum();
    for rest in &mut second.holding.as_mut().unwrap().steady_rests {
        rest.z = round_to(length - rest.z, 9).abs();
    }
    let cuts_first = far.iter().any(|section| section.depth > Some(0.0));
    if cuts_first {
        vec![first, second]
    } else {
        vec![second]
    }
}

/// Written from the advice's words, apart from the code that tries it.
fn typed_in(advice: Advice, job: &Job) -> Vec<Job> {
    let carbide = usual_carbide(analyse(job).turning.system.metal.material.group);
    let mut job = with_depths(job);
    let sections = &mut job.shaft.as_mut().unwrap().sections;
    let (holding, cut) = (job.holding.as_mut().unwrap(), job.cut.as_mut().unwrap());
    let (tool, goal) = (
        job.tool.get_or_insert_default(),
        job.goal.get_or_insert_default(),
    );
    match advice {
        Advice::Depth { at_most } => {
            for section in sections {
                section.depth = section.depth.map(|depth| depth.min(at_most));
            }
        }
        Advice::Feed { feed } => cut.feed = feed,
        Advice::Carbide { rpm } => {
            (cut.rpm, cut.speed) = (Some(rpm), None);
            tool.grade = Some(carbide.into());
        }
        Advice::Speed { rpm } => (cut.rpm, cut.speed) = (Some(rpm), None),
        Advice::Step { step } => cut.step = step,
        Advice::Constant => job.mode = Some(Mode::Constant),
        Advice::SquareTool => tool.approach = Some(90.0),
        Advice::PointedTool { trailing } => tool.trailing = Some(trailing),
        Advice::SteadyRest { z } => holding.steady_rests.push(SteadyRest {
            z,
            compliance: 40.0,
        }),
        Advice::FollowerRest => holding.follower_rest = Some(FollowerRest::USUAL),
        Advice::NoFollowerRest => holding.follower_rest = None,
        Advice::ChuckAndCentre => job.set_scheme(Scheme::ChuckAndCentre),
        Advice::PullOut { by } => {
            sections.insert(
                0,
                TypedSection {
                    length: by,
                    depth: Some(0.0),
                    ..sections[0].clone()
                },
            );
            for rest in &mut holding.steady_rests {
                rest.z += by;
            }
        }
        Advice::EndForEnd { z } => return both_set_ups(&job, z),
        Advice::Groove { z, width } => {
            let behind = sections_up_to(sections, z);
            sections[behind - 1].length -= width;
            sections.insert(
                behind,
                TypedSection {
                    length: width,
                    ..already_turned(&sections[behind - 1])
                },
            );
        }
        Advice::Passes { count } => goal.max_passes = Some(count as f64),
        Advice::FreeSpeed => goal.keep_speed = false,
        Advice::Nose { radius } => tool.nose_radius = Some(radius),
        Advice::Align => job.machine.as_mut().unwrap().taper = Some(0.0),
        Advice::Ra { limit } => {
            goal.max_ra = goal.max_ra.map(|ra| ra.max(limit));
            for section in sections {
                section.max_ra = section.max_ra.map(|ra| ra.max(limit));
            }
        }
        Advice::TrialCut => {
            goal.force_reserve = None;
            job.forces.scale.get_or_insert(1.0);
        }
        Advice::Tolerance { width } => {
            (goal.form_tolerance, goal.grade) = (Some(width), None);
            for section in sections {
                (section.form_tolerance, section.grade) = (None, None);
            }
        }
        _ => panic!("{advice:?} is for a whole part"),
    }
    vec![job]
}

fn name(advice: Advice) -> String {
    serde_json::json!(advice)["change"].as_str().unwrap().into()
}

fn errors(findings: &[Finding]) -> BTreeSet<&'static str> {
    findings
        .iter()
        .filter(|finding| finding.is_error())
        .map(|finding| finding.kind.code())
        .collect()
}

#[track_caller]
fn assert_helps(advice: Advice, against: &str, job: &Job) {
    let errors_before = errors(&analyse(job).findings);
    for set_up in typed_in(advice, job) {
        let after = analyse(&set_up).findings;
        let left =
            find(&after, against).filter(|left| left.is_a_risk() || against == "coarse-step");
        assert_eq!(left, None, "{advice:?} on {job:?}");
        assert!(
            errors(&after).is_subset(&errors_before),
            "{advice:?} gives {after:?} on {job:?}"
        );
    }
}

#[test]
fn advice_on_a_typed_cut_removes_its_finding_and_adds_no_error() {
    let faults = [
        "gearbox-shaft",
        "shoulder",
        "loop-coarse-step",
        "cnc-torque",
        "approach-at-centre",
        "wire",
    ];
    let mut jobs = Vec::from(faults.map(|name| fault(name, &[])));
    jobs.push(job(PAPER, &[("mode: Constant", "mode: SpeedLoop")]));
    let skim = r#"(version: 2, shaft: (material: "steel-45", sections: [(length: 360, diameter: 30)]),
        holding: (scheme: Centres), machine: (name: "16K20"), tool: (approach: 90),
        cut: (depth: 0.3, feed: 0.1, rpm: 1000, step: 20))"#;
    jobs.push(job(skim, &[]));
    jobs.extend(sample(jobs::of_a_shop(), 40));
    jobs.extend(sample(jobs::turning(false), 60));

    let mut tried = BTreeSet::new();
    for job in &jobs {
        for finding in Analysis::with_advice(job).unwrap().findings {
            let Some(advice) = finding.advice else {
                continue;
            };
            assert_helps(advice, finding.kind.code(), job);
            tried.insert(name(advice));
        }
    }
    let all = "carbide chuck-and-centre constant depth end-for-end feed follower-rest groove no-follower-rest nose \
               pointed-tool pull-out speed square-tool steady-rest step";
    assert_eq!(Vec::from_iter(tried).join(" "), all);
}

#[test]
fn a_change_that_is_said_to_give_a_plan_gives_one_in_that_time() {
    let slender = [
        VERSION_2,
        ("length: 300, diameter: 50", "length: 500, diameter: 25"),
        ("tool:", "goal: (grade: \"h10\", max_ra: 3.2), tool:"),
    ];
    let too_fast = [
        ("speed: 100", "speed: 500"),
        ("diameter: 50", "diameter: 150"),
        (
            "tool:",
            "goal: (grade: \"h11\", keep_speed: true, tool_life: 90), tool:",
        ),
    ];
    let own = [
        fault("edge-wears-out", &[]),
        fault("chattering-bar-forbidden", &[]),
        job(BARE, &too_fast),
        fault("shoulder", &[]),
        job(PAPER_PLAN, &[VERSION_2, ("0.08", "0.06")]),
        job(BARE, &slender),
        job(
            BARE,
            &[(
                "tool:",
                "goal: (grade: \"h11\", max_ra: 1.6, keep_speed: true), tool:",
            )],
        ),
        job(
            BARE,
            &[
                ("\"16K20\"", "\"16K20\", taper: 200"),
                ("tool:", "goal: (grade: \"h10\"), tool:"),
            ],
        ),
    ];
    let own = own.map(|job| (job.clone(), plan(&job)));

    let mut tried = BTreeSet::new();
    for (job, planning) in own.iter().chain(SHOP_PLANS.iter()) {
        for finding in &planning.findings {
            let (Kind::WouldDo { advice, minutes } | Kind::WouldQuiet { advice, minutes }) =
                finding.kind
            else {
                continue;
            };
            if finding.kind.code() == "quieter-with" && tried.insert(("quiet".into(), 1)) {
                let quiet = plan(&typed_in(advice, job)[0]);
                assert!(feasible(&quiet).all(|plan| plan.chatter_margin >= 1.0));
            }
            // Two of each kind keep the test quick.
            if !tried.insert((name(advice), 1)) && !tried.insert((name(advice), 2)) {
                continue;
            }
            let least_time = |set_up: &Job| fastest(&plan(set_up));
            close(
                typed_in(advice, job).iter().map(least_time).sum(),
                minutes,
                1e-6,
            );
        }
    }
    let kinds = BTreeSet::from_iter(tried.into_iter().map(|(name, _)| name));
    let all = "chuck-and-centre end-for-end follower-rest free-speed groove passes square-tool steady-rest \
               tolerance trial-cut quiet ra align";
    assert!(all.split(' ').all(|name| kinds.contains(name)), "{kinds:?}");
}

#[test]
fn each_remedy_ends_the_chatter() {
    let mut tried = 0;
    for job in sample(jobs::of_a_shop(), 15)
        .into_iter()
        .chain([fault("chattering-bar", &[])])
    {
        for remedy in Stability::new(&job).unwrap().remedies {
            assert_helps(remedy.help.advice, "chatter", &job);
            tried += 1;
        }
    }
    assert!(tried >= 5, "{tried}");
}

#[test]
fn the_dial_that_a_plan_names_centres_the_part() {
    let planning = plan(&job(PAPER_PLAN, &[("0.08", "0.2")]));
    let constant = planning.plan(Some(Strategy::Constant)).unwrap();
    let Kind::OffSize {
        dial: Some(dial), ..
    } = find(&constant.findings, "off-size").unwrap().kind
    else {
        panic!("no dial")
    };
    let feed = format!("feed: {}, speed", constant.finishing().moves[0].feed);
    let finished = format!("diameter: 40, finished: {}", dial.diameter);
    let form = analyse(&job(
        PAPER_PLAN,
        &[("feed: 0.21, speed", &feed), ("diameter: 40", &finished)],
    ))
    .undialled
    .sections[0];
    assert!((dial.diameter + form.middle() - 36.0).abs() < 0.001);
    // Typed as the finished size, the dialled diameter also leaves the shaft a little thinner.
    close(form.error(), dial.form_error, 0.02);
}

/// The first piece of advice is followed again and again.
#[test]
fn advice_tells_of_the_warning_that_it_adds_and_never_leads_back() {
    let risks = |findings: &[Finding]| -> BTreeSet<&str> {
        let risks = findings.iter().filter(|finding| finding.is_a_risk());
        risks.map(|finding| finding.kind.code()).collect()
    };
    let (mut followed, mut told) = (0, 0);
    for start in sample(jobs::of_a_shop(), 60) {
        let mut seen = vec![start];
        loop {
            let job = &seen[seen.len() - 1];
            let before = Analysis::with_advice(job).unwrap().findings;
            let Some(finding) = before.iter().find(|finding| finding.advice.is_some()) else {
                break;
            };
            let next = typed_in(finding.advice.unwrap(), job).remove(0);
            let adds = !risks(&analyse(&next).findings).is_subset(&risks(&before));
            assert!(
                !adds || finding.advice_brings.is_some(),
                "{finding:?} on {job:?}"
            );
            assert!(!seen.contains(&next) && seen.len() < 20, "{seen:?}");
            (followed, told) = (followed + 1, told + usize::from(adds));
            seen.push(next);
        }
    }
    assert!(
        followed >= 40 && told >= 1,
        "{followed} were followed, and {told} added a warning"
    );
}
