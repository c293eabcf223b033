//! The machining system: the metal, the lathe, the holding and the tool, which stay the same from
//! one pass to the next.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::field;
use super::forces::ForceFigures;
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::look_up::{built_in, lathe_of, material_of_bar};
use super::rules::Rules;
use super::typed::{Damping, Job, Law, Machine, Shaft, TypedTool};
use crate::mechanics::numeric::{round_significant, round_to};
use crate::mechanics::physics::beam::{Effects, Mounting};
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::physics::finish::Finish;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::physics::modes::{Modes, ratio_of_decrement};
use crate::mechanics::physics::regeneration::{DAMPING_ON_STEEL, Regeneration};
use crate::mechanics::physics::shape::{Allowance, Shape};
use crate::mechanics::physics::supports::Supports;
use crate::mechanics::shop::edge_tables::is_hardened;
use crate::mechanics::shop::everyday_names::by_everyday_name;
use crate::mechanics::shop::holding::Holding;
use crate::mechanics::shop::insert::Geometry;
use crate::mechanics::shop::lathe::{Compliance, Lathe};
use crate::mechanics::shop::life::LifeLaw;
use crate::mechanics::shop::material::{FittedRange, Group, Material, Skin};
use crate::mechanics::shop::tool::{GRADES, Grade, Tool, usual_carbide, usual_max_feed};

/// That of the metal that `DAMPING_ON_STEEL` is for, N/mm².
const STEEL_K_C: f64 = 1700.0;
/// The approach and the trailing angle come to no more, which leaves a tip of 5°.
const MOST_OF_BOTH_ANGLES: f64 = 175.0;
/// A lathe shakes when the depth, times k_c, times the compliance of its headstock and carriage, passes
/// this. A rule of thumb, which gives a bench lathe 1.5 mm in steel and a 16K20 8 mm.
const SHAKES_FROM: f64 = 510_000.0;
pub(crate) const MAX_RESTS: usize = 20;
/// Typical of a steel part in a chuck or on centres, where the joints do the damping.
pub(crate) const USUAL_DAMPING: f64 = 0.03;

/// The material, in the state that this bar is in.
#[derive(Clone, Debug)]
pub(crate) struct Metal {
    pub material: Material,
    pub modulus: f64,
    pub density: f64,
    pub skin: Skin,
    /// The grade that stands in for a word such as "brass".
    pub taken_as: Option<&'static Material>,
}

impl Metal {
    fn new(shaft: &Shaft) -> Result<Self, InputError> {
        let material = material_of_bar(shaft)?;
        Ok(Self {
            modulus: field::MODULUS.check_or(shaft.modulus, material.modulus)?,
            density: field::DENSITY.check_or(shaft.density, material.density)?,
            skin: shaft.skin,
            taken_as: by_everyday_name(&shaft.material).filter(|_| shaft.own_material.is_none()),
            material,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct MachiningSystem {
    pub metal: Metal,
    /// With the compliances and the taper that the job types.
    pub lathe: Lathe,
    pub holding: Holding,
    pub tool: Tool,
    /// Its insert and holder, if they are named.
    pub tool_codes: Option<Arc<str>>,
    pub forces: ForceFigures,
    pub effects: Effects,
    /// As a share of critical.
    pub damping: f64,
    pub rules: Rules,
    /// No rest is due for this cut, however long the span: it turns the rest's own seat.
    pub is_spared_a_rest: bool,
}

impl MachiningSystem {
    /// For a shaft of this length.
    pub fn new(job: &Job, length: f64) -> Result<Self, InputError> {
        let holding = required(&job.holding, "holding")?;
        check_holding(holding, length)?;
        let metal = Metal::new(required(&job.shaft, "shaft")?)?;
        let lathe = lathe_as_typed(required(&job.machine, "machine")?)?;
        let tool = checked_tool(&job.tool.clone().unwrap_or_default(), Some(&metal.material))?;
        Ok(Self {
            forces: ForceFigures::new(&metal.material, &tool, job.forces)?,
            tool_codes: job.tool.as_ref().and_then(TypedTool::codes).map(Arc::from),
            effects: job.effects,
            damping: damping_ratio(&job.vibration)?,
            holding: holding.clone(),
            rules: Rules::new(&job.rules, &lathe)?,
            is_spared_a_rest: false,
            metal,
            lathe,
            tool,
        })
    }

    pub fn life(&self) -> Option<LifeLaw> {
        LifeLaw::new(&self.metal.material, &self.tool, self.metal.skin)
    }

    /// The widest chip that the lathe is stiff enough for, mm.
    pub fn deepest_for_the_lathe(&self) -> f64 {
        let Compliance {
            headstock,
            carriage,
            ..
        } = self.lathe.compliance;
        let by_stiffness = SHAKES_FROM / (self.forces.edge.k_c.value * (headstock + carriage));
        let rounded = round_to(
            by_stiffness.clamp(field::DEEPEST_CUT.min, field::DEPTH.max),
            1,
        );
        self.rules.deepest_cut.unwrap_or(rounded)
    }

    /// The deepest cut that both the tool and the lathe take, mm.
    pub fn deepest_cut(&self) -> f64 {
        self.tool.max_depth.min(self.deepest_for_the_lathe())
    }

    /// What the law in use was measured over, if it is the user's own.
    pub fn fitted_range(&self) -> Option<FittedRange> {
        self.metal
            .material
            .fitted_range
            .filter(|_| self.forces.chosen == Law::Handbook)
    }

    pub fn mounting(&self) -> Mounting {
        Mounting {
            modulus: self.metal.modulus,
            density: self.metal.density,
            effects: self.effects,
            supports: Supports::new(&self.holding, self.lathe.compliance),
        }
    }

    /// Bending alone, on rigid supports.
    pub fn textbook_mounting(&self) -> Mounting {
        let supports = Supports::new(&self.holding, Compliance::default());
        Mounting {
            effects: Effects::all(false),
            supports,
            ..self.mounting()
        }
    }

    /// In the real model, with the rests where they were typed.
    pub fn cutting(&self, allowance: &Allowance) -> Cutting {
        Cutting::new(
            allowance.clone(),
            &self.mounting(),
            self.forces.law(),
            self.lathe.taper,
        )
    }

    pub fn modes(&self, shape: &Shape) -> Modes {
        Modes::new(shape, &self.mounting(), self.damping)
    }

    /// With all forces this many times as large.
    pub fn with_force(&self, times: f64) -> Self {
        let mut system = self.clone();
        system.forces.scale *= times;
        system
    }

    pub fn finish(&self) -> Finish {
        Finish::of(&self.metal.material)
    }

    /// The roughness expected on metal, µm.
    pub fn ra(&self, feed: f64, speed: f64) -> f64 {
        self.finish()
            .ra(Outline::of(&self.tool).mark(feed).ra, speed)
    }

    pub fn regeneration(&self) -> Regeneration {
        // A softer metal is taken to resist the flank less, as it does the edge.
        let flank_damping = match self.metal.material.group {
            Group::Steel | Group::Stainless => DAMPING_ON_STEEL,
            _ => DAMPING_ON_STEEL * self.forces.edge.k_c.value / STEEL_K_C,
        };
        Regeneration::new(
            self.forces.laws_for_chatter(),
            &self.tool,
            flank_damping,
            self.damping,
        )
    }
}

/// What is not typed is that of the tool that the material's handbook laws were measured with.
pub(crate) fn checked_tool(
    typed: &TypedTool,
    material: Option<&Material>,
) -> Result<Tool, InputError> {
    let group = material.map_or(Group::Steel, |material| material.group);
    let insert = typed.geometry()?;
    let usual_grade = match group {
        Group::Copper | Group::Aluminium if insert.is_none() => "HSS",
        Group::Copper | Group::Aluminium => usual_carbide(group),
        _ if insert.is_some() => "Coated",
        _ => usual_carbide(group),
    };
    let grade = built_in(
        &GRADES,
        typed.grade.as_deref().unwrap_or(usual_grade),
        "tool.grade",
    )?;
    let usual = insert.unwrap_or(Geometry::of_the_handbook(grade.class));
    let approach = field::APPROACH.check_or(typed.approach, usual.approach)?;
    let nose_radius = field::NOSE_RADIUS.check_or(typed.nose_radius, usual.nose_radius)?;
    let heaviest = heaviest_cut(grade, material.is_some_and(is_hardened));
    Ok(Tool {
        grade,
        approach,
        trailing: field::TRAILING
            .within(0.0, MOST_OF_BOTH_ANGLES - approach)
            .check(typed.trailing.unwrap_or(usual.trailing))?,
        rake: field::RAKE.check_or(typed.rake, usual.rake)?,
        inclination: field::INCLINATION.check_or(typed.inclination, usual.inclination)?,
        nose_radius,
        wear: field::WEAR.check_or(typed.wear, 0.0)?,
        max_depth: field::TOOL_MAX_DEPTH
            .check_or(typed.max_depth, usual.max_depth.min(heaviest.depth))?,
        max_feed: field::TOOL_MAX_FEED.check_or(
            typed.max_feed,
            usual_max_feed(nose_radius).min(heaviest.feed),
        )?,
        is_blade: false,
    })
}

struct HeaviestCut {
    depth: f64,
    feed: f64,
}

/// What hardened steel or a brittle grade allows: rules of thumb, mm.
fn heaviest_cut(grade: &Grade, is_hardened: bool) -> HeaviestCut {
    if is_hardened {
        HeaviestCut {
            depth: 0.5,
            feed: 0.15,
        }
    } else if grade.is_brittle {
        HeaviestCut {
            depth: 2.0,
            feed: 0.3,
        }
    } else {
        HeaviestCut {
            depth: f64::INFINITY,
            feed: f64::INFINITY,
        }
    }
}

fn lathe_as_typed(machine: &Machine) -> Result<Lathe, InputError> {
    let mut lathe = lathe_of(machine)?.clone();
    let (typed, listed) = (machine.compliance, lathe.compliance);
    lathe.compliance = Compliance {
        headstock: field::HEADSTOCK.check_or(typed.headstock, listed.headstock)?,
        tailstock: field::TAILSTOCK.check_or(typed.tailstock, listed.tailstock)?,
        carriage: field::CARRIAGE.check_or(typed.carriage, listed.carriage)?,
        chuck_tilt: field::CHUCK_TILT.check_or(typed.chuck_tilt, listed.chuck_tilt)?,
    };
    lathe.taper = field::TAPER.check_or(machine.taper, lathe.taper)?;
    if lathe.compliance != listed {
        lathe.unconfirmed.retain(|name| name != "compliance");
    }
    Ok(lathe)
}

fn check_holding(holding: &Holding, length: f64) -> Result<(), InputError> {
    at_most(
        holding.steady_rests.len(),
        MAX_RESTS,
        "holding.steady_rests",
    )?;
    for (i, rest) in holding.steady_rests.iter().enumerate() {
        field::REST_Z.at(i).within(0.0, length).check(rest.z)?;
        field::REST_COMPLIANCE.at(i).check(rest.compliance)?;
    }
    if let Some(rest) = holding.follower_rest {
        field::FOLLOWER_OFFSET
            .within(-length, length)
            .check(rest.offset)?;
        field::REST_COMPLIANCE
            .under("holding.follower_rest")
            .check(rest.compliance)?;
    }
    let rear_overhang = field::REAR_OVERHANG.check_or(holding.rear_overhang, 0.0)?;
    refuse_if(
        rear_overhang > 0.0 && !holding.scheme.has_chuck(),
        "holding.rear_overhang",
        Problem::NeedsChuck,
    )
}

fn damping_ratio(typed: &Damping) -> Result<f64, InputError> {
    let Some(tap) = typed.tap_test else {
        return field::DAMPING.check_or(typed.damping, USUAL_DAMPING);
    };
    refuse_if(
        typed.damping.is_some(),
        "vibration.damping",
        Problem::Conflicts("tap_test"),
    )?;
    let first = field::TAP_FIRST.check(tap.first)?;
    let cycles = field::TAP_CYCLES.check(tap.cycles)?;
    let later_peak = |ratio: f64| {
        let decrement = TAU * ratio / (1.0 - ratio * ratio).sqrt();
        round_significant(first * (-cycles * decrement).exp(), 4)
    };
    let later = field::TAP_LATER
        .within(
            later_peak(field::DAMPING.max),
            later_peak(field::DAMPING.min),
        )
        .check(tap.later)?;
    Ok(ratio_of_decrement((first / later).ln() / cycles))
}
