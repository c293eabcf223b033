//! Each control's rules, and LinuxCNC's own interpreter as the judge of its programs.

use super::lathe_model::{self, LatheModel};
use crate::files::gcode::path::Motion;
use crate::files::gcode::{self, Dialect};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::{Run, replay};
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::tests::faults::fault;
use crate::mechanics::tests::random_plans::SHOP_PLANS;
use crate::mechanics::tests::{PAPER_PLAN, close, feasible, job, plan};

const TITLE: &str = "MSG, Вал (№1)\nM3 S9999; 50% қатаң";

fn cnc() -> Planning {
    plan(&job(
        PAPER_PLAN,
        &[
            ("16K20", "16K20F3"),
            ("keep_speed: true", "hold_size: true"),
            ("max_passes: 1", "max_passes: 2"),
        ],
    ))
}

/// Shoulders, a neck that is fed into, a steady rest in the cut, and a tolerance that takes two
/// passes.
fn stepped() -> Planning {
    let sections = "(length: 40, diameter: 40, depth: 0), (length: 200, diameter: 40, finished: 35), \
                    (length: 150, diameter: 40, finished: 36), (length: 90, diameter: 36, finished: 31)";
    let edits = [
        ("(length: 400, diameter: 40)", sections),
        (
            "Centres",
            "ChuckAndCentre, steady_rests: [(z: 300, compliance: 40)]",
        ),
        ("16K20", "16A20F3"),
        ("0.08", "0.03"),
        ("max_passes: 1", "max_passes: 2"),
        ("mode:", "program: (number: 712), mode:"),
    ];
    plan(&job(PAPER_PLAN, &edits))
}

/// The tool must pass the rest to reach the cut.
fn behind_a_rest() -> Planning {
    let sections = "(length: 30, diameter: 40, depth: 0), (length: 300, diameter: 40), (length: 100, diameter: 30, depth: 0)";
    let holding = "Chuck, steady_rests: [(z: 380, compliance: 40)]";
    plan(&job(
        PAPER_PLAN,
        &[
            ("(length: 400, diameter: 40)", sections),
            ("Centres", holding),
            ("0.08", "0.2"),
        ],
    ))
}

fn program(dialect: Dialect) -> String {
    let planning = stepped();
    gcode::program(
        TITLE,
        &planning.turning,
        planning.plan(Some(Strategy::RoughAndFinish)).unwrap(),
        dialect,
    )
}

/// The words outside comments, a line at a time.
fn blocks(program: &str) -> Vec<Vec<&str>> {
    program
        .lines()
        .filter(|line| !line.starts_with(['(', ';']))
        .map(|line| line.split(' ').collect())
        .collect()
}

#[track_caller]
fn assert_set_before_moving(blocks: &[Vec<&str>], words: &[&str]) {
    let preamble: Vec<&str> = blocks
        .iter()
        .take_while(|block| block[0] != "G0")
        .flatten()
        .copied()
        .collect();
    assert!(
        words.iter().all(|word| preamble.contains(word)),
        "{preamble:?}"
    );
}

#[test]
fn every_dialect_keeps_the_common_rules() {
    for dialect in Dialect::ALL {
        let program = program(dialect);
        assert!(
            program.is_ascii()
                && !program.contains(',')
                && program.lines().all(|line| line.len() <= 72)
        );
        assert!(
            [
                "JOB MSG VAL 1 M3 S9999 50 QATAN",
                "ZERO - Z0",
                "STOCK DIA 36.000",
                "TOOL 1 - T15K6",
                "SPINDLE CAP",
                "SPINDLE RANGE 60 TO 1000 RPM",
                "FIRST READING"
            ]
            .iter()
            .all(|w| program.contains(w))
        );
        let mut is_spinning = false;
        for block in blocks(&program) {
            assert!(
                block
                    .iter()
                    .filter(|word| word.starts_with(['X', 'Z', 'F']))
                    .all(|word| word.contains('.')),
                "{block:?}"
            );
            assert!(!block.contains(&"G96") && !block.contains(&"S9999"));
            is_spinning = (is_spinning || block.contains(&"M3")) && block[0] != "M5";
            assert!(block[0] != "G1" || (is_spinning && block[3].starts_with('F')));
            assert!(!block.contains(&"M3") || block[0] == "G97");
            assert!(!(block[0] == "M0" && is_spinning));
        }
        assert!(!is_spinning);
    }
}

#[test]
fn linuxcnc_rules() {
    let program = program(Dialect::LinuxCnc);
    assert_set_before_moving(
        &blocks(&program),
        &[
            "G7", "G18", "G21", "G90", "G95", "Q0", "G54", "T1", "M6", "G43",
        ],
    );
    assert!(program.ends_with("M30\n"));
}

#[test]
fn fanuc_rules() {
    let program = program(Dialect::Fanuc);
    let blocks = blocks(&program);
    assert!(
        program.starts_with("%\nO0712\n")
            && program.ends_with("M30\n%\n")
            && program.matches('%').count() == 2
    );
    assert_eq!(program, program.to_uppercase());
    assert!(blocks.contains(&vec!["G21"]));
    assert_set_before_moving(&blocks, &["G18", "G21", "G99", "G54", "G50", "T0101"]);
    assert!(
        blocks
            .iter()
            .flatten()
            .all(|word| !["G90", "G92", "G94", "G95", "M6", "G7"].contains(word))
    );
    let speeds: Vec<u32> = blocks
        .iter()
        .flatten()
        .filter_map(|word| word.strip_prefix('S'))
        .map(|rpm| rpm.parse().unwrap())
        .collect();
    assert!(speeds[1..].iter().all(|rpm| *rpm <= speeds[0]));
    assert!(
        program
            .lines()
            .filter(|line| line.contains('('))
            .all(|line| line.matches(['(', ')']).count() == 2 && line.ends_with(')'))
    );
}

#[test]
fn sinumerik_rules() {
    let program = program(Dialect::Sinumerik);
    assert_set_before_moving(
        &blocks(&program),
        &[
            "DIAMON", "G18", "G710", "G90", "G95", "G54", "G64", "T1", "D1",
        ],
    );
    assert!(
        program.contains("\nLIMS=")
            && !program.contains(['(', '%'])
            && !program.contains("G21")
            && program.ends_with("M30\n")
    );
}

/// Nothing is hit that the program's header does not warn of, and the part is left.
#[track_caller]
fn assert_safe(turning: &Turning, program: &str, motions: &[Motion]) {
    let mut lathe = LatheModel::after(motions, turning);
    assert!(lathe.can_start_again(), "{program}");
    let warned = [
        ("the jaws", "THE TOOL REACHES THE JAWS"),
        ("the centre", "USE A HALF CENTRE"),
    ];
    lathe.hits.retain(|hit| {
        !warned
            .iter()
            .any(|(part, words)| hit == part && program.contains(words))
    });
    assert!(lathe.hits.is_empty(), "{:?} in {program}", lathe.hits);
    for (index, turned) in turning.allowance.turned.iter().enumerate() {
        // The model's shaft does not bend, so it comes out as the tool was set. A plan may dial
        // out a deflection of half the depth.
        let dialled = turning.allowance.depth(index) + 0.3;
        let left = lathe.diameter_at((turned.start + turned.end) / 2.0);
        assert!(
            (left - turned.diameter).abs() <= dialled,
            "Ø{left} for {turned:?} in {program}"
        );
    }
}

#[test]
fn no_program_hits_the_metal_the_jaws_the_centre_or_a_rest() {
    let faults = [
        "follower-two-passes",
        "rest-in-cut",
        "skim-beside-deep",
        "deep-cut",
    ];
    let own: Vec<Planning> = faults
        .map(|name| plan(&fault(name, &[])))
        .into_iter()
        .chain([
            cnc(),
            stepped(),
            behind_a_rest(),
            plan(&fault("approach-at-centre", &[("3.2", "6.3")])),
        ])
        .collect();
    assert!(own.iter().all(|planning| planning.recommended.is_some()));
    for planning in own
        .iter()
        .chain(SHOP_PLANS.iter().map(|(_, planning)| planning))
    {
        for (plan, dialect) in feasible(planning).zip(Dialect::ALL.into_iter().cycle()) {
            let program = gcode::program(TITLE, &planning.turning, plan, dialect);
            assert_safe(&planning.turning, &program, &lathe_model::read(&program));
        }
    }
}

#[test]
fn the_model_of_the_lathe_notices_each_kind_of_crash() {
    let holding = "ChuckAndCentre, follower_rest: (offset: 15, compliance: 60)";
    let turning = Turning::new(&job(PAPER_PLAN, &[("Centres", holding)])).unwrap();
    let crashes = [
        ("G0 X50. Z5.\nG0 X39. Z-5.", "the metal, in rapid"),
        ("G0 X50. Z-397.", "the jaws"),
        ("G0 X30. Z20.", "the centre"),
        (
            "(STEADY REST AT Z -100)\nG0 X90. Z5.\nG0 X90. Z-200.",
            "a steady rest",
        ),
        (
            "G0 X50. Z-50.\n(SET THE JAWS ON DIA 36)\nG1 X50. Z-60. F0.1",
            "the follower's jaws",
        ),
        (
            "G0 X42. Z-50.\nG1 X26. Z-50. F0.1",
            "a shoulder above the edge",
        ),
    ];
    for (program, hit) in crashes {
        assert_eq!(
            LatheModel::after(&lathe_model::read(program), &turning).hits,
            [hit]
        );
    }
}

#[test]
fn a_program_stops_to_set_the_follower_on_each_pass() {
    let planning = plan(&fault("follower-two-passes", &[]));
    let program = gcode::program(
        "",
        &planning.turning,
        planning.plan(None).unwrap(),
        Dialect::LinuxCnc,
    );
    assert_eq!(
        program
            .matches("M5\n(SET THE JAWS OF THE FOLLOWER REST")
            .count(),
        2
    );
    assert!(program.contains("ON DIA 24.00)\nM0\n"));
}

/// What `rs274` says that the machine would do.
pub(super) fn interpreted(program: &str) -> Vec<Motion> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("pass.ngc"), program).unwrap();
    let tools: Vec<String> = (1..=15)
        .map(|tool| format!("T{tool} P{tool} X0 Z0 D0\n"))
        .collect();
    std::fs::write(folder.path().join("tools.tbl"), tools.concat()).unwrap();
    let run = std::process::Command::new("rs274")
        .args(["-g", "-t", "tools.tbl", "pass.ngc"])
        .current_dir(&folder)
        .env("HOME", folder.path())
        .output();
    let output = run.expect("rs274, from linuxcnc-uspace");
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && printed.contains("PROGRAM_END") && !printed.contains("MESSAGE"),
        "{printed}{output:?}"
    );
    let (mut feed, mut per_revolution, mut motions) = (0.0, false, Vec::new());
    for (call, arguments) in printed
        .lines()
        .filter_map(|line| line.split_once("N..... ")?.1.split_once('('))
    {
        let values: Vec<f64> = arguments
            .trim_end_matches(')')
            .split(',')
            .filter_map(|value| value.trim().parse().ok())
            .collect();
        match call {
            "SELECT_TOOL" => motions.push(Motion::Tool(values[0] as usize)),
            "SET_FEED_RATE" => feed = values[0],
            "SET_FEED_MODE" => per_revolution = values.last() == Some(&1.0),
            "SET_SPINDLE_SPEED" => motions.push(Motion::Spindle(values[1])),
            "STRAIGHT_TRAVERSE" => motions.push(Motion::Rapid {
                x: 2.0 * values[0],
                z: values[2],
            }),
            "STRAIGHT_FEED" if per_revolution => motions.push(Motion::Cut {
                x: 2.0 * values[0],
                z: values[2],
                feed,
            }),
            "STRAIGHT_FEED" => panic!("a feed that is not per revolution"),
            "COMMENT" => motions
                .extend(lathe_model::action(arguments.trim_matches(['"', ')'])).map(Motion::Stop)),
            _ => {}
        }
    }
    motions
}

/// The cuts along the shaft, as passes: a new one starts whenever the tool has gone back.
fn passes_of(plan: &Plan, motions: &[Motion]) -> Vec<Vec<Move>> {
    let length = plan.finishing().pass.allowance().stock.length();
    let mut passes: Vec<Vec<Move>> = Vec::new();
    let (mut start_x, mut from, mut rpm) = (0.0, 0.0, 0.0);
    for motion in motions {
        match *motion {
            Motion::Spindle(speed) => rpm = speed,
            Motion::Rapid { x, z } => (start_x, from) = (x, z + length),
            Motion::Cut { x, z, feed } => {
                let to = z + length;
                if from > to && from <= length {
                    let last_move = passes.last().and_then(|pass| pass.last());
                    if last_move.is_none_or(|last| last.to < from - 1e-6) {
                        passes.push(Vec::new());
                    }
                    let run = &plan.runs[passes.len() - 1];
                    let section = run.pass.allowance().section_at((from + to) / 2.0).unwrap();
                    let [shift_from, shift_to] = [start_x, x].map(|x| x - run.nominal(section));
                    passes.last_mut().unwrap().push(Move {
                        section,
                        from,
                        to,
                        feed,
                        rpm,
                        shift_from,
                        shift_to,
                    });
                }
                (start_x, from) = (x, to);
            }
            _ => {}
        }
    }
    passes
}

#[test]
#[ignore = "needs rs274 from linuxcnc-uspace"]
fn linuxcnc_runs_every_strategy_and_the_tolerance_holds() {
    let plannings = [
        cnc(),
        stepped(),
        plan(&job(PAPER_PLAN, &[])),
        plan(&fault("follower-two-passes", &[])),
    ];
    assert_eq!(feasible(&plannings[0]).count(), Strategy::ALL.len());
    for planning in &plannings {
        let turning = &planning.turning;
        for plan in feasible(planning) {
            let program = gcode::program(TITLE, turning, plan, Dialect::LinuxCnc);
            let motions = interpreted(&program);
            assert_safe(turning, &program, &motions);
            let passes = passes_of(plan, &motions);
            assert_eq!(passes.len(), plan.runs.len());
            close(
                passes.iter().flatten().map(Move::minutes).sum(),
                plan.cutting_time(),
                1e-4,
            );

            let as_read: Vec<Run> = plan
                .runs
                .iter()
                .zip(passes)
                .map(|(run, moves)| Run::new(&run.pass, moves))
                .collect();
            let error = replay(&as_read, &turning.system).profile.form_error();
            // A program's Z is rounded to a micrometre, which moves the error by a few nanometres.
            assert!(
                error <= turning.drawing.narrowest().unwrap() + 1e-5,
                "{:?} {error}",
                plan.strategy
            );
        }
    }
}
