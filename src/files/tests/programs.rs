//! Each control's rules, and LinuxCNC's own interpreter as the judge of its programs.

use crate::files::gcode::path::Motion;
use crate::files::gcode::{self, Dialect, Refusal};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::spaced;
use crate::mechanics::plan::{Move, Plan, Planning, Strategy, replay};
use crate::mechanics::tests::{PAPER_PLAN, close, job, plan};

const TITLE: &str = "MSG, Вал (№1)\nM3 S9999; 50% қатаң";

fn cnc() -> Planning {
    plan(&job(
        PAPER_PLAN,
        &[("16K20", "16K20F3"), ("keep_speed: true", "hold_size: true"), ("max_passes: 1", "max_passes: 2")],
    ))
}

/// Shoulders both ways, an uncut collar, a steady rest on it, and a tolerance that takes two passes.
fn stepped() -> Planning {
    let sections = "(length: 40, diameter: 40, depth: 0), (length: 150, diameter: 30), (length: 50, diameter: 44, depth: 0), \
        (length: 120, diameter: 30), (length: 150, diameter: 36), (length: 90, diameter: 28, depth: 1.5)";
    let edits = [
        ("(length: 400, diameter: 40)", sections),
        ("Centres", "ChuckAndCentre, steady_rests: [(z: 215, compliance: 40)]"),
    ];
    plan(&job(
        PAPER_PLAN,
        &[edits[0], edits[1], ("16K20", "16K20F3"), ("0.08", "0.02"), ("max_passes: 1", "max_passes: 2")],
    ))
}

fn feasible(planning: &Planning) -> impl Iterator<Item = &Plan> {
    planning.plans.iter().flat_map(|(_, plan)| plan)
}

fn program(dialect: Dialect) -> String {
    let planning = stepped();
    gcode::program(TITLE, &planning.turning, planning.plan(Some(Strategy::RoughAndFinish)).unwrap(), dialect)
}

/// The words outside comments, a line at a time.
fn blocks(program: &str) -> Vec<Vec<&str>> {
    program.lines().filter(|line| !line.starts_with(['(', ';'])).map(|line| line.split(' ').collect()).collect()
}

#[track_caller]
fn assert_set_before_moving(blocks: &[Vec<&str>], words: &[&str]) {
    let preamble: Vec<&str> = blocks.iter().take_while(|block| block[0] != "G0").flatten().copied().collect();
    assert!(words.iter().all(|word| preamble.contains(word)), "{preamble:?}");
}

#[test]
fn every_dialect_keeps_the_common_rules() {
    for dialect in Dialect::ALL {
        let program = program(dialect);
        assert!(program.is_ascii() && !program.contains(',') && program.lines().all(|line| line.len() <= 72));
        assert!(
            ["JOB MSG VAL 1 M3 S9999 50 QATAN", "ZERO - Z0", "STOCK DIA 36.000", "TOOL 1 - T15K6", "SPINDLE CAP"]
                .iter()
                .all(|w| program.contains(w))
        );
        let mut turning = false;
        for block in blocks(&program) {
            assert!(
                block.iter().filter(|word| word.starts_with(['X', 'Z', 'F'])).all(|word| word.contains('.')),
                "{block:?}"
            );
            assert!(!block.contains(&"G96") && !block.contains(&"S9999"));
            turning = (turning || block.contains(&"M3")) && block[0] != "M5";
            assert!(block[0] != "G1" || (turning && block[3].starts_with('F')));
            assert!(!block.contains(&"M3") || block[0] == "G97");
            assert!(!(block[0] == "M0" && turning));
        }
        assert!(!turning);
    }
}

#[test]
fn linuxcnc_rules() {
    let program = program(Dialect::LinuxCnc);
    assert_set_before_moving(&blocks(&program), &["G7", "G18", "G21", "G90", "G95", "Q0", "T1", "M6", "G43"]);
    assert!(program.ends_with("M30\n"));
}

#[test]
fn fanuc_rules() {
    let program = program(Dialect::Fanuc);
    let blocks = blocks(&program);
    assert!(program.starts_with("%\nO0001\n") && program.ends_with("M30\n%\n") && program.matches('%').count() == 2);
    assert_eq!(program, program.to_uppercase());
    assert_set_before_moving(&blocks, &["G18", "G21", "G99", "G50", "T0101"]);
    assert!(blocks.iter().flatten().all(|word| !["G90", "G92", "G94", "G95", "M6", "G7"].contains(word)));
    let speeds: Vec<u32> =
        blocks.iter().flatten().filter_map(|word| word.strip_prefix('S')).map(|rpm| rpm.parse().unwrap()).collect();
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
    assert_set_before_moving(&blocks(&program), &["DIAMON", "G18", "G710", "G90", "G95", "T1", "D1"]);
    assert!(
        program.contains("\nLIMS=")
            && !program.contains(['(', '%'])
            && !program.contains("G21")
            && program.ends_with("M30\n")
    );
}

/// Follows the motions: no rapid may touch the untouched stock, no cut may go below the part, and the tool may pass
/// a steady rest only while it is out of the way.
fn assert_safe(turning: &Turning, motions: &[Motion]) {
    let (mut at, mut rest_open) = (None, false);
    for motion in motions {
        let (to, rapid) = match *motion {
            Motion::Rapid { x, z } => ((x, z + turning.length()), true),
            Motion::Cut { x, z, .. } => ((x, z + turning.length()), false),
            other => {
                rest_open = other == Motion::OpenRest || (rest_open && other != Motion::CloseRest);
                continue;
            }
        };
        let from: (f64, f64) = at.replace(to).unwrap_or(to);
        for share in spaced(0.0, 1.0, 400) {
            let (x, z) = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
            assert!(
                z > -1e-6
                    && (rest_open || turning.setup.holding.steady_rests.iter().all(|rest| (rest.z - z).abs() > 9.0))
            );
            for (i, s) in turning.allowance.stock.iter().enumerate() {
                assert!(!rapid || z < s.start - 0.5 || z > s.end + 0.5 || x > s.diameter + 1.0, "{motion:?}");
                assert!(
                    z < s.start + 1e-3
                        || z > s.end - 1e-3
                        || x > turning.allowance.turned[i].diameter - turning.allowance.depth(i) / 2.0,
                    "{motion:?}"
                );
            }
        }
    }
}

#[test]
fn no_motion_is_unsafe() {
    for planning in [cnc(), stepped()] {
        assert!(feasible(&planning).count() >= 5);
        feasible(&planning)
            .for_each(|plan| assert_safe(&planning.turning, &gcode::path::motions(&planning.turning, plan)));
    }
}

#[test]
fn no_program_for_a_plan_that_cannot_be_run() {
    assert!(matches!(
        gcode::runnable(&plan(&job(PAPER_PLAN, &[])), Some(Strategy::Compensation)),
        Err(Refusal::NoPlan(_))
    ));
    let rested = plan(&job(PAPER_PLAN, &[("Centres", "Centres, steady_rests: [(z: 200, compliance: 40)]")]));
    assert!(rested.recommended.is_some() && matches!(gcode::runnable(&rested, None), Err(Refusal::RestInTheWay(_))));
}

/// What `rs274` says that the machine would do.
fn interpreted(program: &str) -> Vec<Motion> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("pass.ngc"), program).unwrap();
    std::fs::write(folder.path().join("tools.tbl"), "T1 P1 X0 Z0 D0\n").unwrap();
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
    for (call, arguments) in printed.lines().filter_map(|line| line.split_once("N..... ")?.1.split_once('(')) {
        let values: Vec<f64> =
            arguments.trim_end_matches(')').split(',').filter_map(|value| value.trim().parse().ok()).collect();
        match call {
            "SET_FEED_RATE" => feed = values[0],
            "SET_FEED_MODE" => per_revolution = values.last() == Some(&1.0),
            "SET_SPINDLE_SPEED" => motions.push(Motion::Spindle(values[1])),
            "STRAIGHT_TRAVERSE" => motions.push(Motion::Rapid { x: 2.0 * values[0], z: values[2] }),
            "STRAIGHT_FEED" if per_revolution => motions.push(Motion::Cut { x: 2.0 * values[0], z: values[2], feed }),
            "STRAIGHT_FEED" => panic!("a feed that is not per revolution"),
            "COMMENT" if arguments.contains("OUT OF THE WAY") => motions.push(Motion::OpenRest),
            "COMMENT" if arguments.contains("BACK IN PLACE") => motions.push(Motion::CloseRest),
            _ => {}
        }
    }
    motions
}

/// The cuts along the shaft, as passes: a new one starts whenever the tool has gone back.
fn passes_of(plan: &Plan, motions: &[Motion]) -> Vec<Vec<Move>> {
    let length = plan.finishing().turning.length();
    let (mut passes, mut at, mut rpm) = (Vec::<Vec<Move>>::new(), (0.0, 0.0), 0.0);
    for motion in motions {
        match *motion {
            Motion::Spindle(speed) => rpm = speed,
            Motion::Rapid { x, z } => at = (x, z + length),
            Motion::Cut { x, z, feed } => {
                let ((start_x, from), to) = (std::mem::replace(&mut at, (x, z + length)), z + length);
                if from > to && from <= length {
                    if passes.last().and_then(|pass| pass.last()).is_none_or(|last| last.to < from - 1e-6) {
                        passes.push(Vec::new());
                    }
                    let turning = &plan.passes[passes.len() - 1].turning;
                    let section = turning.allowance.section_at((from + to) / 2.0).unwrap();
                    let [shift_from, shift_to] = [start_x, x].map(|x| x - turning.allowance.turned[section].diameter);
                    passes.last_mut().unwrap().push(Move { section, from, to, feed, rpm, shift_from, shift_to });
                }
            }
            _ => {}
        }
    }
    passes
}

#[test]
#[ignore = "needs rs274 from linuxcnc-uspace"]
fn linuxcnc_runs_every_strategy_and_the_tolerance_holds() {
    let plannings = [cnc(), stepped(), plan(&job(PAPER_PLAN, &[]))];
    assert_eq!(feasible(&plannings[0]).count(), Strategy::ALL.len());
    for (planning, plan) in plannings.iter().flat_map(|planning| feasible(planning).map(move |plan| (planning, plan))) {
        let motions = interpreted(&gcode::program(TITLE, &planning.turning, plan, Dialect::LinuxCnc));
        assert_safe(&planning.turning, &motions);
        let passes = passes_of(plan, &motions);
        assert_eq!(passes.len(), plan.passes.len());
        close(passes.iter().flatten().map(Move::minutes).sum(), plan.cutting_time, 1e-4);
        let result =
            replay(plan.passes.iter().zip(&passes).map(|(pass, moves)| (&pass.turning, &moves[..])), 1.0).unwrap();
        // A program's Z is rounded to a micrometre, which moves the error by a few nanometres.
        assert!(
            result.form_error() <= planning.turning.drawing.tolerance(0).unwrap().width + 1e-5,
            "{:?} {}",
            plan.strategy,
            result.form_error()
        );
    }
}
