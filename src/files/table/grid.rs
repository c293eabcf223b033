//! The cells of a text table or a workbook, a row at a time.

use super::TableError;
use crate::files::error::FileError;
use calamine::{DataRef, Reader, Xlsx};
use std::io::{Cursor, Read};

/// An xlsx file is a zip; unpacked it may not be larger than this.
const UNPACKED_MIB: u64 = 200;
const MOST_COLUMNS: usize = 1000;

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
        (0..self.cells.len()).map(|i| (i, self.cell(i))).filter(|(_, cell)| !cell.is_empty())
    }
}

/// The rows that are not empty. A space as the delimiter stands for any run of blanks.
pub(super) fn text_rows(text: &str, delimiter: u8) -> Box<dyn Iterator<Item = Row> + '_> {
    let rows: Box<dyn Iterator<Item = Row>> = if delimiter == b' ' {
        Box::new(text.lines().zip(1..).map(|(line, number)| Row {
            number,
            cells: line.split_whitespace().take(MOST_COLUMNS).map(String::from).collect(),
        }))
    } else {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        Box::new(reader.into_records().map_while(Result::ok).map(|record| {
            // The position is that of the blank lines before the record, if there are any.
            let (line, byte) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
            let blank = text.as_bytes()[byte..].iter().take_while(|byte| **byte == b'\n').count();
            Row { number: line + blank, cells: record.iter().take(MOST_COLUMNS).map(String::from).collect() }
        }))
    };
    Box::new(rows.filter(|row| row.filled().next().is_some()))
}

/// The rows of each sheet.
pub(super) fn workbook(bytes: &[u8]) -> Result<Vec<Vec<Row>>, FileError> {
    fn damaged<E>(_: E) -> FileError {
        TableError::NotATable.into()
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = UNPACKED_MIB << 20;
    for index in 0..archive.len() {
        // The sizes that a zip states may be false, so they are measured.
        let size = std::io::copy(&mut archive.by_index(index).map_err(damaged)?.take(room + 1), &mut std::io::sink())
            .map_err(damaged)?;
        room = room.checked_sub(size).ok_or(FileError::TooLarge { mebibytes: UNPACKED_MIB })?;
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut held) = (Vec::new(), 0);
    for name in book.sheet_names() {
        // A sheet that holds a chart has no cells to read.
        let Ok(mut cells) = book.worksheet_cells_reader(&name) else { continue };
        let mut rows: Vec<Row> = Vec::new();
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (number, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let value = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Int(value) => value.to_string(),
                // In this form no number can be mistaken for one with a thousands separator.
                DataRef::Float(value) => format!("{value:e}"),
                DataRef::String(text) => text.clone(),
                DataRef::SharedString(text) => (*text).into(),
                // Excel turns 1.5 into the 1st of May in some locales; the date's serial number must not pass for a value.
                DataRef::DateTime(_) | DataRef::DateTimeIso(_) => "#DATE".into(),
                _ => "#ERROR".into(),
            };
            if rows.last().is_none_or(|row| row.number != number) {
                rows.push(Row { number, cells: Vec::new() });
            }
            if let Some(row) = rows.last_mut().filter(|_| column < MOST_COLUMNS) {
                held += value.len() + size_of::<String>() * (column + 1).saturating_sub(row.cells.len());
                if held as u64 > UNPACKED_MIB << 20 {
                    return Err(FileError::TooLarge { mebibytes: UNPACKED_MIB });
                }
                row.cells.resize(row.cells.len().max(column + 1), String::new());
                row.cells[column] = value;
            }
        }
        rows.retain(|row| row.filled().next().is_some());
        sheets.push(rows);
    }
    Ok(sheets)
}
