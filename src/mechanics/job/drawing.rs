//! What the drawing asks of each section that is cut.

use super::field::{self, Field};
use super::goal::Goal;
use super::input_error::{InputError, Problem};
use super::typed::{TypedGoal, TypedSection};
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::shop::tolerance::Tolerance;

/// A turner takes a finishing cut for this Ra or a finer one, µm.
pub(super) const FINE_RA: f64 = 3.2;
/// Any diameter of the table of grades serves to check a tolerance as typed, mm.
const ANY_DIAMETER: f64 = 1.0;

/// One surface of the finished part.
#[derive(Clone, Debug)]
pub(crate) struct Size {
    pub diameter: f64,
    pub tolerance: Option<Tolerance>,
    /// The tolerance as it was typed, if that was a grade.
    pub grade: Option<String>,
    pub max_ra: Option<f64>,
}

impl Size {
    /// IT9 or Ra 3.2, or finer: what a turner takes a finishing cut for.
    pub fn is_fine(&self) -> bool {
        self.tolerance
            .is_some_and(|tolerance| tolerance.is_fine(self.diameter))
            || self.max_ra.is_some_and(|ra| ra <= FINE_RA)
    }

    /// The middle of the band, from the nominal diameter.
    pub fn aim(&self) -> f64 {
        self.tolerance.map_or(0.0, |tolerance| tolerance.middle)
    }

    /// Whether the diameter must land in the band, or only be even.
    pub fn is_held(&self, goal: &Goal) -> bool {
        goal.hold_size || self.tolerance.is_some_and(|tolerance| tolerance.placed)
    }
}

/// A size for each section of the shaft; `None` for one that stays as the stock is.
#[derive(Clone, Debug)]
pub(crate) struct Drawing(Vec<Option<Size>>);

impl Drawing {
    pub fn new(
        sections: &[TypedSection],
        goal: &TypedGoal,
        allowance: &Allowance,
    ) -> Result<Self, InputError> {
        let common = TypedTolerance::of_goal(goal);
        // The goal's tolerance is checked even if every section has its own.
        common.on(ANY_DIAMETER)?;
        let common_ra = field::MAX_RA.check_some(goal.max_ra)?;
        let mut sizes = Vec::new();
        for (index, section) in sections.iter().enumerate() {
            let own = TypedTolerance {
                field: field::SECTION_TOLERANCE.at(index),
                width: section.form_tolerance,
                grade: &section.grade,
            };
            let max_ra = field::SECTION_RA
                .at(index)
                .check_some(section.max_ra)?
                .or(common_ra);
            let has_own = own.on(ANY_DIAMETER)?.is_some();
            if !allowance.is_cut(index) {
                sizes.push(None);
                continue;
            }
            let typed = if has_own { &own } else { &common };
            let diameter = allowance.turned[index].diameter;
            sizes.push(Some(Size {
                diameter,
                tolerance: typed.on(diameter)?,
                grade: typed.grade.clone(),
                max_ra,
            }));
        }
        Ok(Self(sizes))
    }

    pub fn of_sizes(sizes: Vec<Option<Size>>) -> Self {
        Self(sizes)
    }

    /// With each band this share of its width.
    pub fn narrowed(&self, share: f64) -> Self {
        let mut narrowed = self.clone();
        for tolerance in narrowed
            .0
            .iter_mut()
            .flatten()
            .filter_map(|size| size.tolerance.as_mut())
        {
            tolerance.width *= share;
        }
        narrowed
    }

    pub fn size(&self, section: usize) -> Option<&Size> {
        self.0[section].as_ref()
    }

    /// The size that a section has once this allowance is off; `None` if there is more to take.
    pub fn finished_by(&self, allowance: &Allowance, section: usize) -> Option<&Size> {
        let size = self.size(section)?;
        let reached = (allowance.turned[section].diameter - size.diameter).abs() < 1e-6;
        (allowance.is_cut(section) && reached).then_some(size)
    }

    pub fn sizes(&self) -> impl Iterator<Item = &Size> {
        self.0.iter().flatten()
    }

    pub fn tolerance(&self, section: usize) -> Option<Tolerance> {
        self.size(section)?.tolerance
    }

    /// The width of the narrowest tolerance, if there is any.
    pub fn narrowest(&self) -> Option<f64> {
        self.sizes()
            .filter_map(|size| Some(size.tolerance?.width))
            .reduce(f64::min)
    }
}

/// A width in `field`, or a grade beside it.
struct TypedTolerance<'a> {
    field: Field,
    width: Option<f64>,
    grade: &'a Option<String>,
}

pub(super) fn tolerance_of_goal(
    goal: &TypedGoal,
    diameter: f64,
) -> Result<Option<Tolerance>, InputError> {
    TypedTolerance::of_goal(goal).on(diameter)
}

impl<'a> TypedTolerance<'a> {
    fn of_goal(goal: &'a TypedGoal) -> Self {
        Self {
            field: field::TOLERANCE,
            width: goal.form_tolerance,
            grade: &goal.grade,
        }
    }

    fn on(&self, diameter: f64) -> Result<Option<Tolerance>, InputError> {
        let refused = |problem| InputError::new(self.field.named("grade").path(), problem);
        match (self.width, self.grade) {
            (None, None) => Ok(None),
            (Some(width), None) => Ok(Some(Tolerance::of_width(self.field.check(width)?))),
            (None, Some(grade)) => match Tolerance::of_grade(grade, diameter) {
                Some(tolerance) => Ok(Some(tolerance)),
                None => Err(refused(Problem::BadGrade(grade.clone()))),
            },
            (Some(_), Some(_)) => Err(refused(Problem::Conflicts("form_tolerance"))),
        }
    }
}
