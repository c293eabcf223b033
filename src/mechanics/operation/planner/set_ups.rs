//! One method carried out, set-up by set-up.

use super::builder::RouteBuilder;
use super::methods::{Method, Way, Why};
use super::sides::{self, BESIDE_A_REST, RestedSide};
use super::targets::CutTarget;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::rough_diameter;
use crate::mechanics::operation::blank::{JAWS_BEYOND, RUN_OUT};
use crate::mechanics::operation::checked::chatter_margin;
use crate::mechanics::operation::checker::grip::{self, LEAST_ROOM};
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::plan::quiet::quietest;
use crate::mechanics::shop::holding::{Scheme, THINNEST_RESTED};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

// Rules of thumb, mm.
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

fn span(min: f64, max: f64) -> Range {
    Range { min, max }
}

impl RouteBuilder<'_> {
    /// Fits in two set-ups are finished between centres, unless the holding is locked or nothing else
    /// will do.
    pub fn carry_out(&mut self, method: Method) -> Outcome {
        self.turn_to(method.headstock);
        match method.way {
            Way::FromTheBar(scheme) => self.on_the_bars_surplus(scheme, method.order),
            Way::EndForEnd(_) => self.end_for_end(method),
        }
    }

    fn unless_locked(&self, why: Why) -> Why {
        if self.checker.shop.locks.holding.is_some() {
            Why::Locked
        } else if self.is_last_resort {
            Why::NothingElse
        } else {
            why
        }
    }

    fn passes_through_the_spindle(&self) -> bool {
        self.checker.shop.lathe().passes_bar(self.checker.part.bar)
    }

    fn work_the_end(&mut self, kind: CutKind) -> Outcome {
        self.plunge(&self.line(kind))
    }

    fn on_the_bars_surplus(&mut self, scheme: Scheme, order: Order) -> Outcome {
        if scheme == Scheme::Chuck {
            let why = if self.passes_through_the_spindle() {
                Why::FromTheBar
            } else {
                Why::FromAPiece
            };
            self.clamp(scheme, -JAWS_BEYOND, self.unless_locked(why));
            self.work_the_end(CutKind::Face)?;
        } else {
            self.prepare_end(true)?;
            self.clamp(scheme, -JAWS_BEYOND, self.unless_locked(Why::BarAndCentre));
        }
        self.turn_side(span(-RUN_OUT, self.workpiece().length), order)?;
        if scheme != Scheme::Chuck {
            self.clamp(Scheme::Chuck, -JAWS_BEYOND, Why::CentreWouldJam);
        }
        self.work_the_end(CutKind::PartOff)
    }

    fn end_for_end(&mut self, method: Method) -> Outcome {
        let (scheme, length) = (method.scheme(), self.workpiece().length);
        let RestedSide { stop, divide } = match method.rest {
            Rest::Steady => sides::divide_at_a_rest(self.workpiece()).ok_or(Failure::UNSUITED)?,
            _ => RestedSide {
                stop: length,
                divide: sides::divide(self.workpiece()),
            },
        };
        let must_run_true =
            self.has_a_fit(span(0.0, divide)) && self.has_a_fit(span(divide, length));
        let may_run_out = self.is_last_resort || self.checker.shop.locks.holding.is_some();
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
        let has_second_side = self.has_work_before(divide);
        if scheme != Scheme::Chuck {
            self.turn_to(method.headstock.other());
            self.prepare_end(has_second_side || scheme == Scheme::Centres)?;
            self.turn_to(method.headstock);
            self.prepare_end(true)?;
        }

        let reach = sides::run_on(self.workpiece(), divide);
        self.begin_side(scheme, reach, why)?;
        self.runs_on_past = Some(divide);
        if method.rest == Rest::Steady {
            self.first_side_with_a_rest(stop, divide, reach)?;
        } else {
            self.turn_side(span(reach, length), method.order)?;
        }
        self.drop_if_idle();

        if has_second_side || scheme == Scheme::Chuck {
            self.turn_to(method.headstock.other());
            self.second_side(method, round_to(length - divide, 6), why)?;
        }
        Ok(())
    }

    fn has_a_fit(&self, span: Range) -> bool {
        let mut steps = self
            .workpiece()
            .within(span)
            .iter()
            .filter_map(|piece| piece.step);
        steps.any(|step| self.checker.part.steps[step].is_fit())
    }

    /// Whether anything is to be cut between the headstock's end and a position.
    fn has_work_before(&self, position: f64) -> bool {
        let (part, workpiece) = (self.checker.part, self.workpiece());
        let is_at_that_end = |chamfer: &Chamfer| {
            chamfer.end == workpiece.headstock
                && workpiece.piece_behind(0.0).step == Some(chamfer.step)
        };
        part.chamfers.iter().any(is_at_that_end)
            || !workpiece
                .within(span(0.0, position))
                .iter()
                .all(Piece::is_done)
    }

    /// Clamps the part for cuts that end at a position. In the chuck alone its end is still to be faced.
    fn begin_side(&mut self, scheme: Scheme, cuts_end: f64, why: Why) -> Outcome {
        let held_to = grip::for_turning(&self.checker, scheme, cuts_end).ok_or(NO_GRIP)?;
        self.clamp(scheme, held_to, why);
        if scheme == Scheme::Chuck {
            self.work_the_end(CutKind::Face)?;
        }
        Ok(())
    }

    fn second_side(&mut self, method: Method, divide: f64, why: Why) -> Outcome {
        let length = self.workpiece().length;
        self.begin_side(method.scheme(), divide, why)?;
        if method.rest == Rest::Steady {
            let held_to = self.checker.clamping().held_to;
            self.set_rest_on_the_work(
                length / 2.0,
                span(held_to + BESIDE_A_REST, divide - BESIDE_A_REST),
            );
        }
        self.turn_side(span(divide, length), method.order)?;
        self.drop_if_idle();
        Ok(())
    }

    /// A set-up that faces the far end, and may centre it.
    fn prepare_end(&mut self, is_centred: bool) -> Outcome {
        let (part, shop) = (self.checker.part, self.checker.shop);
        let held_to = grip::for_the_end(&self.checker);
        if held_to + LEAST_ROOM > part.length() {
            return Err(NO_GRIP);
        }
        let why = if self.passes_through_the_spindle() {
            Why::EndThroughSpindle
        } else {
            Why::EndOutside
        };
        self.clamp(Scheme::Chuck, held_to, why);
        let takes_a_rest = shop.rests.contains(&Rest::Steady) && part.bar >= THINNEST_RESTED;
        if takes_a_rest && grip::stands_out_too_far(&self.checker, held_to) {
            self.steady_rest = Some(part.length() - BESIDE_A_REST - 5.0);
        }
        self.work_the_end(CutKind::Face)?;
        if is_centred {
            self.work_the_end(CutKind::Centre)?;
        }
        Ok(())
    }

    fn turn_side(&mut self, side: Range, order: Order) -> Outcome {
        let lengths = match order {
            Order::RoughFirst => vec![side],
            Order::LengthByLength => sides::short_lengths(self.workpiece(), side),
        };
        for length in lengths {
            self.turn_span(length)?;
            self.cut_chamfers(length);
        }
        Ok(())
    }

    /// From the far end, those in a span that the checker accepts. The others stay to do.
    fn cut_chamfers(&mut self, span: Range) {
        let (part, clamping) = (self.checker.part, self.checker.clamping());
        let edge = |chamfer: &Chamfer| clamping.on_drawing(part.edge_of(chamfer));
        let mut chamfers = self.checker.chamfers_left.clone();
        chamfers.retain(|chamfer| span.contains(edge(chamfer)));
        chamfers.sort_by(|a, b| edge(b).total_cmp(&edge(a)));
        for chamfer in chamfers {
            let has_two = part
                .chamfers
                .iter()
                .filter(|other| other.step == chamfer.step)
                .count()
                > 1;
            let line = Line {
                step: Some(chamfer.step + 1),
                from: has_two.then(|| part.edge_of(&chamfer)),
                ..self.line(CutKind::Chamfer)
            };
            self.plunge(&line).ok();
        }
    }

    /// The far half is cut with the rest on a seat. For the other, the rest moves onto what is
    /// finished, so it is never in a cut's way. The side ends at `divide`, and its cuts at `reach`.
    fn first_side_with_a_rest(&mut self, stop: f64, divide: f64, reach: f64) -> Outcome {
        let length = self.workpiece().length;
        self.cut_seat(span(stop - SEAT, stop))?;
        self.steady_rest = Some(stop - BESIDE_A_REST);
        if stop <= divide {
            return self.turn_side(span(reach, length), Order::RoughFirst);
        }
        self.turn_side(span(stop, length), Order::RoughFirst)?;
        self.set_rest_on_the_work(stop, span(stop + BESIDE_A_REST, length - BESIDE_A_REST));
        self.turn_side(span(reach, stop), Order::RoughFirst)
    }

    fn set_rest_on_the_work(&mut self, wanted: f64, allowed: Range) {
        self.steady_rest = sides::rest_place(self.workpiece(), wanted.round(), allowed);
    }

    /// The seat lies in metal that roughing would take anyway. Where there is none, the rest runs
    /// on the bar.
    fn cut_seat(&mut self, seat: Range) -> Outcome {
        let (part, shop) = (self.checker.part, self.checker.shop);
        if seat.min < self.checker.clamping().held_to + ROOM_BEFORE_A_SEAT
            || part.bar < THINNEST_RESTED + 2.0
        {
            return Err(NO_GRIP);
        }
        self.checker.workpiece.split_at(seat.min);
        self.checker.workpiece.split_at(seat.max);
        // The tool's heel cuts behind the place where it is fed in.
        let touched = self.workpiece().within(span(seat.min, seat.max + HEEL));
        let lowest = extent(
            touched
                .iter()
                .map(|piece| rough_diameter(part, shop, piece)),
        )
        .1;
        let room = (part.bar - lowest) / 2.0;
        if room < SHALLOWEST_SEAT {
            return Ok(());
        }
        let depth = if room <= DEEPEST_SEAT {
            room
        } else {
            SEAT_DEPTH
        };
        let diameter = round_to(part.bar - 2.0 * depth, 3);
        self.targets.set(seat, CutTarget::roughing(lowest));
        // Nothing supports the shaft yet, so the seat may chatter even in a route that must not.
        let cut = |builder: &mut Self| builder.rough_pass(CutKind::RestSeat, seat, |_| diameter);
        let margin_of = |done: &Self| chatter_margin(done.checker.latest_remarks());
        *self = quietest(
            shop.goal.quiet,
            |margin, _| self.at_margin(margin, cut),
            margin_of,
        )?;
        Ok(())
    }
}
