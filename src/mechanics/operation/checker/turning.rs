//! A line that runs along the axis: its passes, what stands in their way, and the metal that they
//! take.

use super::choices::KEEN_EDGE_GRADE;
use super::holding::into_the_holding;
use super::nose::allowing_for_the_nose;
use super::removal::{Removal, span_named, undersize};
use super::review::Review;
use super::sections::Sections;
use super::settings::{PreparedCut, SettledCut};
use super::state::{Checker, NewCut};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::allowance::{BROKEN_EDGE, LONGEST_SEAT};
use crate::mechanics::operation::checked::{Stroke, TurningCut, Work};
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Outcome, Reason, Remark};
use crate::mechanics::operation::workpiece::{LastCut, SurfaceResult};
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::judge::before_cutting;
use crate::mechanics::pass::limits::DEEPEST_FINISH;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::{HEEL, Tool};

/// The most passes in one line, and in a whole route.
const MOST_PASSES: usize = 200;
const MOST_IN_A_ROUTE: usize = 4000;

/// A line with no depth is one pass.
pub(super) fn run(
    checker: &mut Checker,
    line: &Line,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    let tool = checker.shop.cutters[cutter].tool();
    let removal = Removal::of_line(checker, line, review);
    review.blamed = removal.as_ref().and_then(|removal| {
        let entered = checker.workpiece.within(removal.span).iter().rev();
        removal
            .step
            .or(entered.filter_map(|piece| piece.step).next())
    });
    if let Some(span) = span_named(checker, line)
        && let Some(fault) = into_the_holding(checker, span.min, tool)
    {
        review.object(fault)?;
    }
    let Some(removal) = removal.filter(|removal| !removal.in_metal(checker).is_empty()) else {
        return review.object(Fault::NothingToCut);
    };
    review.levels = removal.levels(checker);
    removal.check_sizes(checker, review)?;
    if removal.cuts_through(checker, review)? {
        return Ok(());
    }
    let changes_lie_inside = lie_inside(
        checker,
        removal.span,
        line.stairs.iter().map(|stair| stair.from),
    ) && lie_inside(
        checker,
        removal.span,
        line.zones.iter().map(|zone| zone.from),
    );
    review.object_if(!changes_lie_inside, Fault::ChangeOutsideCut)?;

    let most = MOST_IN_A_ROUTE.min(checker.cuts().count() + MOST_PASSES);
    loop {
        let outer = line
            .depth
            .and_then(|depth| removal.outer_layer(checker, depth));
        for pass in outer.as_ref().unwrap_or(&removal).in_metal(checker) {
            if checker.cuts().count() >= most {
                let limit = if most == MOST_IN_A_ROUTE {
                    most
                } else {
                    MOST_PASSES
                };
                return review.object(Fault::TooManyPasses { limit });
            }
            cut(checker, line, &pass, cutter, review)?;
        }
        if outer.is_none() {
            return Ok(());
        }
    }
}

/// Whether these positions of the drawing all differ, and lie strictly inside a span.
fn lie_inside(checker: &Checker, span: Range, positions: impl Iterator<Item = f64>) -> bool {
    let mut met: Vec<f64> = positions
        .map(|at| checker.clamping().on_drawing(at))
        .collect();
    met.sort_by(f64::total_cmp);
    met.insert(0, span.min);
    met.push(span.max);
    met.array_windows().all(|[lower, higher]| lower < higher)
}

/// One unbroken pass.
fn cut(
    checker: &mut Checker,
    line: &Line,
    removal: &Removal,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    if checker.cancel.stopped() {
        return Err(review.failure(Reason::Cancelled));
    }
    let tool = checker.shop.cutters[cutter].tool();
    let wants_square_shoulders = review
        .conditions
        .is_some_and(|conditions| conditions.wants_square_shoulders);
    review.object_if(
        meets_a_shoulder(checker, removal, tool, wants_square_shoulders),
        Fault::NeedsSquareTool,
    )?;
    check_trailing_edge(checker, removal, tool, review)?;
    let leaves_a_cone = removal
        .pieces(checker)
        .any(|(piece, _)| removal.slope_on(piece) != 0.0);
    review.object_if(line.follower_rest && leaves_a_cone, Fault::FollowerOnCone)?;
    let blade_start = checker.shop.cutters[cutter]
        .width()
        .map(|width| blade_start(checker, removal, cutter, width, review));
    let blade_start = blade_start.transpose()?;

    let mut system = checker.system_for(line, cutter, removal.span);
    system.is_spared_a_rest =
        removal.kind == CutKind::RestSeat && removal.span.max - removal.span.min < LONGEST_SEAT;
    let margin = review
        .conditions
        .map_or(0.0, |conditions| conditions.chatter_margin);
    let mut prepared = PreparedCut::new(checker, line, removal, &system, margin);
    if review.conditions.is_some() {
        review.refuse_for(Obstacle::first_among(
            &before_cutting(&prepared.pass),
            &prepared.turning,
        ))?;
    }
    if !prepared.pass.keeps_its_rests() {
        review.object(Fault::RestInTheWay)?;
        // A pass would have the rest moved, which the line does not say. It is run with none.
        system.holding.steady_rests.clear();
        prepared = PreparedCut::new(checker, line, removal, &system, margin);
    }
    let settled = match (prepared.as_typed(), review.conditions) {
        (Some(typed), _) => {
            review.refuse_for(prepared.obstacle_in(&typed))?;
            typed
        }
        (None, Some(conditions)) => prepared
            .search(&conditions)
            .map_err(|obstacle| review.failure(Reason::OfACut(obstacle)))?,
        (None, None) => prepared.least_faulty(),
    };
    let is_as_asked = line.strategy.is_none_or(|typed| {
        typed == settled.strategy
            && (typed == Strategy::Constant || typed.needs(&prepared.turning).is_none())
    });
    review.object_if(
        removal.kind == line.kind && !removal.is_a_cones_layer && !is_as_asked,
        Fault::StrategyUnavailable,
    )?;

    let on_the_cone = |motion: &Move| on_the_slope(motion, &prepared.sections, removal);
    let path = settled.run.moves.iter().map(on_the_cone).collect();
    let mut cut = TurningCut {
        turning: prepared.turning,
        run: settled.run.clone(),
        strategy: settled.strategy,
        path,
        is_on_treated_metal: checker.is_treated(),
    };
    let strokes = strokes_of(checker, &cut);
    checker.wear_on_skin(cutter, removal.span);
    let mut remarks = remarks_on(checker, &settled);
    remarks.extend(dulled_tool(checker, removal, cutter));
    remarks.extend(many_diameters(checker, removal));
    let result = take_off(checker, removal, &settled);
    let spread = result.errors.max - result.errors.min;
    if removal
        .spec(checker)
        .is_none_or(|spec| 2.0 * spread <= spec.width())
    {
        remarks.iter_mut().for_each(allow_for_an_estimated_force);
    }
    if removal.kind == CutKind::Finish {
        cut.path = allowing_for_the_nose(checker, line, removal, &cut);
    }
    if let Some(start) = blade_start {
        let z = start - checker.clamping().origin();
        cut.path = cut
            .path
            .iter()
            .filter_map(|motion| motion.between(z, f64::NEG_INFINITY))
            .collect();
        review.object_if(cut.path.is_empty(), Fault::NeckTooNarrow)?;
    }
    let cut = NewCut {
        kind: removal.kind,
        cutter,
        step: removal.step,
        strokes,
        cutting: cut.run.cutting_time(),
        result: removal.is_to_size.then_some(result),
        remarks,
        work: Work::Turning(Box::new(cut)),
    };
    checker.record(line, cut);
    Ok(())
}

fn allow_for_an_estimated_force(remark: &mut Remark) {
    if matches!(remark, Remark::OfACut(finding) if finding.kind == Kind::EstimatedForce) {
        *remark = Remark::ForceHardlyMatters;
    }
}

fn dulled_tool(checker: &Checker, removal: &Removal, cutter: usize) -> Option<Remark> {
    let is_fine = removal.spec(checker)?.is_within(KEEN_EDGE_GRADE);
    let step = removal.step?;
    (is_fine && checker.dulled.contains(&cutter)).then_some(Remark::DulledTool { step })
}

/// A cut that follows a cone is one setting of the top slide.
fn many_diameters(checker: &Checker, removal: &Removal) -> Option<Remark> {
    let (count, limit) = (
        removal.levels(checker).len(),
        checker.shop.rules().most_diameters,
    );
    let is_in_stairs = !checker.shop.lathe().cnc && removal.kind != CutKind::Finish;
    (is_in_stairs && count > limit).then_some(Remark::ManyDiameters { count, limit })
}

/// The furthest position at which a grooving tool's tip can begin, with its body clear of the wall
/// behind. It only skims along the axis, so a groove must have taken the metal under its body.
fn blade_start(
    checker: &Checker,
    removal: &Removal,
    cutter: usize,
    width: f64,
    review: &mut Review,
) -> Outcome<f64> {
    let diameter = removal.down_to[removal.down_to.len() - 1];
    let start = checker.workpiece.wall_behind(removal.span.max, diameter) - width;
    let tip = start.min(removal.span.max);
    let under_it = checker.workpiece.within(Range::of([tip, tip + width]));
    let behind = under_it
        .iter()
        .filter(|piece| piece.start >= removal.span.max);
    let deepest = behind
        .map(|piece| (piece.diameter - diameter) / 2.0)
        .fold(removal.deepest(checker), f64::max);
    review.object_if(deepest > DEEPEST_FINISH, Fault::WrongTool { cutter })?;
    review.object_if(
        leaves_a_flat(checker, removal.span, start),
        Fault::NeckTooNarrow,
    )?;
    Ok(start)
}

/// A blade that begins at `start` leaves a cone flat under its body. Whether that takes more than half of
/// the band's room.
pub(in crate::mechanics::operation) fn leaves_a_flat(
    checker: &Checker,
    span: Range,
    start: f64,
) -> bool {
    let piece = checker.workpiece.piece_at(span.max);
    piece.slope.abs() * (span.max - start) > checker.leeway(piece) / 2.0
}

/// Whether a sloping edge, which leads the tip, cuts metal ahead that must stay. With
/// `wants_square_shoulders` all metal outside the cut must stay, and otherwise only the part's.
fn meets_a_shoulder(
    checker: &Checker,
    removal: &Removal,
    tool: &Tool,
    wants_square_shoulders: bool,
) -> bool {
    let workpiece = &checker.workpiece;
    let in_the_cut = workpiece.indices(removal.span);
    tool.approach < 90.0
        && removal.pieces(checker).any(|(own, down_to)| {
            let tip = if removal.kind == CutKind::Finish {
                down_to + own.rise()
            } else {
                down_to
            };
            let ahead = Range {
                min: own.start - tool.lead_at(tool.max_depth),
                max: own.start,
            };
            workpiece.indices(ahead).any(|index| {
                let piece = &workpiece.pieces[index];
                let must_stay = if wants_square_shoulders && !in_the_cut.contains(&index) {
                    piece.diameter
                } else if piece.step.is_some() {
                    piece.target_at(piece.end)
                } else {
                    0.0
                };
                tool.lead_at((must_stay - tip) / 2.0 - 1e-5) > own.start - piece.end
            })
        })
}

/// Where the tool goes down, its trailing edge cuts the part behind it. That spoils a cone that falls
/// too steeply, and bevels a shoulder.
fn check_trailing_edge(
    checker: &Checker,
    removal: &Removal,
    tool: &Tool,
    review: &mut Review,
) -> Outcome {
    if tool.is_blade {
        return Ok(());
    }
    let mut deepest_bevel = None;
    for (own, down_to) in removal.pieces(checker) {
        let tip = down_to + removal.slope_on(own) * own.length() / 2.0;
        let edge_at = |position: f64| tip + 2.0 * tool.rise_at(position - own.end);
        for behind in checker
            .workpiece
            .within(Range::of([own.end, own.end + HEEL]))
        {
            let Some(step) = checker.drawn_step(behind) else {
                continue;
            };
            let depth_at =
                |position: f64| round_to((behind.target_at(position) - edge_at(position)) / 2.0, 3);
            let (depth, far) = (depth_at(behind.start), behind.end.min(own.end + HEEL));
            if depth_at(far) > depth
                && let Some(fault) = undersize(checker, behind, edge_at(far), behind.target_at(far))
            {
                return review.object(fault);
            }
            if behind.step != own.step
                && depth > deepest_bevel.map_or(BROKEN_EDGE, |(_, deepest)| deepest)
            {
                deepest_bevel = Some((step, depth));
            }
        }
    }
    review
        .remarks
        .extend(deepest_bevel.map(|(step, depth)| Remark::BevelsShoulder { step, depth }));
    Ok(())
}

/// A cone's finishing cut follows the cone, and not the steps that stand for it.
fn on_the_slope(motion: &Move, sections: &Sections, removal: &Removal) -> Move {
    let group = &sections.groups[motion.section];
    let slope = removal.slope_on(group.pieces[0]);
    let middle = (group.section.start + group.section.end) / 2.0;
    Move {
        shift_from: motion.shift_from + slope * (motion.from - middle),
        shift_to: motion.shift_to + slope * (motion.to - middle),
        ..*motion
    }
}

fn strokes_of(checker: &Checker, cut: &TurningCut) -> Vec<Stroke> {
    let origin = checker.clamping().origin();
    let stroke = |motion: &Move| Stroke {
        from: round_to(motion.from + origin, 6),
        to: round_to(motion.to + origin, 6),
        feed: motion.feed,
        rpm: motion.rpm,
        diameter: cut.run.nominal(motion.section),
        shift_from: round_to(motion.shift_from, 6),
        shift_to: round_to(motion.shift_to, 6),
    };
    cut.path.iter().map(stroke).collect()
}

/// Gives the surface that the whole cut leaves.
fn take_off(checker: &mut Checker, removal: &Removal, cut: &SettledCut) -> SurfaceResult {
    let (origin, line) = (checker.clamping().origin(), checker.line_number());
    let (profile, stock) = (&cut.run.profile, &cut.run.pass.allowance().stock);
    let whole = SurfaceResult {
        errors: Range::of(
            profile
                .stations
                .iter()
                .map(|station| station.diameter_error),
        ),
        ra: cut.run.ra(),
    };
    for (piece, &down_to) in checker
        .workpiece
        .within_mut(removal.span)
        .iter_mut()
        .zip(&removal.down_to)
    {
        let form = profile
            .sections
            .iter()
            .find(|form| stock[form.section].contains(piece.middle() - origin));
        let form = form.expect("a cut piece is in the pass");
        let is_to_size = removal.is_to_size && piece.step == removal.step;
        let errors = if is_to_size {
            whole.errors
        } else {
            Range::of([form.least, form.greatest])
        };
        piece.surfaces = cut.surfaces[form.section].clone();
        piece.diameter = down_to;
        piece.passes += usize::from(removal.kind != CutKind::RestSeat);
        piece.last_cut = Some(LastCut {
            line,
            kind: removal.kind,
            is_to_size,
            result: SurfaceResult { errors, ..whole },
        });
    }
    whole
}

/// The judge's findings, with their stretches on the drawing.
fn remarks_on(checker: &Checker, cut: &SettledCut) -> Vec<Remark> {
    let clamping = checker.clamping();
    let on_drawing = |Range { min, max }: Range| {
        Range::of([min, max].map(|z| clamping.on_drawing(z + clamping.origin())))
    };
    let placed = |finding: &Finding| {
        Remark::OfACut(Finding {
            stretch: finding.stretch.map(on_drawing),
            ..*finding
        })
    };
    let mut remarks: Vec<Remark> = cut.findings.iter().map(placed).collect();
    if let Some(overrun) = cut
        .overrun
        .filter(|_| !cut.findings.iter().any(Finding::is_error))
    {
        remarks.push(Remark::NoReserve {
            percent: checker.shop.goal.reserve,
            overrun,
        });
    }
    remarks
}
