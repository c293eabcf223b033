//! What the cuts that are now being planned are to do with each piece of the workpiece.

use std::collections::BTreeMap;
use std::ops::Deref;

use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::shop::range::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct CutTarget {
    pub down_to: f64,
    /// The step whose finishing cut gets it there; `None` if roughing does.
    pub finishes: Option<usize>,
    /// The depth that roughing leaves for that cut. At 0, the last layer is the finishing cut.
    pub finish_allowance: f64,
}

impl CutTarget {
    /// Roughing alone takes the piece to this diameter.
    pub fn roughing(down_to: f64) -> Self {
        Self {
            down_to,
            ..Self::default()
        }
    }
}

/// Each target holds from its position, in nanometres, up to the next one's. So a piece that the
/// checker splits keeps its target on both sides.
#[derive(Clone, Default)]
pub(super) struct CutTargets(BTreeMap<i64, CutTarget>);

fn nanometres(position: f64) -> i64 {
    (position * 1e6).round() as i64
}

impl CutTargets {
    fn at(&self, position: f64) -> CutTarget {
        let last = self.0.range(..=nanometres(position)).next_back();
        last.map_or(CutTarget::default(), |(_, target)| *target)
    }

    pub fn set(&mut self, span: Range, target: CutTarget) {
        let (start, end) = (nanometres(span.min), nanometres(span.max));
        let behind = self.at(span.max);
        self.0
            .retain(|position, _| !(start..end).contains(position));
        self.0.extend([(start, target), (end, behind)]);
    }

    pub fn of<'a>(&self, piece: &'a Piece) -> PlannedPiece<'a> {
        PlannedPiece {
            piece,
            cut_target: self.at(piece.middle()),
        }
    }
}

/// A piece with its target.
#[derive(Clone, Copy)]
pub(super) struct PlannedPiece<'a> {
    piece: &'a Piece,
    pub cut_target: CutTarget,
}

impl Deref for PlannedPiece<'_> {
    type Target = Piece;

    fn deref(&self) -> &Piece {
        self.piece
    }
}

impl PlannedPiece<'_> {
    /// The diameter that roughing takes it to.
    pub fn rough_diameter(&self) -> f64 {
        let target = self.cut_target;
        let rise = if target.finishes == self.step {
            self.rise()
        } else {
            0.0
        };
        round_to(target.down_to + rise + 2.0 * target.finish_allowance, 3)
    }
}

/// The span of pieces that follow each other.
pub(super) fn span_of(pieces: &[PlannedPiece]) -> Range {
    Range::of([pieces[0].start, pieces[pieces.len() - 1].end])
}
