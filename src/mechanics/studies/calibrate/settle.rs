//! Which readings to believe, and which values they determine.

use super::least_squares::{Fit, SPREAD, Solution, TAPER, count_used};
use super::plausible::most_slips;

/// A reading is suspect when it misses by this many scatters of the others, and by at least this
/// many mm.
const SUSPECT_SCATTERS: f64 = 6.0;
const SUSPECT_MISS: f64 = 0.012;
/// About two readings must be spare without the suspects, for the others to agree against them.
const SPARE_FOR_SUSPICION: f64 = 1.9;

/// How far the force scale and the two compliances may be off where they are not measured.
const DOUBTS: [f64; 3] = [1.0, 15.0, 15.0];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fitted {
    pub prior: f64,
    pub value: f64,
    /// The standard error; `None` when the readings do not determine the value, which then stays at
    /// its prior.
    pub uncertainty: Option<f64>,
}

impl Fitted {
    /// The value is determined when its error is less than its spread or a quarter of itself, or
    /// when it lies more than four errors from the prior.
    fn new(prior: f64, value: f64, uncertainty: f64, spread: f64) -> Self {
        let plausible = value.abs().min(4.0 * spread + prior.abs());
        let rules_the_prior_out = (value - prior).abs() > 4.0 * uncertainty;
        if uncertainty < spread.max(0.25 * plausible) || rules_the_prior_out {
            Self {
                prior,
                value,
                uncertainty: Some(uncertainty),
            }
        } else {
            Self::undetermined(prior)
        }
    }

    fn undetermined(prior: f64) -> Self {
        Self {
            prior,
            value: prior,
            uncertainty: None,
        }
    }

    pub fn determined(self) -> Option<f64> {
        self.uncertainty.map(|_| self.value)
    }
}

/// Leaves out, one at a time, a reading that the others agree is wrong. Says which readings were
/// used.
pub(super) fn solve_without_slips(fit: &Fit, mut used: Vec<bool>) -> (Solution, Vec<bool>) {
    let left_out = used.len() - count_used(&used);
    let mut latest = fit.solve(&used);
    let mut best = (latest.clone(), used.clone());
    // One slip can hide another, so the search goes on past a reading that does not yet stand out.
    for _ in left_out..most_slips(used.len()) {
        let standardised =
            |i: usize| latest.residuals[i].abs() / (1.0 - latest.leverage[i]).max(0.01).sqrt();
        let worst = (0..used.len())
            .filter(|&i| used[i])
            .max_by(|&a, &b| standardised(a).total_cmp(&standardised(b)));
        let Some(worst) = worst.filter(|&i| standardised(i) > SUSPECT_MISS / 2.0) else {
            break;
        };
        used[worst] = false;
        latest = fit.solve(&used);
        let stands_out = |i: usize| {
            let expected_miss = latest.scatter * (1.0 + latest.leverage[i]).sqrt();
            latest.residuals[i].abs() > SUSPECT_MISS.max(SUSPECT_SCATTERS * expected_miss)
        };
        if latest.spare > SPARE_FOR_SUSPICION && (0..used.len()).all(|i| used[i] || stands_out(i)) {
            best = (latest.clone(), used.clone());
        }
    }
    best
}

/// Values that the readings do not determine go back to their priors. The others leant on them, and
/// so are fitted again.
pub(super) fn settle(fit: &Fit, all_free: &Solution, used: &[bool]) -> [Fitted; 4] {
    let mut values: [Fitted; 4] = std::array::from_fn(|i| {
        Fitted::new(
            fit.prior[i],
            all_free.values[i],
            all_free.uncertainty[i],
            SPREAD[i],
        )
    });
    // A value that stands on its bound looks sure when it is not, so the readings are counted too:
    // each value needs one, and so does each cut's zero.
    let determined = values.iter().filter_map(|fitted| fitted.determined());
    if determined.count() + fit.cuts > count_used(used) {
        values = fit.prior.map(Fitted::undetermined);
    }
    let mut free = values.map(|fitted| fitted.determined().is_some());
    if !free[TAPER] {
        values[TAPER] = taper_despite_the_others(fit, free, used);
        free[TAPER] = values[TAPER].determined().is_some();
    }
    if free.contains(&false) {
        let mut again = Fit { free, ..*fit }.solve(used).values;
        // A taper that is only noise would lean on the force in its turn.
        let taper = values[TAPER];
        if taper
            .uncertainty
            .is_some_and(|noise| (again[TAPER] - taper.prior).abs() < noise)
        {
            free[TAPER] = false;
            again = Fit { free, ..*fit }.solve(used).values;
        }
        for (fitted, value) in values.iter_mut().zip(again) {
            fitted.value = value;
        }
    }
    values
}

/// A light skim hardly bends the shaft, so its taper is known however doubtful the force and the
/// lathe's give are.
fn taper_despite_the_others(fit: &Fit, mut free: [bool; 4], used: &[bool]) -> Fitted {
    free[TAPER] = true;
    let solution = Fit { free, ..*fit }.solve(used);
    let mut uncertainty = solution.uncertainty[TAPER];
    for (i, doubt) in DOUBTS.into_iter().enumerate().filter(|(i, _)| !free[*i]) {
        let mut prior = fit.prior;
        prior[i] += doubt;
        let doubted = Fit {
            free,
            prior,
            ..*fit
        }
        .solve(used);
        uncertainty = uncertainty.hypot(doubted.values[TAPER] - solution.values[TAPER]);
    }
    Fitted::new(
        fit.prior[TAPER],
        solution.values[TAPER],
        uncertainty,
        SPREAD[TAPER],
    )
}
