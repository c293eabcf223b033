//! Finds the tables in a sheet: each header with its titles and the rows of numbers under it.

use super::cell;
use super::columns::{Column, Kind};
use super::grid::Row;
use super::heading::Meaning;
use super::stated::Settings;

const MOST_HEADER_ROWS: usize = 4;
/// A table has at most this many columns. A number further to the right is refused.
const WIDEST: usize = 100;
/// The search stops at one block more than this, so that the caller can refuse the sheet.
pub(super) const MOST_BLOCKS: usize = 300;
/// A column counts towards a score if it has a number in this many rows.
const ROWS_SCORED: usize = 50;
/// Each depth of a header is tried on this many rows.
const ROWS_TRIED: usize = 5;
/// In a sheet that runs along its rows, a row with fewer cells is a title.
const SHORTEST_TURNED: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    /// The column's place in the sheet, from 0.
    pub index: usize,
    /// As written.
    pub words: String,
    pub meaning: Meaning,
}

impl Heading {
    /// As a spreadsheet has it.
    pub fn letter(&self) -> String {
        rust_xlsxwriter::utility::column_number_to_name(self.index as u16)
    }

    pub(super) fn name(&self) -> String {
        if self.words.is_empty() {
            self.letter()
        } else {
            crate::text::brief(&self.words)
        }
    }

    pub(super) fn letter_and_name(&self) -> String {
        if self.words.is_empty() {
            self.letter()
        } else {
            format!("{} ({})", self.letter(), self.name())
        }
    }
}

/// Rows of numbers with no words between them.
#[derive(Clone, Debug, Default)]
pub(super) struct Block {
    /// Empty for bare numbers.
    pub headings: Vec<Heading>,
    /// The numbers of the header's rows.
    pub header: Vec<usize>,
    /// What stands above the header, back to the last block.
    pub titles: Vec<Row>,
    pub rows: Vec<Row>,
}

impl Block {
    /// How many columns of this kind of table its header names, with numbers under them. It is 0 if
    /// too few of the columns that the kind needs are among them.
    pub fn score(&self, kind: Kind) -> usize {
        let has_numbers = |heading: &&Heading| {
            self.rows
                .iter()
                .take(ROWS_SCORED)
                .any(|row| cell::was_meant_as_number(row.cell(heading.index)))
        };
        let named: Vec<Column> = self
            .headings
            .iter()
            .filter(has_numbers)
            .filter_map(|heading| heading.meaning.column)
            .collect();
        let needs_met = kind
            .needs()
            .iter()
            .filter(|any| any.iter().any(|column| named.contains(column)))
            .count();
        if needs_met >= kind.needs().len().min(2) {
            named.len()
        } else {
            0
        }
    }

    pub fn row_numbers(&self) -> impl Iterator<Item = usize> {
        self.header
            .iter()
            .copied()
            .chain(self.rows.iter().map(|row| row.number))
    }
}

/// The blocks of a sheet, and the rows that are in none: comments, rows that number the columns,
/// and what follows the last numbers.
pub(super) fn find(rows: &[Row], kind: Kind) -> (Vec<Block>, Vec<usize>) {
    let mut blocks: Vec<Block> = Vec::new();
    let mut passed_over = Vec::new();
    let mut words: Vec<Row> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        if blocks.len() > MOST_BLOCKS {
            break;
        }
        let starts_a_block = !words.is_empty() || blocks.is_empty();
        if row.is_comment() || (!words.is_empty() && numbers_the_columns(row, rows.get(index + 1)))
        {
            passed_over.push(row.number);
        } else if !has_numbers(row) {
            words.push(row.clone());
        } else {
            if starts_a_block {
                blocks.push(block_under(
                    std::mem::take(&mut words),
                    &rows[index..],
                    kind,
                ));
            }
            if let Some(block) = blocks.last_mut() {
                block.rows.push(row.clone());
            }
        }
    }
    passed_over.extend(words.iter().map(|row| row.number));
    (blocks, passed_over)
}

pub(super) fn best_score(blocks: &[Block], kind: Kind) -> usize {
    blocks
        .iter()
        .map(|block| block.score(kind))
        .max()
        .unwrap_or(0)
}

pub(super) fn has_numbers(row: &Row) -> bool {
    row.filled()
        .any(|(_, cell)| cell::was_meant_as_number(cell))
        && Settings::as_name_and_value(row).is_none()
}

/// "1 2 3 4" under a header, or "1 2 1 2" under two merged cells.
fn numbers_the_columns(row: &Row, next: Option<&Row>) -> bool {
    let numbers_in = |row: &Row| -> Vec<f64> {
        row.filled()
            .filter_map(|(_, cell)| cell::number(cell))
            .collect()
    };
    let numbers = numbers_in(row);
    // Row 1 may well hold a 2, if row 2 follows it.
    let is_first_of_many =
        numbers.len() == 2 && next.is_none_or(|next| numbers_in(next).first() == Some(&2.0));
    counts_from_one(&numbers) && !is_first_of_many
}

/// 1, 2, 3 and so on, perhaps starting again.
pub(super) fn counts_from_one(numbers: &[f64]) -> bool {
    numbers.starts_with(&[1.0, 2.0])
        && numbers
            .windows(2)
            .all(|pair| pair[1] == pair[0] + 1.0 || pair[1] == 1.0)
}

/// An empty block under these rows of words. `below` are the rows that it will get, and more.
fn block_under(mut words: Vec<Row>, below: &[Row], kind: Kind) -> Block {
    let deepest = words.len().min(MOST_HEADER_ROWS);
    let last = |depth: usize| &words[words.len() - depth..];
    let usual = (1..=deepest)
        .take_while(|&depth| depth == 1 || is_part_of_header(last(depth)))
        .last()
        .unwrap_or(0);
    let is_recognised = |depth: &usize| {
        let rows = below.iter().take(ROWS_TRIED).cloned().collect();
        Block {
            headings: headings(last(*depth), kind),
            rows,
            ..Block::default()
        }
        .score(kind)
            > 0
    };
    // Over a single column, a heading looks like a title.
    let depth = (usual..=deepest).find(is_recognised).unwrap_or(usual);
    let header = words.split_off(words.len() - depth);
    Block {
        headings: headings(&header, kind),
        header: header.iter().map(|row| row.number).collect(),
        titles: words,
        rows: Vec::new(),
    }
}

/// Whether the first of these rows belongs to the header that the others are.
fn is_part_of_header(rows: &[Row]) -> bool {
    let [upper, lower, ..] = rows else {
        return false;
    };
    let Some((start, _)) = upper.filled().next() else {
        return false;
    };
    let says_one_thing = upper.only_text().is_some();
    let is_title = says_one_thing && lower.filled().all(|(index, _)| start <= index);
    lower.number - upper.number == 1 && !is_title && Settings::as_name_and_value(upper).is_none()
}

/// How many columns a table of these rows has.
pub(super) fn width(rows: &[Row]) -> usize {
    let widest = rows.iter().map(Row::width).max();
    widest.unwrap_or(0).min(WIDEST)
}

fn headings(header: &[Row], kind: Kind) -> Vec<Heading> {
    let mut to_the_left: Vec<&str> = vec![""; header.len()];
    let mut headings = Vec::new();
    for index in 0..width(header) {
        let mut cells: Vec<&str> = header.iter().map(|row| row.cell(index)).collect();
        // Merged cells come out of a text file as a word and blanks.
        for level in 0..cells.len() {
            let has_own_below = cells[level + 1..].iter().any(|cell| !cell.is_empty());
            let spans = to_the_left[level + 1..].iter().any(|cell| !cell.is_empty());
            if cells[level].is_empty()
                && has_own_below
                && spans
                && cells[..level] == to_the_left[..level]
            {
                cells[level] = to_the_left[level];
            }
        }
        let meaning = Meaning::of_heading(&cells, kind);
        to_the_left.clone_from(&cells);
        cells.retain(|cell| !cell.is_empty());
        cells.dedup();
        headings.push(Heading {
            index,
            words: cells.join(" "),
            meaning,
        });
    }
    headings
}

/// A sheet whose readings run along its rows, turned so that they run down; and its titles.
pub(super) fn turned(rows: &[Row]) -> (Vec<Row>, Vec<Row>) {
    let (long, titles): (Vec<&Row>, Vec<&Row>) = rows
        .iter()
        .partition(|row| row.filled().count() >= SHORTEST_TURNED);
    let width = long.iter().map(|row| row.width()).max().unwrap_or(0);
    let column = |index: usize| Row::new(index + 1, long.iter().map(|row| row.cell(index)));
    (
        (0..width)
            .map(column)
            .filter(|row| !row.is_blank())
            .collect(),
        titles.into_iter().cloned().collect(),
    )
}
