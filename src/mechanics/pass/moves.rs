//! The straight moves that a pass is made of.

use crate::mechanics::shop::lathe::Gears;

/// A straight cut from `from` down to `to`, with the shift of the set diameter linear between its
/// ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Move {
    pub section: usize,
    pub from: f64,
    pub to: f64,
    pub feed: f64,
    pub rpm: f64,
    pub shift_from: f64,
    pub shift_to: f64,
}

impl Move {
    pub fn length(&self) -> f64 {
        self.from - self.to
    }

    pub fn shift_at(&self, z: f64) -> f64 {
        self.shift_from + (self.shift_to - self.shift_from) * (self.from - z) / self.length()
    }

    pub fn minutes(&self) -> f64 {
        self.length() / (self.feed * self.rpm)
    }

    pub fn gears(&self) -> Gears {
        Gears {
            feed: self.feed,
            rpm: self.rpm,
        }
    }

    pub fn has_setting_of(&self, other: &Self) -> bool {
        self.gears() == other.gears()
    }

    pub fn shifted(&self, shift: f64) -> Self {
        Self {
            shift_from: shift,
            shift_to: shift,
            ..*self
        }
    }

    /// The part of it between two places, if it has one.
    pub fn between(&self, from: f64, to: f64) -> Option<Self> {
        let (from, to) = (from.min(self.from), to.max(self.to));
        let part = Self {
            from,
            to,
            shift_from: self.shift_at(from),
            shift_to: self.shift_at(to),
            ..*self
        };
        (part.length() > SAME_PLACE).then_some(part)
    }
}

/// Places nearer than this are one, mm.
pub(crate) const SAME_PLACE: f64 = 1e-5;

pub(crate) fn by_section(moves: &[Move]) -> impl Iterator<Item = &[Move]> {
    moves.chunk_by(|a, b| a.section == b.section)
}
