//! The distribution of Ra when the tool's angles, its nose radius and the depth scatter
//! (Shayakhmetov et al., 2023).

pub(crate) mod bar;
pub(crate) mod draws;
pub(crate) mod of_job;
pub(crate) mod statistics;

use bar::Bar;
use draws::Distribution;
use of_job::Finishing;

use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, at_most, refuse_if, required};
use crate::mechanics::job::look_up::{lathe_of, material_of_bar};
use crate::mechanics::job::roughness::RoughnessInput;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{Cancel, floor_significant};
use crate::mechanics::pass::limits::{feed_breach, spindle_breach};
use crate::mechanics::physics::finish::Finish;
use crate::mechanics::physics::mark::{Mark, Outline};
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::studies::finding::StudyFinding;

/// The preferred values of GOST 2789-73, µm.
const STANDARD_RA: [f64; 14] = [
    0.012, 0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.3, 12.5, 25.0, 50.0, 100.0,
];
/// Below this feed the metal's side flow, not the tool's outline, sets the roughness.
const FINE_FEED: f64 = 0.05;
/// A bar needs room for its tip and the chips: makers list bores from about 1.25 of its diameter.
const BAR_SHARE_OF_BORE: f64 = 0.85;
/// Above this share of its natural frequency, the spindle shakes the bar.
const QUIET_SHARE: f64 = 0.7;
/// A cut that is shallower than its mark in no more of the draws than this is not remarked on, %.
const RARELY_SHALLOW: f64 = 0.1;
const MOST_MEASURED: usize = 10_000;
/// The share of the draws that must stay within the limit, unless another is typed, %.
pub(crate) const USUAL_SHARE: f64 = 99.0;

impl RoughnessInput {
    /// Checks every value, and gives the boring bar if there is one.
    pub fn check(&self) -> Result<Option<Bar>, InputError> {
        field::APPROACH
            .under("roughness.approach")
            .check_range(self.approach)?;
        field::TRAILING
            .under("roughness.trailing")
            .check_range(self.trailing)?;
        field::NOSE_RADIUS
            .under("roughness.nose_radius")
            .check_range(self.nose_radius)?;
        self.depth
            .map(|depth| field::DEPTH.under("roughness.depth").check_range(depth))
            .transpose()?;
        refuse_if(
            self.depth.is_some() && self.boring.is_some(),
            "roughness.depth",
            Problem::Conflicts("boring"),
        )?;
        field::FEED.under("roughness").check(self.feed)?;
        field::DRAWS.check_some(self.draws)?;
        field::SEED.check_some(self.seed)?;
        field::MAX_RA
            .under("roughness")
            .named("limit")
            .check_some(self.limit)?;
        field::SHARE.check_some(self.share)?;
        at_most(self.measured.len(), MOST_MEASURED, "roughness.measured")?;
        for (i, ra) in self.measured.iter().enumerate() {
            field::MEASURED_RA.at(i).check(*ra)?;
        }
        self.boring.as_ref().map(Bar::new).transpose()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Prediction {
    pub input: RoughnessInput,
    /// The tool and its mark with every value in the middle of its limits.
    pub outline: Outline,
    pub mark: Mark,
    pub bar: Option<Bar>,
    /// What the bar's vibration adds to Ra at the middle depth, µm.
    pub vibration_shift: f64,
    pub draws: Distribution,
    /// The mean with the metal's tearing added, where the job has a speed.
    pub ra_on_metal: Option<f64>,
    pub chi_square: Option<statistics::ChiSquare>,
    /// The least standard value that the mean meets.
    pub standard_ra: Option<f64>,
    pub largest_feed: Option<f64>,
    /// The step of the job's lathe at or below that feed.
    pub largest_step: Option<f64>,
    pub comparison: Option<statistics::Comparison>,
    /// The job's own finishing cut, where the study is of another.
    pub other_cut: Option<Finishing>,
    pub findings: Vec<StudyFinding>,
}

impl Prediction {
    pub fn new(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let input = required(&job.roughness, "roughness")?;
        let bar = input.check()?;
        let lathe = job.machine.as_ref().map(lathe_of).transpose()?;
        let outline = Outline::new(
            input.nose_radius.middle(),
            input.approach.middle(),
            input.trailing.middle(),
        );
        let draws = draws::simulate(input, bar.as_ref(), cancel);
        let share = input.share.unwrap_or(USUAL_SHARE) / 100.0;
        let limit = input.limit.filter(|_| !cancel.stopped());
        let largest_feed =
            limit.and_then(|limit| draws::largest_feed(input, bar.as_ref(), limit, share));
        let step =
            |(lathe, feed): (&Lathe, f64)| Some(lathe.feed.round_down(feed)).filter(|s| *s <= feed);
        // A bore is cut by another tool than the shaft.
        let finishing = if bar.is_none() {
            Finishing::of_job(job, cancel)
        } else {
            None
        };
        let mut prediction = Self {
            input: input.clone(),
            outline,
            mark: outline.mark(input.feed),
            bar,
            vibration_shift: bar
                .zip(input.depth_limits())
                .map_or(0.0, |(bar, depth)| bar.shift(depth.middle(), input.feed)),
            ra_on_metal: ra_on_metal(job, bar.as_ref(), finishing, draws.mean),
            chi_square: statistics::chi_square(&draws),
            standard_ra: STANDARD_RA
                .into_iter()
                .find(|standard| draws.mean <= *standard),
            largest_feed,
            largest_step: lathe.zip(largest_feed).and_then(step),
            comparison: statistics::compare(&input.measured, &draws),
            other_cut: finishing.filter(|finishing| !finishing.is_studied_by(input)),
            draws,
            findings: Vec::new(),
        };
        prediction.findings = prediction.judge(lathe);
        Ok(prediction)
    }

    pub fn percent_over_limit(&self) -> Option<f64> {
        self.input
            .limit
            .map(|_| 100.0 * self.draws.over_limit as f64 / self.draws.count as f64)
    }

    fn judge(&self, lathe: Option<&Lathe>) -> Vec<StudyFinding> {
        let input = &self.input;
        let mut findings = Vec::new();
        if let Some(other) = self.other_cut {
            findings.push(StudyFinding::NotTheJobsCut {
                feed: other.feed,
                nose_radius: other.tool.nose_radius,
                approach: other.tool.approach,
            });
        }
        if let Some(lathe) = lathe {
            let of_speed = input
                .boring
                .and_then(|boring| spindle_breach(lathe, boring.rpm));
            let of_feed = feed_breach(lathe.feed.range(), input.feed);
            findings.extend(
                of_speed
                    .into_iter()
                    .chain(of_feed)
                    .map(|breach| StudyFinding::BeyondLathe { kind: breach.kind }),
            );
        }
        if let Some((bar, boring)) = self.bar.zip(input.boring) {
            let Bar {
                forcing,
                natural,
                across,
                ..
            } = bar;
            if forcing > QUIET_SHARE * natural {
                let safe_rpm = floor_significant(QUIET_SHARE * boring.rpm * natural / forcing, 3);
                findings.push(StudyFinding::Resonance {
                    forcing,
                    natural,
                    safe_rpm,
                });
            }
            let greatest = BAR_SHARE_OF_BORE * boring.diameter;
            if across > greatest {
                findings.push(StudyFinding::BarTooLarge {
                    across,
                    greatest,
                    bore: boring.diameter,
                });
            }
        }
        let percent = 100.0 * self.draws.shallow as f64 / self.draws.count as f64;
        if let Some(depth) = input.depth_limits()
            && percent > RARELY_SHALLOW
        {
            findings.push(StudyFinding::DepthBelowMark {
                depth: 1000.0 * depth.middle(),
                mark: self.mark.height,
                percent,
            });
        }
        let allowed = 100.0 - input.share.unwrap_or(USUAL_SHARE);
        if let Some(percent) = self
            .percent_over_limit()
            .filter(|percent| *percent > allowed)
        {
            findings.push(StudyFinding::RaOverLimit { percent, allowed });
        }
        if input.feed < FINE_FEED {
            findings.push(StudyFinding::FineFeed { finest: FINE_FEED });
        }
        findings.sort_by_key(|finding| finding.severity());
        findings
    }
}

/// A job with no shaft is taken to be of steel, as the paper's is.
fn ra_on_metal(
    job: &Job,
    bar: Option<&Bar>,
    finishing: Option<Finishing>,
    mean: f64,
) -> Option<f64> {
    let speed = match bar {
        Some(bar) => bar.speed,
        None => finishing?.speed,
    };
    let finish = match &job.shaft {
        Some(shaft) => Finish::of(&material_of_bar(shaft).ok()?),
        None => Finish::Tears,
    };
    Some(finish.ra(mean, speed))
}
