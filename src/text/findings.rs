//! The one shape in which a finding of a pass, a whole part or a study is shown.

use super::Text;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Severity, Topic};
use crate::mechanics::shop::range::Range;

impl Severity {
    /// Shown beside the colour, which is never the only signal.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Error => "✘",
            Self::Warning => "⚠",
            Self::Note => "•",
        }
    }
}

/// A finding of any kind, as it is shown.
#[derive(Clone, Debug)]
pub(crate) struct Notice {
    pub code: &'static str,
    pub severity: Severity,
    /// The finding in words, followed by its stretch and its advice.
    pub message: String,
    /// Where on the shaft it applies, as Z.
    pub stretch: Option<Range>,
    /// The place in the job of the field to change.
    pub field: Option<&'static str>,
    pub advice: Option<Advice>,
    /// A study has none.
    pub topic: Option<Topic>,
}

impl Notice {
    /// A change that helps, with no finding of its own.
    pub fn of_advice(advice: Advice, message: String) -> Self {
        Self {
            code: advice.code(),
            severity: Severity::Note,
            message,
            stretch: None,
            field: None,
            advice: Some(advice),
            topic: None,
        }
    }

    pub fn is_a_risk(&self) -> bool {
        self.severity.is_a_risk()
    }

    pub fn with_sign(&self) -> String {
        format!("{} {}", self.severity.sign(), self.message)
    }
}

/// A finding that can be put into words.
pub(crate) trait Worded {
    fn notice(&self, text: Text) -> Notice;
}

impl Text {
    pub fn notices<'a, F: Worded + 'a>(
        self,
        findings: impl IntoIterator<Item = &'a F>,
    ) -> Vec<Notice> {
        findings
            .into_iter()
            .map(|finding| finding.notice(self))
            .collect()
    }
}
