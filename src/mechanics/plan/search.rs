//! The fastest moves of one pass for each strategy.

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::cells::SectionCells;
use super::compensation;
use super::ladder::{Ladder, Ladders};
use super::obstacle::Obstacle;
use super::reserve::Banded;
use super::screen::{Choice, Margins, Screen};
use super::task::{SectionTask, Task};
use super::timing::{change_time, moves_time};
use super::window::Window;
use super::zones::Zoning;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::numeric::{Cancel, extent, round_to};
use crate::mechanics::pass::simulation::ForceLevel;

use crate::mechanics::pass::moves::Move;

/// A choice that is allowed somewhere.
struct Row {
    choice: Choice,
    /// For each cut section, its window between every two neighbouring spots.
    windows: Vec<Vec<Window>>,
    /// The same at each further force, worked out only for the rows that need them.
    further: OnceLock<Vec<Vec<Vec<Window>>>>,
}

pub(super) struct Search<'a> {
    task: &'a Task<'a>,
    margins: Margins,
    cancel: &'a Cancel,
    ladders: Ladders,
    /// Shared by the strategies that change their setting along the pass.
    rows: OnceLock<Vec<Row>>,
}

impl<'a> Search<'a> {
    pub fn new(task: &'a Task<'a>, margins: Margins, cancel: &'a Cancel) -> Self {
        Self {
            task,
            margins,
            cancel,
            ladders: Ladders::coarse(task),
            rows: OnceLock::new(),
        }
    }

    pub fn can_be_refined(&self) -> bool {
        self.ladders.can_be_refined()
    }

    pub fn time(&self, moves: &[Move]) -> f64 {
        moves_time(self.task.turning, moves)
    }

    /// The best moves, as finely as the drives can be set.
    pub fn fine(&self, strategy: Strategy) -> Option<Vec<Move>> {
        self.refine(strategy, self.coarse(strategy, f64::INFINITY)?)
    }

    /// The best moves on this search's ladders. Those that take `ceiling` or longer may be missed.
    pub fn coarse(&self, strategy: Strategy, ceiling: f64) -> Option<Vec<Move>> {
        let cuts = &self.task.cuts;
        match (strategy, &self.ladders.speeds) {
            (Strategy::Constant | Strategy::RoughAndFinish, _) => self.one_choice(strategy, cuts),
            (Strategy::Compensation, _) => {
                let each: Option<Vec<Vec<Move>>> = cuts
                    .chunks(1)
                    .map(|cut| self.one_choice(strategy, cut))
                    .collect();
                Some(each?.concat())
            }
            (Strategy::Zones, _) | (Strategy::FeedLoop, None) => {
                self.zoned(strategy, ceiling, |_| true)
            }
            (Strategy::FeedLoop, Some(speeds)) => {
                self.best_of(speeds, strategy, ceiling, |choice, rpm| {
                    choice.rpm == Some(rpm)
                })
            }
            (Strategy::SpeedLoop, _) => {
                self.best_of(&self.ladders.feeds, strategy, ceiling, |choice, feed| {
                    choice.feed == feed
                })
            }
        }
    }

    pub fn refine(&self, strategy: Strategy, mut best: Vec<Move>) -> Option<Vec<Move>> {
        let mut ladders = self.ladders.clone();
        for rungs in self.ladders.rounds(strategy) {
            ladders = ladders.around(&best, rungs);
            let finer = self.on(ladders.clone());
            if let Some(moves) = finer.coarse(strategy, self.time(&best))
                && self.time(&moves) < self.time(&best)
            {
                best = moves;
            }
        }
        if strategy == Strategy::Compensation {
            return compensation::shift_path(&self.task.pass, &self.task.turning.drawing, &best);
        }
        Some(best)
    }

    /// After the judge has refused these moves: the best with more in hand, which mostly lie near them.
    pub fn again(&self, strategy: Strategy, refused: &[Move]) -> Option<Vec<Move>> {
        let is_a_loop = matches!(strategy, Strategy::FeedLoop | Strategy::SpeedLoop);
        if is_a_loop
            && let Some(&rungs) = self.ladders.rounds(strategy).last()
            && let Some(moves) = self
                .on(self.ladders.around(refused, rungs))
                .coarse(strategy, f64::INFINITY)
        {
            return Some(moves);
        }
        self.fine(strategy)
    }

    fn on(&self, ladders: Ladders) -> Self {
        Self {
            ladders,
            rows: OnceLock::new(),
            ..*self
        }
    }

    /// What stops a strategy that has no moves.
    ///
    /// A limit that every choice breaks is the reason. Otherwise it is what rules out the choice
    /// that comes nearest among those that hold the tolerance, and only where none does is it the
    /// tolerance.
    pub fn obstacle(&self, strategy: Strategy) -> Obstacle {
        let (screen, cuts) = (self.screen(strategy), &self.task.cuts);
        let too_uneven = Screen::too_uneven(&cuts[0]);
        let obstacle_on = |cuts: &[SectionTask]| {
            let each: Vec<Vec<Obstacle>> = self
                .ladders
                .choices()
                .into_iter()
                .map(|choice| screen.obstacles(choice, cuts))
                .collect();
            let common = each[0]
                .iter()
                .find(|obstacle| each.iter().all(|others| others.contains(obstacle)));
            let holding = each
                .iter()
                .filter(|obstacles| !obstacles.contains(&too_uneven));
            match (common, holding.min_by_key(|obstacles| obstacles.len())) {
                (Some(common), _) => Some(*common),
                (None, Some(nearest)) => nearest.first().copied(),
                (None, None) => Some(too_uneven),
            }
        };
        cuts.chunks(1)
            .find_map(obstacle_on)
            .or_else(|| obstacle_on(cuts))
            .unwrap_or(too_uneven)
    }

    fn screen(&self, strategy: Strategy) -> Screen<'a> {
        Screen::new(self.task, self.margins, strategy == Strategy::Compensation)
    }

    /// A loop holds one drive at a value of this ladder: from the fastest down, each having to beat
    /// the best so far.
    fn best_of(
        &self,
        ladder: &Ladder,
        strategy: Strategy,
        mut ceiling: f64,
        holds: impl Fn(Choice, f64) -> bool,
    ) -> Option<Vec<Move>> {
        let mut best = None;
        for &value in ladder.values.iter().rev() {
            if let Some(moves) = self.zoned(strategy, ceiling, |choice| holds(choice, value))
                && self.time(&moves) < ceiling
            {
                ceiling = self.time(&moves);
                best = Some(moves);
            }
        }
        best
    }

    /// From one of a section's spots to another.
    fn move_over(&self, cut: &SectionTask, first: usize, last: usize, choice: Choice) -> Move {
        Move {
            section: cut.section,
            from: cut.spots[first].place.z,
            to: cut.spots[last].place.z,
            feed: choice.feed,
            rpm: choice.rpm_on(self.task, cut.section),
            shift_from: 0.0,
            shift_to: 0.0,
        }
    }

    /// The fastest single choice for these sections; of two as fast, the one with the finer feed.
    fn one_choice(&self, strategy: Strategy, cuts: &[SectionTask]) -> Option<Vec<Move>> {
        let screen = self.screen(strategy);
        let rate = |choice: &Choice| round_to(choice.feed * choice.rpm.unwrap_or(1.0), 9);
        let mut choices = self.ladders.choices();
        // A positive number's bits rise with it.
        choices.sort_by_cached_key(|choice| Reverse(rate(choice).to_bits()));
        let choices = choices.into_iter().take_while(|_| !self.cancel.stopped());
        let choice = screen.first_allowed(choices, cuts)?;
        Some(self.whole_sections(cuts, choice))
    }

    /// The whole pass at the feed and speed of this move, if it can be cut so.
    pub fn with_setting_of(&self, other: &Move) -> Option<Vec<Move>> {
        let choice = Choice {
            feed: other.feed,
            rpm: self.ladders.speeds.as_ref().map(|_| other.rpm),
        };
        let (screen, cuts) = (self.screen(Strategy::Constant), &self.task.cuts);
        let lathe = &self.task.turning.system.lathe;
        let lathe_has_it = lathe.feed.has(other.feed) && lathe.spindle.has(other.rpm);
        (lathe_has_it && screen.first_allowed([choice], cuts).is_some())
            .then(|| self.whole_sections(cuts, choice))
    }

    fn whole_sections(&self, cuts: &[SectionTask], choice: Choice) -> Vec<Move> {
        cuts.iter()
            .map(|cut| self.move_over(cut, 0, cut.spots.len() - 1, choice))
            .collect()
    }

    /// Does now the work that all the strategies with zones or a loop share.
    pub fn prepare(&self) {
        self.rows();
    }

    /// On one thread: another that waits here may not be handed a part of this work.
    fn rows(&self) -> &[Row] {
        self.rows.get_or_init(|| {
            let screen = self.screen(Strategy::Zones);
            let mut rows = Vec::new();
            for choice in self.ladders.choices() {
                if self.cancel.stopped() {
                    break;
                }
                let windows = self.between_spots(&screen, choice, self.task.forces()[0]);
                if windows.iter().flatten().any(|window| !window.is_empty()) {
                    rows.push(Row {
                        choice,
                        windows,
                        further: OnceLock::new(),
                    });
                }
            }
            rows
        })
    }

    /// Minutes a millimetre.
    fn pace(&self, row: &Row, cut: &SectionTask) -> f64 {
        1.0 / (row.choice.feed * row.choice.rpm_on(self.task, cut.section))
    }

    /// Zones end on stations and are few; a loop changes wherever it likes, at no cost.
    fn zoned(
        &self,
        strategy: Strategy,
        ceiling: f64,
        wanted: impl Fn(Choice) -> bool,
    ) -> Option<Vec<Move>> {
        let Task {
            turning,
            pass,
            cuts,
            ..
        } = self.task;
        let rows: Vec<&Row> = self
            .rows()
            .iter()
            .filter(|row| wanted(row.choice))
            .collect();
        let least_time = |cut: &SectionTask| {
            let quickest = extent(rows.iter().map(|row| self.pace(row, cut))).0;
            pass.allowance().stock[cut.section].length() * quickest
        };
        if rows.is_empty() || cuts.iter().map(least_time).sum::<f64>() >= ceiling {
            return None;
        }

        let by_hand = strategy == Strategy::Zones;
        let change_time = if by_hand { change_time(turning) } else { 0.0 };
        // For each section, the spots at which the setting may change.
        let ends: Vec<Vec<usize>> = cuts
            .iter()
            .map(|cut| {
                (0..cut.spots.len())
                    .filter(|&spot| !by_hand || cut.spots[spot].is_station)
                    .collect()
            })
            .collect();
        let sections: Vec<SectionCells> = (0..cuts.len())
            .map(|index| self.cells(index, &ends[index], &rows, change_time))
            .collect();
        let max_zones = by_hand.then_some(turning.goal.max_zones);
        let moves_of = |chosen: &[Vec<usize>]| {
            let mut moves = Vec::new();
            for ((cut, ends), chosen) in cuts.iter().zip(&ends).zip(chosen) {
                let mut cell = 0;
                for zone in chosen.chunk_by(|a, b| a == b) {
                    moves.push(self.move_over(
                        cut,
                        ends[cell],
                        ends[cell + zone.len()],
                        rows[zone[0]].choice,
                    ));
                    cell += zone.len();
                }
            }
            moves
        };
        let banded = Banded {
            zoning: Zoning {
                sections: &sections,
                max_zones,
                change_time,
                cancel: self.cancel,
            },
            further: self.task.forces().len() - 1,
            window: &|band, cell, setting| {
                let (first, last) = (ends[band.section][cell], ends[band.section][cell + 1]);
                shared(&self.further_windows(rows[setting])[band.index][band.section][first..last])
            },
            time: &|chosen| self.time(&moves_of(chosen)),
        };
        Some(moves_of(&banded.solve(ceiling)?))
    }

    /// For each cut section, a choice's window between every two neighbouring spots.
    fn between_spots(
        &self,
        screen: &Screen,
        choice: Choice,
        force: ForceLevel,
    ) -> Vec<Vec<Window>> {
        let of_section = |cut: &SectionTask| {
            let Some(guess) = screen.admit(choice, cut) else {
                return vec![Window::NONE; cut.spots.len() - 1];
            };
            let mut windows: Vec<Window> = cut
                .spots
                .iter()
                .map(|spot| screen.window(&guess, force, spot))
                .collect();
            for spot in 1..windows.len() {
                windows[spot - 1] = windows[spot - 1].and(windows[spot]);
            }
            windows.pop();
            windows
        };
        self.task.cuts.iter().map(of_section).collect()
    }

    fn further_windows<'r>(&self, row: &'r Row) -> &'r [Vec<Vec<Window>>] {
        row.further.get_or_init(|| {
            let screen = self.screen(Strategy::Zones);
            let further = self.task.forces()[1..].iter();
            further
                .map(|&force| self.between_spots(&screen, row.choice, force))
                .collect()
        })
    }

    /// The cut section with this index, as cells between `ends`.
    fn cells(&self, index: usize, ends: &[usize], rows: &[&Row], change_time: f64) -> SectionCells {
        let Task { turning, cuts, .. } = self.task;
        let cut = &cuts[index];
        let mut lengths = Vec::new();
        let mut windows = Vec::with_capacity(ends.len() * rows.len());
        for &[first, last] in ends.array_windows() {
            lengths.push(cut.spots[first].place.z - cut.spots[last].place.z);
            windows.extend(
                rows.iter()
                    .map(|row| shared(&row.windows[index][first..last])),
            );
        }
        let stops_anyway = turning.goal.keep_speed
            && !turning.system.lathe.spindle.is_stepless()
            && cuts.get(index + 1).is_some_and(|next| {
                self.task.typed_rpm(next.section) != self.task.typed_rpm(cut.section)
            });
        SectionCells {
            lengths,
            windows,
            paces: rows.iter().map(|row| self.pace(row, cut)).collect(),
            change_after: if stops_anyway { 0.0 } else { change_time },
        }
    }
}

fn shared(windows: &[Window]) -> Window {
    windows.iter().copied().fold(Window::ANY, Window::and)
}
