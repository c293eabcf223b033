//! Fits P = 10·C·t^x·S^y·V^n to dynamometer readings, by least squares on the logarithms.

use super::finding::StudyFinding;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::job::measured::Sample;
use crate::mechanics::job::setup::Setup;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::physics::force::PowerLaw;
use crate::mechanics::shop::components::{Component, Components};
use crate::mechanics::shop::force_tables::SourcedLaw;
use crate::mechanics::shop::material::{Coefficients, FittedRange, Material};
use crate::mechanics::shop::range::Range;
use nalgebra::{DMatrix, DVector};

/// An input that changes by less than this share was held constant.
const VARIED: f64 = 0.01;

impl Sample {
    fn inputs(&self) -> [f64; 3] {
        [self.depth, self.feed, self.speed]
    }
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
    /// The law with each exponent that was not fitted taken from `known`, and C moved to keep the measured force.
    pub fn completed(&self, known: Coefficients) -> Coefficients {
        let mut law = self.law;
        let held = [self.range.depth, self.range.feed, self.range.speed];
        for (i, (exponent, known)) in [
            (&mut law.x, known.x),
            (&mut law.y, known.y),
            (&mut law.n, known.n),
        ]
        .into_iter()
        .enumerate()
        {
            if !self.fitted[i] {
                *exponent = known;
                law.c /= (held[i].min * held[i].max).sqrt().powf(known);
            }
        }
        law
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ForceFit {
    /// Those that the table has.
    pub laws: Components<Option<LawFit>>,
    pub findings: Vec<StudyFinding>,
}

impl ForceFit {
    pub fn new(samples: &[Sample]) -> Result<Self, InputError> {
        for (i, sample) in samples.iter().enumerate() {
            let check =
                |field: Field, value| field.under("dynamometer").at(i).check_some(value).map(drop);
            [field::DEPTH, field::FEED, field::SPEED]
                .into_iter()
                .zip(sample.inputs())
                .try_for_each(|(f, v)| check(f, Some(v)))?;
            for component in Component::ALL {
                check(field::FORCES[component], sample.forces()[component])?;
            }
        }
        let mut findings = Vec::new();
        let fit = |component: Component| {
            let rows: Vec<_> = samples
                .iter()
                .filter_map(|s| Some((s.inputs(), s.forces()[component]?)))
                .collect();
            if rows.is_empty() {
                Ok(None)
            } else {
                fit_law(&rows, &mut findings).map(Some)
            }
        };
        let laws = Components::try_from_fn(fit)?;
        refuse_if(
            laws.iter().all(Option::is_none),
            "dynamometer.force_y",
            Problem::Missing,
        )?;
        Ok(Self { laws, findings })
    }

    /// Writes the fitted laws into a material. They were measured with this set-up's tool, so its factors are taken out of C.
    pub fn write_into(&self, material: &mut Material, setup: &Setup) {
        for component in Component::ALL {
            let Some(fit) = &self.laws[component] else {
                continue;
            };
            let listed = SourcedLaw::listed(&setup.metal.material, &setup.tool, component);
            let law = fit.completed(listed.coefficients());
            let [c, x, y, n] =
                [law.c / listed.tool_factor(), law.x, law.y, law.n].map(|value| round_to(value, 4));
            *material.law_mut(component) = Some(Coefficients { c, x, y, n });
            material.fitted_range = Some(fit.range);
        }
    }
}

fn fit_law(
    rows: &[([f64; 3], f64)],
    findings: &mut Vec<StudyFinding>,
) -> Result<LawFit, InputError> {
    let ranges = [0, 1, 2]
        .map(|i| extent(rows.iter().map(|row| row.0[i])))
        .map(|(min, max)| Range { min, max });
    let fitted = ranges.map(|range| range.max > range.min * (1.0 + VARIED));
    let varied: Vec<usize> = (0..3).filter(|&i| fitted[i]).collect();
    refuse_if(
        rows.len() <= varied.len(),
        "dynamometer",
        Problem::TooFewRows(varied.len() + 1),
    )?;
    let count = rows.len() as f64;
    let means = [0, 1, 2].map(|i| rows.iter().map(|row| row.0[i].ln()).sum::<f64>() / count);
    let mean_force = rows.iter().map(|row| row.1.ln()).sum::<f64>() / count;
    let design = DMatrix::from_fn(rows.len(), varied.len(), |r, c| {
        rows[r].0[varied[c]].ln() - means[varied[c]]
    });
    let forces = DVector::from_iterator(rows.len(), rows.iter().map(|row| row.1.ln() - mean_force));
    let normal = design.tr_mul(&design);
    let inverse = normal.clone().cholesky().map(|factor| factor.inverse());
    // The product of the two diagonals is how many times collinearity inflates an exponent's variance.
    let inverse = inverse
        .filter(|inverse| (0..varied.len()).all(|i| inverse[(i, i)] * normal[(i, i)] < 1000.0));
    let inverse = inverse.ok_or_else(|| InputError::new("dynamometer", Problem::VariesTogether))?;
    let solved = &inverse * design.tr_mul(&forces);
    let unexplained = (&forces - &design * &solved).norm_squared();
    let spare = rows.len() - varied.len() - 1;
    let (mut exponents, mut uncertainty) = ([0.0; 3], [None; 3]);
    for (column, &i) in varied.iter().enumerate() {
        exponents[i] = solved[column];
        uncertainty[i] =
            (spare > 0).then(|| (unexplained / spare as f64 * inverse[(column, column)]).sqrt());
    }
    let c = (mean_force - (0..3).map(|i| exponents[i] * means[i]).sum::<f64>()).exp() / 10.0;
    refuse_if(
        !c.is_normal() || solved.amax() > 20.0,
        "dynamometer",
        Problem::VariesTogether,
    )?;
    let law = Coefficients {
        c,
        x: exponents[0],
        y: exponents[1],
        n: exponents[2],
    };
    let predicted =
        |[depth, feed, speed]: [f64; 3]| PowerLaw::new(law, 1.0).force(depth, feed, speed);
    let points: Vec<(f64, f64)> = rows.iter().map(|row| (row.1, predicted(row.0))).collect();
    let misses = || {
        points
            .iter()
            .map(|(measured, fitted)| 100.0 * (fitted / measured - 1.0).abs())
    };
    let [depth, feed, speed] = ranges.map(|range| range.min);
    let if_held = [
        StudyFinding::DepthNotVaried { depth },
        StudyFinding::FeedNotVaried { feed },
        StudyFinding::SpeedNotVaried { speed },
    ];
    let held = if_held
        .into_iter()
        .zip(fitted)
        .filter(|(_, fitted)| !fitted)
        .map(|(finding, _)| finding);
    for finding in held.chain((spare == 0).then_some(StudyFinding::ExactFit)) {
        if !findings.contains(&finding) {
            findings.push(finding);
        }
    }
    Ok(LawFit {
        law,
        fitted,
        uncertainty,
        r_squared: if forces.norm_squared() > 1e-20 {
            1.0 - unexplained / forces.norm_squared()
        } else {
            1.0
        },
        scatter: (misses().map(|miss| miss * miss).sum::<f64>() / count).sqrt(),
        worst: extent(misses()).1,
        range: FittedRange {
            depth: ranges[0],
            feed: ranges[1],
            speed: ranges[2],
        },
        points,
    })
}
