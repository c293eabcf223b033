//! Measurements against what was fitted to them.

use super::titled;
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::{Role, SERIES};
use crate::mechanics::numeric::extent;
use crate::mechanics::shop::components::Component;
use crate::mechanics::studies::calibrate::{Calibration, Point};
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// One chart for each trial cut.
pub(crate) fn trial_cuts(fit: &Calibration, text: Text) -> Vec<Chart> {
    (0..fit.cuts.len())
        .map(|cut| trial_cut(fit, cut, text))
        .collect()
}

fn trial_cut(fit: &Calibration, cut: usize, text: Text) -> Chart {
    let mut chart = titled(text, "chart-diameter-error", Unit::Mm, "Z", Unit::Mm);
    let depth = text.figure(fit.cuts[cut].depth, Unit::Mm, 3);
    let feed = text.figure(fit.cuts[cut].feed, Unit::Feed, 3);
    chart.title = format!("t = {depth}, S = {feed}. {}", chart.title);

    let mut used: Vec<&Point> = Vec::new();
    for point in fit.points.iter().filter(|point| point.cut == cut) {
        if point.used {
            used.push(point);
        } else {
            chart.marks.push((point.z, Role::Bad));
        }
    }
    used.sort_by(|a, b| a.z.total_cmp(&b.z));

    let before = used.iter().map(|point| (point.z, point.before));
    chart.add(
        &text.get("curve-before"),
        Role::Faint,
        Style::Dashed,
        before,
    );
    let after = used.iter().map(|point| (point.z, point.after));
    chart.add(&text.get("curve-after"), Role::Wanted, Style::Line, after);
    let measured = used.iter().map(|point| (point.z, point.measured));
    chart.add(
        &text.get("curve-measured"),
        Role::Machine,
        Style::Dots,
        measured,
    );
    chart
}

/// The fitted force against the measured one. A perfect fit lies on the diagonal.
pub(crate) fn forces(fit: &ForceFit, text: Text) -> Chart {
    let mut chart = titled(
        text,
        "chart-fitted-force",
        Unit::Newton,
        &text.get("chart-measured-force"),
        Unit::Newton,
    );
    let all_points = fit.laws.iter().flatten().flat_map(|law| &law.points);
    let (_, greatest) = extent(all_points.map(|&(measured, _)| measured));
    let diagonal = [(0.0, 0.0), (greatest, greatest)];
    chart.add("", Role::Faint, Style::Dashed, diagonal);

    for (component, role) in Component::ALL.into_iter().zip(SERIES) {
        let Some(law) = &fit.laws[component] else {
            continue;
        };
        let points = law.points.iter().copied();
        chart.add(component.symbol(), role, Style::Dots, points);
    }
    chart
}
