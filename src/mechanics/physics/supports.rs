//! The holding as springs.

use crate::mechanics::shop::holding::{Holding, Scheme};
use crate::mechanics::shop::lathe::Compliance;

/// µm/kN to mm/N.
const MM_PER_N: f64 = 1e-6;

/// µrad/(N·m) to rad/(N·mm).
const RAD_PER_NMM: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SupportKind {
    Headstock,
    Tailstock,
    Rest,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spring {
    pub kind: SupportKind,
    pub z: f64,
    /// mm/N.
    pub compliance: f64,
}

/// The holding in mm/N and rad/(N·mm).
#[derive(Clone, Debug)]
pub(crate) struct Supports {
    pub scheme: Scheme,
    pub headstock: f64,
    pub tailstock: f64,
    pub tilt: f64,
    pub carriage: f64,
    pub rests: Vec<Spring>,
    /// Its `z` is the offset from the tool.
    pub follower: Option<Spring>,
}

impl Supports {
    pub fn new(holding: &Holding, lathe: Compliance) -> Self {
        let rest = |z, compliance: f64| Spring { kind: SupportKind::Rest, z, compliance: compliance * MM_PER_N };
        Self {
            scheme: holding.scheme,
            headstock: lathe.headstock * MM_PER_N,
            tailstock: lathe.tailstock * MM_PER_N,
            tilt: lathe.chuck_tilt * RAD_PER_NMM,
            carriage: lathe.carriage * MM_PER_N,
            rests: holding.steady_rests.iter().map(|r| rest(r.z, r.compliance)).collect(),
            follower: holding.follower_rest.map(|r| rest(r.offset, r.compliance)),
        }
    }
}
