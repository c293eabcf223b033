//! The working's formulas against their results, and the scales and thinning of charts.

use super::chart::{Chart, Style, thinned};
use super::palette::Role;
use super::working::Working;
use crate::mechanics::tests::{PAPER, analyse, close, job};
use std::iter::Peekable;
use std::str::Chars;

/// Evaluates a formula of the working, up to a closing bracket or bar.
fn sum(chars: &mut Peekable<Chars>) -> f64 {
    let mut total = product(chars);
    loop {
        match chars.next() {
            Some('+') => total += product(chars),
            Some('−') => total -= product(chars),
            _ => return total,
        }
    }
}

fn product(chars: &mut Peekable<Chars>) -> f64 {
    let mut value = power(chars);
    while let Some(sign) = chars.next_if(|c| "·/".contains(*c)) {
        value *= power(chars).powi(if sign == '/' { -1 } else { 1 });
    }
    value
}

fn power(chars: &mut Peekable<Chars>) -> f64 {
    let base = match chars.next_if(|c| "({[√π".contains(*c)) {
        Some('π') => std::f64::consts::PI,
        Some('[') => sum(chars) / sum(chars),
        Some('√') => power(chars).sqrt(),
        Some(_) => sum(chars),
        None => std::iter::from_fn(|| chars.next_if(|c| c.is_ascii_digit() || "-.".contains(*c)))
            .collect::<String>()
            .parse()
            .unwrap(),
    };
    if chars.next_if_eq(&'^').is_some() {
        base.powf(power(chars))
    } else {
        base
    }
}

#[test]
fn a_student_who_works_out_each_formula_gets_its_result() {
    let variants: [&[(&str, &str)]; 6] = [
        &[("forces: (", "forces: (law: Edge, scale: 1.2,")],
        &[("forces: (", "tool: (wear: 0.2), forces: (law: Edge,")],
        &[],
        &[("UnderTool", "MidspanLoad")],
        &[("Centres", "Chuck")],
        &[
            ("Centres", "ChuckAndCentre"),
            ("\"16K20\",", "\"16K20\", taper: 9,"),
        ],
    ];
    for (edits, mode) in variants
        .into_iter()
        .flat_map(|edits| ["Constant", "FeedLoop", "SpeedLoop"].map(|mode| (edits, mode)))
    {
        let analysis = analyse(&job(
            PAPER,
            &[edits, &[("mode: Constant", &format!("mode: {mode}"))]].concat(),
        ));
        let working = Working::new(&analysis, analysis.wanted.nearest(140.0));
        assert!(working.steps.len() >= 5);
        for step in &working.steps {
            let numbers = working
                .filled(step.formula, |_, value| value.to_string())
                .replace(' ', "");
            close(sum(&mut numbers.chars().peekable()), step.result, 1e-7);
        }
    }
}

#[test]
fn a_flat_an_empty_or_an_infinite_curve_still_has_axes() {
    for points in [
        vec![],
        vec![(0.0, 0.0), (1.0, 0.0)],
        vec![(5.0, 3.0)],
        vec![(0.0, 1.0), (1.0, f64::INFINITY), (2.0, 2.0)],
    ] {
        let mut chart = Chart::default();
        chart.add("", Role::Ink, Style::Line, points);
        for scale in <[_; 2]>::from(chart.scales()) {
            assert!(
                scale.low < scale.high && (1..=7).contains(&scale.ticks(6.0).len()),
                "{scale:?}"
            );
        }
    }
}

#[test]
fn a_curve_that_spans_decades_gets_a_log_scale() {
    let mut chart = Chart {
        may_log_y: true,
        from_zero: true,
        ..Chart::default()
    };
    chart.add("", Role::Ink, Style::Line, [(0.0, 50.0), (1.0, 28_000.0)]);
    let y = chart.scales().1;
    assert_eq!(
        y.ticks(4.0)
            .into_iter()
            .map(|tick| y.value(tick).round())
            .collect::<Vec<_>>(),
        [100.0, 1000.0, 10_000.0]
    );
}

#[test]
fn thinning_keeps_the_ends_and_the_peaks() {
    let all: Vec<(f64, f64)> = (0..200_001)
        .map(|i| (f64::from(i), f64::from(i == 77_777) - f64::from(i == 5)))
        .collect();
    let kept = thinned(&all, 1.0, |point| *point);
    assert!(
        kept.len() < 700
            && [0, 5, 77_777, 200_000]
                .iter()
                .all(|i| kept.contains(&all[*i]))
    );
}
