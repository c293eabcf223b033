//! One set-up of a part as tool motions. The program's Z is 0 at the faced far end.

use super::path::{CLEARANCE, Motion, OperatorAction, Path};
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checked::{
    CheckedCut, CheckedSetUp, Clamping, PlungeCut, TurningCut, Work,
};
use crate::mechanics::operation::checker::nose::at_a_chamfer;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::workpiece::Stretch;
use crate::mechanics::pass::itinerary::{Leg, unbroken_cut};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::shop::holding::SteadyRest;
use crate::mechanics::shop::tool::Tool;

/// Tools are changed this far outside the bar's diameter, mm.
const TURRET_ROOM: f64 = 100.0;
/// A program starts and ends this far past the far end, mm.
const HOME_PAST_THE_END: f64 = 5.0;
/// The tool stops this far past the place of a first reading, so that the micrometer has room, mm.
const PAST_THE_READING: f64 = 2.0;
/// The metal within this distance of a plunge decides where its rapid ends, mm.
const BESIDE: f64 = 8.0;
/// A parting blade goes this far into a tube's bore, mm on the diameter.
const INTO_THE_BORE: f64 = 1.0;
/// After a plunge the tool comes out at this many times its feed.
const RETRACT_FEED_FACTOR: f64 = 3.0;

struct Writer<'a> {
    path: Path,
    clamping: &'a Clamping,
    bore: f64,
    /// The Z of the steady rest that stands.
    rest: Option<f64>,
}

pub(super) fn motions(operation: &Operation, set_up: &CheckedSetUp) -> Vec<Motion> {
    let (clamping, bar) = (&set_up.clamping, operation.part.bar);
    let length = round_to(clamping.length - clamping.origin(), 6);
    let (home_x, home_z) = (bar + TURRET_ROOM, length + HOME_PAST_THE_END);
    let mut writer = Writer {
        path: Path::new(length, bar),
        clamping,
        bore: operation.part.bore,
        rest: None,
    };
    writer.path.go(home_x, home_z, None);
    let mut in_use = set_up.cuts[0].cutter;
    for (index, cut) in set_up.cuts.iter().enumerate() {
        writer.path.motions.push(Motion::Pass(index));
        if cut.cutter != in_use {
            // As far from the chuck as the carriage can get.
            let blocking = writer.rest.filter(|rest| *rest > writer.path.z);
            let z = blocking.map_or(home_z, |rest| rest - SteadyRest::WIDTH);
            writer.path.go(home_x, writer.path.z, None);
            writer.path.go(home_x, z, None);
            writer.path.change_tool(cut.cutter + 1);
            in_use = cut.cutter;
        }
        match &cut.work {
            Work::Turning(along) => writer.along(cut, along),
            Work::Plunge(across) if cut.kind == CutKind::Centre => writer.drill_centre(cut, across),
            Work::Plunge(across) => writer.across(
                cut,
                across,
                operation.shop.cutters[cut.cutter].tool(),
                set_up.before(index),
            ),
        }
    }
    // The carriage cannot pass a steady rest.
    if writer.rest.is_some_and(|rest| rest > writer.path.z) {
        writer.take_the_rest_off();
    }
    writer.path.go(home_x, home_z, None);
    writer.path.motions
}

impl Writer<'_> {
    fn z_of(&self, position: f64) -> f64 {
        round_to(position - self.clamping.origin(), 6)
    }

    fn take_the_rest_off(&mut self) {
        if let Some(z) = self.rest.take() {
            self.path.wait_for(OperatorAction::TakeRestOff {
                z: self.path.in_program(z),
            });
        }
    }

    /// To where a cut begins, with the steady rest where that cut has it.
    fn travel(&mut self, z: f64, cut: &CheckedCut) {
        let wanted = cut.steady_rest.map(|position| self.z_of(position));
        if wanted.is_none() || cut.sets_rest {
            self.take_the_rest_off();
        }
        self.path.travel(z, &[]);
        if let Some(z) = wanted.filter(|_| self.rest.is_none()) {
            self.path.wait_for(OperatorAction::SetRest {
                z: self.path.in_program(z),
            });
        }
        self.rest = wanted;
    }

    /// A finishing cut is broken off once, for the operator to take its first reading.
    fn along(&mut self, cut: &CheckedCut, along: &TurningCut) {
        let TurningCut {
            turning,
            run,
            path: moves,
            ..
        } = along;
        self.travel(self.path.start_of(run, &moves[0]), cut);
        let stock = &turning.allowance.stock;
        let exit = moves[moves.len() - 1].to;
        let mut reading = cut
            .first_reading(self.clamping)
            .map(|reading| (self.z_of(reading.z), reading.diameter));
        for leg in unbroken_cut(&run.pass, moves) {
            match leg {
                Leg::Cut(mut moves) => {
                    if let Some((z, diameter)) = reading {
                        let stop = (z - PAST_THE_READING)
                            .min(moves[0].from - PAST_THE_READING)
                            .max(exit);
                        if stop >= moves[moves.len() - 1].to {
                            self.path
                                .cut(stock, run, &between(&moves, f64::INFINITY, stop));
                            self.path.wait_for(OperatorAction::Measure {
                                z: self.path.in_program(z),
                                diameter,
                            });
                            moves = between(&moves, stop, f64::NEG_INFINITY);
                            reading = None;
                        }
                    }
                    if !moves.is_empty() {
                        self.path.cut(stock, run, &moves);
                    }
                }
                Leg::Stop { stop, .. } => self.path.stop(stop),
                Leg::Travel { .. } => {}
            }
        }
    }

    fn drill_centre(&mut self, cut: &CheckedCut, across: &PlungeCut) {
        let stroke = cut.strokes[0];
        let face = self.z_of(across.tips[0]);
        let clear = face + CLEARANCE;
        self.travel(clear, cut);
        self.path.spin(stroke.rpm);
        self.path.go(0.0, clear, None);
        self.path.go(0.0, face - across.travel, Some(stroke.feed));
        self.path.go(0.0, clear, None);
        self.path.go(self.path.safe_diameter, clear, None);
    }

    /// A face, a groove, a chamfer or a parting cut. `before` is the metal as the cut finds it.
    fn across(&mut self, cut: &CheckedCut, across: &PlungeCut, tool: &Tool, before: &[Stretch]) {
        let stroke = cut.strokes[0];
        let (first, feed) = (self.z_of(across.tips[0]), Some(stroke.feed));
        let span = cut.span();
        let beside = before
            .iter()
            .filter(|stretch| stretch.start < span.max + BESIDE && span.min - BESIDE < stretch.end);
        let outside = beside
            .map(|stretch| stretch.start_diameter.max(stretch.end_diameter))
            .fold(across.outer, f64::max)
            + CLEARANCE;
        let (aside, bottom) = match cut.kind {
            // Past the axis or into the bore, so that the nose leaves no pip.
            CutKind::Face => (0.0, self.bore - 2.0 * tool.nose_radius),
            CutKind::PartOff => (0.0, (self.bore - INTO_THE_BORE).max(0.0)),
            CutKind::Chamfer => {
                let (aside, below) = at_a_chamfer(tool.nose_radius, stroke.from > stroke.to);
                (aside, stroke.diameter + stroke.shift_from - below)
            }
            _ => (0.0, stroke.diameter),
        };
        self.travel(first + aside, cut);
        self.path.spin(stroke.rpm);
        for &tip in &across.tips {
            let z = self.z_of(tip) + aside;
            self.path.go(outside, z, None);
            self.path.go(bottom, z, feed);
            if cut.kind == CutKind::Face {
                self.path.go(bottom, z + CLEARANCE, feed);
                self.path.go(outside, z + CLEARANCE, None);
            } else {
                // Not in rapid, as a blade still rubs its walls.
                self.path
                    .go(outside, z, Some(RETRACT_FEED_FACTOR * stroke.feed));
            }
        }
        self.path.go(self.path.safe_diameter, self.path.z, None);
    }
}

fn between(moves: &[Move], from: f64, to: f64) -> Vec<Move> {
    moves
        .iter()
        .filter_map(|motion| motion.between(from, to))
        .collect()
}
