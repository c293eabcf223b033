//! A lathe with a shape to its tool, jaws, centre and rests, which runs a program and notes what is
//! hit.

use crate::files::gcode::path::{Motion, OperatorAction};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::spaced;
use crate::mechanics::shop::holding::centre_mouth;

/// The shaft is kept as slices this thick, mm.
const SLICE: f64 = 0.5;
/// From the tip to the back of the insert, and half a rest's width, mm.
const HEEL: f64 = 7.0;
const HALF_REST: f64 = 10.0;

/// The number that follows each `marker` in a comment.
fn numbers_after(comment: &str, marker: &str) -> Vec<f64> {
    let words: Vec<&str> = comment.split(' ').collect();
    let marked = words.array_windows().filter(|[word, _]| *word == marker);
    marked
        .filter_map(|[_, number]| number.parse().ok())
        .collect()
}

/// What a comment asks the operator to do.
pub(super) fn action(comment: &str) -> Option<OperatorAction> {
    let z = numbers_after(comment, "Z");
    let says = |words: &str| comment.starts_with(words);
    if says("STEADY REST AT") || says("SET THE STEADY REST") {
        Some(OperatorAction::SetRest { z: z[0] })
    } else if says("TAKE THE STEADY REST") {
        Some(OperatorAction::TakeRestOff { z: z[0] })
    } else if says("MOVE THE STEADY REST") {
        Some(OperatorAction::MoveRest {
            from: z[0],
            to: z[1],
        })
    } else if says("SET THE JAWS") {
        Some(OperatorAction::SetFollower {
            diameter: numbers_after(comment, "DIA")[0],
        })
    } else {
        says("OPEN THE JAWS").then_some(OperatorAction::OpenFollower)
    }
}

/// The motions of a program in any dialect.
pub(super) fn read(program: &str) -> Vec<Motion> {
    let mut motions = Vec::new();
    for line in program.lines() {
        let value = |letter: char| {
            line.split(' ')
                .find_map(|word| word.strip_prefix(letter)?.parse().ok())
                .unwrap()
        };
        if line.starts_with("G0 ") {
            motions.push(Motion::Rapid {
                x: value('X'),
                z: value('Z'),
            });
        } else if line.starts_with("G1 ") {
            motions.push(Motion::Cut {
                x: value('X'),
                z: value('Z'),
                feed: value('F'),
            });
        } else if let Some(tool) = line.strip_prefix('T') {
            // Fanuc repeats the number for the offset.
            motions.push(Motion::Tool(tool[..2].trim().parse().unwrap()));
        } else if line.starts_with(['(', ';']) {
            motions.extend(action(line.trim_matches(['(', ')', ';', ' '])).map(Motion::Stop));
        }
    }
    motions
}

/// Radii, and Z from the headstock.
#[derive(Clone, Copy, Debug)]
struct Tip {
    radius: f64,
    z: f64,
}

pub(super) struct LatheModel<'a> {
    turning: &'a Turning,
    /// Of each slice, from the headstock.
    radii: Vec<f64>,
    rests: Vec<f64>,
    /// The radius that the follower's jaws are closed on.
    follower: Option<f64>,
    tip: Tip,
    pub hits: Vec<&'static str>,
}

fn middle_of(slice: usize) -> f64 {
    (slice as f64 + 0.5) * SLICE
}

impl<'a> LatheModel<'a> {
    pub fn after(motions: &[Motion], turning: &'a Turning) -> Self {
        let stock = &turning.allowance.stock;
        let radius_at = |z: f64| {
            stock
                .iter()
                .find(|section| section.contains(z))
                .unwrap()
                .diameter
                / 2.0
        };
        let radii = (0..(turning.length() / SLICE) as usize)
            .map(middle_of)
            .map(radius_at)
            .collect();
        let mut lathe = Self {
            turning,
            radii,
            rests: Vec::new(),
            follower: None,
            tip: Tip {
                radius: 500.0,
                z: turning.length() + 30.0,
            },
            hits: Vec::new(),
        };
        for motion in motions {
            match *motion {
                Motion::Rapid { x, z } => lathe.travel(x, z, true),
                Motion::Cut { x, z, .. } => lathe.travel(x, z, false),
                Motion::Stop(action) => lathe.carry_out(action),
                Motion::Pass(_) | Motion::Tool(_) | Motion::Spindle(_) => {}
            }
        }
        lathe
    }

    /// Whether the tool has ended on the tailstock's side of where the job has its rests.
    pub fn can_start_again(&self) -> bool {
        let rests = &self.turning.system.holding.steady_rests;
        rests.iter().all(|rest| rest.z < self.tip.z)
    }

    /// The diameter that is left.
    pub fn diameter_at(&self, z: f64) -> f64 {
        2.0 * self.radii[((z / SLICE) as usize).min(self.radii.len() - 1)]
    }

    fn hit(&mut self, happened: bool, what: &'static str) {
        if happened && !self.hits.contains(&what) {
            self.hits.push(what);
        }
    }

    fn carry_out(&mut self, action: OperatorAction) {
        let length = self.turning.length();
        if let OperatorAction::TakeRestOff { z } | OperatorAction::MoveRest { from: z, .. } = action
        {
            let standing = self
                .rests
                .iter()
                .position(|rest| (rest - length - z).abs() < 0.06);
            self.rests.remove(standing.expect("a rest stands there"));
        }
        match action {
            OperatorAction::SetRest { z } | OperatorAction::MoveRest { to: z, .. } => {
                self.rests.push(length + z)
            }
            OperatorAction::SetFollower { diameter } => self.follower = Some(diameter / 2.0),
            OperatorAction::OpenFollower => self.follower = None,
            OperatorAction::TakeRestOff { .. } | OperatorAction::Measure { .. } => {}
        }
    }

    /// How far ahead of the tip the main edge ends.
    fn lead(&self) -> f64 {
        let tool = &self.turning.system.tool;
        (tool.max_depth / tool.approach.to_radians().tan()).max(0.0)
    }

    /// The radius of the tool's underside at `z`.
    fn underside(&self, tip: Tip, z: f64) -> f64 {
        let tool = &self.turning.system.tool;
        let angle = if z < tip.z {
            tool.approach
        } else {
            tool.trailing
        };
        tip.radius + (z - tip.z).abs() * angle.min(90.0).to_radians().tan()
    }

    fn travel(&mut self, x: f64, z: f64, rapid: bool) {
        let to = Tip {
            radius: x / 2.0,
            z: z + self.turning.length(),
        };
        let from = std::mem::replace(&mut self.tip, to);
        self.hit(
            rapid && from.z != to.z && self.follower.is_some(),
            "a rapid with the follower closed",
        );
        let steps = ((to.z - from.z).hypot(to.radius - from.radius) / (SLICE / 2.0))
            .ceil()
            .max(1.0);
        for share in spaced(0.0, 1.0, steps as usize) {
            let tip = Tip {
                radius: from.radius + share * (to.radius - from.radius),
                z: from.z + share * (to.z - from.z),
            };
            self.meet_the_metal(tip, rapid);
            self.meet_the_holding(tip);
        }
    }

    fn meet_the_metal(&mut self, tip: Tip, rapid: bool) {
        let first = ((tip.z - self.lead()) / SLICE - 0.5).ceil().max(0.0) as usize;
        let past = ((tip.z + HEEL) / SLICE).max(0.0) as usize;
        for slice in first..past.min(self.radii.len()) {
            let underside = self.underside(tip, middle_of(slice));
            self.hit(
                rapid && underside < self.radii[slice] + 0.2,
                "the metal, in rapid",
            );
            self.radii[slice] = self.radii[slice].min(underside);
        }
        if self.lead() > 1e-6
            && (1..self.radii.len()).contains(&first)
            && tip.z < self.turning.length()
        {
            let top = tip.radius + self.turning.system.tool.max_depth;
            self.hit(
                self.radii[first - 1] > top + 0.5,
                "a shoulder above the edge",
            );
        }
    }

    fn meet_the_holding(&mut self, tip: Tip) {
        let (holding, length) = (&self.turning.system.holding, self.turning.length());
        let (front, back) = (tip.z - self.lead(), tip.z + HEEL);
        self.hit(holding.scheme.has_chuck() && front < 0.0, "the jaws");
        let on_a_rest = self
            .rests
            .iter()
            .any(|rest| front < rest + HALF_REST && rest - HALF_REST < back);
        self.hit(on_a_rest, "a steady rest");

        let end = self.turning.allowance.stock.far_end();
        for z in [tip.z, back].into_iter().filter(|z| *z > length) {
            // A 60° cone.
            let cone = centre_mouth(end.diameter, end.bore) / 2.0 + (z - length) / 3f64.sqrt();
            self.hit(
                holding.scheme.has_tailstock() && self.underside(tip, z) < cone,
                "the centre",
            );
        }

        if let Some((closed_on, rest)) = self.follower.zip(holding.follower_rest) {
            // Just behind the jaws, where a step that they have been set for is no longer in doubt.
            let under_the_jaws = self
                .diameter_at(tip.z + rest.offset - SLICE)
                .min(self.diameter_at(tip.z + rest.offset + SLICE))
                / 2.0;
            self.hit(under_the_jaws > closed_on + 0.3, "the follower's jaws");
        }
    }
}
