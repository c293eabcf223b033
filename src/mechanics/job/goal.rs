//! What a plan may and may not do.

use super::field;
use super::input_error::InputError;
use super::typed::TypedGoal;
use crate::mechanics::shop::lathe::Lathe;

pub(crate) const USUAL_ZONES: f64 = 3.0;
pub(crate) const USUAL_PASSES: f64 = 1.0;
/// The tool life that a freely chosen speed keeps, minutes.
pub(crate) const USUAL_LIFE: f64 = 60.0;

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
    pub avoid_chatter: bool,
    /// Dial the constant error out, and allow for the deeper cut that this takes.
    pub hold_size: bool,
}

impl Goal {
    pub fn new(typed: &TypedGoal, lathe: &Lathe) -> Result<Self, InputError> {
        Ok(Self {
            max_feed: field::MAX_FEED.check_some(typed.max_feed)?,
            max_zones: field::MAX_ZONES.check_or(typed.max_zones, USUAL_ZONES)? as usize,
            max_passes: field::MAX_PASSES.check_or(typed.max_passes, USUAL_PASSES)? as usize,
            keep_speed: typed.keep_speed,
            change_time: field::CHANGE_TIME.check_or(typed.change_time, 0.0)?,
            reset_time: field::RESET_TIME
                .check_or(typed.reset_time, if lathe.cnc { 0.1 } else { 0.5 })?,
            tool_life: field::TOOL_LIFE.check_some(typed.tool_life)?,
            avoid_chatter: typed.avoid_chatter,
            hold_size: typed.hold_size,
        })
    }
}
