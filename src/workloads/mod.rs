//! What the benchmarks, the fuzzers and the validation plot call.

mod fuzz;
pub mod measured;
mod timed;

pub use fuzz::{FUZZ_TARGETS, are_finite};
pub use timed::{
    chatter, draws, edited_route, modes, operation, plan, plan_without_advice, torsion_constant,
};

#[cfg(all(feature = "gui", feature = "workloads"))]
pub use crate::ui::app::{
    headless::{Activity, frames, still_frames},
    screens::{SCREENS, Screen},
};
