//! The cutting force law, P = 10·C·t^x·S^y·V^n·K_p.

use super::field;
use super::input_error::InputError;
use super::job::stored;

stored! {
    /// C and the exponents as the handbook prints them, for a force in daN.
    #[derive(Copy)]
    struct Coefficients {
        c: f64,
        x: f64,
        y: f64,
        n: f64,
    } optional {}
}

impl Coefficients {
    pub fn check(&self, part: &'static str) -> Result<(), InputError> {
        let mut values = field::LAW.into_iter().zip([self.c, self.x, self.y, self.n]);
        values.try_for_each(|(field, value)| field.under(part).check(value).map(drop))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ForceLaw {
    pub coefficients: Coefficients,
    pub k_p: f64,
}

impl ForceLaw {
    /// The force in N at a depth of 1 mm, from ln S and ln V: the three laws share the logarithms.
    pub fn at_unit_depth(&self, ln_feed: f64, ln_speed: f64) -> f64 {
        let Coefficients { c, y, n, .. } = self.coefficients;
        10.0 * c * self.k_p * (y * ln_feed + n * ln_speed).exp()
    }

    pub fn force(&self, depth: f64, feed: f64, speed: f64) -> f64 {
        self.at_unit_depth(feed.ln(), speed.ln()) * depth.powf(self.coefficients.x)
    }
}

pub(crate) const RADIAL: usize = 0;
pub(crate) const TANGENTIAL: usize = 1;
pub(crate) const AXIAL: usize = 2;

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
