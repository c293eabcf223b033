//! What the panels and the views are built from.

mod actions;
mod controls;
pub(super) mod form;
mod labels;
pub(super) mod paint;
pub(super) mod plot;
pub(super) mod table;
mod tabs;

pub(super) use actions::{command_button, findings, main_button, notice, notice_words};
pub(super) use controls::{choice, choice_of_width, name, sign_button, word_button};
pub(super) use labels::{
    BANNER_MARGIN, append_rich, banner, complaint, heading, headline, height_of, label_of_rows,
    paragraph, styled,
};
pub(super) use tabs::{segments, tabs, view_tab};
