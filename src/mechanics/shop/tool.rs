//! Turning tools.

use std::sync::LazyLock;

use serde::Deserialize;

use super::material::Group;
use super::names::Named;
use crate::mechanics::numeric::round_to;
use crate::mechanics::stored::embedded;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum ToolClass {
    Carbide,
    Hss,
}

#[derive(Debug, Deserialize)]
pub(crate) struct Grade {
    pub name: String,
    pub aliases: Vec<String>,
    pub class: ToolClass,
    /// It is for light cuts, and only on the metals that it has a law of life for.
    #[serde(default)]
    pub is_brittle: bool,
}

impl Named for Grade {
    fn name(&self) -> &str {
        &self.name
    }

    fn aliases(&self) -> &[String] {
        &self.aliases
    }
}

pub(crate) static GRADES: LazyLock<Vec<Grade>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/grades.ron")));

/// The brazed carbide that the handbook has for a group of metals.
pub(crate) fn usual_carbide(group: Group) -> &'static str {
    match group {
        Group::Steel => "T15K6",
        Group::Stainless | Group::Titanium => "VK8",
        Group::GreyIron | Group::MalleableIron | Group::Copper | Group::Aluminium => "VK6",
    }
}

/// The tool with every value filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tool {
    pub grade: &'static Grade,
    pub approach: f64,
    pub trailing: f64,
    pub rake: f64,
    pub inclination: f64,
    pub nose_radius: f64,
    pub wear: f64,
    /// The deepest cut that the edge takes.
    pub max_depth: f64,
    pub max_feed: f64,
    /// A grooving tool, which works inside its own groove and has no heel.
    pub is_blade: bool,
}

// Rules of thumb for an ordinary turning tool, mm.
pub(crate) const USUAL_MAX_DEPTH: f64 = 5.0;
/// How far the trailing edge runs back from the tip, along Z.
pub(crate) const HEEL: f64 = 7.0;
/// What a turner leaves between the tool and the jaws or a rest.
const CLEARANCE: f64 = 3.0;

pub(crate) fn usual_max_feed(nose_radius: f64) -> f64 {
    round_to(0.6 * nose_radius, 9).max(0.1)
}

impl Tool {
    /// How far ahead of the tip, along Z, the main edge lies at a height above the tip.
    pub fn lead_at(&self, height: f64) -> f64 {
        if self.approach >= 90.0 {
            0.0
        } else {
            height / self.approach.to_radians().tan()
        }
    }

    /// How far above the tip the trailing edge lies at a distance behind it.
    pub fn rise_at(&self, distance: f64) -> f64 {
        distance * self.trailing.to_radians().tan()
    }

    /// The length of the shaft that must be free ahead of the tip.
    pub fn room_ahead(&self) -> f64 {
        round_to(self.lead_at(self.max_depth) + CLEARANCE, 6).ceil()
    }

    pub fn room_behind(&self) -> f64 {
        HEEL + CLEARANCE
    }
}
