//! A route while it is being planned: the metal as it stands, and the cuts so far. A cut is tried
//! on a clone, which is kept if it does well.

use super::billet::Billet;
use super::finding::{Failure, Outcome, Reason, Remark};
use super::route::{Clamping, Cut, CutKind, SetUp, Stroke, Why};
use crate::mechanics::job::part::{Chamfer, Part};
use crate::mechanics::job::setup::Setup;
use crate::mechanics::job::workshop::{Purpose, Workshop};
use crate::mechanics::numeric::{Cancel, round_to};
use crate::mechanics::pass::itinerary::Itinerary;
use crate::mechanics::shop::holding::{FollowerRest, Holding, Scheme, SteadyRest};
use crate::mechanics::shop::material::Group;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::Tool;
use std::sync::Arc;

// Rules of thumb, m/min.
const TOP_SPEED_ON_STEEL: f64 = 200.0;
/// The work slides on a rest's jaws.
const TOP_SPEED_IN_A_REST: f64 = 100.0;

#[derive(Clone)]
pub(super) struct Turner<'a> {
    pub part: &'a Part,
    pub shop: &'a Workshop,
    pub cancel: &'a Cancel,
    /// The chatter margin that a cut is tried at first, and the least that it may have.
    pub wanted_margin: f64,
    pub least_margin: f64,
    /// The one that cuts are being tried at.
    pub margin: f64,
    pub billet: Billet,
    pub set_ups: Vec<SetUp>,
    pub steady_rest: Option<f64>,
    pub has_follower: bool,
    /// No usual method has given a route.
    pub is_last_resort: bool,
    /// The edge past which the first side's cuts only run on, over metal that the second side will
    /// take.
    pub runs_on_past: Option<f64>,
    pub chamfers_left: Vec<Chamfer>,
    pub remarks: Vec<Remark>,
}

impl Turner<'_> {
    pub fn clamp(&mut self, scheme: Scheme, held_to: f64, why: Why) {
        self.billet.split_at(held_to);
        // What earlier cuts left was kept against another set-up's Z.
        for piece in &mut self.billet.pieces {
            piece.surfaces = Default::default();
        }
        self.steady_rest = None;
        self.runs_on_past = None;
        self.set_ups.push(SetUp {
            clamping: Clamping {
                headstock: self.billet.headstock,
                scheme,
                held_to,
                length: self.billet.length,
            },
            why,
            finds: self.billet.outline(),
            cuts: Vec::new(),
        });
    }

    fn set_up(&self) -> &SetUp {
        self.set_ups
            .last()
            .expect("the part is clamped before it is cut")
    }

    pub fn clamping(&self) -> Clamping {
        self.set_up().clamping
    }

    pub fn cuts(&self) -> impl DoubleEndedIterator<Item = &Cut> {
        self.set_ups
            .iter()
            .flat_map(|set_up| &set_up.cuts)
            .map(|cut| &**cut)
    }

    pub fn cutting_time(&self) -> f64 {
        self.cuts().map(|cut| cut.cutting).sum()
    }

    pub fn handling_time(&self) -> f64 {
        self.set_ups.len() as f64 * self.shop.handling.clamp
            + self.cuts().map(|cut| cut.handling).sum::<f64>()
    }

    pub fn minutes(&self) -> f64 {
        self.cutting_time() + self.handling_time()
    }

    /// The tool in the toolpost. A centre drill is in the tailstock.
    pub fn cutter_in_use(&self) -> Option<usize> {
        self.cuts()
            .rev()
            .map(|cut| cut.cutter)
            .find(|&cutter| self.shop.cutters[cutter].purpose != Purpose::CentreDrill)
    }

    pub fn last_stroke(&self) -> Option<Stroke> {
        self.cuts().next_back().map(Cut::last_stroke)
    }

    /// A tool's set-up, with the part held as it now is.
    pub fn setup_for(&self, cutter: usize, with_follower: bool) -> Setup {
        let clamping = self.clamping();
        let steady = |position: f64| SteadyRest {
            z: round_to(position - clamping.origin(), 6),
            compliance: SteadyRest::USUAL_COMPLIANCE,
        };
        Setup {
            holding: Holding {
                steady_rests: self.steady_rest.map(steady).into_iter().collect(),
                follower_rest: with_follower.then_some(FollowerRest::USUAL),
                ..Holding::of(clamping.scheme)
            },
            ..self.shop.cutters[cutter].setup.clone()
        }
    }

    /// With the tip anywhere in a span.
    pub fn is_clear_of_the_rest(&self, span: Range, tool: &Tool) -> bool {
        let half = SteadyRest::WIDTH / 2.0;
        self.steady_rest.is_none_or(|rest| {
            rest + half + tool.room_ahead() <= span.min
                || span.max + tool.room_behind() <= rest - half
        })
    }

    pub fn has_a_rest(&self) -> bool {
        self.has_follower || self.steady_rest.is_some()
    }

    /// The law of tool life would allow more than a shop does. A goal that sets the speed or the
    /// life is obeyed.
    pub fn top_speed(&self, setup: &Setup) -> f64 {
        let holding = &setup.holding;
        if self.shop.kept_speed.is_some() || self.shop.goal.tool_life.is_some() {
            f64::INFINITY
        } else if holding.follower_rest.is_some() || !holding.steady_rests.is_empty() {
            TOP_SPEED_IN_A_REST
        } else if setup.metal.material.group == Group::Steel {
            TOP_SPEED_ON_STEEL
        } else {
            f64::INFINITY
        }
    }

    /// Blames the step at a position.
    pub fn failure(&self, position: f64, reason: Reason) -> Failure {
        Failure {
            step: self.billet.piece_at(position).step,
            reason,
        }
    }

    /// Does some work without chatter if it can be done so.
    pub fn quietly(&mut self, work: impl Fn(&mut Self) -> Outcome) -> Outcome {
        self.at_margins(&[self.wanted_margin, self.least_margin], work)
    }

    /// Does some work at the first of these falling margins that it can be done at.
    pub fn at_margins(&mut self, margins: &[f64], work: impl Fn(&mut Self) -> Outcome) -> Outcome {
        let mut margins = margins.to_vec();
        margins.dedup();
        let mut outcome = Ok(());
        for margin in margins {
            let mut trial = Self {
                margin,
                ..self.clone()
            };
            outcome = work(&mut trial);
            if outcome.is_ok() {
                *self = trial;
                break;
            }
        }
        outcome
    }

    /// Adds a cut whose metal has been taken off the billet.
    pub fn record(&mut self, cut: Cut) {
        let cut = Cut {
            handling: self.handling_for(&cut),
            leaves: self.billet.outline(),
            ..cut
        };
        let set_up = self
            .set_ups
            .last_mut()
            .expect("the part is clamped before it is cut");
        set_up.cuts.push(Arc::new(cut));
    }

    /// To get from the last cut to the end of this one.
    fn handling_for(&self, cut: &Cut) -> f64 {
        let (times, goal) = (&self.shop.handling, &self.shop.goal);
        let mut minutes = goal.reset_time;
        if self
            .cutter_in_use()
            .is_some_and(|cutter| cutter != cut.cutter)
        {
            minutes += times.tool_change;
        }
        if cut.kind == CutKind::Finish {
            minutes += times.measure;
        }

        let mut engaged = self.last_stroke().unwrap_or(cut.strokes[0]);
        for stroke in &cut.strokes {
            let lathe = self.shop.lathe();
            let by_hand = |is_stepless: bool| !(lathe.cnc && is_stepless);
            if (stroke.feed != engaged.feed && by_hand(lathe.feed.is_stepless()))
                || (stroke.rpm != engaged.rpm && by_hand(lathe.spindle.is_stepless()))
            {
                minutes += goal.change_time;
            }
            engaged = *stroke;
        }

        let stood_at = self.set_up().cuts.last().and_then(|last| last.steady_rest);
        if cut.steady_rest.is_some() && cut.steady_rest != stood_at {
            minutes += times.steady_rest;
        }
        if let Some(along) = cut.along().filter(|_| cut.follower_rest().is_some()) {
            // A steady rest never moves during one of these cuts, so every stop is the follower's.
            let settings = Itinerary::new(std::slice::from_ref(&along.run)).minutes_standing()
                / FollowerRest::MINUTES_TO_SET;
            minutes += settings * times.follower_rest;
        }
        minutes
    }
}
