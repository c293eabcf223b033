//! What is computed from the job, each part when a view first asks for it.

use std::sync::Arc;

use eframe::egui::Context;

use super::figures::Figures;
use super::shared::Shared;
use super::worker::{Latest, Pace, Worker};
use crate::figures::chart::Chart;
use crate::figures::charts::pass::PassCharts;
use crate::figures::operation::process::process_in_a_line;
use crate::figures::operation::rows::{RouteRow, route_rows};
use crate::figures::operation::tables;
use crate::figures::operation::words::{SetUpWords, route_words};
use crate::figures::steps::{Levers, levers};
use crate::figures::table::Table;
use crate::figures::tables::stations;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::measured::Sample;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_route::SetUp;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::studies::what_if::{self, Sweep};
use crate::text::Text;

/// Up to this many stations an edit is redrawn in the same frame.
const INLINE_STATIONS: usize = 1001;

/// An analysis, with all that is drawn from every one of its stations.
pub(in crate::ui) struct PassResult {
    pub analysis: Arc<Analysis>,
    pub main: [Chart; 4],
    pub diameter: Chart,
    pub form: Chart,
    pub roughness: Chart,
    pub parts: Chart,
    pub levers: Vec<Levers>,
    pub stations: Table,
}

#[derive(Clone, PartialEq)]
struct PassInput {
    job: Job,
    /// The job's own, where it runs by a plan.
    planning: Option<Shared<Planning>>,
    pinned: Option<Shared<Analysis>>,
    text: Text,
}

fn pass(input: &PassInput, _: &Cancel) -> Result<PassResult, InputError> {
    let analysis = Arc::new(match (&input.planning, input.job.by_plan) {
        (Some(Shared(planning)), Some(by_plan)) => planning.analysis(by_plan)?,
        _ => Analysis::new(Turning::new(&input.job)?),
    });
    let charts = PassCharts {
        analysis: &analysis,
        pinned: input.pinned.as_ref().map(|pinned| &*pinned.0),
        text: input.text,
    };
    Ok(PassResult {
        main: charts.main(),
        diameter: charts.diameter(),
        form: charts.form(),
        roughness: charts.roughness(),
        parts: charts.parts(),
        levers: levers(&analysis, input.text),
        stations: stations(&analysis, input.text),
        analysis,
    })
}

/// An operation, with its route in words and its tables.
pub(in crate::ui) struct PartResult {
    pub operation: Operation,
    /// The job's own route, or the planner's as lines to edit. Empty if there is none.
    pub route: Vec<SetUp>,
    /// One for each set-up, and one for each line.
    pub words: Vec<SetUpWords>,
    pub rows: Vec<RouteRow>,
    pub sizes: Table,
    pub times: Option<Table>,
    pub process: Option<String>,
}

fn part((job, text): &(Job, Text), cancel: &Cancel) -> Result<PartResult, InputError> {
    // The panel has one set of fields for the part's goal, wherever the job keeps it.
    let operation =
        Operation::new(job, cancel).map_err(|error| error.moved("part.goal", "goal"))?;
    let route = operation.route.as_ref().ok();
    let words = route.map_or(Vec::new(), |route| route_words(&operation, route, *text));
    let of_lines = words.iter().flat_map(|set_up| &set_up.lines);
    Ok(PartResult {
        route: if job.route.is_empty() {
            operation.editable_route(cancel).unwrap_or_default()
        } else {
            job.route.clone()
        },
        rows: route.map_or(Vec::new(), |route| {
            route_rows(&operation, route, of_lines, *text)
        }),
        words,
        sizes: tables::sizes(&operation, *text),
        times: route.map(|route| tables::times(&operation, route, *text)),
        process: route.map(|_| process_in_a_line(&operation, *text)),
        operation,
    })
}

#[derive(Default)]
pub(in crate::ui) struct Results {
    /// An analysis kept for comparison.
    pub pinned: Option<Arc<Analysis>>,
    pub figures: Figures,
    pass: Worker<PassInput, PassResult>,
    advised: Worker<Job, Analysis>,
    planning: Worker<Job, Planning>,
    advised_planning: Worker<Job, Planning>,
    offered_planning: Worker<Job, Planning>,
    part: Worker<(Job, Text), PartResult>,
    part_without_route: Worker<(Job, Text), PartResult>,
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

/// Which plan the job has taken does not change the plans.
fn to_be_planned(job: &Job) -> Job {
    Job {
        by_plan: None,
        ..untitled(job)
    }
}

impl Results {
    #[cfg(any(test, feature = "workloads"))]
    pub fn is_busy(&mut self) -> bool {
        let Self {
            pass,
            advised,
            part,
            part_without_route,
            planning,
            advised_planning,
            offered_planning,
            stability,
            calibration,
            roughness,
            torsion,
            sweep,
            ..
        } = self;
        pass.is_running()
            || advised.is_running()
            || part.is_running()
            || part_without_route.is_running()
            || planning.is_running()
            || advised_planning.is_running()
            || offered_planning.is_running()
            || stability.is_running()
            || calibration.is_running()
            || roughness.is_running()
            || torsion.is_running()
            || sweep.is_running()
    }

    /// For each worker that the Pass and Plan views use, the switch that makes it panic.
    #[cfg(test)]
    pub fn panic_switches(&mut self) -> [&mut bool; 5] {
        [
            &mut self.pass.must_panic,
            &mut self.advised.must_panic,
            &mut self.offered_planning.must_panic,
            &mut self.planning.must_panic,
            &mut self.advised_planning.must_panic,
        ]
    }

    pub fn toggle_pin(&mut self, analysis: &Arc<Analysis>) {
        self.pinned = self.pinned.is_none().then(|| analysis.clone());
    }

    pub fn pass(&mut self, context: &Context, job: &Job, text: Text) -> Latest<PassResult> {
        let mut planning = None;
        if job.by_plan.is_some() {
            let latest = self.planning(context, job);
            let Some(current) = latest.current() else {
                return self.pass.waiting_for(latest);
            };
            planning = Some(Shared(current.clone()));
        }
        let pinned_stations = self
            .pinned
            .as_ref()
            .map_or(0, |pinned| pinned.wanted.stations.len());
        let large = || {
            Turning::new(job)
                .is_ok_and(|turning| turning.station_count().max(pinned_stations) > INLINE_STATIONS)
        };
        let pace = || if large() { Pace::Live } else { Pace::Inline };
        let input = PassInput {
            job: untitled(job),
            planning,
            pinned: self.pinned.clone().map(Shared),
            text,
        };
        self.pass.update(context, &input, pace, pass)
    }

    /// The plans follow the keyboard. Their advice takes longer, and joins them when it is ready.
    pub fn planning(&mut self, context: &Context, job: &Job) -> Latest<Planning> {
        let job = to_be_planned(job);
        let plans = self
            .planning
            .update(context, &job, || Pace::Latest, Planning::without_advice);
        if plans.current().is_none() {
            self.advised_planning.stop();
            return plans;
        }
        let advised = self
            .advised_planning
            .update(context, &job, || Pace::Latest, Planning::new);
        if advised.current().is_some() {
            return advised;
        }
        Latest {
            error: advised.error,
            ..plans
        }
    }

    /// The plans that a typed cut is compared with.
    pub fn offered_planning(&mut self, context: &Context, job: &Job) -> Latest<Planning> {
        let job = to_be_planned(job);
        self.offered_planning
            .update(context, &job, || Pace::AfterAPause, Planning::for_an_offer)
    }

    pub fn is_advising(&self) -> bool {
        self.advised_planning.is_started()
    }

    /// For a report, which must not lack the advice: `None` until that is ready.
    pub fn planning_with_advice(&mut self, context: &Context, job: &Job) -> Option<Arc<Planning>> {
        let shown = self.planning(context, job).current()?.clone();
        (!self.is_advising()).then_some(shown)
    }

    /// A job that opens with a refused route has no last good result. It gets that of its part alone,
    /// so that its lines are in sight to be mended.
    pub fn part(&mut self, context: &Context, job: &Job, text: Text) -> Latest<PartResult> {
        let mut input = (untitled(job), text);
        let latest = self.part.update(context, &input, || Pace::Latest, part);
        let is_refused = latest
            .error
            .as_ref()
            .is_some_and(|error| error.path.starts_with("route"));
        if latest.good.is_some() || !is_refused {
            return latest;
        }
        input.0.route.clear();
        let alone = self
            .part_without_route
            .update(context, &input, || Pace::Latest, part);
        Latest {
            good: alone.good,
            ..latest
        }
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

    /// For an export. A typed cut's advice is quick, and is tried here.
    pub fn pass_with_advice(&mut self, context: &Context, job: &Job) -> Option<Arc<Analysis>> {
        let analysis = match job.by_plan {
            Some(by_plan) => self.planning_with_advice(context, job)?.analysis(by_plan),
            None => Analysis::with_advice(job),
        };
        analysis.ok().map(Arc::new)
    }

    pub fn stability(&mut self, context: &Context, job: &Job) -> Latest<Stability> {
        self.stability.update(
            context,
            &untitled(job),
            || Pace::Live,
            Stability::unless_stopped,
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
