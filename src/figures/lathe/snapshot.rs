//! A pass with the tool at one place: the shaft bent, the forces, and the form left behind the tool.

use super::layout::Placement;
use super::magnification::{Magnification, bent_axis};
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Point, Scene};
use crate::mechanics::numeric::{extent, interpolate, spaced};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::profile::SectionForm;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::physics::supports::SupportKind;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// How a pass is looked at.
#[derive(Clone, Copy)]
pub(crate) struct Viewpoint<'a> {
    /// Of the tool.
    pub z: f64,
    pub pinned: Option<&'a Analysis>,
    /// It is lowered where it does not fit.
    pub magnification: Magnification,
}

pub(crate) fn cutting(
    analysis: &Analysis,
    viewpoint: Viewpoint,
    room: Point,
    size: f64,
    text: Text,
) -> (Scene, Placement) {
    let Viewpoint {
        z,
        pinned,
        magnification,
    } = viewpoint;
    let layout = Placement::to_scale(&analysis.turning, room, size);
    let station = analysis.station_at(z);
    let passes: Vec<&Analysis> = std::iter::once(analysis).chain(pinned).collect();
    let snapshot = Snapshot {
        analysis,
        layout,
        station,
        bent_axis: bent_axis(analysis, &station),
        magnified: magnification.fitted(&passes, z, &layout),
    };
    let (width, height) = room;
    let mut scene = Scene::new(width, height);
    snapshot.draw_held_shaft(&mut scene);
    snapshot.draw_axes(&mut scene);
    if let Some(pinned) = pinned {
        snapshot.draw_pinned_axis(&mut scene, pinned, z);
        snapshot.draw_pinned_form(&mut scene, pinned);
    }
    let tool_sides = snapshot.draw_tool(&mut scene);
    snapshot.draw_force(&mut scene, tool_sides, text);
    snapshot.draw_reactions(&mut scene, text);
    snapshot.draw_magnifications(&mut scene, text);
    (scene, layout)
}

/// A pass with the tool at one station, and the scales that it is drawn to.
struct Snapshot<'a> {
    analysis: &'a Analysis,
    layout: Placement,
    station: Station,
    bent_axis: Vec<Point>,
    magnified: Magnification,
}

impl Snapshot<'_> {
    fn drawn_deflection(&self, deflection: f64) -> f64 {
        deflection * self.magnified.bend * self.layout.per_mm_across
    }

    /// How far the bent axis is drawn above the straight one.
    fn rise(&self, z: f64) -> f64 {
        self.drawn_deflection(interpolate(&self.bent_axis, z))
    }

    fn axis_y(&self, z: f64) -> f64 {
        self.layout.axis - self.rise(z)
    }

    /// The drawn radius that `pass` leaves: true where it is thickest, and magnified from there.
    fn turned_radius(&self, pass: &Analysis, form: &SectionForm, z: f64) -> f64 {
        let diameter = pass.turning.allowance.turned[form.section].diameter;
        let error = pass.wanted.error_at(form.section, z) - form.greatest;
        self.layout.half(diameter + self.magnified.form * error)
    }

    /// The drawn radius at any place, cut or not.
    fn radius_at(&self, z: f64) -> f64 {
        let stock = &self.analysis.turning.allowance.stock;
        let section = stock
            .iter()
            .position(|section| z <= section.end)
            .unwrap_or(stock.len() - 1);
        match self.form_of(section) {
            Some(form) if z > self.station.z => self.turned_radius(self.analysis, form, z),
            _ => self.layout.half(stock[section].diameter),
        }
    }

    /// The shaft between what lies behind it and the jaws that touch it.
    fn draw_held_shaft(&self, scene: &mut Scene) {
        let (layout, tool_z) = (&self.layout, self.station.z);
        let beam = &self.analysis.cutting.beam;
        let rests: Vec<f64> = beam
            .supports
            .rests
            .iter()
            .map(|rest| rest.places.with_tool_at(tool_z))
            .collect();
        let follower = beam.follower_at(tool_z).map(|rest| rest.z);
        let surface = |z: f64, side: f64| self.axis_y(z) + side * self.radius_at(z);
        layout.holding(scene, &self.analysis.turning, &rests, |z| self.rise(z));
        if let Some(z) = follower {
            layout.follower_arm(scene, z, surface(z, -1.0), self.tool_foot(scene));
        }
        self.draw_shaft(scene);
        for &z in rests.iter().chain(&follower) {
            layout.jaw(scene, z, surface(z, -1.0), -1.0);
        }
        for &z in &rests {
            layout.jaw(scene, z, surface(z, 1.0), 1.0);
        }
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

    /// Returns the least and the greatest x of the tool.
    fn draw_tool(&self, scene: &mut Scene) -> Range {
        let z = self.station.z;
        let form = self
            .form_of(self.station.section)
            .unwrap_or(self.analysis.wanted.worst());
        let tip = (
            self.layout.x(z),
            self.axis_y(z) + self.turned_radius(self.analysis, form, z),
        );
        self.layout.tool(
            scene,
            &self.analysis.turning.system.tool,
            tip,
            self.tool_foot(scene),
        )
    }

    /// The force whose arrow is drawn at full length.
    fn greatest_force(&self) -> f64 {
        let stations = &self.analysis.wanted.stations;
        let probes = stations.iter().step_by(stations.len().div_ceil(100));
        let (_, in_pass) = extent(probes.map(|station| station.force_y));
        in_pass.max(self.station.force_y).max(1e-9)
    }

    /// Beside the tool, on the side that has more room.
    fn draw_force(&self, scene: &mut Scene, tool_sides: Range, text: Text) {
        let layout = &self.layout;
        let station = &self.station;
        let size = layout.size;
        let tool_x = layout.x(station.z);
        let (side, flank, anchor) = if tool_x < scene.width / 2.0 {
            (1.0, tool_sides.max, Anchor::Start)
        } else {
            (-1.0, tool_sides.min, Anchor::End)
        };

        let foot = self.tool_foot(scene);
        let arrow_x = flank + side * 0.6 * size;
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
        let z = text.figure(station.z, Unit::Mm, 4);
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

        let reactions = Loads::at(&self.analysis.cutting, &self.station).reactions;
        let has_room_for_rests = reactions.len() <= 5;
        for (spring, force) in reactions {
            let jaw = if spring.kind == SupportKind::Rest {
                1.6 * layout.unit
            } else {
                0.2 * layout.unit
            };
            let x = layout.x(spring.z);
            let low = self.axis_y(spring.z) - self.radius_at(spring.z) - jaw;
            let full_length = (low - 2.6 * layout.size).clamp(0.8 * layout.size, 3.0 * layout.size);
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
        let value = text.with_unit(
            text.fixed(text.converted(force, Unit::Newton), 0),
            Unit::Newton,
        );
        let words = format!("{symbol} = {value}");
        let at = if kind == SupportKind::Rest {
            // Beside its arrow, which stands higher than those at the ends.
            let aside = font::width(&words, size, false) / 2.0 + 0.6 * size;
            (x + aside, 1.95 * size)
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
