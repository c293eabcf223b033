//! The editable table that measurements are typed or pasted into.

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::figures::table::{Cell, Table};
use crate::files::sheets;
use crate::mechanics::job::field::Field;
use crate::text::Text;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::worker::Latest;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{command_button, sign_button, styled};

const ROW: f32 = 21.0;

/// A table that is not filled in yet is no fault.
pub(super) fn once_filled<O>(filled: bool, latest: Latest<O>) -> Latest<O> {
    if filled {
        latest
    } else {
        Latest {
            good: None,
            error: None,
            busy: false,
        }
    }
}

/// `cells` draws one row, given its index and a cell's width. `next` makes a new row from the last.
pub(super) fn grid<T>(
    ui: &mut Ui,
    form: &mut Form,
    kind: TableKind,
    fields: &[Field],
    rows: &mut Vec<T>,
    cells: impl Fn(&mut Ui, &mut Form, usize, &mut T, f32),
    next: impl Fn(Option<&T>) -> T,
) {
    let text = form.text;
    let width = (312.0 / fields.len() as f32).floor() - 3.0;
    ui.horizontal_wrapped(|ui| {
        command_button(ui, form, Command::OpenTable(kind));
        command_button(ui, form, Command::PasteTable(kind));
        if ui.button(text.get("form-add-row")).clicked() {
            rows.push(next(rows.last()));
        }
    });
    ui.spacing_mut().item_spacing = egui::vec2(3.0, 2.0);
    ui.horizontal(|ui| headings(ui, fields, width, text));
    let mut removed = None;
    for (index, row) in rows.iter_mut().enumerate() {
        // Rows far out of sight keep only their place, so that a long table stays quick.
        let near_sight = ui.clip_rect().expand(60.0).y_range();
        if !near_sight.contains(ui.cursor().top()) {
            ui.add_space(ROW + 2.0);
            continue;
        }
        ui.horizontal(|ui| {
            ui.set_min_height(ROW);
            cells(ui, form, index, row, width);
            let meaning = text.with("form-remove-row", &[("number", &(index + 1).to_string())]);
            if sign_button(ui, "✕", &meaning) {
                removed = Some(index);
            }
        });
        form.end_row(ui);
    }
    if let Some(index) = removed {
        form.remove_row(rows, index);
    }
}

fn headings(ui: &mut Ui, fields: &[Field], width: f32, text: Text) {
    for field in fields {
        let words = format!("{}\n{}", field.symbol, text.unit(field.unit));
        let label = egui::Label::new(styled(ui, &words, SMALL, false, Role::Faint)).extend();
        ui.add_sized([width, 26.0], label)
            .on_hover_text(text.label(field));
    }
}

/// Copies a typed table, to be filled in or kept in a spreadsheet.
pub(super) fn copy_button(
    ui: &mut Ui,
    text: Text,
    fields: &[Field],
    rows: impl Iterator<Item = Vec<Option<f64>>>,
) {
    if !ui.button(text.get("table-inputs-copy")).clicked() {
        return;
    }
    let headers = fields
        .iter()
        .map(|field| Text::new(text.language).heading(field.symbol, field.unit))
        .collect();
    let rows = rows.map(|row| {
        row.into_iter()
            .map(|value| value.map_or(Cell::EMPTY, Cell::Number))
            .collect()
    });
    let table = Table::new(String::new(), headers, rows.collect());
    ui.ctx().copy_text(sheets::delimited(&table, b'\t', text));
}
