//! All that is done at the lathe, in order: the cuts, and the stops for rests between them.

use super::follower::Ride;
use super::moves::{Move, SAME_PLACE};
use super::run::Run;
use super::simulation::Pass;
use crate::mechanics::physics::beam::BESIDE;
use crate::mechanics::shop::holding::{FollowerRest, SteadyRest};
use crate::mechanics::shop::range::Range;

/// A steady rest is taken off and set again, perhaps in the same place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RestChange {
    pub from: f64,
    pub to: f64,
}

/// What is done with the spindle still and the tool drawn back where it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    MoveRest(RestChange),
    SetFollower { diameter: f64 },
    OpenFollower,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Leg {
    /// Through the air to where a cut begins. The carriage cannot pass a steady rest, so these are
    /// off meanwhile.
    Travel {
        to: f64,
        rests: Vec<RestChange>,
    },
    /// Moves that follow each other without a gap.
    Cut(Vec<Move>),
    Stop {
        z: f64,
        stop: Stop,
    },
}

impl Leg {
    fn minutes_standing(&self) -> f64 {
        match self {
            Self::Travel { rests, .. } => rests.len() as f64 * SteadyRest::MINUTES_TO_MOVE,
            Self::Stop {
                stop: Stop::MoveRest(_),
                ..
            } => SteadyRest::MINUTES_TO_MOVE,
            Self::Stop {
                stop: Stop::SetFollower { .. },
                ..
            } => FollowerRest::MINUTES_TO_SET,
            Self::Stop {
                stop: Stop::OpenFollower,
                ..
            }
            | Self::Cut(_) => 0.0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Itinerary {
    /// Where the steady rests are set before the first pass.
    pub first_rests: Vec<f64>,
    /// Where they stand after the last.
    pub last_rests: Vec<f64>,
    /// The legs of each pass.
    pub passes: Vec<Vec<Leg>>,
}

impl Itinerary {
    pub fn new(runs: &[Run]) -> Self {
        let mut tool = runs[0].moves[0].from;
        let first_rests = rests_with_tool_at(&runs[0].pass, tool);
        let mut rests = first_rests.clone();
        let mut passes = Vec::new();
        for run in runs {
            let mut legs = Vec::new();
            for moves in run
                .moves
                .chunk_by(|a, b| (a.to - b.from).abs() < SAME_PLACE)
            {
                let (entry, exit) = (moves[0].from, moves[moves.len() - 1].to);
                let crossed = Range::of([tool, entry]);
                let wanted = rests_with_tool_at(&run.pass, entry);
                let changes = rests
                    .iter()
                    .zip(wanted)
                    .map(|(&from, to)| RestChange { from, to });
                let needed = changes
                    .filter(|change| change.from != change.to || crossed.contains(change.from));
                legs.push(Leg::Travel {
                    to: entry,
                    rests: needed.collect(),
                });
                legs.extend(unbroken_cut(&run.pass, moves));
                tool = exit;
                rests = rests_with_tool_at(&run.pass, exit + BESIDE);
            }
            passes.push(legs);
        }
        Self {
            first_rests,
            last_rests: rests,
            passes,
        }
    }

    /// The time that the rests take.
    pub fn minutes_standing(&self) -> f64 {
        self.passes
            .iter()
            .flatten()
            .map(Leg::minutes_standing)
            .sum()
    }
}

/// Moves that follow each other without a gap, with the stops among them.
pub(crate) fn unbroken_cut(pass: &Pass, moves: &[Move]) -> Vec<Leg> {
    cut_with_stops(moves, stops(pass, moves[0].from, moves[moves.len() - 1].to))
}

fn rests_with_tool_at(pass: &Pass, z: f64) -> Vec<f64> {
    pass.cutting
        .beam
        .supports
        .rests
        .iter()
        .map(|rest| rest.places.with_tool_at(z))
        .collect()
}

/// The stops of one unbroken cut, each with the tool's place, in the order met.
fn stops(pass: &Pass, entry: f64, exit: f64) -> Vec<(f64, Stop)> {
    let mut stops = Vec::new();
    for places in pass.rests.iter().flatten() {
        if let Some(moved) = places
            .moved
            .filter(|moved| exit < moved.stop && moved.stop < entry)
        {
            stops.push((
                moved.stop,
                Stop::MoveRest(RestChange {
                    from: places.first,
                    to: moved.to,
                }),
            ));
        }
    }
    for Ride { diameter, tool } in pass.follower_rides.iter().copied() {
        if exit < tool.max && tool.min < entry {
            stops.push((tool.max, Stop::SetFollower { diameter }));
            stops.push((tool.min.max(exit), Stop::OpenFollower));
        }
    }
    stops.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    stops
}

fn cut_with_stops(moves: &[Move], stops: Vec<(f64, Stop)>) -> Vec<Leg> {
    let cut = |from: f64, to: f64| {
        let part: Vec<Move> = moves
            .iter()
            .filter_map(|motion| motion.between(from, to))
            .collect();
        (!part.is_empty()).then_some(Leg::Cut(part))
    };
    let mut legs = Vec::new();
    let mut reached = f64::INFINITY;
    for (z, stop) in stops {
        legs.extend(cut(reached, z));
        legs.push(Leg::Stop { z, stop });
        reached = z;
    }
    legs.extend(cut(reached, f64::NEG_INFINITY));
    legs
}
