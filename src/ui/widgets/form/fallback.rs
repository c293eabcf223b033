//! What an empty field shows faintly.

use crate::mechanics::shop::origin::Origin;

/// The value that an empty field stands for.
#[derive(Clone, Copy)]
pub(in crate::ui) struct Fallback {
    pub value: f64,
    pub origin: Option<(Origin, &'static str)>,
}

impl Fallback {
    pub fn of(value: f64) -> Option<Self> {
        Some(Self {
            value,
            origin: None,
        })
    }

    pub fn from(value: f64, origin: Origin, source: &'static str) -> Option<Self> {
        Some(Self {
            value,
            origin: Some((origin, source)),
        })
    }
}
