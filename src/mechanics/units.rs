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
}
