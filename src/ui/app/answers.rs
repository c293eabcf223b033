//! Shows the topmost question, and acts on its answer.

use eframe::egui::{Id, Key, Modal};

use super::prompts::{Prompt, Reply, typed_path};
use super::purpose::Purpose;
use super::state::App;
use crate::files::library::Library;
use crate::ui::state::command::Command;
use crate::ui::state::document::{Autosave, Document};
use crate::ui::state::library_item::Item;

const PROMPT_WIDTH: f32 = 480.0;

impl App {
    pub(in crate::ui) fn show_prompt(&mut self) {
        let text = self.text;
        if self.mailbox.asking {
            Modal::new(Id::unique("dialog"))
                .show(&self.context, |ui| ui.label(text.get("prompt-dialog")));
            return;
        }
        let depth = self.prompts.len();
        let Some(mut prompt) = self.prompts.pop() else {
            return;
        };
        let id = Id::unique(("prompt", depth, std::mem::discriminant(&prompt)));
        let shown = Modal::new(id).show(&self.context, |ui| {
            ui.set_width(PROMPT_WIDTH);
            prompt.show(ui, text, &self.library.value)
        });
        let escaped =
            !shown.any_popup_open && self.context.input(|input| input.key_pressed(Key::Escape));
        let reply = match shown.inner {
            Some(reply) => reply,
            None if escaped => Reply::Cancel,
            None => {
                self.prompts.push(prompt);
                return;
            }
        };
        self.context.request_repaint();
        self.act_on_reply(prompt, reply);
    }

    fn act_on_reply(&mut self, prompt: Prompt, reply: Reply) {
        match (prompt, reply) {
            (_, Reply::Cancel) | (Prompt::Message(_), _) => {}
            (Prompt::Unsaved(command), Reply::Yes) => self.save(Some(command)),
            (Prompt::Unsaved(command), Reply::No) => self.carry_out(command),
            (Prompt::Replace(_, command), _) => self.carry_out(command),
            (Prompt::Overwrite { path, then, .. }, Reply::Yes) => self.save_job_to(path, then),
            (Prompt::Overwrite { then, .. }, Reply::No) => {
                self.ask_for_path(Purpose::SaveJob(then))
            }
            (Prompt::Recover(slot, job, file), Reply::Yes) => {
                self.autosave = Autosave::resume(slot, (*job).clone());
                self.load(Document::recovered(*job, file));
            }
            (Prompt::Recover(slot, ..), Reply::No) => slot.clear(),
            (Prompt::Path(purpose, typed), _) => {
                let path = purpose.complete(typed_path(&typed));
                self.use_path(purpose, path);
            }
            (Prompt::Paste(kind, cells), _) => {
                let place = self.prompts.len();
                // The refused text comes back under the message, to be put right.
                if !self.import(kind, Ok(cells.clone().into_bytes())) {
                    self.prompts.insert(place, Prompt::Paste(kind, cells));
                }
            }
            (Prompt::Review(review), _) => {
                if let Some(change) = review.into_change() {
                    self.request(Command::Change(change));
                }
            }
            (Prompt::Library(editor), reply) => {
                // The editor's Save is Yes, and its Delete is No.
                let keep = reply == Reply::Yes;
                let outcome = self
                    .library
                    .change(Library::load, |library| editor.item.store(library, keep));
                self.report_change(outcome);
                if keep {
                    editor.item.apply(&mut self.document.job);
                    if let Item::Lathe(lathe) = &editor.item {
                        self.remember_lathe(&lathe.name);
                    }
                }
            }
        }
    }
}
