//! The shaft's modes, the depth that is free of chatter along the typed cut, and what would raise
//! it.

use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::turning::{Cut, Turning};
use crate::mechanics::job::typed::{Job, Mode};
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::adviser::{all_that_help, analyse_changed};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::profile::every_nth;
use crate::mechanics::physics::chatter;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::modes::Modes;

pub(crate) const MODES_SHOWN: usize = 4;
const MOST_LIMITS: usize = 201;

/// The depth that is stable at any speed, with the tool at one station.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StableDepth {
    pub station: Station,
    pub depth: f64,
}

impl StableDepth {
    /// Too little to cut.
    pub fn is_none(self) -> bool {
        self.depth < 0.01
    }

    /// As deep as is looked at.
    pub fn is_any(self) -> bool {
        self.depth >= chatter::DEEPEST
    }
}

/// A change that ends the chatter, and the least stable depth then.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Remedy {
    pub advice: Advice,
    pub depth: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Stability {
    pub analysis: Analysis,
    /// Of the stock, with the rests where they were typed.
    pub modes: Modes,
    /// For the pass as the lathe runs it.
    pub limits: Vec<StableDepth>,
    /// With a loop: for the typed feed and speed, to show what the loop does.
    pub without_loop: Vec<StableDepth>,
    pub weakest: StableDepth,
    pub remedies: Vec<Remedy>,
    /// The judge's on whip and chatter.
    pub findings: Vec<Finding>,
}

impl Stability {
    pub fn new(job: &Job) -> Result<Self, InputError> {
        let analysis = Analysis::new(Turning::new(job)?);
        let turning = &analysis.turning;
        let limits = limits_along(&analysis);
        let mut without_loop = Vec::new();
        if turning.cut.mode != Mode::Constant {
            let constant = Turning {
                cut: Cut {
                    mode: Mode::Constant,
                    ..turning.cut
                },
                ..turning.clone()
            };
            without_loop = limits_along(&analyse_changed(Advice::Constant, constant));
        }

        let mut findings = Vec::new();
        let mut remedies = Vec::new();
        for finding in &analysis.findings {
            match finding.kind {
                Kind::Whip { .. } => {
                    let advice = all_that_help(finding, job, &analysis)
                        .first()
                        .map(|(advice, _)| *advice);
                    findings.push(Finding { advice, ..*finding });
                }
                Kind::Chatter { .. } => {
                    findings.push(*finding);
                    for (advice, changed) in all_that_help(finding, job, &analysis) {
                        remedies.push(Remedy {
                            advice,
                            depth: weakest(&changed, &limits_along(&changed)).depth,
                        });
                    }
                }
                _ => {}
            }
        }
        remedies.sort_by(|a, b| b.depth.total_cmp(&a.depth));
        Ok(Self {
            modes: turning.setup.modes(&turning.allowance.stock),
            weakest: weakest(&analysis, &limits),
            limits,
            without_loop,
            remedies,
            findings,
            analysis,
        })
    }

    /// The least of the shaft's and that of the bar behind the spindle.
    pub fn critical_rpm(&self) -> f64 {
        self.analysis.run.pass.weakness().least_critical_rpm()
    }

    /// The stable depth at each spindle speed, with the tool at one station.
    pub fn lobes(&self, station: &Station, speeds: &[f64]) -> Vec<f64> {
        let pass = &self.analysis.run.pass;
        let cut = pass.setup.cut_stiffness();
        let limits = chatter::lobes(&self.modes.at_tool(station.z), speeds);
        let depth = |(limit, rpm): (f64, &f64)| {
            cut.depth_for(limit, station.feed, pass.speed(station.section, *rpm))
        };
        limits.into_iter().zip(speeds).map(depth).collect()
    }
}

pub(crate) fn limits_along(analysis: &Analysis) -> Vec<StableDepth> {
    let (pass, profile) = (&analysis.run.pass, &analysis.undialled);
    let cut = pass.setup.cut_stiffness();
    let stride = profile.stations.len().div_ceil(MOST_LIMITS);
    let mut limits = Vec::new();
    for stations in profile.by_section() {
        for station in every_nth(stations, stride) {
            let stable = pass
                .weakness()
                .at(station.section, station.z)
                .stable_stiffness;
            limits.push(StableDepth {
                station,
                depth: cut.depth_for(stable, station.feed, station.speed),
            });
        }
    }
    limits
}

fn weakest(analysis: &Analysis, limits: &[StableDepth]) -> StableDepth {
    let share =
        |limit: &StableDepth| limit.depth / analysis.turning.allowance.depth(limit.station.section);
    *limits
        .iter()
        .min_by(|a, b| share(a).total_cmp(&share(b)))
        .expect("a pass has stations")
}
