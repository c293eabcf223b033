//! Parts and stored routes at the edges of the shop's rules.

use super::replay::replay;
use super::{Planned, list, number};
use crate::files::gcode::{Dialect, set_up_program};
use crate::mechanics::operation::write_back::spelt_out;

fn planned(part: &str, lathe: &str, more: &str) -> Planned {
    let source = format!(r#"(version: 2, part: ({part}), machine: (name: "{lathe}"), {more})"#);
    let planned = Planned::of(&source, &[]);
    assert!(planned.is_feasible(), "{}", planned.json["findings"]);
    planned
}

fn process(planned: &Planned) -> String {
    let stages = list(&planned.json["process"]).iter();
    let kinds = stages.map(|stage| stage["kind"].as_str().unwrap());
    Vec::from_iter(kinds).join(" ")
}

#[test]
fn a_stored_route_keeps_its_tools_and_its_feeds() {
    let stout = r#"material: "steel-45", stock: (diameter: 90), steps: [(length: 40, size: "bar"), (length: 60, size: "70")]"#;
    let nose = |planned: &Planned| {
        let mut roughing = planned.cuts().filter(|cut| cut["kind"] == "rough");
        number(&roughing.next().unwrap()["tool"]["nose_radius"])
    };
    // A 1K62 has a long feed of 0.097, and a cross feed of half of 0.195.
    let route = "route: [
        (headstock_end: Right, scheme: Chuck, cuts: [(kind: Face, tool: 1, feed: 0.097)]),
        (headstock_end: Left, scheme: Chuck, cuts: [(kind: Face), (kind: Rough, step: 2, tool: 1), (kind: Finish, step: 2)]),
    ]";
    assert_eq!(nose(&planned(stout, "1K62", route)), 0.8);
    let afresh = planned(stout, "1K62", "");
    assert_eq!(nose(&afresh), 1.2);
    assert_eq!(nose(&afresh.with_route(spelt_out(afresh.route()))), 1.2);
}

#[test]
fn a_heat_treatment_has_its_place_in_the_process() {
    let treated = |steps: &str, hardness: &str| {
        let part = format!(
            r#"material: "40Kh annealed", steps: [{steps}], heat_treatment: ({hardness}, after_roughing: true)"#
        );
        planned(&part, "16K20", "")
    };
    let too_short_to_turn_round = treated(r#"(length: 25, size: "20h9")"#, "hardness: 250");
    assert_eq!(process(&too_short_to_turn_round), "heat-treat turn inspect");
    let steps =
        r#"(length: 60, size: "50h9"), (length: 780, size: "60"), (length: 60, size: "50h9")"#;
    assert!(process(&treated(steps, "hardness: 280")).contains("turn heat-treat straighten turn"));
    let steps = r#"(length: 60, size: "30h9"), (length: 80, size: "40")"#;
    assert!(treated(steps, "hardness_hrc: 55").json["steps"][0]["ground"] == true);

    let twice = format!(
        r#"material: "40Kh annealed", steps: [{steps}], hardness_hrc: 42, heat_treatment: (hardness_hrc: 42)"#
    );
    assert!(planned(&twice, "16K20", "").says("hard-blank"));
}

#[test]
fn a_bar_with_turned_ends_goes_through_the_spindle_or_else_is_roughed_first() {
    let thin = r#"material: "steel-45", stock: (diameter: 20, skin: Rolled), steps: [(length: 40, size: "16h8"),
        (length: 900, size: "bar"), (length: 20, size: "16"), (length: 20, size: "bar")]"#;
    let thin = planned(thin, "16K20F3", "");
    replay(&thin).unwrap();
    assert!(!thin.says("rest-due") && !thin.says("must-be-ground"));
    let program = set_up_program("", &thin.operation, thin.route(), 0, Dialect::Fanuc);
    assert!(program.contains("BEHIND THE SPINDLE"), "{program}");

    let thick = r#"material: "steel-45", stock: (diameter: 60), steps: [(length: 90, size: "50h8"),
        (length: 700, size: "bar"), (length: 90, size: "50h8")]"#;
    assert!(process(&planned(thick, "1K62", "")).contains("turn turn"));
}

#[test]
fn a_bench_lathe_parts_a_small_pin_and_keeps_a_typed_speed() {
    let pin = r#"material: "steel-45", steps: [(length: 20, size: "4h11")]"#;
    replay(&planned(pin, "Generic bench", "")).unwrap();

    let kept = r#"material: "steel-45", stock: (diameter: 20), kept_speed: Rpm(600),
        steps: [(length: 20, size: "bar"), (length: 30, size: "16")]"#;
    let kept = planned(kept, "Generic bench", "goal: (keep_speed: true)");
    let mut roughing = kept.cuts().filter(|cut| cut["kind"] == "rough");
    let rpm = number(&roughing.next().unwrap()["moves"][0]["rpm"]);
    assert!((rpm - 600.0).abs() <= 6.0, "{rpm}");
}

#[test]
fn an_estimated_force_is_no_risk_where_twice_that_would_do_no_harm() {
    let stem =
        r#"material: "brass", steps: [(length: 10, size: "16"), (length: 25, size: "12h11")]"#;
    let stem = planned(stem, "16K20", "");
    assert!(stem.says("estimated-force") && stem.json["verdict"] == "good");
}

#[test]
fn polishing_is_not_trusted_with_an_ra_that_is_usually_ground() {
    let pin = r#"material: "steel-45", steps: [(length: 30, size: "10h9", ra: 0.2, grind: false)]"#;
    let pin = planned(pin, "16K20", "");
    assert!(pin.says("polishing-left") && pin.json["verdict"] == "risky");
}
