//! Proposes routes. It computes no force and no deflection: whether a line holds, it learns from the
//! checker alone.

mod builder;
pub(super) mod choice;
pub(crate) mod methods;
mod necks;
pub(crate) mod remedies;
mod roughing;
mod set_ups;
mod sides;
mod spans;
mod targets;
