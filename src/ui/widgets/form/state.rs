//! What a form keeps during a frame, and from one frame to the next.

use crate::mechanics::job::field::Field;
use crate::mechanics::job::input_error::InputError;
use crate::text::Text;
use crate::ui::state::command::Command;
use crate::ui::widgets::labels::complaint;
use eframe::egui::{Id, Ui};
use std::collections::HashMap;

/// The text of one field, as the user left it.
pub(super) struct Draft {
    pub typed: String,
    pub readable: bool,
}

/// What stands in fields that are being typed in, or that cannot be read.
#[derive(Default)]
pub(in crate::ui) struct Drafts {
    pub(super) by_field: HashMap<Id, Draft>,
    /// The path of the field to open up and focus in the next frame.
    pub(super) wanted: Option<String>,
}

pub(in crate::ui) struct Form<'a> {
    pub text: Text,
    pub commands: &'a mut Vec<Command>,
    /// The job's fault, to be marked at its field.
    pub error: Option<InputError>,
    /// Some field on screen holds text that is not a value.
    pub unreadable: bool,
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
            unreadable: false,
            complaints: Vec::new(),
        }
    }

    pub fn reveal(&mut self, path: &str) {
        self.drafts.wanted = Some(path.to_owned()).filter(|path| !path.is_empty());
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
