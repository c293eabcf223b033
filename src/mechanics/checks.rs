//! The shop checks: each compares a figure with a limit and says what would meet it.

use super::analysis::Dial;
use super::cutting::Station;
use super::finding::{Code, Finding, Severity};
use super::force::{AXIAL, TANGENTIAL, power_kw, rpm_of, torque};
use super::handbook::{Origin, ToolClass};
use super::job::{Mode, Scheme};
use super::lathe::SAME_STEP;
use super::numeric::extent;
use super::pass::{Pass, integrate};
use super::roughness::mark::Outline;
use super::setup::Setup;
use super::vibration;

const NON_RIGID: f64 = 10.0;
// The rest are shop rules of thumb, not measured limits.
const REST_DUE: f64 = 12.0;
const LONG_OVERHANG: f64 = 4.0;
/// About the radius of a ground cutting edge, mm. A thinner chip is rubbed, not cut.
const THINNEST_CHIP: f64 = 0.02;
const SHORT_LIFE: f64 = 15.0;
/// Half the width of a steady rest, mm.
pub(crate) const REST_CLEARANCE: f64 = 10.0;
/// Wanted settings within this share of the lathe's range count as inside it: a typed speed is a rounded rpm.
const RANGE_SLACK: f64 = 1.001;

/// The station where `value / limit` is largest, if that is above 1, as a finding over all stations where it is.
fn worst(code: Code, stations: &[Station], ratio: impl Fn(&Station) -> (f64, f64)) -> Option<(Finding, &Station)> {
    let mut found: Option<(f64, f64, &Station)> = None;
    let (mut from, mut to) = (f64::INFINITY, f64::NEG_INFINITY);
    for station in stations {
        let (value, limit) = ratio(station);
        if value > limit * (1.0 + SAME_STEP) {
            (from, to) = (from.min(station.z), to.max(station.z));
            if found.is_none_or(|(v, l, _)| value / limit > v / l) {
                found = Some((value, limit, station));
            }
        }
    }
    found.map(|(value, limit, station)| (Finding::new(code, value, limit).over(from, to), station))
}

/// The same for a value that must not fall below its limit.
fn lowest(code: Code, stations: &[Station], ratio: impl Fn(&Station) -> (f64, f64)) -> Option<(Finding, &Station)> {
    let swapped = worst(code, stations, |station| {
        let (value, limit) = ratio(station);
        (limit, value)
    });
    swapped.map(|(f, station)| (Finding { value: f.limit, limit: f.value, ..f }, station))
}

/// Remembers the last answer: along a pass the settings seldom change.
fn cached<K: PartialEq + Copy>(compute: impl Fn(K) -> f64) -> impl Fn(K) -> f64 {
    let last = std::cell::Cell::new(None);
    move |key| {
        let value = last.get().filter(|(known, _)| *known == key).map_or_else(|| compute(key), |(_, value)| value);
        last.set(Some((key, value)));
        value
    }
}

/// Whether the lathe has the feeds and speeds that the pass wants.
pub(super) fn schedule(setup: &Setup, wanted: &Pass, on_machine: &Pass) -> Vec<Finding> {
    let lathe = &setup.lathe;
    let (slowest, fastest) = lathe.spindle.range();
    let finest = cached(|rpm| lathe.feed_range(lathe.spindle.nearest(rpm)).0);
    let coarsest = cached(|rpm| lathe.feed_range(lathe.spindle.nearest(rpm)).1);
    let stations = &wanted.stations;
    let outside = [
        lowest(Code::FeedBelowMachine, stations, |s| (s.feed, finest(s.rpm))),
        worst(Code::FeedAboveMachine, stations, |s| (s.feed, coarsest(s.rpm))),
        worst(Code::SpeedAboveMachine, stations, |s| (s.rpm, fastest)).filter(|f| f.0.value > fastest * RANGE_SLACK),
        lowest(Code::SpeedBelowMachine, stations, |s| (s.rpm, slowest)).filter(|f| f.0.value * RANGE_SLACK < slowest),
    ];
    let mut findings: Vec<Finding> = outside.into_iter().flatten().map(|(finding, _)| finding).collect();
    let drive = if setup.mode == Mode::FeedLoop { &lathe.feed } else { &lathe.spindle };
    let changed = |pair: &&[Station]| {
        pair[0].section == pair[1].section && (pair[0].feed, pair[0].rpm) != (pair[1].feed, pair[1].rpm)
    };
    let changes = on_machine.stations.windows(2).filter(changed).count();
    if !drive.is_stepless() && changes > 0 {
        findings.push(Finding::new(Code::GearChanges, changes as f64, 0.0));
    }
    // What the lathe really runs is checked with its pass; this is for a loop that leaves the law far behind.
    if setup.mode == Mode::SpeedLoop && speed_range(setup, &on_machine.stations).is_none() {
        findings.extend(speed_range(setup, stations));
    }
    findings
}

/// Whether the shaft fits the lathe and is held well enough.
pub(super) fn shaft(setup: &Setup) -> Vec<Finding> {
    let mut findings = Vec::new();
    let (length, lathe) = (setup.length(), &setup.lathe);
    match lathe.centres.iter().position(|bed| length <= *bed) {
        None => findings.push(Finding::new(Code::TooLong, length, lathe.centres[lathe.centres.len() - 1])),
        Some(0) => {}
        Some(bed) => findings.push(Finding::new(Code::LongBed, length, lathe.centres[bed])),
    }
    let widest = extent(setup.segments.iter().map(|s| s.diameter)).1;
    if widest > lathe.swing {
        findings.push(Finding::new(Code::TooWide, widest, lathe.swing));
    }
    findings.extend(slenderness(setup));
    findings.extend(rests_in_the_way(setup));
    let doubtful =
        setup.sourced.iter().flat_map(|law| law.in_use()).filter(|v| v.origin >= Origin::Unconfirmed).count();
    let lathe_doubtful = lathe.is_unconfirmed("compliance") && setup.compliance == lathe.compliance;
    let count = doubtful + usize::from(lathe_doubtful) + usize::from(lathe.is_unconfirmed("feed"));
    if count > 0 {
        findings.push(Finding::new(Code::Unconfirmed, count as f64, 0.0));
    }
    findings
}

fn slenderness(setup: &Setup) -> Option<Finding> {
    let length = setup.length();
    let ratio = |from: f64, to: f64| {
        let overlap = |s: &super::beam::Segment| (s.end.min(to) - s.start.max(from)).max(0.0) * s.diameter;
        if to > from { (to - from).powi(2) / setup.segments.iter().map(overlap).sum::<f64>() } else { 0.0 }
    };
    let mut held: Vec<f64> = setup.holding.steady_rests.iter().map(|rest| rest.z).chain([0.0]).collect();
    held.extend((setup.holding.scheme != Scheme::Chuck).then_some(length));
    held.sort_by(f64::total_cmp);
    let last = held[held.len() - 1];
    if ratio(last, length) > LONG_OVERHANG {
        return Some(Finding::new(Code::LongOverhang, ratio(last, length), LONG_OVERHANG).over(last, length));
    }
    let span = held.windows(2).max_by(|a, b| ratio(a[0], a[1]).total_cmp(&ratio(b[0], b[1])));
    if let Some(&[from, to]) = span.filter(|s| setup.holding.follower_rest.is_none() && ratio(s[0], s[1]) > REST_DUE) {
        return Some(Finding::new(Code::RestDue, ratio(from, to), REST_DUE).advise((from + to) / 2.0).over(from, to));
    }
    (ratio(0.0, length) >= NON_RIGID * (1.0 - SAME_STEP))
        .then(|| Finding::new(Code::NonRigid, ratio(0.0, length), NON_RIGID))
}

pub(crate) fn rests_in_the_way(setup: &Setup) -> impl Iterator<Item = Finding> {
    setup.holding.steady_rests.iter().filter_map(|rest| {
        let (from, to) = (rest.z - REST_CLEARANCE, rest.z + REST_CLEARANCE);
        let hit = setup.segments.iter().any(|s| s.depth > 0.0 && s.start < to && from < s.end);
        hit.then(|| {
            Finding::new(Code::RestInTheWay, rest.z, REST_CLEARANCE).over(from.max(0.0), to.min(setup.length()))
        })
    })
}

/// Whether the lathe, the tool and the shaft stand a pass. Roughness is checked on a `finishing` one.
pub(super) fn pass(setup: &Setup, pass: &Pass, finishing: bool) -> Vec<Finding> {
    let (lathe, stations, laws) = (&setup.lathe, &pass.stations[..], setup.laws());
    let segment = |s: &Station| setup.segments[s.section];
    // The depth at which a force, and what grows with it, comes down to its limit.
    let less_depth = |component: usize| {
        move |(f, s): (Finding, &Station)| {
            f.advise(segment(s).depth * (f.limit / f.value).powf(1.0 / laws[component].coefficients.x))
        }
    };
    let unlimited = f64::INFINITY;
    let sine = setup.cutter.approach.to_radians().sin();
    let outline = Outline::of(&setup.cutter);
    let ra = cached(|feed| outline.mark(feed).ra);
    let max_ra = setup.goal.max_ra.filter(|_| finishing).unwrap_or(unlimited);
    let findings = [
        worst(Code::Power, stations, |s| (power_kw(s.force_z, s.speed), lathe.cutting_power()))
            .map(less_depth(TANGENTIAL)),
        worst(Code::Torque, stations, |s| (torque(s.force_z, segment(s).diameter), lathe.torque.unwrap_or(unlimited)))
            .map(less_depth(TANGENTIAL)),
        worst(Code::FeedForce, stations, |s| (s.force_x, lathe.feed_force.unwrap_or(unlimited))).map(less_depth(AXIAL)),
        lathe.feed_rate.and_then(|rate| {
            worst(Code::FeedRate, stations, |s| (s.feed * s.rpm, rate.max))
                .or_else(|| lowest(Code::FeedRate, stations, |s| (s.feed * s.rpm, rate.min)))
                .map(|(f, _)| f)
        }),
        lowest(Code::ThinChip, stations, |s| ((s.feed * sine).min(segment(s).depth), THINNEST_CHIP))
            .map(|(f, _)| f.advise(THINNEST_CHIP / sine)),
        worst(Code::DepthLost, stations, |s| (100.0 * s.deflection.abs() / segment(s).depth, 50.0)).map(|(f, _)| f),
        worst(Code::Roughness, stations, |s| (if max_ra.is_finite() { ra(s.feed) } else { 0.0 }, max_ra))
            .map(|(f, _)| f.advise(outline.feed_for(max_ra))),
        speed_range(setup, stations),
        fitted_range(setup, stations),
        vibration::whip(setup, extent(stations.iter().map(|s| s.rpm)).1),
    ];
    findings.into_iter().flatten().chain(tool_life(setup, pass)).collect()
}

fn speed_range(setup: &Setup, stations: &[Station]) -> Option<Finding> {
    // The handbook states no range; these are the speeds at which each kind of tool is used.
    let usual = if setup.cutter.grade.class == ToolClass::Hss { (5.0, 200.0) } else { (30.0, 500.0) };
    let (low, high) = setup.material.fitted_range.map_or(usual, |range| (range.speed.min, range.speed.max));
    worst(Code::SpeedOutsideLaw, stations, |s| (s.speed, high))
        .or_else(|| lowest(Code::SpeedOutsideLaw, stations, |s| (s.speed, low)))
        .map(|(f, s)| f.advise(rpm_of(f.limit, setup.segments[s.section].diameter)))
}

fn fitted_range(setup: &Setup, stations: &[Station]) -> Option<Finding> {
    let range = setup.material.fitted_range?;
    let outside = |s: &Station| {
        let depth = setup.segments[s.section].depth;
        let ratios =
            [depth / range.depth.max, range.depth.min / depth, s.feed / range.feed.max, range.feed.min / s.feed];
        (extent(ratios).1.min(1e6), 1.0)
    };
    worst(Code::OutsideFit, stations, outside).map(|(f, _)| f)
}

fn tool_life(setup: &Setup, pass: &Pass) -> Option<Finding> {
    let Some(law) = setup.life() else { return Some(Finding::plain(Code::NoLifeLaw)) };
    let minutes =
        cached(|(section, feed, speed): (usize, f64, f64)| law.minutes(setup.segments[section].depth, feed, speed));
    let life = |s: &Station| minutes((s.section, s.feed, s.speed));
    let edges = integrate(&pass.stations, |s| 1.0 / life(s));
    let speed_for = |s: &Station, life: f64| law.speed_for(life, setup.segments[s.section].depth, s.feed);
    let wanted = setup.goal.tool_life.unwrap_or(SHORT_LIFE);
    if edges > 1.0 {
        let hardest = pass.stations.iter().min_by(|a, b| life(a).total_cmp(&life(b)))?;
        // A lower speed lengthens the pass too, so aim well past its present time.
        let advice = speed_for(hardest, wanted.max(pass.time * edges.powf(0.4)));
        return Some(Finding::new(Code::EdgeWearsOut, pass.time / edges, pass.time).advise(advice));
    }
    let (short, station) = lowest(Code::ToolLife, &pass.stations, |s| (life(s), wanted))?;
    let severity = if setup.goal.tool_life.is_some() { Severity::Error } else { Severity::Warning };
    Some(short.advise(speed_for(station, wanted)).with_severity(severity))
}

/// Each section against its tolerance. A section that holds it only until it is dialled onto size is a warning.
pub(super) fn tolerance(setup: &Setup, judged: &Pass, dials: &[Dial]) -> Vec<Finding> {
    let check = |(form, dial): (&super::pass::SectionForm, &Dial)| {
        let (width, segment) = (setup.tolerances.get(form.section)?.width, setup.segments[form.section]);
        let (error, severity) = match form.error() > width {
            true => (form.error(), Severity::Error),
            false => (dial.form.error(), Severity::Warning),
        };
        (error > width).then(|| {
            Finding::new(Code::FormError, error, width).with_severity(severity).over(segment.start, segment.end)
        })
    };
    judged.sections.iter().zip(dials).filter_map(check).collect()
}
