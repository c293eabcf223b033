//! A whole part. A route is data: the `planner` proposes one or the user types one, and the `checker`
//! runs either on the `workpiece`.
//!
//! A stored route has the drawing's positions. All others here run along the finished part from
//! whichever of its ends is at the headstock, so the tool always travels towards lower positions and
//! the far end is at the part's length. *Ahead* of the tool or of a position is towards the
//! headstock, and *behind* it is towards the far end. A *step* is one of the drawing's.

mod allowance;
pub(crate) mod as_pass;
pub(crate) mod blank;
pub(crate) mod checked;
pub(crate) mod checker;
pub(crate) mod fault;
pub(crate) mod finding;
pub(crate) mod outcome;
pub(crate) mod planner;
pub(crate) mod process;
pub(crate) mod refusals;
pub(crate) mod workpiece;
pub(crate) mod write_back;
