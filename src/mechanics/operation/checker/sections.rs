//! The workpiece as the sections of a pass.

use std::sync::Arc;

use super::removal::Removal;
use super::state::Checker;
use crate::mechanics::numeric::{extent, interpolate, round_to};
use crate::mechanics::operation::workpiece::{Piece, SAME_SIZE};
use crate::mechanics::pass::simulation::{ForceLevel, PassStock, Surface};
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::shop::range::Range;

/// Pieces that are alike before and after a cut, and so are one section of its pass.
pub(super) struct PieceGroup<'a> {
    pub pieces: Vec<&'a Piece>,
    pub section: Section,
    pub depth: f64,
}

/// The workpiece from the origin outwards.
pub(super) struct Sections<'a> {
    pub groups: Vec<PieceGroup<'a>>,
    origin: f64,
}

impl<'a> Sections<'a> {
    /// With no removal, nothing is cut.
    pub fn new(checker: &'a Checker, removal: Option<&Removal>) -> Self {
        let (workpiece, origin) = (&checker.workpiece, checker.clamping().origin());
        let cut = removal.map_or(0..0, |removal| workpiece.indices(removal.span));
        let mut groups: Vec<PieceGroup> = Vec::new();
        for index in workpiece.indices(Range {
            min: origin,
            max: f64::INFINITY,
        }) {
            let piece = &workpiece.pieces[index];
            let depth = match removal {
                Some(removal) if cut.contains(&index) => round_to(
                    (piece.diameter - removal.down_to[index - cut.start]) / 2.0,
                    9,
                ),
                _ => 0.0,
            };
            let section = Section {
                start: round_to(piece.start.max(origin) - origin, 6),
                end: round_to(piece.end - origin, 6),
                diameter: piece.diameter,
                bore: checker.part.bore,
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
    pub fn stock(&self, force: ForceLevel) -> PassStock {
        let surface = |group: &PieceGroup| {
            if group.depth > 0.0 {
                self.surface_of(group, force)
            } else {
                None
            }
        };
        PassStock {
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
