//! The fields of the whole program. They take a comma or a point, and never alter what was not
//! edited.

mod entry;
mod fallback;
mod groups;
mod label;
mod number;
mod state;
mod tolerance;
mod words;

pub(in crate::ui) use fallback::Fallback;
pub(in crate::ui) use state::{Drafts, Form};
