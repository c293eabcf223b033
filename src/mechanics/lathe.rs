//! What a lathe can do.

use super::field::{self, Field};
use super::input_error::{InputError, Problem, at_most, refuse_if};
use super::job::stored;
use serde::{Deserialize, Serialize};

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
            Self::Steps(steps) => super::numeric::extent(steps.iter().copied()),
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
            Self::Steps(steps) => steps[steps.partition_point(|&s| s <= wanted * (1.0 + SAME_STEP)).saturating_sub(1)],
            Self::Stepless { min, max } => wanted.clamp(*min, *max),
        }
    }

    pub fn nearest(&self, wanted: f64) -> f64 {
        let below = self.round_down(wanted);
        let above = self.steps().and_then(|steps| steps.get(steps.partition_point(|&s| s <= below)));
        above.copied().filter(|above| above - wanted < wanted - below).unwrap_or(below)
    }

    fn check(&self, field: Field) -> Result<(), InputError> {
        match self {
            Self::Steps(steps) => check_rising(steps, field),
            Self::Stepless { min, max } => check_rising(&[*min, *max], field),
        }
    }
}

fn check_rising(values: &[f64], field: Field) -> Result<(), InputError> {
    at_most(values.len(), 100, &field.path())?;
    for value in values {
        field.check(*value)?;
    }
    refuse_if(values.is_empty() || !values.is_sorted_by(|a, b| a < b), &field.path(), Problem::NotRising)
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
    #[derive(Copy)]
    struct Limits {
        min: f64,
        max: f64,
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
        feed_rate: Option<Limits>,
        torque: Option<f64>,
        feed_force: Option<f64>,
        taper: f64,
        source: String,
        /// The names of the fields whose figures no source confirms.
        unconfirmed: Vec<String>,
    }
}

impl Lathe {
    pub fn cutting_power(&self) -> f64 {
        self.power * self.efficiency
    }

    pub fn is_unconfirmed(&self, name: &str) -> bool {
        self.unconfirmed.iter().any(|marked| marked == name)
    }

    /// The feed that the lathe gives when asked for `wanted` at this spindle speed.
    pub fn feed_for(&self, wanted: f64, rpm: f64) -> f64 {
        self.feed.round_down(self.feed_rate.map_or(wanted, |rate| wanted.clamp(rate.min / rpm, rate.max / rpm)))
    }

    pub fn feed_range(&self, rpm: f64) -> (f64, f64) {
        (self.feed_for(0.0, rpm), self.feed_for(f64::MAX / 2.0, rpm))
    }

    pub fn check(&self) -> Result<(), InputError> {
        const PART: &str = "machine.own_lathe";
        field::SWING.check(self.swing)?;
        check_rising(&self.centres, field::CENTRES)?;
        self.spindle.check(field::RPM.under(PART).named("spindle"))?;
        self.feed.check(field::FEED.under(PART))?;
        field::POWER.check(self.power)?;
        field::EFFICIENCY.check(self.efficiency)?;
        field::TORQUE.check_some(self.torque)?;
        field::FEED_FORCE.check_some(self.feed_force)?;
        field::TAPER.under(PART).check(self.taper)?;
        if let Some(rate) = self.feed_rate {
            check_rising(&[rate.min, rate.max], field::FEED_RATE)?;
        }
        let Compliance { headstock, tailstock, carriage, chuck_tilt } = self.compliance;
        for (field, value) in field::COMPLIANCES.into_iter().zip([headstock, tailstock, carriage, chuck_tilt]) {
            field.under("machine.own_lathe.compliance").check(value)?;
        }
        Ok(())
    }
}
