//! Fits the force scale, the headstock's and tailstock's compliance and the taper to diameters measured after trial cuts.

mod least_squares;

use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, at_most, refuse_if};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::setup::Setup;
use crate::mechanics::job::turning::{Spindle, Turning, deepest_cut};
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{extent, round_significant, round_to, spaced};
use crate::mechanics::pass::finding::{Code, Finding};
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::shop::holding::Scheme;
use least_squares::{SPREAD, Solution, Values};
use rayon::prelude::*;

const MAX_CUTS: usize = 100;
/// A reading is suspect when it misses by this many scatters of the others, and by at least this many mm.
const SUSPECT: (f64, f64) = (6.0, 0.012);
const POOR_FIT: f64 = 0.01;

/// A light skim, which shows the alignment, then the real cut, each measured at about nine places.
pub(crate) fn suggested_readings(turning: &Turning) -> Vec<Reading> {
    let cut_length: f64 = turning.allowance.cut_sections().map(|i| turning.allowance.stock[i].length()).sum();
    let shallowest = extent(turning.allowance.cut_sections().map(|i| turning.allowance.depth(i))).0;
    let mut places = Vec::new();
    for stock in turning.allowance.cut_sections().rev().map(|i| turning.allowance.stock[i]) {
        // A micrometer cannot sit on a shoulder, and a reading there would belong to two sections.
        let inset = (stock.length() / 20.0).min(5.0);
        let intervals = (8.0 * stock.length() / cut_length).round().max(1.0) as usize;
        let decimals = if inset >= 1.0 { 0 } else { 4 };
        places.extend(spaced(stock.start + inset, stock.end - inset, intervals).map(|z| round_to(z, decimals)));
    }
    let cut = |depth: Option<f64>| places.iter().map(move |&z| Reading { z, depth, ..Reading::default() });
    cut(Some((shallowest / 3.0).clamp(field::DEPTH.min, 0.2))).chain(cut(None)).collect()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fitted {
    pub prior: f64,
    pub value: f64,
    /// The standard error; `None` when the readings do not determine the value, which then stays at its prior.
    pub uncertainty: Option<f64>,
}

/// Diameter errors at one reading, mm. Each prediction has its own zero for the cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub cut: usize,
    pub z: f64,
    pub measured: f64,
    pub before: f64,
    pub after: f64,
    pub used: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    /// Force scale, headstock, tailstock, taper.
    pub values: [Fitted; 4],
    /// Root mean squares, mm.
    pub residual: f64,
    pub residual_before: f64,
    pub points: Vec<Point>,
    /// The depth, feed and speed of each cut, at its first reading.
    pub cuts: Vec<[f64; 3]>,
    /// The form error of the job's own cut that deflection alone and that taper alone would leave, mm.
    pub by_deflection: f64,
    pub by_alignment: f64,
    /// How far to move the tailstock towards the tool, mm; `None` without a tailstock or a determined taper.
    pub tailstock_move: Option<f64>,
    pub findings: Vec<Finding>,
}

/// One reading, placed in its cut and section.
struct Placed {
    row: usize,
    cut: usize,
    section: usize,
    z: f64,
    error: f64,
}

/// One trial cut: the readings that share a depth, a feed and a speed.
#[derive(Clone, PartialEq)]
struct TrialCut {
    allowance: Allowance,
    feed: f64,
    spindle: Spindle,
}

impl TrialCut {
    fn speed(&self, section: usize) -> f64 {
        self.spindle.speed(self.allowance.stock[section].diameter)
    }

    fn error_at(&self, cutting: &Cutting, section: usize, z: f64) -> f64 {
        let regime = cutting.regime(self.feed, self.speed(section));
        cutting.cut(&cutting.place(section, z), &regime, 0.0).diameter_error
    }
}

fn with_values(setup: &Setup, [force_scale, headstock, tailstock, taper]: Values) -> Setup {
    let mut setup = setup.clone();
    setup.forces.scale = force_scale;
    setup.lathe.compliance.headstock = headstock;
    setup.lathe.compliance.tailstock = tailstock;
    setup.lathe.taper = taper;
    setup
}

fn place(turning: &Turning, readings: &[Reading]) -> Result<(Vec<TrialCut>, Vec<Placed>), InputError> {
    let (mut cuts, mut placed): (Vec<TrialCut>, _) = (Vec::new(), Vec::new());
    let deepest = extent(
        turning
            .allowance
            .cut_sections()
            .map(|i| deepest_cut(turning.allowance.stock[i].diameter, turning.allowance.stock[i].bore)),
    )
    .0;
    for (row, reading) in readings.iter().enumerate() {
        let Some(diameter) = reading.diameter else { continue };
        let check = |field: field::Field, value| field.under("trial").at(row).check_some(value);
        check(field::READING_Z.within(0.0, turning.length()), Some(reading.z))?;
        check(field::DIAMETER, Some(diameter))?;
        let depth = check(field::DEPTH.within(0.0, deepest), reading.depth)?;
        let feed = check(field::FEED, reading.feed)?.unwrap_or(turning.cut.feed);
        let spindle = check(field::SPEED, reading.speed)?.map_or(turning.cut.spindle, Spindle::Speed);
        let whole = &turning.allowance;
        let depth_of = |section: usize| if whole.is_cut(section) { depth.unwrap_or(whole.depth(section)) } else { 0.0 };
        let allowance = Allowance::new(whole.stock.clone(), (0..whole.stock.len()).map(depth_of).collect());
        let trial = TrialCut { allowance, feed, spindle };
        let cut = cuts.iter().position(|known| *known == trial).unwrap_or(cuts.len());
        if cut == cuts.len() {
            at_most(cut + 1, MAX_CUTS, "trial.depth")?;
            cuts.push(trial);
        }
        // On a shoulder the diameter tells which section was measured.
        let turned = &cuts[cut].allowance.turned;
        let holding = whole.cut_sections().filter(|&section| turned[section].contains(reading.z));
        let errors = holding.map(|section| (section, diameter - turned[section].diameter));
        let (section, error) = errors
            .min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
            .ok_or_else(|| InputError::new(field::READING_Z.at(row).path(), Problem::NotOnCutSection(reading.z)))?;
        placed.push(Placed { row, cut, section, z: reading.z, error });
    }
    refuse_if(placed.len() < 2, "trial", Problem::TooFewRows(2))?;
    Ok((cuts, placed))
}

impl Calibration {
    pub fn new(turning: &Turning, readings: &[Reading]) -> Result<Self, InputError> {
        let (cuts, placed) = place(turning, readings)?;
        let misses = |values: Values| {
            let setup = with_values(&turning.setup, values);
            let cuttings: Vec<Cutting> = cuts.iter().map(|cut| setup.cutting(&cut.allowance)).collect();
            let miss = |p: &Placed| p.error - cuts[p.cut].error_at(&cuttings[p.cut], p.section, p.z);
            placed.par_iter().with_min_len(1000).map(miss).collect()
        };
        let cut_of: Vec<usize> = placed.iter().map(|p| p.cut).collect();
        let prior = [
            turning.setup.forces.scale,
            turning.setup.lathe.compliance.headstock,
            turning.setup.lathe.compliance.tailstock,
            turning.setup.lathe.taper,
        ];
        let problem = least_squares::Problem { misses: &misses, cut_of: &cut_of, cuts: cuts.len(), prior };
        let (solution, used) = solve_without_slips(&problem);

        let values: [Fitted; 4] = std::array::from_fn(|i| {
            let (value, uncertainty) = (solution.values[i], solution.uncertainty[i]);
            let known = uncertainty < SPREAD[i].max(0.25 * value.abs().min(4.0 * SPREAD[i] + prior[i].abs()));
            Fitted {
                prior: prior[i],
                value: if known { value } else { prior[i] },
                uncertainty: known.then_some(uncertainty),
            }
        });
        let fitted = values.map(|fitted| fitted.value);
        let (before, after) = (problem.residuals(prior, &used), problem.residuals(fitted, &used));
        let rms = |residuals: &[f64]| {
            let kept = || residuals.iter().zip(&used).filter(|r| *r.1);
            (kept().map(|r| r.0 * r.0).sum::<f64>() / kept().count() as f64).sqrt()
        };
        let point = |(i, p): (usize, &Placed)| Point {
            cut: p.cut,
            z: p.z,
            measured: p.error,
            before: p.error - before[i],
            after: p.error - after[i],
            used: used[i],
        };
        let mut findings = Vec::new();
        for (i, p) in placed.iter().enumerate().filter(|(i, _)| !used[*i]) {
            let typed = readings[p.row].diameter.unwrap_or_default();
            findings.push(
                Finding::new(Code::MistypedReading, typed, typed - solution.residuals[i]).advise(p.z).over(p.z, p.z),
            );
        }
        let relevant = |i: &usize| turning.setup.holding.scheme != Scheme::Chuck || ![1, 2].contains(i);
        if (0..4).filter(relevant).any(|i| values[i].uncertainty.is_none()) {
            findings.push(Finding::new(Code::Undetermined, cuts.len() as f64, placed.len() as f64));
        }
        if solution.scatter > POOR_FIT {
            findings.push(Finding::new(Code::PoorFit, 1000.0 * solution.scatter, 1000.0 * POOR_FIT));
        }
        if values[1..3].iter().any(|v| v.value == 0.0 && v.prior > 0.0) {
            findings.push(Finding::plain(Code::ComplianceAtZero));
        }
        let describe = |(cut, trial): (usize, &TrialCut)| {
            let section = placed.iter().find(|p| p.cut == cut).map_or(0, |p| p.section);
            [trial.allowance.depth(section), trial.feed, trial.speed(section)]
        };
        let taper = fitted[3] * 1e-5;
        let aligned = with_values(&turning.setup, [fitted[0], fitted[1], fitted[2], 0.0]);
        let cutting = aligned.cutting(&turning.allowance);
        let own_cut =
            TrialCut { allowance: turning.allowance.clone(), feed: turning.cut.feed, spindle: turning.cut.spindle };
        let deflection = |i: usize| {
            let samples = cutting.samples(turning.allowance.stock[i].end, turning.allowance.stock[i].start, 64);
            let (least, greatest) = extent(samples.into_iter().map(|z| own_cut.error_at(&cutting, i, z)));
            greatest - least
        };
        let movable = turning.setup.holding.scheme != Scheme::Chuck && values[3].uncertainty.is_some();
        Ok(Self {
            values,
            residual: rms(&after),
            residual_before: rms(&before),
            points: placed.iter().enumerate().map(point).collect(),
            cuts: cuts.iter().enumerate().map(describe).collect(),
            by_deflection: extent(turning.allowance.cut_sections().map(deflection)).1,
            by_alignment: taper.abs()
                * extent(turning.allowance.cut_sections().map(|i| turning.allowance.stock[i].length())).1,
            tailstock_move: movable.then(|| taper * turning.length() / 2.0),
            findings,
        })
    }

    /// Writes the determined values into a job, rounded to what they are worth.
    pub fn apply(&self, job: &mut Job) {
        let [scale, headstock, tailstock, taper] = self.values.map(|v| v.uncertainty.map(|_| v.value));
        job.forces.scale = scale.map(|v| round_significant(v, 4)).or(job.forces.scale);
        if let Some(machine) = &mut job.machine {
            let compliance = &mut machine.compliance;
            for (slot, value) in [
                (&mut compliance.headstock, headstock),
                (&mut compliance.tailstock, tailstock),
                (&mut machine.taper, taper),
            ] {
                *slot = value.map(|v| round_to(v, 2)).or(*slot);
            }
        }
    }
}

/// Leaves out, one at a time, a reading that the others agree is wrong.
fn solve_without_slips(problem: &least_squares::Problem) -> (Solution, Vec<bool>) {
    let mut used = vec![true; problem.cut_of.len()];
    let mut best = (problem.solve(&used), used.clone());
    let mut residuals: Vec<(f64, f64)> =
        best.0.residuals.iter().copied().zip(best.0.leverage.iter().copied()).collect();
    // One slip can hide another, so the search goes on past a reading that does not yet stand out.
    for _ in 0..(used.len() / 5).min(3) {
        let standardised = |i: usize| residuals[i].0.abs() / (1.0 - residuals[i].1).max(0.01).sqrt();
        let worst = (0..used.len()).filter(|&i| used[i]).max_by(|&a, &b| standardised(a).total_cmp(&standardised(b)));
        let Some(worst) = worst.filter(|&i| standardised(i) > SUSPECT.1 / 2.0) else { break };
        used[worst] = false;
        let without = problem.solve(&used);
        let stands_out = |i: usize| {
            without.residuals[i].abs() > SUSPECT.1.max(SUSPECT.0 * without.scatter * (1.0 + without.leverage[i]).sqrt())
        };
        residuals = without.residuals.iter().copied().zip(without.leverage.iter().copied()).collect();
        if without.spare > 1.9 && (0..used.len()).all(|i| used[i] || stands_out(i)) {
            best = (without, used.clone());
        }
    }
    best
}
