//! Questions and messages that hold the window until they are answered.

use eframe::egui::{self, Key, Ui};

use super::purpose::Purpose;
use crate::figures::palette::Role;
use crate::files::library::Library;
use crate::files::recovery::{OwnFile, Slot};
use crate::mechanics::job::typed::Job;
use crate::text::{Text, brief};
use crate::ui::panels::library_editor::{Choice, Editor};
use crate::ui::panels::table_review::Review;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::widgets::{name, paragraph};

pub(in crate::ui) enum Prompt {
    Message(String),
    /// The command would drop a job that is not saved.
    Unsaved(Command),
    /// The key of a question, and the command that would wipe something.
    Replace(&'static str, Command),
    /// Saving would lose something that is in the file.
    Overwrite {
        question: &'static str,
        path: std::path::PathBuf,
        then: Option<Command>,
    },
    /// A job that a window left unsaved: where it is kept, the job, and the file that it belongs to.
    Recover(Slot, Box<Job>, Option<OwnFile>),
    /// A path as typed so far.
    Path(Purpose, String),
    /// A table's cells as pasted so far.
    Paste(TableKind, String),
    Review(Box<Review>),
    Library(Box<Editor>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ui) enum Reply {
    Yes,
    No,
    Cancel,
}

const CANCEL: (&str, Reply) = ("button-cancel", Reply::Cancel);

/// A row of buttons; the first takes the focus if nothing has it, so that Enter answers.
fn buttons(ui: &mut Ui, text: Text, keys: &[(&str, Reply)]) -> Option<Reply> {
    ui.add_space(8.0);
    let row = ui.horizontal(|ui| {
        let responses: Vec<egui::Response> = keys
            .iter()
            .map(|(key, _)| ui.button(text.get(key)))
            .collect();
        take_idle_focus(&responses[0]);
        let clicked = responses.iter().position(|response| response.clicked())?;
        let (_, reply) = keys[clicked];
        Some(reply)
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
        match self {
            Self::Message(message) => {
                ui.label(&*message);
                buttons(ui, text, &[("button-ok", Reply::Cancel)])
            }
            Self::Unsaved(_) => {
                ui.label(text.get("prompt-unsaved"));
                buttons(
                    ui,
                    text,
                    &[
                        ("button-save", Reply::Yes),
                        ("button-discard", Reply::No),
                        CANCEL,
                    ],
                )
            }
            // Enter takes the first button, which must lose nothing.
            Self::Replace(question, _) => {
                paragraph(ui, &text.get(question), Role::Ink);
                buttons(ui, text, &[CANCEL, ("button-replace", Reply::Yes)])
            }
            Self::Overwrite { question, path, .. } => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                ui.label(text.with(question, &[("name", &name)]));
                buttons(
                    ui,
                    text,
                    &[
                        ("command-SaveAs", Reply::No),
                        ("button-replace", Reply::Yes),
                        CANCEL,
                    ],
                )
            }
            Self::Recover(_, job, file) => {
                let mut title = brief(&text.job_name(job));
                if let Some(name) = file.as_ref().and_then(|file| file.path.file_name()) {
                    title = brief(&name.to_string_lossy());
                } else if title.is_empty() {
                    title = text.get("prompt-untitled");
                }
                ui.label(text.with("prompt-recover", &[("title", &title)]));
                let keys = [
                    ("button-recover", Reply::Yes),
                    ("button-discard-work", Reply::No),
                    ("button-later", Reply::Cancel),
                ];
                buttons(ui, text, &keys)
            }
            Self::Path(purpose, typed) => ask_path(ui, text, purpose, typed),
            Self::Paste(kind, cells) => ask_cells(ui, text, *kind, cells),
            Self::Review(review) => {
                ui.set_width((ui.ctx().content_rect().width() - 80.0).min(920.0));
                review.show(ui, text);
                let all = [("button-take", Reply::Yes), CANCEL];
                buttons(
                    ui,
                    text,
                    if review.can_be_read(text) {
                        &all
                    } else {
                        &all[1..]
                    },
                )
            }
            Self::Library(editor) => editor.show(ui, text, library).map(|choice| match choice {
                Choice::Save => Reply::Yes,
                Choice::Delete => Reply::No,
                Choice::Cancel => Reply::Cancel,
            }),
        }
    }
}

fn ask_path(ui: &mut Ui, text: Text, purpose: &Purpose, typed: &mut String) -> Option<Reply> {
    ui.label(text.get("prompt-path"));
    let edit = ui.add(egui::TextEdit::singleline(typed).desired_width(f32::INFINITY));
    name(&edit, &text.get("prompt-path-name"));
    let replaces = purpose.is_saving() && purpose.complete(typed_path(typed)).exists();
    let entered = edit.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    take_idle_focus(&edit);
    let key = if replaces {
        "button-replace"
    } else if purpose.is_saving() {
        "button-save"
    } else {
        "button-open"
    };
    let mut reply = buttons(ui, text, &[(key, Reply::Yes), CANCEL]);
    // Enter in the field never replaces a file: that takes the button.
    if reply.is_none() && entered && !replaces {
        reply = Some(Reply::Yes);
    }
    if reply == Some(Reply::Yes) && typed.trim().is_empty() {
        return None;
    }
    reply
}

fn ask_cells(ui: &mut Ui, text: Text, kind: TableKind, cells: &mut String) -> Option<Reply> {
    ui.label(text.variant("paste", kind));
    let area = egui::ScrollArea::vertical()
        .max_height(260.0)
        .show(ui, |ui| {
            let field = egui::TextEdit::multiline(cells)
                .desired_rows(10)
                .desired_width(f32::INFINITY);
            ui.add(field)
        });
    let edit = area.inner;
    name(&edit, &text.get("help-table-word"));
    take_idle_focus(&edit);
    buttons(ui, text, &[("button-read", Reply::Yes), CANCEL])
}

/// Explorer's "Copy as path" adds quotes.
pub(in crate::ui) fn typed_path(typed: &str) -> std::path::PathBuf {
    typed.trim().trim_matches('"').into()
}
