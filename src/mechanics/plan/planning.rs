//! Every strategy's plan for a job, and the one to recommend.

use super::obstacle::Obstacle;
use super::planned::Plan;
use super::quiet::{least_time, quietest_routes};
use super::suggestions::{against_chatter, suggestions};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::{Quiet, RESERVE_AFTER_TRIAL};
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Model};
use crate::mechanics::numeric::{Cancel, extent};
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::adviser::advised_before_planning;
use crate::mechanics::pass::finding::{Finding, Kind, sort_gravest_first};

/// A strategy that is harder to run must be faster by more than this to be recommended.
const WORTH_THE_TROUBLE: f64 = 1.02;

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
        let mut findings = advised_before_planning(job, &turning);
        let blocked = Obstacle::first_among(&findings, &turning);
        let mut plans: Vec<_> = match blocked {
            Some(obstacle) => Strategy::compared(&turning.goal)
                .map(|strategy| (strategy, Err(obstacle)))
                .collect(),
            None => plans(&turning, cancel),
        };

        let feasible = || plans.iter().filter_map(|(_, plan)| plan.as_ref().ok());
        let fastest = extent(feasible().map(|plan| plan.time)).0;
        let recommended = feasible()
            .find(|plan| plan.time <= WORTH_THE_TROUBLE * fastest)
            .map(|plan| plan.strategy);
        if recommended.is_none() && blocked != Some(Obstacle::DoesNotFit) {
            findings.extend(suggestions(job, &turning, &findings, cancel));
            findings.push(Kind::NoPlan.overall());
        }
        let reserve_is_typed = job
            .goal
            .as_ref()
            .is_some_and(|goal| goal.force_reserve.is_some());
        let mut trial_saves = None;
        if let Some(plan) = plans
            .iter_mut()
            .flat_map(|(_, plan)| plan)
            .find(|plan| Some(plan.strategy) == recommended)
        {
            let mut to_gain = Vec::new();
            if plan.chatter_margin < 1.0 && turning.goal.quiet == Quiet::AsCanBe {
                to_gain = against_chatter(job, &turning, cancel);
            }
            if !reserve_is_typed {
                trial_saves = saved_by_a_trial(&turning, fastest, cancel);
            }
            if let Some(minutes) =
                trial_saves.filter(|minutes| fastest + minutes > WORTH_THE_TROUBLE * fastest)
            {
                to_gain.push(
                    Kind::TrialSaves {
                        minutes,
                        reserve: RESERVE_AFTER_TRIAL,
                    }
                    .overall(),
                );
            }
            plan.findings.extend(&to_gain);
            sort_gravest_first(&mut plan.findings);
            findings.extend(to_gain);
        }
        sort_gravest_first(&mut findings);
        Ok(Self {
            turning,
            plans,
            recommended,
            trial_saves,
            findings,
        })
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

fn plans(turning: &Turning, cancel: &Cancel) -> Vec<(Strategy, Result<Plan, Obstacle>)> {
    let runnable = Strategy::runnable(turning);
    let mut routes = quietest_routes(turning, &runnable, cancel).into_iter();
    let mut plans = Vec::new();
    for strategy in Strategy::compared(&turning.goal) {
        let route = match strategy.needs(turning) {
            Some(lacking) => Err(lacking),
            None => routes
                .next()
                .expect("one outcome for each runnable strategy"),
        };
        plans.push((
            strategy,
            route.map(|route| Plan::new(turning, strategy, route)),
        ));
    }
    plans
}

fn saved_by_a_trial(turning: &Turning, fastest: f64, cancel: &Cancel) -> Option<f64> {
    if !Advice::TrialCut.can_be_followed(turning) {
        return None;
    }
    let mut calibrated = turning.clone();
    calibrated.goal.reserve = RESERVE_AFTER_TRIAL;
    Some((fastest - least_time(&calibrated, cancel)?).max(0.0))
}
