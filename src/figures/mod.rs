//! Results described once as charts, drawings and tables, for the window, the terminal and the
//! exports to draw.

mod callouts;
pub(crate) mod card;
pub(crate) mod chart;
pub(crate) mod charts;
pub(crate) mod font;
mod formula;
pub(crate) mod lathe;
pub(crate) mod operation;
pub(crate) mod palette;
pub(crate) mod report;
pub(crate) mod scene;
pub(crate) mod sketches;
pub(crate) mod steps;
pub(crate) mod table;
pub(crate) mod tables;
pub(crate) mod working;

#[cfg(test)]
mod tests;
