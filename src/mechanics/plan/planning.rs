//! Every strategy's plan for a job, and the one to recommend.

use super::obstacle::Obstacle;
use super::passes::SearchCache;
use super::planned::Plan;
use super::quiet::{blame_chatter, least_time, quietest_passes};
use super::strategy::{WORTH_THE_TROUBLE, recommended};
use super::suggestions::{against_a_warning, against_chatter, suggestions};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::{Quiet, RESERVE_AFTER_TRIAL};
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Model};
use crate::mechanics::numeric::{Cancel, extent};
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::adviser::advised_before_planning;
use crate::mechanics::pass::finding::{Finding, Kind, sort_gravest_first};
use crate::mechanics::pass::judge::whatever_the_passes;

#[derive(Clone, Debug)]
pub(crate) struct Planning {
    pub turning: Turning,
    pub plans: Vec<(Strategy, Result<Plan, Obstacle>)>,
    pub recommended: Option<Strategy>,
    /// The minutes by which the fastest plan shortens if a trial cut confirms the force.
    pub trial_saves: Option<f64>,
    /// About the job, whichever plan is taken; and where there is none, what would give one.
    pub findings: Vec<Finding>,
}

impl Planning {
    pub fn new(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let turning = plannable(job)?;
        let cache = SearchCache::new(cancel);
        let (mut planning, after_a_trial) = rayon::join(
            || {
                let mut planning = Self::of_turning(job, turning.clone(), &cache);
                planning.add_ways_round(job, cancel);
                planning.advise_on_warnings(job, cancel);
                planning
            },
            || time_after_a_trial(job, &turning, &cache),
        );
        if let Some(minutes) = after_a_trial {
            planning.add_what_a_trial_saves(minutes);
        }
        Ok(planning)
    }

    /// The same plans, but without the notes on what would be faster, quieter or possible. Each of
    /// those is proved by planning again, so they take most of the time.
    pub fn without_advice(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        Ok(Self::of_turning(
            job,
            plannable(job)?,
            &SearchCache::new(cancel),
        ))
    }

    fn of_turning(job: &Job, turning: Turning, cache: &SearchCache) -> Self {
        let mut findings = advised_before_planning(job, &turning);
        let blocked = Obstacle::first_among(&findings, &turning);
        let plans: Vec<_> = match blocked {
            Some(obstacle) => Strategy::compared(&turning.goal)
                .map(|strategy| (strategy, Err(obstacle)))
                .collect(),
            None => plans(&turning, cache),
        };
        let feasible = plans.iter().flat_map(|(_, plan)| plan);
        let recommended = recommended(feasible, |plan| plan.time).map(|plan| plan.strategy);
        if recommended.is_none() && blocked != Some(Obstacle::DoesNotFit) {
            findings.push(Kind::NoPlan.overall());
        }
        sort_gravest_first(&mut findings);
        Self {
            turning,
            plans,
            recommended,
            trial_saves: None,
            findings,
        }
    }

    /// The changes that give a plan where there is none, or a quiet one where all chatter.
    pub(super) fn add_ways_round(&mut self, job: &Job, cancel: &Cancel) {
        let may_chatter = self.turning.goal.quiet == Quiet::AsCanBe;
        let notes = match self.plan(None) {
            Err(Obstacle::DoesNotFit) => Vec::new(),
            Err(_) => suggestions(job, &self.turning, &self.findings, cancel),
            Ok(plan) if plan.chatter_margin < 1.0 && may_chatter => {
                against_chatter(job, &self.turning, cancel)
            }
            Ok(_) => Vec::new(),
        };
        self.add_notes(&notes);
    }

    /// Those of the recommended plan, wherever another plan has them too.
    fn advise_on_warnings(&mut self, job: &Job, cancel: &Cancel) {
        let Ok(recommended) = self.plan(None) else {
            return;
        };
        // A plan that chatters has its rests among its ways round already.
        let is_said = |finding: &Finding| {
            recommended.chatter_margin < 1.0 && matches!(finding.kind, Kind::RestDue { .. })
        };
        let mut advised = Vec::new();
        for finding in recommended
            .findings
            .iter()
            .filter(|finding| !is_said(finding))
        {
            let help = against_a_warning(finding, job, &self.turning, cancel);
            advised.extend(help.map(|help| (finding.kind.code(), help)));
        }
        let plans = self.plans.iter_mut().flat_map(|(_, plan)| plan);
        for finding in plans.flat_map(|plan| &mut plan.findings) {
            let known = advised
                .iter()
                .find(|(code, _)| *code == finding.kind.code());
            if let Some((_, help)) = known {
                *finding = help.given_for(finding);
            }
        }
    }

    fn add_what_a_trial_saves(&mut self, after_a_trial: f64) {
        if self.recommended.is_none() {
            return;
        }
        let fastest = fastest_time(&self.plans);
        let minutes = (fastest - after_a_trial).max(0.0);
        self.trial_saves = Some(minutes);
        if fastest + minutes > WORTH_THE_TROUBLE * fastest {
            let reserve = RESERVE_AFTER_TRIAL;
            self.add_notes(&[Kind::TrialSaves { minutes, reserve }.overall()]);
        }
    }

    /// To the job's findings, and to those of the recommended plan.
    fn add_notes(&mut self, notes: &[Finding]) {
        let mut plans = self.plans.iter_mut().flat_map(|(_, plan)| plan);
        if let Some(plan) = plans.find(|plan| Some(plan.strategy) == self.recommended) {
            plan.findings.extend(notes);
            sort_gravest_first(&mut plan.findings);
        }
        self.findings.extend(notes);
        sort_gravest_first(&mut self.findings);
    }

    /// The plan of this strategy, or the recommended one. Without one, what stops the most able
    /// strategy.
    pub fn plan(&self, strategy: Option<Strategy>) -> Result<&Plan, Obstacle> {
        let listed = match strategy.or(self.recommended) {
            Some(wanted) => self.plans.iter().find(|(strategy, _)| *strategy == wanted),
            None => self.plans.iter().rfind(|(_, plan)| {
                plan.as_ref()
                    .is_err_and(|obstacle| obstacle.is_of_the_job())
            }),
        };
        let Some((_, plan)) = listed else {
            return Err(Obstacle::NoRoomForPasses);
        };
        plan.as_ref().map_err(|obstacle| *obstacle)
    }
}

fn plannable(job: &Job) -> Result<Turning, InputError> {
    let turning = Turning::new(job)?;
    refuse_if(
        turning.drawing.narrowest().is_none(),
        "goal.form_tolerance",
        Problem::NeedsTolerance,
    )?;
    refuse_if(
        turning.cut.model != Model::UnderTool,
        "model",
        Problem::NeedsRealModel,
    )?;
    Ok(turning)
}

fn plans(turning: &Turning, cache: &SearchCache) -> Vec<(Strategy, Result<Plan, Obstacle>)> {
    let runnable = Strategy::runnable(turning);
    let mut outcomes = quietest_passes(turning, &runnable, cache);
    blame_chatter(&mut outcomes, turning, &runnable, cache);
    let mut outcomes = outcomes.into_iter();
    let mut plans = Vec::new();
    for strategy in Strategy::compared(&turning.goal) {
        let found = match strategy.needs(turning) {
            Some(lacking) => Err(lacking),
            None => outcomes
                .next()
                .expect("one outcome for each runnable strategy"),
        };
        plans.push((
            strategy,
            found.map(|found| Plan::new(turning, strategy, found)),
        ));
    }
    plans
}

fn fastest_time(plans: &[(Strategy, Result<Plan, Obstacle>)]) -> f64 {
    extent(
        plans
            .iter()
            .flat_map(|(_, plan)| plan)
            .map(|plan| plan.time),
    )
    .0
}

/// The least time with the smaller reserve that a measured force needs, unless the user has typed one.
fn time_after_a_trial(job: &Job, turning: &Turning, cache: &SearchCache) -> Option<f64> {
    let reserve_is_typed = job
        .goal
        .as_ref()
        .is_some_and(|goal| goal.force_reserve.is_some());
    let is_blocked = || Obstacle::first_among(&whatever_the_passes(turning), turning).is_some();
    if reserve_is_typed || !Advice::TrialCut.can_be_followed(turning) || is_blocked() {
        return None;
    }
    let mut calibrated = turning.clone();
    calibrated.goal.reserve = RESERVE_AFTER_TRIAL;
    least_time(&calibrated, cache)
}
