//! A part's operation: its route, and all that is said about it.

use super::choice::best_route;
use super::finding::{Failure, Reason, Remark};
use super::remedies::remedies;
use super::route::Route;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::part::{End, Part};
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::finding::{Finding, Severity, Verdict};
use crate::mechanics::pass::judge::holding::fit;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::range::Range;

/// The lathes, chucks and rests here have no limits of mass, so a blank above this is warned of,
/// kg.
const HEAVY: f64 = 150.0;

#[derive(Debug)]
pub(crate) struct Operation {
    pub part: Part,
    pub shop: Workshop,
    pub route: Result<Route, Failure>,
    /// The gravest first.
    pub remarks: Vec<Remark>,
}

/// What a step is expected to leave the lathe with. A cone's diameters are those of its left end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expected {
    pub diameters: Range,
    /// `None` where the bar is left as it is.
    pub ra: Option<f64>,
}

impl Operation {
    pub fn new(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let part = Part::new(job)?;
        let shop = Workshop::new(job, &part)?;
        let route = best_route(&part, &shop, cancel);
        let mut remarks = match &route {
            Ok(route) => left_to_do(&part)
                .chain(too_heavy(&part, &shop, route))
                .chain(route.remarks.iter().copied())
                .collect(),
            Err(failure) if failure.reason == Reason::OfACut(Obstacle::DoesNotFit) => {
                too_large(&part, &shop)
            }
            Err(failure) => remedies(job, &part, &shop, *failure, cancel),
        };
        remarks.sort_by_key(|remark| remark.severity());
        Ok(Self {
            part,
            shop,
            route,
            remarks,
        })
    }

    pub fn verdict(&self) -> Verdict {
        match self.remarks.first().map(|remark| remark.severity()) {
            Some(Severity::Error) => Verdict::Bad,
            Some(Severity::Warning) => Verdict::Risky,
            _ => Verdict::Good,
        }
    }

    /// With the preparation, if a batch is typed.
    pub fn batch_time(&self) -> Option<f64> {
        Some(
            self.shop.handling.preparation
                + self.part.batch? * self.route.as_ref().ok()?.piece_time(),
        )
    }

    pub fn expected(&self, step: usize) -> Option<Expected> {
        let left = self.route.as_ref().ok()?.left_on(step);
        let errors = left.map_or(Range::of([0.0]), |left| left.errors);
        let aim = self.part.steps[step].aim_at(End::Left);
        Some(Expected {
            diameters: Range::of([aim + errors.min, aim + errors.max]),
            ra: left.map(|left| left.ra),
        })
    }
}

fn left_to_do(part: &Part) -> impl Iterator<Item = Remark> {
    let of_steps = part.steps.iter().enumerate().flat_map(|(index, step)| {
        let is_thread = step.drawn.size.is_thread();
        [
            is_thread.then_some(Remark::ThreadLeft { step: index }),
            step.has_keyway
                .then_some(Remark::KeywayLeft { step: index }),
            step.is_ground
                .then_some(Remark::GrindingLeft { step: index }),
        ]
    });
    of_steps
        .chain([(part.bore > 0.0).then_some(Remark::BoreNotMade)])
        .flatten()
}

fn too_heavy(part: &Part, shop: &Workshop, route: &Route) -> Option<Remark> {
    let mass = part.mass_of_bar(route.blank, shop.setup().metal.density);
    (mass > HEAVY).then_some(Remark::Heavy { mass })
}

/// With the judge's figures. No change to the route would help.
fn too_large(part: &Part, shop: &Workshop) -> Vec<Remark> {
    let failure = Failure {
        step: None,
        reason: Reason::OfACut(Obstacle::DoesNotFit),
    };
    let errors = fit(&part.bar_shape(), shop.lathe())
        .into_iter()
        .filter(Finding::is_error);
    std::iter::once(Remark::NoRoute(failure))
        .chain(errors.map(Remark::OfACut))
        .collect()
}
