//! Routes that a job stores: kept from the planner, and written by hand.

use rayon::prelude::*;
use serde_json::Value;
use std::f64::consts::PI;

use super::cards::{labels, scenes};
use super::drawings::RANDOM;
use super::programs::run_programs;
use super::{EXAMPLES, GEARBOX, Planned, english, list, number};
use crate::figures::operation::card::{card, card_tables};
use crate::files::export::{Document, Format};
use crate::files::gcode::{Dialect, set_up_program};
use crate::files::job_file;
use crate::files::tests::lathe_model::read;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::route_edits::{ListEdit, follow_steps, follow_tools};
use crate::mechanics::job::typed_part::TypedStep;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::write_back::spelt_out;
use crate::mechanics::tests::{close, edited};

/// The gearbox shaft with the route that the manual shows.
fn source(edits: &[(&str, &str)]) -> String {
    let manual = include_str!("../../../../docs/route.md");
    let (_, from_route) = manual.split_once("```ron").unwrap();
    let (route, _) = from_route.split_once("```").unwrap();
    edited(
        &edited(GEARBOX, &[("machine:", &format!("{route} machine:"))]),
        edits,
    )
}

fn by_hand(edits: &[(&str, &str)]) -> Planned {
    Planned::of(&source(edits), &[])
}

pub(super) fn cuts_of(planned: &Planned, line: usize) -> Vec<&Value> {
    planned.cuts().filter(|cut| cut["line"] == line).collect()
}

#[track_caller]
fn assert_good_and_made(planned: &Planned) {
    assert_eq!(
        planned.json["verdict"], "good",
        "{}",
        planned.json["findings"]
    );
    run_programs(planned, Dialect::default(), read).unwrap();
}

#[test]
fn the_planners_route_stored_and_run_again_gives_the_same_cuts_time_and_verdict() {
    let examples = EXAMPLES.map(Planned::example);
    let all: Vec<&Planned> = examples
        .iter()
        .chain(RANDOM.iter())
        .filter(|planned| planned.is_feasible())
        .collect();
    assert_eq!(all.len(), 106);
    all.par_iter().for_each(|planned| {
        let kept = spelt_out(planned.route());
        let mut lines = kept.iter().flat_map(|set_up| &set_up.cuts);
        assert!(lines.all(|line| {
            // The passes of a cone may each have their own setting.
            let is_in_layers = line.kind == CutKind::Finish && line.depth.is_some();
            line.tool.is_some() && (is_in_layers || line.feed.and(line.rpm).is_some())
        }));
        let editable = planned
            .operation
            .editable_route(&Cancel::default())
            .unwrap();
        for route in [kept, editable] {
            let again = planned.with_route(route);
            assert!(again.cuts().eq(planned.cuts()), "{:?}", again.job);
            for name in ["time", "verdict", "steps", "stock", "findings"] {
                assert_eq!(again.json[name], planned.json[name]);
            }
        }
    });
}

#[test]
fn a_route_by_hand_runs_what_it_types_and_has_the_rest_chosen() {
    let planned = by_hand(&[]);
    assert_good_and_made(&planned);
    let [cut] = cuts_of(&planned, 5)[..] else {
        panic!("2 mm is one layer")
    };
    let stroke = &cut["moves"][0];
    assert_eq!(
        ["from", "to", "diameter", "feed", "rpm"].map(|name| number(&stroke[name])),
        [405.0, 98.0, 46.0, 0.3, 500.0]
    );
    close(
        number(&cut["time"]["cutting"]),
        307.0 / (0.3 * 500.0),
        1e-12,
    );
    let finish = cuts_of(&planned, 10)[0];
    assert!(finish["tool"]["number"] == 2 && finish["moves"][0]["rpm"] == 1600.0);
    assert!(
        planned
            .set_ups()
            .iter()
            .all(|set_up| set_up["why"] == "typed")
    );
}

#[test]
fn a_depth_shares_a_line_among_even_passes_on_the_card_and_in_the_program() {
    let planned = by_hand(&[(
        "Rough, step: 5",
        "Rough, step: 5, depth: 2, feed: 0.3, rpm: 630",
    )]);
    assert_good_and_made(&planned);
    // From Ø46 to Ø30.5 is 7.75 mm a side.
    let diameters: Vec<f64> = cuts_of(&planned, 6)
        .iter()
        .map(|cut| number(&cut["moves"][0]["diameter"]))
        .collect();
    assert_eq!(diameters, [42.125, 38.25, 34.375, 30.5]);
    let speed = (PI * 46.0 * 630.0 / 1000.0).round();
    let card = Document::new("", card_tables(&planned.operation, english()), english());
    let card = String::from_utf8(card.bytes(Format::Csv).unwrap()).unwrap();
    assert!(
        card.contains(&format!(",30.5,80,1.94,4,0.3,630,{speed}")),
        "{card}"
    );
    let program = set_up_program(
        "",
        &planned.operation,
        planned.route(),
        2,
        Dialect::default(),
    );
    assert!(
        program.contains("CUT 6 - ROUGH STEP 5 - PASS 4 OF 4")
            && program.contains("CUT 7 - ROUGH STEP 4")
    );
}

#[test]
fn each_fault_of_a_line_is_found_at_that_line() {
    for (old, new, line, code) in [
        ("feed: 0.3,", "feed: 0.33,", 5, "no-such-feed"),
        ("rpm: 500", "rpm: 560", 5, "no-such-rpm"),
        ("diameter: 46", "diameter: 44", 5, "undersize"),
        ("diameter: 46", "diameter: 52", 5, "nothing-to-cut"),
        ("rpm: 500", "rpm: 500, steady_rest: 200", 5, "hits-rest"),
        (
            "Finish, step: 4",
            "Finish, step: 4, steady_rest: 100",
            9,
            "rest-has-no-seat",
        ),
        ("Rough, step: 5", "Rough, step: 5, tool: 7", 6, "wrong-tool"),
        (
            "Rough, step: 4",
            "Rough, step: 4, tool: 3",
            7,
            "needs-square-tool",
        ),
        ("Rough, step: 5", "Rough, step: 3", 7, "behind-shoulder"),
        ("rpm: 1600", "rpm: 1600, feed: 0.4", 10, "roughness"),
        (
            "rpm: 1600",
            "rpm: 1600, strategy: Compensation",
            10,
            "strategy-unavailable",
        ),
        (
            "Chamfer, step: 5",
            "Chamfer, step: 3",
            11,
            "no-chamfer-there",
        ),
        ("Chamfer, step: 5", "Face", 11, "nothing-to-cut"),
        (
            "Right, scheme: Chuck, cuts: [(kind: Face), (kind: Centre)]",
            "Right, scheme: Chuck, cuts: [(kind: Face)]",
            4,
            "no-centre-hole",
        ),
        (
            "Right, scheme: Chuck",
            "Right, scheme: ChuckAndCentre",
            3,
            "tailstock-in-the-way",
        ),
        (
            "Right, scheme: Chuck, cuts: [(kind: Face), (kind: Centre",
            "Right, scheme: Chuck, cuts: [(kind: Face), (kind: Centre, diameter: 1",
            4,
            "wrong-centre-hole",
        ),
        (
            "diameter: 46",
            "diameter: 46, stairs: [(from: 50, diameter: 48)]",
            5,
            "change-outside-cut",
        ),
        (
            "rpm: 500",
            "rpm: 500, zones: [(from: 405, feed: 0.2, rpm: 500)]",
            5,
            "change-outside-cut",
        ),
        ("held_to: 20", "held_to: 4", 5, "poor-grip"),
        ("(kind: Finish, step: 2),", "", 13, "unmade"),
    ] {
        let planned = by_hand(&[(old, new)]);
        assert!(
            planned.errors_at(line).contains(&code),
            "{new}: {}",
            planned.json["findings"]
        );
        assert!(
            planned.json["verdict"] == "bad"
                && !planned.is_feasible()
                && planned.set_ups().len() == 4
        );
    }
}

#[test]
fn a_setting_that_the_gearbox_lacks_is_run_as_typed_and_the_nearest_two_are_named() {
    let planned = by_hand(&[("feed: 0.3,", "feed: 0.33,"), ("rpm: 500", "rpm: 560")]);
    let stroke = &cuts_of(&planned, 5)[0]["moves"][0];
    assert!(stroke["feed"] == 0.33 && stroke["rpm"] == 560.0);
    let said = planned.json["findings"].to_string();
    assert!(
        said.contains("0.3 and 0.35") && said.contains("500 and 630"),
        "{said}"
    );
    assert!(planned.operation.sound_route().is_none());
    let sheets = card("", &planned.operation, english());
    let is_marked =
        |sheet| labels(sheet).any(|label| label.text.starts_with("DO NOT CUT BY THIS CARD"));
    assert_eq!(
        scenes(&sheets).filter(|sheet| is_marked(*sheet)).count(),
        sheets.len()
    );
}

#[test]
fn a_line_that_cannot_be_understood_is_refused_by_its_set_up_and_number() {
    let many = "(kind: Chamfer, step: 5),".repeat(1990);
    for (old, new, says) in [
        (
            "Rough, step: 4",
            "Rough, step: 6",
            "route[2].cuts[2].step: Set-up 3, line 7: Step: 6 is not allowed",
        ),
        ("Rough, step: 4", "Rough, step: 0", "Set-up 3, line 7"),
        (
            "tool: 2",
            "tool: 8",
            "Set-up 3, line 10: Tool: 8 is not allowed",
        ),
        (
            "from: 405",
            "from: 450",
            "route[2].cuts[0].from: Set-up 3, line 5",
        ),
        (
            "Rough, step: 1",
            "Rough, step: 1, steady_rest: -40",
            "Set-up 4, line 12",
        ),
        (
            "Rough, step: 1",
            "Rough",
            "Set-up 4, line 12: The line does not say what to cut",
        ),
        (
            "Chamfer, step: 1",
            "Chamfer, step: 1, depth: 1",
            "Set-up 4, line 16: A line of this kind",
        ),
        ("held_to: 20", "held_to: 410", "route[2].held_to: Set-up 3"),
        (
            "(kind: Chamfer, step: 5),",
            &many,
            "Set-up 4, line 2001: There are 2005; the limit is 2000",
        ),
    ] {
        let job = job_file::parse(source(&[(old, new)]).as_bytes()).unwrap();
        let refusal = english().input_error(&Operation::new(&job, &Cancel::default()).unwrap_err());
        assert!(refusal.contains(says), "{refusal}");
    }
}

#[test]
fn a_nominal_diameter_stands_for_the_size_and_any_other_is_aimed_at() {
    let aim = |diameter: &str| {
        let planned = by_hand(&[(
            "Finish, step: 3, to: 98",
            &format!("Finish, to: 98, from: 280, diameter: {diameter}"),
        )]);
        assert_good_and_made(&planned);
        (
            number(&cuts_of(&planned, 8)[0]["moves"][0]["diameter"]),
            planned.says("aims-at-middle"),
        )
    };
    // Ø45 h14 runs from 44.38 to 45.
    assert_eq!([aim("45"), aim("44.9")], [(44.69, true), (44.9, false)]);
}

#[test]
fn roughing_alone_makes_a_step_if_it_lands_in_the_band_and_holds_the_ra() {
    let roughed = |feed: &str| {
        by_hand(&[(
            "Finish, step: 3, to: 98",
            &format!("Rough, from: 280, to: 98, diameter: 44.7, feed: {feed}, rpm: 800"),
        )])
    };
    assert_eq!(roughed("0.2").json["verdict"], "good");
    assert_eq!(roughed("0.5").errors_at(8), ["roughness"]);
}

#[test]
fn a_fault_stands_at_the_line_that_causes_it() {
    let stray = by_hand(&[("(kind: Chamfer, step: 5)", "(kind: PartOff)")]);
    assert_eq!(stray.errors_at(11), ["no-bar-to-part-off"]);
    assert_eq!(stray.json["findings"][0]["line"], 11);
    let short = by_hand(&[("tool: 2, rpm: 1600", "tool: 2, rpm: 1600, to: 326")]);
    assert_eq!(short.errors_at(10), ["unmade"]);
    assert!(
        short.json["findings"][0]["message"]
            .as_str()
            .unwrap()
            .contains("from Z 325 to Z 326")
    );
    let blocked = by_hand(&[("rpm: 500", "rpm: 500, steady_rest: 200")]);
    assert!(blocked.says("hits-rest") && !blocked.says("rest-in-the-way"));
}

#[test]
fn a_new_speed_keeps_a_lines_feed_zones_and_a_kept_route_keeps_its_faults() {
    let zoned = by_hand(&[(
        "rpm: 500",
        "rpm: 500, zones: [(from: 200, feed: 0.2, rpm: 500)]",
    )]);
    let mut line = zoned.job.route[2].cuts[0].clone();
    line.set_rpm(Some(400.0));
    assert_eq!(
        line.feeds().zip(line.rpms()).collect::<Vec<_>>(),
        [(0.3, 400.0), (0.2, 400.0)]
    );
    line.set_feed(Some(0.25));
    assert!(line.zones.is_empty());
    line = Line {
        strategy: Some(Strategy::FeedLoop),
        ..Line::of(CutKind::Finish)
    };
    line.set_feed(Some(0.25));
    assert_eq!(line.strategy, None);

    let faulty = by_hand(&[("rpm: 1600", "rpm: 1600, strategy: FeedLoop")]);
    assert_eq!(
        faulty.with_route(spelt_out(faulty.route())).errors_at(10),
        ["strategy-unavailable"]
    );
}

#[test]
fn a_steady_rest_between_two_cuts_is_taken_off_for_the_carriage() {
    let planned = by_hand(&[
        (
            "Finish, step: 3, to: 98",
            "Finish, step: 3, from: 280, to: 98",
        ),
        (
            "(kind: Finish, step: 4),",
            "(kind: Finish, step: 4, steady_rest: 200), (kind: Rough, from: 98, to: 60, diameter: 48, steady_rest: 200),",
        ),
    ]);
    assert!(planned.is_feasible(), "{}", planned.json["findings"]);
    let program = set_up_program(
        "",
        &planned.operation,
        planned.route(),
        2,
        Dialect::default(),
    );
    assert_eq!(program.matches("SET THE STEADY REST").count(), 2);
    assert!(number(&cuts_of(&planned, 10)[0]["time"]["handling"]) > 3.0);
}

#[test]
fn a_part_may_be_turned_before_it_is_faced_and_faced_again_after_it_is_parted_off() {
    let route = r#"route: [
        (headstock_end: Left, scheme: Chuck, cuts: [
            (kind: Rough, to: -6, diameter: 25), (kind: Face), (kind: Finish, step: 1), (kind: PartOff)]),
        (headstock_end: Right, scheme: Chuck, cuts: [(kind: Face), (kind: Chamfer, step: 1)]),
    ]"#;
    let planned = Planned::of_steps(r#"(length: 40, size: "24h11", chamfer: 1)"#, route);
    assert!(planned.is_feasible(), "{}", planned.json["findings"]);
    assert_eq!(cuts_of(&planned, 1)[0]["moves"][0]["from"], 41.5);
    assert_eq!(
        cuts_of(&planned, 4)[0]["words"],
        "Part off to a length of 40.5."
    );
    let unparted = Planned::of_steps(
        r#"(length: 40, size: "24h11")"#,
        "route: [(headstock_end: Left, scheme: Chuck, held_to: -12, cuts: [(kind: Face), (kind: Finish, step: 1)])]",
    );
    assert!(unparted.says("not-parted-off"));
}

#[test]
fn typed_speeds_choose_the_spindles_range_and_must_share_one() {
    let on_ranges = |edits: &[(&str, &str)]| by_hand(&[&[("16K20", "16A20F3")], edits].concat());
    // The ranges are 20 to 345, 60 to 1000 and 145 to 2500 rpm.
    let slow = on_ranges(&[("rpm: 500", "rpm: 100"), (", tool: 2, rpm: 1600", "")]);
    let speeds = list(&slow.set_ups()[2]["cuts"])
        .iter()
        .map(|cut| number(&cut["moves"][0]["rpm"]));
    assert!(speeds.fold(0.0, f64::max) <= 1000.0 && !slow.says("spindle-range"));
    assert!(on_ranges(&[("rpm: 500", "rpm: 100")]).says("spindle-range"));
}

#[test]
fn lines_follow_their_steps_and_their_tools() {
    let job = by_hand(&[]).job;
    let before = job.part.unwrap().steps;
    let places = |lines: &[Line]| {
        lines
            .iter()
            .map(|line| (line.step, line.from, line.to))
            .collect::<Vec<_>>()
    };
    let new = TypedStep {
        length: 50.0,
        ..before[1].clone()
    };
    let (mut route, mut after) = (job.route.clone(), before.clone());
    after.insert(1, new);
    follow_steps(&mut route, &before, &after, ListEdit::InsertedAt(1));
    assert_eq!(
        places(&route[2].cuts[..2]),
        [(None, Some(455.0), Some(148.0)), (Some(6), None, None)]
    );
    assert_eq!(
        (route[2].held_to, route[3].cuts[0].step),
        (Some(20.0), Some(1))
    );
    follow_steps(&mut route, &after, &before, ListEdit::RemovedAt(1));
    assert_eq!(route, job.route);

    follow_steps(&mut route, &before, &before[..4], ListEdit::RemovedAt(4));
    assert_eq!(route[2].cuts[0].from, Some(325.0));
    assert!(
        route[2].cuts.len() == 4
            && route[2]
                .cuts
                .iter()
                .all(|line| line.kind != CutKind::Chamfer)
    );

    for (edit, tool) in [
        (ListEdit::RemovedAt(0), Some(1)),
        (ListEdit::RemovedAt(1), None),
    ] {
        let mut route = job.route.clone();
        follow_tools(&mut route, edit);
        assert_eq!(route[2].cuts[5].tool, tool);
    }
}
