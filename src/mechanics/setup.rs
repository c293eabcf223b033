//! A turning job, checked once and with every value filled in.

use super::beam::{Beam, Segment, Supports};
use super::field;
use super::finding::{Code, Finding};
use super::force::{ForceLaw, rpm_of, speed_of};
use super::handbook::forces::SourcedLaw;
use super::handbook::life::LifeLaw;
use super::handbook::tolerance::Tolerance;
use super::handbook::{self, Cutter, Material, Skin, same_name};
use super::input_error::{InputError, Problem, at_most, refuse_if, required};
use super::job::{Cut, Effects, Goal, Holding, Job, Machine, Mode, Model, Scheme, Shaft};
use super::lathe::{Compliance, Lathe};
use super::numeric::round_to;
use super::vibration;

pub(crate) const MAX_SECTIONS: usize = 200;
pub(crate) const MAX_RESTS: usize = 20;
pub(crate) const MAX_STATIONS: usize = 200_001;
/// The thinnest wall or core that a cut may leave, mm.
const LEAST_METAL: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spindle {
    Speed(f64),
    Rpm(f64),
}

impl Spindle {
    pub fn speed(self, diameter: f64) -> f64 {
        match self {
            Self::Speed(speed) => speed,
            Self::Rpm(rpm) => speed_of(rpm, diameter),
        }
    }

    pub fn rpm(self, diameter: f64) -> f64 {
        match self {
            Self::Speed(speed) => rpm_of(speed, diameter),
            Self::Rpm(rpm) => rpm,
        }
    }
}

/// What a loop holds the deflection to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    Smallest,
    Deflection(f64),
    StartForce(f64),
}

#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub segments: Vec<Segment>,
    pub material: Material,
    pub modulus: f64,
    pub density: f64,
    pub holding: Holding,
    pub lathe: Lathe,
    pub compliance: Compliance,
    /// µm of diameter per 100 mm of Z.
    pub taper: f64,
    pub cutter: Cutter,
    pub sourced: [SourcedLaw; 3],
    pub force_scale: f64,
    pub skin: Skin,
    pub feed: f64,
    pub spindle: Spindle,
    pub step: f64,
    pub target: Target,
    pub mode: Mode,
    pub model: Model,
    pub effects: Effects,
    pub goal: Goal,
    /// One for each section; empty when the job names no tolerance.
    pub tolerances: Vec<Tolerance>,
    pub damping: f64,
    /// What the inputs alone give cause to say.
    pub findings: Vec<Finding>,
}

impl Setup {
    pub fn new(job: &Job) -> Result<Self, InputError> {
        let shaft = required(&job.shaft, "shaft")?;
        let holding = required(&job.holding, "holding")?;
        let machine = required(&job.machine, "machine")?;
        let cut = required(&job.cut, "cut")?;
        let segments = segments(shaft, field::DEPTH.check_some(cut.depth)?)?;
        check_holding(holding, segments[segments.len() - 1].end)?;
        let material = material_of(shaft)?.clone();
        let lathe = lathe_of(machine)?.clone();
        let cutter = Cutter::new(&job.tool.clone().unwrap_or_default(), material.group)?;
        let (sourced, mut findings) = handbook::forces::fill(&material, &cutter, job.forces)?;
        let modulus = field::MODULUS.check_or(shaft.modulus, material.modulus)?;
        if !(0.5..=2.0).contains(&(modulus / material.modulus)) {
            findings.push(Finding::new(Code::UnusualModulus, modulus, material.modulus));
        }
        let (typed, own) = (machine.compliance, lathe.compliance);
        let goal = job.goal.clone().unwrap_or_default();
        let setup = Self {
            modulus,
            density: field::DENSITY.check_or(shaft.density, material.density)?,
            holding: holding.clone(),
            compliance: Compliance {
                headstock: field::HEADSTOCK.check_or(typed.headstock, own.headstock)?,
                tailstock: field::TAILSTOCK.check_or(typed.tailstock, own.tailstock)?,
                carriage: field::CARRIAGE.check_or(typed.carriage, own.carriage)?,
                chuck_tilt: field::CHUCK_TILT.check_or(typed.chuck_tilt, own.chuck_tilt)?,
            },
            taper: field::TAPER.check_or(machine.taper, lathe.taper)?,
            force_scale: field::FORCE_SCALE.check_or(job.forces.scale, 1.0)?,
            skin: shaft.skin,
            feed: field::FEED.check(cut.feed)?,
            spindle: spindle(cut)?,
            step: field::STEP.check(cut.step)?,
            target: target(cut)?,
            mode: job.mode.unwrap_or_default(),
            model: job.model,
            effects: job.effects,
            tolerances: tolerances(&goal, &segments)?,
            damping: vibration::damping_ratio(&job.vibration)?,
            goal,
            segments,
            material,
            lathe,
            cutter,
            sourced,
            findings,
        };
        let too_many = Problem::TooManyStations { limit: MAX_STATIONS };
        refuse_if(setup.station_count() > MAX_STATIONS, "cut.step", too_many)?;
        refuse_if(setup.model == Model::MidspanLoad && !setup.is_plain(), "model", Problem::NeedsPlainShaft)?;
        Ok(setup)
    }

    /// One solid section between centres, with no rest: all that the published method covers.
    pub fn is_plain(&self) -> bool {
        matches!(self.segments[..], [only] if only.bore == 0.0)
            && self.holding == Holding { scheme: Scheme::Centres, steady_rests: Vec::new(), follower_rest: None }
    }

    pub fn length(&self) -> f64 {
        self.segments[self.segments.len() - 1].end
    }

    pub fn laws(&self) -> [ForceLaw; 3] {
        self.sourced.map(|law| law.law(self.force_scale))
    }

    pub fn life(&self) -> Option<LifeLaw> {
        LifeLaw::new(&self.material, &self.cutter, self.skin)
    }

    /// The same job in the real model.
    pub fn real(&self) -> Self {
        Self { model: Model::UnderTool, ..self.clone() }
    }

    /// The same job with a 90° tool; `None` if it has one. Typed factors change in the handbook's proportion.
    pub fn with_square_tool(&self) -> Option<Self> {
        let square = Cutter { approach: 90.0, trailing: self.cutter.trailing.min(30.0), ..self.cutter };
        let listed = |cutter: &Cutter| handbook::forces::fill(&self.material, cutter, Default::default()).ok();
        let (before, after) = (listed(&self.cutter)?.0, listed(&square)?.0);
        let mut setup = Self { cutter: square, ..self.clone() };
        for (i, law) in setup.sourced.iter_mut().enumerate() {
            let whole = law.typed_k_p.unwrap_or_else(|| law.factor_product());
            law.typed_k_p = Some(whole * after[i].tool_factor() / before[i].tool_factor());
        }
        (self.cutter.approach < 90.0).then_some(setup)
    }

    /// The indices of the sections that are cut, in the order that the tool meets them.
    pub fn cut_sections(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.segments.len()).rev().filter(|&i| self.segments[i].depth > 0.0)
    }

    /// The effects and the lathe's give that the chosen model allows for.
    pub fn modelled(&self) -> (Effects, Compliance) {
        match self.model {
            Model::UnderTool => (self.effects, self.compliance),
            Model::MidspanLoad => (Effects::all(false), Compliance::default()),
        }
    }

    pub fn beam(&self) -> Beam {
        let (effects, compliance) = self.modelled();
        Beam::new(&self.segments, self.modulus, effects, Supports::new(&self.holding, compliance))
    }

    /// Bending alone, on rigid supports.
    pub fn textbook_beam(&self) -> Beam {
        Beam::new(
            &self.segments,
            self.modulus,
            Effects::all(false),
            Supports::new(&self.holding, Compliance::default()),
        )
    }

    /// The multiples k for which L − k·step lies strictly inside a section.
    fn inner_steps(&self, section: usize) -> std::ops::Range<usize> {
        let Segment { start, end, .. } = self.segments[section];
        let steps_to = |z: f64| (self.length() - z) / self.step;
        (steps_to(end) + 1e-6).floor() as usize + 1..(steps_to(start) - 1e-6).ceil().max(0.0) as usize
    }

    pub fn station_count(&self) -> usize {
        self.cut_sections().map(|section| self.inner_steps(section).len() + 2).sum()
    }

    /// The stations of one section in the order cut: `step` apart from L, and both ends.
    pub fn stations(&self, section: usize) -> impl Iterator<Item = f64> {
        let Segment { start, end, .. } = self.segments[section];
        let inner = self.inner_steps(section).map(|k| round_to(self.length() - k as f64 * self.step, 9));
        std::iter::once(end).chain(inner).chain([start])
    }

    /// The places in a section where the error curve has a corner or a jump, which sampling must not step over.
    pub fn corners(&self, section: usize) -> Vec<f64> {
        let Segment { start, end, .. } = self.segments[section];
        let mut corners: Vec<f64> = self.holding.steady_rests.iter().map(|rest| rest.z).collect();
        if let Some(rest) = self.holding.follower_rest {
            let leaves = if rest.offset >= 0.0 { self.length() - rest.offset } else { -rest.offset };
            corners.extend([leaves - 1e-7, leaves + 1e-7]);
        }
        corners.retain(|z| start < *z && *z < end);
        corners
    }

    /// `intervals` even steps from `from` down to `to`, and the corners among them.
    pub fn samples(&self, section: usize, from: f64, to: f64, intervals: usize) -> Vec<f64> {
        let corners = self.corners(section).into_iter().filter(|z| to < *z && *z < from);
        let mut samples: Vec<f64> = super::numeric::spaced(from, to, intervals.max(1)).chain(corners).collect();
        samples.sort_by(|a, b| b.total_cmp(a));
        samples
    }

    /// The cut section that holds `z`; on a shoulder, the one met first.
    pub fn section_at(&self, z: f64) -> Option<usize> {
        self.cut_sections().find(|&i| (self.segments[i].start..=self.segments[i].end).contains(&z))
    }
}

pub(crate) fn material_of(shaft: &Shaft) -> Result<&Material, InputError> {
    match &shaft.own_material {
        Some(own) if same_name(&own.name, &shaft.material) => own.check().map(|()| own),
        Some(own) => Err(differs_from_copy("shaft.material", &shaft.material, &own.name)),
        None => handbook::material(&shaft.material),
    }
}

pub(crate) fn lathe_of(machine: &Machine) -> Result<&Lathe, InputError> {
    match &machine.own_lathe {
        Some(own) if same_name(&own.name, &machine.name) => own.check().map(|()| own),
        Some(own) => Err(differs_from_copy("machine.name", &machine.name, &own.name)),
        None => handbook::lathe(&machine.name),
    }
}

fn differs_from_copy(path: &str, name: &str, copy: &str) -> InputError {
    InputError::new(path, Problem::UnknownName { name: name.into(), known: vec![copy.into()] })
}

/// The deepest cut that leaves some metal.
pub(crate) fn deepest_cut(diameter: f64, bore: f64) -> f64 {
    round_to((diameter - bore) / 2.0 - LEAST_METAL, 9)
}

fn segments(shaft: &Shaft, common_depth: Option<f64>) -> Result<Vec<Segment>, InputError> {
    at_most(shaft.sections.len(), MAX_SECTIONS, "shaft.sections")?;
    let mut segments = Vec::with_capacity(shaft.sections.len());
    let mut start = 0.0;
    for (i, section) in shaft.sections.iter().enumerate() {
        let end = round_to(start + field::LENGTH.at(i).check(section.length)?, 9);
        let diameter = field::DIAMETER.at(i).check(section.diameter)?;
        let bore = field::BORE.at(i).within(0.0, diameter - 4.0 * LEAST_METAL).check(section.bore)?;
        let deepest = deepest_cut(diameter, bore).min(field::DEPTH.max);
        let depth = match (section.depth, section.finished) {
            (Some(_), Some(_)) => {
                return Err(InputError::new(field::FINISHED.at(i).path(), Problem::Conflicts("depth")));
            }
            (Some(depth), None) => field::SECTION_DEPTH.at(i).within(0.0, deepest).check(depth)?,
            (None, Some(finished)) => {
                let finished = field::FINISHED.at(i).within(diameter - 2.0 * deepest, diameter).check(finished)?;
                round_to((diameter - finished) / 2.0, 9)
            }
            (None, None) => field::DEPTH.within(0.0, deepest).check(*required(&common_depth, "cut.depth")?)?,
        };
        if depth > 0.0 {
            field::DEPTH.under("shaft.sections").at(i).check(depth)?;
        }
        segments.push(Segment { start, end, diameter, bore, depth });
        start = end;
    }
    refuse_if(segments.iter().all(|s| s.depth == 0.0), "shaft.sections", Problem::NothingCut)?;
    Ok(segments)
}

fn check_holding(holding: &Holding, length: f64) -> Result<(), InputError> {
    at_most(holding.steady_rests.len(), MAX_RESTS, "holding.steady_rests")?;
    for (i, rest) in holding.steady_rests.iter().enumerate() {
        field::REST_Z.at(i).within(0.0, length).check(rest.z)?;
        field::REST_COMPLIANCE.at(i).check(rest.compliance)?;
    }
    if let Some(rest) = holding.follower_rest {
        field::FOLLOWER_OFFSET.within(-length, length).check(rest.offset)?;
        field::REST_COMPLIANCE.under("holding.follower_rest").check(rest.compliance)?;
    }
    Ok(())
}

fn spindle(cut: &Cut) -> Result<Spindle, InputError> {
    match (cut.speed, cut.rpm) {
        (Some(speed), None) => field::SPEED.check(speed).map(Spindle::Speed),
        (None, Some(rpm)) => field::RPM.check(rpm).map(Spindle::Rpm),
        (Some(_), Some(_)) => Err(InputError::new("cut.rpm", Problem::Conflicts("speed"))),
        (None, None) => Err(InputError::new("cut.speed", Problem::Missing)),
    }
}

fn target(cut: &Cut) -> Result<Target, InputError> {
    match (cut.target_deflection, cut.start_force) {
        (None, None) => Ok(Target::Smallest),
        (Some(y), None) => field::TARGET.check(y).map(Target::Deflection),
        (None, Some(force)) => field::START_FORCE.check(force).map(Target::StartForce),
        (Some(_), Some(_)) => Err(InputError::new("cut.start_force", Problem::Conflicts("target_deflection"))),
    }
}

fn tolerances(goal: &Goal, segments: &[Segment]) -> Result<Vec<Tolerance>, InputError> {
    for (field, value) in [
        (field::MAX_FEED, goal.max_feed),
        (field::MAX_ZONES, goal.max_zones),
        (field::MAX_PASSES, goal.max_passes),
        (field::CHANGE_TIME, goal.change_time),
        (field::RESET_TIME, goal.reset_time),
        (field::MAX_RA, goal.max_ra),
        (field::TOOL_LIFE, goal.tool_life),
    ] {
        field.check_some(value)?;
    }
    match (goal.form_tolerance, &goal.grade) {
        (None, None) => Ok(Vec::new()),
        (Some(width), None) => Ok(vec![Tolerance::of_width(field::TOLERANCE.check(width)?); segments.len()]),
        (None, Some(grade)) => segments
            .iter()
            // An uncut section has no tolerance, so its size must not be refused.
            .map(|s| Tolerance::of_grade(grade, if s.depth > 0.0 { s.finished() } else { 1.0 }))
            .collect::<Option<_>>()
            .ok_or_else(|| InputError::new("goal.grade", Problem::BadGrade(grade.clone()))),
        (Some(_), Some(_)) => Err(InputError::new("goal.grade", Problem::Conflicts("form_tolerance"))),
    }
}
