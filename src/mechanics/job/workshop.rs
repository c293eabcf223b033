//! What a part is made with, checked once: the lathe, the tools and rests at hand, the times of
//! handling, and the choices that the user has locked.

use super::field::{self, Field};
use super::goal::Goal;
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::part::{Part, Step};
use super::system::MachiningSystem;
use super::turning::{Spindle, program_number, spindle};
use super::typed::{Job, TypedTool};
use super::typed_part::{Order, Rest, TypedHandling, TypedLocks, TypedTooling};
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::force::rpm_of;
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::shop::holding::{FollowerRest, Holding, Scheme, SteadyRest};
use crate::mechanics::shop::lathe::{Drive, Lathe};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::{Tool, ToolClass};

pub(crate) const MAX_TOOLS: usize = 12;
const USUAL_GROOVE_WIDTH: f64 = 3.0;
/// A spindle range must reach down to this speed on the bar, m/min.
const SLOWEST_NEEDED: f64 = 35.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Purpose {
    Turning,
    /// A blade of this width. Its tip is the corner on the headstock's side.
    Grooving {
        width: f64,
    },
    Parting {
        width: f64,
    },
    CentreDrill,
    /// A square tool for faces alone, where the turning tools have none.
    Facing,
}

/// One tool, with the system that its forces are computed in. The holding is each cut's to fill in.
#[derive(Clone, Debug)]
pub(crate) struct Cutter {
    pub purpose: Purpose,
    pub system: MachiningSystem,
}

impl Cutter {
    pub fn tool(&self) -> &Tool {
        &self.system.tool
    }

    pub fn is_turning(&self) -> bool {
        self.purpose == Purpose::Turning
    }

    /// It leaves a square shoulder, and can face.
    pub fn is_square(&self) -> bool {
        self.is_turning() && self.tool().approach >= 90.0
    }

    /// Both its edges lie at 45°, so fed straight in it chamfers an edge that faces either way.
    pub fn is_bent(&self) -> bool {
        self.is_turning() && self.tool().approach == 45.0
    }

    /// How far a grooving or a parting tool reaches into its own slot, mm. Rules of thumb.
    pub fn deepest_plunge(&self) -> f64 {
        match self.purpose {
            Purpose::Grooving { width } => 8.0 * width,
            Purpose::Parting { width } => 12.0 * width,
            Purpose::Turning | Purpose::CentreDrill | Purpose::Facing => 0.0,
        }
    }

    pub fn width(&self) -> Option<f64> {
        match self.purpose {
            Purpose::Grooving { width } | Purpose::Parting { width } => Some(width),
            Purpose::Turning | Purpose::CentreDrill | Purpose::Facing => None,
        }
    }
}

/// The greatest depth that any of the turning tools takes.
fn deepest_turning_cut(cutters: &[Cutter]) -> f64 {
    let turning = cutters.iter().filter(|cutter| cutter.is_turning());
    extent(turning.map(|cutter| cutter.tool().max_depth)).1
}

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
            measure: field::MEASURE_TIME.check_or(typed.measure, 0.3)?,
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
                .within(0.0, deepest_turning_cut(cutters))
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

/// The speed that is safe where the handbook has no law of tool life, m/min.
pub(crate) fn usual_speed(tool: &Tool) -> f64 {
    match tool.grade.class {
        ToolClass::Carbide => 100.0,
        ToolClass::Hss => 20.0,
    }
}

/// The tools that every lathe has. The second is pointed enough to finish beside a small centre.
pub(crate) fn ordinary_tools() -> Vec<TypedTool> {
    let tool = |approach, trailing, nose_radius| TypedTool {
        approach: Some(approach),
        trailing: Some(trailing),
        nose_radius: Some(nose_radius),
        ..TypedTool::default()
    };
    vec![
        tool(90.0, 15.0, 0.8),
        tool(90.0, 32.0, 0.4),
        tool(45.0, 45.0, 0.8),
        tool(45.0, 45.0, 0.4),
    ]
}

/// Its edges are those of its 60° cone.
fn centre_drill() -> TypedTool {
    TypedTool {
        grade: Some("HSS".into()),
        approach: Some(30.0),
        trailing: Some(30.0),
        nose_radius: Some(0.0),
        max_feed: Some(0.1),
        ..TypedTool::default()
    }
}

fn cutters(job: &Job, part: &Part) -> Result<Vec<Cutter>, InputError> {
    let TypedTooling {
        tools,
        grade,
        groove_width,
        ..
    } = &job.tooling;
    at_most(tools.len(), MAX_TOOLS, "tooling.tools")?;
    let of_a_pass = Job {
        shaft: Some(required(&job.part, "part")?.as_shaft()),
        holding: Some(Holding::of(Scheme::Chuck)),
        machine: job.machine.clone(),
        forces: job.forces,
        effects: job.effects,
        vibration: job.vibration,
        ..Job::default()
    };
    let cutter = |purpose: Purpose, mut tool: TypedTool, path: &str| {
        tool.grade = tool.grade.or(grade.clone());
        let job = Job {
            tool: Some(tool),
            ..of_a_pass.clone()
        };
        let mut system = MachiningSystem::new(&job, part.length())
            .map_err(|error| error.moved("shaft", "part").moved("tool", path))?;
        system.tool.is_blade =
            matches!(purpose, Purpose::Grooving { .. } | Purpose::Parting { .. });
        Ok(Cutter { purpose, system })
    };
    let blade = |purpose: Purpose| {
        let tool = TypedTool {
            approach: Some(90.0),
            trailing: Some(85.0),
            nose_radius: Some(0.4),
            max_feed: Some(0.15),
            ..TypedTool::default()
        };
        cutter(purpose, tool, "tooling")
    };

    let grooving = field::GROOVE_WIDTH.check_or(*groove_width, USUAL_GROOVE_WIDTH)?;
    let others = [
        blade(Purpose::Grooving { width: grooving })?,
        blade(Purpose::Parting {
            width: parting_width(part.bar),
        })?,
        cutter(Purpose::CentreDrill, centre_drill(), "tooling")?,
    ];
    let turning = if tools.is_empty() {
        ordinary_tools()
    } else {
        tools.clone()
    };
    let mut cutters = Vec::new();
    for (index, tool) in turning.into_iter().enumerate() {
        cutters.push(cutter(
            Purpose::Turning,
            tool,
            &format!("tooling.tools[{index}]"),
        )?);
    }
    cutters.extend(others);
    if groove_width.is_none() {
        for width in narrow_necks(part) {
            cutters.push(blade(Purpose::Grooving { width })?);
        }
    }
    if !cutters.iter().any(Cutter::is_square) {
        cutters.push(cutter(
            Purpose::Facing,
            ordinary_tools().remove(0),
            "tooling",
        )?);
    }
    Ok(cutters)
}

/// A twelfth of the bar's diameter, in whole millimetres from 2 to 5.
fn parting_width(bar: f64) -> f64 {
    (bar / 12.0).round().clamp(2.0, 5.0)
}

/// The widths of the blades that must be ground for necks that the usual one does not fit, from the
/// widest.
fn narrow_necks(part: &Part) -> Vec<f64> {
    let is_neck = |index: &usize| {
        let is_larger = |other: &Step| other.largest() > part.steps[*index].largest();
        part.steps[..*index].iter().any(is_larger) && part.steps[index + 1..].iter().any(is_larger)
    };
    let widths = (0..part.steps.len())
        .filter(is_neck)
        .map(|index| (10.0 * part.steps[index].length() + 1e-6).floor() / 10.0);
    let mut widths: Vec<f64> = widths.filter(|width| *width < USUAL_GROOVE_WIDTH).collect();
    widths.sort_by(|a, b| b.total_cmp(a));
    widths.dedup();
    widths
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
