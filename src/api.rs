//! The public face of the library: a job in, an analysis out.

use std::path::Path;
use std::sync::OnceLock;

use crate::files::error::FileError;
use crate::files::job_file;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::adviser::advised;
use crate::mechanics::plan::taken;
use crate::text::Text;
use crate::text::findings::Worded;
use crate::{Language, Severity, Station, mechanics};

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
        Ok(Analysis {
            job: self.0.clone(),
            analysis,
            advised: OnceLock::new(),
        })
    }
}

/// The result of [`Job::analyse`].
#[derive(Clone, Debug)]
pub struct Analysis {
    job: mechanics::job::typed::Job,
    analysis: mechanics::pass::analysis::Analysis,
    /// Advice is tried only for a caller who asks for the findings.
    advised: OnceLock<Vec<mechanics::pass::finding::Finding>>,
}

impl Analysis {
    /// The pass at the feeds and speeds that the job asks for.
    pub fn wanted(&self) -> Pass<'_> {
        Pass(&self.analysis.wanted)
    }

    /// The pass at the nearest settings that the lathe has.
    pub fn on_machine(&self) -> Pass<'_> {
        Pass(&self.analysis.on_machine)
    }

    /// What the user must know, the gravest first.
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        let findings = self
            .advised
            .get_or_init(|| advised(&self.job, &self.analysis));
        findings.iter().copied().map(Finding)
    }
}

/// One pass of the tool along the shaft.
#[derive(Clone, Copy, Debug)]
pub struct Pass<'a>(&'a mechanics::pass::profile::Profile);

impl<'a> Pass<'a> {
    /// The stations, in the order cut.
    pub fn stations(self) -> &'a [Station] {
        &self.0.stations
    }

    /// The largest less the smallest diameter error in the worst section, mm.
    pub fn form_error(self) -> f64 {
        self.0.form_error()
    }

    /// The cutting time, minutes.
    pub fn time(self) -> f64 {
        self.0.time
    }
}

/// Something that an analysis found.
#[derive(Clone, Copy, Debug)]
pub struct Finding(mechanics::pass::finding::Finding);

impl Finding {
    /// The fixed name, such as `feed-below-machine`.
    pub fn code(&self) -> &'static str {
        self.0.kind.code()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity()
    }

    /// What was found and what to change. The wording may change between releases.
    pub fn message(&self, language: Language) -> String {
        self.0.notice(Text::new(language)).message
    }
}

/// Why a job was refused. It displays in English.
#[derive(Debug)]
pub struct Error(FileError);

impl Error {
    /// The field and what is allowed there. The wording may change between releases.
    pub fn message(&self, language: Language) -> String {
        self.0.describe(Text::new(language))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}
