//! The JSON of every command. Its names are fixed, and only `message` and `words` depend on the
//! language.

mod common;
mod operation;
mod results;

pub(crate) use operation::operation;
pub(crate) use results::*;
