//! Sorts the readings into their cuts and sections.

use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, at_most, refuse_if};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::turning::{Spindle, Turning, deepest_cut};
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::shape::{Allowance, Section};
use crate::mechanics::shop::lathe::Lathe;

const MAX_CUTS: usize = 100;
/// A tachometer shows a gearbox's step to within this share.
const SAME_RPM: f64 = 0.05;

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

    /// The predicted error of the diameter, mm.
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
    /// The measured diameter less the nominal one, mm.
    pub error: f64,
}

/// The cuts that were taken, and each reading that has a diameter.
pub(super) fn place(
    turning: &Turning,
    readings: &[Reading],
) -> Result<(Vec<TrialCut>, Vec<Placed>), InputError> {
    let mut cuts: Vec<TrialCut> = Vec::new();
    let mut placed = Vec::new();
    for (row, reading) in readings.iter().enumerate() {
        let Some(diameter) = reading.diameter else {
            continue;
        };
        field::READING_Z
            .within(0.0, turning.length())
            .at(row)
            .check(reading.z)?;

        let trial = cut_taken(reading, row, turning)?;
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
        let at_its_z = turning
            .allowance
            .cut_sections()
            .filter(|&section| turned[section].contains(reading.z));
        let errors = at_its_z.map(|section| (section, diameter - turned[section].diameter));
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

/// The cut that a reading was taken after. Its empty cells stand for the job's own cut.
fn cut_taken(reading: &Reading, row: usize, turning: &Turning) -> Result<TrialCut, InputError> {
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
    let whole = &turning.allowance;
    let (deepest, _) = extent(
        whole
            .cut_sections()
            .map(|i| deepest_cut(whole.stock[i].diameter, whole.stock[i].bore)),
    );
    let check = |field: field::Field, value| field.under("trial").at(row).check_some(value);
    let depth = check(field::DEPTH.within(0.0, deepest), reading.depth)?;
    let feed = check(field::FEED, reading.feed)?.unwrap_or(turning.cut.feed);
    let spindle = spindle_of(reading, row, turning)?;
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
    Ok(TrialCut::new(
        allowance,
        &turning.system.lathe,
        feed,
        spindle,
    ))
}

fn spindle_of(reading: &Reading, row: usize, turning: &Turning) -> Result<Spindle, InputError> {
    let [speed_field, rpm_field] =
        [field::SPEED, field::RPM].map(|field| field.under("trial").at(row));
    match (reading.speed, reading.rpm) {
        (None, None) => Ok(turning.cut.spindle),
        (Some(speed), None) => speed_field.check(speed).map(Spindle::Speed),
        (None, Some(rpm)) => {
            let nearest = turning.system.lathe.spindle.nearest(rpm_field.check(rpm)?);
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
