//! Twelve shafts as industry draws them, in `tests/drawings`. The drawings and their times are model-made.

use super::Planned;
use super::programs::run_programs;
use super::shop_rules::broken_with_a_warning;
use crate::files::gcode::Dialect;
use crate::files::tests::lathe_model::read;
use rayon::prelude::*;

/// Each with its estimated piece time, minutes.
const DRAWINGS: [(&str, f64); 12] = [
    ("agitator-304", 18.0),
    ("alu-guide-pin", 6.0),
    ("axle-heavy", 55.0),
    ("hollow-spindle", 55.0),
    ("lead-screw", 50.0),
    ("morse-boring-bar", 20.0),
    ("motor-rotor", 11.0),
    ("pinion-forged", 11.0),
    ("piston-rod-40x1200", 40.0),
    ("reducer-output", 17.0),
    ("spool", 4.0),
    ("stud-m20x260", 8.0),
];

#[test]
fn shafts_that_shops_make_daily_are_good_keep_every_rule_and_take_a_shops_time() {
    let minutes = |&(name, _): &(&str, f64)| {
        let path = format!("{}/tests/drawings/{name}.ron", env!("CARGO_MANIFEST_DIR"));
        let planned = Planned::of(&std::fs::read_to_string(path).unwrap(), &[]);
        assert_eq!(
            planned.json["verdict"], "good",
            "{name}: {}",
            planned.json["findings"]
        );
        assert_eq!(
            broken_with_a_warning(&planned).map(|all| all.len()),
            Ok(0),
            "{name}"
        );
        run_programs(&planned, Dialect::Fanuc, read)
            .unwrap_or_else(|fault| panic!("{name}: {fault}"));
        planned.route().piece_time()
    };
    let planned: f64 = DRAWINGS.par_iter().map(minutes).sum();
    let estimated: f64 = DRAWINGS.iter().map(|(_, minutes)| minutes).sum();
    assert!(planned <= estimated, "{planned} min against {estimated}");
}
