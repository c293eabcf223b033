//! The feeds and speeds that a search tries.
//!
//! A gearbox's steps are tried whole. A stepless drive is tried on a coarse ladder, then on finer
//! ones around the best found so far.

use super::screen::Choice;
use super::task::Task;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, round_to, spaced_log};
use crate::mechanics::pass::limits::SAFE_SHARE;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::physics::finish::RA_SCATTER;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::range::Range;

/// From one rung of a coarse ladder to the next.
const COARSE_RATIO: f64 = 1.2;
const MOST_COARSE_RUNGS: f64 = 48.0;
/// What a control takes.
const FEED_DECIMALS: i32 = 4;
const RPM_DECIMALS: i32 = 0;

#[derive(Clone, Copy)]
struct Stepless {
    usable: Range,
    /// From one rung to the next.
    ratio: f64,
    decimals: i32,
}

/// The values of one drive, rising.
#[derive(Clone)]
pub(super) struct Ladder {
    pub values: Vec<f64>,
    stepless: Option<Stepless>,
}

impl Ladder {
    /// On a stepless drive the top rung is `cap`, where the fastest plan often lies.
    fn new(drive: &Drive, cap: f64, decimals: i32) -> Self {
        if let Some(steps) = drive.steps() {
            return Self {
                values: steps.to_vec(),
                stepless: None,
            };
        }
        let (min, max) = drive.range();
        let scale = 10f64.powi(decimals);
        let usable = Range {
            min,
            max: ((max.min(cap) * scale + 1e-6).floor() / scale).max(min),
        };
        let rungs = ((usable.max / min).ln() / COARSE_RATIO.ln())
            .ceil()
            .clamp(1.0, MOST_COARSE_RUNGS);
        Self::over(usable, usable, rungs as usize, decimals)
    }

    fn over(span: Range, usable: Range, rungs: usize, decimals: i32) -> Self {
        let rounded = spaced_log(span.min, span.max, rungs).map(|value| round_to(value, decimals));
        let mut values: Vec<f64> = rounded
            .map(|value| value.clamp(usable.min, usable.max))
            .collect();
        values.dedup();
        let ratio = (span.max / span.min).powf(1.0 / rungs as f64);
        Self {
            values,
            stepless: Some(Stepless {
                usable,
                ratio,
                decimals,
            }),
        }
    }

    /// A finer ladder that holds the values that are `used`, and reaches a little past them.
    fn around(&self, used: Range, rungs: usize) -> Self {
        let Some(Stepless {
            usable,
            ratio,
            decimals,
        }) = self.stepless
        else {
            return self.clone();
        };
        // A faster spindle lowers the force and so allows more feed: the best may lie a rung or two
        // away.
        let reach = ratio.powf(if rungs <= 2 { 0.5 } else { 2.0 });
        let span = Range {
            min: (used.min / reach).max(usable.min),
            max: (used.max * reach).min(usable.max),
        };
        let mut finer = Self::over(span, usable, rungs, decimals);
        finer.values.extend([used.min, used.max]);
        finer.values.sort_by(f64::total_cmp);
        finer.values.dedup();
        finer
    }
}

/// How many rungs each ladder gets in one round of refining.
#[derive(Clone, Copy)]
pub(super) struct Rungs {
    feeds: usize,
    speeds: usize,
}

#[derive(Clone)]
pub(super) struct Ladders {
    pub feeds: Ladder,
    /// `None` when the typed speed is kept.
    pub speeds: Option<Ladder>,
}

impl Ladders {
    pub fn coarse(task: &Task) -> Self {
        let lathe = &task.turning.system.lathe;
        let speeds = (!task.turning.goal.keep_speed)
            .then(|| Ladder::new(&lathe.spindle, fastest_rpm(task), RPM_DECIMALS));
        Self {
            feeds: Ladder::new(&lathe.feed, coarsest_feed(task), FEED_DECIMALS),
            speeds,
        }
    }

    /// From the gentlest: the finest feed at each speed, then the next feed.
    pub fn choices(&self) -> Vec<Choice> {
        let speeds: Vec<Option<f64>> = match &self.speeds {
            Some(ladder) => ladder.values.iter().copied().map(Some).collect(),
            None => vec![None],
        };
        let feeds = self.feeds.values.iter();
        feeds
            .flat_map(|&feed| speeds.iter().map(move |&rpm| Choice { feed, rpm }))
            .collect()
    }

    pub fn can_be_refined(&self) -> bool {
        self.feeds.stepless.is_some()
            || self
                .speeds
                .as_ref()
                .is_some_and(|ladder| ladder.stepless.is_some())
    }

    /// A loop needs a fine ladder of what it varies, and only a few values of the other drive.
    pub fn rounds(&self, strategy: Strategy) -> Vec<Rungs> {
        let rungs = |feeds, speeds| Rungs { feeds, speeds };
        if !self.can_be_refined() {
            return Vec::new();
        }
        match strategy {
            Strategy::FeedLoop if self.speeds.is_none() => vec![rungs(120, 0)],
            Strategy::FeedLoop => vec![rungs(24, 8), rungs(96, 2)],
            Strategy::SpeedLoop => vec![rungs(8, 24), rungs(2, 96)],
            Strategy::Zones if self.speeds.is_none() => vec![rungs(96, 0)],
            Strategy::Zones => vec![rungs(20, 6)],
            Strategy::Constant | Strategy::RoughAndFinish | Strategy::Compensation => {
                vec![rungs(16, 16); 3]
            }
        }
    }

    pub fn around(&self, moves: &[Move], rungs: Rungs) -> Self {
        let feeds = Range::of(moves.iter().map(|motion| motion.feed));
        let speeds = Range::of(moves.iter().map(|motion| motion.rpm));
        Self {
            feeds: self.feeds.around(feeds, rungs.feeds),
            speeds: self
                .speeds
                .as_ref()
                .map(|ladder| ladder.around(speeds, rungs.speeds)),
        }
    }
}

/// No section of the pass can take more.
fn coarsest_feed(task: &Task) -> f64 {
    let Turning {
        system,
        drawing,
        goal,
        ..
    } = task.turning;
    let by_ra = task.cuts.iter().map(|cut| {
        let max_ra = drawing
            .finished_by(task.pass.allowance(), cut.section)
            .and_then(|size| size.max_ra);
        let Some(ra) = max_ra else {
            return f64::INFINITY;
        };
        let rpm = if goal.keep_speed {
            task.typed_rpm(cut.section)
        } else {
            system.lathe.spindle.range().1
        };
        let speed = task.pass.speed(cut.section, rpm);
        system
            .finish()
            .feed_for(&Outline::of(&system.tool), ra / RA_SCATTER, speed)
            .unwrap_or(0.0)
    });
    extent(by_ra)
        .1
        .min(system.tool.max_feed)
        .min(goal.max_feed.unwrap_or(f64::INFINITY))
}

fn fastest_rpm(task: &Task) -> f64 {
    let safe = SAFE_SHARE * task.pass.shaft_limits().least_critical_rpm();
    if task.turning.system.life().is_some() {
        return safe;
    }
    // With no law of tool life the typed speed is the most that is allowed.
    safe.min(extent(task.cuts.iter().map(|cut| task.typed_rpm(cut.section))).0)
}
