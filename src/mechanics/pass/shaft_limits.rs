//! What the shaft bears during one pass, whatever the feed and the speed: whip, stress and chatter.

use std::sync::{Arc, Mutex, OnceLock};

use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::physics::beam::{BESIDE, Mounting};
use crate::mechanics::physics::chatter::Troughs;
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::physics::loads::stress_per_newton;
use crate::mechanics::physics::modes::{Modes, critical_rpm, overhang_critical_rpm};
use crate::mechanics::physics::shape::Allowance;

/// The curves are worked out at about this many places along the cut, and a few more for each rest.
/// A smooth peak is then missed by 0.3 % at most.
const INTERVALS: f64 = 32.0;
const INTERVALS_PER_REST: f64 = 12.0;

/// With the tool at one place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bearing {
    /// MPa for each newton across the shaft.
    pub stress_per_newton: f64,
    pub troughs: Troughs,
}

#[derive(Clone, Debug)]
pub(crate) struct ShaftLimits {
    /// The least of the stock's and the turned shaft's, wherever the rests stand.
    pub critical_rpm: f64,
    /// That of the bar behind the spindle, if there is one.
    pub rear_critical_rpm: Option<f64>,
    /// For each section, against rising Z.
    sections: Vec<Vec<(f64, Bearing)>>,
}

impl ShaftLimits {
    pub fn new(system: &MachiningSystem, cutting: &Cutting) -> Self {
        let (allowance, supports) = (&cutting.allowance, &cutting.beam.supports);
        let stops = supports.stops();
        // How the shaft is mounted at first, and after each stop.
        let mountings: Vec<Mounting> = std::iter::once(f64::INFINITY)
            .chain(stops.iter().map(|stop| stop - BESIDE))
            .map(|z| Mounting {
                supports: supports.as_with_tool_at(z),
                ..system.mounting()
            })
            .collect();
        let modes: Vec<Modes> = mountings
            .iter()
            .map(|mounting| Modes::new(&allowance.stock, mounting, system.damping))
            .collect();

        let spacing =
            allowance.cut_length() / (INTERVALS + INTERVALS_PER_REST * supports.rests.len() as f64);
        let mut sections = vec![Vec::new(); allowance.stock.len()];
        for section in allowance.cut_sections() {
            let (stock, curve) = (allowance.stock[section], &mut sections[section]);
            let intervals = ((stock.length() / spacing).ceil() as usize).max(2);
            for z in cutting
                .samples(stock.end, stock.start, intervals)
                .into_iter()
                .rev()
            {
                let stops_passed = stops.partition_point(|stop| z < *stop);
                let bearing = Bearing {
                    stress_per_newton: stress_per_newton(cutting, section, z),
                    troughs: Troughs::new(&modes[stops_passed].at_tool(z)),
                };
                curve.push((z, bearing));
            }
        }

        let rear_overhang = system.holding.rear_overhang.filter(|length| *length > 0.0);
        Self {
            critical_rpm: mountings
                .iter()
                .map(|mounting| critical_rpm(allowance, mounting))
                .fold(f64::INFINITY, f64::min),
            rear_critical_rpm: rear_overhang
                .map(|length| overhang_critical_rpm(&allowance.stock[0], length, &mountings[0])),
            sections,
        }
    }

    pub fn least_critical_rpm(&self) -> f64 {
        self.critical_rpm
            .min(self.rear_critical_rpm.unwrap_or(f64::INFINITY))
    }

    pub fn at(&self, section: usize, z: f64) -> Bearing {
        let curve = &self.sections[section];
        let after = curve
            .partition_point(|(at, _)| *at < z)
            .clamp(1, curve.len() - 1);
        let ((from, near), (to, far)) = (curve[after - 1], curve[after]);
        let share = if from == to {
            0.0
        } else {
            ((z - from) / (to - from)).clamp(0.0, 1.0)
        };
        Bearing {
            stress_per_newton: near.stress_per_newton
                + share * (far.stress_per_newton - near.stress_per_newton),
            troughs: near.troughs.towards(&far.troughs, share),
        }
    }
}

/// Those of the passes that have been tried on one shaft in one holding, with one tool. They do not
/// depend on the goal, the drives or the force.
#[derive(Default)]
pub(crate) struct ShaftLimitsCache(Mutex<Vec<Known>>);

struct Known {
    allowance: Allowance,
    shaft_limits: Arc<OnceLock<Arc<ShaftLimits>>>,
}

impl ShaftLimitsCache {
    pub(super) fn of(&self, system: &MachiningSystem, cutting: &Cutting) -> Arc<ShaftLimits> {
        let place = self.place_for(&cutting.allowance);
        place
            .get_or_init(|| Arc::new(ShaftLimits::new(system, cutting)))
            .clone()
    }

    /// The list is not kept locked while a shaft's limits are worked out.
    fn place_for(&self, allowance: &Allowance) -> Arc<OnceLock<Arc<ShaftLimits>>> {
        let mut all = self.0.lock().expect("nothing panics under this lock");
        if let Some(known) = all.iter().find(|known| known.allowance == *allowance) {
            return known.shaft_limits.clone();
        }
        let shaft_limits: Arc<OnceLock<_>> = Arc::default();
        all.push(Known {
            allowance: allowance.clone(),
            shaft_limits: shaft_limits.clone(),
        });
        shaft_limits
    }
}
