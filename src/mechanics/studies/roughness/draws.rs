//! Seeded draws of Ra. Each block of draws has its own random stream, and blocks are summed in order, so the result
//! does not depend on the number of threads; and only counts are kept, so memory does not grow with the draws.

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
/// The histogram spans this many σ of the first block either side of its mean; its end bins take the rest.
const SPAN: f64 = 5.0;
/// The inverse is found on at most this many draws.
const INVERSE_DRAWS: usize = 10 * BLOCK;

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

#[derive(Clone, Default)]
struct Tally {
    powers: [f64; 3],
    bins: Vec<usize>,
    over_limit: usize,
    shallow: usize,
}

/// Ra, and whether the cut was shallower than the mark, for each draw of one block.
fn block(
    input: &RoughnessInput,
    bar: Option<&Bar>,
    feed: f64,
    index: usize,
    total: usize,
) -> impl Iterator<Item = (f64, bool)> {
    let mut random = ChaCha8Rng::seed_from_u64(input.seed.unwrap_or(1.0) as u64);
    random.set_stream(index as u64);
    let depth_limits = input.depth_limits();
    let unit_shift = bar.map(|bar| (bar.shift(1.0, feed), bar.law));
    (index * BLOCK..total.min((index + 1) * BLOCK)).map(move |_| {
        let mut draw = |limits: Range, least: f64| {
            let normal: f64 = if limits.min < limits.max {
                StandardNormal.sample(&mut random)
            } else {
                0.0
            };
            (limits.middle() + normal * (limits.max - limits.min) / 6.0).max(least)
        };
        let (approach, trailing) = (
            draw(input.approach, 0.1),
            draw(input.trailing, 0.1).min(89.0),
        );
        let mark = Outline::single_mark(draw(input.nose_radius, 0.0), approach, trailing, feed);
        let depth = depth_limits.map_or(f64::INFINITY, |limits| draw(limits, 0.0));
        let shift = unit_shift.map_or(0.0, |(shift, law)| shift * law.growth(depth));
        (mark.ra + shift, 1000.0 * depth < mark.height)
    })
}

pub(crate) fn simulate(input: &RoughnessInput, bar: Option<&Bar>, cancel: &Cancel) -> Distribution {
    let count = input.draw_count();
    let pilot: Vec<f64> = block(input, bar, input.feed, 0, count)
        .map(|draw| draw.0)
        .collect();
    let centre = pilot.iter().sum::<f64>() / pilot.len() as f64;
    let spread =
        (pilot.iter().map(|ra| (ra - centre).powi(2)).sum::<f64>() / pilot.len() as f64).sqrt();
    let varies = spread > 1e-9 * centre;
    let bin_count = if varies {
        ((count as f64).sqrt() as usize).clamp(20, 60)
    } else {
        0
    };
    let first_edge = (centre - SPAN * spread).max(0.0);
    let bin_width = (centre + SPAN * spread - first_edge) / bin_count.max(1) as f64;
    let limit = input.limit.unwrap_or(f64::INFINITY);
    let empty = Tally {
        bins: vec![0; bin_count],
        ..Tally::default()
    };
    let tally = |index: usize| {
        let mut tally = empty.clone();
        for (ra, shallow) in block(input, bar, input.feed, index, count) {
            let d = ra - centre;
            tally.powers = [
                tally.powers[0] + d,
                tally.powers[1] + d * d,
                tally.powers[2] + d * d * d,
            ];
            if varies {
                tally.bins[(((ra - first_edge) / bin_width) as usize).min(bin_count - 1)] += 1;
            }
            tally.over_limit += usize::from(ra > limit);
            tally.shallow += usize::from(shallow);
        }
        tally
    };
    let mut total = empty.clone();
    let blocks = count.div_ceil(BLOCK);
    for first in (0..blocks)
        .step_by(BLOCKS_AT_ONCE)
        .take_while(|_| !cancel.stopped())
    {
        for part in (first..blocks.min(first + BLOCKS_AT_ONCE))
            .into_par_iter()
            .map(tally)
            .collect::<Vec<_>>()
        {
            total.powers = std::array::from_fn(|i| total.powers[i] + part.powers[i]);
            total
                .bins
                .iter_mut()
                .zip(part.bins)
                .for_each(|(sum, count)| *sum += count);
            total.over_limit += part.over_limit;
            total.shallow += part.shallow;
        }
    }
    let n = count as f64;
    let [m1, m2, m3] = total.powers.map(|sum| sum / n);
    let variance = (m2 - m1 * m1).max(0.0);
    Distribution {
        count,
        mean: centre + m1,
        sigma: if varies {
            (variance * n / (n - 1.0)).sqrt()
        } else {
            0.0
        },
        skew: if varies && variance > 0.0 {
            (m3 - 3.0 * m1 * m2 + 2.0 * m1.powi(3)) / variance.powf(1.5)
        } else {
            0.0
        },
        first_edge,
        bin_width,
        bins: total.bins,
        over_limit: total.over_limit,
        shallow: total.shallow,
    }
}

/// The largest feed at which `share` of the draws stay within `limit`; `None` when even 0.001 mm/rev does not.
pub(super) fn largest_feed(
    input: &RoughnessInput,
    bar: Option<&Bar>,
    limit: f64,
    share: f64,
) -> Option<f64> {
    let count = input.draw_count().min(INVERSE_DRAWS);
    let excess = |ln_feed: f64| {
        let blocks = (0..count.div_ceil(BLOCK)).into_par_iter();
        let draws = blocks.flat_map_iter(|index| block(input, bar, ln_feed.exp(), index, count));
        let mut values: Vec<f64> = draws.map(|draw| draw.0).collect();
        let rank = ((share * count as f64).ceil() as usize).clamp(1, count) - 1;
        (values
            .select_nth_unstable_by(rank, f64::total_cmp)
            .1
            .max(1e-12)
            / limit)
            .ln()
            + 1e-6
    };
    let (finest, coarsest) = (0.001f64.ln(), 20f64.ln());
    root(excess, finest, coarsest, 1e-6)
        .or_else(|| (excess(coarsest) < 0.0).then_some(coarsest))
        .map(f64::exp)
}
