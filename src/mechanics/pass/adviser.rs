//! Finds advice for a finding by trying changes. One is offered only if it removes the finding, adds
//! no error and does not spoil the form. One that adds a warning comes last, and says so.

use super::advice::Advice;
use super::analysis::Analysis;
use super::finding::{Finding, Kind};
use super::judge::whatever_the_passes;
use super::limits::{OF_THE_TOOL, SAFE_SHARE, SLOWEST_FOR_QUIET};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::mechanics::numeric::{extent, floor_significant};
use crate::mechanics::physics::finish::RA_SCATTER;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::range::Range;

/// The first guess at a lower value, and then ever safer ones.
const LOWER: [f64; 5] = [1.0, 0.96, 0.85, 0.7, 0.5];
/// A lighter cut is not advised, mm.
const LEAST_DEPTH: f64 = 0.1;
/// A groove is as wide as the trailing edge needs, up to the length of an insert's side, mm.
const WIDEST_GROOVE: f64 = 14.0;
/// A loop is tried at its own step, so one with more stations than this gets no advice.
const MOST_STATIONS: usize = 5001;
/// A change that multiplies the form error by more than this spoils the part.
const MUCH_WORSE: f64 = 1.5;
/// With no tolerance typed, a smaller form error spoils nothing, mm.
const HARMLESS_FORM_ERROR: f64 = 0.05;

/// The changes that may help against a finding, the simplest first.
pub(crate) fn candidates(finding: &Finding, turning: &Turning) -> Vec<Advice> {
    let guesses = Guesses {
        turning,
        stretch: finding.stretch.unwrap_or(Range {
            min: 0.0,
            max: turning.length(),
        }),
    };
    let (deepest, feed, rpm) = (
        turning.allowance.deepest(),
        turning.cut.feed,
        guesses.fastest_rpm(),
    );
    let mut changes = match finding.kind {
        Kind::FeedBelowLathe { finest: feed, .. } | Kind::FeedAboveLathe { coarsest: feed, .. } => {
            vec![Advice::Feed { feed }, Advice::Constant]
        }
        Kind::SpeedAboveLathe { fastest: rpm, .. } | Kind::SpeedBelowLathe { slowest: rpm, .. } => {
            vec![Advice::Speed { rpm }, Advice::Constant]
        }
        Kind::GearChanges { .. } | Kind::TargetUnreachable { .. } | Kind::SpindleRange { .. } => {
            vec![Advice::Constant]
        }
        Kind::Power {
            needed,
            available: allowed,
        }
        | Kind::PowerReserve { needed, allowed }
        | Kind::Torque {
            needed, allowed, ..
        }
        | Kind::FeedForce {
            needed, allowed, ..
        }
        | Kind::Stress {
            stress: needed,
            allowed,
        } => guesses.depths(deepest * allowed / needed),
        Kind::ToolDepth { greatest, .. } | Kind::LightLathe { greatest, .. } => {
            guesses.depths(greatest)
        }
        Kind::ToolFeed { greatest, .. } => guesses.feeds(greatest),
        Kind::FeedMark { height, depth } => guesses.feeds(feed * (depth / 2.0 / height).sqrt()),
        Kind::Roughness { allowed, .. } => guesses.smoother(allowed / RA_SCATTER),
        Kind::ThinChip { thickness, least } => guesses.feeds(1.25 * feed * least / thickness),
        Kind::Whip { critical, .. } => guesses.speeds(SAFE_SHARE * critical),
        // The life goes about as the fifth power of the speed, but a slower pass also takes longer.
        Kind::ToolLife { life, wanted, .. } => guesses.longer_lived((life / wanted).powf(0.2)),
        Kind::EdgeWearsOut { life, minutes } => guesses.longer_lived((life / minutes).powf(0.25)),
        Kind::RestSpeed { speed, limit } => guesses.speeds(rpm * limit / speed),
        Kind::SpeedOutsideLaw { speed, limit } if speed > limit => {
            guesses.speeds(rpm * limit / speed)
        }
        Kind::SpeedOutsideLaw { speed, limit } => guesses.speeds(1.3 * rpm * limit / speed),
        Kind::FormError { error, allowed } => guesses.straighter((allowed / error).powf(1.6)),
        Kind::Chatter { margin, .. } => guesses.quieter(margin),
        Kind::DepthLost { .. }
        | Kind::OutOfBand { .. }
        | Kind::RestDue { .. }
        | Kind::LongOverhang { .. } => guesses.stiffer(),
        Kind::CoarseStep { .. } => [4.0, 20.0, 100.0]
            .map(|times| Advice::Step {
                step: floor_significant(turning.cut.step / times, 1),
            })
            .into(),
        Kind::Shoulder { .. } => vec![Advice::SquareTool],
        Kind::BehindShoulder { drop, .. } => guesses.ways_in(drop),
        Kind::FollowerBlocked { .. } => vec![Advice::NoFollowerRest],
        Kind::JawFace { gap, needed } => vec![Advice::PullOut {
            by: (needed - gap).ceil(),
        }],
        Kind::CentreClose => vec![Advice::POINTED_TOOL],
        _ => Vec::new(),
    };
    changes.dedup();
    changes.retain(|change| change.can_be_followed(turning));
    changes
}

struct Guesses<'a> {
    turning: &'a Turning,
    /// The finding's.
    stretch: Range,
}

impl Guesses<'_> {
    /// As the lathe gives the typed speed on the finding's stretch.
    fn fastest_rpm(&self) -> f64 {
        let Turning {
            system,
            allowance,
            cut,
            ..
        } = self.turning;
        let cuts = allowance
            .cut_sections()
            .map(|section| allowance.stock[section]);
        let within =
            cuts.filter(|stock| stock.start <= self.stretch.max && self.stretch.min <= stock.end);
        system
            .lathe
            .spindle
            .nearest(extent(within.map(|stock| cut.spindle.rpm(stock.diameter))).1)
    }

    fn depths(&self, guess: f64) -> Vec<Advice> {
        let guess = guess.min(OF_THE_TOOL * self.turning.system.deepest_cut());
        let depths = LOWER
            .iter()
            .map(|share| floor_significant(share * guess, 2));
        depths
            .filter(|depth| *depth >= LEAST_DEPTH)
            .map(|at_most| Advice::Depth { at_most })
            .collect()
    }

    fn feeds(&self, guess: f64) -> Vec<Advice> {
        let drive = &self.turning.system.lathe.feed;
        LOWER
            .iter()
            .map(|share| Advice::Feed {
                feed: round_setting(drive, share * guess),
            })
            .collect()
    }

    fn rpms(&self, guess: f64) -> [f64; LOWER.len()] {
        LOWER.map(|share| round_setting(&self.turning.system.lathe.spindle, share * guess))
    }

    fn speeds(&self, guess: f64) -> Vec<Advice> {
        self.rpms(guess).map(|rpm| Advice::Speed { rpm }).into()
    }

    /// The feed would have to fall to this share. Nobody crawls when a stiffer set-up will do.
    fn straighter(&self, share: f64) -> Vec<Advice> {
        let (finer, stiffer) = (self.feeds(share * self.turning.cut.feed), self.stiffer());
        if share < 0.6 {
            [stiffer, finer].concat()
        } else {
            [finer, stiffer].concat()
        }
    }

    fn stiffer(&self) -> Vec<Advice> {
        let mut changes = vec![Advice::SquareTool, Advice::ChuckAndCentre];
        // An overhang is best held near its end, and a span in its middle.
        let shares = if self.turning.system.holding.scheme.has_tailstock() {
            [0.5, 0.65]
        } else {
            [0.85, 0.6]
        };
        let Range { min, max } = self.stretch;
        changes.extend(shares.map(|share| Advice::SteadyRest {
            z: (min + share * (max - min)).floor(),
        }));
        changes.push(Advice::FollowerRest);
        changes
    }

    /// As the lathe gives the typed speed on the thinnest section that is cut.
    fn slowest_speed(&self) -> f64 {
        let Turning {
            system,
            allowance,
            cut,
            ..
        } = self.turning;
        let diameters = allowance
            .cut_sections()
            .map(|section| allowance.stock[section].diameter);
        extent(diameters.map(|diameter| {
            speed_of(
                system.lathe.spindle.nearest(cut.spindle.rpm(diameter)),
                diameter,
            )
        }))
        .0
    }

    /// A finer feed; or, where the metal tears, a faster spindle.
    fn smoother(&self, ra: f64) -> Vec<Advice> {
        let system = &self.turning.system;
        let feed = system
            .finish()
            .feed_for(&Outline::of(&system.tool), ra, self.slowest_speed());
        let mut changes = feed.map_or_else(Vec::new, |feed| self.feeds(feed));
        let faster = self.rpms(2.6 * self.fastest_rpm());
        changes.extend(faster.iter().rev().map(|&rpm| Advice::Speed { rpm }));
        changes.extend(faster.iter().rev().map(|&rpm| Advice::Carbide { rpm }));
        changes
    }

    /// The speed would have to fall to this share, unless the tool is a better one.
    fn longer_lived(&self, share: f64) -> Vec<Advice> {
        let rpm = self.fastest_rpm();
        [self.speeds(share * rpm), vec![Advice::Carbide { rpm }]].concat()
    }

    /// The cut's own damping grows as the spindle slows.
    fn quieter(&self, margin: f64) -> Vec<Advice> {
        let (rpm, drive) = (self.fastest_rpm(), &self.turning.system.lathe.spindle);
        let slowest = rpm * SLOWEST_FOR_QUIET / self.slowest_speed();
        let slower = [0.8, 0.64, 0.5, 0.4, 0.25].map(|share| round_setting(drive, share * rpm));
        let mut changes: Vec<Advice> = slower
            .into_iter()
            .filter(|rpm| *rpm >= slowest)
            .map(|rpm| Advice::Speed { rpm })
            .collect();
        changes.extend([0.4, 0.2].map(|radius| Advice::Nose { radius }));
        changes.extend(self.stiffer());
        changes.extend(self.depths(self.turning.allowance.deepest() * margin));
        changes
    }

    fn ways_in(&self, drop: f64) -> Vec<Advice> {
        let z = self.stretch.min;
        let width = (drop / self.turning.system.tool.rise_at(1.0))
            .ceil()
            .min(WIDEST_GROOVE);
        vec![Advice::EndForEnd { z }, Advice::Groove { z, width }]
    }
}

/// A step of a gearbox, or a round figure on a stepless drive; at or below `wanted` where there is
/// one.
fn round_setting(drive: &Drive, wanted: f64) -> f64 {
    drive.round_down(if drive.is_stepless() {
        floor_significant(wanted, 2)
    } else {
        wanted
    })
}

/// Each set-up that follows from a piece of advice; `None` if it makes the job invalid.
pub(crate) fn followed(advice: Advice, job: &Job, turning: &Turning) -> Option<Vec<Turning>> {
    let mut jobs = advice.applied_to(job, turning);
    for job in &mut jobs {
        // The verdict is the real model's anyway, and the published one takes no rest.
        if turning.cut.mode == Mode::Constant {
            job.model = Model::UnderTool;
        }
    }
    jobs.iter().map(|job| Turning::new(job).ok()).collect()
}

/// A change that removes a finding and does no harm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Help {
    pub advice: Advice,
    /// The gravest warning that it adds.
    pub brings: Option<Kind>,
}

impl Help {
    /// `None` unless the change, which turns the analysis `before` into those `after`, one for each
    /// set-up, helps against the finding.
    fn of(
        advice: Advice,
        finding: &Finding,
        before: &Analysis,
        after: &[Analysis],
    ) -> Option<Self> {
        let findings = || after.iter().flat_map(|set_up| &set_up.findings);
        let is_new = |new: &&Finding| {
            let is_as_grave = |old: &Finding| {
                old.kind.code() == new.kind.code() && old.severity() <= new.severity()
            };
            new.is_a_risk() && !before.findings.iter().any(is_as_grave)
        };
        let gravity = |finding: &Finding| (finding.severity(), finding.kind.rank());
        let brings = findings().filter(is_new).min_by_key(|new| gravity(new));
        // Other advice may turn a feed or a speed back, so those may only trade a finding for a lesser
        // one. No chain of advice can then come round to where it began.
        let can_be_undone = matches!(advice, Advice::Feed { .. } | Advice::Speed { .. });
        let is_harm =
            |new: &Finding| new.is_error() || (can_be_undone && gravity(new) <= gravity(finding));
        let helps = findings().all(|new| !is_the_same(new, finding))
            && !brings.is_some_and(is_harm)
            && !after.iter().any(|set_up| spoils_the_form(before, set_up));
        helps.then_some(Self {
            advice,
            brings: brings.map(|new| new.kind),
        })
    }

    /// The finding with this advice.
    pub fn given_for(self, finding: &Finding) -> Finding {
        Finding {
            advice: Some(self.advice),
            advice_brings: self.brings,
            ..*finding
        }
    }
}

/// A risk that has shrunk to a note is gone.
fn is_the_same(new: &Finding, old: &Finding) -> bool {
    new.kind.code() == old.kind.code() && (new.is_a_risk() || !old.is_a_risk())
}

fn spoils_the_form(before: &Analysis, after: &Analysis) -> bool {
    let form = after.deciding_section();
    let tolerance = after.turning.drawing.tolerance(form.section);
    let allowed = tolerance.map_or(HARMLESS_FORM_ERROR, |tolerance| tolerance.width);
    form.error() > allowed.max(MUCH_WORSE * before.form_error())
}

/// The findings of the typed cut, each with the first of its candidates that helps. `analysis` is
/// that of `job`.
pub(crate) fn advised(job: &Job, analysis: &Analysis) -> Vec<Finding> {
    // A plan comes with its own advice.
    if analysis.of_plan.is_some() {
        return analysis.findings.clone();
    }
    let mut trials = Trials {
        job,
        analysis,
        tried: Vec::new(),
    };
    let mut advised: Vec<Finding> = Vec::new();
    for finding in &analysis.findings {
        // What removes one finding removes all of its kind, so the first speaks for them.
        let is_first = advised
            .iter()
            .all(|earlier| earlier.kind.code() != finding.kind.code());
        let wants_advice = finding.is_a_risk() || matches!(finding.kind, Kind::CoarseStep { .. });
        let is_tried = is_first && wants_advice && !is_too_long_to_try(&analysis.turning);
        let help = is_tried.then(|| trials.best_against(finding)).flatten();
        advised.push(help.map_or(*finding, |help| help.given_for(finding)));
    }
    advised
}

/// One change may be a candidate against several findings, and is judged only once.
struct Trials<'a> {
    job: &'a Job,
    analysis: &'a Analysis,
    tried: Vec<(Advice, Vec<Analysis>)>,
}

impl Trials<'_> {
    /// The first candidate that adds no warning, and else the first that helps at all.
    fn best_against(&mut self, finding: &Finding) -> Option<Help> {
        let mut with_a_warning = None;
        for advice in candidates(finding, &self.analysis.turning) {
            match self.help_by(advice, finding) {
                Some(help) if help.brings.is_none() => return Some(help),
                help => with_a_warning = with_a_warning.or(help),
            }
        }
        with_a_warning
    }

    fn help_by(&mut self, advice: Advice, against: &Finding) -> Option<Help> {
        let before = self.analysis;
        if let Some((_, after)) = self.tried.iter().find(|(known, _)| *known == advice) {
            return Help::of(advice, against, before, after);
        }
        let after: Vec<Analysis> = followed(advice, self.job, &before.turning)?
            .into_iter()
            .map(|set_up| analyse_changed(advice, set_up))
            .collect();
        let help = Help::of(advice, against, before, &after);
        self.tried.push((advice, after));
        help
    }
}

/// The analysis of a changed job, on no more stations than its findings need.
pub(crate) fn analyse_changed(advice: Advice, mut turning: Turning) -> Analysis {
    if turning.cut.mode == Mode::Constant && !matches!(advice, Advice::Step { .. }) {
        turning.cut.step = turning.length();
    }
    Analysis::new(turning)
}

fn is_too_long_to_try(turning: &Turning) -> bool {
    turning.cut.mode != Mode::Constant && turning.station_count() > MOST_STATIONS
}

/// Every change that helps against one finding of the typed cut, with the analysis that shows it.
pub(crate) fn all_that_help(
    finding: &Finding,
    job: &Job,
    analysis: &Analysis,
) -> Vec<(Help, Analysis)> {
    let mut found: Vec<(Help, Analysis)> = Vec::new();
    if analysis.of_plan.is_some() || is_too_long_to_try(&analysis.turning) {
        return found;
    }
    for advice in candidates(finding, &analysis.turning) {
        if found.iter().any(|(known, _)| {
            std::mem::discriminant(&known.advice) == std::mem::discriminant(&advice)
        }) {
            continue;
        }
        let Some(changed) =
            followed(advice, job, &analysis.turning).and_then(|mut set_ups| set_ups.pop())
        else {
            continue;
        };
        let after = analyse_changed(advice, changed);
        if let Some(help) = Help::of(advice, finding, analysis, std::slice::from_ref(&after)) {
            found.push((help, after));
        }
    }
    found
}

/// What can be said of a job however it is planned. Its errors get the advice that the typed cut
/// gets.
pub(crate) fn advised_before_planning(job: &Job, turning: &Turning) -> Vec<Finding> {
    let mut findings = whatever_the_passes(turning);
    if findings.iter().any(Finding::is_error) {
        let of_typed_cut = advised(job, &Analysis::new(turning.clone()));
        for error in findings.iter_mut().filter(|finding| finding.is_error()) {
            let same =
                |other: &&Finding| other.kind == error.kind && other.stretch == error.stretch;
            if let Some(advised) = of_typed_cut.iter().find(same) {
                *error = *advised;
            }
        }
    }
    findings
}
