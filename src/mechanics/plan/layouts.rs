//! The ways of sharing an allowance among passes that are worth trying.
//!
//! Every section is finished in the last pass, and takes part in as many roughing passes as it
//! needs. Those are the first ones, so that no shoulder stands taller on the way than at the end.

use super::layers::{LEAST_DEPTH, deepest_layer, layer_count, up_to_a_micrometre};
use crate::mechanics::job::drawing::Size;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::limits::DEEPEST_FINISH;

/// The finishing cuts that are tried, mm. The deepest leaves room for what roughing leaves over.
const FINISHES: [f64; 6] = [0.1, 0.15, 0.25, 0.4, 0.6, 0.8];
/// A section with less than this many finishing cuts to lose is not roughed.
const WORTH_ROUGHING: f64 = 1.4;

/// The depth of each section in each pass.
pub(super) type PassDepths = Vec<Vec<f64>>;

/// What one layout asks of the sections.
#[derive(Clone, Copy)]
struct Sharing<'a> {
    turning: &'a Turning,
    passes: usize,
    finish: f64,
    /// A size that is not fine is cut in one go where the tool can.
    spare_the_coarse: bool,
}

/// The finishing cut's depth on a section, and what is left for roughing.
#[derive(Clone, Copy)]
struct Split {
    finish: f64,
    rough: f64,
}

impl Sharing<'_> {
    fn split(&self, section: usize) -> Split {
        let whole = self.turning.allowance.depth(section);
        let tool = deepest_layer(&self.turning.system);
        let fine = is_fine(self.turning, section);
        let deepest_finish = if fine { DEEPEST_FINISH.min(tool) } else { tool };
        let wanted = if fine {
            self.finish.min(FINISHES[FINISHES.len() - 1])
        } else {
            self.finish
        };
        let in_one = whole <= WORTH_ROUGHING * wanted || (self.spare_the_coarse && !fine);
        if in_one && whole <= deepest_finish {
            return Split {
                finish: whole,
                rough: 0.0,
            };
        }
        let too_much_to_rough = whole - (self.passes - 1) as f64 * tool;
        let finish = wanted
            .max(too_much_to_rough)
            .min(deepest_finish)
            .min(whole - LEAST_DEPTH);
        Split {
            finish,
            rough: whole - finish,
        }
    }

    fn layout(&self) -> Option<PassDepths> {
        let allowance = &self.turning.allowance;
        let splits: Vec<Split> = (0..allowance.stock.len())
            .map(|section| self.split(section))
            .collect();
        let roughing_passes = self.passes - 1;
        let deepest = extent(splits.iter().map(|split| split.rough)).1 / roughing_passes as f64;
        if deepest < LEAST_DEPTH || deepest > self.turning.system.deepest_cut() {
            return None;
        }
        let mut layout = vec![vec![0.0; splits.len()]; self.passes];
        for (section, split) in splits.iter().enumerate() {
            let layers = layer_count(split.rough, deepest);
            let layer = if layers == 0 {
                0.0
            } else {
                up_to_a_micrometre(split.rough / layers as f64)
            };
            for depths in &mut layout[..layers] {
                depths[section] = layer;
            }
            let finish = round_to(split.finish + split.rough - layers as f64 * layer, 9);
            if layers > 0 && finish < 0.9 * LEAST_DEPTH {
                return None;
            }
            layout[roughing_passes][section] = finish;
        }
        Some(layout)
    }
}

fn is_fine(turning: &Turning, section: usize) -> bool {
    turning.drawing.size(section).is_some_and(Size::is_fine)
}

/// The layouts of exactly so many passes, from the lightest finishing cut.
pub(super) fn layouts(turning: &Turning, passes: usize) -> Vec<PassDepths> {
    let allowance = &turning.allowance;
    if passes == 1 {
        let needs_a_finish =
            |section: usize| is_fine(turning, section) && allowance.depth(section) > DEEPEST_FINISH;
        let must_split =
            turning.goal.max_passes > 1 && allowance.cut_sections().any(needs_a_finish);
        return if must_split {
            Vec::new()
        } else {
            vec![vec![allowance.depths().to_vec()]]
        };
    }
    let deepest = allowance.deepest();
    let even = deepest / passes as f64;
    let mut finishes: Vec<f64> = FINISHES
        .into_iter()
        .chain([0.6 * even, even])
        .map(|depth| round_to(depth, 2))
        .collect();
    finishes.retain(|finish| *finish >= LEAST_DEPTH && WORTH_ROUGHING * finish < deepest);
    finishes.sort_by(f64::total_cmp);
    let mut layouts = Vec::new();
    for spare_the_coarse in [false, true] {
        if spare_the_coarse
            && !allowance
                .cut_sections()
                .any(|section| is_fine(turning, section))
        {
            break;
        }
        for &finish in &finishes {
            let layout = Sharing {
                turning,
                passes,
                finish,
                spare_the_coarse,
            }
            .layout();
            layouts.extend(layout.filter(|layout| !layouts.contains(layout)));
        }
    }
    layouts
}

/// The fewest passes in which the tool can take the allowance off, and finish the fine sizes if it
/// takes several.
pub(super) fn fewest_passes(turning: &Turning) -> usize {
    let tool = deepest_layer(&turning.system);
    let passes_for = |section: usize| {
        let whole = turning.allowance.depth(section);
        let finish = if is_fine(turning, section) {
            DEEPEST_FINISH.min(tool)
        } else {
            tool
        };
        1 + layer_count(whole - finish, tool)
    };
    turning
        .allowance
        .cut_sections()
        .map(passes_for)
        .max()
        .unwrap_or(1)
}
