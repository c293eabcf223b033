//! The changes that the program may advise, and the job as it is once the user has made one.

use crate::mechanics::job::goal::RESERVE_AFTER_TRIAL;
use crate::mechanics::job::jaw_room::pull_out;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Mode, Shaft, TypedSection};
use crate::mechanics::numeric::round_to;
use crate::mechanics::physics::shape::{Allowance, Section};
use crate::mechanics::shop::holding::{FollowerRest, Scheme, SteadyRest};
use crate::mechanics::shop::holding::{THINNEST_CENTRED, THINNEST_RESTED};
use crate::mechanics::shop::tool::{ToolClass, usual_carbide};

// What can be had in a shop, mm: rules of thumb.
/// On a shorter shaft a rest leaves the tool no room.
const SHORTEST_RESTED: f64 = 100.0;
/// That of a 55° insert in a 93° holder, which stays clear of a 60° centre.
const POINTED_TRAILING: f64 = 32.0;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(tag = "change", rename_all = "kebab-case")]
pub(crate) enum Advice {
    /// Take no more than this in the pass.
    Depth {
        at_most: f64,
    },
    Feed {
        feed: f64,
    },
    Speed {
        rpm: f64,
    },
    Step {
        step: f64,
    },
    /// A carbide tool in place of one of high-speed steel, at this speed.
    Carbide {
        rpm: f64,
    },
    /// No loop.
    Constant,
    SquareTool,
    PointedTool {
        trailing: f64,
    },
    SteadyRest {
        z: f64,
    },
    FollowerRest,
    NoFollowerRest,
    ChuckAndCentre,
    /// Let the bar stand further out of the jaws, and leave that length uncut.
    PullOut {
        by: f64,
    },
    /// Cut down to `z`, turn the shaft end for end, and cut the rest.
    EndForEnd {
        z: f64,
    },
    /// Open a groove to the finished diameter, from `z` towards the headstock.
    Groove {
        z: f64,
        width: f64,
    },
    Passes {
        count: usize,
    },
    FreeSpeed,
    /// A smaller nose radius.
    Nose {
        radius: f64,
    },
    /// Measure the force, so that a smaller reserve will do.
    TrialCut,
    /// One form tolerance, in place of all that the job has.
    Tolerance {
        width: f64,
    },
    /// No section asks for a finer Ra than this.
    Ra {
        limit: f64,
    },
    /// Take the lathe's taper out.
    Align,
    /// Leave a step of a whole part, counted from 1, for grinding.
    Grind {
        step: usize,
    },
    /// The same for every step of IT9 or Ra 3.2, or finer.
    GrindAll,
    /// Have both kinds of rest at hand for a whole part.
    Rests,
    OrdinaryTools,
    Unlock,
    /// Take away the part's limits on passes, feed, speed and chatter.
    FreeGoal,
}

impl Advice {
    pub const POINTED_TOOL: Self = Self::PointedTool {
        trailing: POINTED_TRAILING,
    };

    /// The fixed name in JSON of the finding that there is a plan with this change.
    pub fn code(self) -> &'static str {
        match self {
            Self::SteadyRest { .. } => "try-steady-rest",
            Self::FollowerRest => "try-follower-rest",
            Self::ChuckAndCentre => "try-chuck-and-centre",
            Self::SquareTool => "try-90-degree-tool",
            Self::Passes { .. } => "try-another-pass",
            Self::FreeSpeed => "try-free-speed",
            Self::Tolerance { .. } => "try-tolerance",
            Self::EndForEnd { .. } => "try-end-for-end",
            Self::Groove { .. } => "try-groove",
            Self::TrialCut => "try-trial-cut",
            Self::Ra { .. } => "try-roughness",
            Self::Align => "try-aligning",
            Self::Grind { .. } | Self::GrindAll => "try-grinding",
            Self::Rests => "try-rests",
            Self::OrdinaryTools => "try-ordinary-tools",
            Self::Unlock => "try-unlocking",
            Self::FreeGoal => "try-free-goal",
            _ => "try-change",
        }
    }

    /// Whether only a whole part can follow it, and no single pass.
    pub fn is_for_a_part(self) -> bool {
        matches!(
            self,
            Self::Grind { .. }
                | Self::GrindAll
                | Self::Rests
                | Self::OrdinaryTools
                | Self::Unlock
                | Self::FreeGoal
        )
    }

    /// Whether a turner can make the change at once, in one set-up, and still turn the drawn part.
    pub fn is_of_the_set_up(self) -> bool {
        matches!(
            self,
            Self::SteadyRest { .. }
                | Self::FollowerRest
                | Self::NoFollowerRest
                | Self::ChuckAndCentre
                | Self::SquareTool
                | Self::PointedTool { .. }
                | Self::Nose { .. }
                | Self::Passes { .. }
                | Self::FreeSpeed
        )
    }

    /// Whether it changes anything, and a turner could do it.
    pub fn can_be_followed(self, turning: &Turning) -> bool {
        let Turning {
            system,
            allowance,
            cut,
            goal,
            ..
        } = turning;
        let holding = &system.holding;
        let takes_a_rest = |section: &Section| {
            section.diameter >= THINNEST_RESTED && turning.length() >= SHORTEST_RESTED
        };
        match self {
            Self::Constant => cut.mode != Mode::Constant,
            Self::SquareTool => system.tool.approach < 90.0,
            Self::Carbide { .. } => system.tool.grade.class == ToolClass::Hss,
            Self::SteadyRest { z } => {
                let alone = holding
                    .steady_rests
                    .iter()
                    .all(|rest| (rest.z - z).abs() >= 2.0 * SteadyRest::WIDTH);
                let seated = allowance
                    .turned
                    .iter()
                    .filter(|section| section.contains(z))
                    .all(takes_a_rest);
                alone && seated && z >= 2.0 * SteadyRest::WIDTH
            }
            Self::FollowerRest => {
                holding.follower_rest.is_none()
                    && allowance
                        .cut_sections()
                        .all(|section| takes_a_rest(&allowance.turned[section]))
            }
            Self::NoFollowerRest => holding.follower_rest.is_some(),
            Self::ChuckAndCentre => {
                holding.scheme != Scheme::ChuckAndCentre
                    && allowance.turned.far_end().diameter >= THINNEST_CENTRED
            }
            Self::FreeSpeed => goal.keep_speed,
            Self::Nose { radius } => radius < system.tool.nose_radius,
            Self::TrialCut => goal.reserve > RESERVE_AFTER_TRIAL,
            Self::Ra { limit } => turning
                .drawing
                .sizes()
                .filter_map(|size| size.max_ra)
                .any(|ra| ra < limit),
            Self::Align => system.lathe.taper != 0.0 && holding.scheme.has_tailstock(),
            _ => true,
        }
    }

    /// The job of each set-up, once the advice is followed. `turning` is the checked form of `job`.
    pub fn applied_to(self, job: &Job, turning: &Turning) -> Vec<Job> {
        let mut job = job.clone();
        let (Some(shaft), Some(holding), Some(cut)) =
            (&mut job.shaft, &mut job.holding, &mut job.cut)
        else {
            unreachable!("a job that was checked has its parts");
        };
        let allowance = &turning.allowance;
        match self {
            Self::Depth { at_most } => {
                for section in allowance
                    .cut_sections()
                    .filter(|&section| allowance.depth(section) > at_most)
                {
                    shaft.sections[section].set_depth(at_most);
                }
            }
            Self::Feed { feed } => cut.feed = feed,
            Self::Speed { rpm } => {
                cut.rpm = Some(rpm);
                cut.speed = None;
            }
            Self::Carbide { rpm } => {
                cut.rpm = Some(rpm);
                cut.speed = None;
                let grade = usual_carbide(turning.system.metal.material.group);
                job.tool.get_or_insert_default().grade = Some(grade.into());
            }
            Self::Step { step } => cut.step = step,
            Self::Constant => job.mode = Some(Mode::Constant),
            Self::SquareTool => job.tool.get_or_insert_default().approach = Some(90.0),
            Self::PointedTool { trailing } => {
                job.tool.get_or_insert_default().trailing = Some(trailing)
            }
            Self::SteadyRest { z } => holding.steady_rests.push(SteadyRest {
                z,
                compliance: SteadyRest::USUAL_COMPLIANCE,
            }),
            Self::FollowerRest => holding.follower_rest = Some(FollowerRest::USUAL),
            Self::NoFollowerRest => holding.follower_rest = None,
            Self::ChuckAndCentre => job.set_scheme(Scheme::ChuckAndCentre),
            Self::PullOut { by } => pull_out(shaft, holding, by),
            Self::EndForEnd { z } => return end_for_end(&job, allowance, z),
            Self::Groove { z, width } => open_groove(shaft, allowance, z, width),
            Self::Passes { count } => {
                job.goal.get_or_insert_default().max_passes = Some(count as f64)
            }
            Self::FreeSpeed => job.goal.get_or_insert_default().keep_speed = false,
            Self::Nose { radius } => job.tool.get_or_insert_default().nose_radius = Some(radius),
            Self::TrialCut => {
                job.goal.get_or_insert_default().force_reserve = Some(RESERVE_AFTER_TRIAL)
            }
            Self::Tolerance { width } => {
                for section in &mut shaft.sections {
                    section.form_tolerance = None;
                    section.grade = None;
                }
                let goal = job.goal.get_or_insert_default();
                goal.form_tolerance = Some(width);
                goal.grade = None;
            }
            Self::Ra { limit } => {
                let of_sections = shaft.sections.iter_mut().map(|section| &mut section.max_ra);
                let of_goal = job.goal.iter_mut().map(|goal| &mut goal.max_ra);
                for ra in of_sections.chain(of_goal).flatten() {
                    *ra = ra.max(limit);
                }
            }
            Self::Align => {
                if let Some(machine) = &mut job.machine {
                    machine.taper = Some(0.0);
                }
            }
            Self::Grind { .. }
            | Self::GrindAll
            | Self::Rests
            | Self::OrdinaryTools
            | Self::Unlock
            | Self::FreeGoal => {}
        }
        vec![job]
    }
}

fn uncut(length: f64, section: &Section) -> TypedSection {
    TypedSection {
        length,
        diameter: section.diameter,
        bore: section.bore,
        depth: Some(0.0),
        ..TypedSection::default()
    }
}

fn open_groove(shaft: &mut Shaft, allowance: &Allowance, z: f64, width: f64) {
    let Some(section) = allowance.turned.iter().position(|section| section.end == z) else {
        return;
    };
    shaft.sections[section].length -= width;
    shaft
        .sections
        .insert(section + 1, uncut(width, &allowance.turned[section]));
}

fn end_for_end(job: &Job, allowance: &Allowance, z: f64) -> Vec<Job> {
    let (mut first, mut second) = (job.clone(), job.clone());
    let (Some(before), Some(after), Some(holding)) =
        (&mut first.shaft, &mut second.shaft, &mut second.holding)
    else {
        unreachable!("a job that was checked has its parts");
    };
    for (section, turned) in allowance.turned.iter().enumerate() {
        if turned.end <= z {
            before.sections[section].set_depth(0.0);
        } else {
            after.sections[section] = uncut(after.sections[section].length, turned);
        }
    }
    after.sections.reverse();
    for rest in &mut holding.steady_rests {
        rest.z = round_to(allowance.stock.length() - rest.z, 9);
    }
    let cuts_first = allowance
        .cut_sections()
        .any(|section| allowance.stock[section].end > z);
    if cuts_first {
        vec![first, second]
    } else {
        vec![second]
    }
}
