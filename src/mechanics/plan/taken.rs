//! The pass that a job runs: its typed cut, or one of the plan that it has taken.

use super::planning::Planning;
use crate::mechanics::job::by_plan::ByPlan;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::job::turning::{Cut, Spindle, Target, Turning};
use crate::mechanics::job::typed::{Job, Mode};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::adviser::advised;
use crate::mechanics::pass::analysis::{Analysis, OfPlan};
use crate::mechanics::pass::run::Run;

/// A typed cut's findings have no advice yet.
pub(crate) fn analysis(job: &Job, cancel: &Cancel) -> Result<Analysis, InputError> {
    match job.by_plan {
        Some(by_plan) => Planning::new(job, cancel)?.analysis(by_plan),
        None => Ok(Analysis::new(Turning::new(job)?)),
    }
}

impl Planning {
    pub fn analysis(&self, by_plan: ByPlan) -> Result<Analysis, InputError> {
        let plan = self
            .plan(by_plan.strategy)
            .map_err(|_| InputError::new("by_plan", Problem::NoPlan))?;
        let number = field::SHOWN_PASS.check_or(by_plan.pass, f64::INFINITY)? as usize;
        let shown = number.min(plan.runs.len()) - 1;
        let run = &plan.runs[shown];
        Ok(Analysis {
            turning: turning_of(run, &self.turning),
            cutting: run.pass.cutting.clone(),
            wanted: run.profile.clone(),
            on_machine: run.profile.clone(),
            targets: Vec::new(),
            undialled: run.profile.clone(),
            run: run.clone(),
            findings: plan.findings.clone(),
            of_plan: Some(OfPlan {
                turning: self.turning.clone(),
                strategy: plan.strategy,
                runs: plan.runs.clone(),
                shown,
                time: plan.time,
            }),
        })
    }
}

/// The job of this run alone, with its first setting as the cut.
fn turning_of(run: &Run, whole: &Turning) -> Turning {
    let allowance = run.pass.allowance().clone();
    let sizes = (0..allowance.stock.len())
        .map(|section| whole.drawing.finished_by(&allowance, section).cloned());
    let first = run.moves[0];
    Turning {
        drawing: Drawing::of_sizes(sizes.collect()),
        allowance,
        cut: Cut {
            feed: first.feed,
            spindle: Spindle::Rpm(first.rpm),
            mode: Mode::Constant,
            target: Target::Smallest,
            ..whole.cut
        },
        ..whole.clone()
    }
}

impl Analysis {
    /// Of the pass that a job runs.
    pub fn with_advice(job: &Job) -> Result<Self, InputError> {
        let mut analysis = analysis(job, &Cancel::default())?;
        analysis.findings = advised(job, &analysis);
        Ok(analysis)
    }
}
