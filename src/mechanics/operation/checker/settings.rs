//! The feed, the speed and the dial of one cut along the axis with one tool: as its line types them,
//! or as the search of a pass finds them.

use std::sync::Arc;

use super::removal::Removal;
use super::review::Conditions;
use super::sections::Sections;
use super::state::Checker;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::cutters::usual_speed;
use crate::mechanics::job::drawing::{Drawing, Size};
use crate::mechanics::job::goal::{Goal, Quiet};
use crate::mechanics::job::surface::SurfaceSpec;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::turning::{Cut, Spindle, Target, Turning};
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::workpiece::{Piece, Surfaces};
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::judge::judge_cuts;
use crate::mechanics::pass::judge::part::Overrun;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::pass::simulation::{ForceLevel, Pass};
use crate::mechanics::physics::finish::RA_SCATTER;
use crate::mechanics::physics::force::rpm_of;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::plan::compensation::shift_path;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::one_pass::{finish, finish_by, rough};
use crate::mechanics::plan::planned::COARSE_RA;
use crate::mechanics::plan::task::Task;
use crate::mechanics::shop::lathe::{Drive, Gears};

/// With no Ra asked for, that of the feed mark is at most a twentieth of the band: µm for each mm.
const MARK_PER_BAND: f64 = 50.0;
/// Zones end on whole multiples of this from the far end, mm.
const STATION_STEP: f64 = 5.0;
/// Where no setting is sound, these feeds, and these shares of the usual speed, are judged, and the
/// least faulty is shown.
const PLAIN_FEEDS: [f64; 3] = [0.2, 0.1, 0.05];
const PLAIN_SPEEDS: [f64; 4] = [1.0, 1.6, 0.6, 0.35];
/// A roughing cut with none to follow is kept as even as for a cut of this depth, mm.
const USUAL_NEXT_DEPTH: f64 = 0.5;

/// One cut before its feed and speed are known.
pub(super) struct PreparedCut<'a> {
    checker: &'a Checker<'a>,
    line: &'a Line,
    removal: &'a Removal,
    pub sections: Sections<'a>,
    pub pass: Arc<Pass>,
    /// The same pass with the high and with the low force, if the goal has a reserve.
    in_reserve: Option<[Arc<Pass>; 2]>,
    /// With the size and the Ra that the drawing asks of it.
    pub turning: Turning,
}

/// A cut as it is run, and what the judge says of it.
pub(super) struct SettledCut {
    pub strategy: Strategy,
    pub run: Run,
    pub findings: Vec<Finding>,
    /// The form that is out of its band at an end of the reserve, if one is.
    pub overrun: Option<Overrun>,
    /// What it leaves on each section, for the next cut to meet.
    pub surfaces: Vec<Surfaces>,
}

impl SettledCut {
    fn misses_its_band(&self) -> bool {
        let is_about_size = |finding: &Finding| {
            matches!(
                finding.kind,
                Kind::FormError { .. } | Kind::OutOfBand { .. }
            )
        };
        self.overrun.is_some() || self.findings.iter().any(is_about_size)
    }
}

impl<'a> PreparedCut<'a> {
    pub fn new(
        checker: &'a Checker<'a>,
        line: &'a Line,
        removal: &'a Removal,
        system: &MachiningSystem,
        chatter_margin: f64,
    ) -> Self {
        let sections = Sections::new(checker, Some(removal));
        let depths = sections.depths();
        let pass = Pass::new(system, sections.stock(ForceLevel::Expected), &depths);
        let in_reserve = checker.shop.goal.reserve_factors().map(|[high, low]| {
            [(ForceLevel::High, high), (ForceLevel::Low, low)].map(|(force, times)| {
                Pass::new(&system.with_force(times), sections.stock(force), &depths)
            })
        });
        Self {
            turning: turning_of(
                checker,
                removal,
                &pass,
                removal.spec(checker),
                chatter_margin,
            ),
            checker,
            line,
            removal,
            sections,
            pass,
            in_reserve,
        }
    }

    /// With the line's own feed, speed and zones. `None` if it leaves the feed or the speed out.
    pub fn as_typed(&self) -> Option<SettledCut> {
        let first = Gears {
            feed: self.checker.shop.lathe().feed.snapped(self.line.feed?),
            rpm: self.line.rpm?,
        };
        Some(self.with_gears(first))
    }

    /// Where the strategy is left out and one dial setting misses the band, a CNC lathe corrects the
    /// path.
    fn with_gears(&self, first: Gears) -> SettledCut {
        let moves = self.moves_at(first);
        let can_be_corrected = self.removal.is_to_size
            && self.pass.allowance().cut_sections().count() == 1
            && Strategy::Compensation.needs(&self.turning).is_none();
        let corrected = || {
            let path = shift_path(&self.pass, &self.turning.drawing, &moves)?;
            Some(self.settled(Strategy::Compensation, Run::new(&self.pass, path)))
        };
        if self.line.strategy == Some(Strategy::Compensation)
            && let Some(cut) = can_be_corrected.then(corrected).flatten()
        {
            return cut;
        }
        let is_zoned = moves
            .iter()
            .any(|motion| motion.gears() != moves[0].gears());
        let strategy = match self.line.strategy {
            Some(typed @ (Strategy::FeedLoop | Strategy::SpeedLoop)) if is_zoned => typed,
            _ if is_zoned => Strategy::Zones,
            _ => Strategy::Constant,
        };
        let cut = self.settled(strategy, self.dialled(moves.clone()));
        if self.line.strategy.is_none() && can_be_corrected && cut.misses_its_band() {
            return corrected()
                .filter(|cut| !cut.misses_its_band())
                .unwrap_or(cut);
        }
        cut
    }

    /// Each cut section, parted where the line's zones begin.
    fn moves_at(&self, first: Gears) -> Vec<Move> {
        let clamping = self.checker.clamping();
        let feeds = &self.checker.shop.lathe().feed;
        let mut zones: Vec<(f64, Gears)> = vec![(f64::INFINITY, first)];
        for zone in &self.line.zones {
            let z = round_to(clamping.on_drawing(zone.from) - clamping.origin(), 6);
            let (feed, rpm) = (feeds.snapped(zone.feed), zone.rpm);
            zones.push((z, Gears { feed, rpm }));
        }
        zones.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        let allowance = self.pass.allowance();
        let mut moves = Vec::new();
        for section in allowance.cut_sections() {
            let stock = allowance.stock[section];
            for (index, &(begins, gears)) in zones.iter().enumerate() {
                let ends = zones.get(index + 1).map_or(f64::NEG_INFINITY, |(z, _)| *z);
                let (from, to) = (begins.min(stock.end), ends.max(stock.start));
                if from > to {
                    moves.push(Move {
                        section,
                        from,
                        to,
                        feed: gears.feed,
                        rpm: gears.rpm,
                        shift_from: 0.0,
                        shift_to: 0.0,
                    });
                }
            }
        }
        moves
    }

    fn dialled(&self, moves: Vec<Move>) -> Run {
        let aim = |section| self.turning.drawing.size(section).map(Size::aim);
        self.with_one_dial(Run::new(&self.pass, moves).dialled(aim))
    }

    /// A cone is several sections, each dialled by itself, but it is cut at one dial setting.
    fn with_one_dial(&self, run: Run) -> Run {
        if !self.removal.is_to_size || self.pass.allowance().cut_sections().count() == 1 {
            return run;
        }
        let (least, greatest) = extent(run.moves.iter().map(|motion| motion.shift_from));
        let shift = round_to((least + greatest) / 2.0, 3);
        let moves = run.moves.iter().map(|motion| motion.shifted(shift));
        Run::new(&self.pass, moves.collect())
    }

    fn settled(&self, strategy: Strategy, run: Run) -> SettledCut {
        let Turning { drawing, goal, .. } = &self.turning;
        let in_reserve = self.in_reserve.as_ref().map(|passes| {
            passes
                .each_ref()
                .map(|pass| Run::new(pass, run.moves.clone()))
        });
        let (overrun, surfaces) = if self.removal.is_to_size {
            // One dial setting serves all the sections, so their errors count together.
            let form_error = |run: &Run| {
                let (least, greatest) = extent(
                    run.profile
                        .stations
                        .iter()
                        .map(|station| station.diameter_error),
                );
                greatest - least
            };
            let error = in_reserve
                .iter()
                .flatten()
                .map(form_error)
                .fold(0.0, f64::max);
            let allowed = drawing.narrowest().unwrap_or(f64::INFINITY);
            let overrun = (error > allowed).then_some(Overrun { error, allowed });
            (
                overrun,
                vec![Surfaces::default(); self.sections.groups.len()],
            )
        } else {
            (None, surfaces_left(&run, in_reserve.as_ref()))
        };
        SettledCut {
            strategy,
            findings: judge_cuts(std::slice::from_ref(&run), drawing, goal),
            overrun,
            surfaces,
            run,
        }
    }

    /// The first thing that a sound cut may not have, if this one has it.
    pub fn obstacle_in(&self, cut: &SettledCut) -> Option<Obstacle> {
        Obstacle::first_among(&cut.findings, &self.turning)
            .or(cut.overrun.map(|_| Obstacle::Tolerance))
    }

    /// The least faulty of a few plain settings, for a line that has no sound one.
    pub fn least_faulty(&self) -> SettledCut {
        let system = &self.pass.system;
        let usual = self.turning.cut.spindle.rpm(self.thickest());
        let mut tried: Vec<Gears> = Vec::new();
        for share in PLAIN_SPEEDS {
            let chosen = system.lathe.spindle.round_down((share * usual).round());
            let rpm = self.line.rpm.unwrap_or(chosen);
            for wanted in PLAIN_FEEDS {
                let chosen = round_to(system.lathe.feed_for(wanted, rpm), 4);
                let feed = self
                    .line
                    .feed
                    .map_or(chosen, |feed| system.lathe.feed.snapped(feed));
                if !tried.contains(&Gears { feed, rpm }) {
                    tried.push(Gears { feed, rpm });
                }
            }
        }
        let faults = |cut: &SettledCut| {
            let count = |is_grave: fn(&Finding) -> bool| {
                cut.findings.iter().filter(|f| is_grave(f)).count()
            };
            (count(Finding::is_error), count(Finding::is_a_risk))
        };
        let cuts = tried.into_iter().map(|gears| self.with_gears(gears));
        cuts.min_by_key(faults).expect("some setting was tried")
    }

    fn thickest(&self) -> f64 {
        extent(
            self.removal
                .pieces(self.checker)
                .map(|(piece, _)| piece.diameter),
        )
        .1
    }

    /// The fastest sound setting that keeps what the line types. It is no faster than a turner would
    /// cut, unless the finish needs it. Where even then no setting has room for the scatter of Ra, one
    /// may be taken with less, and the judge warns of it.
    pub fn search(&self, conditions: &Conditions) -> Result<SettledCut, Obstacle> {
        let system = &self.pass.system;
        let free = self
            .line
            .rpm
            .map_or(system.lathe.spindle.clone(), |rpm| Drive::Steps(vec![rpm]));
        let capped = free.up_to(rpm_of(self.checker.top_speed(system), self.thickest()));
        let mut outcome = self.search_on(&capped, 1.0, conditions);
        // If the cap changed nothing, the first of these has just been tried.
        let ra_factors = [1.0, RA_SCATTER.sqrt(), RA_SCATTER];
        let tried = if conditions.allows_doubtful_ra {
            &ra_factors[..]
        } else {
            &ra_factors[..1]
        };
        for &ra_times in &tried[usize::from(capped == free)..] {
            if !matches!(outcome, Err(Obstacle::Roughness | Obstacle::RestSpeed)) {
                break;
            }
            outcome = self.search_on(&free, ra_times, conditions);
        }
        outcome
    }

    /// The search takes the drawing's Ra to be `ra_times` as large.
    fn search_on(
        &self,
        spindle: &Drive,
        ra_times: f64,
        conditions: &Conditions,
    ) -> Result<SettledCut, Obstacle> {
        let (checker, pass) = (self.checker, self.pass.clone());
        let loosened = self.removal.spec(checker).map(|spec| SurfaceSpec {
            ra: spec.ra.map(|ra| ra * ra_times),
            ..spec.clone()
        });
        let margin = conditions.chatter_margin;
        let mut turning = turning_of(checker, self.removal, &pass, loosened.as_ref(), margin);
        turning.system.lathe.spindle = spindle.clone();
        if let Some(rpm) = self.line.rpm {
            turning.goal.keep_speed = true;
            turning.cut.spindle = Spindle::Rpm(rpm);
        }
        if let Some(feed) = self.fixed_feed() {
            turning.system.lathe.feed = Drive::Steps(vec![feed]);
        }
        let engaged = checker
            .cuts()
            .next_back()
            .and_then(|cut| cut.turning()?.run.moves.last().copied());

        if !self.removal.is_to_size {
            let groups = self.sections.groups.iter();
            let next_depths: Vec<f64> = groups
                .map(|group| next_depth(&group.pieces, group.depth, conditions))
                .collect();
            let task = Task::roughing(&turning, pass, &next_depths);
            return Ok(self.settled(Strategy::Constant, rough(&task, engaged, checker.cancel)?));
        }
        // The search dials a cone's sections one by one, so it gets half the band.
        let is_one_section = pass.allowance().cut_sections().count() == 1;
        let narrowed = Turning {
            drawing: turning
                .drawing
                .narrowed(if is_one_section { 1.0 } else { 0.5 }),
            ..turning.clone()
        };
        let task = Task::finishing_beside(&narrowed, pass, self.in_reserve.clone());
        let (strategy, run) = match self.line.strategy.filter(|_| is_one_section) {
            Some(strategy) => (
                strategy,
                finish_by(&task, strategy, engaged, checker.cancel)?,
            ),
            None => finish(&task, engaged, checker.cancel)?,
        };
        let cut = self.settled(strategy, self.with_one_dial(run));
        if !is_one_section {
            let findings = judge_cuts(
                std::slice::from_ref(&cut.run),
                &turning.drawing,
                &turning.goal,
            );
            let obstacle = Obstacle::first_among(&findings, &turning);
            if let Some(obstacle) = obstacle.or(cut.overrun.map(|_| Obstacle::Tolerance)) {
                return Err(obstacle);
            }
        }
        Ok(cut)
    }

    /// The line's own feed, or else the one that is locked for its kind.
    fn fixed_feed(&self) -> Option<f64> {
        let shop = self.checker.shop;
        let locked = match self.removal.kind {
            CutKind::Rough => shop.locks.rough_feed,
            CutKind::Finish if !self.pass.system.tool.is_blade => shop.locks.finish_feed,
            _ => None,
        };
        self.line
            .feed
            .map(|feed| shop.lathe().feed.snapped(feed))
            .or(locked)
    }
}

/// The cut as a job of one pass, which is what the judge and the search take.
fn turning_of(
    checker: &Checker,
    removal: &Removal,
    pass: &Pass,
    spec: Option<&SurfaceSpec>,
    chatter_margin: f64,
) -> Turning {
    let (shop, system, allowance) = (checker.shop, &pass.system, pass.allowance());
    let off_the_aim = removal.off_the_aim(checker);
    let size = |section: usize| {
        let spec = spec.filter(|_| allowance.is_cut(section))?;
        Some(spec.for_a_cut(allowance.turned[section].diameter, off_the_aim))
    };
    let by_marks = spec.filter(|spec| spec.ra.is_none()).map(|spec| {
        Outline::of(&system.tool).feed_for((MARK_PER_BAND * spec.width()).min(COARSE_RA))
    });
    Turning {
        system: system.clone(),
        allowance: allowance.clone(),
        drawing: Drawing::of_sizes((0..allowance.stock.len()).map(size).collect()),
        cut: Cut {
            is_replaced: false,
            is_outdated: false,
            feed: system.tool.max_feed,
            spindle: shop
                .kept_speed
                .unwrap_or(Spindle::Speed(usual_speed(&system.tool))),
            step: STATION_STEP,
            mode: Mode::Constant,
            target: Target::Smallest,
            model: Model::UnderTool,
        },
        goal: Goal {
            quiet: Quiet::AtLeast(chatter_margin),
            max_feed: shop
                .goal
                .max_feed
                .into_iter()
                .chain(by_marks)
                .reduce(f64::min),
            ..shop.goal
        },
        program_number: shop.program_number,
    }
}

/// The least depth of the cut that follows one of this depth on these pieces.
fn next_depth(pieces: &[&Piece], depth: f64, conditions: &Conditions) -> f64 {
    let of_piece = |piece: &&Piece| {
        let diameter = piece.diameter - 2.0 * depth;
        let next = [(conditions.rough_diameter)(piece), piece.target]
            .map(|later| (diameter - later) / 2.0)
            .into_iter()
            .find(|depth| *depth > 0.01);
        next.unwrap_or(USUAL_NEXT_DEPTH)
            .min(depth.max(USUAL_NEXT_DEPTH))
    };
    extent(pieces.iter().map(of_piece)).0
}

fn surfaces_left(run: &Run, in_reserve: Option<&[Run; 2]>) -> Vec<Surfaces> {
    let expected = run.leaves().surfaces;
    let [high, low] = match in_reserve {
        Some(runs) => runs.each_ref().map(|run| run.leaves().surfaces),
        None => [expected.clone(), expected.clone()],
    };
    let each = expected.into_iter().zip(high).zip(low);
    each.map(|((expected, high), low)| Surfaces {
        expected,
        high,
        low,
    })
    .collect()
}
