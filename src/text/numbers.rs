//! Numbers written and read with a comma or a point.

use super::{Language, Text};

impl Text {
    pub fn decimal_comma(self) -> bool {
        self.language != Language::English
    }

    fn localised(self, number: String) -> String {
        let is_zero = number.chars().all(|c| "-0.".contains(c));
        let number = if is_zero { number.replace('-', "") } else { number };
        if self.decimal_comma() { number.replace('.', ",") } else { number }
    }

    pub fn fixed(self, value: f64, decimals: usize) -> String {
        match value.abs() {
            size if size < 1e10 => self.localised(format!("{value:.decimals$}")),
            _ => self.significant(value, 3),
        }
    }

    /// At least `digits` significant digits, whole numbers in full, and no trailing zeros.
    pub fn significant(self, value: f64, digits: i32) -> String {
        let size = value.abs();
        if !value.is_finite() {
            return "—".into();
        } else if size != 0.0 && !(1e-7..1e10).contains(&size) {
            return self.localised(format!("{value:.2e}"));
        }
        let decimals = if size == 0.0 { 0 } else { (digits - 1 - size.log10().floor() as i32).max(0) as usize };
        let number = format!("{value:.decimals$}");
        self.localised(if decimals > 0 { number.trim_end_matches('0').trim_end_matches('.').into() } else { number })
    }

    /// A value as it was typed: every digit, but none of the noise of binary arithmetic.
    pub fn exact(self, value: f64) -> String {
        if value.fract() == 0.0 && value.abs() < 1e16 {
            self.localised(value.to_string())
        } else {
            self.significant(value, 12)
        }
    }
}

/// Reads a finite number with a comma or a point, and spaces between thousands. `None` for anything doubtful, such
/// as `1,234.5` or `1 2`.
pub(crate) fn parse(typed: &str) -> Option<f64> {
    let typed = typed.trim().replace(',', ".").replace(['−', '–'], "-");
    let mut groups = typed.split([' ', '\u{a0}', '\u{202f}', '\u{2009}']);
    let mut number = groups.next()?.to_owned();
    for (i, group) in groups.enumerate() {
        let so_far = number.trim_start_matches(['-', '+']);
        let whole = !so_far.is_empty() && so_far.bytes().all(|b| b.is_ascii_digit()) && (i > 0 || so_far.len() <= 3);
        let digits = group.split('.').next()?;
        if !whole || so_far.starts_with('0') || digits.len() != 3 || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        number += group;
    }
    number.parse().ok().filter(|value: &f64| value.is_finite())
}
