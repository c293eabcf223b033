//! The cross-sections of drills and taps, as closed counter-clockwise polygons.

use crate::mechanics::numeric::spaced;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Chords to an arc: areas and moments are then within 10⁻⁴ of the curve's.
const CHORDS: usize = 240;
/// The share of a tap's circumference that its lands take. The paper gives no dimensions, so this
/// is assumed.
pub(super) const LAND_SHARE: f64 = 0.4;

pub(crate) type Contour = Vec<(f64, f64)>;

fn polar(radius: f64, angle: f64) -> (f64, f64) {
    (radius * angle.cos(), radius * angle.sin())
}

fn arc(centre: (f64, f64), radius: f64, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let (x, y) = centre;
    spaced(from, to, CHORDS).map(move |angle| (x + radius * angle.cos(), y + radius * angle.sin()))
}

fn repeated(tooth: &Contour, teeth: usize) -> Contour {
    let mut contour = Contour::with_capacity(teeth * tooth.len());
    for i in 0..teeth {
        let (sin, cos) = (TAU * i as f64 / teeth as f64).sin_cos();
        for &(x, y) in tooth {
            contour.push((x * cos - y * sin, x * sin + y * cos));
        }
    }
    contour
}

pub(super) fn drill(diameter: f64, web: f64) -> Contour {
    let land = arc((0.0, 0.0), diameter / 2.0, 0.0, (-web / diameter).acos());
    let flute = arc(
        (-(diameter + web) / 4.0, 0.0),
        (diameter - web) / 4.0,
        0.0,
        -PI,
    );
    let tooth: Contour = land.chain(flute).collect();
    repeated(&tooth, 2)
}

/// A tap inside its thread: a land relieved along an Archimedean spiral, then a flute of two arcs
/// that meet on the core, then a straight radial face.
pub(super) fn tap(flutes: usize, diameter: f64, core: f64, relief: f64) -> Contour {
    let radius = diameter / 2.0;
    let core_radius = core / 2.0;
    let pitch = TAU / flutes as f64;

    let fall = relief.to_radians().tan();
    let land = |angle: f64| polar((radius * (1.0 - fall * angle)).max(core_radius), angle);
    let mut tooth: Contour = spaced(0.0, LAND_SHARE * pitch, CHORDS).map(land).collect();
    let heel = land(LAND_SHARE * pitch);

    let fillet_radius = (0.3 * (radius - core_radius)).min(0.4 * core_radius);
    let bottom_angle = pitch - (fillet_radius / (core_radius + fillet_radius)).asin();
    let fillet_centre = polar(core_radius + fillet_radius, bottom_angle);
    tooth.extend(flute_back(heel, core_radius, bottom_angle));
    tooth.extend(arc(
        fillet_centre,
        fillet_radius,
        bottom_angle + PI,
        pitch + FRAC_PI_2,
    ));
    repeated(&tooth, flutes)
}

/// The arc from a land's heel that touches the core at `bottom_angle`. It is drawn by its chords
/// from that point, since it may be a straight line, with no centre.
fn flute_back(heel: (f64, f64), core_radius: f64, bottom_angle: f64) -> Contour {
    let (heel_x, heel_y) = heel;
    let (bottom_x, bottom_y) = polar(core_radius, bottom_angle);
    // Unit vectors at the bottom: out from the axis, and back along the core.
    let (out_x, out_y) = polar(1.0, bottom_angle);
    let back_x = out_y;
    let back_y = -out_x;
    let chord_x = heel_x - bottom_x;
    let chord_y = heel_y - bottom_y;
    let chord = chord_x.hypot(chord_y);
    let half_sweep = (chord_x * out_x + chord_y * out_y).atan2(chord_x * back_x + chord_y * back_y);
    let is_straight = half_sweep.abs() < 1e-9;

    let mut points = Contour::with_capacity(CHORDS + 1);
    for share in spaced(1.0, 0.0, CHORDS) {
        let (sin, cos) = (share * half_sweep).sin_cos();
        let chord_share = if is_straight {
            share
        } else {
            sin / half_sweep.sin()
        };
        let length = chord * chord_share;
        let x = bottom_x + length * (cos * back_x + sin * out_x);
        let y = bottom_y + length * (cos * back_y + sin * out_y);
        points.push((x, y));
    }
    points
}

pub(crate) fn edges(contour: &Contour) -> impl Iterator<Item = ((f64, f64), (f64, f64))> {
    let starts = contour.iter().copied();
    let ends = contour.iter().copied().cycle().skip(1);
    starts.zip(ends)
}

/// The area and the polar moment about the axis, by Green's theorem.
pub(super) fn area_and_polar_moment(contour: &Contour) -> (f64, f64) {
    let mut area = 0.0;
    let mut moment = 0.0;
    for ((x0, y0), (x1, y1)) in edges(contour) {
        let cross = x0 * y1 - x1 * y0;
        area += cross / 2.0;
        moment += cross * (x0 * x0 + x0 * x1 + x1 * x1 + y0 * y0 + y0 * y1 + y1 * y1) / 12.0;
    }
    (area, moment)
}
