//! One pass of a plan: the shaft as that pass finds it, and the limits that it must keep.

use super::{Limit, Move};
use crate::mechanics::cutting::{Cutting, Place, Regime, Station};
use crate::mechanics::force::{AXIAL, TANGENTIAL, power_kw, speed_of, torque};
use crate::mechanics::handbook::life::LifeLaw;
use crate::mechanics::pass::Pass;
use crate::mechanics::roughness::mark::Outline;
use crate::mechanics::setup::Setup;
use crate::mechanics::vibration::chatter::{CutStiffness, stable_stiffness};
use crate::mechanics::vibration::{self, modes::Modes};

/// The cut length is searched at about this many places, and a plan is checked at four times as many.
const SEARCH_INTERVALS: f64 = 160.0;
/// Zones end on stations, but on no more than this many.
const MOST_STATIONS: usize = 400;
pub(crate) const USUAL_LIFE: f64 = 60.0;

/// A feed and a spindle speed; no speed means the typed one, which differs from section to section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub feed: f64,
    pub rpm: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub place: Place,
    pub is_station: bool,
    /// The cutting stiffness at which chatter begins; infinite unless the goal forbids chatter.
    stable_stiffness: f64,
}

/// A pass's shaft, with what the pass before it left.
#[derive(Clone)]
pub(super) struct Blank {
    pub setup: Setup,
    pub cutting: Cutting,
    before: Option<Pass>,
}

impl Blank {
    pub fn new(setup: Setup, before: Option<Pass>) -> Self {
        Self { cutting: Cutting::new(&setup), setup, before }
    }

    pub fn place(&self, section: usize, z: f64) -> Place {
        let stock_error = self.before.as_ref().map_or(0.0, |pass| pass.error_at(section, z));
        Place { stock_error, ..self.cutting.place(section, z) }
    }

    /// The distance between the places that a search looks at.
    pub fn spacing(&self) -> f64 {
        let cut_length: f64 = self.setup.cut_sections().map(|i| self.setup.segments[i].length()).sum();
        cut_length / (SEARCH_INTERVALS + 16.0 * self.setup.holding.steady_rests.len() as f64)
    }

    /// Cuts the moves as any other pass is cut, finely, and again at the top of each peak between two samples.
    pub fn replay(&self, moves: &[Move]) -> Pass {
        let spacing = self.spacing() / 4.0;
        let mut stations = Vec::new();
        for step in moves {
            let regime = self.cutting.regime(step.feed, speed_of(step.rpm, self.setup.segments[step.section].diameter));
            let cut = |z: f64| Station {
                rpm: step.rpm,
                ..self.cutting.cut(&self.place(step.section, z), &regime, step.shift_at(z))
            };
            let intervals = (((step.from - step.to) / spacing).ceil() as usize).max(4);
            let mut cuts: Vec<Station> =
                self.setup.samples(step.section, step.from, step.to, intervals).into_iter().map(cut).collect();
            let peaks: Vec<f64> = cuts.windows(3).filter_map(peak).collect();
            cuts.extend(peaks.into_iter().map(cut));
            cuts.sort_by(|a, b| b.z.total_cmp(&a.z));
            stations.extend(cuts);
        }
        Pass::new(stations)
    }
}

/// The vertex of the parabola through three stations, if it lies among them.
fn peak(three: &[Station]) -> Option<f64> {
    let slope = |a: &Station, b: &Station| ((a.z + b.z) / 2.0, (b.diameter_error - a.diameter_error) / (b.z - a.z));
    let ((z0, s0), (z1, s1)) = (slope(&three[0], &three[1]), slope(&three[1], &three[2]));
    Some(z0 + (z1 - z0) * s0 / (s0 - s1)).filter(|z| three[2].z < *z && *z < three[0].z)
}

pub(super) struct Stage {
    pub blank: Blank,
    /// For each cut section, in the order cut.
    pub samples: Vec<Vec<Sample>>,
    pub finishing: bool,
    pub safe_rpm: f64,
    /// The largest feed that the goal allows, and which of its limits that is.
    pub feed_cap: (f64, Limit),
    life: Option<(LifeLaw, f64)>,
    chatter: Option<CutStiffness>,
}

impl Stage {
    pub fn new(blank: Blank, finishing: bool) -> Self {
        let setup = &blank.setup;
        let goal = &setup.goal;
        let modes = goal.avoid_chatter.then(|| Modes::new(setup));
        let (stride, spacing) = (setup.station_count().div_ceil(MOST_STATIONS + 1), blank.spacing());
        let section_samples = |section: usize| {
            let mut stations: Vec<f64> = setup.stations(section).step_by(stride).collect();
            stations.push(setup.segments[section].start);
            stations.dedup();
            let sample = |z: f64, is_station: bool| Sample {
                place: blank.place(section, z),
                is_station,
                stable_stiffness: modes.as_ref().map_or(f64::INFINITY, |modes| stable_stiffness(modes, z)),
            };
            let mut samples = vec![sample(stations[0], true)];
            for pair in stations.windows(2) {
                let between =
                    setup.samples(section, pair[0], pair[1], ((pair[0] - pair[1]) / spacing - 1e-9).ceil() as usize);
                samples.extend(between[1..].iter().map(|&z| sample(z, z == pair[1])));
            }
            samples
        };
        let by_ra =
            goal.max_ra.filter(|_| finishing).map(|ra| (Outline::of(&setup.cutter).feed_for(ra), Limit::Roughness));
        let caps = goal.max_feed.map(|feed| (feed, Limit::MaxFeed)).into_iter().chain(by_ra);
        Self {
            samples: setup.cut_sections().map(section_samples).collect(),
            finishing,
            safe_rpm: vibration::SAFE_SHARE * vibration::critical_rpm(setup),
            feed_cap: caps.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, Limit::MaxFeed)),
            life: setup.life().zip(goal.tool_life.or((!goal.keep_speed).then_some(USUAL_LIFE))),
            chatter: goal.avoid_chatter.then(|| CutStiffness::new(setup)),
            blank,
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.blank.setup
    }

    /// The typed speed, as the lathe gives it on this section.
    pub fn typed_rpm(&self, section: usize) -> f64 {
        let wanted = self.setup().spindle.rpm(self.setup().segments[section].diameter);
        self.setup().lathe.spindle.nearest(crate::mechanics::numeric::round_to(wanted, 2))
    }

    pub fn rpm(&self, setting: Setting, section: usize) -> f64 {
        setting.rpm.unwrap_or_else(|| self.typed_rpm(section))
    }

    /// A setting on one section, or the limit that rules it out wherever the tool stands.
    pub fn admit(&self, setting: Setting, section: usize) -> Result<Admitted<'_>, Limit> {
        let (setup, rpm, feed) = (self.setup(), self.rpm(setting, section), setting.feed);
        let segment = setup.segments[section];
        let speed = speed_of(rpm, segment.diameter);
        let rate = setup.lathe.feed_rate;
        let broken = [
            (feed > self.feed_cap.0 * (1.0 + 1e-12), self.feed_cap.1),
            (rpm > self.safe_rpm, Limit::Whip),
            (rate.is_some_and(|rate| !(rate.min..=rate.max).contains(&(feed * rpm))), Limit::FeedRate),
            match self.life {
                Some((law, minutes)) => (speed > law.speed_for(minutes, segment.depth, feed), Limit::ToolLife),
                // With no law of tool life, nothing shows that more than the typed speed is safe.
                None => (rpm > self.typed_rpm(section), Limit::ToolLife),
            },
        ];
        if let Some((_, limit)) = broken.into_iter().find(|(broken, _)| *broken) {
            return Err(limit);
        }
        Ok(Admitted {
            stage: self,
            regime: self.blank.cutting.regime(feed, speed),
            cut_stiffness: self.chatter.map_or(0.0, |cut| cut.at(segment.depth, feed, speed)),
        })
    }
}

pub(super) struct Admitted<'a> {
    stage: &'a Stage,
    pub regime: Regime,
    cut_stiffness: f64,
}

impl Admitted<'_> {
    /// The limit that these forces break at one place. `reserve` is the share of each limit to keep in hand.
    pub fn overload(&self, sample: &Sample, forces: [f64; 3], reserve: f64) -> Option<Limit> {
        let lathe = &self.stage.setup().lathe;
        let diameter = self.stage.setup().segments[sample.place.section].diameter;
        let over = |value: f64, limit: Option<f64>| limit.is_some_and(|limit| value > limit * (1.0 - reserve));
        if over(power_kw(forces[TANGENTIAL], self.regime.speed), Some(lathe.cutting_power())) {
            Some(Limit::Power)
        } else if over(torque(forces[TANGENTIAL], diameter), lathe.torque) {
            Some(Limit::Torque)
        } else if over(forces[AXIAL], lathe.feed_force) {
            Some(Limit::FeedForce)
        } else {
            over(self.cut_stiffness, Some(sample.stable_stiffness)).then_some(Limit::Chatter)
        }
    }
}
