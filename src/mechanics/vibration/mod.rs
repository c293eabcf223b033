//! Whip and chatter of the shaft.

pub(crate) mod chatter;
pub(crate) mod modes;

use super::analysis::Analysis;
use super::beam::Segment;
use super::cutting::Station;
use super::field;
use super::finding::{Code, Finding, Severity};
use super::force::speed_of;
use super::input_error::{InputError, Problem, refuse_if};
use super::job::{Damping, FollowerRest, Mode, SteadyRest};
use super::numeric::{extent, round_significant, spaced_log};
use super::pass::Pass;
use super::setup::{MAX_RESTS, Setup};
use chatter::CutStiffness;
use modes::Modes;
use std::f64::consts::TAU;

/// Typical of a steel part in a chuck or on centres, where the joints do the damping.
pub(crate) const USUAL_DAMPING: f64 = 0.03;
/// The share of the first critical speed that is taken as safe.
pub(crate) const SAFE_SHARE: f64 = 0.8;
pub(crate) const MODES_SHOWN: usize = 4;

/// ζ from a logarithmic decrement.
pub(crate) fn ratio_of_decrement(decrement: f64) -> f64 {
    decrement / decrement.hypot(TAU)
}

pub(super) fn damping_ratio(typed: &Damping) -> Result<f64, InputError> {
    let Some(tap) = typed.tap_test else { return field::DAMPING.check_or(typed.damping, USUAL_DAMPING) };
    refuse_if(typed.damping.is_some(), "vibration.damping", Problem::Conflicts("tap_test"))?;
    let (first, cycles) = (field::TAP_FIRST.check(tap.first)?, field::TAP_CYCLES.check(tap.cycles)?);
    let after = |ratio: f64| round_significant(first * (-cycles * TAU * ratio / (1.0 - ratio * ratio).sqrt()).exp(), 4);
    let later = field::TAP_LATER.within(after(field::DAMPING.max), after(field::DAMPING.min)).check(tap.later)?;
    Ok(ratio_of_decrement((first / later).ln() / cycles))
}

/// The lower of the first critical speeds of the stock and of the turned shaft, rpm.
pub(crate) fn critical_rpm(setup: &Setup) -> f64 {
    let turned: Vec<Segment> = setup.segments.iter().map(Segment::turned).collect();
    60.0 * modes::first_frequency(setup, &setup.segments).min(modes::first_frequency(setup, &turned))
}

pub(super) fn whip(setup: &Setup, rpm: f64) -> Option<Finding> {
    let critical = critical_rpm(setup);
    let severity = if rpm >= critical { Severity::Error } else { Severity::Warning };
    let safe = SAFE_SHARE * critical;
    (rpm > safe).then(|| Finding::new(Code::Whip, rpm, critical).advise(safe.floor()).with_severity(severity))
}

/// The depth that is stable at any speed, at up to 201 stations of a pass.
pub(crate) fn limits_along(setup: &Setup, modes: &Modes, pass: &Pass) -> Vec<(Station, f64)> {
    let cut = CutStiffness::new(setup);
    let stride = pass.stations.len().div_ceil(201);
    let picked = pass.by_section().flat_map(|all| all[..all.len() - 1].iter().step_by(stride).chain(all.last()));
    picked.map(|s| (*s, cut.depth_for(chatter::stable_stiffness(modes, s.z), s.feed, s.speed))).collect()
}

fn weakest<'a>(setup: &Setup, limits: &'a [(Station, f64)]) -> &'a (Station, f64) {
    let share = |(station, limit): &(Station, f64)| limit / setup.segments[station.section].depth;
    limits.iter().min_by(|a, b| share(a).total_cmp(&share(b))).expect("a pass has stations")
}

pub(super) fn chatter_finding(setup: &Setup, limits: &[(Station, f64)]) -> Option<Finding> {
    let depth = |station: &Station| setup.segments[station.section].depth;
    let (from, to) = extent(limits.iter().filter(|(s, limit)| depth(s) > *limit).map(|(s, _)| s.z));
    let (station, limit) = weakest(setup, limits);
    (from <= to).then(|| Finding::new(Code::Chatter, depth(station), *limit).advise(setup.damping).over(from, to))
}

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
        let setup = &analysis.setup;
        let modes = Modes::new(setup);
        let limits = limits_along(setup, &modes, &analysis.judged);
        let without_loop = match setup.mode {
            Mode::Constant => Vec::new(),
            _ => {
                let step = setup.step.max(setup.length() / 200.0);
                limits_along(
                    setup,
                    &modes,
                    &Analysis::new(Setup { mode: Mode::Constant, step, ..setup.clone() }).judged,
                )
            }
        };
        let mut findings: Vec<Finding> = analysis.findings.iter().filter(|f| f.code == Code::Whip).copied().collect();
        findings.extend(chatter_finding(setup, &limits));
        let weakest = *weakest(setup, &limits);
        let critical_rpm = critical_rpm(setup);
        let mut stability = Self { modes, critical_rpm, limits, without_loop, weakest, remedies: Vec::new(), findings };
        stability.remedies = stability.remedies(setup, &analysis.judged);
        stability
    }

    /// The stable depth at each spindle speed, with the tool at one station.
    pub fn lobes(&self, setup: &Setup, station: &Station, speeds: &[f64]) -> Vec<f64> {
        let (cut, diameter) = (CutStiffness::new(setup), setup.segments[station.section].diameter);
        let limits = chatter::lobes(&self.modes.at_tool(station.z), speeds);
        limits
            .into_iter()
            .zip(speeds)
            .map(|(limit, rpm)| cut.depth_for(limit, station.feed, speed_of(*rpm, diameter)))
            .collect()
    }

    fn remedies(&self, setup: &Setup, pass: &Pass) -> Vec<(Remedy, f64)> {
        let (station, least) = self.weakest;
        if least >= setup.segments[station.section].depth {
            return Vec::new();
        }
        let least_for = |changed: Setup| weakest(&changed, &limits_along(&changed, &Modes::new(&changed), pass)).1;
        let mut remedies = Vec::new();
        if setup.holding.steady_rests.len() < MAX_RESTS {
            let (mut rested, z) = (setup.clone(), station.z.round().min(setup.length()));
            rested.holding.steady_rests.push(SteadyRest { z, compliance: SteadyRest::USUAL_COMPLIANCE });
            remedies.push((Remedy::SteadyRest { z }, least_for(rested)));
        }
        if setup.holding.follower_rest.is_none() {
            let mut followed = setup.clone();
            followed.holding.follower_rest = Some(FollowerRest::USUAL);
            remedies.push((Remedy::FollowerRest, least_for(followed)));
        }
        remedies.extend(setup.with_square_tool().map(|square| (Remedy::SquareTool, least_for(square))));
        // Lobes this dense cannot be aimed at, so a speed is judged by its floor; it helps by lowering the force.
        let (slowest, fastest) = setup.lathe.spindle.range();
        let diameter = setup.segments[station.section].diameter;
        let depth = setup.segments[station.section].depth;
        let lasts = |rpm: f64| {
            setup.life().is_some_and(|law| law.minutes(depth, station.feed, speed_of(rpm, diameter)) >= 60.0)
        };
        let mut speeds = spaced_log(slowest, fastest, 100).map(|rpm| setup.lathe.spindle.nearest(rpm.round()));
        if let Some(rpm) = speeds.rfind(|rpm| *rpm <= SAFE_SHARE * self.critical_rpm && lasts(*rpm)) {
            let limit = chatter::stable_stiffness(&self.modes, station.z);
            remedies.push((
                Remedy::Speed { rpm },
                CutStiffness::new(setup).depth_for(limit, station.feed, speed_of(rpm, diameter)),
            ));
        }
        remedies.retain(|(_, depth)| *depth > 1.05 * least);
        remedies.sort_by(|a, b| b.1.total_cmp(&a.1));
        remedies
    }
}
