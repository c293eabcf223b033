//! Where the deflection arises: in the shaft, the rests or the lathe.

use super::PassCharts;
use crate::figures::chart::{Chart, Style};
use crate::figures::charts::add_pass;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::Model;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::{Loads, Parts};
use crate::mechanics::units::Unit;

/// The beam is solved again for each station that is drawn, so only about this many are.
const STATIONS_DRAWN: usize = 120;

/// One source of deflection in the stacked chart.
struct Layer {
    key: &'static str,
    role: Role,
    of: fn(&Parts) -> f64,
}

/// The lathe's parts at the bottom, where they are easiest to read.
const LAYERS: [Layer; 6] = [
    Layer {
        key: "part-carriage",
        role: Role::Extra,
        of: |parts| parts.carriage,
    },
    Layer {
        key: "part-headstock",
        role: Role::Good,
        of: |parts| parts.headstock,
    },
    Layer {
        key: "part-tailstock",
        role: Role::Pinned,
        of: |parts| parts.tailstock,
    },
    Layer {
        key: "part-rests",
        role: Role::Faint,
        of: |parts| parts.rests,
    },
    Layer {
        key: "part-shear",
        role: Role::Machine,
        of: |parts| parts.shear,
    },
    Layer {
        key: "part-bending",
        role: Role::Wanted,
        of: |parts| parts.bending,
    },
];

impl PassCharts<'_> {
    /// The deflection stacked by where it arises.
    pub fn parts(&self) -> Chart {
        let Self { analysis, text, .. } = *self;
        let mut chart = self.along("chart-parts", Unit::Mm);
        let stride = analysis.wanted.stations.len().div_ceil(STATIONS_DRAWN);
        for stations in analysis.wanted.by_section() {
            let picked: Vec<&Station> = stations
                .iter()
                .step_by(stride)
                .chain(stations.last())
                .collect();
            let all_parts: Vec<Parts> = picked
                .iter()
                .map(|station| self.parts_at(station))
                .collect();
            let mut floor = vec![0.0; picked.len()];
            for layer in LAYERS {
                let thickness: Vec<f64> = all_parts.iter().map(layer.of).collect();
                if thickness.iter().all(|part| part.abs() <= 1e-12) {
                    continue;
                }
                let top: Vec<f64> = floor
                    .iter()
                    .zip(thickness)
                    .map(|(floor, part)| floor + part)
                    .collect();
                let points = picked
                    .iter()
                    .map(|station| station.z)
                    .zip(top.iter().copied());
                chart.add(&text.get(layer.key), layer.role, Style::Area(floor), points);
                floor = top;
            }
        }
        add_pass(
            &mut chart,
            "",
            Role::Ink,
            &Style::Line,
            &analysis.wanted,
            |station| station.deflection,
        );
        if let Some(pinned) = self.pinned {
            add_pass(
                &mut chart,
                &text.get("curve-pinned"),
                Role::Pinned,
                &Style::Dashed,
                &pinned.wanted,
                |station| station.deflection,
            );
        }
        chart
    }

    fn parts_at(&self, station: &Station) -> Parts {
        match self.analysis.turning.cut.model {
            Model::UnderTool => Loads::at(&self.analysis.cutting, station).parts(),
            Model::MidspanLoad => Parts {
                bending: station.deflection,
                ..Parts::default()
            },
        }
    }
}
