//! Names for the columns and rows of a table, in the user's language and units.

use crate::figures::table::Table;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Headers from each column's symbol and unit.
pub(super) fn symbol_headers(text: Text, columns: &[(&str, Unit)]) -> Vec<String> {
    columns
        .iter()
        .map(|(symbol, unit)| text.heading(symbol, *unit))
        .collect()
}

/// Headers from each column's message key and unit.
pub(super) fn worded_headers(text: Text, columns: &[(&str, Unit)]) -> Vec<String> {
    columns
        .iter()
        .map(|(key, unit)| text.heading(&text.get(key), *unit))
        .collect()
}

/// A table with a row for each message key, value and unit.
pub(super) fn worded_figures(title: &str, rows: &[(&str, f64, Unit)], text: Text) -> Table {
    let figures = rows
        .iter()
        .map(|&(key, value, unit)| (text.get(key), value, unit));
    Table::of_figures(title, figures, text)
}

pub(super) fn units_of(columns: &[(&str, Unit)]) -> Vec<Unit> {
    columns.iter().map(|(_, unit)| *unit).collect()
}
