//! How metal is shared among passes, in a plan and in a route alike.

use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::pass::limits::OF_THE_TOOL;

/// A shallower cut is not planned, mm.
pub(crate) const LEAST_DEPTH: f64 = 0.05;

/// The deepest layer that a tool is set to take on this lathe, mm.
pub(crate) fn deepest_layer(system: &MachiningSystem) -> f64 {
    (OF_THE_TOOL * system.tool.max_depth).min(system.deepest_for_the_lathe())
}

/// The fewest even layers, none deeper than `depth`, that take this depth of metal off.
pub(crate) fn layer_count(metal: f64, depth: f64) -> usize {
    (metal / depth - 1e-9).ceil().max(0.0) as usize
}

/// A layer's depth is rounded up, so that the last layer is never the deepest.
pub(crate) fn up_to_a_micrometre(depth: f64) -> f64 {
    (depth * 1000.0 - 1e-6).ceil() / 1000.0
}
