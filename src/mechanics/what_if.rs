//! Form error and time against one input.

use super::analysis;
use super::cutting::Cutting;
use super::field::{self, Field};
use super::job::Job;
use super::numeric::{Cancel, spaced};
use super::setup::{Setup, Spindle};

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
    pub now: f64,
    /// The input, the form error and the time of the wanted pass. Values that make the job invalid are left out.
    pub points: Vec<[f64; 3]>,
}

impl Input {
    pub const ALL: [Self; 7] =
        [Self::Length, Self::Diameter, Self::Depth, Self::Feed, Self::Speed, Self::Approach, Self::RestPosition];

    pub fn field(self) -> Field {
        match self {
            Self::Length => Field { symbol: "L", ..field::LENGTH },
            Self::Diameter => field::DIAMETER,
            Self::Depth => field::DEPTH,
            Self::Feed => field::FEED,
            Self::Speed => field::SPEED,
            Self::Approach => field::APPROACH,
            Self::RestPosition => field::REST_Z,
        }
    }

    pub fn value(self, setup: &Setup) -> Option<f64> {
        let first = setup.segments[setup.cut_sections().next()?];
        match self {
            Self::Length => Some(setup.length()),
            Self::Diameter => Some(first.diameter),
            Self::Depth => Some(first.depth),
            Self::Feed => Some(setup.feed),
            Self::Speed => Some(setup.spindle.speed(first.diameter)),
            Self::Approach => Some(setup.cutter.approach),
            Self::RestPosition => setup.holding.steady_rests.first().map(|rest| rest.z),
        }
    }

    /// The job with this input at `value`. Sizes scale together, so a stepped shaft keeps its proportions.
    fn apply(self, job: &Job, setup: &Setup, value: f64) -> Option<Job> {
        let scale = value / self.value(setup)?;
        let mut job = job.clone();
        let (shaft, holding, cut) = (job.shaft.as_mut()?, job.holding.as_mut()?, job.cut.as_mut()?);
        cut.step = setup.step.max(setup.length() / 400.0);
        for (section, segment) in shaft.sections.iter_mut().zip(&setup.segments) {
            (section.depth, section.finished) = (Some(segment.depth), None);
            match self {
                Self::Length => section.length *= scale,
                Self::Diameter => (section.diameter, section.bore) = (section.diameter * scale, section.bore * scale),
                Self::Depth => section.depth = Some(segment.depth * scale),
                _ => {}
            }
        }
        match (self, setup.spindle) {
            (Self::Length, _) => {
                cut.step *= scale;
                holding.steady_rests.iter_mut().for_each(|rest| rest.z = (rest.z * scale).min(value - 1e-6));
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
pub(crate) fn sweep(job: &Job, setup: &Setup, input: Input, cancel: &Cancel) -> Option<Sweep> {
    let now = input.value(setup)?;
    let (from, to) = match input {
        Input::Approach => (30.0, 90.0),
        Input::RestPosition => (0.05 * setup.length(), setup.length()),
        Input::Diameter => (0.7 * now, 1.5 * now),
        Input::Length => (0.5 * now, 1.5 * now),
        _ => (0.25 * now, 2.0 * now),
    };
    let point = |value: f64| {
        let setup = Setup::new(&input.apply(job, setup, value)?).ok()?;
        let (wanted, ..) = analysis::passes(&setup, &Cutting::new(&setup), &mut Vec::new());
        Some([value, wanted.form_error(), wanted.time])
    };
    Some(Sweep {
        input,
        now,
        points: spaced(from, to, 48).take_while(|_| !cancel.stopped()).filter_map(point).collect(),
    })
}
