//! Seeded draws of Ra. Each block of draws has its own random stream, and blocks are summed in
//! order, so the result does not depend on the number of threads. Only counts are kept, so memory
//! does not grow with the draws.

use super::bar::Bar;
use crate::mechanics::job::roughness::RoughnessInput;
use crate::mechanics::numeric::{Cancel, root};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::range::Range;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rand_distr::{Distribution as _, StandardNormal};
use rayon::prelude::*;

const BLOCK: usize = 4096;
const BLOCKS_AT_ONCE: usize = 32;
/// The histogram spans this many σ either side of the mean; its end bins take the rest.
const SPAN: f64 = 5.0;
/// The largest feed for a limit is found on at most this many draws.
const INVERSE_DRAWS: usize = 10 * BLOCK;
/// That feed is looked for between these, mm/rev.
const FEEDS: Range = Range {
    min: 0.001,
    max: 20.0,
};
/// And it is found when its Ra is within this share of the limit.
const RA_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Distribution {
    pub count: usize,
    pub mean: f64,
    pub sigma: f64,
    pub skew: f64,
    pub first_edge: f64,
    pub bin_width: f64,
    /// Empty when nothing varies.
    pub bins: Vec<usize>,
    pub over_limit: usize,
    /// Draws whose depth of cut was less than the mark's height.
    pub shallow: usize,
}

struct Draw {
    ra: f64,
    /// The cut was shallower than the mark.
    shallow: bool,
}

/// The histogram's bins, laid out from the first block of draws.
struct Binning {
    centre: f64,
    first_edge: f64,
    width: f64,
    /// 0 when nothing varies.
    count: usize,
}

impl Binning {
    fn new(pilot: &[f64], draw_count: usize) -> Self {
        let centre = pilot.iter().sum::<f64>() / pilot.len() as f64;
        let squares: f64 = pilot.iter().map(|ra| (ra - centre).powi(2)).sum();
        let spread = (squares / pilot.len() as f64).sqrt();
        let varies = spread > 1e-9 * centre;
        let count = if varies {
            ((draw_count as f64).sqrt() as usize).clamp(20, 60)
        } else {
            0
        };
        let first_edge = (centre - SPAN * spread).max(0.0);
        let width = (centre + SPAN * spread - first_edge) / count.max(1) as f64;
        Self {
            centre,
            first_edge,
            width,
            count,
        }
    }

    fn varies(&self) -> bool {
        self.count > 0
    }

    fn bin_of(&self, ra: f64) -> usize {
        (((ra - self.first_edge) / self.width) as usize).min(self.count - 1)
    }
}

/// Sums over draws. The powers are of Ra less the binning's centre, so that no digits are lost.
#[derive(Default)]
struct Tally {
    sum: f64,
    squares: f64,
    cubes: f64,
    bins: Vec<usize>,
    over_limit: usize,
    shallow: usize,
}

impl Tally {
    fn empty(binning: &Binning) -> Self {
        Self {
            bins: vec![0; binning.count],
            ..Self::default()
        }
    }

    fn of(draws: impl Iterator<Item = Draw>, binning: &Binning, limit: f64) -> Self {
        let mut tally = Self::empty(binning);
        for draw in draws {
            let offset = draw.ra - binning.centre;
            tally.sum += offset;
            tally.squares += offset * offset;
            tally.cubes += offset * offset * offset;
            if binning.varies() {
                tally.bins[binning.bin_of(draw.ra)] += 1;
            }
            tally.over_limit += usize::from(draw.ra > limit);
            tally.shallow += usize::from(draw.shallow);
        }
        tally
    }

    fn include(&mut self, part: &Self) {
        self.sum += part.sum;
        self.squares += part.squares;
        self.cubes += part.cubes;
        for (bin, count) in self.bins.iter_mut().zip(&part.bins) {
            *bin += count;
        }
        self.over_limit += part.over_limit;
        self.shallow += part.shallow;
    }

    fn into_distribution(self, count: usize, binning: &Binning) -> Distribution {
        let n = count as f64;
        // The first three moments about the centre.
        let m1 = self.sum / n;
        let m2 = self.squares / n;
        let m3 = self.cubes / n;
        let variance = (m2 - m1 * m1).max(0.0);
        Distribution {
            count,
            mean: binning.centre + m1,
            sigma: if binning.varies() {
                (variance * n / (n - 1.0)).sqrt()
            } else {
                0.0
            },
            skew: if binning.varies() && variance > 0.0 {
                (m3 - 3.0 * m1 * m2 + 2.0 * m1.powi(3)) / variance.powf(1.5)
            } else {
                0.0
            },
            first_edge: binning.first_edge,
            bin_width: binning.width,
            bins: self.bins,
            over_limit: self.over_limit,
            shallow: self.shallow,
        }
    }
}

/// A normal value whose limits lie 3σ either side. A fixed one takes nothing from the stream.
fn draw_within(limits: Range, random: &mut ChaCha8Rng) -> f64 {
    let normal: f64 = if limits.min < limits.max {
        StandardNormal.sample(random)
    } else {
        0.0
    };
    limits.middle() + normal * (limits.max - limits.min) / 6.0
}

/// The draws of one block, out of `total` draws in all.
fn block(
    input: &RoughnessInput,
    bar: Option<&Bar>,
    feed: f64,
    index: usize,
    total: usize,
) -> impl Iterator<Item = Draw> {
    let mut random = ChaCha8Rng::seed_from_u64(input.seed.unwrap_or(1.0) as u64);
    random.set_stream(index as u64);
    let depth_limits = input.depth_limits();
    let unit_shift = bar.map(|bar| (bar.shift(1.0, feed), bar.law));
    (index * BLOCK..total.min((index + 1) * BLOCK)).map(move |_| {
        // A normal law has no bounds, so a far draw is held to what a tool can have.
        let approach = draw_within(input.approach, &mut random).max(0.1);
        let trailing = draw_within(input.trailing, &mut random).max(0.1);
        let nose_radius = draw_within(input.nose_radius, &mut random).max(0.0);
        let mark = Outline::single_mark(nose_radius, approach, trailing.min(89.0), feed);
        let depth = match depth_limits {
            Some(limits) => draw_within(limits, &mut random).max(0.0),
            None => f64::INFINITY,
        };
        let shift = unit_shift.map_or(0.0, |(shift, law)| shift * law.growth(depth));
        Draw {
            ra: mark.ra + shift,
            shallow: 1000.0 * depth < mark.height,
        }
    })
}

pub(crate) fn simulate(input: &RoughnessInput, bar: Option<&Bar>, cancel: &Cancel) -> Distribution {
    let count = input.draw_count();
    let draws = |index: usize| block(input, bar, input.feed, index, count);
    let pilot: Vec<f64> = draws(0).map(|draw| draw.ra).collect();
    let binning = Binning::new(&pilot, count);
    let limit = input.limit.unwrap_or(f64::INFINITY);
    let mut total = Tally::empty(&binning);
    let blocks = count.div_ceil(BLOCK);
    for first in (0..blocks).step_by(BLOCKS_AT_ONCE) {
        if cancel.stopped() {
            break;
        }
        let parts: Vec<Tally> = (first..blocks.min(first + BLOCKS_AT_ONCE))
            .into_par_iter()
            .map(|index| Tally::of(draws(index), &binning, limit))
            .collect();
        for part in &parts {
            total.include(part);
        }
    }
    total.into_distribution(count, &binning)
}

/// The Ra that `share` of the draws stay within at this feed.
fn quantile(input: &RoughnessInput, bar: Option<&Bar>, feed: f64, share: f64) -> f64 {
    let count = input.draw_count().min(INVERSE_DRAWS);
    let blocks = (0..count.div_ceil(BLOCK)).into_par_iter();
    let draws = blocks.flat_map_iter(|index| block(input, bar, feed, index, count));
    let mut values: Vec<f64> = draws.map(|draw| draw.ra).collect();
    let rank = ((share * count as f64).ceil() as usize).clamp(1, count) - 1;
    let (_, ra, _) = values.select_nth_unstable_by(rank, f64::total_cmp);
    *ra
}

/// The largest feed at which `share` of the draws stay within `limit`; `None` when even the
/// finest of [`FEEDS`] does not.
pub(super) fn largest_feed(
    input: &RoughnessInput,
    bar: Option<&Bar>,
    limit: f64,
    share: f64,
) -> Option<f64> {
    // The root's tolerance is added, so that the feed found errs on the fine side.
    let excess = |ln_feed: f64| {
        let ra = quantile(input, bar, ln_feed.exp(), share);
        (ra.max(1e-12) / limit).ln() + RA_TOLERANCE
    };
    let (finest, coarsest) = (FEEDS.min.ln(), FEEDS.max.ln());
    root(excess, finest, coarsest, RA_TOLERANCE)
        .or_else(|| (excess(coarsest) < 0.0).then_some(coarsest))
        .map(f64::exp)
}
