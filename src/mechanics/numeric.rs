//! Small numerical tools.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Lets the caller stop a long computation. What a stopped computation returns must be thrown away.
#[derive(Clone, Default)]
pub(crate) struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn stopped(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A root of `f` between `a` and `b` by the Illinois method, to `|f| <= tolerance` or the last bits
/// of x.
/// `None` when `f` has the same sign at both ends.
pub(crate) fn root(f: impl Fn(f64) -> f64, mut a: f64, mut b: f64, tolerance: f64) -> Option<f64> {
    let (mut fa, mut fb) = (f(a), f(b));
    if fa.abs() <= tolerance {
        return Some(a);
    }
    if fa.is_nan() || fb.is_nan() || (fa * fb > 0.0 && fb.abs() > tolerance) {
        return None;
    }
    for turn in 0..200 {
        if fb.abs() <= tolerance || (b - a).abs() <= 1e-15 * b.abs() {
            break;
        }
        let secant = b - fb * (b - a) / (fb - fa);
        // The occasional halving bounds the work on a very steep function.
        let x = if turn % 8 != 7 && (secant - a) * (secant - b) < 0.0 {
            secant
        } else {
            (a + b) / 2.0
        };
        let fx = f(x);
        if fx * fb < 0.0 {
            (a, fa) = (b, fb);
        } else {
            fa /= 2.0;
        }
        (b, fb) = (x, fx);
    }
    Some(b)
}

/// Linear interpolation in points of rising x. Outside them the end value holds.
pub(crate) fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let above = points.partition_point(|point| point.0 < x);
    match (above.checked_sub(1).map(|i| points[i]), points.get(above)) {
        (Some((x0, y0)), Some(&(x1, y1))) => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
        (Some((_, y)), None) | (None, Some(&(_, y))) => y,
        (None, None) => 0.0,
    }
}

/// `intervals + 1` evenly spaced values, with both ends exact.
pub(crate) fn spaced(
    from: f64,
    to: f64,
    intervals: usize,
) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=intervals).map(move |i| {
        if i == intervals {
            to
        } else {
            from + (to - from) * i as f64 / intervals as f64
        }
    })
}

/// The same, evenly spaced on a log scale.
pub(crate) fn spaced_log(
    from: f64,
    to: f64,
    intervals: usize,
) -> impl DoubleEndedIterator<Item = f64> + Clone {
    spaced(0.0, 1.0, intervals).map(move |share| {
        if share == 1.0 {
            to
        } else {
            from * (to / from).powf(share)
        }
    })
}

/// The least and the greatest value; `(∞, −∞)` when there are none.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values
        .into_iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), v| {
            (low.min(v), high.max(v))
        })
}

pub(crate) fn round_to(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale
}

pub(crate) fn round_significant(value: f64, digits: i32) -> f64 {
    if value.abs() < 1e-100 {
        0.0
    } else {
        round_to(
            value,
            (digits - 1 - value.abs().log10().floor() as i32).max(0),
        )
    }
}

/// The greatest number of so many digits that is not above a positive `value`.
pub(crate) fn floor_significant(value: f64, digits: i32) -> f64 {
    if !value.is_normal() {
        return 0.0;
    }
    let unit = 10f64.powi(value.log10().floor() as i32 + 1 - digits);
    round_significant((value / unit + 1e-9).floor() * unit, digits)
}
