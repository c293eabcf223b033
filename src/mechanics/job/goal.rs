//! What a plan may and may not do.

use super::field;
use super::input_error::InputError;
use super::system::MachiningSystem;
use super::typed::TypedGoal;
use crate::mechanics::physics::shape::Allowance;

pub(crate) const USUAL_ZONES: f64 = 3.0;
/// The tool life that a freely chosen speed keeps, minutes.
pub(crate) const USUAL_LIFE: f64 = 60.0;
/// The doubt about the force, in per cent: as listed, and once a trial cut has measured it.
const USUAL_RESERVE: f64 = 50.0;
pub(crate) const RESERVE_AFTER_TRIAL: f64 = 15.0;
/// With no limit on the passes, a plan may take this many more than the tool's depth needs.
const SPARE_PASSES: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quiet {
    /// A plan's chatter margin is at least this; 0 ignores chatter.
    AtLeast(f64),
    /// A quiet plan if there is one, and else the quietest.
    AsCanBe,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub max_feed: Option<f64>,
    pub max_zones: usize,
    pub max_passes: usize,
    pub keep_speed: bool,
    /// The minutes lost at a change of gear.
    pub change_time: f64,
    /// The minutes to run the tool back and set it for another pass.
    pub reset_time: f64,
    pub tool_life: Option<f64>,
    pub quiet: Quiet,
    /// Dial the constant error out, and allow for the deeper cut that this takes.
    pub hold_size: bool,
    /// In per cent. The form holds with the forces multiplied and divided by 1 + reserve.
    pub reserve: f64,
    /// A trial cut has measured the force on this lathe.
    pub is_calibrated: bool,
}

impl Goal {
    pub fn new(
        typed: &TypedGoal,
        system: &MachiningSystem,
        allowance: &Allowance,
        is_calibrated: bool,
    ) -> Result<Self, InputError> {
        let enough_passes = (allowance.deepest() / system.deepest_cut()).ceil() + SPARE_PASSES;
        let usual_reserve = if is_calibrated {
            RESERVE_AFTER_TRIAL
        } else {
            USUAL_RESERVE
        };
        let usual_reset = if system.lathe.cnc { 0.1 } else { 0.5 };
        Ok(Self {
            max_feed: field::MAX_FEED.check_some(typed.max_feed)?,
            max_zones: field::MAX_ZONES.check_or(typed.max_zones, USUAL_ZONES)? as usize,
            max_passes: field::MAX_PASSES
                .check_or(typed.max_passes, enough_passes.min(field::MAX_PASSES.max))?
                as usize,
            keep_speed: typed.keep_speed,
            change_time: field::CHANGE_TIME.check_or(typed.change_time, 0.0)?,
            reset_time: field::RESET_TIME.check_or(typed.reset_time, usual_reset)?,
            tool_life: field::TOOL_LIFE.check_some(typed.tool_life)?,
            quiet: match typed.avoid_chatter {
                Some(true) => Quiet::AtLeast(1.0),
                Some(false) => Quiet::AtLeast(0.0),
                None => Quiet::AsCanBe,
            },
            hold_size: typed.hold_size.unwrap_or(true),
            reserve: field::FORCE_RESERVE.check_or(typed.force_reserve, usual_reserve)?,
            is_calibrated,
        })
    }

    /// The least chatter margin that any plan must have.
    pub fn least_chatter_margin(&self) -> f64 {
        match self.quiet {
            Quiet::AtLeast(margin) => margin,
            Quiet::AsCanBe => 0.0,
        }
    }

    /// What the forces are multiplied by at each end of the reserve, the higher first.
    pub fn reserve_factors(&self) -> Option<[f64; 2]> {
        let high = 1.0 + self.reserve / 100.0;
        (self.reserve > 0.0).then_some([high, 1.0 / high])
    }
}
