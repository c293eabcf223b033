//! Words for findings, refusals and verdicts.

use super::Text;
use crate::mechanics::job::field::Field;
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Code, Finding, Severity};
use crate::mechanics::plan::Obstacle;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::units::Unit;

impl Severity {
    /// Shown beside the colour, which is never the only signal.
    pub(crate) fn sign(self) -> &'static str {
        ["✘", "⚠", "•"][self as usize]
    }
}

impl Origin {
    /// Follows a figure that is not to be relied on.
    pub fn mark(self) -> &'static str {
        match self {
            Self::Unconfirmed => "†",
            Self::Estimated => "≈",
            _ => "",
        }
    }
}

impl Text {
    pub fn finding(self, finding: &Finding) -> String {
        let Finding { code, value, limit, advice, .. } = *finding;
        // Enough digits to tell a value from its limit.
        let digits = (3..8).find(|&d| self.significant(value, d) != self.significant(limit, d)).unwrap_or(3);
        let scale = self.shown(code.unit()).1;
        let quantity = |number: f64| self.with_unit(self.significant(number * scale, digits), code.unit());
        let margin = if limit == 0.0 { 0.0 } else { 100.0 * (value / limit - 1.0).abs() };
        let message = self.with(
            &format!("finding-{}", code.name()),
            &[
                ("value", &quantity(value)),
                ("limit", &quantity(limit)),
                ("margin", &self.with_unit(self.significant(margin, 2), Unit::Percent)),
                ("advice", &self.significant(advice, 3)),
                ("valuemm", &self.mm(value)),
                ("limitmm", &self.mm(limit)),
                ("advicemm", &self.mm(advice)),
            ],
        );
        match finding.stretch.filter(|_| !matches!(code, Code::TrySteadyRest | Code::MistypedReading)) {
            Some(s) if s.from == s.to => format!("{message} (Z\u{a0}{})", self.significant(s.from, 4)),
            Some(s) => format!("{message} (Z\u{a0}{}…{})", self.significant(s.from, 4), self.significant(s.to, 4)),
            None => message,
        }
    }

    /// "Allowed: 0.1 to 3000 mm".
    pub fn allowed(self, field: &Field) -> String {
        let scale = self.shown(field.unit).1;
        let (min, max) = (self.exact(field.min * scale), self.with_unit(self.exact(field.max * scale), field.unit));
        self.with(if field.whole { "allowed-whole" } else { "allowed-range" }, &[("min", &min), ("max", &max)])
    }

    pub fn problem(self, problem: &Problem) -> String {
        let count = |key: &str, limit: usize| self.with(key, &[("limit", &limit.to_string())]);
        match problem {
            Problem::OutOfRange { field, value } => {
                let value = if value.is_finite() {
                    self.exact(value * self.shown(field.unit).1)
                } else {
                    self.get("not-a-number")
                };
                self.with(
                    "problem-range",
                    &[("label", &self.label(field)), ("value", &value), ("allowed", &self.allowed(field))],
                )
            }
            Problem::Missing => self.get("problem-missing"),
            Problem::Conflicts(other) => self.with("problem-conflicts", &[("other", other)]),
            Problem::TooMany { count, limit } => {
                self.with("problem-too-many", &[("count", &count.to_string()), ("limit", &limit.to_string())])
            }
            Problem::TooManyStations { limit } => count("problem-too-many-stations", *limit),
            Problem::UnknownName { name, known } => {
                self.with("problem-unknown-name", &[("name", &brief(name)), ("known", &known.join(", "))])
            }
            Problem::BadGrade(grade) => self.with("problem-grade", &[("grade", &brief(grade))]),
            Problem::NotRising => self.get("problem-not-rising"),
            Problem::NothingCut => self.get("problem-nothing-cut"),
            Problem::NeedsPlainShaft => self.get("problem-needs-plain-shaft"),
            Problem::NeedsRealModel => self.get("problem-needs-real-model"),
            Problem::NeedsTolerance => self.get("problem-needs-tolerance"),
            Problem::NotOnCutSection(z) => self.with("problem-not-on-cut", &[("z", &self.exact(*z))]),
            Problem::TooFewRows(least) => count("problem-too-few-rows", *least),
            Problem::VariesTogether => self.get("problem-varies-together"),
        }
    }

    pub fn input_error(self, error: &InputError) -> String {
        format!("{}: {}", error.path, self.problem(&error.problem))
    }

    pub fn obstacle(self, obstacle: Obstacle) -> String {
        match obstacle {
            Obstacle::Limit(limit) => self.variant("limit", limit),
            other => self.variant("obstacle", other),
        }
    }

    /// The result in shop words, and the gravest severity behind it.
    pub fn verdict(self, analysis: &Analysis) -> (Severity, String) {
        let form = analysis.deciding_section();
        let mut shape = format!("{} {}", self.variant("form", form.form), self.mm(form.error()));
        if let Some(tolerance) = analysis.turning.drawing.tolerance(form.section) {
            shape = self.with("verdict-allowed", &[("form", &shape), ("allowed", &self.fixed(tolerance.width, 3))]);
        }
        let errors = || analysis.findings.iter().filter(|f| f.severity == Severity::Error);
        let part_only = |f: &Finding| matches!(f.code, Code::FormError | Code::Roughness | Code::ToolLife);
        let key = match errors().find(|f| !part_only(f)).map(|f| f.code) {
            Some(Code::TargetUnreachable) => "verdict-unreachable",
            Some(Code::RestInTheWay) => "verdict-rest-in-the-way",
            Some(_) => "verdict-cannot-run",
            None if errors().any(|f| f.code == Code::FormError) => "verdict-bad-part",
            None if errors().any(|f| f.code == Code::Roughness) => "verdict-too-rough",
            None if errors().next().is_some() => "verdict-short-life",
            None if analysis.turning.drawing.narrowest().is_none() => "verdict-can-run",
            None => "verdict-good",
        };
        let time = self.quantity(analysis.on_machine.time, Unit::Minute);
        let severity = analysis.findings.first().map_or(Severity::Note, |f| f.severity);
        (severity, self.with(key, &[("form", &shape), ("lathe", &analysis.turning.setup.lathe.name), ("time", &time)]))
    }
}

/// A user's text, cut short and on one line, to be quoted in a message.
pub(crate) fn brief(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let head: String = chars.by_ref().take(120).collect();
    if chars.next().is_some() { head + "…" } else { head }
}
