//! The plan that a job runs in place of its typed feed and speed.

use serde::{Deserialize, Serialize};

use crate::mechanics::stored::stored;

/// How a finishing pass holds its tolerance, from the simplest to run to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Strategy {
    Constant,
    Zones,
    FeedLoop,
    SpeedLoop,
    Compensation,
    /// One setting for each of at least two passes: what a turner would do unaided.
    RoughAndFinish,
}

stored! {
    /// The plan itself is not kept: it is made again, so that it follows the job.
    #[derive(Copy, Default)]
    struct ByPlan {} optional {
        /// Unset: the recommended one.
        strategy: Option<Strategy>,
        /// The pass that is shown, from 1. Unset, or past the last: the last.
        pass: Option<f64>,
    }
}

impl Strategy {
    pub(crate) fn varies_the_feed(self) -> bool {
        matches!(self, Self::Zones | Self::FeedLoop)
    }
}
