//! What the panels and the views are built from.

mod actions;
mod controls;
pub(super) mod form;
mod labels;
pub(super) mod paint;
pub(super) mod plot;
pub(super) mod table;
mod tabs;

pub(super) use actions::{command_button, findings, main_button, notice};
pub(super) use controls::{choice, name, sign_button};
pub(super) use labels::{banner, complaint, heading, headline, paragraph, styled};
pub(super) use tabs::{segments, tabs, view_tab};
