//! The views, one to a file.

pub(super) mod current;
mod pass;
mod plan;
mod player;
mod present;
mod roughness;
mod torsion;
mod trial;
mod verdict;
mod vibration;
mod workbench;
