//! Tables as xlsx, CSV and clipboard text.

use super::error::FileError;
use crate::figures::table::{Cell, Table};
use crate::text::Text;
use rust_xlsxwriter::{Format, Workbook, XlsxError};

/// One sheet for each table: its headers in the first row, then real numbers. The last sheet holds the words.
pub(super) fn xlsx(tables: &[&Table], words: &[&str], text: Text) -> Result<Vec<u8>, FileError> {
    let build = || -> Result<Vec<u8>, XlsxError> {
        let mut book = Workbook::new();
        let bold = Format::new().set_bold().set_text_wrap();
        let formats: Vec<Format> = (0..8)
            .map(|d| Format::new().set_num_format(if d == 0 { "0".into() } else { format!("0.{}", "0".repeat(d)) }))
            .collect();
        for (table, number) in tables.iter().zip(1..) {
            let name: String =
                format!("{number} {}", table.title).chars().filter(|c| !"[]:*?/\\'".contains(*c)).take(31).collect();
            let sheet = book.add_worksheet().set_name(name)?.set_freeze_panes(1, 0)?;
            let first = table.all_rows().take(50).collect::<Vec<_>>();
            for (header, column) in table.headers.iter().zip(0u16..) {
                let longest =
                    first.iter().map(|row| row[usize::from(column)].shown(text).chars().count()).max().unwrap_or(0);
                sheet
                    .write_string_with_format(0, column, header, &bold)?
                    .set_column_width(column, longest.clamp(12, 60) as f64 + 2.0)?;
            }
            for (cells, row) in table.all_rows().zip(1..) {
                for (cell, column) in cells.into_iter().zip(0..) {
                    match cell {
                        Cell::Text(words) => sheet.write_string(row, column, words)?,
                        Cell::Fixed(value, decimals) => {
                            sheet.write_number_with_format(row, column, value, &formats[decimals.min(7)])?
                        }
                        Cell::Number(value) => sheet.write_number(row, column, value)?,
                    };
                }
            }
        }
        let sheet = book.add_worksheet().set_name(text.get("sheet-notes"))?.set_column_width(0, 140)?;
        for (line, row) in words.iter().zip(0..) {
            sheet.write_string(row, 0, line.chars().take(30_000).collect::<String>())?;
        }
        book.save_to_buffer()
    };
    build().map_err(FileError::render)
}

/// Numbers in full with the language's decimal sign. Text that a spreadsheet would run as a formula gets an apostrophe.
pub(crate) fn delimited(table: &Table, delimiter: u8, text: Text) -> String {
    let words = |words: &str| {
        if words.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{words}") } else { words.into() }
    };
    let cell =
        |cell: &Cell| cell.number().map_or_else(|| words(&cell.shown(text)), |value| text.significant(value, 10));
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    let header = table.headers.iter().map(|header| words(header)).collect::<Vec<_>>();
    for row in std::iter::once(header).chain(table.all_rows().map(|row| row.iter().map(cell).collect())) {
        writer.write_record(row).expect("rows of one length can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// With a byte order mark, which Excel needs to see UTF-8, and with semicolons where the decimal sign is a comma.
pub(super) fn csv(table: &Table, text: Text) -> Vec<u8> {
    format!("\u{feff}{}", delimited(table, if text.decimal_comma() { b';' } else { b',' }, text)).into_bytes()
}
