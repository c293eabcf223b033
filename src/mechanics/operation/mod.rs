//! A whole part: its set-ups, their cuts in order, and their time.
//!
//! Positions here run along the finished part from whichever of its ends is at the headstock, so
//! the tool always travels towards lower positions and the far end is at the part's length.
//! [`route::Clamping`] turns them into the drawing's. *Ahead* of the tool or of a position is
//! towards the headstock, and *behind* it is towards the far end. A *step* is one of the drawing's.

mod across;
mod along;
pub(crate) mod as_pass;
pub(crate) mod billet;
mod carving;
mod chamfers;
mod choice;
pub(crate) mod finding;
mod grips;
mod methods;
mod necks;
pub(crate) mod nose;
pub(crate) mod planning;
mod remedies;
mod roughing;
pub(crate) mod route;
mod set_ups;
mod settings;
mod sweep;
mod turner;
