//! The torsion constant of a solid section: 2·∫ψ, where ∇²ψ = −2 inside and ψ = 0 on the contour.
//!
//! Finite differences on a square grid, with each arm that meets the contour cut to its true
//! length, which keeps the error of second order and the system symmetric for conjugate gradients.
//! 160 cells across give a circle within 0.1 %.

use super::section::{Contour, edges};
use crate::mechanics::numeric::extent;

const MOST_ITERATIONS: usize = 2000;
/// The solution is taken when a node's squared residual over its diagonal is this, on average.
const SETTLED: f64 = 1e-8;

/// Each x at which the line y = `level` crosses the contour, in rising order.
pub(crate) fn crossings(contour: &Contour, level: f64) -> Vec<f64> {
    let mut places: Vec<f64> = Vec::new();
    for ((x0, y0), (x1, y1)) in edges(contour) {
        if (y0 > level) != (y1 > level) {
            places.push(x0 + (x1 - x0) * (level - y0) / (y1 - y0));
        }
    }
    places.sort_by(f64::total_cmp);
    places
}

/// The distances from a point to the contour, both ways along one grid line.
struct Clearance {
    back: f64,
    on: f64,
}

/// `None` if `at` is outside.
fn clearance(crossings: &[f64], at: f64) -> Option<Clearance> {
    let next = crossings.partition_point(|crossing| *crossing < at);
    let is_inside = next % 2 == 1;
    if !is_inside {
        return None;
    }
    Some(Clearance {
        back: at - crossings[next - 1],
        on: crossings[next] - at,
    })
}

/// A grid point inside the contour.
struct Node {
    /// Its place on the grid, counted row after row.
    at: usize,
    in_row: Clearance,
    in_column: Clearance,
}

/// One node's equation: `diagonal` times its own ψ, less the ψ of its neighbours.
struct Stencil {
    diagonal: f64,
    neighbours: [usize; 4],
}

/// A square about the axis, with a point in the middle of each cell and a border of points around
/// them.
struct Grid {
    cells: usize,
    /// Half the square's side.
    reach: f64,
    spacing: f64,
}

impl Grid {
    fn around(contour: &Contour, cells: usize) -> Self {
        let (_, reach) = extent(contour.iter().map(|(x, y)| x.abs().max(y.abs())));
        Self {
            cells,
            reach,
            spacing: 2.0 * reach / cells as f64,
        }
    }

    /// Points along one side, with the border.
    fn side(&self) -> usize {
        self.cells + 2
    }

    fn coordinate(&self, i: usize) -> f64 {
        (i as f64 - 0.5) * self.spacing - self.reach
    }

    fn nodes_inside(&self, contour: &Contour) -> Vec<Node> {
        let mirrored: Contour = contour.iter().map(|(x, y)| (*y, *x)).collect();
        let columns: Vec<Vec<f64>> = (0..self.side())
            .map(|i| crossings(&mirrored, self.coordinate(i)))
            .collect();
        let mut nodes = Vec::new();
        for row in 1..=self.cells {
            let y = self.coordinate(row);
            let row_crossings = crossings(contour, y);
            for (column, column_crossings) in columns.iter().enumerate().skip(1).take(self.cells) {
                let x = self.coordinate(column);
                if let Some(in_row) = clearance(&row_crossings, x)
                    && let Some(in_column) = clearance(column_crossings, y)
                {
                    nodes.push(Node {
                        at: row * self.side() + column,
                        in_row,
                        in_column,
                    });
                }
            }
        }
        nodes
    }

    fn stencils(&self, nodes: &[Node]) -> Vec<Stencil> {
        let side = self.side();
        // An arm that ends on the contour points at one extra node, which stays 0.
        let outside = nodes.len();
        let mut numbers = vec![outside; side * side];
        for (number, node) in nodes.iter().enumerate() {
            numbers[node.at] = number;
        }
        let mut stencils = Vec::with_capacity(nodes.len());
        for node in nodes {
            let arms = [
                node.in_row.back,
                node.in_row.on,
                node.in_column.back,
                node.in_column.on,
            ];
            let around = [node.at - 1, node.at + 1, node.at - side, node.at + side];
            let diagonal: f64 = arms
                .iter()
                .map(|arm| 1.0 / (arm / self.spacing).clamp(1e-6, 1.0))
                .sum();
            let neighbours: [usize; 4] = std::array::from_fn(|i| {
                if arms[i] >= self.spacing {
                    numbers[around[i]]
                } else {
                    outside
                }
            });
            stencils.push(Stencil {
                diagonal,
                neighbours,
            });
        }
        stencils
    }
}

pub(crate) fn torsion_constant(contour: &Contour, cells: usize) -> f64 {
    let grid = Grid::around(contour, cells);
    let nodes = grid.nodes_inside(contour);
    let psi = solve(&grid.stencils(&nodes));
    2.0 * grid.spacing.powi(4) * psi.iter().sum::<f64>()
}

/// Conjugate gradients, preconditioned by the diagonal, for a right side of 2.
fn solve(stencils: &[Stencil]) -> Vec<f64> {
    let count = stencils.len();
    let mut psi: Vec<f64> = vec![0.0; count];
    let mut residual: Vec<f64> = vec![2.0; count];
    let mut direction: Vec<f64> = vec![0.0; count + 1];
    // The system's matrix times the direction.
    let mut pushed: Vec<f64> = vec![0.0; count];
    let mut previous = f64::INFINITY;
    for _ in 0..MOST_ITERATIONS {
        let size: f64 = residual
            .iter()
            .zip(stencils)
            .map(|(r, stencil)| r * r / stencil.diagonal)
            .sum();
        if size <= SETTLED * count as f64 {
            break;
        }
        for ((d, r), stencil) in direction.iter_mut().zip(&residual).zip(stencils) {
            *d = r / stencil.diagonal + size / previous * *d;
        }
        for ((p, d), stencil) in pushed.iter_mut().zip(&direction).zip(stencils) {
            let around = stencil
                .neighbours
                .iter()
                .map(|&i| direction[i])
                .sum::<f64>();
            *p = stencil.diagonal * d - around;
        }
        let step = size
            / pushed
                .iter()
                .zip(&direction)
                .map(|(p, d)| p * d)
                .sum::<f64>();
        for (psi, d) in psi.iter_mut().zip(&direction) {
            *psi += step * d;
        }
        for (r, p) in residual.iter_mut().zip(&pushed) {
            *r -= step * p;
        }
        previous = size;
    }
    psi
}
