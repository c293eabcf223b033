//! Questions and messages that hold the window until they are answered.

use super::app::App;
use super::command::{Command, TableKind};
use super::document::{Autosave, Document};
use super::library_editor::{Choice, Editor};
use super::transfer::Errand;
use super::widgets::name;
use crate::files::library::Library;
use crate::files::recovery::Slot;
use crate::mechanics::job::Job;
use crate::text::{Text, brief};
use eframe::egui::{self, Id, Key, Modal, Ui};

pub(super) enum Prompt {
    Message(String),
    Unsaved(Command),
    Recover(Slot, Box<Job>),
    Path(Errand, String),
    Paste(TableKind, String),
    Library(Box<Editor>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reply {
    Yes,
    No,
    Cancel,
}

/// A row of buttons; the first takes the focus if nothing has it, so that Enter answers.
fn buttons(ui: &mut Ui, text: Text, keys: &[(&str, Reply)]) -> Option<Reply> {
    ui.add_space(8.0);
    let row = ui.horizontal(|ui| {
        let responses: Vec<_> = keys.iter().map(|(key, reply)| (ui.button(text.get(key)), *reply)).collect();
        take_idle_focus(&responses[0].0);
        responses.into_iter().find(|(response, _)| response.clicked()).map(|(_, reply)| reply)
    });
    row.inner
}

fn take_idle_focus(response: &egui::Response) {
    if response.ctx.memory(|memory| memory.focused().is_none()) {
        response.request_focus();
    }
}

impl Prompt {
    fn show(&mut self, ui: &mut Ui, text: Text, library: &Library) -> Option<Reply> {
        let cancel = ("button-cancel", Reply::Cancel);
        match self {
            Self::Message(message) => {
                ui.label(&*message);
                buttons(ui, text, &[("button-ok", Reply::Cancel)])
            }
            Self::Unsaved(_) => {
                ui.label(text.get("prompt-unsaved"));
                buttons(ui, text, &[("button-save", Reply::Yes), ("button-discard", Reply::No), cancel])
            }
            Self::Recover(_, job) => {
                ui.label(text.with("prompt-recover", &[("title", &brief(&job.title))]));
                buttons(
                    ui,
                    text,
                    &[
                        ("button-recover", Reply::Yes),
                        ("button-discard-work", Reply::No),
                        ("button-later", Reply::Cancel),
                    ],
                )
            }
            Self::Path(errand, typed) => {
                ui.label(text.get("prompt-path"));
                let edit = ui.add(egui::TextEdit::singleline(typed).desired_width(f32::INFINITY));
                name(&edit, &text.get("prompt-path-name"));
                let replaces = errand.is_saving() && errand.complete(typed_path(typed)).exists();
                let entered = edit.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) && !replaces;
                take_idle_focus(&edit);
                let key = match (replaces, errand.is_saving()) {
                    (true, _) => "button-replace",
                    (false, true) => "button-save",
                    (false, false) => "button-open",
                };
                let reply = buttons(ui, text, &[(key, Reply::Yes), cancel]).or(entered.then_some(Reply::Yes));
                reply.filter(|reply| *reply != Reply::Yes || !typed.trim().is_empty())
            }
            Self::Paste(kind, cells) => {
                ui.label(text.variant("paste", *kind));
                let edit = |ui: &mut Ui| {
                    ui.add(egui::TextEdit::multiline(cells).desired_rows(10).desired_width(f32::INFINITY))
                };
                let edit = egui::ScrollArea::vertical().max_height(260.0).show(ui, edit).inner;
                name(&edit, &text.get("help-table-word"));
                take_idle_focus(&edit);
                buttons(ui, text, &[("button-read", Reply::Yes), cancel])
            }
            Self::Library(editor) => editor.show(ui, text, library).map(|choice| match choice {
                Choice::Save => Reply::Yes,
                Choice::Delete => Reply::No,
                Choice::Cancel => Reply::Cancel,
            }),
        }
    }
}

/// Explorer's "Copy as path" adds quotes.
fn typed_path(typed: &str) -> std::path::PathBuf {
    typed.trim().trim_matches('"').into()
}

impl App {
    pub(super) fn show_prompt(&mut self) {
        let (text, depth) = (self.text, self.prompts.len());
        if self.transfers.asking {
            Modal::new(Id::unique("dialog")).show(&self.context, |ui| ui.label(text.get("prompt-dialog")));
            return;
        }
        let Some(mut prompt) = self.prompts.pop() else { return };
        let id = Id::unique(("prompt", depth, std::mem::discriminant(&prompt)));
        let shown = Modal::new(id).show(&self.context, |ui| {
            ui.set_width(480.0);
            prompt.show(ui, text, &self.library.value)
        });
        let escaped = !shown.any_popup_open && self.context.input(|input| input.key_pressed(Key::Escape));
        let Some(reply) = shown.inner.or(escaped.then_some(Reply::Cancel)) else { return self.prompts.push(prompt) };
        self.context.request_repaint();
        match (prompt, reply) {
            (_, Reply::Cancel) | (Prompt::Message(_), _) => {}
            (Prompt::Unsaved(command), Reply::Yes) => self.save(Some(command)),
            (Prompt::Unsaved(command), Reply::No) => self.carry_out(command),
            (Prompt::Recover(slot, job), Reply::Yes) => {
                self.autosave = Autosave::resume(slot, (*job).clone());
                self.load(Document::recovered(*job));
            }
            (Prompt::Recover(slot, _), Reply::No) => slot.clear(),
            (Prompt::Path(errand, typed), _) => {
                let path = errand.complete(typed_path(&typed));
                self.run_errand(errand, path);
            }
            (Prompt::Paste(kind, cells), _) => {
                // The refused text comes back under the message, to be put right.
                if !self.import(kind, Ok(cells.clone().into_bytes())) {
                    self.prompts.insert(depth - 1, Prompt::Paste(kind, cells));
                }
            }
            (Prompt::Library(editor), reply) => {
                let outcome =
                    self.library.change(Library::load, |library| editor.item.store(library, reply == Reply::Yes));
                self.report(outcome);
                if reply == Reply::Yes {
                    editor.item.apply(&mut self.document.job);
                }
            }
        }
    }
}
