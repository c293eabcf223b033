//! Draws a table in the window. Only the rows in sight are made.

use super::controls::sign_button;
use super::labels::styled;
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::table::Table;
use crate::files::sheets;
use crate::text::Text;
use crate::ui::theme::{SMALL, colour};
use eframe::egui::{self, Align, Layout, Rect, Sense, Ui, UiBuilder, vec2};

const ROW: f32 = 17.0;
const SIZE: f32 = SMALL + 1.0;
const GAP: f32 = 12.0;

struct Column {
    width: f32,
    numeric: bool,
}

fn columns(table: &Table, room: f32, text: Text) -> Vec<Column> {
    let sampled: Vec<_> = (0..table.rows).step_by(table.rows.div_ceil(24).max(1)).map(|i| table.row(i)).collect();
    let width = |words: &str| font::width(words, SIZE.into(), false) as f32 + GAP;
    let column = |i: usize, whole_header: bool| {
        let header = &table.headers[i];
        // A header that must wrap breaks before its unit.
        let parts: Vec<&str> = if whole_header { vec![header] } else { header.split_inclusive(", ").collect() };
        let widths = sampled.iter().map(|row| width(&row[i].shown(text))).chain(parts.into_iter().map(width));
        Column { width: widths.fold(0.0, f32::max), numeric: sampled.iter().any(|row| row[i].number().is_some()) }
    };
    let all = |whole_header| (0..table.headers.len()).map(|i| column(i, whole_header)).collect::<Vec<_>>();
    Some(all(true)).filter(|all| all.iter().map(|c| c.width).sum::<f32>() <= room).unwrap_or_else(|| all(false))
}

fn cells(ui: &mut Ui, rect: Rect, columns: &[Column], cells: impl Iterator<Item = String>, role: Role) {
    let mut x = rect.left() + 4.0;
    for (words, column) in cells.zip(columns) {
        let place = Rect::from_min_size(egui::pos2(x, rect.top() + 1.0), vec2(column.width - GAP + 4.0, rect.height()));
        let layout = Layout::top_down(if column.numeric { Align::Max } else { Align::Min });
        let mut cell = ui.new_child(UiBuilder::new().max_rect(place).layout(layout));
        if !words.is_empty() {
            let label = egui::Label::new(styled(&cell, &words, SIZE, false, role));
            cell.add(if rect.height() > ROW { label.wrap() } else { label.extend() });
        }
        x += column.width;
    }
}

/// Shows at most `height` of the table. With a `marked` row, rows can be clicked, and the clicked one is returned.
pub(in crate::ui) fn table(
    ui: &mut Ui,
    table: &Table,
    text: Text,
    height: f32,
    marked: Option<usize>,
) -> Option<usize> {
    let columns = columns(table, ui.available_width() - 44.0, text);
    let width = columns.iter().map(|column| column.width).sum::<f32>() + 4.0;
    let wraps = table
        .headers
        .iter()
        .zip(&columns)
        .any(|(header, c)| font::width(header, SIZE.into(), false) as f32 + GAP > c.width + 0.5);
    let header_height = if wraps { 2.0 * ROW - 3.0 } else { ROW };
    let mut clicked = None;
    egui::ScrollArea::horizontal().id_salt(&table.title).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.horizontal_top(|ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(width, header_height), Sense::empty());
            ui.painter().hline(rect.x_range(), rect.bottom(), (1.0, colour(ui, Role::Grid)));
            cells(ui, rect, &columns, table.headers.iter().cloned(), Role::Faint);
            if sign_button(ui, "❐", &text.with("table-copy", &[("title", &table.title)])) {
                ui.ctx().copy_text(sheets::delimited(table, b'\t', text));
            }
        });
        let room = (height - header_height - 4.0).max(2.0 * ROW);
        // A new length starts a new scroll area, since the old one would spring back within its old bounds.
        let id = egui::Id::unique((&table.title, table.rows));
        let mut rows = egui::ScrollArea::vertical()
            .id_salt(id)
            .max_height(room)
            .min_scrolled_height(room.min(ROW * table.rows as f32));
        // The marked row is brought into sight when it changes, and then left to the user's own scrolling.

        let before = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<Option<usize>>(id), marked));
        if let Some(row) = marked.filter(|_| before != marked) {
            rows = rows.vertical_scroll_offset(
                (row as f32 * ROW - room / 2.0 + ROW).clamp(0.0, (table.rows as f32 * ROW - room).max(0.0)),
            );
        }
        rows.show_rows(ui, ROW, table.rows, |ui, range| {
            for index in range {
                let (rect, response) = ui.allocate_exact_size(
                    vec2(width, ROW),
                    if marked.is_some() { Sense::CLICK } else { Sense::empty() },
                );
                if marked == Some(index) {
                    ui.painter().rect_filled(rect, 2.0, colour(ui, Role::Wanted).gamma_multiply(0.2));
                } else if index % 2 == 1 {
                    ui.painter().rect_filled(rect, 0.0, colour(ui, Role::Grid).gamma_multiply(0.3));
                }
                cells(ui, rect, &columns, table.row(index).iter().map(|cell| cell.shown(text)), Role::Ink);
                clicked = clicked.or(response.clicked().then_some(index));
            }
        });
    });
    clicked
}
