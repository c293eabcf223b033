//! One step of a drawing, checked, with the size that the lathe must leave on it.

use super::drawing::tolerance_of_goal;
use super::end::End;
use super::field::{self, Field};
use super::input_error::{InputError, Problem, refuse_if, required};
use super::surface::{
    COARSE_GRADE_BEFORE_GRINDING, GRADE_BEFORE_GRINDING, RA_BEFORE_A_LATER_CUT,
    RA_BEFORE_POLISHING, SurfaceSpec,
};
use super::typed::TypedGoal;
use super::typed_part::TypedStep;
use super::typed_route::LeftFor;
use crate::mechanics::numeric::round_to;
use crate::mechanics::shop::allowances::for_grinding;
use crate::mechanics::shop::drawn_size::{DrawnSize, Notation};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tolerance::GROUND_GRADE;

/// In place of a size: the step is left as the bar is.
const AS_THE_BAR: [&str; 3] = ["bar", "пруток", "шыбық"];
/// This Ra or a finer one is left for grinding: 0.8 µm, which a drawing in inches gives as 32 µin.
pub(crate) const GROUND_RA: f64 = 0.813;
/// This grade or a finer one is a fit.
const FIT_GRADE: usize = 9;

#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// From the part's left end.
    pub start: f64,
    pub end: f64,
    pub drawn: SurfaceSpec,
    /// What the lathe must leave; `None` where the bar is left as it is.
    pub turned: Option<SurfaceSpec>,
    pub is_ground: bool,
    /// It is ground for the drawing's sake, and not only for the route's.
    pub is_drawn_ground: bool,
    /// What the route leaves it to, beyond what the drawing asks.
    pub left_for: Option<LeftFor>,
    pub has_keyway: bool,
    /// On the diameter, if it is ground.
    pub grind_allowance: f64,
    /// The drawing says that it is not ground.
    is_never_ground: bool,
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
        self.turned.is_some() && (self.is_ground || self.drawn.is_within(FIT_GRADE))
    }

    /// A fit that the lathe itself makes.
    pub fn is_a_turned_fit(&self) -> bool {
        self.is_fit() && !self.is_ground
    }

    /// Whether the lathe's work on it would be easier if it were left to this.
    pub fn gains_by(&self, later: LeftFor) -> bool {
        let Some(turned) = &self.turned else {
            return false;
        };
        match later {
            LeftFor::Polishing => turned.ra.is_some_and(|ra| ra < RA_BEFORE_POLISHING),
            LeftFor::Grinding => {
                !self.is_never_ground && turned.is_within(COARSE_GRADE_BEFORE_GRINDING - 1)
            }
        }
    }
}

/// What holds for every step that does not say otherwise.
pub(super) struct Common<'a> {
    pub ra: Option<f64>,
    pub bar: Option<f64>,
    pub goal: &'a TypedGoal,
    pub grind_allowance: Option<f64>,
    /// Of the whole part.
    pub length: f64,
    /// The part is hardened once it is turned, so its fits are ground.
    pub is_hardened: bool,
}

impl Common<'_> {
    pub fn step(&self, typed: &TypedStep, index: usize, start: f64) -> Result<Step, InputError> {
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

        let largest = size_to
            .iter()
            .fold(size.nominal, |one, other| one.max(other.nominal));
        let grind_allowance = field::STEP_GRIND_ALLOWANCE
            .at(index)
            .check_some(typed.grind_allowance)?
            .or(self.grind_allowance)
            .unwrap_or(for_grinding(largest, self.length, self.is_hardened));
        let step = |drawn, turned, is_ground| Step {
            start,
            end,
            drawn,
            turned,
            is_ground,
            is_drawn_ground: is_ground,
            left_for: None,
            has_keyway: typed.keyway,
            grind_allowance,
            is_never_ground: typed.grind == Some(false),
        };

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
            return Ok(step(drawn, None, false));
        }

        let drawn = SurfaceSpec {
            size: self.with_general_tolerance(size)?,
            size_to: size_to
                .map(|size| self.with_general_tolerance(size))
                .transpose()?,
            ra: own_ra.or(self.ra),
        };
        let is_too_fine = drawn.is_within(if self.is_hardened {
            FIT_GRADE
        } else {
            GROUND_GRADE
        }) || drawn.ra.is_some_and(|ra| ra <= GROUND_RA);
        let is_ground = typed.grind.unwrap_or(is_too_fine);
        let turned = if is_ground {
            drawn.before_grinding(grind_allowance, GRADE_BEFORE_GRINDING)
        } else if drawn.size.is_thread() {
            // The Ra is that of the flanks.
            let ra = drawn.ra.map(|ra| ra.max(RA_BEFORE_A_LATER_CUT));
            Some(SurfaceSpec {
                ra,
                ..drawn.clone()
            })
        } else {
            Some(drawn.clone())
        };
        if turned.is_none() {
            return Err(InputError::in_field(
                size_field,
                Problem::BadSize(typed.size.clone()),
            ));
        }
        Ok(step(drawn, turned, is_ground))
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
