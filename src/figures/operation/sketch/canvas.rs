//! What every sketch is drawn with: the metal, the fixtures, the tool and the dimension lines, to one
//! scale along and across.

use crate::figures::callouts::{self, Callout};
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Point, Scene};
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::operation::checked::{CheckedCut, Clamping, Work};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::workpiece::Stretch;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;

/// The room for three lines of callouts above the metal, and for two rows of lengths below it, in
/// sizes of the lettering.
const ABOVE: f64 = 4.6;
const BELOW: f64 = 4.2;
/// From one row of lengths to the next: room for a small figure under the upper line, and for a full
/// one over the lower.
const ROW_PITCH: f64 = 2.3;
/// The height of a jaw, a rest or the tool, and the length of a centre, in sizes of the lettering.
const FIXTURE: f64 = 1.5;
const CENTRE: f64 = 3.0;
/// The radius of a 60° centre's shank, as a share of the centre's length. Its point takes half.
const CENTRE_RADIUS: f64 = 0.29;
/// The depth of a 60° centre hole, as a share of its diameter.
const CENTRE_HOLE_DEPTH: f64 = 0.87;
/// How long the chuck's jaws and the driver are drawn, in mm of the part.
const JAW_LENGTH: f64 = 20.0;
const DRIVER_LENGTH: f64 = 10.0;

/// The figure of one short dimension line, or a list of those of several.
struct SmallFigure {
    /// The x of its lines.
    across: Range,
    words: String,
}

impl SmallFigure {
    /// The x of its words.
    fn covers(&self, size: f64) -> Range {
        let half = font::width(&self.words, size, false) / 2.0;
        Range::of([self.across.middle() - half, self.across.middle() + half])
    }
}

/// Figures that would run into each other become one list, such as "22; 3; 12".
fn kept_apart(figures: Vec<SmallFigure>, size: f64) -> Vec<SmallFigure> {
    let mut apart: Vec<SmallFigure> = Vec::new();
    for mut figure in figures {
        while let Some(before) =
            apart.pop_if(|before| figure.covers(size).min - before.covers(size).max < size / 2.0)
        {
            figure.across.min = before.across.min;
            figure.words = format!("{}; {}", before.words, figure.words);
        }
        apart.push(figure);
    }
    apart
}

/// A scene, with the scale that the part is drawn to.
pub(super) struct Sketch {
    pub scene: Scene,
    /// The x of position 0.
    left: f64,
    pub per_mm: f64,
    axis: f64,
    /// The drawn radius of the bar.
    radius: f64,
    /// The size of the lettering; lines follow it.
    size: f64,
    /// The position at which the drawn metal begins.
    first: f64,
}

impl Sketch {
    pub fn new(span: Range, bar: f64, (width, height): Point, size: f64) -> Self {
        let along = (width - 2.0 * (CENTRE + 0.5) * size) / (span.max - span.min);
        let across = (height - (ABOVE + BELOW + 2.0 * FIXTURE) * size).max(size) / bar;
        let per_mm = along.min(across);
        Self {
            scene: Scene::new(width, height),
            left: width / 2.0 - span.middle() * per_mm,
            per_mm,
            axis: (height + (ABOVE - BELOW) * size) / 2.0,
            radius: bar / 2.0 * per_mm,
            first: span.min,
            size,
        }
    }

    /// `side` is −1 above the axis and 1 below it, where the tool is.
    pub fn point(&self, position: f64, diameter: f64, side: f64) -> Point {
        (
            self.left + position * self.per_mm,
            self.axis + side * diameter / 2.0 * self.per_mm,
        )
    }

    /// The position that is drawn at `x`.
    pub fn position_at(&self, x: f64) -> f64 {
        (x - self.left) / self.per_mm
    }

    fn edge(&self, stretch: &Stretch, side: f64) -> Vec<Point> {
        vec![
            self.point(stretch.start, stretch.start_diameter, side),
            self.point(stretch.end, stretch.end_diameter, side),
        ]
    }

    fn pen(&self) -> f64 {
        self.size / 14.0
    }

    pub fn metal(&mut self, outline: &[Stretch], bore: f64) {
        self.first = outline[0].start;
        for stretch in outline {
            let role = if stretch.is_done {
                Role::Turned
            } else {
                Role::Stock
            };
            self.scene.body(
                [self.edge(stretch, -1.0), self.edge(stretch, 1.0)],
                role,
                self.pen(),
            );
        }
        let ends = [outline[0].start, outline[outline.len() - 1].end];
        // The two walls of a bore, or else the axis.
        let (sides, role): (&[f64], Role) = if bore > 0.0 {
            (&[-1.0, 1.0], Role::Ink)
        } else {
            (&[-1.0], Role::Faint)
        };
        for &side in sides {
            let line = ends.map(|position| self.point(position, bore, side));
            self.scene.dashed(line, self.pen() / 2.0, role);
        }
    }

    /// An earlier outline, in a pale fill. What the `metal` drawn next does not cover is the chips.
    pub fn chips(&mut self, outline: &[Stretch], role: Role, opacity: f64) {
        for stretch in outline {
            self.scene.fill(
                [self.edge(stretch, -1.0), self.edge(stretch, 1.0)],
                role,
                opacity,
            );
        }
    }

    pub fn callouts(&mut self, callouts: Vec<Callout>) {
        let bottom = self.axis - self.radius - (FIXTURE + 0.5) * self.size;
        callouts::draw(&mut self.scene, callouts, bottom, self.size);
    }

    /// A dimension line under the metal, in row 0 or in row 1 below that.
    pub fn dimension(&mut self, span: Range, row: f64, words: &str) {
        self.dimensions(row, [(span, words.to_owned())]);
    }

    /// Dimension lines in one row, from the left. A figure that is longer than its line goes under it.
    pub fn dimensions(&mut self, row: f64, each: impl IntoIterator<Item = (Range, String)>) {
        let (size, pen) = (self.size, self.pen() / 1.5);
        let y = self.axis + self.radius + (FIXTURE + 1.2 + ROW_PITCH * row) * size;
        let mut small = Vec::new();
        for (span, words) in each {
            let across = Range::of([span.min, span.max].map(|at| self.point(at, 0.0, 1.0).0));
            for x in [across.min, across.max] {
                self.scene
                    .line([(x, y - 0.9 * size), (x, y + 0.3 * size)], pen, Role::Faint);
                self.scene
                    .arrow((across.middle(), y), (x, y), pen, Role::Ink);
            }
            if font::width(&words, size, false) < across.max - across.min - 0.1 * size {
                let at = (across.middle(), y - 0.7 * size);
                self.scene
                    .label(at, &words, size, Anchor::Middle, Role::Ink);
            } else {
                small.push(SmallFigure { across, words });
            }
        }
        let small_size = 0.75 * size;
        for figure in kept_apart(small, small_size) {
            // A list that the picture cannot hold would be clipped into other numbers.
            let covered = figure.covers(small_size);
            if 0.0 <= covered.min && covered.max <= self.scene.width {
                let at = (figure.across.middle(), y + 0.65 * size);
                self.scene
                    .label(at, &figure.words, small_size, Anchor::Middle, Role::Ink);
            }
        }
    }

    pub fn holding(&mut self, clamping: &Clamping, outline: &[Stretch]) {
        let gripped = diameter_at(outline, clamping.held_to);
        let held_length = if clamping.scheme.has_chuck() {
            JAW_LENGTH
        } else {
            DRIVER_LENGTH
        };
        let from = (clamping.held_to - held_length).max(outline[0].start);
        let height = FIXTURE * self.size;
        for side in [-1.0, 1.0] {
            let near = self.point(from, gripped, side);
            let (face, y) = self.point(clamping.held_to, gripped, side);
            // A driver has its tail on one side only.
            let tall = if clamping.scheme.has_chuck() || side < 0.0 {
                height
            } else {
                height / 3.0
            };
            self.scene
                .block(near, (face, y + side * tall), Role::Fixture, self.pen());
        }
        if clamping.scheme == Scheme::Centres {
            self.centre(0.0, -1.0);
        }
        if clamping.scheme.has_tailstock() {
            self.centre(clamping.length, 1.0);
        }
    }

    /// `outward` is −1 at the headstock and 1 at the tailstock.
    fn centre(&mut self, position: f64, outward: f64) {
        let (x, y) = self.point(position, 0.0, 1.0);
        let length = CENTRE * self.size;
        let side = |sign: f64| {
            vec![
                (x, y),
                (
                    x + outward * 0.5 * length,
                    y + sign * CENTRE_RADIUS * length,
                ),
                (x + outward * length, y + sign * CENTRE_RADIUS * length),
            ]
        };
        self.scene
            .body([side(-1.0), side(1.0)], Role::Fixture, self.pen());
    }

    pub fn rest(&mut self, position: f64, diameter: f64, sides: &[f64]) {
        let height = FIXTURE * self.size;
        for &side in sides {
            let (x, y) = self.point(position, diameter, side);
            let flank = |sign: f64| vec![(x, y), (x + sign * 0.45 * height, y + side * height)];
            self.scene
                .body([flank(-1.0), flank(1.0)], Role::Fixture, self.pen());
        }
    }

    /// The surfaces that a cut leaves, in a heavy line.
    pub fn surfaces(&mut self, cut: &CheckedCut, role: Role) {
        let width = 3.5 * self.pen();
        // A cut may have run on over what has been parted off since.
        let first = self.first;
        for stroke in cut.strokes.iter().filter(|stroke| stroke.from >= first) {
            for side in [-1.0, 1.0] {
                let line = match cut.kind {
                    CutKind::Centre => [
                        self.point(stroke.from, stroke.diameter, side),
                        self.point(stroke.from - CENTRE_HOLE_DEPTH * stroke.diameter, 0.0, side),
                    ],
                    CutKind::Face | CutKind::PartOff => {
                        let outer = diameter_at(&cut.leaves, stroke.from);
                        [
                            self.point(stroke.from, outer, side),
                            self.point(stroke.from, stroke.diameter, side),
                        ]
                    }
                    _ => [
                        self.point(stroke.from, stroke.diameter + stroke.shift_from, side),
                        self.point(
                            stroke.to.max(first),
                            stroke.diameter + stroke.shift_to,
                            side,
                        ),
                    ],
                };
                self.scene.line(line, width, role);
            }
        }
    }

    /// The tool where the cut ends. A centre drill is not drawn.
    pub fn tool(&mut self, operation: &Operation, cut: &CheckedCut) {
        if cut.kind == CutKind::Centre {
            return;
        }
        let (cutter, stroke) = (&operation.shop.cutters[cut.cutter], cut.last_stroke());
        let (position, diameter) = match &cut.work {
            Work::Turning(_) => (stroke.to, stroke.diameter),
            Work::Plunge(across) => (
                across.tips[across.tips.len() - 1],
                stroke.diameter + stroke.shift_from,
            ),
        };
        let (x, y) = self.point(position, diameter, 1.0);
        let foot = self.axis + self.radius + FIXTURE * self.size;
        let reach = 0.9 * self.size;
        let sides = match cutter.width() {
            Some(width) => [0.0, (width * self.per_mm).max(2.0)]
                .map(|behind| vec![(x + behind, y), (x + behind, foot)]),
            None => {
                let lead = cutter.tool().lead_at(reach);
                let rise = cutter.tool().rise_at(reach).min(reach);
                [
                    vec![(x, y), (x - lead, y + reach), (x - lead, foot)],
                    vec![(x, y), (x + reach, y + rise), (x + reach, foot)],
                ]
            }
        };
        self.scene.body(sides, Role::Machine, self.pen());
    }
}

pub(super) fn diameter_at(outline: &[Stretch], position: f64) -> f64 {
    let stretch = outline
        .iter()
        .find(|stretch| position <= stretch.end + 1e-6)
        .unwrap_or(&outline[outline.len() - 1]);
    let share = ((position - stretch.start) / (stretch.end - stretch.start)).clamp(0.0, 1.0);
    stretch.start_diameter + share * (stretch.end_diameter - stretch.start_diameter)
}
