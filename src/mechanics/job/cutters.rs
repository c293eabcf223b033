//! The tools that a part is made with: the turning tools at hand, and the blades and the drill that go
//! with them.

use super::field;
use super::input_error::{InputError, at_most, required};
use super::part::Part;
use super::system::MachiningSystem;
use super::typed::{Job, Shaft, TypedTool};
use super::typed_part::TypedTooling;
use super::typed_route::SetUp;
use crate::mechanics::numeric::extent;
use crate::mechanics::shop::holding::{Holding, Scheme};
use crate::mechanics::shop::tool::{Tool, ToolClass};

pub(crate) const MAX_TOOLS: usize = 12;
// Rules of thumb, mm.
const USUAL_GROOVE_WIDTH: f64 = 3.0;
/// From this bar on, the square tools have larger noses, which take coarser feeds.
const STOUT_BAR: f64 = 80.0;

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
    /// The same on the metal as a heat treatment after roughing leaves it.
    pub treated: Option<MachiningSystem>,
}

impl Cutter {
    pub fn tool(&self) -> &Tool {
        &self.system.tool
    }

    pub fn system_once_treated(&self) -> &MachiningSystem {
        self.treated.as_ref().unwrap_or(&self.system)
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

/// The greatest of the turning tools' depths.
pub(crate) fn deepest_of_turning(cutters: &[Cutter], depth_of: impl Fn(&Cutter) -> f64) -> f64 {
    let turning = cutters.iter().filter(|cutter| cutter.is_turning());
    extent(turning.map(depth_of)).1
}

/// The speed that is safe where the handbook has no law of tool life, m/min.
pub(crate) fn usual_speed(tool: &Tool) -> f64 {
    match tool.grade.class {
        ToolClass::Carbide => 100.0,
        ToolClass::Hss => 20.0,
    }
}

/// The tools that every lathe has. The second is pointed enough to finish beside a small centre.
/// A stored route counts on them, so it gets the larger noses only by listing them.
pub(crate) fn ordinary_tools(bar: f64, route: &[SetUp]) -> Vec<TypedTool> {
    let tool = |approach, trailing, nose_radius| TypedTool {
        approach: Some(approach),
        trailing: Some(trailing),
        nose_radius: Some(nose_radius),
        ..TypedTool::default()
    };
    let [roughing, finishing] = if bar >= STOUT_BAR && route.is_empty() {
        [1.2, 0.8]
    } else {
        [0.8, 0.4]
    };
    vec![
        tool(90.0, 15.0, roughing),
        tool(90.0, 32.0, finishing),
        tool(45.0, 45.0, 0.8),
        tool(45.0, 45.0, 0.4),
    ]
}

impl Job {
    /// The planner's route is stored with the tools that it was planned for.
    pub fn store_route(&mut self, route: Vec<SetUp>) {
        if self.tooling.tools.is_empty()
            && let Ok(part) = Part::new(self)
        {
            let planned_for = ordinary_tools(part.bar, &self.route);
            if planned_for != ordinary_tools(part.bar, &route) {
                self.tooling.tools = planned_for;
            }
        }
        self.route = route;
    }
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

pub(super) fn cutters(job: &Job, part: &Part) -> Result<Vec<Cutter>, InputError> {
    let TypedTooling {
        tools,
        grade,
        groove_width,
        ..
    } = &job.tooling;
    at_most(tools.len(), MAX_TOOLS, "tooling.tools")?;
    let blank = required(&job.part, "part")?.as_shaft();
    let treatment = part
        .heat_treatment
        .filter(|treatment| treatment.after_roughing);
    let treated = treatment.map(|treatment| Shaft {
        hardness: treatment.hardness,
        hardness_hrc: treatment.hardness_hrc,
        ..blank.clone()
    });
    let of_a_pass = Job {
        holding: Some(Holding::of(Scheme::Chuck)),
        machine: job.machine.clone(),
        forces: job.forces,
        effects: job.effects,
        vibration: job.vibration,
        rules: job.rules,
        ..Job::default()
    };
    let cutter = |purpose: Purpose, mut tool: TypedTool, path: &str| {
        tool.grade = tool.grade.or(grade.clone());
        let system_on = |shaft: &Shaft, its_path: &str| {
            let job = Job {
                shaft: Some(shaft.clone()),
                tool: Some(tool.clone()),
                ..of_a_pass.clone()
            };
            let mut system = MachiningSystem::new(&job, part.length())
                .map_err(|error| error.moved("shaft", its_path).moved("tool", path))?;
            system.tool.is_blade =
                matches!(purpose, Purpose::Grooving { .. } | Purpose::Parting { .. });
            Ok(system)
        };
        Ok(Cutter {
            purpose,
            system: system_on(&blank, "part")?,
            treated: treated
                .as_ref()
                .map(|shaft| system_on(shaft, "part.heat_treatment"))
                .transpose()?,
        })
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
        ordinary_tools(part.bar, &job.route)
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
            ordinary_tools(part.bar, &job.route).remove(0),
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
    let widths = (0..part.steps.len())
        .filter(|index| part.is_a_neck(*index))
        .map(|index| (10.0 * part.steps[index].length() + 1e-6).floor() / 10.0);
    let mut widths: Vec<f64> = widths.filter(|width| *width < USUAL_GROOVE_WIDTH).collect();
    widths.sort_by(|a, b| b.total_cmp(a));
    widths.dedup();
    widths
}
