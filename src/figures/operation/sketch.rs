//! The part as drawn, and as it stands in the lathe, to one scale along and across.

use crate::figures::callouts::{self, Callout};
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Point, Scene};
use crate::mechanics::job::part::{End, Part};
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::billet::{Stretch, finished_outline};
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::operation::route::{Clamping, Cut, CutKind, SetUp, Work};
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// The room for three lines of callouts above the metal, and for two rows of lengths below it, in
/// sizes of the lettering.
const ABOVE: f64 = 4.6;
const BELOW: f64 = 3.8;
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

/// A scene, with the scale that the part is drawn to.
struct Sketch {
    scene: Scene,
    /// The x of position 0.
    left: f64,
    per_mm: f64,
    axis: f64,
    /// The drawn radius of the bar.
    radius: f64,
    /// The size of the lettering; lines follow it.
    size: f64,
    /// The position at which the drawn metal begins.
    first: f64,
}

impl Sketch {
    fn new(span: Range, bar: f64, (width, height): Point, size: f64) -> Self {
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
    fn point(&self, position: f64, diameter: f64, side: f64) -> Point {
        (
            self.left + position * self.per_mm,
            self.axis + side * diameter / 2.0 * self.per_mm,
        )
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

    fn metal(&mut self, outline: &[Stretch], bore: f64) {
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
    fn chips(&mut self, outline: &[Stretch], role: Role, opacity: f64) {
        for stretch in outline {
            self.scene.fill(
                [self.edge(stretch, -1.0), self.edge(stretch, 1.0)],
                role,
                opacity,
            );
        }
    }

    fn callouts(&mut self, callouts: Vec<Callout>) {
        let bottom = self.axis - self.radius - (FIXTURE + 0.5) * self.size;
        callouts::draw(&mut self.scene, callouts, bottom, self.size);
    }

    /// A dimension line under the metal, in row 0 or in row 1 below that.
    fn dimension(&mut self, span: Range, row: f64, words: &str) {
        let size = self.size;
        let y = self.axis + self.radius + (FIXTURE + 1.4 + 1.7 * row) * size;
        let [left, right] = [span.min, span.max].map(|position| self.point(position, 0.0, 1.0).0);
        let middle = (left + right) / 2.0;
        for x in [left, right] {
            self.scene.line(
                [(x, y - 0.9 * size), (x, y + 0.3 * size)],
                self.pen() / 1.5,
                Role::Faint,
            );
            self.scene
                .arrow((middle, y), (x, y), self.pen() / 1.5, Role::Ink);
        }
        if font::width(words, size, false) < right - left - 0.1 * size {
            self.scene.label(
                (middle, y - 0.7 * size),
                words,
                size,
                Anchor::Middle,
                Role::Ink,
            );
        } else {
            // Under the line, where no other figure is.
            self.scene.label(
                (middle, y + 0.65 * size),
                words,
                0.75 * size,
                Anchor::Middle,
                Role::Ink,
            );
        }
    }

    fn holding(&mut self, clamping: &Clamping, outline: &[Stretch]) {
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

    fn rest(&mut self, position: f64, diameter: f64, sides: &[f64]) {
        let height = FIXTURE * self.size;
        for &side in sides {
            let (x, y) = self.point(position, diameter, side);
            let flank = |sign: f64| vec![(x, y), (x + sign * 0.45 * height, y + side * height)];
            self.scene
                .body([flank(-1.0), flank(1.0)], Role::Fixture, self.pen());
        }
    }

    /// The surfaces that a cut leaves, in a heavy line.
    fn surfaces(&mut self, cut: &Cut, role: Role) {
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
    fn tool(&mut self, operation: &Operation, cut: &Cut) {
        if cut.kind == CutKind::Centre {
            return;
        }
        let (cutter, stroke) = (&operation.shop.cutters[cut.cutter], cut.last_stroke());
        let (position, diameter) = match &cut.work {
            Work::Along(_) => (stroke.to, stroke.diameter),
            Work::Across(across) => (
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

fn diameter_at(outline: &[Stretch], position: f64) -> f64 {
    let stretch = outline
        .iter()
        .find(|stretch| position <= stretch.end + 1e-6)
        .unwrap_or(&outline[outline.len() - 1]);
    let share = ((position - stretch.start) / (stretch.end - stretch.start)).clamp(0.0, 1.0);
    stretch.start_diameter + share * (stretch.end_diameter - stretch.start_diameter)
}

fn span_of(outline: &[Stretch]) -> Range {
    Range {
        min: outline[0].start,
        max: outline[outline.len() - 1].end,
    }
}

fn ra_words(ra: Option<f64>, text: Text) -> Option<String> {
    ra.map(|ra| format!("Ra {}", text.typed(ra, Unit::Micron)))
}

/// The part with its sizes, inside its bar.
pub(crate) fn drawing(part: &Part, room: Point, size: f64, text: Text) -> Scene {
    let (outline, whole) = (finished_outline(part), Range::of([0.0, part.length()]));
    let mut sketch = Sketch::new(whole, part.bar, room, size);
    let bar = Stretch {
        start: 0.0,
        end: part.length(),
        start_diameter: part.bar,
        end_diameter: part.bar,
        is_done: false,
    };
    sketch.chips(&[bar], Role::Stock, 0.35);
    sketch.metal(&outline, part.bore);

    let mut callouts = Vec::new();
    for (index, step) in part.steps.iter().enumerate() {
        let span = Range::of([step.start, step.end]);
        sketch.dimension(span, 0.0, &text.length(round_to(step.length(), 6)));
        let chamfer = part.chamfers.iter().find(|chamfer| chamfer.step == index);
        let mut lines = vec![format!("{}: {}", index + 1, text.sizes(&step.drawn))];
        lines.extend(ra_words(step.drawn.ra, text));
        lines.extend(chamfer.map(|chamfer| format!("{}×45°", text.length(chamfer.size))));
        callouts.push(Callout {
            points_at: sketch.point(span.middle(), diameter_at(&outline, span.middle()), -1.0),
            lines,
            short: (index + 1).to_string(),
        });
    }
    sketch.callouts(callouts);
    let bar = text.with(
        "route-of-bar",
        &[
            ("length", &text.length(part.length())),
            ("bar", &text.length(part.bar)),
        ],
    );
    let fits = font::width(&bar, size, false) < part.length() * sketch.per_mm;
    let words = if fits {
        bar
    } else {
        text.length(part.length())
    };
    sketch.dimension(whole, 1.0, &words);
    sketch.scene
}

/// The part as a set-up leaves it, with the surfaces that it finishes in bold.
pub(crate) fn set_up(
    operation: &Operation,
    set_up: &SetUp,
    room: Point,
    size: f64,
    text: Text,
) -> Scene {
    let (part, clamping) = (&operation.part, &set_up.clamping);
    let outline = &set_up.cuts[set_up.cuts.len() - 1].leaves;
    let mut sketch = Sketch::new(span_of(&set_up.finds), part.bar, room, size);
    sketch.chips(&set_up.finds, Role::Stock, 0.3);
    sketch.metal(outline, part.bore);
    sketch.holding(clamping, &set_up.finds);
    for cuts in set_up.cuts.chunk_by(|a, b| a.steady_rest == b.steady_rest) {
        if let Some(place) = cuts[0].steady_rest {
            sketch.rest(place, diameter_at(&cuts[0].leaves, place), &[-1.0, 1.0]);
        }
    }

    let mut finished: Vec<&Cut> = Vec::new();
    for cut in &set_up.cuts {
        let is_last = cut.left.is_some()
            || matches!(
                cut.kind,
                CutKind::Face | CutKind::Centre | CutKind::Chamfer | CutKind::PartOff
            );
        if is_last {
            sketch.surfaces(cut, Role::Ink);
        }
        if cut.left.is_some() {
            finished.push(cut);
        }
        if let Some(rest) = cut.follower_rest().filter(|_| cut.left.is_some()) {
            let place = cut.span().min + rest.offset;
            sketch.rest(place, diameter_at(outline, place), &[-1.0]);
        }
    }
    size_the_steps(&mut sketch, operation, clamping, &mut finished, text);
    if finished.is_empty() && span_of(outline) == Range::of([0.0, part.length()]) {
        sketch.dimension(span_of(outline), 0.0, &text.length(part.length()));
    }
    let free = Range {
        min: clamping.held_to,
        max: span_of(&set_up.finds).max,
    };
    sketch.dimension(free, 1.0, &text.position(free.max - free.min));
    sketch.scene
}

/// A dimension line and a callout for each step that these cuts finish. Sorts them from the left.
fn size_the_steps(
    sketch: &mut Sketch,
    operation: &Operation,
    clamping: &Clamping,
    finished: &mut [&Cut],
    text: Text,
) {
    let part = &operation.part;
    // A finishing cut may run on over a neck, or past the part's end.
    let own_span = |cut: &Cut| {
        let drawn = cut.step.map_or(cut.span(), |step| {
            Range::of(End::BOTH.map(|end| clamping.on_drawing(part.steps[step].position_of(end))))
        });
        Range {
            min: cut.span().min.max(drawn.min),
            max: cut.span().max.min(drawn.max),
        }
    };
    finished.sort_by(|a, b| own_span(a).min.total_cmp(&own_span(b).min));
    let mut callouts = Vec::new();
    for cuts in finished.chunk_by(|a, b| a.step == b.step) {
        let span = Range {
            min: own_span(cuts[0]).min,
            max: own_span(cuts[cuts.len() - 1]).max,
        };
        sketch.dimension(span, 0.0, &text.position(span.max - span.min));
        let first_read = cuts
            .iter()
            .rfind(|cut| cut.kind == CutKind::Finish)
            .unwrap_or(&cuts[0]);
        callouts.extend(surface_callout(
            sketch,
            operation,
            first_read,
            own_span(first_read).middle(),
            clamping,
            text,
        ));
    }
    sketch.callouts(callouts);
}

fn surface_callout(
    sketch: &Sketch,
    operation: &Operation,
    cut: &Cut,
    middle: f64,
    clamping: &Clamping,
    text: Text,
) -> Option<Callout> {
    let step = cut.step?;
    let demand = operation.part.steps[step].turned.as_ref()?;
    let mut lines = vec![format!("{}: {}", step + 1, text.sizes(demand))];
    lines.extend(ra_words(demand.ra, text));
    lines.extend(cut.first_reading(clamping).map(|reading| {
        text.with(
            "route-reading",
            &[("diameter", &text.micrometer(reading.diameter))],
        )
    }));
    Some(Callout {
        points_at: sketch.point(middle, diameter_at(&cut.leaves, middle), -1.0),
        lines,
        short: (step + 1).to_string(),
    })
}

/// One cut of a set-up: the metal that it takes, and the tool where it ends.
pub(crate) fn cut(
    operation: &Operation,
    set_up: &SetUp,
    index: usize,
    room: Point,
    size: f64,
    text: Text,
) -> Scene {
    let (cut, clamping) = (&*set_up.cuts[index], &set_up.clamping);
    let mut sketch = Sketch::new(span_of(&set_up.finds), operation.part.bar, room, size);
    sketch.chips(set_up.before(index), Role::Machine, 0.45);
    sketch.metal(&cut.leaves, operation.part.bore);
    sketch.holding(clamping, &set_up.finds);
    let span = cut.span();
    if let Some(place) = cut.steady_rest {
        sketch.rest(place, diameter_at(&cut.leaves, place), &[-1.0, 1.0]);
    }
    if let Some(rest) = cut.follower_rest() {
        let place = span.min + rest.offset;
        sketch.rest(place, diameter_at(&cut.leaves, place), &[-1.0]);
    }
    sketch.surfaces(cut, Role::Wanted);
    sketch.tool(operation, cut);
    if cut.left.is_some() {
        let callout = surface_callout(&sketch, operation, cut, span.middle(), clamping, text);
        sketch.callouts(callout.into_iter().collect());
    }
    if span.min < span.max {
        sketch.dimension(
            Range {
                max: clamping.length,
                ..span
            },
            0.0,
            &text.position(clamping.off_the_far_end(span.min)),
        );
    }
    sketch.scene
}
