//! Pure computation: no window, files, clock or translated text.
//!
//! Units are mm, N, MPa, m/min, mm/rev, degrees and minutes. Z runs from the headstock, the tool travels from L to 0,
//! and a deflection is positive away from the tool.

pub(crate) mod analysis;
pub(crate) mod beam;
pub(crate) mod calibrate;
pub(crate) mod checks;
pub(crate) mod cutting;
pub(crate) mod field;
pub(crate) mod finding;
pub(crate) mod force;
pub(crate) mod force_fit;
pub(crate) mod handbook;
pub(crate) mod input_error;
pub(crate) mod job;
pub(crate) mod lathe;
pub(crate) mod loads;
mod loops;
pub(crate) mod numeric;
pub(crate) mod pass;
pub(crate) mod plan;
pub(crate) mod roughness;
pub(crate) mod setup;
pub(crate) mod torsion;
pub(crate) mod vibration;
pub(crate) mod what_if;

#[cfg(test)]
pub(crate) mod tests;
