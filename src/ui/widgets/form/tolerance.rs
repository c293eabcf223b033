//! The tolerance field, which takes a width or a grade.

use eframe::egui::Ui;

use super::entry::{Entry, VALUE_WIDTH};
use super::state::Form;
use crate::mechanics::job::field::Field;

impl Form<'_> {
    /// A cell that takes a width in mm, or a grade.
    pub fn tolerance_cell(
        &mut self,
        ui: &mut Ui,
        field: Field,
        width: &mut Option<f64>,
        grade: &mut Option<String>,
    ) {
        // The grade has no box of its own to be marked at.
        if let Some(error) = &mut self.error
            && error.path == field.named("grade").path()
        {
            error.path = field.path();
        }
        let shown = grade
            .clone()
            .or(width.map(|width| self.text.length(width)))
            .unwrap_or_default();
        let entry = Entry::line(field, shown, VALUE_WIDTH);
        let text = self.text;
        self.entry(ui, entry, |typed| {
            *width = text.read(typed, field.unit);
            let is_grade = width.is_none() && !typed.is_empty();
            *grade = is_grade.then(|| typed.to_owned());
            true
        });
    }

    /// The same in a row of its own. `widths` are the least and the greatest that a typed grade
    /// comes to on the shaft; the least is shown after it.
    pub fn tolerance(
        &mut self,
        ui: &mut Ui,
        field: Field,
        width: &mut Option<f64>,
        grade: &mut Option<String>,
        widths: Option<(f64, f64)>,
    ) {
        ui.horizontal(|ui| {
            *width = self.label(ui, &field, *width).or(*width);
            self.tolerance_cell(ui, field, width, grade);
            if let Some((least, greatest)) = widths.filter(|_| grade.is_some()) {
                let from = if least < greatest { "≥ " } else { "" };
                ui.small(format!("{from}{}", self.text.mm(least)));
            } else {
                self.unit(ui, &field);
            }
        });
        self.end_row(ui);
    }
}
