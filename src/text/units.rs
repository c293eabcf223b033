//! Values in the units that the user has chosen. Jobs and results are metric; only their showing
//! and typing changes.

use super::{Text, numbers};
use crate::mechanics::numeric::{round_significant, round_to};
use crate::mechanics::units::{Length, MM_PER_INCH, NEWTONS_PER_POUND, Unit, fraction};

/// The units that a message names by itself, as `{ -length }`.
pub(super) fn terms(inches: bool) -> &'static str {
    if inches {
        "\n-length = { unit-Inch }\n-in-lengths = { unit-in-inches }\n-feed = { unit-InchFeed }\n-speed = { unit-FootSpeed }\n-height = { unit-Microinch }\n"
    } else {
        "\n-length = { unit-Mm }\n-in-lengths = { unit-Mm }\n-feed = { unit-Feed }\n-speed = { unit-Speed }\n-height = { unit-Micron }\n"
    }
}

/// The inch system's unit in place of a metric one, and its size in the metric unit.
fn in_inches(unit: Unit) -> Option<(Unit, f64)> {
    // In metres.
    const FOOT: f64 = 0.012 * MM_PER_INCH;
    Some(match unit {
        Unit::Mm => (Unit::Inch, MM_PER_INCH),
        Unit::Micron => (Unit::Microinch, MM_PER_INCH / 1000.0),
        Unit::Feed => (Unit::InchFeed, MM_PER_INCH),
        Unit::FeedRate => (Unit::InchFeedRate, MM_PER_INCH),
        Unit::Speed => (Unit::FootSpeed, FOOT),
        Unit::Newton => (Unit::Pound, NEWTONS_PER_POUND),
        Unit::NewtonPerMm => (Unit::PoundPerInch, NEWTONS_PER_POUND / MM_PER_INCH),
        Unit::NewtonMetre => (Unit::PoundFoot, NEWTONS_PER_POUND * FOOT),
        // A horsepower is 550 foot-pounds a second.
        Unit::Kw => (Unit::Horsepower, 0.55 * NEWTONS_PER_POUND * FOOT),
        Unit::Kg => (Unit::PoundMass, 0.453_592_37),
        Unit::Compliance => (Unit::InchCompliance, MM_PER_INCH / NEWTONS_PER_POUND),
        Unit::Taper => (Unit::InchTaper, 0.1),
        _ => return None,
    })
}

impl Text {
    /// The unit that values are shown in, and what to multiply them by.
    pub fn shown(self, unit: Unit) -> (Unit, f64) {
        match in_inches(unit) {
            Some((shown, size)) if self.inches => (shown, 1.0 / size),
            _ if unit == Unit::Newton && self.decanewtons => (Unit::Decanewton, 0.1),
            _ => (unit, 1.0),
        }
    }

    /// The value in the unit that is shown.
    ///
    /// A feed in inches is rounded up at its fourth digit: typed back in any lower, it would fall to
    /// the gearbox's next step.
    pub fn converted(self, value: f64, unit: Unit) -> f64 {
        let shown = value * self.shown(unit).1;
        if !self.inches || unit != Unit::Feed || !shown.is_normal() || shown < 0.0 {
            return shown;
        }
        let last_digit = 10f64.powf(shown.log10().floor() - 3.0);
        round_significant(round_to(shown / last_digit, 6).ceil() * last_digit, 4)
    }

    /// The decimals that show a converted value as finely as these show the metric one.
    pub fn decimals(self, decimals: usize, unit: Unit) -> usize {
        let more = (-self.shown(unit).1.log10()).round() as isize;
        decimals.saturating_add_signed(more)
    }

    pub fn unit(self, unit: Unit) -> String {
        if unit == Unit::None {
            String::new()
        } else {
            self.variant("unit", self.shown(unit).0)
        }
    }

    /// A number that is already converted and written, followed by its unit.
    pub fn with_unit(self, number: String, unit: Unit) -> String {
        match unit {
            Unit::None => number,
            Unit::Degree => number + "°",
            _ => format!("{number}\u{a0}{}", self.unit(unit)),
        }
    }

    /// To at least so many digits, with no unit.
    pub fn figure(self, value: f64, unit: Unit, digits: i32) -> String {
        let digits = if self.inches && unit == Unit::Feed {
            4
        } else {
            digits
        };
        self.significant(self.converted(value, unit), digits)
    }

    /// To as many decimals as these are in the metric unit, with no unit.
    pub fn rounded(self, value: f64, unit: Unit, decimals: usize) -> String {
        self.fixed(self.converted(value, unit), self.decimals(decimals, unit))
    }

    /// As it was typed, with no unit. What was typed in other units has five digits.
    pub fn typed(self, value: f64, unit: Unit) -> String {
        let shown = self.converted(value, unit);
        let is_short = round_significant(shown, 7) == round_significant(shown, 11);
        if self.inches && shown != value && !is_short {
            self.significant(shown, 5)
        } else {
            self.exact(shown)
        }
    }

    /// A length as it was typed.
    pub fn length(self, mm: f64) -> String {
        self.typed(mm, Unit::Mm)
    }

    /// A position or a length, to a tenth of a millimetre or a thousandth of an inch.
    pub fn position(self, mm: f64) -> String {
        self.exact(round_to(
            self.converted(mm, Unit::Mm),
            if self.inches { 3 } else { 1 },
        ))
    }

    /// A size or an error, to the micrometre or a tenth of a thousandth of an inch.
    pub fn micrometer(self, mm: f64) -> String {
        // In inches a small error gets one more decimal, or it would read as none.
        let is_small = self.inches && mm != 0.0 && mm.abs() < 0.25;
        self.rounded(mm, Unit::Mm, if is_small { 4 } else { 3 })
    }

    /// A diameter as finely as a shop's micrometer shows it.
    pub fn reading(self, mm: f64) -> String {
        self.rounded(mm, Unit::Mm, 2)
    }

    /// [`Self::micrometer`] with its unit, which may be the inch.
    pub fn mm(self, value: f64) -> String {
        self.with_unit(self.micrometer(value), Unit::Mm)
    }

    /// To at least three digits, with its unit.
    pub fn quantity(self, value: f64, unit: Unit) -> String {
        self.with_unit(self.figure(value, unit, 3), unit)
    }

    /// "P_y, N": the heading of a column or an axis.
    pub fn heading(self, name: &str, unit: Unit) -> String {
        if unit == Unit::None {
            name.into()
        } else {
            format!("{name}, {}", self.unit(unit))
        }
    }

    /// What was typed for a value of this unit, in that unit. A length may name its own.
    pub fn read(self, typed: &str, unit: Unit) -> Option<f64> {
        let (number, scale) = match (unit, Length::marked(typed)) {
            (Unit::Mm, Some((number, Length::Millimetres))) => (numbers::parse(number)?, 1.0),
            (Unit::Mm, Some((number, Length::Inches))) => (inches(number)?, 1.0 / MM_PER_INCH),
            (Unit::Mm, None) if self.inches => (inches(typed)?, 1.0 / MM_PER_INCH),
            _ => (numbers::parse(typed)?, self.shown(unit).1),
        };
        let value = if scale == 1.0 {
            number
        } else {
            round_significant(number / scale, 12)
        };
        value.is_finite().then_some(value)
    }
}

/// A decimal, or a fraction such as `1 3/8`.
fn inches(typed: &str) -> Option<f64> {
    numbers::parse(typed).or_else(|| fraction(typed))
}
