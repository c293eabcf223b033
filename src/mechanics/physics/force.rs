//! The cutting forces, and what follows from them at the spindle.

use crate::mechanics::shop::components::Components;
use crate::mechanics::shop::material::Coefficients;

/// In newtons.
pub(crate) type Forces = Components<f64>;

/// One component's P = 10·C·t^x·S^y·V^n·K_p.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PowerLaw {
    coefficients: Coefficients,
    k_p: f64,
}

impl PowerLaw {
    pub fn new(coefficients: Coefficients, k_p: f64) -> Self {
        Self { coefficients, k_p }
    }

    pub fn force(&self, depth: f64, feed: f64, speed: f64) -> f64 {
        self.at_unit_depth(feed.ln(), speed.ln()) * self.growth(depth)
    }

    /// The force at this depth over the force at 1 mm.
    pub fn growth(&self, depth: f64) -> f64 {
        self.growth_by_log(depth, || depth.ln())
    }

    /// Logarithms are the cost of a cut, so the three laws share them.
    fn at_unit_depth(&self, ln_feed: f64, ln_speed: f64) -> f64 {
        let Coefficients { c, y, n, .. } = self.coefficients;
        10.0 * c * self.k_p * (y * ln_feed + n * ln_speed).exp()
    }

    fn growth_by_log(&self, depth: f64, ln_depth: impl FnOnce() -> f64) -> f64 {
        let x = self.coefficients.x;
        if x == 1.0 {
            depth
        } else {
            (x * ln_depth()).exp()
        }
    }
}

/// A feed and a speed, with as much of the forces as does not depend on the depth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Regime {
    pub feed: f64,
    pub speed: f64,
    at_unit_depth: Forces,
}

/// By how many per cent a force grows for one per cent more of each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slopes {
    pub depth: f64,
    pub feed: f64,
    pub speed: f64,
}

/// The three forces of one tool on one material.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ForceLaw(Components<PowerLaw>);

impl ForceLaw {
    pub fn new(laws: Components<PowerLaw>) -> Self {
        Self(laws)
    }

    pub fn regime(&self, feed: f64, speed: f64) -> Regime {
        let (ln_feed, ln_speed) = (feed.ln(), speed.ln());
        Regime {
            feed,
            speed,
            at_unit_depth: self.0.map(|law| law.at_unit_depth(ln_feed, ln_speed)),
        }
    }

    /// None at all when the tool is out of the metal.
    pub fn forces(&self, regime: &Regime, depth: f64) -> Forces {
        if depth <= 0.0 {
            return Forces::default();
        }
        let ln_depth = depth.ln();
        Forces::from_fn(|component| {
            regime.at_unit_depth[component] * self.0[component].growth_by_log(depth, || ln_depth)
        })
    }

    pub fn forces_at(&self, depth: f64, feed: f64, speed: f64) -> Forces {
        self.forces(&self.regime(feed, speed), depth)
    }

    /// A power law has the same slopes in every cut.
    pub fn slopes(&self) -> Components<Slopes> {
        self.0.map(|law| Slopes {
            depth: law.coefficients.x,
            feed: law.coefficients.y,
            speed: law.coefficients.n,
        })
    }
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
