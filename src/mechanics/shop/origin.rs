//! How far a figure can be trusted.

use serde::Deserialize;

/// Where a value came from, from the most to the least trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) enum Origin {
    Typed,
    /// From the user's own material or lathe.
    Own,
    Confirmed,
    Unconfirmed,
    Estimated,
}
