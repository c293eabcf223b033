//! Refuses a table whose columns, with the meanings that they have, are too few or contradict each
//! other.

use super::blocks::Heading;
use super::columns::{Column, Kind};
use super::error::TableError;
use super::settle::has_inches;
use super::survey::{Group, Layout};

pub(super) fn check_meanings(
    kind: Kind,
    layout: &Layout,
    table: &[Heading],
    group: &Group,
) -> Result<(), TableError> {
    let row = layout.header_row.unwrap_or(1);
    let meaning = |column: Column| {
        table
            .iter()
            .filter(move |heading| heading.meaning.column == Some(column))
    };
    let is_given = |column: &Column| {
        let is_stated = |heading: &Heading| {
            heading
                .meaning
                .settings
                .or(group.settings)
                .get(*column)
                .is_some()
        };
        let mut measured = table
            .iter()
            .filter(|heading| heading.meaning.column.is_some_and(Column::is_measured))
            .peekable();
        meaning(*column).next().is_some() || (measured.peek().is_some() && measured.all(is_stated))
    };
    let missing: Vec<&[Column]> = kind
        .needs()
        .iter()
        .copied()
        .filter(|any| !any.iter().any(is_given))
        .collect();
    if let Some(heading) = table.iter().find(|heading| heading.meaning.lacks_an_end)
        && !missing.is_empty()
    {
        return Err(TableError::WhichEnd {
            row,
            column: heading.letter_and_name(),
        });
    }
    let lacks_a_unit = group.settings.lacks_a_unit
        || table
            .iter()
            .any(|heading| heading.meaning.settings.lacks_a_unit);
    if lacks_a_unit && has_inches(table) {
        return Err(TableError::StatedWithNoUnit);
    }
    if !missing.is_empty() {
        return Err(TableError::Missing(missing));
    }
    if let Some(heading) = table
        .iter()
        .find(|heading| heading.meaning.column.is_some() && heading.meaning.measure().is_none())
    {
        return Err(TableError::UnknownUnit {
            row,
            header: heading.name(),
        });
    }
    for &column in kind.columns() {
        let is_rival = |heading: &&Heading| match heading.meaning.column {
            Some(other) if other == column => !column.is_measured(),
            Some(Column::ZFromEnd) => column == Column::Z,
            Some(Column::Rpm) => column == Column::Speed,
            _ => false,
        };
        let columns: Vec<String> = table
            .iter()
            .filter(is_rival)
            .map(Heading::letter_and_name)
            .collect();
        if columns.len() > 1 {
            return Err(TableError::Twice {
                row,
                column,
                columns,
            });
        }
    }
    Ok(())
}
