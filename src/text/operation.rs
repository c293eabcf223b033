//! The sizes, the tools and the headline of a whole part, in words.

use super::{Text, with_codes};
use crate::mechanics::job::cutters::{Cutter, Purpose};
use crate::mechanics::job::surface::SurfaceSpec;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::finding::{Failure, Reason, Remark};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::finding::Severity;
use crate::mechanics::shop::drawn_size::{DrawnSize, Notation};
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;

impl Text {
    /// "+0.015 +0.002", "−0.033" or "±0.1".
    fn deviations(self, Range { min, max }: Range) -> String {
        if min == -max {
            return format!("±{}", self.deviation(max));
        }
        let signed = |value: f64| {
            format!(
                "{}{}",
                if value < 0.0 { '−' } else { '+' },
                self.deviation(value.abs())
            )
        };
        let given: Vec<String> = [max, min]
            .into_iter()
            .filter(|value| *value != 0.0)
            .map(signed)
            .collect();
        given.join("\u{a0}")
    }

    fn deviation(self, mm: f64) -> String {
        if self.inches {
            self.exact(round_to(self.converted(mm, Unit::Mm), 5))
        } else {
            self.exact(mm)
        }
    }

    /// As the drawing gives it.
    pub fn size(self, size: &DrawnSize) -> String {
        let nominal = self.length(size.nominal);
        match &size.notation {
            Notation::Bare => format!("Ø{nominal}"),
            Notation::Fit(fit) if self.inches => format!("Ø{nominal}\u{a0}{fit}"),
            Notation::Fit(fit) => format!("Ø{nominal}{fit}"),
            Notation::Deviations => format!("Ø{nominal}\u{a0}{}", self.deviations(size.deviations)),
            Notation::Thread(thread) if self.decimal_comma() => thread.replace('.', ","),
            Notation::Thread(thread) => thread.clone(),
        }
    }

    /// With its deviations in figures. A thread's is that of its blank.
    pub fn size_in_full(self, size: &DrawnSize) -> String {
        let deviations = self.deviations(size.deviations);
        match size.notation {
            Notation::Deviations => self.size(size),
            Notation::Thread(_) => format!("Ø{}\u{a0}({deviations})", self.length(size.nominal)),
            _ => format!("{}\u{a0}({deviations})", self.size(size)),
        }
    }

    /// The size, or a cone's two.
    pub fn sizes(self, spec: &SurfaceSpec) -> String {
        let each: Vec<String> = std::iter::once(&spec.size)
            .chain(&spec.size_to)
            .map(|size| self.size(size))
            .collect();
        each.join("…")
    }

    pub fn cutter(self, cutter: &Cutter) -> String {
        let tool = cutter.tool();
        let key = match cutter.purpose {
            Purpose::Turning => "cutter-turning",
            Purpose::Grooving { .. } => "cutter-grooving",
            Purpose::Parting { .. } => "cutter-parting",
            Purpose::CentreDrill => "cutter-centre",
            Purpose::Facing => "cutter-facing",
        };
        let words = self.with(
            key,
            &[
                ("grade", &self.name(&tool.grade.name, &tool.grade.aliases)),
                ("approach", &self.exact(tool.approach)),
                ("trailing", &self.exact(tool.trailing)),
                ("radius", &self.length(tool.nose_radius)),
                ("width", &self.length(cutter.width().unwrap_or_default())),
            ],
        );
        with_codes(&cutter.system, words)
    }

    pub fn operation_headline(self, operation: &Operation) -> String {
        let verdict = self.time_and_verdict(operation);
        match self.not_timed(operation) {
            Some(left_out) => format!("{verdict}. {left_out}"),
            None => verdict,
        }
    }

    pub fn time_and_verdict(self, operation: &Operation) -> String {
        let route = match &operation.route {
            Ok(route) => route,
            Err(failure) => return self.failure(*failure),
        };
        let minutes = |minutes: f64| self.quantity(minutes, Unit::Minute);
        let headline = self.with(
            "route-headline",
            &[
                ("piece", &minutes(route.piece_time())),
                ("cutting", &minutes(route.cutting)),
                ("handling", &minutes(route.handling)),
                ("count", &route.set_ups.len().to_string()),
            ],
        );
        let gravest = operation.findings.first();
        if let Some(error) = gravest.filter(|finding| finding.remark.is_error()) {
            return match error.line() {
                Some(line) => self.with("route-bad-at", &[("line", &line.to_string())]),
                None => self.get("route-bad"),
            };
        }
        let remark = gravest.map(|finding| finding.remark);
        let cause = match remark.filter(|remark| remark.severity() != Severity::Note) {
            None => return headline,
            Some(Remark::OfACut(finding)) => self.cause(finding.kind),
            Some(remark) => self.get(&format!("cause-{}", remark.code())),
        };
        self.with("plan-risky", &[("headline", &headline), ("cause", &cause)])
    }

    /// What the piece time leaves out, if one is given.
    pub fn not_timed(self, operation: &Operation) -> Option<String> {
        operation.sound_route()?;
        let mut steps = operation.part.steps.iter();
        let has_a_thread = steps.any(|step| step.drawn.size.is_thread());
        let mut names = Vec::from_iter(has_a_thread.then(|| self.get("stage-threads")));
        for stage in operation.process() {
            let name = self.variant("stage", stage.kind);
            if stage.set_ups.is_empty() && !names.contains(&name) {
                names.push(name);
            }
        }
        let list = names.join(", ").to_lowercase();
        Some(self.with("route-not-timed", &[("list", &list)]))
    }

    pub(super) fn failure(self, Failure { step, cut, reason }: Failure) -> String {
        let reason = match reason {
            Reason::OfACut(obstacle) => self.obstacle(obstacle),
            other => self.variant("reason", other),
        };
        let reason = match cut {
            Some(cut) => self.with(
                "route-in-cut",
                &[("reason", &reason), ("cut", &self.variant("line", cut))],
            ),
            None => reason,
        };
        match step {
            Some(step) => self.with(
                "route-none-for-step",
                &[("step", &(step + 1).to_string()), ("reason", &reason)],
            ),
            None => self.with("route-none", &[("reason", &reason)]),
        }
    }
}
