//! Draws the plot of `docs/validation.md`, and prints its table.

use shaftline::workloads::measured::plot_against_measurements;
use std::path::Path;

fn main() -> Result<(), String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/images/validation.png");
    for row in plot_against_measurements(&path)? {
        println!("{row}");
    }
    Ok(())
}
