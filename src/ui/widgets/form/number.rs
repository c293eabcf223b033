//! Number fields: cells of a table, and rows with a name and a unit.

use eframe::egui::Ui;

use super::entry::{Entry, VALUE_WIDTH};
use super::fallback::Fallback;
use super::state::Form;
use crate::figures::palette::Role;
use crate::mechanics::job::field::{COEFFICIENTS, Field};
use crate::mechanics::numeric::round_significant;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::studies::roughness::bar::PAPER_LAW;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::widgets::controls::sign_button;
use crate::ui::widgets::labels::paragraph;

/// Of each of the two boxes of a range.
const BOUND_WIDTH: f32 = 50.0;

impl Form<'_> {
    /// True if the value was changed.
    fn number_box(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        may_be_empty: bool,
        usual: Option<Fallback>,
        width: f32,
    ) -> bool {
        let before = *value;
        let text = self.text;
        let shown = value.map_or_else(String::new, |value| text.typed(value, field.unit));
        let entry = Entry {
            field,
            shown,
            usual,
            width,
            multiline: false,
            out_of_range: value.is_some_and(|value| !field.allows(value)),
        };
        let mut edited = None;
        self.entry(ui, entry, |typed| {
            edited = Some(typed.to_owned());
            (typed.is_empty() && may_be_empty) || text.read(typed, field.unit).is_some()
        });
        match edited.as_deref() {
            Some("") if may_be_empty => *value = None,
            Some(typed) => *value = text.read(typed, field.unit).or(*value),
            None => {}
        }
        *value != before
    }

    /// A table's cell that must be filled.
    pub fn cell(&mut self, ui: &mut Ui, field: Field, value: &mut f64, width: f32) {
        let mut edited = Some(*value);
        self.number_box(ui, field, &mut edited, false, None, width);
        *value = edited.unwrap_or(*value);
    }

    /// A table's cell that may be empty. True if it was changed.
    pub fn optional_cell(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        usual: Option<Fallback>,
        width: f32,
    ) -> bool {
        self.number_box(ui, field, value, true, usual, width)
    }

    pub fn number(&mut self, ui: &mut Ui, field: Field, value: &mut f64) {
        ui.horizontal(|ui| {
            if let Some(dragged) = self.label(ui, &field, Some(*value)) {
                *value = dragged;
            }
            self.cell(ui, field, value, VALUE_WIDTH);
            self.unit(ui, &field);
        });
        self.end_row(ui);
    }

    /// A value that may be left empty, and then shows the `usual` one faintly. True if changed.
    pub fn optional(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        usual: Option<Fallback>,
    ) -> bool {
        self.optional_row(ui, field, value, usual, true)
    }

    /// One of two ways to say a thing, such as V and n: typing one empties the other.
    pub fn either(
        &mut self,
        ui: &mut Ui,
        (field, value, usual): (Field, &mut Option<f64>, Option<Fallback>),
        other: &mut Option<f64>,
    ) {
        if self.optional_row(ui, field, value, usual, false) && value.is_some() {
            *other = None;
        }
    }

    fn optional_row(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        usual: Option<Fallback>,
        resettable: bool,
    ) -> bool {
        let before = *value;
        ui.horizontal(|ui| {
            let in_use = value.or(usual.map(|usual| usual.value));
            if let Some(dragged) = self.label(ui, &field, in_use) {
                *value = Some(dragged);
            }
            self.optional_cell(ui, field, value, usual, VALUE_WIDTH);
            self.unit(ui, &field);
            if resettable && value.is_some() && self.reset_button(ui, &field) {
                *value = None;
                self.forget_drafts();
            }
        });
        self.end_row(ui);
        *value != before
    }

    fn reset_button(&self, ui: &mut Ui, field: &Field) -> bool {
        let name = self.accessible_name(field);
        sign_button(ui, "↺", &self.text.with("form-reset", &[("name", &name)]))
    }

    /// The least and the greatest of one quantity.
    pub fn range(&mut self, ui: &mut Ui, field: Field, min: &mut f64, max: &mut f64) {
        ui.horizontal(|ui| {
            // Dragging moves both, keeping their ratio.
            if let Some(moved) = self.label(ui, &field, Some(*max).filter(|max| *max > 0.0)) {
                *min = round_significant(*min * moved / *max, 4);
                *max = moved;
            }
            self.cell(ui, field.named("min"), min, BOUND_WIDTH);
            self.cell(ui, field.named("max"), max, BOUND_WIDTH);
            self.unit(ui, &field);
        });
        self.end_row(ui);
    }

    /// Numbers with spaces or semicolons between them.
    pub fn list(&mut self, ui: &mut Ui, field: Field, values: &mut Vec<f64>) {
        let text = self.text;
        let name = format!("{} {}", text.label(&field), field.symbol);
        paragraph(ui, &text.heading(name.trim_end(), field.unit), Role::Ink);
        let shown = values
            .iter()
            .map(|value| text.typed(*value, field.unit))
            .collect::<Vec<_>>()
            .join("; ");
        let out_of_range = values.iter().any(|value| !field.allows(*value));
        let entry = Entry {
            field,
            shown,
            usual: None,
            width: ui.available_width() - 8.0,
            multiline: true,
            out_of_range,
        };
        self.entry(ui, entry, |typed| {
            let Some(read) = parse_list(typed, values, field.unit, text) else {
                return false;
            };
            *values = read;
            true
        });
        self.end_row(ui);
    }

    /// A tick for a force law of the user's own, and its C and exponents.
    pub fn own_law(
        &mut self,
        ui: &mut Ui,
        key: &str,
        part: &'static str,
        law: &mut Option<Coefficients>,
    ) {
        if let Some(law) = self.switch(ui, key, law, || PAPER_LAW) {
            let values = [&mut law.c, &mut law.x, &mut law.y, &mut law.n];
            for (field, value) in COEFFICIENTS.into_iter().zip(values) {
                self.number(ui, field.under(part), value);
            }
        }
    }
}

/// `None` if any word is not a number. A comma that ends a word only parts it from the next.
/// Inches are shown rounded, so a word that is just how a value of `before` is shown keeps that
/// value.
fn parse_list(typed: &str, before: &[f64], unit: Unit, text: Text) -> Option<Vec<f64>> {
    let mut values = Vec::new();
    for word in typed.split(|c: char| c == ';' || c.is_whitespace()) {
        let word = word.trim_end_matches(',');
        if !word.is_empty() {
            let same = before
                .iter()
                .copied()
                .find(|value| text.inches && text.typed(*value, unit) == word);
            values.push(same.or_else(|| text.read(word, unit))?);
        }
    }
    Some(values)
}
