//! Regenerative chatter: the cut is stable while its stiffness is below −1/(2·Re G), with G the
//! shaft's response at the tool.

use super::modes::Oscillator;
use crate::mechanics::numeric::{extent, spaced};
use std::f64::consts::TAU;

/// A complex number.
#[derive(Clone, Copy, Default)]
struct Response {
    real: f64,
    imaginary: f64,
}

impl Response {
    /// G, mm/N.
    fn of(oscillators: &[Oscillator], hertz: f64) -> Self {
        let mut sum = Self::default();
        for mode in oscillators {
            let ratio = hertz / mode.hertz;
            let (a, b) = (1.0 - ratio * ratio, 2.0 * mode.damping * ratio);
            let size = mode.compliance / (a * a + b * b);
            sum.real += a * size;
            sum.imaginary -= b * size;
        }
        sum
    }

    /// G/(1 + i·ω·c·G), with a damper of c N·s/mm at the tool.
    fn damped(self, hertz: f64, damping: f64) -> Self {
        let resistance = TAU * hertz * damping;
        let size = self.real.powi(2) + self.imaginary.powi(2);
        let divisor =
            (1.0 - resistance * self.imaginary).powi(2) + (resistance * self.real).powi(2);
        Self {
            real: self.real / divisor,
            imaginary: (self.imaginary - resistance * size) / divisor,
        }
    }
}

/// Where Re G is least near one mode.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Trough {
    /// −2·Re G, mm/N: one over the stiffness that is stable there, and finite at a rigid support.
    pub negative_real_part: f64,
    pub hertz: f64,
}

impl Trough {
    fn near(mode: &Oscillator, oscillators: &[Oscillator]) -> Self {
        let deepest = |middle: f64, reach: f64| {
            let at = |hertz| Self {
                negative_real_part: (-2.0 * Response::of(oscillators, hertz).real),
                hertz,
            };
            spaced(middle - reach, middle + reach, 24)
                .map(at)
                .reduce(Self::deeper)
                .unwrap_or_default()
        };
        let reach = (4.0 * mode.damping).min(0.9) * mode.hertz;
        let found = deepest(deepest(mode.hertz, reach).hertz, reach / 12.0);
        Self {
            negative_real_part: found.negative_real_part.max(0.0),
            ..found
        }
    }

    fn deeper(self, other: Self) -> Self {
        if other.negative_real_part > self.negative_real_part {
            other
        } else {
            self
        }
    }

    /// One mode of stiffness k is stable up to 2·k·ζ·(1 + ζ), and a damper c adds c·ω/(2·k) to ζ.
    #[inline]
    fn stable_stiffness(self, damping: f64, ratio: f64) -> f64 {
        let natural = TAU * self.hertz / (1.0 + 2.0 * ratio).sqrt();
        let added = damping * natural * self.negative_real_part;
        (1.0 + added * (1.0 + 2.0 * ratio) + added.powi(2) * ratio * (1.0 + ratio))
            / self.negative_real_part
    }

    fn towards(self, other: Self, share: f64) -> Self {
        Self {
            negative_real_part: self.negative_real_part
                + share * (other.negative_real_part - self.negative_real_part),
            hertz: self.hertz + share * (other.hertz - self.hertz),
        }
    }
}

/// The two troughs that may set the limit. The cut's damping helps the slowest mode least.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Troughs {
    pub deepest: Trough,
    slowest: Trough,
}

impl Troughs {
    pub fn new(oscillators: &[Oscillator]) -> Self {
        // A mode that gives so much less than another cannot set the limit.
        let slight = 0.05 * extent(oscillators.iter().map(|mode| mode.compliance.abs())).1;
        let weighty = oscillators
            .iter()
            .filter(|mode| mode.compliance.abs() >= slight);
        let troughs: Vec<Trough> = weighty
            .map(|mode| Trough::near(mode, oscillators))
            .collect();
        let slowest = troughs.iter().min_by(|a, b| a.hertz.total_cmp(&b.hertz));
        Self {
            deepest: troughs
                .iter()
                .copied()
                .reduce(Trough::deeper)
                .unwrap_or_default(),
            slowest: slowest.copied().unwrap_or_default(),
        }
    }

    /// N/mm, with the cut's `damping` in N·s/mm and the shaft's as a `ratio` to critical.
    #[inline]
    pub fn stable_stiffness(&self, damping: f64, ratio: f64) -> f64 {
        let [deepest, slowest] =
            [self.deepest, self.slowest].map(|trough| trough.stable_stiffness(damping, ratio));
        deepest.min(slowest)
    }

    /// This share of the way to another's.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        Self {
            deepest: self.deepest.towards(other.deepest, share),
            slowest: self.slowest.towards(other.slowest, share),
        }
    }
}

/// The stability lobes of the shaft with the tool at one place.
pub(crate) struct Lobes {
    /// Against rising frequency.
    responses: Vec<(f64, Response)>,
}

impl Lobes {
    pub fn new(oscillators: &[Oscillator]) -> Self {
        // Dense just above each mode, where the phase turns fast, and thinning out to far above it.
        let above = |mode: &Oscillator| {
            let Oscillator { hertz, damping, .. } = *mode;
            spaced(-2.0, (60.0 / damping).asinh(), 160)
                .map(move |u| hertz * (1.0 + 0.5 * damping * u.sinh()))
        };
        let mut frequencies: Vec<f64> = oscillators
            .iter()
            .flat_map(above)
            .filter(|hertz| *hertz > 0.0)
            .collect();
        frequencies.sort_by(f64::total_cmp);
        let with_response = |hertz| (hertz, Response::of(oscillators, hertz));
        Self {
            responses: frequencies.into_iter().map(with_response).collect(),
        }
    }

    /// The greatest stable cutting stiffness at one spindle speed, up to `ceiling`.
    ///
    /// Chatter at f needs 60·f/n = N + ε/2π for a whole N, with ε = 2π − 2·atan(Re G/Im G).
    pub fn stable_stiffness(&self, rpm: f64, damping: f64, ceiling: f64) -> f64 {
        let mut lowest = -0.5 / ceiling;
        for pair in self.responses.array_windows::<2>() {
            let [from, to] = pair.map(|(hertz, response)| (hertz, response.damped(hertz, damping)));
            if from.1.real.min(to.1.real) >= lowest {
                continue;
            }
            let [a, b] = [from, to].map(|(hertz, response)| {
                let phase = 1.0 - 2.0 * (-response.real).atan2(-response.imaginary) / TAU;
                60.0 * hertz / rpm - phase
            });
            let (first, last) = (a.min(b).ceil().max(0.0), a.max(b).floor());
            if first > last || a == b {
                continue;
            }
            for lobe in [first, last] {
                lowest = lowest.min(from.1.real + (to.1.real - from.1.real) * (lobe - a) / (b - a));
            }
        }
        -0.5 / lowest
    }
}

/// The size of the response, per unit of the load.
pub(crate) fn amplitude(oscillators: &[Oscillator], hertz: f64) -> f64 {
    let response = Response::of(oscillators, hertz);
    response.real.hypot(response.imaginary)
}
