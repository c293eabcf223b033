//! Blocks as plain text.

use crate::figures::report::Block;
use crate::figures::table::Table;
use crate::text::Text;
use std::io::{Result, Write};

fn table(out: &mut impl Write, table: &Table, text: Text) -> Result<()> {
    let mut widths: Vec<usize> = table
        .headers
        .iter()
        .map(|header| header.chars().count())
        .collect();
    let mut numeric = vec![false; widths.len()];
    for row in table.all_rows() {
        for ((cell, width), numeric) in row.iter().zip(&mut widths).zip(&mut numeric) {
            *width = (*width).max(cell.shown(text).chars().count());
            *numeric |= cell.number().is_some();
        }
    }
    writeln!(out, "\n{}", table.title)?;
    let rows = table
        .all_rows()
        .map(|row| row.iter().map(|cell| cell.shown(text)).collect());
    for row in std::iter::once(table.headers.clone()).chain(rows) {
        let padded = |(i, cell): (usize, &String)| {
            if numeric[i] {
                format!("{cell:>0$}", widths[i])
            } else {
                format!("{cell:0$}", widths[i])
            }
        };
        writeln!(
            out,
            "{}",
            row.iter()
                .enumerate()
                .map(padded)
                .collect::<Vec<_>>()
                .join("  ")
                .trim_end()
        )?;
    }
    writeln!(out)
}

pub(super) fn print(out: &mut impl Write, blocks: &[Block], text: Text) -> Result<()> {
    blocks.iter().try_for_each(|block| match block {
        Block::Title(words) | Block::Heading(words) | Block::Paragraph(words) => {
            writeln!(out, "{}", words.replace('\u{a0}', " "))
        }
        Block::Table(rows) => table(out, rows, text),
        Block::Chart(_) | Block::Drawing(_) => Ok(()),
    })
}
