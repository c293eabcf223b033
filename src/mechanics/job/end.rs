//! The two ends of a drawing, and positions measured from either.

use serde::{Deserialize, Serialize};

use crate::mechanics::numeric::round_to;

/// An end of the part or of a step, as drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum End {
    Left,
    Right,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn other(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The fixed name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    /// How far a position on the drawing is from this end of a part. It also turns such a distance
    /// back into a position.
    pub fn distance_to(self, position: f64, length: f64) -> f64 {
        let distance = match self {
            Self::Left => position,
            Self::Right => length - position,
        };
        // Adding zero turns a negative zero into a plain one.
        round_to(distance, 6) + 0.0
    }
}
