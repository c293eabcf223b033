//! The best route of all the methods.

use super::billet::Billet;
use super::finding::{Failure, Reason, Remark, findings_among};
use super::methods::{Method, Methods, Round, methods};
use super::route::{CutKind, Route};
use super::turner::Turner;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::judge::says_as_much;
use rayon::prelude::*;

/// The chatter margins that are tried when no route is quiet.
const LESSER_MARGINS: [f64; 2] = [0.7, 0.45];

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
    has_a_joint_on_a_fit: bool,
}

#[derive(Clone, Copy)]
struct Planner<'a> {
    part: &'a Part,
    shop: &'a Workshop,
    cancel: &'a Cancel,
    is_last_resort: bool,
}

pub(super) fn best_route(part: &Part, shop: &Workshop, cancel: &Cancel) -> Result<Route, Failure> {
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
    fn quietest(&self, rounds: &[Round]) -> Result<Route, Setback> {
        if let Quiet::AtLeast(margin) = self.shop.goal.quiet {
            return self.best_at(rounds, margin);
        }
        if let Ok(quiet) = self.best_at(rounds, 1.0) {
            return Ok(quiet);
        }
        let loud = self.best_at(rounds, 0.0)?;
        let mut better = LESSER_MARGINS
            .into_iter()
            .filter(|margin| *margin > loud.chatter_margin());
        Ok(better
            .find_map(|margin| self.best_at(rounds, margin).ok())
            .unwrap_or(loud))
    }

    fn best_at(&self, rounds: &[Round], margin: f64) -> Result<Route, Setback> {
        let mut best: Option<Route> = None;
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
            let leaves_little = |route: &Route| {
                self.flaws(route) == Flaws::default() && route.cutting <= route.handling
            };
            if best.as_ref().is_some_and(leaves_little) {
                break;
            }
        }
        best.ok_or(setback)
    }

    fn flaws(&self, route: &Route) -> Flaws {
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
        let minds_joints = route.rest == Rest::Without && route.order == Order::RoughFirst;
        Flaws {
            chatters: minds_chatter && route.chatter_margin() < 1.0,
            is_unsupported: findings_among(&route.remarks).any(is_unsupported),
            is_too_rough: findings_among(&route.remarks).any(is_too_rough),
            has_a_joint_on_a_fit: minds_joints && route.remarks.iter().any(is_a_joint_on_a_fit),
        }
    }

    fn is_better(&self, route: &Route, other: &Route) -> bool {
        (self.flaws(route), route.piece_time()) < (self.flaws(other), other.piece_time() - 1e-9)
    }

    fn route_by(&self, method: Method, least_margin: f64) -> Result<Route, Setback> {
        let wanted_margin = if self.shop.goal.quiet == Quiet::AsCanBe {
            1.0
        } else {
            least_margin
        };
        let mut turner = Turner {
            part: self.part,
            shop: self.shop,
            cancel: self.cancel,
            wanted_margin,
            least_margin,
            margin: wanted_margin,
            billet: Billet::new(self.part, method.headstock),
            set_ups: Vec::new(),
            steady_rest: None,
            has_follower: false,
            is_last_resort: self.is_last_resort,
            runs_on_past: None,
            chamfers_left: self.part.chamfers.clone(),
            remarks: Vec::new(),
        };
        let blank = turner.carry_out(method).map_err(|failure| Setback {
            failure,
            finished: turner.cuts().filter(|cut| cut.left.is_some()).count(),
        })?;
        let uses_a_rest = turner.cuts().any(|cut| {
            cut.along().is_some() && (cut.steady_rest.is_some() || cut.follower_rest().is_some())
        });
        if method.rest != Rest::Without && !uses_a_rest {
            return Err(Setback::NOTHING_TRIED);
        }
        Ok(Route {
            rest: method.rest,
            order: method.order,
            blank,
            cutting: turner.cutting_time(),
            handling: turner.handling_time(),
            remarks: remarks(&turner),
            set_ups: turner.set_ups,
        })
    }
}

/// Each once. Of the judge's findings of one kind, the gravest stands for all.
fn remarks(turner: &Turner) -> Vec<Remark> {
    let mut all = turner.remarks.clone();
    all.extend(turner.cuts().flat_map(|cut| &cut.remarks));
    for step in 0..turner.part.steps.len() {
        let last_cuts = turner
            .cuts()
            .filter(|cut| cut.step == Some(step) && cut.left.is_some());
        if last_cuts.filter(|cut| cut.kind == CutKind::Finish).count() > 1 {
            all.push(Remark::Joint { step });
        }
    }
    all.extend(
        turner
            .chamfers_left
            .iter()
            .map(|chamfer| Remark::ChamferLeft { step: chamfer.step }),
    );

    let covers = |known: &Remark, new: &Remark| match (known, new) {
        (Remark::OfACut(known), Remark::OfACut(new)) => says_as_much(known, new),
        _ => known.code() == new.code() && known.step() == new.step(),
    };
    let mut once: Vec<Remark> = Vec::new();
    for remark in all {
        if !once.iter().any(|known| covers(known, &remark)) {
            once.retain(|known| !covers(&remark, known));
            once.push(remark);
        }
    }
    once
}
