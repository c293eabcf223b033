//! The feed mark and the distribution of Ra.

use super::titled;
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::figures::scene::Point;
use crate::mechanics::numeric::spaced;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::roughness::draws::Distribution;
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn profile(result: &Prediction, text: Text) -> Chart {
    let mut chart = titled(
        text,
        "chart-profile",
        Unit::Micron,
        &text.get("axis-along-feed"),
        Unit::Mm,
    );
    let mark = &result.mark;

    let groove = result.outline.points(mark.height);
    let mut surface: Vec<Point> = Vec::new();
    for turn in [-1.0, 0.0, 1.0] {
        for &(x, height) in &groove {
            surface.push((x + turn * result.input.feed, height));
        }
    }
    let (left, _) = surface[0];
    let (right, _) = surface[surface.len() - 1];
    let floor = vec![-0.15 * mark.height; surface.len()];
    chart.add(
        &text.get("curve-surface"),
        Role::Wanted,
        Style::Area(floor),
        surface,
    );

    let tool = result.outline.points(1.6 * mark.height);
    chart.add(&text.get("curve-tool"), Role::Machine, Style::Line, tool);

    let mean_line = [(left, mark.mean_line), (right, mark.mean_line)];
    chart.add(
        &text.get("curve-mean-line"),
        Role::Ink,
        Style::Dashed,
        mean_line,
    );
    chart
}

pub(crate) fn histogram(result: &Prediction, text: Text) -> Chart {
    let draws = &result.draws;
    let mut chart = titled(text, "chart-histogram", Unit::Percent, "Ra", Unit::Micron);
    chart.from_zero = true;
    if draws.sigma > 0.0 {
        let tops = bar_tops(draws);
        let floor = vec![0.0; tops.len()];
        chart.add(
            &text.get("curve-draws"),
            Role::Wanted,
            Style::Area(floor),
            tops,
        );
        chart.add(
            &text.get("curve-normal"),
            Role::Ink,
            Style::Line,
            normal_curve(draws),
        );
    }

    let peak = draws
        .bins
        .iter()
        .max()
        .map_or(100.0, |&count| percent(draws, count));
    for sigmas in [-3.0, 0.0, 3.0] {
        let ra = f64::max(draws.mean + sigmas * draws.sigma, 0.0);
        chart.add(
            &text.get("curve-three-sigma"),
            Role::Faint,
            Style::Dashed,
            upright(ra, peak),
        );
    }
    if let Some(limit) = result.input.limit {
        chart.add(
            &text.get("curve-limit"),
            Role::Bad,
            Style::Line,
            upright(limit, peak),
        );
    }
    if !result.input.measured.is_empty() {
        let dots = staggered(&result.input.measured, peak);
        chart.add(
            &text.get("curve-measured"),
            Role::Machine,
            Style::Dots,
            dots,
        );
    }
    chart
}

fn bin_edge(draws: &Distribution, index: usize) -> f64 {
    draws.first_edge + index as f64 * draws.bin_width
}

fn percent(draws: &Distribution, count: usize) -> f64 {
    100.0 * count as f64 / draws.count as f64
}

fn bar_tops(draws: &Distribution) -> Vec<Point> {
    let mut tops = Vec::new();
    for (index, &count) in draws.bins.iter().enumerate() {
        let share = percent(draws, count);
        tops.push((bin_edge(draws, index), share));
        tops.push((bin_edge(draws, index + 1), share));
    }
    tops
}

/// The normal law with the same mean and σ, to the scale of the bars.
fn normal_curve(draws: &Distribution) -> Vec<Point> {
    let height = 100.0 * draws.bin_width / (draws.sigma * std::f64::consts::TAU.sqrt());
    let mut curve = Vec::new();
    for ra in spaced(bin_edge(draws, 0), bin_edge(draws, draws.bins.len()), 100) {
        let sigmas = (ra - draws.mean) / draws.sigma;
        curve.push((ra, height * (-sigmas.powi(2) / 2.0).exp()));
    }
    curve
}

fn upright(ra: f64, peak: f64) -> [Point; 2] {
    [(ra, 0.0), (ra, peak)]
}

/// On four levels in turn, so that close values do not hide each other.
fn staggered(measured: &[f64], peak: f64) -> Vec<Point> {
    let mut dots = Vec::new();
    for (index, &ra) in measured.iter().enumerate() {
        let level = (index % 4) as f64;
        dots.push((ra, peak * (0.05 + 0.04 * level)));
    }
    dots
}
