//! The commands of `shaftline-cli`.

pub(crate) mod arguments;
mod export;
mod terminal;

use crate::figures::card::concerns_the_turner;
use crate::figures::report::{self, Block};
use crate::files::error::FileError;
use crate::files::gcode::{self, Dialect};
use crate::files::library::{Library, config_folder};
use crate::files::table::{self, Import};
use crate::files::{disk, job_file, json};
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::plan::strategy::Strategy;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::text::findings::Notice;
use crate::text::{Language, Text};
use clap::ArgMatches;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

/// The message of a command that failed.
type Outcome<T = ()> = Result<T, String>;

pub(crate) fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    let text = Text::new(arguments::asked_language(&words).unwrap_or_else(Language::of_system));
    let matches = arguments::command(text).get_matches_from(words);
    let Some((name, arguments)) = matches.subcommand() else {
        return ExitCode::from(2);
    };
    let invocation = Invocation {
        arguments,
        text: Text {
            decanewtons: arguments.get_flag("dan"),
            ..text
        },
    };
    let outcome = match name {
        "analyse" => invocation.analyse(),
        "plan" => invocation.plan(),
        "calibrate" => invocation.calibrate(),
        "fit-forces" => invocation.fit_forces(),
        "vibration" => invocation.vibration(),
        "roughness" => invocation.roughness(),
        "torsion" => invocation.torsion(),
        "gcode" => invocation.gcode(),
        _ => export::run(&invocation),
    };
    outcome.map_or_else(
        |message| {
            remark(&message);
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

pub(crate) fn remark(message: &str) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(std::io::stderr(), "{}", message.replace('\u{a0}', " "));
}

struct Invocation<'a> {
    arguments: &'a ArgMatches,
    text: Text,
}

impl Invocation<'_> {
    fn path(&self, name: &str) -> Option<&Path> {
        self.arguments
            .get_one::<PathBuf>(name)
            .map(PathBuf::as_path)
    }

    /// Words an error with the name of the file that this argument gave.
    fn blame<T>(&self, name: &str, result: Result<T, impl Into<FileError>>) -> Outcome<T> {
        result.map_err(|error| {
            error
                .into()
                .about(self.path(name).unwrap_or(Path::new("")), self.text)
        })
    }

    fn job(&self) -> Outcome<Job> {
        let mut job = self.blame(
            "job",
            job_file::open(self.path("job").unwrap_or(Path::new(""))),
        )?;
        if let Some(path) = config_folder()
            .map(|folder| folder.join(Library::FILE))
            .filter(|_| Library::is_needed_by(&job))
        {
            Library::load(&path)
                .map_err(|error| error.about(&path, self.text))?
                .attach(&mut job);
        }
        Ok(job)
    }

    fn analysis(&self, job: &Job) -> Outcome<Analysis> {
        self.blame("job", Analysis::with_advice(job))
    }

    fn stability(&self, job: &Job) -> Outcome<Stability> {
        self.blame("job", Stability::new(job))
    }

    fn turning(&self, job: &Job) -> Outcome<Turning> {
        self.blame("job", Turning::new(job))
    }

    fn planning(&self, job: &Job) -> Outcome<Planning> {
        self.blame("job", Planning::new(job, &Cancel::default()))
    }

    fn strategy(&self) -> Option<Strategy> {
        let asked = self.arguments.get_one::<String>("strategy")?;
        Strategy::ALL
            .into_iter()
            .find(|strategy| strategy.name() == asked)
    }

    /// The Z of `--at`.
    fn at(&self, turning: &Turning) -> Outcome<Option<f64>> {
        let checked = field::READING_Z
            .within(0.0, turning.length())
            .check_some(self.arguments.get_one::<f64>("at").copied());
        checked.map_err(|error| format!("--at: {}", self.text.problem(&error.problem)))
    }

    fn table<T>(
        &self,
        name: &str,
        read: impl Fn(&[u8]) -> Result<Import<T>, FileError>,
    ) -> Outcome<Import<T>> {
        let path = self.path(name).unwrap_or(Path::new(""));
        let import = self.blame(
            name,
            disk::read(path, table::LIMIT_MIB).and_then(|bytes| read(&bytes)),
        )?;
        import
            .remarks(self.text)
            .iter()
            .for_each(|words| remark(&format!("{}: {words}", path.display())));
        Ok(import)
    }

    /// Says which row of the table an error in `trial[i]` is about.
    fn blame_row<T, R>(&self, import: &Import<R>, result: Result<T, InputError>) -> Outcome<T> {
        self.blame(
            "table",
            result.map_err(|mut error| {
                let indexed = error
                    .path
                    .split_once('[')
                    .and_then(|(_, rest)| rest.split_once("]."));
                error.path = match indexed.and_then(|(i, column)| {
                    Some((import.numbers.get(i.parse::<usize>().ok()?)?, column))
                }) {
                    Some((row, column)) => self.text.with(
                        "import-place",
                        &[("row", &row.to_string()), ("column", column)],
                    ),
                    None => error.path.split_once('.').map_or_else(
                        || self.text.get("help-table-word"),
                        |(_, column)| column.into(),
                    ),
                };
                error
            }),
        )
    }

    fn write(
        &self,
        write: impl FnOnce(&mut BufWriter<std::io::StdoutLock>) -> std::io::Result<()>,
    ) -> Outcome {
        let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            // The reader, such as `head`, has all that it wants.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(FileError::Write(error).describe(self.text))
            }
            _ => Ok(()),
        }
    }

    fn show<J: serde::Serialize>(
        &self,
        json: impl FnOnce() -> J,
        blocks: impl FnOnce() -> Vec<Block>,
    ) -> Outcome {
        self.write(|out| match self.arguments.get_flag("json") {
            true => serde_json::to_writer(&mut *out, &json())
                .map_err(std::io::Error::from)
                .and_then(|()| writeln!(out)),
            false => terminal::print(out, &blocks(), self.text),
        })
    }

    fn analyse(&self) -> Outcome {
        let analysis = Arc::new(self.analysis(&self.job()?)?);
        let at = self.at(&analysis.turning)?;
        let blocks = || {
            let loads =
                at.map(|z| Block::Table(crate::figures::tables::loads(&analysis, z, self.text)));
            report::pass_results(&analysis, self.text)
                .into_iter()
                .chain(loads)
                .collect()
        };
        self.show(
            || {
                json::analysis(
                    &analysis,
                    at.unwrap_or(analysis.turning.length() / 2.0),
                    self.text,
                )
            },
            blocks,
        )
    }

    fn plan(&self) -> Outcome {
        let planning = self.planning(&self.job()?)?;
        self.show(
            || json::planning(&planning, self.text),
            || report::plan(&planning, self.strategy(), self.text),
        )
    }

    fn calibrate(&self) -> Outcome {
        let mut job = self.job()?;
        let (turning, import) = (
            self.turning(&job)?,
            self.table("table", |bytes| table::readings(bytes, false))?,
        );
        let fit = self.blame_row(&import, Calibration::new(&turning, &import.rows))?;
        if let Some(path) = self.path("output") {
            fit.apply(&mut job);
            self.blame("output", job_file::save(path, &job))?;
        }
        self.show(
            || json::calibration(&fit, self.text),
            || report::calibration(&fit, self.text),
        )
    }

    fn fit_forces(&self) -> Outcome {
        let import = self.table("table", |bytes| table::samples(bytes, false))?;
        let fit = self.blame_row(&import, ForceFit::new(&import.rows))?;
        self.show(
            || json::force_fit(&fit, self.text),
            || report::force_fit(&fit, self.text),
        )
    }

    fn vibration(&self) -> Outcome {
        let stability = self.stability(&self.job()?)?;
        self.show(
            || json::vibration(&stability, self.text),
            || report::vibration(&stability, self.text),
        )
    }

    fn roughness(&self) -> Outcome {
        let mut job = self.job()?;
        if let Some(input) = job
            .roughness
            .as_mut()
            .filter(|_| self.path("measured").is_some())
        {
            input.measured = self.table("measured", table::roughness)?.rows;
        }
        let result = self.blame("job", Prediction::new(&job, &Cancel::default()))?;
        self.show(
            || json::roughness(&result, self.text),
            || report::roughness(&result, self.text),
        )
    }

    fn torsion(&self) -> Outcome {
        let result = self.blame("job", Torsion::new(&self.job()?, &Cancel::default()))?;
        self.show(
            || json::torsion(&result, self.text),
            || report::torsion(&result, self.text),
        )
    }

    fn gcode(&self) -> Outcome {
        let mut job = self.job()?;
        if let Some(number) = self.arguments.get_one::<u16>("number") {
            job.program.number = Some(f64::from(*number));
        }
        let planning = self.planning(&job)?;
        let plan = planning.plan(self.strategy()).map_err(|obstacle| {
            let mut lines = vec![self.text.with(
                "gcode-refused",
                &[("reason", &self.text.obstacle(obstacle))],
            )];
            let explaining = planning.findings.iter().filter(|finding| {
                finding.is_error() || matches!(finding.kind, Kind::WouldDo { .. })
            });
            lines.extend(self.text.notices(explaining).iter().map(Notice::with_sign));
            lines.join("\n")
        })?;
        for notice in self.text.notices(
            plan.findings
                .iter()
                .filter(|finding| concerns_the_turner(finding)),
        ) {
            remark(&notice.with_sign());
        }
        let asked = self.arguments.get_one::<String>("dialect");
        let dialect = Dialect::ALL
            .into_iter()
            .find(|dialect| asked.is_some_and(|name| name == dialect.name()))
            .unwrap_or_default();
        let program = gcode::program(&job.title, &planning.turning, plan, dialect);
        match self.path("output") {
            Some(path) => self.blame("output", disk::write(path, program.as_bytes())),
            None => self.write(|out| out.write_all(program.as_bytes())),
        }
    }
}
