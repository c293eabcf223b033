//! What a surface must be: as drawn, and as it leaves the lathe for grinding or polishing.

use super::drawing::{FINE_RA, Size};
use super::end::End;
use super::field;
use crate::mechanics::numeric::round_to;
use crate::mechanics::shop::drawn_size::{DrawnSize, Notation};
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tolerance::{Tolerance, width_of};

/// What a step is turned to before it is ground: as a rule, and where the lathe cannot hold its size.
pub(super) const GRADE_BEFORE_GRINDING: usize = 10;
pub(super) const COARSE_GRADE_BEFORE_GRINDING: usize = 12;
/// The Ra that is turned where a later cut makes the surface: grinding, or a thread's, µm.
pub(super) const RA_BEFORE_A_LATER_CUT: f64 = 6.3;
/// The Ra that is turned before polishing. A lathe holds it on any steel at any speed, µm.
pub(super) const RA_BEFORE_POLISHING: f64 = 4.0;

/// What a surface must be.
#[derive(Clone, Debug)]
pub(crate) struct SurfaceSpec {
    /// On a cone, at its left end.
    pub size: DrawnSize,
    /// A cone's right end.
    pub size_to: Option<DrawnSize>,
    pub ra: Option<f64>,
}

impl SurfaceSpec {
    pub fn at(&self, end: End) -> &DrawnSize {
        match (end, &self.size_to) {
            (End::Right, Some(size)) => size,
            _ => &self.size,
        }
    }

    /// Of the narrower band, on a cone.
    pub fn width(&self) -> f64 {
        self.size.width().min(self.at(End::Right).width())
    }

    /// Whether its band is at most as wide as this grade.
    pub fn is_within(&self, grade: usize) -> bool {
        End::BOTH.iter().any(|&end| {
            let size = self.at(end);
            width_of(grade, size.nominal).is_some_and(|width| size.width() <= width + 1e-9)
        })
    }

    /// Whether its Ra alone calls for a finishing cut.
    pub fn has_fine_ra(&self) -> bool {
        self.ra.is_some_and(|ra| ra <= FINE_RA)
    }

    /// As the judge of a cut takes it, where the cut aims at this diameter. A cut that is `off_the_aim`
    /// has the part of the band that lies evenly about its own diameter.
    pub fn for_a_cut(&self, diameter: f64, off_the_aim: f64) -> Size {
        // The aim is rounded, so the band about it is that much narrower.
        let off_middle = |end| (self.at(end).limits().middle() - self.at(end).aim()).abs();
        let rounding = off_middle(End::Left).max(off_middle(End::Right));
        let width = self.width() - 2.0 * (rounding + off_the_aim.abs());
        Size {
            diameter,
            tolerance: Some(Tolerance {
                width: round_to(width, 6).max(field::TOLERANCE.min),
                middle: 0.0,
                placed: true,
            }),
            grade: None,
            max_ra: self.ra,
        }
    }

    /// A cone gets one allowance and one band along its length, so that its angle is kept. A coarser
    /// `grade` widens the band upwards, and so leaves the grinder no less.
    pub(super) fn before_grinding(&self, allowance: f64, grade: usize) -> Option<Self> {
        let larger = match &self.size_to {
            Some(right) if right.nominal > self.size.nominal => right,
            _ => &self.size,
        };
        // A band far from its nominal size would take the allowance up, or add to it.
        let is_far = larger.deviations.max.abs() > allowance / 3.0;
        let widened =
            width_of(grade, larger.nominal)? - width_of(GRADE_BEFORE_GRINDING, larger.nominal)?;
        let added = allowance
            + round_to(widened, 1)
            + if is_far {
                round_to(larger.deviations.max, 2)
            } else {
                0.0
            };
        let of_fit =
            |size: &DrawnSize| DrawnSize::of_fit(round_to(size.nominal + added, 6), "h", grade);
        let deviations = of_fit(larger)?.deviations;
        let turned = |size: &DrawnSize| {
            let own = of_fit(size)?;
            Some(if own.deviations == deviations {
                own
            } else {
                DrawnSize {
                    deviations,
                    notation: Notation::Deviations,
                    ..own
                }
            })
        };
        Some(Self {
            size: turned(&self.size)?,
            size_to: match &self.size_to {
                Some(size) => Some(turned(size)?),
                None => None,
            },
            ra: Some(RA_BEFORE_A_LATER_CUT),
        })
    }

    pub(super) fn before_polishing(&self, allowance: f64) -> Self {
        let turned = |size: &DrawnSize| {
            let Range { min, max } = size.deviations;
            DrawnSize {
                nominal: size.nominal,
                deviations: Range::of([min, max].map(|limit| round_to(limit + allowance, 6))),
                notation: Notation::Deviations,
            }
        };
        Self {
            size: turned(&self.size),
            size_to: self.size_to.as_ref().map(turned),
            ra: self.ra.map(|ra| ra.max(RA_BEFORE_POLISHING)),
        }
    }
}
