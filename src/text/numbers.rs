//! Numbers written and read with a comma or a point.

use super::{Language, Text};

impl Text {
    pub fn decimal_comma(self) -> bool {
        self.language != Language::English
    }

    fn localised(self, number: String) -> String {
        let is_zero = number.chars().all(|c| "-0.".contains(c));
        let number = if is_zero {
            number.replace('-', "")
        } else {
            number
        };
        if self.decimal_comma() {
            number.replace('.', ",")
        } else {
            number
        }
    }

    pub fn fixed(self, value: f64, decimals: usize) -> String {
        if value.abs() < 1e10 {
            self.localised(format!("{value:.decimals$}"))
        } else {
            self.significant(value, 3)
        }
    }

    /// At least `digits` significant digits, whole numbers in full, and no trailing zeros.
    pub fn significant(self, value: f64, digits: i32) -> String {
        if !value.is_finite() {
            return "—".into();
        }
        if value == 0.0 {
            return "0".into();
        }
        let size = value.abs();
        if !(1e-7..1e10).contains(&size) {
            return self.localised(format!("{value:.2e}"));
        }
        let exponent = size.log10().floor() as i32;
        let decimals = (digits - 1 - exponent).max(0) as usize;
        let number = format!("{value:.decimals$}");
        if decimals == 0 {
            return self.localised(number);
        }
        let trimmed = number.trim_end_matches('0').trim_end_matches('.');
        self.localised(trimmed.into())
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

/// Reads a finite number with a comma or a point, and spaces between thousands. `None` for anything
/// doubtful, such as `1,234.5` or `1 2`.
pub(crate) fn parse(typed: &str) -> Option<f64> {
    let typed = typed.trim().replace(',', ".").replace(['−', '–'], "-");
    let mut groups = typed.split([' ', '\u{a0}', '\u{202f}', '\u{2009}']);
    let mut number = groups.next()?.to_owned();
    for (i, group) in groups.enumerate() {
        let so_far = number.trim_start_matches(['-', '+']);
        let is_whole = is_digits(so_far) && !so_far.starts_with('0');
        let first_is_too_long = i == 0 && so_far.len() > 3;
        let before_point = group.split('.').next()?;
        let is_three_digits = before_point.len() == 3 && is_digits(before_point);
        if !is_whole || first_is_too_long || !is_three_digits {
            return None;
        }
        number += group;
    }
    let value: f64 = number.parse().ok()?;
    if value.is_finite() { Some(value) } else { None }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
