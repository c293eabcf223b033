//! The lathe seen from above: the headstock on the left, the tool at the bottom.

mod fixtures;
mod layout;
mod magnification;
mod snapshot;

pub(crate) use layout::Placement;
pub(crate) use magnification::Magnification;
pub(crate) use snapshot::{Viewpoint, cutting};
