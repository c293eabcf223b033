use super::{encodings, english};
use crate::files::examples::{EXAMPLES, LESSONS};
use crate::files::library::Library;
use crate::files::{disk, job_file};
use crate::mechanics::job::part::Part;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Law, TypedForces, TypedGoal};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::stored::ron_options;
use crate::mechanics::tests::{PAPER, analyse, edited, job};

fn refusal(source: &str) -> String {
    job_file::parse(source.as_bytes())
        .and_then(|job| Ok(Turning::new(&job)?))
        .unwrap_err()
        .describe(english())
}

#[test]
fn a_job_reads_the_same_however_it_was_saved() {
    let source = edited(
        PAPER,
        &[
            ("Real constant", "Вал № 1,5"),
            ("16K20", "16к20"),
            ("mode:", "// шаг 0,5\n    mode:"),
        ],
    );
    let clean = job(&source, &[]);
    assert_eq!(encodings(&source).len(), 8);
    assert!(
        encodings(&source)
            .iter()
            .all(|bytes| job_file::parse(bytes).unwrap() == clean)
    );
    assert_eq!(analyse(&clean).turning.system.lathe.name, "16K20");
}

#[test]
fn bad_input_is_refused_by_name() {
    let many = |item: &str, count: usize| format!("{item}, ").repeat(count);
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "feed: 0.21",
            "feed: 0,21",
            &["Line 15", "decimal comma", "0,21"],
        ),
        ("feed: 0.21", "feed: -1", &["cut.feed", "0.0001 to 20"]),
        ("step: 20", "step: 0", &["cut.step"]),
        ("step: 20", "step: 0.001", &["cut.step", "200001"]),
        ("speed: 50.27", "speed: NaN", &["cut.speed", "finite"]),
        (
            "diameter: 40",
            "diameter: inf",
            &["shaft.sections[0].diameter", "finite"],
        ),
        (
            "diameter: 40",
            "diameter: 40, bore: 40",
            &["shaft.sections[0].bore", "39.98"],
        ),
        (
            "diameter: 40",
            "diameter: 40, bore: 37",
            &["cut.depth", "1.495"],
        ),
        (
            "diameter: 40",
            "diameter: 40, depth: 20",
            &["shaft.sections[0].depth", "19.995"],
        ),
        (
            "diameter: 40",
            "diameter: 40, depth: 0",
            &["shaft.sections", "No section is cut"],
        ),
        (
            "diameter: 40",
            "diameter: \"40\"",
            &["shaft.sections[0].diameter", "a number"],
        ),
        (
            "Centres",
            "Centres, steady_rests: [(z: 401, compliance: 1)]",
            &["holding.steady_rests[0].z", "0 to 400"],
        ),
        ("Centres", "Center", &["holding.scheme", "ChuckAndCentre"]),
        ("step: 20", "step: 20, fede: 1", &["fede", "feed"]),
        ("step: 20", "step: 20, rpm: 400", &["cut.rpm", "speed"]),
        ("feed: 0.21,", "", &["cut", "“feed” is missing"]),
        (
            "holding: (scheme: Centres),",
            "",
            &["holding: This is needed"],
        ),
        (
            "version: 1,",
            "novelty: [1], version: 3,",
            &["version 3", "newer"],
        ),
        ("version: 1,", "", &["“version” is missing"]),
        (
            "steel-45",
            "steel-54",
            &["shaft.material", "steel-54", "Steel 45"],
        ),
        (
            "mode:",
            "goal: (grade: \"H7\"), mode:",
            &["goal.grade", "IT5"],
        ),
        (
            "mode:",
            "goal: (form_tolerance: 0.1, max_zones: 2.5), mode:",
            &["goal.max_zones", "whole"],
        ),
        (
            "diameter: 40",
            "diameter: 40, grade: \"k6\"",
            &["shaft.sections[0].grade", "IT5"],
        ),
        (
            "diameter: 40",
            "diameter: 40, max_ra: 0",
            &["shaft.sections[0].max_ra", "0.01 to 400"],
        ),
        (
            "mode:",
            "goal: (force_reserve: -5), mode:",
            &["goal.force_reserve", "0 to 400"],
        ),
        (
            "forces: (",
            "forces: (law: Kienzle,",
            &["forces.law", "Handbook"],
        ),
        (
            "mode:",
            "tool: (max_depth: 0), mode:",
            &["tool.max_depth", "0.01 to 100"],
        ),
        (
            "mode:",
            "program: (number: 10000), mode:",
            &["program.number", "9999"],
        ),
        (
            "Centres",
            "Chuck, rear_overhang: -1",
            &["holding.rear_overhang", "0 to 50000"],
        ),
        (
            "sections: [",
            &format!("sections: [{}", many("(length: 1, diameter: 40)", 200)),
            &["shaft.sections", "200"],
        ),
        (
            "Centres",
            &format!(
                "Centres, steady_rests: [{}]",
                many("(z: 1, compliance: 1)", 21)
            ),
            &["holding.steady_rests", "20"],
        ),
        ("Real constant", &"x".repeat(1 << 20), &["1 MiB"]),
    ];
    for (from, to, expected) in cases {
        let message = refusal(&edited(PAPER, &[(from, to)]));
        assert!(
            expected.iter().all(|words| message.contains(words)),
            "{message}"
        );
    }
    assert!(
        ["", "(", "\0\0\0", &"(".repeat(100_000)]
            .iter()
            .all(|source| refusal(source).starts_with("Line 1"))
    );
}

#[test]
fn the_station_limit_is_exact() {
    assert_eq!(
        Turning::new(&job(PAPER, &[("step: 20", "step: 0.002")]))
            .unwrap()
            .station_count(),
        200_001
    );
    assert!(Turning::new(&job(PAPER, &[("step: 20", "step: 0.00199999")])).is_err());
}

#[test]
fn every_example_is_valid() {
    for example in EXAMPLES.into_iter().chain(LESSONS) {
        let job = example.job(english());
        assert!(
            job.shaft.is_none() || Turning::new(&job).is_ok(),
            "{}",
            example.name
        );
        assert!(job.part.is_none() || Part::new(&job).is_ok());
        assert!(
            job.roughness.is_none_or(|input| input.check().is_ok())
                && job.axial_tool.is_none_or(|input| input.check().is_ok())
        );
    }
}

/// A frozen file opens whole if writing it back gives every word and number that it had.
#[track_caller]
fn assert_whole(frozen: &str, saved: &impl serde::Serialize) {
    let words = |text: &str| {
        let code: String = text
            .lines()
            .filter(|line| !line.starts_with("//"))
            .collect::<Vec<_>>()
            .join(" ");
        code.split(|c: char| c.is_whitespace() || ",()[]".contains(c))
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(words(&job_file::to_ron(saved).unwrap()), words(frozen));
}

#[test]
fn files_of_format_version_one_open_whole() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/v1");
    let frozen = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    for name in ["job.ron", "job-other-ways.ron"] {
        let as_written: Job = ron_options().from_str(&frozen(name)).unwrap();
        assert_whole(&frozen(name), &as_written);
        let job = job_file::open(&folder.join(name)).unwrap();
        let five_spelt_out = Job {
            version: 2,
            forces: job.forces,
            goal: job.goal.clone(),
            ..as_written.clone()
        };
        assert_eq!(job, five_spelt_out);
        assert_eq!(
            job.forces,
            TypedForces {
                law: Some(Law::Handbook),
                ..as_written.forces
            }
        );
        let (old, new) = (
            as_written.goal.unwrap_or_default(),
            job.goal.clone().unwrap(),
        );
        let spelt_out = TypedGoal {
            force_reserve: Some(0.0),
            hold_size: old.hold_size.or(Some(false)),
            max_passes: old.max_passes.or(Some(1.0)),
            avoid_chatter: old.avoid_chatter.or(Some(false)),
            ..old
        };
        assert_eq!(new, spelt_out);
        assert_eq!(
            job_file::parse(job_file::to_ron(&job).unwrap().as_bytes()).unwrap(),
            job
        );
        assert!(analyse(&job).wanted.time > 0.0);
    }
    assert_whole(
        &frozen("library.ron"),
        &Library::load(&folder.join("library.ron")).unwrap(),
    );
    #[cfg(feature = "gui")]
    assert_whole(
        &frozen("settings.ron"),
        &crate::files::settings::Settings::load(&folder.join("settings.ron")).unwrap(),
    );
}

#[test]
fn a_job_of_format_version_two_opens_whole() {
    let frozen = include_str!("../../../tests/formats/v2/job.ron");
    let job = job_file::parse(frozen.as_bytes()).unwrap();
    assert_whole(frozen, &job);
    assert!(analyse(&job).wanted.time > 0.0);
}

#[test]
fn a_job_that_runs_by_its_plan_opens_whole() {
    let frozen = include_str!("../../../tests/formats/v2/by-plan.ron");
    let job = job_file::parse(frozen.as_bytes()).unwrap();
    assert_whole(frozen, &job);
    let roughing = Analysis::with_advice(&job).unwrap();
    assert!(roughing.turning.allowance.turned[0].diameter > 40.0);
}

#[test]
fn a_job_with_a_hardness_and_an_insert_opens_whole() {
    let frozen = include_str!("../../../tests/formats/v2/shop.ron");
    let job = job_file::parse(frozen.as_bytes()).unwrap();
    assert_whole(frozen, &job);
    assert_eq!(analyse(&job).turning.system.tool.approach, 95.0);
}

#[test]
fn a_job_with_its_own_rules_opens_whole() {
    let frozen = include_str!("../../../tests/formats/v2/rules.ron");
    let job = job_file::parse(frozen.as_bytes()).unwrap();
    assert_whole(frozen, &job);
    let operation = Operation::new(&job, &Cancel::default()).unwrap();
    assert_eq!(operation.shop.rules().rest_speed, 200.0);
    assert!(operation.route.unwrap().first_error().is_none());
}

#[test]
fn a_part_of_format_version_two_opens_whole() {
    let frozen = include_str!("../../../tests/formats/v2/part.ron");
    let job = job_file::parse(frozen.as_bytes()).unwrap();
    assert_whole(frozen, &job);
    assert!(
        Operation::new(&job, &Cancel::default())
            .unwrap()
            .route
            .is_ok()
    );
}

#[test]
fn a_stored_route_and_a_parts_own_goal_open_whole() {
    let frozen = include_str!("../../../tests/formats/v2/route.ron");
    let job = job_file::parse(frozen.as_bytes()).unwrap();
    assert_whole(frozen, &job);
    let operation = Operation::new(&job, &Cancel::default()).unwrap();
    // Ø36 h12, and not the pass's h6.
    assert_eq!(operation.part.steps[0].drawn.size.limits().min, 35.75);
    assert_eq!(operation.route.unwrap().lines().count(), 10);
}

#[test]
fn a_file_may_spell_out_the_names_of_its_parts() {
    let named = [
        ("(length: 400", "Section(length: 400"),
        ("cut: (", "cut: Cut("),
        ("forces: (", "forces: Forces("),
        ("shaft: (", "shaft: Shaft("),
        ("mode:", "tool: Tool(), goal: Goal(), mode:"),
    ];
    assert_eq!(
        job(PAPER, &named),
        job(PAPER, &[("mode:", "tool: (), goal: (), mode:")])
    );
}

#[test]
fn the_shops_limits_and_a_sections_own_sizes_are_saved() {
    let edits = [
        ("diameter: 40", "diameter: 40, grade: \"h8\", max_ra: 1.6"),
        ("Centres", "Chuck, rear_overhang: 300"),
        (
            "mode:",
            "tool: (max_depth: 3, max_feed: 0.3), program: (number: 12), mode:",
        ),
    ];
    let saved = job_file::to_ron(&job(PAPER, &edits)).unwrap();
    let turning = Turning::new(&job_file::parse(saved.as_bytes()).unwrap()).unwrap();
    let (size, tool) = (turning.drawing.size(0).unwrap(), turning.system.tool);
    assert_eq!(
        (size.tolerance.unwrap().width, size.max_ra),
        (0.039, Some(1.6))
    );
    assert_eq!((tool.max_depth, tool.max_feed), (3.0, 0.3));
    assert_eq!(
        (turning.system.holding.rear_overhang, turning.program_number),
        (Some(300.0), 12)
    );
}

#[test]
fn a_job_takes_a_copy_of_the_users_own_lathe_and_material() {
    let library = Library::load(
        &std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/v1/library.ron"),
    )
    .unwrap();
    let mut job = job(
        PAPER,
        &[("16K20", "16к20 С СЕРВОПОДАЧЕЙ"), ("steel-45", "30хгса")],
    );
    assert!(Library::is_needed_by(&job));
    library.attach(&mut job);
    let elsewhere = job_file::parse(job_file::to_ron(&job).unwrap().as_bytes()).unwrap();
    assert_eq!(analyse(&elsewhere).on_machine.stations[0].feed, 0.21);
}

#[test]
fn a_failed_save_leaves_the_old_file_and_says_why() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job.ron");
    disk::write(&path, b"old").unwrap();
    let mut permissions = std::fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(
        disk::write(&path, b"new")
            .unwrap_err()
            .describe(english())
            .contains("read-only")
    );
    assert!(
        disk::write(&folder.path().join("none/job.ron"), b"new")
            .unwrap_err()
            .describe(english())
            .contains("no such")
    );
    assert_eq!(
        (
            std::fs::read(&path).unwrap(),
            std::fs::read_dir(folder.path()).unwrap().count()
        ),
        (b"old".into(), 1)
    );
}

#[cfg(unix)]
#[test]
fn saving_through_a_link_keeps_the_link() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (
        folder.path().join("job.ron"),
        folder.path().join("link.ron"),
    );
    disk::write(&file, b"old").unwrap();
    std::os::unix::fs::symlink(&file, &link).unwrap();
    disk::write(&link, b"new").unwrap();
    assert!(link.is_symlink() && std::fs::read(file).unwrap() == b"new");
}

#[test]
fn the_frozen_ratios_jaw_room_and_lesson_step_keep_their_meaning() {
    use crate::mechanics::job::turning::Turning;
    let frozen = include_bytes!("../../../tests/formats/v2/first-screen.ron");
    let mut job = job_file::parse(frozen).unwrap();
    assert!(job.has_jaw_room() && job.lesson_step == 2);
    let forces = |job: &Job| {
        Turning::new(job)
            .unwrap()
            .system
            .forces
            .law()
            .forces_at(0.5, 0.1, 120.0)
    };
    let with_ratios = forces(&job);
    job.forces = Default::default();
    let without = forces(&job);
    assert!((with_ratios.radial / without.radial - 0.8 * 1.1 * 1.2 * 1.3 * 0.9).abs() < 1e-12);
    assert_eq!(
        (with_ratios.tangential, with_ratios.axial),
        (without.tangential, without.axial)
    );
}
