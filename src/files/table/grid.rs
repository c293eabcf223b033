//! The cells of a text table or a workbook, a row at a time.

use super::TableError;
use crate::files::error::FileError;
use crate::text::numbers;
use calamine::{DataRef, Reader, Xlsx};
use std::io::{Cursor, Read};

/// An xlsx file is a zip; unpacked it may not be larger than this.
const UNPACKED_MIB: u64 = 200;
pub(super) const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const MOST_COLUMNS: usize = 1000;
const DATE_CELL: &str = "#DATE";
const ERROR_CELL: &str = "#ERROR";

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// As a spreadsheet or an editor counts it, from 1.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell.trim())
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.cells.len())
            .map(|i| (i, self.cell(i)))
            .filter(|(_, cell)| !cell.is_empty())
    }

    fn is_blank(&self) -> bool {
        self.filled().next().is_none()
    }

    pub fn is_all_numbers(&self) -> bool {
        self.filled()
            .all(|(_, cell)| numbers::parse(cell).is_some())
    }

    /// A lone cell that starts with `#`, unless it stands for a workbook's date or error.
    pub fn is_comment(&self) -> bool {
        let Some((_, first)) = self.filled().next() else {
            return false;
        };
        let is_stand_in = first.starts_with(DATE_CELL) || first.starts_with(ERROR_CELL);
        first.starts_with('#') && !is_stand_in && self.filled().count() == 1
    }
}

/// The rows that are not empty. A space as the delimiter stands for any run of blanks.
pub(super) fn text_rows(text: &str, delimiter: u8) -> Box<dyn Iterator<Item = Row> + '_> {
    if delimiter == b' ' {
        Box::new(rows_split_by_blanks(text).filter(|row| !row.is_blank()))
    } else {
        Box::new(delimited_rows(text, delimiter).filter(|row| !row.is_blank()))
    }
}

fn rows_split_by_blanks(text: &str) -> impl Iterator<Item = Row> {
    text.lines().enumerate().map(|(index, line)| {
        let cells = line
            .split_whitespace()
            .take(MOST_COLUMNS)
            .map(String::from)
            .collect();
        Row {
            number: index + 1,
            cells,
        }
    })
}

fn delimited_rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    reader
        .into_records()
        .map_while(Result::ok)
        .map(move |record| {
            // The position is that of the blank lines before the record, if there are any.
            let line = record.position().map_or(0, |at| at.line() as usize);
            let start = record.position().map_or(0, |at| at.byte() as usize);
            let blank_lines = text.as_bytes()[start..]
                .iter()
                .take_while(|byte| **byte == b'\n')
                .count();
            let cells = record.iter().take(MOST_COLUMNS).map(String::from).collect();
            Row {
                number: line + blank_lines,
                cells,
            }
        })
}

/// The rows of each sheet.
pub(super) fn workbook(bytes: &[u8]) -> Result<Vec<Vec<Row>>, FileError> {
    check_unpacked_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    let mut bytes_held: usize = 0;
    for name in book.sheet_names() {
        // A sheet that holds a chart has no cells to read.
        let Ok(mut cells) = book.worksheet_cells_reader(&name) else {
            continue;
        };
        let mut rows: Vec<Row> = Vec::new();
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let Some(value) = cell_text(cell.get_value()) else {
                continue;
            };
            let (row_index, column) = cell.get_position();
            let number = row_index as usize + 1;
            let column = column as usize;
            if rows.last().is_none_or(|row| row.number != number) {
                rows.push(Row {
                    number,
                    cells: Vec::new(),
                });
            }
            if column < MOST_COLUMNS
                && let Some(row) = rows.last_mut()
            {
                let new_cells = (column + 1).saturating_sub(row.cells.len());
                bytes_held += value.len() + size_of::<String>() * new_cells;
                if bytes_held as u64 > UNPACKED_MIB << 20 {
                    return Err(FileError::TooLarge {
                        mebibytes: UNPACKED_MIB,
                    });
                }
                row.cells.resize(row.cells.len() + new_cells, String::new());
                row.cells[column] = value;
            }
        }
        rows.retain(|row| !row.is_blank());
        sheets.push(rows);
    }
    Ok(sheets)
}

fn damaged<E>(_: E) -> FileError {
    TableError::NotATable.into()
}

/// The sizes that a zip states may be false, so they are measured.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), FileError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = UNPACKED_MIB << 20;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size =
            std::io::copy(&mut entry.take(room + 1), &mut std::io::sink()).map_err(damaged)?;
        if size > room {
            return Err(FileError::TooLarge {
                mebibytes: UNPACKED_MIB,
            });
        }
        room -= size;
    }
    Ok(())
}

fn cell_text(value: &DataRef<'_>) -> Option<String> {
    match value {
        DataRef::Empty => None,
        DataRef::Int(value) => Some(value.to_string()),
        // In this form no number can be mistaken for one with a thousands separator.
        DataRef::Float(value) => Some(format!("{value:e}")),
        DataRef::String(text) => Some(text.clone()),
        DataRef::SharedString(text) => Some((*text).into()),
        // Excel turns 1.5 into the 1st of May in some locales; the date's serial number must not
        // pass for a value.
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) => Some(DATE_CELL.into()),
        _ => Some(ERROR_CELL.into()),
    }
}
