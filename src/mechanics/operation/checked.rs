//! What the checker makes of a route: the cuts of each line, what they leave, their times and the
//! findings. Positions run from the headstock.

use std::sync::Arc;

use super::blank::Blank;
use super::finding::{Remark, RouteFinding, findings_among};
use super::workpiece::{Stretch, SurfaceResult};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::end::End;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::{FirstReading, Run};
use crate::mechanics::shop::holding::{FollowerRest, Scheme};
use crate::mechanics::shop::lathe::{Drive, Gears};
use crate::mechanics::shop::range::Range;

/// A shop's micrometer reads to a hundredth of a millimetre.
const MICROMETER_DECIMALS: i32 = 2;

/// One move of a cut. The tool is set to the diameter plus the shift, which is linear between the
/// ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub from: f64,
    pub to: f64,
    pub feed: f64,
    pub rpm: f64,
    pub diameter: f64,
    pub shift_from: f64,
    pub shift_to: f64,
}

impl Stroke {
    pub fn gears(&self) -> Gears {
        Gears {
            feed: self.feed,
            rpm: self.rpm,
        }
    }
}

/// A cut along the axis. Its Z runs from the clamping's origin.
#[derive(Debug)]
pub(crate) struct TurningCut {
    pub turning: Turning,
    pub run: Run,
    pub strategy: Strategy,
    /// The moves of the tool's tip: the run's, but following a cone, allowing for the nose, and
    /// clear of a groove's wall.
    pub path: Vec<Move>,
    /// It comes after the part's heat treatment.
    pub is_on_treated_metal: bool,
}

/// A cut with the tool fed straight in.
#[derive(Clone, Debug)]
pub(crate) struct PlungeCut {
    /// The diameter at which the tool meets the metal.
    pub outer: f64,
    /// The position of the tool's tip in each plunge.
    pub tips: Vec<f64>,
    pub chip_width: f64,
    /// Distance fed per plunge, mm. For a drill, the depth of the hole.
    pub travel: f64,
}

#[derive(Debug)]
pub(crate) enum Work {
    Turning(Box<TurningCut>),
    Plunge(PlungeCut),
}

/// One pass of a line.
#[derive(Debug)]
pub(crate) struct CheckedCut {
    /// The number of its line.
    pub line: usize,
    pub kind: CutKind,
    /// Index among the workshop's cutters.
    pub cutter: usize,
    /// The step that it is for, if it is for just one.
    pub step: Option<usize>,
    /// Never empty.
    pub strokes: Vec<Stroke>,
    pub work: Work,
    pub steady_rest: Option<f64>,
    /// It makes a size that is fine enough to be measured as it is cut.
    pub is_measured: bool,
    /// The steady rest must be set before this cut: it is new, has moved, or was in the carriage's way.
    pub sets_rest: bool,
    /// Minutes.
    pub cutting: f64,
    pub handling: f64,
    /// The surface that it leaves, if it cuts its step to size.
    pub result: Option<SurfaceResult>,
    pub remarks: Vec<Remark>,
    /// The outline after it.
    pub leaves: Vec<Stretch>,
}

impl CheckedCut {
    pub fn turning(&self) -> Option<&TurningCut> {
        match &self.work {
            Work::Turning(turning) => Some(turning),
            Work::Plunge(_) => None,
        }
    }

    pub fn span(&self) -> Range {
        Range::of(
            self.strokes
                .iter()
                .flat_map(|stroke| [stroke.from, stroke.to]),
        )
    }

    pub fn last_stroke(&self) -> Stroke {
        self.strokes[self.strokes.len() - 1]
    }

    pub fn follower_rest(&self) -> Option<FollowerRest> {
        self.turning()?.turning.system.holding.follower_rest
    }

    /// What is first measured on a finishing cut, with its position in place of Z. The tip's own
    /// set diameter counts, which on a cone is not the section's.
    pub fn first_reading(&self, clamping: &Clamping) -> Option<FirstReading> {
        let TurningCut { run, .. } = self.turning().filter(|_| self.is_measured)?;
        let Range { min, max } = self.span();
        let position = round_to(max - FirstReading::INTO_THE_CUT.min((max - min) / 2.0), 1);
        let z = position - clamping.origin();
        let (computed, stroke) = run
            .moves
            .iter()
            .zip(&self.strokes)
            .find(|(motion, _)| motion.to <= z)?;
        let set = Move {
            shift_from: stroke.shift_from,
            shift_to: stroke.shift_to,
            ..*computed
        };
        let on_the_cone = set.shift_at(z) - computed.shift_at(z);
        let diameter =
            run.nominal(computed.section) + run.profile.error_at(computed.section, z) + on_the_cone;
        Some(FirstReading {
            z: position,
            diameter: round_to(diameter, MICROMETER_DECIMALS),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Clamping {
    /// The end of the drawing that is at the headstock.
    pub headstock: End,
    pub scheme: Scheme,
    /// The face of the jaws, or the inner edge of the driver.
    pub held_to: f64,
    /// The length of the finished part.
    pub length: f64,
}

impl Clamping {
    /// The position that a cut's Z runs from.
    pub fn origin(&self) -> f64 {
        if self.scheme.has_chuck() {
            self.held_to
        } else {
            0.0
        }
    }

    /// Turns a position from the headstock into the drawing's, or the drawing's into one from the
    /// headstock.
    pub fn on_drawing(&self, position: f64) -> f64 {
        self.headstock.distance_to(position, self.length)
    }

    /// What a turner measures, who has touched the tool to the faced end.
    pub fn off_the_far_end(&self, position: f64) -> f64 {
        round_to(self.length - position, 6)
    }

    /// Whether it is the clamping before it, with the tailstock drawn back and the jaws still shut.
    pub fn only_draws_back(&self, before: &Self) -> bool {
        let with_the_centre = Self {
            scheme: Scheme::ChuckAndCentre,
            ..*self
        };
        self.scheme == Scheme::Chuck && *before == with_the_centre
    }
}

/// A stretch that a line takes to one diameter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    pub span: Range,
    pub diameter: f64,
}

#[derive(Debug)]
pub(crate) struct CheckedLine {
    /// From 1, through all the set-ups.
    pub number: usize,
    /// As it was run: with the tool and the depth, where those had to be chosen first.
    pub line: Line,
    /// What a turning line is set to, from its first metal to its last, in the order cut.
    pub levels: Vec<Level>,
    /// About the line as a whole. Each of its cuts has more.
    pub remarks: Vec<Remark>,
}

#[derive(Clone, Debug)]
pub(crate) struct CheckedSetUp {
    pub clamping: Clamping,
    /// The speeds that the spindle has without a change of its range.
    pub spindle: Drive,
    /// It, or a set-up before it, finishes something.
    pub is_finishing: bool,
    /// The outline before its first cut.
    pub finds: Vec<Stretch>,
    pub lines: Vec<Arc<CheckedLine>>,
    /// Of all its lines. A line that cannot be run has none.
    pub cuts: Vec<Arc<CheckedCut>>,
    /// About the holding.
    pub remarks: Vec<Remark>,
}

impl CheckedSetUp {
    /// The outline that the cut of this index finds, or that the last one leaves.
    pub fn before(&self, cut: usize) -> &[Stretch] {
        cut.checked_sub(1)
            .map_or(&self.finds, |earlier| &self.cuts[earlier].leaves)
    }

    /// The indices of the cuts of the line with this number.
    pub fn cut_indices(&self, line: usize) -> std::ops::Range<usize> {
        self.cuts.partition_point(|cut| cut.line < line)
            ..self.cuts.partition_point(|cut| cut.line <= line)
    }

    pub fn cuts_of(&self, line: usize) -> &[Arc<CheckedCut>] {
        &self.cuts[self.cut_indices(line)]
    }

    /// All that is said of a line and of its cuts.
    pub fn remarks_on<'a>(&'a self, line: &'a CheckedLine) -> impl Iterator<Item = &'a Remark> {
        let of_cuts = self
            .cuts_of(line.number)
            .iter()
            .flat_map(|cut| &cut.remarks);
        line.remarks.iter().chain(of_cuts)
    }
}

/// What a step is expected to leave the lathe with. A cone's diameters are those of its left end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expected {
    pub diameters: Range,
    /// `None` where the bar is left as it is.
    pub ra: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct CheckedRoute {
    /// Never empty. In a route with no error, each has a cut.
    pub set_ups: Vec<CheckedSetUp>,
    pub blank: Blank,
    /// The length of bar that one part takes.
    pub blank_length: f64,
    /// Minutes.
    pub cutting: f64,
    pub handling: f64,
    /// One for each step of the part.
    pub expected: Vec<Expected>,
    pub findings: Vec<RouteFinding>,
}

impl CheckedRoute {
    pub fn piece_time(&self) -> f64 {
        self.cutting + self.handling
    }

    /// Every cut in order, with its set-up.
    pub fn cuts(&self) -> impl Iterator<Item = (&CheckedSetUp, &CheckedCut)> {
        self.set_ups
            .iter()
            .flat_map(|set_up| set_up.cuts.iter().map(move |cut| (set_up, &**cut)))
    }

    /// Every line in order, with its set-up.
    pub fn lines(&self) -> impl Iterator<Item = (&CheckedSetUp, &CheckedLine)> {
        self.set_ups
            .iter()
            .flat_map(|set_up| set_up.lines.iter().map(move |line| (set_up, &**line)))
    }

    /// The last cut along the axis of the line with this number.
    pub fn pass_of(&self, line: usize) -> Option<&TurningCut> {
        let of_line = self.cuts().filter(|(_, cut)| cut.line == line);
        of_line.last()?.1.turning()
    }

    pub fn remarks(&self) -> impl Iterator<Item = &Remark> {
        self.findings.iter().map(|finding| &finding.remark)
    }

    pub fn first_error(&self) -> Option<&RouteFinding> {
        self.findings
            .iter()
            .find(|finding| finding.remark.is_error())
    }
}

/// The least chatter margin that these remarks tell of; 1 if none is about chatter.
pub(super) fn chatter_margin<'a>(remarks: impl Iterator<Item = &'a Remark>) -> f64 {
    let margins = findings_among(remarks).filter_map(|finding| match finding.kind {
        Kind::Chatter { margin, .. } => Some(margin),
        _ => None,
    });
    margins.fold(1.0, f64::min)
}
