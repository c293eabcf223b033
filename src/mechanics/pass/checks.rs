//! The shop checks: each compares a figure with a limit and says what would meet it.

use super::analysis::Dial;
use super::finding::{Code, Finding, Severity};
use super::profile::{Profile, SectionForm, integrate};
use super::vibration;
use crate::mechanics::job::setup::Setup;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Mode;
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::{power_kw, rpm_of, torque};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::physics::shape::Section;
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::{Term, ToolFactor};
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::lathe::SAME_STEP;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::tool::ToolClass;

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
pub(crate) fn schedule(turning: &Turning, wanted: &Profile, on_machine: &Profile) -> Vec<Finding> {
    let lathe = &turning.setup.lathe;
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
    let drive = if turning.cut.mode == Mode::FeedLoop { &lathe.feed } else { &lathe.spindle };
    let changed = |pair: &&[Station]| {
        pair[0].section == pair[1].section && (pair[0].feed, pair[0].rpm) != (pair[1].feed, pair[1].rpm)
    };
    let changes = on_machine.stations.windows(2).filter(changed).count();
    if !drive.is_stepless() && changes > 0 {
        findings.push(Finding::new(Code::GearChanges, changes as f64, 0.0));
    }
    // What the lathe really runs is checked with its pass; this is for a loop that leaves the law far behind.
    if turning.cut.mode == Mode::SpeedLoop && speed_range(turning, &on_machine.stations).is_none() {
        findings.extend(speed_range(turning, stations));
    }
    findings
}

/// Whether the shaft fits the lathe and is held well enough.
pub(crate) fn shaft(turning: &Turning) -> Vec<Finding> {
    let mut findings = Vec::new();
    let (length, lathe) = (turning.length(), &turning.setup.lathe);
    match lathe.centres.iter().position(|bed| length <= *bed) {
        None => findings.push(Finding::new(Code::TooLong, length, lathe.centres[lathe.centres.len() - 1])),
        Some(0) => {}
        Some(bed) => findings.push(Finding::new(Code::LongBed, length, lathe.centres[bed])),
    }
    let widest = extent(turning.allowance.stock.iter().map(|s| s.diameter)).1;
    if widest > lathe.swing {
        findings.push(Finding::new(Code::TooWide, widest, lathe.swing));
    }
    findings.extend(slenderness(turning));
    findings.extend(rests_in_the_way(turning));
    let doubtful = turning
        .setup
        .forces
        .laws
        .iter()
        .flat_map(|law| law.origins())
        .filter(|origin| *origin >= Origin::Unconfirmed)
        .count();
    let lathe_doubtful = lathe.is_unconfirmed("compliance");
    let count = doubtful + usize::from(lathe_doubtful) + usize::from(lathe.is_unconfirmed("feed"));
    if count > 0 {
        findings.push(Finding::new(Code::Unconfirmed, count as f64, 0.0));
    }
    findings
}

fn slenderness(turning: &Turning) -> Option<Finding> {
    let length = turning.length();
    let ratio = |from: f64, to: f64| {
        let overlap = |s: &Section| (s.end.min(to) - s.start.max(from)).max(0.0) * s.diameter;
        if to > from { (to - from).powi(2) / turning.allowance.stock.iter().map(overlap).sum::<f64>() } else { 0.0 }
    };
    let mut held: Vec<f64> = turning.setup.holding.steady_rests.iter().map(|rest| rest.z).chain([0.0]).collect();
    held.extend((turning.setup.holding.scheme != Scheme::Chuck).then_some(length));
    held.sort_by(f64::total_cmp);
    let last = held[held.len() - 1];
    if ratio(last, length) > LONG_OVERHANG {
        return Some(Finding::new(Code::LongOverhang, ratio(last, length), LONG_OVERHANG).over(last, length));
    }
    let span = held.windows(2).max_by(|a, b| ratio(a[0], a[1]).total_cmp(&ratio(b[0], b[1])));
    if let Some(&[from, to]) =
        span.filter(|s| turning.setup.holding.follower_rest.is_none() && ratio(s[0], s[1]) > REST_DUE)
    {
        return Some(Finding::new(Code::RestDue, ratio(from, to), REST_DUE).advise((from + to) / 2.0).over(from, to));
    }
    (ratio(0.0, length) >= NON_RIGID * (1.0 - SAME_STEP))
        .then(|| Finding::new(Code::NonRigid, ratio(0.0, length), NON_RIGID))
}

pub(crate) fn rests_in_the_way(turning: &Turning) -> impl Iterator<Item = Finding> {
    turning.setup.holding.steady_rests.iter().filter_map(|rest| {
        let (from, to) = (rest.z - REST_CLEARANCE, rest.z + REST_CLEARANCE);
        let hit =
            turning.allowance.cut_sections().map(|i| turning.allowance.stock[i]).any(|s| s.start < to && from < s.end);
        hit.then(|| {
            Finding::new(Code::RestInTheWay, rest.z, REST_CLEARANCE).over(from.max(0.0), to.min(turning.length()))
        })
    })
}

/// Whether the lathe, the tool and the shaft stand a pass. Roughness is checked on a `finishing` one.
pub(crate) fn pass(turning: &Turning, pass: &Profile, finishing: bool) -> Vec<Finding> {
    let (lathe, stations, laws) = (&turning.setup.lathe, &pass.stations[..], turning.setup.forces.law().slopes());
    let stock = |s: &Station| turning.allowance.stock[s.section];
    // The depth at which a force, and what grows with it, comes down to its limit.
    let less_depth = |component: Component| {
        move |(f, s): (Finding, &Station)| {
            f.advise(turning.allowance.depth(s.section) * (f.limit / f.value).powf(1.0 / laws[component].depth))
        }
    };
    let unlimited = f64::INFINITY;
    let sine = turning.setup.tool.approach.to_radians().sin();
    let outline = Outline::of(&turning.setup.tool);
    let ra = cached(|feed| outline.mark(feed).ra);
    let max_ra = turning.drawing.max_ra(stations[0].section).filter(|_| finishing).unwrap_or(unlimited);
    let findings = [
        worst(Code::Power, stations, |s| (power_kw(s.force_z, s.speed), lathe.cutting_power()))
            .map(less_depth(Component::Tangential)),
        worst(Code::Torque, stations, |s| (torque(s.force_z, stock(s).diameter), lathe.torque.unwrap_or(unlimited)))
            .map(less_depth(Component::Tangential)),
        worst(Code::FeedForce, stations, |s| (s.force_x, lathe.feed_force.unwrap_or(unlimited)))
            .map(less_depth(Component::Axial)),
        lathe.feed_rate.and_then(|rate| {
            worst(Code::FeedRate, stations, |s| (s.feed * s.rpm, rate.max))
                .or_else(|| lowest(Code::FeedRate, stations, |s| (s.feed * s.rpm, rate.min)))
                .map(|(f, _)| f)
        }),
        lowest(Code::ThinChip, stations, |s| ((s.feed * sine).min(turning.allowance.depth(s.section)), THINNEST_CHIP))
            .map(|(f, _)| f.advise(THINNEST_CHIP / sine)),
        worst(Code::DepthLost, stations, |s| (100.0 * s.deflection.abs() / turning.allowance.depth(s.section), 50.0))
            .map(|(f, _)| f),
        worst(Code::Roughness, stations, |s| (if max_ra.is_finite() { ra(s.feed) } else { 0.0 }, max_ra))
            .map(|(f, _)| f.advise(outline.feed_for(max_ra))),
        speed_range(turning, stations),
        fitted_range(turning, stations),
        vibration::whip(turning, extent(stations.iter().map(|s| s.rpm)).1),
    ];
    findings.into_iter().flatten().chain(tool_life(turning, pass)).collect()
}

fn speed_range(turning: &Turning, stations: &[Station]) -> Option<Finding> {
    // The handbook states no range; these are the speeds at which each kind of tool is used.
    let usual = if turning.setup.tool.grade.class == ToolClass::Hss { (5.0, 200.0) } else { (30.0, 500.0) };
    let (low, high) =
        turning.setup.metal.material.fitted_range.map_or(usual, |range| (range.speed.min, range.speed.max));
    worst(Code::SpeedOutsideLaw, stations, |s| (s.speed, high))
        .or_else(|| lowest(Code::SpeedOutsideLaw, stations, |s| (s.speed, low)))
        .map(|(f, s)| f.advise(rpm_of(f.limit, turning.allowance.stock[s.section].diameter)))
}

fn fitted_range(turning: &Turning, stations: &[Station]) -> Option<Finding> {
    let range = turning.setup.metal.material.fitted_range?;
    let outside = |s: &Station| {
        let depth = turning.allowance.depth(s.section);
        let ratios =
            [depth / range.depth.max, range.depth.min / depth, s.feed / range.feed.max, range.feed.min / s.feed];
        (extent(ratios).1.min(1e6), 1.0)
    };
    worst(Code::OutsideFit, stations, outside).map(|(f, _)| f)
}

fn tool_life(turning: &Turning, pass: &Profile) -> Option<Finding> {
    let Some(law) = turning.setup.life() else { return Some(Finding::plain(Code::NoLifeLaw)) };
    let minutes =
        cached(|(section, feed, speed): (usize, f64, f64)| law.minutes(turning.allowance.depth(section), feed, speed));
    let life = |s: &Station| minutes((s.section, s.feed, s.speed));
    let edges = integrate(&pass.stations, |s| 1.0 / life(s));
    let speed_for = |s: &Station, life: f64| law.speed_for(life, turning.allowance.depth(s.section), s.feed);
    let wanted = turning.goal.tool_life.unwrap_or(SHORT_LIFE);
    if edges > 1.0 {
        let hardest = pass.stations.iter().min_by(|a, b| life(a).total_cmp(&life(b)))?;
        // A lower speed lengthens the pass too, so aim well past its present time.
        let advice = speed_for(hardest, wanted.max(pass.time * edges.powf(0.4)));
        return Some(Finding::new(Code::EdgeWearsOut, pass.time / edges, pass.time).advise(advice));
    }
    let (short, station) = lowest(Code::ToolLife, &pass.stations, |s| (life(s), wanted))?;
    let severity = if turning.goal.tool_life.is_some() { Severity::Error } else { Severity::Warning };
    Some(short.advise(speed_for(station, wanted)).with_severity(severity))
}

/// Each section against its tolerance. A section that holds it only until it is dialled onto size is a warning.
pub(crate) fn tolerance(turning: &Turning, judged: &Profile, dials: &[Dial]) -> Vec<Finding> {
    let check = |(form, dial): (&SectionForm, &Dial)| {
        let (width, stock) = (turning.drawing.tolerance(form.section)?.width, turning.allowance.stock[form.section]);
        let (error, severity) = match form.error() > width {
            true => (form.error(), Severity::Error),
            false => (dial.form.error(), Severity::Warning),
        };
        (error > width)
            .then(|| Finding::new(Code::FormError, error, width).with_severity(severity).over(stock.start, stock.end))
    };
    judged.sections.iter().zip(dials).filter_map(check).collect()
}

/// What the inputs alone give cause to say.
pub(crate) fn inputs(turning: &Turning) -> Vec<Finding> {
    let Setup { metal, tool, forces, .. } = &turning.setup;
    let mut findings = Vec::new();
    for factor in ToolFactor::ALL {
        let code = match factor {
            ToolFactor::Approach => Code::ApproachOutsideTable,
            ToolFactor::Rake => Code::RakeOutsideTable,
            ToolFactor::Inclination => Code::InclinationOutsideTable,
            ToolFactor::Radius => Code::RadiusOutsideTable,
            ToolFactor::Wear => Code::WearOutsideTable,
        };
        if forces.laws.iter().any(|law| law.takes_from_handbook(Term::Tool(factor))) {
            findings.extend(factor.outside_table(tool).map(|outside| Finding::new(code, outside.value, outside.end)));
        }
    }
    if forces.laws.iter().any(|law| law.term(Term::C).origin == Origin::Estimated) {
        findings.push(Finding::plain(Code::EstimatedForce));
    }
    if !(0.5..=2.0).contains(&(metal.modulus / metal.material.modulus)) {
        findings.push(Finding::new(Code::UnusualModulus, metal.modulus, metal.material.modulus));
    }
    findings
}
