//! The χ² test of the draws, and the comparison with measured values.

use super::draws::Distribution;
use statrs::distribution::{ChiSquared, ContinuousCDF, Normal, StudentsT};

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct ChiSquare {
    pub statistic: f64,
    pub freedom: usize,
    pub p: f64,
}

/// Against the normal law with the draws' own mean and σ. Bins are joined until each expects five draws.
/// `None` when that leaves too few.
pub(super) fn chi_square(draws: &Distribution) -> Option<ChiSquare> {
    let normal = Normal::new(draws.mean, draws.sigma).ok()?;
    let total = draws.count as f64;
    let (mut classes, mut observed, mut below) = (Vec::new(), 0.0, 0.0);
    for (i, count) in draws.bins.iter().enumerate() {
        observed += *count as f64;
        let edge = normal.cdf(draws.first_edge + (i + 1) as f64 * draws.bin_width);
        if (edge - below) * total >= 5.0 && (1.0 - edge) * total >= 5.0 && i + 1 < draws.bins.len() {
            classes.push((observed, (edge - below) * total));
            (observed, below) = (0.0, edge);
        }
    }
    classes.push((observed, (1.0 - below) * total));
    let freedom = classes.len().checked_sub(3)?;
    let statistic = classes.iter().map(|(observed, expected)| (observed - expected).powi(2) / expected).sum();
    Some(ChiSquare { statistic, freedom, p: ChiSquared::new(freedom as f64).ok()?.sf(statistic) })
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
    let n = measured.len() as f64;
    let mean = measured.iter().sum::<f64>() / n;
    let standard_error = (measured.iter().map(|ra| (ra - mean).powi(2)).sum::<f64>() / (n - 1.0) / n).sqrt();
    let difference = mean - draws.mean;
    let student = StudentsT::new(0.0, 1.0, n - 1.0).ok().filter(|_| standard_error > 1e-12);
    (!measured.is_empty()).then(|| Comparison {
        count: measured.len(),
        inside: measured.iter().filter(|ra| (*ra - draws.mean).abs() <= 3.0 * draws.sigma).count(),
        mean,
        difference,
        p: student.map(|law| 2.0 * law.sf((difference / standard_error).abs())),
    })
}
