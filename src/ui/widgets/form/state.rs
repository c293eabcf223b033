//! What a form keeps during a frame, and from one frame to the next.

use std::collections::HashMap;

use eframe::egui::{Id, Ui};

use crate::mechanics::job::field::Field;
use crate::mechanics::job::input_error::InputError;
use crate::text::{Text, brief};
use crate::ui::state::command::Command;
use crate::ui::widgets::labels::complaint;

/// The text of one field, as the user left it.
pub(super) struct Draft {
    pub typed: String,
    pub readable: bool,
    /// The field's name on screen, and its place in the job.
    pub name: String,
    pub path: String,
}

/// What stands in fields that are being typed in, or that cannot be read.
#[derive(Default)]
pub(in crate::ui) struct Drafts {
    pub(super) by_field: HashMap<Id, Draft>,
    /// The path of the field to open up and focus in the next frame.
    pub(super) wanted: Option<String>,
    /// The field whose typing is to be taken back: it was given up, or can no longer be read.
    pub taken_back: Option<Id>,
}

impl Drafts {
    /// Names a field, on screen or not, whose text is not a value.
    pub fn complaint(&self, text: Text) -> Option<String> {
        let draft = self.unreadable()?;
        Some(text.with(
            "form-not-read",
            &[("name", &draft.name), ("typed", &brief(&draft.typed))],
        ))
    }

    fn unreadable(&self) -> Option<&Draft> {
        self.by_field
            .values()
            .filter(|draft| !draft.readable)
            .min_by_key(|draft| &draft.path)
    }
}

/// Draws the fields of one frame, and collects the commands that they ask for.
pub(in crate::ui) struct Form<'a> {
    pub text: Text,
    pub commands: &'a mut Vec<Command>,
    /// The job's fault, to be marked at its field.
    pub error: Option<InputError>,

    pub(super) drafts: &'a mut Drafts,
    /// The path of the field to open up and focus in this frame.
    pub(super) wanted: Option<String>,
    /// What is wrong in the row being drawn.
    pub(super) complaints: Vec<String>,
}

pub(super) fn id_of(ui: &Ui, field: &Field) -> Id {
    ui.layer_id().id.with((field.key, field.path()))
}

impl<'a> Form<'a> {
    pub fn new(text: Text, drafts: &'a mut Drafts, commands: &'a mut Vec<Command>) -> Self {
        Self {
            text,
            wanted: drafts.wanted.take(),
            drafts,
            commands,
            error: None,
            complaints: Vec::new(),
        }
    }

    /// Whether some field holds text that is not a value.
    pub fn is_unreadable(&self) -> bool {
        self.drafts.unreadable().is_some()
    }

    pub fn unread_text(&self) -> Option<String> {
        self.drafts.complaint(self.text)
    }

    pub fn reveal_unread_text(&mut self) {
        self.drafts.wanted = self.drafts.unreadable().map(|draft| draft.path.clone());
    }

    /// Unfolds and focuses the field at this path in the next frame. An empty path names no field.
    pub fn reveal(&mut self, path: &str) {
        self.drafts.wanted = Some(path.to_owned()).filter(|path| !path.is_empty());
    }

    /// The path of the field that is to be focused in this frame, for a view that must first draw it.
    pub fn wanted_path(&self) -> Option<&str> {
        self.wanted.as_deref()
    }

    /// Takes a row out of a table, unless that would lose unread text in another.
    pub fn remove_row<T>(&mut self, rows: &mut Vec<T>, index: usize) {
        let own_row = format!("[{index}]");
        if self.may_move_rows_losing(|draft| draft.path.contains(&own_row)) {
            rows.remove(index);
            self.forget_drafts();
        }
    }

    /// Puts a row into a table, unless that would lose unread text. True if it did.
    pub fn insert_row<T>(&mut self, rows: &mut Vec<T>, index: usize, row: T) -> bool {
        let moves_others = index < rows.len();
        if moves_others {
            if !self.may_move_rows() {
                return false;
            }
            self.forget_drafts();
        }
        rows.insert(index, row);
        true
    }

    /// Whether rows may move without losing unread text. If not, that text's field is shown.
    pub fn may_move_rows(&mut self) -> bool {
        self.may_move_rows_losing(|_| false)
    }

    fn may_move_rows_losing(&mut self, may_be_lost: impl Fn(&Draft) -> bool) -> bool {
        let mut drafts = self.drafts.by_field.values();
        let at_risk = drafts.find(|draft| !draft.readable && !may_be_lost(draft));
        let Some(path) = at_risk.map(|draft| draft.path.clone()) else {
            return true;
        };
        self.reveal(&path);
        false
    }

    /// After rows have moved, a draft would land in the wrong one.
    pub fn forget_drafts(&mut self) {
        self.drafts.by_field.clear();
    }

    /// Prints what is wrong in the row just drawn.
    pub fn end_row(&mut self, ui: &mut Ui) {
        for words in self.complaints.drain(..) {
            complaint(ui, &words);
        }
    }
}
