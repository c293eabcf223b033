//! The text box that every field is typed in, and how it shows a fault.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{self, Response, TextEdit, Ui};

use super::fallback::Fallback;
use super::state::{Draft, Form, id_of};
use crate::figures::palette::Role;
use crate::mechanics::job::field::Field;
use crate::mechanics::job::input_error::Problem;
use crate::text::Text;
use crate::ui::theme;
use crate::ui::widgets::controls::name;

pub(super) const VALUE_WIDTH: f32 = 74.0;
/// The most characters that a box of one line takes.
const LONGEST_VALUE: usize = 40;
/// The same for a box of several lines.
const LONGEST_LIST: usize = 100_000;

/// How one text box looks.
pub(super) struct Entry {
    pub field: Field,
    pub shown: String,
    pub usual: Option<Fallback>,
    pub width: f32,
    pub multiline: bool,
    pub out_of_range: bool,
}

impl Entry {
    /// A box of one line, with no fallback and no range to keep to.
    pub fn line(field: Field, shown: String, width: f32) -> Self {
        Self {
            field,
            shown,
            usual: None,
            width,
            multiline: false,
            out_of_range: false,
        }
    }
}

impl Form<'_> {
    /// A text box whose every edit is offered to `accept`, which says whether it could be read.
    pub(super) fn entry(
        &mut self,
        ui: &mut Ui,
        entry: Entry,
        accept: impl FnOnce(&str) -> bool,
    ) -> Response {
        let Entry { field, usual, .. } = entry;
        let id = id_of(ui, &field);
        let mut draft = self.drafts.by_field.remove(&id).unwrap_or_else(|| Draft {
            typed: entry.shown.clone(),
            readable: true,
            name: String::new(),
            path: String::new(),
        });
        let fault = self.fault_at(&field);
        let bad = !draft.readable || entry.out_of_range || fault.is_some();

        let response = self.text_box(ui, &entry, &mut draft.typed);
        if response.changed() {
            draft.readable = accept(draft.typed.trim());
        }
        let readable = draft.readable;
        let given_up =
            response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Escape));
        let being_typed = response.changed() || (response.has_focus() && !response.gained_focus());
        // What was read on the way, such as the 4 of "4OO", is not what the user meant.
        if given_up || (response.changed() && !readable) {
            self.drafts.taken_back = Some(id);
        }
        if !given_up && (being_typed || !readable) {
            let (name, path) = (self.accessible_name(&field), field.path());
            self.drafts.by_field.insert(
                id,
                Draft {
                    name,
                    path,
                    ..draft
                },
            );
        }
        if readable {
            self.go_down_on_enter(ui, &field, &response);
        }
        if bad {
            outline_as_bad(ui, &response);
            self.complain(&field, readable, fault);
        }
        response.on_hover_ui(|ui| self.tooltip(ui, &field, usual))
    }

    /// In a table, Enter goes to the same column of the next row.
    fn go_down_on_enter(&mut self, ui: &Ui, field: &Field, response: &Response) {
        if let Some(row) = field.index.filter(|_| field.line.is_none())
            && response.lost_focus()
            && ui.input(|input| input.key_pressed(egui::Key::Enter))
        {
            self.wanted = Some(field.at(row + 1).path());
        }
    }

    /// Draws the box, and gives it the focus if it was asked for.
    fn text_box(&self, ui: &mut Ui, entry: &Entry, typed: &mut String) -> Response {
        let field = &entry.field;
        let id = id_of(ui, field);
        // Inches take more digits, so their font is smaller.
        let size = if self.text.inches {
            theme::SMALL
        } else {
            theme::BODY
        };
        let font = theme::font(size, false);
        let hint = egui::RichText::new(hint_words(field, entry.usual, self.text))
            .font(font.clone())
            .italics()
            .color(theme::colour(ui, Role::Faint));
        let edit = if entry.multiline {
            TextEdit::multiline(&mut *typed)
                .desired_rows(1)
                .char_limit(LONGEST_LIST)
        } else {
            TextEdit::singleline(&mut *typed).char_limit(LONGEST_VALUE)
        };
        let mut output = edit
            .id(id)
            .font(font)
            .hint_text(hint)
            .desired_width(entry.width)
            .show(ui);
        let response = (*output.response).clone();
        name(&response, &self.accessible_name(field));
        if self
            .wanted
            .as_ref()
            .is_some_and(|wanted| *wanted == field.path())
        {
            response.request_focus();
        }
        if response.gained_focus() {
            response.scroll_to_me(None);
            if !entry.multiline {
                // Selected, so that typing replaces the old value.
                let all = CCursorRange::two(CCursor::new(0), CCursor::new(typed.chars().count()));
                output.state.cursor.set_char_range(Some(all));
                output.state.store(ui.ctx(), id);
            }
        }
        response
    }

    /// The job's fault in words, if it lies at this field.
    fn fault_at(&self, field: &Field) -> Option<String> {
        let error = self.error.as_ref()?;
        if error.path != field.path() {
            return None;
        }
        let problem = match &error.problem {
            Problem::InRoute { problem, .. } => problem,
            other => other,
        };
        Some(match problem {
            Problem::OutOfRange { field, .. } => self.text.allowed(field),
            other => self.text.problem_on_screen(other),
        })
    }

    /// Keeps a line for `end_row` to print.
    fn complain(&mut self, field: &Field, readable: bool, fault: Option<String>) {
        let text = self.text;
        let reason = if readable {
            fault.unwrap_or_else(|| text.allowed(field))
        } else {
            format!("{} {}", text.get("form-unreadable"), text.allowed(field))
        };
        let words = format!("{}: {reason}", self.accessible_name(field));
        self.complaints.push(words);
    }
}

/// The value that an empty box stands for, with the mark of its origin.
fn hint_words(field: &Field, usual: Option<Fallback>, text: Text) -> String {
    let Some(usual) = usual else {
        return String::new();
    };
    let value = text.converted(usual.value, field.unit);
    match usual.origin {
        Some(origin) => text.significant(value, 4) + origin.mark(),
        None => text.significant(value, if text.inches && value < 1.0 { 4 } else { 5 }),
    }
}

fn outline_as_bad(ui: &Ui, response: &Response) {
    ui.painter().rect_stroke(
        response.rect,
        2.0,
        (2.0, theme::colour(ui, Role::Bad)),
        egui::StrokeKind::Outside,
    );
}
