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

impl Shape {
    fn shift(&mut self, by: Point) {
        match self {
            Self::Line { points, .. } => {
                for point in points {
                    *point = shifted(*point, by);
                }
            }
            Self::Strip { sides, .. } => {
                for point in sides.iter_mut().flatten() {
                    *point = shifted(*point, by);
                }
            }
            Self::Dot { at, .. } => *at = shifted(*at, by),
            Self::Label(label) => label.at = shifted(label.at, by),
        }
    }
}

fn shifted((x, y): Point, (dx, dy): Point) -> Point {
    (x + dx, y + dy)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            shapes: Vec::new(),
        }
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, width: f64, role: Role) {
        self.shapes.push(Shape::Line {
            points: points.into_iter().collect(),
            width,
            role,
            dashed: false,
        });
    }

    pub fn dashed(&mut self, points: impl IntoIterator<Item = Point>, width: f64, role: Role) {
        self.shapes.push(Shape::Line {
            points: points.into_iter().collect(),
            width,
            role,
            dashed: true,
        });
    }

    pub fn fill(&mut self, sides: [Vec<Point>; 2], role: Role, opacity: f64) {
        self.shapes.push(Shape::Strip {
            sides,
            role,
            opacity,
        });
    }

    /// A filled and outlined area between two lines.
    pub fn body(&mut self, sides: [Vec<Point>; 2], role: Role, outline: f64) {
        let [there, back] = &sides;
        let mut around: Vec<Point> = there.iter().chain(back.iter().rev()).copied().collect();
        if let Some(&start) = there.first() {
            around.push(start);
        }
        self.fill(sides, role, 1.0);
        self.line(around, outline, Role::Ink);
    }

    pub fn block(&mut self, a: Point, b: Point, role: Role, outline: f64) {
        self.body(rectangle(a, b), role, outline);
    }

    pub fn arrow(&mut self, from: Point, to: Point, width: f64, role: Role) {
        let (from_x, from_y) = from;
        let (to_x, to_y) = to;
        let length = (to_x - from_x).hypot(to_y - from_y);
        if length < 1.0 {
            return;
        }
        let head = (4.0 + 2.5 * width).min(length);
        let head_x = (to_x - from_x) * head / length;
        let head_y = (to_y - from_y) * head / length;
        let neck_x = to_x - head_x;
        let neck_y = to_y - head_y;
        let barb = |spread: f64| vec![(neck_x - spread * head_y, neck_y + spread * head_x), to];
        self.line([from, (neck_x, neck_y)], width, role);
        self.fill([barb(0.35), barb(-0.35)], role, 1.0);
    }

    pub fn label(
        &mut self,
        at: Point,
        text: impl Into<String>,
        size: f64,
        anchor: Anchor,
        role: Role,
    ) -> &mut Label {
        let label = Label {
            at,
            text: text.into(),
            size,
            anchor,
            role,
            bold: false,
            verbatim: false,
        };
        self.shapes.push(Shape::Label(label));
        match self.shapes.last_mut() {
            Some(Shape::Label(label)) => label,
            _ => unreachable!("a label was just added"),
        }
    }

    /// Draws another scene with its top left corner at `at`.
    pub fn place(&mut self, other: Self, at: Point) {
        for mut shape in other.shapes {
            shape.shift(at);
            self.shapes.push(shape);
        }
    }
}

/// The two sides of a strip that fills the rectangle with these opposite corners.
pub(crate) fn rectangle(a: Point, b: Point) -> [Vec<Point>; 2] {
    let (left, top) = a;
    let (right, bottom) = b;
    [
        vec![(left, top), (right, top)],
        vec![(left, bottom), (right, bottom)],
    ]
}
