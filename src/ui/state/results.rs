//! What is computed from the job, each part when a view first asks for it.

use super::worker::{Latest, Pace, Worker};
use crate::figures::chart::Chart;
use crate::figures::charts::pass::PassCharts;
use crate::figures::operation::words::SetUpWords;
use crate::figures::operation::words::route_words;
use crate::figures::steps::{Levers, levers};
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::measured::Sample;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::studies::what_if::{self, Sweep};
use crate::text::Text;
use eframe::egui::Context;
use std::sync::Arc;

/// Up to this many stations an edit is redrawn in the same frame.
const INLINE_STATIONS: usize = 1001;

/// An analysis kept for comparison. Two are equal only if they are the same one.
#[derive(Clone)]
pub(in crate::ui) struct Pinned(pub Arc<Analysis>);

impl PartialEq for Pinned {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// An analysis, with all that is drawn from every one of its stations.
pub(in crate::ui) struct PassResult {
    pub analysis: Arc<Analysis>,
    pub main: [Chart; 4],
    pub diameter: Chart,
    pub roughness: Chart,
    pub parts: Chart,
    pub levers: Vec<Levers>,
}

fn pass(
    (job, pinned, text): &(Job, Option<Pinned>, Text),
    _: &Cancel,
) -> Result<PassResult, InputError> {
    let analysis = Arc::new(Analysis::new(Turning::new(job)?));
    let charts = PassCharts {
        analysis: &analysis,
        pinned: pinned.as_ref().map(|pinned| &*pinned.0),
        text: *text,
    };
    let (main, diameter, roughness, parts) = (
        charts.main(),
        charts.diameter(),
        charts.roughness(),
        charts.parts(),
    );
    Ok(PassResult {
        main,
        diameter,
        roughness,
        parts,
        levers: levers(&analysis, *text),
        analysis,
    })
}

/// An operation, with its route in words.
pub(in crate::ui) struct PartResult {
    pub operation: Operation,
    /// One for each set-up.
    pub words: Vec<SetUpWords>,
}

fn part((job, text): &(Job, Text), cancel: &Cancel) -> Result<PartResult, InputError> {
    let operation = Operation::new(job, cancel)?;
    let words = operation
        .route
        .as_ref()
        .map_or(Vec::new(), |route| route_words(&operation, route, *text));
    Ok(PartResult { operation, words })
}

#[derive(Default)]
pub(in crate::ui) struct Results {
    pub pinned: Option<Pinned>,
    pass: Worker<(Job, Option<Pinned>, Text), PassResult>,
    advised: Worker<Job, Analysis>,
    planning: Worker<Job, Planning>,
    part: Worker<(Job, Text), PartResult>,
    stability: Worker<Job, Stability>,
    calibration: Worker<Job, Calibration>,
    force_fit: Worker<Vec<Sample>, ForceFit>,
    roughness: Worker<Job, Prediction>,
    torsion: Worker<Job, Torsion>,
    sweep: Worker<(Job, what_if::Input), Option<Sweep>>,
}

/// The job without its title, whose typing must not restart a computation.
fn untitled(job: &Job) -> Job {
    Job {
        title: String::new(),
        ..job.clone()
    }
}

impl Results {
    /// For another job, whose view must not show the last one's numbers.
    pub fn keeping(pinned: Option<Pinned>) -> Self {
        Self {
            pinned,
            ..Self::default()
        }
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        let Self {
            pass,
            part,
            planning,
            stability,
            calibration,
            roughness,
            torsion,
            sweep,
            ..
        } = self;
        pass.is_running()
            || part.is_running()
            || planning.is_running()
            || stability.is_running()
            || calibration.is_running()
            || roughness.is_running()
            || torsion.is_running()
            || sweep.is_running()
    }

    pub fn toggle_pin(&mut self, analysis: &Arc<Analysis>) {
        self.pinned = self.pinned.is_none().then(|| Pinned(analysis.clone()));
    }

    pub fn pass(&mut self, context: &Context, job: &Job, text: Text) -> Latest<PassResult> {
        let pinned_stations = self
            .pinned
            .as_ref()
            .map_or(0, |pinned| pinned.0.wanted.stations.len());
        let large = || {
            Turning::new(job)
                .is_ok_and(|turning| turning.station_count().max(pinned_stations) > INLINE_STATIONS)
        };
        let pace = || if large() { Pace::Live } else { Pace::Inline };
        self.pass.update(
            context,
            &(untitled(job), self.pinned.clone(), text),
            pace,
            pass,
        )
    }

    pub fn planning(&mut self, context: &Context, job: &Job) -> Latest<Planning> {
        self.planning
            .update(context, &untitled(job), || Pace::Latest, Planning::new)
    }

    pub fn part(&mut self, context: &Context, job: &Job, text: Text) -> Latest<PartResult> {
        self.part
            .update(context, &(untitled(job), text), || Pace::Latest, part)
    }

    /// The pass again, with advice. Trying the advice takes too long for the frame of an edit.
    pub fn advised(&mut self, context: &Context, job: &Job) -> Latest<Analysis> {
        self.advised.update(
            context,
            &untitled(job),
            || Pace::Live,
            |job, _| Analysis::with_advice(job),
        )
    }

    pub fn stability(&mut self, context: &Context, job: &Job) -> Latest<Stability> {
        self.stability.update(
            context,
            &untitled(job),
            || Pace::Live,
            |job, _| Stability::new(job),
        )
    }

    pub fn calibration(&mut self, context: &Context, job: &Job) -> Latest<Calibration> {
        self.calibration.update(
            context,
            &untitled(job),
            || Pace::Live,
            |job, _| Calibration::new(&Turning::new(job)?, &job.trial),
        )
    }

    pub fn force_fit(&mut self, context: &Context, job: &Job) -> Latest<ForceFit> {
        self.force_fit.update(
            context,
            &job.dynamometer,
            || Pace::Inline,
            |samples, _| ForceFit::new(samples),
        )
    }

    pub fn roughness(&mut self, context: &Context, job: &Job) -> Latest<Prediction> {
        self.roughness
            .update(context, &untitled(job), || Pace::Live, Prediction::new)
    }

    pub fn torsion(&mut self, context: &Context, job: &Job) -> Latest<Torsion> {
        self.torsion
            .update(context, &untitled(job), || Pace::Live, Torsion::new)
    }

    pub fn sweep(
        &mut self,
        context: &Context,
        job: &Job,
        input: what_if::Input,
    ) -> Latest<Option<Sweep>> {
        let compute = |(job, input): &(Job, what_if::Input), cancel: &Cancel| {
            Ok(what_if::sweep(job, &Turning::new(job)?, *input, cancel))
        };
        self.sweep
            .update(context, &(untitled(job), input), || Pace::Live, compute)
    }
}
