//! One method carried out, set-up by set-up.

use super::billet::{Billet, Piece};
use super::finding::{Failure, Outcome, Reason, Remark};
use super::grips::{
    self, BESIDE_A_REST, JAW_DEPTH, LEAST_GRIP, LEAST_ROOM, RestedSide, USUAL_GRIP,
};
use super::methods::{Method, Way};
use super::route::{CutKind, Why};
use super::sweep::Sweep;
use super::turner::Turner;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::holding::{Scheme, THINNEST_CENTRED, THINNEST_RESTED};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

// Rules of thumb, mm.
/// What facing takes off each end.
const FACING: f64 = 1.5;
/// How far the bar is turned past a part that will be parted off, and how far past it the jaws are.
const RUN_OUT: f64 = 6.0;
const JAWS_BEYOND: f64 = 10.0;
/// How far a blank stands out of the jaws to be faced and centred.
const STICK_OUT: f64 = 25.0;
/// A blank that must stand out more than so many diameters for that is held in a steady rest.
const UNSUPPORTED: f64 = 4.0;
/// The length of a steady rest's seat, and its least, usual and greatest depth.
const SEAT: f64 = 35.0;
const SHALLOWEST_SEAT: f64 = 0.2;
const SEAT_DEPTH: f64 = 0.5;
const DEEPEST_SEAT: f64 = 0.9;
/// The least distance from the jaws or the driver to a seat.
const ROOM_BEFORE_A_SEAT: f64 = 10.0;

const NO_GRIP: Failure = Failure {
    step: None,
    reason: Reason::NoGrip,
};

/// Whether fits lie on both sides of a position, and so in both set-ups.
fn has_fits_on_both_sides(turner: &Turner, divide: f64) -> bool {
    let has_a_fit = |span: Range| {
        turner
            .billet
            .within(span)
            .iter()
            .filter_map(|piece| piece.step)
            .any(|step| turner.part.steps[step].is_fit())
    };
    has_a_fit(Range::of([0.0, divide])) && has_a_fit(Range::of([divide, turner.billet.length]))
}

impl Turner<'_> {
    /// Gives the length of bar that the part takes. Fits in two set-ups are finished between
    /// centres, unless the holding is locked or nothing else will do.
    pub fn carry_out(&mut self, method: Method) -> Outcome<f64> {
        match method.way {
            Way::FromTheBar(scheme) => self.on_the_bars_surplus(scheme, method.order),
            Way::EndForEnd(_) => self.end_for_end(method),
        }
    }

    fn unless_locked(&self, why: Why) -> Why {
        if self.shop.locks.holding.is_some() {
            Why::Locked
        } else if self.is_last_resort {
            Why::NothingElse
        } else {
            why
        }
    }

    fn on_the_bars_surplus(&mut self, scheme: Scheme, order: Order) -> Outcome<f64> {
        let (length, held) = (self.billet.length, JAWS_BEYOND - RUN_OUT + USUAL_GRIP);
        let feeds_through = self.passes_through_the_spindle();
        self.billet.add_run_out(RUN_OUT);
        self.billet.add_surplus(held, FACING);
        if scheme == Scheme::Chuck {
            let why = if feeds_through {
                Why::FromTheBar
            } else {
                Why::FromAPiece
            };
            self.clamp(scheme, -JAWS_BEYOND, self.unless_locked(why));
            self.face()?;
        } else {
            self.prepare_end(true)?;
            self.clamp(scheme, -JAWS_BEYOND, self.unless_locked(Why::BarAndCentre));
        }
        self.turn_side(
            Range {
                min: -RUN_OUT,
                max: length,
            },
            order,
        )?;
        if scheme != Scheme::Chuck {
            self.clamp(Scheme::Chuck, -JAWS_BEYOND, Why::CentreWouldJam);
        }
        self.part_off()?;
        // What the jaws hold of a long bar is the next part's.
        Ok(FACING + length + RUN_OUT + if feeds_through { 0.0 } else { held })
    }

    fn end_for_end(&mut self, method: Method) -> Outcome<f64> {
        let (scheme, length) = (method.scheme(), self.billet.length);
        let RestedSide { stop, divide } = match method.rest {
            Rest::Steady => grips::divide_at_a_rest(&self.billet).ok_or(Failure::UNSUITED)?,
            _ => RestedSide {
                stop: length,
                divide: grips::divide(&self.billet),
            },
        };
        let must_run_true = has_fits_on_both_sides(self, divide);
        let may_run_out = self.is_last_resort || self.shop.locks.holding.is_some();
        if must_run_true && scheme != Scheme::Centres && !may_run_out {
            return Err(Failure::UNSUITED);
        }
        if divide >= length {
            return Err(NO_GRIP);
        }
        let why = self.unless_locked(match scheme {
            Scheme::Chuck => Why::Stubby,
            Scheme::ChuckAndCentre => Why::ChuckIsStiffer,
            Scheme::Centres if must_run_true => Why::RunsTrue,
            Scheme::Centres => Why::CentresAreFaster,
        });
        if must_run_true && scheme != Scheme::Centres {
            self.remarks.push(Remark::RunOut);
        }
        let passes_through = self.passes_through_the_spindle();
        let wanted_grip = match scheme {
            Scheme::Chuck if passes_through => f64::INFINITY,
            Scheme::Chuck => JAW_DEPTH,
            _ => USUAL_GRIP,
        };

        let is_chamfered = |billet: &Billet| {
            self.part.chamfers.iter().any(|chamfer| {
                chamfer.end == billet.headstock && billet.piece_at(0.0).step == Some(chamfer.step)
            })
        };
        let has_second_side = is_chamfered(&self.billet)
            || self
                .billet
                .within(Range::of([0.0, divide]))
                .iter()
                .any(|piece| !piece.is_done());
        self.billet.add_surplus(FACING, FACING);
        if scheme != Scheme::Chuck {
            self.billet.turn_over();
            self.prepare_end(has_second_side || scheme == Scheme::Centres)?;
            self.billet.turn_over();
            self.prepare_end(true)?;
        }

        let reach = grips::run_on(&self.billet, divide);
        self.clamp(
            scheme,
            grips::on_the_bar(reach, wanted_grip).ok_or(NO_GRIP)?,
            why,
        );
        self.runs_on_past = Some(divide);
        self.has_follower = method.rest == Rest::Follower;
        if scheme == Scheme::Chuck {
            self.face()?;
        }
        if method.rest == Rest::Steady {
            self.first_side_with_a_rest(stop, divide, reach)?;
        } else {
            self.turn_side(
                Range {
                    min: reach,
                    max: length,
                },
                method.order,
            )?;
        }
        self.drop_if_idle();

        if has_second_side || scheme == Scheme::Chuck {
            self.billet.turn_over();
            self.second_side(method, round_to(length - divide, 6), wanted_grip, why)?;
        }
        Ok(length + 2.0 * FACING)
    }

    fn second_side(&mut self, method: Method, divide: f64, wanted_grip: f64, why: Why) -> Outcome {
        let length = self.billet.length;
        let held_to =
            grips::on_turned_steps(&self.billet, self.part, divide, wanted_grip).ok_or(NO_GRIP)?;
        self.clamp(method.scheme(), held_to, why);
        if method.scheme() == Scheme::Chuck {
            self.face()?;
        }
        if method.rest == Rest::Steady {
            self.set_rest_on_the_work(
                length / 2.0,
                Range {
                    min: held_to + BESIDE_A_REST,
                    max: divide - BESIDE_A_REST,
                },
            );
        }
        self.turn_side(
            Range {
                min: divide,
                max: length,
            },
            method.order,
        )?;
        if !self.drop_if_idle()
            && let Some(step) = self
                .billet
                .piece_at(held_to)
                .step
                .filter(|&step| self.is_a_finished_fit(step))
        {
            self.remarks.push(Remark::GripsFit { step });
        }
        Ok(())
    }

    fn is_a_finished_fit(&self, step: usize) -> bool {
        let step = &self.part.steps[step];
        step.is_fit() && !step.is_ground
    }

    /// Forgets the last set-up if it has had nothing to cut. Returns whether it did.
    fn drop_if_idle(&mut self) -> bool {
        self.set_ups
            .pop_if(|set_up| set_up.cuts.is_empty())
            .is_some()
    }

    fn passes_through_the_spindle(&self) -> bool {
        self.shop.lathe().passes_bar(self.part.bar)
    }

    /// A set-up that faces the far end, and may centre it.
    fn prepare_end(&mut self, is_centred: bool) -> Outcome {
        let length = self.billet.length;
        let inside = (length - STICK_OUT).max(LEAST_GRIP);
        if inside + LEAST_ROOM > length {
            return Err(NO_GRIP);
        }
        if self.passes_through_the_spindle() {
            self.clamp(Scheme::Chuck, inside, Why::EndThroughSpindle);
        } else {
            let held_to = inside.min(JAW_DEPTH);
            self.clamp(Scheme::Chuck, held_to, Why::EndOutside);
            let slenderness = (length - held_to) / self.part.bar;
            if slenderness > UNSUPPORTED
                && self.shop.rests.contains(&Rest::Steady)
                && self.part.bar >= THINNEST_RESTED
            {
                self.steady_rest = Some(length - BESIDE_A_REST - 5.0);
                self.remarks.push(Remark::RestOnBar);
            } else if slenderness > UNSUPPORTED {
                self.remarks.push(Remark::OfACut(
                    Kind::LongOverhang {
                        slenderness,
                        limit: UNSUPPORTED,
                    }
                    .overall(),
                ));
            }
        }
        if let Some(length) = self.rear_overhang() {
            self.remarks.push(Remark::BehindSpindle {
                length: (length / 10.0).ceil() * 10.0,
            });
        }
        self.face()?;
        if !is_centred {
            return Ok(());
        }
        if self.billet.far_end().target_at(length) < THINNEST_CENTRED {
            return Err(self.failure(length, Reason::OfACut(Obstacle::Centre)));
        }
        self.centre()
    }

    fn turn_side(&mut self, side: Range, order: Order) -> Outcome {
        let lengths = match order {
            Order::RoughFirst => vec![side],
            Order::LengthByLength => grips::short_lengths(&self.billet, side),
        };
        for span in lengths {
            self.carve(span)?;
            self.cut_chamfers(span);
        }
        Ok(())
    }

    /// The far half is cut with the rest on a seat. For the other, the rest moves onto what is
    /// finished, so it is never in a cut's way. The side ends at `divide`, and its cuts at `reach`.
    fn first_side_with_a_rest(&mut self, stop: f64, divide: f64, reach: f64) -> Outcome {
        let length = self.billet.length;
        self.cut_seat(Range {
            min: stop - SEAT,
            max: stop,
        })?;
        self.steady_rest = Some(stop - BESIDE_A_REST);
        if stop <= divide {
            return self.turn_side(
                Range {
                    min: reach,
                    max: length,
                },
                Order::RoughFirst,
            );
        }
        self.turn_side(
            Range {
                min: stop,
                max: length,
            },
            Order::RoughFirst,
        )?;
        self.set_rest_on_the_work(
            stop,
            Range {
                min: stop + BESIDE_A_REST,
                max: length - BESIDE_A_REST,
            },
        );
        self.turn_side(
            Range {
                min: reach,
                max: stop,
            },
            Order::RoughFirst,
        )
    }

    fn set_rest_on_the_work(&mut self, wanted: f64, allowed: Range) {
        self.steady_rest = grips::rest_place(&self.billet, wanted.round(), allowed);
        let step = self
            .steady_rest
            .and_then(|place| self.billet.piece_at(place).step);
        if let Some(step) = step.filter(|&step| self.is_a_finished_fit(step)) {
            self.remarks.push(Remark::RestOnFit { step });
        }
    }

    /// The seat lies in metal that roughing would take anyway. Where there is none, the rest runs
    /// on the bar.
    fn cut_seat(&mut self, seat: Range) -> Outcome {
        if seat.min < self.clamping().held_to + ROOM_BEFORE_A_SEAT
            || self.part.bar < THINNEST_RESTED + 2.0
        {
            return Err(NO_GRIP);
        }
        self.billet.split_at(seat.min);
        self.billet.split_at(seat.max);
        // The tool's heel cuts behind the place where it is fed in.
        let touched = Range {
            max: seat.max + HEEL,
            ..seat
        };
        let floor_of = |piece: &Piece| match piece.step.filter(|_| !piece.is_done()) {
            Some(step) => {
                let finished = piece.largest_target();
                finished + 2.0 * self.spare(finished, self.finishing_depth(step))
            }
            None => piece.diameter,
        };
        let floor = extent(self.billet.within(touched).iter().map(floor_of)).1;
        let room = (self.part.bar - floor) / 2.0;
        if room < SHALLOWEST_SEAT {
            self.remarks.push(Remark::RestOnBar);
            return Ok(());
        }
        let depth = if room <= DEEPEST_SEAT {
            room
        } else {
            SEAT_DEPTH
        };
        let diameter = round_to(self.part.bar - 2.0 * depth, 3);
        for piece in self.billet.within_mut(seat) {
            piece.duty.down_to = floor;
        }
        let sweep = Sweep {
            kind: CutKind::RestSeat,
            ..Sweep::roughing(&self.billet, seat, |_| diameter)
        };
        // Nothing supports the shaft yet, so the seat is cut as quietly as it can be.
        let least = self.shop.goal.least_chatter_margin();
        let margins =
            [1.0, 0.6, 0.3, 0.0].map(|margin: f64| margin.min(self.wanted_margin).max(least));
        self.at_margins(&margins, |turner| turner.cut_along(&sweep))
    }
}
