//! A part's drawing and its bar, checked once.

use super::end::End;
use super::field;
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::rules::POLISH_ALLOWANCE;
use super::step::{Common, Step};
use super::surface::COARSE_GRADE_BEFORE_GRINDING;
use super::typed::Job;
use super::typed_part::{HeatTreatment, TypedPart};
use super::typed_route::LeftFor;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::shop::allowances::bar_for;
use crate::mechanics::shop::edge_tables::is_hardened_at;
use crate::mechanics::shop::hardness::brinell_of;
use crate::mechanics::shop::material::Skin;

pub(crate) const MAX_STEPS: usize = 200;
/// Less than this cannot be taken off a bar's diameter, mm.
const LEAST_ALLOWANCE: f64 = 0.1;
/// A neck of up to this length is a groove, made by the grooving tool alone, mm. A rule of thumb.
pub(crate) const WIDEST_GROOVE: f64 = 15.0;

/// At 45°.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Chamfer {
    pub step: usize,
    pub end: End,
    pub size: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// Never empty.
    pub steps: Vec<Step>,
    pub chamfers: Vec<Chamfer>,
    pub bore: f64,
    /// The bar's diameter.
    pub bar: f64,
    pub skin: Skin,
    /// The job says that the blank comes faced and centred.
    pub comes_centred: bool,
    pub heat_treatment: Option<HeatTreatment>,
    pub is_centreless: bool,
    /// On the diameter of a step that is left for polishing.
    pub polish_allowance: f64,
    pub batch: Option<f64>,
}

impl Part {
    pub fn new(job: &Job) -> Result<Self, InputError> {
        let typed = required(&job.part, "part")?;
        at_most(typed.steps.len(), MAX_STEPS, "part.steps")?;
        refuse_if(typed.steps.is_empty(), "part.steps", Problem::TooFewRows(1))?;
        typed.heat_treatment.map(check_heat_treatment).transpose()?;
        let goal = job.part_goal();
        let common = Common {
            ra: field::PART_RA
                .check_some(typed.ra)?
                .or(field::MAX_RA.check_some(goal.max_ra)?),
            bar: field::BAR.check_some(typed.stock.diameter)?,
            goal: &goal,
            grind_allowance: field::GRIND_ALLOWANCE.check_some(typed.grind_allowance)?,
            length: round_to(typed.steps.iter().map(|step| step.length).sum(), 6),
            is_hardened: typed.heat_treatment.is_some_and(|treatment| {
                !treatment.after_roughing || is_too_hard_to_finish(treatment)
            }),
        };
        let mut steps: Vec<Step> = Vec::new();
        for (index, step) in typed.steps.iter().enumerate() {
            let start = steps.last().map_or(0.0, |last| last.end);
            steps.push(common.step(step, index, start)?);
        }
        refuse_if(
            steps.iter().all(|step| step.turned.is_none()),
            "part.steps",
            Problem::NothingCut,
        )?;

        let largest = extent(steps.iter().map(Step::largest)).1;
        let mut part = Self {
            bar: common
                .bar
                .unwrap_or(bar_for(largest, steps[steps.len() - 1].end)),
            bore: field::PART_BORE.check_or(typed.bore, 0.0)?,
            batch: field::BATCH.check_some(typed.batch)?,
            skin: typed.stock.skin(),
            comes_centred: typed.stock.centred,
            heat_treatment: typed.heat_treatment,
            is_centreless: typed.centreless,
            polish_allowance: field::POLISH_ALLOWANCE
                .check_or(job.rules.polish_allowance, POLISH_ALLOWANCE)?,
            chamfers: Vec::new(),
            steps,
        };
        for index in 0..part.steps.len() {
            part.check_bar_and_bore(index)?;
        }
        for index in 0..part.steps.len() {
            let chamfers = part.chamfers_of(typed, index)?;
            part.chamfers.extend(chamfers);
            // The general Ra does not bind the floor of a groove.
            if part.is_a_groove(index)
                && typed.steps[index].ra.is_none()
                && let Some(turned) = &mut part.steps[index].turned
            {
                turned.ra = None;
            }
        }
        Ok(part)
    }

    /// Gives a step that the lathe makes an allowance for later work.
    pub fn leave(&mut self, index: usize, later: LeftFor) -> Result<(), InputError> {
        let step = &mut self.steps[index];
        let turned = match later {
            LeftFor::Polishing => Some(step.drawn.before_polishing(self.polish_allowance)),
            LeftFor::Grinding => step
                .drawn
                .before_grinding(step.grind_allowance, COARSE_GRADE_BEFORE_GRINDING),
        };
        if turned.is_some() {
            step.turned = turned;
            step.left_for = Some(later);
            step.is_ground = later == LeftFor::Grinding;
        }
        self.check_bar_and_bore(index)
    }

    pub fn is_treated_after_roughing(&self) -> bool {
        self.heat_treatment
            .is_some_and(|treatment| treatment.after_roughing)
    }

    pub fn is_ground_on_centres(&self) -> bool {
        !self.is_centreless && self.steps.iter().any(|step| step.is_ground)
    }

    /// Whether a step lies lower than something on each side of it.
    pub fn is_a_neck(&self, index: usize) -> bool {
        let is_larger = |other: &Step| other.largest() > self.steps[index].largest();
        self.steps[..index].iter().any(is_larger) && self.steps[index + 1..].iter().any(is_larger)
    }

    fn is_a_groove(&self, index: usize) -> bool {
        let step = &self.steps[index];
        let has_a_wall = |end: End| {
            let other = self.neighbour(index, end);
            other.is_some_and(|other| other.aim_at(end.other()) > step.largest())
        };
        step.length() <= WIDEST_GROOVE && !step.is_cone() && End::BOTH.into_iter().all(has_a_wall)
    }

    pub fn length(&self) -> f64 {
        self.steps[self.steps.len() - 1].end
    }

    /// Where a chamfer's edge is on the drawing.
    pub fn edge_of(&self, chamfer: &Chamfer) -> f64 {
        self.steps[chamfer.step].position_of(chamfer.end)
    }

    /// Raw bar of the part's length.
    pub fn bar_shape(&self) -> Shape {
        Shape::new(vec![Section {
            start: 0.0,
            end: self.length(),
            diameter: self.bar,
            bore: self.bore,
        }])
    }

    /// The mass of this length of the bar, kg.
    pub fn mass_of_bar(&self, length: f64, density: f64) -> f64 {
        1e-9 * density * self.bar_shape()[0].area() * length
    }

    /// The step that meets this one at an end.
    fn neighbour(&self, index: usize, end: End) -> Option<&Step> {
        match end {
            End::Left => self.steps.get(index.checked_sub(1)?),
            End::Right => self.steps.get(index + 1),
        }
    }

    fn check_bar_and_bore(&self, index: usize) -> Result<(), InputError> {
        let step = &self.steps[index];
        for (end, field) in [
            (End::Left, field::STEP_SIZE),
            (End::Right, field::STEP_SIZE_TO),
        ] {
            if let Some(turned) = &step.turned
                && step.aim_at(end) > self.bar - LEAST_ALLOWANCE
            {
                let problem = Problem::LargerThanBar {
                    needed: turned.at(end).limits().max,
                    bar: self.bar,
                };
                return Err(InputError::in_field(field.at(index), problem));
            }
            let diameter = step.drawn.at(end).limits().min;
            let problem = Problem::BoreThroughStep {
                bore: self.bore,
                step: index,
                diameter,
            };
            refuse_if(self.bore >= diameter, "part.bore", problem)?;
        }
        Ok(())
    }

    /// A step at an end of the part is chamfered there. Any other is, on each edge that stands
    /// at least that far above its neighbour.
    fn chamfers_of(&self, typed: &TypedPart, index: usize) -> Result<Vec<Chamfer>, InputError> {
        let (field, step) = (field::CHAMFER.at(index), &self.steps[index]);
        let Some(size) = typed.steps[index].chamfer.filter(|size| *size != 0.0) else {
            return Ok(Vec::new());
        };
        let is_outermost = End::BOTH
            .iter()
            .any(|&end| self.neighbour(index, end).is_none());
        let mut chamfers = Vec::new();
        let mut tallest: f64 = 0.0;
        for end in End::BOTH {
            let height = match self.neighbour(index, end) {
                None => size,
                Some(_) if is_outermost => continue,
                Some(other) => {
                    (step.drawn.at(end).nominal - other.drawn.at(end.other()).nominal) / 2.0
                }
            };
            tallest = tallest.max(height);
            if height >= size - 1e-9 {
                chamfers.push(Chamfer {
                    step: index,
                    end,
                    size,
                });
            }
        }
        if chamfers.is_empty() && tallest > 0.0 {
            return Err(InputError::in_field(
                field,
                Problem::ChamferTooLong {
                    chamfer: size,
                    room: tallest,
                },
            ));
        }
        let wall = |chamfer: &Chamfer| (step.aim_at(chamfer.end) - self.bore) / 2.0;
        let room = chamfers
            .iter()
            .map(wall)
            .fold(step.length() / chamfers.len().max(1) as f64, f64::min);
        if size >= room {
            return Err(InputError::in_field(
                field,
                Problem::ChamferTooLong {
                    chamfer: size,
                    room,
                },
            ));
        }
        field.check(size)?;
        if chamfers.is_empty() {
            return Err(InputError::in_field(field, Problem::NoEdgeToChamfer));
        }
        Ok(chamfers)
    }
}

/// Its fits are ground, even if the rest is turned hard.
fn is_too_hard_to_finish(typed: HeatTreatment) -> bool {
    typed
        .hardness
        .or(typed.hardness_hrc.map(brinell_of))
        .is_some_and(is_hardened_at)
}

fn check_heat_treatment(typed: HeatTreatment) -> Result<(), InputError> {
    let brinell = field::FINAL_HARDNESS.check_some(typed.hardness)?;
    match (
        brinell,
        field::FINAL_ROCKWELL.check_some(typed.hardness_hrc)?,
    ) {
        (None, None) => Err(InputError::in_field(
            field::FINAL_ROCKWELL,
            Problem::Missing,
        )),
        (Some(_), Some(_)) => Err(InputError::in_field(
            field::FINAL_ROCKWELL,
            Problem::Conflicts("hardness"),
        )),
        _ => Ok(()),
    }
}
