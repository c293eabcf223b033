//! How a line is checked. A typed line is run whatever is wrong with it, and its faults are collected.
//! A line that is only being tried is refused at the first.

use crate::mechanics::operation::checked::Level;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Failure, Outcome, Reason, Remark};
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::plan::obstacle::Obstacle;

/// What a line that is being tried must meet, besides having no fault.
#[derive(Clone, Copy)]
pub(in crate::mechanics::operation) struct Conditions<'a> {
    pub chatter_margin: f64,
    /// The diameter at which roughing will stop on a piece. A roughing cut must leave a surface that
    /// the next cut gets under.
    pub rough_diameter: &'a dyn Fn(&Piece) -> f64,
    /// A sloping edge may not leave a cone at a shoulder, even in metal that will come off later.
    pub wants_square_shoulders: bool,
    /// Where no setting leaves room for the scatter of Ra, one with less will do.
    pub allows_doubtful_ra: bool,
}

pub(super) struct Review<'a> {
    /// `None` for a line that is run whatever is wrong with it.
    pub conditions: Option<Conditions<'a>>,
    /// The step that a refusal names.
    pub blamed: Option<usize>,
    pub remarks: Vec<Remark>,
    pub levels: Vec<Level>,
    /// The warning that no setting is sound. It is dropped if the line has an error, which says more.
    pub no_setting: Option<Remark>,
}

impl<'a> Review<'a> {
    pub fn new(conditions: Option<Conditions<'a>>) -> Self {
        Self {
            conditions,
            blamed: None,
            remarks: Vec::new(),
            levels: Vec::new(),
            no_setting: None,
        }
    }

    pub fn failure(&self, reason: Reason) -> Failure {
        Failure::of(self.blamed, reason)
    }

    pub fn object(&mut self, fault: Fault) -> Outcome {
        if self.conditions.is_some() {
            return Err(self.failure(Reason::of_fault(fault)));
        }
        self.remarks.push(Remark::Fault(fault));
        Ok(())
    }

    pub fn object_if(&mut self, is_wrong: bool, fault: Fault) -> Outcome {
        if is_wrong { self.object(fault) } else { Ok(()) }
    }

    /// Refuses a line that is being tried. A typed line goes on: its cut's findings tell of the obstacle.
    pub fn refuse_for(&self, obstacle: Option<Obstacle>) -> Outcome {
        match obstacle.filter(|_| self.conditions.is_some()) {
            Some(obstacle) => Err(self.failure(Reason::OfACut(obstacle))),
            None => Ok(()),
        }
    }
}
