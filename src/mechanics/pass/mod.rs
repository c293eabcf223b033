//! One pass: the loops, its simulation, and the judge with its findings.

pub(crate) mod analysis;
pub(crate) mod checks;
pub(crate) mod finding;
pub(crate) mod loops;
pub(crate) mod profile;
pub(crate) mod vibration;
