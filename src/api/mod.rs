//! The public face of the library. All that is public here must keep working in later releases.

mod analysis;
mod error;
mod finding;
mod job;
mod operation;
mod plan;

pub use analysis::{Analysis, Pass};
pub use error::Error;
pub use finding::Finding;
pub use job::Job;
pub use operation::Operation;
pub use plan::Plan;
