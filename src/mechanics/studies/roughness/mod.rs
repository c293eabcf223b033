//! The distribution of Ra when the tool's angles, its nose radius and the depth scatter (Shayakhmetov et al., 2023).

pub(crate) mod draws;
pub(crate) mod statistics;

use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::input_error::{InputError, Problem, at_most, refuse_if, required};
use crate::mechanics::job::look_up::{check_coefficients, lathe_of};
use crate::mechanics::job::roughness::{Boring, RoughnessInput};
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::finding::{Code, Finding, Severity};
use crate::mechanics::physics::force::{PowerLaw, speed_of};
use crate::mechanics::physics::mark::{Mark, Outline};
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::shop::range::Range;
use draws::Distribution;
use std::f64::consts::PI;

/// The preferred values of GOST 2789-73, µm.
const STANDARD_RA: [f64; 14] = [0.012, 0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.3, 12.5, 25.0, 50.0, 100.0];
/// Below this feed the metal's side flow, not the tool's outline, sets the roughness.
const FINE_FEED: f64 = 0.05;
pub(crate) const USUAL_DRAWS: f64 = 100_000.0;
pub(crate) const USUAL_SHARE: f64 = 99.0;
pub(crate) const STEEL_MODULUS: f64 = 210_000.0;
pub(crate) const STEEL_DENSITY: f64 = 7850.0;
/// P_z of carbide on steel, as in the paper.
pub(crate) const PAPER_LAW: Coefficients = Coefficients { c: 300.0, x: 1.0, y: 0.75, n: -0.15 };

fn check_limits(limits: Range, field: Field, part: &'static str) -> Result<(), InputError> {
    field.under(part).named("min").check(limits.min)?;
    field.under(part).named("max").within(limits.min, f64::INFINITY).check(limits.max).map(drop)
}

impl RoughnessInput {
    pub fn draw_count(&self) -> usize {
        self.draws.unwrap_or(USUAL_DRAWS) as usize
    }

    fn depth_limits(&self) -> Option<Range> {
        self.boring.map(|boring| boring.depth).or(self.depth)
    }

    /// Checks every value, and gives the boring bar if there is one.
    pub fn check(&self) -> Result<Option<Bar>, InputError> {
        check_limits(self.approach, field::APPROACH, "roughness.approach")?;
        check_limits(self.trailing, field::TRAILING, "roughness.trailing")?;
        check_limits(self.nose_radius, field::NOSE_RADIUS, "roughness.nose_radius")?;
        self.depth.map(|depth| check_limits(depth, field::DEPTH, "roughness.depth")).transpose()?;
        refuse_if(self.depth.is_some() && self.boring.is_some(), "roughness.depth", Problem::Conflicts("boring"))?;
        field::FEED.under("roughness").check(self.feed)?;
        field::DRAWS.check_some(self.draws)?;
        field::SEED.check_some(self.seed)?;
        field::MAX_RA.under("roughness").named("limit").check_some(self.limit)?;
        field::SHARE.check_some(self.share)?;
        at_most(self.measured.len(), 10_000, "roughness.measured")?;
        for (i, ra) in self.measured.iter().enumerate() {
            field::MEASURED_RA.at(i).check(*ra)?;
        }
        self.boring.as_ref().map(Bar::new).transpose()
    }
}

/// The boring bar as a cantilever with one mass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub law: PowerLaw,
    pub speed: f64,
    pub second_moment: f64,
    /// N/mm.
    pub stiffness: f64,
    /// 33/140 of the bar's, kg.
    pub mass: f64,
    /// ω and λ, rad/s.
    pub natural: f64,
    pub forcing: f64,
    /// The smallest bore that the shank enters.
    pub across: f64,
}

impl Bar {
    fn new(boring: &Boring) -> Result<Self, InputError> {
        const PART: &str = "roughness.boring";
        check_limits(boring.depth, field::DEPTH, "roughness.boring.depth")?;
        let (area, second_moment, across) = if let Some(d) = boring.shank_diameter {
            let both = boring.shank_width.or(boring.shank_height).is_some();
            refuse_if(both, "roughness.boring.shank_diameter", Problem::Conflicts("shank_width"))?;
            field::SHANK_DIAMETER.under(PART).check(d)?;
            (PI * d * d / 4.0, PI * d.powi(4) / 64.0, d)
        } else {
            let a = field::BAR_WIDTH.check(*required(&boring.shank_width, "roughness.boring.shank_width")?)?;
            let b = field::BAR_HEIGHT.check(*required(&boring.shank_height, "roughness.boring.shank_height")?)?;
            (a * b, a * b.powi(3) / 12.0, a.hypot(b))
        };
        let coefficients = boring.law.unwrap_or(PAPER_LAW);
        check_coefficients(&coefficients, "roughness.boring.law")?;
        let length = field::OVERHANG.check(boring.overhang)?;
        let rpm = field::RPM.under(PART).check(boring.rpm)?;
        let stiffness =
            3.0 * field::MODULUS.under(PART).check_or(boring.modulus, STEEL_MODULUS)? * second_moment / length.powi(3);
        let mass =
            33.0 / 140.0 * field::DENSITY.under(PART).check_or(boring.density, STEEL_DENSITY)? * area * length * 1e-9;
        Ok(Self {
            law: PowerLaw::new(coefficients, field::K_P.under(PART).check_or(boring.k_p, 1.0)?),
            speed: speed_of(rpm, field::DIAMETER.under(PART).check(boring.diameter)?),
            second_moment,
            stiffness,
            mass,
            natural: (1000.0 * stiffness / mass).sqrt(),
            forcing: 2.0 * PI * rpm / 60.0,
            across,
        })
    }

    /// Δz = P_z/C, µm.
    pub fn deflection(&self, depth: f64, feed: f64) -> f64 {
        1000.0 * self.law.force(depth, feed, self.speed) / self.stiffness
    }

    /// h₂ = 0.2·Δz·ω²/|ω² − λ²|, µm. The model has no damping, so the gain is held to 50 at resonance.
    pub fn shift(&self, depth: f64, feed: f64) -> f64 {
        0.2 * self.deflection(depth, feed) / (1.0 - (self.forcing / self.natural).powi(2)).abs().max(0.02)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Prediction {
    pub input: RoughnessInput,
    /// The tool and its mark with every value in the middle of its limits.
    pub outline: Outline,
    pub mark: Mark,
    pub bar: Option<Bar>,
    pub vibration_shift: f64,
    pub draws: Distribution,
    pub chi_square: Option<statistics::ChiSquare>,
    pub standard_ra: f64,
    pub largest_feed: Option<f64>,
    /// The step of the job's lathe at or below that feed.
    pub largest_step: Option<f64>,
    pub comparison: Option<statistics::Comparison>,
    pub findings: Vec<Finding>,
}

impl Prediction {
    pub fn new(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let input = required(&job.roughness, "roughness")?;
        let bar = input.check()?;
        let lathe = job.machine.as_ref().map(lathe_of).transpose()?;
        let outline = Outline::new(input.nose_radius.middle(), input.approach.middle(), input.trailing.middle());
        let draws = draws::simulate(input, bar.as_ref(), cancel);
        let share = input.share.unwrap_or(USUAL_SHARE) / 100.0;
        let limit = input.limit.filter(|_| !cancel.stopped());
        let largest_feed = limit.and_then(|limit| draws::largest_feed(input, bar.as_ref(), limit, share));
        let step = |(lathe, feed): (&Lathe, f64)| Some(lathe.feed.round_down(feed)).filter(|s| *s <= feed);
        let off = |ra: &f64| (ra / draws.mean.max(1e-9)).ln().abs();
        let mut prediction = Self {
            input: input.clone(),
            outline,
            mark: outline.mark(input.feed),
            bar,
            vibration_shift: bar
                .zip(input.depth_limits())
                .map_or(0.0, |(bar, depth)| bar.shift(depth.middle(), input.feed)),
            chi_square: statistics::chi_square(&draws),
            standard_ra: STANDARD_RA.into_iter().min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or_default(),
            largest_feed,
            largest_step: lathe.zip(largest_feed).and_then(step),
            comparison: statistics::compare(&input.measured, &draws),
            draws,
            findings: Vec::new(),
        };
        prediction.findings = prediction.check();
        Ok(prediction)
    }

    pub fn percent_over_limit(&self) -> Option<f64> {
        self.input.limit.map(|_| 100.0 * self.draws.over_limit as f64 / self.draws.count as f64)
    }

    fn check(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        if let Some((bar, boring)) = self.bar.zip(self.input.boring) {
            let ratio = bar.forcing / bar.natural;
            if ratio > 0.7 {
                let severity = if (0.9..1.1).contains(&ratio) { Severity::Error } else { Severity::Warning };
                let resonance = Finding::new(Code::Resonance, bar.forcing, bar.natural);
                findings.push(resonance.advise(0.7 * boring.rpm / ratio).with_severity(severity));
            }
            if bar.across >= boring.diameter {
                findings.push(Finding::new(Code::BarTooLarge, bar.across, boring.diameter));
            }
        }
        if let Some(depth) = self.input.depth_limits().filter(|_| self.draws.shallow * 1000 > self.draws.count) {
            let share = 100.0 * self.draws.shallow as f64 / self.draws.count as f64;
            findings.push(Finding::new(Code::DepthBelowMark, 1000.0 * depth.middle(), self.mark.height).advise(share));
        }
        let allowed = 100.0 - self.input.share.unwrap_or(USUAL_SHARE);
        if let Some(over) = self.percent_over_limit().filter(|over| *over > allowed) {
            findings.push(Finding::new(Code::RaOverLimit, over, allowed));
        }
        if self.input.feed < FINE_FEED {
            findings.push(Finding::new(Code::FineFeed, self.input.feed, FINE_FEED));
        }
        findings.sort_by_key(|finding| finding.severity);
        findings
    }
}
