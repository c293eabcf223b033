//! Tables as xlsx, CSV and clipboard text.

use super::error::FileError;
use crate::figures::table::{Cell, Table};
use crate::text::Text;
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

const MOST_DECIMALS: usize = 7;
/// Excel allows no longer name for a sheet.
const LONGEST_SHEET_NAME: usize = 31;
/// A column is made as wide as its cells in this many rows.
const MEASURED_ROWS: usize = 50;

/// One sheet for each table: its headers in the first row, then real numbers. The last sheet holds
/// the words.
pub(super) fn xlsx(tables: &[&Table], words: &[&str], text: Text) -> Result<Vec<u8>, FileError> {
    workbook(tables, words, text).map_err(FileError::render)
}

fn workbook(tables: &[&Table], words: &[&str], text: Text) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    for (index, table) in tables.iter().enumerate() {
        let sheet = book.add_worksheet();
        sheet.set_name(sheet_name(index + 1, &table.title))?;
        sheet.set_freeze_panes(1, 0)?;
        write_headers(sheet, table, text)?;
        write_rows(sheet, table)?;
    }
    let notes = book.add_worksheet();
    notes.set_name(text.get("sheet-notes"))?;
    notes.set_column_width(0, 140)?;
    for (line, row) in words.iter().zip(0u32..) {
        let line: String = line.chars().take(30_000).collect();
        notes.write_string(row, 0, line)?;
    }
    book.save_to_buffer()
}

fn sheet_name(number: usize, title: &str) -> String {
    let name = format!("{number} {title}");
    let allowed = name.chars().filter(|c| !"[]:*?/\\'".contains(*c));
    allowed.take(LONGEST_SHEET_NAME).collect()
}

fn write_headers(sheet: &mut Worksheet, table: &Table, text: Text) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold().set_text_wrap();
    let measured: Vec<Vec<Cell>> = table.all_rows().take(MEASURED_ROWS).collect();
    for (header, column) in table.headers.iter().zip(0u16..) {
        let lengths = measured
            .iter()
            .map(|row| row[usize::from(column)].shown(text).chars().count());
        let longest = lengths.max().unwrap_or(0);
        sheet.write_string_with_format(0, column, header, &bold)?;
        sheet.set_column_width(column, longest.clamp(12, 60) as f64 + 2.0)?;
    }
    Ok(())
}

fn write_rows(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let formats: Vec<Format> = (0..=MOST_DECIMALS).map(number_format).collect();
    for (cells, row) in table.all_rows().zip(1u32..) {
        for (cell, column) in cells.into_iter().zip(0u16..) {
            match cell {
                Cell::Text(words) => sheet.write_string(row, column, words)?,
                Cell::Fixed(value, decimals) => {
                    let format = &formats[decimals.min(MOST_DECIMALS)];
                    sheet.write_number_with_format(row, column, value, format)?
                }
                Cell::Number(value) => sheet.write_number(row, column, value)?,
            };
        }
    }
    Ok(())
}

fn number_format(decimals: usize) -> Format {
    let pattern = if decimals == 0 {
        "0".to_owned()
    } else {
        format!("0.{}", "0".repeat(decimals))
    };
    Format::new().set_num_format(pattern)
}

/// Numbers in full with the language's decimal sign. Text that a spreadsheet would run as a formula
/// gets an apostrophe.
pub(crate) fn delimited(table: &Table, delimiter: u8, text: Text) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::new());
    let header = table.headers.iter().map(|header| defused(header));
    writer
        .write_record(header)
        .expect("a row can be written to memory");
    for row in table.all_rows() {
        let cells = row.iter().map(|cell| delimited_cell(cell, text));
        writer
            .write_record(cells)
            .expect("rows of one length can be written to memory");
    }
    let bytes = writer.into_inner().unwrap_or_default();
    String::from_utf8_lossy(&bytes).into_owned()
}

fn delimited_cell(cell: &Cell, text: Text) -> String {
    match cell.number() {
        Some(value) => text.significant(value, 10),
        None => defused(&cell.shown(text)),
    }
}

fn defused(words: &str) -> String {
    let looks_like_formula = words.trim_start().starts_with(['=', '+', '-', '@']);
    if looks_like_formula {
        format!("'{words}")
    } else {
        words.into()
    }
}

/// With a byte order mark, which Excel needs to see UTF-8, and with semicolons where the decimal
/// sign is a comma.
pub(super) fn csv(table: &Table, text: Text) -> Vec<u8> {
    let delimiter = if text.decimal_comma() { b';' } else { b',' };
    format!("\u{feff}{}", delimited(table, delimiter, text)).into_bytes()
}
