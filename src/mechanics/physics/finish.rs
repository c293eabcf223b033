//! The roughness on metal. The feed mark is the least that a surface can be: ductile steel also
//! tears, the more so the slower it is cut.

use super::mark::Outline;
use crate::mechanics::shop::edge_tables::is_hardened;
use crate::mechanics::shop::material::{Group, Material};

/// Four measured values in five lie under this many times the expected Ra.
pub(crate) const RA_SCATTER: f64 = 1.3;
/// The least and the greatest Ra of the torn surface alone, µm.
const LEAST_TORN: f64 = 0.3;
const MOST_TORN: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finish {
    /// Ductile steel, stainless too.
    Tears,
    /// Hardened steel.
    Clean,
    /// There are no data, and the least tearing is taken.
    Unmeasured,
}

impl Finish {
    pub fn of(material: &Material) -> Self {
        match material.group {
            _ if is_hardened(material) => Self::Clean,
            Group::Steel | Group::Stainless => Self::Tears,
            _ => Self::Unmeasured,
        }
    }

    /// Ra₀, µm.
    fn torn(self, speed: f64) -> f64 {
        match self {
            Self::Tears => (0.8 * (150.0 / speed).powf(1.5)).clamp(LEAST_TORN, MOST_TORN),
            Self::Clean | Self::Unmeasured => LEAST_TORN,
        }
    }

    pub fn ra(self, of_the_mark: f64, speed: f64) -> f64 {
        of_the_mark.hypot(self.torn(speed))
    }

    /// The largest feed that leaves `ra`; `None` if the tearing alone is rougher.
    pub fn feed_for(self, outline: &Outline, ra: f64, speed: f64) -> Option<f64> {
        let left_for_the_mark = ra.powi(2) - self.torn(speed).powi(2);
        (left_for_the_mark > 0.0).then(|| outline.feed_for(left_for_the_mark.sqrt()))
    }
}
