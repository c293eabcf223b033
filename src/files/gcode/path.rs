//! A plan as tool motions, in program coordinates: X is a diameter and Z is 0 at the far end.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::plan::Plan;

/// The tool changes from rapid to feed this far from the metal, mm on the diameter or along Z.
const CLEARANCE: f64 = 2.0;
/// A turning tool cuts badly straight in, so it does that gently, mm/rev.
const PLUNGE_FEED: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    Pass(usize),
    Spindle(f64),
    Rapid {
        x: f64,
        z: f64,
    },
    Cut {
        x: f64,
        z: f64,
        feed: f64,
    },
    /// The program stops, with the spindle still, for a steady rest that the tool must get past.
    OpenRest,
    CloseRest,
}

struct Path<'a> {
    stock: &'a Turning,
    motions: Vec<Motion>,
    /// X, and Z from the headstock.
    at: (f64, f64),
    rpm: Option<f64>,
    safe: f64,
}

impl Path<'_> {
    fn go(&mut self, x: f64, z: f64, feed: Option<f64>) {
        if (x - self.at.0).abs() + (z - self.at.1).abs() > 1e-4 {
            self.at = (x, z);
            let z = z - self.stock.length();
            self.motions.push(feed.map_or(Motion::Rapid { x, z }, |feed| Motion::Cut { x, z, feed }));
        }
    }

    fn spin(&mut self, rpm: f64) {
        if self.rpm.replace(rpm) != Some(rpm) {
            self.motions.push(Motion::Spindle(rpm));
        }
    }

    /// Just outside the untouched stock at `z`, on either side of a shoulder.
    fn outside(&self, z: f64) -> f64 {
        let near = self.stock.allowance.stock.iter().filter(|s| s.start - CLEARANCE <= z && z <= s.end + CLEARANCE);
        extent(near.map(|s| s.diameter)).1 + CLEARANCE
    }

    fn traverse(&mut self, z: f64) {
        let (low, high) = (z.min(self.at.1), z.max(self.at.1));
        let crosses = self.stock.setup.holding.steady_rests.iter().any(|rest| (low..=high).contains(&rest.z));
        self.motions.extend(crosses.then_some(Motion::OpenRest));
        self.go(self.safe, z, None);
        if crosses {
            self.motions.push(Motion::CloseRest);
            self.rpm = None;
        }
    }

    fn leave(&mut self, feed: f64) {
        self.go(self.outside(self.at.1), self.at.1, Some(feed));
        self.go(self.safe, self.at.1, None);
    }
}

pub(crate) fn motions(stock: &Turning, plan: &Plan) -> Vec<Motion> {
    let length = stock.length();
    let safe = extent(stock.allowance.stock.iter().map(|s| s.diameter)).1 + 5.0 * CLEARANCE;
    let mut path = Path { stock, motions: Vec::new(), at: (0.0, 0.0), rpm: None, safe };
    path.go(safe, length + CLEARANCE, None);
    for (number, pass) in plan.passes.iter().enumerate() {
        path.motions.push(Motion::Pass(number));
        for run in pass.moves.chunk_by(|a, b| (a.to - b.from).abs() < 1e-5) {
            let first = &run[0];
            let from_the_end = first.from == length;
            path.traverse(if from_the_end { length + CLEARANCE } else { first.from });
            path.spin(first.rpm);
            if from_the_end {
                let x = pass.set_diameter(first, first.shift_from);
                path.go(x, length + CLEARANCE, None);
                path.go(x, length, Some(first.feed));
            } else {
                path.go(path.outside(first.from), first.from, None);
            }
            let mut feed = first.feed;
            for step in run {
                let x = pass.set_diameter(step, step.shift_from);
                // The spindle slows before the tool climbs to a larger diameter, and speeds up only once it is down.
                path.spin(path.rpm.map_or(step.rpm, |rpm| rpm.min(step.rpm)));
                path.go(
                    x,
                    step.from,
                    Some(if x < path.at.0 - 0.1 { step.feed.min(PLUNGE_FEED) } else { feed.min(step.feed) }),
                );
                path.spin(step.rpm);
                path.go(pass.set_diameter(step, step.shift_to), step.to, Some(step.feed));
                feed = step.feed;
            }
            path.leave(feed);
        }
    }
    path.traverse(length + CLEARANCE);
    path.motions
}
