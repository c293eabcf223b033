//! What an empty field shows faintly.

use crate::mechanics::shop::force_tables::Sourced;
use crate::mechanics::shop::origin::Origin;

/// The value that an empty field stands for. A field may have none, so each constructor gives the
/// `Option` that the fields take.
#[derive(Clone, Copy)]
pub(in crate::ui) struct Fallback {
    pub value: f64,
    /// How far the value can be trusted, if the field is to say so.
    pub origin: Option<Origin>,
    /// The book that the value is from. Empty if none is named.
    pub source: &'static str,
}

impl Fallback {
    pub fn of(value: f64) -> Option<Self> {
        Some(Self {
            value,
            origin: None,
            source: "",
        })
    }

    pub fn with_origin(value: f64, origin: Origin) -> Option<Self> {
        Some(Self {
            value,
            origin: Some(origin),
            source: "",
        })
    }

    pub fn estimated(value: f64) -> Option<Self> {
        Self::with_origin(value, Origin::Estimated)
    }

    pub fn sourced(figure: Sourced) -> Option<Self> {
        Some(Self {
            value: figure.value,
            origin: Some(figure.origin),
            source: figure.source,
        })
    }
}
