//! A material in the state that a bar of it is in.

use super::edge_tables::{EdgeConstants, K_C_BY_STRENGTH, is_hardened};
use super::material::{Group, Material};
use crate::mechanics::numeric::interpolate;

/// HRC and HB of steel that is not austenitic, from ASTM E140, seen second-hand.
const ROCKWELL: [(f64, f64); 10] = [
    (20.0, 226.0),
    (25.0, 253.0),
    (30.0, 286.0),
    (35.0, 327.0),
    (40.0, 371.0),
    (45.0, 421.0),
    (50.0, 481.0),
    (55.0, 560.0),
    (60.0, 654.0),
    (65.0, 739.0),
];
/// A steel's strength over its HB, MPa. It is within 10 % of that standard's figures.
const STRENGTH_PER_BRINELL: f64 = 3.4;
/// K_m grows as this power of the strength.
const K_M_BY_STRENGTH: f64 = 0.75;

pub(crate) fn brinell_of(rockwell: f64) -> f64 {
    interpolate(&ROCKWELL, rockwell).round()
}

impl Material {
    /// The laws of steel and iron go by the strength or the hardness. Those of other metals do not,
    /// and are moved by the same powers, as an estimate.
    pub fn with_hardness(&self, hardness: f64) -> Self {
        let times = hardness / self.hardness;
        let strength = match self.group {
            Group::Steel | Group::Stainless => STRENGTH_PER_BRINELL * hardness,
            _ => self.strength * times,
        };
        let mut changed = Self {
            hardness,
            strength: strength.round(),
            ..self.clone()
        };
        let laws_follow_hardness = matches!(
            self.group,
            Group::Steel | Group::GreyIron | Group::MalleableIron
        );
        if is_hardened(&changed) && !is_hardened(self) {
            // What made the soft steel easy or hard to cut is lost beside the hardening.
            changed.k_c = None;
        } else if !laws_follow_hardness || self.k_c.is_some() {
            changed.k_c = Some(EdgeConstants::listed(self).k_c.value * times.powf(K_C_BY_STRENGTH));
        }
        if !laws_follow_hardness {
            changed.k_m = Some(self.k_m.unwrap_or(1.0) * times.powf(K_M_BY_STRENGTH));
            changed.machinability = Some(self.machinability.unwrap_or(1.0) / times);
            changed.unconfirmed.push("k_m".into());
        }
        changed
    }
}
