//! Questions and messages that hold the window until they are answered.

use super::purpose::Purpose;
use crate::files::library::Library;
use crate::files::recovery::Slot;
use crate::mechanics::job::typed::Job;
use crate::text::{Text, brief};
use crate::ui::panels::library_editor::{Choice, Editor};
use crate::ui::state::command::{Command, TableKind};
use crate::ui::widgets::name;
use eframe::egui::{self, Key, Ui};

pub(in crate::ui) enum Prompt {
    Message(String),
    Unsaved(Command),
    Recover(Slot, Box<Job>),
    Path(Purpose, String),
    Paste(TableKind, String),
    Library(Box<Editor>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ui) enum Reply {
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
    pub fn show(&mut self, ui: &mut Ui, text: Text, library: &Library) -> Option<Reply> {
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
            Self::Path(purpose, typed) => {
                ui.label(text.get("prompt-path"));
                let edit = ui.add(egui::TextEdit::singleline(typed).desired_width(f32::INFINITY));
                name(&edit, &text.get("prompt-path-name"));
                let replaces = purpose.is_saving() && purpose.complete(typed_path(typed)).exists();
                let entered = edit.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) && !replaces;
                take_idle_focus(&edit);
                let key = match (replaces, purpose.is_saving()) {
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
pub(in crate::ui) fn typed_path(typed: &str) -> std::path::PathBuf {
    typed.trim().trim_matches('"').into()
}
