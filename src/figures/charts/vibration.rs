//! Chatter of the shaft, and torsion of drills and taps.

use super::{along_z, titled};
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::figures::scene::Point;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::numeric::{extent, spaced, spaced_log};
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::torsion::discs::Discs;
use crate::mechanics::studies::vibration::{Stability, StableDepth};
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn chatter_limit(stability: &Stability, text: Text) -> Chart {
    let turning = &stability.analysis.turning;
    let mut chart = Chart {
        from_zero: true,
        may_log_y: true,
        ..along_z(text, "chart-stable-depth", Unit::Mm, turning.length())
    };
    // Near a support the limit soars; only its neighbourhood of the cut matters.
    let ceiling = 4.0 * turning.allowance.deepest().max(stability.weakest.depth);
    for piece in by_section(&stability.without_loop) {
        let points = depths_under(ceiling, piece);
        chart.add(
            &text.get("curve-without-loop"),
            Role::Pinned,
            Style::Line,
            points,
        );
    }
    for piece in by_section(&stability.limits) {
        let points = depths_under(ceiling, piece);
        chart.add(&text.get("curve-stable"), Role::Wanted, Style::Line, points);
    }
    for piece in by_section(&stability.limits) {
        let depth = turning
            .allowance
            .depth(piece[0].station.section)
            .min(ceiling);
        let points = piece.iter().map(|limit| (limit.station.z, depth));
        chart.add(
            &text.get("curve-depth"),
            Role::Machine,
            Style::Dashed,
            points,
        );
    }
    chart
}

fn by_section(limits: &[StableDepth]) -> impl Iterator<Item = &[StableDepth]> {
    limits.chunk_by(|a, b| a.station.section == b.station.section)
}

fn depths_under(ceiling: f64, limits: &[StableDepth]) -> Vec<Point> {
    limits
        .iter()
        .map(|limit| (limit.station.z, limit.depth.min(ceiling)))
        .collect()
}

pub(crate) fn lobes(stability: &Stability, station: &Station, text: Text) -> Chart {
    let turning = &stability.analysis.turning;
    let mut chart = Chart {
        from_zero: true,
        ..titled(text, "chart-lobes", Unit::Mm, "n", Unit::Rpm)
    };
    chart.title = format!("{} (Z {})", chart.title, text.significant(station.z, 4));

    let (slowest, fastest) = turning.setup.lathe.spindle.range();
    let speeds: Vec<f64> = spaced(slowest.max(fastest / 50.0), fastest, 500).collect();
    let depth = turning.allowance.depth(station.section);
    let limits = stability.lobes(station, &speeds);
    let (least_limit, _) = extent(limits.iter().copied());
    let ceiling = 4.0 * depth.max(least_limit);

    let curve = lobes_under(ceiling, &speeds, &limits);
    chart.add(&text.get("curve-stable"), Role::Wanted, Style::Line, curve);
    if let Some(steps) = turning.setup.lathe.spindle.steps() {
        let dots = lobes_under(ceiling, steps, &stability.lobes(station, steps));
        chart.add(&text.get("curve-steps"), Role::Ink, Style::Dots, dots);
    }
    let level = [(slowest, depth), (fastest, depth)];
    chart.add(
        &text.get("curve-depth"),
        Role::Machine,
        Style::Dashed,
        level,
    );
    let critical = stability.critical_rpm();
    if critical < fastest {
        let upright = [(critical, 0.0), (critical, depth)];
        chart.add(
            &text.get("figure-critical"),
            Role::Bad,
            Style::Line,
            upright,
        );
    }
    chart.marks.push((station.rpm, Role::Machine));
    chart
}

fn lobes_under(ceiling: f64, speeds: &[f64], limits: &[f64]) -> Vec<Point> {
    speeds
        .iter()
        .zip(limits)
        .map(|(&rpm, &limit)| (rpm, limit.min(ceiling)))
        .collect()
}

/// The twist in time and against frequency; under 1 N·m when no torque is given.
pub(crate) fn twist(result: &Torsion, text: Text) -> [Chart; 2] {
    let torque = result.input.torque.unwrap_or(1.0);
    [
        twist_in_time(&result.discs, torque, text),
        twist_against_frequency(result, torque, text),
    ]
}

fn torque_name(torque: f64, text: Text) -> String {
    format!("M = {}", text.quantity(torque, Unit::NewtonMetre))
}

fn twist_in_time(discs: &Discs, torque: f64, text: Text) -> Chart {
    let mut chart = Chart {
        from_zero: true,
        ..titled(text, "chart-twist", Unit::Degree, "τ", Unit::Millisecond)
    };
    let [first, _] = discs.frequencies();
    let mut points = Vec::new();
    for seconds in spaced(0.0, 15.0 / first, 600) {
        let twist = torque * discs.step_response(seconds);
        points.push((1000.0 * seconds, twist.to_degrees()));
    }
    chart.add(
        &torque_name(torque, text),
        Role::Wanted,
        Style::Line,
        points,
    );
    chart
}

fn twist_against_frequency(result: &Torsion, torque: f64, text: Text) -> Chart {
    let Torsion { discs, input, .. } = result;
    let mut chart = Chart {
        may_log_y: true,
        log_x: true,
        ..titled(text, "chart-twist-amplitude", Unit::Degree, "f", Unit::Hz)
    };
    let [first, second] = discs.frequencies();
    let flute_passing = input.rpm.map(|rpm| rpm * input.kind.flutes() as f64 / 60.0);
    let lowest = (first / 10.0).min(flute_passing.unwrap_or(first) / 2.0);
    let mut frequencies: Vec<f64> = spaced_log(lowest, 2.0 * second, 400).collect();
    // The peaks are narrow, and would fall between the points.
    frequencies.extend([first, second]);
    frequencies.sort_by(f64::total_cmp);

    let curve = frequencies
        .into_iter()
        .map(|hertz| amplitude_at(hertz, discs, torque));
    chart.add(&torque_name(torque, text), Role::Wanted, Style::Line, curve);
    if let Some(hertz) = flute_passing {
        let dot = [amplitude_at(hertz, discs, torque)];
        chart.add(
            &text.get("curve-flute-passing"),
            Role::Machine,
            Style::Dots,
            dot,
        );
    }
    chart
}

fn amplitude_at(hertz: f64, discs: &Discs, torque: f64) -> Point {
    (hertz, (torque * discs.amplitude(hertz)).to_degrees())
}

/// Stiffness and first frequency against the web and, for a tap, against the relief angle.
pub(crate) fn section_sweeps(result: &Torsion, text: Text) -> Vec<Chart> {
    let Torsion {
        input,
        against_web,
        against_relief,
        ..
    } = result;
    let mut charts = sweep_charts(field::WEB, input.web, against_web, text);
    if !against_relief.is_empty() {
        charts.extend(sweep_charts(
            field::RELIEF,
            input.relief,
            against_relief,
            text,
        ));
    }
    charts
}

/// Stiffness and first frequency against one field, marked at its value `now`.
fn sweep_charts(field: Field, now: f64, sweep: &[(f64, Discs)], text: Text) -> Vec<Chart> {
    let x_name = format!("{} {}", text.label(&field), field.symbol);

    let unit = Unit::NewtonMetrePerRad;
    let mut stiffness = titled(text, "figure-stiffness", unit, &x_name, field.unit);
    let points = sweep.iter().map(|(at, discs)| (*at, discs.stiffness));
    stiffness.add("", Role::Wanted, Style::Line, points);
    stiffness.marks.push((now, Role::Ink));

    let mut frequency = titled(
        text,
        "figure-first-frequency",
        Unit::Hz,
        &x_name,
        field.unit,
    );
    let points = sweep
        .iter()
        .map(|(at, discs)| (*at, discs.frequencies()[0]));
    frequency.add("", Role::Wanted, Style::Line, points);
    frequency.marks.push((now, Role::Ink));

    vec![stiffness, frequency]
}
