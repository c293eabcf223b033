//! Asks for a path, and opens or saves the file there.

use super::prompts::Prompt;
use super::purpose::{Arrival, Purpose};
use super::state::App;
use crate::files::error::FileError;
use crate::files::{disk, job_file, table};
use crate::ui::state::command::Command;
use crate::ui::state::dialogs::{Answer, Request};
use crate::ui::state::document::Document;
use std::path::PathBuf;

impl App {
    fn request_for(&self, purpose: &Purpose) -> Request {
        let known = self.document.path.clone();
        let folder =
            self.settings.value.recent.first().and_then(|path| path.parent()).map(PathBuf::from).unwrap_or_default();
        let suggestion = known.unwrap_or_else(|| folder.join("shaftline")).with_extension(purpose.endings()[0]);
        Request { saving: purpose.is_saving(), endings: purpose.endings(), suggestion }
    }

    /// Sends from any thread, and wakes the window.
    fn courier(&self) -> impl FnOnce(Arrival) + Send + 'static {
        let (sender, context) = (self.mailbox.sender.clone(), self.context.clone());
        move |arrival| {
            if sender.send(arrival).is_ok() {
                context.request_repaint();
            }
        }
    }

    pub(in crate::ui) fn ask_for_path(&mut self, purpose: Purpose) {
        let (request, send) = (self.request_for(&purpose), self.courier());
        self.mailbox.asking = true;
        self.mailbox.dialogs.ask(request, Box::new(move |answer| send(Arrival::Answer(purpose, answer))));
    }

    pub(in crate::ui) fn ask_to_type(&mut self, purpose: Purpose) {
        let suggestion =
            std::path::absolute(self.request_for(&purpose).suggestion).ok().filter(|_| purpose.is_saving());
        self.prompts.push(Prompt::Path(purpose, suggestion.unwrap_or_default().display().to_string()));
    }

    pub(in crate::ui) fn read_mailbox(&mut self) {
        while let Ok(arrival) = self.mailbox.arrivals.try_recv() {
            self.mailbox.asking &= !matches!(arrival, Arrival::Answer(..));
            match arrival {
                Arrival::Answer(_, Answer::Cancelled) => {}
                Arrival::Answer(purpose, Answer::Unavailable) => self.ask_to_type(purpose),
                Arrival::Answer(purpose, Answer::Picked(picked)) => match purpose.complete(picked.clone()) {
                    // The dialog asked about replacing another name than this one.
                    path if path != picked && path.exists() => {
                        self.prompts.push(Prompt::Path(purpose, path.display().to_string()))
                    }
                    path => self.use_path(purpose, path),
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

    pub(in crate::ui) fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::OpenJob => self.open(path),
            Purpose::SaveJob(then) => {
                let outcome = job_file::save(&path, &self.document.job);
                if let Some(path) = self.note_written(path, outcome) {
                    self.change_settings(|settings| settings.remember(&path));
                    self.document.mark_saved(path);
                    then.into_iter().for_each(|command| self.carry_out(command));
                }
            }
            Purpose::OpenTable(kind) => drop(self.import(kind, disk::read(&path, table::LIMIT_MIB))),
            Purpose::Program(program, _) => {
                drop(self.note_written(path.clone(), disk::write(&path, program.as_bytes())))
            }
            Purpose::Export(document, _) => {
                let send = self.courier();
                std::thread::spawn(move || send(Arrival::Written(path.clone(), document.save(&path))));
            }
        }
    }

    pub(in crate::ui) fn open(&mut self, path: PathBuf) {
        if let Some(mut job) = self.report(job_file::open(&path).map_err(|error| (path.clone(), error))) {
            self.library.value.attach(&mut job);
            self.change_settings(|settings| settings.remember(&path));
            self.load(Document::new(job, Some(path)));
        }
    }

    pub(in crate::ui) fn save(&mut self, then: Option<Command>) {
        match self.document.path.clone() {
            Some(path) => self.use_path(Purpose::SaveJob(then), path),
            None => self.ask_for_path(Purpose::SaveJob(then)),
        }
    }
}
