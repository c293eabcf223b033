//! A part's drawing and its bar, checked once, with the size that the lathe must leave on each
//! step.

use super::drawing::{FINE_RA, Size, tolerance_of_goal};
use super::end::End;
use super::field::{self, Field};
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::typed::{Job, TypedGoal};
use super::typed_part::{TypedPart, TypedStep};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::shop::allowances::{bar_for, for_grinding};
use crate::mechanics::shop::drawn_size::{DrawnSize, Notation};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tolerance::{Tolerance, width_of};

pub(crate) const MAX_STEPS: usize = 200;
/// In place of a size: the step is left as the bar is.
const AS_THE_BAR: [&str; 3] = ["bar", "пруток", "шыбық"];
/// This grade or this Ra, or a finer one, is left for grinding.
const GROUND_GRADE: usize = 6;
/// Ra 0.8 µm, which a drawing in inches gives as 32 µin.
const GROUND_RA: f64 = 0.813;
/// What a step is turned to before it is ground.
const GRADE_BEFORE_GRINDING: usize = 10;
const RA_BEFORE_GRINDING: f64 = 6.3;
/// Less than this cannot be taken off a bar's diameter, mm.
const LEAST_ALLOWANCE: f64 = 0.1;

/// What a surface must be.
#[derive(Clone, Debug)]
pub(crate) struct SurfaceSpec {
    /// On a cone, at its left end.
    pub size: DrawnSize,
    /// A cone's right end.
    pub size_to: Option<DrawnSize>,
    pub ra: Option<f64>,
}

impl SurfaceSpec {
    pub fn at(&self, end: End) -> &DrawnSize {
        match (end, &self.size_to) {
            (End::Right, Some(size)) => size,
            _ => &self.size,
        }
    }

    /// Of the narrower band, on a cone.
    pub fn width(&self) -> f64 {
        self.size.width().min(self.at(End::Right).width())
    }

    /// Whether its band is at most as wide as this grade.
    pub fn is_within(&self, grade: usize) -> bool {
        End::BOTH.iter().any(|&end| {
            let size = self.at(end);
            width_of(grade, size.nominal).is_some_and(|width| size.width() <= width + 1e-9)
        })
    }

    /// Whether its Ra alone calls for a finishing cut.
    pub fn has_fine_ra(&self) -> bool {
        self.ra.is_some_and(|ra| ra <= FINE_RA)
    }

    /// As the judge of a cut takes it, where the cut aims at this diameter. A cut that is `off_the_aim`
    /// has the part of the band that lies evenly about its own diameter.
    pub fn for_a_cut(&self, diameter: f64, off_the_aim: f64) -> Size {
        // The aim is rounded, so the band about it is that much narrower.
        let off_middle = |end| (self.at(end).limits().middle() - self.at(end).aim()).abs();
        let rounding = off_middle(End::Left).max(off_middle(End::Right));
        let width = self.width() - 2.0 * (rounding + off_the_aim.abs());
        Size {
            diameter,
            tolerance: Some(Tolerance {
                width: round_to(width, 6).max(field::TOLERANCE.min),
                middle: 0.0,
                placed: true,
            }),
            grade: None,
            max_ra: self.ra,
        }
    }

    fn before_grinding(&self) -> Option<Self> {
        let turned = |size: &DrawnSize| {
            let allowance = for_grinding(size.nominal);
            // A band far from its nominal size would take the allowance up, or add to it.
            let is_far = size.deviations.max.abs() > allowance / 3.0;
            let ground = if is_far {
                round_to(size.limits().max, 2)
            } else {
                size.nominal
            };
            DrawnSize::of_fit(round_to(ground + allowance, 6), "h", GRADE_BEFORE_GRINDING)
        };
        Some(Self {
            size: turned(&self.size)?,
            size_to: match &self.size_to {
                Some(size) => Some(turned(size)?),
                None => None,
            },
            ra: Some(RA_BEFORE_GRINDING),
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// From the part's left end.
    pub start: f64,
    pub end: f64,
    pub drawn: SurfaceSpec,
    /// What the lathe must leave; `None` where the bar is left as it is.
    pub turned: Option<SurfaceSpec>,
    pub is_ground: bool,
    pub has_keyway: bool,
}

impl Step {
    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    pub fn is_cone(&self) -> bool {
        self.drawn.size_to.is_some()
    }

    pub fn position_of(&self, end: End) -> f64 {
        match end {
            End::Left => self.start,
            End::Right => self.end,
        }
    }

    /// The diameter that leaves the lathe.
    pub fn aim_at(&self, end: End) -> f64 {
        self.turned
            .as_ref()
            .map_or(self.drawn.size.nominal, |turned| turned.at(end).aim())
    }

    pub fn largest(&self) -> f64 {
        self.aim_at(End::Left).max(self.aim_at(End::Right))
    }

    /// IT9 or finer, or ground: a surface that must run true with the others.
    pub fn is_fit(&self) -> bool {
        self.turned.is_some() && (self.is_ground || self.drawn.is_within(9))
    }
}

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
    pub batch: Option<f64>,
}

impl Part {
    pub fn new(job: &Job) -> Result<Self, InputError> {
        let typed = required(&job.part, "part")?;
        at_most(typed.steps.len(), MAX_STEPS, "part.steps")?;
        refuse_if(typed.steps.is_empty(), "part.steps", Problem::TooFewRows(1))?;
        let goal = job.part_goal();
        let common = Common {
            ra: field::PART_RA
                .check_some(typed.ra)?
                .or(field::MAX_RA.check_some(goal.max_ra)?),
            bar: field::BAR.check_some(typed.stock.diameter)?,
            goal: &goal,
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
            chamfers: Vec::new(),
            steps,
        };
        for index in 0..part.steps.len() {
            part.check_bar_and_bore(index)?;
        }
        for index in 0..part.steps.len() {
            let chamfers = part.chamfers_of(typed, index)?;
            part.chamfers.extend(chamfers);
        }
        Ok(part)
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

/// What holds for every step that does not say otherwise.
struct Common<'a> {
    ra: Option<f64>,
    bar: Option<f64>,
    goal: &'a TypedGoal,
}

impl Common<'_> {
    fn step(&self, typed: &TypedStep, index: usize, start: f64) -> Result<Step, InputError> {
        let end = round_to(start + field::STEP_LENGTH.at(index).check(typed.length)?, 6);
        let own_ra = field::STEP_RA.at(index).check_some(typed.ra)?;
        let (size_field, cone_field) = (field::STEP_SIZE.at(index), field::STEP_SIZE_TO.at(index));
        let says_bar = says_bar(&typed.size);
        let size = if says_bar {
            parsed(
                &required(&self.bar, "part.stock.diameter")?.to_string(),
                field::BAR,
            )?
        } else {
            parsed(&typed.size, size_field)?
        };
        let size_to = typed
            .size_to
            .as_ref()
            .map(|size| parsed(size, cone_field))
            .transpose()?;
        if let Some(other) = &size_to
            && (says_bar || other.nominal == size.nominal || size.is_thread() || other.is_thread())
        {
            return Err(InputError::in_field(cone_field, Problem::NotACone));
        }

        let is_the_bar =
            size.notation == Notation::Bare && Some(size.nominal) == self.bar && size_to.is_none();
        let is_to_be_ground = typed.grind == Some(true);
        if says_bar || (is_the_bar && own_ra.is_none() && !is_to_be_ground) {
            refuse_if(
                is_to_be_ground,
                &size_field.path(),
                Problem::Conflicts("grind"),
            )?;
            refuse_if(
                own_ra.is_some(),
                &field::STEP_RA.at(index).path(),
                Problem::Conflicts("size: \"bar\""),
            )?;
            let drawn = SurfaceSpec {
                size,
                size_to,
                ra: None,
            };
            return Ok(Step {
                start,
                end,
                drawn,
                turned: None,
                is_ground: false,
                has_keyway: typed.keyway,
            });
        }

        let drawn = SurfaceSpec {
            size: self.with_general_tolerance(size)?,
            size_to: size_to
                .map(|size| self.with_general_tolerance(size))
                .transpose()?,
            ra: own_ra.or(self.ra),
        };
        let is_too_fine =
            drawn.is_within(GROUND_GRADE) || drawn.ra.is_some_and(|ra| ra <= GROUND_RA);
        let is_ground = typed.grind.unwrap_or(is_too_fine);
        let turned = if is_ground {
            drawn.before_grinding()
        } else {
            Some(drawn.clone())
        };
        if turned.is_none() {
            return Err(InputError::in_field(
                size_field,
                Problem::BadSize(typed.size.clone()),
            ));
        }
        Ok(Step {
            start,
            end,
            drawn,
            turned,
            is_ground,
            has_keyway: typed.keyway,
        })
    }

    /// The goal's tolerance stands in for the h14 of a bare size. Unless it is js, it lies below
    /// the size.
    fn with_general_tolerance(&self, size: DrawnSize) -> Result<DrawnSize, InputError> {
        if size.notation != Notation::Bare {
            return Ok(size);
        }
        let Some(tolerance) = tolerance_of_goal(self.goal, size.nominal)? else {
            return Ok(size);
        };
        let width = field::TOLERANCE
            .within(0.0, size.nominal / 2.0)
            .check(tolerance.width)?;
        let deviations = if tolerance.placed {
            tolerance.band()
        } else {
            Range::of([-width, 0.0])
        };
        Ok(DrawnSize {
            deviations,
            notation: Notation::Deviations,
            ..size
        })
    }
}

pub(crate) fn says_bar(size: &str) -> bool {
    AS_THE_BAR.contains(&size.trim().to_lowercase().as_str())
}

fn parsed(typed: &str, field: Field) -> Result<DrawnSize, InputError> {
    DrawnSize::parse(typed)
        .ok_or_else(|| InputError::in_field(field, Problem::BadSize(typed.into())))
}
