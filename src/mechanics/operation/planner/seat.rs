//! The seat that a steady rest gets on a raw blank.

use super::builder::RouteBuilder;
use super::targets::CutTarget;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::rough_diameter;
use crate::mechanics::operation::checked::chatter_margin;
use crate::mechanics::operation::checker::rests::depth_to_clean_up;
use crate::mechanics::operation::finding::{Failure, Outcome};
use crate::mechanics::plan::layers::layer_count;
use crate::mechanics::plan::quiet::quietest;
use crate::mechanics::shop::holding::THINNEST_RESTED;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

// Rules of thumb, mm.
/// The length of a seat, and its least, usual and greatest depth.
const SEAT: f64 = 35.0;
const SHALLOWEST_SEAT: f64 = 0.2;
const USUAL_SEAT: f64 = 0.5;
const DEEPEST_SEAT: f64 = 8.0;
/// The tool is fed straight in, so a deeper seat takes several passes. Each begins this much further on,
/// where its heel is clear.
const DEEPEST_PASS: f64 = 0.9;
const STAGGER: f64 = 4.0;
/// The least distance from the jaws or the driver to a seat.
const ROOM_BEFORE_A_SEAT: f64 = 10.0;

impl RouteBuilder<'_> {
    /// Turns a seat that ends at `stop`, in metal that roughing would take anyway. Where there is none,
    /// a clean bar is left as it is.
    pub fn cut_seat(&mut self, stop: f64) -> Outcome {
        let (part, shop) = (self.checker.part, self.checker.shop);
        let to_fit_the_rest = (part.bar - shop.rules().steady.max) / 2.0;
        let wanted = depth_to_clean_up(&self.checker, stop - SEAT / 2.0)
            .max(USUAL_SEAT)
            .max(to_fit_the_rest);
        let most_passes = layer_count(wanted + DEEPEST_PASS / 2.0, DEEPEST_PASS);
        let seat = Range::of([stop - SEAT - STAGGER * (most_passes - 1) as f64, stop]);
        if seat.min < self.checker.clamping().held_to + ROOM_BEFORE_A_SEAT
            || part.bar < THINNEST_RESTED + 2.0
            || wanted > DEEPEST_SEAT
        {
            return Err(Failure::UNSUITED);
        }
        // The tool's heel cuts behind the place where it is fed in.
        let touched = self
            .workpiece()
            .within(Range::of([seat.min, seat.max + HEEL]));
        let lowest = extent(
            touched
                .iter()
                .map(|piece| rough_diameter(part, shop, piece)),
        )
        .1;
        if (part.bar - lowest) / 2.0 < SHALLOWEST_SEAT {
            return Ok(());
        }
        let round_figure = (10.0 * (part.bar - 2.0 * wanted) - 0.5).floor() / 10.0;
        // What would be left over the seat is too thin for a pass of its own.
        let diameter = if round_figure - lowest < DEEPEST_PASS {
            lowest
        } else {
            round_figure
        };
        let depth = (part.bar - diameter) / 2.0;
        let count = layer_count(depth, DEEPEST_PASS);
        self.targets.set(seat, CutTarget::roughing(diameter));
        for pass in 1..=count {
            let span = Range::of([seat.min, seat.max - STAGGER * (pass - 1) as f64]);
            self.checker.workpiece.split_at(span.min);
            self.checker.workpiece.split_at(span.max);
            let level = part.bar - 2.0 * depth * pass as f64 / count as f64;
            let level = if pass == count {
                diameter
            } else {
                round_to(level, 1)
            };
            // Nothing supports the shaft yet, so the seat may chatter even in a route that must not.
            let cut = |builder: &mut Self| builder.rough_pass(CutKind::RestSeat, span, |_| level);
            let margin_of = |done: &Self| chatter_margin(done.checker.latest_remarks());
            *self = quietest(
                shop.goal.quiet,
                |margin, _| self.at_margin(margin, cut),
                margin_of,
            )?;
        }
        Ok(())
    }
}
