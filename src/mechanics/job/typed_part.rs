//! A whole part as the user typed it, with what the shop has and what the user has fixed.

use serde::{Deserialize, Serialize};

use super::spindle::Spindle;
use super::typed_goal::TypedGoal;
use super::typed_tool::TypedTool;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::material::{Material, Skin};
use crate::mechanics::stored::stored;

stored! {
    #[derive(Default)]
    struct TypedPart as "Part" {
        material: String,
        /// As drawn, from the left end.
        steps: Vec<TypedStep>,
    } optional {
        /// For the steps that name none.
        ra: Option<f64>,
        bore: Option<f64>,
        stock: Stock,
        batch: Option<f64>,
        /// The blank's.
        hardness: Option<f64>,
        hardness_hrc: Option<f64>,
        heat_treatment: Option<HeatTreatment>,
        /// On the diameter, for the steps that name none.
        grind_allowance: Option<f64>,
        /// It is ground without centres.
        centreless: bool,
        /// A copy of the user's own material, so that the job opens anywhere.
        own_material: Option<Material>,
        /// Unset: the job's goal, which is its pass's too.
        goal: Option<TypedGoal>,
        /// The speed that the goal keeps. Unset: that of the job's cut.
        kept_speed: Option<Spindle>,
    }
}

stored! {
    #[derive(Default)]
    struct TypedStep as "Step" {
        length: f64,
        size: String,
    } optional {
        /// A cone's size at its right end.
        size_to: Option<String>,
        ra: Option<f64>,
        chamfer: Option<f64>,
        grind: Option<bool>,
        grind_allowance: Option<f64>,
        keyway: bool,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct Stock {} optional {
        diameter: Option<f64>,
        skin: Option<Skin>,
        /// It comes faced to length and centred.
        centred: bool,
    }
}

impl Stock {
    /// Unless it is typed: a bar that the planner picks is hot-rolled, and a typed one is clean.
    pub fn skin(&self) -> Skin {
        self.skin.unwrap_or(match self.diameter {
            Some(_) => Skin::Clean,
            None => Skin::Rolled,
        })
    }
}

stored! {
    /// The drawing's final hardness, in HB or else in HRC.
    #[derive(Copy, Default)]
    struct HeatTreatment {} optional {
        hardness: Option<f64>,
        hardness_hrc: Option<f64>,
        /// It comes between roughing and finishing, and not after all the turning.
        after_roughing: bool,
    }
}

stored! {
    #[derive(Default)]
    struct TypedTooling as "Tooling" {} optional {
        /// The turning tools at hand; with none listed, the ordinary ones.
        tools: Vec<TypedTool>,
        /// Of every tool that names none.
        grade: Option<String>,
        groove_width: Option<f64>,
        steady_rest: Option<bool>,
        follower_rest: Option<bool>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Rest {
    #[serde(rename = "NoRest")]
    Without,
    Steady,
    Follower,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Order {
    /// All the roughing of a set-up, and then all its finishing.
    RoughFirst,
    /// A short length at a time is roughed and finished, from the free end.
    LengthByLength,
}

stored! {
    #[derive(Copy, Default)]
    struct TypedLocks as "Locks" {} optional {
        holding: Option<Scheme>,
        rest: Option<Rest>,
        order: Option<Order>,
        /// Its number among the turning tools, from 1.
        tool: Option<f64>,
        rough_depth: Option<f64>,
        finish_depth: Option<f64>,
        rough_feed: Option<f64>,
        finish_feed: Option<f64>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedHandling as "Handling" {} optional {
        clamp: Option<f64>,
        tool_change: Option<f64>,
        measure: Option<f64>,
        steady_rest: Option<f64>,
        follower_rest: Option<f64>,
        preparation: Option<f64>,
    }
}

impl TypedPart {
    /// What a new part starts as.
    pub fn plain() -> Self {
        Self {
            material: "steel-45".into(),
            steps: vec![TypedStep {
                length: 100.0,
                size: "40".into(),
                ..TypedStep::default()
            }],
            ra: Some(6.3),
            ..Self::default()
        }
    }
}
