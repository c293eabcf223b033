//! All that the running window holds.

use std::path::PathBuf;

use eframe::egui::Context;

use super::prompts::Prompt;
use super::purpose::Mailbox;
use crate::files::error::FileError;
use crate::files::examples::Example;
use crate::files::library::Library;
use crate::files::recovery::Slot;
use crate::files::settings::{Kept, Settings};
use crate::mechanics::job::typed::{Job, Machine};
use crate::text::{Language, Text};
use crate::ui::state::dialogs::Dialogs;
use crate::ui::state::document::{Autosave, Document};
use crate::ui::state::results::Results;
use crate::ui::state::view::View;
use crate::ui::theme;
use crate::ui::views::current::Views;
use crate::ui::views::guide::Guide;
use crate::ui::widgets::form::Drafts;

#[derive(Clone, Default)]
pub(crate) struct Start {
    pub job: Option<PathBuf>,
    pub language: Option<Language>,
    pub present: bool,
    pub inches: bool,
    /// Without it nothing is remembered.
    pub config: Option<PathBuf>,
}

pub(crate) struct App {
    pub(in crate::ui) context: Context,
    pub(in crate::ui) text: Text,
    pub(in crate::ui) document: Document,
    pub(in crate::ui) autosave: Autosave,
    pub(in crate::ui) settings: Kept<Settings>,
    pub(in crate::ui) library: Kept<Library>,
    pub(in crate::ui) results: Results,
    pub(in crate::ui) views: Views,
    pub(in crate::ui) guide: Guide,
    pub(in crate::ui) drafts: Drafts,
    pub(in crate::ui) mailbox: Mailbox,
    /// The last is on screen.
    pub(in crate::ui) prompts: Vec<Prompt>,
    /// The last thing done, for the tab bar.
    pub(in crate::ui) status: String,
    pub(in crate::ui) window_title: String,
    pub(in crate::ui) quitting: bool,
}

impl App {
    pub(crate) fn new(context: &Context, start: Start, dialogs: Box<dyn Dialogs>) -> Self {
        let mut damaged = Vec::new();
        let file = |name: &str| start.config.as_ref().map(|folder| folder.join(name));
        let settings = Kept::open(file(Settings::FILE), Settings::load, &mut damaged);
        let library = Kept::open(file(Library::FILE), Library::load, &mut damaged);
        let abandoned = match &start.config {
            Some(folder) => Slot::abandoned(folder, &mut damaged),
            None => Vec::new(),
        };
        let language = start
            .language
            .or(settings.value.language)
            .unwrap_or_else(Language::of_system);
        let text = Text {
            language,
            decanewtons: settings.value.decanewtons,
            inches: start.inches || settings.value.inches,
        };
        theme::install(context);
        theme::apply(context, settings.value.theme);
        let mut prompts = Vec::new();
        // One at a time: any others are offered at the next start.
        if let Some((slot, job)) = abandoned.into_iter().next() {
            let file = slot.own_file();
            prompts.push(Prompt::Recover(slot, Box::new(job), file));
        }
        for damage in &damaged {
            prompts.push(Prompt::Message(damage.describe(text)));
        }
        let mut app = Self {
            context: context.clone(),
            text,
            document: Document::new(Job::default()),
            autosave: Autosave::new(start.config.as_deref().and_then(Slot::fresh)),
            settings,
            library,
            results: Results::default(),
            views: Views::default(),
            guide: Guide::default(),
            drafts: Drafts::default(),
            mailbox: Mailbox::new(dialogs),
            prompts,
            status: String::new(),
            window_title: String::new(),
            quitting: false,
        };
        app.load(app.first_screen());
        if let Some(path) = start.job {
            app.open(path);
        }
        app.views.presenting = start.present;
        app
    }

    /// Loop I, on the lathe that the user last picked.
    fn first_screen(&self) -> Document {
        let mut job = Example::named("feed-loop").job(self.text);
        if let Some(machine) = self.remembered_lathe()
            && job.machine.as_ref() != Some(&machine)
        {
            job.machine = Some(machine);
            // It names the example's lathe.
            job.title.clear();
        }
        Document::of_example(job)
    }

    pub(super) fn remembered_lathe(&self) -> Option<Machine> {
        let name = self.settings.value.lathe.as_ref()?;
        self.library.value.machine(name)
    }

    pub(super) fn remember_lathe(&mut self, name: &str) {
        self.change_settings(|settings| settings.lathe = Some(name.into()));
    }

    pub(in crate::ui) fn load(&mut self, document: Document) {
        self.document = document;
        self.views.reset_for(&self.document.job);
        self.results = Results::default();
        self.context
            .data_mut(|data| data.remove_by_type::<eframe::egui::scroll_area::State>());
        self.drafts = Drafts::default();
        self.status.clear();
    }

    pub(in crate::ui) fn tell(&mut self, message: String) {
        self.prompts.push(Prompt::Message(message));
    }

    pub(in crate::ui) fn report<T>(
        &mut self,
        outcome: Result<T, (PathBuf, FileError)>,
    ) -> Option<T> {
        match outcome {
            Ok(value) => Some(value),
            Err((path, error)) => {
                self.tell(error.about(&path, self.text));
                None
            }
        }
    }

    pub(in crate::ui) fn change_settings(&mut self, change: impl Fn(&mut Settings)) {
        let outcome = self.settings.change(Settings::load, change);
        self.report_change(outcome);
    }

    /// The outcome of a change to a file of the config folder.
    pub(in crate::ui) fn report_change(
        &mut self,
        outcome: Result<Option<PathBuf>, (PathBuf, FileError)>,
    ) {
        if let Some(copy) = self.report(outcome).flatten() {
            self.tell(self.text.with(
                "file-comments-kept",
                &[("path", &copy.display().to_string())],
            ));
        }
    }

    /// Nothing is written while a field shows other than what the job holds. True, with a message, if so.
    pub(in crate::ui) fn refuses_unread_text(&mut self) -> bool {
        let Some(complaint) = self.drafts.complaint(self.text) else {
            return false;
        };
        self.tell(format!(
            "{complaint} {}",
            self.text.get("prompt-not-written")
        ));
        true
    }

    pub(in crate::ui) fn view(&self) -> View {
        self.views.current
    }
}
