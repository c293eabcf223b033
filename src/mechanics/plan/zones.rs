//! The exact least time for a row of cells, each cut at one setting, with a limit on the changes of
//! setting.
//!
//! With each section's band fixed, this is a shortest path over cells, settings and zones used. The
//! band's best position is at the top of some window, and those positions are searched by branch
//! and bound: letting every cell choose its own position within a range bounds all of that range
//! from below.

use super::cells::SectionCells;
use super::window::Window;
use crate::mechanics::numeric::Cancel;

/// Added to every change, so that of two equal plans the one with fewer changes wins.
const TIE: f64 = 1e-9;
/// The ceilings that are tried first, over the time that the sections cannot beat.
const LOW_CEILINGS: [f64; 6] = [1.03, 1.1, 1.2, 1.4, 1.7, 2.2];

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

/// The sections with only some of their settings.
struct Shortlist {
    /// The index that each of those settings had among them all.
    kept: Vec<usize>,
    sections: Vec<SectionCells>,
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
    /// Returns the least time of all.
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
        let mut quickest = f64::INFINITY;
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
            quickest = lesser(quickest, own.time);
        }
        quickest
    }

    /// Crosses one section at the best band position for each state, or only for the quickest one. A state
    /// that takes as long as its cap counts as unreachable.
    fn cross(&self, index: usize, start: &[f64], caps: &[f64], only_quickest: bool) -> Crossing {
        let section = &self.sections[index];
        // The search for one state looks into few ranges, and that for all of them into most.
        let mut positions = if only_quickest {
            section.band_positions()
        } else {
            section.sifted_band_positions()
        };
        let mut best = Crossing {
            times: caps.to_vec(),
            positions: vec![0.0; start.len()],
        };

        let mut ranges = vec![&mut positions[..]];
        while let Some(range) = ranges.pop() {
            if self.cancel.stopped() {
                break;
            }
            if range.is_empty() {
                continue;
            }
            let (low, high) = (
                least(range),
                range.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            );
            let times = self.run(index, start, Window { low, high }, None);
            if low == high {
                best.keep_better(&times, low);
                continue;
            }
            // Over several positions, these times are only a bound from below.
            let promising = if only_quickest {
                least(&times) < least(&best.times) - TIE / 10.0
            } else {
                times
                    .iter()
                    .zip(&best.times)
                    .any(|(bound, best)| *bound < best - TIE / 10.0)
            };
            if promising {
                let (lower, middle, upper) =
                    range.select_nth_unstable_by(range.len() / 2, f64::total_cmp);
                // The middle is tried first: it gives a real time to prune the two halves with.
                ranges.extend([lower, upper, std::slice::from_mut(middle)]);
            }
        }
        for (time, cap) in best.times.iter_mut().zip(caps) {
            *time = if *time < *cap { *time } else { f64::INFINITY };
        }
        best
    }

    /// The setting of every cell of every section in the fastest row, if that takes less than
    /// `ceiling`.
    pub fn solve(&self, ceiling: f64) -> Option<Vec<Vec<usize>>> {
        if self.max_zones.is_none() {
            return self.solve_under(ceiling, &vec![0.0; self.sections.len()]);
        }
        // Cheap floors rule out slow settings before the true ones are computed.
        let at_best: Vec<f64> = self
            .sections
            .iter()
            .map(SectionCells::time_at_best)
            .collect();
        if at_best.iter().sum::<f64>() >= ceiling {
            return None;
        }
        self.shortlisted(ceiling, &at_best, |fewer| fewer.solve_from_below(ceiling))
    }

    fn solve_from_below(&self, ceiling: f64) -> Option<Vec<Vec<usize>>> {
        let floors = self.floors();
        let floor: f64 = floors.iter().sum();
        if floor >= ceiling {
            return None;
        }
        // A low ceiling rules most states out early, and whatever is found under one is the
        // optimum.
        let lower = LOW_CEILINGS
            .map(|times| times * floor)
            .into_iter()
            .filter(|lower| *lower < ceiling);
        lower.chain([ceiling]).find_map(|ceiling| {
            self.shortlisted(ceiling, &floors, |fewer| {
                fewer.solve_under(ceiling, &floors)
            })
        })
    }

    /// The least time for each section, with any number of zones and whatever comes before and after it.
    fn floors(&self) -> Vec<f64> {
        let unlimited = Self {
            max_zones: None,
            ..*self
        };
        let start = vec![0.0; self.settings()];
        let caps = vec![f64::INFINITY; self.settings()];
        let floor = |index| least(&unlimited.cross(index, &start, &caps, true).times);
        (0..self.sections.len()).map(floor).collect()
    }

    /// For each state at each section's end, a time that the later sections cannot beat. A section
    /// is either cut at one setting, whose time is known, or takes a change and at least its floor.
    fn still_to_come(&self, floors: &[f64]) -> Vec<Vec<f64>> {
        let count = self.settings();
        let mut bounds = vec![vec![0.0; self.layers() * count]; self.sections.len()];
        if self.max_zones.is_none() {
            return bounds;
        }
        for index in (1..self.sections.len()).rev() {
            let section = &self.sections[index];
            let unchanged = section.times_unchanged();
            let layers: Vec<&[f64]> = bounds[index].chunks(count).collect();
            let mut before = Vec::new();
            for (layer, after) in layers.iter().enumerate() {
                let after_a_change = layers
                    .get(layer + 1)
                    .map_or(f64::INFINITY, |above| least(above));
                for setting in 0..count {
                    let at_one_setting = unchanged[setting]
                        + lesser(after[setting], section.change_after + after_a_change);
                    let can_start = !section.windows[setting].is_empty();
                    let with_a_change = if can_start {
                        floors[index] + after_a_change
                    } else {
                        f64::INFINITY
                    };
                    before.push(lesser(at_one_setting, with_a_change));
                }
            }
            bounds[index - 1] = before;
        }
        bounds
    }

    /// Solves with only the settings that can stay under the ceiling.
    fn shortlisted(
        &self,
        ceiling: f64,
        floors: &[f64],
        solve: impl Fn(&Zoning) -> Option<Vec<Vec<usize>>>,
    ) -> Option<Vec<Vec<usize>>> {
        let Shortlist { kept, sections } = self.without_slow_settings(ceiling, floors);
        if kept.is_empty() {
            return None;
        }
        let mut settings = solve(&Zoning {
            sections: &sections,
            ..*self
        })?;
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
            windows.push(section.windows_within(ceiling - other_floors));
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
    fn solve_under(&self, ceiling: f64, floors: &[f64]) -> Option<Vec<Vec<usize>>> {
        let count = self.settings();
        let mut times: Vec<Vec<f64>> = vec![vec![0.0; self.layers() * count]];
        let mut positions: Vec<Vec<f64>> = Vec::new();
        for (index, to_come) in self.still_to_come(floors).iter().enumerate() {
            let cap = |to_come: &f64| {
                if to_come.is_finite() {
                    ceiling - to_come
                } else {
                    0.0
                }
            };
            let caps: Vec<f64> = to_come.iter().map(cap).collect();
            // After the last section, or where a change is free, the state does not matter.
            let is_last = index + 1 == self.sections.len();
            let change_is_free =
                self.max_zones.is_none() && self.sections[index].change_after == 0.0;
            let crossing = self.cross(index, &times[index], &caps, is_last || change_is_free);
            if !crossing.times.iter().any(|time| time.is_finite()) {
                return None;
            }
            times.push(crossing.times);
            positions.push(crossing.positions);
        }
        let (state, _) = times
            .last()?
            .iter()
            .enumerate()
            .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(self.trace_back(&times, &positions, state))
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
