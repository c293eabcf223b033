//! The checker's ways in: try one line, run one line whatever is wrong with it, and run a whole route.

use std::sync::Arc;

use super::choices::{has_a_square_tool, obvious_tool, suits, turning_tools, with_best_tool};
use super::grip::{self, LEAST_GRIP};
use super::holding::clamp;
use super::removal::{Removal, span_named};
use super::rests::check_rest;
use super::review::{Conditions, Review};
use super::state::Checker;
use super::summary::summary;
use super::{chamfer, ends, groove, turning};
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_route::{CutKind, Line, SetUp};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::allowance::{rough_diameter, roughing_depths};
use crate::mechanics::operation::blank::{Blank, JAWS_BEYOND};
use crate::mechanics::operation::checked::{CheckedLine, CheckedRoute, chatter_margin};
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Failure, Outcome, Reason, Remark};
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::plan::layers::layer_count;
use crate::mechanics::plan::quiet::quietest;
use crate::mechanics::shop::range::Range;

/// Fails only if it is cancelled.
pub(in crate::mechanics::operation) fn run_route(
    route: &[SetUp],
    part: &Part,
    shop: &Workshop,
    cancel: &Cancel,
) -> Outcome<CheckedRoute> {
    let mut checker = checker_for(route, part, shop, cancel);
    for set_up in route {
        begin_set_up(&mut checker, set_up);
        for line in &set_up.cuts {
            run_line(&mut checker, line)?;
        }
    }
    Ok(summary(checker))
}

/// With the blank that this route starts from.
pub(in crate::mechanics::operation) fn checker_for<'a>(
    route: &[SetUp],
    part: &'a Part,
    shop: &'a Workshop,
    cancel: &'a Cancel,
) -> Checker<'a> {
    Checker::new(part, shop, Blank::of(route, part), cancel)
}

pub(in crate::mechanics::operation) fn begin_set_up(checker: &mut Checker, set_up: &SetUp) {
    checker.workpiece.turn_to(set_up.headstock_end);
    let held_to = match set_up.held_to {
        Some(typed) => set_up
            .headstock_end
            .distance_to(typed, checker.part.length()),
        None => usual_grip(checker, set_up),
    };
    let typed_speeds = set_up.cuts.iter().flat_map(Line::rpms);
    clamp(
        checker,
        set_up.scheme,
        held_to,
        checker.shop.spindle_for(typed_speeds),
        set_up.finishes(),
    );
}

/// As near to the set-up's cuts as is usual. Where no grip leaves them room, their faults say so.
fn usual_grip(checker: &Checker, set_up: &SetUp) -> f64 {
    let length = checker.part.length();
    let is_at_the_far_end = |line: &Line| matches!(line.kind, CutKind::Face | CutKind::Centre);
    if checker.is_on_the_bar && !set_up.cuts.iter().all(is_at_the_far_end) {
        return -JAWS_BEYOND;
    }
    let mut cuts_end = length;
    for line in &set_up.cuts {
        cuts_end = cuts_end.min(span_named(checker, line).map_or(length, |span| span.min));
        if let Some(rest) = line.steady_rest {
            cuts_end = cuts_end.min(set_up.headstock_end.distance_to(rest, length) - LEAST_GRIP);
        }
    }
    let is_uncut = checker
        .workpiece
        .pieces
        .iter()
        .all(|piece| piece.last_cut.is_none());
    let held_to = if cuts_end == length && is_uncut && set_up.scheme.has_chuck() {
        Some(grip::for_the_end(checker.part, checker.shop))
    } else {
        grip::for_turning(checker, set_up.scheme, cuts_end)
    };
    held_to
        .filter(|held_to| *held_to < length)
        .unwrap_or(LEAST_GRIP.min(length / 2.0))
}

/// Runs a line if it is sound, and else says why it is not. A line with no depth is one pass, and a
/// turning line must name its tool. After a refusal the checker is of no further use.
pub(in crate::mechanics::operation) fn try_line(
    checker: &mut Checker,
    line: &Line,
    conditions: Conditions,
) -> Outcome {
    carry_out(checker, line, Review::new(Some(conditions))).map_err(|failure| Failure {
        cut: Some(line.kind),
        ..failure
    })
}

/// Runs a line whatever is wrong with it. What it leaves out is chosen so as to make it sound, if
/// anything does. Fails only if it is cancelled.
pub(in crate::mechanics::operation) fn run_line(checker: &mut Checker, line: &Line) -> Outcome {
    let has_depth = line.depth.is_some() || line.kind == CutKind::Finish;
    let is_complete = has_depth && line.tool.is_some() && line.feed.and(line.rpm).is_some();
    if !line.kind.is_turning() || is_complete {
        return carry_out(checker, line, Review::new(None));
    }
    let depths = depths_to_try(checker, line);
    let margin_of = |done: &Checker| chatter_margin(done.latest_remarks());
    let attempt = |margin, _| fastest_sound(checker, line, &depths, margin);
    let failure = match quietest(checker.shop.goal.quiet, attempt, margin_of) {
        Ok(done) => {
            *checker = done;
            return Ok(());
        }
        Err(failure) => failure,
    };

    let mut review = Review::new(None);
    if let Reason::OfACut(obstacle) = failure.reason
        && line.feed.and(line.rpm).is_none()
    {
        review.no_setting = Some(Remark::NoSetting(obstacle));
    }
    let plain = Line {
        // The deepest layer might bring faults of its own, and the lightest takes too many passes.
        depth: depths[depths.len() / 2],
        ..line.clone()
    };
    carry_out(checker, &plain, review)
}

/// The line's own depth, or those that share its metal among ever more passes. A finishing line is
/// one pass.
fn depths_to_try(checker: &Checker, line: &Line) -> Vec<Option<f64>> {
    if line.depth.is_some() || line.kind == CutKind::Finish || !checker.is_held {
        return vec![line.depth];
    }
    let mut split = checker.clone();
    let removal = Removal::of_line(&mut split, line, &mut Review::new(None));
    let metal = removal.map_or(0.0, |removal| removal.deepest(&split));
    let mut depths = roughing_depths(checker.shop, line.follower_rest);
    // Of two depths that give as many passes, either gives the same even layers.
    depths.dedup_by_key(|depth| layer_count(metal, *depth));
    depths.into_iter().map(Some).collect()
}

/// The checker once it has run the line in its fastest sound way. The depths are tried from the
/// deepest, for as long as a lighter one is faster.
fn fastest_sound<'a>(
    checker: &Checker<'a>,
    line: &Line,
    depths: &[Option<f64>],
    chatter_margin: f64,
) -> Outcome<Checker<'a>> {
    let tool = line.tool_index().or_else(|| obvious_tool(checker, line));
    let conditions = Conditions {
        chatter_margin,
        rough_diameter: &|piece: &Piece| rough_diameter(checker.part, checker.shop, piece),
        wants_square_shoulders: tool.is_none() && has_a_square_tool(checker),
        allows_doubtful_ra: true,
    };
    let at_depth = |depth: Option<f64>| {
        let attempt = |trial: &mut Checker<'a>, cutter: usize| {
            let tool = Some(cutter + 1);
            try_line(
                trial,
                &Line {
                    tool,
                    depth,
                    ..line.clone()
                },
                conditions,
            )
        };
        with_best_tool(checker, tool, attempt)
    };
    let mut best = at_depth(depths[0]);
    for &depth in &depths[1..] {
        let lighter = at_depth(depth);
        let is_no_gain = best.as_ref().is_ok_and(|best| {
            !lighter
                .as_ref()
                .is_ok_and(|lighter| lighter.minutes() < best.minutes())
        });
        if is_no_gain {
            break;
        }
        best = lighter;
    }
    best
}

fn carry_out(checker: &mut Checker, line: &Line, mut review: Review) -> Outcome {
    if checker.cancel.stopped() {
        return Err(review.failure(Reason::Cancelled));
    }
    if checker.is_held {
        check_gears(checker, line, &mut review)?;
        check_rest(checker, line, &mut review)?;
        cut(checker, line, &mut review)?;
    } else {
        review.object(Fault::NotHeld)?;
    }
    let number = checker.line_number();
    let of_cuts = checker
        .set_up()
        .cuts_of(number)
        .iter()
        .flat_map(|cut| &cut.remarks);
    if !review.remarks.iter().chain(of_cuts).any(Remark::is_error) {
        review.remarks.extend(review.no_setting);
    }
    checker.set_up_mut().lines.push(Arc::new(CheckedLine {
        number,
        line: line.clone(),
        levels: review.levels,
        remarks: review.remarks,
    }));
    Ok(())
}

/// With a tool that suits it, so that one wrong tool does not spoil the lines that follow.
fn cut(checker: &mut Checker, line: &Line, review: &mut Review) -> Outcome {
    let typed = line.tool_index();
    let suited = typed.filter(|&cutter| suits(&checker.shop.cutters[cutter], line.kind));
    if let (Some(cutter), None) = (typed, suited) {
        review.object(Fault::WrongTool { cutter })?;
    }
    let any_turning = || line.kind.is_turning().then(|| turning_tools(checker)[0]);
    let Some(cutter) = suited
        .or_else(|| obvious_tool(checker, line))
        .or_else(any_turning)
    else {
        return review.object(Fault::ChamferOutOfReach);
    };
    match line.kind {
        CutKind::Face => ends::face(checker, line, cutter, review),
        CutKind::Centre => ends::centre(checker, line, cutter, review),
        CutKind::PartOff => ends::part_off(checker, line, cutter, review),
        CutKind::Groove => groove::run(checker, line, cutter, review),
        CutKind::Chamfer => chamfer::run(checker, line, cutter, review),
        CutKind::Rough | CutKind::Finish | CutKind::RestSeat => {
            turning::run(checker, line, cutter, review)
        }
    }
}

/// Objects to a typed feed or speed that the lathe lacks. It is run all the same.
fn check_gears(checker: &Checker, line: &Line, review: &mut Review) -> Outcome {
    let (lathe, spindle) = (checker.shop.lathe(), &checker.set_up().spindle);
    let feeds = checker.shop.feeds_of(line);
    if let Some(typed) = line.feeds().find(|feed| !feeds.has(feeds.snapped(*feed))) {
        let nearest = feeds.nearest_two(typed);
        review.object(Fault::NoSuchFeed { typed, nearest })?;
    }
    if let Some(typed) = line.rpms().find(|rpm| !lathe.spindle.has(*rpm)) {
        let nearest = lathe.spindle.nearest_two(typed);
        review.object(Fault::NoSuchRpm { typed, nearest })?;
    } else if let Some(rpm) = line.rpms().find(|rpm| !spindle.has(*rpm)) {
        let (slowest, fastest) = spindle.range();
        let speeds = Range::of([rpm, if rpm < slowest { fastest } else { slowest }]);
        review
            .remarks
            .push(Remark::OfACut(Kind::SpindleRange { speeds }.overall()));
    }
    Ok(())
}
