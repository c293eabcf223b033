//! The shaft, the force, the cut at one place, the surface and the vibration: functions of plain
//! values.

pub(crate) mod beam;
pub(crate) mod chatter;
pub(crate) mod cutting;
pub(crate) mod finish;
pub(crate) mod force;
pub(crate) mod loads;
pub(crate) mod mark;
pub(crate) mod modes;
pub(crate) mod regeneration;
pub(crate) mod shape;
pub(crate) mod supports;
