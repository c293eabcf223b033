//! Sorts the readings into their cuts and sections.

use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, at_most, refuse_if};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::turning::{Spindle, Turning, deepest_cut};
use crate::mechanics::numeric::{extent, round_to, spaced};
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::shape::{Allowance, Section};
use crate::mechanics::shop::lathe::Lathe;

const MAX_CUTS: usize = 100;
/// Of an allowance that a plan shares among passes, a trial takes no more than this, mm.
const DEEPEST_TRIAL: f64 = 1.5;
/// A tachometer shows a gearbox's step to within this share.
const SAME_RPM: f64 = 0.05;

/// A light skim, which shows the alignment, then the real cut, each measured at about nine places.
pub(crate) fn suggested_readings(turning: &Turning) -> Vec<Reading> {
    let cut_length: f64 = turning
        .allowance
        .cut_sections()
        .map(|i| turning.allowance.stock[i].length())
        .sum();
    let shallowest = extent(
        turning
            .allowance
            .cut_sections()
            .map(|i| turning.allowance.depth(i)),
    )
    .0;
    let mut places = Vec::new();
    for stock in turning
        .allowance
        .cut_sections()
        .rev()
        .map(|i| turning.allowance.stock[i])
    {
        // A micrometer cannot sit on a shoulder, and a reading there would belong to two sections.
        let inset = (stock.length() / 20.0).min(5.0);
        let intervals = (8.0 * stock.length() / cut_length).round().max(1.0) as usize;
        let decimals = if inset >= 1.0 { 0 } else { 4 };
        places.extend(
            spaced(stock.start + inset, stock.end - inset, intervals)
                .map(|z| round_to(z, decimals)),
        );
    }
    let cut = |depth: Option<f64>| {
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
    cut(Some((shallowest / 3.0).clamp(field::DEPTH.min, 0.2)))
        .chain(cut(None))
        .collect()
}

/// One trial cut: the readings that share a depth, a feed and a speed.
#[derive(Clone, PartialEq)]
pub(super) struct TrialCut {
    pub allowance: Allowance,
    /// For each section, as the lathe ran it.
    pub settings: Vec<FeedAndSpeed>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct FeedAndSpeed {
    pub feed: f64,
    pub speed: f64,
}

impl FeedAndSpeed {
    /// The nearest that the lathe has.
    pub fn as_run(lathe: &Lathe, feed: f64, spindle: Spindle, stock: &Section) -> Self {
        let rpm = lathe.spindle.nearest(spindle.rpm(stock.diameter));
        Self {
            feed: lathe.feed_for(feed, rpm),
            speed: speed_of(rpm, stock.diameter),
        }
    }
}

impl TrialCut {
    pub fn new(allowance: Allowance, lathe: &Lathe, feed: f64, spindle: Spindle) -> Self {
        let as_run = |stock| FeedAndSpeed::as_run(lathe, feed, spindle, stock);
        Self {
            settings: allowance.stock.iter().map(as_run).collect(),
            allowance,
        }
    }

    pub fn error_at(&self, cutting: &Cutting, section: usize, z: f64) -> f64 {
        let FeedAndSpeed { feed, speed } = self.settings[section];
        let regime = cutting.regime(feed, speed);
        cutting
            .cut(&cutting.place(section, z), &regime, 0.0)
            .diameter_error
    }
}

/// One reading, placed in its cut and section.
pub(super) struct Placed {
    pub row: usize,
    pub cut: usize,
    pub section: usize,
    pub z: f64,
    pub diameter: f64,
    pub error: f64,
}

pub(super) fn place(
    turning: &Turning,
    readings: &[Reading],
) -> Result<(Vec<TrialCut>, Vec<Placed>), InputError> {
    let (mut cuts, mut placed): (Vec<TrialCut>, _) = (Vec::new(), Vec::new());
    let deepest = extent(turning.allowance.cut_sections().map(|i| {
        deepest_cut(
            turning.allowance.stock[i].diameter,
            turning.allowance.stock[i].bore,
        )
    }))
    .0;
    for (row, reading) in readings.iter().enumerate() {
        let Some(diameter) = reading.diameter else {
            continue;
        };
        let check = |field: field::Field, value| field.under("trial").at(row).check_some(value);
        check(
            field::READING_Z.within(0.0, turning.length()),
            Some(reading.z),
        )?;

        let lacking = [
            (field::DEPTH, reading.depth),
            (field::FEED, reading.feed),
            (field::RPM, reading.rpm.or(reading.speed)),
        ]
        .into_iter()
        .find(|(_, value)| value.is_none());
        if let Some((field, _)) = lacking
            && turning.cut.is_replaced
        {
            return Err(InputError::in_field(
                field.under("trial").at(row),
                Problem::NeedsOwnCut,
            ));
        }
        let depth = check(field::DEPTH.within(0.0, deepest), reading.depth)?;
        let feed = check(field::FEED, reading.feed)?.unwrap_or(turning.cut.feed);
        let spindle = spindle_of(reading, row, turning)?;
        let whole = &turning.allowance;
        let depth_of = |section: usize| {
            if whole.is_cut(section) {
                depth.unwrap_or(whole.depth(section))
            } else {
                0.0
            }
        };
        let allowance = Allowance::new(
            whole.stock.clone(),
            (0..whole.stock.len()).map(depth_of).collect(),
        );
        let trial = TrialCut::new(allowance, &turning.setup.lathe, feed, spindle);
        let cut = cuts
            .iter()
            .position(|known| *known == trial)
            .unwrap_or(cuts.len());
        if cut == cuts.len() {
            at_most(cut + 1, MAX_CUTS, "trial.depth")?;
            cuts.push(trial);
        }
        // On a shoulder the diameter tells which section was measured.
        let turned = &cuts[cut].allowance.turned;
        let holding = whole
            .cut_sections()
            .filter(|&section| turned[section].contains(reading.z));
        let errors = holding.map(|section| (section, diameter - turned[section].diameter));
        let (section, error) = errors
            .min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
            .ok_or_else(|| {
                InputError::in_field(
                    field::READING_Z.at(row),
                    Problem::NotOnCutSection(reading.z),
                )
            })?;
        placed.push(Placed {
            row,
            cut,
            section,
            z: reading.z,
            diameter,
            error,
        });
    }
    refuse_if(placed.len() < 2, "trial", Problem::TooFewRows(2))?;
    Ok((cuts, placed))
}

fn spindle_of(reading: &Reading, row: usize, turning: &Turning) -> Result<Spindle, InputError> {
    let [speed_field, rpm_field] =
        [field::SPEED, field::RPM].map(|field| field.under("trial").at(row));
    match (reading.speed, reading.rpm) {
        (None, None) => Ok(turning.cut.spindle),
        (Some(speed), None) => speed_field.check(speed).map(Spindle::Speed),
        (None, Some(rpm)) => {
            let nearest = turning.setup.lathe.spindle.nearest(rpm_field.check(rpm)?);
            if (rpm / nearest - 1.0).abs() > SAME_RPM {
                return Err(InputError::in_field(
                    rpm_field,
                    Problem::NoSuchRpm { nearest },
                ));
            }
            Ok(Spindle::Rpm(rpm))
        }
        (Some(_), Some(_)) => Err(InputError::in_field(rpm_field, Problem::Conflicts("speed"))),
    }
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
            setup,
            allowance,
            cut,
            ..
        } = turning;
        let Some(section) = allowance.section_at(reading.z) else {
            return Self::default();
        };
        let spindle = reading.speed.map_or(cut.spindle, Spindle::Speed);
        let rpm = setup
            .lathe
            .spindle
            .nearest(spindle.rpm(allowance.stock[section].diameter));
        Self {
            depth: Some(allowance.depth(section)),
            feed: Some(setup.lathe.feed_for(cut.feed, rpm)),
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
