//! What the fuzzers feed, and what must hold whatever they feed it.

use crate::figures::operation::report::report;
use crate::files::{job_file, table};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::shop::drawn_size::DrawnSize;
use crate::mechanics::shop::insert::Insert;
use crate::mechanics::studies::force_fit;
use crate::text::{Language, Text, numbers};

pub type Check = fn(&[u8]);

/// Each has a folder of inputs of the same name in `tests/fuzz`.
pub const FUZZ_TARGETS: [(&str, Check); 5] = [
    ("job", job),
    ("table", table),
    ("number", number),
    ("size", size),
    ("insert", insert),
];

/// A file either is refused in words, or survives being saved, and if it is valid gives finite
/// numbers.
fn job(bytes: &[u8]) {
    let text = Text::new(Language::English);
    let job = match job_file::parse(bytes) {
        Ok(job) => job,
        Err(error) => return assert!(!error.describe(text).is_empty()),
    };
    if let Ok(saved) = job_file::job_to_ron(&job) {
        assert_eq!(job_file::parse(saved.as_bytes()).ok().as_ref(), Some(&job));
    }
    check_part(&job, text);
    check_route(&job, text);
    check_pass(&job, text);
}

fn check_part(job: &Job, text: Text) {
    let checked = Part::new(job).and_then(|part| Ok((Workshop::new(job, &part)?, part)));
    match checked {
        Ok((_, part)) => {
            assert!(part.length() > 0.0 && part.length().is_finite());
            assert!(part.bore < part.bar && part.bar.is_finite());
            for step in &part.steps {
                let least = step.drawn.size.limits().min;
                assert!(step.start < step.end && part.bore < least && least <= part.bar);
            }
        }
        Err(error) => assert!(!text.input_error(&error).is_empty()),
    }
}

/// Only a job's own route is run, as planning one takes too long.
fn check_route(job: &Job, text: Text) {
    if job.route.is_empty() {
        return;
    }
    match Operation::new(job, &Cancel::default()) {
        Ok(operation) => {
            assert!(!report(&operation, text).is_empty());
            assert!(
                operation
                    .route
                    .is_ok_and(|route| route.piece_time().is_finite())
            );
        }
        Err(error) => assert!(!text.input_error(&error).is_empty()),
    }
}

fn check_pass(job: &Job, text: Text) {
    match Turning::new(job) {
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
fn table(bytes: &[u8]) {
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
    match table::steps(bytes) {
        Ok(steps) => assert!(steps.rows.iter().all(|step| step.length.is_finite())),
        Err(error) => assert!(!error.describe(text).is_empty()),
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
fn number(bytes: &[u8]) {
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

/// A size that is read is a band of real diameters near its nominal, with its aim inside.
fn size(bytes: &[u8]) {
    let Some(size) = DrawnSize::parse(&String::from_utf8_lossy(bytes)) else {
        return;
    };
    let limits = size.limits();
    assert!(0.0 < limits.min && limits.min < limits.max, "{size:?}");
    assert!(size.width() > 0.0, "{size:?}");
    assert!(
        limits.min <= size.aim() && size.aim() <= limits.max,
        "{size:?}"
    );
    assert!((size.aim() - size.nominal).abs() <= 10.0, "{size:?}");
}

/// The first line is an insert's code, and a second one its holder's. An insert that is read fits its
/// usual holder, and in any holder that takes it, it is a tool that can cut.
fn insert(bytes: &[u8]) {
    let codes = String::from_utf8_lossy(bytes);
    let (code, holder) = codes.split_once('\n').unwrap_or((&codes, ""));
    let Some(insert) = Insert::parse(code) else {
        return;
    };
    let usual = insert
        .in_holder(&insert.usual_holder())
        .expect("the usual holder fits");
    for tool in std::iter::once(usual).chain(insert.in_holder(holder)) {
        assert!(tool.approach > 0.0 && tool.trailing > 0.0, "{tool:?}");
        assert!(tool.approach + tool.trailing < 180.0, "{tool:?}");
        assert!(tool.nose_radius >= 0.0 && tool.max_depth > 0.0, "{tool:?}");
        assert!(are_finite(&tool), "{tool:?}");
    }
}

/// Whether every figure in these findings is a finite number.
pub fn are_finite(findings: &impl std::fmt::Debug) -> bool {
    let figures = format!("{findings:?}");
    !figures.contains("NaN") && !figures.contains(": inf") && !figures.contains("-inf")
}
