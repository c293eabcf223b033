//! What every command needs: its arguments, the files that they name, and the standard output.

use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::part::Part;
use super::terminal::{self, remark};
use crate::figures::report::Block;
use crate::files::error::FileError;
use crate::files::gcode::Dialect;
use crate::files::library::{Library, config_folder};
use crate::files::table::{self, Import, Kind, Survey, TableError};
use crate::files::{disk, job_file};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// The error is the message of a command that failed.
pub(super) type Outcome<T = ()> = Result<T, String>;

pub(super) struct Invocation<'a> {
    pub arguments: &'a ArgMatches,
    pub text: Text,
}

impl Invocation<'_> {
    pub fn path(&self, name: &str) -> Option<&Path> {
        self.arguments
            .get_one::<PathBuf>(name)
            .map(PathBuf::as_path)
    }

    /// For an argument that is known to have been given.
    pub fn given_path(&self, name: &str) -> &Path {
        self.path(name).unwrap_or(Path::new(""))
    }

    pub fn strategy(&self) -> Option<Strategy> {
        let asked = self.arguments.get_one::<String>("strategy")?;
        Strategy::ALL
            .into_iter()
            .find(|strategy| strategy.name() == asked)
    }

    /// That of `--strategy`, or else of the plan that the job has taken.
    pub fn strategy_for(&self, job: &Job) -> Option<Strategy> {
        self.strategy()
            .or(job.by_plan.and_then(|by_plan| by_plan.strategy))
    }

    pub fn dialect(&self) -> Option<Dialect> {
        let asked = self.arguments.get_one::<String>("dialect")?;
        Dialect::ALL
            .into_iter()
            .find(|dialect| dialect.name() == asked)
    }

    pub fn part(&self) -> Option<Part> {
        let asked = self.arguments.get_one::<String>("part")?;
        Part::ALL.into_iter().find(|part| part.name() == asked)
    }

    /// The Z of `--at`.
    pub fn at(&self, turning: &Turning) -> Outcome<Option<f64>> {
        let read = |typed: &String| {
            self.text
                .read(typed, Unit::Mm)
                .ok_or(format!("--at: {}", self.text.get("syntax-number")))
        };
        let asked = self
            .arguments
            .get_one::<String>("at")
            .map(read)
            .transpose()?;
        field::READING_Z
            .within(0.0, turning.length())
            .check_some(asked)
            .map_err(|error| format!("--at: {}", self.text.problem(&error.problem)))
    }

    /// The job file, with what it names from the user's library.
    pub fn job(&self) -> Outcome<Job> {
        let mut job = self.blame("job", job_file::open(self.given_path("job")))?;
        if let Some(folder) = config_folder()
            && Library::is_needed_by(&job)
        {
            let path = folder.join(Library::FILE);
            Library::load(&path)
                .map_err(|error| error.about(&path, self.text))?
                .attach(&mut job);
        }
        Ok(job)
    }

    /// Reads the table that this argument names, and remarks on how it was read.
    pub fn table<T>(
        &self,
        name: &str,
        kind: Kind,
        read: impl Fn(&Survey) -> Result<Import<T>, TableError>,
    ) -> Outcome<Import<T>> {
        let path = self.given_path(name);
        let bytes = self.blame(name, disk::read(path, table::LIMIT_MIB))?;
        // A single column of Ra needs no header.
        let mut survey = self.blame(name, Survey::new(&bytes, kind, kind == Kind::Roughness))?;
        for list in self
            .arguments
            .get_many::<String>("columns")
            .into_iter()
            .flatten()
        {
            survey
                .assign(list)
                .map_err(|error| format!("--columns: {}", error.describe(self.text)))?;
        }
        let import = read(&survey).map_err(|error| {
            let hint = if error.is_about_meanings() {
                self.columns_hint(&survey)
            } else {
                String::new()
            };
            FileError::from(error).about(path, self.text) + &hint
        })?;
        for words in import.remarks(self.text) {
            remark(&format!("{}: {words}", path.display()));
        }
        Ok(import)
    }

    /// A further line for an error, which tells how `--columns` names the columns.
    fn columns_hint(&self, survey: &Survey) -> String {
        let codes: Vec<&str> = survey
            .kind
            .columns()
            .iter()
            .map(|column| column.code())
            .collect();
        format!(
            "\n{}",
            self.text
                .with("import-use-columns", &[("allowed", &codes.join(", "))])
        )
    }

    pub fn turning(&self, job: &Job) -> Outcome<Turning> {
        self.blame("job", Turning::new(job))
    }

    pub fn analysis(&self, job: &Job) -> Outcome<Analysis> {
        self.blame("job", Analysis::with_advice(job))
    }

    pub fn planning(&self, job: &Job) -> Outcome<Planning> {
        self.blame("job", Planning::new(job, &Cancel::default()))
    }

    pub fn operation(&self, job: &Job) -> Outcome<Operation> {
        self.blame("job", Operation::new(job, &Cancel::default()))
    }

    pub fn stability(&self, job: &Job) -> Outcome<Stability> {
        self.blame("job", Stability::new(job))
    }

    pub fn roughness(&self, job: &Job) -> Outcome<Prediction> {
        self.blame("job", Prediction::new(job, &Cancel::default()))
    }

    pub fn torsion(&self, job: &Job) -> Outcome<Torsion> {
        self.blame("job", Torsion::new(job, &Cancel::default()))
    }

    /// Words an error with the name of the file that this argument gave.
    pub fn blame<T>(&self, name: &str, result: Result<T, impl Into<FileError>>) -> Outcome<T> {
        result.map_err(|error| error.into().about(self.given_path(name), self.text))
    }

    /// Words an error in imported readings with its place in the table, not in a job file.
    pub fn blame_row<T, R>(&self, import: &Import<R>, result: Result<T, InputError>) -> Outcome<T> {
        let placed = result.map_err(|mut error| {
            error.path = self.place_in_table(import, &error);
            error
        });
        self.blame("table", placed)
    }

    /// The row and the column, the column alone, or the whole table.
    fn place_in_table<R>(&self, import: &Import<R>, error: &InputError) -> String {
        let Some((_, column)) = error.path.split_once('.') else {
            return self.text.get("help-table-word");
        };
        // Headers and skipped rows make the table's numbers differ from the readings' own.
        let Some(number) = error.row.and_then(|row| import.numbers.get(row)) else {
            return column.into();
        };
        self.text.with(
            "import-place",
            &[("row", &number.to_string()), ("column", column)],
        )
    }

    /// Writes a job to the file of `--output`.
    pub fn save(&self, job: &Job) -> Outcome {
        let path = self.given_path("output");
        if let Some(copy) = self.blame("output", job_file::copy_if_commented(path))? {
            remark(&self.text.with(
                "file-comments-kept",
                &[("path", &copy.display().to_string())],
            ));
        }
        self.blame("output", job_file::save(path, job))
    }

    /// Writes G-code to the file of `--output`, or else to the standard output.
    pub fn deliver(&self, program: &str) -> Outcome {
        match self.path("output") {
            Some(path) => self.blame("output", disk::write(path, program.as_bytes())),
            None => self.write(|out| out.write_all(program.as_bytes())),
        }
    }

    /// Writes to the standard output.
    fn write(
        &self,
        write: impl FnOnce(&mut BufWriter<std::io::StdoutLock>) -> std::io::Result<()>,
    ) -> Outcome {
        let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            Ok(()) => Ok(()),
            // The reader, such as `head`, has all that it wants.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(error) => Err(FileError::Write(error).describe(self.text)),
        }
    }

    /// Prints a result as JSON or as text. Only the form that is asked for is built.
    pub fn show<J: serde::Serialize>(
        &self,
        json: impl FnOnce() -> J,
        blocks: impl FnOnce() -> Vec<Block>,
    ) -> Outcome {
        if self.arguments.get_flag("json") {
            self.write(|out| {
                serde_json::to_writer(&mut *out, &json()).map_err(std::io::Error::from)?;
                writeln!(out)
            })
        } else {
            self.write(|out| terminal::print(out, &blocks(), self.text))
        }
    }
}
