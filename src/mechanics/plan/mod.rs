//! The fastest way to cut given sections in one set-up that the judge accepts.

mod cells;
mod compensation;
mod ladder;
mod layouts;
pub(crate) mod obstacle;
pub(crate) mod offer;
pub(crate) mod one_pass;
mod passes;
pub(crate) mod planned;
pub(crate) mod planning;
mod probe;
mod quiet;
mod reserve;
mod screen;
mod search;
mod strategy;
mod suggestions;
pub(crate) mod taken;
pub(crate) mod task;
mod timing;
mod window;
mod zones;
