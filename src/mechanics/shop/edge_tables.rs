//! The edge law's constants for a material.

use std::sync::LazyLock;

use serde::Deserialize;

use super::components::Components;
use super::force_tables::Sourced;
use super::material::{Group, Material};
use super::origin::Origin;
use crate::mechanics::numeric::interpolate;
use crate::mechanics::stored::embedded;

/// k_c grows as this power of the strength.
pub(super) const K_C_BY_STRENGTH: f64 = 0.35;
/// Below this speed the forces rise no further, m/min.
const STEADY_BELOW: f64 = 70.0;

#[derive(Deserialize)]
struct Tables {
    metals: Vec<Row>,
    wear: Wear,
}

#[derive(Deserialize)]
struct Row {
    group: Group,
    /// HB. Only the row of hardened steel has it.
    from_hardness: Option<f64>,
    /// Against the hardness in HB.
    k_c: Vec<(f64, f64)>,
    /// The strength that `k_c` is listed for, where it goes by the strength.
    at_strength: Option<f64>,
    m_c: f64,
    q: (Origin, f64),
    steady_below: Option<f64>,
    /// k_c and m_c are not from the catalogue.
    #[serde(default)]
    recalled: bool,
}

#[derive(Deserialize)]
struct Wear {
    /// The flank wears that `adds` is listed at, mm.
    at: Vec<f64>,
    adds: Components<Vec<f64>>,
    /// Of the metal that was measured.
    k_c: f64,
}

static TABLES: LazyLock<Tables> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/edge.ron")));

#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeConstants {
    /// N/mm², for a chip 1 mm thick.
    pub k_c: Sourced,
    /// How the specific force grows as the chip thins.
    pub m_c: Sourced,
    /// The thrust's share of P_z.
    pub q: Sourced,
    /// The speed below which the forces rise no further.
    pub steady_below: f64,
}

fn row(material: &Material) -> &'static Row {
    let fits = |row: &&Row| {
        row.group == material.group && material.hardness >= row.from_hardness.unwrap_or(0.0)
    };
    TABLES
        .metals
        .iter()
        .rfind(fits)
        .expect("every group has a row")
}

/// Whether a steel of this hardness, in HB, counts as hardened.
pub(crate) fn is_hardened_at(hardness: f64) -> bool {
    let mut thresholds = TABLES.metals.iter().filter_map(|row| row.from_hardness);
    thresholds.any(|least| hardness >= least)
}

pub(crate) fn is_hardened(material: &Material) -> bool {
    row(material).from_hardness.is_some()
}

impl EdgeConstants {
    pub fn listed(material: &Material) -> Self {
        let row = row(material);
        let by_strength = row.at_strength.map_or(1.0, |listed| {
            (material.strength / listed).powf(K_C_BY_STRENGTH)
        });
        let from_catalogue = |value| {
            if row.recalled {
                Sourced::uncited(value, Origin::Unconfirmed)
            } else {
                Sourced {
                    value,
                    origin: Origin::Confirmed,
                    source: "Walter, Technical Compendium, 2025",
                }
            }
        };
        let material_origin = if material.is_unconfirmed() {
            Origin::Estimated
        } else {
            Origin::Own
        };
        let of_material = |value| Sourced::uncited(value, material_origin);
        let (q_origin, q) = row.q;
        Self {
            k_c: material.k_c.map_or(
                from_catalogue(interpolate(&row.k_c, material.hardness) * by_strength),
                of_material,
            ),
            m_c: from_catalogue(row.m_c),
            q: Sourced::uncited(q, q_origin),
            steady_below: row.steady_below.unwrap_or(STEADY_BELOW),
        }
    }

    /// The newtons that a flank worn this much adds. Past the data, their last value holds.
    pub fn added_by_wear(&self, wear: f64) -> Components<f64> {
        let Wear { at, adds, k_c } = &TABLES.wear;
        adds.map(|newtons| {
            let points: Vec<_> = at.iter().copied().zip(newtons.iter().copied()).collect();
            interpolate(&points, wear) * self.k_c.value / k_c
        })
    }
}
