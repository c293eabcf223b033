//! The holding as springs.

use crate::mechanics::shop::holding::{FollowerRest, Holding, Scheme, SteadyRest};
use crate::mechanics::shop::lathe::Compliance;
use crate::mechanics::shop::range::Range;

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

/// A steady rest that stands in the tool's way, and is moved behind the tool.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RestMove {
    /// Where the tool stops for it.
    pub stop: f64,
    pub to: f64,
}

/// Where a steady rest stands during a pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RestPlaces {
    pub first: f64,
    pub moved: Option<RestMove>,
}

impl RestPlaces {
    pub fn fixed(z: f64) -> Self {
        Self {
            first: z,
            moved: None,
        }
    }

    pub fn with_tool_at(self, z: f64) -> f64 {
        match self.moved {
            Some(moved) if z < moved.stop => moved.to,
            _ => self.first,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rest {
    pub places: RestPlaces,
    /// mm/N.
    compliance: f64,
}

impl Rest {
    pub fn with_tool_at(self, z: f64) -> Spring {
        Spring {
            kind: SupportKind::Rest,
            z: self.places.with_tool_at(z),
            compliance: self.compliance,
        }
    }
}

/// The holding in mm/N and rad/(N·mm).
#[derive(Clone, Debug)]
pub(crate) struct Supports {
    pub scheme: Scheme,
    pub headstock: f64,
    pub tailstock: f64,
    pub tilt: f64,
    pub carriage: f64,
    pub rests: Vec<Rest>,
    /// Its `z` is the offset from the tool.
    pub follower: Option<Spring>,
    /// The tool's places at which the follower's jaws are open.
    pub follower_open: Vec<Range>,
}

impl Supports {
    pub fn new(holding: &Holding, lathe: Compliance) -> Self {
        let steady = |rest: &SteadyRest| Rest {
            places: RestPlaces::fixed(rest.z),
            compliance: rest.compliance * MM_PER_N,
        };
        let follower = |rest: FollowerRest| Spring {
            kind: SupportKind::Rest,
            z: rest.offset,
            compliance: rest.compliance * MM_PER_N,
        };
        Self {
            scheme: holding.scheme,
            headstock: lathe.headstock * MM_PER_N,
            tailstock: lathe.tailstock * MM_PER_N,
            tilt: lathe.chuck_tilt * RAD_PER_NMM,
            carriage: lathe.carriage * MM_PER_N,
            rests: holding.steady_rests.iter().map(steady).collect(),
            follower: holding.follower_rest.map(follower),
            follower_open: Vec::new(),
        }
    }

    /// The tool's places at which a rest is moved, in the order met.
    pub fn stops(&self) -> Vec<f64> {
        let mut stops: Vec<f64> = self
            .rests
            .iter()
            .filter_map(|rest| Some(rest.places.moved?.stop))
            .collect();
        stops.sort_by(|a, b| b.total_cmp(a));
        stops
    }

    /// With every steady rest fixed where it stands while the tool is at `z`.
    pub fn as_with_tool_at(&self, z: f64) -> Self {
        let mut fixed = self.clone();
        for rest in &mut fixed.rests {
            rest.places = RestPlaces::fixed(rest.places.with_tool_at(z));
        }
        fixed
    }
}
