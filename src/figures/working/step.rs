//! One line of the working.

use crate::mechanics::units::Unit;

pub(crate) struct Step {
    pub(super) caption: &'static str,
    pub(super) symbol: &'static str,
    /// Each `<name>` stands for a symbol in the formula and for its value in the numbers.
    pub formula: &'static str,
    pub result: f64,
    pub(super) unit: Unit,
}
