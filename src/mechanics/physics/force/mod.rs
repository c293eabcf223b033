//! The cutting forces, and what follows from them at the spindle.

mod edge;
mod handbook;
mod regime;

pub(crate) use edge::EdgeLaw;
pub(crate) use handbook::{HandbookLaw, PowerLaw};
pub(crate) use regime::{Chip, Forces, Regime, Slopes};

use crate::mechanics::shop::components::Components;

/// A worn flank rubs in full from this depth, and not at all out of the metal, mm.
const FULLY_RUBBING: f64 = 0.1;

/// The three forces of one tool on one material.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ForceLaw {
    Handbook(HandbookLaw),
    Edge(EdgeLaw),
}

impl ForceLaw {
    pub fn regime(&self, feed: f64, speed: f64) -> Regime {
        match self {
            Self::Handbook(law) => law.regime(feed, speed),
            Self::Edge(law) => law.regime(feed, speed),
        }
    }

    /// It takes no force at all when the tool is out of the metal.
    pub fn chip(&self, feed: f64, depth: f64) -> Chip {
        if depth <= 0.0 {
            return Chip::default();
        }
        let growth = match self {
            Self::Handbook(law) => law.growth(depth),
            Self::Edge(law) => law.growth(feed, depth),
        };
        Chip {
            growth,
            rubbing: rubbing(depth),
        }
    }

    pub fn forces(&self, regime: &Regime, depth: f64) -> Forces {
        regime.forces_on(&self.chip(regime.feed, depth))
    }

    pub fn forces_at(&self, depth: f64, feed: f64, speed: f64) -> Forces {
        self.forces(&self.regime(feed, speed), depth)
    }

    /// The part of the forces that a worn flank adds, where the law keeps that apart.
    pub fn added_by_wear(regime: &Regime, depth: f64) -> Forces {
        regime.by_wear.map(|force| force * rubbing(depth))
    }

    pub fn slopes(&self, feed: f64, depth: f64) -> Components<Slopes> {
        match self {
            Self::Handbook(law) => law.slopes(),
            Self::Edge(law) => law.slopes(feed, depth),
        }
    }

    /// How fast the `forces` of a cut grow with its depth, N/mm.
    pub fn per_mm_of_depth(&self, regime: &Regime, depth: f64, forces: Forces) -> Forces {
        let (slopes, by_wear) = (
            self.slopes(regime.feed, depth),
            Self::added_by_wear(regime, depth),
        );
        let wear_slope = if depth < FULLY_RUBBING { 1.0 } else { 0.0 };
        Forces::from_fn(|component| {
            let sharp = forces[component] - by_wear[component];
            (sharp * slopes[component].depth + by_wear[component] * wear_slope) / depth
        })
    }
}

fn rubbing(depth: f64) -> f64 {
    (depth / FULLY_RUBBING).min(1.0)
}

pub(crate) fn rpm_of(speed: f64, diameter: f64) -> f64 {
    1000.0 * speed / (std::f64::consts::PI * diameter)
}

pub(crate) fn speed_of(rpm: f64, diameter: f64) -> f64 {
    std::f64::consts::PI * diameter * rpm / 1000.0
}

pub(crate) fn power_kw(force_z: f64, speed: f64) -> f64 {
    force_z * speed / 60_000.0
}

/// N·m at the spindle.
pub(crate) fn torque(force_z: f64, diameter: f64) -> f64 {
    force_z * diameter / 2000.0
}
