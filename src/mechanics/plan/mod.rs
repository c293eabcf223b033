//! The fastest way to cut given sections in one set-up that the judge accepts.

mod compensation;
mod ladder;
mod layouts;
pub(crate) mod obstacle;
mod passes;
pub(crate) mod planned;
pub(crate) mod planning;
mod quiet;
mod reserve;
mod screen;
mod search;
pub(crate) mod strategy;
mod suggestions;
mod task;
mod timing;
mod window;
mod zones;
