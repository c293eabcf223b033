//! Asks for a path, and opens or saves the file there.

use std::path::{Path, PathBuf};

use super::prompts::Prompt;
use super::purpose::{Arrival, Purpose};
use super::state::App;
use crate::files::error::FileError;
use crate::files::{disk, export, job_file, table};
use crate::ui::state::command::Command;
use crate::ui::state::dialogs::{Answer, Request};
use crate::ui::state::document::Document;
use crate::ui::state::worker::guarded;

impl App {
    fn request_for(&self, purpose: &Purpose) -> Request {
        let endings = purpose.endings();
        let suggestion = self.suggested_path(purpose, endings[0]);
        Request {
            saving: purpose.is_saving(),
            endings,
            suggestion,
        }
    }

    /// Like the job's own file; or named for the job, beside the most recent one.
    fn suggested_path(&self, purpose: &Purpose, ending: &str) -> PathBuf {
        if let Some(path) = self.document.path() {
            return path.with_extension(ending);
        }
        let mut stem = match purpose {
            Purpose::Card(card) => disk::file_stem_of(&card.title),
            _ => disk::file_stem_of(&self.text.job_name(&self.document.job)),
        };
        if stem.is_empty() {
            stem = "shaftline".into();
        }
        let folder = self
            .settings
            .value
            .recent
            .first()
            .and_then(|path| path.parent());
        folder
            .unwrap_or(Path::new(""))
            .join(format!("{stem}.{ending}"))
    }

    /// A function that puts something in the mailbox from any thread, and wakes the window.
    fn courier(&self) -> impl FnOnce(Arrival) + Send + 'static {
        let sender = self.mailbox.sender.clone();
        let context = self.context.clone();
        move |arrival| {
            if sender.send(arrival).is_ok() {
                context.request_repaint();
            }
        }
    }

    pub(in crate::ui) fn ask_for_path(&mut self, purpose: Purpose) {
        let request = self.request_for(&purpose);
        let send = self.courier();
        self.mailbox.asking = true;
        self.mailbox.dialogs.ask(
            request,
            Box::new(move |answer| send(Arrival::Answer(purpose, answer))),
        );
    }

    pub(in crate::ui) fn ask_to_type(&mut self, purpose: Purpose) {
        let suggestion = if purpose.is_saving() {
            std::path::absolute(self.request_for(&purpose).suggestion).unwrap_or_default()
        } else {
            PathBuf::new()
        };
        self.prompts
            .push(Prompt::Path(purpose, suggestion.display().to_string()));
    }

    pub(in crate::ui) fn read_mailbox(&mut self) {
        while let Ok(arrival) = self.mailbox.arrivals.try_recv() {
            match arrival {
                Arrival::Answer(purpose, answer) => {
                    self.mailbox.asking = false;
                    match answer {
                        Answer::Cancelled => {}
                        Answer::Unavailable => self.ask_to_type(purpose),
                        Answer::Picked(picked) => self.use_picked_path(purpose, picked),
                    }
                }
                Arrival::Written {
                    path,
                    outcome,
                    is_to_be_shown,
                } => {
                    let is_written = outcome.is_ok();
                    self.note_written(&path, outcome);
                    if is_written
                        && is_to_be_shown
                        && self.mailbox.dialogs.show_file(&path).is_err()
                    {
                        self.note_file("status-not-shown", &path);
                    }
                }
            }
        }
    }

    fn use_picked_path(&mut self, purpose: Purpose, picked: PathBuf) {
        let path = purpose.complete(picked.clone());
        if path != picked && path.exists() {
            // With its ending added, the name is that of a file which the dialog never asked about
            // replacing.
            self.prompts
                .push(Prompt::Path(purpose, path.display().to_string()));
        } else {
            self.use_path(purpose, path);
        }
    }

    fn note_written(&mut self, path: &Path, outcome: Result<(), FileError>) {
        match outcome {
            Ok(()) => self.note_file("status-saved", path),
            Err(error) => self.tell(error.about(path, self.text)),
        }
    }

    fn note_file(&mut self, key: &str, path: &Path) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        self.status = self.text.with(key, &[("name", &name)]);
    }

    pub(in crate::ui) fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::OpenJob => self.open(path),
            Purpose::SaveJob(then) => match self.document.question_before_saving(&path) {
                Some(question) => self.prompts.push(Prompt::Overwrite {
                    question,
                    path,
                    then,
                }),
                None => self.save_job_to(path, then),
            },
            Purpose::OpenTable(kind) => {
                self.import(kind, disk::read(&path, table::LIMIT_MIB));
            }
            Purpose::Program(program, _) => {
                let outcome = disk::write(&path, program.as_bytes());
                self.note_written(&path, outcome);
            }
            Purpose::Export(document, _) => self.write_in_background(document, path, false),
            Purpose::Card(card) => self.write_in_background(card, path, true),
        }
    }

    fn write_in_background(
        &self,
        document: Box<export::Document>,
        path: PathBuf,
        is_to_be_shown: bool,
    ) {
        let send = self.courier();
        std::thread::spawn(move || {
            let outcome =
                guarded(|| document.save(&path)).unwrap_or_else(|panic| Err(panic.into()));
            send(Arrival::Written {
                path,
                outcome,
                is_to_be_shown,
            });
        });
    }

    pub(in crate::ui) fn save_job_to(&mut self, path: PathBuf, then: Option<Command>) {
        let written = job_file::job_to_ron(&self.document.job).and_then(|contents| {
            disk::write(&path, contents.as_bytes())?;
            Ok(contents)
        });
        let contents = match written {
            Ok(contents) => contents,
            Err(error) => return self.note_written(&path, Err(error)),
        };
        self.note_written(&path, Ok(()));
        self.change_settings(|settings| settings.remember(&path));
        self.document.mark_saved(path, contents.as_bytes());
        if let Some(command) = then {
            self.carry_out(command);
        }
    }

    pub(in crate::ui) fn open(&mut self, path: PathBuf) {
        let read = disk::read(&path, job_file::LIMIT_MIB)
            .and_then(|bytes| Ok((job_file::parse(&bytes)?, bytes)));
        match read {
            Ok((mut job, bytes)) => {
                self.library.value.attach(&mut job);
                self.change_settings(|settings| settings.remember(&path));
                self.load(Document::new(job));
                self.document.mark_saved(path, &bytes);
            }
            Err(error) => self.tell(error.about(&path, self.text)),
        }
    }

    pub(in crate::ui) fn save(&mut self, then: Option<Command>) {
        if self.refuses_unread_text() {
            return;
        }
        match self.document.path() {
            Some(path) => self.use_path(Purpose::SaveJob(then), path.into()),
            None => self.ask_for_path(Purpose::SaveJob(then)),
        }
    }
}
