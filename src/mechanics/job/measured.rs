//! Measurements that a job keeps.

use crate::mechanics::shop::components::Components;
use crate::mechanics::stored::stored;

stored! {
    /// A diameter measured after a trial cut.
    #[derive(Copy, Default)]
    struct Reading {
        z: f64,
    } optional {
        /// Unset until it is measured.
        diameter: Option<f64>,
        depth: Option<f64>,
        feed: Option<f64>,
        speed: Option<f64>,
        /// The spindle speed, in place of `speed`.
        rpm: Option<f64>,
    }
}

stored! {
    /// A dynamometer's reading of one cut.
    #[derive(Copy, Default)]
    struct Sample {
        depth: f64,
        feed: f64,
    } optional {
        /// Given in every row, or in none.
        speed: Option<f64>,
        force_y: Option<f64>,
        force_z: Option<f64>,
        force_x: Option<f64>,
    }
}

impl Sample {
    pub fn has_a_force(&self) -> bool {
        self.forces().iter().any(Option::is_some)
    }

    pub fn forces(&self) -> Components<Option<f64>> {
        Components {
            radial: self.force_y,
            tangential: self.force_z,
            axial: self.force_x,
        }
    }
}
