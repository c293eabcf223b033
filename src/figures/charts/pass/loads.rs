//! The diagrams of the shear force Q and the bending moment M.

use super::PassCharts;
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::figures::scene::Point;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::{Corner, Loads};
use crate::mechanics::units::Unit;

/// The scales are found with the tool at no more stations than this.
const STATIONS_FOR_SCALE: usize = 21;

/// Diagrams of Q and M for the two charts of the loads.
struct Diagrams {
    own: Vec<Corner>,
    pinned: Option<Vec<Corner>>,
    /// The corners with the tool at many stations, which set the scale.
    whole_pass: Vec<Corner>,
}

impl PassCharts<'_> {
    /// Q and M with the tool at one station. The scales hold the whole pass, so that they stay
    /// still as it moves.
    pub fn loads(&self, station: &Station) -> [Chart; 2] {
        let stations = &self.analysis.wanted.stations;
        let mut whole_pass = Vec::new();
        for sample in stations
            .iter()
            .step_by(stations.len().div_ceil(STATIONS_FOR_SCALE))
        {
            whole_pass.extend(diagram(self.analysis, sample));
        }
        let diagrams = Diagrams {
            own: diagram(self.analysis, station),
            pinned: self
                .pinned
                .map(|pinned| diagram(pinned, pinned.wanted.nearest(station.z))),
            whole_pass,
        };
        [
            self.load_chart(&diagrams, "chart-shear", Unit::Newton, |corner| {
                corner.shear_force
            }),
            self.load_chart(&diagrams, "chart-moment", Unit::NewtonMetre, |corner| {
                corner.moment
            }),
        ]
    }

    fn load_chart(
        &self,
        diagrams: &Diagrams,
        key: &str,
        unit: Unit,
        value: fn(&Corner) -> f64,
    ) -> Chart {
        let mut chart = self.along(key, unit);

        // A faint upright line at Z = 0 stretches the scale over the whole pass.
        let (low, high) = extent(diagrams.whole_pass.iter().map(value));
        chart.add("", Role::Grid, Style::Line, [(0.0, low), (0.0, high)]);

        let outline = corner_points(&diagrams.own, value);
        let filled = with_zero_crossings(&outline);
        let floor = vec![0.0; filled.len()];
        chart.add("", Role::Wanted, Style::Area(floor), filled);
        chart.add("", Role::Wanted, Style::Line, outline);
        if let Some(pinned) = &diagrams.pinned {
            let name = self.text.get("curve-pinned");
            let outline = corner_points(pinned, value);
            chart.add(&name, Role::Pinned, Style::Line, outline);
        }
        chart
    }
}

fn diagram(analysis: &Analysis, station: &Station) -> Vec<Corner> {
    Loads::at(&analysis.cutting, station).diagram()
}

fn corner_points(corners: &[Corner], value: fn(&Corner) -> f64) -> Vec<Point> {
    corners
        .iter()
        .map(|corner| (corner.z, value(corner)))
        .collect()
}

/// An area that changes sign between two points needs a point of its own there.
fn with_zero_crossings(points: &[Point]) -> Vec<Point> {
    let mut all: Vec<Point> = Vec::new();
    for &(x1, y1) in points {
        if let Some(&(x0, y0)) = all.last()
            && y0 * y1 < 0.0
        {
            all.push((x0 + (x1 - x0) * y0 / (y0 - y1), 0.0));
        }
        all.push((x1, y1));
    }
    all
}
