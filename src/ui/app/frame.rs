//! One frame of the window.

use super::menu;
use super::prompts::Prompt;
use super::purpose::Purpose;
use super::state::App;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::widgets::form::Form;
use eframe::egui::{self, Context, ViewportCommand};

impl App {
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
                self.use_path(Purpose::OpenTable(kind), path)
            }
            (Some(path), _) => commands.push(Command::OpenFile(path)),
            (None, _) => {}
        }
    }

    pub(crate) fn frame(&mut self, ui: &mut egui::Ui) {
        let mut commands = Vec::new();
        self.read_mailbox();
        if self.prompts.is_empty() {
            self.take_input(&mut commands);
        }
        if !self.views.presenting {
            egui::Panel::top("menu").show(ui, |ui| menu::show(ui, self, &mut commands));
        }
        let mut editing = Editing {
            form: Form::new(self.text, &mut self.drafts, &mut commands),
            job: &mut self.document.job,
            results: &mut self.results,
            library: &self.library.value,
        };
        self.views.show(ui, &mut editing);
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
