//! Chatter of the shaft, and torsion of drills and taps.

use super::{along_z, titled};
use crate::figures::chart::{Band, Chart, Style};
use crate::figures::palette::Role;
use crate::figures::scene::Point;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::numeric::{spaced, spaced_log};
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::torsion::discs::Discs;
use crate::mechanics::studies::vibration::{Margin, Stability};
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Near a support and between lobes the margin soars; only its neighbourhood of 1 matters.
fn ceiling(stability: &Stability) -> f64 {
    4.0 * stability.weakest.margin.max(1.0)
}

fn chatter_band(text: Text) -> Band {
    Band {
        name: text.get("band-chatter"),
        role: Role::Bad,
        low: 0.0,
        high: 1.0,
    }
}

pub(crate) fn chatter_margin(stability: &Stability, text: Text) -> Chart {
    let length = stability.analysis.turning.length();
    let mut chart = Chart {
        from_zero: true,
        bands: vec![chatter_band(text)],
        ..along_z(text, "chart-margin", Unit::None, length)
    };
    let point = |place: &Margin| (place.station.z, place.margin.min(ceiling(stability)));
    for (key, role, margins) in [
        ("curve-without-loop", Role::Pinned, &stability.without_loop),
        ("curve-margin", Role::Wanted, &stability.margins),
    ] {
        for piece in margins.chunk_by(|a, b| a.station.section == b.station.section) {
            chart.add(&text.get(key), role, Style::Line, piece.iter().map(point));
        }
    }
    chart
}

pub(crate) fn lobes(stability: &Stability, station: &Station, text: Text) -> Chart {
    let spindle = &stability.analysis.turning.system.lathe.spindle;
    let mut chart = Chart {
        from_zero: true,
        bands: vec![chatter_band(text)],
        ..titled(text, "chart-lobes", Unit::None, "n", Unit::Rpm)
    };
    chart.title = format!(
        "{} (Z {})",
        chart.title,
        text.figure(station.z, Unit::Mm, 4)
    );
    let points = |speeds: &[f64]| -> Vec<Point> {
        let margins = stability.lobes(station, speeds, ceiling(stability));
        speeds.iter().copied().zip(margins).collect()
    };

    let (slowest, fastest) = spindle.range();
    let speeds: Vec<f64> = spaced(slowest, fastest, 400).collect();
    chart.add(
        &text.get("curve-margin"),
        Role::Wanted,
        Style::Line,
        points(&speeds),
    );
    if let Some(steps) = spindle.steps() {
        chart.add(
            &text.get("curve-steps"),
            Role::Ink,
            Style::Dots,
            points(steps),
        );
    }
    let critical = stability.critical_rpm();
    if critical < fastest {
        let upright = [(critical, 0.0), (critical, 1.0)];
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
