//! The edge law: the forces on the chord across the edge in the cut, nose included.
//!
//! The chord reaches t radially and w along Z, so the chip is b = √(t² + w²) wide and h = t·S/b
//! thick. With v = V/150 and the rake γ in degrees,
//!
//! ```text
//! P_z = k_c·b·h^(1 − m_c)·(1 − γ/100)·v^−0.12
//! T   = q·P_z·(h/0.1)^−0.25·v^−0.2·e^(−0.025·γ)
//! ```
//!
//! The thrust T stands square to the chord: P_y = K_y·T·w/b and P_x = T·t/b. K_y is 1 unless the
//! user has corrected P_y.

use super::regime::{Forces, Regime, Slopes};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::components::Components;
use crate::mechanics::shop::edge_tables::EdgeConstants;
use crate::mechanics::shop::tool::Tool;

/// m/min.
const USUAL_SPEED: f64 = 150.0;
/// Above this the forces fall no further.
const STEADY_ABOVE: f64 = 400.0;
const FORCE_BY_SPEED: f64 = -0.12;
/// How the thrust's share of P_z goes with the speed, the chip's thickness and the rake.
const SHARE_BY_SPEED: f64 = -0.2;
const SHARE_BY_THICKNESS: f64 = -0.25;
const SHARE_BY_RAKE: f64 = -0.025;
/// The chip's thickness at which that share is q, mm.
const USUAL_THICKNESS: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeLaw {
    outline: Outline,
    /// P_z and T on a chip of 1 mm by 1 mm, at the usual speed.
    cutting: f64,
    thrust: f64,
    /// K_y.
    radial_factor: f64,
    m_c: f64,
    steady_below: f64,
    by_wear: Forces,
}

impl EdgeLaw {
    pub fn new(constants: &EdgeConstants, tool: &Tool, scale: f64) -> Self {
        let cutting = scale * constants.k_c.value * (1.0 - tool.rake / 100.0);
        let share = constants.q.value
            * USUAL_THICKNESS.powf(-SHARE_BY_THICKNESS)
            * (SHARE_BY_RAKE * tool.rake).exp();
        Self {
            outline: Outline::of(tool),
            cutting,
            thrust: cutting * share,
            radial_factor: 1.0,
            m_c: constants.m_c.value,
            steady_below: constants.steady_below,
            by_wear: constants
                .added_by_wear(tool.wear)
                .map(|force| scale * force),
        }
    }

    pub fn with_radial_factor(mut self, factor: f64) -> Self {
        self.radial_factor *= factor;
        self.by_wear.radial *= factor;
        self
    }

    /// v.
    pub fn relative_speed(&self, speed: f64) -> f64 {
        speed.clamp(self.steady_below, STEADY_ABOVE) / USUAL_SPEED
    }

    pub(super) fn regime(&self, feed: f64, speed: f64) -> Regime {
        let ln_speed = self.relative_speed(speed).ln();
        let thrust = self.thrust * ((FORCE_BY_SPEED + SHARE_BY_SPEED) * ln_speed).exp();
        let tangential = self.cutting * (FORCE_BY_SPEED * ln_speed).exp();
        Regime {
            feed,
            speed,
            factors: Forces {
                radial: self.radial_factor * thrust,
                tangential,
                axial: thrust,
            },
            by_wear: self.by_wear,
        }
    }

    /// What a regime's factors are multiplied by.
    pub(super) fn growth(&self, feed: f64, depth: f64) -> Forces {
        let chord = self.outline.chord(depth, feed);
        let by_thickness = chord.thickness.powf(1.0 - self.m_c);
        // Two roots are much quicker than a power, and this is the planner's inner loop.
        const { assert!(SHARE_BY_THICKNESS == -0.25) };
        let of_thrust = by_thickness / chord.thickness.sqrt().sqrt();
        Forces {
            radial: of_thrust * chord.along,
            tangential: by_thickness * chord.length,
            axial: of_thrust * depth,
        }
    }

    pub(super) fn slopes(&self, feed: f64, depth: f64) -> Components<Slopes> {
        let chord = self.outline.chord(depth, feed);
        // The slopes of w, and then of b and h, against the depth and against the feed.
        let along_by_depth = depth * self.outline.main_flare(depth) / chord.along;
        let along_by_feed = feed / 2.0 / chord.along;
        let axial_share = (chord.along / chord.length).powi(2);
        let length_by_depth = 1.0 - axial_share + axial_share * along_by_depth;
        let length_by_feed = axial_share * along_by_feed;
        let of_chip = |exponent: f64, speed: f64, by_depth: f64, by_feed: f64| Slopes {
            depth: by_depth + exponent * (1.0 - length_by_depth),
            feed: by_feed + exponent * (1.0 - length_by_feed),
            speed,
        };
        let (thrust, thrust_by_speed) = (
            1.0 - self.m_c + SHARE_BY_THICKNESS,
            FORCE_BY_SPEED + SHARE_BY_SPEED,
        );
        Components {
            radial: of_chip(thrust, thrust_by_speed, along_by_depth, along_by_feed),
            tangential: of_chip(
                1.0 - self.m_c,
                FORCE_BY_SPEED,
                length_by_depth,
                length_by_feed,
            ),
            axial: of_chip(thrust, thrust_by_speed, 1.0, 0.0),
        }
    }
}
