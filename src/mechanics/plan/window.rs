//! Where the tolerance band may lie for a setting to be allowed at a place.
//!
//! The band's position is one number for each section: its lower edge when only the form counts, or
//! the dialled shift when the size is held too. A set of choices holds the tolerance exactly when
//! their windows share a point.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Window {
    pub low: f64,
    pub high: f64,
}

impl Window {
    pub const ANY: Self = Self {
        low: f64::NEG_INFINITY,
        high: f64::INFINITY,
    };
    pub const NONE: Self = Self {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
    };

    /// Where the lower edge of a band of this width may lie, for the band to hold this error.
    pub fn below(error: f64, width: f64) -> Self {
        Self {
            low: error - width,
            high: error,
        }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn and(self, other: Self) -> Self {
        // Comparisons are quicker than `f64::max`, which takes care over NaN.
        let both = Self {
            low: if other.low > self.low {
                other.low
            } else {
                self.low
            },
            high: if other.high < self.high {
                other.high
            } else {
                self.high
            },
        };
        if both.is_empty() { Self::NONE } else { both }
    }
}
