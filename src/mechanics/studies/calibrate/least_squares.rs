//! Gauss-Newton for the four values of a trial cut. Each cut's zero is removed by taking its mean
//! off the residuals.

use nalgebra::{Matrix4, Vector4};

/// Force scale, headstock, tailstock, taper.
pub(super) type Values = [f64; 4];
/// The taper's place in [`Values`].
pub(super) const TAPER: usize = 3;

/// The least that a micrometer's readings are taken to scatter, mm: the rounding of a 2 µm scale
/// and a little more.
const LEAST_SCATTER: f64 = 0.0007;
/// How far each value may plausibly lie from its prior. One that the readings fix less well than
/// this is undetermined.
pub(super) const SPREAD: Values = [0.25, 15.0, 15.0, 5.0];
const LOWEST: Values = [0.01, 0.0, 0.0, -1000.0];
const HIGHEST: Values = [100.0, 100_000.0, 100_000.0, 1000.0];
/// A pull towards the prior, this many spreads wide: too weak to move a determined value, but it
/// keeps the rest finite.
const LOOSENESS: f64 = 300.0;
/// A shop micrometer's scatter, mm, taken when no reading is spare to tell it.
const USUAL_SCATTER: f64 = 0.003;
/// About one spare reading is needed to tell the scatter.
const SPARE_FOR_SCATTER: f64 = 0.9;
const MOST_STEPS: usize = 60;
const MOST_HALVINGS: u32 = 12;

#[derive(Clone, Copy)]
pub(super) struct Fit<'a> {
    /// The measured less the predicted diameter of every reading.
    pub misses: &'a (dyn Fn(Values) -> Vec<f64> + Sync),
    /// The cut that each reading belongs to, and how many cuts there are.
    pub cut_of: &'a [usize],
    pub cuts: usize,
    pub prior: Values,
    /// Those that are not free stay at their priors.
    pub free: [bool; 4],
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

/// One set of values, and how well it fits.
struct Guess {
    values: Values,
    residuals: Vec<f64>,
    cost: f64,
}

impl Fit<'_> {
    /// How many readings of each cut are used.
    fn counts(&self, used: &[bool]) -> Vec<f64> {
        let mut counts = vec![0.0; self.cuts];
        for &cut in only_used(self.cut_of, used) {
            counts[cut] += 1.0;
        }
        counts
    }

    pub fn residuals(&self, values: Values, used: &[bool]) -> Vec<f64> {
        let mut misses = (self.misses)(values);
        let counts = self.counts(used);
        let mut zeros = vec![0.0; self.cuts];
        for (miss, &cut) in only_used(misses.iter().zip(self.cut_of), used) {
            zeros[cut] += miss / counts[cut];
        }
        for (miss, &cut) in misses.iter_mut().zip(self.cut_of) {
            *miss -= zeros[cut];
        }
        misses
    }

    /// The change of each prediction for one spread of each value.
    fn slopes(&self, values: Values, residuals: &[f64], used: &[bool]) -> Vec<Vector4<f64>> {
        const NUDGE: f64 = 1e-4;
        let moved = [0, 1, 2, 3].map(|i| {
            if !self.free[i] {
                return residuals.to_vec();
            }
            let mut nudged = values;
            nudged[i] += NUDGE * SPREAD[i];
            self.residuals(nudged, used)
        });
        (0..residuals.len())
            .map(|row| Vector4::from_fn(|i, _| (residuals[row] - moved[i][row]) / NUDGE))
            .collect()
    }

    /// How far each value lies from its prior, in spreads.
    fn off_prior(&self, values: Values) -> Vector4<f64> {
        Vector4::from_fn(|i, _| (values[i] - self.prior[i]) / SPREAD[i])
    }

    fn guess(&self, values: Values, used: &[bool]) -> Guess {
        let residuals = self.residuals(values, used);
        let cost = squares(&residuals, used) + pull() * self.off_prior(values).norm_squared();
        Guess {
            values,
            residuals,
            cost,
        }
    }

    /// Halves the step until it lowers the cost. `None` if it never does, or is too small.
    fn improve(&self, from: &Guess, step: Vector4<f64>, used: &[bool]) -> Option<Guess> {
        let matters = step.amax() > 1e-6;
        if !matters {
            return None;
        }
        for halvings in 0..MOST_HALVINGS {
            let divisor = f64::from(1_u32 << halvings);
            let values: Values = std::array::from_fn(|i| {
                (from.values[i] + step[i] * SPREAD[i] / divisor).clamp(LOWEST[i], HIGHEST[i])
            });
            let next = self.guess(values, used);
            if next.cost < from.cost {
                return Some(next);
            }
        }
        None
    }

    pub fn solve(&self, used: &[bool]) -> Solution {
        let mut best = self.guess(self.prior, used);
        let mut slopes = Vec::new();
        let mut normal = Matrix4::<f64>::zeros();
        for _ in 0..MOST_STEPS {
            slopes = self.slopes(best.values, &best.residuals, used);
            normal = Matrix4::<f64>::identity() * pull();
            let mut gradient = -self.off_prior(best.values) * pull();
            for (slope, residual) in only_used(slopes.iter().zip(&best.residuals), used) {
                normal += slope * slope.transpose();
                gradient += slope * *residual;
            }
            let step = bounded_step(best.values, normal, gradient);
            let Some(better) = self.improve(&best, step, used) else {
                break;
            };
            let settled = better.cost > best.cost * (1.0 - 1e-9);
            best = better;
            if settled {
                break;
            }
        }
        self.solution(best, &slopes, normal, used)
    }

    /// Says how well the readings fix the best guess, from the last step's equations.
    fn solution(
        &self,
        best: Guess,
        slopes: &[Vector4<f64>],
        normal: Matrix4<f64>,
        used: &[bool],
    ) -> Solution {
        let covariance = normal
            .try_inverse()
            .unwrap_or_else(|| Matrix4::<f64>::identity() / pull());
        let counts = self.counts(used);
        let mut leverage: Vec<f64> = Vec::with_capacity(slopes.len());
        for (slope, &cut) in slopes.iter().zip(self.cut_of) {
            leverage.push(slope.dot(&(covariance * slope)) + 1.0 / counts[cut].max(1.0));
        }
        let spare: f64 = only_used(&leverage, used).map(|share| 1.0 - share).sum();
        let scatter = if spare > SPARE_FOR_SCATTER {
            (squares(&best.residuals, used) / spare)
                .sqrt()
                .max(LEAST_SCATTER)
        } else {
            USUAL_SCATTER
        };
        let uncertainty =
            std::array::from_fn(|i| scatter * covariance[(i, i)].abs().sqrt() * SPREAD[i]);
        Solution {
            values: best.values,
            uncertainty,
            residuals: best.residuals,
            leverage,
            scatter,
            spare,
        }
    }
}

/// The cost of a value that lies one spread from its prior.
fn pull() -> f64 {
    (LEAST_SCATTER / LOOSENESS).powi(2)
}

/// Of one item for each reading, those of the readings that are used.
fn only_used<T>(items: impl IntoIterator<Item = T>, used: &[bool]) -> impl Iterator<Item = T> {
    items
        .into_iter()
        .zip(used)
        .filter(|(_, used)| **used)
        .map(|(item, _)| item)
}

pub(super) fn count_used(used: &[bool]) -> usize {
    used.iter().filter(|used| **used).count()
}

/// The sum of the squares of the used readings' residuals.
pub(super) fn squares(residuals: &[f64], used: &[bool]) -> f64 {
    only_used(residuals, used)
        .map(|residual| residual * residual)
        .sum()
}

/// The Newton step, with every value that stands on a bound and would cross it held still.
fn bounded_step(
    values: Values,
    mut normal: Matrix4<f64>,
    mut gradient: Vector4<f64>,
) -> Vector4<f64> {
    loop {
        let step = normal.lu().solve(&gradient).unwrap_or_default();
        let crosses = |i: usize| {
            (values[i] <= LOWEST[i] && step[i] < 0.0) || (values[i] >= HIGHEST[i] && step[i] > 0.0)
        };
        // A 1 on the diagonal marks a value that is already held.
        let Some(i) = (0..4).find(|&i| crosses(i) && normal[(i, i)] != 1.0) else {
            return step;
        };
        normal.row_mut(i).fill(0.0);
        normal.column_mut(i).fill(0.0);
        normal[(i, i)] = 1.0;
        gradient[i] = 0.0;
    }
}
