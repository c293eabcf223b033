//! The fastest moves of one pass for each strategy.
//!
//! A gearbox's steps are searched whole. A stepless drive is searched on a coarse ladder, then on finer ones around
//! the best found so far.

use super::stage::{Setting, Stage};
use super::window::{Judge, Reserve, Window};
use super::zones::{SectionCells, Zoning};
use super::{Limit, Move, Strategy, change_time, compensation, moves_time};
use crate::mechanics::numeric::{Cancel, extent, round_to, spaced_log};
use crate::mechanics::shop::lathe::Drive;
use rayon::prelude::*;
use std::sync::OnceLock;

/// The values of one drive that are tried.
#[derive(Clone)]
struct Ladder {
    values: Vec<f64>,
    /// For a stepless drive: its usable range, the ratio between rungs, and the decimals that a control takes.
    stepless: Option<((f64, f64), f64, i32)>,
}

impl Ladder {
    fn new(drive: &Drive, cap: f64, ratio: f64, decimals: i32) -> Self {
        let (min, max) = drive.range();
        match drive.steps() {
            Some(steps) => Self { values: steps.to_vec(), stepless: None },
            None => {
                let scale = 10f64.powi(decimals);
                let range = (min, ((max.min(cap) * scale + 1e-6).floor() / scale).max(min));
                Self::stepless(
                    range,
                    range,
                    ((range.1 / min).ln() / ratio.ln()).ceil().clamp(1.0, 48.0) as usize,
                    decimals,
                )
            }
        }
    }

    fn stepless(range: (f64, f64), (from, to): (f64, f64), rungs: usize, decimals: i32) -> Self {
        let mut values: Vec<f64> =
            spaced_log(from, to, rungs).map(|v| round_to(v, decimals).clamp(range.0, range.1)).collect();
        values.dedup();
        Self { values, stepless: Some((range, (to / from).powf(1.0 / rungs as f64), decimals)) }
    }

    /// A finer ladder that holds the `used` values and reaches `reach` of the present rungs past them.
    fn around(&self, used: &[f64], reach: f64, rungs: usize) -> Self {
        let Some((range, ratio, decimals)) = self.stepless.filter(|_| !used.is_empty()) else { return self.clone() };
        let (least, greatest) = extent(used.iter().copied());
        let span = ((least / ratio.powf(reach)).max(range.0), (greatest * ratio.powf(reach)).min(range.1));
        let mut finer = Self::stepless(range, span, rungs, decimals);
        finer.values.extend([least, greatest]);
        finer.values.sort_by(f64::total_cmp);
        finer.values.dedup();
        finer
    }
}

#[derive(Clone)]
struct Axes {
    feeds: Ladder,
    /// `None` when the typed speed is kept.
    speeds: Option<Ladder>,
}

impl Axes {
    fn settings(&self) -> Vec<Setting> {
        let speeds: Vec<Option<f64>> =
            self.speeds.as_ref().map_or(vec![None], |l| l.values.iter().copied().map(Some).collect());
        self.feeds.values.iter().flat_map(|&feed| speeds.iter().map(move |&rpm| Setting { feed, rpm })).collect()
    }
}

/// Each setting's window between every two neighbouring samples: `[setting][section][cell]`.
struct Table {
    settings: Vec<Setting>,
    windows: Vec<Vec<Vec<Window>>>,
}

pub(super) struct Search<'a> {
    stage: &'a Stage,
    reserve: Reserve,
    cancel: &'a Cancel,
    axes: Axes,
    /// Shared by the strategies.
    table: OnceLock<Table>,
}

impl<'a> Search<'a> {
    pub fn new(stage: &'a Stage, reserve: Reserve, cancel: &'a Cancel) -> Self {
        let turning = stage.turning();
        // With no law of tool life the typed speed is the most that is allowed, so the ladder must end on it.
        let typed = extent(turning.allowance.cut_sections().map(|section| stage.typed_rpm(section))).0;
        let top = if turning.setup.life().is_some() { stage.safe_rpm } else { stage.safe_rpm.min(typed) };
        let axes = Axes {
            feeds: Ladder::new(&turning.setup.lathe.feed, stage.feed_cap.0, 1.2, 4),
            speeds: (!turning.goal.keep_speed).then(|| Ladder::new(&turning.setup.lathe.spindle, top, 1.2, 0)),
        };
        Self { stage, reserve, cancel, axes, table: OnceLock::new() }
    }

    fn judge(&self, strategy: Strategy) -> Judge<'a> {
        Judge { stage: self.stage, reserve: self.reserve, compensated: strategy == Strategy::Compensation }
    }

    /// The best moves on this search's ladders. Those that take `ceiling` or longer may be missed.
    pub fn coarse(&self, strategy: Strategy, ceiling: f64) -> Option<Vec<Move>> {
        let judge = self.judge(strategy);
        let sections: Vec<usize> = (0..self.stage.samples.len()).collect();
        match strategy {
            Strategy::Constant | Strategy::RoughAndFinish => self.one_setting(judge, &sections),
            Strategy::Compensation => {
                let moves: Option<Vec<_>> =
                    sections.chunks(1).map(|section| self.one_setting(judge, section)).collect();
                Some(moves?.concat())
            }
            Strategy::Zones => self.zoned(strategy, ceiling, |_| true),
            Strategy::FeedLoop => match &self.axes.speeds {
                None => self.zoned(strategy, ceiling, |_| true),
                Some(speeds) => {
                    self.best_of(speeds, ceiling, |rpm, ceiling| self.zoned(strategy, ceiling, |s| s.rpm == Some(rpm)))
                }
            },
            Strategy::SpeedLoop => self
                .best_of(&self.axes.feeds, ceiling, |feed, ceiling| self.zoned(strategy, ceiling, |s| s.feed == feed)),
        }
    }

    /// The best moves, as finely as the drives can be set.
    pub fn fine(&self, strategy: Strategy) -> Option<Vec<Move>> {
        self.refine(strategy, self.coarse(strategy, f64::INFINITY)?)
    }

    pub fn refine(&self, strategy: Strategy, mut best: Vec<Move>) -> Option<Vec<Move>> {
        let mut axes = self.axes.clone();
        let rounds: &[(usize, usize)] = match strategy {
            _ if axes.feeds.stepless.is_none() && axes.speeds.as_ref().is_none_or(|l| l.stepless.is_none()) => &[],
            Strategy::FeedLoop if axes.speeds.is_none() => &[(120, 0)],
            Strategy::FeedLoop => &[(24, 8), (96, 2)],
            Strategy::SpeedLoop => &[(8, 24), (2, 96)],
            Strategy::Zones if axes.speeds.is_none() => &[(96, 0)],
            Strategy::Zones => &[(20, 6)],
            _ => &[(16, 16), (16, 16), (16, 16)],
        };
        for &(feeds, speeds) in rounds {
            let used = |value: fn(&Move) -> f64| best.iter().map(value).collect::<Vec<f64>>();
            // A faster spindle lowers the force and so allows more feed: the best may lie a rung or two away.
            let reach = |rungs: usize| if rungs <= 2 { 0.5 } else { 2.0 };
            axes = Axes {
                feeds: axes.feeds.around(&used(|m| m.feed), reach(feeds), feeds),
                speeds: axes.speeds.map(|ladder| ladder.around(&used(|m| m.rpm), reach(speeds), speeds)),
            };
            let finer = Self { axes: axes.clone(), table: OnceLock::new(), ..*self }.coarse(strategy, self.time(&best));
            best = finer.filter(|finer| self.time(finer) < self.time(&best)).unwrap_or(best);
        }
        if strategy == Strategy::Compensation { compensation::shift_path(&self.stage.blank, &best) } else { Some(best) }
    }

    pub fn time(&self, moves: &[Move]) -> f64 {
        moves_time(self.stage.turning(), moves)
    }

    /// What stops a strategy: the tolerance if every section can be cut at all, else the limit met by the gentlest cut.
    pub fn obstacle(&self, strategy: Strategy) -> Limit {
        let (judge, settings) = (self.judge(strategy), self.axes.settings());
        let stopped = |samples: &Vec<_>| {
            let outcomes: Vec<Limit> =
                settings.iter().map(|s| judge.allows(*s, samples).err().unwrap_or(Limit::Tolerance)).collect();
            let first = outcomes.iter().find(|limit| **limit != Limit::FeedRate).or(outcomes.first());
            first.copied().filter(|_| !outcomes.contains(&Limit::Tolerance))
        };
        self.stage.samples.iter().find_map(stopped).unwrap_or(Limit::Tolerance)
    }

    /// From the fastest value down, each having to beat the best so far.
    fn best_of(
        &self,
        ladder: &Ladder,
        ceiling: f64,
        solve: impl Fn(f64, f64) -> Option<Vec<Move>>,
    ) -> Option<Vec<Move>> {
        ladder.values.iter().rev().fold(None, |best: Option<Vec<Move>>, value| {
            let ceiling = best.as_ref().map_or(ceiling, |best| self.time(best));
            solve(*value, ceiling).filter(|moves| self.time(moves) < ceiling).or(best)
        })
    }

    fn step(&self, section: usize, from: f64, to: f64, setting: Setting) -> Move {
        Move {
            section,
            from,
            to,
            feed: setting.feed,
            rpm: self.stage.rpm(setting, section),
            shift_from: 0.0,
            shift_to: 0.0,
        }
    }

    /// The fastest single setting for these cut sections; of two as fast, the one with the finer feed.
    fn one_setting(&self, judge: Judge, sections: &[usize]) -> Option<Vec<Move>> {
        let mut settings = self.axes.settings();
        let rate = |s: &Setting| round_to(s.feed * s.rpm.unwrap_or(1.0), 9);
        settings.sort_by(|a, b| rate(b).total_cmp(&rate(a)));
        let samples = || sections.iter().map(|&i| &self.stage.samples[i]);
        let mut settings = settings.into_iter().take_while(|_| !self.cancel.stopped());
        let setting = settings.find(|s| samples().all(|samples| judge.allows(*s, samples).is_ok()))?;
        Some(
            samples()
                .map(|all| self.step(all[0].place.section, all[0].place.z, all[all.len() - 1].place.z, setting))
                .collect(),
        )
    }

    fn table(&self) -> &Table {
        self.table.get_or_init(|| {
            let judge = self.judge(Strategy::Zones);
            let section = |setting: Setting, samples: &Vec<super::stage::Spot>| {
                let Ok(admitted) = self.stage.admit(setting, samples[0].place.section) else {
                    return vec![Window::NONE; samples.len() - 1];
                };
                let at: Vec<Window> =
                    samples.iter().map(|s| judge.window(&admitted, s).unwrap_or(Window::NONE)).collect();
                at.windows(2).map(|pair| pair[0].and(pair[1])).collect()
            };
            let row = |setting: Setting| {
                let windows: Vec<Vec<Window>> =
                    self.stage.samples.iter().map(|samples| section(setting, samples)).collect();
                windows.iter().flatten().any(|window| !window.is_empty()).then_some((setting, windows))
            };
            let wanted = self.axes.settings().into_par_iter().filter(|_| !self.cancel.stopped());
            let (settings, windows) = wanted.filter_map(row).unzip();
            Table { settings, windows }
        })
    }

    /// Zones end on stations and are few; a loop changes wherever it likes, at no cost.
    fn zoned(&self, strategy: Strategy, ceiling: f64, wanted: impl Fn(&Setting) -> bool) -> Option<Vec<Move>> {
        let (table, turning, zones) = (self.table(), self.stage.turning(), strategy == Strategy::Zones);
        let rows: Vec<usize> = (0..table.settings.len()).filter(|&row| wanted(&table.settings[row])).collect();
        let section_floor = |section: usize| {
            let rates = rows.iter().map(|&row| table.settings[row]).map(|s| s.feed * self.stage.rpm(s, section));
            turning.allowance.stock[section].length() / extent(rates).1
        };
        if rows.is_empty() || turning.allowance.cut_sections().map(section_floor).sum::<f64>() >= ceiling {
            return None;
        }
        let change_time = if zones { change_time(turning) } else { 0.0 };
        let all = &self.stage.samples;
        let ends: Vec<Vec<usize>> =
            all.iter().map(|s| (0..s.len()).filter(|&i| !zones || s[i].is_station).collect()).collect();
        let cells = |index: usize| {
            let (samples, section) = (&all[index], all[index][0].place.section);
            let window = |row: usize, end: &[usize]| {
                table.windows[row][index][end[0]..end[1]].iter().copied().fold(Window::ANY, Window::and)
            };
            let regeared = |next: &Vec<super::stage::Spot>| {
                turning.goal.keep_speed
                    && !turning.setup.lathe.spindle.is_stepless()
                    && self.stage.typed_rpm(next[0].place.section) != self.stage.typed_rpm(section)
            };
            SectionCells {
                lengths: ends[index].windows(2).map(|end| samples[end[0]].place.z - samples[end[1]].place.z).collect(),
                windows: ends[index].windows(2).flat_map(|end| rows.iter().map(move |&row| window(row, end))).collect(),
                paces: rows
                    .iter()
                    .map(|&row| table.settings[row])
                    .map(|s| 1.0 / (s.feed * self.stage.rpm(s, section)))
                    .collect(),
                change_after: if all.get(index + 1).is_some_and(regeared) { 0.0 } else { change_time },
            }
        };
        let sections: Vec<SectionCells> = (0..all.len()).map(cells).collect();
        let max_zones = zones.then_some(turning.goal.max_zones);
        let chosen = Zoning { sections: &sections, max_zones, change_time, cancel: self.cancel }.solve(ceiling)?;
        let mut moves = Vec::new();
        for ((samples, ends), chosen) in all.iter().zip(&ends).zip(chosen) {
            let mut cell = 0;
            for run in chosen.chunk_by(|a, b| a == b) {
                let (from, to) = (samples[ends[cell]].place, samples[ends[cell + run.len()]].place);
                moves.push(self.step(from.section, from.z, to.z, table.settings[rows[run[0]]]));
                cell += run.len();
            }
        }
        Some(moves)
    }
}
