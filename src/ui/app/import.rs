//! Reads a table into the job.

use super::state::App;
use crate::files::error::FileError;
use crate::files::table::{self, Import};
use crate::mechanics::job::input_error::at_most;
use crate::ui::state::command::TableKind;

/// An imported table is kept in the job file, which has a size limit of its own.
const MOST_ROWS: usize = 2000;

impl App {
    /// Replaces one of the job's tables. False, with a message, if the table is refused.
    pub(in crate::ui) fn import(&mut self, kind: TableKind, bytes: Result<Vec<u8>, FileError>) -> bool {
        fn take<T>(
            import: Import<T>,
            into: &mut Vec<T>,
            text: crate::text::Text,
        ) -> Result<(usize, Vec<String>), FileError> {
            at_most(import.rows.len(), MOST_ROWS, &text.get("help-table-word"))?;
            let remarks = import.remarks(text);
            *into = import.rows;
            Ok((into.len(), remarks))
        }
        let (job, text) = (&mut self.document.job, self.text);
        let outcome = bytes.and_then(|bytes| match (kind, &mut job.roughness) {
            (TableKind::Readings, _) => take(table::readings(&bytes, true)?, &mut job.trial, text),
            (TableKind::Samples, _) => take(table::samples(&bytes, true)?, &mut job.dynamometer, text),
            (TableKind::Roughness, Some(input)) => take(table::roughness(&bytes)?, &mut input.measured, text),
            (TableKind::Roughness, None) => Ok((0, Vec::new())),
        });
        self.drafts = Default::default();
        match &outcome {
            Ok((_, remarks)) if remarks.is_empty() => {}
            Ok((count, remarks)) => self.tell(format!(
                "{}\n{}",
                text.with("status-imported", &[("count", &count.to_string())]),
                remarks.join("\n")
            )),
            Err(error) => self.tell(error.describe(text)),
        }
        outcome.is_ok()
    }
}
