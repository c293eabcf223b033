//! What shafts are made of.

use super::components::{Component, Components};
use super::names::Named;
use super::range::Range;
use crate::mechanics::stored::{embedded, stored};
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Group {
    Steel,
    Stainless,
    GreyIron,
    MalleableIron,
    Copper,
    Aluminium,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Skin {
    #[default]
    Clean,
    Rolled,
    Forged,
    Cast,
}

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

stored! {
    /// The depths, feeds and speeds that a measured law was fitted on.
    #[derive(Copy)]
    struct FittedRange {
        depth: Range,
        feed: Range,
        speed: Range,
    } optional {}
}

stored! {
    struct Material {
        name: String,
        group: Group,
        modulus: f64,
        density: f64,
        strength: f64,
        hardness: f64,
    } optional {
        /// Other spellings; a built-in material's first is the Russian one.
        aliases: Vec<String>,
        /// K_m where the group has no formula for it.
        k_m: Option<f64>,
        radial: Option<Coefficients>,
        tangential: Option<Coefficients>,
        axial: Option<Coefficients>,
        fitted_range: Option<FittedRange>,
        source: String,
        unconfirmed: Vec<String>,
    }
}

impl Material {
    /// The force laws that were measured on this very material.
    pub fn laws(&self) -> Components<Option<Coefficients>> {
        Components {
            radial: self.radial,
            tangential: self.tangential,
            axial: self.axial,
        }
    }

    pub fn law_mut(&mut self, component: Component) -> &mut Option<Coefficients> {
        match component {
            Component::Radial => &mut self.radial,
            Component::Tangential => &mut self.tangential,
            Component::Axial => &mut self.axial,
        }
    }
}

impl Named for Material {
    fn name(&self) -> &str {
        &self.name
    }

    fn aliases(&self) -> &[String] {
        &self.aliases
    }
}

pub(crate) static MATERIALS: LazyLock<Vec<Material>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/materials.ron")));
