//! The pass as asked for, the pass as the lathe would run it, and what the user must know about them.

use super::finding::{Code, Finding};
use super::profile::{Profile, SectionForm};
use super::{checks, loops};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::physics::cutting::{Cutting, Place, Station};
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::shop::life::LifeLaw;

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
    pub turning: Turning,
    pub cutting: Cutting,
    pub wanted: Profile,
    pub on_machine: Profile,
    /// The lathe's pass, in the real model and between stations too: what the part is judged by.
    pub judged: Profile,
    pub dials: Vec<Dial>,
    /// The loop's target for each cut section that has one.
    pub targets: Vec<(usize, f64)>,
    /// The gravest first.
    pub findings: Vec<Finding>,
}

impl Analysis {
    pub fn new(turning: Turning) -> Self {
        let cutting = turning.cutting();
        let mut findings = checks::inputs(&turning);
        let (wanted, on_machine, targets) = passes(&turning, &cutting, &mut findings);
        let real = turning.setup.cutting(&turning.allowance);
        let (judged, dials) = judge(&turning, &real, &on_machine);
        if turning.cut.model == Model::MidspanLoad {
            findings.push(Finding::new(Code::PublishedModel, judged.form_error(), on_machine.form_error()));
        } else if turning.cut.mode == Mode::Constant && judged.form_error() > 1.05 * on_machine.form_error() + 5e-4 {
            let coarse = Finding::new(Code::CoarseStep, judged.form_error(), on_machine.form_error());
            findings.push(coarse.advise(turning.allowance.stock[judged.worst().section].length() / 20.0));
        }
        findings.extend(checks::schedule(&turning, &wanted, &on_machine));
        findings.extend(checks::shaft(&turning));
        findings.extend(checks::pass(&turning, &on_machine, true));
        findings.extend(checks::tolerance(&turning, &judged, &dials));
        findings.sort_by_key(|finding| finding.severity);
        Self { turning, cutting, wanted, on_machine, judged, dials, targets, findings }
    }

    /// The shortest life of an edge anywhere in the lathe's pass, minutes, and the law that gave it.
    pub fn tool_life(&self) -> Option<(f64, LifeLaw)> {
        let law = self.turning.setup.life()?;
        let life = |s: &Station| law.minutes(self.turning.allowance.depth(s.section), s.feed, s.speed);
        Some((extent(self.judged.stations.iter().map(life)).0, law))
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
        let share = |s: &SectionForm| s.error() / self.turning.drawing.tolerance(s.section).map_or(1.0, |t| t.width);
        *self.judged.sections.iter().max_by(|a, b| share(a).total_cmp(&share(b))).expect("a pass cuts some section")
    }
}

/// The wanted pass, the lathe's pass and the loop's targets.
pub(crate) fn passes(
    turning: &Turning,
    cutting: &Cutting,
    findings: &mut Vec<Finding>,
) -> (Profile, Profile, Vec<(usize, f64)>) {
    let mut wanted = Vec::with_capacity(turning.station_count());
    let mut on_machine = Vec::with_capacity(turning.station_count());
    let mut targets = Vec::new();
    for section in turning.allowance.cut_sections() {
        let diameter = turning.allowance.stock[section].diameter;
        let places: Vec<Place> =
            turning.allowance.stock.stations(section, turning.cut.step).map(|z| cutting.place(section, z)).collect();
        let typed = cutting.regime(turning.cut.feed, turning.cut.spindle.speed(diameter));
        let rpm = turning.cut.spindle.rpm(diameter);
        let first = wanted.len();
        wanted.extend(places.iter().map(|place| Station { rpm, ..cutting.cut(place, &typed, 0.0) }));
        if turning.cut.mode != Mode::Constant {
            let (target, unreached) =
                loops::hold_deflection(cutting, turning.cut.mode, turning.cut.target, &places, &mut wanted[first..]);
            targets.extend(target.map(|target| (section, target)));
            findings.extend(unreached);
        }
        let mut regime = typed;
        on_machine.extend(places.iter().zip(&wanted[first..]).map(|(place, wanted)| {
            let rpm = turning.setup.lathe.spindle.nearest(wanted.rpm);
            let feed = turning.setup.lathe.feed_for(wanted.feed, rpm);
            if (feed, rpm) == (wanted.feed, wanted.rpm) {
                return *wanted;
            }
            if (regime.feed, regime.speed) != (feed, speed_of(rpm, diameter)) {
                regime = cutting.regime(feed, speed_of(rpm, diameter));
            }
            Station { rpm, ..cutting.cut(place, &regime, 0.0) }
        }));
    }
    (Profile::new(wanted), Profile::new(on_machine), targets)
}

fn judge(turning: &Turning, real: &Cutting, on_machine: &Profile) -> (Profile, Vec<Dial>) {
    let (mut judged, mut dials) = (Vec::new(), Vec::new());
    for stations in on_machine.by_section() {
        let section = stations[0].section;
        let stock = turning.allowance.stock[section];
        // A loop's settings are known at its stations only.
        let settings: Vec<(f64, &Station)> = match turning.cut.mode {
            Mode::Constant => {
                let intervals = JUDGED_INTERVALS
                    + 8 * real.beam.corners().iter().filter(|z| stock.start < **z && **z < stock.end).count();
                let samples = real.samples(stock.end, stock.start, intervals);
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
            |shift: f64| Profile::new(cuts.iter().map(|(place, regime)| real.cut(place, regime, shift)).collect());
        let plain = cut_at(0.0);
        let aim = turning.drawing.tolerance(section).map_or(0.0, |t| t.middle);
        let (shift, form) =
            centre(aim, plain.sections[0], turning.allowance.depth(section), |shift| cut_at(shift).sections[0]);
        dials.push(Dial { section, diameter: turning.allowance.turned[section].diameter + shift, form });
        judged.extend(plain.stations);
    }
    (Profile::new(judged), dials)
}

fn thinned(stations: &[Station]) -> impl Iterator<Item = &Station> {
    stations.iter().step_by(stations.len().div_ceil(400)).chain(stations.last())
}

/// The constant shift, in whole µm, that puts the middle of a section's error at `aim`, and the error then. It is
/// held to a cut of twice the depth: a shaft that needs more cannot be dialled onto size.
pub(crate) fn centre(aim: f64, plain: SectionForm, depth: f64, cut: impl Fn(f64) -> SectionForm) -> (f64, SectionForm) {
    let (mut shift, mut form, mut slope) = (0.0, plain, 1.0);
    for _ in 0..6 {
        let next = round_to((shift + (aim - form.middle()) / slope).clamp(-2.0 * depth, depth), 3);
        if next == shift {
            break;
        }
        let moved = cut(next);
        slope = ((moved.middle() - form.middle()) / (next - shift)).clamp(0.1, 10.0);
        (shift, form) = (next, moved);
    }
    (shift, form)
}
