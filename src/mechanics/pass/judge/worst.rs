//! Many breaches of one limit as one finding: the worst, over all the stretch where there are any.

use crate::mechanics::pass::finding::Finding;
use crate::mechanics::pass::limits::Breach;
use crate::mechanics::shop::range::Range;
use std::mem::discriminant;

#[derive(Default)]
pub(crate) struct Worst(Vec<(Breach, Range)>);

impl Worst {
    pub fn add(&mut self, breach: Breach, from: f64, to: f64) {
        let same_limit = self
            .0
            .iter_mut()
            .find(|(known, _)| discriminant(&known.kind) == discriminant(&breach.kind));
        let Some((worst, stretch)) = same_limit else {
            return self.0.push((breach, Range::of([from, to])));
        };
        *stretch = Range::of([stretch.min, stretch.max, from, to]);
        if breach.excess > worst.excess {
            *worst = breach;
        }
    }

    pub fn findings(self) -> Vec<Finding> {
        self.0
            .into_iter()
            .map(|(breach, stretch)| breach.kind.over(stretch.min, stretch.max))
            .collect()
    }
}
