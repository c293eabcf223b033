//! The window's state, one frame of it, and the one place where commands are carried out.

use super::command::Command;
use super::dialogs::Dialogs;
use super::document::{Autosave, Document};
use super::library_editor::Editor;
use super::prompts::Prompt;
use super::results::Results;
use super::transfer::{Errand, Transfers};
use super::views::{Desk, View, Views};
use super::widgets::form::{Drafts, Form};
use super::{menu, theme};
use crate::files::error::FileError;
use crate::files::examples::Example;
use crate::files::library::Library;
use crate::files::recovery::Slot;
use crate::files::settings::{Kept, Settings};
use crate::mechanics::job::Job;
use crate::text::{Language, Text};
use eframe::egui::{self, Context, ViewportCommand};
use std::path::PathBuf;

#[derive(Clone, Default)]
pub(crate) struct Start {
    pub job: Option<PathBuf>,
    pub language: Option<Language>,
    pub present: bool,
    /// Without it nothing is remembered.
    pub config: Option<PathBuf>,
}

pub(crate) struct App {
    pub(super) context: Context,
    pub(super) text: Text,
    pub(super) document: Document,
    pub(super) autosave: Autosave,
    pub(super) settings: Kept<Settings>,
    pub(super) library: Kept<Library>,
    pub(super) results: Results,
    pub(super) views: Views,
    pub(super) drafts: Drafts,
    pub(super) transfers: Transfers,
    /// The last is on screen.
    pub(super) prompts: Vec<Prompt>,
    /// The last thing done, for the tab bar.
    pub(super) status: String,
    window_title: String,
    quitting: bool,
}

impl App {
    pub(crate) fn new(context: &Context, start: Start, dialogs: Box<dyn Dialogs>) -> Self {
        let mut damaged = Vec::new();
        let file = |name: &str| start.config.as_ref().map(|folder| folder.join(name));
        let settings = Kept::open(file(Settings::FILE), Settings::load, &mut damaged);
        let library = Kept::open(file(Library::FILE), Library::load, &mut damaged);
        let abandoned = start.config.as_ref().map_or_else(Vec::new, |folder| Slot::abandoned(folder, &mut damaged));
        let language = start.language.or(settings.value.language).unwrap_or_else(Language::of_system);
        let text = Text { language, decanewtons: settings.value.decanewtons };
        theme::install(context);
        theme::apply(context, settings.value.theme);
        // One at a time: any others are offered at the next start.
        let offer = abandoned.into_iter().next().map(|(slot, job)| Prompt::Recover(slot, Box::new(job)));
        let mut app = Self {
            context: context.clone(),
            text,
            document: Document::new(Example::named("shaft").job(text), None),
            autosave: Autosave::new(start.config.as_deref().and_then(Slot::fresh)),
            settings,
            library,
            results: Results::default(),
            views: Views::default(),
            drafts: Drafts::default(),
            transfers: Transfers::new(dialogs),
            prompts: offer
                .into_iter()
                .chain(damaged.iter().map(|damage| Prompt::Message(damage.describe(text))))
                .collect(),
            status: String::new(),
            window_title: String::new(),
            quitting: false,
        };
        start.job.into_iter().for_each(|path| app.open(path));
        app.views.presenting = start.present;
        app
    }

    pub(super) fn load(&mut self, document: Document) {
        self.views.reset_for(&document.job);
        self.results = Results::keeping(self.results.pinned.take());
        (self.document, self.drafts, self.status) = (document, Drafts::default(), String::new());
    }

    pub(super) fn tell(&mut self, message: String) {
        self.prompts.push(Prompt::Message(message));
    }

    pub(super) fn report<T>(&mut self, outcome: Result<T, (PathBuf, FileError)>) -> Option<T> {
        outcome.map_err(|(path, error)| self.tell(error.about(&path, self.text))).ok()
    }

    pub(super) fn change_settings(&mut self, change: impl Fn(&mut Settings)) {
        let outcome = self.settings.change(Settings::load, change);
        self.report(outcome);
    }

    /// Asks first if the command would lose work.
    pub(super) fn request(&mut self, command: Command) {
        match command.discards_job() && self.document.is_modified() {
            true => self.prompts.push(Prompt::Unsaved(command)),
            false => self.carry_out(command),
        }
    }

    pub(super) fn carry_out(&mut self, command: Command) {
        match command {
            Command::New => {
                self.load(Document::new(Job { title: String::new(), ..Example::named("shaft").job(self.text) }, None))
            }
            Command::Open => self.ask_for_path(Errand::OpenJob),
            Command::OpenByPath => self.ask_to_type(Errand::OpenJob),
            Command::OpenFile(path) => self.open(path),
            Command::OpenExample(example) => {
                self.load(Document::new(example.job(self.text), None));
                self.views.show_example(example);
            }
            Command::Save => self.save(None),
            Command::SaveAs => self.ask_for_path(Errand::SaveJob(None)),
            Command::Quit => {
                self.autosave.clear();
                (self.autosave, self.quitting) = (Autosave::new(None), true);
                self.context.send_viewport_cmd(ViewportCommand::Close);
            }
            Command::Undo | Command::Redo => {
                self.document.step(matches!(command, Command::Undo));
                self.drafts = Drafts::default();
            }
            Command::Show(view) => self.views.current = view,
            Command::Present => {
                self.views.presenting ^= true;
                self.context.send_viewport_cmd(ViewportCommand::Fullscreen(self.views.presenting));
            }
            Command::SetLanguage(language) => {
                (self.text.language, self.status) = (language, String::new());
                self.change_settings(|settings| settings.language = Some(language));
            }
            Command::SetTheme(theme) => {
                theme::apply(&self.context, theme);
                self.change_settings(|settings| settings.theme = theme);
            }
            Command::SetDecanewtons(on) => {
                (self.text.decanewtons, self.drafts) = (on, Drafts::default());
                self.change_settings(|settings| settings.decanewtons = on);
            }
            Command::Help => self.tell(self.text.with("about-long", &[("version", env!("CARGO_PKG_VERSION"))])),
            Command::ExportCard | Command::Export(_) | Command::ExportChart(..) | Command::ExportProgram(_) => {
                self.export(command)
            }
            Command::OpenTable(kind) => self.ask_for_path(Errand::OpenTable(kind)),
            Command::PasteTable(kind) => self.prompts.push(Prompt::Paste(kind, String::new())),
            Command::EditLibrary(item) => self.prompts.push(Prompt::Library(Box::new(Editor::new(*item)))),
        }
    }

    /// Shortcuts, dropped files and pasted tables.
    fn take_input(&mut self, commands: &mut Vec<Command>) {
        let table = self.views.table_kind(&self.document.job);
        let (dropped, pasted) = self.context.input_mut(|input| {
            commands.extend(
                Command::with_shortcuts().filter(|c| c.shortcut().is_some_and(|keys| input.consume_shortcut(&keys))),
            );
            let is_table = |event: &egui::Event| {
                table.is_some() && matches!(event, egui::Event::Paste(cells) if cells.trim().contains(['\n', '\t']))
            };
            let pasted = input.events.iter().position(is_table).map(|i| input.events.remove(i));
            (input.raw.dropped_files.first().map(|file| file.path().to_owned()), pasted)
        });
        if let (Some(kind), Some(egui::Event::Paste(cells))) = (table, pasted) {
            self.import(kind, Ok(cells.into_bytes()));
        }
        match (dropped, table) {
            (Some(path), Some(kind)) if path.extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("ron")) => {
                self.run_errand(Errand::OpenTable(kind), path)
            }
            (Some(path), _) => commands.push(Command::OpenFile(path)),
            (None, _) => {}
        }
    }

    pub(crate) fn frame(&mut self, ui: &mut egui::Ui) {
        let mut commands = Vec::new();
        self.poll_transfers();
        if self.prompts.is_empty() {
            self.take_input(&mut commands);
        }
        if !self.views.presenting {
            egui::Panel::top("menu").show(ui, |ui| menu::show(ui, self, &mut commands));
        }
        let mut desk = Desk {
            form: Form::new(self.text, &mut self.drafts, &mut commands),
            job: &mut self.document.job,
            results: &mut self.results,
            library: &self.library.value,
        };
        self.views.show(ui, &mut desk);
        self.show_prompt();
        let typing = self.context.memory(|memory| memory.focused()).filter(|_| self.context.text_edit_focused());
        if self.document.settle(self.context.dragged_id().or(typing)) || !commands.is_empty() {
            self.status.clear();
            self.context.request_repaint();
        }
        commands.into_iter().for_each(|command| self.request(command));
        let waiting = self.autosave.keep(&self.document, ui.input(|input| input.time));
        if let Some(seconds) = self.report(waiting).flatten() {
            self.context.request_repaint_after_secs(seconds as f32);
        }
        self.update_title();
    }

    fn update_title(&mut self) {
        let file = self.document.path.as_ref().and_then(|path| path.file_name()).map(|name| name.to_string_lossy());
        let name = crate::text::brief(file.as_deref().unwrap_or(&self.document.job.title));
        let title = format!(
            "{}{name}{}Shaftline",
            if self.document.is_modified() { "* " } else { "" },
            if name.is_empty() { "" } else { " — " }
        );
        if title != self.window_title {
            self.context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }

    pub(super) fn view(&self) -> View {
        self.views.current
    }
}

impl eframe::App for App {
    /// Here and not in `ui`, which is skipped while the window is minimised.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        if context.input(|input| input.viewport().close_requested()) && !self.quitting {
            if !self.document.is_modified() {
                return self.autosave.clear();
            }
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.prompts.retain(|prompt| !matches!(prompt, Prompt::Unsaved(_)));
            self.prompts.push(Prompt::Unsaved(Command::Quit));
        }
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }
}
