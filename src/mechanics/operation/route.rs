//! A route: set-ups, and the cuts of each in order.

use std::sync::Arc;

use super::billet::Stretch;
use super::finding::{Remark, findings_among};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::part::End;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::{FirstReading, Run};
use crate::mechanics::shop::holding::{FollowerRest, Scheme};
use crate::mechanics::shop::range::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CutKind {
    Face,
    Centre,
    Rough,
    Finish,
    RestSeat,
    Groove,
    Chamfer,
    PartOff,
}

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

/// A cut along the axis. Its Z runs from the clamping's origin.
#[derive(Debug)]
pub(crate) struct Along {
    pub turning: Turning,
    pub run: Run,
    pub strategy: Strategy,
    /// The moves of the tool's tip: the run's, but following a cone, allowing for the nose, and
    /// clear of a groove's wall.
    pub path: Vec<Move>,
}

/// A cut with the tool fed straight in.
#[derive(Clone, Debug)]
pub(crate) struct Across {
    /// The diameter at which it meets the metal.
    pub outer: f64,
    /// Where the tip goes in, once for each plunge.
    pub tips: Vec<f64>,
    /// The width of the chip.
    pub bite: f64,
    /// That of one plunge, at the feed; a drill's is its depth.
    pub travel: f64,
}

#[derive(Debug)]
pub(crate) enum Work {
    Along(Box<Along>),
    Across(Across),
}

/// What the last cut on a surface leaves there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Left {
    /// On the diameter, from the aim.
    pub errors: Range,
    pub ra: f64,
}

#[derive(Debug)]
pub(crate) struct Cut {
    pub kind: CutKind,
    /// Among the workshop's.
    pub cutter: usize,
    /// The one step that it is for, if it is for one.
    pub step: Option<usize>,
    /// Never empty.
    pub strokes: Vec<Stroke>,
    pub work: Work,
    pub steady_rest: Option<f64>,
    /// Minutes.
    pub cutting: f64,
    pub handling: f64,
    pub left: Option<Left>,
    pub remarks: Vec<Remark>,
    /// The outline after it.
    pub leaves: Vec<Stretch>,
}

impl Cut {
    pub fn along(&self) -> Option<&Along> {
        match &self.work {
            Work::Along(along) => Some(along),
            Work::Across(_) => None,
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
        self.along()?.turning.setup.holding.follower_rest
    }

    /// What is first measured on a finishing cut, with its position in place of Z. The tip's own
    /// set diameter counts, which on a cone is not the section's.
    pub fn first_reading(&self, clamping: &Clamping) -> Option<FirstReading> {
        let Along { run, .. } = self.along().filter(|_| self.kind == CutKind::Finish)?;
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
            diameter,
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
    /// That of the finished part.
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

    /// A position as the drawing has it, from the left end; and the other way round.
    pub fn on_drawing(&self, position: f64) -> f64 {
        let along = match self.headstock {
            End::Left => position,
            End::Right => self.length - position,
        };
        // Adding zero turns a negative zero into a plain one.
        round_to(along, 6) + 0.0
    }

    /// What a turner measures, who has touched the tool to the faced end.
    pub fn off_the_far_end(&self, position: f64) -> f64 {
        round_to(self.length - position, 6)
    }
}

/// Why a set-up holds the part as it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Why {
    FromTheBar,
    FromAPiece,
    BarAndCentre,
    CentreWouldJam,
    NothingElse,
    Stubby,
    EndThroughSpindle,
    EndOutside,
    RunsTrue,
    CentresAreFaster,
    ChuckIsStiffer,
    Locked,
}

#[derive(Clone, Debug)]
pub(crate) struct SetUp {
    pub clamping: Clamping,
    pub why: Why,
    /// The outline before its first cut.
    pub finds: Vec<Stretch>,
    pub cuts: Vec<Arc<Cut>>,
}

impl SetUp {
    /// The outline that one of its cuts finds.
    pub fn before(&self, cut: usize) -> &[Stretch] {
        cut.checked_sub(1)
            .map_or(&self.finds, |earlier| &self.cuts[earlier].leaves)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Route {
    /// Never empty, and each has a cut.
    pub set_ups: Vec<SetUp>,
    pub rest: Rest,
    pub order: Order,
    /// The length of bar that one part takes.
    pub blank: f64,
    /// Minutes.
    pub cutting: f64,
    pub handling: f64,
    pub remarks: Vec<Remark>,
}

impl Route {
    pub fn piece_time(&self) -> f64 {
        self.cutting + self.handling
    }

    /// Every cut in order, with its set-up.
    pub fn cuts(&self) -> impl Iterator<Item = (&SetUp, &Cut)> {
        self.set_ups
            .iter()
            .flat_map(|set_up| set_up.cuts.iter().map(move |cut| (set_up, &**cut)))
    }

    /// The least of any cut; 1 if none chatters.
    pub fn chatter_margin(&self) -> f64 {
        let margins = findings_among(&self.remarks).filter_map(|finding| match finding.kind {
            Kind::Chatter { margin, .. } => Some(margin),
            _ => None,
        });
        margins.fold(1.0, f64::min)
    }

    /// What all the last cuts on a step leave there; `None` for a step that stays as the bar is.
    pub fn left_on(&self, step: usize) -> Option<Left> {
        let each: Vec<Left> = self
            .cuts()
            .filter(|(_, cut)| cut.step == Some(step))
            .filter_map(|(_, cut)| cut.left)
            .collect();
        (!each.is_empty()).then(|| Left {
            errors: Range::of(
                each.iter()
                    .flat_map(|left| [left.errors.min, left.errors.max]),
            ),
            ra: extent(each.iter().map(|left| left.ra)).1,
        })
    }
}
