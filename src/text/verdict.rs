//! The verdict on a cut or a plan, in one sentence.

use super::Text;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Verdict};
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::units::Unit;

/// The gravest finding, if it is graver than a note.
fn gravest(findings: &[Finding]) -> Option<&Finding> {
    findings
        .first()
        .filter(|finding| finding.severity() != Severity::Note)
}

impl Verdict {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Good => "✔",
            Self::Risky => Severity::Warning.sign(),
            Self::Bad => Severity::Error.sign(),
        }
    }
}

impl Text {
    pub fn verdict(self, analysis: &Analysis) -> String {
        let drawing = &analysis.turning.drawing;
        let deciding = analysis.deciding_section();
        let mut form = format!(
            "{} {}",
            self.variant("form", deciding.form),
            self.mm(deciding.error())
        );
        if let Some(tolerance) = drawing.tolerance(deciding.section) {
            form = self.with(
                "verdict-allowed",
                &[
                    ("form", &form),
                    ("allowed", &self.fixed(tolerance.width, 3)),
                ],
            );
        }
        let mut cause = String::new();
        let key = match gravest(&analysis.findings) {
            None if drawing.narrowest().is_none() => "verdict-can-run",
            None => "verdict-good",
            Some(finding) => own_verdict(finding.kind).unwrap_or_else(|| {
                cause = self.cause(finding.kind);
                if finding.is_error() {
                    "verdict-bad"
                } else {
                    "verdict-risky"
                }
            }),
        };
        let time = self.quantity(analysis.on_machine.time, Unit::Minute);
        self.with(
            key,
            &[
                ("form", &form),
                ("cause", &cause),
                ("lathe", &analysis.turning.setup.lathe.name),
                ("time", &time),
            ],
        )
    }

    pub fn plan_headline(self, plan: &Plan) -> String {
        let strategy = self.variant("strategy", plan.strategy);
        let time = self.quantity(plan.time, Unit::Minute);
        let headline = self.with(
            "plan-headline",
            &[
                ("strategy", &strategy),
                ("time", &time),
                ("form", &self.mm(plan.form_error())),
            ],
        );
        match gravest(&plan.findings) {
            Some(risk) => self.with(
                "plan-risky",
                &[("headline", &headline), ("cause", &self.cause(risk.kind))],
            ),
            None => headline,
        }
    }

    pub fn obstacle(self, obstacle: Obstacle) -> String {
        self.variant("obstacle", obstacle)
    }

    /// A warning or an error in a few words.
    pub(super) fn cause(self, kind: Kind) -> String {
        match kind {
            Kind::OutsideTable { .. } => self.get("cause-outside-table"),
            _ => self.get(&format!("cause-{}", kind.code())),
        }
    }
}

/// Some errors have a sentence of their own.
pub(super) fn own_verdict(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::FeedBelowLathe { .. }
        | Kind::FeedAboveLathe { .. }
        | Kind::SpeedAboveLathe { .. }
        | Kind::SpeedBelowLathe { .. }
        | Kind::SpindleRange { .. }
        | Kind::Power { .. }
        | Kind::Torque { .. }
        | Kind::FeedForce { .. }
        | Kind::FeedRate { .. }
        | Kind::TooLong { .. }
        | Kind::TooWide { .. } => Some("verdict-cannot-run"),
        Kind::TargetUnreachable { .. } => Some("verdict-unreachable"),
        Kind::FormError { .. } => Some("verdict-bad-part"),
        _ => None,
    }
}
