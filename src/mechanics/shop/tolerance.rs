//! Tolerance grades of GOST 25346-2013 and ISO 286-1.

use super::names::same_name;
use super::range::Range;
use crate::mechanics::stored::embedded;
use std::sync::LazyLock;

/// This grade, or a finer one, is ground as a rule.
pub(crate) const GROUND_GRADE: usize = 6;

/// The upper size of each range, and IT1 to IT18 in µm.
static TABLE: LazyLock<Vec<(f64, Vec<f64>)>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/tolerances.ron")));

/// The width of a grade on a diameter, mm. `None` outside the table.
pub(crate) fn width_of(grade: usize, diameter: f64) -> Option<f64> {
    let (_, widths) = TABLE.iter().find(|(up_to, _)| diameter <= up_to + 1e-9)?;
    Some(widths.get(grade.checked_sub(1)?)? / 1000.0)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance {
    pub width: f64,
    /// The middle of the band, from the nominal diameter.
    pub middle: f64,
    /// Whether the drawing fixes where the band lies, and not only its width.
    pub placed: bool,
}

impl Tolerance {
    pub fn of_width(width: f64) -> Self {
        Self {
            width,
            middle: 0.0,
            placed: false,
        }
    }

    /// The limits, from the nominal diameter.
    pub fn band(self) -> Range {
        Range {
            min: self.middle - self.width / 2.0,
            max: self.middle + self.width / 2.0,
        }
    }

    /// Whether it is as narrow as IT9 on this diameter.
    pub fn is_fine(self, diameter: f64) -> bool {
        let largest_listed = TABLE[TABLE.len() - 1].0;
        Self::of_grade("IT9", diameter.min(largest_listed))
            .is_some_and(|it9| self.width <= it9.width)
    }

    /// Reads "IT9", "h9" or "js9". `None` for other fields, and for grades or sizes outside the
    /// table.
    pub fn of_grade(grade: &str, diameter: f64) -> Option<Self> {
        let grade = grade.replace(char::is_whitespace, "");
        let (letters, number) = grade.split_at(grade.find(|c: char| c.is_ascii_digit())?);
        let number = number
            .parse()
            .ok()
            .filter(|number| (5..=14).contains(number))?;
        let width = width_of(number, diameter)?;
        // A capital H is a hole, whose band lies on the other side: it is refused, not read as h.
        match letters {
            "h" => Some(Self {
                width,
                middle: -width / 2.0,
                placed: true,
            }),
            "js" => Some(Self {
                width,
                middle: 0.0,
                placed: true,
            }),
            _ => same_name(letters, "IT").then_some(Self::of_width(width)),
        }
    }
}
