//! The views, one to a file or a folder.

mod apply;
pub(super) mod current;
pub(super) mod guide;
mod lesson;
mod marks;
mod offer;
mod part;
mod pass;
mod plan;
mod player;
mod present;
mod program;
mod roughness;
mod slide;
mod torsion;
mod trial;
mod verdict;
mod vibration;
mod workbench;

#[cfg(any(test, feature = "workloads"))]
pub(super) use {part::Page as PartPage, pass::Detail, plan::Page as PlanPage};
