//! What shafts are made of.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::components::{Component, Components};
use super::names::Named;
use super::range::Range;
use crate::mechanics::stored::{embedded, stored};

// The handbook's laws of force and of tool life are for metals of these figures, and are corrected
// from them to any other.
/// MPa.
pub(super) const STEEL_STRENGTH: f64 = 750.0;
pub(super) const GREY_IRON_HB: f64 = 190.0;
pub(super) const MALLEABLE_IRON_HB: f64 = 150.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Group {
    Steel,
    Stainless,
    GreyIron,
    MalleableIron,
    Copper,
    Aluminium,
    Titanium,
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
        /// The edge law's specific force, where it is not the group's.
        k_c: Option<f64>,
        /// Multiplies the speed that the group's law of tool life allows.
        machinability: Option<f64>,
        /// Grades of other standards that are much like it, but not the same.
        near: Vec<String>,
        radial: Option<Coefficients>,
        tangential: Option<Coefficients>,
        axial: Option<Coefficients>,
        fitted_range: Option<FittedRange>,
        source: String,
        unconfirmed: Vec<String>,
    }
}

impl Material {
    /// The greatest stress that a cut may put on the shaft, MPa.
    pub fn allowed_stress(&self) -> f64 {
        self.strength / 2.0
    }

    /// Whether its strength and hardness are recalled, and not from a source.
    pub fn is_unconfirmed(&self) -> bool {
        self.unconfirmed.iter().any(|name| name == "strength")
    }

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

/// Those of the first release. A user's own material has never been allowed one of their names.
pub(crate) static FIRST_MATERIALS: LazyLock<Vec<Material>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/materials.ron")));

pub(crate) static MATERIALS: LazyLock<Vec<Material>> = LazyLock::new(|| {
    let recalled: Vec<Material> =
        embedded(include_str!("../../../assets/handbook/more-materials.ron"));
    let marked = recalled.into_iter().map(|material| Material {
        unconfirmed: vec!["strength".into(), "k_m".into()],
        ..material
    });
    let mut all: Vec<Material> = FIRST_MATERIALS.iter().cloned().chain(marked).collect();
    for material in &mut all {
        // A plain steel is also called by its number alone.
        let number = material
            .name
            .strip_prefix("steel-")
            .filter(|number| number.len() == 2);
        material.aliases.extend(number.map(String::from));
    }
    all
});

/// Whether the name can only mean a built-in material. The user's own may bear that of a later one.
pub(crate) fn is_reserved(name: &str) -> bool {
    FIRST_MATERIALS
        .iter()
        .any(|material| material.is_called(name))
}
