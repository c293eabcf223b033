//! The boring bar, whose vibration adds to the roughness.

use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if, required};
use crate::mechanics::job::look_up::check_coefficients;
use crate::mechanics::job::roughness::Boring;
use crate::mechanics::physics::force::{PowerLaw, speed_of};
use crate::mechanics::shop::material::Coefficients;
use std::f64::consts::PI;

pub(crate) const STEEL_MODULUS: f64 = 210_000.0;

pub(crate) const STEEL_DENSITY: f64 = 7850.0;

/// P_z of carbide on steel, as in the paper.
pub(crate) const PAPER_LAW: Coefficients = Coefficients {
    c: 300.0,
    x: 1.0,
    y: 0.75,
    n: -0.15,
};

/// The boring bar as a cantilever with one mass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub law: PowerLaw,
    pub speed: f64,
    pub second_moment: f64,
    /// N/mm.
    pub stiffness: f64,
    /// 33/140 of the bar's, kg.
    pub mass: f64,
    /// ω and λ, rad/s.
    pub natural: f64,
    pub forcing: f64,
    /// The smallest bore that the shank enters.
    pub across: f64,
}

impl Bar {
    pub fn new(boring: &Boring) -> Result<Self, InputError> {
        const PART: &str = "roughness.boring";
        field::DEPTH
            .under("roughness.boring.depth")
            .check_range(boring.depth)?;
        let (area, second_moment, across) = if let Some(d) = boring.shank_diameter {
            let both = boring.shank_width.or(boring.shank_height).is_some();
            refuse_if(
                both,
                "roughness.boring.shank_diameter",
                Problem::Conflicts("shank_width"),
            )?;
            field::SHANK_DIAMETER.under(PART).check(d)?;
            (PI * d * d / 4.0, PI * d.powi(4) / 64.0, d)
        } else {
            let a = field::BAR_WIDTH.check(*required(
                &boring.shank_width,
                "roughness.boring.shank_width",
            )?)?;
            let b = field::BAR_HEIGHT.check(*required(
                &boring.shank_height,
                "roughness.boring.shank_height",
            )?)?;
            (a * b, a * b.powi(3) / 12.0, a.hypot(b))
        };
        let coefficients = boring.law.unwrap_or(PAPER_LAW);
        check_coefficients(&coefficients, "roughness.boring.law")?;
        let length = field::OVERHANG.check(boring.overhang)?;
        let rpm = field::RPM.under(PART).check(boring.rpm)?;
        let stiffness = 3.0
            * field::MODULUS
                .under(PART)
                .check_or(boring.modulus, STEEL_MODULUS)?
            * second_moment
            / length.powi(3);
        let mass = 33.0 / 140.0
            * field::DENSITY
                .under(PART)
                .check_or(boring.density, STEEL_DENSITY)?
            * area
            * length
            * 1e-9;
        Ok(Self {
            law: PowerLaw::new(
                coefficients,
                field::K_P.under(PART).check_or(boring.k_p, 1.0)?,
            ),
            speed: speed_of(rpm, field::DIAMETER.under(PART).check(boring.diameter)?),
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
