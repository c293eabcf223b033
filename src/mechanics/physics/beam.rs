//! The shaft as a beam on springs, by the unit-load method.
//!
//! For a cantilever, the deflection at a under a unit force at b is ∫(a − s)(b − s)/EJ + ∫1/κGA
//! over 0..min(a, b).
//! Running sums of those integrals make that exact with no mesh. A chuck or a pair of centres turns
//! it into a determinate beam, and every further support is one redundant force.

use super::shape::{Allowance, Section, Shape};
use super::supports::{Spring, SupportKind, Supports};
use crate::mechanics::shop::holding::Scheme;
use serde::{Deserialize, Serialize};

pub(crate) const POISSON: f64 = 0.3;
/// A flexibility this far below the terms that it was the difference of is rounding error.
const NOISE: f64 = 1e-14;
/// How far to one side of a jump a place is taken, to be surely on that side.
pub(crate) const BESIDE: f64 = 1e-7;

/// What the real model allows for beyond the textbook's bending.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Effects {
    pub shear: bool,
    pub stock_removal: bool,
    pub axial_moment: bool,
    pub depth_feedback: bool,
    pub tangential: bool,
}

impl Effects {
    pub const fn all(on: bool) -> Self {
        Self {
            shear: on,
            stock_removal: on,
            axial_moment: on,
            depth_feedback: on,
            tangential: on,
        }
    }
}

impl Default for Effects {
    fn default() -> Self {
        Self::all(true)
    }
}

/// All that a shaft's stiffness and mass depend on, besides its shape.
#[derive(Clone, Debug)]
pub(crate) struct Mounting {
    pub modulus: f64,
    pub density: f64,
    pub effects: Effects,
    pub supports: Supports,
}

/// Integrals along the shaft, from the headstock.
#[derive(Clone, Copy, Debug, Default)]
struct Sums {
    /// ∫1/EJ.
    zeroth: f64,
    /// ∫s/EJ.
    first: f64,
    /// ∫s²/EJ.
    second: f64,
    /// ∫1/κGA.
    shear: f64,
}

impl Sums {
    fn plus(self, other: Self, sign: f64) -> Self {
        Self {
            zeroth: self.zeroth + sign * other.zeroth,
            first: self.first + sign * other.first,
            second: self.second + sign * other.second,
            shear: self.shear + sign * other.shear,
        }
    }
}

/// κ·G·A, with Cowper's κ.
fn shear_stiffness(section: &Section, modulus: f64) -> f64 {
    let m2 = (section.bore / section.diameter).powi(2);
    let ring = (1.0 + m2).powi(2);
    let kappa = 6.0 * (1.0 + POISSON) * ring
        / ((7.0 + 6.0 * POISSON) * ring + (20.0 + 12.0 * POISSON) * m2);
    kappa * modulus / (2.0 * (1.0 + POISSON)) * section.area()
}

#[derive(Clone, Debug)]
struct Piece {
    start: f64,
    before: Sums,
    bending: f64,
    shear: f64,
}

impl Piece {
    fn sums_at(&self, z: f64) -> Sums {
        let (a, h) = (self.start, z - self.start);
        let bent = self.bending * h;
        let added = Sums {
            zeroth: bent,
            first: bent * (z + a) / 2.0,
            second: bent * (z * z + z * a + a * a) / 3.0,
            shear: self.shear * h,
        };
        self.before.plus(added, 1.0)
    }
}

#[derive(Clone, Debug)]
struct Flexibility(Vec<Piece>);

impl Flexibility {
    fn new(shape: &Shape, mounting: &Mounting) -> Self {
        let mut pieces = Vec::with_capacity(shape.len());
        let mut before = Sums::default();
        for section in shape.iter() {
            let piece = Piece {
                start: section.start,
                before,
                bending: 1.0 / (mounting.modulus * section.second_moment()),
                shear: if mounting.effects.shear {
                    1.0 / shear_stiffness(section, mounting.modulus)
                } else {
                    0.0
                },
            };
            before = piece.sums_at(section.end);
            pieces.push(piece);
        }
        Self(pieces)
    }

    fn sums_at(&self, z: f64) -> Sums {
        self.0[self
            .0
            .partition_point(|piece| piece.start <= z)
            .saturating_sub(1)]
        .sums_at(z)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Beam {
    stock: Flexibility,
    turned: Flexibility,
    pub length: f64,
    pub supports: Supports,
}

/// How the shaft gives under the tool.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ToolCompliance {
    /// mm per N of radial force, with the carriage.
    pub force: f64,
    /// mm per N·mm of a couple that bends an overhung bar away from the tool.
    pub couple: f64,
}

impl Beam {
    pub fn new(allowance: &Allowance, mounting: &Mounting) -> Self {
        let behind_tool = if mounting.effects.stock_removal {
            &allowance.turned
        } else {
            &allowance.stock
        };
        Self {
            stock: Flexibility::new(&allowance.stock, mounting),
            turned: Flexibility::new(behind_tool, mounting),
            length: allowance.stock.length(),
            supports: mounting.supports.clone(),
        }
    }

    /// The tool's places at which the give has a corner, and both sides of those where it jumps.
    pub fn corners(&self) -> Vec<f64> {
        let mut jumps = self.supports.stops();
        if let Some(Spring { z: offset, .. }) = self.supports.follower {
            jumps.push(if offset >= 0.0 {
                self.length - offset
            } else {
                -offset
            });
        }
        let open = self.supports.follower_open.iter();
        jumps.extend(open.flat_map(|stretch| [stretch.min, stretch.max]));
        let rests = self.supports.rests.iter().map(|rest| rest.places.first);
        rests
            .chain(jumps.into_iter().flat_map(|z| [z - BESIDE, z + BESIDE]))
            .collect()
    }

    /// The beam while the tool stands at `z`.
    pub fn with_tool_at(&self, z: f64) -> Held<'_> {
        Held::new(self, z, self.follower_at(z))
    }

    /// The uncut stock, on the supports that do not travel.
    pub fn at_rest(&self) -> Held<'_> {
        Held::new(self, self.length, None)
    }

    pub fn follower_at(&self, z: f64) -> Option<Spring> {
        let rest = self.supports.follower.map(|rest| Spring {
            z: z + rest.z,
            ..rest
        });
        let mut open = self.supports.follower_open.iter();
        let is_open = open.any(|stretch| stretch.min < z && z < stretch.max);
        rest.filter(|rest| !is_open && (-1e-9..=self.length + 1e-9).contains(&rest.z))
    }

    pub fn compliance(&self, z: f64) -> ToolCompliance {
        self.with_tool_at(z).compliance()
    }
}

/// A place on the beam with the sums up to it.
#[derive(Clone, Copy, Default)]
struct Point {
    z: f64,
    sums: Sums,
}

fn cantilever(a: &Point, b: &Point) -> f64 {
    let sums = if a.z < b.z { a.sums } else { b.sums };
    a.z * b.z * sums.zeroth - (a.z + b.z) * sums.first + sums.second + sums.shear
}

/// One redundant support, and its row of the Cholesky factor of the supports' flexibility.
struct Redundant {
    spring: Spring,
    point: Point,
    row: Vec<f64>,
    pivot: f64,
}

/// The beam with the tool at one place.
pub(crate) struct Held<'a> {
    beam: &'a Beam,
    tool: Point,
    /// What to add to the turned profile's sums behind the tool.
    offset: Sums,
    end: Point,
    redundants: Vec<Redundant>,
}

impl<'a> Held<'a> {
    fn new(beam: &'a Beam, z: f64, follower: Option<Spring>) -> Self {
        let tool = Point {
            z,
            sums: beam.stock.sums_at(z),
        };
        let turned = beam.turned.sums_at(z);
        let offset = tool.sums.plus(turned, -1.0);
        let mut held = Self {
            beam,
            tool,
            offset,
            end: Point::default(),
            redundants: Vec::new(),
        };
        held.end = held.point(beam.length);
        let tail = (beam.supports.scheme == Scheme::ChuckAndCentre).then(|| held.tailstock());
        let steady_rests = beam.supports.rests.iter().map(|rest| rest.with_tool_at(z));
        for spring in tail.into_iter().chain(steady_rests).chain(follower) {
            let point = held.point(spring.z);
            let row = held.reduce(|other| held.determinate(other, &point));
            let left = held.determinate(&point, &point) + spring.compliance - dot(&row, &row);
            // A rigid support where the beam is already rigidly held carries nothing.
            if left > 10.0 * held.noise(&point) {
                held.redundants.push(Redundant {
                    spring,
                    point,
                    row,
                    pivot: left.sqrt(),
                });
            }
        }
        held
    }

    fn tailstock(&self) -> Spring {
        Spring {
            kind: SupportKind::Tailstock,
            z: self.beam.length,
            compliance: self.beam.supports.tailstock,
        }
    }

    fn point(&self, z: f64) -> Point {
        if z <= self.tool.z {
            return Point {
                z,
                sums: self.beam.stock.sums_at(z),
            };
        }
        let turned = self.beam.turned.sums_at(z);
        Point {
            z,
            sums: turned.plus(self.offset, 1.0),
        }
    }

    fn noise(&self, at: &Point) -> f64 {
        NOISE
            * (at.z * at.z * (at.sums.zeroth + self.beam.supports.tilt)
                + at.sums.shear
                + self.beam.supports.headstock)
    }

    /// The deflection at `a` under a unit force at `b`, without the redundant supports.
    fn determinate(&self, a: &Point, b: &Point) -> f64 {
        let Supports {
            scheme,
            headstock,
            tailstock,
            tilt,
            ..
        } = self.beam.supports;
        if scheme != Scheme::Centres {
            return cantilever(a, b) + headstock + tilt * a.z * b.z;
        }
        let (end, u, v) = (&self.end, a.z / self.end.z, b.z / self.end.z);
        cantilever(a, b) - u * cantilever(end, b) - v * cantilever(a, end)
            + u * v * (cantilever(end, end) + tailstock)
            + headstock * (1.0 - u) * (1.0 - v)
    }

    /// The same under a unit couple at the tool.
    fn determinate_couple(&self, a: &Point) -> f64 {
        let Supports {
            scheme,
            headstock,
            tailstock,
            tilt,
            ..
        } = self.beam.supports;
        let bent = |p: &Point| {
            let sums = if p.z < self.tool.z {
                p.sums
            } else {
                self.tool.sums
            };
            p.z * sums.zeroth - sums.first
        };
        if scheme != Scheme::Centres {
            return bent(a) + tilt * a.z;
        }
        let (end, u) = (&self.end, a.z / self.end.z);
        bent(a) - u * bent(end)
            + (u * (cantilever(end, end) + tailstock) - cantilever(a, end) - headstock * (1.0 - u))
                / end.z
    }

    /// Forward substitution of the determinate deflections at the redundant supports.
    fn reduce(&self, deflection: impl Fn(&Point) -> f64) -> Vec<f64> {
        let mut reduced = Vec::with_capacity(self.redundants.len());
        for redundant in &self.redundants {
            reduced.push(
                (deflection(&redundant.point) - dot(&redundant.row, &reduced)) / redundant.pivot,
            );
        }
        reduced
    }

    pub fn compliance(&self) -> ToolCompliance {
        let by_force = self.reduce(|p| self.determinate(p, &self.tool));
        let force = self.determinate(&self.tool, &self.tool) - dot(&by_force, &by_force);
        let carriage = self.beam.supports.carriage;
        if force <= self.noise(&self.tool) {
            return ToolCompliance {
                force: carriage,
                couple: 0.0,
            };
        }
        let by_couple = self.reduce(|p| self.determinate_couple(p));
        ToolCompliance {
            force: force + carriage,
            couple: self.determinate_couple(&self.tool) - dot(&by_force, &by_couple),
        }
    }

    /// The deflection of the shaft's axis at each place under a force and a couple at the tool.
    pub fn shape(
        &self,
        force: f64,
        couple: f64,
        places: impl Iterator<Item = f64>,
    ) -> Vec<(f64, f64)> {
        let free = |p: &Point| {
            force * self.determinate(p, &self.tool) + couple * self.determinate_couple(p)
        };
        let by_load = self.reduce(free);
        let deflection =
            |p: Point| free(&p) - dot(&self.reduce(|other| self.determinate(other, &p)), &by_load);
        places.map(|z| (z, deflection(self.point(z)))).collect()
    }

    /// The deflection at `places[i]` under a unit force at `places[j]`, as a function of i and j.
    pub fn influence(&self, places: &[f64]) -> impl Fn(usize, usize) -> f64 + use<'_, 'a> {
        let reduced = |p: Point| (p, self.reduce(|other| self.determinate(other, &p)));
        let points: Vec<_> = places.iter().map(|&z| reduced(self.point(z))).collect();
        move |i, j| self.determinate(&points[i].0, &points[j].0) - dot(&points[i].1, &points[j].1)
    }

    /// Every support with the force that it takes, the headstock first.
    pub fn reactions(&self, force: f64, couple: f64) -> Vec<(Spring, f64)> {
        let mut taken = self.reduce(|p| {
            force * self.determinate(p, &self.tool) + couple * self.determinate_couple(p)
        });
        for (i, redundant) in self.redundants.iter().enumerate().rev() {
            taken[i] /= redundant.pivot;
            for j in 0..i {
                taken[j] -= redundant.row[j] * taken[i];
            }
        }
        let mut reactions: Vec<_> = self
            .redundants
            .iter()
            .map(|r| r.spring)
            .zip(taken)
            .collect();
        if self.beam.supports.scheme == Scheme::Centres {
            let moment =
                force * self.tool.z + couple - reactions.iter().map(|(s, r)| s.z * r).sum::<f64>();
            reactions.push((self.tailstock(), moment / self.beam.length));
        }
        let headstock = Spring {
            kind: SupportKind::Headstock,
            z: 0.0,
            compliance: self.beam.supports.headstock,
        };
        reactions.insert(
            0,
            (
                headstock,
                force - reactions.iter().map(|r| r.1).sum::<f64>(),
            ),
        );
        reactions
    }

    /// ∫1/κGA between two places.
    pub fn shear_flexibility(&self, from: f64, to: f64) -> f64 {
        self.point(to).sums.shear - self.point(from).sums.shear
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
