//! One pass of a plan: the shaft as that pass finds it, and the limits that it must keep.

use super::{Limit, Move};
use crate::mechanics::job::goal::USUAL_LIFE;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::profile::Profile;
use crate::mechanics::pass::vibration;
use crate::mechanics::physics::chatter::{CutStiffness, stable_stiffness};
use crate::mechanics::physics::cutting::{Cutting, Place, Station};
use crate::mechanics::physics::force::{Forces, Regime, power_kw, speed_of, torque};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::life::LifeLaw;

/// The cut length is searched at about this many places, and a plan is checked at four times as many.
const SEARCH_INTERVALS: f64 = 160.0;
/// Zones end on stations, but on no more than this many.
const MOST_STATIONS: usize = 400;

/// A feed and a spindle speed; no speed means the typed one, which differs from section to section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub feed: f64,
    pub rpm: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub place: Place,
    pub is_station: bool,
    /// The cutting stiffness at which chatter begins; infinite unless the goal forbids chatter.
    stable_stiffness: f64,
}

/// A pass's shaft, with what the pass before it left.
#[derive(Clone)]
pub(super) struct Blank {
    pub turning: Turning,
    pub cutting: Cutting,
    before: Option<Profile>,
}

impl Blank {
    pub fn new(turning: Turning, before: Option<Profile>) -> Self {
        Self { cutting: turning.cutting(), turning, before }
    }

    pub fn place(&self, section: usize, z: f64) -> Place {
        let stock_error = self.before.as_ref().map_or(0.0, |pass| pass.error_at(section, z));
        Place { stock_error, ..self.cutting.place(section, z) }
    }

    /// The distance between the places that a search looks at.
    pub fn spacing(&self) -> f64 {
        let cut_length: f64 =
            self.turning.allowance.cut_sections().map(|i| self.turning.allowance.stock[i].length()).sum();
        cut_length / (SEARCH_INTERVALS + 16.0 * self.turning.setup.holding.steady_rests.len() as f64)
    }

    /// Cuts the moves as any other pass is cut, finely, and again at the top of each peak between two samples.
    pub fn replay(&self, moves: &[Move]) -> Profile {
        let spacing = self.spacing() / 4.0;
        let mut stations = Vec::new();
        for step in moves {
            let regime =
                self.cutting.regime(step.feed, speed_of(step.rpm, self.turning.allowance.stock[step.section].diameter));
            let cut = |z: f64| Station {
                rpm: step.rpm,
                ..self.cutting.cut(&self.place(step.section, z), &regime, step.shift_at(z))
            };
            let intervals = (((step.from - step.to) / spacing).ceil() as usize).max(4);
            let mut cuts: Vec<Station> =
                self.cutting.samples(step.from, step.to, intervals).into_iter().map(cut).collect();
            let peaks: Vec<f64> = cuts.windows(3).filter_map(peak).collect();
            cuts.extend(peaks.into_iter().map(cut));
            cuts.sort_by(|a, b| b.z.total_cmp(&a.z));
            stations.extend(cuts);
        }
        Profile::new(stations)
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
    pub samples: Vec<Vec<Spot>>,
    pub finishing: bool,
    pub safe_rpm: f64,
    /// The largest feed that the goal allows, and which of its limits that is.
    pub feed_cap: (f64, Limit),
    life: Option<(LifeLaw, f64)>,
    chatter: Option<CutStiffness>,
}

impl Stage {
    pub fn new(blank: Blank, finishing: bool) -> Self {
        let turning = &blank.turning;
        let goal = &turning.goal;
        let modes = goal.avoid_chatter.then(|| turning.setup.modes(&turning.allowance.stock));
        let (stride, spacing) = (turning.station_count().div_ceil(MOST_STATIONS + 1), blank.spacing());
        let section_samples = |section: usize| {
            let mut stations: Vec<f64> =
                turning.allowance.stock.stations(section, turning.cut.step).step_by(stride).collect();
            stations.push(turning.allowance.stock[section].start);
            stations.dedup();
            let sample = |z: f64, is_station: bool| Spot {
                place: blank.place(section, z),
                is_station,
                stable_stiffness: modes.as_ref().map_or(f64::INFINITY, |modes| stable_stiffness(modes, z)),
            };
            let mut samples = vec![sample(stations[0], true)];
            for pair in stations.windows(2) {
                let between =
                    blank.cutting.samples(pair[0], pair[1], ((pair[0] - pair[1]) / spacing - 1e-9).ceil() as usize);
                samples.extend(between[1..].iter().map(|&z| sample(z, z == pair[1])));
            }
            samples
        };
        let by_ra = turning
            .drawing
            .sizes()
            .find_map(|size| size.max_ra)
            .filter(|_| finishing)
            .map(|ra| (Outline::of(&turning.setup.tool).feed_for(ra), Limit::Roughness));
        let caps = goal.max_feed.map(|feed| (feed, Limit::MaxFeed)).into_iter().chain(by_ra);
        Self {
            samples: turning.allowance.cut_sections().map(section_samples).collect(),
            finishing,
            safe_rpm: vibration::SAFE_SHARE * vibration::critical_rpm(turning),
            feed_cap: caps.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, Limit::MaxFeed)),
            life: turning.setup.life().zip(goal.tool_life.or((!goal.keep_speed).then_some(USUAL_LIFE))),
            chatter: goal.avoid_chatter.then(|| turning.setup.cut_stiffness()),
            blank,
        }
    }

    pub fn turning(&self) -> &Turning {
        &self.blank.turning
    }

    /// The typed speed, as the lathe gives it on this section.
    pub fn typed_rpm(&self, section: usize) -> f64 {
        let wanted = self.turning().cut.spindle.rpm(self.turning().allowance.stock[section].diameter);
        self.turning().setup.lathe.spindle.nearest(round_to(wanted, 2))
    }

    pub fn rpm(&self, setting: Setting, section: usize) -> f64 {
        setting.rpm.unwrap_or_else(|| self.typed_rpm(section))
    }

    /// A setting on one section, or the limit that rules it out wherever the tool stands.
    pub fn admit(&self, setting: Setting, section: usize) -> Result<Admitted<'_>, Limit> {
        let (turning, rpm, feed) = (self.turning(), self.rpm(setting, section), setting.feed);
        let stock = turning.allowance.stock[section];
        let speed = speed_of(rpm, stock.diameter);
        let rate = turning.setup.lathe.feed_rate;
        let broken = [
            (feed > self.feed_cap.0 * (1.0 + 1e-12), self.feed_cap.1),
            (rpm > self.safe_rpm, Limit::Whip),
            (rate.is_some_and(|rate| !(rate.min..=rate.max).contains(&(feed * rpm))), Limit::FeedRate),
            match self.life {
                Some((law, minutes)) => {
                    (speed > law.speed_for(minutes, turning.allowance.depth(section), feed), Limit::ToolLife)
                }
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
            cut_stiffness: self.chatter.map_or(0.0, |cut| cut.at(turning.allowance.depth(section), feed, speed)),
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
    pub fn overload(&self, sample: &Spot, forces: Forces, reserve: f64) -> Option<Limit> {
        let lathe = &self.stage.turning().setup.lathe;
        let diameter = self.stage.turning().allowance.stock[sample.place.section].diameter;
        let over = |value: f64, limit: Option<f64>| limit.is_some_and(|limit| value > limit * (1.0 - reserve));
        if over(power_kw(forces.tangential, self.regime.speed), Some(lathe.cutting_power())) {
            Some(Limit::Power)
        } else if over(torque(forces.tangential, diameter), lathe.torque) {
            Some(Limit::Torque)
        } else if over(forces.axial, lathe.feed_force) {
            Some(Limit::FeedForce)
        } else {
            over(self.cut_stiffness, Some(sample.stable_stiffness)).then_some(Limit::Chatter)
        }
    }
}
