//! Fields that take words: a drawing's sizes, the codes of inserts and holders, and titles.

use eframe::egui::{self, TextEdit, Ui};

use super::entry::Entry;
use super::state::Form;
use crate::figures::palette::Role;
use crate::mechanics::job::field::Field;
use crate::mechanics::units::Length;
use crate::ui::theme;
use crate::ui::widgets::controls::name;

/// In characters.
const LONGEST_TITLE: usize = 500;

impl Form<'_> {
    /// A table's cell with a size as a drawing gives it, which the job's check reads. A job's sizes
    /// are in mm unless they say otherwise, so in inches each is shown and kept with its unit.
    pub fn size_cell(&mut self, ui: &mut Ui, field: Field, size: &mut String, width: f32) {
        let inches = self.text.inches;
        let with_unit = |size: &str, unit: &str| {
            let is_a_figure = size
                .trim_start_matches(['Ø', 'ø', '⌀'])
                .starts_with(|c: char| c.is_ascii_digit() || ".,".contains(c));
            let has_unit = Length::MARKS.iter().any(|(mark, _)| size.contains(mark));
            if inches && is_a_figure && !has_unit {
                format!("{size} {unit}")
            } else {
                size.into()
            }
        };
        let entry = Entry::line(field, with_unit(size, "mm"), width);
        self.entry(ui, entry, |typed| {
            *size = with_unit(typed, "in");
            true
        });
    }

    /// A code that may be left empty, and then shows `usual` faintly. True if it was changed.
    pub fn code_cell(
        &mut self,
        ui: &mut Ui,
        field: Field,
        code: &mut Option<String>,
        usual: Option<String>,
        width: f32,
    ) -> bool {
        let entry = Entry::line(field, code.clone().unwrap_or_default(), width);
        let response = self.entry(ui, entry, |typed| {
            *code = Some(typed.to_owned()).filter(|typed| !typed.is_empty());
            true
        });
        if let Some(usual) = usual.filter(|_| code.is_none()) {
            let at = response.rect.left_center() + egui::vec2(4.0, 0.0);
            ui.painter().text(
                at,
                egui::Align2::LEFT_CENTER,
                usual,
                theme::font(theme::BODY, false),
                theme::colour(ui, Role::Faint),
            );
        }
        response.changed()
    }

    /// A line of the user's own text. Left empty, it shows `usual` faintly, or else its label.
    pub fn words(&mut self, ui: &mut Ui, key: &str, words: &mut String, usual: &str) {
        let label = self.text.get(key);
        let edit = TextEdit::singleline(words)
            .hint_text(if usual.is_empty() { &label } else { usual })
            .char_limit(LONGEST_TITLE)
            .desired_width(f32::INFINITY);
        name(&ui.add(edit).on_hover_text(&label), &label);
    }
}
