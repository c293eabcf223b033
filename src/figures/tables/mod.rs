//! The tables of every result.

mod inputs;
mod labels;
mod measured;
mod pass;
mod plan;
mod studies;

pub(crate) use inputs::{force_laws, inputs, sections};
pub(crate) use measured::{calibration, force_fit};
pub(crate) use pass::{loads, pass_summary, stations};
pub(crate) use plan::{FoldedStrategies, moves, strategies};
pub(crate) use studies::{histogram, relief, roughness, torsion, vibration};
