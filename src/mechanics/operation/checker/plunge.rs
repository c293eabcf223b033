//! Cuts with the tool fed straight in. A feed or a speed that the line leaves out is a shop's usual
//! one, and is not optimised. Either way it is held to the same limits as a pass.

use super::holding::into_the_holding;
use super::rests::is_clear_of_the_rest;
use super::review::Review;
use super::sections::Sections;
use super::state::{Checker, NewCut};
use crate::mechanics::job::cutters::usual_speed;
use crate::mechanics::job::goal::USUAL_LIFE;
use crate::mechanics::job::surface::SurfaceSpec;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::{root, round_to};
use crate::mechanics::operation::checked::{PlungeCut, Stroke, Work};
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Outcome, Remark, WORST_BEND};
use crate::mechanics::operation::workpiece::SurfaceResult;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::judge::holding::long_overhang;
use crate::mechanics::pass::limits::{SAFE_SHARE, SystemLimits, roughness, whip};
use crate::mechanics::physics::force::{Forces, power_kw, rpm_of, speed_of};
use crate::mechanics::physics::loads::stress_per_newton;
use crate::mechanics::physics::modes::{critical_rpm, overhang_critical_rpm};
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::lathe::Gears;
use crate::mechanics::shop::range::Range;

// Rules of thumb.
/// The feeds that are tried, from the coarsest, mm/rev. Where all fail, so are the lathe's finer ones.
const FACING_FEEDS: &[f64] = &[0.2, 0.1, 0.05];
const PLUNGING_FEEDS: &[f64] = &[0.1, 0.075, 0.05];
const DRILLING_FEEDS: &[f64] = &[0.05];
/// A grooving or a parting tool runs at this share of a turning tool's speed.
const BLADE_SPEED: f64 = 0.6;
/// The speed of a centre drill of high-speed steel, and the fastest that it stands, m/min.
const DRILLING_SPEED: f64 = 20.0;
const FASTEST_DRILLING: f64 = 40.0;
/// The spindle is not run faster for a plunge, rpm.
const FASTEST_PLUNGE: f64 = 1000.0;
/// A plunge should bend the shaft by no more than this, mm.
const EASY_BEND: f64 = 0.1;
/// The tool is fed from this far outside the metal, mm.
const APPROACH: f64 = 1.0;
/// The Ra of the marks that a grooving tool's edge leaves, µm.
const BLADE_MARK: f64 = 1.6;
/// The spindle keeps the speed that it has, down to this share of the one that is wanted.
const SLOWEST_KEPT: f64 = 0.6;

/// A cut that is asked for.
pub(super) struct Plunge<'a> {
    pub cutter: usize,
    pub step: Option<usize>,
    /// What it covers, and the diameter that it goes down to.
    pub span: Range,
    pub down_to: f64,
    pub cut: PlungeCut,
    /// The size and the Ra that it must hold, if it cuts its step to size.
    pub spec: Option<&'a SurfaceSpec>,
}

/// A plunge with its feed and speed.
pub(super) struct SettledPlunge {
    gears: Gears,
    pub result: SurfaceResult,
    remarks: Vec<Remark>,
    /// The first thing that a sound plunge may not have, if this one has it.
    obstacle: Option<Obstacle>,
}

impl PlungeCut {
    pub(super) fn new(outer: f64, down_to: f64, chip_width: f64, tips: Vec<f64>) -> Self {
        Self {
            outer,
            tips,
            chip_width,
            travel: round_to((outer - down_to) / 2.0 + APPROACH, 3),
        }
    }
}

/// A plunge on the shaft as it stands, whatever the feed and the speed.
struct Loaded<'a> {
    checker: &'a Checker<'a>,
    line: &'a Line,
    plunge: &'a Plunge<'a>,
    system: MachiningSystem,
    /// The diameter that the steady rest stands on; 0 with none.
    in_the_rest: f64,
    /// mm/N.
    compliance: f64,
    stress_per_newton: f64,
    critical_rpm: f64,
    rear_critical_rpm: Option<f64>,
}

impl Plunge<'_> {
    /// Objects if the tool would meet the jaws, the driver or the steady rest.
    pub fn check_room(&self, checker: &Checker, line: &Line, review: &mut Review) -> Outcome {
        let (tool, tips) = (
            checker.shop.cutters[self.cutter].tool(),
            Range::of(self.cut.tips.clone()),
        );
        if let Some(fault) = into_the_holding(checker, tips.min, tool) {
            review.object(fault)?;
        }
        review.object_if(
            !is_clear_of_the_rest(checker, line, tips, tool),
            Fault::RestInTheWay,
        )
    }

    /// With the line's feed, or the coarsest of the usual ones that the lathe and the shaft bear.
    pub fn settle(
        &self,
        checker: &Checker,
        line: &Line,
        review: &mut Review,
    ) -> Outcome<SettledPlunge> {
        let at_the_tool = checker
            .workpiece
            .piece_at(self.span.max.min(checker.part.length()));
        review.blamed = self.step.or(at_the_tool.step);
        let settled = self.lightest_needed(checker, line);
        review.refuse_for(settled.obstacle)?;
        Ok(settled)
    }

    /// Whether some feed makes it sound.
    pub fn can_be_made(&self, checker: &Checker, line: &Line) -> bool {
        self.lightest_needed(checker, line).obstacle.is_none()
    }

    fn lightest_needed(&self, checker: &Checker, line: &Line) -> SettledPlunge {
        let met = Range::of([self.span.min, self.span.max + self.cut.chip_width]);
        let system = checker.system_for(line, self.cutter, met);
        let allowance = Allowance::none(Sections::new(checker, None).shape());
        let stock = &allowance.stock;
        let z = (self.span.middle() - checker.clamping().origin()).clamp(0.0, stock.length());
        let section = stock
            .iter()
            .position(|section| section.contains(z))
            .unwrap_or(0);
        let (cutting, mounting) = (system.cutting(&allowance), system.mounting());
        let rear = system.holding.rear_overhang;
        let overhang = long_overhang(stock, &system.holding, z, &system.rules);
        let in_the_rest = checker
            .rest_of(line)
            .map(|rest| checker.workpiece.piece_at(rest));
        let loaded = Loaded {
            checker,
            line,
            plunge: self,
            in_the_rest: in_the_rest.map_or(0.0, |seat| seat.diameter),
            compliance: cutting.place(section, z).compliance.force,
            stress_per_newton: stress_per_newton(&cutting, section, z),
            critical_rpm: critical_rpm(&allowance, &mounting),
            rear_critical_rpm: rear
                .map(|length| overhang_critical_rpm(&stock[0], length, &mounting)),
            system,
        };

        let usual_feeds = match line.kind {
            CutKind::Face => FACING_FEEDS,
            CutKind::Centre => DRILLING_FEEDS,
            _ => PLUNGING_FEEDS,
        };
        let mut settled = loaded.at(usual_feeds[0]);
        for &feed in &usual_feeds[1..] {
            if settled.obstacle.is_some() || settled.result.errors.max > 2.0 * EASY_BEND {
                settled = loaded.at(feed);
            }
        }
        if settled.obstacle.is_some() && line.feed.is_none() {
            let feeds = &loaded.system.lathe.feed;
            let all = feeds.steps().map_or(vec![feeds.range().0], <[f64]>::to_vec);
            let finer = all
                .into_iter()
                .rev()
                .filter(|feed| *feed < settled.gears.feed);
            let sound = finer
                .map(|feed| loaded.at(feed))
                .find(|tried| tried.obstacle.is_none());
            settled = sound.unwrap_or(settled);
        }

        let allowed = self.spec.and_then(|spec| spec.ra);
        if let Some(breach) = allowed.and_then(|allowed| roughness(settled.result.ra, allowed)) {
            settled.obstacle.get_or_insert(Obstacle::Roughness);
            settled.remarks.push(Remark::OfACut(breach.kind.overall()));
        }
        let overhang = overhang.map(|finding| Remark::OfACut(finding.kind.overall()));
        settled.remarks.extend(overhang);
        settled
    }

    /// Once its metal has been taken off the workpiece.
    pub fn record(self, checker: &mut Checker, line: &Line, settled: SettledPlunge) {
        let (Gears { feed, rpm }, cut) = (settled.gears, self.cut);
        let mut stroke = Stroke {
            from: self.span.max,
            to: self.span.min,
            feed,
            rpm,
            diameter: self.down_to,
            shift_from: 0.0,
            shift_to: 0.0,
        };
        if line.kind == CutKind::Chamfer {
            // From the edge, where the tip goes in, to where the chamfer runs out on the step.
            stroke.from = cut.tips[0];
            stroke.to = self.span.min + self.span.max - stroke.from;
            stroke.diameter = cut.outer;
            stroke.shift_from = round_to(self.down_to - cut.outer, 6);
        }
        let cut = NewCut {
            kind: line.kind,
            cutter: self.cutter,
            step: self.step,
            strokes: vec![stroke],
            cutting: cut.tips.len() as f64 * cut.travel / (feed * rpm),
            result: self.spec.map(|_| settled.result),
            remarks: settled.remarks,
            work: Work::Plunge(cut),
        };
        checker.record(line, cut);
    }
}

impl Loaded<'_> {
    /// With this feed, unless the line types one.
    fn at(&self, usual_feed: f64) -> SettledPlunge {
        let (system, goal) = (&self.system, &self.checker.shop.goal);
        let Plunge {
            cut, step, spec, ..
        } = self.plunge;
        let greatest = goal
            .max_feed
            .unwrap_or(f64::INFINITY)
            .min(system.tool.max_feed);
        let gears = self.gears(usual_feed.min(greatest));
        let Gears { feed, rpm } = gears;
        let speed = speed_of(rpm, cut.outer);
        let forces = self.forces(feed, speed);
        let deflection = self.compliance * forces.radial;

        let limits = SystemLimits::new(system, goal);
        // A chosen speed keeps the tool's life, unless the spindle goes no slower.
        let is_drill = self.line.kind == CutKind::Centre;
        let law = system
            .life()
            .filter(|_| self.line.rpm.is_some() && !is_drill);
        let wear = law.and_then(|law| limits.tool_life(law.minutes(cut.chip_width, feed, speed)));
        let of_the_setting = [
            whip(rpm, self.critical_rpm, self.rear_critical_rpm),
            limits.tool_feed(feed),
            limits.rest_speed(rpm, self.in_the_rest),
            limits
                .feed_rate(feed * rpm)
                .filter(|_| self.line.feed.is_some()),
            wear,
        ];
        let mut breaches: Vec<_> = of_the_setting.into_iter().flatten().collect();
        let found = |breach| breaches.push(breach);
        limits.broken_by_forces(
            forces,
            speed,
            cut.outer,
            self.stress_per_newton,
            false,
            found,
        );

        let is_too_coarse = self.line.feed.is_none() && feed > greatest + 1e-9;
        let mut obstacles = vec![is_too_coarse.then_some(Obstacle::MaxFeed)];
        let mut remarks = Vec::new();
        for breach in breaches {
            obstacles.push(Obstacle::on_lathe(breach.kind, &system.lathe, goal));
            remarks.push(Remark::OfACut(breach.kind.overall()));
        }
        remarks.extend(
            (is_drill && speed > FASTEST_DRILLING).then_some(Remark::DrillTooFast { speed }),
        );
        remarks.extend(self.slow_blade().map(|slow| Remark::SlowBlade {
            rpm: slow,
            is_too_fast: rpm > slow,
        }));
        obstacles.push((deflection > WORST_BEND).then_some(Obstacle::Deflection));
        remarks.extend((deflection > EASY_BEND).then_some(Remark::PlungeBends {
            step: *step,
            deflection,
        }));
        if let Some(remark) = spec.and_then(|spec| self.misses_the_band(spec, deflection)) {
            obstacles.push(Some(Obstacle::Tolerance));
            remarks.push(remark);
        }
        SettledPlunge {
            gears,
            result: SurfaceResult {
                errors: Range::of([0.0, 2.0 * deflection]),
                ra: system.finish().ra(BLADE_MARK, speed),
            },
            remarks,
            obstacle: obstacles.into_iter().flatten().next(),
        }
    }

    /// The whole thrust lies along the feed: on the axis for a drill, and across it for any other tool.
    fn forces(&self, feed: f64, speed: f64) -> Forces {
        let law = self.system.forces.law();
        let forces = law.forces_at(self.plunge.cut.chip_width, feed, speed);
        let thrust = forces.radial.hypot(forces.axial);
        Forces {
            radial: if self.line.kind == CutKind::Centre {
                0.0
            } else {
                thrust
            },
            tangential: forces.tangential,
            axial: thrust,
        }
    }

    /// The diameter comes out larger by twice the deflection, and no dial corrects that.
    fn misses_the_band(&self, spec: &SurfaceSpec, deflection: f64) -> Option<Remark> {
        let (error, allowed) = (2.0 * deflection, spec.width() / 2.0);
        if error > allowed {
            let diameters = Range::of([self.plunge.down_to, self.plunge.down_to + error]);
            let band = spec.size.limits();
            return Some(Remark::OfACut(
                Kind::OutOfBand { diameters, band }.overall(),
            ));
        }
        self.checker.lacks_reserve(error, allowed)
    }

    /// The line's own feed and speed, or the lathe's nearest to the usual ones.
    fn gears(&self, usual_feed: f64) -> Gears {
        let lathe = &self.system.lathe;
        let typed_feed = self.line.feed.map(|feed| lathe.feed.snapped(feed));
        let rpm = self
            .line
            .rpm
            .unwrap_or_else(|| self.usual_rpm(typed_feed.unwrap_or(usual_feed)));
        Gears {
            feed: typed_feed.unwrap_or(round_to(lathe.feed_for(usual_feed, rpm), 4)),
            rpm,
        }
    }

    /// The spindle keeps the speed that it has, if that is not much slower.
    fn usual_rpm(&self, feed: f64) -> f64 {
        let (shop, lathe, outer) = (self.checker.shop, &self.system.lathe, self.plunge.cut.outer);
        let speed = match self.line.kind {
            CutKind::Centre => DRILLING_SPEED,
            CutKind::Groove | CutKind::PartOff => BLADE_SPEED * self.lasting_speed(feed),
            _ => self.lasting_speed(feed),
        };
        let (limits, rules) = (SystemLimits::new(&self.system, &shop.goal), shop.rules());
        let force = limits.on_the_lathe(self.forces(feed, speed)).tangential;
        let speed =
            speed * (rules.power_share() * lathe.cutting_power() / power_kw(force, speed)).min(1.0);
        let least_critical = self
            .critical_rpm
            .min(self.rear_critical_rpm.unwrap_or(f64::INFINITY));
        let fastest = rpm_of(speed, outer)
            .min(SAFE_SHARE * least_critical)
            .min(
                shop.kept_speed
                    .map_or(f64::INFINITY, |kept| kept.rpm(outer)),
            )
            .min(rpm_of(rules.rest_speed, self.in_the_rest))
            .min(self.slow_blade().unwrap_or(FASTEST_PLUNGE));
        let engaged = self
            .checker
            .last_stroke()
            .map(|stroke| stroke.rpm)
            .filter(|rpm| {
                (SLOWEST_KEPT * fastest..=fastest).contains(rpm) && lathe.spindle.has(*rpm)
            });
        let wanted = if lathe.spindle.is_stepless() {
            fastest.floor()
        } else {
            fastest
        };
        engaged.unwrap_or(lathe.spindle.round_down(wanted))
    }

    /// The fastest that a blade may run, if it is wider than the lathe is stiff enough for, rpm.
    fn slow_blade(&self) -> Option<f64> {
        let system = &self.system;
        let is_wide = self.plunge.cut.chip_width > system.deepest_for_the_lathe();
        let slowest = system.lathe.spindle.range().0;
        (system.tool.is_blade && is_wide).then_some(system.rules.slow_parting.max(slowest))
    }

    /// The speed at which an edge has the wanted life.
    fn lasting_speed(&self, feed: f64) -> f64 {
        let wanted = self.checker.shop.goal.tool_life.unwrap_or(USUAL_LIFE);
        let by_law = self.system.life().and_then(|law| {
            let life = |speed| law.minutes(self.plunge.cut.chip_width, feed, speed);
            root(|speed| (life(speed) / wanted).ln(), 0.1, 5000.0, 1e-3)
        });
        by_law
            .unwrap_or(usual_speed(&self.system.tool))
            .min(self.checker.top_speed(&self.system))
    }
}
