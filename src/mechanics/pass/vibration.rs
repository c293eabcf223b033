//! Whip and chatter along a pass.

use super::finding::{Code, Finding, Severity};
use super::profile::Profile;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::chatter::stable_stiffness;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::modes::Modes;

/// The share of the first critical speed that is taken as safe.
pub(crate) const SAFE_SHARE: f64 = 0.8;

pub(crate) fn whip(turning: &Turning, rpm: f64) -> Option<Finding> {
    let critical = critical_rpm(turning);
    let severity = if rpm >= critical { Severity::Error } else { Severity::Warning };
    let safe = SAFE_SHARE * critical;
    (rpm > safe).then(|| Finding::new(Code::Whip, rpm, critical).advise(safe.floor()).with_severity(severity))
}

/// The depth that is stable at any speed, at up to 201 stations of a pass.
pub(crate) fn limits_along(turning: &Turning, modes: &Modes, pass: &Profile) -> Vec<(Station, f64)> {
    let cut = turning.setup.cut_stiffness();
    let stride = pass.stations.len().div_ceil(201);
    let picked = pass.by_section().flat_map(|all| all[..all.len() - 1].iter().step_by(stride).chain(all.last()));
    picked.map(|s| (*s, cut.depth_for(stable_stiffness(modes, s.z), s.feed, s.speed))).collect()
}

pub(crate) fn weakest<'a>(turning: &Turning, limits: &'a [(Station, f64)]) -> &'a (Station, f64) {
    let share = |(station, limit): &(Station, f64)| limit / turning.allowance.depth(station.section);
    limits.iter().min_by(|a, b| share(a).total_cmp(&share(b))).expect("a pass has stations")
}

pub(crate) fn chatter_finding(turning: &Turning, limits: &[(Station, f64)]) -> Option<Finding> {
    let depth = |station: &Station| turning.allowance.depth(station.section);
    let (from, to) = extent(limits.iter().filter(|(s, limit)| depth(s) > *limit).map(|(s, _)| s.z));
    let (station, limit) = weakest(turning, limits);
    (from <= to)
        .then(|| Finding::new(Code::Chatter, depth(station), *limit).advise(turning.setup.damping).over(from, to))
}

pub(crate) fn critical_rpm(turning: &Turning) -> f64 {
    crate::mechanics::physics::modes::critical_rpm(&turning.allowance, &turning.setup.mounting())
}
