//! A finding about a pass or about a whole part.

use crate::mechanics::operation::finding::{Remark, RouteFinding};
use crate::mechanics::pass::finding::{self, Severity};
use crate::text::findings::{Notice, Worded};
use crate::text::{Language, Text};

/// Something that the user must know about a pass, a plan or an operation.
#[derive(Clone, Copy, Debug)]
pub struct Finding(About);

#[derive(Clone, Copy, Debug)]
enum About {
    Pass(finding::Finding),
    /// With the number of its line.
    Part(Remark, Option<usize>),
}

impl Finding {
    pub(super) fn of_pass(finding: &finding::Finding) -> Self {
        Self(About::Pass(*finding))
    }

    pub(super) fn of_part(finding: &RouteFinding) -> Self {
        Self(About::Part(finding.remark, finding.line()))
    }

    /// The fixed name, such as `feed-below-machine`.
    pub fn code(&self) -> &'static str {
        self.notice(Language::English).code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.notice(Language::English).severity
    }

    /// What was found and what to change. The wording may change between releases.
    pub fn message(&self, language: Language) -> String {
        self.notice(language).message
    }

    fn notice(&self, language: Language) -> Notice {
        let text = Text::new(language);
        match &self.0 {
            About::Pass(finding) => finding.notice(text),
            About::Part(remark, line) => RouteFinding {
                lines: line.iter().copied().collect(),
                ..RouteFinding::overall(*remark)
            }
            .notice(text),
        }
    }
}
