//! The one judge of a cut. The verdict, the planners, the card and the programs all ask it.

mod doubts;
pub(crate) mod fit;
pub(crate) mod holding;
mod loads;
pub(crate) mod part;
pub(crate) mod reach;
pub(crate) mod worst;

use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::job::goal::Goal;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::finding::{Finding, Kind, sort_gravest_first};
use crate::mechanics::pass::limits::Limits;
use crate::mechanics::pass::run::{Run, spindle_speeds};
use crate::mechanics::pass::simulation::Pass;

/// Judges the passes of one set-up as they will really be run. The gravest finding comes first.
pub(crate) fn judge(runs: &[Run], drawing: &Drawing, goal: &Goal) -> Vec<Finding> {
    let mut findings = judge_cuts(runs, drawing, goal);
    findings.extend(doubts::laws_disagree(&runs[runs.len() - 1]));
    sort_gravest_first(&mut findings);
    findings
}

/// The same without comparing the two force laws, which is done for the one cut that a job is about.
pub(crate) fn judge_cuts(runs: &[Run], drawing: &Drawing, goal: &Goal) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    // From the last pass back: an earlier one adds only what is new or graver.
    for run in runs.iter().rev() {
        let mut found = before_cutting(&run.pass);
        found.extend(loads::findings(
            run,
            &Limits::new(&run.pass, drawing, goal),
            goal,
        ));
        found.extend(part::findings(run, drawing, goal));
        found.retain(|new| !findings.iter().any(|known| says_as_much(known, new)));
        findings.retain(|known| {
            !found
                .iter()
                .any(|new| known.kind.code() == new.kind.code() && says_as_much(new, known))
        });
        findings.extend(found);
    }
    let (lathe, speeds) = (&runs[0].pass.system.lathe, spindle_speeds(runs));
    if !lathe.spindle_ranges.is_empty() && lathe.spindle_range_for(speeds).is_none() {
        findings.push(Kind::SpindleRange { speeds }.overall());
    }
    sort_gravest_first(&mut findings);
    findings
}

/// The part of a pass's judgement that no feed or speed can change.
pub(crate) fn before_cutting(pass: &Pass) -> Vec<Finding> {
    let mut findings = of_the_set_up(pass);
    findings.extend(loads::too_deep_for_the_lathe(pass));
    findings.extend(reach::shoulders_of_the_stock(pass));
    sort_gravest_first(&mut findings);
    findings
}

/// The part that no feed, speed or number of passes can change.
pub(crate) fn whatever_the_passes(turning: &Turning) -> Vec<Finding> {
    of_the_set_up(&Pass::whole(&turning.system, &turning.allowance))
}

fn of_the_set_up(pass: &Pass) -> Vec<Finding> {
    let mut findings = doubts::findings(&pass.system);
    findings.extend(fit::findings(pass));
    findings.extend(holding::findings(pass));
    findings.extend(reach::findings(pass));
    sort_gravest_first(&mut findings);
    findings
}

/// Whether a finding of the same kind is at least as grave.
pub(crate) fn says_as_much(known: &Finding, new: &Finding) -> bool {
    if let (Kind::Chatter { margin: known, .. }, Kind::Chatter { margin: new, .. }) =
        (known.kind, new.kind)
    {
        return known <= new;
    }
    known.kind.code() == new.kind.code() && known.severity() <= new.severity()
}

/// The chatter margin at each station of a run.
pub(crate) fn chatter_margins(run: &Run, drawing: &Drawing, goal: &Goal) -> Vec<f64> {
    let (limits, shaft_limits) = (
        Limits::new(&run.pass, drawing, goal),
        run.pass.shaft_limits(),
    );
    let mut margins = Vec::new();
    for (motion, stations) in run.by_move() {
        let dynamics = limits.setting_of(motion, stations).dynamics;
        margins.extend(
            stations.iter().map(|station| {
                dynamics.margin(&shaft_limits.at(motion.section, station.z).troughs)
            }),
        );
    }
    margins
}

pub(crate) fn least_chatter_margin(runs: &[Run], drawing: &Drawing, goal: &Goal) -> f64 {
    extent(
        runs.iter()
            .flat_map(|run| chatter_margins(run, drawing, goal)),
    )
    .0
}
