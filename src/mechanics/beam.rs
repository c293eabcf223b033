//! The shaft as a beam on springs, by the unit-load method.
//!
//! For a cantilever, the deflection at a under a unit force at b is ∫(a − s)(b − s)/EJ + ∫1/κGA over 0..min(a, b).
//! Running sums of those integrals make that exact with no mesh. A chuck or a pair of centres turns it into a
//! determinate beam, and every further support is one redundant force.

use super::job::{Effects, Holding, Scheme};
use super::lathe::Compliance;
use std::f64::consts::PI;

pub(crate) const POISSON: f64 = 0.3;
/// µm/kN to mm/N.
pub(crate) const MM_PER_N: f64 = 1e-6;
/// µrad/(N·m) to rad/(N·mm).
const RAD_PER_NMM: f64 = 1e-9;
/// A flexibility this far below the terms that it was the difference of is rounding error.
const NOISE: f64 = 1e-14;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub start: f64,
    pub end: f64,
    pub diameter: f64,
    pub bore: f64,
    pub depth: f64,
}

impl Segment {
    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    pub fn finished(&self) -> f64 {
        self.diameter - 2.0 * self.depth
    }

    /// The section as the tool leaves it.
    pub fn turned(&self) -> Self {
        Self { diameter: self.finished(), depth: 0.0, ..*self }
    }

    pub fn area(&self) -> f64 {
        PI * (self.diameter.powi(2) - self.bore.powi(2)) / 4.0
    }

    pub fn second_moment(&self) -> f64 {
        PI * (self.diameter.powi(4) - self.bore.powi(4)) / 64.0
    }

    /// κ·G·A, with Cowper's κ.
    fn shear_stiffness(&self, modulus: f64) -> f64 {
        let m2 = (self.bore / self.diameter).powi(2);
        let ring = (1.0 + m2).powi(2);
        let kappa = 6.0 * (1.0 + POISSON) * ring / ((7.0 + 6.0 * POISSON) * ring + (20.0 + 12.0 * POISSON) * m2);
        kappa * modulus / (2.0 * (1.0 + POISSON)) * self.area()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SupportKind {
    Headstock,
    Tailstock,
    Rest,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spring {
    pub kind: SupportKind,
    pub z: f64,
    /// mm/N.
    pub compliance: f64,
}

/// The holding in mm/N and rad/(N·mm).
#[derive(Clone, Debug)]
pub(crate) struct Supports {
    pub scheme: Scheme,
    pub headstock: f64,
    pub tailstock: f64,
    pub tilt: f64,
    pub carriage: f64,
    rests: Vec<Spring>,
    /// Its `z` is the offset from the tool.
    follower: Option<Spring>,
}

impl Supports {
    pub fn new(holding: &Holding, lathe: Compliance) -> Self {
        let rest = |z, compliance: f64| Spring { kind: SupportKind::Rest, z, compliance: compliance * MM_PER_N };
        Self {
            scheme: holding.scheme,
            headstock: lathe.headstock * MM_PER_N,
            tailstock: lathe.tailstock * MM_PER_N,
            tilt: lathe.chuck_tilt * RAD_PER_NMM,
            carriage: lathe.carriage * MM_PER_N,
            rests: holding.steady_rests.iter().map(|r| rest(r.z, r.compliance)).collect(),
            follower: holding.follower_rest.map(|r| rest(r.offset, r.compliance)),
        }
    }
}

/// ∫1/EJ, ∫s/EJ, ∫s²/EJ and ∫1/κGA from the headstock.
type Sums = [f64; 4];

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
        let added = [bent, bent * (z + a) / 2.0, bent * (z * z + z * a + a * a) / 3.0, self.shear * h];
        std::array::from_fn(|i| self.before[i] + added[i])
    }
}

#[derive(Clone, Debug)]
struct Profile(Vec<Piece>);

impl Profile {
    fn new(segments: impl Iterator<Item = Segment>, modulus: f64, shear: bool) -> Self {
        let mut before = [0.0; 4];
        let piece = |s: Segment| {
            let shear = if shear { 1.0 / s.shear_stiffness(modulus) } else { 0.0 };
            let piece = Piece { start: s.start, before, bending: 1.0 / (modulus * s.second_moment()), shear };
            before = piece.sums_at(s.end);
            piece
        };
        Self(segments.map(piece).collect())
    }

    fn sums_at(&self, z: f64) -> Sums {
        self.0[self.0.partition_point(|piece| piece.start <= z).saturating_sub(1)].sums_at(z)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Beam {
    stock: Profile,
    turned: Profile,
    pub length: f64,
    pub supports: Supports,
}

/// How the shaft gives under the tool.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Give {
    /// mm per N of radial force, with the carriage.
    pub force: f64,
    /// mm per N·mm of a couple that bends an overhung bar away from the tool.
    pub couple: f64,
}

impl Beam {
    pub fn new(segments: &[Segment], modulus: f64, effects: Effects, supports: Supports) -> Self {
        let turned = segments.iter().map(|s| if effects.stock_removal { s.turned() } else { *s });
        Self {
            stock: Profile::new(segments.iter().copied(), modulus, effects.shear),
            turned: Profile::new(turned, modulus, effects.shear),
            length: segments[segments.len() - 1].end,
            supports,
        }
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
        let rest = self.supports.follower.map(|rest| Spring { z: z + rest.z, ..rest });
        rest.filter(|rest| (-1e-9..=self.length + 1e-9).contains(&rest.z))
    }

    pub fn give(&self, z: f64) -> Give {
        self.with_tool_at(z).give()
    }
}

/// A place on the beam with the sums up to it.
#[derive(Clone, Copy, Default)]
struct Point {
    z: f64,
    sums: Sums,
}

fn cantilever(a: &Point, b: &Point) -> f64 {
    let [i0, i1, i2, shear] = if a.z < b.z { a.sums } else { b.sums };
    a.z * b.z * i0 - (a.z + b.z) * i1 + i2 + shear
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
        let tool = Point { z, sums: beam.stock.sums_at(z) };
        let turned = beam.turned.sums_at(z);
        let offset = std::array::from_fn(|i| tool.sums[i] - turned[i]);
        let mut held = Self { beam, tool, offset, end: Point::default(), redundants: Vec::new() };
        held.end = held.point(beam.length);
        let tail = (beam.supports.scheme == Scheme::ChuckAndCentre).then(|| held.tailstock());
        for spring in tail.into_iter().chain(beam.supports.rests.iter().copied()).chain(follower) {
            let point = held.point(spring.z);
            let row = held.reduce(|other| held.determinate(other, &point));
            let left = held.determinate(&point, &point) + spring.compliance - dot(&row, &row);
            // A rigid support where the beam is already rigidly held carries nothing.
            if left > 10.0 * held.noise(&point) {
                held.redundants.push(Redundant { spring, point, row, pivot: left.sqrt() });
            }
        }
        held
    }

    fn tailstock(&self) -> Spring {
        Spring { kind: SupportKind::Tailstock, z: self.beam.length, compliance: self.beam.supports.tailstock }
    }

    fn point(&self, z: f64) -> Point {
        if z <= self.tool.z {
            return Point { z, sums: self.beam.stock.sums_at(z) };
        }
        let turned = self.beam.turned.sums_at(z);
        Point { z, sums: std::array::from_fn(|i| turned[i] + self.offset[i]) }
    }

    fn noise(&self, at: &Point) -> f64 {
        NOISE * (at.z * at.z * (at.sums[0] + self.beam.supports.tilt) + at.sums[3] + self.beam.supports.headstock)
    }

    /// The deflection at `a` under a unit force at `b`, without the redundant supports.
    fn determinate(&self, a: &Point, b: &Point) -> f64 {
        let Supports { scheme, headstock, tailstock, tilt, .. } = self.beam.supports;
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
        let Supports { scheme, headstock, tailstock, tilt, .. } = self.beam.supports;
        let bent = |p: &Point| {
            let [i0, i1, ..] = if p.z < self.tool.z { p.sums } else { self.tool.sums };
            p.z * i0 - i1
        };
        if scheme != Scheme::Centres {
            return bent(a) + tilt * a.z;
        }
        let (end, u) = (&self.end, a.z / self.end.z);
        bent(a) - u * bent(end)
            + (u * (cantilever(end, end) + tailstock) - cantilever(a, end) - headstock * (1.0 - u)) / end.z
    }

    /// Forward substitution of the determinate deflections at the redundant supports.
    fn reduce(&self, deflection: impl Fn(&Point) -> f64) -> Vec<f64> {
        let mut reduced = Vec::with_capacity(self.redundants.len());
        for redundant in &self.redundants {
            reduced.push((deflection(&redundant.point) - dot(&redundant.row, &reduced)) / redundant.pivot);
        }
        reduced
    }

    pub fn give(&self) -> Give {
        let by_force = self.reduce(|p| self.determinate(p, &self.tool));
        let force = self.determinate(&self.tool, &self.tool) - dot(&by_force, &by_force);
        let carriage = self.beam.supports.carriage;
        if force <= self.noise(&self.tool) {
            return Give { force: carriage, couple: 0.0 };
        }
        let by_couple = self.reduce(|p| self.determinate_couple(p));
        Give { force: force + carriage, couple: self.determinate_couple(&self.tool) - dot(&by_force, &by_couple) }
    }

    /// The deflection of the shaft's axis at each place under a force and a couple at the tool.
    pub fn shape(&self, force: f64, couple: f64, places: impl Iterator<Item = f64>) -> Vec<(f64, f64)> {
        let free = |p: &Point| force * self.determinate(p, &self.tool) + couple * self.determinate_couple(p);
        let by_load = self.reduce(free);
        let deflection = |p: Point| free(&p) - dot(&self.reduce(|other| self.determinate(other, &p)), &by_load);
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
        let mut taken = self.reduce(|p| force * self.determinate(p, &self.tool) + couple * self.determinate_couple(p));
        for (i, redundant) in self.redundants.iter().enumerate().rev() {
            taken[i] /= redundant.pivot;
            for j in 0..i {
                taken[j] -= redundant.row[j] * taken[i];
            }
        }
        let mut reactions: Vec<_> = self.redundants.iter().map(|r| r.spring).zip(taken).collect();
        if self.beam.supports.scheme == Scheme::Centres {
            let moment = force * self.tool.z + couple - reactions.iter().map(|(s, r)| s.z * r).sum::<f64>();
            reactions.push((self.tailstock(), moment / self.beam.length));
        }
        let headstock = Spring { kind: SupportKind::Headstock, z: 0.0, compliance: self.beam.supports.headstock };
        reactions.insert(0, (headstock, force - reactions.iter().map(|r| r.1).sum::<f64>()));
        reactions
    }

    /// ∫1/κGA between two places.
    pub fn shear_flexibility(&self, from: f64, to: f64) -> f64 {
        self.point(to).sums[3] - self.point(from).sums[3]
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
