//! Reads a table into the job.

use super::state::App;
use crate::files::error::FileError;
use crate::files::table::{self, Import};
use crate::mechanics::job::input_error::at_most;
use crate::mechanics::job::typed::Job;
use crate::text::Text;
use crate::ui::state::command::TableKind;

/// An imported table is kept in the job file, which has a size limit of its own.
const MOST_ROWS: usize = 2000;

#[derive(Default)]
struct Imported {
    count: usize,
    remarks: Vec<String>,
}

impl App {
    /// Replaces one of the job's tables. False, with a message, if the table is refused.
    pub(in crate::ui) fn import(
        &mut self,
        kind: TableKind,
        bytes: Result<Vec<u8>, FileError>,
    ) -> bool {
        let text = self.text;
        let outcome = bytes.and_then(|bytes| read_into(&mut self.document.job, kind, &bytes, text));
        self.drafts = Default::default();
        match outcome {
            Ok(imported) => {
                if !imported.remarks.is_empty() {
                    let summary =
                        text.with("status-imported", &[("count", &imported.count.to_string())]);
                    self.tell(format!("{summary}\n{}", imported.remarks.join("\n")));
                }
                true
            }
            Err(error) => {
                self.tell(error.describe(text));
                false
            }
        }
    }
}

fn read_into(
    job: &mut Job,
    kind: TableKind,
    bytes: &[u8],
    text: Text,
) -> Result<Imported, FileError> {
    match kind {
        TableKind::Readings => replace_rows(table::readings(bytes, true)?, &mut job.trial, text),
        TableKind::Samples => {
            replace_rows(table::samples(bytes, true)?, &mut job.dynamometer, text)
        }
        TableKind::Steps => match &mut job.part {
            Some(part) => replace_rows(table::steps(bytes)?, &mut part.steps, text),
            None => Ok(Imported::default()),
        },
        TableKind::Roughness => match &mut job.roughness {
            Some(input) => replace_rows(table::roughness(bytes)?, &mut input.measured, text),
            None => Ok(Imported::default()),
        },
    }
}

fn replace_rows<T>(
    import: Import<T>,
    rows: &mut Vec<T>,
    text: Text,
) -> Result<Imported, FileError> {
    at_most(import.rows.len(), MOST_ROWS, &text.get("help-table-word"))?;
    let remarks = import.remarks(text);
    *rows = import.rows;
    Ok(Imported {
        count: rows.len(),
        remarks,
    })
}
