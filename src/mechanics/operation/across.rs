//! Cuts with the tool fed straight in: faces, centre holes, grooves, chamfers and parting. Their
//! settings are a shop's usual ones, checked against the lathe and the shaft and not optimised.

use super::finding::{Failure, Outcome, Reason, Remark};
use super::route::{Across, Cut, CutKind, Left, Stroke, Work};
use super::sweep::Layout;
use super::turner::Turner;
use crate::mechanics::job::goal::USUAL_LIFE;
use crate::mechanics::job::setup::Setup;
use crate::mechanics::job::workshop::{Cutter, Purpose, usual_speed};
use crate::mechanics::numeric::{root, round_to};
use crate::mechanics::pass::limits::SAFE_SHARE;
use crate::mechanics::physics::force::{power_kw, rpm_of, speed_of, torque};
use crate::mechanics::physics::loads::stress_per_newton;
use crate::mechanics::physics::modes::{critical_rpm, overhang_critical_rpm};
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::holding::centre_mouth;
use crate::mechanics::shop::range::Range;

// Rules of thumb.
/// The feeds that are tried, from the coarsest, mm/rev.
const FACING_FEEDS: &[f64] = &[0.2, 0.1, 0.05];
const PLUNGING_FEEDS: &[f64] = &[0.1, 0.075, 0.05];
const DRILLING_FEEDS: &[f64] = &[0.05];
/// A blade runs at this share of a turning tool's speed.
const BLADE_SPEED: f64 = 0.6;
/// That of a centre drill of high-speed steel, m/min.
const DRILLING_SPEED: f64 = 20.0;
/// The spindle is not run faster for a plunge, rpm.
const FASTEST_PLUNGE: f64 = 1000.0;
/// A plunge should bend the shaft by no more than the first of these, and is not made past the
/// second, mm.
const EASY_BEND: f64 = 0.1;
const WORST_BEND: f64 = 0.3;
/// The tool is fed from this far outside the metal, mm.
const APPROACH: f64 = 1.0;
/// From the jaws to the back of the spindle, mm.
const SPINDLE_LENGTH: f64 = 900.0;
/// The Ra of the marks that a blade's edge leaves, µm.
const BLADE_MARK: f64 = 1.6;
/// A plunge is slowed until it takes this share of the lathe's power.
const POWER_SHARE: f64 = 0.9;
/// The spindle keeps the speed that it has, down to this share of the one that is wanted.
const SLOWEST_KEPT: f64 = 0.6;
/// A centre hole's depth over its mouth.
const DEPTH_PER_MOUTH: f64 = 1.05;
/// The depth of the seat in a tube's bore, and the width of a centre drill's chip, mm.
const BORE_SEAT_DEPTH: f64 = 1.0;
const DRILL_BITE: f64 = 0.5;

/// A cut that is asked for.
pub(super) struct Plunge {
    pub kind: CutKind,
    pub cutter: usize,
    pub step: Option<usize>,
    /// What it covers, and the diameter that it goes down to.
    pub span: Range,
    pub down_to: f64,
    pub across: Across,
    /// The width of the band that it must hold, if it is the last cut there.
    pub band: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Setting {
    feed: f64,
    rpm: f64,
    deflection: f64,
    pub ra: f64,
}

impl Across {
    pub(super) fn new(outer: f64, down_to: f64, bite: f64, tips: Vec<f64>) -> Self {
        Self {
            outer,
            tips,
            bite,
            travel: round_to((outer - down_to) / 2.0 + APPROACH, 3),
        }
    }
}

impl Turner<'_> {
    pub fn face(&mut self) -> Outcome {
        let (length, surplus) = (self.billet.length, self.billet.far_end());
        let plunge = Plunge {
            kind: CutKind::Face,
            cutter: self
                .shop
                .find(Cutter::is_square)
                .unwrap_or_else(|| self.tool_for(|purpose| purpose == Purpose::Facing)),
            step: None,
            span: Range::of([length]),
            down_to: self.part.bore,
            across: Across::new(
                surplus.diameter,
                self.part.bore,
                round_to(surplus.length(), 6),
                vec![length],
            ),
            band: None,
        };
        let setting = self.setting_for(&plunge)?;
        self.billet.pieces.pop();
        self.record_plunge(plunge, setting);
        Ok(())
    }

    /// Drills a centre hole in the far end. A tube's bore gets a 60° seat instead.
    pub fn centre(&mut self) -> Outcome {
        let (length, bore) = (self.billet.length, self.part.bore);
        // One drill makes both holes, so the thinner end chooses it.
        let ends = [
            self.billet.piece_behind(0.0).target_at(0.0),
            self.billet.far_end().target_at(length),
        ];
        let mouth = centre_mouth(ends[0].min(ends[1]), bore);
        let depth = if mouth > bore {
            round_to(DEPTH_PER_MOUTH * mouth, 1)
        } else {
            BORE_SEAT_DEPTH
        };
        let plunge = Plunge {
            kind: CutKind::Centre,
            cutter: self.tool_for(|purpose| purpose == Purpose::CentreDrill),
            step: None,
            span: Range::of([length]),
            down_to: mouth,
            across: Across {
                outer: mouth,
                tips: vec![length],
                bite: DRILL_BITE,
                travel: depth,
            },
            band: None,
        };
        let setting = self.setting_for(&plunge)?;
        self.record_plunge(plunge, setting);
        Ok(())
    }

    pub fn part_off(&mut self) -> Outcome {
        let cutter = self.tool_for(|purpose| matches!(purpose, Purpose::Parting { .. }));
        let width = self.shop.cutters[cutter].width().unwrap_or_default();
        let plunge = Plunge {
            kind: CutKind::PartOff,
            cutter,
            step: None,
            span: Range::of([-width, 0.0]),
            down_to: self.part.bore,
            across: Across::new(
                self.billet.piece_at(0.0).diameter,
                self.part.bore,
                width,
                vec![-width],
            ),
            band: None,
        };
        let setting = self.setting_for(&plunge)?;
        self.billet.pieces.retain(|piece| piece.start >= 0.0);
        self.record_plunge(plunge, setting);
        Ok(())
    }

    pub fn tool_for(&self, wanted: impl Fn(Purpose) -> bool) -> usize {
        self.shop
            .find(|cutter| wanted(cutter.purpose))
            .expect("a workshop has blades and a drill")
    }

    /// The length of the blank that sticks out behind the spindle.
    pub fn rear_overhang(&self) -> Option<f64> {
        let length = self.clamping().origin() - self.billet.pieces[0].start - SPINDLE_LENGTH;
        (length > 0.0).then_some(length)
    }

    /// The coarsest of the usual feeds that the lathe and the shaft bear.
    pub fn setting_for(&self, plunge: &Plunge) -> Outcome<Setting> {
        let setup = self.setup_for(plunge.cutter, false);
        let origin = self.clamping().origin();
        let allowance =
            Allowance::none(Layout::new(&self.billet, origin, self.part.bore, None).shape());
        let z = (plunge.span.middle() - origin).clamp(0.0, allowance.stock.length());
        let section = allowance
            .stock
            .iter()
            .position(|section| section.contains(z))
            .unwrap_or(0);
        let cutting = setup.cutting(&allowance);
        let (give, stress) = (
            cutting.place(section, z).give.force,
            stress_per_newton(&cutting, section, z),
        );

        let mounting = setup.mounting();
        let behind = self
            .rear_overhang()
            .map(|length| overhang_critical_rpm(&allowance.stock[0], length, &mounting));
        let safe_rpm =
            SAFE_SHARE * critical_rpm(&allowance, &mounting).min(behind.unwrap_or(f64::INFINITY));

        let reserve = self
            .shop
            .goal
            .reserve_factors()
            .map_or(1.0, |[high, _]| high);
        // The diameter is out by twice the deflection, which may take half the band.
        let holds_its_band = |deflection: f64| {
            plunge
                .band
                .is_none_or(|width| 2.0 * deflection * reserve <= width / 2.0)
        };
        let feeds = match plunge.kind {
            CutKind::Face => FACING_FEEDS,
            CutKind::Centre => DRILLING_FEEDS,
            _ => PLUNGING_FEEDS,
        };
        let setting_at = |wanted: f64| -> Result<Setting, Obstacle> {
            let (feed, rpm) = self.at_feed(&setup, plunge, wanted, safe_rpm)?;
            let speed = speed_of(rpm, plunge.across.outer);
            let forces = cutting.law.forces_at(plunge.across.bite, feed, speed);
            // The whole thrust of a plunge is radial.
            let thrust = forces.radial.hypot(forces.axial);
            let deflection = give * thrust;
            let lacks_power = power_kw(forces.tangential, speed) > setup.lathe.cutting_power();
            let needed_torque = torque(forces.tangential, plunge.across.outer);
            let lacks_torque = setup.lathe.torque.is_some_and(|most| needed_torque > most);
            let is_overstressed =
                stress * thrust.hypot(forces.tangential) > setup.metal.material.allowed_stress();
            let broken = [
                (rpm > safe_rpm, Obstacle::Whip),
                (lacks_power, Obstacle::Power),
                (lacks_torque, Obstacle::Torque),
                (is_overstressed, Obstacle::Stress),
                (deflection > WORST_BEND, Obstacle::Deflection),
                (!holds_its_band(deflection), Obstacle::Tolerance),
            ];
            match broken.into_iter().find(|(is_broken, _)| *is_broken) {
                Some((_, obstacle)) => Err(obstacle),
                None => Ok(Setting {
                    feed,
                    rpm,
                    deflection,
                    ra: setup.finish().ra(BLADE_MARK, speed),
                }),
            }
        };
        let mut outcome = Err(Obstacle::Deflection);
        for &wanted in feeds {
            outcome = setting_at(wanted);
            if outcome.is_ok_and(|setting| setting.deflection <= EASY_BEND) {
                break;
            }
        }
        outcome.map_err(|obstacle| Failure {
            step: plunge.step,
            reason: Reason::OfACut(obstacle),
        })
    }

    /// The lathe's feed and rpm. The spindle keeps the speed that it has, if that is not much
    /// slower.
    fn at_feed(
        &self,
        setup: &Setup,
        plunge: &Plunge,
        wanted: f64,
        safe_rpm: f64,
    ) -> Result<(f64, f64), Obstacle> {
        let (lathe, Across { outer, bite, .. }) = (&setup.lathe, &plunge.across);
        let greatest = self
            .shop
            .goal
            .max_feed
            .unwrap_or(f64::INFINITY)
            .min(setup.tool.max_feed);
        let wanted = wanted.min(greatest);
        let speed = match plunge.kind {
            CutKind::Centre => DRILLING_SPEED,
            CutKind::Groove | CutKind::PartOff => {
                BLADE_SPEED * self.lasting_speed(setup, *bite, wanted)
            }
            _ => self.lasting_speed(setup, *bite, wanted),
        };
        let force = setup
            .forces
            .law()
            .forces_at(*bite, wanted, speed)
            .tangential;
        let speed = speed * (POWER_SHARE * lathe.cutting_power() / power_kw(force, speed)).min(1.0);
        let kept = self
            .shop
            .kept_speed
            .map_or(f64::INFINITY, |kept| kept.rpm(*outer));
        let fastest = rpm_of(speed, *outer)
            .min(safe_rpm)
            .min(kept)
            .min(FASTEST_PLUNGE);
        let engaged = self
            .last_stroke()
            .map(|stroke| stroke.rpm)
            .filter(|rpm| (SLOWEST_KEPT * fastest..=fastest).contains(rpm));
        let rpm = engaged.unwrap_or(lathe.spindle.round_down(if lathe.spindle.is_stepless() {
            fastest.floor()
        } else {
            fastest
        }));
        let feed = lathe.feed_for(wanted, rpm);
        if feed > greatest + 1e-9 {
            Err(Obstacle::MaxFeed)
        } else {
            Ok((round_to(feed, 4), rpm))
        }
    }

    /// The speed at which an edge has the wanted life.
    fn lasting_speed(&self, setup: &Setup, depth: f64, feed: f64) -> f64 {
        let wanted = self.shop.goal.tool_life.unwrap_or(USUAL_LIFE);
        let by_law = setup.life().and_then(|law| {
            root(
                |speed| (law.minutes(depth, feed, speed) / wanted).ln(),
                0.1,
                5000.0,
                1e-3,
            )
        });
        by_law
            .unwrap_or(usual_speed(&setup.tool))
            .min(self.top_speed(setup))
    }

    pub fn record_plunge(
        &mut self,
        plunge: Plunge,
        Setting {
            feed,
            rpm,
            deflection,
            ra,
        }: Setting,
    ) {
        let Plunge {
            kind,
            cutter,
            step,
            span,
            down_to,
            across,
            band,
        } = plunge;
        let mut stroke = Stroke {
            from: span.max,
            to: span.min,
            feed,
            rpm,
            diameter: down_to,
            shift_from: 0.0,
            shift_to: 0.0,
        };
        if kind == CutKind::Chamfer {
            // From the edge, where the tip goes in, to where the chamfer runs out on the step.
            stroke.from = across.tips[0];
            stroke.to = span.min + span.max - stroke.from;
            stroke.diameter = across.outer;
            stroke.shift_from = round_to(down_to - across.outer, 6);
        }
        let bends = deflection > EASY_BEND;
        self.record(Cut {
            kind,
            cutter,
            step,
            strokes: vec![stroke],
            steady_rest: self.steady_rest,
            cutting: across.tips.len() as f64 * across.travel / (feed * rpm),
            handling: 0.0,
            left: band.map(|_| Left {
                errors: Range::of([0.0, 2.0 * deflection]),
                ra,
            }),
            remarks: bends
                .then_some(Remark::PlungeBends { step, deflection })
                .into_iter()
                .collect(),
            work: Work::Across(across),
            leaves: Vec::new(),
        });
    }
}
