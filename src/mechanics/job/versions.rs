//! The format's versions differ only in five defaults. An older job has its own spelt out.

use super::typed::{Job, Law};

pub(crate) const FORMAT_VERSION: u32 = 2;

/// Sets `value` where nothing is set.
fn spell_out<T>(slot: &mut Option<T>, value: T) {
    slot.get_or_insert(value);
}

/// Unsets the slot if it holds `value`.
fn forget<T: PartialEq>(slot: &mut Option<T>, value: T) {
    slot.take_if(|held| *held == value);
}

impl Job {
    /// In the present version, meaning what it meant.
    pub fn migrated(mut self) -> Self {
        if self.version == 1 && self.shaft.is_some() {
            spell_out(&mut self.forces.law, Law::Handbook);
            let goal = self.goal.get_or_insert_default();
            spell_out(&mut goal.force_reserve, 0.0);
            spell_out(&mut goal.hold_size, false);
            spell_out(&mut goal.max_passes, 1.0);
            spell_out(&mut goal.avoid_chatter, false);
        }
        self.version = FORMAT_VERSION;
        self
    }

    /// Whether it still has what [`Self::migrated`] spelt out, as no new job does.
    pub fn has_old_defaults(&self) -> bool {
        let has_no_reserve = self
            .goal
            .as_ref()
            .is_some_and(|goal| goal.force_reserve == Some(0.0));
        self.forces.law == Some(Law::Handbook) && has_no_reserve
    }

    /// Leaves alone what the user chose, and a law that a force scale was measured against.
    pub fn take_new_defaults(&mut self) {
        if self.forces.scale.is_none() {
            forget(&mut self.forces.law, Law::Handbook);
        }
        if let Some(goal) = &mut self.goal {
            forget(&mut goal.force_reserve, 0.0);
            forget(&mut goal.hold_size, false);
            forget(&mut goal.max_passes, 1.0);
            forget(&mut goal.avoid_chatter, false);
        }
    }
}
