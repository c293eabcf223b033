//! What the cut does to a shaft that vibrates: it pushes back like a spring, and its flank damps.

use super::chatter::Troughs;
use super::force::ForceLaw;
use super::mark::Outline;
use crate::mechanics::numeric::root;
use crate::mechanics::shop::tool::Tool;

/// C of the cut's own damping, N/m: recalled, for a new edge on steel.
pub(crate) const DAMPING_ON_STEEL: f64 = 2e5;
/// A greater margin says only that the shaft sets no limit.
pub(crate) const GREATEST_MARGIN: f64 = 100.0;
/// Stable depths are looked for between these, mm.
const SHALLOWEST: f64 = 0.001;
const DEEPEST: f64 = 100.0;

#[derive(Clone, Debug)]
pub(crate) struct Regeneration {
    /// Of a sharp tool. Where there are two, the stiffer counts.
    laws: Vec<ForceLaw>,
    outline: Outline,
    /// C, N/m.
    flank_damping: f64,
    /// The shaft's own, as a share of critical.
    damping_ratio: f64,
}

/// One cut, as the vibrating shaft feels it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutDynamics {
    /// N/mm.
    pub stiffness: f64,
    /// N·s/mm.
    pub damping: f64,
    damping_ratio: f64,
}

impl CutDynamics {
    /// The stiffness that is stable at every phase, over the real one.
    #[inline]
    pub fn margin(&self, troughs: &Troughs) -> f64 {
        let stable = troughs.stable_stiffness(self.damping, self.damping_ratio);
        (stable / self.stiffness).min(GREATEST_MARGIN)
    }
}

impl Regeneration {
    pub fn new(laws: Vec<ForceLaw>, tool: &Tool, flank_damping: f64, damping_ratio: f64) -> Self {
        Self {
            laws,
            outline: Outline::of(tool),
            flank_damping,
            damping_ratio,
        }
    }

    /// With φ_e the angle of the chord, so that the nose counts and a 90° tool is not immune:
    /// a radial move thickens the chip as a feed cot φ_e times as large would, so the stiffness is
    /// ∂P_y/∂S·cot φ_e. The damping is C·b·cos²φ_e/V.
    pub fn at(&self, depth: f64, feed: f64, speed: f64) -> CutDynamics {
        let chord = self.outline.chord(depth, feed);
        let per_feed = |law: &ForceLaw| {
            law.slopes(feed, depth).radial.feed * law.forces_at(depth, feed, speed).radial / feed
        };
        let facing_the_shaft = chord.along.powi(2) / chord.length;
        let (newtons_per_mm, mm_per_second) = (self.flank_damping / 1000.0, speed * 1000.0 / 60.0);
        CutDynamics {
            stiffness: self.laws.iter().map(per_feed).fold(0.0, f64::max) * chord.along / depth,
            damping: newtons_per_mm * facing_the_shaft / mm_per_second,
            damping_ratio: self.damping_ratio,
        }
    }

    /// The nearest depth at which the margin is 1: deeper than a cut that is stable, and shallower
    /// than one that is not. 0 or 100 mm where there is none.
    pub fn stable_depth(&self, troughs: &Troughs, depth: f64, feed: f64, speed: f64) -> f64 {
        let ln_margin = |ln_depth: f64| self.at(ln_depth.exp(), feed, speed).margin(troughs).ln();
        let mut near = depth.clamp(SHALLOWEST, DEEPEST).ln();
        let is_stable = ln_margin(near) >= 0.0;
        let step = if is_stable { 0.5 } else { -0.5 };
        while (SHALLOWEST.ln()..=DEEPEST.ln()).contains(&near) {
            if let Some(found) = root(ln_margin, near, near + step, 1e-6) {
                return found.exp().min(DEEPEST);
            }
            near += step;
        }
        if is_stable { DEEPEST } else { 0.0 }
    }
}
