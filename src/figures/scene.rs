//! A vector drawing, in points from the top left.

use super::palette::Role;

pub(crate) type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    /// The anchor's x, and the y of the middle of the line.
    pub at: Point,
    pub text: String,
    pub size: f64,
    pub anchor: Anchor,
    pub role: Role,
    pub bold: bool,
    /// A user's own text, in which an underscore is only an underscore.
    pub verbatim: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Line {
        points: Vec<Point>,
        width: f64,
        role: Role,
        dashed: bool,
    },
    /// The area between two lines of as many points.
    Strip {
        sides: [Vec<Point>; 2],
        role: Role,
        opacity: f64,
    },
    Dot {
        at: Point,
        radius: f64,
        role: Role,
    },
    Label(Label),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, shapes: Vec::new() }
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, width: f64, role: Role) {
        self.shapes.push(Shape::Line { points: points.into_iter().collect(), width, role, dashed: false });
    }

    pub fn dashed(&mut self, points: impl IntoIterator<Item = Point>, width: f64, role: Role) {
        self.shapes.push(Shape::Line { points: points.into_iter().collect(), width, role, dashed: true });
    }

    pub fn fill(&mut self, sides: [Vec<Point>; 2], role: Role, opacity: f64) {
        self.shapes.push(Shape::Strip { sides, role, opacity });
    }

    /// A filled and outlined area between two lines.
    pub fn body(&mut self, sides: [Vec<Point>; 2], role: Role, outline: f64) {
        let around: Vec<Point> =
            sides[0].iter().chain(sides[1].iter().rev()).chain(sides[0].first()).copied().collect();
        self.fill(sides, role, 1.0);
        self.line(around, outline, Role::Ink);
    }

    pub fn block(&mut self, a: Point, b: Point, role: Role, outline: f64) {
        self.body(rectangle(a, b), role, outline);
    }

    pub fn arrow(&mut self, from: Point, to: Point, width: f64, role: Role) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        if length < 1.0 {
            return;
        }
        let head = (4.0 + 2.5 * width).min(length);
        let (dx, dy) = ((to.0 - from.0) * head / length, (to.1 - from.1) * head / length);
        let neck = (to.0 - dx, to.1 - dy);
        self.line([from, neck], width, role);
        self.fill([0.35, -0.35].map(|side| vec![(neck.0 - side * dy, neck.1 + side * dx), to]), role, 1.0);
    }

    pub fn label(&mut self, at: Point, text: impl Into<String>, size: f64, anchor: Anchor, role: Role) -> &mut Label {
        self.shapes.push(Shape::Label(Label {
            at,
            text: text.into(),
            size,
            anchor,
            role,
            bold: false,
            verbatim: false,
        }));
        match self.shapes.last_mut() {
            Some(Shape::Label(label)) => label,
            _ => unreachable!("a label was just added"),
        }
    }

    /// Draws another scene with its top left corner at `at`.
    pub fn place(&mut self, other: Self, at: Point) {
        let shift = |point: &mut Point| *point = (point.0 + at.0, point.1 + at.1);
        for mut shape in other.shapes {
            match &mut shape {
                Shape::Line { points, .. } => points.iter_mut().for_each(shift),
                Shape::Strip { sides, .. } => sides.iter_mut().flatten().for_each(shift),
                Shape::Dot { at, .. } | Shape::Label(Label { at, .. }) => shift(at),
            }
            self.shapes.push(shape);
        }
    }
}

pub(crate) fn rectangle(a: Point, b: Point) -> [Vec<Point>; 2] {
    [vec![a, (b.0, a.1)], vec![(a.0, b.1), b]]
}
