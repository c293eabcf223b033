//! What the drawing asks of each section that is cut.

use super::field;
use super::input_error::{InputError, Problem};
use super::typed::TypedGoal;
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::shop::tolerance::Tolerance;

/// One surface of the finished part.
#[derive(Clone, Debug)]
pub(crate) struct Size {
    pub diameter: f64,
    pub tolerance: Option<Tolerance>,
    /// The tolerance as it was typed, if that was a grade.
    pub grade: Option<String>,
    pub max_ra: Option<f64>,
}

/// A size for each section of the shaft; `None` for one that stays as the stock is.
#[derive(Clone, Debug)]
pub(crate) struct Drawing(Vec<Option<Size>>);

impl Drawing {
    pub fn new(goal: &TypedGoal, allowance: &Allowance) -> Result<Self, InputError> {
        let max_ra = field::MAX_RA.check_some(goal.max_ra)?;
        let mut sizes = vec![None; allowance.stock.len()];
        for section in allowance.cut_sections() {
            let diameter = allowance.turned[section].diameter;
            let tolerance = tolerance(field::TOLERANCE, goal.form_tolerance, goal.grade.as_deref(), diameter)?;
            sizes[section] = Some(Size { diameter, tolerance, grade: goal.grade.clone(), max_ra });
        }
        Ok(Self(sizes))
    }

    pub fn size(&self, section: usize) -> Option<&Size> {
        self.0[section].as_ref()
    }

    pub fn sizes(&self) -> impl Iterator<Item = &Size> {
        self.0.iter().flatten()
    }

    pub fn tolerance(&self, section: usize) -> Option<Tolerance> {
        self.size(section)?.tolerance
    }

    pub fn max_ra(&self, section: usize) -> Option<f64> {
        self.size(section)?.max_ra
    }

    /// The width of the narrowest tolerance, if there is any.
    pub fn narrowest(&self) -> Option<f64> {
        self.sizes().filter_map(|size| Some(size.tolerance?.width)).reduce(f64::min)
    }

    pub fn set_width(&mut self, width: f64) {
        for size in self.0.iter_mut().flatten() {
            size.tolerance = Some(Tolerance::of_width(width));
        }
    }
}

/// From a width in `width_field`, or from the grade beside it.
fn tolerance(
    width_field: field::Field,
    width: Option<f64>,
    grade: Option<&str>,
    diameter: f64,
) -> Result<Option<Tolerance>, InputError> {
    let refused = |problem| InputError::new(width_field.named("grade").path(), problem);
    match (width, grade) {
        (None, None) => Ok(None),
        (Some(width), None) => Ok(Some(Tolerance::of_width(width_field.check(width)?))),
        (None, Some(grade)) => match Tolerance::of_grade(grade, diameter) {
            Some(tolerance) => Ok(Some(tolerance)),
            None => Err(refused(Problem::BadGrade(grade.into()))),
        },
        (Some(_), Some(_)) => Err(refused(Problem::Conflicts("form_tolerance"))),
    }
}
