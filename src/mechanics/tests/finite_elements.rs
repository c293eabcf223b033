//! An independent solver: Euler-Bernoulli elements by the stiffness method, with consistent masses.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::spaced;
use crate::mechanics::shop::holding::Scheme;
use nalgebra::{DMatrix, DVector, Matrix4};
use std::f64::consts::{PI, TAU};

pub(super) struct Mesh {
    nodes: Vec<f64>,
    stiffness: DMatrix<f64>,
    mass: DMatrix<f64>,
}

impl Mesh {
    /// With the shaft turned down behind `tool`, and a follower rest beside it.
    pub fn new(turning: &Turning, tool: Option<f64>, elements: usize) -> Self {
        let length = turning.length();
        let mut springs: Vec<(f64, f64)> = turning
            .setup
            .holding
            .steady_rests
            .iter()
            .map(|rest| (rest.z, rest.compliance))
            .collect();
        let follower = turning
            .setup
            .holding
            .follower_rest
            .zip(tool)
            .map(|(rest, z)| (z + rest.offset, rest.compliance));
        springs.extend(follower.filter(|(z, _)| (0.0..=length).contains(z)));
        springs.push((0.0, turning.setup.lathe.compliance.headstock));
        springs.extend(
            (turning.setup.holding.scheme != Scheme::Chuck)
                .then_some((length, turning.setup.lathe.compliance.tailstock)),
        );
        let ends = turning.allowance.stock.iter().map(|stock| stock.end);
        let mut nodes: Vec<f64> = spaced(0.0, length, elements)
            .chain(ends)
            .chain(springs.iter().map(|s| s.0))
            .chain(tool)
            .collect();
        nodes.sort_by(f64::total_cmp);
        nodes.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
        let size = 2 * nodes.len();
        let mut mesh = Self {
            stiffness: DMatrix::zeros(size, size),
            mass: DMatrix::zeros(size, size),
            nodes,
        };
        for i in 0..mesh.nodes.len() - 1 {
            let (h, middle) = (
                mesh.nodes[i + 1] - mesh.nodes[i],
                (mesh.nodes[i + 1] + mesh.nodes[i]) / 2.0,
            );
            let shape = if tool.is_some_and(|z| middle > z) {
                &turning.allowance.turned
            } else {
                &turning.allowance.stock
            };
            let stock = shape.iter().find(|stock| middle < stock.end).unwrap();
            let d = stock.diameter;
            let scale = Matrix4::from_diagonal(&[1.0, h, 1.0, h].into());
            let bending = [
                12.0, 6.0, -12.0, 6.0, 6.0, 4.0, -6.0, 2.0, -12.0, -6.0, 12.0, -6.0, 6.0, 2.0,
                -6.0, 4.0,
            ];
            let inertia = [
                156.0, 22.0, 54.0, -13.0, 22.0, 4.0, 13.0, -3.0, 54.0, 13.0, 156.0, -22.0, -13.0,
                -3.0, -22.0, 4.0,
            ];
            let rigidity =
                turning.setup.metal.modulus * PI * (d.powi(4) - stock.bore.powi(4)) / 64.0;
            let per_mm =
                turning.setup.metal.density * 1e-12 * PI * (d * d - stock.bore.powi(2)) / 4.0;
            for (matrix, entries, factor) in [
                (&mut mesh.stiffness, bending, rigidity / h.powi(3)),
                (&mut mesh.mass, inertia, per_mm * h / 420.0),
            ] {
                let mut block = matrix.fixed_view_mut::<4, 4>(2 * i, 2 * i);
                block += scale * Matrix4::from_row_slice(&entries) * scale * factor;
            }
        }
        for (z, compliance) in springs {
            let at = mesh.freedom(z);
            mesh.stiffness[(at, at)] += 1e6 / compliance.max(1e-12);
        }
        if turning.setup.holding.scheme != Scheme::Centres {
            mesh.stiffness[(1, 1)] += 1e9 / turning.setup.lathe.compliance.chuck_tilt.max(1e-12);
        }
        mesh
    }

    fn freedom(&self, z: f64) -> usize {
        2 * self
            .nodes
            .iter()
            .position(|node| (node - z).abs() < 2e-6)
            .unwrap()
    }

    pub fn shortest_element(&self) -> f64 {
        self.nodes
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .fold(f64::INFINITY, f64::min)
    }

    /// The deflection at `z` under a force and a couple there.
    pub fn deflection(&self, z: f64, force: f64, couple: f64) -> f64 {
        let (at, mut load) = (self.freedom(z), DVector::zeros(self.stiffness.nrows()));
        (load[at], load[at + 1]) = (force, couple);
        self.stiffness.clone().cholesky().unwrap().solve(&load)[at]
    }

    pub fn frequencies(&self) -> Vec<f64> {
        let inverse = self
            .stiffness
            .clone()
            .cholesky()
            .unwrap()
            .l()
            .try_inverse()
            .unwrap();
        let mut periods: Vec<f64> = (&inverse * &self.mass * inverse.transpose())
            .symmetric_eigenvalues()
            .iter()
            .copied()
            .collect();
        periods.sort_by(|a, b| b.total_cmp(a));
        periods
            .iter()
            .take(4)
            .map(|square| 1.0 / (TAU * square.sqrt()))
            .collect()
    }
}
