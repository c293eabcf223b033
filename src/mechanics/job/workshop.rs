//! What a part is made with, checked once: the lathe, the tools and rests at hand, the times of
//! handling, and the choices that the user has locked.

use super::field::{self, Field};
use super::goal::Goal;
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::part::{Part, Step};
use super::setup::Setup;
use super::turning::{Spindle, program_number, spindle};
use super::typed::{Job, TypedTool};
use super::typed_part::{Order, Rest, TypedHandling, TypedLocks, TypedTooling};
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::force::rpm_of;
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::shop::holding::{FollowerRest, Holding, Scheme, SteadyRest};
use crate::mechanics::shop::lathe::{Drive, Lathe};
use crate::mechanics::shop::tool::{Tool, ToolClass};

pub(crate) const MAX_TOOLS: usize = 12;
const USUAL_GROOVE_WIDTH: f64 = 3.0;
/// A finer feed only rubs, mm/rev.
const FINEST_FEED: f64 = 0.03;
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

/// One tool, with the set-up that its forces are computed in. The holding is each cut's to fill in.
#[derive(Clone, Debug)]
pub(crate) struct Cutter {
    pub purpose: Purpose,
    pub setup: Setup,
}

impl Cutter {
    pub fn tool(&self) -> &Tool {
        &self.setup.tool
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

    pub fn width(&self) -> Option<f64> {
        match self.purpose {
            Purpose::Grooving { width } | Purpose::Parting { width } => Some(width),
            Purpose::Turning | Purpose::CentreDrill | Purpose::Facing => None,
        }
    }
}

/// The greatest depth that any of the turning tools takes.
pub(crate) fn deepest_turning_cut(cutters: &[Cutter]) -> f64 {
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
            let nearest = cutters[0].setup.lathe.feed.nearest(feed);
            // A feed copied from the screen in inches has four digits.
            refuse_if(
                (feed / nearest - 1.0).abs() > 0.002,
                &field.path(),
                Problem::NotOnTheLathe { nearest },
            )?;
            Ok(Some(nearest))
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
    pub handling: Handling,
    pub locks: Locks,
    pub program_number: u16,
}

impl Workshop {
    pub fn new(job: &Job, part: &Part) -> Result<Self, InputError> {
        let cutters = cutters(job, part)?;
        let setup = &cutters[0].setup;
        let mut typed_goal = job.goal.clone().unwrap_or_default();
        typed_goal
            .change_time
            .get_or_insert(if setup.lathe.cnc { 0.0 } else { 0.1 });
        typed_goal
            .reset_time
            .get_or_insert(if setup.lathe.cnc { 0.05 } else { 0.2 });
        let goal = Goal::new(
            &typed_goal,
            setup,
            &Allowance::none(part.bar_shape()),
            job.forces.scale.is_some(),
        )?;
        let kept_speed = if goal.keep_speed {
            Some(spindle(required(&job.cut, "cut.speed")?)?)
        } else {
            None
        };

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
            handling: Handling::new(job.handling, &setup.lathe)?,
            locks: Locks::new(job.locks, &cutters)?,
            program_number: program_number(job)?,
            cutters,
        })
    }

    /// For what does not depend on the tool.
    pub fn setup(&self) -> &Setup {
        &self.cutters[0].setup
    }

    pub fn lathe(&self) -> &Lathe {
        &self.setup().lathe
    }

    /// The numbers of the programs of so many set-ups. They count on from the job's number, and
    /// from 1 again after the greatest.
    pub fn program_numbers(&self, count: usize) -> Vec<usize> {
        let greatest = field::PROGRAM_NUMBER.max as usize;
        (0..count)
            .map(|index| (usize::from(self.program_number) - 1 + index) % greatest + 1)
            .collect()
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
        let mut setup = Setup::new(&job, part.length())
            .map_err(|error| error.moved("shaft", "part").moved("tool", path))?;
        narrow_the_drives(&mut setup.lathe, part.bar);
        setup.tool.is_blade = !matches!(purpose, Purpose::Turning | Purpose::Facing);
        Ok(Cutter { purpose, setup })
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
        blade(Purpose::CentreDrill)?,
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

/// A spindle range is changed by hand, so the whole part is made in one: the fastest that goes slow
/// enough. A stepless feed is kept from going so fine that it rubs.
fn narrow_the_drives(lathe: &mut Lathe, bar: f64) {
    let ranges = &lathe.spindle_ranges;
    let slow_enough = ranges
        .iter()
        .rfind(|range| range.min <= rpm_of(SLOWEST_NEEDED, bar));
    if let Some(range) = slow_enough.or(ranges.first()) {
        lathe.spindle = Drive::Stepless {
            min: range.min,
            max: range.max,
        };
    }
    if let Drive::Stepless { min, max } = &mut lathe.feed {
        *min = min.max(FINEST_FEED.min(*max));
    }
}
