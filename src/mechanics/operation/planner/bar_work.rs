//! The ways in which the chuck holds the bar itself: by its surplus, or by a length that stays uncut.

use super::builder::RouteBuilder;
use super::legs::Leg;
use super::methods::Why;
use super::set_ups::NO_GRIP;
use crate::mechanics::job::typed_part::Order;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::operation::blank::{Blank, JAWS_BEYOND, RUN_OUT};
use crate::mechanics::operation::checker::grip;
use crate::mechanics::operation::finding::Outcome;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;

impl RouteBuilder<'_> {
    pub fn on_the_bars_surplus(&mut self, scheme: Scheme, order: Order) -> Outcome {
        let headstock = self.workpiece().headstock;
        if scheme == Scheme::Chuck {
            let why = if self.passes_through_the_spindle() {
                Why::FromTheBar
            } else {
                Why::FromAPiece
            };
            self.clamp(scheme, -JAWS_BEYOND, self.unless_locked(why));
            self.face_the_end()?;
        } else {
            self.prepare_end(true)?;
            self.clamp(scheme, -JAWS_BEYOND, self.unless_locked(Why::BarAndCentre));
        }
        self.cut_leg(Leg::of(headstock, self.beyond(-RUN_OUT)), order)?;
        if scheme != Scheme::Chuck {
            self.clamp(Scheme::Chuck, -JAWS_BEYOND, Why::CentreWouldJam);
        }
        self.work_the_end(CutKind::PartOff)?;

        if self.checker.blank == Blank::bar(headstock, true) {
            self.turn_to(headstock.other());
            let held_to =
                grip::in_the_spindle(&self.checker, self.workpiece().length).ok_or(NO_GRIP)?;
            self.clamp(Scheme::Chuck, held_to, Why::CentreForGrinding);
            self.face_the_end()?;
        }
        Ok(())
    }

    /// The longest stretch that stays as the bar is.
    fn uncut_body(&self) -> Option<Range> {
        let part = self.checker.part;
        let runs = part
            .steps
            .chunk_by(|a, b| a.turned.is_some() == b.turned.is_some());
        let uncut = runs.filter(|steps| steps[0].turned.is_none());
        let ends = uncut.map(|steps| [steps[0].start, steps[steps.len() - 1].end]);
        let length = |[start, end]: &[f64; 2]| end - start;
        let longest = ends.rev().max_by(|a, b| length(a).total_cmp(&length(b)))?;
        let headstock = self.workpiece().headstock;
        Some(Range::of(
            longest.map(|at| headstock.distance_to(at, part.length())),
        ))
    }

    /// One end and then the other. An end that stands out too far gets the tailstock centre.
    pub fn through_the_spindle(&mut self) -> Outcome {
        let first = self.workpiece().headstock;
        for headstock in [first, first.other()] {
            self.turn_to(headstock);
            let end = self.beyond(self.uncut_body().ok_or(NO_GRIP)?.max);
            let held_to = grip::in_the_spindle(&self.checker, end.min).ok_or(NO_GRIP)?;
            let leg = Leg::of(headstock, end);

            let mut in_the_chuck = self.clone();
            in_the_chuck.clamp(Scheme::Chuck, held_to, Why::OnlyTheEnds);
            let outcome = in_the_chuck
                .face_the_end()
                .and_then(|()| in_the_chuck.cut_leg(leg, Order::RoughFirst));
            let mut remarks = in_the_chuck
                .checker
                .set_up()
                .cuts
                .iter()
                .flat_map(|cut| &cut.remarks);
            if outcome.is_ok() && !remarks.any(|remark| remark.lacks_support()) {
                *self = in_the_chuck;
                continue;
            }
            self.prepare_end(true)?;
            self.clamp(Scheme::ChuckAndCentre, held_to, Why::OnlyTheEnds);
            self.cut_leg(leg, Order::RoughFirst)?;
        }
        Ok(())
    }
}
