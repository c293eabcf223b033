//! What the window remembers and can be asked to do, with no drawing.

pub(super) mod change;
pub(super) mod command;
pub(super) mod dialogs;
pub(super) mod document;
pub(super) mod figures;
pub(super) mod lesson;
pub(super) mod library_item;
pub(super) mod opened_line;
pub(super) mod results;
pub(super) mod shared;
pub(super) mod view;
pub(super) mod worker;
