//! The cells of a table, a row at a time.

use std::sync::Arc;

use crate::text::numbers;

pub(crate) const LIMIT_MIB: u64 = 20;
pub(super) const MOST_ROWS: usize = 2_000_000;
pub(super) const MOST_COLUMNS: usize = 1000;
/// These stand for a workbook's cells that hold a date or an error.
pub(super) const DATE_CELL: &str = "#DATE";
pub(super) const ERROR_CELL: &str = "#ERROR";

/// A table at the limit has ten million cells, so a row keeps its own in one string, which its
/// copies share.
#[derive(Clone, Debug)]
pub(super) struct Row {
    /// As a spreadsheet or an editor counts it, from 1.
    pub number: usize,
    text: Arc<str>,
    /// Where each cell ends in the text.
    ends: Arc<[u32]>,
}

#[derive(Debug, Default)]
pub(super) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Those that are in sight and not empty. A merged cell's value is in each cell that it covers.
    pub rows: Vec<Row>,
    pub hidden_rows: Vec<usize>,
    /// Some rows or columns are hidden, and are among `rows` all the same.
    pub may_hide_rows: bool,
}

/// What a row's number is counted in.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Place {
    /// Where the file has several.
    pub sheet: Option<String>,
    /// The readings run along the rows, so a "row" is a column.
    pub is_turned: bool,
}

impl Row {
    pub fn new<'a>(number: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let mut text = String::new();
        let mut ends = Vec::new();
        for cell in cells.into_iter().take(MOST_COLUMNS) {
            text.push_str(cell.trim());
            ends.push(text.len() as u32);
        }
        Self {
            number,
            text: text.into(),
            ends: ends.into(),
        }
    }

    /// How many cells it has, with the empty ones.
    pub fn width(&self) -> usize {
        self.ends.len()
    }

    pub fn cell(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else {
            return "";
        };
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start as usize..end as usize]
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.width())
            .map(|i| (i, self.cell(i)))
            .filter(|(_, cell)| !cell.is_empty())
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// The text of a row whose filled cells all say the same, as those of a merged title do.
    pub fn only_text(&self) -> Option<&str> {
        let (_, first) = self.filled().next()?;
        self.filled()
            .all(|(_, cell)| cell == first)
            .then_some(first)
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
    text.lines()
        .enumerate()
        .map(|(index, line)| Row::new(index + 1, line.split_whitespace()))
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
            Row::new(line + blank_lines, &record)
        })
}
