//! A turning job, checked once and with every value filled in.

use super::drawing::Drawing;
use super::field;
use super::goal::Goal;
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::system::MachiningSystem;
use super::typed::{Job, Mode, Model, Shaft, TypedCut, TypedSection};
use crate::mechanics::numeric::round_to;
use crate::mechanics::physics::cutting::Cutting;
use crate::mechanics::physics::shape::{Allowance, Section, Shape};
use crate::mechanics::shop::holding::Scheme;

pub(crate) use super::spindle::Spindle;

pub(crate) const MAX_SECTIONS: usize = 200;
pub(crate) const MAX_STATIONS: usize = 200_001;
/// The thinnest wall or core that a cut may leave, mm.
pub(crate) const LEAST_METAL: f64 = 0.005;

/// What a loop holds the deflection to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    Smallest,
    Deflection(f64),
    StartForce(f64),
}

/// The cut that the user typed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub feed: f64,
    pub spindle: Spindle,
    /// The distance between stations.
    pub step: f64,
    pub mode: Mode,
    pub target: Target,
    pub model: Model,
    /// The job runs by a plan, so this cut is not the one that is made.
    pub is_replaced: bool,
    /// It was copied from the route of a part that has changed since.
    pub is_outdated: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Turning {
    pub system: MachiningSystem,
    /// All the metal between the stock and the part, in however many passes it comes off.
    pub allowance: Allowance,
    pub drawing: Drawing,
    pub cut: Cut,
    pub goal: Goal,
    pub program_number: u16,
}

impl Turning {
    pub fn new(job: &Job) -> Result<Self, InputError> {
        let shaft = required(&job.shaft, "shaft")?;
        required(&job.holding, "holding")?;
        required(&job.machine, "machine")?;
        let cut = required(&job.cut, "cut")?;
        let goal = job.goal.clone().unwrap_or_default();

        let allowance = allowance(shaft, field::DEPTH.check_some(cut.depth)?).map_err(|error| {
            if job.has_jaw_room() {
                at_the_bars_own_section(error)
            } else {
                error
            }
        })?;
        let system = MachiningSystem::new(job, allowance.stock.length())?;
        let turning = Self {
            cut: Cut {
                feed: field::FEED.check(cut.feed)?,
                spindle: spindle(cut)?,
                step: field::STEP.check(cut.step)?,
                target: target(cut)?,
                mode: job.mode.unwrap_or_default(),
                model: job.model,
                is_replaced: job.by_plan.is_some(),
                is_outdated: job.cut_from.is_some() && job.cut_from != job.part,
            },
            goal: Goal::new(&goal, &system, &allowance, job.forces.scale.is_some())?,
            drawing: Drawing::new(&shaft.sections, &goal, &allowance)?,
            program_number: program_number(job)?,
            system,
            allowance,
        };
        refuse_if(
            turning.station_count() > MAX_STATIONS,
            "cut.step",
            Problem::TooManyStations {
                limit: MAX_STATIONS,
            },
        )?;
        refuse_if(
            job.model == Model::MidspanLoad && !turning.is_plain(),
            "model",
            Problem::NeedsPlainShaft,
        )?;
        Ok(turning)
    }

    /// One solid section between centres, with no rest: all that the published method covers.
    pub fn is_plain(&self) -> bool {
        let holding = &self.system.holding;
        matches!(self.allowance.stock[..], [only] if only.bore == 0.0)
            && holding.scheme == Scheme::Centres
            && holding.steady_rests.is_empty()
            && holding.follower_rest.is_none()
    }

    pub fn length(&self) -> f64 {
        self.allowance.stock.length()
    }

    pub fn station_count(&self) -> usize {
        self.allowance.station_count(self.cut.step)
    }

    /// The whole allowance in one pass, in the model that the job chose.
    pub fn cutting(&self) -> Cutting {
        match self.cut.model {
            Model::UnderTool => self.system.cutting(&self.allowance),
            Model::MidspanLoad => Cutting::published(
                self.allowance.clone(),
                &self.system.textbook_mounting(),
                self.system.forces.law(),
            ),
        }
    }
}

impl Job {
    /// Changes to the real model if the published one does not cover the job.
    pub fn leave_published_model_if_needed(&mut self) {
        if Turning::new(self).is_err_and(|error| error.problem == Problem::NeedsPlainShaft) {
            self.model = Model::UnderTool;
        }
    }
}

/// The room for the jaws takes its sizes from the next section, where they are typed.
fn at_the_bars_own_section(error: InputError) -> InputError {
    [field::DIAMETER, field::BORE]
        .into_iter()
        .fold(error, |error, field| {
            error.moved(&field.at(0).path(), &field.at(1).path())
        })
}

/// The deepest cut that leaves some metal.
pub(crate) fn deepest_cut(diameter: f64, bore: f64) -> f64 {
    round_to((diameter - bore) / 2.0 - LEAST_METAL, 9)
}

fn allowance(shaft: &Shaft, common_depth: Option<f64>) -> Result<Allowance, InputError> {
    at_most(shaft.sections.len(), MAX_SECTIONS, "shaft.sections")?;
    let mut stock = Vec::new();
    let mut depths = Vec::new();
    let mut start = 0.0;
    for (index, typed) in shaft.sections.iter().enumerate() {
        let end = round_to(start + field::LENGTH.at(index).check(typed.length)?, 9);
        let diameter = field::DIAMETER.at(index).check(typed.diameter)?;
        let bore = field::BORE
            .at(index)
            .within(0.0, diameter - 4.0 * LEAST_METAL)
            .check(typed.bore)?;
        stock.push(Section {
            start,
            end,
            diameter,
            bore,
        });
        depths.push(depth(typed, index, common_depth)?);
        start = end;
    }
    refuse_if(
        depths.iter().all(|depth| *depth == 0.0),
        "shaft.sections",
        Problem::NothingCut,
    )?;
    Ok(Allowance::new(Shape::new(stock), depths))
}

fn depth(typed: &TypedSection, index: usize, common_depth: Option<f64>) -> Result<f64, InputError> {
    let deepest = deepest_cut(typed.diameter, typed.bore).min(field::DEPTH.max);
    let depth = match (typed.depth, typed.finished) {
        (Some(_), Some(_)) => {
            return Err(InputError::new(
                field::FINISHED.at(index).path(),
                Problem::Conflicts("depth"),
            ));
        }
        (Some(depth), None) => field::SECTION_DEPTH
            .at(index)
            .within(0.0, deepest)
            .check(depth)?,
        (None, Some(finished)) => {
            field::FINISHED
                .at(index)
                .within(typed.diameter - 2.0 * deepest, typed.diameter)
                .check(finished)?;
            round_to((typed.diameter - finished) / 2.0, 9)
        }
        (None, None) => field::DEPTH
            .within(0.0, deepest)
            .check(*required(&common_depth, "cut.depth")?)?,
    };
    if depth > 0.0 {
        field::DEPTH
            .under("shaft.sections")
            .at(index)
            .check(depth)?;
    }
    Ok(depth)
}

pub(super) fn spindle(cut: &TypedCut) -> Result<Spindle, InputError> {
    match (cut.speed, cut.rpm) {
        (Some(speed), None) => field::SPEED.check(speed).map(Spindle::Speed),
        (None, Some(rpm)) => field::RPM.check(rpm).map(Spindle::Rpm),
        (Some(_), Some(_)) => Err(InputError::new("cut.rpm", Problem::Conflicts("speed"))),
        (None, None) => Err(InputError::new("cut.speed", Problem::Missing)),
    }
}

pub(super) fn program_number(job: &Job) -> Result<u16, InputError> {
    Ok(field::PROGRAM_NUMBER.check_or(job.program.number, 1.0)? as u16)
}

fn target(cut: &TypedCut) -> Result<Target, InputError> {
    match (cut.target_deflection, cut.start_force) {
        (None, None) => Ok(Target::Smallest),
        (Some(y), None) => field::TARGET.check(y).map(Target::Deflection),
        (None, Some(force)) => field::START_FORCE.check(force).map(Target::StartForce),
        (Some(_), Some(_)) => Err(InputError::new(
            "cut.start_force",
            Problem::Conflicts("target_deflection"),
        )),
    }
}
