//! The feed and the speed at each station of the typed cut: as the job wants them, and as the lathe
//! gives them.

use super::finding::Finding;
use super::judge::worst::Worst;
use super::limits::{feed_breach, spindle_breach};
use super::loops;
use super::moves::Move;
use super::profile::Profile;

use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Mode;
use crate::mechanics::physics::cutting::{Cutting, Place, Station};
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::shop::lathe::Lathe;

/// The lathe follows at most about this many of a loop's stations.
const MOST_MOVES: usize = 400;

/// The deflection that a loop holds on one section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LoopTarget {
    pub section: usize,
    pub deflection: f64,
}

pub(crate) struct Schedule {
    pub wanted: Profile,
    pub on_machine: Profile,
    pub targets: Vec<LoopTarget>,
    /// Where a loop cannot reach its target.
    unreached: Vec<Finding>,
}

impl Schedule {
    pub fn new(turning: &Turning, cutting: &Cutting) -> Self {
        let (cut, stock) = (&turning.cut, &turning.allowance.stock);
        let mut wanted = Vec::with_capacity(turning.station_count());
        let mut on_machine = Vec::with_capacity(turning.station_count());
        let (mut targets, mut unreached) = (Vec::new(), Vec::new());
        for section in turning.allowance.cut_sections() {
            let diameter = stock[section].diameter;
            let places: Vec<Place> = stock
                .stations(section, cut.step)
                .map(|z| cutting.place(section, z))
                .collect();
            let typed = cutting.regime(cut.feed, cut.spindle.speed(diameter));
            let rpm = cut.spindle.rpm(diameter);
            let first = wanted.len();
            wanted.extend(places.iter().map(|place| Station {
                rpm,
                ..cutting.cut(place, &typed, 0.0)
            }));
            let stations = &mut wanted[first..];
            if cut.mode != Mode::Constant {
                let (target, missed) =
                    loops::hold_deflection(cutting, cut.mode, cut.target, &places, stations);
                targets.extend(target.map(|deflection| LoopTarget {
                    section,
                    deflection,
                }));
                unreached.extend(missed);
            }
            on_machine.extend(as_the_lathe_gives(
                &turning.system.lathe,
                cutting,
                &places,
                stations,
            ));
        }
        Self {
            wanted: Profile::new(wanted),
            on_machine: Profile::new(on_machine),
            targets,
            unreached,
        }
    }

    /// Where the job wants what the lathe has not.
    pub fn findings(&self, lathe: &Lathe) -> Vec<Finding> {
        let mut worst = Worst::default();
        let same_setting = |a: &Station, b: &Station| a.feed == b.feed && a.rpm == b.rpm;
        for at_one_speed in self.wanted.stations.chunk_by(|a, b| a.rpm == b.rpm) {
            let rpm = at_one_speed[0].rpm;
            let (spindle, feeds) = (
                spindle_breach(lathe, rpm),
                lathe.feed_range(lathe.spindle.nearest(rpm)),
            );
            for stations in at_one_speed.chunk_by(same_setting) {
                for breach in spindle
                    .into_iter()
                    .chain(feed_breach(feeds, stations[0].feed))
                {
                    worst.add(breach, stations[0].z, stations[stations.len() - 1].z);
                }
            }
        }
        [worst.findings(), self.unreached.clone()].concat()
    }

    /// The lathe's settings as moves, with the tool at the nominal diameter. Each station's setting
    /// holds half-way to its neighbours.
    pub fn moves(&self) -> Vec<Move> {
        let stride = self.on_machine.stations.len().div_ceil(MOST_MOVES + 2);
        let mut moves: Vec<Move> = Vec::new();
        for stations in self.on_machine.by_section() {
            let picked = every_nth(stations, stride);
            let mut from = picked[0].z;
            for (index, station) in picked.iter().enumerate() {
                let to = picked
                    .get(index + 1)
                    .map_or(station.z, |next| (station.z + next.z) / 2.0);
                let step = Move {
                    section: station.section,
                    from,
                    to,
                    feed: station.feed,
                    rpm: station.rpm,
                    shift_from: 0.0,
                    shift_to: 0.0,
                };
                match moves.last_mut() {
                    Some(before)
                        if before.section == step.section && before.has_setting_of(&step) =>
                    {
                        before.to = to
                    }
                    _ => moves.push(step),
                }
                from = to;
            }
        }
        moves
    }
}

/// One section's stations, cut again at the nearest settings that the lathe has.
fn as_the_lathe_gives(
    lathe: &Lathe,
    cutting: &Cutting,
    places: &[Place],
    wanted: &[Station],
) -> impl Iterator<Item = Station> {
    let diameter = cutting.allowance.stock[wanted[0].section].diameter;
    let mut regime = cutting.regime(wanted[0].feed, wanted[0].speed);
    places.iter().zip(wanted).map(move |(place, wanted)| {
        let rpm = lathe.spindle.nearest(wanted.rpm);
        let feed = lathe.feed_for(wanted.feed, rpm);
        if feed == wanted.feed && rpm == wanted.rpm {
            return *wanted;
        }
        let speed = speed_of(rpm, diameter);
        if regime.feed != feed || regime.speed != speed {
            regime = cutting.regime(feed, speed);
        }
        Station {
            rpm,
            ..cutting.cut(place, &regime, 0.0)
        }
    })
}

/// Every so many of one section's stations, with both its ends.
fn every_nth(stations: &[Station], stride: usize) -> Vec<Station> {
    let (last, others) = stations.split_last().expect("a section has both its ends");
    others
        .iter()
        .step_by(stride)
        .chain([last])
        .copied()
        .collect()
}
