//! Catches a point or a comma that may group thousands, as in `1,250`.

use super::columns::Column;
use super::error::TableError;

/// How a column uses the point and the comma.
#[derive(Clone, Default)]
pub(super) struct Separators {
    point: SignUse,
    comma: SignUse,
    /// A whole number of two digits or more was seen.
    whole_tens: bool,
}

#[derive(Clone, Default)]
struct SignUse {
    /// Seen where it can only be the decimal sign.
    is_decimal: bool,
    /// The first cell like `1,250`, where it could be either.
    first_doubt: Option<Doubt>,
}

#[derive(Clone)]
struct Doubt {
    row: usize,
    cell: String,
}

impl SignUse {
    fn note(&mut self, sign: char, row: usize, cell: &str) {
        let Some((whole, fraction)) = cell.split_once(sign) else {
            return;
        };
        let may_group_thousands =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if !may_group_thousands {
            self.is_decimal = true;
        } else if self.first_doubt.is_none() {
            self.first_doubt = Some(Doubt {
                row,
                cell: cell.into(),
            });
        }
    }

    fn refuse_doubt(&self, column: Column) -> Result<(), TableError> {
        match &self.first_doubt {
            Some(doubt) => Err(TableError::Ambiguous {
                row: doubt.row,
                column,
                cell: doubt.cell.clone(),
            }),
            None => Ok(()),
        }
    }
}

impl Separators {
    pub fn note(&mut self, row: usize, cell: &str) {
        if cell.len() >= 2 && cell.bytes().all(|byte| byte.is_ascii_digit()) {
            self.whole_tens = true;
        }
        if !cell.contains('e') {
            self.point.note('.', row, cell);
            self.comma.note(',', row, cell);
        }
    }
}

/// A sign is doubted if no column uses it for a fraction, and either the other sign is so used or
/// its own column holds whole numbers.
pub(super) fn refuse_ambiguous(
    columns: &[Column],
    separators: &[Separators],
) -> Result<(), TableError> {
    let decimal_points = separators.iter().any(|seen| seen.point.is_decimal);
    let decimal_commas = separators.iter().any(|seen| seen.comma.is_decimal);
    for (&column, seen) in columns.iter().zip(separators) {
        let reaches_thousands = column == Column::Z || column.is_force();
        if !reaches_thousands {
            continue;
        }
        if !decimal_points && (decimal_commas || seen.whole_tens) {
            seen.point.refuse_doubt(column)?;
        }
        if !decimal_commas && (decimal_points || seen.whole_tens) {
            seen.comma.refuse_doubt(column)?;
        }
    }
    Ok(())
}
