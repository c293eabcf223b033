//! A checked route written back as data.

use super::checked::{CheckedCut, CheckedLine, CheckedRoute, CheckedSetUp, Stroke};
use super::checker::lines::{begin_set_up, checker_for, run_line};
use super::checker::state::Checker;
use super::finding::{Outcome, Remark};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_route::{CutKind, Line, SetUp, Zone};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::plan::layers::{LEAST_DEPTH, up_to_a_micrometre};

/// With all that was chosen written into the lines, so that it is run again as it was.
pub(crate) fn spelt_out(route: &CheckedRoute) -> Vec<SetUp> {
    let spelt = |set_up: &CheckedSetUp| SetUp {
        headstock_end: set_up.clamping.headstock,
        scheme: set_up.clamping.scheme,
        held_to: Some(set_up.clamping.on_drawing(set_up.clamping.held_to)),
        cuts: set_up
            .lines
            .iter()
            .map(|line| spelt_line(set_up, line))
            .collect(),
    };
    route.set_ups.iter().map(spelt).collect()
}

fn spelt_line(set_up: &CheckedSetUp, checked: &CheckedLine) -> Line {
    let (mut line, cuts) = (checked.line.clone(), set_up.cuts_of(checked.number));
    // Filling a faulty line in might hide its fault.
    let is_faulty = checked.remarks.iter().any(Remark::is_error);
    let Some(first) = cuts.first().filter(|_| !is_faulty) else {
        return line;
    };
    line.tool.get_or_insert(first.cutter + 1);
    if let Some(cut) = first.turning().filter(|_| line.kind != CutKind::Finish) {
        let deepest = up_to_a_micrometre(cut.turning.allowance.deepest());
        line.depth.get_or_insert(deepest.max(LEAST_DEPTH));
    }

    let gears = first.strokes[0].gears();
    let mut strokes = cuts.iter().flat_map(|cut| &cut.strokes);
    let has_one_setting = strokes.all(|stroke| stroke.gears() == gears);
    // A line has no way to give each of several passes its own setting, so those stay to be chosen.
    if line.feed.and(line.rpm).is_some() || (cuts.len() > 1 && !has_one_setting) {
        return line;
    }
    line.feed = Some(gears.feed);
    line.rpm = Some(gears.rpm);
    let zone = |[before, after]: &[Stroke; 2]| {
        (before.gears() != after.gears()).then(|| Zone {
            from: set_up.clamping.on_drawing(after.from),
            feed: after.feed,
            rpm: after.rpm,
        })
    };
    line.zones = first.strokes.array_windows().filter_map(zone).collect();
    let strategy = cuts[cuts.len() - 1].turning().map(|cut| cut.strategy);
    line.strategy = strategy.filter(|strategy| match strategy {
        Strategy::Compensation => true,
        Strategy::FeedLoop | Strategy::SpeedLoop => !line.zones.is_empty(),
        _ => false,
    });
    line
}

/// A route that is spelt out, with each value left out again that the checker would choose the same.
/// A user who edits this can tell their own values from the chosen ones.
pub(super) fn left_open(
    spelt: &[SetUp],
    part: &Part,
    shop: &Workshop,
    cancel: &Cancel,
) -> Outcome<Vec<SetUp>> {
    let mut checker = checker_for(spelt, part, shop, cancel);
    let mut route = Vec::new();
    for set_up in spelt {
        let mut open = SetUp {
            held_to: None,
            ..set_up.clone()
        };
        let mut chosen = checker.clone();
        begin_set_up(&mut chosen, &open);
        begin_set_up(&mut checker, set_up);
        if chosen.clamping() != checker.clamping() {
            open.held_to = set_up.held_to;
        }
        for line in &mut open.cuts {
            let before = checker.clone();
            run_line(&mut checker, line)?;
            if let Some(simpler) =
                simpler_forms(line).find(|simpler| cuts_alike(&before, simpler, &checker))
            {
                *line = simpler;
            }
        }
        route.push(open);
    }
    Ok(route)
}

/// The line with its depth, tool and setting left out; then with its depth kept; then with its tool too.
fn simpler_forms(line: &Line) -> impl Iterator<Item = Line> + use<> {
    let any_setting = Line {
        feed: None,
        rpm: None,
        zones: Vec::new(),
        strategy: None,
        ..line.clone()
    };
    let any_tool = Line {
        tool: None,
        ..any_setting.clone()
    };
    let any_depth = line.depth.map(|_| Line {
        depth: None,
        ..any_tool.clone()
    });
    any_depth.into_iter().chain([any_tool, any_setting])
}

/// Whether a line that is run on `before` makes the cuts that `after` ends with.
fn cuts_alike(before: &Checker, line: &Line, after: &Checker) -> bool {
    let mut trial = before.clone();
    let is_same = |a: &CheckedCut, b: &CheckedCut| {
        a.cutter == b.cutter && a.strokes == b.strokes && a.remarks == b.remarks
    };
    run_line(&mut trial, line).is_ok()
        && trial.latest_cuts().len() == after.latest_cuts().len()
        && trial
            .latest_cuts()
            .iter()
            .zip(after.latest_cuts())
            .all(|(a, b)| is_same(a, b))
}
