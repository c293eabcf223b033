//! What the tables of sections, steps and tools have in common.

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::field::Field;
use crate::text::Text;
use crate::ui::theme::SMALL;
use crate::ui::widgets::{sign_button, styled};

/// Between the cells of a section or a step, and so between the headings over them.
pub(super) const CELL_GAP: f32 = 3.0;

/// A column's short name, with the field's whole label as its tooltip.
pub(super) fn column_heading(ui: &mut Ui, text: Text, field: Field, words: &str, size: [f32; 2]) {
    let label = egui::Label::new(styled(ui, words, SMALL - 1.0, false, Role::Faint)).extend();
    ui.add_sized(size, label).on_hover_text(text.label(&field));
}

/// The cross that ends a row. `key` is the message that says which row goes. True if clicked.
pub(super) fn remove_button(ui: &mut Ui, text: Text, key: &str, number: &str) -> bool {
    sign_button(ui, "✕", &text.with(key, &[("number", number)]))
}
