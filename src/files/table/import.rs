//! What was read from a table, and what was passed over.

use super::note::{Note, listed};
use crate::text::Text;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Import<T> {
    pub rows: Vec<T>,
    /// The number in the file of each row.
    pub numbers: Vec<usize>,
    pub skipped_rows: Vec<usize>,
    pub skipped_columns: Vec<String>,
    pub notes: Vec<Note>,
}

impl<T> Import<T> {
    pub(super) fn empty() -> Self {
        Self {
            rows: Vec::new(),
            numbers: Vec::new(),
            skipped_rows: Vec::new(),
            skipped_columns: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The same account, with other rows.
    pub(super) fn with_rows<U>(self, rows: Vec<U>) -> Import<U> {
        let Self {
            numbers,
            skipped_rows,
            skipped_columns,
            notes,
            ..
        } = self;
        Import {
            rows,
            numbers,
            skipped_rows,
            skipped_columns,
            notes,
        }
    }

    pub fn remarks(&self, text: Text) -> Vec<String> {
        let mut remarks: Vec<String> = self
            .notes
            .iter()
            .filter(|note| text.inches || **note != Note::NoUnit)
            .map(|note| note.describe(text))
            .collect();
        if !self.skipped_rows.is_empty() {
            remarks.push(text.with(
                "import-skipped-rows",
                &[("list", &listed(&self.skipped_rows))],
            ));
        }
        if !self.skipped_columns.is_empty() {
            remarks.push(text.with(
                "import-skipped-columns",
                &[("list", &self.skipped_columns.join("; "))],
            ));
        }
        remarks
    }
}
