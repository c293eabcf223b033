//! Draws a table in the window. Only the rows in sight are made.

use eframe::egui::{self, Align, Layout, Rect, Sense, Ui, UiBuilder, vec2};

use super::controls::word_button;
use super::labels::styled;
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::table::{Cell, Table};
use crate::files::sheets;
use crate::text::Text;
use crate::ui::theme::{SMALL, colour};

const ROW: f32 = 17.0;
const SIZE: f32 = SMALL + 1.0;
const GAP: f32 = 12.0;
/// What is kept for the button that copies the table: enough for its sign, if not for its word.
const COPY_BUTTON_WIDTH: f32 = 44.0;

struct Column {
    width: f32,
    numeric: bool,
}

/// The width of a column that just holds these words.
fn width_for(words: &str) -> f32 {
    font::width(words, SIZE.into(), false) as f32 + GAP
}

fn total_width(columns: &[Column]) -> f32 {
    columns.iter().map(|column| column.width).sum()
}

/// Headers stay on one line if the table then fits the room.
fn columns(table: &Table, room: f32, text: Text) -> Vec<Column> {
    let stride = table.rows.div_ceil(24).max(1);
    let sampled: Vec<Vec<Cell>> = (0..table.rows)
        .step_by(stride)
        .map(|i| table.row(i))
        .collect();
    let unwrapped = measure(&table.headers, &sampled, false, text);
    if total_width(&unwrapped) <= room {
        unwrapped
    } else {
        measure(&table.headers, &sampled, true, text)
    }
}

fn measure(headers: &[String], rows: &[Vec<Cell>], wrap_headers: bool, text: Text) -> Vec<Column> {
    let mut columns = Vec::new();
    for (i, header) in headers.iter().enumerate() {
        let mut width = if wrap_headers {
            // A header that must wrap breaks before its unit.
            header
                .split_inclusive(", ")
                .map(width_for)
                .fold(0.0, f32::max)
        } else {
            width_for(header)
        };
        for row in rows {
            width = f32::max(width, width_for(&row[i].shown(text)));
        }
        let numeric = rows.iter().any(|row| row[i].number().is_some());
        columns.push(Column { width, numeric });
    }
    columns
}

fn cells(
    ui: &mut Ui,
    rect: Rect,
    columns: &[Column],
    cells: impl Iterator<Item = String>,
    role: Role,
) {
    let mut x = rect.left() + 4.0;
    for (words, column) in cells.zip(columns) {
        let place = Rect::from_min_size(
            egui::pos2(x, rect.top() + 1.0),
            vec2(column.width - GAP + 4.0, rect.height()),
        );
        let layout = Layout::top_down(if column.numeric {
            Align::Max
        } else {
            Align::Min
        });
        let mut cell = ui.new_child(UiBuilder::new().max_rect(place).layout(layout));
        if !words.is_empty() {
            let label = egui::Label::new(styled(&cell, &words, SIZE, false, role));
            cell.add(if rect.height() > ROW {
                label.wrap()
            } else {
                label.extend()
            });
        }
        x += column.width;
    }
}

/// Shows at most `height` of the table. With a `marked` row, rows can be clicked, and the clicked
/// one is returned.
pub(in crate::ui) fn table(
    ui: &mut Ui,
    table: &Table,
    text: Text,
    height: f32,
    marked: Option<usize>,
) -> Option<usize> {
    let columns = columns(table, ui.available_width() - COPY_BUTTON_WIDTH, text);
    let width = total_width(&columns) + 4.0;
    let grid = Grid {
        table,
        columns,
        width,
        marked,
        text,
    };
    let header_height = grid.header_height();
    // Whole rows, so that none is cut through.
    let room = ((height - header_height - 4.0) / ROW)
        .floor()
        .clamp(2.0, 1000.0)
        * ROW;
    let shown = egui::ScrollArea::horizontal()
        .id_salt(&table.title)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.horizontal_top(|ui| grid.header(ui, header_height));
            grid.body(ui, room)
        });
    shown.inner
}

/// A table with its columns measured.
struct Grid<'a> {
    table: &'a Table,
    columns: Vec<Column>,
    width: f32,
    marked: Option<usize>,
    text: Text,
}

impl Grid<'_> {
    fn header_height(&self) -> f32 {
        let mut headers = self.table.headers.iter().zip(&self.columns);
        let wraps = headers.any(|(header, column)| width_for(header) > column.width + 0.5);
        if wraps { 2.0 * ROW - 3.0 } else { ROW }
    }

    fn header(&self, ui: &mut Ui, height: f32) {
        let (rect, _) = ui.allocate_exact_size(vec2(self.width, height), Sense::empty());
        ui.painter()
            .hline(rect.x_range(), rect.bottom(), (1.0, colour(ui, Role::Grid)));
        cells(
            ui,
            rect,
            &self.columns,
            self.table.headers.iter().cloned(),
            Role::Faint,
        );
        let meaning = self
            .text
            .with("table-copy", &[("title", &self.table.title)]);
        let word = self.text.get("table-inputs-copy");
        let has_room = rect.right() + width_for(&word) + GAP <= ui.clip_rect().right();
        if word_button(ui, if has_room { &word } else { "❐" }, &meaning) {
            ui.ctx()
                .copy_text(sheets::delimited(self.table, b'\t', self.text));
        }
    }

    /// Gives the row that was clicked.
    fn body(&self, ui: &mut Ui, room: f32) -> Option<usize> {
        let table = self.table;
        let marked = self.marked;
        let full_height = ROW * table.rows as f32;
        // A new length starts a new scroll area, since the old one would spring back within its old
        // bounds.
        let id = egui::Id::unique((&table.title, table.rows));
        let mut area = egui::ScrollArea::vertical()
            .id_salt(id)
            .max_height(room)
            .min_scrolled_height(room.min(full_height));

        // The marked row is brought into sight when it changes, and then left to the user's own
        // scrolling.
        let before = ui.data_mut(|data| {
            std::mem::replace(data.get_temp_mut_or_default::<Option<usize>>(id), marked)
        });
        if before != marked
            && let Some(row) = marked
        {
            let centred = row as f32 * ROW - room / 2.0 + ROW;
            let furthest = (full_height - room).max(0.0);
            area = area.vertical_scroll_offset(centred.clamp(0.0, furthest));
        }

        let mut clicked = None;
        area.show_rows(ui, ROW, table.rows, |ui, range| {
            for index in range {
                let response = self.row(ui, index);
                if clicked.is_none() && response.clicked() {
                    clicked = Some(index);
                }
            }
        });
        clicked
    }

    fn row(&self, ui: &mut Ui, index: usize) -> egui::Response {
        let sense = if self.marked.is_some() {
            Sense::CLICK
        } else {
            Sense::empty()
        };
        let (rect, response) = ui.allocate_exact_size(vec2(self.width, ROW), sense);
        if self.marked == Some(index) {
            ui.painter()
                .rect_filled(rect, 2.0, colour(ui, Role::Wanted).gamma_multiply(0.2));
        } else if index % 2 == 1 {
            ui.painter()
                .rect_filled(rect, 0.0, colour(ui, Role::Grid).gamma_multiply(0.3));
        }
        let row = self.table.row(index);
        cells(
            ui,
            rect,
            &self.columns,
            row.iter().map(|cell| cell.shown(self.text)),
            Role::Ink,
        );
        response
    }
}
