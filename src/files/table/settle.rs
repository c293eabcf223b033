//! Checks what the headings say against the numbers under them, and chooses among columns that
//! name the same thing.

use super::blocks::{Heading, counts_from_one};
use super::cell;
use super::columns::{Column, Kind, Measure};
use super::grid::Row;
use super::heading::UnitOf;
use super::words::{Role, words_of};

/// The numbers are judged by this many rows.
const LOOKED_AT: usize = 500;
/// A column called "n" with a number below this is not the spindle's speed.
const SLOWEST_RPM: f64 = 10.0;

pub(super) fn settle(headings: &mut [Heading], rows: &[Row], kind: Kind) {
    let numbers = |heading: &Heading| -> Vec<f64> {
        rows.iter()
            .take(LOOKED_AT)
            .filter_map(|row| cell::number(row.cell(heading.index)))
            .collect()
    };
    for index in 0..headings.len() {
        let numbers = numbers(&headings[index]);
        if let [.., left, own] = &mut headings[..=index]
            && own.words.is_empty()
            && !numbers.is_empty()
            && left.meaning.column.is_some_and(Column::is_measured)
        {
            // The second cell of a merged heading.
            own.meaning = left.meaning;
        }
        // A profilometer's S is the spacing of the peaks, in µm.
        let is_a_spacing = kind == Kind::Roughness
            && headings[index].meaning.column == Some(Column::Feed)
            && words_of(&headings[index].words)
                .iter()
                .any(|word| Column::Ra.unit_spelt(word).is_some());
        let meaning = &mut headings[index].meaning;
        let is_doubted = meaning.is_vague || meaning.column.is_some_and(Column::is_place);
        let is_too_slow = meaning.column == Some(Column::Rpm)
            && meaning.is_vague
            && numbers.iter().any(|rpm| *rpm < SLOWEST_RPM);
        let is_extra = meaning.column == Some(Column::Rpm) || is_a_spacing;
        let is_unreadable = numbers.is_empty() || meaning.unit == UnitOf::Unknown;
        if (is_doubted && counts_the_rows(&numbers))
            || is_too_slow
            || ((meaning.is_vague || is_extra) && is_unreadable)
        {
            meaning.column = None;
        }
    }
    share_the_unit_of_force(headings);
    doubt_units_beside_inches(headings);
    for table in side_by_side(headings) {
        let table = &mut headings[table];
        let flat: Vec<bool> = table
            .iter()
            .map(|heading| is_flat(&numbers(heading)))
            .collect();
        choose_among_namesakes(table, &flat);
        choose_diameter_or_deviation(table, &flat);
    }
}

fn counts_the_rows(numbers: &[f64]) -> bool {
    numbers.len() >= 3 && counts_from_one(numbers)
}

/// Whether three in four of the numbers repeat the one above. A measured value changes from row to
/// row, and one from the drawing only once a cut.
fn is_flat(numbers: &[f64]) -> bool {
    let repeats = numbers.windows(2).filter(|pair| pair[0] == pair[1]).count();
    numbers.len() >= 3 && 4 * repeats >= 3 * (numbers.len() - 1)
}

/// A unit that only some forces name holds for all, as in "P_z, kgf; P_y; P_x".
fn share_the_unit_of_force(headings: &mut [Heading]) {
    let is_force = |heading: &Heading| heading.meaning.column.is_some_and(Column::is_force);
    let mut given: Vec<UnitOf> = headings
        .iter()
        .filter(|heading| is_force(heading))
        .map(|heading| heading.meaning.unit)
        .filter(|unit| *unit != UnitOf::NotGiven)
        .collect();
    given.dedup();
    if let [unit] = given[..] {
        for heading in headings.iter_mut().filter(|heading| is_force(heading)) {
            heading.meaning.unit = unit;
        }
    }
}

pub(super) fn has_inches(headings: &[Heading]) -> bool {
    headings
        .iter()
        .filter_map(|heading| heading.meaning.measure())
        .any(Measure::is_of_inches)
}

/// Beside a column in inches, one with no unit is not taken for metric.
fn doubt_units_beside_inches(headings: &mut [Heading]) {
    if !has_inches(headings) {
        return;
    }
    for meaning in headings.iter_mut().map(|heading| &mut heading.meaning) {
        if meaning.unit == UnitOf::NotGiven
            && meaning.column.is_some_and(|column| column != Column::Rpm)
        {
            meaning.unit = UnitOf::Unknown;
        }
    }
}

/// The columns of each table, where several stand side by side with a Z each.
pub(super) fn side_by_side(headings: &[Heading]) -> Vec<std::ops::Range<usize>> {
    let mut tables = Vec::new();
    let mut start = 0;
    for (index, heading) in headings.iter().enumerate() {
        let has = |wanted: fn(Column) -> bool| {
            headings[start..index]
                .iter()
                .any(|earlier| earlier.meaning.column.is_some_and(wanted))
        };
        let is_place =
            heading.meaning.column.is_some_and(Column::is_place) && !heading.meaning.is_vague;
        if is_place && has(Column::is_place) && has(Column::is_measured) {
            tables.push(start..index);
            start = index;
        }
    }
    tables.push(start..headings.len());
    tables
}

/// Of columns that name the same thing, passes over all but the likeliest.
fn choose_among_namesakes(table: &mut [Heading], flat: &[bool]) {
    let before: Vec<_> = table.iter().map(|heading| heading.meaning).collect();
    // Each is a mark against a column, the gravest first.
    let rank = |index: usize| {
        let meaning = &before[index];
        let is_measured = meaning.column.is_some_and(Column::is_measured);
        (
            meaning.unit == UnitOf::Unknown,
            is_measured && flat[index] && meaning.role != Role::Measured,
            meaning.role == Role::Mean,
            meaning.role != Role::Measured,
            meaning.is_vague,
        )
    };
    for (index, heading) in table.iter_mut().enumerate() {
        let own = &before[index];
        let is_better = |other: usize| {
            before[other].column == own.column
                && before[other].settings == own.settings
                && rank(other) < rank(index)
        };
        let repeats_the_speed = own.column == Some(Column::Rpm)
            && before
                .iter()
                .any(|other| other.column == Some(Column::Speed));
        if (0..before.len()).any(is_better) || repeats_the_speed {
            heading.meaning.column = None;
        }
    }
}

/// A diameter beside a deviation is the nominal one if it does not vary, and else the reading.
fn choose_diameter_or_deviation(table: &mut [Heading], flat: &[bool]) {
    let has = |table: &[Heading], column: Column| {
        table
            .iter()
            .any(|heading| heading.meaning.column == Some(column))
    };
    let has_deviation = has(table, Column::Deviation);
    for (heading, is_flat) in table.iter_mut().zip(flat) {
        let meaning = &mut heading.meaning;
        if has_deviation
            && *is_flat
            && meaning.column == Some(Column::Diameter)
            && meaning.role != Role::Measured
        {
            meaning.column = Some(Column::Nominal);
        }
    }
    if has(table, Column::Diameter) {
        for heading in table {
            heading
                .meaning
                .column
                .take_if(|column| matches!(column, Column::Nominal | Column::Deviation));
        }
    }
}
