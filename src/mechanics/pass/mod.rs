//! One pass: the loops, its simulation, and the judge with its findings.

pub(crate) mod advice;
pub(crate) mod adviser;
pub(crate) mod analysis;
pub(crate) mod finding;
pub(crate) mod follower;
pub(crate) mod itinerary;
pub(crate) mod judge;
pub(crate) mod limits;
mod loops;
pub(crate) mod moves;
pub(crate) mod profile;
pub(crate) mod rests;
pub(crate) mod run;
pub(crate) mod schedule;
pub(crate) mod shaft_limits;
pub(crate) mod simulation;
