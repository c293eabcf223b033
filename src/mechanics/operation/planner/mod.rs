//! Proposes routes. It computes no force and no deflection: whether a line holds, it learns from the
//! checker alone.

mod bar_work;
mod builder;
pub(super) mod choice;
mod finishing;
mod flaws;
mod legs;
pub(crate) mod methods;
mod necks;
pub(crate) mod remedies;
mod rests;
mod roughing;
mod seat;
mod set_ups;
mod sides;
mod spans;
mod targets;
