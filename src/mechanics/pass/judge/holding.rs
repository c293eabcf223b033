//! Whether the shaft fits the lathe and is held well enough, and whether its rests can be worked
//! with.

use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::rests::follower_tracks;
use crate::mechanics::pass::simulation::Pass;
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::physics::supports::RestPlaces;
use crate::mechanics::shop::holding::SteadyRest;
use crate::mechanics::shop::lathe::{Lathe, SAME_STEP};

/// Lengths in diameters. The first is the textbooks'; the others are rules of thumb.
const NON_RIGID: f64 = 10.0;
const REST_DUE: f64 = 12.0;
pub(crate) const LONG_OVERHANG: f64 = 4.0;

pub(super) fn findings(pass: &Pass) -> Vec<Finding> {
    let stock = &pass.allowance().stock;
    let mut findings = fit(stock, &pass.system.lathe);
    findings.extend(slenderness(pass));
    findings.extend(steady_rests(pass));
    findings.extend(follower_rest(pass));
    findings
}

pub(crate) fn fit(stock: &Shape, lathe: &Lathe) -> Vec<Finding> {
    let mut findings = Vec::new();
    let length = stock.length();
    match lathe.centres.iter().position(|bed| length <= *bed) {
        None => findings.push(
            Kind::TooLong {
                length,
                longest: lathe.centres[lathe.centres.len() - 1],
            }
            .overall(),
        ),
        Some(0) => {}
        Some(bed) => findings.push(
            Kind::LongBed {
                length,
                bed: lathe.centres[bed],
            }
            .overall(),
        ),
    }
    if stock.widest() > lathe.swing {
        findings.push(
            Kind::TooWide {
                diameter: stock.widest(),
                swing: lathe.swing,
            }
            .overall(),
        );
    }
    findings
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

fn slenderness(pass: &Pass) -> Option<Finding> {
    let (stock, holding) = (&pass.allowance().stock, &pass.system.holding);
    let length = stock.length();
    let mut held: Vec<f64> = holding
        .steady_rests
        .iter()
        .map(|rest| rest.z)
        .chain([0.0])
        .collect();
    if holding.scheme.has_tailstock() {
        held.push(length);
    }
    held.sort_by(f64::total_cmp);

    let last_held = held[held.len() - 1];
    let slenderness = slenderness_of(stock, last_held, length);
    // What lies beyond the tool carries no load, so it may be longer.
    let loaded = slenderness_of(stock, last_held, pass.ends().0);
    if loaded > LONG_OVERHANG || slenderness > REST_DUE {
        return Some(
            Kind::LongOverhang {
                slenderness,
                limit: LONG_OVERHANG,
            }
            .over(last_held, length),
        );
    }

    let spans = held
        .array_windows()
        .map(|&[from, to]| (slenderness_of(stock, from, to), from, to));
    if let Some((slenderness, from, to)) = spans.max_by(|(a, ..), (b, ..)| a.total_cmp(b))
        && slenderness > REST_DUE
        && holding.follower_rest.is_none()
    {
        let limit = REST_DUE;
        let due = Kind::RestDue { slenderness, limit }.over(from, to);
        return (!pass.system.is_spared_a_rest).then_some(due);
    }

    let slenderness = slenderness_of(stock, 0.0, length);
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
        let half = SteadyRest::WIDTH / 2.0;
        findings.push(kind.over((typed - half).max(0.0), (typed + half).min(length)));
    }
    findings
}

/// The jaws are set anew on each step that the pass cuts, but cannot climb onto anything else that
/// is larger.
fn follower_rest(pass: &Pass) -> Option<Finding> {
    let (holding, allowance) = (&pass.system.holding, pass.allowance());
    let rest = holding.follower_rest?;
    let (entry, exit) = pass.ends();
    let mut tracks = follower_tracks(rest, allowance, entry, exit);
    let mut set_for = tracks.next()?.surface.diameter;
    for track in tracks {
        let Section {
            start,
            end,
            diameter,
            ..
        } = track.surface;
        if !allowance.is_cut(track.section) && diameter > set_for && track.differs_from(set_for) {
            return Some(Kind::FollowerBlocked { set_for }.over(start, end));
        }
        set_for = diameter;
    }
    let meets_the_headstock = exit + rest.offset < 0.0;
    meets_the_headstock.then(|| Kind::FollowerBlocked { set_for }.over(0.0, 0.0))
}
