//! The bounds and the ticks of one axis.

use crate::text::Text;

/// One axis in plot coordinates, which are log₁₀ of the values on a log scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub low: f64,
    pub high: f64,
    pub log: bool,
    factor: f64,
}

impl Scale {
    /// Spans the metric values from `low` to `high`, and the share `margin` of that span beyond
    /// each end. `factor` turns them into the unit that the axis names.
    pub(super) fn fit(mut low: f64, mut high: f64, log: bool, margin: f64, factor: f64) -> Self {
        low *= factor;
        high *= factor;
        let is_empty = low > high;
        if is_empty {
            low = 1.0;
            high = 1.0;
        }
        if log {
            low = low.log10();
            high = high.log10();
        }
        let size = low.abs().max(high.abs());
        // A flat curve still needs a span.
        let pad = if high - low > 1e-6 * size {
            margin * (high - low)
        } else if size > 0.0 {
            0.1 * size
        } else {
            1.0
        };
        Self {
            low: low - pad,
            high: high + pad,
            log,
            factor,
        }
    }

    /// The plot coordinate of a metric value, kept within the axis.
    pub fn place(&self, value: f64) -> f64 {
        let value = value * self.factor;
        let place = if self.log {
            value.max(1e-300).log10()
        } else {
            value
        };
        place.clamp(self.low, self.high)
    }

    pub fn metric_value(&self, place: f64) -> f64 {
        self.value(place) / self.factor
    }

    /// In the unit that the axis names.
    pub fn value(&self, place: f64) -> f64 {
        if self.log { 10f64.powf(place) } else { place }
    }

    /// Round values, at most about `count` of them, in plot coordinates.
    pub fn ticks(&self, count: f64) -> Vec<f64> {
        let rough_step = (self.high - self.low) / count.max(2.0);
        if !self.log {
            self.multiples_of(round_up(rough_step))
        } else if rough_step > 0.6 {
            self.multiples_of(rough_step.ceil())
        } else if rough_step > 0.33 {
            self.in_each_decade(&[1.0, 3.0])
        } else {
            self.in_each_decade(&[1.0, 2.0, 5.0])
        }
    }

    fn multiples_of(&self, step: f64) -> Vec<f64> {
        let first = (self.low / step).ceil() as i64;
        let last = (self.high / step).floor() as i64;
        (first..=last).map(|i| i as f64 * step).collect()
    }

    fn in_each_decade(&self, factors: &[f64]) -> Vec<f64> {
        let first = self.low.floor() as i32;
        let last = self.high.floor() as i32;
        let mut ticks = Vec::new();
        for decade in first..=last {
            for factor in factors {
                let tick = f64::from(decade) + factor.log10();
                if (self.low..=self.high).contains(&tick) {
                    ticks.push(tick);
                }
            }
        }
        ticks
    }

    pub fn tick_label(&self, place: f64, text: Text) -> String {
        text.significant(self.value(place), 8)
    }
}

/// The next of 1, 2, 5, 10, 20 … at or above `value`.
pub(crate) fn round_up(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    for factor in [1.0, 2.0, 5.0] {
        if decade * factor >= value {
            return decade * factor;
        }
    }
    decade * 10.0
}
