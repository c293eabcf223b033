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

/// Where the shaft lies in a drawing. Diameters have a scale of their own, or a slender shaft would
/// be a line.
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
        let thickest = greatest(turning.allowance.stock.iter().map(|stock| stock.diameter));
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
        if stock.bore > 0.0 {
            let radius = self.half(stock.bore);
            for side in [-1.0, 1.0] {
                let wall = spaced(stock.start, to, 16)
                    .map(|z| (self.x(z), self.axis - rise(z) + side * radius));
                scene.dashed(wall, self.pen(), Role::Ink);
            }
        }
    }

    /// The chuck or centres and the steady rests. Centres go where the shaft's ends have gone.
    pub fn holding(&self, scene: &mut Scene, turning: &Turning, rise: impl Fn(f64) -> f64) {
        let holding = &turning.setup.holding;
        if holding.scheme == Scheme::Centres {
            self.centre(scene, 0.0, rise(0.0), -1.0);
        } else {
            self.chuck(scene, turning.allowance.stock[0].diameter, rise(0.0));
        }
        if holding.scheme != Scheme::Chuck {
            let length = turning.length();
            self.centre(scene, length, rise(length), 1.0);
        }
        for rest in &holding.steady_rests {
            for side in [-1.0, 1.0] {
                self.jaw(scene, turning, rest.z, rise(rest.z), side);
            }
        }
    }

    /// `outward` is −1 at the headstock and 1 at the tailstock.
    fn centre(&self, scene: &mut Scene, z: f64, rise: f64, outward: f64) {
        let r = self.radius;
        let x = self.x(z);
        let y = self.axis - rise;
        let shoulder = x + outward * 0.7 * r;
        let face = x + outward * 1.2 * r;
        let back = x + outward * 2.1 * r;
        let side = |sign: f64| {
            vec![
                (x, y),
                (shoulder, y + sign * 0.45 * r),
                (face, y + sign * 0.45 * r),
            ]
        };
        scene.body([side(-1.0), side(1.0)], Role::Fixture, self.pen());
        scene.block(
            (face, self.axis - 1.5 * r),
            (back, self.axis + 1.5 * r),
            Role::Fixture,
            self.pen(),
        );
    }

    fn chuck(&self, scene: &mut Scene, diameter: f64, rise: f64) {
        let r = self.radius;
        let pen = self.pen();
        let x = self.x(0.0);
        let y = self.axis - rise;
        let grip = self.half(diameter);
        let face = x - 0.8 * r;
        let back = x - 2.1 * r;
        scene.block(
            (back, self.axis - 1.9 * r),
            (face, self.axis + 1.9 * r),
            Role::Fixture,
            pen,
        );
        scene.block((face, y - grip), (x, y + grip), Role::Stock, pen);
        for side in [-1.0, 1.0] {
            scene.block(
                (face, y + side * grip),
                (x, y + side * (grip + 0.6 * r)),
                Role::Fixture,
                pen,
            );
        }
    }

    fn jaw(&self, scene: &mut Scene, turning: &Turning, z: f64, rise: f64, side: f64) {
        let sections = &turning.allowance.stock;
        let stock = sections
            .iter()
            .find(|section| z <= section.end)
            .unwrap_or(&sections[0]);
        let r = self.radius;
        let x = self.x(z);
        let y = self.axis - rise + side * self.half(stock.diameter);
        let edge = |sign: f64| {
            let flank = x + sign * 0.3 * r;
            vec![
                (x, y),
                (flank, y + side * 0.35 * r),
                (flank, y + side * 0.8 * r),
            ]
        };
        scene.body([edge(-1.0), edge(1.0)], Role::Fixture, self.pen());
    }

    /// Centred text that stays inside the drawing.
    pub fn caption(&self, scene: &mut Scene, at: Point, words: String, role: Role) {
        let (x, y) = at;
        let half = font::width(&words, self.size, false) / 2.0 + 2.0;
        let x = x.min(scene.width - half).max(half);
        scene.label((x, y), words, self.size, Anchor::Middle, role);
    }
}

fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    let (_, high) = extent(values);
    high
}

/// The largest of 1, 2, 5, 10 … by which `value` can be magnified and stay within `room`.
fn magnification(value: f64, room: f64) -> f64 {
    if value > 1e-9 {
        round_up(room / value / 2.5)
    } else {
        1.0
    }
}

/// The bent axis with the tool at a station.
fn bent_axis(analysis: &Analysis, station: &Station) -> Vec<Point> {
    let places = spaced(0.0, analysis.turning.length(), 80);
    match analysis.turning.cut.model {
        Model::UnderTool => Loads::at(&analysis.cutting, station).shape(places),
        Model::MidspanLoad => places
            .map(|z| (z, station.force_y * analysis.cutting.place(0, z).give.force))
            .collect(),
    }
}

/// How far the axis bends during a pass, judged from a few of its stations.
fn greatest_bend(analysis: &Analysis) -> f64 {
    let stations = &analysis.wanted.stations;
    let probes = stations.iter().step_by(stations.len().div_ceil(8));
    let points = probes.flat_map(|station| bent_axis(analysis, station));
    greatest(points.map(|(_, deflection)| deflection.abs()))
}

/// Fixed for the whole pass, so that the picture does not breathe as the tool moves.
struct Magnified {
    bend: f64,
    form: f64,
}

impl Magnified {
    fn new(analysis: &Analysis, pinned: Option<&Analysis>, layout: &Layout, height: f64) -> Self {
        let mut bend = greatest_bend(analysis);
        let mut form_error = analysis.wanted.form_error();
        if let Some(pinned) = pinned {
            bend = bend.max(greatest_bend(pinned));
            form_error = form_error.max(pinned.wanted.form_error());
        }
        let allowance = &analysis.turning.allowance;
        let radii = allowance
            .cut_sections()
            .map(|section| layout.half(allowance.stock[section].diameter));
        let (thinnest, _) = extent(radii);
        Self {
            bend: magnification(bend, 0.15 * height / layout.per_mm_across),
            form: magnification(form_error / 2.0, 0.4 * thinnest / layout.per_mm_across),
        }
    }
}

/// The pass with the tool at `z`: the shaft bent, the forces, and behind the tool the form that is
/// left.
pub(crate) fn cutting(
    analysis: &Analysis,
    pinned: Option<&Analysis>,
    z: f64,
    (width, height): Point,
    size: f64,
    text: Text,
) -> (Scene, Layout) {
    let radius = (0.125 * height).min(0.05 * width);
    let layout = Layout::new(&analysis.turning, width, 0.52 * height, radius, size);
    let station = analysis.station_at(z);
    let snapshot = Snapshot {
        analysis,
        layout,
        station,
        bent_axis: bent_axis(analysis, &station),
        magnified: Magnified::new(analysis, pinned, &layout, height),
    };

    let mut scene = Scene::new(width, height);
    layout.holding(&mut scene, &analysis.turning, |z| snapshot.rise(z));
    snapshot.draw_shaft(&mut scene);
    snapshot.draw_axes(&mut scene);
    if let Some(pinned) = pinned {
        snapshot.draw_pinned_axis(&mut scene, pinned, z);
        snapshot.draw_pinned_form(&mut scene, pinned);
    }
    if let Some(rest) = analysis.cutting.beam.follower_at(station.z) {
        layout.jaw(
            &mut scene,
            &analysis.turning,
            rest.z,
            snapshot.rise(rest.z),
            -1.0,
        );
    }
    snapshot.draw_tool(&mut scene);
    snapshot.draw_force(&mut scene, text);
    snapshot.draw_reactions(&mut scene, text);
    snapshot.draw_magnifications(&mut scene, text);
    (scene, layout)
}

/// A pass with the tool at one station, and the scales that it is drawn to.
struct Snapshot<'a> {
    analysis: &'a Analysis,
    layout: Layout,
    station: Station,
    bent_axis: Vec<Point>,
    magnified: Magnified,
}

impl Snapshot<'_> {
    fn drawn_deflection(&self, deflection: f64) -> f64 {
        deflection * self.magnified.bend * self.layout.per_mm_across
    }

    fn rise(&self, z: f64) -> f64 {
        self.drawn_deflection(interpolate(&self.bent_axis, z))
    }

    fn axis_y(&self, z: f64) -> f64 {
        self.layout.axis - self.rise(z)
    }

    /// The drawn radius that `pass` leaves: well inside the stock's, with the form error magnified.
    fn turned_radius(&self, pass: &Analysis, form: &SectionForm, z: f64) -> f64 {
        let stock_radius = self
            .layout
            .half(pass.turning.allowance.stock[form.section].diameter);
        let error = pass.wanted.error_at(form.section, z) - form.least;
        0.55 * stock_radius + self.layout.half(self.magnified.form * error)
    }

    /// `None` for a section that is not cut.
    fn form_of(&self, section: usize) -> Option<&SectionForm> {
        self.analysis
            .wanted
            .sections
            .iter()
            .find(|form| form.section == section)
    }

    fn draw_shaft(&self, scene: &mut Scene) {
        let rise = |z: f64| self.rise(z);
        for (section, stock) in self.analysis.turning.allowance.stock.iter().enumerate() {
            let form = self.form_of(section);
            let edge = if form.is_some() {
                self.station.z.clamp(stock.start, stock.end)
            } else {
                stock.end
            };
            if edge > stock.start {
                self.layout.stock(scene, stock, edge, rise);
            }
            if let Some(form) = form
                && edge < stock.end
            {
                let radius = |z: f64| self.turned_radius(self.analysis, form, z);
                self.layout
                    .body(scene, (edge, stock.end), Role::Turned, rise, radius);
            }
        }
    }

    fn draw_axes(&self, scene: &mut Scene) {
        let layout = &self.layout;
        let length = self.analysis.turning.length();
        let straight = [
            (layout.x(0.0), layout.axis),
            (layout.x(length), layout.axis),
        ];
        scene.dashed(straight, 0.7 * layout.pen(), Role::Faint);
        let bent = self
            .bent_axis
            .iter()
            .map(|&(z, _)| (layout.x(z), self.axis_y(z)));
        scene.line(bent, 1.5 * layout.pen(), Role::Wanted);
    }

    fn draw_pinned_axis(&self, scene: &mut Scene, pinned: &Analysis, tool_z: f64) {
        let layout = &self.layout;
        let length = self.analysis.turning.length();
        let mut points = Vec::new();
        for (z, deflection) in bent_axis(pinned, &pinned.station_at(tool_z)) {
            if z <= length {
                points.push((layout.x(z), layout.axis - self.drawn_deflection(deflection)));
            }
        }
        scene.dashed(points, 2.0 * layout.pen(), Role::Pinned);
    }

    fn draw_pinned_form(&self, scene: &mut Scene, pinned: &Analysis) {
        for form in &pinned.wanted.sections {
            let stock = pinned.turning.allowance.stock[form.section];
            let from = stock.start.max(self.station.z);
            let to = stock.end.min(self.analysis.turning.length());
            if from >= to {
                continue;
            }
            for side in [-1.0, 1.0] {
                let outline = spaced(from, to, 60).map(|z| {
                    let y = self.axis_y(z) + side * self.turned_radius(pinned, form, z);
                    (self.layout.x(z), y)
                });
                scene.line(outline, 1.5 * self.layout.pen(), Role::Pinned);
            }
        }
    }

    /// The y of the end of the tool's shank.
    fn tool_foot(&self, scene: &Scene) -> f64 {
        scene.height - 0.2 * self.layout.size
    }

    fn draw_tool(&self, scene: &mut Scene) {
        let z = self.station.z;
        let form = self
            .form_of(self.station.section)
            .unwrap_or(self.analysis.wanted.worst());
        let r = self.layout.radius;
        let x = self.layout.x(z);
        let tip = self.axis_y(z) + self.turned_radius(self.analysis, form, z);
        let foot = self.tool_foot(scene);
        let edge = |sign: f64| {
            let flank = x + sign * 0.45 * r;
            vec![(x, tip), (flank, tip + 0.6 * r), (flank, foot)]
        };
        scene.body([edge(-1.0), edge(1.0)], Role::Machine, self.layout.pen());
    }

    /// The force whose arrow is drawn at full length.
    fn greatest_force(&self) -> f64 {
        let stations = &self.analysis.wanted.stations;
        let probes = stations.iter().step_by(stations.len().div_ceil(100));
        let in_pass = greatest(probes.map(|station| station.force_y));
        in_pass.max(self.station.force_y).max(1e-9)
    }

    /// Beside the tool, on the side that has more room.
    fn draw_force(&self, scene: &mut Scene, text: Text) {
        let layout = &self.layout;
        let station = &self.station;
        let size = layout.size;
        let tool_x = layout.x(station.z);
        let (side, anchor) = if tool_x < scene.width / 2.0 {
            (1.0, Anchor::Start)
        } else {
            (-1.0, Anchor::End)
        };

        let foot = self.tool_foot(scene);
        let arrow_x = tool_x + side * (0.45 * layout.radius + 0.6 * size);
        let head = layout.axis + 1.15 * layout.radius;
        let tail = head + (foot - head) * station.force_y / self.greatest_force();
        scene.arrow(
            (arrow_x, tail),
            (arrow_x, head),
            2.0 * layout.pen(),
            Role::Bad,
        );

        let label_x = arrow_x + side * 0.7 * size;
        let force = format!("P_y = {}", text.quantity(station.force_y, Unit::Newton));
        scene.label((label_x, foot - 1.8 * size), force, size, anchor, Role::Bad);
        let z = text.significant(station.z, 4);
        let deflection = text.quantity(station.deflection, Unit::Mm);
        scene.label(
            (label_x, foot - 0.55 * size),
            format!("Z = {z}, y = {deflection}"),
            size,
            anchor,
            Role::Ink,
        );
    }

    fn draw_reactions(&self, scene: &mut Scene, text: Text) {
        let layout = &self.layout;
        let greatest_force = self.greatest_force();
        let between_centres = self.analysis.turning.setup.holding.scheme == Scheme::Centres;
        let reactions = Loads::at(&self.analysis.cutting, &self.station).reactions;
        let has_room_for_rests = reactions.len() <= 5;
        for (spring, force) in reactions {
            let on_centre =
                spring.kind == SupportKind::Tailstock || (spring.z == 0.0 && between_centres);
            let clearance: f64 = if on_centre { 1.1 } else { 1.65 };
            let x = layout.x(spring.z);
            let low = layout.axis - clearance * layout.radius;
            let full_length = (low - 2.6 * layout.size).max(0.8 * layout.size);
            let high = low - full_length * (force.abs() / greatest_force).min(1.0).sqrt();
            let (from, to) = if force >= 0.0 {
                (high, low)
            } else {
                (low, high)
            };
            scene.arrow((x, from), (x, to), 2.0 * layout.pen(), Role::Good);
            if spring.kind != SupportKind::Rest || has_room_for_rests {
                self.label_reaction(scene, spring.kind, x, force, text);
            }
        }
    }

    fn label_reaction(&self, scene: &mut Scene, kind: SupportKind, x: f64, force: f64, text: Text) {
        let size = self.layout.size;
        let symbol = match kind {
            SupportKind::Headstock => "R_A",
            SupportKind::Tailstock => "R_B",
            SupportKind::Rest => "R",
        };
        let (_, factor) = text.shown(Unit::Newton);
        let value = text.with_unit(text.fixed(force * factor, 0), Unit::Newton);
        let words = format!("{symbol} = {value}");
        let at = if kind == SupportKind::Rest {
            // A rest's label goes a line lower, clear of the ends' labels.
            let aside = font::width(&words, size, false) / 2.0 + 0.6 * size;
            (x + aside, 3.1 * size)
        } else {
            (x, 1.95 * size)
        };
        self.layout.caption(scene, at, words, Role::Good);
    }

    fn draw_magnifications(&self, scene: &mut Scene, text: Text) {
        let size = self.layout.size;
        let bend = text.significant(self.magnified.bend, 2);
        let form = text.significant(self.magnified.form, 2);
        let words = text.with(
            "drawing-magnified",
            &[("bend", bend.as_str()), ("form", form.as_str())],
        );
        scene.label(
            (2.0, 0.7 * size),
            words,
            0.85 * size,
            Anchor::Start,
            Role::Faint,
        );
    }
}
