//! Form error and time against one input.

use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::turning::{Spindle, Turning};
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{Cancel, spaced};
use crate::mechanics::pass::analysis::Analysis;

/// Between the evenly spaced points of a curve.
const INTERVALS: usize = 48;
/// To keep the curve quick, a pass takes no more steps than this along the shaft.
const MOST_STEPS: f64 = 400.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Input {
    Length,
    Diameter,
    Depth,
    #[default]
    Feed,
    Speed,
    Approach,
    RestPosition,
}

#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    pub input: Input,
    /// The input's value in the job.
    pub now: f64,
    /// Values that make the job invalid are left out.
    pub points: Vec<SweepPoint>,
}

/// The pass at one value of the input, with the figures that its verdict would give.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SweepPoint {
    pub input: f64,
    pub form_error: f64,
    /// By the published formula, if the job asks for that model.
    pub published_form_error: Option<f64>,
    pub time: f64,
}

impl SweepPoint {
    pub fn of(analysis: &Analysis, input: f64) -> Self {
        Self {
            input,
            form_error: analysis.form_error(),
            published_form_error: analysis.published_form().map(|form| form.error()),
            time: analysis.time(),
        }
    }
}

impl Input {
    pub const ALL: [Self; 7] = [
        Self::Length,
        Self::Diameter,
        Self::Depth,
        Self::Feed,
        Self::Speed,
        Self::Approach,
        Self::RestPosition,
    ];

    pub fn field(self) -> Field {
        match self {
            Self::Length => Field {
                symbol: "L",
                ..field::LENGTH
            },
            Self::Diameter => field::DIAMETER,
            Self::Depth => field::DEPTH,
            Self::Feed => field::FEED,
            Self::Speed => field::SPEED,
            Self::Approach => field::APPROACH,
            Self::RestPosition => field::REST_Z,
        }
    }

    /// Of several cut sections or steady rests, the first stands for all.
    pub fn value(self, turning: &Turning) -> Option<f64> {
        let section = turning.allowance.cut_sections().next()?;
        let first = turning.allowance.stock[section];
        match self {
            Self::Length => Some(turning.length()),
            Self::Diameter => Some(first.diameter),
            Self::Depth => Some(turning.allowance.depth(section)),
            Self::Feed => Some(turning.cut.feed),
            Self::Speed => Some(turning.cut.spindle.speed(first.diameter)),
            Self::Approach => Some(turning.system.tool.approach),
            Self::RestPosition => turning
                .system
                .holding
                .steady_rests
                .first()
                .map(|rest| rest.z),
        }
    }

    /// The job with this input at `value`. Sizes scale together, so a stepped shaft keeps its
    /// proportions.
    fn apply(self, job: &Job, turning: &Turning, value: f64) -> Option<Job> {
        let scale = value / self.value(turning)?;
        let mut job = job.clone();
        let (shaft, holding, cut) = (
            job.shaft.as_mut()?,
            job.holding.as_mut()?,
            job.cut.as_mut()?,
        );
        cut.step = turning.cut.step.max(turning.length() / MOST_STEPS);
        for (index, section) in shaft.sections.iter_mut().enumerate() {
            let depth = turning.allowance.depth(index);
            section.set_depth(depth);
            match self {
                Self::Length => section.length *= scale,
                Self::Diameter => {
                    section.diameter *= scale;
                    section.bore *= scale;
                }
                Self::Depth => section.depth = Some(depth * scale),
                _ => {}
            }
        }
        match (self, turning.cut.spindle) {
            (Self::Length, _) => {
                cut.step *= scale;
                for rest in &mut holding.steady_rests {
                    rest.z = (rest.z * scale).min(value - 1e-6);
                }
            }
            (Self::Feed, _) => cut.feed = value,
            (Self::Speed, Spindle::Speed(_)) => cut.speed = Some(value),
            (Self::Speed, Spindle::Rpm(rpm)) => cut.rpm = Some(rpm * scale),
            (Self::Approach, _) => job.tool.get_or_insert_default().approach = Some(value),
            (Self::RestPosition, _) => holding.steady_rests[0].z = value,
            _ => {}
        }
        Some(job)
    }
}

/// `None` when the job has no such input.
pub(crate) fn sweep(job: &Job, turning: &Turning, input: Input, cancel: &Cancel) -> Option<Sweep> {
    let now = input.value(turning)?;
    let (from, to) = match input {
        Input::Approach => (30.0, 90.0),
        Input::RestPosition => (0.05 * turning.length(), turning.length()),
        Input::Diameter => (0.7 * now, 1.5 * now),
        Input::Length => (0.5 * now, 1.5 * now),
        _ => (0.25 * now, 2.0 * now),
    };
    let point = |value: f64| {
        let turning = Turning::new(&input.apply(job, turning, value)?).ok()?;
        Some(SweepPoint::of(&Analysis::unjudged(turning), value))
    };
    // A gearbox makes a staircase of the curve, which must still pass through the job itself.
    let mut values: Vec<f64> = spaced(from, to, INTERVALS).chain([now]).collect();
    values.sort_by(f64::total_cmp);
    Some(Sweep {
        input,
        now,
        points: values
            .into_iter()
            .take_while(|_| !cancel.stopped())
            .filter_map(point)
            .collect(),
    })
}
