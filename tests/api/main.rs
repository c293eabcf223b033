//! Outside programs, each written against one release of the library. They stand for our users'
//! programs, so they are never edited: new public items get a new file.

mod analysis;
mod plan_and_operation;
