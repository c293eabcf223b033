//! The inputs of a job, shared by the views that compute on it.

mod cut;
mod damping;
pub(super) mod editing;
mod forces;
mod goal;
mod holding;
mod lathe;
pub(super) mod library_editor;
mod material;
mod part;
mod picker;
mod rows;
mod rules;
mod shaft;
mod steps;
pub(super) mod table_review;
mod tool;
mod turning;
mod workshop;

pub(super) use damping::damping;
pub(super) use holding::SCHEMES;
pub(super) use part::part;
pub(super) use turning::{Goal, turning};
