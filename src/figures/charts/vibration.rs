//! Chatter of the shaft, and torsion of drills and taps.

use super::{along_z, titled};
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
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
    let mut add = |key: &str,
                   role,
                   style: Style,
                   limits: &[StableDepth],
                   value: &dyn Fn(&StableDepth) -> f64| {
        for piece in limits.chunk_by(|a, b| a.station.section == b.station.section) {
            chart.add(
                &text.get(key),
                role,
                style.clone(),
                piece
                    .iter()
                    .map(|limit| (limit.station.z, value(limit).min(ceiling))),
            );
        }
    };
    add(
        "curve-without-loop",
        Role::Pinned,
        Style::Line,
        &stability.without_loop,
        &|limit| limit.depth,
    );
    add(
        "curve-stable",
        Role::Wanted,
        Style::Line,
        &stability.limits,
        &|limit| limit.depth,
    );
    add(
        "curve-depth",
        Role::Machine,
        Style::Dashed,
        &stability.limits,
        &|limit| turning.allowance.depth(limit.station.section),
    );
    chart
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
    let ceiling = 4.0 * depth.max(extent(limits.iter().copied()).0);
    let curve = |speeds: &[f64], limits: Vec<f64>| {
        speeds
            .iter()
            .copied()
            .zip(limits.into_iter().map(|l| l.min(ceiling)))
            .collect::<Vec<_>>()
    };
    chart.add(
        &text.get("curve-stable"),
        Role::Wanted,
        Style::Line,
        curve(&speeds, limits),
    );
    if let Some(steps) = turning.setup.lathe.spindle.steps() {
        chart.add(
            &text.get("curve-steps"),
            Role::Ink,
            Style::Dots,
            curve(steps, stability.lobes(station, steps)),
        );
    }
    chart.add(
        &text.get("curve-depth"),
        Role::Machine,
        Style::Dashed,
        [(slowest, depth), (fastest, depth)],
    );
    if stability.critical_rpm() < fastest {
        chart.add(
            &text.get("figure-critical"),
            Role::Bad,
            Style::Line,
            [0.0, depth].map(|y| (stability.critical_rpm(), y)),
        );
    }
    chart.marks.push((station.rpm, Role::Machine));
    chart
}

/// The twist in time and against frequency; under 1 N·m when no torque is given.
pub(crate) fn twist(result: &Torsion, text: Text) -> [Chart; 2] {
    let (discs, torque) = (&result.discs, result.input.torque.unwrap_or(1.0));
    let [first, second] = discs.frequencies();
    let name = format!("M = {}", text.quantity(torque, Unit::NewtonMetre));
    let mut in_time = Chart {
        from_zero: true,
        ..titled(text, "chart-twist", Unit::Degree, "τ", Unit::Millisecond)
    };
    let step = |seconds: f64| {
        (
            1000.0 * seconds,
            (torque * discs.step_response(seconds)).to_degrees(),
        )
    };
    in_time.add(
        &name,
        Role::Wanted,
        Style::Line,
        spaced(0.0, 15.0 / first, 600).map(step),
    );
    let mut swept = Chart {
        may_log_y: true,
        log_x: true,
        ..titled(text, "chart-twist-amplitude", Unit::Degree, "f", Unit::Hz)
    };
    let passing = result
        .input
        .rpm
        .map(|rpm| rpm * result.input.kind.flutes() as f64 / 60.0);
    let mut frequencies: Vec<f64> = spaced_log(
        (first / 10.0).min(passing.unwrap_or(first) / 2.0),
        2.0 * second,
        400,
    )
    .chain([first, second])
    .collect();
    frequencies.sort_by(f64::total_cmp);
    let amplitude = |hertz: f64| (hertz, (torque * discs.amplitude(hertz)).to_degrees());
    swept.add(
        &name,
        Role::Wanted,
        Style::Line,
        frequencies.into_iter().map(amplitude),
    );
    passing.iter().for_each(|hertz| {
        swept.add(
            &text.get("curve-flute-passing"),
            Role::Machine,
            Style::Dots,
            [amplitude(*hertz)],
        )
    });
    [in_time, swept]
}

/// Stiffness and first frequency against the web and, for a tap, against the relief angle.
pub(crate) fn section_sweeps(result: &Torsion, text: Text) -> Vec<Chart> {
    let pair = |field: Field, now: f64, sweep: &[(f64, Discs)]| {
        let x = format!("{} {}", text.label(&field), field.symbol);
        let chart = |key: &str, unit, value: fn(&Discs) -> f64| {
            let mut chart = Chart {
                marks: vec![(now, Role::Ink)],
                ..titled(text, key, unit, &x, field.unit)
            };
            chart.add(
                "",
                Role::Wanted,
                Style::Line,
                sweep.iter().map(|(at, discs)| (*at, value(discs))),
            );
            chart
        };
        [
            chart("figure-stiffness", Unit::NewtonMetrePerRad, |d| d.stiffness),
            chart("figure-first-frequency", Unit::Hz, |d| d.frequencies()[0]),
        ]
    };
    let mut charts: Vec<Chart> = pair(field::WEB, result.input.web, &result.against_web).into();
    if !result.against_relief.is_empty() {
        charts.extend(pair(
            field::RELIEF,
            result.input.relief,
            &result.against_relief,
        ));
    }
    charts
}
