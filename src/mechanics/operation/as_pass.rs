//! One cut of a route as a typed pass, to be looked at by itself.

use super::checked::TurningCut;
use crate::mechanics::job::by_plan::{ByPlan, Strategy};
use crate::mechanics::job::typed::{Job, Mode, Model, Shaft, TypedCut, TypedGoal, TypedSection};
use crate::mechanics::numeric::{round_significant, round_to};
use crate::mechanics::plan::layers::up_to_a_micrometre;
use crate::mechanics::stored::is_default;

impl TurningCut {
    /// The job with this cut as its pass, and its part as it was. Where the cut has several
    /// settings, the pass has the one with the finest feed.
    pub fn as_pass_of(&self, job: &Job) -> Job {
        let (system, allowance) = (&self.turning.system, &self.turning.allowance);
        let mut job = job.clone();
        job.separate_goals(&job.clone());
        // A pass is dialled onto its finished diameter. A roughing cut is not dialled, so the pass is
        // given the diameter that really comes out, or it would cut deeper.
        let comes_out = |index: usize| {
            let form = self
                .run
                .profile
                .sections
                .iter()
                .find(|form| form.section == index)?;
            let nominal = allowance.turned[index].diameter;
            let is_dialled = self.turning.drawing.size(index).is_some();
            let oversize = up_to_a_micrometre(form.middle()).clamp(0.0, allowance.depth(index));
            Some(if is_dialled {
                nominal
            } else {
                round_to(nominal + oversize, 6)
            })
        };
        let section = |index: usize| {
            let (stock, size) = (allowance.stock[index], self.turning.drawing.size(index));
            // A blade works inside its groove, but a pass knows only turning tools, so the wall
            // behind it is left out.
            let first_cut = allowance.cut_sections().next().unwrap_or(index);
            let is_wall = system.tool.is_blade && index > first_cut;
            TypedSection {
                jaw_room: false,
                length: round_to(stock.length(), 6),
                diameter: if is_wall {
                    stock.diameter.min(allowance.turned[first_cut].diameter)
                } else {
                    stock.diameter
                },
                bore: stock.bore,
                depth: (!allowance.is_cut(index)).then_some(0.0),
                finished: comes_out(index),
                form_tolerance: size.and_then(|size| Some(size.tolerance?.width)),
                grade: None,
                max_ra: size.and_then(|size| size.max_ra),
            }
        };
        let lightest = self
            .run
            .moves
            .iter()
            .min_by(|a, b| a.feed.total_cmp(&b.feed))
            .expect("a run has moves");

        // The part's tolerance and Ra for bare sizes are in the sections already.
        let mut goal = TypedGoal {
            form_tolerance: None,
            grade: None,
            max_ra: None,
            ..job.part_goal()
        };
        // Only a plan has a corrected path, so the pass takes the plan that is held to this setting.
        let by_plan = (self.strategy == Strategy::Compensation).then(|| {
            goal.max_feed = Some(lightest.feed);
            goal.keep_speed = true;
            goal.max_passes = Some(1.0);
            goal.avoid_chatter = Some(false);
            ByPlan {
                strategy: Some(self.strategy),
                pass: None,
            }
        });

        let treatment = job.part.as_ref().and_then(|part| part.heat_treatment);
        let treated = treatment.filter(|_| self.is_on_treated_metal);
        Job {
            shaft: job.part.as_ref().map(|part| Shaft {
                sections: (0..allowance.stock.len()).map(section).collect(),
                skin: system.metal.skin,
                hardness: treated.map_or(part.hardness, |treatment| treatment.hardness),
                hardness_hrc: treated.map_or(part.hardness_hrc, |treatment| treatment.hardness_hrc),
                ..part.as_shaft()
            }),
            holding: Some(system.holding.clone()),
            tool: Some(system.tool.into()),
            cut: Some(TypedCut {
                feed: lightest.feed,
                rpm: Some(lightest.rpm),
                step: round_significant(allowance.cut_length() / 40.0, 1),
                ..TypedCut::default()
            }),
            mode: Some(Mode::Constant),
            by_plan,
            cut_from: job.part.clone(),
            model: Model::UnderTool,
            goal: Some(goal).filter(|goal| !is_default(goal)),
            ..job
        }
    }
}
