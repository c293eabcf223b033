//! The pass as asked for, the pass as the lathe would run it, and what the user must know about them.

use super::cutting::{Cutting, Place, Station};
use super::finding::{Code, Finding};
use super::force::speed_of;
use super::handbook::life::LifeLaw;
use super::job::{Mode, Model};
use super::pass::{Pass, SectionForm};
use super::setup::Setup;
use super::{checks, loops};

/// A section is judged against its tolerance on at least this many intervals, whatever the step.
const JUDGED_INTERVALS: usize = 48;

/// What a turner sets for one section, and gets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dial {
    pub section: usize,
    /// The diameter to set, so that the error lies evenly about the middle of the tolerance.
    pub diameter: f64,
    /// The error with that setting: the deeper cut changes it a little.
    pub form: SectionForm,
}

#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    pub setup: Setup,
    pub cutting: Cutting,
    pub wanted: Pass,
    pub on_machine: Pass,
    /// The lathe's pass, in the real model and between stations too: what the part is judged by.
    pub judged: Pass,
    pub dials: Vec<Dial>,
    /// The loop's target for each cut section that has one.
    pub targets: Vec<(usize, f64)>,
    /// The gravest first.
    pub findings: Vec<Finding>,
}

impl Analysis {
    pub fn new(setup: Setup) -> Self {
        let cutting = Cutting::new(&setup);
        let mut findings = setup.findings.clone();
        let (wanted, on_machine, targets) = passes(&setup, &cutting, &mut findings);
        let real = Cutting::new(&setup.real());
        let (judged, dials) = judge(&setup, &real, &on_machine);
        if setup.model == Model::MidspanLoad {
            findings.push(Finding::new(Code::PublishedModel, judged.form_error(), on_machine.form_error()));
        } else if setup.mode == Mode::Constant && judged.form_error() > 1.05 * on_machine.form_error() + 5e-4 {
            let coarse = Finding::new(Code::CoarseStep, judged.form_error(), on_machine.form_error());
            findings.push(coarse.advise(setup.segments[judged.worst().section].length() / 20.0));
        }
        findings.extend(checks::schedule(&setup, &wanted, &on_machine));
        findings.extend(checks::shaft(&setup));
        findings.extend(checks::pass(&setup, &on_machine, true));
        findings.extend(checks::tolerance(&setup, &judged, &dials));
        findings.sort_by_key(|finding| finding.severity);
        Self { setup, cutting, wanted, on_machine, judged, dials, targets, findings }
    }

    /// The shortest life of an edge anywhere in the lathe's pass, minutes, and the law that gave it.
    pub fn tool_life(&self) -> Option<(f64, LifeLaw)> {
        let law = self.setup.life()?;
        let life = |s: &Station| law.minutes(self.setup.segments[s.section].depth, s.feed, s.speed);
        Some((super::numeric::extent(self.judged.stations.iter().map(life)).0, law))
    }

    /// The wanted pass at any Z, for a tool that glides between stations. Off the cut, the nearest station.
    pub fn station_at(&self, z: f64) -> Station {
        let (stations, index) = (&self.wanted.stations, self.wanted.nearest_index(z));
        let nearest = stations[index];
        let other = stations.get(if z > nearest.z { index.wrapping_sub(1) } else { index + 1 });
        let Some(other) = other.filter(|other| other.section == nearest.section && z != nearest.z) else {
            return nearest;
        };
        let share = (z - nearest.z) / (other.z - nearest.z);
        let between = |a: f64, b: f64| a * (b / a).powf(share);
        let regime = self.cutting.regime(between(nearest.feed, other.feed), between(nearest.speed, other.speed));
        self.cutting.cut(&self.cutting.place(nearest.section, z), &regime, 0.0)
    }

    /// The section that comes nearest to its tolerance, or else the one with the largest error.
    pub fn deciding_section(&self) -> SectionForm {
        let share = |s: &SectionForm| s.error() / self.setup.tolerances.get(s.section).map_or(1.0, |t| t.width);
        *self.judged.sections.iter().max_by(|a, b| share(a).total_cmp(&share(b))).expect("a pass cuts some section")
    }
}

/// The wanted pass, the lathe's pass and the loop's targets.
pub(super) fn passes(setup: &Setup, cutting: &Cutting, findings: &mut Vec<Finding>) -> (Pass, Pass, Vec<(usize, f64)>) {
    let mut wanted = Vec::with_capacity(setup.station_count());
    let mut on_machine = Vec::with_capacity(setup.station_count());
    let mut targets = Vec::new();
    for section in setup.cut_sections() {
        let diameter = setup.segments[section].diameter;
        let places: Vec<Place> = setup.stations(section).map(|z| cutting.place(section, z)).collect();
        let typed = cutting.regime(setup.feed, setup.spindle.speed(diameter));
        let rpm = setup.spindle.rpm(diameter);
        let first = wanted.len();
        wanted.extend(places.iter().map(|place| Station { rpm, ..cutting.cut(place, &typed, 0.0) }));
        if setup.mode != Mode::Constant {
            let (target, unreached) =
                loops::hold_deflection(cutting, setup.mode, setup.target, &places, &mut wanted[first..]);
            targets.extend(target.map(|target| (section, target)));
            findings.extend(unreached);
        }
        let mut regime = typed;
        on_machine.extend(places.iter().zip(&wanted[first..]).map(|(place, wanted)| {
            let rpm = setup.lathe.spindle.nearest(wanted.rpm);
            let feed = setup.lathe.feed_for(wanted.feed, rpm);
            if (feed, rpm) == (wanted.feed, wanted.rpm) {
                return *wanted;
            }
            if (regime.feed, regime.speed) != (feed, speed_of(rpm, diameter)) {
                regime = cutting.regime(feed, speed_of(rpm, diameter));
            }
            Station { rpm, ..cutting.cut(place, &regime, 0.0) }
        }));
    }
    (Pass::new(wanted), Pass::new(on_machine), targets)
}

fn judge(setup: &Setup, real: &Cutting, on_machine: &Pass) -> (Pass, Vec<Dial>) {
    let (mut judged, mut dials) = (Vec::new(), Vec::new());
    for stations in on_machine.by_section() {
        let section = stations[0].section;
        let segment = setup.segments[section];
        // A loop's settings are known at its stations only.
        let settings: Vec<(f64, &Station)> = match setup.mode {
            Mode::Constant => {
                let intervals = JUDGED_INTERVALS + 8 * setup.corners(section).len();
                let samples = setup.samples(section, segment.end, segment.start, intervals);
                samples.into_iter().map(|z| (z, &stations[0])).collect()
            }
            _ => thinned(stations).map(|s| (s.z, s)).collect(),
        };
        let extremes = [f64::total_cmp, |a: &f64, b: &f64| b.total_cmp(a)]
            .map(|order| stations.iter().max_by(|a, b| order(&a.diameter_error, &b.diameter_error)));
        let mut settings = settings;
        settings.extend(extremes.into_iter().flatten().map(|s| (s.z, s)));
        settings.sort_by(|a, b| b.0.total_cmp(&a.0));
        let cuts: Vec<_> =
            settings.iter().map(|(z, s)| (real.place(section, *z), real.regime(s.feed, s.speed))).collect();
        let cut_at =
            |shift: f64| Pass::new(cuts.iter().map(|(place, regime)| real.cut(place, regime, shift)).collect());
        let plain = cut_at(0.0);
        let aim = setup.tolerances.get(section).map_or(0.0, |t| t.middle);
        let (shift, form) = centre(aim, plain.sections[0], segment.depth, |shift| cut_at(shift).sections[0]);
        dials.push(Dial { section, diameter: segment.finished() + shift, form });
        judged.extend(plain.stations);
    }
    (Pass::new(judged), dials)
}

fn thinned(stations: &[Station]) -> impl Iterator<Item = &Station> {
    stations.iter().step_by(stations.len().div_ceil(400)).chain(stations.last())
}

/// The constant shift, in whole µm, that puts the middle of a section's error at `aim`, and the error then. It is
/// held to a cut of twice the depth: a shaft that needs more cannot be dialled onto size.
pub(super) fn centre(aim: f64, plain: SectionForm, depth: f64, cut: impl Fn(f64) -> SectionForm) -> (f64, SectionForm) {
    let (mut shift, mut form, mut slope) = (0.0, plain, 1.0);
    for _ in 0..6 {
        let next = super::numeric::round_to((shift + (aim - form.middle()) / slope).clamp(-2.0 * depth, depth), 3);
        if next == shift {
            break;
        }
        let moved = cut(next);
        slope = ((moved.middle() - form.middle()) / (next - shift)).clamp(0.1, 10.0);
        (shift, form) = (next, moved);
    }
    (shift, form)
}
