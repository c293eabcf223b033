//! Where the shaft lies in a drawing, and its body.

use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Point, Scene};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, spaced};
use crate::mechanics::physics::shape::Section;

/// The headstock and the tailstock each take this many of the fixtures' units.
const FIXTURE_LENGTH: f64 = 4.2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    /// The x of Z = 0.
    left: f64,
    per_mm: f64,
    /// The y of the lathe's axis.
    pub axis: f64,
    /// The drawn radius of the thickest section.
    pub radius: f64,
    pub(super) per_mm_across: f64,
    /// What the fixtures are measured in. A real chuck would dwarf the shaft.
    pub(super) unit: f64,
    /// The size of the lettering; lines follow it.
    pub size: f64,
}

impl Placement {
    /// For a sketch with dimensions, whose diameters have a scale of their own.
    pub fn new(turning: &Turning, width: f64, axis: f64, radius: f64, size: f64) -> Self {
        let margin = (2.2 * radius + size).min(0.2 * width);
        Self {
            left: margin,
            per_mm: (width - 2.0 * margin) / turning.length(),
            axis,
            radius,
            per_mm_across: 2.0 * radius / thickest(turning),
            unit: margin / FIXTURE_LENGTH,
            size,
        }
    }

    /// With one scale along and across, as large as the room allows.
    pub fn to_scale(turning: &Turning, (width, height): Point, size: f64) -> Self {
        let unit = (0.11 * height).min(0.022 * width);
        let room = width - 2.0 * FIXTURE_LENGTH * unit;
        let per_mm = (room / turning.length()).min(0.36 * height / thickest(turning));
        Self {
            left: (width - per_mm * turning.length()) / 2.0,
            per_mm,
            axis: 0.53 * height,
            radius: per_mm * thickest(turning) / 2.0,
            per_mm_across: per_mm,
            unit,
            size,
        }
    }

    pub fn x(&self, z: f64) -> f64 {
        self.left + z * self.per_mm
    }

    pub fn z(&self, x: f64) -> f64 {
        (x - self.left) / self.per_mm
    }

    /// The drawn radius of a diameter.
    pub fn half(&self, diameter: f64) -> f64 {
        diameter / 2.0 * self.per_mm_across
    }

    pub fn pen(&self) -> f64 {
        self.size / 12.0
    }

    /// A stretch of the shaft, from the rise of its axis and its drawn radius at each Z.
    pub fn body(
        &self,
        scene: &mut Scene,
        (from, to): (f64, f64),
        role: Role,
        rise: impl Fn(f64) -> f64,
        radius: impl Fn(f64) -> f64,
    ) {
        let intervals = ((to - from) * self.per_mm / 6.0).ceil().max(1.0) as usize;
        let places = spaced(from, to, intervals);
        let side = |sign: f64| {
            places
                .clone()
                .map(|z| (self.x(z), self.axis - rise(z) + sign * radius(z)))
                .collect()
        };
        scene.body([side(-1.0), side(1.0)], role, self.pen());
    }

    /// A section as it is before the cut, from its start up to `to`, with its bore dashed.
    pub fn stock(
        &self,
        scene: &mut Scene,
        stock: &Section,
        to: f64,
        rise: impl Fn(f64) -> f64 + Copy,
    ) {
        self.body(scene, (stock.start, to), Role::Stock, rise, |_| {
            self.half(stock.diameter)
        });
        self.bore(scene, stock, to, rise);
    }

    /// The dashed walls of a section's bore, if it has one, from its start up to `to`.
    pub fn bore(&self, scene: &mut Scene, stock: &Section, to: f64, rise: impl Fn(f64) -> f64) {
        if stock.bore > 0.0 {
            let radius = self.half(stock.bore);
            for side in [-1.0, 1.0] {
                let wall = spaced(stock.start, to, 16)
                    .map(|z| (self.x(z), self.axis - rise(z) + side * radius));
                scene.dashed(wall, self.pen(), Role::Ink);
            }
        }
    }

    /// Centred text that stays inside the drawing.
    pub fn caption(&self, scene: &mut Scene, at: Point, words: String, role: Role) {
        let (x, y) = at;
        let half = font::width(&words, self.size, false) / 2.0 + 2.0;
        let x = x.min(scene.width - half).max(half);
        scene.label((x, y), words, self.size, Anchor::Middle, role);
    }
}

pub(super) fn thickest(turning: &Turning) -> f64 {
    let (_, thickest) = extent(turning.allowance.stock.iter().map(|stock| stock.diameter));
    thickest
}
