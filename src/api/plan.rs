//! The best way to cut a shaft in one set-up.

use super::analysis::Pass;
use super::finding::Finding;
use crate::files::json;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::plan::planned;
use crate::mechanics::plan::planning::Planning;
use crate::text::{Language, Text};

/// The result of [`Job::plan`](crate::Job::plan): the plan of the strategy that the job has taken,
/// if that has one, and else the recommended plan.
#[derive(Debug)]
pub struct Plan {
    pub(super) planning: Planning,
    pub(super) strategy: Option<Strategy>,
}

impl Plan {
    /// Bad when there is no plan.
    pub fn verdict(&self) -> Verdict {
        self.chosen().map_or(Verdict::Bad, planned::Plan::verdict)
    }

    /// Minutes, with the changes of gear, the returns and the stops for rests. `None` when there is
    /// no plan.
    pub fn time(&self) -> Option<f64> {
        self.chosen().map(|plan| plan.time)
    }

    /// In the order cut; the last one finishes the shaft. None when there is no plan.
    pub fn passes(&self) -> impl Iterator<Item = Pass<'_>> {
        let runs = self.chosen().into_iter().flat_map(|plan| &plan.runs);
        runs.map(|run| Pass(&run.profile))
    }

    /// What the user must know, the gravest first.
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        let findings = self
            .chosen()
            .map_or(&self.planning.findings, |plan| &plan.findings);
        findings.iter().map(Finding::of_pass)
    }

    /// Every strategy's plan, with its moves: the JSON of `shaftline-cli plan --json`.
    pub fn to_json(&self, language: Language) -> String {
        json::planning(&self.planning, Text::new(language)).to_string()
    }

    fn chosen(&self) -> Option<&planned::Plan> {
        let taken = self.planning.plan(self.strategy);
        taken.or_else(|_| self.planning.plan(None)).ok()
    }
}
