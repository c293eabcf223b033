//! What a lathe can do.

use super::names::Named;
use super::range::Range;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::stored::{embedded, stored};
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

/// A wanted value this close to a step is that step, so that rounding error never drops a gear.
pub(crate) const SAME_STEP: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Drive {
    Steps(Vec<f64>),
    Stepless { min: f64, max: f64 },
}

impl Drive {
    pub fn range(&self) -> (f64, f64) {
        match self {
            Self::Steps(steps) => extent(steps.iter().copied()),
            Self::Stepless { min, max } => (*min, *max),
        }
    }

    pub fn steps(&self) -> Option<&[f64]> {
        match self {
            Self::Steps(steps) => Some(steps),
            Self::Stepless { .. } => None,
        }
    }

    pub fn is_stepless(&self) -> bool {
        self.steps().is_none()
    }

    /// The step at or below `wanted`; the lowest when there is none.
    pub fn round_down(&self, wanted: f64) -> f64 {
        match self {
            Self::Steps(steps) => {
                steps[steps
                    .partition_point(|&s| s <= wanted * (1.0 + SAME_STEP))
                    .saturating_sub(1)]
            }
            Self::Stepless { min, max } => wanted.clamp(*min, *max),
        }
    }

    /// Without what lies above `greatest`, but with its lowest value in any case.
    pub fn up_to(&self, greatest: f64) -> Self {
        let greatest = self.round_down(greatest);
        match self {
            Self::Steps(steps) => Self::Steps(
                steps
                    .iter()
                    .copied()
                    .filter(|step| *step <= greatest)
                    .collect(),
            ),
            Self::Stepless { min, .. } => Self::Stepless {
                min: *min,
                max: greatest,
            },
        }
    }

    /// A stepless drive as the round values that a hand sets on it.
    pub fn in_round_steps(&self) -> Self {
        /// The series R20 of ISO 3, as gearboxes round it.
        const SERIES: [f64; 20] = [
            10.0, 11.0, 12.5, 14.0, 16.0, 18.0, 20.0, 22.5, 25.0, 28.0, 31.5, 35.5, 40.0, 45.0,
            50.0, 56.0, 63.0, 71.0, 80.0, 90.0,
        ];
        let Self::Stepless { min, max } = *self else {
            return self.clone();
        };
        let round = [1.0, 10.0, 100.0, 1000.0]
            .into_iter()
            .flat_map(|decade| SERIES.map(|value| value * decade))
            .filter(|value| min < *value && *value < max);
        Self::Steps([min].into_iter().chain(round).chain([max]).collect())
    }

    pub fn nearest(&self, wanted: f64) -> f64 {
        let below = self.round_down(wanted);
        let above = self
            .steps()
            .and_then(|steps| steps.get(steps.partition_point(|&s| s <= below)));
        above
            .copied()
            .filter(|above| above - wanted < wanted - below)
            .unwrap_or(below)
    }

    pub fn has(&self, value: f64) -> bool {
        self.nearest(value) == value
    }

    /// The step within 0.2 % of a typed value, and else the value itself. A feed that is copied from
    /// the screen in inches has only four digits.
    pub fn snapped(&self, typed: f64) -> f64 {
        let nearest = self.nearest(typed);
        if (typed / nearest - 1.0).abs() <= 0.002 {
            nearest
        } else {
            typed
        }
    }

    /// For a value that it lacks: the steps on either side, the last two at that end of the gearbox,
    /// or the ends of a stepless range.
    pub fn nearest_two(&self, wanted: f64) -> [f64; 2] {
        match self {
            Self::Steps(steps) => {
                let above = steps.partition_point(|&step| step < wanted).max(1);
                let above = above.min(steps.len() - 1);
                [steps[above.saturating_sub(1)], steps[above]]
            }
            Self::Stepless { min, max } => [*min, *max],
        }
    }
}

/// A feed and a spindle speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gears {
    pub feed: f64,
    pub rpm: f64,
}

stored! {
    /// µm/kN, and µrad/(N·m) for the tilt.
    #[derive(Copy, Default)]
    struct Compliance {
        headstock: f64,
        tailstock: f64,
        carriage: f64,
        chuck_tilt: f64,
    } optional {}
}

stored! {
    struct Lathe {
        name: String,
        swing: f64,
        /// The bed lengths in which the model was built.
        centres: Vec<f64>,
        spindle: Drive,
        feed: Drive,
        power: f64,
        efficiency: f64,
        compliance: Compliance,
    } optional {
        cnc: bool,
        feed_rate: Option<Range>,
        torque: Option<f64>,
        feed_force: Option<f64>,
        taper: f64,
        source: String,
        /// The names of the fields whose figures no source confirms.
        unconfirmed: Vec<String>,
        /// The names of the limits that are borrowed from a sister lathe.
        estimated: Vec<String>,
        /// The ranges of a stepless spindle that are changed by hand, from the slowest.
        spindle_ranges: Vec<Range>,
        /// The largest bar that passes through the spindle. Unset, none does.
        spindle_bore: Option<f64>,
        /// The places in the toolpost or the turret.
        tool_positions: Option<f64>,
        /// The longest turned length on the longest bed. A shorter bed loses as much of its own length.
        travel: Option<f64>,
        /// The heaviest work in the chuck alone, and on a centre for each bed, kg.
        chuck_mass: Option<f64>,
        centres_mass: Vec<f64>,
        /// A cross feed over the feed along the axis in the same gear. Unset, they are equal.
        cross_feed_ratio: Option<f64>,
        /// The diameters that its own rests take.
        steady_rest: Option<Range>,
        follower_rest: Option<Range>,
    }
}

impl Lathe {
    pub fn cutting_power(&self) -> f64 {
        self.power * self.efficiency
    }

    /// Whether a bar of this diameter passes through the spindle.
    pub fn passes_bar(&self, diameter: f64) -> bool {
        self.spindle_bore.is_some_and(|bore| diameter <= bore)
    }

    /// The longest turned length on a bed of this length.
    pub fn travel_on(&self, bed: f64) -> f64 {
        let longest = self.centres[self.centres.len() - 1];
        self.travel.map_or(bed, |travel| travel - (longest - bed))
    }

    pub fn cross_feed(&self) -> Drive {
        let across = |feed: &f64| round_to(feed * self.cross_feed_ratio.unwrap_or(1.0), 6);
        match &self.feed {
            Drive::Steps(steps) => Drive::Steps(steps.iter().map(across).collect()),
            Drive::Stepless { min, max } => Drive::Stepless {
                min: across(min),
                max: across(max),
            },
        }
    }

    /// Whether it is the built-in 16K20F3, which left the works with stepped speeds.
    pub fn is_a_refit(&self) -> bool {
        self.name == "16K20F3" && self.spindle.is_stepless()
    }

    pub fn is_unconfirmed(&self, name: &str) -> bool {
        self.unconfirmed.iter().any(|marked| marked == name)
    }

    pub fn is_estimated(&self, name: &str) -> bool {
        self.estimated.iter().any(|marked| marked == name)
    }

    /// The slowest range, which has the most torque, that holds all these speeds.
    pub fn spindle_range_for(&self, speeds: Range) -> Option<Range> {
        self.spindle_ranges
            .iter()
            .copied()
            .find(|range| range.contains(speeds.min) && range.contains(speeds.max))
    }

    /// The spindle as it is set for these speeds: in the range that misses them least, and of several
    /// that hold them in the fastest.
    pub fn spindle_for(&self, speeds: Range) -> Drive {
        let misses =
            |range: &&Range| (range.min / speeds.min).max(1.0) * (speeds.max / range.max).max(1.0);
        let ranges = self.spindle_ranges.iter().rev();
        match ranges.min_by(|a, b| misses(a).total_cmp(&misses(b))) {
            Some(&Range { min, max }) => Drive::Stepless { min, max },
            None => self.spindle.clone(),
        }
    }

    /// Whether the turner must change this one of its drives. Only a control can vary a drive, and
    /// only a stepless one.
    pub fn is_set_by_hand(&self, drive: &Drive) -> bool {
        !self.cnc || !drive.is_stepless()
    }

    /// The feed that the lathe gives when asked for `wanted` at this spindle speed.
    pub fn feed_for(&self, wanted: f64, rpm: f64) -> f64 {
        self.feed.round_down(
            self.feed_rate
                .map_or(wanted, |rate| wanted.clamp(rate.min / rpm, rate.max / rpm)),
        )
    }

    pub fn feed_range(&self, rpm: f64) -> (f64, f64) {
        (self.feed_for(0.0, rpm), self.feed_for(f64::MAX / 2.0, rpm))
    }
}

impl Named for Lathe {
    fn name(&self) -> &str {
        &self.name
    }
}

pub(crate) static LATHES: LazyLock<Vec<Lathe>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/lathes.ron")));
