//! One cut of a route as a typed pass, to be looked at by itself.

use super::route::Along;
use crate::mechanics::job::typed::{Job, Mode, Model, Shaft, TypedCut, TypedSection};
use crate::mechanics::numeric::{round_significant, round_to};

impl Along {
    /// The job with this cut as its pass, and its part as it was. Where the cut has several
    /// settings, the pass has the one with the finest feed.
    pub fn as_pass_of(&self, job: &Job) -> Job {
        let (setup, allowance) = (&self.turning.setup, &self.turning.allowance);
        let section = |index: usize| {
            let (stock, size) = (allowance.stock[index], self.turning.drawing.size(index));
            // A blade works inside its groove, but a pass knows only turning tools, so the wall
            // behind it is left out.
            let first_cut = allowance.cut_sections().next().unwrap_or(index);
            let is_wall = setup.tool.is_blade && index > first_cut;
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
                finished: allowance
                    .is_cut(index)
                    .then_some(allowance.turned[index].diameter),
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

        Job {
            shaft: job.part.as_ref().map(|part| Shaft {
                sections: (0..allowance.stock.len()).map(section).collect(),
                ..part.as_shaft()
            }),
            holding: Some(setup.holding.clone()),
            tool: Some(setup.tool.into()),
            cut: Some(TypedCut {
                feed: lightest.feed,
                rpm: Some(lightest.rpm),
                step: round_significant(allowance.cut_length() / 40.0, 1),
                ..TypedCut::default()
            }),
            mode: Some(Mode::Constant),
            by_plan: None,
            cut_from: job.part.clone(),
            model: Model::UnderTool,
            ..job.clone()
        }
    }
}
