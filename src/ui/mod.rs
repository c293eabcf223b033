//! The window. Views draw from the job and its results, edit the job in place, and return commands
//! for the rest.

pub(crate) mod app;
mod panels;
mod state;
mod theme;
mod views;
mod widgets;

#[cfg(test)]
mod tests;
