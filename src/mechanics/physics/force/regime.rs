//! What both force laws take and give.

use crate::mechanics::shop::components::Components;

/// In newtons.
pub(crate) type Forces = Components<f64>;

/// A feed and a speed, with as much of the forces as does not depend on the depth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Regime {
    pub feed: f64,
    pub speed: f64,
    /// What the law multiplies its function of the depth by.
    pub(super) factors: Forces,
    /// What a worn flank adds.
    pub(super) by_wear: Forces,
}

/// A depth at a feed, with as much of the forces as does not depend on the speed. It costs far more
/// to work out than the rest, so a search that tries many speeds keeps it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Chip {
    /// The law's function of the depth.
    pub(super) growth: Forces,
    /// The share of a worn flank that rubs.
    pub(super) rubbing: f64,
}

impl Regime {
    /// The chip must be one of this regime's feed.
    #[inline]
    pub fn forces_on(&self, chip: &Chip) -> Forces {
        Forces::from_fn(|component| {
            self.factors[component] * chip.growth[component]
                + self.by_wear[component] * chip.rubbing
        })
    }

    /// With every force this many times as large.
    pub fn scaled(&self, times: f64) -> Self {
        Self {
            factors: self.factors.map(|factor| factor * times),
            by_wear: self.by_wear.map(|force| force * times),
            ..*self
        }
    }
}

/// By how many per cent a sharp tool's force grows for one per cent more of each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slopes {
    pub depth: f64,
    pub feed: f64,
    /// Over the speeds at which the force depends on the speed at all.
    pub speed: f64,
}
