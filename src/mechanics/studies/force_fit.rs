//! Fits P = 10·C·t^x·S^y·V^n to dynamometer readings, by least squares on the logarithms.

use nalgebra::{DMatrix, DVector};

use super::finding::StudyFinding;
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::job::measured::Sample;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::physics::force::PowerLaw;
use crate::mechanics::shop::components::{Component, Components};
use crate::mechanics::shop::force_tables::SourcedLaw;
use crate::mechanics::shop::material::{Coefficients, FittedRange, Material};
use crate::mechanics::shop::range::Range;

/// An input that changes by less than this share was held constant.
const VARIED: f64 = 0.1;
/// A law that misses by more than this is poor, %.
const POOR_FIT: f64 = 10.0;
/// P_y over P_z, to judge a table that has no P_z.
const USUAL_RADIAL_SHARE: f64 = 0.4;
/// P_z over the chip's section lies within these on any metal, N/mm².
const LIKELY_PRESSURE: Range = Range {
    min: 400.0,
    max: 20_000.0,
};
/// A fitted exponent beyond this is taken to mean that the inputs vary together.
const GREATEST_EXPONENT: f64 = 20.0;
/// Inputs that vary together may inflate an exponent's variance by less than this many times.
const GREATEST_INFLATION: f64 = 1000.0;

impl Sample {
    fn inputs(&self) -> [f64; 3] {
        // With no speed, n stays 0 and any value will do.
        [self.depth, self.feed, self.speed.unwrap_or(1.0)]
    }
}

/// One cut, and one component of its force.
struct Row {
    /// Depth, feed and speed.
    inputs: [f64; 3],
    force: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct LawFit {
    /// An exponent that was not fitted is 0, so C holds for the one value of its input.
    pub law: Coefficients,
    /// Whether x, y and n were fitted.
    pub fitted: [bool; 3],
    /// Their standard errors, where there are rows to spare.
    pub uncertainty: [Option<f64>; 3],
    pub r_squared: f64,
    /// The root mean square and the largest miss, %.
    pub scatter: f64,
    pub worst: f64,
    pub range: FittedRange,
    /// Measured and fitted, N.
    pub points: Vec<(f64, f64)>,
}

impl LawFit {
    /// The law with each exponent that was not fitted taken from `known`, and C moved to keep
    /// the measured force.
    pub fn completed(&self, known: Coefficients) -> Coefficients {
        let mut law = self.law;
        let exponents = [
            (&mut law.x, known.x, self.range.depth),
            (&mut law.y, known.y, self.range.feed),
            (&mut law.n, known.n, self.range.speed),
        ];
        for ((exponent, known, held), fitted) in exponents.into_iter().zip(self.fitted) {
            if !fitted {
                *exponent = known;
                law.c /= (held.min * held.max).sqrt().powf(known);
            }
        }
        law
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ForceFit {
    /// `None` for a component that the table lacks.
    pub laws: Components<Option<LawFit>>,
    /// Whether the table gives speeds. Without them, the laws' ranges of speed mean nothing.
    pub has_speed: bool,
    pub findings: Vec<StudyFinding>,
}

impl ForceFit {
    pub fn new(samples: &[Sample]) -> Result<Self, InputError> {
        for (index, sample) in samples.iter().enumerate() {
            check_sample(sample, index)?;
        }
        let has_speed = samples.iter().any(|sample| sample.speed.is_some());
        if let Some(row) = samples
            .iter()
            .position(|sample| has_speed && sample.speed.is_none())
        {
            return Err(InputError::in_field(
                field::SPEED.under("dynamometer").at(row),
                Problem::Missing,
            ));
        }
        let mut findings = Vec::new();
        let laws =
            Components::try_from_fn(|component| fit_component(samples, component, &mut findings))?;
        refuse_if(
            laws.iter().all(Option::is_none),
            "dynamometer.force_y",
            Problem::Missing,
        )?;
        if !has_speed {
            findings.retain(|finding| !matches!(finding, StudyFinding::SpeedNotVaried { .. }));
            findings.push(StudyFinding::SpeedNotGiven);
        }
        let (_, scatter) = extent(laws.iter().flatten().map(|law| law.scatter));
        findings.extend((scatter > POOR_FIT).then_some(StudyFinding::PoorForceFit {
            scatter,
            limit: POOR_FIT,
        }));
        findings.extend(unlikely_order(samples));
        findings.extend(unlikely_size(samples));
        Ok(Self {
            laws,
            has_speed,
            findings,
        })
    }

    /// Writes the fitted laws into a material. They were measured with this set-up's tool, so its
    /// factors are taken out of C.
    pub fn write_into(&self, material: &mut Material, system: &MachiningSystem) {
        // P_y comes last, so that the range which is kept is that of the force which bends the shaft.
        for component in Component::ALL.into_iter().rev() {
            let Some(fit) = &self.laws[component] else {
                continue;
            };
            let listed = SourcedLaw::listed(&system.metal.material, &system.tool, component);
            let mut known = listed.coefficients();
            let mut range = fit.range;
            if !self.has_speed {
                known.n = 0.0;
                range.speed = Range {
                    min: field::SPEED.min,
                    max: field::SPEED.max,
                };
            }
            let law = fit.completed(known);
            *material.law_mut(component) = Some(Coefficients {
                c: round_to(law.c / listed.tool_factor(), 4),
                x: round_to(law.x, 4),
                y: round_to(law.y, 4),
                n: round_to(law.n, 4),
            });
            material.fitted_range = Some(range);
        }
    }
}

/// P_z is nearly always the largest. Where it is not, the columns may be in another laboratory's axes.
fn unlikely_order(samples: &[Sample]) -> Option<StudyFinding> {
    let exceeds_tangential = |component: &Component| {
        let ratios = samples
            .iter()
            .filter_map(|sample| Some((sample.forces()[*component]? / sample.force_z?).ln()));
        ratios.sum::<f64>() > 0.0
    };
    let largest = [Component::Radial, Component::Axial]
        .into_iter()
        .find(exceeds_tangential)?;
    Some(StudyFinding::UnlikelyOrder { largest })
}

/// Forces in kgf that were taken for newtons, or the other way round.
fn unlikely_size(samples: &[Sample]) -> Option<StudyFinding> {
    let pressure_of = |sample: &Sample| {
        let by_radial = sample.force_y.map(|radial| radial / USUAL_RADIAL_SHARE);
        let tangential = sample.force_z.or(by_radial)?;
        Some(tangential / (sample.depth * sample.feed))
    };
    let mut pressures: Vec<f64> = samples.iter().filter_map(pressure_of).collect();
    pressures.sort_by(f64::total_cmp);
    let pressure = *pressures.get(pressures.len() / 2)?;
    (!LIKELY_PRESSURE.contains(pressure)).then_some(StudyFinding::UnlikelyForce { pressure })
}

fn check_sample(sample: &Sample, index: usize) -> Result<(), InputError> {
    let cells = [
        (field::DEPTH, Some(sample.depth)),
        (field::FEED, Some(sample.feed)),
        (field::SPEED, sample.speed),
        (field::FORCES.radial, sample.force_y),
        (field::FORCES.tangential, sample.force_z),
        (field::FORCES.axial, sample.force_x),
    ];
    for (field, value) in cells {
        field.under("dynamometer").at(index).check_some(value)?;
    }
    Ok(())
}

/// `None` for a component that was not measured.
fn fit_component(
    samples: &[Sample],
    component: Component,
    findings: &mut Vec<StudyFinding>,
) -> Result<Option<LawFit>, InputError> {
    let mut rows = Vec::new();
    for sample in samples {
        if let Some(force) = sample.forces()[component] {
            rows.push(Row {
                inputs: sample.inputs(),
                force,
            });
        }
    }
    if rows.is_empty() {
        return Ok(None);
    }
    fit_law(&rows, findings).map(Some)
}

fn fit_law(rows: &[Row], findings: &mut Vec<StudyFinding>) -> Result<LawFit, InputError> {
    let ranges = [0, 1, 2].map(|input| Range::of(rows.iter().map(|row| row.inputs[input])));
    let fitted = ranges.map(|range| range.max > range.min * (1.0 + VARIED));
    let regression = Regression::new(rows, fitted)?;
    let [depth, feed, speed] = ranges;
    let range = FittedRange { depth, feed, speed };
    note_limits(range, fitted, regression.spare_rows, findings);

    let law = PowerLaw::new(regression.law, 1.0);
    let mut points = Vec::new();
    let mut misses = Vec::new();
    for row in rows {
        let [depth, feed, speed] = row.inputs;
        let predicted = law.force(depth, feed, speed);
        points.push((row.force, predicted));
        misses.push(100.0 * (predicted / row.force - 1.0).abs());
    }
    let squares: f64 = misses.iter().map(|miss| miss * miss).sum();
    let (_, worst) = extent(misses);
    Ok(LawFit {
        law: regression.law,
        fitted,
        uncertainty: regression.uncertainty,
        r_squared: regression.r_squared,
        scatter: (squares / rows.len() as f64).sqrt(),
        worst,
        range,
        points,
    })
}

/// Says what the table could not tell, once for all three laws.
fn note_limits(
    range: FittedRange,
    fitted: [bool; 3],
    spare_rows: usize,
    findings: &mut Vec<StudyFinding>,
) {
    let [depth, feed, speed] = [range.depth.min, range.feed.min, range.speed.min];
    let [depth_varied, feed_varied, speed_varied] = fitted;
    let limits = [
        (!depth_varied, StudyFinding::DepthNotVaried { depth }),
        (!feed_varied, StudyFinding::FeedNotVaried { feed }),
        (!speed_varied, StudyFinding::SpeedNotVaried { speed }),
        (spare_rows == 0, StudyFinding::ExactFit),
    ];
    for (applies, finding) in limits {
        if applies && !findings.contains(&finding) {
            findings.push(finding);
        }
    }
}

/// ln P as a straight line in the logarithms of the inputs that were varied.
struct Regression {
    law: Coefficients,
    uncertainty: [Option<f64>; 3],
    r_squared: f64,
    /// Rows beyond the one that each unknown takes.
    spare_rows: usize,
}

impl Regression {
    fn new(rows: &[Row], fitted: [bool; 3]) -> Result<Self, InputError> {
        let varied: Vec<usize> = (0..3).filter(|&i| fitted[i]).collect();
        refuse_if(
            rows.len() <= varied.len(),
            "dynamometer",
            Problem::TooFewRows(varied.len() + 1),
        )?;

        // Taking the means off leaves only the exponents to solve for.
        let count = rows.len() as f64;
        let means =
            [0, 1, 2].map(|i| rows.iter().map(|row| row.inputs[i].ln()).sum::<f64>() / count);
        let mean_force = rows.iter().map(|row| row.force.ln()).sum::<f64>() / count;
        let design = DMatrix::from_fn(rows.len(), varied.len(), |row, column| {
            let input = varied[column];
            rows[row].inputs[input].ln() - means[input]
        });
        let forces = DVector::from_iterator(
            rows.len(),
            rows.iter().map(|row| row.force.ln() - mean_force),
        );
        let inverse = inverse_of_normal(&design);
        let inverse =
            inverse.ok_or_else(|| InputError::new("dynamometer", Problem::VariesTogether))?;
        let solved = &inverse * design.tr_mul(&forces);
        let unexplained = (&forces - &design * &solved).norm_squared();

        let spare_rows = rows.len() - varied.len() - 1;
        let mut exponents = [0.0; 3];
        let mut uncertainty = [None; 3];
        for (column, &input) in varied.iter().enumerate() {
            exponents[input] = solved[column];
            if spare_rows > 0 {
                let variance: f64 = unexplained / spare_rows as f64 * inverse[(column, column)];
                uncertainty[input] = Some(variance.sqrt());
            }
        }
        let c = (mean_force - (0..3).map(|i| exponents[i] * means[i]).sum::<f64>()).exp() / 10.0;
        refuse_if(
            !c.is_normal() || solved.amax() > GREATEST_EXPONENT,
            "dynamometer",
            Problem::VariesTogether,
        )?;
        let [x, y, n] = exponents;
        let total = forces.norm_squared();
        let r_squared = if total > 1e-20 {
            1.0 - unexplained / total
        } else {
            1.0
        };
        Ok(Self {
            law: Coefficients { c, x, y, n },
            uncertainty,
            r_squared,
            spare_rows,
        })
    }
}

/// `None` when the inputs vary together too closely for their exponents to be told apart.
fn inverse_of_normal(design: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    let normal = design.tr_mul(design);
    let inverse = normal.clone().cholesky()?.inverse();
    // The product of the diagonals is how many times collinearity inflates an exponent's variance.
    let separable =
        (0..design.ncols()).all(|i| inverse[(i, i)] * normal[(i, i)] < GREATEST_INFLATION);
    separable.then_some(inverse)
}
