//! One section as the zone search sees it: a row of cells, each with a window for every setting.

use super::window::Window;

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

impl SectionCells {
    /// A time that no answer beats: each cell at its quickest open setting, wherever the band would
    /// have to lie. It is infinite if a cell has none.
    pub fn time_at_best(&self) -> f64 {
        self.time_at(&self.best_paces())
    }

    fn best_paces(&self) -> Vec<f64> {
        let cells = self.windows.chunks(self.paces.len());
        cells.map(|cell| self.best_pace(cell)).collect()
    }

    /// With one pace for each cell.
    fn time_at(&self, paces: &[f64]) -> f64 {
        let cells = self.lengths.iter().zip(paces);
        cells.map(|(length, pace)| length * pace).sum()
    }

    /// The windows, with each one closed whose use alone would take longer than `allowed` for this
    /// section.
    pub fn windows_within(&self, allowed: f64) -> Vec<Window> {
        let best_paces = self.best_paces();
        let slack = allowed - self.time_at(&best_paces);
        let mut windows = Vec::with_capacity(self.windows.len());
        let cells = self.windows.chunks(self.paces.len());
        for ((cell, length), best_pace) in cells.zip(&self.lengths).zip(&best_paces) {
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

    /// The tops of the open windows, in no order: the only band positions worth trying.
    pub fn band_positions(&self) -> Vec<f64> {
        self.open_windows().map(|window| window.high).collect()
    }

    /// Fewer of them, at the cost of sorting. A top is passed over if no window has opened since the
    /// one before, which then allows all that it does.
    pub fn sifted_band_positions(&self) -> Vec<f64> {
        let mut lows: Vec<f64> = self.open_windows().map(|window| window.low).collect();
        let mut highs = self.band_positions();
        lows.sort_unstable_by(f64::total_cmp);
        highs.sort_unstable_by(f64::total_cmp);
        let mut opened = 0;
        highs.retain(|high| {
            let before = opened;
            while lows.get(opened).is_some_and(|low| low <= high) {
                opened += 1;
            }
            opened > before
        });
        highs
    }

    fn open_windows(&self) -> impl Iterator<Item = &Window> {
        self.windows.iter().filter(|window| !window.is_empty())
    }

    /// For each setting, the time of the whole section at it alone; infinite if no band holds that.
    pub fn times_unchanged(&self) -> Vec<f64> {
        let mut shared = vec![Window::ANY; self.paces.len()];
        for cell in self.windows.chunks(self.paces.len()) {
            for (shared, window) in shared.iter_mut().zip(cell) {
                *shared = shared.and(*window);
            }
        }
        let length: f64 = self.lengths.iter().sum();
        let time = |(window, pace): (&Window, &f64)| {
            if window.is_empty() {
                f64::INFINITY
            } else {
                length * pace
            }
        };
        shared.iter().zip(&self.paces).map(time).collect()
    }
}
