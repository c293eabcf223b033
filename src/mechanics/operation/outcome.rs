//! A part's operation: its route, typed or planned, and all that is said about it.

use super::checked::{CheckedRoute, Expected};
use super::checker::lines::run_route;
use super::finding::{Failure, Reason, Remark, RouteFinding};
use super::planner::choice::best_route;
use super::planner::methods::Reasons;
use super::planner::remedies::remedies;
use super::process::{Stage, process};
use super::refusals::check_route;
use super::write_back::{left_open, spelt_out};
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::step::GROUND_RA;
use crate::mechanics::job::turning::Spindle;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_route::{LeftFor, SetUp};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::finding::{Finding, Severity, Verdict};
use crate::mechanics::pass::judge::fit::fit;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::hardness::brinell_of;
use crate::mechanics::shop::holding::Scheme;

/// A heavier blank is remarked on, kg. A rule of thumb.
const HEAVY: f64 = 150.0;

#[derive(Debug)]
pub(crate) struct Operation {
    /// With the allowances that its route leaves.
    pub part: Part,
    pub shop: Workshop,
    /// A typed route is here whatever its faults. The planner's has none, or else is missing.
    pub route: Result<CheckedRoute, Failure>,
    /// Why the planner chose as it did; `None` for a typed route.
    pub reasons: Option<Reasons>,
    /// The gravest first.
    pub findings: Vec<RouteFinding>,
}

impl Operation {
    pub fn new(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let has_own_goal = job.part.as_ref().is_some_and(|part| part.goal.is_some());
        let in_the_part = |error: InputError| {
            error.moved("goal", if has_own_goal { "part.goal" } else { "goal" })
        };
        let mut part = Part::new(job).map_err(in_the_part)?;
        let shop = Workshop::new(job, &part).map_err(in_the_part)?;
        check_route(&job.route, &part, &shop)?;
        let mut reasons = None;
        // What is shown is the checker's word on the planner's lines, as it is for the user's.
        let lines = if job.route.is_empty() {
            best_route(&part, &shop, cancel).map(|proposal| {
                reasons = Some(proposal.reasons);
                spelt_out(&proposal.route)
            })
        } else {
            Ok(job.route.clone())
        };
        leave_allowances(&mut part, lines.as_deref().unwrap_or_default())?;
        let route = lines.and_then(|lines| run_route(&lines, &part, &shop, cancel));
        let remarks: Vec<Remark> = match &route {
            Ok(route) => left_to_do(&part)
                .chain(too_heavy(&part, &shop, route))
                .chain(speed_not_kept(&shop))
                .collect(),
            Err(failure) if failure.reason == Reason::OfACut(Obstacle::DoesNotFit) => {
                too_large(&part, &shop)
            }
            Err(failure) => remedies(job, &part, &shop, *failure, cancel),
        };
        let of_lines = route
            .iter()
            .flat_map(|route| route.findings.iter().cloned());
        let mut findings: Vec<_> = remarks
            .into_iter()
            .chain(hard_blank(job, &shop))
            .map(RouteFinding::overall)
            .chain(of_lines)
            .collect();
        // An early error is often the cause of the later ones.
        findings.sort_by_key(|finding| {
            let line = finding
                .remark
                .is_error()
                .then(|| finding.line().unwrap_or(usize::MAX));
            (finding.remark.severity(), line)
        });
        Ok(Self {
            part,
            shop,
            route,
            reasons,
            findings,
        })
    }

    pub fn verdict(&self) -> Verdict {
        match self
            .findings
            .first()
            .map(|finding| finding.remark.severity())
        {
            Some(Severity::Error) => Verdict::Bad,
            Some(Severity::Warning) => Verdict::Risky,
            _ => Verdict::Good,
        }
    }

    /// The route, unless there is none or it is bad. Only this one may be written as a program.
    pub fn sound_route(&self) -> Option<&CheckedRoute> {
        self.route
            .as_ref()
            .ok()
            .filter(|_| self.verdict() != Verdict::Bad)
    }

    /// The route as lines for the user to edit, with no more values than it needs to stay the same.
    pub fn editable_route(&self, cancel: &Cancel) -> Option<Vec<SetUp>> {
        left_open(
            &spelt_out(self.route.as_ref().ok()?),
            &self.part,
            &self.shop,
            cancel,
        )
        .ok()
    }

    /// Empty where there is no route.
    pub fn process(&self) -> Vec<Stage> {
        let route = self.route.as_ref();
        route.map_or(Vec::new(), |route| process(&self.part, &self.shop, route))
    }

    /// With the preparation, if a batch is typed.
    pub fn batch_time(&self) -> Option<f64> {
        Some(
            self.shop.handling.preparation
                + self.part.batch? * self.route.as_ref().ok()?.piece_time(),
        )
    }

    pub fn expected(&self, step: usize) -> Option<Expected> {
        Some(self.route.as_ref().ok()?.expected[step])
    }
}

/// Gives each step the allowance that a line leaves on it. What is ground needs no polishing.
fn leave_allowances(part: &mut Part, route: &[SetUp]) -> Result<(), InputError> {
    for line in route.iter().flat_map(|set_up| &set_up.cuts) {
        if let Some((step, later)) = line.step_index().zip(line.leave_for)
            && part.steps[step].turned.is_some()
            && !(part.steps[step].is_ground && later == LeftFor::Polishing)
        {
            part.leave(step, later)?;
        }
    }
    Ok(())
}

fn hard_blank(job: &Job, shop: &Workshop) -> Option<Remark> {
    let typed = job.part.as_ref()?;
    let hardness = shop.system().metal.material.hardness;
    let is_in_doubt = typed.hardness.or(typed.hardness_hrc).is_some()
        && hardness > brinell_of(shop.rules().hard_blank);
    is_in_doubt.then_some(Remark::HardBlank { hardness })
}

fn speed_not_kept(shop: &Workshop) -> Option<Remark> {
    let Spindle::Rpm(kept) = shop.kept_speed? else {
        return None;
    };
    let rpm = shop.spindle.nearest(kept);
    (rpm != kept).then_some(Remark::SpeedNotKept { rpm })
}

fn left_to_do(part: &Part) -> impl Iterator<Item = Remark> {
    let of_steps = part.steps.iter().enumerate().flat_map(|(index, step)| {
        let is_thread = step.drawn.size.is_thread();
        [
            is_thread.then_some(Remark::ThreadLeft { step: index }),
            step.has_keyway
                .then_some(Remark::KeywayLeft { step: index }),
            match step.left_for {
                Some(LeftFor::Grinding) if !step.is_drawn_ground => {
                    Some(Remark::MustBeGround { step: index })
                }
                Some(LeftFor::Polishing) => Some(Remark::PolishingLeft {
                    step: index,
                    allowance: part.polish_allowance,
                    is_doubtful: step.drawn.ra.is_some_and(|ra| ra <= GROUND_RA),
                }),
                _ => step
                    .is_ground
                    .then_some(Remark::GrindingLeft { step: index }),
            },
        ]
    });
    of_steps
        .chain([(part.bore > 0.0).then_some(Remark::BoreNotMade)])
        .flatten()
}

fn too_heavy(part: &Part, shop: &Workshop, route: &CheckedRoute) -> Option<Remark> {
    let mass = part.mass_of_bar(route.blank_length, shop.system().metal.density);
    let lathe = shop.lathe();
    let is_checked = lathe.chuck_mass.is_some() && !lathe.centres_mass.is_empty();
    (mass > HEAVY).then_some(Remark::Heavy { mass, is_checked })
}

/// With the judge's figures. No change to the route would help.
fn too_large(part: &Part, shop: &Workshop) -> Vec<Remark> {
    let failure = Failure::of(None, Reason::OfACut(Obstacle::DoesNotFit));
    let errors = fit(&part.bar_shape(), shop.system(), Scheme::Centres)
        .into_iter()
        .filter(Finding::is_error);
    std::iter::once(Remark::NoRoute(failure))
        .chain(errors.map(Remark::OfACut))
        .collect()
}
