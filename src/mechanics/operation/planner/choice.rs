//! The best route of all the methods.

use super::builder::RouteBuilder;
use super::methods::{Method, Methods, Reasons, Round, Way, methods};
use super::targets::CutTargets;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::blank::Blank;
use crate::mechanics::operation::checked::{CheckedRoute, chatter_margin};
use crate::mechanics::operation::checker::state::Checker;
use crate::mechanics::operation::checker::summary::summary;
use crate::mechanics::operation::finding::{Failure, Reason, Remark, findings_among};
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::quiet::quietest;
use rayon::prelude::*;

/// A route in which the checker has found no error.
pub(in crate::mechanics::operation) struct Proposal {
    pub route: CheckedRoute,
    pub reasons: Reasons,
}

impl Proposal {
    fn chatter_margin(&self) -> f64 {
        chatter_margin(self.route.remarks())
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
                Reason::NoGrip => 2,
                Reason::Cancelled => 4,
                _ => 3,
            };
            (kind, failure.step.is_some(), *finished)
        };
        if weight(&self) > weight(&later) {
            self
        } else {
            later
        }
    }
}

/// What a turner would spend time to be rid of. They compare in this order, so the worst is first.
#[derive(Default, PartialEq, PartialOrd)]
struct Flaws {
    chatters: bool,
    is_unsupported: bool,
    is_too_rough: bool,
    bevels_a_shoulder: bool,
    has_a_joint_on_a_fit: bool,
}

#[derive(Clone, Copy)]
struct Planner<'a> {
    part: &'a Part,
    shop: &'a Workshop,
    cancel: &'a Cancel,
    is_last_resort: bool,
}

pub(in crate::mechanics::operation) fn best_route(
    part: &Part,
    shop: &Workshop,
    cancel: &Cancel,
) -> Result<Proposal, Failure> {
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
                .map(|method| self.route_by(*method, margin))
                .collect();
            for outcome in outcomes {
                match outcome {
                    Ok(route)
                        if best
                            .as_ref()
                            .is_none_or(|best| self.is_better(&route, best)) =>
                    {
                        best = Some(route)
                    }
                    Ok(_) => {}
                    Err(other) => setback = setback.or(other),
                }
            }
            // A harder method adds handling, which only a long time in the cut can pay for.
            let leaves_little = |best: &Proposal| {
                self.flaws(best) == Flaws::default() && best.route.cutting <= best.route.handling
            };
            if best.as_ref().is_some_and(leaves_little) {
                break;
            }
        }
        best.ok_or(setback)
    }

    fn flaws(&self, proposal: &Proposal) -> Flaws {
        let Proposal { route, reasons } = proposal;
        let minds_chatter = self.shop.goal.quiet != Quiet::AtLeast(0.0);
        let is_unsupported = |finding: &Finding| {
            matches!(
                finding.kind,
                Kind::RestDue { .. } | Kind::LongOverhang { .. }
            )
        };
        let is_too_rough = |finding: &Finding| matches!(finding.kind, Kind::Roughness { .. });
        let is_a_joint_on_a_fit = |remark: &Remark| match remark {
            Remark::Joint { step } => self.part.steps[*step].is_fit(),
            _ => false,
        };
        // Rests and short lengths are chosen with their joints in mind.
        let minds_joints = reasons.rest == Rest::Without && reasons.order == Order::RoughFirst;
        Flaws {
            chatters: minds_chatter && proposal.chatter_margin() < 1.0,
            is_unsupported: findings_among(route.remarks()).any(is_unsupported),
            is_too_rough: findings_among(route.remarks()).any(is_too_rough),
            bevels_a_shoulder: route
                .remarks()
                .any(|remark| matches!(remark, Remark::BevelsShoulder { .. })),
            has_a_joint_on_a_fit: minds_joints && route.remarks().any(is_a_joint_on_a_fit),
        }
    }

    fn is_better(&self, one: &Proposal, other: &Proposal) -> bool {
        (self.flaws(one), one.route.piece_time())
            < (self.flaws(other), other.route.piece_time() - 1e-9)
    }

    fn route_by(&self, method: Method, least_margin: f64) -> Result<Proposal, Setback> {
        let wanted_margin = if self.shop.goal.quiet == Quiet::AsCanBe {
            1.0
        } else {
            least_margin
        };
        let blank = match method.way {
            Way::FromTheBar(_) => Blank::bar(method.headstock),
            Way::EndForEnd(_) => Blank::CutLength,
        };
        let has_follower = method.rest == Rest::Follower;
        let mut builder = RouteBuilder {
            checker: Checker::new(self.part, self.shop, blank, has_follower, self.cancel),
            wanted_margin,
            least_margin,
            margin: wanted_margin,
            is_last_resort: self.is_last_resort,
            whys: Vec::new(),
            targets: CutTargets::default(),
            steady_rest: None,
            runs_on_past: None,
        };
        let outcome = builder.carry_out(method);
        let finished = builder
            .checker
            .cuts()
            .filter(|cut| cut.result.is_some())
            .count();
        outcome.map_err(|failure| Setback { failure, finished })?;
        let uses_a_rest = builder.checker.cuts().any(|cut| {
            cut.turning().is_some() && (cut.steady_rest.is_some() || cut.follower_rest().is_some())
        });
        if method.rest != Rest::Without && !uses_a_rest {
            return Err(Setback::NOTHING_TRIED);
        }

        let route = summary(builder.checker);
        if let Some(error) = route.first_error() {
            let reason = match error.remark {
                Remark::Fault(fault) => Reason::of_fault(fault),
                _ => Reason::OfACut(Obstacle::Tolerance),
            };
            let failure = Failure {
                step: error.remark.step(),
                reason,
            };
            return Err(Setback { failure, finished });
        }
        let reasons = Reasons {
            holdings: builder.whys,
            rest: method.rest,
            order: method.order,
        };
        Ok(Proposal { route, reasons })
    }
}
