//! The least and the greatest of one quantity.

use crate::mechanics::numeric::extent;
use crate::mechanics::stored::stored;

stored! {
    #[derive(Copy)]
    struct Range as "Limits" {
        min: f64,
        max: f64,
    } optional {}
}

impl Range {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let (min, max) = extent(values);
        Self { min, max }
    }

    pub fn middle(self) -> f64 {
        (self.min + self.max) / 2.0
    }

    pub fn contains(self, value: f64) -> bool {
        (self.min..=self.max).contains(&value)
    }
}
