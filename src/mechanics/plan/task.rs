//! One pass to be planned: what each of its sections aims at, and the places that a search looks
//! at.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::run::{Run, replay};
use crate::mechanics::pass::shaft_limits::Bearing;
use crate::mechanics::pass::simulation::{ForceLevel, Pass, PassStock};
use crate::mechanics::physics::cutting::Place;
use crate::mechanics::shop::range::Range;
use std::sync::Arc;

/// The cut length is searched at about this many places, and a few more for each rest.
const INTERVALS: f64 = 160.0;
/// A pass among several is searched once for each way of sharing the allowance, and so at fewer.
const INTERVALS_AMONG_SEVERAL: f64 = 80.0;
const INTERVALS_PER_REST: f64 = 16.0;
/// Zones end on stations, but on no more than this many.
const MOST_STATIONS: usize = 400;

#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub place: Place,
    /// What earlier passes leave here at each end of the reserve.
    pub stock_errors_in_reserve: [f64; 2],
    pub bearing: Bearing,
    pub is_station: bool,
    /// Counted over the pass. Neighbours that meet the same stock have one, and so cut the same chip.
    pub stock_number: usize,
}

impl Spot {
    /// With what the earlier passes leave at this force.
    #[inline]
    pub fn place_at(&self, force: ForceLevel) -> Place {
        let [high, low] = self.stock_errors_in_reserve;
        let stock_error = match force {
            ForceLevel::Expected => self.place.stock_error,
            ForceLevel::High => high,
            ForceLevel::Low => low,
        };
        Place {
            stock_error,
            ..self.place
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Aim {
    /// Even enough for a cut of this depth to follow.
    Rough { next_depth: f64 },
    /// Even to within this width, wherever the diameter lies.
    Form { width: f64 },
    /// Inside this band, from the nominal diameter.
    Size { band: Range },
}

pub(super) struct SectionTask {
    pub section: usize,
    pub aim: Aim,
    /// In the order cut, with both ends.
    pub spots: Vec<Spot>,
    /// About the greatest depth that will really be cut.
    pub deepest: f64,
}

pub(crate) struct Task<'a> {
    pub turning: &'a Turning,
    pub pass: Arc<Pass>,
    /// The same pass at each end of the reserve, if it must hold one.
    pub in_reserve: Option<[Arc<Pass>; 2]>,
    /// The cut sections, in the order cut.
    pub(super) cuts: Vec<SectionTask>,
    /// How many stock numbers their spots have.
    pub(super) stocks: usize,
}

impl<'a> Task<'a> {
    /// `next_depths` are those of each section's next cut.
    pub fn roughing(turning: &'a Turning, pass: Arc<Pass>, next_depths: &[f64]) -> Self {
        Self::new(turning, pass, None, |section| Aim::Rough {
            next_depth: next_depths[section],
        })
    }

    /// The last pass, after these.
    pub fn finishing(turning: &'a Turning, pass: Arc<Pass>, roughing: &[Run]) -> Self {
        let with_force = |times: f64| {
            let system = turning.system.with_force(times);
            let stock = match roughing {
                [] => PassStock::uncut(&turning.allowance.stock),
                _ => replay(roughing, &system).leaves(),
            };
            Pass::new(&system, stock, pass.allowance().depths())
        };
        let in_reserve = turning
            .goal
            .reserve_factors()
            .map(|factors| factors.map(with_force));
        Self::finishing_beside(turning, pass, in_reserve)
    }

    /// The last pass, and the same pass at each end of the reserve.
    pub fn finishing_beside(
        turning: &'a Turning,
        pass: Arc<Pass>,
        in_reserve: Option<[Arc<Pass>; 2]>,
    ) -> Self {
        Self::new(turning, pass, in_reserve, |section| {
            finishing_aim(turning, section)
        })
    }

    fn new(
        turning: &'a Turning,
        pass: Arc<Pass>,
        in_reserve: Option<[Arc<Pass>; 2]>,
        aim_of: impl Fn(usize) -> Aim,
    ) -> Self {
        let allowance = pass.allowance();
        let is_whole = allowance.depths() == turning.allowance.depths();
        let intervals = if is_whole {
            INTERVALS
        } else {
            INTERVALS_AMONG_SEVERAL
        };
        let mut cuts = Vec::new();
        for section in allowance.cut_sections() {
            let aim = aim_of(section);
            let mut spots = spots(&pass, section, turning.cut.step, intervals);
            if let Some(passes) = &in_reserve {
                for spot in &mut spots {
                    spot.stock_errors_in_reserve = passes
                        .each_ref()
                        .map(|pass| pass.stock_error(section, spot.place.z));
                }
            }
            let left_over = extent(spots.iter().map(|spot| spot.place.stock_error)).1;
            let aimed_under = if let Aim::Size { band } = aim {
                -band.middle()
            } else {
                0.0
            };
            let deepest = allowance.depth(section) + (left_over + aimed_under).max(0.0) / 2.0;
            cuts.push(SectionTask {
                section,
                aim,
                spots,
                deepest,
            });
        }
        let stocks = number_the_stocks(&mut cuts);
        Self {
            turning,
            pass,
            in_reserve,
            cuts,
            stocks,
        }
    }

    /// The forces at which the form must hold. The first nearly always decides.
    pub(super) fn forces(&self) -> &'static [ForceLevel] {
        match self.in_reserve {
            Some(_) => &[ForceLevel::High, ForceLevel::Expected, ForceLevel::Low],
            None => &[ForceLevel::Expected],
        }
    }

    /// The typed speed, as the lathe gives it on this section.
    pub fn typed_rpm(&self, section: usize) -> f64 {
        let wanted = self
            .turning
            .cut
            .spindle
            .rpm(self.pass.allowance().stock[section].diameter);
        self.turning
            .system
            .lathe
            .spindle
            .nearest(round_to(wanted, 2))
    }

    /// The middle of a section's band, if this pass finishes the section and must hold its size.
    pub fn size_to_hold(&self, section: usize) -> Option<f64> {
        let size = self
            .turning
            .drawing
            .finished_by(self.pass.allowance(), section)?;
        size.is_held(&self.turning.goal).then(|| size.aim())
    }
}

fn number_the_stocks(cuts: &mut [SectionTask]) -> usize {
    let stock = |spot: &Spot| (spot.place.stock_error, spot.stock_errors_in_reserve);
    let mut count = 0;
    for cut in cuts {
        for alike in cut.spots.chunk_by_mut(|a, b| stock(a) == stock(b)) {
            for spot in alike {
                spot.stock_number = count;
            }
            count += 1;
        }
    }
    count
}

fn finishing_aim(turning: &Turning, section: usize) -> Aim {
    let held = turning
        .drawing
        .size(section)
        .is_some_and(|size| size.is_held(&turning.goal));
    match turning.drawing.tolerance(section) {
        Some(tolerance) if held => Aim::Size {
            band: tolerance.band(),
        },
        Some(tolerance) => Aim::Form {
            width: tolerance.width,
        },
        None => Aim::Form {
            width: f64::INFINITY,
        },
    }
}

fn spots(pass: &Pass, section: usize, step: f64, intervals: f64) -> Vec<Spot> {
    let allowance = pass.allowance();
    let stride = allowance.station_count(step).div_ceil(MOST_STATIONS + 1);
    let mut stations: Vec<f64> = allowance
        .stock
        .stations(section, step)
        .step_by(stride)
        .collect();
    stations.push(allowance.stock[section].start);
    stations.dedup();

    let spacing =
        allowance.cut_length() / (intervals + INTERVALS_PER_REST * pass.rests.len() as f64);
    let spot = |z: f64, is_station: bool| Spot {
        place: pass.place(section, z),
        stock_errors_in_reserve: [0.0; 2],
        bearing: pass.shaft_limits().at(section, z),
        is_station,
        stock_number: 0,
    };
    let mut spots = vec![spot(stations[0], true)];
    for &[from, to] in stations.array_windows() {
        let intervals = ((from - to) / spacing - 1e-9).ceil() as usize;
        spots.extend(
            pass.cutting
                .samples(from, to, intervals)
                .into_iter()
                .skip(1)
                .map(|z| spot(z, z == to)),
        );
    }
    spots
}
