//! The one place where commands are carried out.

use eframe::egui::ViewportCommand;

use super::prompts::Prompt;
use super::purpose::Purpose;
use super::state::App;
use crate::files::examples;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_part::TypedPart;
use crate::mechanics::job::versions::FORMAT_VERSION;
use crate::ui::panels::library_editor::Editor;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::state::document::{Autosave, Document};
use crate::ui::state::view::View;
use crate::ui::theme;
use crate::ui::widgets::form::Drafts;

impl App {
    /// Asks first if the command would lose work.
    pub(in crate::ui) fn request(&mut self, command: Command) {
        if command.discards(&self.document) && self.document.is_modified() {
            self.prompts.push(Prompt::Unsaved(command));
        } else if let Command::Change(change) = &command
            && let Some(question) = change.question(&self.document)
        {
            self.prompts.push(Prompt::Replace(question, command));
        } else {
            self.carry_out(command);
        }
    }

    /// Puts a new job on the open job's lathe if that is one of the user's own, and else on the one
    /// that they last picked.
    fn on_users_lathe(&self, mut job: Job) -> Job {
        let open = self.document.job.machine.clone();
        let own = open.filter(|machine| machine.own_lathe.is_some());
        job.machine = own.or(self.remembered_lathe()).or(job.machine);
        job
    }

    pub(in crate::ui) fn carry_out(&mut self, command: Command) {
        match command {
            Command::New => self.load(Document::new(self.on_users_lathe(examples::new_job()))),
            Command::NewPart => {
                let job = Job {
                    version: FORMAT_VERSION,
                    part: Some(TypedPart::plain()),
                    // A part is planned for the lathe that is open.
                    machine: self
                        .document
                        .job
                        .machine
                        .clone()
                        .or(examples::new_job().machine),
                    ..Job::default()
                };
                self.load(Document::new(job));
            }
            Command::Open => self.ask_for_path(Purpose::OpenJob),
            Command::OpenByPath => self.ask_to_type(Purpose::OpenJob),
            Command::OpenFile(path) => self.open(path),
            Command::OpenExample(example) => {
                self.load(Document::of_example(example.job(self.text)));
                self.views.show_example(example);
            }
            Command::ShowLesson(step) => self.load(Document::of_example(step.job(self.text))),
            Command::Save => self.save(None),
            Command::SaveAs => {
                if !self.refuses_unread_text() {
                    self.ask_for_path(Purpose::SaveJob(None));
                }
            }
            Command::Quit => {
                self.autosave.clear();
                self.autosave = Autosave::new(None);
                self.quitting = true;
                self.context.send_viewport_cmd(ViewportCommand::Close);
            }
            Command::Undo => {
                self.document.undo();
                self.drafts = Drafts::default();
            }
            Command::Redo => {
                self.document.redo();
                self.drafts = Drafts::default();
            }
            Command::Show(view) => self.views.current = view,
            Command::Present => {
                self.views.presenting = !self.views.presenting;
                self.context
                    .send_viewport_cmd(ViewportCommand::Fullscreen(self.views.presenting));
            }
            Command::SetLanguage(language) => {
                let before = self.text;
                self.text.language = language;
                self.document.retitle_example(before, self.text);
                self.status.clear();
                self.change_settings(|settings| settings.language = Some(language));
            }
            Command::SetTheme(theme) => {
                theme::apply(&self.context, theme);
                self.change_settings(|settings| settings.theme = theme);
            }
            Command::SetDecanewtons(on) => {
                self.text.decanewtons = on;
                self.drafts = Drafts::default();
                self.change_settings(|settings| settings.decanewtons = on);
            }
            Command::SetInches(on) => {
                self.text.inches = on;
                self.drafts = Drafts::default();
                self.change_settings(|settings| settings.inches = on);
            }
            Command::Guide => self.guide.is_open = true,
            Command::About => {
                let about = self
                    .text
                    .with("about-long", &[("version", env!("CARGO_PKG_VERSION"))]);
                self.tell(about);
            }
            Command::ExportCard => self.export_card(),
            Command::Export(format) => self.export_report(format),
            Command::ExportChart(chart, format) => self.export_chart(*chart, format),
            Command::ExportProgram(dialect) => self.export_program(dialect),
            Command::Change(change) => {
                match &change {
                    Change::Pass { .. } => self.views.current = View::Pass,
                    Change::Lathe(machine) => self.remember_lathe(&machine.name),
                    _ => {}
                }
                change.make(&mut self.document);
                self.drafts = Drafts::default();
            }
            Command::OpenTable(kind) => self.ask_for_path(Purpose::OpenTable(kind)),
            Command::PasteTable(kind) => self.prompts.push(Prompt::Paste(kind, String::new())),
            Command::EditLibrary(item) => self
                .prompts
                .push(Prompt::Library(Box::new(Editor::new(*item)))),
        }
    }
}
