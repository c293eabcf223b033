//! The changes to a job that are tried when its part has no route.

use super::choice::best_route;
use crate::mechanics::job::goal::RESERVE_AFTER_TRIAL;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::finding::{Failure, Remark};
use crate::mechanics::pass::advice::Advice;

fn is_worth_grinding(step: &Step) -> bool {
    !step.is_ground && (step.is_fit() || step.drawn.has_fine_ra())
}

impl Advice {
    /// The job once its part follows the advice. `part` is the checked form of the job's.
    pub fn applied_to_part(self, job: &Job, part: &Part) -> Job {
        let mut job = job.clone();
        let mut grind = |wanted: &dyn Fn(usize) -> bool| {
            for (index, typed) in job
                .part
                .iter_mut()
                .flat_map(|typed| &mut typed.steps)
                .enumerate()
            {
                if wanted(index) && is_worth_grinding(&part.steps[index]) {
                    typed.grind = Some(true);
                }
            }
        };
        match self {
            Self::Grind { step } => grind(&|index| index + 1 == step),
            Self::GrindAll => grind(&|_| true),
            Self::TrialCut => {
                job.edit_part_goal(|goal| goal.force_reserve = Some(RESERVE_AFTER_TRIAL))
            }
            Self::Rests => {
                job.tooling.steady_rest = None;
                job.tooling.follower_rest = None;
            }
            Self::OrdinaryTools => {
                job.tooling.tools.clear();
                job.tooling.groove_width = None;
                job.locks.tool = None;
            }
            Self::Unlock => job.locks = Default::default(),
            Self::FreeGoal => job.edit_part_goal(|goal| {
                goal.max_passes = None;
                goal.max_feed = None;
                goal.tool_life = None;
                goal.keep_speed = false;
                goal.avoid_chatter.take_if(|forbidden| *forbidden);
            }),
            _ => {}
        }
        job
    }
}

/// Why there is no route, and the changes with which there is, each proved by planning with it.
pub(in crate::mechanics::operation) fn remedies(
    job: &Job,
    part: &Part,
    shop: &Workshop,
    failure: Failure,
    cancel: &Cancel,
) -> Vec<Remark> {
    let tried = |advice: Advice| {
        let changed = advice.applied_to_part(job, part);
        if changed == *job || cancel.stopped() {
            return None;
        }
        let part = Part::new(&changed).ok()?;
        let proposal = best_route(&part, &Workshop::new(&changed, &part).ok()?, cancel).ok()?;
        Some(Remark::WouldDo {
            advice,
            minutes: proposal.route.piece_time(),
        })
    };
    let mut remarks = vec![Remark::NoRoute(failure)];
    remarks.extend(
        [
            Advice::Unlock,
            Advice::Rests,
            Advice::OrdinaryTools,
            Advice::FreeGoal,
        ]
        .into_iter()
        .filter_map(tried),
    );
    if shop.goal.reserve > RESERVE_AFTER_TRIAL {
        remarks.extend(tried(Advice::TrialCut));
    }
    let by_grinding = failure
        .step
        .and_then(|step| tried(Advice::Grind { step: step + 1 }));
    remarks.extend(by_grinding.or_else(|| tried(Advice::GrindAll)));
    if remarks.len() == 1 {
        remarks.push(Remark::NothingHelps);
    }
    remarks
}
