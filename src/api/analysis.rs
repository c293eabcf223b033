//! One pass, computed.

use std::sync::OnceLock;

use super::finding::Finding;
use crate::mechanics;
use crate::mechanics::job::typed::Job;
use crate::mechanics::pass::adviser::advised;
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::physics::cutting::Station;

/// The result of [`Job::analyse`](crate::Job::analyse).
#[derive(Clone, Debug)]
pub struct Analysis {
    job: Job,
    analysis: mechanics::pass::analysis::Analysis,
    /// Advice is tried only for a caller who asks for the findings.
    advised: OnceLock<Vec<mechanics::pass::finding::Finding>>,
}

impl Analysis {
    pub(super) fn new(job: &Job, analysis: mechanics::pass::analysis::Analysis) -> Self {
        Self {
            job: job.clone(),
            analysis,
            advised: OnceLock::new(),
        }
    }

    /// Whether the lathe can run the pass, and the part comes out good.
    pub fn verdict(&self) -> Verdict {
        self.analysis.verdict()
    }

    /// The pass at the feeds and speeds that the job asks for.
    pub fn wanted(&self) -> Pass<'_> {
        Pass(&self.analysis.wanted)
    }

    /// The pass at the nearest settings that the lathe has.
    pub fn on_machine(&self) -> Pass<'_> {
        Pass(&self.analysis.on_machine)
    }

    /// What the user must know, the gravest first.
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        let findings = self
            .advised
            .get_or_init(|| advised(&self.job, &self.analysis));
        findings.iter().map(Finding::of_pass)
    }
}

/// One pass of the tool along the shaft.
#[derive(Clone, Copy, Debug)]
pub struct Pass<'a>(pub(super) &'a mechanics::pass::profile::Profile);

impl<'a> Pass<'a> {
    /// The stations, in the order cut.
    pub fn stations(self) -> &'a [Station] {
        &self.0.stations
    }

    /// The largest less the smallest diameter error in the worst section, mm.
    pub fn form_error(self) -> f64 {
        self.0.form_error()
    }

    /// The cutting time, minutes.
    pub fn time(self) -> f64 {
        self.0.time
    }
}
