//! When there is no plan, or no quiet one: changes with which there is, each proved by planning
//! with it.

use rayon::prelude::*;

use super::layouts::fewest_passes;
use super::obstacle::Obstacle;
use super::passes::{Effort, SearchCache, best_passes};
use super::quiet::least_time;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{Cancel, round_to, spaced};
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::adviser::{Help, candidates, followed};
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::judge::{says_as_much, whatever_the_passes};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::pass::simulation::Pass;

/// No wider tolerance is suggested, mm.
const WIDEST_TOLERANCE: f64 = 2.0;
/// From the series of GOST 2789-73, µm.
const STANDARD_RA: [f64; 8] = [0.8, 1.25, 1.6, 2.5, 3.2, 4.0, 6.3, 12.5];

struct Trials<'a> {
    job: &'a Job,
    turning: &'a Turning,
    cancel: &'a Cancel,
}

/// `known` are the job's own findings, whose errors point to changes too.
pub(super) fn suggestions(
    job: &Job,
    turning: &Turning,
    known: &[Finding],
    cancel: &Cancel,
) -> Vec<Finding> {
    let trials = Trials {
        job,
        turning,
        cancel,
    };
    let mut changes = vec![
        Advice::FollowerRest,
        Advice::ChuckAndCentre,
        Advice::SquareTool,
        Advice::FreeSpeed,
        Advice::TrialCut,
        Advice::Align,
    ];
    for change in known
        .iter()
        .find(|finding| finding.is_error() && finding.kind != Kind::NoPlan)
        .map_or_else(Vec::new, |error| candidates(error, turning))
    {
        if !changes.contains(&change) {
            changes.push(change);
        }
    }
    let mut kinds: Vec<Vec<Advice>> = changes.into_iter().map(|change| vec![change]).collect();
    kinds.extend([trials.steady_rests(), trials.other_passes().collect()]);
    let (mut found, (tolerance, ra)) = rayon::join(
        || trials.fastest_first(kinds),
        || {
            rayon::join(
                || trials.first_that_does(trials.narrowest_tolerance()),
                || trials.first_that_does(trials.finest_ra()),
            )
        },
    );
    found.extend(tolerance.into_iter().chain(ra));
    if found.is_empty() {
        return vec![Kind::NothingHelps.overall()];
    }
    found
        .into_iter()
        .map(|(advice, minutes)| trials.finding(advice, Kind::WouldDo { advice, minutes }))
        .collect()
}

/// For a job whose quietest plan still chatters: the changes with which one does not.
pub(super) fn against_chatter(job: &Job, turning: &Turning, cancel: &Cancel) -> Vec<Finding> {
    let trials = Trials {
        job: &forbidding_chatter(job),
        turning,
        cancel,
    };
    let changes = [
        Advice::FreeSpeed,
        Advice::SquareTool,
        Advice::Nose { radius: 0.4 },
        Advice::ChuckAndCentre,
        Advice::FollowerRest,
    ];
    let mut kinds: Vec<Vec<Advice>> = changes.map(|change| vec![change]).into();
    kinds.push(trials.steady_rests());
    trials
        .fastest_first(kinds)
        .into_iter()
        .map(|(advice, minutes)| trials.finding(advice, Kind::WouldQuiet { advice, minutes }))
        .collect()
}

/// A change that removes a plan's warning and leaves a plan: a follower rest for a long span that has
/// no rest yet, if that is quiet, or room for the jaws.
pub(super) fn against_a_warning(
    warning: &Finding,
    job: &Job,
    turning: &Turning,
    cancel: &Cancel,
) -> Option<Help> {
    let (change, job) = match warning.kind {
        Kind::RestDue { .. } if turning.system.holding.steady_rests.is_empty() => {
            (Advice::FollowerRest, &forbidding_chatter(job))
        }
        Kind::JawFace { .. } => (*candidates(warning, turning).first()?, job),
        _ => return None,
    };
    let trials = Trials {
        job,
        turning,
        cancel,
    };
    trials.minutes_with(change, Effort::Any).map(|_| Help {
        advice: change,
        brings: trials.brought_by(change),
    })
}

fn forbidding_chatter(job: &Job) -> Job {
    let mut job = job.clone();
    job.goal.get_or_insert_default().avoid_chatter = Some(true);
    job
}

impl Trials<'_> {
    /// The time of the job with this change, over all its set-ups.
    fn minutes_with(&self, change: Advice, effort: Effort) -> Option<f64> {
        if !change.can_be_followed(self.turning) {
            return None;
        }
        followed(change, self.job, self.turning)?
            .iter()
            .map(|set_up| minutes_of(set_up, effort, self.cancel))
            .sum()
    }

    /// The gravest warning about the set-up that a change adds.
    fn brought_by(&self, change: Advice) -> Option<Kind> {
        let before = whatever_the_passes(self.turning);
        let set_ups = followed(change, self.job, self.turning)?;
        let mut after = set_ups.iter().flat_map(whatever_the_passes);
        let is_new = |new: &Finding| !before.iter().any(|old| says_as_much(old, new));
        Some(after.find(|new| new.is_a_risk() && is_new(new))?.kind)
    }

    /// The finding of a change that would help.
    fn finding(&self, change: Advice, kind: Kind) -> Finding {
        Finding {
            advice_brings: self.brought_by(change),
            ..kind.overall()
        }
    }

    fn first_that_does(&self, changes: impl IntoIterator<Item = Advice>) -> Option<(Advice, f64)> {
        changes
            .into_iter()
            .find_map(|change| Some((change, self.minutes_with(change, Effort::Fastest)?)))
    }

    /// Of each kind of change, the first that gives a plan.
    fn fastest_first(&self, kinds: Vec<Vec<Advice>>) -> Vec<(Advice, f64)> {
        let tried = kinds.into_par_iter().with_max_len(1);
        let mut found: Vec<(Advice, f64)> = tried
            .filter_map(|changes| self.first_that_does(changes))
            .collect();
        found.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        found
    }

    /// The best place that is clear of the tool, and then the best of all, by the form that the
    /// typed cut leaves.
    fn steady_rests(&self) -> Vec<Advice> {
        let allowance = &self.turning.allowance;
        let uncut = (0..allowance.stock.len()).filter(|&section| !allowance.is_cut(section));
        let seats = uncut
            .map(|section| (allowance.stock[section].start + allowance.stock[section].end) / 2.0);
        let changes = spaced(0.0, self.turning.length(), 40)
            .chain(seats)
            .map(|z| Advice::SteadyRest { z: z.floor() });
        let mut ranked: Vec<(Advice, Run)> = changes
            .filter(|change| change.can_be_followed(self.turning))
            .filter_map(|change| {
                Some((
                    change,
                    typed_cut(followed(change, self.job, self.turning)?.first()?),
                ))
            })
            .collect();
        ranked.sort_by(|(_, a), (_, b)| a.profile.form_error().total_cmp(&b.profile.form_error()));
        let stays = |run: &Run| {
            run.pass
                .rests
                .last()
                .copied()
                .flatten()
                .is_some_and(|places| places.moved.is_none())
        };
        let clear = ranked.iter().find(|(_, run)| stays(run));
        let mut changes: Vec<Advice> = clear
            .into_iter()
            .chain(ranked.first())
            .map(|(change, _)| *change)
            .collect();
        changes.dedup();
        changes
    }

    fn other_passes(&self) -> impl Iterator<Item = Advice> {
        let least = fewest_passes(self.turning).max(self.turning.goal.max_passes + 1);
        // A single pass needs no finishing cut, which a rest may leave no room for.
        let single = (self.turning.goal.max_passes > 1).then_some(1);
        let is_limited = self
            .job
            .goal
            .as_ref()
            .is_some_and(|goal| goal.max_passes.is_some());
        (least..=least + 1)
            .filter(move |_| is_limited)
            .chain(single)
            .map(|count| Advice::Passes { count })
    }

    fn finest_ra(&self) -> Option<Advice> {
        let [others @ .., coarsest] = STANDARD_RA.map(|limit| Advice::Ra { limit });
        let gives_a_plan = |change: &Advice| self.minutes_with(*change, Effort::Any).is_some();
        if !gives_a_plan(&coarsest) {
            return None;
        }
        Some(others.into_iter().find(gives_a_plan).unwrap_or(coarsest))
    }

    /// To about 2 %, and to a whole micrometre.
    fn narrowest_tolerance(&self) -> Option<Advice> {
        let holds = |width: f64| {
            self.minutes_with(Advice::Tolerance { width }, Effort::Any)
                .is_some()
        };
        let mut too_narrow = self.turning.drawing.narrowest()?;
        let mut wide_enough = round_to(100.0 * too_narrow, 3).min(WIDEST_TOLERANCE);
        if wide_enough <= too_narrow || !holds(wide_enough) {
            return None;
        }
        for _ in 0..8 {
            let between = ((too_narrow * wide_enough).sqrt() * 1000.0).ceil() / 1000.0;
            if between >= wide_enough {
                break;
            }
            if holds(between) {
                wide_enough = between;
            } else {
                too_narrow = between;
            }
        }
        Some(Advice::Tolerance { width: wide_enough })
    }
}

fn minutes_of(turning: &Turning, effort: Effort, cancel: &Cancel) -> Option<f64> {
    let is_blocked = Obstacle::first_among(&whatever_the_passes(turning), turning).is_some();
    if turning.drawing.narrowest().is_none() || is_blocked {
        return None;
    }
    let cache = SearchCache::new(cancel);
    let any_time = || {
        let outcomes = best_passes(turning, &Strategy::runnable(turning), Effort::Any, &cache);
        outcomes
            .into_iter()
            .flatten()
            .next()
            .map(|found| found.time)
    };
    match effort {
        Effort::Any => any_time(),
        // With no plan at all, the search for the quietest would fail twice.
        Effort::Fastest if turning.goal.quiet == Quiet::AsCanBe => {
            any_time().and_then(|_| least_time(turning, &cache))
        }
        Effort::Fastest => least_time(turning, &cache),
    }
}

/// The whole allowance at the typed feed and speed.
fn typed_cut(turning: &Turning) -> Run {
    let Turning {
        system,
        allowance,
        cut,
        ..
    } = turning;
    let moves = allowance.cut_sections().map(|section| {
        let stock = allowance.stock[section];
        let rpm = cut.spindle.rpm(stock.diameter);
        Move {
            section,
            from: stock.end,
            to: stock.start,
            feed: cut.feed,
            rpm,
            shift_from: 0.0,
            shift_to: 0.0,
        }
    });
    Run::new(&Pass::whole(system, allowance), moves.collect())
}
