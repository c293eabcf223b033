//! Reads a table into the job.

use super::prompts::Prompt;
use super::state::App;
use crate::files::error::FileError;
use crate::files::table::{self, Kind, Survey};
use crate::ui::panels::table_review::Review;
use crate::ui::state::change::Change;
use crate::ui::state::command::{Command, TableKind};

impl App {
    /// Shows how a table is read, before it replaces the job's. False, with a message, if it is no
    /// table.
    pub(in crate::ui) fn import(
        &mut self,
        kind: TableKind,
        bytes: Result<Vec<u8>, FileError>,
    ) -> bool {
        let outcome = bytes.and_then(|bytes| match kind {
            TableKind::Readings => self.review(&bytes, Kind::Readings),
            TableKind::Samples => self.review(&bytes, Kind::Samples),
            TableKind::Roughness => self.review(&bytes, Kind::Roughness),
            TableKind::Steps => self.import_steps(&bytes),
        });
        if let Err(error) = &outcome {
            self.tell(error.describe(self.text));
        }
        outcome.is_ok()
    }

    fn review(&mut self, bytes: &[u8], kind: Kind) -> Result<(), FileError> {
        let review = Review::new(
            Survey::new(bytes, kind, true)?,
            &self.document.job,
            self.text,
        );
        self.prompts.push(Prompt::Review(Box::new(review)));
        Ok(())
    }

    /// Steps need no review: the drawing shows at once how they were read.
    fn import_steps(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        let import = table::steps(bytes)?;
        let mut remarks = import.remarks(self.text);
        if self.text.inches {
            remarks.push(self.text.get("import-steps-metric"));
        }
        let summary = self.text.with(
            "status-imported",
            &[("count", &import.rows.len().to_string())],
        );
        self.request(Command::Change(Change::Steps(import.rows)));
        if !remarks.is_empty() {
            self.tell(format!("{summary}\n{}", remarks.join("\n")));
        }
        Ok(())
    }
}
