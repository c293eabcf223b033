//! Still drawings: a plan's zones, the mode shapes, and a drill's section.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::callouts::{self, Callout};
use super::font;
use super::lathe::Placement;
use super::palette::{Role, SERIES};
use super::scene::{Anchor, Point, Scene};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, spaced};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::modes::Modes;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::torsion::saint_venant::crossings;
use crate::mechanics::studies::vibration::MODES_SHOWN;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// With more zones than this, only their edges are marked.
const MOST_ZONES_NAMED: usize = 12;

/// A dimension line, with the first of `words` that fits above it.
fn dimension(
    scene: &mut Scene,
    layout: &Placement,
    (from, to): (f64, f64),
    y: f64,
    words: &[String],
) {
    let left = layout.x(from);
    let right = layout.x(to);
    let middle = (left + right) / 2.0;
    let size = layout.size;
    for x in [left, right] {
        let tick = [(x, y - 0.4 * size), (x, y + 0.4 * size)];
        scene.line(tick, 0.7 * layout.pen(), Role::Ink);
        scene.arrow((middle, y), (x, y), 0.6 * layout.pen(), Role::Ink);
    }
    let fitting = words
        .iter()
        .find(|words| font::width(words, size, false) + 0.3 * size < right - left);
    if let Some(words) = fitting {
        let at = (middle, y - 0.75 * size);
        scene.label(at, words, size, Anchor::Middle, Role::Ink);
    }
}

fn diameter(mm: f64, text: Text) -> String {
    text.figure(mm, Unit::Mm, 5)
}

/// The stock with its sizes above, and the zones of the finishing pass below.
pub(crate) fn zones(
    turning: &Turning,
    finishing: &Run,
    (width, height): Point,
    size: f64,
    text: Text,
) -> Scene {
    let mut scene = Scene::new(width, height);
    let radius = ((height / 2.0 - 4.4 * size) / 1.5).min(0.045 * width);
    let layout = Placement::new(turning, width, height / 2.0 + 0.8 * size, radius, size);
    layout.holding(&mut scene, turning, &[], |_| 0.0);
    draw_sized_stock(&mut scene, &layout, turning, text);
    draw_rests(&mut scene, &layout, turning, finishing, text);
    draw_zones(&mut scene, &layout, finishing, height - 2.1 * size, text);
    scene
}

fn draw_sized_stock(scene: &mut Scene, layout: &Placement, turning: &Turning, text: Text) {
    let allowance = &turning.allowance;
    let mut diameters = Vec::new();
    for (stock, turned) in allowance.stock.iter().zip(allowance.turned.iter()) {
        let ends = (stock.start, stock.end);
        layout.stock(scene, stock, stock.end, |_| 0.0);
        let finished = format!("Ø{}", diameter(turned.diameter, text));
        let mut words = finished.clone();
        let radius = layout.half(turned.diameter);
        if turned.diameter < stock.diameter {
            layout.body(scene, ends, Role::Turned, |_| 0.0, |_| radius);
            layout.bore(scene, stock, stock.end, |_| 0.0);
            words = format!("Ø{} → {finished}", diameter(stock.diameter, text));
        }
        let points_at = (
            layout.x((stock.start + stock.end) / 2.0),
            layout.axis - radius,
        );
        diameters.push(Callout {
            points_at,
            lines: vec![words],
            short: finished,
        });
        dimension(
            scene,
            layout,
            ends,
            3.1 * layout.size,
            &[text.position(stock.length())],
        );
    }
    callouts::draw(scene, diameters, 4.9 * layout.size, layout.size);
    if allowance.stock.len() > 1 {
        let length = turning.length();
        let words = [text.position(length)];
        dimension(scene, layout, (0.0, length), 1.5 * layout.size, &words);
    }
}

/// Each rest as two jaws, with its name on the shaft beside them. A steady rest that is moved stands
/// at both its places, and a follower in the middle of the cut.
fn draw_rests(
    scene: &mut Scene,
    layout: &Placement,
    turning: &Turning,
    finishing: &Run,
    text: Text,
) {
    let mut draw = |z: f64, words: String, is_on_the_right: bool| {
        let (x, jaw) = (layout.x(z), 0.55 * layout.size);
        let stock = &turning.allowance.stock;
        let seat = stock.iter().find(|section| section.contains(z));
        let radius = seat.map_or(layout.radius, |seat| layout.half(seat.diameter));
        for side in [-1.0, 1.0] {
            let y = layout.axis + side * radius;
            let edge = |sign: f64| vec![(x, y), (x + sign * jaw, y + side * jaw)];
            scene.body([edge(-1.0), edge(1.0)], Role::Ink, layout.pen());
        }
        let across = [(x, layout.axis - radius), (x, layout.axis + radius)];
        scene.dashed(across, 0.7 * layout.pen(), Role::Ink);
        let (x, anchor) = if is_on_the_right {
            (x + jaw, Anchor::Start)
        } else {
            (x - jaw, Anchor::End)
        };
        scene.label(
            (x, layout.axis),
            words,
            0.9 * layout.size,
            anchor,
            Role::Ink,
        );
    };
    let steady_words = |key: &str, z: f64| text.with(key, &[("z", &text.position(z))]);
    for places in finishing.pass.rests.iter().flatten() {
        let words = steady_words("drawing-steady-rest", places.first);
        let Some(moved) = places.moved else {
            draw(places.first, words, places.first < turning.length() / 2.0);
            continue;
        };
        draw(places.first, words, false);
        draw(moved.to, steady_words("drawing-moved-rest", moved.to), true);
    }
    if turning.system.holding.follower_rest.is_some() {
        let (entry, exit) = finishing.pass.ends();
        draw(
            (entry + exit) / 2.0,
            text.get("drawing-follower-rest"),
            true,
        );
    }
}

/// Each zone's feed and rpm on a line at `y`, and the Z of its edges under that.
fn draw_zones(scene: &mut Scene, layout: &Placement, finishing: &Run, y: f64, text: Text) {
    let size = layout.size;
    let label_y = y + 1.2 * size;
    let zones: Vec<&[Move]> = finishing
        .moves
        .chunk_by(|a, b| a.section == b.section && a.has_setting_of(b))
        .collect();
    // The edges come from right to left. One whose label would touch the last is left out.
    let mut last_label_x = f64::INFINITY;
    for zone in &zones {
        let first = zone[0];
        let last = zone[zone.len() - 1];
        for z in [first.from, last.to] {
            let x = layout.x(z);
            let label = text.position(z);
            if last_label_x - x > font::width(&label, size, false) + 0.5 * size {
                let edge = [(x, layout.axis - layout.radius), (x, y)];
                scene.dashed(edge, 0.7 * layout.pen(), Role::Ink);
                scene.label((x, label_y), label, size, Anchor::Middle, Role::Ink);
                last_label_x = x;
            }
        }
        if zones.len() <= MOST_ZONES_NAMED {
            let feed = text.figure(first.feed, Unit::Feed, 4);
            let rpm = text.significant(first.rpm, 5);
            let words = [format!("S {feed}; n {rpm}"), format!("S {feed}"), feed];
            dimension(scene, layout, (last.to, first.from), y, &words);
        }
    }
    let at = (layout.x(0.0) - 1.2 * size, label_y);
    scene.label(at, "Z", size, Anchor::End, Role::Ink);
}

/// How one mode is drawn, so that the modes differ in grey too.
struct Stroke {
    /// Stands for the line in the legend.
    sample: &'static str,
    /// In pen widths.
    thickness: f64,
    dashed: bool,
}

const MODE_STROKES: [Stroke; MODES_SHOWN - 1] = [
    Stroke {
        sample: "━━",
        thickness: 3.0,
        dashed: false,
    },
    Stroke {
        sample: "╍╍",
        thickness: 2.0,
        dashed: true,
    },
    Stroke {
        sample: "──",
        thickness: 1.2,
        dashed: false,
    },
];

pub(crate) fn mode_shapes(
    turning: &Turning,
    modes: &Modes,
    (width, height): Point,
    size: f64,
    text: Text,
) -> (Scene, Placement) {
    let mut scene = Scene::new(width, height);
    let axis = (height + 1.5 * size) / 2.0;
    let radius = (0.11 * height).min(0.04 * width);
    let layout = Placement::new(turning, width, axis, radius, size);
    layout.holding_at_rest(&mut scene, turning);
    for stock in turning.allowance.stock.iter() {
        layout.stock(&mut scene, stock, stock.end, |_| 0.0);
    }

    let mut legend_x = layout.x(0.0);
    for (index, (mode, stroke)) in modes.modes.iter().zip(MODE_STROKES).enumerate() {
        let role = SERIES[index];
        let (_, peak) = extent(mode.shape.iter().map(|(_, value)| value.abs()));
        let swing = (height - layout.axis - 0.3 * size) / peak.max(1e-30);
        let curve = mode
            .shape
            .iter()
            .map(|(z, value)| (layout.x(*z), layout.axis - swing * value));
        if stroke.dashed {
            scene.dashed(curve, stroke.thickness * layout.pen(), role);
        } else {
            scene.line(curve, stroke.thickness * layout.pen(), role);
        }

        let hertz = text.quantity(mode.hertz, Unit::Hz);
        let words = format!("{} f_{} = {hertz}", stroke.sample, index + 1);
        let room = font::width(&words, size, false) + 2.0 * size;
        scene.label((legend_x, 0.8 * size), words, size, Anchor::Start, role);
        legend_x += room;
    }
    (scene, layout)
}

/// The section, hatched, inside the circle of the tool's diameter.
pub(crate) fn section(result: &Torsion, side: f64, size: f64, text: Text) -> Scene {
    let mut scene = Scene::new(side, side);
    let radius = result.input.diameter / 2.0;
    let middle = side / 2.0;
    let scale = (middle - 1.6 * size) / radius;
    let on_page = |(x, y): Point| (middle + scale * x, middle - scale * y);

    for circle_radius in [radius, result.input.web / 2.0] {
        scene.dashed(circle(circle_radius).map(on_page), size / 16.0, Role::Faint);
    }
    for line in hatching(&result.contour, radius) {
        scene.line(line.map(on_page), size / 14.0, Role::Wanted);
    }
    let contour = result
        .contour
        .iter()
        .step_by(4)
        .chain(result.contour.first());
    scene.line(contour.copied().map(on_page), size / 7.0, Role::Ink);

    let diameter = text.length(result.input.diameter);
    let web = text.length(result.input.web);
    let sizes = format!("Ø{diameter}; d = {web}");
    let at = (middle, side - 0.7 * size);
    scene.label(at, sizes, size, Anchor::Middle, Role::Ink);
    scene
}

fn circle(radius: f64) -> impl Iterator<Item = Point> {
    spaced(0.0, TAU, 90).map(move |angle| (radius * angle.cos(), radius * angle.sin()))
}

/// Lines at 45° across a contour: it is turned by 45°, cut at even levels, and turned back.
fn hatching(contour: &[Point], radius: f64) -> Vec<[Point; 2]> {
    let cos_45 = FRAC_1_SQRT_2;
    let tilted: Vec<Point> = contour
        .iter()
        .map(|&(x, y)| (cos_45 * (x + y), cos_45 * (y - x)))
        .collect();
    let mut lines = Vec::new();
    for level in spaced(-radius, radius, 36) {
        for ends in crossings(&tilted, level).chunks_exact(2) {
            lines.push([ends[0], ends[1]].map(|x| (cos_45 * (x - level), cos_45 * (x + level))));
        }
    }
    lines
}
