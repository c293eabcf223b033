//! Blocks and remarks as plain text.

use crate::figures::report::Block;
use crate::figures::table::Table;
use crate::text::Text;
use std::io::{Result, Write};

/// A line on the standard error.
pub(crate) fn remark(message: &str) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(std::io::stderr(), "{}", with_plain_spaces(message));
}

pub(super) fn print(out: &mut impl Write, blocks: &[Block], text: Text) -> Result<()> {
    for block in blocks {
        match block {
            Block::Title(words) | Block::Heading(words) | Block::Paragraph(words) => {
                writeln!(out, "{}", with_plain_spaces(words))?;
            }
            Block::Table(table) => print_table(out, table, text)?,
            Block::Chart(_) | Block::Drawing(_) | Block::Sheet(_) => {}
        }
    }
    Ok(())
}

fn with_plain_spaces(words: &str) -> String {
    words.replace('\u{a0}', " ")
}

struct Column {
    /// In characters.
    width: usize,
    /// A column with any number in it is set to the right.
    has_numbers: bool,
}

fn print_table(out: &mut impl Write, table: &Table, text: Text) -> Result<()> {
    let columns = measure_columns(table, text);
    writeln!(out, "\n{}", table.title)?;
    print_row(out, &table.headers, &columns)?;
    for row in table.all_rows() {
        let cells: Vec<String> = row.iter().map(|cell| cell.shown(text)).collect();
        print_row(out, &cells, &columns)?;
    }
    writeln!(out)
}

fn measure_columns(table: &Table, text: Text) -> Vec<Column> {
    let mut columns = Vec::new();
    for header in &table.headers {
        columns.push(Column {
            width: header.chars().count(),
            has_numbers: false,
        });
    }
    for row in table.all_rows() {
        for (cell, column) in row.iter().zip(&mut columns) {
            column.width = column.width.max(cell.shown(text).chars().count());
            column.has_numbers |= cell.number().is_some();
        }
    }
    columns
}

fn print_row(out: &mut impl Write, cells: &[String], columns: &[Column]) -> Result<()> {
    let mut padded = Vec::with_capacity(cells.len());
    for (cell, column) in cells.iter().zip(columns) {
        let width = column.width;
        if column.has_numbers {
            padded.push(format!("{cell:>width$}"));
        } else {
            padded.push(format!("{cell:width$}"));
        }
    }
    writeln!(out, "{}", padded.join("  ").trim_end())
}
