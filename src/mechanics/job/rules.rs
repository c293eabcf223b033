//! The thresholds of the shop's rules. Each is a rule of thumb unless it has a source, and the job may
//! set any of them.

use serde::{Deserialize, Serialize};

use super::field::{self, Field};
use super::input_error::InputError;
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::range::Range;
use crate::mechanics::stored::stored;

/// What a rest touches the work with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum RestJaws {
    #[default]
    Pads,
    Rollers,
}

stored! {
    #[derive(Copy, Default)]
    struct TypedRules as "Rules" {} optional {
        rest_jaws: RestJaws,
        rest_speed: Option<f64>,
        steady_least: Option<f64>,
        steady_greatest: Option<f64>,
        follower_least: Option<f64>,
        follower_greatest: Option<f64>,
        slender: Option<f64>,
        overhang: Option<f64>,
        straighten_from: Option<f64>,
        near_miss: Option<f64>,
        bow: Option<f64>,
        power_reserve: Option<f64>,
        deepest_cut: Option<f64>,
        slow_parting: Option<f64>,
        most_diameters: Option<f64>,
        hard_blank: Option<f64>,
        polish_allowance: Option<f64>,
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    /// The greatest speed of the work under a rest's jaws, m/min.
    pub rest_speed: f64,
    /// The diameters that each rest takes. One with no known range takes any.
    pub steady: Range,
    pub follower: Range,
    /// From this L/d a span needs a rest, and a shaft is roughed all over before a fit is finished.
    pub slender: f64,
    /// Beyond this L/d a free end needs support.
    pub overhang: f64,
    /// From this L/d a shaft is straightened and aged after roughing.
    pub straighten_from: f64,
    /// A limit of slenderness or of a rest's jaws that is missed by no more is only noted, in per cent.
    pub near_miss: f64,
    /// Of a bar with a skin, in per cent of its length.
    pub bow: f64,
    /// What roughing leaves unused of the lathe's power, in per cent.
    pub power_reserve: f64,
    /// The deepest cut that the lathe is stiff enough for, if the job says, mm.
    pub deepest_cut: Option<f64>,
    /// The fastest that a blade runs if it is wider than that cut, rpm.
    pub slow_parting: f64,
    /// In one cut on a manual lathe.
    pub most_diameters: usize,
    /// A blank that is typed harder may have been given its final hardness, HRC.
    pub hard_blank: f64,
}

/// On the diameter, mm: twice the height of the marks that are polished out, which is about 4·Ra.
pub(crate) const POLISH_ALLOWANCE: f64 = 0.03;

impl Rules {
    pub fn new(typed: &TypedRules, lathe: &Lathe) -> Result<Self, InputError> {
        let usual_speed = match typed.rest_jaws {
            RestJaws::Pads => 120.0,
            RestJaws::Rollers => 250.0,
        };
        Ok(Self {
            rest_speed: field::REST_SPEED.check_or(typed.rest_speed, usual_speed)?,
            steady: rest_range(
                [field::STEADY_LEAST, field::STEADY_GREATEST],
                [typed.steady_least, typed.steady_greatest],
                lathe.steady_rest,
            )?,
            follower: rest_range(
                [field::FOLLOWER_LEAST, field::FOLLOWER_GREATEST],
                [typed.follower_least, typed.follower_greatest],
                lathe.follower_rest,
            )?,
            slender: field::SLENDER.check_or(typed.slender, 12.0)?,
            // By the manuals of the JET GH-1340 and the Grizzly G4002.
            overhang: field::FREE_OVERHANG.check_or(typed.overhang, 3.0)?,
            straighten_from: field::STRAIGHTEN_FROM.check_or(typed.straighten_from, 25.0)?,
            near_miss: field::NEAR_MISS.check_or(typed.near_miss, 10.0)?,
            bow: field::BOW.check_or(typed.bow, 0.2)?,
            power_reserve: field::POWER_RESERVE.check_or(typed.power_reserve, 10.0)?,
            deepest_cut: field::DEEPEST_CUT.check_some(typed.deepest_cut)?,
            slow_parting: field::SLOW_PARTING.check_or(typed.slow_parting, 250.0)?,
            most_diameters: field::MOST_DIAMETERS.check_or(typed.most_diameters, 4.0)? as usize,
            hard_blank: field::HARD_BLANK.check_or(typed.hard_blank, 40.0)?,
        })
    }

    /// Whether a value is above its limit by more than a near miss.
    pub fn is_well_above(&self, value: f64, limit: f64) -> bool {
        value > limit * (1.0 + self.near_miss / 100.0)
    }

    /// The share of the lathe's power that roughing may take.
    pub fn power_share(&self) -> f64 {
        1.0 - self.power_reserve / 100.0
    }
}

fn rest_range(
    [least_field, greatest_field]: [Field; 2],
    [least, greatest]: [Option<f64>; 2],
    listed: Option<Range>,
) -> Result<Range, InputError> {
    let max = greatest_field.check_or(greatest, listed.map_or(f64::INFINITY, |range| range.max))?;
    let min = least_field
        .within(0.0, max)
        .check_or(least, listed.map_or(0.0, |range| range.min.min(max)))?;
    Ok(Range { min, max })
}
