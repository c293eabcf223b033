//! What one cell holds.

use super::columns::{Column, Measure, is_a_unit};
use super::grid::{DATE_CELL, ERROR_CELL};
use super::words::words_of;
use crate::mechanics::numeric::round_significant;
use crate::text::numbers;

/// A converted or averaged value is rounded to this many digits, to drop the noise of arithmetic.
pub(super) const DIGITS_KEPT: i32 = 12;

/// A number, perhaps with a sign such as Ø before it and its unit after.
pub(super) struct Figure {
    pub value: f64,
    unit: Option<String>,
}

impl Figure {
    pub fn of(cell: &str) -> Option<Self> {
        if let Some(value) = numbers::parse(cell) {
            return Some(Self { value, unit: None });
        }
        let cell = cell
            .trim_start_matches(['Ø', 'ø', '⌀', '∅', 'Ф', 'ф'])
            .trim_start_matches("Ra ");
        let (number, rest) = cell.split_at(
            cell.find(|c: char| c.is_alphabetic() || "\"″".contains(c))
                .unwrap_or(cell.len()),
        );
        let value = numbers::parse(number)?;
        match &words_of(rest)[..] {
            [] if rest.is_empty() => Some(Self { value, unit: None }),
            [unit] if is_a_unit(unit) && !rest.contains(|c: char| c.is_ascii_digit()) => {
                Some(Self {
                    value,
                    unit: Some(unit.clone()),
                })
            }
            _ => None,
        }
    }

    /// In the program's unit. `None` if the cell's own unit is not one of this column.
    pub fn converted(&self, column: Column, of_the_column: &Measure) -> Option<f64> {
        let scale = match &self.unit {
            Some(own) => column.unit_spelt(own)?.scale,
            None => of_the_column.scale,
        };
        Some(if scale == 1.0 {
            self.value
        } else {
            round_significant(self.value * scale, DIGITS_KEPT)
        })
    }
}

pub(super) fn number(cell: &str) -> Option<f64> {
    Figure::of(cell).map(|figure| figure.value)
}

/// Says that nothing was measured.
pub(super) fn is_dash(cell: &str) -> bool {
    ["-", "–", "—", "--", "n/a", "н/д", "нет"].contains(&cell.to_lowercase().as_str())
}

/// Says "as above".
pub(super) fn is_ditto(cell: &str) -> bool {
    ["\"", "»", "-//-", "-\"-", "то же"].contains(&cell.to_lowercase().as_str())
}

/// A number, or what a slip of the hand or of the spreadsheet has made of one.
pub(super) fn was_meant_as_number(cell: &str) -> bool {
    let has_one_letter_at_most = cell.chars().filter(|c| c.is_alphabetic()).count() <= 1;
    let starts_as_one = cell.starts_with(|c: char| c.is_ascii_digit())
        && has_one_letter_at_most
        && !cell.ends_with('°');
    starts_as_one || number(cell).is_some() || [DATE_CELL, ERROR_CELL].contains(&cell)
}
