//! The plan that is worth offering in place of a typed cut.

use super::planning::Planning;
use crate::mechanics::job::by_plan::ByPlan;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Model};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Finding, Kind, Verdict};

/// A plan that is no sounder than the typed cut must be this many times as quick.
const MUCH_QUICKER: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Offer {
    pub minutes: f64,
    /// The plan's gravest warning, where it is known to have one.
    pub risk: Option<Kind>,
    /// Where the job as it stands has no plan: the change to the set-up that gives one.
    pub change: Option<Advice>,
}

impl Planning {
    /// The plans, and only where there is none the changes that would give one.
    pub fn for_an_offer(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let job = in_real_model(job);
        let mut planning = Self::without_advice(&job, cancel)?;
        if planning.recommended.is_none() {
            planning.add_ways_round(&job, cancel);
        }
        Ok(planning)
    }
}

/// Only the real model can be planned.
fn in_real_model(job: &Job) -> Job {
    Job {
        model: Model::UnderTool,
        ..job.clone()
    }
}

impl Offer {
    /// `None` unless the plan is much better than the `typed` cut.
    pub fn new(typed: &Analysis, planning: &Planning) -> Option<Self> {
        let is_scrap = typed.verdict() == Verdict::Bad;
        let Ok(plan) = planning.plan(None) else {
            return Self::with_a_change(planning).filter(|_| is_scrap);
        };
        let mut new_risks = risks_not_in(&plan.findings, &typed.findings);
        let is_sounder = risks_not_in(&typed.findings, &plan.findings)
            .next()
            .is_some()
            && new_risks.clone().next().is_none();
        let is_much_quicker = MUCH_QUICKER * plan.time <= typed.time()
            && !new_risks.any(|risk| matches!(risk.kind, Kind::Chatter { .. }));
        let gravest = plan.findings.first().filter(|finding| finding.is_a_risk());
        (is_scrap || is_sounder || is_much_quicker).then_some(Self {
            minutes: plan.time,
            risk: gravest.map(|finding| finding.kind),
            change: None,
        })
    }

    /// For a job as it stands, without the slow search for changes that would give it a plan.
    pub fn for_job(job: &Job, typed: &Analysis) -> Option<Self> {
        if job.by_plan.is_some() {
            return None;
        }
        Self::new(
            typed,
            &Planning::without_advice(job, &Cancel::default()).ok()?,
        )
    }

    /// For a job with no plan: the quickest of the changes that leave the part as it is drawn.
    pub fn with_a_change(planning: &Planning) -> Option<Self> {
        planning
            .findings
            .iter()
            .find_map(|finding| match finding.kind {
                Kind::WouldDo { advice, minutes } if advice.is_of_the_set_up() => Some(Self {
                    minutes,
                    risk: None,
                    change: Some(advice),
                }),
                _ => None,
            })
    }

    /// The job as it is once it has taken the offer.
    pub fn taken_by(self, job: &Job) -> Option<Job> {
        let mut job = in_real_model(job);
        if let Some(change) = self.change {
            job = change.applied_to(&job, &Turning::new(&job).ok()?).pop()?;
        }
        job.by_plan = Some(ByPlan::default());
        Some(job)
    }
}

/// The warnings and errors among `findings`, of kinds that `others` have no risk of.
fn risks_not_in<'a>(
    findings: &'a [Finding],
    others: &'a [Finding],
) -> impl Iterator<Item = &'a Finding> + Clone {
    let is_shared = |risk: &Finding| {
        let mut other_risks = others.iter().filter(|other| other.is_a_risk());
        other_risks.any(|other| other.kind.code() == risk.kind.code())
    };
    findings
        .iter()
        .filter(move |finding| finding.is_a_risk() && !is_shared(finding))
}
