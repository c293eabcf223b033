//! How a verdict looks.

use crate::figures::palette::Role;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Severity, Verdict};
use crate::ui::theme;

/// The words after the verdict's sign, and their colour.
pub(super) fn signed(verdict: Verdict, words: &str) -> (String, Role) {
    let role = match verdict {
        Verdict::Good => Role::Good,
        Verdict::Risky => Role::Warning,
        Verdict::Bad => Role::Bad,
    };
    (format!("{}\u{a0}{words}", verdict.sign()), role)
}

/// The same for a typed cut, which is not called good when there is no tolerance to hold.
pub(super) fn signed_for(analysis: &Analysis, words: &str) -> (String, Role) {
    if has_nothing_to_hold(analysis) {
        return (words.into(), Role::Ink);
    }
    signed(analysis.verdict(), words)
}

fn has_nothing_to_hold(analysis: &Analysis) -> bool {
    analysis.verdict() == Verdict::Good && analysis.turning.drawing.narrowest().is_none()
}

/// The colour of a study's headline, which says no more than that nothing was found.
pub(super) fn role_of_study(severities: impl Iterator<Item = Severity>) -> Role {
    match severities.min() {
        Some(Severity::Note) | None => Role::Ink,
        Some(severity) => theme::role_of(severity),
    }
}
