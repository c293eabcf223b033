//! A speed, given either at the cut or at the spindle.

use crate::mechanics::physics::force::{rpm_of, speed_of};

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Spindle {
    Speed(f64),
    Rpm(f64),
}

impl Spindle {
    pub fn speed(self, diameter: f64) -> f64 {
        match self {
            Self::Speed(speed) => speed,
            Self::Rpm(rpm) => speed_of(rpm, diameter),
        }
    }

    pub fn rpm(self, diameter: f64) -> f64 {
        match self {
            Self::Speed(speed) => rpm_of(speed, diameter),
            Self::Rpm(rpm) => rpm,
        }
    }
}
