//! The units that values are kept in.

pub(crate) const MM_PER_INCH: f64 = 25.4;
pub(crate) const NEWTONS_PER_POUND: f64 = 4.448_221_615_260_5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    None,
    Mm,
    Mm2,
    Mm4,
    Micron,
    Degree,
    Newton,
    Decanewton,
    NewtonMetre,
    NewtonPerMm,
    NewtonMetrePerRad,
    NewtonMetreSecond,
    Mpa,
    Density,
    Kg,
    KgMm2,
    Feed,
    FeedRate,
    Speed,
    Rpm,
    Compliance,
    Tilt,
    Taper,
    Minute,
    Millisecond,
    Kw,
    Hz,
    RadPerSecond,
    Percent,
    // Only for showing.
    Inch,
    Microinch,
    InchFeed,
    InchFeedRate,
    FootSpeed,
    Pound,
    PoundPerInch,
    PoundFoot,
    Horsepower,
    PoundMass,
    InchCompliance,
    InchTaper,
}

/// A unit that may be typed after a length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Length {
    Millimetres,
    Inches,
}

impl Length {
    /// The longer first.
    pub const MARKS: [(&str, Self); 11] = [
        ("mm", Self::Millimetres),
        ("мм", Self::Millimetres),
        ("inches", Self::Inches),
        ("inch", Self::Inches),
        ("in", Self::Inches),
        ("дюйма", Self::Inches),
        ("дюйм", Self::Inches),
        ("''", Self::Inches),
        ("\u{22}", Self::Inches),
        ("″", Self::Inches),
        ("”", Self::Inches),
    ];

    /// The unit that a text ends in, and what stands before it.
    pub fn marked(typed: &str) -> Option<(&str, Self)> {
        let typed = typed.trim();
        Self::MARKS.iter().find_map(|(mark, unit)| {
            let (number, end) = typed.split_at_checked(typed.len().checked_sub(mark.len())?)?;
            (end.to_lowercase() == *mark).then_some((number.trim_end(), *unit))
        })
    }
}

/// `3/8`, `1 3/8` or `1-3/8`. Only halves, quarters and so on: `11/2` is a slip for `1 1/2`.
pub(crate) fn fraction(typed: &str) -> Option<f64> {
    let typed = typed.trim();
    let (whole, part) = typed.split_once([' ', '-']).unwrap_or(("0", typed));
    let (above, below) = part.split_once('/')?;
    let [whole, above, below] =
        [whole, above, below].map(|digits| digits.trim().parse::<u16>().ok());
    let (above, below) = (above?, below?);
    let is_proper = above < below && below.is_power_of_two();
    is_proper.then_some(f64::from(whole?) + f64::from(above) / f64::from(below))
}
