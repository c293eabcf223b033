//! A job, and what can be asked of it.

use std::path::Path;

use super::analysis::Analysis;
use super::error::Error;
use super::operation::Operation;
use super::plan::Plan;
use crate::files::job_file;
use crate::mechanics;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::plan::taken;

/// A job, as read from a job file.
#[derive(Clone, Debug)]
pub struct Job(pub(crate) mechanics::job::typed::Job);

impl Job {
    /// Reads a job file.
    ///
    /// # Errors
    /// When the file cannot be read, or is not a job of a known version.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        job_file::open(path.as_ref()).map(Self).map_err(Error)
    }

    /// Reads the contents of a job file, in UTF-8, UTF-16 or Windows-1251.
    ///
    /// # Errors
    /// When they are not a job of a known version.
    pub fn parse(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        job_file::parse(contents.as_ref()).map(Self).map_err(Error)
    }

    /// Computes the job's pass, as `shaftline-cli analyse` does.
    ///
    /// # Errors
    /// When a part of the job is missing or a value is not allowed.
    pub fn analyse(&self) -> Result<Analysis, Error> {
        let analysis =
            taken::analysis(&self.0, &Cancel::default()).map_err(|error| Error(error.into()))?;
        Ok(Analysis::new(&self.0, analysis))
    }

    /// Finds the fastest passes that hold the job's `goal`, as `shaftline-cli plan` does. A shaft that
    /// has no plan is no error: its verdict is bad, and the findings say what would help.
    ///
    /// # Errors
    /// When a part of the job or its tolerance is missing, or a value is not allowed.
    pub fn plan(&self) -> Result<Plan, Error> {
        let planning =
            Planning::new(&self.0, &Cancel::default()).map_err(|error| Error(error.into()))?;
        let strategy = self.0.by_plan.and_then(|by_plan| by_plan.strategy);
        Ok(Plan { planning, strategy })
    }

    /// Plans the whole of the job's `part`, as `shaftline-cli operation` does. A part that has no route
    /// is no error: its verdict is bad, and the findings say what would help.
    ///
    /// # Errors
    /// When the part or the lathe is missing, or a value is not allowed.
    pub fn operation(&self) -> Result<Operation, Error> {
        mechanics::operation::outcome::Operation::new(&self.0, &Cancel::default())
            .map(Operation)
            .map_err(|error| Error(error.into()))
    }
}
