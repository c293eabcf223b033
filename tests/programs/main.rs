//! The two programs, run as a user runs them.

mod commands;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;

use std::path::{Path, PathBuf};

fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases")
        .join(name)
}
