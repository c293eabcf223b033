//! Every item that was public with job format 1. Never edit this file.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;

use shaftline::{Analysis, Error, Finding, Job, Language, Pass, Severity, Station};

/// The published shaft, with loop I.
const SHAFT: &str = r#"(
    version: 1,
    shaft: (material: "steel-45", modulus: 210000, sections: [(length: 400, diameter: 40)]),
    holding: (scheme: Centres),
    machine: (name: "16K20"),
    forces: (radial: (k_p: 2.48)),
    cut: (depth: 2, feed: 0.21, speed: 50.27, step: 20),
    mode: FeedLoop,
    model: MidspanLoad,
)"#;

#[test]
fn a_pass_is_read_station_by_station() {
    let analysis: Analysis = Job::parse(SHAFT).unwrap().analyse().unwrap();
    let wanted: Pass<'_> = analysis.wanted();
    let stations: &[Station] = wanted.stations();
    let Station {
        z,
        feed,
        speed,
        rpm,
        force_y,
        force_z,
        force_x,
        deflection,
        diameter_error,
        ..
    } = stations[10];

    assert_eq!((stations.len(), z), (21, 200.0));
    // The published table's feed at mid-span.
    assert!((feed - 0.0089).abs() < 0.0001);
    assert!((speed - std::f64::consts::PI * 40.0 * rpm / 1000.0).abs() < 1e-6);
    assert!(force_y > 0.0 && force_z > 0.0 && force_x > 0.0);
    // P·L³/48EJ.
    let second_moment = std::f64::consts::PI * 40f64.powi(4) / 64.0;
    let by_formula = force_y * 400f64.powi(3) / (48.0 * 210_000.0 * second_moment);
    assert!((deflection / by_formula - 1.0).abs() < 1e-6);
    assert!((diameter_error - 2.0 * deflection).abs() < 1e-6);

    // The gearbox has no feed so fine, so the lathe cuts sooner and less truly.
    let on_machine: Pass<'_> = analysis.on_machine();
    assert!(on_machine.time() < wanted.time());
    assert!(on_machine.form_error() > wanted.form_error());
}

#[test]
fn a_finding_has_a_code_a_severity_and_words_in_each_language() {
    let analysis = Job::parse(SHAFT.as_bytes()).unwrap().analyse().unwrap();
    let findings: Vec<Finding> = analysis.findings().collect();
    let too_fine = findings
        .iter()
        .find(|finding| finding.code() == "feed-below-machine")
        .unwrap();

    assert_eq!(too_fine.severity(), Severity::Error);
    assert!(Severity::Error < Severity::Warning && Severity::Warning < Severity::Note);
    assert!(findings.is_sorted_by_key(Finding::severity));
    let [russian, kazakh, english]: [String; 3] =
        [Language::Russian, Language::Kazakh, Language::English]
            .map(|language| too_fine.message(language));
    assert!(russian != kazakh && kazakh != english && english != russian);
}

#[test]
fn a_file_is_opened_or_refused_in_words() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/v1");
    assert!(Job::open(folder.join("job.ron")).is_ok());
    assert!(Job::open("no such file.ron").is_err());

    let job = Job::parse(SHAFT.replace("depth: 2", "depth: -2")).unwrap();
    let error: Error = job.analyse().unwrap_err();
    assert!(error.message(Language::English).contains("cut.depth"));
    assert_eq!(error.to_string(), error.message(Language::English));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(!boxed.to_string().is_empty());
}

fn is_shared<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn is_copied<T: Copy>() {}
fn is_compared<T: PartialEq>() {}
fn is_ordered<T: Ord>() {}
fn is_written<T: serde::Serialize>() {}
fn is_read<T: Eq + serde::de::DeserializeOwned>() {}

/// Checked as it is compiled.
const _: &[fn()] = &[
    is_shared::<Job>,
    is_shared::<Analysis>,
    is_shared::<Pass<'static>>,
    is_shared::<Finding>,
    is_shared::<Station>,
    is_shared::<Severity>,
    is_shared::<Language>,
    is_copied::<Pass<'static>>,
    is_copied::<Finding>,
    is_copied::<Station>,
    is_copied::<Severity>,
    is_copied::<Language>,
    is_compared::<Station>,
    is_ordered::<Severity>,
    is_written::<Station>,
    is_written::<Language>,
    is_read::<Language>,
];
