//! One method carried out, set-up by set-up.

use super::builder::RouteBuilder;
use super::legs::{Leg, Legs, Phase};
use super::methods::{Method, Way, Why};
use super::sides;
use crate::mechanics::job::end::End;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::operation::checker::grip::{self, JAW_DEPTH, LEAST_ROOM, USUAL_ROOM};
use crate::mechanics::operation::finding::{Failure, Outcome, Reason};
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::shop::holding::{Scheme, THINNEST_CENTRED};
use crate::mechanics::shop::range::Range;

pub(super) const NO_GRIP: Failure = Failure::of(None, Reason::NoGrip);

impl RouteBuilder<'_> {
    pub fn carry_out(&mut self, method: Method) -> Outcome {
        self.turn_to(method.headstock);
        match method.way {
            Way::FromTheBar(scheme) => self.on_the_bars_surplus(scheme, method.order),
            Way::EndForEnd(_) => self.end_for_end(method),
            Way::ThroughTheSpindle => self.through_the_spindle(),
        }
    }

    pub fn unless_locked(&self, why: Why) -> Why {
        if self.checker.shop.locks.holding.is_some() {
            Why::Locked
        } else if self.is_last_resort {
            Why::NothingElse
        } else {
            why
        }
    }

    pub fn passes_through_the_spindle(&self) -> bool {
        self.checker.shop.lathe().passes_bar(self.checker.part.bar)
    }

    pub fn work_the_end(&mut self, kind: CutKind) -> Outcome {
        self.plunge(&Line::of(kind), self.beyond(self.workpiece().length))
    }

    fn is_centred(&self, end: End) -> bool {
        self.checker.centred.contains(&end)
    }

    /// In the chuck alone: faces the far end unless that is done, and centres it if grinding needs that.
    pub fn face_the_end(&mut self) -> Outcome {
        let workpiece = self.workpiece();
        if workpiece.far_end().end <= workpiece.length {
            return Ok(());
        }
        let takes_a_hole = workpiece.piece_at(workpiece.length).target >= THINNEST_CENTRED;
        self.work_the_end(CutKind::Face)?;
        if self.checker.part.is_ground_on_centres() && takes_a_hole {
            self.work_the_end(CutKind::Centre)?;
        }
        Ok(())
    }

    /// A set-up that faces the far end, and may centre it. A blank that comes centred needs none.
    pub fn prepare_end(&mut self, needs_a_centre: bool) -> Outcome {
        let end = self.workpiece().headstock.other();
        if self.is_centred(end) {
            return Ok(());
        }
        let held_to = grip::for_the_end(self.checker.part, self.checker.shop);
        if held_to + LEAST_ROOM > self.checker.part.length() {
            return Err(NO_GRIP);
        }
        let why = if self.passes_through_the_spindle() {
            Why::EndThroughSpindle
        } else {
            Why::EndOutside
        };
        self.clamp(Scheme::Chuck, held_to, why);
        self.face_the_end()?;
        if needs_a_centre && !self.is_centred(end) {
            self.work_the_end(CutKind::Centre)?;
        }
        Ok(())
    }

    /// Turned fits in two set-ups are finished between centres, unless the holding is locked or nothing
    /// else will do.
    fn end_for_end(&mut self, method: Method) -> Outcome {
        let (part, shop, scheme) = (self.checker.part, self.checker.shop, method.scheme());
        let travel = shop.lathe().travel.unwrap_or(f64::INFINITY);
        let legs = Legs::new(self.workpiece(), method.rest, travel).ok_or(Failure::UNSUITED)?;
        let second_side = Range::of([0.0, legs.divide]);
        let sides = [second_side, self.beyond(legs.divide)];
        let may_run_out = self.is_last_resort || shop.locks.holding.is_some();
        if self.must_run_true(sides) && scheme != Scheme::Centres && !may_run_out {
            return Err(Failure::UNSUITED);
        }
        if legs.divide >= part.length() {
            return Err(NO_GRIP);
        }
        let why = self.unless_locked(match scheme {
            Scheme::Chuck => Why::Stubby,
            Scheme::ChuckAndCentre => Why::ChuckIsStiffer,
            Scheme::Centres if self.has_fits_on_both(sides) => Why::RunsTrue,
            Scheme::Centres => Why::CentresAreFaster,
        });
        let phases: &[Phase] = if shop.roughs_first(part) {
            &[Phase::Roughing, Phase::Finishing]
        } else {
            &[Phase::Whole]
        };
        self.phase = phases[0];
        if scheme != Scheme::Chuck {
            let needs_a_centre = scheme == Scheme::Centres || self.has_work_in(second_side);
            self.turn_to(method.headstock.other());
            self.prepare_end(needs_a_centre)?;
            self.turn_to(method.headstock);
            self.prepare_end(true)?;
        }
        for &phase in phases {
            self.phase = phase;
            self.cut_legs(&legs.in_order(phase, method.rest), method, why)?;
        }
        Ok(())
    }

    /// Legs that follow each other share a set-up where they can.
    fn cut_legs(&mut self, legs: &[Leg], method: Method, why: Why) -> Outcome {
        let scheme = method.scheme();
        for side in legs.chunk_by(|a, b| a.headstock == b.headstock) {
            self.turn_to(side[0].headstock);
            let cuts_end = side
                .iter()
                .map(|leg| leg.span.min)
                .fold(f64::INFINITY, f64::min);
            let mut is_clamped = false;
            for &leg in side {
                if scheme != Scheme::Chuck && !self.has_work_in(leg.span) {
                    continue;
                }
                let stands_alone =
                    leg.is_an_end || (side.len() == 1 && method.rest != Rest::Follower);
                if let Some(held_to) = self.grip_in_the_spindle(leg).filter(|_| stands_alone) {
                    self.drop_if_idle();
                    self.clamp(Scheme::ChuckAndCentre, held_to, Why::SpindleForARest);
                    is_clamped = false;
                } else if !is_clamped {
                    self.drop_if_idle();
                    let held_to = self.grip_for_a_side(method, cuts_end).ok_or(NO_GRIP)?;
                    self.clamp(scheme, held_to, why);
                    is_clamped = true;
                }
                if scheme == Scheme::Chuck {
                    self.face_the_end()?;
                }
                let is_raw = self
                    .workpiece()
                    .pieces
                    .iter()
                    .all(|piece| piece.last_cut.is_none());
                if method.rest == Rest::Steady && is_raw {
                    self.cut_seat(leg.runs_on_past.unwrap_or(leg.span.min))?;
                }
                self.cut_leg(leg, method.order)?;
            }
        }
        self.drop_if_idle();
        Ok(())
    }

    /// With no rest, a slender shaft goes as deep into the jaws as they are long, to shorten its span.
    fn grip_for_a_side(&self, method: Method, cuts_end: f64) -> Option<f64> {
        let is_too_long = method.rest == Rest::Without
            && method.scheme() == Scheme::ChuckAndCentre
            && self.checker.shop.is_slender(self.checker.part);
        let deep = is_too_long
            .then(|| grip::in_the_spindle(&self.checker, cuts_end.min(JAW_DEPTH + USUAL_ROOM)));
        deep.flatten()
            .or_else(|| grip::for_turning(&self.checker, method.scheme(), cuts_end))
    }

    /// Where the jaws go for a short leg of a slender shaft, which the spindle then spares a rest. They
    /// close on a turned surface, and not where a fit must run true with one of another set-up.
    fn grip_in_the_spindle(&self, leg: Leg) -> Option<f64> {
        let (shop, workpiece) = (self.checker.shop, self.workpiece());
        let (slender, rest_of_it) = (shop.rules().slender, Range::of([0.0, leg.span.min]));
        let is_locked = shop.locks.holding.is_some() || shop.locks.rest == Some(Rest::Steady);
        let must_run_true =
            self.phase != Phase::Roughing && self.must_run_true([leg.span, rest_of_it]);
        if is_locked || must_run_true || !self.is_centred(leg.headstock.other()) {
            return None;
        }
        let held_to = grip::in_the_spindle(&self.checker, leg.span.min)?;
        let is_worth_it = shop
            .rules()
            .is_well_above(workpiece.slenderness(self.beyond(0.0)), slender)
            && workpiece.slenderness(self.beyond(held_to)) <= slender;
        (is_worth_it && workpiece.piece_at(held_to).last_cut.is_some()).then_some(held_to)
    }

    fn has_fits_on_both(&self, spans: [Range; 2]) -> bool {
        spans
            .into_iter()
            .all(|span| self.has_a_step(span, Step::is_fit))
    }

    /// Whether the lathe must make the fits of two spans on one axis. If all fits are ground, grinding does.
    fn must_run_true(&self, spans: [Range; 2]) -> bool {
        self.has_fits_on_both(spans) && self.checker.part.steps.iter().any(Step::is_a_turned_fit)
    }

    fn has_a_step(&self, span: Range, is_wanted: fn(&Step) -> bool) -> bool {
        let mut steps = self
            .workpiece()
            .within(span)
            .iter()
            .filter_map(|piece| piece.step);
        steps.any(|step| is_wanted(&self.checker.part.steps[step]))
    }

    /// Whether a span has metal or a chamfer still to be cut.
    pub fn has_work_in(&self, span: Range) -> bool {
        !self.chamfers_in(span).is_empty()
            || !self.workpiece().within(span).iter().all(Piece::is_done)
    }

    pub fn cut_leg(&mut self, leg: Leg, order: Order) -> Outcome {
        self.leg = leg;
        let lengths = match order {
            Order::RoughFirst => vec![leg.span],
            Order::LengthByLength => sides::short_lengths(self.workpiece(), leg.span),
        };
        for length in lengths {
            self.turn_span(length)?;
            if self.phase != Phase::Roughing {
                self.cut_chamfers(length);
            }
        }
        Ok(())
    }

    /// Those that are still to do, each with the position of its edge, from the far end.
    fn chamfers_in(&self, span: Range) -> Vec<(Chamfer, f64)> {
        let (part, headstock) = (self.checker.part, self.workpiece().headstock);
        let placed = |chamfer: &Chamfer| {
            (
                *chamfer,
                headstock.distance_to(part.edge_of(chamfer), part.length()),
            )
        };
        let mut chamfers: Vec<_> = self.checker.chamfers_left.iter().map(placed).collect();
        chamfers.retain(|(_, edge)| span.contains(*edge));
        chamfers.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        chamfers
    }

    /// Those in a span that the checker accepts. The others stay to do.
    fn cut_chamfers(&mut self, span: Range) {
        let part = self.checker.part;
        let mut chamfers = self.chamfers_in(span);
        // First those that the steady rest serves where it stands.
        chamfers.sort_by_key(|(_, edge)| self.standing_rest(Range::of([*edge])).is_none());
        for (chamfer, edge) in chamfers {
            let of_its_step = part
                .chamfers
                .iter()
                .filter(|other| other.step == chamfer.step);
            let line = Line {
                step: Some(chamfer.step + 1),
                from: (of_its_step.count() > 1).then(|| part.edge_of(&chamfer)),
                ..Line::of(CutKind::Chamfer)
            };
            self.plunge(&line, Range::of([edge])).ok();
        }
    }
}
