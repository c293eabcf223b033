//! The exact least time for a row of cells, each cut at one setting, with a limit on the changes of setting.
//!
//! With each section's band fixed, this is a shortest path over cells, settings and zones used. The band's best
//! position is at the top of some window, and those positions are searched by branch and bound: letting every cell
//! choose its own position within a range bounds all of that range from below.

use super::window::Window;
use crate::mechanics::numeric::Cancel;

/// Added to every change, so that of two equal plans the one with fewer changes wins.
const TIE: f64 = 1e-9;

pub(super) struct SectionCells {
    pub lengths: Vec<f64>,
    /// Cell after cell, one for each setting.
    pub windows: Vec<Window>,
    /// Minutes a millimetre, for each setting.
    pub paces: Vec<f64>,
    /// The time that a change at this section's end adds: none where the spindle must be changed anyway.
    pub change_after: f64,
}

pub(super) struct Zoning<'a> {
    pub sections: &'a [SectionCells],
    /// `None` for any number.
    pub max_zones: Option<usize>,
    pub change_time: f64,
    pub cancel: &'a Cancel,
}

/// For each state after a cell, the setting that it was changed from, if it was.
type Trace = Vec<Vec<Option<u32>>>;

impl Zoning<'_> {
    fn settings(&self) -> usize {
        self.sections[0].paces.len()
    }

    /// Layer k of a state vector holds the least times with at most k changes.
    fn layers(&self) -> usize {
        self.max_zones.unwrap_or(1)
    }

    /// Cuts one section, with its band anywhere from `low` to `high`.
    fn run(&self, index: usize, start: &[f64], (low, high): (f64, f64), mut trace: Option<&mut Trace>) -> Vec<f64> {
        let (section, count) = (&self.sections[index], self.settings());
        let mut times = start.to_vec();
        let mut costs = vec![0.0; count];
        for (cell, (length, windows)) in section.lengths.iter().zip(section.windows.chunks(count)).enumerate() {
            for ((cost, window), pace) in costs.iter_mut().zip(windows).zip(&section.paces) {
                *cost = if (window.low <= high) & (low <= window.high) { length * pace } else { f64::INFINITY };
            }
            let change = TIE + if cell + 1 == section.lengths.len() { section.change_after } else { self.change_time };
            let mut changed = trace.is_some().then(|| vec![None; times.len()]);
            let mut below = (f64::INFINITY, 0);
            for (layer, row) in times.chunks_mut(count).enumerate() {
                row.iter_mut().zip(&costs).for_each(|(time, cost)| *time += cost);
                let least = least(row);
                let own =
                    (least, if changed.is_some() { row.iter().position(|t| *t == least).unwrap_or(0) } else { 0 });
                let (from_time, from) = if self.max_zones.is_none() { own } else { below };
                let changing = from_time + change;
                if let Some(changed) = &mut changed {
                    let slots = changed[layer * count..].iter_mut().zip(row.iter());
                    slots.filter(|(_, time)| changing < **time).for_each(|(slot, _)| *slot = Some(from as u32));
                }
                row.iter_mut().for_each(|time| *time = if changing < *time { changing } else { *time });
                below = own;
            }
            if let Some((trace, changed)) = trace.as_mut().zip(changed) {
                trace.push(changed);
            }
            if below.0.is_infinite() {
                return vec![f64::INFINITY; times.len()];
            }
        }
        times
    }

    /// The least time to each state at a section's end, and the band position that gives it. A state that takes `cap`
    /// or longer counts as unreachable.
    fn cross(&self, index: usize, start: &[f64], cap: f64) -> (Vec<f64>, Vec<f64>) {
        let open = self.sections[index].windows.iter().filter(|window| !window.is_empty());
        let mut positions: Vec<f64> = open.map(|window| window.high).collect();
        positions.sort_unstable_by(f64::total_cmp);
        positions.dedup();
        let (mut best, mut best_at) = (vec![cap; start.len()], vec![0.0; start.len()]);

        // After the last section, or where a change is free, only the least time matters and not the state.
        let last =
            index + 1 == self.sections.len() || (self.max_zones.is_none() && self.sections[index].change_after == 0.0);
        let mut ranges = vec![&positions[..]];
        while let Some(range) = ranges.pop().filter(|_| !self.cancel.stopped()) {
            let [first, .., end] = *range else {
                if let [only] = *range {
                    keep_better(&self.run(index, start, (only, only), None), only, &mut best, &mut best_at);
                }
                continue;
            };
            let bound = self.run(index, start, (first, end), None);
            let promising = match last {
                true => least(&bound) < least(&best) - TIE / 10.0,
                false => bound.iter().zip(&best).any(|(bound, best)| *bound < best - TIE / 10.0),
            };
            if promising {
                let (lower, upper) = range.split_at(range.len() / 2);
                ranges.extend([lower, &upper[1..], &upper[..1]]);
            }
        }
        (best.into_iter().map(|time| if time < cap { time } else { f64::INFINITY }).collect(), best_at)
    }

    /// The setting of every cell of every section in the fastest row, if that takes less than `ceiling`.
    pub fn solve(&self, ceiling: f64) -> Option<Vec<Vec<usize>>> {
        let unlimited = Self { max_zones: None, ..*self };
        let Some(max_zones) = self.max_zones else { return Some(self.solve_under(ceiling, &[])?.1) };
        // The best with any number of zones is quick to find, and is the answer if it happens to use few enough.
        let (quickest, chosen) = unlimited.solve_under(ceiling, &[])?;
        if chosen.concat().chunk_by(|a, b| a == b).count() <= max_zones {
            return Some(chosen);
        }
        let floor = |index: usize| least(&unlimited.cross(index, &vec![0.0; self.settings()], f64::INFINITY).0);
        let floors: Vec<f64> = (0..self.sections.len()).map(floor).collect();
        // A low ceiling rules most states out early, and whatever is found under one is the optimum.
        let rising = [1.05, 1.15, 1.4, 2.0].into_iter().map(|share| share * quickest).filter(|lower| *lower < ceiling);
        rising.chain([ceiling]).find_map(|ceiling| {
            let (kept, sections) = self.without_slow_settings(ceiling, &floors);
            kept.first()?;
            let (_, chosen) = Zoning { sections: &sections, ..*self }.solve_under(ceiling, &floors)?;
            Some(chosen.into_iter().map(|cells| cells.into_iter().map(|i| kept[i]).collect()).collect())
        })
    }

    /// Closes each window whose use alone would reach the ceiling, and drops the settings that have none left.
    /// Returns the indices of those that stay.
    fn without_slow_settings(&self, ceiling: f64, floors: &[f64]) -> (Vec<usize>, Vec<SectionCells>) {
        let count = self.settings();
        let closed = |(section, floor): (&SectionCells, &f64)| {
            let quickest = |windows: &[Window]| {
                let open = windows.iter().zip(&section.paces).filter(|(window, _)| !window.is_empty());
                open.map(|(_, pace)| *pace).fold(f64::INFINITY, f64::min)
            };
            let quickest: Vec<f64> = section.windows.chunks(count).map(quickest).collect();
            let at_best: f64 = section.lengths.iter().zip(&quickest).map(|(length, pace)| length * pace).sum();
            let slack = ceiling - (floors.iter().sum::<f64>() - floor) - at_best;
            let window = |(i, window): (usize, &Window)| {
                let lost = section.lengths[i / count] * (section.paces[i % count] - quickest[i / count]);
                if lost < slack { *window } else { Window::NONE }
            };
            section.windows.iter().enumerate().map(window).collect()
        };
        let windows: Vec<Vec<Window>> = self.sections.iter().zip(floors).map(closed).collect();
        let is_open =
            |&setting: &usize| windows.iter().any(|all| all[setting..].iter().step_by(count).any(|w| !w.is_empty()));
        let kept: Vec<usize> = (0..count).filter(is_open).collect();
        let section = |(section, windows): (&SectionCells, &Vec<Window>)| SectionCells {
            lengths: section.lengths.clone(),
            windows: windows.chunks(count).flat_map(|cell| kept.iter().map(|&i| cell[i])).collect(),
            paces: kept.iter().map(|&i| section.paces[i]).collect(),
            change_after: section.change_after,
        };
        let sections = self.sections.iter().zip(&windows).map(section).collect();
        (kept, sections)
    }

    /// `floors` are times that the sections cannot beat, where they are known.
    fn solve_under(&self, ceiling: f64, floors: &[f64]) -> Option<(f64, Vec<Vec<usize>>)> {
        let count = self.settings();
        let mut times = vec![vec![0.0; self.layers() * count]];
        let mut positions = Vec::new();
        for index in 0..self.sections.len() {
            let (best, best_at) =
                self.cross(index, &times[index], ceiling - floors.iter().skip(index + 1).sum::<f64>());
            best.iter().find(|time| time.is_finite())?;
            times.push(best);
            positions.push(best_at);
        }
        let (mut state, &time) = times.last()?.iter().enumerate().min_by(|a, b| a.1.total_cmp(b.1))?;
        let mut chosen = Vec::new();
        for index in (0..self.sections.len()).rev() {
            let (mut trace, position) = (Trace::new(), positions[index][state]);
            self.run(index, &times[index], (position, position), Some(&mut trace));
            let mut cells = Vec::new();
            for changed in trace.iter().rev() {
                if let Some(from) = changed[state] {
                    state = (state / count).saturating_sub(1) * count + from as usize;
                }
                cells.push(state % count);
            }
            cells.reverse();
            chosen.push(cells);
        }
        chosen.reverse();
        Some((time, chosen))
    }
}

/// In eight lanes, which the compiler turns into vector instructions: this is the planner's inner loop.
fn least(times: &[f64]) -> f64 {
    let lesser = |a: f64, b: f64| if b < a { b } else { a };
    let (blocks, rest) = times.as_chunks::<8>();
    let lanes =
        blocks.iter().fold([f64::INFINITY; 8], |lanes, block| std::array::from_fn(|i| lesser(lanes[i], block[i])));
    lanes.iter().chain(rest).copied().fold(f64::INFINITY, lesser)
}

fn keep_better(times: &[f64], position: f64, best: &mut [f64], best_at: &mut [f64]) {
    for ((time, best), best_at) in times.iter().zip(best).zip(best_at) {
        if time < best {
            (*best, *best_at) = (*time, position);
        }
    }
}
