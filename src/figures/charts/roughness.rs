//! The feed mark and the distribution of Ra.

use super::titled;
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::mechanics::numeric::spaced;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn profile(result: &Prediction, text: Text) -> Chart {
    let mut chart = titled(text, "chart-profile", Unit::Micron, &text.get("axis-along-feed"), Unit::Mm);
    let groove = result.outline.points(result.mark.height);
    let surface: Vec<_> = [-1.0, 0.0, 1.0]
        .iter()
        .flat_map(|k| groove.iter().map(move |(x, h)| (x + k * result.input.feed, *h)))
        .collect();
    let ends = [surface[0].0, surface[surface.len() - 1].0];
    chart.add(
        &text.get("curve-surface"),
        Role::Wanted,
        Style::Area(vec![-0.15 * result.mark.height; surface.len()]),
        surface,
    );
    chart.add(&text.get("curve-tool"), Role::Machine, Style::Line, result.outline.points(1.6 * result.mark.height));
    chart.add(&text.get("curve-mean-line"), Role::Ink, Style::Dashed, ends.map(|x| (x, result.mark.mean_line)));
    chart
}

pub(crate) fn histogram(result: &Prediction, text: Text) -> Chart {
    let draws = &result.draws;
    let mut chart = Chart { from_zero: true, ..titled(text, "chart-histogram", Unit::Percent, "Ra", Unit::Micron) };
    let edge = |i: usize| draws.first_edge + i as f64 * draws.bin_width;
    let share = |count: usize| 100.0 * count as f64 / draws.count as f64;
    let tops: Vec<_> =
        draws.bins.iter().enumerate().flat_map(|(i, n)| [(edge(i), share(*n)), (edge(i + 1), share(*n))]).collect();
    let peak = draws.bins.iter().max().map_or(100.0, |count| share(*count));
    let upright = |x: f64| [(x, 0.0), (x, peak)];
    if draws.sigma > 0.0 {
        chart.add(&text.get("curve-draws"), Role::Wanted, Style::Area(vec![0.0; tops.len()]), tops);
        let height = 100.0 * draws.bin_width / (draws.sigma * std::f64::consts::TAU.sqrt());
        let normal = |ra: f64| (ra, height * (-((ra - draws.mean) / draws.sigma).powi(2) / 2.0).exp());
        chart.add(
            &text.get("curve-normal"),
            Role::Ink,
            Style::Line,
            spaced(edge(0), edge(draws.bins.len()), 100).map(normal),
        );
    }
    for k in [-3.0, 0.0, 3.0] {
        chart.add(
            &text.get("curve-three-sigma"),
            Role::Faint,
            Style::Dashed,
            upright((draws.mean + k * draws.sigma).max(0.0)),
        );
    }
    if let Some(limit) = result.input.limit {
        chart.add(&text.get("curve-limit"), Role::Bad, Style::Line, upright(limit));
    }
    if !result.input.measured.is_empty() {
        let dots = result.input.measured.iter().enumerate().map(|(i, ra)| (*ra, peak * (0.05 + 0.04 * (i % 4) as f64)));
        chart.add(&text.get("curve-measured"), Role::Machine, Style::Dots, dots);
    }
    chart
}
