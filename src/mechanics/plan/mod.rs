//! The fastest way to cut given sections in one set-up that the judge accepts.

mod cells;
pub(crate) mod compensation;
mod ladder;
pub(crate) mod layers;
mod layouts;
pub(crate) mod obstacle;
pub(crate) mod offer;
pub(crate) mod one_pass;
mod passes;
pub(crate) mod planned;
pub(crate) mod planning;
mod probe;
pub(crate) mod quiet;
mod reserve;
mod screen;
mod search;
mod strategy;
mod suggestions;
pub(crate) mod taken;
pub(crate) mod task;
pub(crate) mod timing;
mod window;
mod zones;
