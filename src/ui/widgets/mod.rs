//! What the panels and the views are built from.

mod actions;
mod controls;
pub(super) mod form;
mod labels;
pub(super) mod paint;
pub(super) mod plot;
pub(super) mod table;

pub(super) use actions::{command_button, findings};
pub(super) use controls::{choice, name, sign_button, tabs};
pub(super) use labels::{complaint, heading, headline, paragraph, styled};
