//! The order in which one span of a set-up is cut. What the tool can reach from the far end is
//! roughed and finished first, while the necks ahead of it still have their metal.

use super::billet::{Duty, Piece, SAME_SIZE, span_of};
use super::finding::{Failure, Outcome, Reason};
use super::necks::{MOUTH, NARROW};
use super::sweep::Sweep;
use super::turner::Turner;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::shop::range::Range;

// Rules of thumb, mm.
/// A tool is fed in past a shoulder no higher than this, which only breaks its edge.
const FEED_IN: f64 = 0.3;
/// The depth of a finishing cut, and that for a band no wider than `NARROW_BAND`.
const FINISH: f64 = 0.4;
const LIGHT_FINISH: f64 = 0.25;
const NARROW_BAND: f64 = 0.04;
/// The depth of a finishing cut that is tried when those fail.
const LIGHTEST_FINISH: f64 = 0.13;
/// On the diameter: the least metal that is shared between that cut and a semi-finishing one.
const ENOUGH_FOR_TWO: f64 = 3.4 * LIGHTEST_FINISH;
/// How fast a cone's diameter may fall towards the headstock: 12° a side, which a trailing edge of
/// 15° clears.
const STEEPEST_FALL: f64 = 0.425;

/// The metal that the tool has last passed over, and that it cannot go below.
#[derive(Clone, Copy)]
struct Ridge {
    diameter: f64,
    /// The diameter that a neck ahead of it is roughed to, until a blade opens that neck.
    floor: f64,
    /// Its own, if its finishing cut can run on over a narrow neck.
    duty: Option<Duty>,
}

impl Turner<'_> {
    pub fn carve(&mut self, span: Range) -> Outcome {
        self.billet.split_at(span.min);
        self.billet.split_at(span.max);
        let necks = self.assign_duties(span)?;
        self.rough(span)?;
        self.finish(span)?;
        for neck in necks {
            if let Some(rest_of_it) = self.open_neck(neck)? {
                self.carve(rest_of_it)?;
            }
        }
        Ok(())
    }

    pub fn finishing_depth(&self, step: usize) -> f64 {
        let is_narrow = self.part.steps[step]
            .turned
            .as_ref()
            .is_some_and(|demand| demand.width() <= NARROW_BAND);
        self.shop
            .locks
            .finish_depth
            .unwrap_or(if is_narrow { LIGHT_FINISH } else { FINISH })
    }

    /// No turner trusts a heavy cut with IT11, Ra 3.2, a thread or a slender shaft, whatever the
    /// sums say.
    fn own_duty(&self, piece: &Piece) -> Duty {
        let turned = piece
            .step
            .and_then(|step| Some((step, self.part.steps[step].turned.as_ref()?)));
        let Some((step, demand)) = turned else {
            return Duty::roughing(piece.diameter);
        };
        let is_fine = demand.is_within(11) || demand.has_fine_ra();
        let is_thread = demand.size.is_thread();
        let is_wary =
            is_fine || is_thread || self.has_a_rest() || self.shop.locks.finish_depth.is_some();
        let needs_its_own =
            demand.size_to.is_some() || (is_wary && self.shop.max_passes != Some(1));
        Duty {
            down_to: piece.target,
            finishes: Some(step),
            spare: if needs_its_own {
                self.spare(piece.largest_target(), self.finishing_depth(step))
            } else {
                0.0
            },
        }
    }

    /// About `depth`, such that roughing ends on a round figure. A locked depth is kept exactly.
    pub fn spare(&self, finished: f64, depth: f64) -> f64 {
        if self.shop.locks.finish_depth.is_some() {
            depth
        } else {
            (round_to(finished + 2.0 * depth, 1) - finished) / 2.0
        }
    }

    pub fn leave_for_finishing(&mut self, span: Range, depth: f64) {
        for index in self.billet.indices(span) {
            self.billet.pieces[index].duty.spare =
                self.spare(self.billet.pieces[index].duty.down_to, depth);
        }
    }

    /// Gives each piece its duty, step by step from the far end. Returns the necks in that order:
    /// the spans that lie too far below a ridge for a turning tool to be fed into.
    fn assign_duties(&mut self, span: Range) -> Outcome<Vec<Range>> {
        let behind = self.billet.within(Range {
            min: span.max,
            max: span.max + MOUTH,
        });
        let diameter = extent(behind.iter().map(|piece| piece.diameter - piece.rise())).1;
        let mut ridge = Ridge {
            diameter,
            floor: diameter,
            duty: None,
        };
        let steps: Vec<Range> = self
            .billet
            .within(span)
            .chunk_by(|a, b| a.step == b.step)
            .map(span_of)
            .collect();
        let mut necks: Vec<(Range, Ridge)> = Vec::new();
        for step in steps.into_iter().rev() {
            let pieces = self.billet.within(step).to_vec();
            let (inner, outer) = (&pieces[0], &pieces[pieces.len() - 1]);
            if self.runs_on_past.is_some_and(|edge| step.max <= edge) {
                let duty = ridge.duty.unwrap_or(Duty::roughing(ridge.floor));
                for piece in self.billet.within_mut(step) {
                    piece.duty = duty;
                }
                continue;
            }
            if outer.slope > STEEPEST_FALL {
                return Err(Failure {
                    step: outer.step,
                    reason: Reason::ConeOutOfReach,
                });
            }
            if outer.target_at(outer.end) < ridge.diameter - 2.0 * FEED_IN {
                match necks.last_mut() {
                    Some((neck, _)) if neck.min == step.max => neck.min = step.min,
                    _ => necks.push((step, ridge)),
                }
                for piece in self.billet.within_mut(step) {
                    let own_floor = piece.largest_target() + 2.0 * FINISH;
                    let down_to = if piece.slope == 0.0 {
                        ridge.floor
                    } else {
                        ridge.floor.max(own_floor)
                    };
                    piece.duty = Duty::roughing(round_to(down_to, 3));
                }
                let climbs_to = inner.target_at(inner.start);
                if climbs_to > ridge.diameter {
                    ridge = Ridge {
                        diameter: climbs_to,
                        floor: climbs_to + 2.0 * FINISH,
                        duty: None,
                    };
                }
                continue;
            }
            for (index, piece) in self.billet.indices(step).zip(&pieces) {
                self.billet.pieces[index].duty = self.own_duty(piece);
            }
            let inner = &self.billet.within(step)[0];
            ridge = Ridge {
                diameter: inner.target_at(inner.start),
                floor: inner.floor(),
                duty: (inner.slope == 0.0 && inner.duty.finishes.is_some()).then_some(inner.duty),
            };
        }

        // A ridge's finishing cut runs on over a narrow neck beside it.
        for (neck, ridge) in &necks {
            let pieces = self.billet.within_mut(*neck);
            if let Some(duty) = ridge.duty
                && neck.max - neck.min <= NARROW
                && pieces.iter().all(|piece| piece.slope == 0.0)
            {
                for piece in pieces {
                    piece.duty = duty;
                }
            }
        }
        Ok(necks.into_iter().map(|(neck, _)| neck).collect())
    }

    /// The thickest steps first, but never one that the tool would have to enter from a higher
    /// surface.
    fn finish(&mut self, span: Range) -> Outcome {
        let due = |piece: &Piece| {
            piece
                .duty
                .finishes
                .filter(|_| piece.diameter > piece.duty.down_to + SAME_SIZE)
        };
        let stretches: Vec<(Range, usize)> = self
            .billet
            .within(span)
            .chunk_by(|a, b| due(a) == due(b))
            .filter_map(|pieces| Some((span_of(pieces), due(&pieces[0])?)))
            .collect();
        let mut waiting = Vec::new();
        for (stretch, step) in stretches {
            waiting.push((stretch, step));
            let (entry, behind) = (
                self.billet.piece_at(stretch.max),
                self.billet.piece_behind(stretch.max),
            );
            if stretch.max < span.max
                && due(behind).is_some()
                && behind.diameter > entry.duty.down_to
            {
                continue;
            }
            while let Some((stretch, step)) = waiting.pop() {
                self.quietly(|turner| turner.finish_stretch(stretch, step))?;
            }
        }
        Ok(())
    }

    /// In one cut, or else with a semi-finishing cut before it.
    fn finish_stretch(&mut self, stretch: Range, step: usize) -> Outcome {
        let Err(failure) = self.cut_along(&Sweep::finishing(&self.billet, stretch, step)) else {
            return Ok(());
        };
        let has_room = |piece: &Piece| {
            piece.slope == 0.0 && piece.diameter - piece.duty.down_to >= ENOUGH_FOR_TWO
        };
        if self.shop.locks.finish_depth.is_some()
            || !self.billet.within(stretch).iter().all(has_room)
        {
            return Err(failure);
        }
        self.leave_for_finishing(stretch, LIGHTEST_FINISH);
        self.cut_along(&Sweep::roughing(&self.billet, stretch, Piece::floor))
            .map_err(|_| failure)?;
        self.cut_along(&Sweep::finishing(&self.billet, stretch, step))
            .map_err(|_| failure)
    }
}
