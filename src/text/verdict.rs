//! The verdict on a cut or a plan, in one sentence.

use super::Text;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Verdict};
use crate::mechanics::pass::profile::SectionForm;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::offer::Offer;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::units::Unit;

/// A loop's wanted time and its time on the lathe are both given when they differ by more than this
/// share.
const SAME_TIME: f64 = 0.05;

/// The gravest finding, if it is graver than a note. Findings come sorted, the gravest first.
fn gravest(findings: &[Finding]) -> Option<&Finding> {
    findings.first().filter(|finding| finding.is_a_risk())
}

impl Verdict {
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Good => "✔",
            Self::Risky => Severity::Warning.sign(),
            Self::Bad => Severity::Error.sign(),
        }
    }
}

impl Text {
    pub fn verdict(self, analysis: &Analysis) -> String {
        let (turning, _) = analysis.whole();
        let mut cause = String::new();
        let key = match gravest(&analysis.findings) {
            None if turning.drawing.narrowest().is_none() => "verdict-can-run",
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
        let lathe = self.lathe(&turning.system.lathe.name);
        let timing = self.timing(analysis, &lathe);
        let values = [
            ("form", &*self.form_left(analysis)),
            ("cause", &cause),
            ("lathe", &lathe),
        ];
        format!("{} {timing}", self.with(key, &values))
            .trim_end()
            .into()
    }

    /// The sentence on how long the cut takes. It may be empty for a cut that is no good.
    fn timing(self, analysis: &Analysis, lathe: &str) -> String {
        let minutes = analysis.time();
        let time = self.quantity(minutes, Unit::Minute);
        match &analysis.of_plan {
            Some(plan) => self.with(
                "verdict-time-of-plan",
                &[
                    ("lathe", lathe),
                    ("time", &time),
                    ("count", &plan.runs.len().to_string()),
                ],
            ),
            None if !analysis.targets.is_empty()
                && (analysis.wanted.time / minutes - 1.0).abs() > SAME_TIME =>
            {
                self.with(
                    "verdict-two-times",
                    &[
                        ("wanted", &self.quantity(analysis.wanted.time, Unit::Minute)),
                        ("time", &time),
                    ],
                )
            }
            None if analysis.verdict() == Verdict::Bad => String::new(),
            None => self.with("verdict-time", &[("lathe", lathe), ("time", &time)]),
        }
    }

    /// The form that the cut leaves, and its error. The published formula gives another form than
    /// the one that is judged, so a job that asks for that formula has both named.
    fn form_left(self, analysis: &Analysis) -> String {
        let (turning, _) = analysis.whole();
        let words = |form: &SectionForm| {
            format!(
                "{} {}",
                self.variant("form", form.form),
                self.mm(form.error())
            )
        };
        let deciding = analysis.deciding_section();
        let mut form = words(&deciding);
        if let Some(tolerance) = turning.drawing.tolerance(deciding.section) {
            form = self.with(
                "verdict-allowed",
                &[
                    ("form", &form),
                    ("allowed", &self.micrometer(tolerance.width)),
                ],
            );
        }
        self.beside_published(form, analysis.published_form().map(words))
    }

    /// The verdict's form error, as a bare figure.
    pub fn form_error(self, analysis: &Analysis) -> String {
        let published = analysis.published_form().map(|form| self.mm(form.error()));
        self.beside_published(self.mm(analysis.form_error()), published)
    }

    fn beside_published(self, real: String, published: Option<String>) -> String {
        match published {
            Some(published) => self.with(
                "verdict-two-models",
                &[("published", &published), ("real", &real)],
            ),
            None => real,
        }
    }

    /// What a better plan would give, and the change that it needs.
    pub fn offer(self, offer: Offer) -> String {
        let time = self.quantity(offer.minutes, Unit::Minute);
        match (offer.change, offer.risk) {
            (Some(change), _) => self.with(
                "finding-would-do",
                &[("advice", &self.advice(change)), ("time", &time)],
            ),
            (None, Some(risk)) => self.with(
                "verdict-offer-risky",
                &[("time", &time), ("cause", &self.cause(risk))],
            ),
            (None, None) => self.with("verdict-offer", &[("time", &time)]),
        }
    }

    /// What sets the feed and the speed of the pass.
    pub fn mode(self, analysis: &Analysis) -> String {
        let Some(plan) = &analysis.of_plan else {
            return self.variant("mode", analysis.turning.cut.mode);
        };
        self.with(
            "mode-of-plan",
            &[
                ("strategy", &self.variant("strategy", plan.strategy)),
                ("number", &(plan.shown + 1).to_string()),
                ("count", &plan.runs.len().to_string()),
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
