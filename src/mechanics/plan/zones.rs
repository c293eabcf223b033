//! The exact least time for a row of cells, each cut at one setting, with a limit on the changes of
//! setting.
//!
//! With each section's band fixed, this is a shortest path over cells, settings and zones used. The
//! band's best position is at the top of some window, and those positions are searched by branch
//! and bound: letting every cell choose its own position within a range bounds all of that range
//! from below.

use super::window::Window;
use crate::mechanics::numeric::Cancel;

/// Added to every change, so that of two equal plans the one with fewer changes wins.
const TIE: f64 = 1e-9;

#[derive(Clone)]
pub(super) struct SectionCells {
    pub lengths: Vec<f64>,
    /// Cell after cell, one for each setting.
    pub windows: Vec<Window>,
    /// Minutes a millimetre, for each setting.
    pub paces: Vec<f64>,
    /// The time that a change at this section's end adds: none where the spindle must be changed
    /// anyway.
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

/// The least time in one layer of states, and the setting that has it.
#[derive(Clone, Copy)]
struct Quickest {
    time: f64,
    setting: usize,
}

/// For each state at a section's end: the least time to it, and the band position that gives that
/// time.
struct Crossing {
    times: Vec<f64>,
    positions: Vec<f64>,
}

impl Crossing {
    fn keep_better(&mut self, times: &[f64], position: f64) {
        for ((time, best), best_at) in times.iter().zip(&mut self.times).zip(&mut self.positions) {
            if *time < *best {
                *best = *time;
                *best_at = position;
            }
        }
    }
}

struct Solution {
    time: f64,
    /// For each section, the setting of each cell.
    settings: Vec<Vec<usize>>,
}

/// The sections with only some of their settings.
struct Shortlist {
    /// The index that each of those settings had among them all.
    kept: Vec<usize>,
    sections: Vec<SectionCells>,
}

impl SectionCells {
    /// The windows, with each one closed whose use alone would take longer than `allowed` for this
    /// section.
    fn windows_within(&self, allowed: f64, count: usize) -> Vec<Window> {
        let best_paces: Vec<f64> = self
            .windows
            .chunks(count)
            .map(|cell| self.best_pace(cell))
            .collect();
        let at_best: f64 = self
            .lengths
            .iter()
            .zip(&best_paces)
            .map(|(length, pace)| length * pace)
            .sum();
        let slack = allowed - at_best;
        let mut windows = Vec::with_capacity(self.windows.len());
        for ((cell, length), best_pace) in self
            .windows
            .chunks(count)
            .zip(&self.lengths)
            .zip(&best_paces)
        {
            for (window, pace) in cell.iter().zip(&self.paces) {
                let lost = length * (pace - best_pace);
                windows.push(if lost < slack { *window } else { Window::NONE });
            }
        }
        windows
    }

    /// The least pace among the settings that are open in one cell.
    fn best_pace(&self, cell: &[Window]) -> f64 {
        let mut best = f64::INFINITY;
        for (window, pace) in cell.iter().zip(&self.paces) {
            if !window.is_empty() {
                best = best.min(*pace);
            }
        }
        best
    }

    /// The tops of the open windows, rising: the only band positions worth trying.
    fn band_positions(&self) -> Vec<f64> {
        let open = self.windows.iter().filter(|window| !window.is_empty());
        let mut positions: Vec<f64> = open.map(|window| window.high).collect();
        positions.sort_unstable_by(f64::total_cmp);
        positions.dedup();
        positions
    }
}

impl Zoning<'_> {
    fn settings(&self) -> usize {
        self.sections[0].paces.len()
    }

    /// Layer k of a state vector holds the least times with at most k changes.
    fn layers(&self) -> usize {
        self.max_zones.unwrap_or(1)
    }

    /// Cuts one section, with its band anywhere in `band`.
    fn run(
        &self,
        index: usize,
        start: &[f64],
        band: Window,
        mut trace: Option<&mut Trace>,
    ) -> Vec<f64> {
        let section = &self.sections[index];
        let count = self.settings();
        let mut times = start.to_vec();
        let mut costs = vec![0.0; count];
        for (cell, (length, windows)) in section
            .lengths
            .iter()
            .zip(section.windows.chunks(count))
            .enumerate()
        {
            for ((cost, window), pace) in costs.iter_mut().zip(windows).zip(&section.paces) {
                // `&` and not `&&`, to keep this loop free of branches.
                let allowed = (window.low <= band.high) & (band.low <= window.high);
                *cost = if allowed {
                    length * pace
                } else {
                    f64::INFINITY
                };
            }
            let is_last = cell + 1 == section.lengths.len();
            let change = TIE
                + if is_last {
                    section.change_after
                } else {
                    self.change_time
                };
            let quickest = match &mut trace {
                Some(trace) => {
                    let mut changed = vec![None; times.len()];
                    let quickest =
                        self.cut_cell(&mut times, &costs, change, Some(changed.as_mut_slice()));
                    trace.push(changed);
                    quickest
                }
                None => self.cut_cell(&mut times, &costs, change, None),
            };
            if quickest.is_infinite() {
                return vec![f64::INFINITY; times.len()];
            }
        }
        times
    }

    /// Adds one cell's costs to every state, and then lets each state be reached by a change of
    /// setting instead.
    /// Returns the least time in the top layer.
    #[inline]
    fn cut_cell(
        &self,
        times: &mut [f64],
        costs: &[f64],
        change: f64,
        mut changed: Option<&mut [Option<u32>]>,
    ) -> f64 {
        let count = costs.len();
        let mut below = Quickest {
            time: f64::INFINITY,
            setting: 0,
        };
        for (layer, row) in times.chunks_mut(count).enumerate() {
            for (time, cost) in row.iter_mut().zip(costs) {
                *time += cost;
            }
            let mut own = Quickest {
                time: least(row),
                setting: 0,
            };
            // Only a trace needs the setting, and finding it is slow.
            if changed.is_some() {
                own.setting = row.iter().position(|time| *time == own.time).unwrap_or(0);
            }
            let from = if self.max_zones.is_none() { own } else { below };
            let changing = from.time + change;
            if let Some(changed) = &mut changed {
                for (slot, time) in changed[layer * count..].iter_mut().zip(row.iter()) {
                    if changing < *time {
                        *slot = Some(from.setting as u32);
                    }
                }
            }
            for time in row.iter_mut() {
                *time = lesser(*time, changing);
            }
            below = own;
        }
        below.time
    }

    /// Crosses one section at the best band position for each state. A state that takes `cap` or
    /// longer counts as unreachable.
    fn cross(&self, index: usize, start: &[f64], cap: f64) -> Crossing {
        let section = &self.sections[index];
        let positions = section.band_positions();
        let mut best = Crossing {
            times: vec![cap; start.len()],
            positions: vec![0.0; start.len()],
        };

        // After the last section, or where a change is free, only the least time matters and not
        // the state.
        let is_last = index + 1 == self.sections.len();
        let change_is_free = self.max_zones.is_none() && section.change_after == 0.0;
        let mut ranges = vec![&positions[..]];
        while let Some(range) = ranges.pop() {
            if self.cancel.stopped() {
                break;
            }
            let (Some(&low), Some(&high)) = (range.first(), range.last()) else {
                continue;
            };
            let times = self.run(index, start, Window { low, high }, None);
            if range.len() == 1 {
                best.keep_better(&times, low);
                continue;
            }
            // Over several positions, these times are only a bound from below.
            let promising = if is_last || change_is_free {
                least(&times) < least(&best.times) - TIE / 10.0
            } else {
                times
                    .iter()
                    .zip(&best.times)
                    .any(|(bound, best)| *bound < best - TIE / 10.0)
            };
            if promising {
                let (lower, rest) = range.split_at(range.len() / 2);
                let (middle, upper) = rest.split_at(1);
                // The middle is tried first: it gives a real time to prune the two halves with.
                ranges.extend([lower, upper, middle]);
            }
        }
        for time in &mut best.times {
            *time = if *time < cap { *time } else { f64::INFINITY };
        }
        best
    }

    /// The setting of every cell of every section in the fastest row, if that takes less than
    /// `ceiling`.
    pub fn solve(&self, ceiling: f64) -> Option<Vec<Vec<usize>>> {
        // The best with any number of zones is quick to find, and is the answer if it happens to
        // use few enough.
        let unlimited = Self {
            max_zones: None,
            ..*self
        };
        let quickest = unlimited.solve_under(ceiling, &[])?;
        let Some(max_zones) = self.max_zones else {
            return Some(quickest.settings);
        };
        let zones = quickest.settings.concat().chunk_by(|a, b| a == b).count();
        if zones <= max_zones {
            return Some(quickest.settings);
        }
        let floors: Vec<f64> = (0..self.sections.len())
            .map(|index| unlimited.least_time_alone(index))
            .collect();
        // A low ceiling rules most states out early, and whatever is found under one is the
        // optimum.
        for share in [1.05, 1.15, 1.4, 2.0] {
            let lower = share * quickest.time;
            if lower < ceiling
                && let Some(settings) = self.solve_shortlisted(lower, &floors)
            {
                return Some(settings);
            }
        }
        self.solve_shortlisted(ceiling, &floors)
    }

    /// The least time for one section, whatever comes before and after it.
    fn least_time_alone(&self, index: usize) -> f64 {
        let start = vec![0.0; self.settings()];
        least(&self.cross(index, &start, f64::INFINITY).times)
    }

    /// Solves with only the settings that can stay under the ceiling.
    fn solve_shortlisted(&self, ceiling: f64, floors: &[f64]) -> Option<Vec<Vec<usize>>> {
        let Shortlist { kept, sections } = self.without_slow_settings(ceiling, floors);
        if kept.is_empty() {
            return None;
        }
        let shortlisted = Zoning {
            sections: &sections,
            ..*self
        };
        let mut settings = shortlisted.solve_under(ceiling, floors)?.settings;
        for setting in settings.iter_mut().flatten() {
            *setting = kept[*setting];
        }
        Some(settings)
    }

    /// Closes each window whose use alone would reach the ceiling, and drops the settings that have
    /// none left.
    fn without_slow_settings(&self, ceiling: f64, floors: &[f64]) -> Shortlist {
        let count = self.settings();
        let all_floors: f64 = floors.iter().sum();
        let mut windows: Vec<Vec<Window>> = Vec::new();
        for (section, floor) in self.sections.iter().zip(floors) {
            let other_floors = all_floors - floor;
            windows.push(section.windows_within(ceiling - other_floors, count));
        }
        let kept: Vec<usize> = (0..count)
            .filter(|&setting| is_open_anywhere(&windows, setting, count))
            .collect();
        let mut sections = Vec::new();
        for (section, windows) in self.sections.iter().zip(&windows) {
            sections.push(SectionCells {
                lengths: section.lengths.clone(),
                windows: windows
                    .chunks(count)
                    .flat_map(|cell| kept.iter().map(|&i| cell[i]))
                    .collect(),
                paces: kept.iter().map(|&i| section.paces[i]).collect(),
                change_after: section.change_after,
            });
        }
        Shortlist { kept, sections }
    }

    /// `floors` are times that the sections cannot beat, where they are known.
    fn solve_under(&self, ceiling: f64, floors: &[f64]) -> Option<Solution> {
        let count = self.settings();
        let mut times: Vec<Vec<f64>> = vec![vec![0.0; self.layers() * count]];
        let mut positions: Vec<Vec<f64>> = Vec::new();
        for index in 0..self.sections.len() {
            let still_to_come: f64 = floors.iter().skip(index + 1).sum();
            let crossing = self.cross(index, &times[index], ceiling - still_to_come);
            if !crossing.times.iter().any(|time| time.is_finite()) {
                return None;
            }
            times.push(crossing.times);
            positions.push(crossing.positions);
        }
        let (state, &time) = times
            .last()?
            .iter()
            .enumerate()
            .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(Solution {
            time,
            settings: self.trace_back(&times, &positions, state),
        })
    }

    /// The settings that lead to the final `state`, from the times at each section's start and its
    /// band positions.
    fn trace_back(
        &self,
        starts: &[Vec<f64>],
        positions: &[Vec<f64>],
        mut state: usize,
    ) -> Vec<Vec<usize>> {
        let count = self.settings();
        let mut settings = Vec::new();
        for index in (0..self.sections.len()).rev() {
            let position = positions[index][state];
            let mut trace = Trace::new();
            self.run(
                index,
                &starts[index],
                Window {
                    low: position,
                    high: position,
                },
                Some(&mut trace),
            );
            let mut cells = Vec::new();
            for changed in trace.iter().rev() {
                if let Some(from) = changed[state] {
                    let layer_below = (state / count).saturating_sub(1);
                    state = layer_below * count + from as usize;
                }
                cells.push(state % count);
            }
            cells.reverse();
            settings.push(cells);
        }
        settings.reverse();
        settings
    }
}

/// Whether any cell of any section allows this one of the `count` settings.
fn is_open_anywhere(windows: &[Vec<Window>], setting: usize, count: usize) -> bool {
    let mut cells = windows.iter().flat_map(|section| section.chunks(count));
    cells.any(|cell| !cell[setting].is_empty())
}

/// Unlike `f64::min`, this takes no care over NaN, and so is one instruction.
#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// In eight lanes, which the compiler turns into vector instructions: this is the planner's inner
/// loop.
fn least(times: &[f64]) -> f64 {
    let (blocks, rest) = times.as_chunks::<8>();
    let lanes = blocks.iter().fold([f64::INFINITY; 8], |lanes, block| {
        std::array::from_fn(|i| lesser(lanes[i], block[i]))
    });
    lanes
        .iter()
        .chain(rest)
        .copied()
        .fold(f64::INFINITY, lesser)
}
