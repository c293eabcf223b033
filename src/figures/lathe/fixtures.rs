//! What holds the shaft, and the tool that cuts it.

use super::layout::Placement;
use crate::figures::palette::Role;
use crate::figures::scene::{Point, Scene, Shape};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::Tool;

/// Half the angle of a centre's point, in degrees.
const HALF_POINT: f64 = 30.0;

/// Draws round parts on the lathe's axis, one after another away from the shaft.
struct Stack<'a> {
    scene: &'a mut Scene,
    layout: &'a Placement,
    x: f64,
    /// −1 at the headstock and 1 at the tailstock.
    outward: f64,
}

impl Stack<'_> {
    /// `length` is in the fixtures' units, and the radii are as drawn.
    fn cone(&mut self, length: f64, y: f64, [near, far]: [f64; 2], role: Role) {
        let end = self.x + self.outward * length * self.layout.unit;
        let side = |sign: f64| vec![(self.x, y + sign * near), (end, y + sign * far)];
        self.scene
            .body([side(-1.0), side(1.0)], role, self.layout.pen());
        self.x = end;
    }

    fn cylinder(&mut self, length: f64, radius: f64, role: Role) {
        self.cone(length, self.layout.axis, [radius; 2], role);
    }

    /// A centre at `y`, where the shaft's end has been bent to.
    fn centre(&mut self, y: f64) {
        let radius = 0.42 * self.layout.unit;
        self.cone(
            0.42 / HALF_POINT.to_radians().tan(),
            y,
            [0.0, radius],
            Role::Stock,
        );
        self.cone(0.3, y, [radius; 2], Role::Stock);
    }
}

impl Placement {
    /// With the shaft straight, and the rests where they were typed.
    pub fn holding_at_rest(&self, scene: &mut Scene, turning: &Turning) {
        let rests: Vec<f64> = turning
            .system
            .holding
            .steady_rests
            .iter()
            .map(|rest| rest.z)
            .collect();
        self.holding(scene, turning, &rests, |_| 0.0);
    }

    /// The chuck or the centres, and the frames of steady rests at these places.
    pub fn holding(
        &self,
        scene: &mut Scene,
        turning: &Turning,
        rests: &[f64],
        rise: impl Fn(f64) -> f64,
    ) {
        let scheme = turning.system.holding.scheme;
        if scheme.has_chuck() {
            self.chuck(scene, turning.allowance.stock[0].diameter, rise(0.0));
        } else {
            self.front_centre(scene, rise(0.0));
        }
        if scheme.has_tailstock() {
            self.tailstock(scene, turning.length(), rise(turning.length()));
        }
        for &z in rests {
            self.steady_rest(scene, z);
        }
    }

    /// Half the width of the headstock and the chuck.
    fn bulk(&self) -> f64 {
        (2.2 * self.unit).max(self.radius + 0.9 * self.unit)
    }

    fn front_centre(&self, scene: &mut Scene, rise: f64) {
        let (unit, bulk) = (self.unit, self.bulk());
        let mut stack = Stack {
            scene,
            layout: self,
            x: self.x(0.0) + 0.2 * unit,
            outward: -1.0,
        };
        stack.centre(self.axis - rise);
        // The driving plate and the spindle's nose.
        stack.cylinder(0.4, 0.75 * bulk, Role::Fixture);
        stack.cylinder(0.6, 0.8 * unit, Role::Stock);
        stack.cylinder(2.1, bulk, Role::Casting);
    }

    fn tailstock(&self, scene: &mut Scene, z: f64, rise: f64) {
        let unit = self.unit;
        let mut stack = Stack {
            scene,
            layout: self,
            x: self.x(z) - 0.2 * unit,
            outward: 1.0,
        };
        stack.centre(self.axis - rise);
        // The quill, the body, the screw and the handwheel.
        stack.cylinder(0.8, 0.7 * unit, Role::Stock);
        stack.cylinder(1.7, 1.3 * unit, Role::Casting);
        stack.cylinder(0.3, 0.25 * unit, Role::Stock);
        stack.cylinder(0.3, 1.5 * unit, Role::Fixture);
    }

    fn chuck(&self, scene: &mut Scene, diameter: f64, rise: f64) {
        let (unit, bulk, grip) = (self.unit, self.bulk(), self.half(diameter));
        let (x, y) = (self.x(0.0), self.axis - rise);
        let mut stack = Stack {
            scene,
            layout: self,
            x,
            outward: -1.0,
        };
        stack.cone(1.2, y, [grip; 2], Role::Stock);
        let face = stack.x;
        stack.cylinder(1.5, bulk, Role::Fixture);
        stack.cylinder(0.4, 0.8 * unit, Role::Stock);
        stack.cylinder(1.0, bulk, Role::Casting);
        // The key's socket.
        let (socket, half) = (face - 0.75 * unit, 0.22 * unit);
        scene.block(
            (socket - half, self.axis - half),
            (socket + half, self.axis + half),
            Role::Casting,
            self.pen(),
        );
        let tread = (bulk - grip) / 3.0;
        for side in [-1.0, 1.0] {
            let mut steps = Vec::new();
            for step in [0.0, 1.0, 2.0] {
                let edge = x - 0.4 * step * unit;
                steps.extend([step, step + 1.0].map(|up| (edge, y + side * (grip + up * tread))));
            }
            let back = steps.iter().map(|&(_, y)| (face, y)).collect();
            scene.body([steps, back], Role::Casting, self.pen());
        }
    }

    /// The frame, which lies behind the shaft. Its jaws are drawn over it.
    fn steady_rest(&self, scene: &mut Scene, z: f64) {
        let (x, half, reach) = (self.x(z), 0.5 * self.unit, self.radius + 1.1 * self.unit);
        scene.block(
            (x - half, self.axis - reach),
            (x + half, self.axis + reach),
            Role::Casting,
            self.pen(),
        );
    }

    /// A rest's jaw with its screw, on a surface at `y`. `side` is −1 behind the shaft.
    pub(super) fn jaw(&self, scene: &mut Scene, z: f64, y: f64, side: f64) {
        let (x, unit) = (self.x(z), self.unit);
        let edge = |sign: f64| {
            let outline = [
                (0.14, 0.0),
                (0.26, 0.2),
                (0.26, 0.7),
                (0.1, 0.7),
                (0.1, 1.2),
                (0.36, 1.2),
                (0.36, 1.45),
            ];
            outline
                .map(|(across, out)| (x + sign * across * unit, y + side * out * unit))
                .to_vec()
        };
        scene.body([edge(-1.0), edge(1.0)], Role::Fixture, self.pen());
    }

    /// The arm of a follower rest, which passes under the shaft from the carriage.
    pub(super) fn follower_arm(&self, scene: &mut Scene, z: f64, top: f64, foot: f64) {
        let (x, half) = (self.x(z), 0.4 * self.unit);
        scene.block(
            (x - half, top - self.unit),
            (x + half, foot),
            Role::Casting,
            self.pen(),
        );
    }

    /// The insert with its true φ and φ₁, in its holder. Gives the least and the greatest x.
    pub(super) fn tool(&self, scene: &mut Scene, tool: &Tool, tip: Point, foot: f64) -> Range {
        let [main, trailing] = insert_edges(tool, 1.25 * self.unit);
        let at = |along_main: f64, along_trailing: f64| {
            (
                tip.0 + along_main * main.0 + along_trailing * trailing.0,
                tip.1 + along_main * main.1 + along_trailing * trailing.1,
            )
        };
        let (left, right) = (at(1.15, 0.12), at(0.12, 1.15));
        let neck = at(1.2, 1.2).1.min(foot);
        let sides = Range {
            min: left.0,
            max: right.0.max(left.0 + self.unit),
        };
        let holder = [(left, sides.min), (right, sides.max)]
            .map(|(corner, x)| vec![at(0.12, 0.12), corner, (x, neck), (x, foot)]);
        scene.body(holder, Role::Fixture, self.pen());
        let insert = [vec![tip, at(1.0, 0.0)], vec![at(0.0, 1.0), at(1.0, 1.0)]];
        scene.body(insert, Role::Insert, self.pen());
        scene.shapes.push(Shape::Dot {
            at: at(0.5, 0.5),
            radius: 0.13 * self.unit,
            role: Role::Fixture,
        });
        sides
    }
}

/// The main and the trailing edge from the tip. The feed is to the left.
fn insert_edges(tool: &Tool, length: f64) -> [Point; 2] {
    let (approach, trailing) = (tool.approach.to_radians(), tool.trailing.to_radians());
    [
        (-length * approach.cos(), length * approach.sin()),
        (length * trailing.cos(), length * trailing.sin()),
    ]
}
