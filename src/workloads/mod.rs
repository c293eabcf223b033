//! What the benchmarks time and the fuzzers feed. Each `fn …(job) -> impl Fn…` prepares, and its
//! result does the work.

pub mod measured;

use std::hint::black_box;

use crate::Job;
use crate::files::{job_file, table};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::roughness::RoughnessInput;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::torsion::{GRID, saint_venant};
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::studies::{force_fit, roughness};
use crate::text::{Language, Text, numbers};

fn turning(job: &Job) -> Turning {
    Turning::new(&job.0).expect("a valid job")
}

pub fn plan(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || {
        assert!(
            Planning::new(&job, &Cancel::default())
                .is_ok_and(|planning| planning.recommended.is_some())
        )
    }
}

pub fn operation(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || {
        assert!(
            Operation::new(&job, &Cancel::default()).is_ok_and(|operation| operation.route.is_ok())
        )
    }
}

pub fn modes(job: &Job) -> impl Fn() + use<> {
    let turning = turning(job);
    move || drop(black_box(turning.setup.modes(&turning.allowance.stock)))
}

pub fn chatter(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || drop(black_box(Stability::new(&job)))
}

pub fn draws(job: &Job, count: u32) -> impl Fn() + use<> {
    let input = RoughnessInput {
        draws: Some(count.into()),
        ..job.0.roughness.clone().expect("a roughness job")
    };
    let bar = input.check().expect("a valid job");
    move || {
        drop(black_box(roughness::draws::simulate(
            &input,
            bar.as_ref(),
            &Cancel::default(),
        )))
    }
}

pub fn torsion_constant(job: &Job) -> impl Fn() -> f64 + use<> {
    let input = job.0.axial_tool.expect("a drill or a tap");
    move || saint_venant::torsion_constant(&input.contour(), GRID)
}

#[cfg(all(feature = "gui", feature = "workloads"))]
pub use crate::ui::app::headless::{Activity, frames};

/// A file either is refused in words, or survives being saved, and if it is valid gives finite
/// numbers.
pub fn fuzz_job(bytes: &[u8]) {
    let text = Text::new(Language::English);
    let job = match job_file::parse(bytes) {
        Ok(job) => job,
        Err(error) => return assert!(!error.describe(text).is_empty()),
    };
    if let Ok(saved) = job_file::to_ron(&job) {
        assert_eq!(job_file::parse(saved.as_bytes()).ok().as_ref(), Some(&job));
    }
    match Turning::new(&job) {
        Ok(turning) if turning.station_count() <= 200 => {
            let analysis = Analysis::new(turning);
            assert!(
                (analysis.wanted.form_error() + analysis.wanted.time + analysis.on_machine.time)
                    .is_finite()
            );
            assert!(are_finite(&analysis.findings), "{:?}", analysis.findings);
        }
        Ok(_) => {}
        Err(error) => assert!(!text.input_error(&error).is_empty()),
    }
}

/// A table either is refused in words, or gives only values that their fields allow.
pub fn fuzz_table(bytes: &[u8]) {
    let text = Text::new(Language::English);
    for kind in [
        table::Kind::Readings,
        table::Kind::Samples,
        table::Kind::Roughness,
    ] {
        let checked =
            table::Survey::new(bytes, kind, true).and_then(|survey| Ok(check_table(&survey)?));
        if let Err(error) = checked {
            assert!(!error.describe(text).is_empty());
        }
    }
}

fn check_table(survey: &table::Survey) -> Result<(), table::TableError> {
    match survey.kind {
        table::Kind::Readings => {
            let is_measured = |reading: &Reading| {
                reading.z.is_finite() && reading.diameter.is_some_and(f64::is_finite)
            };
            assert!(survey.readings(None)?.rows.iter().all(is_measured));
        }
        table::Kind::Samples => drop(force_fit::ForceFit::new(&survey.samples()?.rows)),
        table::Kind::Roughness => assert!(survey.roughness(0.2)?.rows.iter().all(|ra| *ra > 0.0)),
    }
    Ok(())
}

/// A number that is read is finite, and reads the same after it is shown.
pub fn fuzz_number(bytes: &[u8]) {
    let Some(value) = numbers::parse(&String::from_utf8_lossy(bytes)) else {
        return;
    };
    assert!(value.is_finite());
    if (1e-7..1e10).contains(&value.abs()) {
        let again = numbers::parse(&Text::new(Language::Russian).exact(value));
        assert!(
            again.is_some_and(|again| (again / value - 1.0).abs() < 1e-10),
            "{value} came back as {again:?}"
        );
    }
}

/// Whether every figure in these findings is a finite number.
pub fn are_finite(findings: &impl std::fmt::Debug) -> bool {
    let figures = format!("{findings:?}");
    !figures.contains("NaN") && !figures.contains(": inf") && !figures.contains("-inf")
}
