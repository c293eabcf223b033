//! What the shaft carries with the tool at one station, and which part of the set-up gives how
//! much.

use super::beam::Held;
use super::cutting::{Cutting, Station};
use super::shape::{Allowance, Section};
use super::supports::{Spring, SupportKind};
use crate::mechanics::numeric::extent;
use crate::mechanics::shop::holding::Scheme;

pub(crate) struct Loads<'a> {
    cutting: &'a Cutting,
    held: Held<'a>,
    pub z: f64,
    pub force: f64,
    /// The couple of P_x, N·mm.
    pub couple: f64,
    /// Against the force; the headstock first.
    pub reactions: Vec<(Spring, f64)>,
}

/// The deflection under the tool, by where it arises, mm. The parts add up to it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Parts {
    pub bending: f64,
    pub shear: f64,
    pub headstock: f64,
    pub tailstock: f64,
    pub rests: f64,
    pub carriage: f64,
}

/// A corner of the Q and M diagrams.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct Corner {
    pub z: f64,
    /// N.
    pub shear_force: f64,
    /// N·m.
    pub moment: f64,
}

impl<'a> Loads<'a> {
    pub fn at(cutting: &'a Cutting, station: &Station) -> Self {
        Self::new(
            cutting,
            station.z,
            station.force_y,
            -station.force_x * cutting.lever(station.section),
        )
    }

    fn new(cutting: &'a Cutting, z: f64, force: f64, couple: f64) -> Self {
        let held = cutting.beam.with_tool_at(z);
        Self {
            cutting,
            reactions: held.reactions(force, couple),
            held,
            z,
            force,
            couple,
        }
    }

    /// Q at `z`, N: positive between the headstock and the tool.
    fn shear_force(&self, z: f64) -> f64 {
        let beyond: f64 = self
            .reactions
            .iter()
            .filter(|(spring, _)| spring.z > z)
            .map(|r| r.1)
            .sum();
        (if self.z > z { self.force } else { 0.0 }) - beyond
    }

    /// M at `z` in N·mm, positive under the tool between centres; `side` says which side of the
    /// tool is meant.
    fn moment(&self, z: f64, side: f64) -> f64 {
        let supports: f64 = self
            .reactions
            .iter()
            .map(|(spring, r)| r * (spring.z - z).max(0.0))
            .sum();
        supports
            - if self.z > side {
                self.force * (self.z - z) + self.couple
            } else {
                0.0
            }
    }

    /// The stretches over which Q is constant.
    fn stretches(&self) -> Vec<(f64, f64)> {
        let mut ends: Vec<f64> = self
            .reactions
            .iter()
            .map(|r| r.0.z)
            .chain([self.z, self.cutting.beam.length])
            .collect();
        ends.sort_by(f64::total_cmp);
        ends.windows(2)
            .map(|pair| (pair[0], pair[1]))
            .filter(|(a, b)| a < b)
            .collect()
    }

    pub fn diagram(&self) -> Vec<Corner> {
        let corners = |(a, b): (f64, f64)| {
            let inside = (a + b) / 2.0;
            [a, b].map(|z| Corner {
                z,
                shear_force: self.shear_force(inside),
                moment: self.moment(z, inside) / 1000.0,
            })
        };
        self.stretches().into_iter().flat_map(corners).collect()
    }

    /// The bent axis.
    pub fn shape(&self, places: impl Iterator<Item = f64>) -> Vec<(f64, f64)> {
        self.held.shape(self.force, self.couple, places)
    }

    /// By virtual work: each spring gives its compliance times its real force times its force under
    /// a unit load.
    pub fn parts(&self) -> Parts {
        let supports = &self.cutting.beam.supports;
        let unit = Self::new(self.cutting, self.z, 1.0, 0.0);
        let springs = |kind: SupportKind| -> f64 {
            let pairs = self
                .reactions
                .iter()
                .zip(&unit.reactions)
                .filter(|(real, _)| real.0.kind == kind);
            pairs
                .map(|(real, unit)| real.0.compliance * real.1 * unit.1)
                .sum()
        };
        let at_chuck = |loads: &Self| loads.moment(0.0, -1.0);
        let tilt = if supports.scheme == Scheme::Centres {
            0.0
        } else {
            supports.tilt * at_chuck(self) * at_chuck(&unit)
        };
        let sheared = |(a, b): (f64, f64)| {
            self.shear_force((a + b) / 2.0)
                * unit.shear_force((a + b) / 2.0)
                * self.held.shear_flexibility(a, b)
        };
        let shear: f64 = self.stretches().into_iter().map(sheared).sum();
        let compliance = self.held.compliance();
        let (headstock, tailstock) = (
            springs(SupportKind::Headstock) + tilt,
            springs(SupportKind::Tailstock),
        );
        let (rests, carriage) = (springs(SupportKind::Rest), supports.carriage * self.force);
        let total = compliance.force * self.force + compliance.couple * self.couple;
        Parts {
            bending: total - shear - headstock - tailstock - rests - carriage,
            shear,
            headstock,
            tailstock,
            rests,
            carriage,
        }
    }
}

/// The greatest stress in the shaft, by von Mises, for each newton across it at the tool, MPa. The
/// torque is taken as if that whole force were tangential, which it nearly is.
pub(crate) fn stress_per_newton(cutting: &Cutting, section: usize, z: f64) -> f64 {
    let Allowance { stock, turned, .. } = &cutting.allowance;
    let loads = Loads::new(cutting, z, 1.0, 0.0);
    let stress = |piece: Section, torque: f64| {
        let supports = loads
            .reactions
            .iter()
            .map(|(spring, _)| spring.z)
            .filter(|at| piece.contains(*at));
        let moments = supports
            .chain([piece.start, piece.end])
            .map(|at| loads.moment(at, at).abs());
        let section_modulus = 2.0 * piece.second_moment() / piece.diameter;
        (extent(moments).1.powi(2) + 0.75 * torque * torque).sqrt() / section_modulus
    };
    // The torque passes from the headstock to the tool, and no further.
    let torque = stock[section].diameter / 2.0;
    let ahead = stock[..=section].iter().map(|piece| {
        stress(
            Section {
                end: piece.end.min(z),
                ..*piece
            },
            torque,
        )
    });
    let behind = turned[section..].iter().map(|piece| {
        stress(
            Section {
                start: piece.start.max(z),
                ..*piece
            },
            0.0,
        )
    });
    extent(ahead.chain(behind)).1
}
