//! The boring bar, whose vibration adds to the roughness.

use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if, required};
use crate::mechanics::job::look_up::check_coefficients;
use crate::mechanics::job::roughness::Boring;
use crate::mechanics::physics::force::{PowerLaw, speed_of};
use crate::mechanics::shop::material::Coefficients;
use std::f64::consts::PI;

const PART: &str = "roughness.boring";

/// MPa.
pub(crate) const STEEL_MODULUS: f64 = 210_000.0;
/// kg/m³.
pub(crate) const STEEL_DENSITY: f64 = 7850.0;

/// P_z of carbide on steel, as in the paper.
pub(crate) const PAPER_LAW: Coefficients = Coefficients {
    c: 300.0,
    x: 1.0,
    y: 0.75,
    n: -0.15,
};

/// The bar's cross-section, round or rectangular.
struct Shank {
    area: f64,
    second_moment: f64,
    across: f64,
}

impl Shank {
    fn new(boring: &Boring) -> Result<Self, InputError> {
        if let Some(diameter) = boring.shank_diameter {
            refuse_if(
                boring.shank_width.or(boring.shank_height).is_some(),
                "roughness.boring.shank_diameter",
                Problem::Conflicts("shank_width"),
            )?;
            field::SHANK_DIAMETER.under(PART).check(diameter)?;
            return Ok(Self {
                area: PI * diameter * diameter / 4.0,
                second_moment: PI * diameter.powi(4) / 64.0,
                across: diameter,
            });
        }
        let width = *required(&boring.shank_width, "roughness.boring.shank_width")?;
        let width = field::BAR_WIDTH.check(width)?;
        let height = *required(&boring.shank_height, "roughness.boring.shank_height")?;
        let height = field::BAR_HEIGHT.check(height)?;
        Ok(Self {
            area: width * height,
            second_moment: width * height.powi(3) / 12.0,
            across: width.hypot(height),
        })
    }
}

/// The boring bar as a cantilever with one mass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub law: PowerLaw,
    pub speed: f64,
    pub second_moment: f64,
    /// N/mm.
    pub stiffness: f64,
    /// The mass that swings at the tip: 33/140 of the bar's own, kg.
    pub mass: f64,
    /// The bar's frequency ω and the spindle's λ, rad/s.
    pub natural: f64,
    pub forcing: f64,
    /// The smallest bore that the shank enters.
    pub across: f64,
}

impl Bar {
    pub fn new(boring: &Boring) -> Result<Self, InputError> {
        field::DEPTH
            .under("roughness.boring.depth")
            .check_range(boring.depth)?;
        let Shank {
            area,
            second_moment,
            across,
        } = Shank::new(boring)?;
        let coefficients = boring.law.unwrap_or(PAPER_LAW);
        check_coefficients(&coefficients, "roughness.boring.law")?;
        let length = field::OVERHANG.check(boring.overhang)?;
        let rpm = field::RPM.under(PART).check(boring.rpm)?;
        let modulus = field::MODULUS
            .under(PART)
            .check_or(boring.modulus, STEEL_MODULUS)?;
        let density = field::DENSITY
            .under(PART)
            .check_or(boring.density, STEEL_DENSITY)?;
        let k_p = field::K_P.under(PART).check_or(boring.k_p, 1.0)?;
        let bore = field::DIAMETER.under(PART).check(boring.diameter)?;
        let stiffness = 3.0 * modulus * second_moment / length.powi(3);
        let mass = 33.0 / 140.0 * density * area * length * 1e-9;
        Ok(Self {
            law: PowerLaw::new(coefficients, k_p),
            speed: speed_of(rpm, bore),
            second_moment,
            stiffness,
            mass,
            natural: (1000.0 * stiffness / mass).sqrt(),
            forcing: 2.0 * PI * rpm / 60.0,
            across,
        })
    }

    /// Δz = P_z/C, µm.
    pub fn deflection(&self, depth: f64, feed: f64) -> f64 {
        1000.0 * self.law.force(depth, feed, self.speed) / self.stiffness
    }

    /// h₂ = 0.2·Δz·ω²/|ω² − λ²|, µm. The model has no damping, so the gain is held to 50 at
    /// resonance.
    pub fn shift(&self, depth: f64, feed: f64) -> f64 {
        0.2 * self.deflection(depth, feed)
            / (1.0 - (self.forcing / self.natural).powi(2))
                .abs()
                .max(0.02)
    }
}
