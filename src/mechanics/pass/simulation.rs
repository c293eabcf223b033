//! One pass before its feeds and speeds are chosen: the shaft that it finds, what it takes off, and
//! where the rests stand.

use super::follower::{Ride, jaws_open, rides};
use super::moves::Move;
use super::rests::steady_rest_places;
use super::shaft_limits::{ShaftLimits, ShaftLimitsCache};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::numeric::{extent, interpolate};
use crate::mechanics::physics::cutting::{Cutting, Place, Station};
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::shape::{Allowance, Shape};
use crate::mechanics::physics::supports::RestPlaces;
use std::sync::{Arc, OnceLock};

/// A pass is cut at about this many places, at a few more for each rest, and again at the top of
/// each peak.
const INTERVALS: f64 = 200.0;
const INTERVALS_PER_REST: f64 = 24.0;

/// The expected cutting force, or one end of the reserve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ForceLevel {
    Expected,
    High,
    Low,
}

/// What an earlier pass left on one section.
#[derive(Debug)]
pub(crate) struct Surface {
    /// The diameter error against rising Z.
    pub errors: Vec<(f64, f64)>,
    /// The height of the highest feed mark, mm.
    pub marks: f64,
    /// The range of the radius, mm.
    pub unevenness: f64,
}

/// The shaft between two passes.
#[derive(Clone, Debug)]
pub(crate) struct PassStock {
    pub shape: Shape,
    /// For each section; `None` until it is cut.
    pub surfaces: Vec<Option<Arc<Surface>>>,
}

impl PassStock {
    pub fn uncut(stock: &Shape) -> Self {
        Self {
            shape: stock.clone(),
            surfaces: vec![None; stock.len()],
        }
    }
}

#[derive(Debug)]
pub(crate) struct Pass {
    pub system: MachiningSystem,
    /// In the real model, with the rests where they really stand.
    pub cutting: Cutting,
    pub surfaces: Vec<Option<Arc<Surface>>>,
    /// For each of the holding's steady rests. One with no place is computed where it was typed,
    /// and is an error.
    pub rests: Vec<Option<RestPlaces>>,
    pub follower_rides: Vec<Ride>,
    shaft_limits: OnceLock<Arc<ShaftLimits>>,
}

impl Pass {
    /// One depth for each section; at least one is above 0.
    pub fn new(system: &MachiningSystem, stock: PassStock, depths: &[f64]) -> Arc<Self> {
        let allowance = Allowance::new(stock.shape, depths.to_vec());
        let rests = steady_rest_places(system, &allowance);
        let mut mounting = system.mounting();
        for (rest, places) in mounting.supports.rests.iter_mut().zip(&rests) {
            rest.places = places.unwrap_or(rest.places);
        }
        let mut follower_rides = Vec::new();
        if let Some(rest) = system.holding.follower_rest {
            follower_rides = rides(rest, &allowance);
            mounting.supports.follower_open = jaws_open(&follower_rides, &allowance);
        }
        Arc::new(Self {
            cutting: Cutting::new(
                allowance,
                &mounting,
                system.forces.law(),
                system.lathe.taper,
            ),
            system: system.clone(),
            surfaces: stock.surfaces,
            rests,
            follower_rides,
            shaft_limits: OnceLock::new(),
        })
    }

    /// The whole of an allowance at once.
    pub fn whole(system: &MachiningSystem, allowance: &Allowance) -> Arc<Self> {
        Self::new(
            system,
            PassStock::uncut(&allowance.stock),
            allowance.depths(),
        )
    }

    pub fn allowance(&self) -> &Allowance {
        &self.cutting.allowance
    }

    pub fn shaft_limits(&self) -> &ShaftLimits {
        self.shaft_limits
            .get_or_init(|| Arc::new(ShaftLimits::new(&self.system, &self.cutting)))
    }

    /// Takes the shaft's limits from an equal pass, if one has worked them out.
    pub fn share_shaft_limits(&self, known: &ShaftLimitsCache) {
        self.shaft_limits
            .get_or_init(|| known.of(&self.system, &self.cutting));
    }

    /// Whether every steady rest can stay where it was put for the whole pass.
    pub fn keeps_its_rests(&self) -> bool {
        let typed = self.system.holding.steady_rests.iter();
        typed
            .map(|rest| Some(RestPlaces::fixed(rest.z)))
            .eq(self.rests.iter().copied())
    }

    /// The diameters that the steady rests stand on, before and after any move.
    pub fn steady_seats(&self) -> impl Iterator<Item = f64> {
        let Allowance { stock, turned, .. } = self.allowance();
        let rests = self.cutting.beam.supports.rests.iter();
        rests.flat_map(move |rest| {
            let moved = rest.places.moved.map(|moved| turned.diameter_at(moved.to));
            std::iter::once(stock.diameter_at(rest.places.first)).chain(moved)
        })
    }

    /// The greatest diameter under any rest's jaws while a section is cut; 0 with no rest.
    pub fn widest_in_a_rest(&self, section: usize) -> f64 {
        let stock = self.allowance().stock[section];
        let rides = self.follower_rides.iter();
        let meanwhile =
            rides.filter(|ride| ride.tool.min < stock.end && stock.start < ride.tool.max);
        let diameters = meanwhile.map(|ride| ride.diameter);
        diameters.chain(self.steady_seats()).fold(0.0, f64::max)
    }

    /// The Z at which the tool first meets the metal, and that at which it last leaves it.
    pub fn ends(&self) -> (f64, f64) {
        let allowance = self.allowance();
        let cuts = allowance
            .cut_sections()
            .map(|section| allowance.stock[section]);
        let (exit, entry) = extent(cuts.flat_map(|cut| [cut.start, cut.end]));
        (entry, exit)
    }

    /// What an earlier pass left on the diameter.
    pub fn stock_error(&self, section: usize, z: f64) -> f64 {
        self.surfaces[section]
            .as_ref()
            .map_or(0.0, |surface| interpolate(&surface.errors, z))
    }

    pub fn place(&self, section: usize, z: f64) -> Place {
        Place {
            stock_error: self.stock_error(section, z),
            ..self.cutting.place(section, z)
        }
    }

    pub fn speed(&self, section: usize, rpm: f64) -> f64 {
        speed_of(rpm, self.allowance().stock[section].diameter)
    }

    /// The distance between the places at which a pass is cut.
    pub fn spacing(&self) -> f64 {
        self.allowance().cut_length() / (INTERVALS + INTERVALS_PER_REST * self.rests.len() as f64)
    }

    /// The stations of one move, with both its ends.
    pub fn cut(&self, motion: &Move) -> Vec<Station> {
        let regime = self
            .cutting
            .regime(motion.feed, self.speed(motion.section, motion.rpm));
        let cut_at = |z: f64| {
            let station =
                self.cutting
                    .cut(&self.place(motion.section, z), &regime, motion.shift_at(z));
            Station {
                rpm: motion.rpm,
                ..station
            }
        };
        let intervals = ((motion.length() / self.spacing()).ceil() as usize).max(2);
        let mut stations: Vec<Station> = self
            .cutting
            .samples(motion.from, motion.to, intervals)
            .into_iter()
            .map(cut_at)
            .collect();
        let peaks: Vec<f64> = stations.array_windows().filter_map(peak).collect();
        stations.extend(peaks.into_iter().map(cut_at));
        stations.sort_by(|a, b| b.z.total_cmp(&a.z));
        stations
    }
}

/// The vertex of the parabola through the errors of three stations, if it lies among them.
fn peak([first, middle, last]: &[Station; 3]) -> Option<f64> {
    let slope = |a: &Station, b: &Station| (b.diameter_error - a.diameter_error) / (b.z - a.z);
    let (before, after) = (slope(first, middle), slope(middle, last));
    let z = (first.z + middle.z) / 2.0 + (last.z - first.z) / 2.0 * before / (before - after);
    (last.z < z && z < first.z).then_some(z)
}
