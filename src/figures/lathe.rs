//! The lathe seen from above: the headstock on the left, the tool at the bottom.

use super::chart::round_up;
use super::font;
use super::palette::Role;
use super::scene::{Anchor, Point, Scene};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Model;
use crate::mechanics::numeric::{extent, interpolate, spaced};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::profile::SectionForm;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::physics::shape::Section;
use crate::mechanics::physics::supports::SupportKind;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Where the shaft lies in a drawing. Diameters have a scale of their own, or a slender shaft would be a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    left: f64,
    per_mm: f64,
    pub axis: f64,
    /// The drawn radius of the thickest section.
    pub radius: f64,
    per_mm_across: f64,
    /// The size of the lettering; lines follow it.
    pub size: f64,
}

impl Layout {
    pub fn new(turning: &Turning, width: f64, axis: f64, radius: f64, size: f64) -> Self {
        let margin = (2.2 * radius + size).min(0.2 * width);
        let thickest = extent(turning.allowance.stock.iter().map(|s| s.diameter)).1;
        Self {
            left: margin,
            per_mm: (width - 2.0 * margin) / turning.length(),
            axis,
            radius,
            per_mm_across: 2.0 * radius / thickest,
            size,
        }
    }

    pub fn x(&self, z: f64) -> f64 {
        self.left + z * self.per_mm
    }

    pub fn z(&self, x: f64) -> f64 {
        (x - self.left) / self.per_mm
    }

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
        let places = spaced(from, to, ((to - from) * self.per_mm / 6.0).ceil().max(1.0) as usize);
        let side = |sign: f64| places.clone().map(|z| (self.x(z), self.axis - rise(z) + sign * radius(z))).collect();
        scene.body([side(-1.0), side(1.0)], role, self.pen());
    }

    pub fn stock(&self, scene: &mut Scene, stock: &Section, to: f64, rise: impl Fn(f64) -> f64 + Copy) {
        self.body(scene, (stock.start, to), Role::Stock, rise, |_| self.half(stock.diameter));
        for side in [-1.0, 1.0].into_iter().filter(|_| stock.bore > 0.0) {
            let wall =
                spaced(stock.start, to, 16).map(|z| (self.x(z), self.axis - rise(z) + side * self.half(stock.bore)));
            scene.dashed(wall, self.pen(), Role::Ink);
        }
    }

    /// The chuck or centres and the steady rests. Centres go where the shaft's ends have gone.
    pub fn holding(&self, scene: &mut Scene, turning: &Turning, rise: impl Fn(f64) -> f64) {
        let (r, pen, length) = (self.radius, self.pen(), turning.length());
        let centre = |scene: &mut Scene, z: f64, out: f64| {
            let (x, y) = (self.x(z), self.axis - rise(z));
            let side = |sign: f64| {
                vec![(x, y), (x + out * 0.7 * r, y + sign * 0.45 * r), (x + out * 1.2 * r, y + sign * 0.45 * r)]
            };
            scene.body([side(-1.0), side(1.0)], Role::Fixture, pen);
            scene.block(
                (x + out * 1.2 * r, self.axis - 1.5 * r),
                (x + out * 2.1 * r, self.axis + 1.5 * r),
                Role::Fixture,
                pen,
            );
        };
        if turning.setup.holding.scheme == Scheme::Centres {
            centre(scene, 0.0, -1.0);
        } else {
            let (x, grip, y) = (self.x(0.0), self.half(turning.allowance.stock[0].diameter), self.axis - rise(0.0));
            scene.block((x - 2.1 * r, self.axis - 1.9 * r), (x - 0.8 * r, self.axis + 1.9 * r), Role::Fixture, pen);
            scene.block((x - 0.8 * r, y - grip), (x, y + grip), Role::Stock, pen);
            for side in [-1.0, 1.0] {
                scene.block((x - 0.8 * r, y + side * grip), (x, y + side * (grip + 0.6 * r)), Role::Fixture, pen);
            }
        }
        if turning.setup.holding.scheme != Scheme::Chuck {
            centre(scene, length, 1.0);
        }
        for rest in &turning.setup.holding.steady_rests {
            for side in [-1.0, 1.0] {
                self.jaw(scene, turning, rest.z, rise(rest.z), side);
            }
        }
    }

    fn jaw(&self, scene: &mut Scene, turning: &Turning, z: f64, rise: f64, side: f64) {
        let stock = turning.allowance.stock.iter().find(|s| z <= s.end).unwrap_or(&turning.allowance.stock[0]);
        let (x, y, r) = (self.x(z), self.axis - rise + side * self.half(stock.diameter), self.radius);
        let edge = |sign: f64| {
            vec![(x, y), (x + sign * 0.3 * r, y + side * 0.35 * r), (x + sign * 0.3 * r, y + side * 0.8 * r)]
        };
        scene.body([edge(-1.0), edge(1.0)], Role::Fixture, self.pen());
    }

    /// Centred text that stays inside the drawing.
    pub fn caption(&self, scene: &mut Scene, at: Point, words: String, role: Role) {
        let half = font::width(&words, self.size, false) / 2.0 + 2.0;
        scene.label((at.0.min(scene.width - half).max(half), at.1), words, self.size, Anchor::Middle, role);
    }
}

/// The largest of 1, 2, 5, 10 … by which `value` can be magnified and stay within `room`.
fn magnification(value: f64, room: f64) -> f64 {
    if value > 1e-9 { round_up(room / value / 2.5) } else { 1.0 }
}

/// The bent axis with the tool at a station.
fn bent_axis(analysis: &Analysis, station: &Station) -> Vec<Point> {
    let places = spaced(0.0, analysis.turning.length(), 80);
    match analysis.turning.cut.model {
        Model::UnderTool => Loads::at(&analysis.cutting, station).shape(places),
        Model::MidspanLoad => places.map(|z| (z, station.force_y * analysis.cutting.place(0, z).give.force)).collect(),
    }
}

/// The pass with the tool at `z`: the shaft bent, the forces, and behind the tool the form that is left.
pub(crate) fn cutting(
    analysis: &Analysis,
    pinned: Option<&Analysis>,
    z: f64,
    (width, height): Point,
    size: f64,
    text: Text,
) -> (Scene, Layout) {
    let Analysis { turning, wanted, .. } = analysis;
    let mut scene = Scene::new(width, height);
    let radius = (0.125 * height).min(0.05 * width);
    let layout = Layout::new(turning, width, 0.52 * height, radius, size);
    let station = analysis.station_at(z);
    let both = || [Some(analysis), pinned].into_iter().flatten();
    // Fixed for the whole pass, so that the picture does not breathe as the tool moves.
    let probes = |a: &'_ Analysis| {
        let stations = a.wanted.stations.iter().step_by(a.wanted.stations.len().div_ceil(8));
        extent(stations.flat_map(|s| bent_axis(a, s)).map(|p| p.1.abs())).1
    };
    let bend = magnification(extent(both().map(probes)).1, 0.15 * height / layout.per_mm_across);
    let thinnest = extent(turning.allowance.cut_sections().map(|i| layout.half(turning.allowance.stock[i].diameter))).0;
    let swell =
        magnification(extent(both().map(|a| a.wanted.form_error())).1 / 2.0, 0.4 * thinnest / layout.per_mm_across);
    let axis = bent_axis(analysis, &station);
    let rise = |z: f64| interpolate(&axis, z) * bend * layout.per_mm_across;
    let turned = |a: &Analysis, form: &SectionForm, z: f64| {
        0.55 * layout.half(a.turning.allowance.stock[form.section].diameter)
            + layout.half(swell * (a.wanted.error_at(form.section, z) - form.least))
    };
    layout.holding(&mut scene, turning, rise);
    for (i, stock) in turning.allowance.stock.iter().enumerate() {
        let form = wanted.sections.iter().find(|form| form.section == i);
        let edge = if form.is_some() { station.z.clamp(stock.start, stock.end) } else { stock.end };
        if edge > stock.start {
            layout.stock(&mut scene, stock, edge, rise);
        }
        if let Some(form) = form.filter(|_| edge < stock.end) {
            layout.body(&mut scene, (edge, stock.end), Role::Turned, rise, |z| turned(analysis, form, z));
        }
    }
    scene.dashed(
        [(layout.x(0.0), layout.axis), (layout.x(turning.length()), layout.axis)],
        0.7 * layout.pen(),
        Role::Faint,
    );
    scene.line(axis.iter().map(|p| (layout.x(p.0), layout.axis - rise(p.0))), 1.5 * layout.pen(), Role::Wanted);
    if let Some(pinned) = pinned {
        let shown = bent_axis(pinned, &pinned.station_at(z)).into_iter().filter(|p| p.0 <= turning.length());
        scene.dashed(
            shown.map(|p| (layout.x(p.0), layout.axis - p.1 * bend * layout.per_mm_across)),
            2.0 * layout.pen(),
            Role::Pinned,
        );
        for form in &pinned.wanted.sections {
            let stock = pinned.turning.allowance.stock[form.section];
            let (from, to) = (stock.start.max(station.z), stock.end.min(turning.length()));
            for side in [-1.0, 1.0].into_iter().filter(|_| from < to) {
                let outline =
                    spaced(from, to, 60).map(|z| (layout.x(z), layout.axis - rise(z) + side * turned(pinned, form, z)));
                scene.line(outline, 1.5 * layout.pen(), Role::Pinned);
            }
        }
    }
    if let Some(rest) = analysis.cutting.beam.follower_at(station.z) {
        layout.jaw(&mut scene, turning, rest.z, rise(rest.z), -1.0);
    }
    let form = wanted.sections.iter().find(|form| form.section == station.section).unwrap_or(wanted.worst());
    tool_and_forces(
        &mut scene,
        &layout,
        analysis,
        &station,
        layout.axis - rise(station.z) + turned(analysis, form, station.z),
        text,
    );
    let times = [("bend", &*text.significant(bend, 2)), ("form", &*text.significant(swell, 2))];
    scene.label((2.0, 0.7 * size), text.with("drawing-magnified", &times), 0.85 * size, Anchor::Start, Role::Faint);
    (scene, layout)
}

fn tool_and_forces(scene: &mut Scene, layout: &Layout, analysis: &Analysis, station: &Station, tip: f64, text: Text) {
    let (x, r, size, height) = (layout.x(station.z), layout.radius, layout.size, scene.height);
    let foot = height - 0.2 * size;
    let edge = |sign: f64| vec![(x, tip), (x + sign * 0.45 * r, tip + 0.6 * r), (x + sign * 0.45 * r, foot)];
    scene.body([edge(-1.0), edge(1.0)], Role::Machine, layout.pen());
    let stations = &analysis.wanted.stations;
    let greatest = extent(stations.iter().step_by(stations.len().div_ceil(100)).map(|s| s.force_y))
        .1
        .max(station.force_y)
        .max(1e-9);
    let side = if x < scene.width / 2.0 { 1.0 } else { -1.0 };
    let base = layout.axis + 1.15 * r;
    let beside = x + side * (0.45 * r + 0.6 * size);
    scene.arrow(
        (beside, base + (foot - base) * station.force_y / greatest),
        (beside, base),
        2.0 * layout.pen(),
        Role::Bad,
    );
    let anchor = if side > 0.0 { Anchor::Start } else { Anchor::End };
    let force = format!("P_y = {}", text.quantity(station.force_y, Unit::Newton));
    scene.label((beside + side * 0.7 * size, foot - 1.8 * size), force, size, anchor, Role::Bad);
    let place = format!("Z = {}, y = {}", text.significant(station.z, 4), text.quantity(station.deflection, Unit::Mm));
    scene.label((beside + side * 0.7 * size, foot - 0.55 * size), place, size, anchor, Role::Ink);
    let reactions = Loads::at(&analysis.cutting, station).reactions;
    for (spring, taken) in &reactions {
        let on_centre = spring.kind == SupportKind::Tailstock
            || (spring.z == 0.0 && analysis.turning.setup.holding.scheme == Scheme::Centres);
        let (x, low) = (layout.x(spring.z), layout.axis - if on_centre { 1.1 } else { 1.65 } * r);
        let high = low - (low - 2.6 * size).max(0.8 * size) * (taken.abs() / greatest).min(1.0).sqrt();
        let (from, to) = if *taken >= 0.0 { (high, low) } else { (low, high) };
        scene.arrow((x, from), (x, to), 2.0 * layout.pen(), Role::Good);
        let symbol = match spring.kind {
            SupportKind::Headstock => "R_A",
            SupportKind::Tailstock => "R_B",
            SupportKind::Rest => "R",
        };
        // A rest's label goes a line lower, clear of the ends' labels.
        let line = if spring.kind == SupportKind::Rest { 3.1 } else { 1.95 };
        if spring.kind != SupportKind::Rest || reactions.len() <= 5 {
            let words = format!(
                "{symbol} = {}",
                text.with_unit(text.fixed(taken * text.shown(Unit::Newton).1, 0), Unit::Newton)
            );
            let aside = if spring.kind == SupportKind::Rest {
                font::width(&words, size, false) / 2.0 + 0.6 * size
            } else {
                0.0
            };
            layout.caption(scene, (x + aside, line * size), words, Role::Good);
        }
    }
}
