//! The feed, the speed and the dial of one cut along the axis with one tool, as the planner of a
//! pass finds them and the judge accepts them.

use std::sync::Arc;

use super::billet::{ForceLevel, Piece, Surfaces};
use super::route::{Along, CutKind};
use super::sweep::{Layout, Sweep};
use super::turner::Turner;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::job::goal::{Goal, Quiet};
use crate::mechanics::job::part::Demand;
use crate::mechanics::job::setup::Setup;
use crate::mechanics::job::turning::{Cut, Spindle, Target, Turning};
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::job::workshop::usual_speed;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::judge::{before_cutting, judge};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::pass::simulation::Pass;
use crate::mechanics::physics::finish::RA_SCATTER;
use crate::mechanics::physics::force::rpm_of;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::physics::supports::RestPlaces;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::one_pass::{finish, rough};
use crate::mechanics::plan::planned::COARSE_RA;
use crate::mechanics::plan::task::Task;
use crate::mechanics::shop::lathe::Drive;

/// With no Ra asked for, that of the feed mark is at most a twentieth of the band: µm for each mm.
const MARK_PER_BAND: f64 = 50.0;
/// Zones end on whole multiples of this from the far end, mm.
const STATION_STEP: f64 = 5.0;

/// A cut that can be made, and what it leaves on each section.
pub(super) struct Settled {
    pub along: Along,
    pub surfaces: Vec<Surfaces>,
}

impl Turner<'_> {
    /// No faster than a turner would cut, unless the finish needs it. Where even then no setting
    /// has room for the scatter of Ra, one is taken with less, and the judge warns of it.
    pub fn settle(
        &self,
        sweep: &Sweep,
        layout: &Layout,
        setup: Setup,
    ) -> Result<Settled, Obstacle> {
        let thickest = extent(
            self.billet
                .within(sweep.span)
                .iter()
                .map(|piece| piece.diameter),
        )
        .1;
        let mut capped = setup.clone();
        capped.lathe.spindle = setup
            .lathe
            .spindle
            .up_to(rpm_of(self.top_speed(&setup), thickest));
        let is_capped = capped.lathe.spindle != setup.lathe.spindle;
        let mut outcome = self.settle_on(sweep, layout, capped, 1.0);
        // If the cap changed nothing, the first of these has just been tried.
        for ra_times in [1.0, RA_SCATTER.sqrt(), RA_SCATTER]
            .into_iter()
            .skip(usize::from(!is_capped))
        {
            if !matches!(outcome, Err(Obstacle::Roughness)) {
                break;
            }
            outcome = self.settle_on(sweep, layout, setup.clone(), ra_times);
        }
        outcome
    }

    /// The search takes the drawing's Ra to be `ra_times` as large.
    fn settle_on(
        &self,
        sweep: &Sweep,
        layout: &Layout,
        mut setup: Setup,
        ra_times: f64,
    ) -> Result<Settled, Obstacle> {
        let demand = sweep
            .step
            .and_then(|step| self.part.steps[step].turned.as_ref());
        let locked_feed = match sweep.kind {
            CutKind::Rough => self.shop.locks.rough_feed,
            CutKind::Finish if !setup.tool.is_blade => self.shop.locks.finish_feed,
            _ => None,
        };
        if let Some(feed) = locked_feed {
            setup.lathe.feed = Drive::Steps(vec![feed]);
        }
        let depths = layout.depths();
        let pass = Pass::new(&setup, layout.workpiece(ForceLevel::Expected), &depths);
        let as_drawn = self.turning_of(&pass, demand);
        let loosened = demand.map(|demand| Demand {
            ra: demand.ra.map(|ra| ra * ra_times),
            ..demand.clone()
        });
        let turning = self.turning_of(&pass, loosened.as_ref());
        if let Some(obstacle) = Obstacle::first_among(&before_cutting(&pass), &turning) {
            return Err(obstacle);
        }
        let typed_places = setup
            .holding
            .steady_rests
            .iter()
            .map(|rest| Some(RestPlaces::fixed(rest.z)));
        // The rest must stay where the route has put it for the whole cut.
        if !typed_places.eq(pass.rests.iter().copied()) {
            return Err(Obstacle::SteadyRest);
        }
        let in_reserve = turning.goal.reserve_factors().map(|[high, low]| {
            [(ForceLevel::High, high), (ForceLevel::Low, low)].map(|(force, times)| {
                Pass::new(&setup.with_force(times), layout.workpiece(force), &depths)
            })
        });

        let (strategy, run) = if demand.is_none() {
            let next_depths: Vec<f64> = layout
                .groups
                .iter()
                .map(|group| next_depth(&group.pieces, group.depth))
                .collect();
            (
                Strategy::Constant,
                rough(
                    &Task::roughing(&turning, pass, &next_depths),
                    self.engaged(),
                    self.cancel,
                )?,
            )
        } else if pass.allowance().cut_sections().count() == 1 {
            finish(
                &Task::finishing_beside(&turning, pass, in_reserve.clone()),
                self.engaged(),
                self.cancel,
            )?
        } else {
            (
                Strategy::Constant,
                self.with_one_dial(&turning, pass, &in_reserve)?,
            )
        };
        let surfaces = if demand.is_none() {
            surfaces_left(&run, &in_reserve)
        } else {
            vec![Surfaces::default(); depths.len()]
        };
        let path = run
            .moves
            .iter()
            .map(|motion| on_the_slope(motion, layout, sweep))
            .collect();
        Ok(Settled {
            along: Along {
                turning: as_drawn,
                run,
                strategy,
                path,
            },
            surfaces,
        })
    }

    /// A move with the feed and the speed that the levers stand at.
    fn engaged(&self) -> Option<Move> {
        let last = self.cuts().next_back()?.along()?;
        last.run.moves.last().copied()
    }

    fn turning_of(&self, pass: &Pass, demand: Option<&Demand>) -> Turning {
        let (setup, allowance) = (&pass.setup, pass.allowance());
        let size = |section: usize| {
            Some(
                demand
                    .filter(|_| allowance.is_cut(section))?
                    .for_a_cut(allowance.turned[section].diameter),
            )
        };

        let by_marks = demand.filter(|demand| demand.ra.is_none()).map(|demand| {
            Outline::of(&setup.tool).feed_for((MARK_PER_BAND * demand.width()).min(COARSE_RA))
        });
        let goal = self.shop.goal;
        Turning {
            setup: setup.clone(),
            allowance: allowance.clone(),
            drawing: Drawing::of_sizes((0..allowance.stock.len()).map(size).collect()),
            cut: Cut {
                is_replaced: false,
                is_outdated: false,
                feed: setup.tool.max_feed,
                spindle: self
                    .shop
                    .kept_speed
                    .unwrap_or(Spindle::Speed(usual_speed(&setup.tool))),
                step: STATION_STEP,
                mode: Mode::Constant,
                target: Target::Smallest,
                model: Model::UnderTool,
            },
            goal: Goal {
                quiet: Quiet::AtLeast(self.margin),
                max_feed: goal.max_feed.into_iter().chain(by_marks).reduce(f64::min),
                ..goal
            },
            program_number: self.shop.program_number,
        }
    }

    /// A cone is several sections, which the search dials one by one. So it gets half the band, and
    /// the cut is judged again at one dial setting.
    fn with_one_dial(
        &self,
        turning: &Turning,
        pass: Arc<Pass>,
        in_reserve: &Option<[Arc<Pass>; 2]>,
    ) -> Result<Run, Obstacle> {
        let halved = Turning {
            drawing: turning.drawing.narrowed(0.5),
            ..turning.clone()
        };
        let (_, run) = finish(
            &Task::finishing_beside(&halved, pass, in_reserve.clone()),
            self.engaged(),
            self.cancel,
        )?;
        let (least, greatest) = extent(run.moves.iter().map(|motion| motion.shift_from));
        let shift = round_to((least + greatest) / 2.0, 3);
        let run = Run::new(
            &run.pass,
            run.moves
                .iter()
                .map(|motion| motion.shifted(shift))
                .collect(),
        );
        let findings = judge(std::slice::from_ref(&run), &turning.drawing, &turning.goal);
        if let Some(obstacle) = Obstacle::first_among(&findings, turning) {
            return Err(obstacle);
        }
        for pass in in_reserve.iter().flatten() {
            let stations = Run::new(pass, run.moves.clone()).profile.stations;
            let (least, greatest) = extent(stations.iter().map(|station| station.diameter_error));
            if Some(greatest - least) > turning.drawing.narrowest() {
                return Err(Obstacle::Tolerance);
            }
        }
        Ok(run)
    }
}

/// The least depth of the cut that follows one of this depth.
fn next_depth(pieces: &[&Piece], depth: f64) -> f64 {
    let of_piece = |piece: &&Piece| {
        let diameter = piece.diameter - 2.0 * depth;
        let to_the_floor = (diameter - piece.floor()) / 2.0;
        let next = if to_the_floor > 0.01 {
            to_the_floor
        } else {
            (diameter - piece.target) / 2.0
        };
        next.min(depth.max(0.5))
    };
    extent(pieces.iter().map(of_piece)).0
}

fn surfaces_left(run: &Run, in_reserve: &Option<[Arc<Pass>; 2]>) -> Vec<Surfaces> {
    let expected = run.leaves().surfaces;
    let [high, low] = match in_reserve {
        Some(passes) => passes
            .each_ref()
            .map(|pass| Run::new(pass, run.moves.clone()).leaves().surfaces),
        None => [expected.clone(), expected.clone()],
    };
    expected
        .into_iter()
        .zip(high)
        .zip(low)
        .map(|((expected, high), low)| Surfaces {
            expected,
            high,
            low,
        })
        .collect()
}

/// A cone's finishing cut follows the cone, and not the steps that stand for it.
fn on_the_slope(motion: &Move, layout: &Layout, sweep: &Sweep) -> Move {
    let group = &layout.groups[motion.section];
    let slope = if sweep.kind == CutKind::Finish {
        group.pieces[0].finishing_slope()
    } else {
        0.0
    };
    let middle = (group.section.start + group.section.end) / 2.0;
    Move {
        shift_from: motion.shift_from + slope * (motion.from - middle),
        shift_to: motion.shift_to + slope * (motion.to - middle),
        ..*motion
    }
}
