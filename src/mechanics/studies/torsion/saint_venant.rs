//! The torsion constant of a solid section: 2·∫ψ, where ∇²ψ = −2 inside and ψ = 0 on the contour.
//!
//! Finite differences on a square grid, with each arm that meets the contour cut to its true length, which keeps the
//! error of second order and the system symmetric for conjugate gradients. 160 cells across give a circle within 0.1 %.

use super::section::{Contour, edges};
use crate::mechanics::numeric::extent;

/// Where the line at `level` crosses the contour, rising.
pub(crate) fn crossings(contour: &Contour, level: f64) -> Vec<f64> {
    let crossing = edges(contour).filter(|(a, b)| (a.1 > level) != (b.1 > level));
    let mut places: Vec<f64> = crossing.map(|(a, b)| a.0 + (b.0 - a.0) * (level - a.1) / (b.1 - a.1)).collect();
    places.sort_by(f64::total_cmp);
    places
}

/// The distances from `at` back and on to the contour, if `at` is inside.
fn clearance(crossings: &[f64], at: f64) -> Option<[f64; 2]> {
    let next = crossings.partition_point(|crossing| *crossing < at);
    (next % 2 == 1).then(|| [at - crossings[next - 1], crossings[next] - at])
}

pub(crate) fn torsion_constant(contour: &Contour, cells: usize) -> f64 {
    let reach = extent(contour.iter().map(|(x, y)| x.abs().max(y.abs()))).1;
    let (h, side) = (2.0 * reach / cells as f64, cells + 2);
    let coordinate = |i: usize| (i as f64 - 0.5) * h - reach;
    let mirrored: Contour = contour.iter().map(|(x, y)| (*y, *x)).collect();
    let [rows, columns] =
        [contour, &mirrored].map(|c| (0..side).map(|i| crossings(c, coordinate(i))).collect::<Vec<_>>());
    let mut number = vec![None; side * side];
    let mut nodes = Vec::new();
    for (row, column) in (1..=cells).flat_map(|row| (1..=cells).map(move |column| (row, column))) {
        let inside = clearance(&rows[row], coordinate(column)).zip(clearance(&columns[column], coordinate(row)));
        if let Some((across, along)) = inside {
            number[row * side + column] = Some(nodes.len());
            nodes.push((row * side + column, [across[0], across[1], along[0], along[1]]));
        }
    }
    // An arm that ends on the contour points at one extra node, which stays 0.
    let outside = nodes.len();
    let stencil = |&(at, arms): &(usize, [f64; 4])| {
        let around = [at - 1, at + 1, at - side, at + side];
        let neighbours: [usize; 4] =
            std::array::from_fn(|i| number[around[i]].filter(|_| arms[i] >= h).unwrap_or(outside));
        (arms.iter().map(|arm| 1.0 / (arm / h).clamp(1e-6, 1.0)).sum(), neighbours)
    };
    let stencils: Vec<(f64, [usize; 4])> = nodes.iter().map(stencil).collect();
    2.0 * h.powi(4) * solve(&stencils).iter().sum::<f64>()
}

/// Conjugate gradients, preconditioned by the diagonal, for a right side of 2.
fn solve(stencils: &[(f64, [usize; 4])]) -> Vec<f64> {
    let count = stencils.len();
    let (mut psi, mut residual, mut pushed) = (vec![0.0; count], vec![2.0; count], vec![0.0; count]);
    let mut direction = vec![0.0; count + 1];
    let mut previous = f64::INFINITY;
    for _ in 0..2000 {
        let size: f64 = residual.iter().zip(stencils).map(|(r, stencil)| r * r / stencil.0).sum();
        if size <= 1e-8 * count as f64 {
            break;
        }
        for ((d, r), stencil) in direction.iter_mut().zip(&residual).zip(stencils) {
            *d = r / stencil.0 + size / previous * *d;
        }
        for ((p, d), (diagonal, around)) in pushed.iter_mut().zip(&direction).zip(stencils) {
            *p = diagonal * d - around.iter().map(|&i| direction[i]).sum::<f64>();
        }
        let step = size / pushed.iter().zip(&direction).map(|(p, d)| p * d).sum::<f64>();
        for (((psi, r), d), p) in psi.iter_mut().zip(&mut residual).zip(&direction).zip(&pushed) {
            (*psi, *r) = (*psi + step * d, *r - step * p);
        }
        previous = size;
    }
    psi
}
