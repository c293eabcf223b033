//! The one checker of a route. It runs a line on the workpiece as earlier lines left it, chooses what
//! the line leaves out, and gives the cuts, their times and the findings. It knows nothing of the
//! planner.

mod chamfer;
pub(crate) mod choices;
mod ends;
pub(super) mod grip;
pub(super) mod groove;
mod handling;
pub(super) mod holding;
pub(super) mod lines;
pub(crate) mod nose;
mod order;
mod plunge;
mod removal;
pub(super) mod rests;
pub(super) mod review;
mod sections;
mod settings;
pub(super) mod state;
pub(super) mod summary;
pub(super) mod turning;
