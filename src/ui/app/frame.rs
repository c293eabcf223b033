//! One frame of the window.

use std::path::Path;

use eframe::egui::{self, Context, Key, Modifiers, ViewportCommand};

use super::menu;
use super::prompts::Prompt;
use super::purpose::Purpose;
use super::state::App;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::lesson::LessonStep;
use crate::ui::state::worker::focused_field;
use crate::ui::theme;
use crate::ui::widgets::form::Form;

impl App {
    /// Shortcuts, dropped files and pasted tables.
    fn take_input(&mut self, commands: &mut Vec<Command>) {
        let table = self.views.table_kind(&self.document.job);
        self.take_shortcuts(commands);
        commands.extend(self.lesson_asked_for().map(Command::ShowLesson));
        if let Some(kind) = table
            && let Some(cells) = self.context.input_mut(take_pasted_table)
        {
            self.import(kind, Ok(cells.into_bytes()));
        }
        self.take_dropped_file(table, commands);
    }

    fn take_shortcuts(&self, commands: &mut Vec<Command>) {
        for command in Command::with_shortcuts() {
            if let Some(keys) = command.shortcut()
                && self
                    .context
                    .input_mut(|input| input.consume_shortcut(&keys))
            {
                commands.push(command);
            }
        }
    }

    /// By the keys that a presenter's remote sends. In the presentation they also start the lessons.
    fn lesson_asked_for(&self) -> Option<LessonStep> {
        let pressed = |key| {
            self.context
                .input_mut(|input| input.consume_key(Modifiers::NONE, key))
        };
        match LessonStep::of(&self.document.job) {
            // There they would be pressed to scroll.
            _ if self.guide.is_open => None,
            Some(step) if pressed(Key::PageDown) => step.next(),
            Some(step) if pressed(Key::PageUp) => step.previous(),
            None if self.views.presenting && pressed(Key::PageDown) => Some(LessonStep::FIRST),
            _ => None,
        }
    }

    fn take_dropped_file(&mut self, table: Option<TableKind>, commands: &mut Vec<Command>) {
        let dropped = self.context.input(|input| {
            input
                .raw
                .dropped_files
                .first()
                .map(|file| file.path().to_owned())
        });
        let Some(path) = dropped else { return };
        let is_job = path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("ron"));
        match table {
            Some(kind) if !is_job => self.use_path(Purpose::OpenTable(kind), path),
            _ => commands.push(Command::OpenFile(path)),
        }
    }

    pub(crate) fn frame(&mut self, ui: &mut egui::Ui) {
        let mut commands = Vec::new();
        self.read_mailbox();
        if self.prompts.is_empty() {
            self.take_input(&mut commands);
        }
        if !self.views.presenting {
            let bar = egui::Frame::new()
                .fill(theme::fill(ui, theme::Surface::Bar))
                .inner_margin(egui::Margin {
                    left: 8,
                    right: 8,
                    top: 3,
                    bottom: 0,
                });
            egui::Panel::top("menu")
                .frame(bar)
                .show_separator_line(false)
                .show(ui, |ui| menu::show(ui, self, &mut commands));
        }
        let mut editing = Editing {
            form: Form::new(self.text, &mut self.drafts, &mut commands),
            job: &mut self.document.job,
            results: &mut self.results,
            library: &self.library.value,
            is_current: false,
        };
        self.views.show(ui, &mut editing);
        self.views.is_current = editing.is_current;
        if let Some(field) = self.drafts.taken_back.take() {
            self.document.take_back(field);
            self.context.request_repaint();
        }
        self.guide
            .show(&self.context, &mut self.results.figures, self.text);
        self.show_prompt();
        let gesture = self.context.dragged_id().or(focused_field(&self.context));
        let edited = self.document.settle(gesture);
        if edited || !commands.is_empty() {
            self.status.clear();
            self.context.request_repaint();
        }
        if let Some(line) = self.document.line_edited.take() {
            self.status = self
                .text
                .with("status-line-edited", &[("number", &line.to_string())]);
        }
        for command in commands {
            self.request(command);
        }
        let now = ui.input(|input| input.time);
        let waiting = self.autosave.keep(&self.document, now);
        if let Some(seconds) = self.report(waiting).flatten() {
            self.context.request_repaint_after_secs(seconds as f32);
        }
        self.update_title();
    }

    fn update_title(&mut self) {
        let name = match self.document.path().and_then(Path::file_name) {
            Some(name) => name.to_string_lossy().into(),
            None => self.text.job_name(&self.document.job),
        };
        let name = crate::text::brief(&name);
        let star = if self.document.is_modified() {
            "* "
        } else {
            ""
        };
        let dash = if name.is_empty() { "" } else { " — " };
        let title = format!("{star}{name}{dash}Shaftline");
        if title != self.window_title {
            self.context
                .send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

/// Takes a paste of several cells out of the input, so that no text field gets it too.
fn take_pasted_table(input: &mut egui::InputState) -> Option<String> {
    let index = input.events.iter().position(is_pasted_table)?;
    match input.events.remove(index) {
        egui::Event::Paste(cells) => Some(cells),
        _ => None,
    }
}

fn is_pasted_table(event: &egui::Event) -> bool {
    matches!(event, egui::Event::Paste(cells) if cells.trim().contains(['\n', '\t']))
}

impl eframe::App for App {
    /// Here and not in `ui`, which is skipped while the window is minimised.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        let closing = context.input(|input| input.viewport().close_requested());
        if !closing || self.quitting {
            return;
        }
        if !self.document.is_modified() {
            self.autosave.clear();
            return;
        }
        context.send_viewport_cmd(ViewportCommand::CancelClose);
        context.send_viewport_cmd(ViewportCommand::Minimized(false));
        self.prompts
            .retain(|prompt| !matches!(prompt, Prompt::Unsaved(_)));
        self.prompts.push(Prompt::Unsaved(Command::Quit));
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }
}
