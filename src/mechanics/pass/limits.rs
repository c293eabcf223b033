//! Every limit on a feed, a speed or a load, stated once. The judge applies them to a run, and a
//! search to its guesses.

use super::finding::Kind;
use super::moves::Move;
use super::shaft_limits::Bearing;
use super::simulation::Pass;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::job::field;
use crate::mechanics::job::goal::Goal;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::finish::{Finish, RA_SCATTER};
use crate::mechanics::physics::force::{Forces, Regime, power_kw, speed_of, torque};
use crate::mechanics::physics::mark::{Mark, Outline};
use crate::mechanics::physics::regeneration::CutDynamics;
use crate::mechanics::physics::regeneration::Regeneration;
use crate::mechanics::shop::lathe::{Lathe, SAME_STEP};
use crate::mechanics::shop::life::LifeLaw;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::ToolClass;

// Rules of thumb, not measured limits.
/// The share of the first critical speed that is taken as safe.
pub(crate) const SAFE_SHARE: f64 = 0.8;
/// About the radius of a ground cutting edge, mm. A thinner chip is rubbed, not cut.
const THINNEST_CHIP: f64 = 0.02;
/// Minutes.
const SHORT_LIFE: f64 = 15.0;
/// The handbook states no range for its laws; these are the speeds at which each kind of tool is
/// used.
const HSS_SPEEDS: Range = Range {
    min: 5.0,
    max: 200.0,
};
const CARBIDE_SPEEDS: Range = Range {
    min: 30.0,
    max: 500.0,
};
/// Nobody turns slower than this to be rid of chatter, m/min.
pub(crate) const SLOWEST_FOR_QUIET: f64 = 30.0;
/// A pass goes this many times as deep as the last one's marks and unevenness.
pub(crate) const BELOW_THE_MARKS: f64 = 1.5;
/// The real depth strays from the nominal one, so a cut is set to this share of the tool's
/// greatest.
pub(crate) const OF_THE_TOOL: f64 = 0.97;
/// The deepest finishing cut on a fine size, mm.
pub(crate) const DEEPEST_FINISH: f64 = 1.0;
/// How far a turning tool may be fed straight in behind a shoulder, mm.
pub(crate) const DEEPEST_PLUNGE: f64 = 1.0;
/// A typed speed is a rounded rpm, so one within this share of the spindle's range counts as inside
/// it.
const SPINDLE_SLACK: f64 = 1.001;

/// A limit that is broken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Breach {
    pub kind: Kind,
    /// Above 1; the larger, the worse.
    pub excess: f64,
}

#[inline]
fn above(value: f64, limit: f64, kind: Kind) -> Option<Breach> {
    (value > limit * (1.0 + SAME_STEP)).then(|| Breach {
        kind,
        excess: value / limit,
    })
}

fn below(value: f64, limit: f64, kind: Kind) -> Option<Breach> {
    above(limit, value, kind)
}

/// Whether the spindle reaches a speed.
pub(crate) fn spindle_breach(lathe: &Lathe, rpm: f64) -> Option<Breach> {
    let (slowest, fastest) = lathe.spindle.range();
    above(
        rpm,
        fastest * SPINDLE_SLACK,
        Kind::SpeedAboveLathe { rpm, fastest },
    )
    .or_else(|| {
        below(
            rpm * SPINDLE_SLACK,
            slowest,
            Kind::SpeedBelowLathe { rpm, slowest },
        )
    })
}

/// Whether a feed lies between the finest and the coarsest that the lathe has.
pub(crate) fn feed_breach((finest, coarsest): (f64, f64), feed: f64) -> Option<Breach> {
    below(feed, finest, Kind::FeedBelowLathe { feed, finest })
        .or_else(|| above(feed, coarsest, Kind::FeedAboveLathe { feed, coarsest }))
}

/// A feed and a spindle speed on one section, with all that does not depend on where the tool
/// stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    pub section: usize,
    pub rpm: f64,
    pub regime: Regime,
    pub mark: Mark,
    /// At the deepest, minutes; `None` where the handbook has no law.
    pub life: Option<f64>,
    deepest: f64,
    is_roughing: bool,
    pub dynamics: CutDynamics,
}

/// The cut at one place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load {
    pub forces: Forces,
    /// The depth really cut.
    pub depth: f64,
    pub deflection: f64,
}

impl Load {
    pub fn at(station: &Station) -> Self {
        Self {
            forces: station.forces(),
            depth: station.depth,
            deflection: station.deflection,
        }
    }
}

/// The limits of the lathe, the tool and the metal, which hold for a cut of any kind.
pub(crate) struct SystemLimits<'a> {
    system: &'a MachiningSystem,
    goal: &'a Goal,
    /// A trial cut measures P_y alone, so a scale below 1 does not spare the lathe.
    unscaling: f64,
    torque_is_estimated: bool,
    feed_force_is_estimated: bool,
}

impl<'a> SystemLimits<'a> {
    pub fn new(system: &'a MachiningSystem, goal: &'a Goal) -> Self {
        Self {
            system,
            goal,
            unscaling: 1.0 / system.forces.scale.min(1.0),
            torque_is_estimated: system.lathe.is_estimated("torque"),
            feed_force_is_estimated: system.lathe.is_estimated("feed_force"),
        }
    }

    /// The forces that the lathe's drives are checked against.
    #[inline]
    pub fn on_the_lathe(&self, forces: Forces) -> Forces {
        forces.map(|force| force * self.unscaling)
    }

    /// The power, the torque, the feed force and the stress, where the tool meets this diameter.
    #[inline]
    pub fn broken_by_forces(
        &self,
        forces: Forces,
        speed: f64,
        diameter: f64,
        stress_per_newton: f64,
        is_roughing: bool,
        mut found: impl FnMut(Breach),
    ) {
        let MachiningSystem { lathe, metal, .. } = self.system;
        let on_the_lathe = self.on_the_lathe(forces);
        let mut check = |value: f64, limit: f64, kind: Kind| {
            if let Some(breach) = above(value, limit, kind) {
                found(breach);
            }
        };

        let (needed, available) = (
            power_kw(on_the_lathe.tangential, speed),
            lathe.cutting_power(),
        );
        check(needed, available, Kind::Power { needed, available });
        if is_roughing && needed <= available {
            let allowed = self.system.rules.power_share() * available;
            check(needed, allowed, Kind::PowerReserve { needed, allowed });
        }
        if let Some(allowed) = lathe.torque {
            let (needed, estimated) = (
                torque(on_the_lathe.tangential, diameter),
                self.torque_is_estimated,
            );
            check(
                needed,
                allowed,
                Kind::Torque {
                    needed,
                    allowed,
                    estimated,
                },
            );
        }
        if let Some(allowed) = lathe.feed_force {
            let (needed, estimated) = (on_the_lathe.axial, self.feed_force_is_estimated);
            check(
                needed,
                allowed,
                Kind::FeedForce {
                    needed,
                    allowed,
                    estimated,
                },
            );
        }

        let across = (forces.radial.powi(2) + forces.tangential.powi(2)).sqrt();
        let (stress, allowed) = (stress_per_newton * across, metal.material.allowed_stress());
        check(stress, allowed, Kind::Stress { stress, allowed });
    }

    pub fn tool_feed(&self, feed: f64) -> Option<Breach> {
        let greatest = self.system.tool.max_feed;
        above(feed, greatest, Kind::ToolFeed { feed, greatest })
    }

    /// `diameter` is the greatest under any rest's jaws.
    pub fn rest_speed(&self, rpm: f64, diameter: f64) -> Option<Breach> {
        let (speed, limit) = (speed_of(rpm, diameter), self.system.rules.rest_speed);
        above(speed, limit, Kind::RestSpeed { speed, limit })
    }

    pub fn feed_rate(&self, rate: f64) -> Option<Breach> {
        let Range { min, max } = self.system.lathe.feed_rate?;
        above(rate, max, Kind::FeedRate { rate, limit: max })
            .or_else(|| below(rate, min, Kind::FeedRate { rate, limit: min }))
    }

    pub fn tool_life(&self, life: f64) -> Option<Breach> {
        let (wanted, demanded) = (
            self.goal.tool_life.unwrap_or(SHORT_LIFE),
            self.goal.tool_life.is_some(),
        );
        below(
            life,
            wanted,
            Kind::ToolLife {
                life,
                wanted,
                demanded,
            },
        )
    }
}

/// `rear` is the critical speed of a bar behind the spindle, and `own` that of the shaft.
pub(crate) fn whip(rpm: f64, own: f64, rear: Option<f64>) -> Option<Breach> {
    let critical = own.min(rear.unwrap_or(f64::INFINITY));
    let behind_spindle = critical < own;
    above(
        rpm,
        SAFE_SHARE * critical,
        Kind::Whip {
            rpm,
            critical,
            behind_spindle,
        },
    )
}

/// Whether an expected Ra leaves too little room for its scatter.
pub(crate) fn roughness(ra: f64, allowed: f64) -> Option<Breach> {
    above(RA_SCATTER * ra, allowed, Kind::Roughness { ra, allowed })
}

/// The limits of one pass.
pub(crate) struct Limits<'a> {
    pass: &'a Pass,
    drawing: &'a Drawing,
    of_system: SystemLimits<'a>,
    outline: Outline,
    life: Option<LifeLaw>,
    regeneration: Regeneration,
    finish: Finish,
    /// For each section, the greatest diameter under a rest's jaws while it is cut.
    in_a_rest: Vec<f64>,
}

impl<'a> Limits<'a> {
    pub fn new(pass: &'a Pass, drawing: &'a Drawing, goal: &'a Goal) -> Self {
        let system = &pass.system;
        Self {
            pass,
            drawing,
            of_system: SystemLimits::new(system, goal),
            outline: Outline::of(&system.tool),
            life: system.life(),
            regeneration: system.regeneration(),
            finish: system.finish(),
            in_a_rest: (0..pass.allowance().stock.len())
                .map(|section| pass.widest_in_a_rest(section))
                .collect(),
        }
    }

    /// The setting of one move of a run, which has these stations.
    pub fn setting_of(&self, motion: &Move, stations: &[Station]) -> Setting {
        let deepest = extent(stations.iter().map(|station| station.depth)).1;
        self.setting(motion.section, motion.feed, motion.rpm, deepest)
    }

    /// `deepest` is the greatest depth that is really cut with it.
    pub fn setting(&self, section: usize, feed: f64, rpm: f64, deepest: f64) -> Setting {
        let (speed, allowance) = (self.pass.speed(section, rpm), self.pass.allowance());
        // A tool that misses the metal has no life or stiffness to speak of.
        let deepest = deepest.max(field::DEPTH.min);
        Setting {
            section,
            rpm,
            regime: self.pass.cutting.regime(feed, speed),
            mark: self.outline.mark(feed),
            life: self.life.map(|law| law.minutes(deepest, feed, speed)),
            deepest,
            is_roughing: allowance.depth(section) > DEEPEST_FINISH
                || self.drawing.finished_by(allowance, section).is_none(),
            dynamics: self.regeneration.at(deepest, feed, speed),
        }
    }

    /// The drawing's Ra, where this pass finishes the section.
    pub fn max_ra(&self, section: usize) -> Option<f64> {
        self.drawing
            .finished_by(self.pass.allowance(), section)?
            .max_ra
    }

    /// The limits that a setting breaks wherever the tool stands.
    pub fn broken_by_setting(&self, setting: &Setting) -> impl Iterator<Item = Breach> + use<> {
        let (feed, shaft) = (setting.regime.feed, self.pass.shaft_limits());
        let ra = self.finish.ra(setting.mark.ra, setting.regime.speed);
        let breaches = [
            self.of_system.tool_feed(feed),
            self.max_ra(setting.section)
                .and_then(|allowed| roughness(ra, allowed)),
            whip(setting.rpm, shaft.critical_rpm, shaft.rear_critical_rpm),
            self.of_system
                .rest_speed(setting.rpm, self.in_a_rest[setting.section]),
            self.of_system.feed_rate(feed * setting.rpm),
            setting.life.and_then(|life| self.of_system.tool_life(life)),
            self.thin_chip(setting),
            speed_outside_law(&self.pass.system, setting.regime.speed),
            self.outside_fit(setting),
        ];
        breaches.into_iter().flatten()
    }

    /// The limits that the cut at one place breaks.
    #[inline]
    pub fn broken_by_load(
        &self,
        setting: &Setting,
        bearing: &Bearing,
        load: &Load,
        mut found: impl FnMut(Breach),
    ) {
        let (allowance, greatest) = (self.pass.allowance(), self.pass.system.tool.max_depth);
        let Load {
            forces,
            depth,
            deflection,
        } = *load;
        if let Some(breach) = above(depth, greatest, Kind::ToolDepth { depth, greatest }) {
            found(breach);
        }
        let (speed, diameter) = (
            setting.regime.speed,
            allowance.stock[setting.section].diameter,
        );
        self.of_system.broken_by_forces(
            forces,
            speed,
            diameter,
            bearing.stress_per_newton,
            setting.is_roughing,
            &mut found,
        );

        // A tool that loses half its depth is hardly cutting, however even the result.
        let percent = 100.0 * deflection.abs() / allowance.depth(setting.section);
        if let Some(breach) = above(percent, 50.0, Kind::DepthLost { percent }) {
            found(breach);
        }
        let height = setting.mark.height / 1000.0;
        if let Some(breach) = above(height, depth / 2.0, Kind::FeedMark { height, depth }) {
            found(breach);
        }
    }

    /// Apart from the loads, since it needs no forces. `margin` is the setting's at one place.
    #[inline]
    pub fn chatter(&self, margin: f64) -> Option<Breach> {
        let damping = self.pass.system.damping;
        above(1.0, margin, Kind::Chatter { margin, damping })
    }

    fn thin_chip(&self, setting: &Setting) -> Option<Breach> {
        let across_the_edge =
            setting.regime.feed * self.pass.system.tool.approach.to_radians().sin();
        let thickness = across_the_edge.min(setting.deepest);
        below(
            thickness,
            THINNEST_CHIP,
            Kind::ThinChip {
                thickness,
                least: THINNEST_CHIP,
            },
        )
    }

    fn outside_fit(&self, setting: &Setting) -> Option<Breach> {
        let fitted = self.pass.system.fitted_range()?;
        let outside = |value: f64, range: Range| (value / range.max).max(range.min / value);
        let depth = self.pass.allowance().depth(setting.section);
        let times = outside(depth, fitted.depth).max(outside(setting.regime.feed, fitted.feed));
        above(times, 1.0, Kind::OutsideFit { times })
    }
}

pub(crate) fn speed_outside_law(system: &MachiningSystem, speed: f64) -> Option<Breach> {
    let usual = match system.tool.grade.class {
        ToolClass::Hss => HSS_SPEEDS,
        ToolClass::Carbide => CARBIDE_SPEEDS,
    };
    let Range { min, max } = system.fitted_range().map_or(usual, |fitted| fitted.speed);
    above(speed, max, Kind::SpeedOutsideLaw { speed, limit: max })
        .or_else(|| below(speed, min, Kind::SpeedOutsideLaw { speed, limit: min }))
}
