//! Whip and chatter of the shaft.

use crate::mechanics::job::setup::MAX_RESTS;
use crate::mechanics::job::turning::{Cut, Turning};
use crate::mechanics::job::typed::Mode;
use crate::mechanics::numeric::spaced_log;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Code, Finding};
use crate::mechanics::pass::profile::Profile;
use crate::mechanics::pass::vibration::{SAFE_SHARE, chatter_finding, critical_rpm, limits_along, weakest};
use crate::mechanics::physics::chatter::{lobes, stable_stiffness};
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::modes::Modes;
use crate::mechanics::shop::holding::{FollowerRest, SteadyRest};

pub(crate) const MODES_SHOWN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Remedy {
    SteadyRest { z: f64 },
    FollowerRest,
    SquareTool,
    Speed { rpm: f64 },
}

#[derive(Clone, Debug)]
pub(crate) struct Stability {
    pub modes: Modes,
    pub critical_rpm: f64,
    /// For the pass as the lathe runs it.
    pub limits: Vec<(Station, f64)>,
    /// With a loop: for the typed feed and speed, to show what the loop does.
    pub without_loop: Vec<(Station, f64)>,
    pub weakest: (Station, f64),
    /// Changes that raise the least stable depth, with that depth.
    pub remedies: Vec<(Remedy, f64)>,
    pub findings: Vec<Finding>,
}

impl Stability {
    pub fn new(analysis: &Analysis) -> Self {
        let turning = &analysis.turning;
        let modes = turning.setup.modes(&turning.allowance.stock);
        let limits = limits_along(turning, &modes, &analysis.judged);
        let without_loop = match turning.cut.mode {
            Mode::Constant => Vec::new(),
            _ => {
                let step = turning.cut.step.max(turning.length() / 200.0);
                limits_along(
                    turning,
                    &modes,
                    &Analysis::new(Turning {
                        cut: Cut { mode: Mode::Constant, step, ..turning.cut },
                        ..turning.clone()
                    })
                    .judged,
                )
            }
        };
        let mut findings: Vec<Finding> = analysis.findings.iter().filter(|f| f.code == Code::Whip).copied().collect();
        findings.extend(chatter_finding(turning, &limits));
        let weakest = *weakest(turning, &limits);
        let critical_rpm = critical_rpm(turning);
        let mut stability = Self { modes, critical_rpm, limits, without_loop, weakest, remedies: Vec::new(), findings };
        stability.remedies = stability.remedies(turning, &analysis.judged);
        stability
    }

    /// The stable depth at each spindle speed, with the tool at one station.
    pub fn lobes(&self, turning: &Turning, station: &Station, speeds: &[f64]) -> Vec<f64> {
        let (cut, diameter) = (turning.setup.cut_stiffness(), turning.allowance.stock[station.section].diameter);
        let limits = lobes(&self.modes.at_tool(station.z), speeds);
        limits
            .into_iter()
            .zip(speeds)
            .map(|(limit, rpm)| cut.depth_for(limit, station.feed, speed_of(*rpm, diameter)))
            .collect()
    }

    fn remedies(&self, turning: &Turning, pass: &Profile) -> Vec<(Remedy, f64)> {
        let (station, least) = self.weakest;
        if least >= turning.allowance.depth(station.section) {
            return Vec::new();
        }
        let least_for = |changed: Turning| {
            weakest(&changed, &limits_along(&changed, &changed.setup.modes(&changed.allowance.stock), pass)).1
        };
        let mut remedies = Vec::new();
        if turning.setup.holding.steady_rests.len() < MAX_RESTS {
            let (mut rested, z) = (turning.clone(), station.z.round().min(turning.length()));
            rested.setup.holding.steady_rests.push(SteadyRest { z, compliance: SteadyRest::USUAL_COMPLIANCE });
            remedies.push((Remedy::SteadyRest { z }, least_for(rested)));
        }
        if turning.setup.holding.follower_rest.is_none() {
            let mut followed = turning.clone();
            followed.setup.holding.follower_rest = Some(FollowerRest::USUAL);
            remedies.push((Remedy::FollowerRest, least_for(followed)));
        }
        remedies.extend(turning.with_square_tool().map(|square| (Remedy::SquareTool, least_for(square))));
        // Lobes this dense cannot be aimed at, so a speed is judged by its floor; it helps by lowering the force.
        let (slowest, fastest) = turning.setup.lathe.spindle.range();
        let diameter = turning.allowance.stock[station.section].diameter;
        let depth = turning.allowance.depth(station.section);
        let lasts = |rpm: f64| {
            turning.setup.life().is_some_and(|law| law.minutes(depth, station.feed, speed_of(rpm, diameter)) >= 60.0)
        };
        let mut speeds = spaced_log(slowest, fastest, 100).map(|rpm| turning.setup.lathe.spindle.nearest(rpm.round()));
        if let Some(rpm) = speeds.rfind(|rpm| *rpm <= SAFE_SHARE * self.critical_rpm && lasts(*rpm)) {
            let limit = stable_stiffness(&self.modes, station.z);
            remedies.push((
                Remedy::Speed { rpm },
                turning.setup.cut_stiffness().depth_for(limit, station.feed, speed_of(rpm, diameter)),
            ));
        }
        remedies.retain(|(_, depth)| *depth > 1.05 * least);
        remedies.sort_by(|a, b| b.1.total_cmp(&a.1));
        remedies
    }
}
