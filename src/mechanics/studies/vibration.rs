//! The shaft's modes, the chatter margin along the typed cut, and what would raise it.

use crate::mechanics::job::by_plan::ByPlan;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::turning::{Cut, Turning};
use crate::mechanics::job::typed::{Job, Mode};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::adviser::{Help, all_that_help, analyse_changed};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::judge::chatter_margins;
use crate::mechanics::physics::chatter::Lobes;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::modes::Modes;
use crate::mechanics::plan::planning::Planning;

pub(crate) const MODES_SHOWN: usize = 4;

/// With the tool at one station.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Margin {
    pub station: Station,
    /// The stable cutting stiffness over the real one.
    pub margin: f64,
}

/// A change that brings the margin above 1, and the weakest place then.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Remedy {
    pub help: Help,
    pub margin: f64,
    pub stable_depth: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Stability {
    pub analysis: Analysis,
    /// Of the stock, with the rests where they were typed.
    pub modes: Modes,
    /// For the pass as the lathe runs it.
    pub margins: Vec<Margin>,
    /// With a loop: for the typed feed and speed, to show what the loop does.
    pub without_loop: Vec<Margin>,
    pub weakest: Margin,
    pub remedies: Vec<Remedy>,
    /// The judge's findings on whip and chatter.
    pub findings: Vec<Finding>,
}

impl Stability {
    pub fn new(job: &Job) -> Result<Self, InputError> {
        Self::unless_stopped(job, &Cancel::default())
    }

    /// For a job that runs by a plan, this studies the pass that is nearest to chatter.
    pub fn unless_stopped(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let Some(by_plan) = job.by_plan else {
            return Ok(Self::of(job, Analysis::new(Turning::new(job)?)));
        };
        let planning = Planning::new(job, cancel)?;
        let of_pass = |pass: Option<f64>| planning.analysis(ByPlan { pass, ..by_plan });
        let least_margin = |analysis: &Analysis| weakest(&margins_along(analysis)).margin;
        let mut nearest = of_pass(None)?;
        let passes = nearest.whole().1.len();
        for number in 1..passes {
            let earlier = of_pass(Some(number as f64))?;
            if least_margin(&earlier) < least_margin(&nearest) {
                nearest = earlier;
            }
        }
        Ok(Self::of(job, nearest))
    }

    /// `analysis` is that of `job`.
    fn of(job: &Job, analysis: Analysis) -> Self {
        let turning = &analysis.turning;
        let margins = margins_along(&analysis);
        let mut without_loop = Vec::new();
        if turning.cut.mode != Mode::Constant {
            let constant = Turning {
                cut: Cut {
                    mode: Mode::Constant,
                    ..turning.cut
                },
                ..turning.clone()
            };
            without_loop = margins_along(&analyse_changed(Advice::Constant, constant));
        }

        let mut findings = Vec::new();
        let mut remedies = Vec::new();
        for finding in &analysis.findings {
            match finding.kind {
                Kind::Whip { .. } => {
                    let all = all_that_help(finding, job, &analysis);
                    findings.push(
                        all.first()
                            .map_or(*finding, |(help, _)| help.given_for(finding)),
                    );
                }
                Kind::Chatter { .. } => {
                    findings.push(*finding);
                    for (help, changed) in all_that_help(finding, job, &analysis) {
                        let Margin { station, margin } = weakest(&margins_along(&changed));
                        remedies.push(Remedy {
                            help,
                            margin,
                            stable_depth: stable_depth(&changed, &station),
                        });
                    }
                }
                _ => {}
            }
        }
        remedies.sort_by(|a, b| b.margin.total_cmp(&a.margin));
        Self {
            modes: turning.system.modes(&turning.allowance.stock),
            weakest: weakest(&margins),
            margins,
            without_loop,
            remedies,
            findings,
            analysis,
        }
    }

    /// The lower of the critical speeds of the shaft and of the bar behind the spindle.
    pub fn critical_rpm(&self) -> f64 {
        self.analysis.run.pass.shaft_limits().least_critical_rpm()
    }

    /// The margin at each spindle speed, up to `ceiling`, with the tool at one station.
    pub fn lobes(&self, station: &Station, speeds: &[f64], ceiling: f64) -> Vec<f64> {
        let pass = &self.analysis.run.pass;
        let regeneration = pass.system.regeneration();
        let lobes = Lobes::new(&self.modes.at_tool(station.z));
        let depth = pass.allowance().depth(station.section);
        let margin = |&rpm: &f64| {
            let cut = regeneration.at(depth, station.feed, pass.speed(station.section, rpm));
            (lobes.stable_stiffness(rpm, cut.damping, ceiling * cut.stiffness) / cut.stiffness)
                .min(ceiling)
        };
        speeds.iter().map(margin).collect()
    }
}

/// The depth at which the margin at a station would be 1.
pub(crate) fn stable_depth(analysis: &Analysis, station: &Station) -> f64 {
    let pass = &analysis.run.pass;
    let troughs = pass.shaft_limits().at(station.section, station.z).troughs;
    let depth = pass.allowance().depth(station.section);
    pass.system
        .regeneration()
        .stable_depth(&troughs, depth, station.feed, station.speed)
}

fn margins_along(analysis: &Analysis) -> Vec<Margin> {
    let Analysis { run, turning, .. } = analysis;
    let margins = chatter_margins(run, &turning.drawing, &turning.goal);
    run.profile
        .stations
        .iter()
        .zip(margins)
        .map(|(&station, margin)| Margin { station, margin })
        .collect()
}

fn weakest(margins: &[Margin]) -> Margin {
    *margins
        .iter()
        .min_by(|a, b| a.margin.total_cmp(&b.margin))
        .expect("a pass has stations")
}
