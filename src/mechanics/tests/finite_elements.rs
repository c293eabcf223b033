//! An independent solver: Euler-Bernoulli elements by the stiffness method, with consistent masses.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::spaced;
use crate::mechanics::shop::holding::Scheme;
use nalgebra::{DMatrix, DVector, Matrix4};
use std::f64::consts::{PI, TAU};

/// The stiffness matrix of an element of unit length, over E·J.
#[rustfmt::skip]
const BENDING: [f64; 16] = [
     12.0,  6.0, -12.0,  6.0,
      6.0,  4.0,  -6.0,  2.0,
    -12.0, -6.0,  12.0, -6.0,
      6.0,  2.0,  -6.0,  4.0,
];
/// Its mass matrix, in 420ths of its mass.
#[rustfmt::skip]
const INERTIA: [f64; 16] = [
    156.0,  22.0,  54.0, -13.0,
     22.0,   4.0,  13.0,  -3.0,
     54.0,  13.0, 156.0, -22.0,
    -13.0,  -3.0, -22.0,   4.0,
];

struct Spring {
    z: f64,
    /// µm/kN.
    compliance: f64,
}

/// The rests, the headstock and the tailstock.
fn springs(turning: &Turning, tool: Option<f64>) -> Vec<Spring> {
    let holding = &turning.system.holding;
    let lathe = turning.system.lathe.compliance;
    let length = turning.length();
    let mut springs = Vec::new();
    let mut add = |z: f64, compliance: f64| springs.push(Spring { z, compliance });
    for rest in &holding.steady_rests {
        add(rest.z, rest.compliance);
    }
    if let Some((rest, z)) = holding.follower_rest.zip(tool)
        && (0.0..=length).contains(&(z + rest.offset))
    {
        add(z + rest.offset, rest.compliance);
    }
    add(0.0, lathe.headstock);
    if holding.scheme != Scheme::Chuck {
        add(length, lathe.tailstock);
    }
    springs
}

pub(super) struct Mesh {
    nodes: Vec<f64>,
    stiffness: DMatrix<f64>,
    mass: DMatrix<f64>,
}

impl Mesh {
    /// With the shaft turned down behind `tool`, and a follower rest beside it.
    pub fn new(turning: &Turning, tool: Option<f64>, elements: usize) -> Self {
        let length = turning.length();
        let springs = springs(turning, tool);
        let ends = turning.allowance.stock.iter().map(|stock| stock.end);
        let mut nodes: Vec<f64> = spaced(0.0, length, elements)
            .chain(ends)
            .chain(springs.iter().map(|spring| spring.z))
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
            let rigidity =
                turning.system.metal.modulus * PI * (d.powi(4) - stock.bore.powi(4)) / 64.0;
            let per_mm =
                turning.system.metal.density * 1e-12 * PI * (d * d - stock.bore.powi(2)) / 4.0;
            for (matrix, entries, factor) in [
                (&mut mesh.stiffness, BENDING, rigidity / h.powi(3)),
                (&mut mesh.mass, INERTIA, per_mm * h / 420.0),
            ] {
                let mut block = matrix.fixed_view_mut::<4, 4>(2 * i, 2 * i);
                block += scale * Matrix4::from_row_slice(&entries) * scale * factor;
            }
        }
        for Spring { z, compliance } in springs {
            let at = mesh.freedom(z);
            mesh.stiffness[(at, at)] += 1e6 / compliance.max(1e-12);
        }
        if turning.system.holding.scheme != Scheme::Centres {
            mesh.stiffness[(1, 1)] += 1e9 / turning.system.lathe.compliance.chuck_tilt.max(1e-12);
        }
        mesh
    }

    /// The row of the deflection at the node at `z`. Its slope has the next.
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

    /// The lowest four, Hz.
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
