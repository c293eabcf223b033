//! Short routes written by hand for one set-up on the bar: cones, grooves, bevels and parting off.

use super::typed::cuts_of;
use super::{Planned, english, list};
use crate::figures::operation::words::route_words;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::operation::finding::Remark;

/// On the bar, in the chuck, after the end is faced.
fn from_the_bar(steps: &str, bar: u32, lines: &str) -> Planned {
    let route =
        format!("route: [(headstock_end: Left, scheme: Chuck, cuts: [(kind: Face), {lines}])]");
    let source = format!(
        r#"(version: 2, part: (material: "steel-45", stock: (diameter: {bar}), steps: [{steps}]), machine: (name: "16K20"), {route})"#
    );
    Planned::of(&source, &[])
}

#[test]
fn a_size_that_is_met_in_passing_is_judged_with_the_shafts_give() {
    // The tool is set to the middle of Ø30h7, and the shaft bends away from it.
    let roughed = "(kind: Rough, step: 1, diameter: 29.989, depth: 3.1, feed: 0.3, rpm: 630), (kind: PartOff)";
    assert_eq!(
        from_the_bar(r#"(length: 70, size: "30h7")"#, 36, roughed).errors_at(2),
        ["unmade"]
    );
    // The dial centres the errors on Ø29.967, which is the least that Ø30h8 may be.
    let run_on = "(kind: Finish, step: 2, to: -6, diameter: 29.967), (kind: PartOff)";
    let planned = from_the_bar(
        r#"(length: 30, size: "30h8"), (length: 50, size: "30h11")"#,
        32,
        run_on,
    );
    assert_eq!(planned.errors_at(2), ["undersize"]);
}

#[test]
fn a_finishing_line_with_no_step_is_for_the_step_of_its_diameter() {
    let steps = r#"(length: 20, size: "30h9"), (length: 40, size: "24h9")"#;
    let lines = "(kind: Finish, to: -6, diameter: 30), (kind: Rough, step: 2), (kind: Finish, step: 2), (kind: PartOff)";
    let planned = from_the_bar(steps, 32, lines);
    assert!(planned.is_feasible() && cuts_of(&planned, 2)[0]["moves"][0]["diameter"] == 29.974);
}

#[test]
fn a_tool_may_not_be_sent_deeper_than_it_reaches() {
    let chamfered = r#"(length: 30, size: "20h11", chamfer: 1)"#;
    let lines = "(kind: Rough, step: 1, to: 0), (kind: Finish, step: 1, to: 0), (kind: Chamfer, from: 0), (kind: PartOff)";
    assert_eq!(
        from_the_bar(chamfered, 40, lines).errors_at(4),
        ["chamfer-too-early"]
    );
    let parted = |tool: u32| {
        from_the_bar(
            r#"(length: 20, size: "96")"#,
            100,
            &format!("(kind: Finish, step: 1), (kind: PartOff, tool: {tool})"),
        )
    };
    assert!(parted(5).errors_at(3) == ["plunge-too-deep"] && parted(6).is_feasible());
}

#[test]
fn a_cone_runs_on_at_its_ends_diameter_and_may_not_fall_more_steeply_than_the_trailing_edge() {
    let rising = r#"(length: 30, size: "30h9"), (length: 30, size: "30h9", size_to: "20h9")"#;
    let lines = "(kind: Rough, step: 2), (kind: Rough, step: 1), (kind: Finish, step: 2, to: 20), (kind: Finish, step: 1, from: 20), (kind: PartOff)";
    let planned = from_the_bar(rising, 34, lines);
    let moves = list(&cuts_of(&planned, 4)[0]["moves"]);
    assert!(moves[moves.len() - 1]["diameter"] == 29.974 && !planned.says("undersize"));
    // 17° a side, under a trailing edge of 15°.
    let falling = r#"(length: 10, size: "24h9", size_to: "30h9")"#;
    let planned = from_the_bar(
        falling,
        32,
        "(kind: Finish, step: 1, tool: 1), (kind: PartOff)",
    );
    assert!(planned.errors_at(2).contains(&"undersize"));
    // The same edge spoils the cone from its foot, and when the cut runs on past it.
    let with_a_foot = r#"(length: 20, size: "24h9"), (length: 6, size: "24h9", size_to: "27.7h9")"#;
    for (lines, faulty) in [
        (
            "(kind: Finish, step: 2, tool: 2), (kind: Finish, step: 1, tool: 1), (kind: PartOff)",
            3,
        ),
        (
            "(kind: Finish, step: 2, to: -6, tool: 1), (kind: PartOff)",
            2,
        ),
    ] {
        assert!(
            from_the_bar(with_a_foot, 29, lines)
                .errors_at(faulty)
                .contains(&"undersize")
        );
    }
}

#[test]
fn a_bevel_is_as_deep_as_its_shoulder_however_the_step_was_cut_before() {
    let steps = r#"(length: 30, size: "28h11"), (length: 10, size: "30h11")"#;
    let lines = "(kind: Finish, step: 2), (kind: Rough, from: 28, to: -6, diameter: 29.9), (kind: Finish, step: 1, tool: 1), (kind: PartOff)";
    let bevel = Remark::BevelsShoulder {
        step: 1,
        depth: 1.0,
    };
    assert!(
        from_the_bar(steps, 31, lines)
            .route()
            .remarks()
            .any(|remark| *remark == bevel)
    );
}

#[test]
fn a_cone_is_named_by_either_ends_size_and_takes_no_follower() {
    let cone = r#"(length: 40, size: "30h11", size_to: "28h11")"#;
    let finished = |more: &str| {
        from_the_bar(
            cone,
            31,
            &format!("(kind: Finish, step: 1, to: -6, {more}), (kind: PartOff)"),
        )
    };
    for typed in ["diameter: 30", "diameter: 28"] {
        assert!(finished(typed).is_feasible() && finished(typed).cuts().eq(finished("").cuts()));
    }
    assert!(
        finished("follower_rest: true")
            .errors_at(2)
            .contains(&"follower-on-cone")
    );
}

#[test]
fn a_groove_is_no_narrower_than_its_blade_and_is_crossed_within_one_layer() {
    let steps =
        r#"(length: 30, size: "20h11"), (length: 3, size: "17h12"), (length: 7, size: "20h11")"#;
    let narrow = from_the_bar(steps, 24, "(kind: Groove, from: 30, to: 32, tool: 5)");
    assert_eq!(narrow.errors_at(2), ["neck-too-narrow", "unmade"]);
    let with_a_narrow_blade = r#"(length: 20, size: "20h11"), (length: 2, size: "17h12"), (length: 8, size: "20h11"), (length: 6, size: "17h12"), (length: 7, size: "20h11")"#;
    let in_part = from_the_bar(with_a_narrow_blade, 21, "(kind: Groove, from: 30, to: 32)");
    assert!(!in_part.says("neck-too-narrow"));
    let crossed = from_the_bar(
        steps,
        24,
        "(kind: Groove, step: 2), (kind: Rough, to: 0, diameter: 21, depth: 1), (kind: PartOff)",
    );
    let words = &route_words(&crossed.operation, crossed.route(), english())[0].lines[2];
    assert_eq!(words.order, "Rough to Ø21, over a length of 40.");
    assert_eq!(words.notes, ["Pass by pass: Ø22.5; Ø21."]);
}

/// The order and the paragraph under it, of a line of the first set-up.
fn words_of(planned: &Planned, line: usize) -> (String, String) {
    let set_ups = route_words(&planned.operation, planned.route(), english());
    let words = &set_ups[0].lines[line - 1];
    (words.order.clone(), words.details(english()))
}

#[test]
fn the_nose_stays_out_of_a_falling_cone_at_its_foot() {
    let steps = r#"(length: 20, size: "24h9"), (length: 30, size: "24h9", size_to: "36h9")"#;
    let roughing = "(kind: Rough, step: 2), (kind: Rough, step: 1)";
    for finishing in [
        "(kind: Finish, step: 2, tool: 1), (kind: Finish, step: 1, tool: 1)",
        "(kind: Finish, step: 2, to: -6, tool: 1)",
    ] {
        let lines = format!("{roughing}, {finishing}, (kind: PartOff)");
        let planned = from_the_bar(steps, 40, &lines);
        let mut least_gap = f64::INFINITY;
        for (set_up, cut) in planned.route().cuts() {
            let Some(along) = cut.turning().filter(|_| cut.kind == CutKind::Finish) else {
                continue;
            };
            for motion in &along.path {
                for z in [motion.from, motion.to] {
                    // The centre of a 0.8 mm nose, from the cone's foot at the middle of h9.
                    let diameter = along.run.nominal(motion.section) + motion.shift_at(z);
                    let up = (diameter - 23.974) / 2.0 + 0.8;
                    let back = z + set_up.clamping.origin() + 0.8 - 20.0;
                    least_gap = least_gap.min((up - 0.2 * back) / 0.2_f64.hypot(1.0) - 0.8);
                }
            }
        }
        // The dial's allowance for the shaft's give is all that the path may lie inside by.
        assert!((-0.04..0.01).contains(&least_gap), "{least_gap}");
    }
}

#[test]
fn a_line_is_worded_as_it_is_cut() {
    let collar =
        r#"(length: 25, size: "29.6"), (length: 10, size: "30"), (length: 25, size: "29.6")"#;
    let lines = "(kind: Rough, to: -6, diameter: 29.5, stairs: [(from: 35, diameter: 30), (from: 25, diameter: 29.5)]), (kind: PartOff)";
    let (order, _) = words_of(&from_the_bar(collar, 30, lines), 2);
    assert!(
        order.contains("Ø29.5 up to 25; Ø30 up to 35; Ø29.5 up to 66"),
        "{order}"
    );
    let followed = lines.replace("to: -6", "to: -6, follower_rest: true");
    let (_, details) = words_of(&from_the_bar(collar, 32, &followed), 2);
    // The jaws lie 5 to 25 mm behind the tool, so neither the first step nor the collar gives them a land.
    assert!(!details.contains("Set its jaws"), "{details}");
    let long = r#"(length: 80, size: "30"), (length: 60, size: "29.6")"#;
    let lines = "(kind: Rough, to: -6, diameter: 29.5, stairs: [(from: 80, diameter: 30)], follower_rest: true), (kind: PartOff)";
    let (_, details) = words_of(&from_the_bar(long, 32, lines), 2);
    assert!(
        details.contains("on Ø29.5 with the tool at 25, and open them at 65.")
            && details.contains("on Ø30 with the tool at 85, and open them at 146."),
        "{details}"
    );

    let cone = r#"(length: 20, size: "40h11"), (length: 40, size: "40h11", size_to: "34h11")"#;
    let lines =
        "(kind: Finish, to: -6, diameter: 34, depth: 1, feed: 0.2, rpm: 1000), (kind: PartOff)";
    let planned = from_the_bar(cone, 42, lines);
    assert!(planned.is_feasible() && !planned.says("shallow-pass"));
    let (order, details) = words_of(&planned, 2);
    assert!(
        order.contains("over a length of 40, at")
            && order.contains("The whole cut runs over a length of 60"),
        "{order}"
    );
    assert!(
        details.contains("r 0.8. 1000 rpm, 0.2 mm/rev. In 5 even passes along the cone."),
        "{details}"
    );
    let free = lines.replace(", feed: 0.2", "");
    // Only the last pass has to hold the Ra, so it alone takes a finer feed.
    let smooth = cone.replace("size_to", "ra: 3.2, size_to");
    let (_, details) = words_of(&from_the_bar(&smooth, 42, &free), 2);
    assert!(
        details.contains("Pass 1–4: 1000 rpm, 0.4 mm/rev. Pass 5: 1000 rpm, 0.2 mm/rev."),
        "{details}"
    );
}

#[test]
fn metal_that_is_left_is_blamed_on_the_line_that_missed_it() {
    let finished = |lines: &str| {
        let lines = format!("{lines}, (kind: PartOff)");
        from_the_bar(r#"(length: 60, size: "30h11")"#, 31, &lines)
    };
    let too_large = finished(
        "(kind: Finish, step: 1, to: 30, diameter: 30.3), (kind: Finish, step: 1, from: 30)",
    );
    assert_eq!(too_large.errors_at(2), ["unmade"]);
    assert!(too_large.errors_at(3).is_empty());
    let too_short = finished("(kind: Finish, step: 1, from: 58, to: 2)");
    let messages = too_short.json["findings"].to_string();
    assert!(messages.contains("from Z 58 to Z 60"), "{messages}");
}

#[test]
fn parting_off_too_late_is_judged_and_a_wrong_tool_is_named() {
    let pin = r#"(length: 40, size: "20h11")"#;
    let late = "]), (headstock_end: Right, scheme: Chuck, cuts: [(kind: Finish, step: 1, to: 46), (kind: PartOff)";
    assert_eq!(
        from_the_bar(pin, 22, late).errors_at(3)[0],
        "no-bar-to-part-off"
    );
    let wrong = from_the_bar(pin, 22, "(kind: Finish, step: 1), (kind: PartOff, tool: 1)");
    assert_eq!(wrong.errors_at(3), ["wrong-tool"]);
    assert!(
        wrong.json["findings"]
            .to_string()
            .contains("tool, T1, cannot")
    );
}

#[test]
fn a_parted_end_is_not_chamfered_before_it_is_faced() {
    let lines = "(kind: Rough, step: 1), (kind: Finish, step: 1), (kind: PartOff)]),
        (headstock_end: Right, scheme: Chuck, held_to: 30, cuts: [(kind: Chamfer, from: 0), (kind: Face)";
    let planned = from_the_bar(r#"(length: 60, size: "20h11", chamfer: 1)"#, 24, lines);
    assert_eq!(planned.errors_at(5), ["chamfer-too-early"]);
}
