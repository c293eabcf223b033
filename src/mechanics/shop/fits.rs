//! The limits of shaft fits (ISO 286) and of a thread's blank (ISO 965-1, ISO 2903).

use super::range::Range;
use super::tolerance::width_of;
use crate::mechanics::numeric::round_to;
use crate::mechanics::stored::embedded;
use serde::Deserialize;
use std::sync::LazyLock;

/// The limit that a fundamental deviation fixes.
#[derive(Clone, Copy, Deserialize)]
enum Limit {
    Upper,
    Lower,
}

#[derive(Deserialize)]
struct Row {
    letters: String,
    limit: Limit,
    #[serde(default)]
    grades: Option<Range>,
    /// The row is only for sizes above this, mm.
    #[serde(default)]
    over: f64,
    /// Up to each size in mm, the fundamental deviation in µm.
    sizes: Vec<(f64, f64)>,
}

static TABLE: LazyLock<Vec<Row>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/fits.ron")));

/// The deviations of a fit such as k6, mm. `None` where the standard has none.
pub(crate) fn deviations(letters: &str, grade: usize, nominal: f64) -> Option<Range> {
    let width = width_of(grade, nominal)?;
    if letters == "js" {
        return Some(Range::of([-width / 2.0, width / 2.0]));
    }
    let row = TABLE.iter().find(|row| {
        row.letters == letters
            && row
                .grades
                .is_none_or(|grades| grades.contains(grade as f64))
    })?;
    let (_, micrometres) = row
        .sizes
        .iter()
        .find(|(up_to, _)| row.over < nominal && nominal <= *up_to)?;
    let fundamental = micrometres / 1000.0;
    let other = match row.limit {
        Limit::Upper => fundamental - width,
        Limit::Lower => fundamental + width,
    };
    Some(Range::of([fundamental, round_to(other, 6)]))
}

/// The deviations of the major diameter of a metric thread of a class such as 6g, mm. Past the
/// table of 6g they follow the standard's formulas, from which its tables stray by a few per cent
/// of the width.
pub(crate) fn metric_thread(pitch: f64, grade: usize, position: &str) -> Option<Range> {
    /// The pitch, and the upper and the lower deviation below the nominal size in µm.
    #[rustfmt::skip]
    const CLASS_6G: [(f64, f64, f64); 17] = [
        (0.5, 20.0, 126.0), (0.7, 22.0, 162.0), (0.75, 22.0, 162.0), (0.8, 24.0, 174.0),
        (1.0, 26.0, 206.0), (1.25, 28.0, 240.0), (1.5, 32.0, 268.0), (1.75, 34.0, 299.0),
        (2.0, 38.0, 318.0), (2.5, 42.0, 377.0), (3.0, 48.0, 423.0), (3.5, 53.0, 478.0),
        (4.0, 60.0, 535.0), (4.5, 63.0, 563.0), (5.0, 71.0, 601.0), (5.5, 75.0, 635.0),
        (6.0, 80.0, 680.0),
    ];
    let listed = CLASS_6G.iter().find(|(listed, ..)| *listed == pitch);
    let of_grade_6 = listed.map_or(
        180.0 * pitch.powf(2.0 / 3.0) - 3.15 / pitch.sqrt(),
        |(_, upper, lower)| lower - upper,
    );
    let width = match grade {
        4 => 0.63 * of_grade_6,
        6 => of_grade_6,
        8 => 1.6 * of_grade_6,
        _ => return None,
    };
    let below = match position {
        "h" => 0.0,
        "g" => listed.map_or(15.0 + 11.0 * pitch, |(_, upper, _)| *upper),
        "f" => 30.0 + 11.0 * pitch,
        "e" => 50.0 + 11.0 * pitch,
        "d" => 80.0 + 11.0 * pitch,
        _ => return None,
    };
    Some(Range::of(
        [below, below + width].map(|micrometres| 0.0 - micrometres.round() / 1000.0),
    ))
}

/// The same for a trapezoidal thread, whose crest is 4h whatever the class of its flanks.
pub(crate) fn trapezoidal_thread(pitch: f64) -> Option<Range> {
    #[rustfmt::skip]
    const WIDTHS: [(f64, f64); 11] = [
        (1.5, 0.15), (2.0, 0.18), (3.0, 0.236), (4.0, 0.3), (5.0, 0.335), (6.0, 0.375),
        (7.0, 0.425), (8.0, 0.45), (9.0, 0.5), (10.0, 0.53), (12.0, 0.6),
    ];
    match WIDTHS.iter().find(|(listed, _)| *listed == pitch) {
        Some((_, width)) => Some(Range::of([-width, 0.0])),
        None => metric_thread(pitch, 4, "h"),
    }
}

/// That of ISO 261, for a metric thread that names none.
pub(crate) fn coarse_pitch(nominal: f64) -> Option<f64> {
    #[rustfmt::skip]
    const PITCHES: [(f64, f64); 29] = [
        (2.0, 0.4), (2.5, 0.45), (3.0, 0.5), (3.5, 0.6), (4.0, 0.7), (5.0, 0.8), (6.0, 1.0), (7.0, 1.0),
        (8.0, 1.25), (10.0, 1.5), (12.0, 1.75), (14.0, 2.0), (16.0, 2.0), (18.0, 2.5), (20.0, 2.5),
        (22.0, 2.5), (24.0, 3.0), (27.0, 3.0), (30.0, 3.5), (33.0, 3.5), (36.0, 4.0), (39.0, 4.0),
        (42.0, 4.5), (45.0, 4.5), (48.0, 5.0), (52.0, 5.0), (56.0, 5.5), (60.0, 5.5), (64.0, 6.0),
    ];
    let (_, pitch) = PITCHES.iter().find(|(size, _)| *size == nominal)?;
    Some(*pitch)
}
