//! What the judge has to tell the user, and the verdict that follows.

mod code;
mod field;
mod kind;
mod severity;
mod topic;

pub(crate) use kind::{Dial, Kind};
pub use severity::Severity;
pub(crate) use topic::Topic;

use super::advice::Advice;
use crate::mechanics::shop::range::Range;

/// What the findings come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// No error and no warning.
    Good,
    /// It can be run, with a risk that a warning names.
    Risky,
    /// It cannot be run, or the part will be bad.
    Bad,
}

impl Verdict {
    pub(crate) fn of(findings: &[Finding]) -> Self {
        match findings.iter().map(Finding::severity).min() {
            Some(Severity::Error) => Self::Bad,
            Some(Severity::Warning) => Self::Risky,
            Some(Severity::Note) | None => Self::Good,
        }
    }
}

impl Kind {
    /// A finding about the whole pass.
    pub fn overall(self) -> Finding {
        Finding {
            kind: self,
            stretch: None,
            advice: None,
            advice_brings: None,
        }
    }

    /// A finding about the stretch between two places.
    pub fn over(self, a: f64, b: f64) -> Finding {
        Finding {
            stretch: Some(Range::of([a, b])),
            ..self.overall()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub kind: Kind,
    /// Of Z.
    pub stretch: Option<Range>,
    /// Only a change that was tried, and that removed this finding and added no error.
    pub advice: Option<Advice>,
    /// The gravest warning that following the advice adds.
    pub advice_brings: Option<Kind>,
}

impl Finding {
    pub fn severity(&self) -> Severity {
        self.kind.severity()
    }

    pub fn is_a_risk(&self) -> bool {
        self.severity().is_a_risk()
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }
}

pub(crate) fn sort_gravest_first(findings: &mut [Finding]) {
    findings.sort_by_key(|finding| (finding.severity(), finding.kind.rank()));
}
