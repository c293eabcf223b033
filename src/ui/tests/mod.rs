//! The window, driven by its labels as a user would drive it.

mod files;
mod part;
mod views;

use crate::files::examples::Example;
use crate::mechanics::job::typed::Job;
use crate::text::Language;
use crate::ui::app::state::{App, Start};
use crate::ui::state::command::Command;
use crate::ui::state::dialogs::{Answer, Dialogs, Request};
use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// Answers every dialog with the next path; with none, as a system that has no dialogs.
#[derive(Clone, Default)]
struct Scripted(Arc<Mutex<Option<PathBuf>>>);

impl Dialogs for Scripted {
    fn ask(&self, _: Request, reply: Box<dyn FnOnce(Answer) + Send>) {
        reply(
            self.0
                .lock()
                .unwrap()
                .take()
                .map_or(Answer::Unavailable, Answer::Picked),
        );
    }
}

struct Window {
    harness: Harness<'static, App>,
    dialogs: Scripted,
}

impl Window {
    fn start(start: Start) -> Self {
        let dialogs = Scripted::default();
        let build = Harness::builder()
            .with_size([1366.0, 768.0])
            .with_step_dt(0.1);
        let harness = build.build_eframe(|creation| {
            App::new(&creation.egui_ctx, start, Box::new(dialogs.clone()))
        });
        let mut window = Self { harness, dialogs };
        window.settle();
        window
    }

    fn with_config(folder: &Path) -> Self {
        Self::start(Start {
            language: Some(Language::English),
            config: Some(folder.into()),
            ..Start::default()
        })
    }

    fn english() -> Self {
        Self::start(Start {
            language: Some(Language::English),
            ..Start::default()
        })
    }

    fn app(&mut self) -> &mut App {
        self.harness.state_mut()
    }

    fn job(&self) -> &Job {
        &self.harness.state().document.job
    }

    fn wait_for(&mut self, done: impl Fn(&mut Self) -> bool) {
        for _ in 0..60_000 {
            self.harness.step();
            if done(self) {
                return self.harness.run_steps(2);
            }
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        panic!("the window never got there");
    }

    fn settle(&mut self) {
        self.harness.run_steps(3);
        self.wait_for(|window| !window.app().results.is_busy());
    }

    fn command(&mut self, command: Command) {
        self.app().carry_out(command);
        self.settle();
    }

    fn example(&mut self, name: &str) {
        self.command(Command::OpenExample(Example::named(name)));
    }

    fn click(&mut self, label: &str) {
        self.harness
            .query_all_by_label(label)
            .next_back()
            .unwrap_or_else(|| panic!("no {label}"))
            .click_accesskit();
        self.settle();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn input<'a>(&'a self, label: &'a str) -> egui_kittest::Node<'a> {
        let inputs = [Role::TextInput, Role::MultilineTextInput].into_iter();
        inputs
            .flat_map(|role| self.harness.query_all_by_role_and_label(role, label))
            .last()
            .unwrap_or_else(|| panic!("no field {label}"))
    }

    fn type_in(&mut self, label: &str, text: &str) {
        self.input(label).focus();
        self.harness.run_steps(2);
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.input(label).type_text(text);
        self.settle();
    }

    fn shows(&self, words: &str) -> bool {
        self.harness
            .query_all_by_label_contains(words)
            .next()
            .is_some()
    }

    fn will_pick(&self, path: &Path) {
        *self.dialogs.0.lock().unwrap() = Some(path.into());
    }
}
