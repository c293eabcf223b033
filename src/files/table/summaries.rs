//! Tells the readings of a table from the means, totals and signatures among them.

use super::blocks::Heading;
use super::grid::Row;
use super::{cell, words};

/// The rows that hold readings. The numbers of the others are added to `skipped`, unless they are
/// blank in this table's columns.
pub(super) fn rows_of_readings<'a>(
    table: &[Heading],
    rows: &'a [Row],
    skipped: &mut Vec<usize>,
) -> Vec<&'a Row> {
    let is_used = |heading: &&Heading| heading.meaning.column.is_some();
    let last_counted = last_counted_row(table, rows);
    let usual_label = rows.first().and_then(label_of).map(words::words_of);
    let mut is_past_a_summary = false;
    let mut readings = Vec::new();
    for row in rows {
        let mut own = table
            .iter()
            .filter(is_used)
            .map(|heading| row.cell(heading.index))
            .filter(|cell| !cell.is_empty());
        let has_numbers = own.clone().next().is_some_and(cell::was_meant_as_number)
            || own.any(|cell| cell::number(cell).is_some());
        // Under a mean, any row with a name of its own is another such figure.
        let is_named_as_one = label_of(row).is_some_and(|label| {
            words::is_summary(label)
                || (is_past_a_summary && Some(words::words_of(label)) != usual_label)
        });
        is_past_a_summary = is_named_as_one;
        let is_summary = is_named_as_one || last_counted.is_some_and(|last| row.number > last);
        if has_numbers && !is_summary {
            readings.push(row);
        } else if table
            .iter()
            .any(|heading| !row.cell(heading.index).is_empty())
        {
            skipped.push(row.number);
        }
    }
    readings
}

/// Where an unused first column numbers most of the rows and then stops, the last that it numbers.
fn last_counted_row(table: &[Heading], rows: &[Row]) -> Option<usize> {
    let counter = table
        .first()
        .filter(|first| first.meaning.column.is_none())?;
    let is_counted = |row: &Row| cell::number(row.cell(counter.index)).is_some();
    let count = rows.iter().take_while(|row| is_counted(row)).count();
    let ends_there =
        count >= 3 && rows.len() - count <= count / 2 + 1 && !rows[count..].iter().any(is_counted);
    ends_there.then(|| rows[count - 1].number)
}

/// A row's first filled cell, unless that is a number.
fn label_of(row: &Row) -> Option<&str> {
    let (_, first) = row.filled().next()?;
    cell::number(first).is_none().then_some(first)
}
