//! The window as a whole: its state, its frame, its menu, and the commands that it carries out.

mod answers;
mod commands;
mod export;
mod frame;
#[cfg(feature = "workloads")]
pub(crate) mod headless;
mod import;
mod menu;
mod paths;
mod prompts;
mod purpose;
#[cfg(any(test, feature = "workloads"))]
pub(crate) mod screens;
pub(crate) mod start;
pub(super) mod state;
