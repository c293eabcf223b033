//! Which character parts the cells of a table of measurements that comes as text.

use super::columns::Kind;
use super::grid::{self, Row};
use super::{blocks, cell};

/// The delimiter is judged by this many rows.
const FIRST_ROWS: usize = 120;

/// Of delimiters that show a header equally well, the earlier wins: a comma may be a decimal one,
/// and headings have blanks. One that is absent reads each line as one cell.
pub(super) fn delimiter_of(text: &str, kind: Kind) -> u8 {
    let present: Vec<u8> = b"\t;"
        .iter()
        .copied()
        .filter(|byte| text.as_bytes().contains(byte))
        .collect();
    let mut candidates = present.clone();
    candidates.extend((!present.contains(&b'\t')).then_some(b'\t'));
    candidates.extend(b",|".iter().filter(|byte| text.as_bytes().contains(byte)));
    let scored = candidates
        .into_iter()
        .rev()
        .map(|delimiter| (delimiter, header_score(text, delimiter, kind)));
    let best = scored
        .filter(|(_, score)| *score > 0)
        .max_by_key(|(_, score)| *score)
        .map(|(delimiter, _)| delimiter);
    best.or(present.first().copied()).unwrap_or_else(|| {
        if header_score(text, b' ', kind) == 0 && has_commas_between_cells(text) {
            b','
        } else {
            b' '
        }
    })
}

/// How well a header shows when the text is parted by this delimiter, down the rows or along them.
fn header_score(text: &str, delimiter: u8, kind: Kind) -> usize {
    let score = |rows: &[Row]| {
        let (found, _) = blocks::find(rows, kind);
        blocks::best_score(&found, kind)
    };
    let rows: Vec<Row> = grid::text_rows(text, delimiter).take(FIRST_ROWS).collect();
    let down_the_rows = score(&rows);
    if down_the_rows > 0 {
        return down_the_rows;
    }
    let (turned, _) = blocks::turned(&rows);
    score(&turned)
}

/// For a table with no header that is understood, where a comma could be a decimal one.
fn has_commas_between_cells(text: &str) -> bool {
    let lines = || text.lines().take(FIRST_ROWS);
    let has_several_numbers =
        |line: &str| line.split_whitespace().filter_map(cell::number).count() > 1;
    let is_more_than_a_number =
        |line: &str| line.matches(',').count() > 1 || (line.contains(',') && line.contains('.'));
    !lines().any(has_several_numbers) && lines().any(is_more_than_a_number)
}
