//! Each strategy's name, what it needs, and which one to recommend.

use super::obstacle::Obstacle;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::Goal;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;

/// A strategy that is harder to run must be faster by more than this to be recommended.
pub(super) const WORTH_THE_TROUBLE: f64 = 1.02;

/// Among one outcome for each strategy, from the easiest to run.
pub(super) fn recommended<T: Copy>(
    mut outcomes: impl Iterator<Item = T> + Clone,
    time: impl Fn(T) -> f64,
) -> Option<T> {
    let (fastest, _) = extent(outcomes.clone().map(&time));
    outcomes.find(|outcome| time(*outcome) <= WORTH_THE_TROUBLE * fastest)
}

impl Strategy {
    pub const ALL: [Self; 6] = [
        Self::Constant,
        Self::Zones,
        Self::FeedLoop,
        Self::SpeedLoop,
        Self::Compensation,
        Self::RoughAndFinish,
    ];

    /// The fixed name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Constant => "constant",
            Self::Zones => "zones",
            Self::FeedLoop => "feed-loop",
            Self::SpeedLoop => "speed-loop",
            Self::Compensation => "compensation",
            Self::RoughAndFinish => "rough-and-finish",
        }
    }

    pub(super) fn compared(goal: &Goal) -> impl Iterator<Item = Self> {
        Self::ALL
            .into_iter()
            .filter(|strategy| *strategy != Self::RoughAndFinish || goal.max_passes > 1)
    }

    pub(super) fn runnable(turning: &Turning) -> Vec<Self> {
        Self::compared(&turning.goal)
            .filter(|strategy| strategy.needs(turning).is_none())
            .collect()
    }

    /// What the lathe or the goal lacks for it.
    pub fn needs(self, turning: &Turning) -> Option<Obstacle> {
        let lathe = &turning.system.lathe;
        match self {
            Self::FeedLoop if !lathe.feed.is_stepless() => Some(Obstacle::NeedsSteplessFeed),
            Self::SpeedLoop if !lathe.spindle.is_stepless() => Some(Obstacle::NeedsSteplessSpindle),
            Self::SpeedLoop if turning.goal.keep_speed => Some(Obstacle::SpeedKept),
            // No hand can follow a curve, whatever the drive.
            Self::FeedLoop | Self::SpeedLoop | Self::Compensation if !lathe.cnc => {
                Some(Obstacle::NeedsCnc)
            }
            _ => None,
        }
    }
}
