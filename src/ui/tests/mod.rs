//! The window, driven by its labels as a user would drive it.

mod classroom;
mod coefficients;
mod files;
mod first_screen;
mod frames;
mod look;
mod lost_work;
mod misleading;
mod names;
mod part;
mod shop;
mod views;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use eframe::egui::accesskit::Role;
use eframe::egui::{Event, Key, Modifiers, Rect, Shape};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::files::examples::Example;
use crate::mechanics::job::typed::Job;
use crate::text::Language;
use crate::ui::app::state::{App, Start};
use crate::ui::state::command::Command;
use crate::ui::state::dialogs::{Answer, Dialogs, Request};
use crate::ui::state::document::Document;
use crate::ui::state::results::PassResult;

/// The right edge of the inputs, which no field may pass.
const INPUTS_EDGE: f32 = 376.0;

/// Answers the next dialog with the path that it was given. With none, it answers as a system that
/// has no dialogs.
#[derive(Clone, Default)]
struct Scripted {
    pick: Arc<Mutex<Option<PathBuf>>>,
    /// The path that the last dialog was to offer.
    suggested: Arc<Mutex<PathBuf>>,
    /// The files that were opened in the system's viewer.
    shown: Arc<Mutex<Vec<PathBuf>>>,
}

impl Dialogs for Scripted {
    fn ask(&self, request: Request, reply: Box<dyn FnOnce(Answer) + Send>) {
        *self.suggested.lock().unwrap() = request.suggestion;
        let pick = self.pick.lock().unwrap().take();
        reply(pick.map_or(Answer::Unavailable, Answer::Picked));
    }

    fn show_file(&self, path: &Path) -> std::io::Result<()> {
        self.shown.lock().unwrap().push(path.into());
        Ok(())
    }
}

struct Painted {
    words: String,
    rect: Rect,
    clip: Rect,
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

    fn first_screen(language: Language) -> Self {
        Self::start(Start {
            language: Some(language),
            ..Start::default()
        })
    }

    /// As `english`, but with its settings, library and recovered work in this folder.
    fn with_config(folder: &Path) -> Self {
        let mut window = Self::launched_with(folder);
        window.example("shaft");
        window
    }

    /// In English, on the example of the slender shaft.
    fn english() -> Self {
        let mut window = Self::first_screen(Language::English);
        window.example("shaft");
        window
    }

    /// As the program starts, in English, with its settings in this folder.
    fn launched_with(folder: &Path) -> Self {
        Self::start(Start {
            language: Some(Language::English),
            config: Some(folder.into()),
            ..Start::default()
        })
    }

    fn on_file(path: &Path) -> Self {
        Self::start(Start {
            job: Some(path.into()),
            language: Some(Language::English),
            ..Start::default()
        })
    }

    fn load(&mut self, job: Job) {
        self.app().load(Document::new(job));
        self.settle();
    }

    fn resize(&mut self, size: [f32; 2]) {
        self.harness.set_size(size.into());
        self.settle();
    }

    /// What the Pass view draws.
    fn pass(&mut self) -> Arc<PassResult> {
        let app = self.app();
        app.results
            .pass(&app.context, &app.document.job, app.text)
            .good
            .unwrap()
    }

    /// Every shape of the last frame, with the rectangle that clips it.
    fn shapes(&self) -> Vec<(Shape, Rect)> {
        let mut nested: Vec<(Shape, Rect)> = self
            .harness
            .output()
            .shapes
            .iter()
            .map(|one| (one.shape.clone(), one.clip_rect))
            .collect();
        let mut flat = Vec::new();
        while let Some((shape, clip)) = nested.pop() {
            match shape {
                Shape::Vec(inner) => nested.extend(inner.into_iter().map(|shape| (shape, clip))),
                other => flat.push((other, clip)),
            }
        }
        flat
    }

    /// All the text of the last frame, in drawings and plots too.
    fn painted(&self) -> Vec<Painted> {
        let texts = self
            .shapes()
            .into_iter()
            .filter_map(|(shape, clip)| match shape {
                Shape::Text(text) => Some(Painted {
                    words: text.galley.text().into(),
                    rect: text.visual_bounding_rect(),
                    clip,
                }),
                _ => None,
            });
        texts.collect()
    }

    /// Whether these words are on screen, and not cut off.
    fn has_in_sight(&self, words: &str) -> bool {
        self.painted().iter().any(|text| {
            text.words.contains(words) && text.clip.expand(1.0).contains_rect(text.rect)
        })
    }

    /// One key at a time, as a person types.
    fn type_slowly(&mut self, label: &str, text: &str) {
        let (first, rest) = text.split_at(1);
        self.type_in(label, first);
        for letter in rest.chars() {
            self.harness.event(Event::Text(letter.into()));
            self.settle();
        }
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

    /// One result may be asked for only once another is drawn, so the last frames must start nothing.
    fn settle(&mut self) {
        self.harness.run_steps(3);
        for _ in 0..10 {
            self.wait_for(|window| !window.app().results.is_busy());
            if !self.app().results.is_busy() {
                return;
            }
        }
        panic!("the window keeps starting work");
    }

    fn command(&mut self, command: Command) {
        self.app().carry_out(command);
        self.settle();
    }

    fn example(&mut self, name: &str) {
        self.command(Command::OpenExample(Example::named(name)));
    }

    /// Clicks the last widget with this label, so that a prompt or an open list comes before the
    /// view under it.
    fn click(&mut self, label: &str) {
        self.harness
            .query_all_by_label(label)
            .next_back()
            .unwrap_or_else(|| panic!("no {label}"))
            .click_accesskit();
        self.settle();
    }

    fn click_first(&mut self, label: &str) {
        self.harness
            .query_all_by_label(label)
            .next()
            .unwrap_or_else(|| panic!("no {label}"))
            .click_accesskit();
        self.settle();
    }

    fn pick(&mut self, list: &str, option: &str) {
        self.click(list);
        self.click(option);
    }

    fn paste(&mut self, cells: &str) {
        self.harness.event(Event::Paste(cells.into()));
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

    /// Whether some widget has these words, in sight or not.
    fn shows(&self, words: &str) -> bool {
        self.harness
            .query_all_by_label_contains(words)
            .next()
            .is_some()
    }

    fn will_pick(&self, path: &Path) {
        *self.dialogs.pick.lock().unwrap() = Some(path.into());
    }
}
