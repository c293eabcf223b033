//! What a part is made with, checked once: the lathe, the tools and rests at hand, the times of
//! handling, and the choices that the user has locked.

use super::cutters::{Cutter, cutters, deepest_of_turning};
use super::end::End;
use super::field::{self, Field};
use super::goal::Goal;
use super::input_error::{InputError, Problem, refuse_if, required};
use super::part::Part;
use super::rules::Rules;
use super::step::Step;
use super::system::MachiningSystem;
use super::turning::{Spindle, program_number, spindle};
use super::typed::Job;
use super::typed_part::{Order, Rest, TypedHandling, TypedLocks};
use super::typed_route::{CutKind, Line};
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::force::rpm_of;
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::shop::holding::{FollowerRest, Scheme, SteadyRest};
use crate::mechanics::shop::lathe::{Drive, Lathe};
use crate::mechanics::shop::range::Range;

/// A spindle range must reach down to this speed on the bar, m/min.
const SLOWEST_NEEDED: f64 = 35.0;

/// Minutes. All but the steady rest's are estimates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Handling {
    /// To put the part in, or to turn it end for end.
    pub clamp: f64,
    pub tool_change: f64,
    pub measure: f64,
    pub steady_rest: f64,
    pub follower_rest: f64,
    /// Once for a batch.
    pub preparation: f64,
}

impl Handling {
    fn new(typed: TypedHandling, lathe: &Lathe) -> Result<Self, InputError> {
        Ok(Self {
            clamp: field::CLAMP_TIME.check_or(typed.clamp, 0.6)?,
            tool_change: field::TOOL_TIME
                .check_or(typed.tool_change, if lathe.cnc { 0.05 } else { 0.3 })?,
            measure: field::MEASURE_TIME
                .check_or(typed.measure, if lathe.cnc { 0.1 } else { 0.3 })?,
            steady_rest: field::STEADY_TIME
                .check_or(typed.steady_rest, SteadyRest::MINUTES_TO_MOVE)?,
            follower_rest: field::FOLLOWER_TIME
                .check_or(typed.follower_rest, FollowerRest::MINUTES_TO_SET)?,
            preparation: field::PREPARATION.check_or(typed.preparation, 20.0)?,
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Locks {
    pub holding: Option<Scheme>,
    pub rest: Option<Rest>,
    pub order: Option<Order>,
    /// Among the cutters.
    pub tool: Option<usize>,
    pub rough_depth: Option<f64>,
    pub finish_depth: Option<f64>,
    pub rough_feed: Option<f64>,
    pub finish_feed: Option<f64>,
}

impl Locks {
    fn new(typed: TypedLocks, cutters: &[Cutter]) -> Result<Self, InputError> {
        let turning = cutters.iter().filter(|cutter| cutter.is_turning());
        let feed = |field: Field, typed: Option<f64>| {
            let Some(feed) = field.check_some(typed)? else {
                return Ok(None);
            };
            let feeds = &cutters[0].system.lathe.feed;
            let (feed, nearest) = (feeds.snapped(feed), feeds.nearest(feed));
            refuse_if(
                !feeds.has(feed),
                &field.path(),
                Problem::NotOnTheLathe { nearest },
            )?;
            Ok(Some(feed))
        };
        let number = field::LOCK_TOOL
            .within(1.0, turning.count() as f64)
            .check_some(typed.tool)?;
        Ok(Self {
            holding: typed.holding,
            rest: typed.rest,
            order: typed.order,
            tool: number.map(|number| number as usize - 1),
            rough_depth: field::ROUGH_DEPTH
                .within(
                    0.0,
                    deepest_of_turning(cutters, |cutter| cutter.tool().max_depth),
                )
                .check_some(typed.rough_depth)?,
            finish_depth: field::FINISH_DEPTH.check_some(typed.finish_depth)?,
            rough_feed: feed(field::ROUGH_FEED, typed.rough_feed)?,
            finish_feed: feed(field::FINISH_FEED, typed.finish_feed)?,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Workshop {
    /// The turning tools first. A tool's number on the card and in the programs is its place here,
    /// from 1.
    pub cutters: Vec<Cutter>,
    /// The rests at hand, after `Without`.
    pub rests: Vec<Rest>,
    pub goal: Goal,
    /// The cuts that one surface may take, if the goal limits them.
    pub max_passes: Option<usize>,
    /// The typed speed, if the goal keeps it.
    pub kept_speed: Option<Spindle>,
    /// The speeds that are chosen from: all the spindle's, or those of one of its ranges.
    pub spindle: Drive,
    pub handling: Handling,
    pub locks: Locks,
    pub program_number: u16,
}

impl Workshop {
    pub fn new(job: &Job, part: &Part) -> Result<Self, InputError> {
        let cutters = cutters(job, part)?;
        let system = &cutters[0].system;
        let mut typed_goal = job.part_goal();
        typed_goal
            .change_time
            .get_or_insert(if system.lathe.cnc { 0.0 } else { 0.1 });
        typed_goal
            .reset_time
            .get_or_insert(if system.lathe.cnc { 0.05 } else { 0.2 });
        let goal = Goal::new(
            &typed_goal,
            system,
            &Allowance::none(part.bar_shape()),
            job.forces.scale.is_some(),
        )?;
        let kept_speed = goal.keep_speed.then(|| kept_speed(job)).transpose()?;

        let at_hand = [
            (Rest::Without, None),
            (Rest::Follower, job.tooling.follower_rest),
            (Rest::Steady, job.tooling.steady_rest),
        ];
        let rests: Vec<Rest> = at_hand
            .into_iter()
            .filter(|(_, typed)| typed.unwrap_or(true))
            .map(|(rest, _)| rest)
            .collect();
        refuse_if(
            job.locks.rest.is_some_and(|rest| !rests.contains(&rest)),
            "locks.rest",
            Problem::NotAtHand,
        )?;
        Ok(Self {
            rests,
            max_passes: typed_goal.max_passes.map(|_| goal.max_passes),
            goal,
            kept_speed,
            spindle: usual_spindle(&system.lathe, part, kept_speed),
            handling: Handling::new(job.handling, &system.lathe)?,
            locks: Locks::new(job.locks, &cutters)?,
            program_number: program_number(job)?,
            cutters,
        })
    }

    /// For what does not depend on the tool.
    pub fn system(&self) -> &MachiningSystem {
        &self.cutters[0].system
    }

    pub fn lathe(&self) -> &Lathe {
        &self.system().lathe
    }

    pub fn rules(&self) -> &Rules {
        &self.system().rules
    }

    /// A part's length over its mean diameter. A bar that passes through the spindle is held by what stays
    /// uncut, so only its turned steps count.
    pub fn slenderness_of(&self, part: &Part) -> f64 {
        let is_in_the_spindle = self.lathe().passes_bar(part.bar);
        let counted = || {
            let steps = part.steps.iter();
            steps.filter(|step| step.turned.is_some() || !is_in_the_spindle)
        };
        let side_view = |step: &Step| {
            let [left, right] = End::BOTH.map(|end| step.drawn.at(end).nominal);
            step.length() * (left + right) / 2.0
        };
        counted().map(Step::length).sum::<f64>().powi(2) / counted().map(side_view).sum::<f64>()
    }

    pub fn is_slender(&self, part: &Part) -> bool {
        self.slenderness_of(part) >= self.rules().slender
    }

    /// Whether a part is roughed all over before any fit is finished.
    pub fn roughs_first(&self, part: &Part) -> bool {
        part.is_treated_after_roughing()
            || (self.is_slender(part) && part.steps.iter().any(Step::is_fit))
    }

    /// The feeds that the lathe has for a kind of cut.
    pub fn feeds_for(&self, kind: CutKind) -> Drive {
        if kind.feeds_across() {
            self.lathe().cross_feed()
        } else {
            self.lathe().feed.clone()
        }
    }

    /// The same for a line. A gearbox's feeds double from range to range, so a typed long feed is a cross
    /// feed too, but for the rounding of the plate.
    pub fn feeds_of(&self, line: &Line) -> Drive {
        let (own, along) = (self.feeds_for(line.kind), &self.lathe().feed);
        let is_a_long_feed =
            |feed: f64| !own.has(own.snapped(feed)) && along.has(along.snapped(feed));
        if line.feed.is_some_and(is_a_long_feed) {
            along.clone()
        } else {
            own
        }
    }

    /// The numbers of the programs of so many set-ups. They count on from the job's number, and
    /// from 1 again after the greatest.
    pub fn program_numbers(&self, count: usize) -> Vec<usize> {
        let greatest = field::PROGRAM_NUMBER.max as usize;
        (0..count)
            .map(|index| (usize::from(self.program_number) - 1 + index) % greatest + 1)
            .collect()
    }

    /// The spindle of a set-up whose lines type these speeds: the usual range, if it has them.
    pub fn spindle_for(&self, typed: impl Iterator<Item = f64>) -> Drive {
        let speeds: Vec<f64> = typed.collect();
        if speeds.iter().all(|rpm| self.spindle.has(*rpm)) {
            self.spindle.clone()
        } else {
            self.lathe().spindle_for(Range::of(speeds))
        }
    }

    /// The first tool of a kind.
    pub fn find(&self, wanted: impl Fn(&Cutter) -> bool) -> Option<usize> {
        self.cutters.iter().position(wanted)
    }
}

/// A spindle range is changed by hand, so one is chosen for the whole part: the one that has a kept
/// speed, and else the fastest that goes slow enough.
fn usual_spindle(lathe: &Lathe, part: &Part, kept: Option<Spindle>) -> Drive {
    let thinnest = extent(part.steps.iter().map(Step::largest)).0;
    lathe.spindle_for(match kept {
        Some(kept) => Range::of([kept.rpm(part.bar), kept.rpm(thinnest)]),
        None => Range::of([rpm_of(SLOWEST_NEEDED, part.bar)]),
    })
}

fn kept_speed(job: &Job) -> Result<Spindle, InputError> {
    let own = |field: Field, value| field.under("part").named("kept_speed").check(value);
    match job.part.as_ref().and_then(|part| part.kept_speed) {
        Some(Spindle::Speed(speed)) => own(field::SPEED, speed).map(Spindle::Speed),
        Some(Spindle::Rpm(rpm)) => own(field::RPM, rpm).map(Spindle::Rpm),
        None => spindle(required(&job.cut, "cut.speed")?),
    }
}
