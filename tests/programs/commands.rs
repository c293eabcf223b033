//! Each command of `shaftline-cli`: its output, its files and its refusals.

use super::case;
use serde_json::Value;
use std::ffi::OsStr;
use std::process::{Command, Output};

fn run(arguments: &[&dyn AsRef<OsStr>]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shaftline-cli"));
    command
        .args(arguments.iter().map(|word| word.as_ref()))
        .env("SHAFTLINE_CONFIG", case("../formats/v1"));
    command
        .envs(["LANGUAGE", "LC_ALL"].map(|name| (name, "en_US")))
        .output()
        .unwrap()
}

fn json(arguments: &[&dyn AsRef<OsStr>]) -> Value {
    let output = run(&[arguments, &[&"--json"]].concat());
    assert!(output.status.success(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

/// `names` are paths into the JSON, with spaces between them.
fn assert_has_names(result: &Value, names: &str) {
    for name in names.split_whitespace() {
        assert!(result.pointer(&format!("/{name}")).is_some(), "{name}");
    }
}

/// The JSON files were computed by another implementation, which agrees with Pynite 3.2. They leave
/// shoulders out.
#[test]
fn analyse_gives_every_reference_case() {
    let paths = std::fs::read_dir(case(""))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let references: Vec<_> = paths
        .filter(|path| path.extension().unwrap() == "json")
        .collect();
    assert_eq!(references.len(), 10);
    for path in references {
        let result = json(&[&"analyse", &path.with_extension("ron")]);
        for expected in
            serde_json::from_slice::<Vec<Value>>(&std::fs::read(&path).unwrap()).unwrap()
        {
            let station = result["stations"]
                .as_array()
                .unwrap()
                .iter()
                .find(|station| station["z"] == expected["z"])
                .unwrap();
            for (name, value) in expected.as_object().unwrap() {
                let (ours, value) = (station[name].as_f64().unwrap(), value.as_f64().unwrap());
                assert!(
                    (ours - value).abs() <= (1e-5 * value.abs()).max(1e-8),
                    "{path:?} {name} {station}"
                );
            }
        }
    }
}

/// Scripts rely on these names: none may go.
#[test]
fn every_command_has_its_fixed_json_names() {
    let folder = tempfile::tempdir().unwrap();
    let forces = folder.path().join("forces.csv");
    std::fs::write(
        &forces,
        "depth,feed,speed,force_z\n1,0.1,50,300\n2,0.1,50,600\n1,0.2,50,500\n1,0.1,99,270\n",
    )
    .unwrap();
    let station = "z feed speed rpm force_y force_z force_x deflection diameter_error";
    let analysis = json(&[&"analyse", &case("paper-feed-loop.ron")]);
    let plans = json(&[&"plan", &case("plan-paper-shaft.ron")]);
    let results = [
        (
            analysis.clone(),
            "verdict ra sections/0/first_reading form_error time on_machine/form_error on_machine/time on_machine/stations/0/z loads/reactions/1/force",
        ),
        (analysis["stations"][0].clone(), station),
        (
            analysis["findings"][0].clone(),
            "code severity message from to",
        ),
        (
            plans.clone(),
            "findings plans/1/form_error_in_reserve plans/1/strategy plans/1/feasible plans/1/time plans/1/form_error plans/1/passes/0/depth plans/2/reason",
        ),
        (
            plans["plans"][1]["passes"][0]["moves"][0].clone(),
            "from to feed rpm shift_from shift_to",
        ),
        (
            json(&[&"calibrate", &case("trial-cut.ron"), &case("trial-cut.csv")]),
            "force_scale headstock tailstock taper residual",
        ),
        (
            json(&[&"fit-forces", &forces]),
            "tangential/c tangential/x tangential/y tangential/n",
        ),
        (
            json(&[&"vibration", &case("real-constant.ron")]),
            "frequencies/2 chatter_margin chatter_limits/0/depth findings",
        ),
        (
            json(&[&"roughness", &case("roughness-paper.ron")]),
            "ra_mean ra_sigma vibration_shift",
        ),
        (
            json(&[&"torsion", &case("drill-10.ron")]),
            "polar_moment polar_moment_by_rule torsion_constant frequencies/1",
        ),
    ];
    for (result, names) in results {
        assert_has_names(&result, names);
    }
}

#[test]
fn only_the_messages_depend_on_the_language() {
    let mut results = ["ru", "kk", "en"].map(|language| {
        json(&[
            &"--lang",
            &language,
            &"analyse",
            &case("paper-feed-loop.ron"),
        ])
    });
    assert_ne!(results[0], results[1]);
    results
        .iter_mut()
        .flat_map(|result| result["findings"].as_array_mut().unwrap())
        .for_each(|finding| finding["message"] = Value::Null);
    assert!(results[0] == results[1] && results[1] == results[2]);
    let table = String::from_utf8(
        run(&[
            &"analyse",
            &case("paper-feed-loop.ron"),
            &"--lang",
            &"ru",
            &"--dan",
        ])
        .stdout,
    )
    .unwrap();
    assert!(table.starts_with("16К20 не может") && table.contains("136,12"));
}

#[test]
fn bad_input_exits_with_2_and_names_the_file_and_the_field() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("readings.csv");
    std::fs::write(&table, "z,diameter\n0,36\n\n500,36\n").unwrap();
    let refusals = [
        (
            run(&[&"analyse", &case("drill-10.ron")]),
            "drill-10.ron: shaft",
        ),
        (
            run(&[&"plan", &case("real-constant.ron")]),
            "real-constant.ron: goal.form_tolerance",
        ),
        (run(&[&"torsion", &case("real-constant.ron")]), "axial_tool"),
        (
            run(&[&"roughness", &case("none.ron")]),
            "none.ron: Cannot read",
        ),
        (
            run(&[&"calibrate", &case("trial-cut.ron"), &table]),
            "readings.csv: Row 4, “z”",
        ),
        (
            run(&[
                &"gcode",
                &case("plan-paper-shaft.ron"),
                &"--dialect",
                &"fanuc",
                &"--strategy",
                &"compensation",
            ]),
            "CNC",
        ),
        (
            run(&[
                &"export",
                &case("real-constant.ron"),
                &"-o",
                &folder.path().join("a.doc"),
            ]),
            ".pdf",
        ),
        (
            run(&[
                &"gcode",
                &case("../faults/follower-collar.ron"),
                &"--dialect",
                &"fanuc",
            ]),
            "follower rest",
        ),
    ];
    for (output, expected) in refusals {
        assert!(
            output.status.code() == Some(2)
                && output.stdout.is_empty()
                && String::from_utf8_lossy(&output.stderr).contains(expected),
            "{output:?}"
        );
    }
}

#[test]
fn calibrate_writes_a_job_that_predicts_the_measured_error() {
    let folder = tempfile::tempdir().unwrap();
    let fitted = folder.path().join("подогнано.ron");
    json(&[
        &"calibrate",
        &case("trial-cut.ron"),
        &case("trial-cut.csv"),
        &"-o",
        &fitted,
    ]);
    assert!((json(&[&"analyse", &fitted])["form_error"].as_f64().unwrap() - 0.223).abs() < 0.003);
}

#[test]
fn a_job_may_name_a_lathe_from_the_users_library() {
    let folder = tempfile::tempdir().unwrap();
    let job = folder.path().join("job.ron");
    std::fs::write(
        &job,
        std::fs::read_to_string(case("real-constant.ron"))
            .unwrap()
            .replace("16K20", "16K20 с сервоподачей"),
    )
    .unwrap();
    assert_eq!(
        json(&[&"analyse", &job])["on_machine"]["stations"][0]["feed"],
        0.21
    );
}

#[test]
fn export_and_gcode_write_their_files() {
    let folder = tempfile::tempdir().unwrap();
    for job in [
        "plan-paper-shaft.ron",
        "paper-speed-loop.ron",
        "roughness-paper.ron",
    ] {
        for (ending, start) in [
            ("pdf", "%PDF"),
            ("XLSX", "PK"),
            ("csv", "\u{feff}"),
            ("svg", "<svg"),
        ] {
            let path = folder.path().join(job).with_extension(ending);
            assert!(run(&[&"export", &case(job), &"-o", &path]).status.success());
            assert!(std::fs::read(path).unwrap().starts_with(start.as_bytes()));
        }
    }
    let program = run(&[
        &"gcode",
        &case("plan-paper-shaft.ron"),
        &"--dialect",
        &"sinumerik",
        &"--lang",
        &"ru",
    ])
    .stdout;
    assert!(
        String::from_utf8(program)
            .unwrap()
            .contains("G1 X36.000 Z-400.000 F0.2000")
    );
    let program = run(&[
        &"gcode",
        &case("plan-paper-shaft.ron"),
        &"--dialect",
        &"fanuc",
        &"--number",
        &"25",
    ])
    .stdout;
    assert!(program.starts_with(b"%\nO0025\n"));
}

/// A limit on the size of files stands in for a full disk.
#[cfg(target_os = "linux")]
#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("card.pdf");
    std::fs::write(&path, "old").unwrap();
    let script = r#"trap '' XFSZ; ulimit -f 4; exec "$0" --lang en export "$1" -o "$2""#;
    let output = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_shaftline-cli")])
        .arg(case("real-constant.ron"))
        .arg(&path)
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(2)
            && String::from_utf8_lossy(&output.stderr).contains("the disk is full"),
        "{output:?}"
    );
    assert_eq!(
        (
            std::fs::read(path).unwrap(),
            std::fs::read_dir(&folder).unwrap().count()
        ),
        (b"old".into(), 1)
    );
}

#[test]
fn a_part_gets_its_route_its_programs_its_card_and_its_passes() {
    let folder = tempfile::tempdir().unwrap();
    let job = case("../../assets/examples/gearbox-shaft.ron");
    let operation = json(&[&"operation", &job]);
    let names = "feasible verdict findings/0/code time/cutting time/handling time/piece steps/0/least steps/0/greatest \
        steps/0/ground steps/0/expected_least steps/0/expected_greatest steps/0/ra setups/2/headstock_end setups/2/scheme \
        setups/2/held_to setups/2/cuts/1/kind setups/2/cuts/1/tool/approach setups/2/cuts/1/tool/nose_radius \
        setups/2/cuts/3/first_reading setups/2/cuts/1/moves/0/diameter setups/2/cuts/1/moves/0/shift_to";
    assert_has_names(&operation, names);

    let program = run(&[
        &"gcode",
        &job,
        &"--dialect",
        &"fanuc",
        &"--setup",
        &"4",
        &"--number",
        &"20",
    ]);
    assert!(
        String::from_utf8(program.stdout)
            .unwrap()
            .starts_with("%\nO0023\n")
    );
    for set_up in ["0", "5"] {
        let refused = run(&[&"gcode", &job, &"--dialect", &"fanuc", &"--setup", &set_up]);
        assert_eq!(refused.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&refused.stderr).contains("from 1 to 4"));
    }

    let (card, pass) = (
        folder.path().join("card.pdf"),
        folder.path().join("pass.ron"),
    );
    assert!(run(&[&"export", &job, &"-o", &card]).status.success());
    assert!(std::fs::read(card).unwrap().starts_with(b"%PDF"));
    assert!(
        run(&[&"operation", &job, &"--cut", &"6", &"-o", &pass])
            .status
            .success()
    );
    assert_eq!(json(&[&"analyse", &pass])["verdict"], "good");
}

#[test]
fn a_kept_route_is_edited_in_its_file_and_a_bad_one_gives_no_program() {
    let folder = tempfile::tempdir().unwrap();
    let (job, kept) = (
        case("../../assets/examples/gearbox-shaft.ron"),
        folder.path().join("kept.ron"),
    );
    assert!(
        run(&[&"operation", &job, &"--keep-route", &"-o", &kept])
            .status
            .success()
    );
    assert_eq!(
        json(&[&"operation", &kept])["time"],
        json(&[&"operation", &job])["time"]
    );

    let source = std::fs::read_to_string(&kept).unwrap();
    let program = |old: &str, new: &str| {
        std::fs::write(&kept, source.replacen(old, new, 1)).unwrap();
        run(&[&"gcode", &kept, &"--dialect", &"fanuc", &"--setup", &"3"])
    };
    let finer = program("feed: 0.4,", "feed: 0.175,");
    assert!(String::from_utf8_lossy(&finer.stdout).contains("F0.175"));
    let bad = program("diameter: 40.5", "diameter: 34");
    assert!(bad.status.code() == Some(2) && bad.stdout.is_empty());
    assert!(String::from_utf8_lossy(&bad.stderr).contains("Line 5: It cuts step 2 undersize"));
    let judged = json(&[&"operation", &kept]);
    assert_has_names(
        &judged,
        "setups/2/cuts/0/line findings/0/line findings/0/setup",
    );
}

#[test]
fn a_plan_is_taken_into_a_job_whose_comments_are_kept_aside() {
    let folder = tempfile::tempdir().unwrap();
    let job = folder.path().join("job.ron");
    std::fs::write(
        &job,
        "// mine\n".to_owned() + include_str!("../../assets/examples/shaft.ron"),
    )
    .unwrap();
    assert_eq!(json(&[&"analyse", &job])["verdict"], "bad");
    let taken = run(&[&"plan", &job, &"--strategy", &"constant", &"-o", &job]);
    assert!(String::from_utf8_lossy(&taken.stderr).contains("job.comments-1.txt"));
    let analysed = json(&[&"analyse", &job]);
    // The plan holds the form, but the job's locked speed leaves a risk of chatter.
    assert_eq!(analysed["verdict"], "risky");
    assert_eq!(
        analysed["form_error"],
        json(&[&"plan", &job])["plans"][0]["form_error"]
    );
}
