//! Files in and out of the window: opening, saving, importing and exporting.

use super::app::App;
use super::command::{Command, TableKind};
use super::dialogs::{Answer, Dialogs, Request};
use super::document::Document;
use super::prompts::Prompt;
use super::views::View;
use crate::figures::report::{self, Block};
use crate::figures::{card, charts};
use crate::files::error::FileError;
use crate::files::export::{self, Format};
use crate::files::table::{self, Import};
use crate::files::{disk, gcode, job_file};
use crate::mechanics::input_error::at_most;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};

/// An imported table is kept in the job file, which has a size limit of its own.
const MOST_ROWS: usize = 2000;

/// What a path is wanted for.
pub(super) enum Errand {
    OpenJob,
    /// Then carry on with the command that asked about unsaved work.
    SaveJob(Option<Command>),
    OpenTable(TableKind),
    Export(Box<export::Document>, Format),
    Program(String, gcode::Dialect),
}

impl Errand {
    fn endings(&self) -> &'static [&'static str] {
        match self {
            Self::OpenJob | Self::SaveJob(_) => &["ron"],
            Self::OpenTable(_) => &["csv", "tsv", "txt", "xlsx"],
            Self::Export(_, format) => std::slice::from_ref(&Format::ENDINGS[*format as usize]),
            Self::Program(_, dialect) => {
                [&["ngc", "nc", "txt"], &["nc", "tap", "txt"], &["mpf", "nc", "txt"]][*dialect as usize]
            }
        }
    }

    pub fn is_saving(&self) -> bool {
        !matches!(self, Self::OpenJob | Self::OpenTable(_))
    }

    /// The path that would really be used.
    pub fn complete(&self, path: PathBuf) -> PathBuf {
        let known =
            path.extension().is_some_and(|ending| self.endings().iter().any(|e| ending.eq_ignore_ascii_case(e)));
        if known || !self.is_saving() { path } else { path.with_added_extension(self.endings()[0]) }
    }
}

enum Arrival {
    Answer(Errand, Answer),
    Written(PathBuf, Result<(), FileError>),
}

pub(super) struct Transfers {
    dialogs: Box<dyn Dialogs>,
    sender: Sender<Arrival>,
    arrivals: Receiver<Arrival>,
    /// A dialog is open. The job is locked meanwhile, or an edit could slip past the question about unsaved work.
    pub asking: bool,
}

impl Transfers {
    pub fn new(dialogs: Box<dyn Dialogs>) -> Self {
        let (sender, arrivals) = channel();
        Self { dialogs, sender, arrivals, asking: false }
    }
}

impl App {
    fn request_for(&self, errand: &Errand) -> Request {
        let known = self.document.path.clone();
        let folder =
            self.settings.value.recent.first().and_then(|path| path.parent()).map(PathBuf::from).unwrap_or_default();
        let suggestion = known.unwrap_or_else(|| folder.join("shaftline")).with_extension(errand.endings()[0]);
        Request { saving: errand.is_saving(), endings: errand.endings(), suggestion }
    }

    /// Sends from any thread, and wakes the window.
    fn courier(&self) -> impl FnOnce(Arrival) + Send + 'static {
        let (sender, context) = (self.transfers.sender.clone(), self.context.clone());
        move |arrival| {
            if sender.send(arrival).is_ok() {
                context.request_repaint();
            }
        }
    }

    pub(super) fn ask_for_path(&mut self, errand: Errand) {
        let (request, send) = (self.request_for(&errand), self.courier());
        self.transfers.asking = true;
        self.transfers.dialogs.ask(request, Box::new(move |answer| send(Arrival::Answer(errand, answer))));
    }

    pub(super) fn ask_to_type(&mut self, errand: Errand) {
        let suggestion = std::path::absolute(self.request_for(&errand).suggestion).ok().filter(|_| errand.is_saving());
        self.prompts.push(Prompt::Path(errand, suggestion.unwrap_or_default().display().to_string()));
    }

    pub(super) fn poll_transfers(&mut self) {
        while let Ok(arrival) = self.transfers.arrivals.try_recv() {
            self.transfers.asking &= !matches!(arrival, Arrival::Answer(..));
            match arrival {
                Arrival::Answer(_, Answer::Cancelled) => {}
                Arrival::Answer(errand, Answer::Unavailable) => self.ask_to_type(errand),
                Arrival::Answer(errand, Answer::Picked(picked)) => match errand.complete(picked.clone()) {
                    // The dialog asked about replacing another name than this one.
                    path if path != picked && path.exists() => {
                        self.prompts.push(Prompt::Path(errand, path.display().to_string()))
                    }
                    path => self.run_errand(errand, path),
                },
                Arrival::Written(path, outcome) => drop(self.note_written(path, outcome)),
            }
        }
    }

    fn note_written(&mut self, path: PathBuf, outcome: Result<(), FileError>) -> Option<PathBuf> {
        self.report(outcome.map_err(|error| (path.clone(), error)))?;
        self.status =
            self.text.with("status-saved", &[("name", &path.file_name().unwrap_or_default().to_string_lossy())]);
        Some(path)
    }

    pub(super) fn run_errand(&mut self, errand: Errand, path: PathBuf) {
        match errand {
            Errand::OpenJob => self.open(path),
            Errand::SaveJob(then) => {
                let outcome = job_file::save(&path, &self.document.job);
                if let Some(path) = self.note_written(path, outcome) {
                    self.change_settings(|settings| settings.remember(&path));
                    self.document.mark_saved(path);
                    then.into_iter().for_each(|command| self.carry_out(command));
                }
            }
            Errand::OpenTable(kind) => drop(self.import(kind, disk::read(&path, table::LIMIT_MIB))),
            Errand::Program(program, _) => {
                drop(self.note_written(path.clone(), disk::write(&path, program.as_bytes())))
            }
            Errand::Export(document, _) => {
                let send = self.courier();
                std::thread::spawn(move || send(Arrival::Written(path.clone(), document.save(&path))));
            }
        }
    }

    pub(super) fn open(&mut self, path: PathBuf) {
        if let Some(mut job) = self.report(job_file::open(&path).map_err(|error| (path.clone(), error))) {
            self.library.value.attach(&mut job);
            self.change_settings(|settings| settings.remember(&path));
            self.load(Document::new(job, Some(path)));
        }
    }

    pub(super) fn save(&mut self, then: Option<Command>) {
        match self.document.path.clone() {
            Some(path) => self.run_errand(Errand::SaveJob(then), path),
            None => self.ask_for_path(Errand::SaveJob(then)),
        }
    }

    /// Replaces one of the job's tables. False, with a message, if the table is refused.
    pub(super) fn import(&mut self, kind: TableKind, bytes: Result<Vec<u8>, FileError>) -> bool {
        fn take<T>(
            import: Import<T>,
            into: &mut Vec<T>,
            text: crate::text::Text,
        ) -> Result<(usize, Vec<String>), FileError> {
            at_most(import.rows.len(), MOST_ROWS, &text.get("help-table-word"))?;
            let remarks = import.remarks(text);
            *into = import.rows;
            Ok((into.len(), remarks))
        }
        let (job, text) = (&mut self.document.job, self.text);
        let outcome = bytes.and_then(|bytes| match (kind, &mut job.roughness) {
            (TableKind::Readings, _) => take(table::readings(&bytes, true)?, &mut job.trial, text),
            (TableKind::Samples, _) => take(table::samples(&bytes, true)?, &mut job.dynamometer, text),
            (TableKind::Roughness, Some(input)) => take(table::roughness(&bytes)?, &mut input.measured, text),
            (TableKind::Roughness, None) => Ok((0, Vec::new())),
        });
        self.drafts = Default::default();
        match &outcome {
            Ok((_, remarks)) if remarks.is_empty() => {}
            Ok((count, remarks)) => self.tell(format!(
                "{}\n{}",
                text.with("status-imported", &[("count", &count.to_string())]),
                remarks.join("\n")
            )),
            Err(error) => self.tell(error.describe(text)),
        }
        outcome.is_ok()
    }

    /// The blocks of the view's report, if its result is that of the job as it now stands.
    fn view_report(&mut self) -> Option<Vec<Block>> {
        let (context, job, text, results) = (&self.context, &self.document.job, self.text, &mut self.results);
        Some(match self.views.current {
            View::Pass => {
                report::pass(&results.pass(context, job, text).current()?.analysis, self.views.player.z, text)
            }
            View::Plan => {
                let planning = results.planning(context, job).current()?.clone();
                report::plan(&planning, self.views.plan.strategy_in(&planning), text)
            }
            View::Trial if self.views.trial.dynamometer => {
                let fit = results.force_fit(context, job).current()?.clone();
                report::force_fit(&fit, text)
                    .into_iter()
                    .chain([Block::Chart(charts::measured::forces(&fit, text))])
                    .collect()
            }
            View::Trial => {
                let fit = results.calibration(context, job).current()?.clone();
                report::calibration(&fit, text)
                    .into_iter()
                    .chain(charts::measured::trial_cuts(&fit, text).into_iter().map(Block::Chart))
                    .collect()
            }
            View::Vibration => {
                let result = results.stability(context, job).current()?.clone();
                report::vibration(&result.1, &result.0.setup, text)
            }
            View::Roughness => report::roughness(results.roughness(context, job).current()?, text),
            View::Torsion => report::torsion(results.torsion(context, job).current()?, text),
        })
    }

    fn export_errand(&mut self, command: Command) -> Option<Errand> {
        let (text, title) = (self.text, self.document.job.title.clone());
        let document = |blocks| Box::new(export::Document::new(&title, blocks, text));
        let card = |blocks| Errand::Export(Box::new(document(blocks).in_grey()), Format::Pdf);
        Some(match command {
            Command::ExportChart(chart, format) => Errand::Export(document(vec![Block::Chart(*chart)]), format),
            Command::Export(format) => Errand::Export(document(self.view_report()?), format),
            Command::ExportCard if self.view() != View::Plan => card(card::of_pass(
                &self.results.pass(&self.context, &self.document.job, text).current()?.analysis,
                text,
            )),
            _ => {
                let planning = self.results.planning(&self.context, &self.document.job).current()?.clone();
                let strategy = self.views.plan.strategy_in(&planning);
                match command {
                    Command::ExportProgram(dialect) => Errand::Program(
                        gcode::program(&title, &planning.setup, gcode::runnable(&planning, strategy).ok()?, dialect),
                        dialect,
                    ),
                    _ => card(card::of_plan(&planning, planning.plan(strategy).ok()?, text)),
                }
            }
        })
    }

    /// Only a result of the job as it now stands may leave the screen.
    pub(super) fn export(&mut self, command: Command) {
        match self.export_errand(command).filter(|_| !self.views.stale) {
            Some(errand) => self.ask_for_path(errand),
            None => self.tell(self.text.get("export-no-result")),
        }
    }
}
