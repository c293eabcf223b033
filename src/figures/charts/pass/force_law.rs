//! The radial force's law, with the stations of the pass on it.

use super::PassCharts;
use crate::figures::chart::{Chart, LOG_SCALE_RATIO, Style};
use crate::figures::charts::titled;
use crate::figures::palette::Role;
use crate::figures::scene::Point;
use crate::mechanics::job::typed::Mode;
use crate::mechanics::numeric::{extent, spaced_log};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::units::Unit;

const CURVE_INTERVALS: usize = 60;
const MOST_DOTS: usize = 60;

impl PassCharts<'_> {
    /// P_y against the speed in the speed loop, and against the feed otherwise.
    pub fn force_law(&self, station: &Station) -> Chart {
        let Self { analysis, text, .. } = *self;
        let (varied, symbol, unit) = if analysis.turning.cut.mode == Mode::SpeedLoop {
            (Varied::Speed, "V", Unit::Speed)
        } else {
            (Varied::Feed, "S", Unit::Feed)
        };
        let stations = &analysis.wanted.stations;
        let (least, greatest) = extent(stations.iter().map(|station| varied.at(station)));
        let mut chart = Chart {
            from_zero: true,
            log_x: greatest > LOG_SCALE_RATIO * least,
            ..titled(text, "chart-force", Unit::Newton, symbol, unit)
        };

        let values: Vec<f64> = spaced_log(least / 2.0, greatest * 1.5, CURVE_INTERVALS).collect();

        if let Some(pinned) = self.pinned {
            let nearest = pinned.wanted.nearest(station.z);
            let curve = varied.force_curve(pinned, nearest, &values);
            chart.add(&text.get("curve-pinned"), Role::Pinned, Style::Line, curve);
        }
        let curve = varied.force_curve(analysis, station, &values);
        chart.add(&text.get("curve-law"), Role::Wanted, Style::Line, curve);
        let dots = stations
            .iter()
            .step_by(stations.len().div_ceil(MOST_DOTS))
            .map(|station| (varied.at(station), station.force_y));
        chart.add(
            &text.get("table-stations"),
            Role::Machine,
            Style::Dots,
            dots,
        );
        chart.marks.push((varied.at(station), Role::Ink));
        chart
    }
}

/// What the force is plotted against.
#[derive(Clone, Copy)]
enum Varied {
    Feed,
    Speed,
}

impl Varied {
    fn at(self, station: &Station) -> f64 {
        match self {
            Self::Feed => station.feed,
            Self::Speed => station.speed,
        }
    }

    /// P_y at each of `values`, with the rest of the cut as it is at the station.
    fn force_curve(self, analysis: &Analysis, station: &Station, values: &[f64]) -> Vec<Point> {
        let law = &analysis.cutting.law;
        let mut points = Vec::new();
        for &value in values {
            let forces = match self {
                Self::Feed => law.forces_at(station.depth, value, station.speed),
                Self::Speed => law.forces_at(station.depth, station.feed, value),
            };
            points.push((value, forces.radial));
        }
        points
    }
}
