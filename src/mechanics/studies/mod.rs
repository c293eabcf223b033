//! Calibration, force fits, the scatter of roughness, vibration, torsion and what-if curves.

pub(crate) mod calibrate;
pub(crate) mod finding;
pub(crate) mod force_fit;
pub(crate) mod roughness;
pub(crate) mod torsion;
pub(crate) mod vibration;
pub(crate) mod what_if;
