//! A whole part's operation.

use super::finding::Finding;
use crate::files::json;
use crate::mechanics::operation::outcome;
use crate::mechanics::pass::finding::Verdict;
use crate::text::{Language, Text};

/// The result of [`Job::operation`](crate::Job::operation).
#[derive(Debug)]
pub struct Operation(pub(super) outcome::Operation);

impl Operation {
    /// Bad when there is no route, and when the job's own route has an error.
    pub fn verdict(&self) -> Verdict {
        self.0.verdict()
    }

    /// Minutes for one piece, cutting and handling. `None` when there is no route.
    pub fn time(&self) -> Option<f64> {
        self.0.route.as_ref().ok().map(|route| route.piece_time())
    }

    /// What the user must know, the gravest first.
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        self.0.findings.iter().map(Finding::of_part)
    }

    /// The set-ups, with their tools, cuts and moves: the JSON of `shaftline-cli operation --json`.
    pub fn to_json(&self, language: Language) -> String {
        json::operation(&self.0, Text::new(language)).to_string()
    }
}
