//! The window. Views draw from the job and its results, edit the job in place, and return commands for the rest.

pub(crate) mod app;
mod command;
mod dialogs;
mod document;
#[cfg(feature = "workloads")]
pub(crate) mod headless;
mod library_editor;
mod menu;
mod panels;
mod prompts;
mod results;
pub(crate) mod start;
mod theme;
mod transfer;
mod views;
mod widgets;
mod worker;

#[cfg(test)]
mod tests;
