//! Still drawings: a plan's zones, the mode shapes, and a drill's section.

use super::font;
use super::lathe::Layout;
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

/// A dimension line, with the first of `words` that fits above it.
fn dimension(scene: &mut Scene, layout: &Layout, (from, to): (f64, f64), y: f64, words: &[String]) {
    let (a, b, size) = (layout.x(from), layout.x(to), layout.size);
    for x in [a, b] {
        scene.line(
            [(x, y - 0.4 * size), (x, y + 0.4 * size)],
            0.7 * layout.pen(),
            Role::Ink,
        );
        scene.arrow(((a + b) / 2.0, y), (x, y), 0.6 * layout.pen(), Role::Ink);
    }
    if let Some(words) = words
        .iter()
        .find(|words| font::width(words, size, false) + 0.3 * size < b - a)
    {
        scene.label(
            ((a + b) / 2.0, y - 0.75 * size),
            words,
            size,
            Anchor::Middle,
            Role::Ink,
        );
    }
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
    let layout = Layout::new(
        turning,
        width,
        height / 2.0,
        ((height / 2.0 - 3.6 * size) / 1.5).min(0.045 * width),
        size,
    );
    let number = |value: f64| text.significant(value, 5);
    layout.holding(&mut scene, turning, |_| 0.0);
    for (stock, turned) in turning
        .allowance
        .stock
        .iter()
        .zip(turning.allowance.turned.iter())
    {
        layout.stock(&mut scene, stock, stock.end, |_| 0.0);
        let mut sizes = format!("Ø{}", number(stock.diameter));
        if turned.diameter < stock.diameter {
            layout.body(
                &mut scene,
                (stock.start, stock.end),
                Role::Turned,
                |_| 0.0,
                |_| layout.half(turned.diameter),
            );
            sizes += &format!(" → Ø{}", number(turned.diameter));
        }
        let words = [
            format!("{sizes} × {}", number(stock.length())),
            number(stock.length()),
        ];
        dimension(
            &mut scene,
            &layout,
            (stock.start, stock.end),
            3.3 * size,
            &words,
        );
    }
    if turning.allowance.stock.len() > 1 {
        dimension(
            &mut scene,
            &layout,
            (0.0, turning.length()),
            1.5 * size,
            &[number(turning.length())],
        );
    }
    let zones: Vec<&[Move]> = finishing
        .moves
        .chunk_by(|a, b| a.section == b.section && a.has_setting_of(b))
        .collect();
    let (y, mut written) = (height - 2.1 * size, f64::INFINITY);
    let mut edge = |scene: &mut Scene, z: f64| {
        let room = font::width(&number(z), size, false) + 0.5 * size;
        if written - layout.x(z) > room {
            scene.dashed(
                [(layout.x(z), layout.axis - layout.radius), (layout.x(z), y)],
                0.7 * layout.pen(),
                Role::Ink,
            );
            scene.label(
                (layout.x(z), y + 1.2 * size),
                number(z),
                size,
                Anchor::Middle,
                Role::Ink,
            );
            written = layout.x(z);
        }
    };
    for zone in &zones {
        let (first, last) = (zone[0], zone[zone.len() - 1]);
        edge(&mut scene, first.from);
        edge(&mut scene, last.to);
        if zones.len() <= 12 {
            let feed = text.significant(first.feed, 4);
            let words = [
                format!("S {feed}; n {}", number(first.rpm)),
                format!("S {feed}"),
                feed,
            ];
            dimension(&mut scene, &layout, (last.to, first.from), y, &words);
        }
    }
    scene.label(
        (layout.x(0.0) - 1.2 * size, y + 1.2 * size),
        "Z",
        size,
        Anchor::End,
        Role::Ink,
    );
    scene
}

pub(crate) fn mode_shapes(
    turning: &Turning,
    modes: &Modes,
    (width, height): Point,
    size: f64,
    text: Text,
) -> (Scene, Layout) {
    let mut scene = Scene::new(width, height);
    let layout = Layout::new(
        turning,
        width,
        (height + 1.5 * size) / 2.0,
        (0.11 * height).min(0.04 * width),
        size,
    );
    layout.holding(&mut scene, turning, |_| 0.0);
    turning
        .allowance
        .stock
        .iter()
        .for_each(|stock| layout.stock(&mut scene, stock, stock.end, |_| 0.0));
    let mut pen = layout.x(0.0);
    for (i, mode) in modes.modes.iter().take(MODES_SHOWN - 1).enumerate() {
        let swing = (height - layout.axis - 0.3 * size)
            / extent(mode.shape.iter().map(|p| p.1.abs())).1.max(1e-30);
        let curve = mode
            .shape
            .iter()
            .map(|(z, value)| (layout.x(*z), layout.axis - swing * value));
        let words = format!(
            "{} f_{} = {}",
            ["━━", "╍╍", "──"][i],
            i + 1,
            text.quantity(mode.hertz, Unit::Hz)
        );
        match i {
            1 => scene.dashed(curve, 2.0 * layout.pen(), SERIES[i]),
            _ => scene.line(
                curve,
                if i == 0 { 3.0 } else { 1.2 } * layout.pen(),
                SERIES[i],
            ),
        }
        let room = font::width(&words, size, false) + 2.0 * size;
        scene.label((pen, 0.8 * size), words, size, Anchor::Start, SERIES[i]);
        pen += room;
    }
    (scene, layout)
}

/// The section, hatched, inside the circle of the tool's diameter.
pub(crate) fn section(result: &Torsion, side: f64, size: f64, text: Text) -> Scene {
    let mut scene = Scene::new(side, side);
    let radius = result.input.diameter / 2.0;
    let (middle, scale) = (side / 2.0, (side / 2.0 - 1.6 * size) / radius);
    let on_page = |(x, y): Point| (middle + scale * x, middle - scale * y);
    for r in [radius, result.input.web / 2.0] {
        scene.dashed(
            spaced(0.0, std::f64::consts::TAU, 90).map(|a| on_page((r * a.cos(), r * a.sin()))),
            size / 16.0,
            Role::Faint,
        );
    }
    let half = std::f64::consts::FRAC_1_SQRT_2;
    let tilted: Vec<Point> = result
        .contour
        .iter()
        .map(|(x, y)| (half * (x + y), half * (y - x)))
        .collect();
    for level in spaced(-radius, radius, 36) {
        for ends in crossings(&tilted, level).chunks_exact(2) {
            scene.line(
                ends.iter()
                    .map(|u| on_page((half * (u - level), half * (u + level)))),
                size / 14.0,
                Role::Wanted,
            );
        }
    }
    let contour = result
        .contour
        .iter()
        .step_by(4)
        .chain(result.contour.first());
    scene.line(contour.copied().map(on_page), size / 7.0, Role::Ink);
    let sizes = format!(
        "Ø{}; d = {}",
        text.exact(result.input.diameter),
        text.exact(result.input.web)
    );
    scene.label(
        (middle, side - 0.7 * size),
        sizes,
        size,
        Anchor::Middle,
        Role::Ink,
    );
    scene
}
