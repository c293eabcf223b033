//! The handbook's law, P = 10·C·t^x·S^y·V^n·K_p.

use super::regime::{Forces, Regime, Slopes};
use crate::mechanics::shop::components::Components;
use crate::mechanics::shop::material::Coefficients;

/// One component's.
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

#[derive(Clone, Copy, Debug)]
pub(crate) struct HandbookLaw(pub Components<PowerLaw>);

impl HandbookLaw {
    pub(super) fn regime(&self, feed: f64, speed: f64) -> Regime {
        let (ln_feed, ln_speed) = (feed.ln(), speed.ln());
        Regime {
            feed,
            speed,
            factors: self.0.map(|law| law.at_unit_depth(ln_feed, ln_speed)),
            // Wear is one of the factors of K_p.
            by_wear: Forces::default(),
        }
    }

    /// What a regime's factors are multiplied by.
    pub(super) fn growth(&self, depth: f64) -> Forces {
        let ln_depth = depth.ln();
        self.0.map(|law| law.growth_by_log(depth, || ln_depth))
    }

    pub(super) fn slopes(&self) -> Components<Slopes> {
        self.0.map(|law| Slopes {
            depth: law.coefficients.x,
            feed: law.coefficients.y,
            speed: law.coefficients.n,
        })
    }
}
