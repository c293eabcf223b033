//! Shows the topmost question, and acts on its answer.

use super::prompts::{Prompt, Reply, typed_path};
use super::state::App;
use crate::files::library::Library;
use crate::ui::state::document::{Autosave, Document};
use eframe::egui::{Id, Key, Modal};

impl App {
    pub(in crate::ui) fn show_prompt(&mut self) {
        let (text, depth) = (self.text, self.prompts.len());
        if self.mailbox.asking {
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
            (Prompt::Path(purpose, typed), _) => {
                let path = purpose.complete(typed_path(&typed));
                self.use_path(purpose, path);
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
