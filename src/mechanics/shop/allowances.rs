//! The metal that is left on for a later cut: on a bar, and for grinding.

use crate::mechanics::numeric::round_to;

/// The usual sizes of hot-rolled round bar up to 100 mm, from GOST 2590. Larger ones go in tens.
#[rustfmt::skip]
const BARS: [f64; 40] = [
    5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0, 16.0, 18.0, 20.0, 22.0, 24.0, 25.0,
    26.0, 28.0, 30.0, 32.0, 34.0, 36.0, 38.0, 40.0, 42.0, 45.0, 48.0, 50.0, 52.0, 56.0, 60.0, 65.0,
    70.0, 75.0, 80.0, 85.0, 90.0, 95.0, 100.0,
];

/// The next bar that cleans up to this diameter. The allowance for its skin, its ovality and its
/// bow is a rule of thumb.
pub(crate) fn bar_for(diameter: f64, length: f64) -> f64 {
    let least = diameter + 1.0 + 0.04 * diameter + 0.003 * length;
    let listed = BARS.into_iter().find(|bar| *bar >= least);
    listed.unwrap_or((least / 10.0).ceil() * 10.0)
}

/// How far under its size a hot-rolled bar may be, by GOST 2590 for the usual accuracy. Recalled.
pub(crate) fn bar_undersize(diameter: f64) -> f64 {
    #[rustfmt::skip]
    const UP_TO: [(f64, f64); 8] = [
        (25.0, 0.5), (48.0, 0.7), (58.0, 1.0), (78.0, 1.1), (95.0, 1.3), (115.0, 1.7), (156.0, 2.0), (200.0, 2.5),
    ];
    row_for(&UP_TO, diameter).unwrap_or(3.0)
}

/// On the diameter, for a step of this size on a shaft of this length.
pub(crate) fn for_grinding(nominal: f64, length: f64, is_hardened: bool) -> f64 {
    /// For a soft shaft up to `SHORT` long, by OST 1.41512-86 as a textbook quotes it.
    const SOFT: [(f64, f64); 5] = [
        (6.0, 0.2),
        (30.0, 0.3),
        (50.0, 0.4),
        (120.0, 0.5),
        (400.0, 0.8),
    ];
    const SHORT: f64 = 500.0;
    /// Before hardening, by the diameter and then by `LENGTHS`. Recalled.
    const HARDENED: [(f64, [f64; 5]); 3] = [
        (18.0, [0.3, 0.35, 0.4, 0.5, 0.6]),
        (50.0, [0.4, 0.45, 0.5, 0.6, 0.7]),
        (120.0, [0.55, 0.6, 0.65, 0.7, 0.8]),
    ];
    const LARGER: [f64; 5] = [0.9, 0.9, 1.0, 1.1, 1.2];
    const LENGTHS: [f64; 4] = [100.0, 250.0, 500.0, 1000.0];
    /// A long soft shaft needs this much less than a hardened one.
    const LESS_WHEN_SOFT: f64 = 0.1;

    let column = LENGTHS.partition_point(|up_to| length > *up_to);
    let before_hardening = row_for(&HARDENED, nominal).unwrap_or(LARGER)[column];
    if is_hardened {
        before_hardening
    } else if length > SHORT {
        round_to(before_hardening - LESS_WHEN_SOFT, 2)
    } else {
        row_for(&SOFT, nominal).unwrap_or(1.0)
    }
}

/// Each row holds up to its size.
fn row_for<T: Copy>(rows: &[(f64, T)], size: f64) -> Option<T> {
    let row = rows.iter().find(|(up_to, _)| size <= *up_to);
    row.map(|(_, value)| *value)
}
