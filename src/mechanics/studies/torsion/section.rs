//! The cross-sections of drills and taps, as closed counter-clockwise polygons.

use crate::mechanics::numeric::spaced;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Chords to an arc: areas and moments are then within 10⁻⁴ of the curve's.
const CHORDS: usize = 240;
/// The share of a tap's circumference that its lands take. The paper gives no dimensions, so this is assumed.
pub(super) const LAND_SHARE: f64 = 0.4;

pub(crate) type Contour = Vec<(f64, f64)>;

fn polar(radius: f64, angle: f64) -> (f64, f64) {
    (radius * angle.cos(), radius * angle.sin())
}

fn arc(centre: (f64, f64), radius: f64, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    spaced(from, to, CHORDS).map(move |angle| (centre.0 + radius * angle.cos(), centre.1 + radius * angle.sin()))
}

fn repeated(tooth: &Contour, teeth: usize) -> Contour {
    let turned = |i: usize| {
        let (sin, cos) = (TAU * i as f64 / teeth as f64).sin_cos();
        tooth.iter().map(move |(x, y)| (x * cos - y * sin, x * sin + y * cos))
    };
    (0..teeth).flat_map(turned).collect()
}

pub(super) fn drill(diameter: f64, web: f64) -> Contour {
    let land = arc((0.0, 0.0), diameter / 2.0, 0.0, (-web / diameter).acos());
    let flute = arc((-(diameter + web) / 4.0, 0.0), (diameter - web) / 4.0, 0.0, -PI);
    repeated(&land.chain(flute).collect(), 2)
}

/// A tap inside its thread: a land relieved along an Archimedean spiral, then a flute of two arcs that meet on the
/// core, then a straight radial face.
pub(super) fn tap(flutes: usize, diameter: f64, core: f64, relief: f64) -> Contour {
    let (radius, core, pitch) = (diameter / 2.0, core / 2.0, TAU / flutes as f64);
    let land = |angle: f64| polar((radius * (1.0 - relief.to_radians().tan() * angle)).max(core), angle);
    let mut tooth: Contour = spaced(0.0, LAND_SHARE * pitch, CHORDS).map(land).collect();
    let heel = land(LAND_SHARE * pitch);
    let small = (0.3 * (radius - core)).min(0.4 * core);
    let bottom_angle = pitch - (small / (core + small)).asin();
    let (bottom, out) = (polar(core, bottom_angle), polar(1.0, bottom_angle));
    let back = (out.1, -out.0);
    let chord = (heel.0 - bottom.0, heel.1 - bottom.1);
    let half_sweep = (chord.0 * out.0 + chord.1 * out.1).atan2(chord.0 * back.0 + chord.1 * back.1);
    tooth.extend(spaced(1.0, 0.0, CHORDS).map(|share| {
        let (sin, cos) = (share * half_sweep).sin_cos();
        let length = chord.0.hypot(chord.1) * if half_sweep.abs() < 1e-9 { share } else { sin / half_sweep.sin() };
        (bottom.0 + length * (cos * back.0 + sin * out.0), bottom.1 + length * (cos * back.1 + sin * out.1))
    }));
    tooth.extend(arc(polar(core + small, bottom_angle), small, bottom_angle + PI, pitch + FRAC_PI_2));
    repeated(&tooth, flutes)
}

pub(crate) fn edges(contour: &Contour) -> impl Iterator<Item = ((f64, f64), (f64, f64))> {
    contour.iter().copied().zip(contour.iter().copied().cycle().skip(1))
}

/// The area and the polar moment about the axis, by Green's theorem.
pub(super) fn area_and_polar_moment(contour: &Contour) -> (f64, f64) {
    edges(contour).fold((0.0, 0.0), |(area, moment), ((x0, y0), (x1, y1))| {
        let cross = x0 * y1 - x1 * y0;
        (area + cross / 2.0, moment + cross * (x0 * x0 + x0 * x1 + x1 * x1 + y0 * y0 + y0 * y1 + y1 * y1) / 12.0)
    })
}
