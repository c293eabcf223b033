//! Fits the force scale, the headstock's and tailstock's compliance and the taper to diameters
//! measured after trial cuts.

mod least_squares;
mod plausible;
pub(crate) mod readings;
mod settle;
mod trial_cuts;

use least_squares::{Values, count_used, squares};
use rayon::prelude::*;
use settle::{settle, solve_without_slips};
use trial_cuts::{Placed, TrialCut, place};

use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Law};
use crate::mechanics::numeric::{extent, round_significant, round_to};
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::finding::StudyFinding;

pub(crate) use settle::Fitted;

/// Readings that scatter about the fit by more than this are fitted poorly, mm.
const POOR_FIT: f64 = 0.01;
const LIKELY_SCALES: Range = Range { min: 0.3, max: 4.0 };
/// A smaller force scale would make every later job look perfect.
const LEAST_CREDIBLE_SCALE: f64 = 0.2;
/// A taper of 1 µm on 100 mm, in mm on 1 mm.
const UNIT_TAPER: f64 = 1e-5;
/// A section's form error is taken over this many intervals.
const FORM_INTERVALS: usize = 64;

/// Diameter errors at one reading, mm. Each prediction has its own zero for the cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub cut: usize,
    pub z: f64,
    pub measured: f64,
    /// Predicted with the job's values, and with the fitted ones.
    pub before: f64,
    pub after: f64,
    /// False for a reading that was left out as a slip.
    pub used: bool,
}

/// A trial cut, at its first reading.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutTaken {
    pub depth: f64,
    pub feed: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    /// The force law that the scale was measured against.
    law: Law,
    pub force_scale: Fitted,
    pub headstock: Fitted,
    pub tailstock: Fitted,
    pub taper: Fitted,
    /// Root mean squares, mm.
    pub residual: f64,
    pub residual_before: f64,
    pub points: Vec<Point>,
    pub cuts: Vec<CutTaken>,
    /// The form error of the job's own cut that deflection alone and that taper alone would leave,
    /// mm.
    pub by_deflection: f64,
    pub by_alignment: f64,
    /// How far to move the tailstock towards the tool, mm; `None` without a tailstock or a
    /// determined taper.
    pub tailstock_move: Option<f64>,
    pub findings: Vec<StudyFinding>,
}

fn with_values(
    system: &MachiningSystem,
    [force_scale, headstock, tailstock, taper]: Values,
) -> MachiningSystem {
    let mut system = system.clone();
    system.forces.scale = force_scale;
    system.lathe.compliance.headstock = headstock;
    system.lathe.compliance.tailstock = tailstock;
    system.lathe.taper = taper;
    system
}

impl Calibration {
    pub fn new(turning: &Turning, readings: &[Reading]) -> Result<Self, InputError> {
        let system = &turning.system;
        let (cuts, placed) = place(turning, readings)?;
        let near = plausible::check(system, &cuts, &placed)?;
        for reading in &placed {
            field::DIAMETER
                .under("trial")
                .at(reading.row)
                .check(reading.diameter)?;
        }
        let misses = |values: Values| {
            let system = with_values(system, values);
            let cuttings: Vec<Cutting> = cuts
                .iter()
                .map(|cut| system.cutting(&cut.allowance))
                .collect();
            let miss = |reading: &Placed| {
                let cutting = &cuttings[reading.cut];
                reading.error - cuts[reading.cut].error_at(cutting, reading.section, reading.z)
            };
            placed.par_iter().with_min_len(1000).map(miss).collect()
        };
        let cut_of: Vec<usize> = placed.iter().map(|reading| reading.cut).collect();
        let compliance = system.lathe.compliance;
        let prior = [
            system.forces.scale,
            compliance.headstock,
            compliance.tailstock,
            system.lathe.taper,
        ];
        let fit = least_squares::Fit {
            misses: &misses,
            cut_of: &cut_of,
            cuts: cuts.len(),
            prior,
            free: [true; 4],
        };
        let (solution, used) = solve_without_slips(&fit, near);

        let values = settle(&fit, &solution, &used);
        let [force_scale, headstock, tailstock, taper] = values;
        let before = fit.residuals(prior, &used);
        let after = fit.residuals(values.map(|fitted| fitted.value), &used);

        let mut points = Vec::new();
        let mut findings = Vec::new();
        for (i, reading) in placed.iter().enumerate() {
            let Placed {
                cut,
                z,
                diameter,
                error,
                ..
            } = *reading;
            points.push(Point {
                cut,
                z,
                measured: error,
                before: error - before[i],
                after: error - after[i],
                used: used[i],
            });
            if !used[i] {
                findings.push(StudyFinding::MistypedReading {
                    z,
                    typed: diameter,
                    expected: diameter - solution.residuals[i],
                });
            }
        }
        let has_tailstock = system.holding.scheme.has_tailstock();
        let expected = if has_tailstock {
            &values[..]
        } else {
            &[force_scale, taper]
        };
        if expected.iter().any(|fitted| fitted.determined().is_none()) {
            findings.push(StudyFinding::Undetermined {
                cuts: cuts.len(),
                readings: placed.len(),
            });
        }
        findings.extend(findings_on_fit(values, solution.scatter));

        let taken = |(index, cut): (usize, &TrialCut)| {
            let section = placed
                .iter()
                .find(|reading| reading.cut == index)
                .map_or(0, |reading| reading.section);
            CutTaken {
                depth: cut.allowance.depth(section),
                feed: cut.settings[section].feed,
            }
        };
        let aligned = with_values(
            system,
            [force_scale.value, headstock.value, tailstock.value, 0.0],
        );
        let taper_per_mm = taper.value * UNIT_TAPER;
        let (_, longest) = extent(
            turning
                .allowance
                .cut_sections()
                .map(|section| turning.allowance.stock[section].length()),
        );
        let movable = has_tailstock && taper.determined().is_some();
        Ok(Self {
            law: system.forces.chosen,
            force_scale,
            headstock,
            tailstock,
            taper,
            residual: root_mean_square(&after, &used),
            residual_before: root_mean_square(&before, &used),
            points,
            cuts: cuts.iter().enumerate().map(taken).collect(),
            by_deflection: form_error(turning, &aligned),
            by_alignment: taper_per_mm.abs() * longest,
            tailstock_move: movable.then(|| taper_per_mm * turning.length() / 2.0),
            findings,
        })
    }

    /// Each value with the field that it is typed in.
    pub fn values(&self) -> [(Field, Fitted); 4] {
        [
            (field::FORCE_SCALE, self.force_scale),
            (field::HEADSTOCK, self.headstock),
            (field::TAILSTOCK, self.tailstock),
            (field::TAPER, self.taper),
        ]
    }

    /// Whether it may be written into a job.
    pub fn check_credible(&self) -> Result<(), InputError> {
        let scale = self.force_scale.value;
        refuse_if(
            scale < LEAST_CREDIBLE_SCALE,
            "trial",
            Problem::IncredibleScale(scale),
        )
    }

    /// Writes the determined values into a job, rounded to what they are worth.
    pub fn apply(&self, job: &mut Job) {
        if let Some(scale) = self.force_scale.determined() {
            job.forces.scale = Some(round_significant(scale, 4));
            // The scale means nothing under the other law.
            job.forces.law = Some(self.law);
        }
        let Some(machine) = &mut job.machine else {
            return;
        };
        let slots = [
            (&mut machine.compliance.headstock, self.headstock),
            (&mut machine.compliance.tailstock, self.tailstock),
            (&mut machine.taper, self.taper),
        ];
        for (slot, fitted) in slots {
            if let Some(value) = fitted.determined() {
                *slot = Some(round_to(value, 2));
            }
        }
    }
}

/// What is suspect in the fitted values, or in the readings' scatter about them.
fn findings_on_fit(values: [Fitted; 4], scatter: f64) -> Vec<StudyFinding> {
    let [force_scale, headstock, tailstock, _] = values;
    let mut findings = Vec::new();
    if let Some(scale) = force_scale
        .determined()
        .filter(|scale| !LIKELY_SCALES.contains(*scale))
    {
        findings.push(StudyFinding::UnlikelyScale {
            scale,
            likely: LIKELY_SCALES,
        });
    }
    if scatter > POOR_FIT {
        findings.push(StudyFinding::PoorFit {
            scatter: 1000.0 * scatter,
            limit: 1000.0 * POOR_FIT,
        });
    }
    if [headstock, tailstock]
        .iter()
        .any(|fitted| fitted.value == 0.0 && fitted.prior > 0.0)
    {
        findings.push(StudyFinding::ComplianceAtZero);
    }
    findings
}

fn root_mean_square(residuals: &[f64], used: &[bool]) -> f64 {
    (squares(residuals, used) / count_used(used) as f64).sqrt()
}

/// The form error of the job's own cut in another system, in the section where it is greatest.
fn form_error(turning: &Turning, system: &MachiningSystem) -> f64 {
    let allowance = &turning.allowance;
    let cutting = system.cutting(allowance);
    let cut = TrialCut::new(
        allowance.clone(),
        &system.lathe,
        turning.cut.feed,
        turning.cut.spindle,
    );
    let of_section = |section: usize| {
        let places = cutting.samples(
            allowance.stock[section].end,
            allowance.stock[section].start,
            FORM_INTERVALS,
        );
        let (least, greatest) = extent(
            places
                .into_iter()
                .map(|z| cut.error_at(&cutting, section, z)),
        );
        greatest - least
    };
    extent(allowance.cut_sections().map(of_section)).1
}
