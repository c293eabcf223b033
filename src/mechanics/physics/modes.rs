//! Bending modes, from the static beam's own flexibility and lumped masses.
//!
//! Each strip of the shaft becomes two masses with the strip's mass, centre and spread; on a
//! uniform strip they are Gauss's points. Rotary inertia is left out, as are the masses of the
//! chuck and the rests.

use super::beam::{Beam, Mounting};
use super::shape::{Allowance, Section, Shape};
use crate::mechanics::numeric::{interpolate, spaced};
use nalgebra::{DMatrix, DVector};
use std::f64::consts::TAU;

/// The modes kept for the response at the tool.
const KEPT: usize = 8;
const SHAPE_INTERVALS: usize = 160;

/// Places, and the square roots of their masses in tonnes: N, mm and s then agree.
fn masses(shape: &Shape, density: f64, strips: usize) -> (Vec<f64>, Vec<f64>) {
    let width = shape.length() / strips as f64;
    let strip = |i: usize| {
        let from = i as f64 * width;
        let mut moments = [0.0; 3];
        for section in shape
            .iter()
            .filter(|s| s.end > from && s.start < from + width)
        {
            let (a, b) = (
                (section.start - from).max(0.0),
                (section.end - from).min(width),
            );
            let mass = density * 1e-12 * section.area() * (b - a);
            let added = [
                mass,
                mass * (a + b) / 2.0,
                mass * (a * a + a * b + b * b) / 3.0,
            ];
            moments = std::array::from_fn(|k| moments[k] + added[k]);
        }
        let centre = moments[1] / moments[0];
        let spread = (moments[2] / moments[0] - centre * centre).max(0.0).sqrt();
        [centre - spread, centre + spread]
            .map(|z| (from + z.clamp(0.0, width), (moments[0] / 2.0).sqrt()))
    };
    (0..strips).flat_map(strip).unzip()
}

/// √M·G·√M, whose eigenvalues are 1/ω².
fn weighted(influence: &impl Fn(usize, usize) -> f64, roots: &[f64]) -> DMatrix<f64> {
    let lower = |i: usize, j: usize| {
        if j <= i {
            roots[i] * roots[j] * influence(i, j)
        } else {
            0.0
        }
    };
    let mut matrix = DMatrix::from_fn(roots.len(), roots.len(), lower);
    matrix.fill_upper_triangle_with_lower_triangle();
    matrix
}

/// The lowest frequency in Hz, by power iteration: quick enough for every analysis, and good to
/// about 0.1 %.
fn first_frequency(shape: &Shape, mounting: &Mounting) -> f64 {
    let beam = Beam::new(&Allowance::none(shape.clone()), mounting);
    let (places, roots) = masses(
        shape,
        mounting.density,
        12 + 3 * mounting.supports.rests.len(),
    );
    let matrix = weighted(&beam.at_rest().influence(&places), &roots);
    // Irregular, so that no symmetric shaft's mode is missing from it.
    let mut shape = DVector::from_fn(roots.len(), |i, _| {
        1.0 + (0.37 * i as f64).sin() + i as f64 / roots.len() as f64
    });
    let mut flexibility = 0.0;
    for _ in 0..500 {
        shape = &matrix * shape.normalize();
        let before = std::mem::replace(&mut flexibility, shape.norm());
        if flexibility - before <= 1e-8 * flexibility {
            break;
        }
    }
    1.0 / (TAU * flexibility.sqrt())
}

/// The critical speed of a bar that sticks out of a rigid hold, rpm.
pub(crate) fn overhang_critical_rpm(bar: &Section, length: f64, mounting: &Mounting) -> f64 {
    /// The first root of cos x · cosh x = −1.
    const ROOT: f64 = 1.875104;
    let rigidity = mounting.modulus * bar.second_moment();
    let tonnes_per_mm = mounting.density * 1e-12 * bar.area();
    60.0 / TAU * (ROOT / length).powi(2) * (rigidity / tonnes_per_mm).sqrt()
}

/// The lower of the first critical speeds of the stock and of the turned shaft, rpm.
pub(crate) fn critical_rpm(allowance: &Allowance, mounting: &Mounting) -> f64 {
    60.0 * first_frequency(&allowance.stock, mounting)
        .min(first_frequency(&allowance.turned, mounting))
}

/// ζ from a logarithmic decrement.
pub(crate) fn ratio_of_decrement(decrement: f64) -> f64 {
    decrement / decrement.hypot(TAU)
}

#[derive(Clone, Debug)]
pub(crate) struct BendingMode {
    pub hertz: f64,
    /// Z and the shape, scaled so that its square is the mode's share of the static compliance
    /// there, mm/N.
    pub shape: Vec<(f64, f64)>,
}

/// One mode as the tool meets it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oscillator {
    pub hertz: f64,
    /// mm/N, with any orientation factor.
    pub compliance: f64,
    pub damping: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Modes {
    beam: Beam,
    damping: f64,
    /// Of the stock, without a follower rest; rising.
    pub modes: Vec<BendingMode>,
}

impl Modes {
    pub fn new(shape: &Shape, mounting: &Mounting, damping: f64) -> Self {
        let beam = Beam::new(&Allowance::none(shape.clone()), mounting);
        let (mut places, roots) = masses(
            shape,
            mounting.density,
            32 + 2 * mounting.supports.rests.len(),
        );
        let count = roots.len();
        places.extend(spaced(0.0, beam.length, SHAPE_INTERVALS));
        let held = beam.at_rest();
        let influence = held.influence(&places);
        let matrix = weighted(&influence, &roots);
        let scale = matrix.trace();
        let eigen = (matrix / scale).symmetric_eigen();
        let mut order: Vec<usize> = (0..count)
            .filter(|&i| eigen.eigenvalues[i] > 1e-13)
            .collect();
        order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
        let to_grid = DMatrix::from_fn(places.len() - count, count, |i, j| {
            influence(count + i, j) * roots[j]
        });
        let mode = |i: usize| {
            let period = (eigen.eigenvalues[i] * scale).sqrt();
            let values = &to_grid * eigen.eigenvectors.column(i) / period;
            let sign = values[values.iamax()].signum();
            let shape = places[count..]
                .iter()
                .zip(values.iter())
                .map(|(z, value)| (*z, sign * value))
                .collect();
            BendingMode {
                hertz: 1.0 / (TAU * period),
                shape,
            }
        };
        let modes = order.into_iter().take(KEPT).map(mode).collect();
        drop(influence);
        Self {
            beam,
            damping,
            modes,
        }
    }

    /// The modes with the tool at `z`. A follower rest travels with the tool, so it is added here,
    /// in the modal basis.
    pub fn at_tool(&self, z: f64) -> Vec<Oscillator> {
        let shapes = |z: f64| {
            DVector::from_iterator(
                self.modes.len(),
                self.modes.iter().map(|m| interpolate(&m.shape, z)),
            )
        };
        let oscillator = |hertz: f64, shape: f64| Oscillator {
            hertz,
            compliance: shape * shape,
            damping: self.damping,
        };
        let at_tool = shapes(z);
        let unrested = || {
            self.modes
                .iter()
                .zip(at_tool.iter())
                .map(|(mode, shape)| oscillator(mode.hertz, *shape))
                .collect()
        };
        let Some(rest) = self.beam.follower_at(z) else {
            return unrested();
        };
        let at_rest = shapes(rest.z);
        // The exact static compliance stands in for the modes that were not kept.
        let seat = self.beam.at_rest().influence(&[rest.z])(0, 0).max(at_rest.norm_squared())
            + rest.compliance;
        if seat <= 0.0 {
            return unrested();
        }
        let first = self.modes[0].hertz;
        let periods = DVector::from_iterator(
            self.modes.len(),
            self.modes.iter().map(|mode| first / mode.hertz),
        );
        let pushed = periods.component_mul(&at_rest);
        let flexibility = DMatrix::from_diagonal(&periods.component_mul(&periods))
            - &pushed * pushed.transpose() / seat;
        let eigen = flexibility.symmetric_eigen();
        let unscaled = at_tool.component_div(&periods);
        let rested = eigen
            .eigenvalues
            .iter()
            .zip(eigen.eigenvectors.column_iter())
            .filter(|(value, _)| **value > 1e-12);
        rested
            .map(|(value, vector)| {
                oscillator(first / value.sqrt(), value.sqrt() * vector.dot(&unscaled))
            })
            .collect()
    }
}
