//! The fastest way to cut the shaft that the lathe can run and that holds the tolerance.

mod advice;
mod compensation;
mod passes;
mod search;
mod stage;
mod window;
mod zones;

use crate::mechanics::job::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Model;
use crate::mechanics::numeric::{Cancel, extent};
use crate::mechanics::pass::analysis::{Analysis, Dial};
use crate::mechanics::pass::finding::{Code, Finding, Severity};
use crate::mechanics::pass::profile::{Profile, SectionForm};
use crate::mechanics::pass::{checks, vibration};
use crate::mechanics::physics::mark::Outline;

/// A plan is also run with the force this much lower and higher.
const FORCE_DOUBT: f64 = 0.2;
/// Rougher than this is rough turning, which the user may not have meant, µm.
const COARSE_RA: f64 = 12.5;

/// From the simplest to run to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    Constant,
    Zones,
    FeedLoop,
    SpeedLoop,
    Compensation,
    /// One setting for each of at least two passes: what a turner would do unaided.
    RoughAndFinish,
}

impl Strategy {
    pub const ALL: [Self; 6] =
        [Self::Constant, Self::Zones, Self::FeedLoop, Self::SpeedLoop, Self::Compensation, Self::RoughAndFinish];

    /// The fixed name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        ["constant", "zones", "feed-loop", "speed-loop", "compensation", "rough-and-finish"][self as usize]
    }

    fn compared(turning: &Turning) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|s| *s != Self::RoughAndFinish || turning.goal.max_passes > 1)
    }

    fn needs(self, turning: &Turning) -> Option<Obstacle> {
        match self {
            Self::FeedLoop if !turning.setup.lathe.feed.is_stepless() => Some(Obstacle::NeedsSteplessFeed),
            Self::SpeedLoop if !turning.setup.lathe.spindle.is_stepless() => Some(Obstacle::NeedsSteplessSpindle),
            Self::SpeedLoop if turning.goal.keep_speed => Some(Obstacle::SpeedKept),
            Self::Compensation if !turning.setup.lathe.cnc => Some(Obstacle::NeedsCnc),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Tolerance,
    MaxFeed,
    Roughness,
    Whip,
    FeedRate,
    ToolLife,
    Power,
    Torque,
    FeedForce,
    Chatter,
    Deflection,
}

/// Why a strategy has no plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NeedsSteplessFeed,
    NeedsSteplessSpindle,
    NeedsCnc,
    SpeedKept,
    DoesNotFit,
    NoRoomForPasses,
    Limit(Limit),
}

/// A straight cut from `from` down to `to`, with the shift of the set diameter linear between its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Move {
    pub section: usize,
    pub from: f64,
    pub to: f64,
    pub feed: f64,
    pub rpm: f64,
    pub shift_from: f64,
    pub shift_to: f64,
}

impl Move {
    pub fn shift_at(&self, z: f64) -> f64 {
        self.shift_from + (self.shift_to - self.shift_from) * (self.from - z) / (self.from - self.to)
    }

    pub fn minutes(&self) -> f64 {
        (self.from - self.to) / (self.feed * self.rpm)
    }
}

/// Whether plans dial the constant error out, and allow for the deeper cut that this takes.
pub(crate) fn holds_size(turning: &Turning) -> bool {
    turning.goal.hold_size
        || turning.drawing.sizes().filter_map(|size| size.tolerance).any(|tolerance| tolerance.placed)
}

/// The minutes lost at a change of gear; a lathe with no gearbox loses none.
fn change_time(turning: &Turning) -> f64 {
    let geared = !(turning.setup.lathe.feed.is_stepless()
        && (turning.setup.lathe.spindle.is_stepless() || turning.goal.keep_speed));
    if geared { turning.goal.change_time } else { 0.0 }
}

/// The minutes to run the tool back and set it for another pass.
pub(crate) fn reset_time(turning: &Turning) -> f64 {
    turning.goal.reset_time
}

fn gear_changes(turning: &Turning, moves: &[Move]) -> usize {
    let (feed, spindle) = (!turning.setup.lathe.feed.is_stepless(), !turning.setup.lathe.spindle.is_stepless());
    moves
        .windows(2)
        .filter(|pair| (feed && pair[0].feed != pair[1].feed) || (spindle && pair[0].rpm != pair[1].rpm))
        .count()
}

fn moves_time(turning: &Turning, moves: &[Move]) -> f64 {
    moves.iter().map(Move::minutes).sum::<f64>() + gear_changes(turning, moves) as f64 * turning.goal.change_time
}

#[derive(Clone, Debug)]
pub(crate) struct PlannedPass {
    /// The job with the stock and the depths of this pass.
    pub turning: Turning,
    pub moves: Vec<Move>,
    pub result: Profile,
}

impl PlannedPass {
    /// The diameter that the tool is set to at one end of a move.
    pub fn set_diameter(&self, step: &Move, shift: f64) -> f64 {
        self.turning.allowance.turned[step.section].diameter + shift
    }
}

/// Cuts the passes one after another, each on what the last one left, with the forces multiplied by `force`.
pub(crate) fn replay<'a>(passes: impl IntoIterator<Item = (&'a Turning, &'a [Move])>, force: f64) -> Option<Profile> {
    passes.into_iter().fold(None, |before, (turning, moves)| {
        let mut turning = turning.clone();
        turning.setup.forces.scale *= force;
        Some(stage::Blank::new(turning, before).replay(moves))
    })
}

/// The typed cut as moves: the lathe's settings, dialled onto size. Between two stations the gentler one holds.
pub(crate) fn typed_pass(analysis: &Analysis) -> PlannedPass {
    let turning = analysis.turning.real();
    let mut moves: Vec<Move> = Vec::new();
    for (stations, dial) in analysis.on_machine.by_section().zip(&analysis.dials) {
        let (section, shift) = (dial.section, dial.diameter - turning.allowance.turned[dial.section].diameter);
        let picked: Vec<_> = stations[..stations.len() - 1]
            .iter()
            .step_by(stations.len().div_ceil(201))
            .chain(stations.last())
            .collect();
        for pair in picked.windows(2) {
            let (from, to, feed, rpm) =
                (pair[0].z, pair[1].z, pair[0].feed.min(pair[1].feed), pair[0].rpm.max(pair[1].rpm));
            match moves.last_mut().filter(|last| (last.section, last.feed, last.rpm) == (section, feed, rpm)) {
                Some(last) => last.to = to,
                None => moves.push(Move { section, from, to, feed, rpm, shift_from: shift, shift_to: shift }),
            }
        }
    }
    PlannedPass { result: stage::Blank::new(turning.clone(), None).replay(&moves), moves, turning }
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub strategy: Strategy,
    /// Never empty; the last one finishes.
    pub passes: Vec<PlannedPass>,
    /// With the changes of gear and the returns between passes.
    pub time: f64,
    pub cutting_time: f64,
    pub gear_changes: usize,
    /// The form error with the force 20 % lower and higher.
    pub if_force_is_off: [f64; 2],
    pub ra: f64,
    /// The settings that centre each section on its size; the moves already have them if the size is held.
    pub dials: Vec<Dial>,
    pub findings: Vec<Finding>,
}

impl Plan {
    fn new(strategy: Strategy, passes: Vec<PlannedPass>, dials: Vec<Dial>) -> Self {
        let last = &passes[passes.len() - 1];
        let turning = &last.turning;
        let off = [1.0 - FORCE_DOUBT, 1.0 + FORCE_DOUBT].map(|force| {
            replay(passes.iter().map(|pass| (&pass.turning, &pass.moves[..])), force).expect("a plan has a pass")
        });
        let ra = Outline::of(&turning.setup.tool).mark(extent(last.moves.iter().map(|step| step.feed)).1).ra;
        let mut findings: Vec<Finding> = Vec::new();
        for (i, pass) in passes.iter().enumerate().rev() {
            let found = checks::pass(&pass.turning, &pass.result, i + 1 == passes.len());
            let new: Vec<Finding> =
                found.into_iter().filter(|f| findings.iter().all(|known| known.code != f.code)).collect();
            findings.extend(new);
        }
        let width = |section: usize| turning.drawing.tolerance(section).unwrap().width;
        let over = off.iter().flat_map(|pass| &pass.sections).filter(|form| form.error() > width(form.section));
        if let Some(form) = over.max_by(|a, b| a.error().total_cmp(&b.error())) {
            findings.push(Finding::new(Code::Fragile, form.error(), width(form.section)));
        }
        let off_size = |form: &&SectionForm| {
            (form.middle() - turning.drawing.tolerance(form.section).unwrap().middle).abs() > 0.003
        };
        if let Some((form, dial)) = last.result.sections.iter().zip(&dials).find(|(form, _)| off_size(form)) {
            let severity = if dial.form.error() > width(form.section) { Severity::Warning } else { Severity::Note };
            let finding = Finding::new(Code::OffSize, form.middle(), dial.form.error()).advise(dial.diameter);
            findings.push(finding.with_severity(severity));
        }
        if turning.drawing.sizes().all(|size| size.max_ra.is_none()) && ra > COARSE_RA {
            findings.push(Finding::new(Code::CoarseFeed, ra, COARSE_RA));
        }
        findings.sort_by_key(|finding| finding.severity);
        Self {
            strategy,
            time: passes.iter().map(|pass| moves_time(turning, &pass.moves)).sum::<f64>()
                + (passes.len() - 1) as f64 * reset_time(turning),
            cutting_time: passes.iter().flat_map(|pass| &pass.moves).map(Move::minutes).sum(),
            gear_changes: passes.iter().map(|pass| gear_changes(turning, &pass.moves)).sum(),
            if_force_is_off: off.map(|pass| pass.form_error()),
            ra,
            dials,
            findings,
            passes,
        }
    }

    pub fn finishing(&self) -> &PlannedPass {
        &self.passes[self.passes.len() - 1]
    }

    pub fn form_error(&self) -> f64 {
        self.finishing().result.form_error()
    }

    /// The least tolerance left over in any section, mm.
    pub fn margin(&self) -> f64 {
        let PlannedPass { turning, result, .. } = self.finishing();
        extent(result.sections.iter().map(|form| turning.drawing.tolerance(form.section).unwrap().width - form.error()))
            .0
    }

    fn warn_of_chatter(&mut self) {
        let chatter = |pass: &PlannedPass| {
            vibration::chatter_finding(
                &pass.turning,
                &vibration::limits_along(
                    &pass.turning,
                    &pass.turning.setup.modes(&pass.turning.allowance.stock),
                    &pass.result,
                ),
            )
        };
        self.findings.extend(self.passes.iter().rev().find_map(chatter));
        self.findings.sort_by_key(|finding| finding.severity);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Planning {
    pub turning: Turning,
    pub plans: Vec<(Strategy, Result<Plan, Obstacle>)>,
    pub recommended: Option<Strategy>,
    /// About the job, whichever plan is taken.
    pub findings: Vec<Finding>,
}

impl Planning {
    pub fn new(turning: &Turning, cancel: &Cancel) -> Result<Self, InputError> {
        refuse_if(turning.drawing.narrowest().is_none(), "goal.form_tolerance", Problem::NeedsTolerance)?;
        refuse_if(turning.cut.model != Model::UnderTool, "model", Problem::NeedsRealModel)?;
        let mut findings = checks::inputs(turning);
        findings.extend(checks::shaft(turning));
        let fits = !findings.iter().any(|f| matches!(f.code, Code::TooLong | Code::TooWide));
        let lacking = |strategy: Strategy| if fits { strategy.needs(turning) } else { Some(Obstacle::DoesNotFit) };
        let runnable: Vec<Strategy> = Strategy::compared(turning).filter(|s| lacking(*s).is_none()).collect();
        let mut found = if fits { passes::best_plans(turning, &runnable, cancel) } else { Vec::new() }.into_iter();
        let outcome = |s: Strategy| Some((s, lacking(s).map(Err).or_else(|| found.next())?));
        let mut plans: Vec<_> = Strategy::compared(turning).filter_map(outcome).collect();
        if !turning.goal.avoid_chatter {
            use rayon::prelude::*;
            plans.par_iter_mut().filter_map(|(_, plan)| plan.as_mut().ok()).for_each(Plan::warn_of_chatter);
        }
        let feasible = || plans.iter().filter_map(|(_, plan)| plan.as_ref().ok());
        let fastest = extent(feasible().map(|plan| plan.time)).0;
        // A harder strategy must gain more than 2 % to be worth running.
        let recommended = feasible().find(|plan| plan.time <= 1.02 * fastest).map(|plan| plan.strategy);
        if recommended.is_none() && fits {
            findings.push(Finding::new(
                Code::NoPlan,
                extent(turning.allowance.cut_sections().map(|i| turning.drawing.tolerance(i).unwrap().width)).0,
                0.0,
            ));
            findings.extend(advice::suggestions(turning, cancel));
        }
        findings.sort_by_key(|finding| (finding.severity, !finding.code.name().starts_with("try-")));
        Ok(Self { turning: turning.clone(), plans, recommended, findings })
    }

    /// The plan of this strategy, or the recommended one. Without one, what stops the most able strategy.
    pub fn plan(&self, strategy: Option<Strategy>) -> Result<&Plan, Obstacle> {
        let listed = match strategy.or(self.recommended) {
            Some(wanted) => self.plans.iter().find(|(strategy, _)| *strategy == wanted),
            None => {
                self.plans.iter().rev().find(|(_, plan)| matches!(plan, Err(Obstacle::Limit(_) | Obstacle::DoesNotFit)))
            }
        };
        listed.map_or(Err(Obstacle::NoRoomForPasses), |(_, plan)| plan.as_ref().map_err(|obstacle| *obstacle))
    }
}
