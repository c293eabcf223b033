//! A cut along the axis: the choice of its tool and its follower rest, and the metal that it takes.

use super::finding::{Failure, Outcome, Reason, Remark, findings_among};
use super::route::{Along, Cut, CutKind, Left, Stroke, Work};
use super::settings::Settled;
use super::sweep::{Layout, Sweep};
use super::turner::Turner;
use crate::mechanics::job::workshop::Cutter;
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::judge::holding::slenderness_of;
use crate::mechanics::pass::judge::judge;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::Tool;

/// Another tool is tried only on a cut that takes this many times as long as changing it.
const WORTH_A_CHANGE: f64 = 5.0;
/// On a shorter cut a follower rest is used only if there is no other way, mm.
const WORTH_A_FOLLOWER: f64 = 60.0;
/// A smaller rise of the diameter is no wall, mm.
const LOWEST_WALL: f64 = 0.01;

/// What a cut with one tool comes to. They compare in this order, so any risk outweighs any time.
#[derive(PartialEq, PartialOrd)]
struct Cost {
    is_risky: bool,
    minutes: f64,
}

impl Turner<'_> {
    /// With the tool in the toolpost, unless another does what it cannot, or pays for the change.
    pub fn cut_along(&mut self, sweep: &Sweep) -> Outcome {
        let change = self.shop.handling.tool_change;
        let mut best: Option<(Self, Cost)> = None;
        let mut failure = None;
        for cutter in self.turning_tools() {
            let mut trial = self.clone();
            if let Err(refused) = trial.cut_along_with(sweep, cutter) {
                failure.get_or_insert(refused);
                continue;
            }
            let cut = trial.cuts().next_back().expect("a cut was just made");
            let is_risky = findings_among(&cut.remarks)
                .any(|finding| matches!(finding.kind, Kind::CentreClose | Kind::Roughness { .. }));
            let is_short = cut.cutting < WORTH_A_CHANGE * change;
            // The next cut will most likely change the tool back.
            let back = if best.is_some() { change } else { 0.0 };
            let cost = Cost {
                is_risky,
                minutes: trial.minutes() + back,
            };
            if best.as_ref().is_none_or(|(_, least)| cost < *least) {
                best = Some((trial, cost));
            }
            if is_short && !is_risky {
                break;
            }
        }
        match (best, failure) {
            (Some((trial, _)), _) => {
                *self = trial;
                Ok(())
            }
            (None, failure) => Err(failure.expect("a workshop has a turning tool")),
        }
    }

    /// Square tools first, and among them the one in use.
    fn turning_tools(&self) -> Vec<usize> {
        let cutters = &self.shop.cutters;
        let mut tools: Vec<usize> = match self.shop.locks.tool {
            Some(locked) => vec![locked],
            None => (0..cutters.len())
                .filter(|&index| cutters[index].is_turning())
                .collect(),
        };
        let in_use = self.cutter_in_use();
        tools.sort_by_key(|&index| (!cutters[index].is_square(), Some(index) != in_use));
        tools
    }

    pub fn cut_along_with(&mut self, sweep: &Sweep, cutter: usize) -> Outcome {
        let entered = self
            .billet
            .within(sweep.span)
            .iter()
            .rfind(|piece| piece.step.is_some());
        let blamed = sweep.step.or(entered.and_then(|piece| piece.step));
        let failure = |reason| Failure {
            step: blamed,
            reason,
        };
        self.check_the_way(sweep, &self.shop.cutters[cutter])
            .map_err(failure)?;

        let layout = Layout::new(
            &self.billet,
            self.clamping().origin(),
            self.part.bore,
            Some(sweep),
        );
        let settle =
            |with_follower| self.settle(sweep, &layout, self.setup_for(cutter, with_follower));
        let is_long = sweep.span.max - sweep.span.min >= WORTH_A_FOLLOWER;
        let mut settled = settle(self.has_follower && is_long);
        if self.has_follower
            && let Err(obstacle) = settled
        {
            // The other choice is tried: a long cut without the rest, or a short one with it.
            settled = settle(!is_long).map_err(|other| {
                if obstacle == Obstacle::FollowerRest {
                    other
                } else {
                    obstacle
                }
            });
        }
        let settled = settled.map_err(|obstacle| failure(Reason::OfACut(obstacle)))?;
        self.take_off(sweep, cutter, settled);
        Ok(())
    }

    /// What the judge of one pass cannot know: the driver, the cuts already made, and the drawing
    /// ahead.
    fn check_the_way(&self, sweep: &Sweep, cutter: &Cutter) -> Result<(), Reason> {
        // What a stopped plan returns is thrown away, so any reason serves for it.
        if self.cancel.stopped()
            || sweep.span.min - self.clamping().held_to < cutter.tool().room_ahead() - 1e-9
        {
            return Err(Reason::NoGrip);
        }
        let most = self.shop.max_passes.unwrap_or(usize::MAX);
        if sweep.kind != CutKind::RestSeat
            && self
                .billet
                .within(sweep.span)
                .iter()
                .any(|piece| piece.cuts >= most)
        {
            return Err(Reason::TooManyPasses);
        }
        if cutter.tool().approach < 90.0 && self.meets_a_shoulder(sweep, cutter.tool()) {
            return Err(Reason::NeedsSquareTool);
        }
        Ok(())
    }

    /// A sloping edge leads the tip into a shoulder. With no square tool to be had that is put up
    /// with, where the metal must come off anyway.
    fn meets_a_shoulder(&self, sweep: &Sweep, tool: &Tool) -> bool {
        let has_a_choice = self
            .turning_tools()
            .iter()
            .any(|&index| self.shop.cutters[index].is_square());
        let swept = self.billet.indices(sweep.span);
        swept.clone().zip(&sweep.down_to).any(|(index, &down_to)| {
            let own = &self.billet.pieces[index];
            let tip = if sweep.kind == CutKind::Finish {
                down_to + own.rise()
            } else {
                down_to
            };
            let ahead = Range {
                min: own.start - tool.lead_at(tool.max_depth),
                max: own.start,
            };
            self.billet.indices(ahead).any(|other| {
                let piece = &self.billet.pieces[other];
                let must_stay = if has_a_choice && !swept.contains(&other) {
                    piece.diameter
                } else if piece.step.is_some() {
                    piece.target_at(piece.end)
                } else {
                    0.0
                };
                tool.lead_at((must_stay - tip) / 2.0 - 1e-5) > own.start - piece.end
            })
        })
    }

    fn take_off(
        &mut self,
        sweep: &Sweep,
        cutter: usize,
        Settled {
            mut along,
            surfaces,
        }: Settled,
    ) {
        let origin = self.clamping().origin();
        let stock = along.run.pass.allowance().stock.clone();
        for (piece, &down_to) in self
            .billet
            .within_mut(sweep.span)
            .iter_mut()
            .zip(&sweep.down_to)
        {
            let section = stock
                .iter()
                .position(|section| section.contains(piece.middle() - origin));
            piece.surfaces = surfaces[section.expect("a cut piece is in the pass")].clone();
            piece.diameter = down_to;
            piece.cuts += usize::from(sweep.kind != CutKind::RestSeat);
        }

        let stroke = |motion: &Move| Stroke {
            from: round_to(motion.from + origin, 6),
            to: round_to(motion.to + origin, 6),
            feed: motion.feed,
            rpm: motion.rpm,
            diameter: along.run.nominal(motion.section),
            shift_from: round_to(motion.shift_from, 6),
            shift_to: round_to(motion.shift_to, 6),
        };
        let strokes = along.path.iter().map(stroke).collect();
        if sweep.kind == CutKind::Finish {
            along.path = self.allowing_for_the_nose(&along);
        }
        if let Some(width) = self.shop.cutters[cutter].width() {
            let start = self.wall_behind(sweep.span.max, sweep.down_to[sweep.down_to.len() - 1])
                - width
                - origin;
            along.path = along
                .path
                .iter()
                .filter_map(|motion| motion.between(start, f64::NEG_INFINITY))
                .collect();
        }
        let errors = Range::of(
            along
                .run
                .profile
                .stations
                .iter()
                .map(|station| station.diameter_error),
        );
        self.record(Cut {
            kind: sweep.kind,
            cutter,
            step: sweep.step,
            strokes,
            steady_rest: self.steady_rest,
            cutting: along.run.cutting_time(),
            handling: 0.0,
            left: (sweep.kind == CutKind::Finish).then(|| Left {
                errors,
                ra: along.run.ra(),
            }),
            remarks: self.remarks_on(&along, sweep.kind),
            work: Work::Along(Box::new(along)),
            leaves: Vec::new(),
        });
    }

    /// The nearest place behind a position where the metal must stand above a diameter.
    pub fn wall_behind(&self, position: f64, diameter: f64) -> f64 {
        let behind = self.billet.within(Range {
            min: position,
            max: f64::INFINITY,
        });
        behind
            .iter()
            .find(|piece| piece.target_at(piece.start) > diameter + LOWEST_WALL)
            .map_or(f64::INFINITY, |piece| piece.start)
    }

    fn remarks_on(&self, along: &Along, kind: CutKind) -> Vec<Remark> {
        let Along { turning, run, .. } = along;
        let clamping = self.clamping();
        let mut findings = judge(std::slice::from_ref(run), &turning.drawing, &turning.goal);
        // That the two laws disagree is said of one cut, and a route has many.
        findings.retain(|finding| !matches!(finding.kind, Kind::LawsDisagree { .. }));
        // What is finished beyond the tool carries no load, and its whip is judged apart.
        let loaded = slenderness_of(&turning.allowance.stock, 0.0, run.moves[0].from);
        findings.retain(
            |finding| !matches!(finding.kind, Kind::LongOverhang { limit, .. } if loaded <= limit),
        );
        // A seat is cut for the rest that is due, and a follower that is left off is not needed
        // there.
        if kind == CutKind::RestSeat || self.has_follower {
            findings.retain(|finding| !matches!(finding.kind, Kind::RestDue { .. }));
        }
        let on_drawing = |Range { min, max }: Range| {
            Range::of([min, max].map(|z| clamping.on_drawing(z + clamping.origin())))
        };
        findings
            .into_iter()
            .map(|finding| {
                Remark::OfACut(Finding {
                    stretch: finding.stretch.map(on_drawing),
                    ..finding
                })
            })
            .collect()
    }
}
