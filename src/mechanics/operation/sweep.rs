//! One cut along the axis, laid over the billet as a pass.

use super::billet::{Billet, ForceLevel, Piece, SAME_SIZE};
use super::route::CutKind;
use crate::mechanics::numeric::{extent, interpolate, round_to};
use crate::mechanics::pass::simulation::{Surface, Workpiece};
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::shop::range::Range;
use std::sync::Arc;

/// A cut that is asked for.
#[derive(Clone, Debug)]
pub(super) struct Sweep {
    pub kind: CutKind,
    /// That which a finishing cut finishes.
    pub step: Option<usize>,
    /// It ends on the edges of pieces.
    pub span: Range,
    /// The diameter that each piece of the span is cut to.
    pub down_to: Vec<f64>,
}

impl Sweep {
    /// Takes the pieces of a span to where their duty ends.
    pub fn finishing(billet: &Billet, span: Range, step: usize) -> Self {
        let down_to = billet
            .within(span)
            .iter()
            .map(|piece| piece.duty.down_to)
            .collect();
        Self {
            kind: CutKind::Finish,
            step: Some(step),
            span,
            down_to,
        }
    }

    pub fn roughing(billet: &Billet, span: Range, down_to: impl Fn(&Piece) -> f64) -> Self {
        Self {
            kind: CutKind::Rough,
            step: None,
            span,
            down_to: billet.within(span).iter().map(down_to).collect(),
        }
    }
}

/// Pieces that are alike before and after a cut, and so are one section of its pass.
pub(super) struct PieceGroup<'a> {
    pub pieces: Vec<&'a Piece>,
    pub section: Section,
    pub depth: f64,
}

/// The billet from the origin outwards.
pub(super) struct Layout<'a> {
    pub groups: Vec<PieceGroup<'a>>,
    origin: f64,
}

impl<'a> Layout<'a> {
    /// With no sweep, nothing is cut.
    pub fn new(billet: &'a Billet, origin: f64, bore: f64, sweep: Option<&Sweep>) -> Self {
        let swept = sweep.map_or(0..0, |sweep| billet.indices(sweep.span));
        let mut groups: Vec<PieceGroup> = Vec::new();
        for index in billet.indices(Range {
            min: origin,
            max: f64::INFINITY,
        }) {
            let piece = &billet.pieces[index];
            let depth = match sweep {
                Some(sweep) if swept.contains(&index) => round_to(
                    (piece.diameter - sweep.down_to[index - swept.start]) / 2.0,
                    9,
                ),
                _ => 0.0,
            };
            let section = Section {
                start: round_to(piece.start.max(origin) - origin, 6),
                end: round_to(piece.end - origin, 6),
                diameter: piece.diameter,
                bore,
            };
            match groups.last_mut() {
                Some(last)
                    if (last.section.diameter - piece.diameter).abs() < SAME_SIZE
                        && (last.depth - depth).abs() < SAME_SIZE =>
                {
                    last.section.end = section.end;
                    last.pieces.push(piece);
                }
                _ => groups.push(PieceGroup {
                    pieces: vec![piece],
                    section,
                    depth,
                }),
            }
        }
        Self { groups, origin }
    }

    pub fn shape(&self) -> Shape {
        Shape::new(self.groups.iter().map(|group| group.section).collect())
    }

    pub fn depths(&self) -> Vec<f64> {
        self.groups.iter().map(|group| group.depth).collect()
    }

    /// With the surfaces that earlier cuts left at this level of the force.
    pub fn workpiece(&self, force: ForceLevel) -> Workpiece {
        let surface = |group: &PieceGroup| {
            if group.depth > 0.0 {
                self.surface_of(group, force)
            } else {
                None
            }
        };
        Workpiece {
            shape: self.shape(),
            surfaces: self.groups.iter().map(surface).collect(),
        }
    }

    /// Joins what earlier cuts left on the pieces of a group.
    fn surface_of(&self, group: &PieceGroup, force: ForceLevel) -> Option<Arc<Surface>> {
        let mut errors = Vec::new();
        let mut marks: f64 = 0.0;
        for piece in &group.pieces {
            let surface = piece.surfaces.at(force)?;
            let (start, end) = (piece.start - self.origin, piece.end - self.origin);
            errors.push((start, interpolate(&surface.errors, start)));
            errors.extend(
                surface
                    .errors
                    .iter()
                    .filter(|(z, _)| start < *z && *z < end),
            );
            errors.push((end, interpolate(&surface.errors, end)));
            marks = marks.max(surface.marks);
        }
        let (least, greatest) = extent(errors.iter().map(|(_, error)| *error));
        Some(Arc::new(Surface {
            errors,
            marks,
            unevenness: (greatest - least) / 2.0,
        }))
    }
}
