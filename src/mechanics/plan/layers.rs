//! How metal is shared among passes, in a plan and in a route alike.

use crate::mechanics::pass::limits::OF_THE_TOOL;
use crate::mechanics::shop::tool::Tool;

/// A shallower cut is not planned, mm.
pub(crate) const LEAST_DEPTH: f64 = 0.05;

/// The deepest layer that a tool is set to take, mm.
pub(crate) fn deepest_layer(tool: &Tool) -> f64 {
    OF_THE_TOOL * tool.max_depth
}

/// The fewest even layers, none deeper than `depth`, that take this depth of metal off.
pub(crate) fn layer_count(metal: f64, depth: f64) -> usize {
    (metal / depth - 1e-9).ceil().max(0.0) as usize
}

/// A layer's depth is rounded up, so that the last layer is never the deepest.
pub(crate) fn up_to_a_micrometre(depth: f64) -> f64 {
    (depth * 1000.0 - 1e-6).ceil() / 1000.0
}
