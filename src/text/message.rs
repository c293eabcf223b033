//! Fills a translated message with figures.

use super::Text;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;

/// A message, and the figures that it is given one after another. `exact`, `typed`, `quantity`
/// and `mm` write a figure as the methods of [`Text`] with those names do.
pub(super) struct Message {
    text: Text,
    key: String,
    values: Vec<(&'static str, String)>,
}

impl Message {
    pub fn new(text: Text, key: &str) -> Self {
        Self {
            text,
            key: key.into(),
            values: Vec::new(),
        }
    }

    /// Another wording of the same finding.
    pub fn variant(self, suffix: &str) -> Self {
        Self {
            key: format!("{}-{suffix}", self.key),
            ..self
        }
    }

    pub fn with(mut self, name: &'static str, words: String) -> Self {
        self.values.push((name, words));
        self
    }

    pub fn exact(self, name: &'static str, value: f64) -> Self {
        let words = self.text.exact(value);
        self.with(name, words)
    }

    pub fn typed(self, name: &'static str, value: f64, unit: Unit) -> Self {
        let words = self.text.typed(value, unit);
        self.with(name, words)
    }

    pub fn count(self, name: &'static str, count: usize) -> Self {
        self.with(name, count.to_string())
    }

    pub fn quantity(self, name: &'static str, value: f64, unit: Unit) -> Self {
        let words = self.text.quantity(value, unit);
        self.with(name, words)
    }

    pub fn mm(self, name: &'static str, value: f64) -> Self {
        let words = self.text.mm(value);
        self.with(name, words)
    }

    pub fn sizes(self, name: &'static str, sizes: Range, decimals: usize) -> Self {
        let words = format!(
            "{}…{}",
            self.text.rounded(sizes.min, Unit::Mm, decimals),
            self.text.rounded(sizes.max, Unit::Mm, decimals)
        );
        self.with(name, words)
    }

    /// `$value`, `$limit` and the `$margin` between them, with enough digits to tell the two apart.
    pub fn against(self, value: f64, limit: f64, unit: Unit) -> Self {
        let text = self.text;
        let (_, scale) = text.shown(unit);
        let digits = (3..8).find(|&digits| {
            text.significant(value * scale, digits) != text.significant(limit * scale, digits)
        });
        let shown = |number: f64| {
            text.with_unit(text.significant(number * scale, digits.unwrap_or(3)), unit)
        };
        let margin = if limit == 0.0 {
            0.0
        } else {
            100.0 * (value / limit - 1.0).abs()
        };
        self.with("value", shown(value))
            .with("limit", shown(limit))
            .with(
                "margin",
                text.with_unit(text.significant(margin, 2), Unit::Percent),
            )
    }

    pub fn words(&self) -> String {
        let values: Vec<(&str, &str)> = self
            .values
            .iter()
            .map(|(name, words)| (*name, words.as_str()))
            .collect();
        self.text.with(&self.key, &values)
    }
}
