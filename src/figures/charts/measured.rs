//! Measurements against what was fitted to them.

use super::titled;
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::{Role, SERIES};
use crate::mechanics::numeric::extent;
use crate::mechanics::shop::components::Component;
use crate::mechanics::studies::calibrate::{Calibration, CutTaken, Point};
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// One chart for each trial cut.
pub(crate) fn trial_cuts(fit: &Calibration, text: Text) -> Vec<Chart> {
    let chart = |(cut, CutTaken { depth, feed }): (usize, &CutTaken)| {
        let mut chart = titled(text, "chart-diameter-error", Unit::Mm, "Z", Unit::Mm);
        chart.title = format!(
            "t = {}, S = {}. {}",
            text.significant(*depth, 3),
            text.significant(*feed, 3),
            chart.title
        );
        let mut points: Vec<&Point> = fit
            .points
            .iter()
            .filter(|p| p.cut == cut && p.used)
            .collect();
        points.sort_by(|a, b| a.z.total_cmp(&b.z));
        chart.add(
            &text.get("curve-before"),
            Role::Faint,
            Style::Dashed,
            points.iter().map(|p| (p.z, p.before)),
        );
        chart.add(
            &text.get("curve-after"),
            Role::Wanted,
            Style::Line,
            points.iter().map(|p| (p.z, p.after)),
        );
        chart.add(
            &text.get("curve-measured"),
            Role::Machine,
            Style::Dots,
            points.iter().map(|p| (p.z, p.measured)),
        );
        chart.marks.extend(
            fit.points
                .iter()
                .filter(|p| p.cut == cut && !p.used)
                .map(|p| (p.z, Role::Bad)),
        );
        chart
    };
    fit.cuts.iter().enumerate().map(chart).collect()
}

pub(crate) fn forces(fit: &ForceFit, text: Text) -> Chart {
    let heading = |key: &str| text.heading(&text.get(key), Unit::Newton);
    let mut chart = Chart::new(
        heading("chart-fitted-force"),
        heading("chart-measured-force"),
    );
    let scale = text.shown(Unit::Newton).1;
    let greatest = scale
        * extent(
            fit.laws
                .iter()
                .flatten()
                .flat_map(|law| &law.points)
                .map(|p| p.0),
        )
        .1;
    chart.add(
        "",
        Role::Faint,
        Style::Dashed,
        [(0.0, 0.0), (greatest, greatest)],
    );
    for (i, law) in fit
        .laws
        .iter()
        .enumerate()
        .filter_map(|(i, law)| Some((i, law.as_ref()?)))
    {
        chart.add(
            Component::ALL[i].symbol(),
            SERIES[i],
            Style::Dots,
            law.points.iter().map(|p| (scale * p.0, scale * p.1)),
        );
    }
    chart
}
