//! Whether the shaft is held well enough, and whether its rests can be worked with.

use crate::mechanics::job::rules::Rules;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::follower::under_the_jaws;
use crate::mechanics::pass::rests::SAME_DIAMETER;
use crate::mechanics::pass::simulation::Pass;
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::physics::supports::RestPlaces;
use crate::mechanics::shop::holding::{Holding, SteadyRest};
use crate::mechanics::shop::lathe::SAME_STEP;
use crate::mechanics::shop::material::Skin;
use crate::mechanics::shop::range::Range;

/// The textbooks' L/d of a non-rigid shaft.
const NON_RIGID: f64 = 10.0;
/// A pin that stands out no further than this may have twice the usual overhang, mm. A rule of thumb.
const SHORT_OVERHANG: f64 = 60.0;

pub(super) fn findings(pass: &Pass) -> Vec<Finding> {
    let rules = &pass.system.rules;
    let mut findings = Vec::from_iter(slenderness(pass));
    findings.extend(steady_rests(pass));
    findings.extend(follower_blocked(pass));
    let of_steadies = pass
        .steady_seats()
        .filter_map(|diameter| outside_the_jaws(diameter, rules.steady, rules));
    let rides = pass.follower_rides.iter();
    let of_the_follower =
        rides.filter_map(|ride| outside_the_jaws(ride.diameter, rules.follower, rules));
    let gravest = of_steadies
        .chain(of_the_follower)
        .min_by_key(|kind| kind.severity());
    findings.extend(gravest.map(Kind::overall));
    findings.extend(rests_on_skin(pass).then(|| Kind::RestOnSkin.overall()));
    findings
}

/// What is wrong with setting a rest that takes these diameters on this one.
pub(crate) fn outside_the_jaws(diameter: f64, taken: Range, rules: &Rules) -> Option<Kind> {
    if diameter > taken.max {
        let greatest = taken.max;
        return Some(Kind::TooThickForRest { diameter, greatest });
    }
    (diameter < taken.min).then(|| Kind::NeedsSmallJaws {
        diameter,
        least: taken.min,
        is_slight: !rules.is_well_above(taken.min, diameter),
    })
}

/// A pass knows the skin of the whole shaft alone, so a rest on its greatest diameter is on that skin.
fn rests_on_skin(pass: &Pass) -> bool {
    let (system, widest) = (&pass.system, pass.allowance().stock.widest());
    let leads = system
        .holding
        .follower_rest
        .is_some_and(|rest| rest.offset <= 0.0);
    let ridden = pass.follower_rides.iter().filter(|_| leads);
    let mut seats = pass.steady_seats().chain(ridden.map(|ride| ride.diameter));
    system.metal.skin != Skin::Clean && seats.any(|diameter| diameter == widest)
}

/// The length of a stretch over its mean diameter.
pub(crate) fn slenderness_of(stock: &Shape, from: f64, to: f64) -> f64 {
    if to <= from {
        return 0.0;
    }
    let side_view = |section: &Section| {
        (section.end.min(to) - section.start.max(from)).max(0.0) * section.diameter
    };
    (to - from).powi(2) / stock.iter().map(side_view).sum::<f64>()
}

/// The places at which the shaft is held, rising.
fn supports(stock: &Shape, holding: &Holding) -> Vec<f64> {
    let rests = holding.steady_rests.iter().map(|rest| rest.z);
    let mut held: Vec<f64> = rests.chain([0.0]).collect();
    held.extend(holding.scheme.has_tailstock().then(|| stock.length()));
    held.sort_by(f64::total_cmp);
    held
}

/// The finding of a free end that is too long, where a tool loads it up to `loaded_to`.
pub(crate) fn long_overhang(
    stock: &Shape,
    holding: &Holding,
    loaded_to: f64,
    rules: &Rules,
) -> Option<Finding> {
    let (last_held, length) = (supports(stock, holding).pop()?, stock.length());
    let slenderness = slenderness_of(stock, last_held, length);
    // What lies beyond the tool carries no load, so it may be longer.
    let loaded = slenderness_of(stock, last_held, loaded_to);
    let times = if length - last_held <= SHORT_OVERHANG {
        2.0
    } else {
        1.0
    };
    let is_grave = rules.is_well_above(loaded, times * rules.overhang)
        || rules.is_well_above(slenderness, rules.slender);
    let kind = Kind::LongOverhang {
        slenderness,
        limit: rules.overhang,
        is_slight: !is_grave,
    };
    (loaded > rules.overhang || slenderness > rules.slender).then(|| kind.over(last_held, length))
}

/// The most slender of the spans between supports that a cut lies in, and its L/d. A span that the tool
/// does not load need only not whip.
pub(crate) fn loaded_span(stock: &Shape, holding: &Holding, cut: Range) -> Option<(Range, f64)> {
    let held = supports(stock, holding);
    let spans = held
        .array_windows()
        .filter(|&&[from, to]| from < cut.max && cut.min < to)
        .map(|&[from, to]| (Range::of([from, to]), slenderness_of(stock, from, to)));
    spans.max_by(|(_, a), (_, b)| a.total_cmp(b))
}

fn slenderness(pass: &Pass) -> Option<Finding> {
    let (system, allowance) = (&pass.system, pass.allowance());
    let (stock, holding, rules) = (&allowance.stock, &system.holding, &system.rules);
    let (entry, exit) = pass.ends();
    if let Some(finding) = long_overhang(stock, holding, entry, rules) {
        return Some(finding);
    }

    let rides = pass.follower_rides.iter();
    let followed: f64 = rides.map(|ride| ride.tool.max - ride.tool.min).sum();
    if let Some((span, slenderness)) = loaded_span(stock, holding, Range::of([exit, entry]))
        && slenderness > rules.slender
        && followed < allowance.cut_length() / 2.0
    {
        let due = Kind::RestDue {
            slenderness,
            limit: rules.slender,
            is_slight: !rules.is_well_above(slenderness, rules.slender),
        };
        return (!system.is_spared_a_rest).then(|| due.over(span.min, span.max));
    }

    let slenderness = slenderness_of(stock, 0.0, stock.length());
    (slenderness >= NON_RIGID * (1.0 - SAME_STEP)).then(|| {
        Kind::NonRigid {
            slenderness,
            limit: NON_RIGID,
        }
        .overall()
    })
}

fn steady_rests(pass: &Pass) -> Vec<Finding> {
    let length = pass.allowance().stock.length();
    let mut findings = Vec::new();
    for (rest, places) in pass.system.holding.steady_rests.iter().zip(&pass.rests) {
        let typed = rest.z;
        let kind = match *places {
            None => Kind::NoRoomForRest { typed },
            Some(places) if places == RestPlaces::fixed(typed) => continue,
            Some(places) => Kind::RestInTheWay { typed, places },
        };
        let half = SteadyRest::HALF_WIDTH;
        findings.push(kind.over((typed - half).max(0.0), (typed + half).min(length)));
    }
    findings
}

/// The jaws are set anew on each step that the pass cuts, but cannot climb onto anything else that
/// is larger.
fn follower_blocked(pass: &Pass) -> Option<Finding> {
    let (rest, allowance) = (pass.system.holding.follower_rest?, pass.allowance());
    let (entry, exit) = pass.ends();
    let is_met = |(_, surface): &(usize, &Section)| {
        surface.start < entry + rest.offset && exit + rest.offset < surface.end
    };
    let surfaces = under_the_jaws(rest, allowance).iter().enumerate();
    let mut met = surfaces.rev().filter(is_met);
    let mut set_for = met.next()?.1.diameter;
    for (section, surface) in met {
        if !allowance.is_cut(section) && surface.diameter >= set_for + SAME_DIAMETER {
            return Some(Kind::FollowerBlocked { set_for }.over(surface.start, surface.end));
        }
        set_for = surface.diameter;
    }
    let meets_the_headstock = exit + rest.offset < 0.0;
    meets_the_headstock.then(|| Kind::FollowerBlocked { set_for }.over(0.0, 0.0))
}
