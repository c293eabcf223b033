//! The metal that is left on for a later cut: on a bar, and for grinding.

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

/// On the diameter, by OST 1.41512-86 as a textbook quotes it.
pub(crate) fn for_grinding(nominal: f64) -> f64 {
    const UP_TO: [(f64, f64); 5] = [
        (6.0, 0.2),
        (30.0, 0.3),
        (50.0, 0.4),
        (120.0, 0.5),
        (400.0, 0.8),
    ];
    let row = UP_TO.iter().find(|(up_to, _)| nominal <= *up_to);
    row.map_or(1.0, |(_, allowance)| *allowance)
}
