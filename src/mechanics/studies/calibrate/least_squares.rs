//! Gauss-Newton for the four values of a trial cut. Each cut's zero is removed by taking its mean off the residuals.

use nalgebra::{Matrix4, Vector4};

/// Force scale, headstock, tailstock, taper.
pub(crate) type Values = [f64; 4];

/// The least that a micrometer's readings are taken to scatter, mm: the rounding of a 2 µm scale and a little more.
const LEAST_SCATTER: f64 = 0.0007;
/// How far each value may plausibly lie from its prior. One that the readings fix less well than this is undetermined.
pub(super) const SPREAD: Values = [0.25, 15.0, 15.0, 5.0];
const LOWEST: Values = [0.01, 0.0, 0.0, -1000.0];
const HIGHEST: Values = [100.0, 100_000.0, 100_000.0, 1000.0];
/// A pull towards the prior, this many spreads wide: too weak to move a determined value, but it keeps the rest finite.
const LOOSENESS: f64 = 300.0;

pub(super) struct Fit<'a> {
    /// The measured less the predicted diameter of every reading.
    pub misses: &'a (dyn Fn(Values) -> Vec<f64> + Sync),
    pub cut_of: &'a [usize],
    pub cuts: usize,
    pub prior: Values,
}

#[derive(Clone)]
pub(super) struct Solution {
    pub values: Values,
    pub uncertainty: Values,
    /// Of every reading, used or not, after its cut's zero.
    pub residuals: Vec<f64>,
    /// How strongly each reading pulls the fit to itself, 0 to 1.
    pub leverage: Vec<f64>,
    pub scatter: f64,
    /// Readings beyond what the fit consumed.
    pub spare: f64,
}

impl Fit<'_> {
    fn counts(&self, used: &[bool]) -> Vec<f64> {
        let mut counts = vec![0.0; self.cuts];
        self.cut_of
            .iter()
            .zip(used)
            .filter(|(_, used)| **used)
            .for_each(|(cut, _)| counts[*cut] += 1.0);
        counts
    }

    pub fn residuals(&self, values: Values, used: &[bool]) -> Vec<f64> {
        let (mut misses, counts) = ((self.misses)(values), self.counts(used));
        let mut zeros = vec![0.0; self.cuts];
        for ((miss, cut), _) in misses
            .iter()
            .zip(self.cut_of)
            .zip(used)
            .filter(|(_, used)| **used)
        {
            zeros[*cut] += miss / counts[*cut];
        }
        misses
            .iter_mut()
            .zip(self.cut_of)
            .for_each(|(miss, cut)| *miss -= zeros[*cut]);
        misses
    }

    /// The change of each prediction for one spread of each value.
    fn slopes(&self, values: Values, residuals: &[f64], used: &[bool]) -> Vec<Vector4<f64>> {
        const NUDGE: f64 = 1e-4;
        let moved = [0, 1, 2, 3].map(|i| {
            let mut nudged = values;
            nudged[i] += NUDGE * SPREAD[i];
            self.residuals(nudged, used)
        });
        (0..residuals.len())
            .map(|r| Vector4::from_fn(|i, _| (residuals[r] - moved[i][r]) / NUDGE))
            .collect()
    }

    pub fn solve(&self, used: &[bool]) -> Solution {
        let pull = (LEAST_SCATTER / LOOSENESS).powi(2);
        let off_prior =
            |values: Values| Vector4::from_fn(|i, _| (values[i] - self.prior[i]) / SPREAD[i]);
        let squares = |residuals: &[f64]| {
            residuals
                .iter()
                .zip(used)
                .filter(|r| *r.1)
                .map(|r| r.0 * r.0)
                .sum::<f64>()
        };
        let cost = |values: Values, residuals: &[f64]| {
            squares(residuals) + pull * off_prior(values).norm_squared()
        };
        let mut values = self.prior;
        let mut residuals = self.residuals(values, used);
        let (mut slopes, mut normal) = (Vec::new(), Matrix4::zeros());
        for _ in 0..60 {
            slopes = self.slopes(values, &residuals, used);
            normal = Matrix4::identity() * pull;
            let mut gradient = -off_prior(values) * pull;
            for ((slope, residual), _) in slopes
                .iter()
                .zip(&residuals)
                .zip(used)
                .filter(|(_, used)| **used)
            {
                normal += slope * slope.transpose();
                gradient += slope * *residual;
            }
            let step = bounded_step(values, normal, gradient);
            let before = cost(values, &residuals);
            let tried = (0..12).map(|halvings| {
                let moved = |i: usize| {
                    (values[i] + step[i] * SPREAD[i] / f64::from(1 << halvings))
                        .clamp(LOWEST[i], HIGHEST[i])
                };
                let next: Values = std::array::from_fn(moved);
                (next, self.residuals(next, used))
            });
            let Some(better) = tried
                .take_while(|_| step.amax() > 1e-6)
                .find(|next| cost(next.0, &next.1) < before)
            else {
                break;
            };
            (values, residuals) = better;
            if cost(values, &residuals) > before * (1.0 - 1e-9) {
                break;
            }
        }
        let covariance = normal
            .try_inverse()
            .unwrap_or_else(|| Matrix4::identity() / pull);
        let counts = self.counts(used);
        let leverage = |(slope, cut): (&Vector4<f64>, &usize)| {
            slope.dot(&(covariance * slope)) + 1.0 / counts[*cut].max(1.0)
        };
        let leverage: Vec<f64> = slopes.iter().zip(self.cut_of).map(leverage).collect();
        let spare: f64 = leverage
            .iter()
            .zip(used)
            .filter(|h| *h.1)
            .map(|h| 1.0 - h.0)
            .sum();
        // With no reading to spare, the scatter is unknown: take a shop micrometer's.
        let scatter = if spare > 0.9 {
            (squares(&residuals) / spare).sqrt().max(LEAST_SCATTER)
        } else {
            0.003
        };
        let uncertainty =
            std::array::from_fn(|i| scatter * covariance[(i, i)].abs().sqrt() * SPREAD[i]);
        Solution {
            values,
            uncertainty,
            residuals,
            leverage,
            scatter,
            spare,
        }
    }
}

/// The Newton step, with every value that stands on a bound and would cross it held still.
fn bounded_step(
    values: Values,
    mut normal: Matrix4<f64>,
    mut gradient: Vector4<f64>,
) -> Vector4<f64> {
    loop {
        let step = normal.lu().solve(&gradient).unwrap_or_default();
        let crosses = |&i: &usize| {
            (values[i] <= LOWEST[i] && step[i] < 0.0) || (values[i] >= HIGHEST[i] && step[i] > 0.0)
        };
        let Some(i) = (0..4).find(|i| crosses(i) && normal[(*i, *i)] != 1.0) else {
            return step;
        };
        normal.row_mut(i).fill(0.0);
        normal.column_mut(i).fill(0.0);
        (normal[(i, i)], gradient[i]) = (1.0, 0.0);
    }
}
