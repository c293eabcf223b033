//! Reads a table into the job.

use super::state::App;
use crate::files::error::FileError;
use crate::files::table::{self, Import};
use crate::mechanics::job::input_error::at_most;
use crate::text::Text;
use crate::ui::state::change::Change;
use crate::ui::state::command::{Command, TableKind};

/// An imported table is kept in the job file, which has a size limit of its own.
const MOST_ROWS: usize = 2000;

struct Imported {
    change: Change,
    /// What was passed over, if anything was.
    remarks: Option<String>,
}

impl App {
    /// Replaces one of the job's tables. False, with a message, if the table is refused.
    pub(in crate::ui) fn import(
        &mut self,
        kind: TableKind,
        bytes: Result<Vec<u8>, FileError>,
    ) -> bool {
        match bytes.and_then(|bytes| read(kind, &bytes, self.text)) {
            Ok(Imported { change, remarks }) => {
                self.request(Command::Change(change));
                if let Some(remarks) = remarks {
                    self.tell(remarks);
                }
                true
            }
            Err(error) => {
                self.tell(error.describe(self.text));
                false
            }
        }
    }
}

fn read(kind: TableKind, bytes: &[u8], text: Text) -> Result<Imported, FileError> {
    match kind {
        TableKind::Readings => imported(table::readings(bytes, true)?, Change::Readings, text),
        TableKind::Samples => imported(table::samples(bytes, true)?, Change::Samples, text),
        TableKind::Steps => imported(table::steps(bytes)?, Change::Steps, text),
        TableKind::Roughness => imported(table::roughness(bytes)?, Change::MeasuredRa, text),
    }
}

fn imported<T>(
    import: Import<T>,
    change: fn(Vec<T>) -> Change,
    text: Text,
) -> Result<Imported, FileError> {
    let count = import.rows.len();
    at_most(count, MOST_ROWS, &text.get("help-table-word"))?;
    let summary = text.with("status-imported", &[("count", &count.to_string())]);
    let remarks = import.remarks(text);
    Ok(Imported {
        change: change(import.rows),
        remarks: (!remarks.is_empty()).then(|| format!("{summary}\n{}", remarks.join("\n"))),
    })
}
