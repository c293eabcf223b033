//! Why a job was refused. Worded only when shown, so that it can be translated.

use super::field::Field;
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::range::Range;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct InputError {
    /// The place in the job file, such as `shaft.sections[1].bore`.
    pub path: String,
    /// Which item of a list is at fault, from 0, where the error is about one `Field` of it.
    pub row: Option<usize>,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Problem {
    OutOfRange {
        field: Box<Field>,
        value: f64,
    },
    Missing,
    /// The field and this other one say the same thing in two ways.
    Conflicts(&'static str),
    TooMany {
        count: usize,
        limit: usize,
    },
    TooManyStations {
        limit: usize,
    },
    UnknownName {
        name: String,
        known: Vec<String>,
    },
    UnknownMaterial {
        name: String,
        nearest: Vec<&'static Material>,
    },
    BadGrade(String),
    BadSize(String),
    BadInsert(String),
    BadHolder {
        typed: String,
        usual: String,
    },
    /// The step is turned to `needed`, which this bar does not clean up to.
    LargerThanBar {
        needed: f64,
        bar: f64,
    },
    BoreThroughStep {
        bore: f64,
        step: usize,
        diameter: f64,
    },
    ChamferTooLong {
        chamfer: f64,
        room: f64,
    },
    NoEdgeToChamfer,
    NotACone,
    NotOnTheLathe {
        nearest: f64,
    },
    NoSuchRpm {
        nearest: f64,
    },
    NotAtHand,
    NotForThisKind,
    /// A route's line names neither a step nor positions.
    NoPlaceToCut,
    /// A problem in a route, with the numbers that its set-up and its line have on the card.
    InRoute {
        set_up: usize,
        line: Option<usize>,
        problem: Box<Problem>,
    },
    NotRising,
    NothingCut,
    NeedsPlainShaft,
    NeedsRealModel,
    NeedsTolerance,
    NeedsChuck,
    /// A reading of a job that runs by a plan must say what cut it was taken after.
    NeedsOwnCut,
    /// The job runs by a plan, and has none of that strategy.
    NoPlan,
    NotOnCutSection(f64),
    FarFromTheCut {
        typed: f64,
        expected: f64,
        looks_like: Resemblance,
    },
    TooSoftForRockwell,
    AllNominal,
    /// The fitted force is this many times the law's, too little to be believed.
    IncredibleScale(f64),
    TooFewRows(usize),
    /// These inputs vary only together, so their effects cannot be told apart.
    VariesTogether,
    /// No fault of the job: its computation panicked, with this message.
    ComputationFailed(String),
}

/// What readings that are not diameters seem to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resemblance {
    Inches,
    Radii,
    Deviations,
    AnotherCut,
}

impl InputError {
    pub fn new(path: impl Into<String>, problem: Problem) -> Self {
        Self {
            path: path.into(),
            row: None,
            problem,
        }
    }

    /// The same fault, in a part of the job that has another name there.
    pub fn moved(self, from: &str, to: &str) -> Self {
        match self.path.strip_prefix(from) {
            Some(rest) => Self {
                path: format!("{to}{rest}"),
                ..self
            },
            None => self,
        }
    }

    pub fn in_route(self, set_up: usize, line: Option<usize>) -> Self {
        let problem = Problem::InRoute {
            set_up,
            line,
            problem: Box::new(self.problem),
        };
        Self { problem, ..self }
    }

    pub fn in_field(field: Field, problem: Problem) -> Self {
        Self {
            path: field.path(),
            row: field.index,
            problem,
        }
    }
}

pub(crate) fn required<'a, T>(part: &'a Option<T>, path: &str) -> Result<&'a T, InputError> {
    part.as_ref()
        .ok_or_else(|| InputError::new(path, Problem::Missing))
}

pub(crate) fn refuse_if(wrong: bool, path: &str, problem: Problem) -> Result<(), InputError> {
    if wrong {
        Err(InputError::new(path, problem))
    } else {
        Ok(())
    }
}

pub(crate) fn at_most(count: usize, limit: usize, path: &str) -> Result<(), InputError> {
    refuse_if(count > limit, path, Problem::TooMany { count, limit })
}

impl Field {
    pub fn check(self, value: f64) -> Result<f64, InputError> {
        if self.allows(value) {
            return Ok(value);
        }
        let problem = Problem::OutOfRange {
            field: Box::new(self),
            value,
        };
        Err(InputError::in_field(self, problem))
    }

    pub fn check_some(self, value: Option<f64>) -> Result<Option<f64>, InputError> {
        value.map(|value| self.check(value)).transpose()
    }

    /// The least and the greatest, each under its own name.
    pub fn check_range(self, range: Range) -> Result<(), InputError> {
        self.named("min").check(range.min)?;
        self.named("max")
            .within(range.min, f64::INFINITY)
            .check(range.max)?;
        Ok(())
    }

    pub fn check_or(self, value: Option<f64>, default: f64) -> Result<f64, InputError> {
        Ok(self.check_some(value)?.unwrap_or(default))
    }
}
