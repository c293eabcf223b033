//! The least time when several bands must hold at once: one for each force in the reserve.
//!
//! The zone search is exact for one band a section. The others are left out until an answer breaks
//! one, that is, until two of its windows share no point. That band's position then lies either
//! below or above a point between the two, and each half is searched in turn with the windows
//! outside it closed. Neither half holds the broken answer, so the search ends at the optimum.

use super::cells::SectionCells;
use super::window::Window;
use super::zones::Zoning;

/// The best answer so far is taken after this many searches. Few jobs need more than one.
const MOST_SEARCHES: usize = 200;

/// One of the further bands of one section.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub section: usize,
    /// Which of the further bands.
    pub index: usize,
}

/// Where each of some bands must lie.
type Bounds = Vec<(Band, Window)>;

pub(super) struct Banded<'a> {
    pub zoning: Zoning<'a>,
    /// How many further bands each section has.
    pub further: usize,
    /// A band's window for a cell and a setting.
    pub window: &'a dyn Fn(Band, usize, usize) -> Window,
    /// The time of an answer.
    pub time: &'a dyn Fn(&[Vec<usize>]) -> f64,
}

impl Banded<'_> {
    /// The setting of every cell of every section, if that takes less than `ceiling`.
    pub fn solve(&self, mut ceiling: f64) -> Option<Vec<Vec<usize>>> {
        let mut best = None;
        let mut open: Vec<Bounds> = vec![Vec::new()];
        for _ in 0..MOST_SEARCHES {
            let Some(bounds) = open.pop() else { break };
            let Some(chosen) = self.solve_within(&bounds, ceiling) else {
                continue;
            };
            let Some((band, between)) = self.broken_band(&chosen) else {
                ceiling = (self.time)(&chosen);
                best = Some(chosen);
                continue;
            };
            for half in [
                Window {
                    high: between,
                    ..Window::ANY
                },
                Window {
                    low: between,
                    ..Window::ANY
                },
            ] {
                open.push([&bounds[..], &[(band, half)]].concat());
            }
        }
        best
    }

    fn solve_within(&self, bounds: &Bounds, ceiling: f64) -> Option<Vec<Vec<usize>>> {
        if bounds.is_empty() {
            return self.zoning.solve(ceiling);
        }
        let mut sections: Vec<SectionCells> = self.zoning.sections.to_vec();
        for &(band, bound) in bounds {
            let SectionCells { windows, paces, .. } = &mut sections[band.section];
            for (place, window) in windows
                .iter_mut()
                .enumerate()
                .filter(|(_, window)| !window.is_empty())
            {
                let (cell, setting) = (place / paces.len(), place % paces.len());
                if (self.window)(band, cell, setting).and(bound).is_empty() {
                    *window = Window::NONE;
                }
            }
        }
        Zoning {
            sections: &sections,
            ..self.zoning
        }
        .solve(ceiling)
    }

    /// A band that no position holds, and a position between two windows that show it.
    fn broken_band(&self, chosen: &[Vec<usize>]) -> Option<(Band, f64)> {
        for (section, settings) in chosen.iter().enumerate() {
            for index in 0..self.further {
                let band = Band { section, index };
                let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
                for (cell, &setting) in settings.iter().enumerate() {
                    let window = (self.window)(band, cell, setting);
                    if window.is_empty() {
                        // Any bound closes it.
                        return Some((band, f64::INFINITY));
                    }
                    low = low.max(window.low);
                    high = high.min(window.high);
                }
                if low > high {
                    return Some((band, (low + high) / 2.0));
                }
            }
        }
        None
    }
}
