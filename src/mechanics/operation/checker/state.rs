//! The lathe between two lines: the metal as it stands, how it is held, and all that has been cut.
//! A choice is tried on a clone, which is kept if it does well.

use std::sync::Arc;

use super::handling;
use crate::mechanics::job::cutters::Purpose;
use crate::mechanics::job::end::End;
use crate::mechanics::job::part::{Chamfer, Part};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::{Cancel, round_to};
use crate::mechanics::operation::blank::Blank;
use crate::mechanics::operation::checked::{CheckedCut, CheckedSetUp, Clamping, Stroke, Work};
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::operation::workpiece::{Piece, SurfaceResult, Workpiece};
use crate::mechanics::pass::judge::part::Overrun;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::shop::holding::{FollowerRest, Holding, SteadyRest};
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::material::{Group, Skin};
use crate::mechanics::shop::range::Range;

// Rules of thumb.
/// m/min.
const TOP_SPEED_ON_STEEL: f64 = 200.0;
/// From the jaws to the back of the spindle, mm.
const SPINDLE_LENGTH: f64 = 900.0;
/// A finer feed only rubs, and is not chosen, mm/rev.
const FINEST_FEED: f64 = 0.03;
/// A size of this grade, or a finer one, is measured as it is cut.
const MEASURED_GRADE: usize = 11;

#[derive(Clone)]
pub(in crate::mechanics::operation) struct Checker<'a> {
    pub part: &'a Part,
    pub shop: &'a Workshop,
    pub cancel: &'a Cancel,
    pub blank: Blank,
    pub workpiece: Workpiece,
    pub set_ups: Vec<CheckedSetUp>,
    /// The ends that have a centre hole.
    pub centred: Vec<End>,
    /// The tools that have cut through the skin.
    pub dulled: Vec<usize>,
    pub chamfers_left: Vec<Chamfer>,
    pub is_on_the_bar: bool,
    /// False once the part has been parted off, and in a set-up whose jaws miss it.
    pub is_held: bool,
}

/// A cut whose metal has been taken off the workpiece, before its handling is known.
pub(super) struct NewCut {
    pub kind: CutKind,
    pub cutter: usize,
    pub step: Option<usize>,
    pub strokes: Vec<Stroke>,
    pub work: Work,
    pub cutting: f64,
    pub result: Option<SurfaceResult>,
    pub remarks: Vec<Remark>,
}

impl<'a> Checker<'a> {
    pub fn new(part: &'a Part, shop: &'a Workshop, blank: Blank, cancel: &'a Cancel) -> Self {
        Self {
            part,
            shop,
            cancel,
            blank,
            workpiece: blank.workpiece(part),
            set_ups: Vec::new(),
            centred: match blank {
                Blank::Centred => End::BOTH.into(),
                _ => Vec::new(),
            },
            dulled: Vec::new(),
            chamfers_left: part.chamfers.clone(),
            is_on_the_bar: blank.bar_end().is_some(),
            is_held: false,
        }
    }

    pub fn set_up(&self) -> &CheckedSetUp {
        self.set_ups
            .last()
            .expect("the part is clamped before it is cut")
    }

    pub(super) fn set_up_mut(&mut self) -> &mut CheckedSetUp {
        self.set_ups
            .last_mut()
            .expect("the part is clamped before it is cut")
    }

    pub fn clamping(&self) -> Clamping {
        self.set_up().clamping
    }

    pub fn cuts(&self) -> impl DoubleEndedIterator<Item = &CheckedCut> {
        self.set_ups
            .iter()
            .flat_map(|set_up| &set_up.cuts)
            .map(|cut| &**cut)
    }

    /// The cuts of the line that was run last.
    pub fn latest_cuts(&self) -> &[Arc<CheckedCut>] {
        self.set_up().cuts_of(self.line_number() - 1)
    }

    pub fn latest_remarks(&self) -> impl Iterator<Item = &Remark> {
        self.latest_cuts().iter().flat_map(|cut| &cut.remarks)
    }

    /// The number of the line that is being run, or that will be next.
    pub(super) fn line_number(&self) -> usize {
        let run = self.set_ups.iter().map(|set_up| set_up.lines.len());
        run.sum::<usize>() + 1
    }

    pub fn cutting_time(&self) -> f64 {
        self.cuts().map(|cut| cut.cutting).sum()
    }

    pub fn handling_time(&self) -> f64 {
        self.set_ups.len() as f64 * self.shop.handling.clamp
            + self.cuts().map(|cut| cut.handling).sum::<f64>()
    }

    pub fn minutes(&self) -> f64 {
        self.cutting_time() + self.handling_time()
    }

    /// The tool in the toolpost. A centre drill is in the tailstock.
    pub(super) fn cutter_in_use(&self) -> Option<usize> {
        self.cuts()
            .rev()
            .map(|cut| cut.cutter)
            .find(|&cutter| self.shop.cutters[cutter].purpose != Purpose::CentreDrill)
    }

    pub fn last_stroke(&self) -> Option<Stroke> {
        self.cuts().next_back().map(CheckedCut::last_stroke)
    }

    /// Where a line's steady rest stands, from the headstock.
    pub(super) fn rest_of(&self, line: &Line) -> Option<f64> {
        Some(self.clamping().on_drawing(line.steady_rest?))
    }

    /// The length of the blank that sticks out behind the spindle.
    pub(super) fn rear_overhang(&self) -> Option<f64> {
        let length = self.clamping().origin() - self.workpiece.pieces[0].start - SPINDLE_LENGTH;
        (length > 0.0).then_some(length)
    }

    /// How the work is held with these rests. A steady rest off the free length holds nothing.
    pub(super) fn holding(&self, steady_rest: Option<f64>, has_follower: bool) -> Holding {
        let clamping = self.clamping();
        let steady = |position: f64| SteadyRest {
            z: round_to(position - clamping.origin(), 6),
            compliance: SteadyRest::USUAL_COMPLIANCE,
        };
        let free = clamping.origin()..self.workpiece.far_end().end;
        let rest = steady_rest.filter(|rest| free.contains(rest));
        Holding {
            scheme: clamping.scheme,
            steady_rests: rest.map(steady).into_iter().collect(),
            follower_rest: has_follower.then_some(FollowerRest::USUAL),
            rear_overhang: self.rear_overhang(),
        }
    }

    /// Whether a cut along this span meets the blank's skin.
    pub(super) fn meets_skin(&self, span: Range) -> bool {
        let mut pieces = self.workpiece.within(span).iter();
        self.part.skin != Skin::Clean && pieces.any(|piece| piece.last_cut.is_none())
    }

    pub(super) fn is_treated(&self) -> bool {
        self.set_up().is_finishing && self.part.is_treated_after_roughing()
    }

    /// The machining system of a line's cut along this span. Its drives hold what may be chosen: one
    /// range of the spindle, round speeds for a hand, and no feed that only rubs.
    pub(super) fn system_for(&self, line: &Line, cutter: usize, span: Range) -> MachiningSystem {
        let cutter = &self.shop.cutters[cutter];
        let mut system = if self.is_treated() {
            cutter.system_once_treated().clone()
        } else {
            cutter.system.clone()
        };
        system.holding = self.holding(self.rest_of(line), line.follower_rest);
        if !self.meets_skin(span) {
            system.metal.skin = Skin::Clean;
        }
        let (lathe, spindle) = (&mut system.lathe, &self.set_up().spindle);
        lathe.spindle = if lathe.cnc || line.rpm.is_some() || self.shop.kept_speed.is_some() {
            spindle.clone()
        } else {
            spindle.in_round_steps()
        };
        lathe.feed = self.shop.feeds_of(line);
        if let Drive::Stepless { min, max } = &mut lathe.feed {
            *min = min.max(FINEST_FEED.min(*max));
        }
        system
    }

    /// The fastest speed that is chosen, m/min. The law of tool life would allow more than a shop
    /// does. A goal that sets the speed or the life is obeyed.
    pub(super) fn top_speed(&self, system: &MachiningSystem) -> f64 {
        if self.shop.kept_speed.is_some() || self.shop.goal.tool_life.is_some() {
            f64::INFINITY
        } else if system.metal.material.group == Group::Steel {
            TOP_SPEED_ON_STEEL
        } else {
            f64::INFINITY
        }
    }

    /// The step that a piece belongs to, unless it lies past an end of the part.
    pub(super) fn drawn_step(&self, piece: &Piece) -> Option<usize> {
        let is_in_the_part =
            piece.end > SAME_PLACE && piece.start < self.part.length() - SAME_PLACE;
        piece.step.filter(|_| is_in_the_part)
    }

    /// The step of a piece, if that is a fit which the lathe has finished and no grinding will follow.
    pub fn finished_fit(&self, piece: &Piece) -> Option<usize> {
        self.drawn_step(piece)
            .filter(|&step| piece.is_cut_to_size() && self.part.steps[step].is_a_turned_fit())
    }

    /// How far a piece's diameter may lie from its target, either way.
    pub(super) fn leeway(&self, piece: &Piece) -> f64 {
        let spec = piece
            .step
            .and_then(|step| self.part.steps[step].turned.as_ref());
        spec.map_or(0.0, |spec| spec.width() / 2.0)
    }

    /// The warning for an oversize that no dial corrects, if it would outgrow what is `allowed` at the
    /// top of the force's reserve.
    pub(super) fn lacks_reserve(&self, oversize: f64, allowed: f64) -> Option<Remark> {
        let goal = &self.shop.goal;
        let [high, _] = goal.reserve_factors()?;
        let error = high * oversize;
        (error > allowed).then_some(Remark::NoReserve {
            percent: goal.reserve,
            overrun: Overrun { error, allowed },
        })
    }

    /// Whether a piece needs no further cut. One that was cut to size has been judged by that cut; any
    /// other must have come out, with the shaft's give, no larger than its band.
    pub(super) fn is_made(&self, piece: &Piece) -> bool {
        match piece.last_cut {
            Some(cut) if !cut.is_to_size => {
                piece.slope == 0.0 && piece.comes_out().max <= piece.target + self.leeway(piece)
            }
            _ => piece.is_done(),
        }
    }

    /// Notes that a tool is about to cut along this span.
    pub(super) fn wear_on_skin(&mut self, cutter: usize, span: Range) {
        if self.meets_skin(span) && !self.dulled.contains(&cutter) {
            self.dulled.push(cutter);
        }
    }

    pub(super) fn record(&mut self, line: &Line, cut: NewCut) {
        let steady_rest = self.rest_of(line);
        let previous = self.set_up().cuts.last().map(|cut| &**cut);
        let made = cut
            .step
            .filter(|_| cut.kind == CutKind::Finish && cut.result.is_some());
        let spec = made.and_then(|step| self.part.steps[step].turned.as_ref());
        let mut cut = CheckedCut {
            is_measured: spec.is_some_and(|spec| spec.is_within(MEASURED_GRADE)),
            line: self.line_number(),
            sets_rest: handling::must_set_rest(steady_rest, previous, cut.strokes[0].from),
            steady_rest,
            kind: cut.kind,
            cutter: cut.cutter,
            step: cut.step,
            strokes: cut.strokes,
            work: cut.work,
            cutting: cut.cutting,
            handling: 0.0,
            result: cut.result,
            remarks: cut.remarks,
            leaves: self.workpiece.outline(),
        };
        cut.handling = handling::minutes(self.shop, &cut, self.cutter_in_use(), self.last_stroke());
        self.set_up_mut().cuts.push(Arc::new(cut));
    }
}
