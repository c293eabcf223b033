//! The study's tool, feed and limit beside those of the job's own pass.

use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::roughness::RoughnessInput;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{Cancel, extent, round_to};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::plan::taken;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::Tool;

/// Values nearer than this are the same; it covers the rounding of the limits.
const SAME: f64 = 1e-3;
/// A study that is made from a job lets the tool's angles lie this far either way, degrees.
const ANGLE_SCATTER: f64 = 2.5;

/// What finishes the job's shaft.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Finishing {
    pub tool: Tool,
    /// The coarsest, as the lathe gives it.
    pub feed: f64,
    /// The slowest, at which the metal tears most.
    pub speed: f64,
    /// The finest Ra that is asked for.
    pub limit: Option<f64>,
}

impl Finishing {
    pub fn of_job(job: &Job, cancel: &Cancel) -> Option<Self> {
        if job.by_plan.is_none() {
            return Some(Self::typed(&Turning::new(job).ok()?));
        }
        Some(Self::of(&taken::analysis(job, cancel).ok()?))
    }

    pub fn of(analysis: &Analysis) -> Self {
        let (turning, runs) = analysis.whole();
        if analysis.of_plan.is_none() {
            return Self::typed(turning);
        }
        let stations = &runs[runs.len() - 1].profile.stations;
        let (_, feed) = extent(stations.iter().map(|station| station.feed));
        let (speed, _) = extent(stations.iter().map(|station| station.speed));
        Self {
            feed,
            speed,
            ..Self::typed(turning)
        }
    }

    /// The job's typed cut, whatever a plan would make of it.
    pub fn typed(turning: &Turning) -> Self {
        let allowance = &turning.allowance;
        let on_the_lathe = |section: usize| {
            let diameter = allowance.stock[section].diameter;
            let wanted = turning.cut.spindle.rpm(diameter);
            speed_of(turning.system.lathe.spindle.nearest(wanted), diameter)
        };
        let (slowest, _) = extent(allowance.cut_sections().map(on_the_lathe));
        let limits = turning.drawing.sizes().filter_map(|size| size.max_ra);
        Self {
            tool: turning.system.tool,
            feed: turning.system.lathe.feed.round_down(turning.cut.feed),
            speed: slowest,
            limit: limits.reduce(f64::min),
        }
    }

    /// A study of this cut, with the nose ground to within a tenth of its radius.
    pub fn study(&self) -> RoughnessInput {
        let tool = &self.tool;
        RoughnessInput {
            approach: around(field::APPROACH, tool.approach, ANGLE_SCATTER),
            trailing: around(field::TRAILING, tool.trailing, ANGLE_SCATTER),
            nose_radius: around(
                field::NOSE_RADIUS,
                tool.nose_radius,
                tool.nose_radius / 10.0,
            ),
            feed: self.feed,
            draws: None,
            seed: None,
            depth: None,
            limit: self.limit,
            share: None,
            boring: None,
            measured: Vec::new(),
        }
    }

    /// Whether the study is of this tool, feed and limit. It may have a limit where the job has none.
    pub fn is_studied_by(&self, study: &RoughnessInput) -> bool {
        let holds =
            |limits: Range, value: f64| limits.min - SAME <= value && value <= limits.max + SAME;
        holds(study.approach, self.tool.approach)
            && holds(study.trailing, self.tool.trailing)
            && holds(study.nose_radius, self.tool.nose_radius)
            && (study.feed / self.feed - 1.0).abs() < SAME
            && (self.limit.is_none() || study.limit == self.limit)
    }

    /// Moves a study onto this tool, feed and limit. Limits that are already about the tool stay.
    pub fn move_into(&self, study: &mut RoughnessInput) {
        let fresh = self.study();
        for (limits, about_the_tool) in [
            (&mut study.approach, fresh.approach),
            (&mut study.trailing, fresh.trailing),
            (&mut study.nose_radius, fresh.nose_radius),
        ] {
            if (limits.middle() - about_the_tool.middle()).abs() > SAME {
                *limits = about_the_tool;
            }
        }
        study.feed = self.feed;
        study.limit = self.limit.or(study.limit);
    }
}

/// As far as `by` either side of `middle`, but no further than the field allows.
fn around(field: Field, middle: f64, by: f64) -> Range {
    let by = by.min(middle - field.min).min(field.max - middle);
    Range {
        min: round_to(middle - by, 4),
        max: round_to(middle + by, 4),
    }
}

/// A study that was of the typed cut `before` an edit stays so. One with measured values does not
/// move, as they were measured on the old cut.
pub(crate) fn follow_the_cut(job: &mut Job, before: &Job) {
    let Some(study) = &job.roughness else { return };
    let is_free = study.boring.is_none() && study.measured.is_empty() && job.by_plan.is_none();
    if !is_free || job.roughness != before.roughness {
        return;
    }
    let (Ok(was), Ok(is)) = (Turning::new(before), Turning::new(job)) else {
        return;
    };
    let (was, is) = (Finishing::typed(&was), Finishing::typed(&is));
    if let Some(study) = &mut job.roughness
        && was.is_studied_by(study)
        && was.study() != is.study()
    {
        is.move_into(study);
    }
}
