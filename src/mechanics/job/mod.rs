//! The job as typed, the range of each field, and its check into the types of the layers below.

pub(crate) mod axial_tool;
pub(crate) mod by_plan;
pub(crate) mod drawing;
mod edge_terms;
pub(crate) mod end;
pub(crate) mod field;
pub(crate) mod forces;
pub(crate) mod goal;
pub(crate) mod input_error;
pub(crate) mod jaw_room;
pub(crate) mod look_up;
pub(crate) mod measured;
pub(crate) mod part;
pub(crate) mod roughness;
pub(crate) mod route_edits;
mod spindle;
pub(crate) mod system;
pub(crate) mod turning;
pub(crate) mod typed;
mod typed_goal;
pub(crate) mod typed_part;
pub(crate) mod typed_route;
mod typed_tool;
pub(crate) mod versions;
pub(crate) mod workshop;
