//! A whole part's route in words, tables and sketches, and its operation card.

pub(crate) mod card;
mod form;
pub(crate) mod process;
pub(crate) mod regime;
pub(crate) mod report;
pub(crate) mod rows;
pub(crate) mod sketch;
pub(crate) mod tables;
pub(crate) mod words;
