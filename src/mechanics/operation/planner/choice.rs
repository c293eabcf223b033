//! The best route of all the methods, with what the lathe cannot make left for polishing or grinding.

use super::builder::RouteBuilder;
use super::flaws::Flaws;
use super::legs::{Leg, Phase};
use super::methods::{Method, Methods, Reasons, Round, Way, methods};
use super::targets::CutTargets;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_part::Rest;
use crate::mechanics::job::typed_route::LeftFor;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::blank::Blank;
use crate::mechanics::operation::checked::{CheckedRoute, chatter_margin};
use crate::mechanics::operation::checker::grip;
use crate::mechanics::operation::checker::state::Checker;
use crate::mechanics::operation::checker::summary::summary;
use crate::mechanics::operation::finding::{Failure, Reason, Remark};
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::quiet::quietest;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;
use rayon::prelude::*;

/// What polishing is taken to cost when routes are compared, minutes for a step and for each mm of it.
/// Estimates.
const POLISHING: f64 = 0.5;
const POLISHING_PER_MM: f64 = 0.01;

/// A route in which the checker has found no error.
pub(in crate::mechanics::operation) struct Proposal {
    pub route: CheckedRoute,
    pub reasons: Reasons,
    flaws: Flaws,
    /// The piece time, with the polishing that it leaves.
    minutes: f64,
}

impl Proposal {
    fn chatter_margin(&self) -> f64 {
        chatter_margin(self.route.remarks())
    }

    fn is_better_than(&self, other: &Self) -> bool {
        (&self.flaws, self.minutes) < (&other.flaws, other.minutes - 1e-9)
    }

    /// A harder method adds handling, which only a long time in the cut can pay for.
    fn leaves_little_to_gain(&self) -> bool {
        self.flaws == Flaws::default() && self.route.cutting <= self.route.handling
    }
}

/// A method that failed, and how far it got.
#[derive(Clone, Copy)]
struct Setback {
    failure: Failure,
    /// The cuts that had brought a surface to its size.
    finished: usize,
}

impl Setback {
    const NOTHING_TRIED: Self = Self {
        failure: Failure::UNSUITED,
        finished: 0,
    };

    /// The one that says more about the part, and of two such the later.
    fn or(self, later: Self) -> Self {
        let weight = |Self { failure, finished }: &Self| {
            let kind = match failure.reason {
                Reason::Locked => 0,
                // From the other end, that cone may be in easy reach.
                Reason::ConeOutOfReach => 1,
                // Another way of holding has no such trouble.
                Reason::NoGrip | Reason::OfACut(Obstacle::Centre) => 2,
                Reason::Cancelled => 4,
                _ => 3,
            };
            (kind, *finished, failure.step.is_some())
        };
        if weight(&self) > weight(&later) {
            self
        } else {
            later
        }
    }
}

#[derive(Clone, Copy)]
struct Planner<'a> {
    part: &'a Part,
    shop: &'a Workshop,
    cancel: &'a Cancel,
    is_last_resort: bool,
}

/// A step whose size no method holds is left for grinding. Where even that gives no route, the sizes are
/// held at the expected force alone, which the checker will warn of.
pub(in crate::mechanics::operation) fn best_route(
    part: &Part,
    shop: &Workshop,
    cancel: &Cancel,
) -> Result<Proposal, Failure> {
    with_grinding(part, shop, cancel).or_else(|failure| {
        let lacks_only_a_reserve = failure.reason == Reason::OfACut(Obstacle::Tolerance)
            && shop.goal.reserve > 0.0
            && !is_self_imposed(shop);
        if !lacks_only_a_reserve {
            return Err(failure);
        }
        let mut daring = shop.clone();
        daring.goal.reserve = 0.0;
        with_grinding(part, &daring, cancel).map_err(|_| failure)
    })
}

fn with_grinding(part: &Part, shop: &Workshop, cancel: &Cancel) -> Result<Proposal, Failure> {
    let mut part = part.clone();
    loop {
        let failure = match of_any_method(&part, shop, cancel) {
            Ok(proposal) => return Ok(proposal),
            Err(failure) => failure,
        };
        let step = failure.step.filter(|&step| {
            let is_finishing = failure.cut.is_some_and(|cut| cut.makes_a_size());
            is_finishing && part.steps[step].gains_by(LeftFor::Grinding) && !is_self_imposed(shop)
        });
        if step.is_none_or(|step| part.leave(step, LeftFor::Grinding).is_err()) {
            return Err(failure);
        }
    }
}

/// Whether the job fixes how a size is cut. The user is then told that, and is not sent to the grinder.
fn is_self_imposed(shop: &Workshop) -> bool {
    let locks = shop.locks;
    locks.finish_feed.or(locks.finish_depth).is_some()
        || locks.order.is_some()
        || shop.max_passes.is_some()
}

fn of_any_method(part: &Part, shop: &Workshop, cancel: &Cancel) -> Result<Proposal, Failure> {
    let Methods { usual, last_resort } = methods(part, shop);
    let strict = Planner {
        part,
        shop,
        cancel,
        is_last_resort: false,
    };
    let setback = match strict.quietest(&usual) {
        Ok(route) => return Ok(route),
        Err(setback) => setback,
    };
    let lenient = Planner {
        is_last_resort: true,
        ..strict
    };
    lenient
        .quietest(&last_resort)
        .map_err(|other| other.or(setback).failure)
}

/// The steps to leave for polishing, where a line fails at the speed that its Ra needs: its own, and the
/// thinner ones that are as fine, which would fail likewise.
fn to_be_polished(part: &Part, failure: Failure) -> Vec<usize> {
    let (Some(failed), Some(cut), Reason::OfACut(obstacle)) =
        (failure.step, failure.cut, failure.reason)
    else {
        return Vec::new();
    };
    let is_too_slow = matches!(obstacle, Obstacle::Roughness | Obstacle::RestSpeed);
    let is_too_fast = matches!(
        obstacle,
        Obstacle::Chatter | Obstacle::Whip | Obstacle::ToolLife | Obstacle::EdgeWearsOut
    );
    let own = &part.steps[failed];
    let is_like_it = |index: &usize| {
        let step = &part.steps[*index];
        let is_harder =
            is_too_slow && step.largest() <= own.largest() && step.drawn.ra <= own.drawn.ra;
        (*index == failed || is_harder) && step.gains_by(LeftFor::Polishing)
    };
    if cut.makes_a_size() && (is_too_slow || is_too_fast) && is_like_it(&failed) {
        (0..part.steps.len()).filter(is_like_it).collect()
    } else {
        Vec::new()
    }
}

impl Planner<'_> {
    fn quietest(&self, rounds: &[Round]) -> Result<Proposal, Setback> {
        let attempt = |margin, _| self.best_at(rounds, margin);
        quietest(self.shop.goal.quiet, attempt, Proposal::chatter_margin)
    }

    fn best_at(&self, rounds: &[Round], margin: f64) -> Result<Proposal, Setback> {
        let mut best: Option<Proposal> = None;
        let mut setback = Setback::NOTHING_TRIED;
        for round in rounds {
            let outcomes: Vec<_> = round
                .par_iter()
                .map(|method| self.with_polishing(*method, margin))
                .collect();
            for outcome in outcomes {
                match outcome {
                    Ok(route) if best.as_ref().is_none_or(|best| route.is_better_than(best)) => {
                        best = Some(route)
                    }
                    Ok(_) => {}
                    Err(other) => setback = setback.or(other),
                }
            }
            if best.as_ref().is_some_and(Proposal::leaves_little_to_gain) {
                break;
            }
        }
        best.ok_or(setback)
    }

    /// The route by one method, with each Ra that it cannot hold left for polishing.
    fn with_polishing(&self, method: Method, least_margin: f64) -> Result<Proposal, Setback> {
        let mut part = self.part.clone();
        loop {
            let planner = Planner {
                part: &part,
                ..*self
            };
            let setback = match planner.route_by(method, least_margin) {
                Ok(proposal) => return Ok(proposal),
                Err(setback) => setback,
            };
            let steps = to_be_polished(&part, setback.failure);
            if steps.is_empty() {
                return Err(setback);
            }
            for step in steps {
                part.leave(step, LeftFor::Polishing).map_err(|_| setback)?;
            }
        }
    }

    /// A blank that neither passes through the spindle nor is stiff in the chuck comes centred, as no rest
    /// may run on its skin.
    fn blank_for(&self, method: Method) -> Blank {
        let (part, shop) = (self.part, self.shop);
        let rules = shop.rules();
        let overhang = (part.length() - grip::for_the_end(part, shop)) / part.bar;
        let is_hard_to_centre = !shop.lathe().passes_bar(part.bar) && overhang > rules.overhang;
        match method.way {
            Way::FromTheBar(_) => Blank::bar(
                method.headstock,
                part.is_ground_on_centres() && !self.is_last_resort,
            ),
            _ if part.comes_centred => Blank::Centred,
            _ if is_hard_to_centre && method.scheme() != Scheme::Chuck => Blank::Centred,
            _ => Blank::CutLength,
        }
    }

    fn route_by(&self, method: Method, least_margin: f64) -> Result<Proposal, Setback> {
        let (part, shop) = (self.part, self.shop);
        let wanted_margin = if shop.goal.quiet == Quiet::AsCanBe {
            1.0
        } else {
            least_margin
        };
        let mut builder = RouteBuilder {
            checker: Checker::new(part, shop, self.blank_for(method), self.cancel),
            wanted_margin,
            least_margin,
            margin: wanted_margin,
            is_last_resort: self.is_last_resort,
            whys: Vec::new(),
            targets: CutTargets::default(),
            phase: Phase::Whole,
            rest: method.rest,
            steady_rest: None,
            leg: Leg::of(method.headstock, Range::of([0.0, part.length()])),
        };
        let outcome = builder.carry_out(method);
        let finished = builder
            .checker
            .cuts()
            .filter(|cut| cut.result.is_some())
            .count();
        outcome.map_err(|failure| Setback { failure, finished })?;
        let uses_its_rest = builder.checker.cuts().any(|cut| match method.rest {
            Rest::Without => true,
            Rest::Steady => cut.steady_rest.is_some(),
            Rest::Follower => cut.follower_rest().is_some(),
        });
        if !uses_its_rest {
            return Err(Setback::NOTHING_TRIED);
        }

        let route = summary(builder.checker);
        if let Some(error) = route.first_error() {
            let reason = match error.remark {
                Remark::Fault(fault) => Reason::of_fault(fault),
                _ => Reason::OfACut(Obstacle::Tolerance),
            };
            let failure = Failure::of(error.remark.step(), reason);
            return Err(Setback { failure, finished });
        }
        let reasons = Reasons {
            holdings: builder.whys,
            rest: method.rest,
            order: method.order,
        };
        let polished = part
            .steps
            .iter()
            .filter(|step| step.left_for == Some(LeftFor::Polishing));
        let polishing: f64 = polished
            .map(|step| POLISHING + POLISHING_PER_MM * step.length())
            .sum();
        Ok(Proposal {
            flaws: Flaws::of(&route, &reasons, part, shop),
            minutes: route.piece_time() + polishing,
            route,
            reasons,
        })
    }
}
