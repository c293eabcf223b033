//! The rows of the table of readings: those that are suggested, and what an empty cell stands for.

use crate::mechanics::job::field;
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::turning::{Spindle, Turning};
use crate::mechanics::numeric::{extent, round_to, spaced};

/// Of an allowance that a plan shares among passes, a trial takes no more than this, mm.
const DEEPEST_TRIAL: f64 = 1.5;
/// The skim takes a third of the least allowance, but no more than this, mm.
const DEEPEST_SKIM: f64 = 0.2;
/// The gaps between the places to measure, shared among the sections by their lengths.
const INTERVALS: f64 = 8.0;

/// A light skim, which shows the alignment, then the real cut, each measured at about nine places.
pub(crate) fn suggested_readings(turning: &Turning) -> Vec<Reading> {
    let allowance = &turning.allowance;
    let cut_length: f64 = allowance
        .cut_sections()
        .map(|i| allowance.stock[i].length())
        .sum();
    let mut places = Vec::new();
    for stock in allowance.cut_sections().rev().map(|i| allowance.stock[i]) {
        // A micrometer cannot sit on a shoulder, and a reading there would belong to two sections.
        let inset = (stock.length() / 20.0).min(5.0);
        let intervals = (INTERVALS * stock.length() / cut_length).round().max(1.0) as usize;
        let decimals = if inset >= 1.0 { 0 } else { 4 };
        places.extend(
            spaced(stock.start + inset, stock.end - inset, intervals)
                .map(|z| round_to(z, decimals)),
        );
    }
    let rows_at = |depth: Option<f64>| {
        places.iter().map(move |&z| {
            let reading = Reading {
                z,
                depth,
                ..Reading::default()
            };
            if !turning.cut.is_replaced {
                return reading;
            }
            let typed = JobsCut::typed(turning, &reading);
            Reading {
                depth: depth.or(typed.depth.map(|whole| whole.min(DEEPEST_TRIAL))),
                feed: typed.feed,
                rpm: typed.rpm.map(f64::round),
                ..reading
            }
        })
    };
    let (shallowest, _) = extent(allowance.cut_sections().map(|i| allowance.depth(i)));
    let skim = (shallowest / 3.0).clamp(field::DEPTH.min, DEEPEST_SKIM);
    rows_at(Some(skim)).chain(rows_at(None)).collect()
}

/// A turning job's own cut at one place, which a reading's empty cells stand for.
#[derive(Clone, Copy, Default)]
pub(crate) struct JobsCut {
    pub depth: Option<f64>,
    pub feed: Option<f64>,
    /// The lathe's nearest to the reading's own cutting speed, if it has one.
    pub rpm: Option<f64>,
}

impl JobsCut {
    /// A job that runs by a plan has no one cut to stand for.
    pub fn at(turning: Option<&Turning>, reading: &Reading) -> Self {
        turning
            .filter(|turning| !turning.cut.is_replaced)
            .map_or_else(Self::default, |turning| Self::typed(turning, reading))
    }

    fn typed(turning: &Turning, reading: &Reading) -> Self {
        let Turning {
            system,
            allowance,
            cut,
            ..
        } = turning;
        let Some(section) = allowance.section_at(reading.z) else {
            return Self::default();
        };
        let spindle = reading.speed.map_or(cut.spindle, Spindle::Speed);
        let rpm = system
            .lathe
            .spindle
            .nearest(spindle.rpm(allowance.stock[section].diameter));
        Self {
            depth: Some(allowance.depth(section)),
            feed: Some(system.lathe.feed_for(cut.feed, rpm)),
            rpm: Some(rpm),
        }
    }
}

/// A measured reading was taken with the cut as it was `before`, so what an edit changes is written
/// into its empty cells. `now` is `None` while the edited job is invalid.
pub(crate) fn keep_their_cut(readings: &mut [Reading], before: &Turning, now: Option<&Turning>) {
    for reading in readings
        .iter_mut()
        .filter(|reading| reading.diameter.is_some())
    {
        let (was, is) = (
            JobsCut::at(Some(before), reading),
            JobsCut::at(now, reading),
        );
        let mut cells = vec![
            (&mut reading.depth, was.depth, is.depth),
            (&mut reading.feed, was.feed, is.feed),
        ];
        if reading.speed.is_none() {
            cells.push((&mut reading.rpm, was.rpm, is.rpm));
        }
        for (cell, was, is) in cells {
            if cell.is_none() && was != is {
                *cell = was.map(|value| round_to(value, 4));
            }
        }
    }
}
