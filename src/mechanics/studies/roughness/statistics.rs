//! The χ² test of the draws, and the comparison with measured values.

use super::draws::Distribution;
use statrs::distribution::{ChiSquared, ContinuousCDF, Normal, StudentsT};

/// The χ² law holds for classes that expect at least this many draws.
const LEAST_EXPECTED: f64 = 5.0;

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct ChiSquare {
    pub statistic: f64,
    pub freedom: usize,
    pub p: f64,
}

/// The number of draws in a run of neighbouring bins.
struct Class {
    observed: f64,
    expected: f64,
}

/// Against the normal law with the draws' own mean and σ. Bins are joined until each expects enough
/// draws; `None` when that leaves too few classes.
pub(super) fn chi_square(draws: &Distribution) -> Option<ChiSquare> {
    let normal = Normal::new(draws.mean, draws.sigma).ok()?;
    let classes = join_bins(draws, &normal);
    // The total, the mean and σ each take one degree of freedom.
    let freedom = classes.len().checked_sub(3)?;
    let statistic: f64 = classes
        .iter()
        .map(|class| (class.observed - class.expected).powi(2) / class.expected)
        .sum();
    let law = ChiSquared::new(freedom as f64).ok()?;
    Some(ChiSquare {
        statistic,
        freedom,
        p: law.sf(statistic),
    })
}

fn join_bins(draws: &Distribution, normal: &Normal) -> Vec<Class> {
    let total = draws.count as f64;
    let mut classes = Vec::new();
    let mut observed = 0.0;
    let mut share_before = 0.0;
    for (i, count) in draws.bins.iter().enumerate() {
        observed += *count as f64;
        let upper_edge = draws.first_edge + (i + 1) as f64 * draws.bin_width;
        let share_below = normal.cdf(upper_edge);
        let expected = (share_below - share_before) * total;
        let expected_above = (1.0 - share_below) * total;
        if expected >= LEAST_EXPECTED
            && expected_above >= LEAST_EXPECTED
            && i + 1 < draws.bins.len()
        {
            classes.push(Class { observed, expected });
            observed = 0.0;
            share_before = share_below;
        }
    }
    classes.push(Class {
        observed,
        expected: (1.0 - share_before) * total,
    });
    classes
}

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct Comparison {
    pub count: usize,
    /// How many lie within the predicted ±3σ.
    pub inside: usize,
    pub mean: f64,
    /// The measured mean less the predicted one.
    pub difference: f64,
    /// Student's two-sided p for that difference; `None` when the values do not scatter.
    pub p: Option<f64>,
}

pub(super) fn compare(measured: &[f64], draws: &Distribution) -> Option<Comparison> {
    if measured.is_empty() {
        return None;
    }
    let n = measured.len() as f64;
    let mean = measured.iter().sum::<f64>() / n;
    let variance = measured.iter().map(|ra| (ra - mean).powi(2)).sum::<f64>() / (n - 1.0);
    let standard_error = (variance / n).sqrt();
    let difference = mean - draws.mean;
    let p = match StudentsT::new(0.0, 1.0, n - 1.0) {
        Ok(law) if standard_error > 1e-12 => {
            Some(2.0 * law.sf((difference / standard_error).abs()))
        }
        _ => None,
    };
    let inside = measured
        .iter()
        .filter(|ra| (*ra - draws.mean).abs() <= 3.0 * draws.sigma)
        .count();
    Some(Comparison {
        count: measured.len(),
        inside,
        mean,
        difference,
        p,
    })
}
