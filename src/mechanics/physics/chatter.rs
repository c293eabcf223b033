//! Regenerative chatter: the cut is stable while its stiffness is below −1/(2·Re G).

use super::force::ForceLaw;
use super::mark::Outline;
use super::modes::{Modes, Oscillator};
use crate::mechanics::numeric::{extent, root, spaced};
use crate::mechanics::shop::tool::Tool;
use std::f64::consts::TAU;

/// Limits are reported up to this depth, mm: a deeper one says only "stable".
pub(crate) const DEEPEST: f64 = 100.0;
const SHALLOWEST: f64 = 0.001;

/// The real and imaginary parts of the response, mm/N.
pub(crate) fn response(oscillators: &[Oscillator], hertz: f64) -> (f64, f64) {
    oscillators
        .iter()
        .fold((0.0, 0.0), |(real, imaginary), mode| {
            let ratio = hertz / mode.hertz;
            let (a, b) = (1.0 - ratio * ratio, 2.0 * mode.damping * ratio);
            let size = mode.compliance / (a * a + b * b);
            (real + a * size, imaginary - b * size)
        })
}

/// The greatest cutting stiffness that is stable at every speed, N/mm, and the frequency that would
/// grow first.
pub(crate) fn least_limit(oscillators: &[Oscillator]) -> (f64, f64) {
    let lowest = |from: f64, to: f64| {
        let samples = spaced(from, to, 24).map(|hertz| (response(oscillators, hertz).0, hertz));
        samples
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default()
    };
    let near = |mode: &Oscillator| {
        let reach = (4.0 * mode.damping).min(0.9) * mode.hertz;
        let coarse = lowest(mode.hertz - reach, mode.hertz + reach).1;
        lowest(coarse - reach / 12.0, coarse + reach / 12.0)
    };
    // A mode that gives so much less than another cannot have the deepest trough.
    let slight = 0.05 * extent(oscillators.iter().map(|mode| mode.compliance.abs())).1;
    let weighty = oscillators
        .iter()
        .filter(|mode| mode.compliance.abs() >= slight);
    let (real, hertz) = weighty
        .map(near)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or_default();
    (
        if real < 0.0 {
            -0.5 / real
        } else {
            f64::INFINITY
        },
        hertz,
    )
}

/// The stability lobes: the greatest stable cutting stiffness at each spindle speed.
///
/// Chatter at f needs 60·f/n = N + ε/2π for a whole N, with ε = 2π − 2·atan(Re G/Im G).
pub(crate) fn lobes(oscillators: &[Oscillator], speeds: &[f64]) -> Vec<f64> {
    // Dense just above each mode, where the phase turns fast, and thinning out to far above it.
    let above = |mode: &Oscillator| {
        let Oscillator { hertz, damping, .. } = *mode;
        spaced(-2.0, (60.0 / damping).asinh(), 160)
            .map(move |u| hertz * (1.0 + 0.5 * damping * u.sinh()))
    };
    let mut frequencies: Vec<f64> = oscillators
        .iter()
        .flat_map(above)
        .filter(|f| *f > 0.0)
        .collect();
    frequencies.sort_by(f64::total_cmp);
    let point = |&hertz: &f64| {
        let (real, imaginary) = response(oscillators, hertz);
        (hertz, real, 1.0 - 2.0 * (-real).atan2(-imaginary) / TAU)
    };
    let points: Vec<_> = frequencies.iter().map(point).collect();
    let limit = |&rpm: &f64| {
        let mut lowest = 0f64;
        for pair in points
            .windows(2)
            .filter(|pair| pair[0].1.min(pair[1].1) < 0.0)
        {
            let [a, b] = [pair[0], pair[1]].map(|(hertz, _, phase)| 60.0 * hertz / rpm - phase);
            let (first, last) = (a.min(b).ceil().max(0.0), a.max(b).floor());
            for lobe in [first, last]
                .into_iter()
                .filter(|_| first <= last && a != b)
            {
                lowest = lowest.min(pair[0].1 + (pair[1].1 - pair[0].1) * (lobe - a) / (b - a));
            }
        }
        if lowest < 0.0 {
            -0.5 / lowest
        } else {
            f64::INFINITY
        }
    };
    speeds.iter().map(limit).collect()
}

/// How hard the cut pushes back when the shaft moves radially.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutStiffness {
    law: ForceLaw,
    outline: Outline,
    /// About the depth at which the nose is buried.
    nose: f64,
}

impl CutStiffness {
    pub fn new(law: ForceLaw, tool: &Tool) -> Self {
        Self {
            law,
            outline: Outline::of(tool),
            nose: 0.65 * tool.nose_radius,
        }
    }

    /// ∂P_y/∂S · cot φ_e, N/mm: a radial move thickens the chip as a feed cot φ_e times as large
    /// would. φ_e is the angle of the chord of the edge in the cut, so the nose counts and a 90°
    /// tool is not immune.
    ///
    /// With φ near 90° that falls slightly once the nose is buried. The greatest value on the way
    /// down is taken, so that a deeper cut never counts as the more stable one.
    pub fn at(&self, depth: f64, feed: f64, speed: f64) -> f64 {
        let regime = self.law.regime(feed, speed);
        let at = |depth: f64| {
            let per_feed =
                self.law.slopes().radial.feed * self.law.forces(&regime, depth).radial / feed;
            per_feed * (self.outline.main_reach(depth) + feed / 2.0) / depth
        };
        at(depth).max(at(depth.min(self.nose.max(SHALLOWEST))))
    }

    /// The depth at which the stiffness reaches `limit`; 0 when no depth is stable.
    pub fn depth_for(&self, limit: f64, feed: f64, speed: f64) -> f64 {
        let excess = |ln_depth: f64| {
            (self.at(ln_depth.exp(), feed, speed).max(1e-30) / limit.min(1e30)).ln()
        };
        let (shallowest, deepest) = (SHALLOWEST.ln(), DEEPEST.ln());
        if excess(shallowest) > 0.0 {
            0.0
        } else {
            root(excess, shallowest, deepest, 1e-6).map_or(DEEPEST, f64::exp)
        }
    }
}

/// The stiffness that is stable at every speed with the tool at `z`, N/mm.
pub(crate) fn stable_stiffness(modes: &Modes, z: f64) -> f64 {
    least_limit(&modes.at_tool(z)).0
}
