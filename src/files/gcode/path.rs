//! A plan as tool motions, in program coordinates: X is a diameter and Z is 0 at the far end.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::itinerary::{Itinerary, Leg, RestChange, Stop};
use crate::mechanics::pass::judge::reach::{LEAST_LEAD_IN, clears_the_centre};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::shape::Shape;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::shop::holding::SteadyRest;
use crate::mechanics::shop::tool::Tool;

/// The tool changes from rapid to feed this far from the metal, mm on the diameter or along Z.
pub(super) const CLEARANCE: f64 = 2.0;
/// A turning tool cuts badly straight in, so it does that gently, mm/rev.
const PLUNGE_FEED: f64 = 0.1;
/// A step down between two moves is a plunge if it is larger than this, mm on the diameter.
const LEAST_PLUNGE: f64 = 0.1;
/// The tool travels this far outside the widest stock, mm on the diameter.
const TRAVEL_CLEARANCE: f64 = 5.0 * CLEARANCE;
/// A motion no longer than this is not written, mm.
const NO_MOTION: f64 = 1e-4;

/// What the operator does while the program waits, with the spindle still.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum OperatorAction {
    TakeRestOff { z: f64 },
    SetRest { z: f64 },
    MoveRest { from: f64, to: f64 },
    SetFollower { diameter: f64 },
    Measure { z: f64, diameter: f64 },
    OpenFollower,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    /// The next pass or cut begins.
    Pass(usize),
    Tool(usize),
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
    Stop(OperatorAction),
}

/// How the tool comes to a cut that starts at the far end.
#[derive(Clone, Copy)]
struct LeadIn {
    /// How far past the end it is brought down.
    distance: f64,
    /// The whole edge is then beyond the end, so it may come down in rapid.
    in_the_air: bool,
}

impl LeadIn {
    fn of(run: &Run, first: &Move) -> Self {
        let (pass, x) = (&run.pass, run.set_diameter(first));
        let height = (pass.allowance().stock.far_end().diameter - x).max(0.0) / 2.0;
        let distance = pass.system.tool.lead_at(height).ceil() + CLEARANCE;
        if clears_the_centre(pass, x, distance) {
            Self {
                distance,
                in_the_air: true,
            }
        } else {
            Self {
                distance: LEAST_LEAD_IN,
                in_the_air: false,
            }
        }
    }
}

/// Collects motions. Its methods take Z from the headstock, and write the program's.
pub(super) struct Path {
    /// The Z of the far end, where the program's is 0.
    length: f64,
    pub motions: Vec<Motion>,
    x: f64,
    /// From the headstock.
    pub z: f64,
    /// `None` while the spindle is still.
    rpm: Option<f64>,
    /// The diameter at which the tool travels.
    pub safe_diameter: f64,
}

impl Path {
    pub fn new(length: f64, widest: f64) -> Self {
        Self {
            length,
            motions: Vec::new(),
            x: 0.0,
            z: 0.0,
            rpm: None,
            safe_diameter: widest + TRAVEL_CLEARANCE,
        }
    }

    pub fn change_tool(&mut self, number: usize) {
        self.motions.push(Motion::Tool(number));
        // Some controls stop the spindle for it.
        self.rpm = None;
    }

    /// Where the tool is brought to for a cut that starts with this move.
    pub fn start_of(&self, run: &Run, first: &Move) -> f64 {
        if first.from >= self.length {
            first.from + LeadIn::of(run, first).distance
        } else {
            first.from
        }
    }

    pub fn in_program(&self, z: f64) -> f64 {
        z - self.length
    }

    /// In rapid if there is no feed.
    pub fn go(&mut self, x: f64, z: f64, feed: Option<f64>) {
        if (x - self.x).abs() + (z - self.z).abs() <= NO_MOTION {
            return;
        }
        self.x = x;
        self.z = z;
        let z = self.in_program(z);
        self.motions.push(match feed {
            Some(feed) => Motion::Cut { x, z, feed },
            None => Motion::Rapid { x, z },
        });
    }

    pub fn spin(&mut self, rpm: f64) {
        if self.rpm.replace(rpm) != Some(rpm) {
            self.motions.push(Motion::Spindle(rpm));
        }
    }

    pub fn wait_for(&mut self, action: OperatorAction) {
        self.motions.push(Motion::Stop(action));
        self.rpm = None;
    }

    /// Just outside all the untouched stock that lies under the tool.
    fn outside(&self, stock: &Shape, tool: &Tool) -> f64 {
        let (from, to) = (self.z - tool.room_ahead(), self.z + tool.room_behind());
        let under = stock
            .iter()
            .filter(|section| section.start <= to && from <= section.end);
        under
            .map(|section| section.diameter)
            .reduce(f64::max)
            .unwrap_or(stock.far_end().diameter)
            + CLEARANCE
    }

    /// In rapid at the safe diameter, with these rests taken off meanwhile.
    pub fn travel(&mut self, z: f64, rests: &[RestChange]) {
        for change in rests {
            self.wait_for(OperatorAction::TakeRestOff {
                z: self.in_program(change.from),
            });
        }
        self.go(self.safe_diameter, z, None);
        for change in rests {
            self.wait_for(OperatorAction::SetRest {
                z: self.in_program(change.to),
            });
        }
    }

    pub fn stop(&mut self, stop: Stop) {
        self.wait_for(match stop {
            Stop::MoveRest(RestChange { from, to }) => OperatorAction::MoveRest {
                from: self.in_program(from),
                to: self.in_program(to),
            },
            Stop::SetFollower { diameter } => OperatorAction::SetFollower { diameter },
            Stop::OpenFollower => OperatorAction::OpenFollower,
        });
    }

    /// From the safe diameter, and back to it.
    pub fn cut(&mut self, stock: &Shape, run: &Run, moves: &[Move]) {
        let (first, tool) = (&moves[0], &run.pass.system.tool);
        let x = run.set_diameter(first);
        self.spin(first.rpm);
        if first.from >= self.length && LeadIn::of(run, first).in_the_air {
            self.go(x, self.z, None);
        } else {
            self.go(self.outside(stock, tool), self.z, None);
            self.go(x, self.z, Some(first.feed.min(PLUNGE_FEED)));
        }

        let mut feed = first.feed;
        for motion in moves {
            let x = run.set_diameter(motion);
            let plunges = x < self.x - LEAST_PLUNGE;
            // The spindle slows before the tool climbs to a larger diameter, and speeds up only
            // once it is down.
            self.spin(self.rpm.map_or(motion.rpm, |rpm| rpm.min(motion.rpm)));
            let entry_feed = motion.feed.min(if plunges { PLUNGE_FEED } else { feed });
            self.go(x, motion.from, Some(entry_feed));
            self.spin(motion.rpm);
            self.go(
                run.nominal(motion.section) + motion.shift_to,
                motion.to,
                Some(motion.feed),
            );
            feed = motion.feed;
        }
        self.go(self.outside(stock, tool), self.z, Some(feed));
        self.go(self.safe_diameter, self.z, None);
    }
}

pub(crate) fn motions(turning: &Turning, plan: &Plan) -> Vec<Motion> {
    let stock = &turning.allowance.stock;
    let mut path = Path::new(turning.length(), stock.widest());
    let itinerary = Itinerary::new(&plan.runs);

    // A program starts and ends on the tailstock's side of every rest, so that it can be run again.
    let entry = path.start_of(&plan.runs[0], &plan.runs[0].moves[0]);
    let past_a_rest = |z: &f64| z + SteadyRest::WIDTH / 2.0 + turning.system.tool.room_ahead();
    let home = itinerary
        .first_rests
        .iter()
        .map(past_a_rest)
        .fold(entry, f64::max);
    let in_the_way = itinerary.first_rests.iter().filter(|z| **z > entry);
    let in_the_way: Vec<RestChange> = in_the_way.map(|&z| RestChange { from: z, to: z }).collect();
    if !in_the_way.is_empty() {
        path.travel(home, &[]);
        path.travel(entry, &in_the_way);
    }

    for (index, (run, legs)) in plan.runs.iter().zip(&itinerary.passes).enumerate() {
        path.motions.push(Motion::Pass(index));
        for leg in legs {
            match leg {
                Leg::Travel { to, rests } => {
                    let first = Move {
                        from: *to,
                        ..run.moves[0]
                    };
                    path.travel(path.start_of(run, &first), rests);
                }
                Leg::Cut(moves) => path.cut(stock, run, moves),
                Leg::Stop { stop, .. } => path.stop(*stop),
            }
        }
    }

    let exit = path.z;
    for &z in itinerary.last_rests.iter().filter(|z| **z > exit) {
        path.wait_for(OperatorAction::TakeRestOff {
            z: path.in_program(z),
        });
    }
    path.travel(home, &[]);
    path.motions
}
