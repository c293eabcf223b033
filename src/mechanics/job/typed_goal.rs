//! The goal of a pass or of a part, as the user typed it.

use crate::mechanics::stored::stored;

stored! {
    #[derive(Default)]
    struct TypedGoal as "Goal" {} optional {
        form_tolerance: Option<f64>,
        /// "IT9" or "h9", in place of `form_tolerance`.
        grade: Option<String>,
        max_feed: Option<f64>,
        max_zones: Option<f64>,
        max_passes: Option<f64>,
        keep_speed: bool,
        change_time: Option<f64>,
        reset_time: Option<f64>,
        max_ra: Option<f64>,
        tool_life: Option<f64>,
        avoid_chatter: Option<bool>,
        /// Plan with the constant error dialled out, allowing for the deeper cut that this takes.
        hold_size: Option<bool>,
        /// In per cent.
        force_reserve: Option<f64>,
    }
}
