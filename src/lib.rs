//! Deflection, cutting modes, roughness and vibration of slender shafts on a lathe.
//!
//! The library reads a [`Job`], and gives its pass with a verdict, its best [`Plan`], or the
//! [`Operation`] of its whole part. The other studies are offered as JSON by `shaftline-cli`.
//!
//! From a drawing to an operation:
//!
//! ```
//! use shaftline::{Job, Language, Verdict};
//!
//! let job = Job::parse(
//!     r#"(
//!         version: 2,
//!         part: (
//!             material: "steel-45",
//!             steps: [(length: 60, size: "30h9"), (length: 150, size: "40")],
//!         ),
//!         machine: (name: "16K20"),
//!     )"#,
//! )?;
//! let operation = job.operation()?;
//!
//! assert_ne!(operation.verdict(), Verdict::Bad);
//! for finding in operation.findings() {
//!     println!("{}", finding.message(Language::Russian));
//! }
//! # Ok::<(), shaftline::Error>(())
//! ```
//!
//! Loop I on the published shaft:
//!
//! ```
//! let job = shaftline::Job::parse(
//!     r#"(
//!         version: 1,
//!         shaft: (material: "steel-45", modulus: 210000, sections: [(length: 400, diameter: 40)]),
//!         holding: (scheme: Centres),
//!         machine: (name: "16K20"),
//!         forces: (radial: (k_p: 2.48)),
//!         cut: (depth: 2, feed: 0.21, speed: 50.27, step: 20),
//!         mode: FeedLoop,
//!         model: MidspanLoad,
//!     )"#,
//! )?;
//! let analysis = job.analyse()?;
//!
//! let middle = analysis.wanted().stations()[10];
//! assert_eq!(middle.z, 200.0);
//! assert!((middle.feed - 0.0089).abs() < 0.0001);
//! assert!(analysis.findings().any(|finding| finding.code() == "feed-below-machine"));
//! # Ok::<(), shaftline::Error>(())
//! ```

#![warn(missing_docs)]
#![forbid(unsafe_code)]
// Some of what the lower layers offer is used by the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
mod cli;
mod figures;
mod files;
mod mechanics;
mod text;
#[cfg(feature = "gui")]
mod ui;

#[cfg(any(test, feature = "workloads"))]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod workloads;

pub use api::{Analysis, Error, Finding, Job, Operation, Pass, Plan};
pub use mechanics::pass::finding::{Severity, Verdict};
pub use mechanics::physics::cutting::Station;
pub use text::Language;

/// The whole of the `shaftline-cli` program.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    cli::main()
}

/// The whole of the `shaftline` program.
#[cfg(feature = "gui")]
#[doc(hidden)]
pub fn run_window() -> std::process::ExitCode {
    ui::app::start::main()
}
