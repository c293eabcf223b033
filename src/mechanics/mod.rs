//! Pure computation: no window, files, clock or translated text.
//!
//! Units are mm, N, MPa, m/min, mm/rev, degrees and minutes. Z runs from the headstock, the tool
//! travels from L to 0, and a deflection is positive away from the tool.

// Each uses only those above it.

pub(crate) mod numeric;
pub(crate) mod stored;
pub(crate) mod units;

pub(crate) mod shop;

pub(crate) mod physics;

pub(crate) mod job;

pub(crate) mod pass;

pub(crate) mod plan;

pub(crate) mod operation;

pub(crate) mod studies;

#[cfg(test)]
pub(crate) mod tests;
