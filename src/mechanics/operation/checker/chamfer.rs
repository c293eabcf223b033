//! Chamfers, each cut by feeding the bent tool straight in once the steps beside it are done.

use super::holding::into_the_holding;
use super::nose::at_a_chamfer;
use super::plunge::Plunge;
use super::rests::is_clear_of_the_rest;
use super::review::Review;
use super::state::Checker;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::typed_route::Line;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checked::PlungeCut;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::Outcome;
use crate::mechanics::operation::workpiece::{Bevel, Piece};
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::shop::holding::centre_mouth;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

/// Cuts the chamfers of the line's step, or those between its positions. Where a step has two, it
/// is enough that one of them can be cut now.
pub(super) fn run(
    checker: &mut Checker,
    line: &Line,
    cutter: usize,
    review: &mut Review,
) -> Outcome {
    let (part, clamping) = (checker.part, checker.clamping());
    let places = Range::of(line.from.into_iter().chain(line.to));
    let is_named = |chamfer: &&Chamfer| {
        let edge = part.edge_of(chamfer);
        let is_anywhere = line.from.or(line.to).is_none();
        line.step_index().is_none_or(|step| step == chamfer.step)
            && (is_anywhere || (places.min - SAME_PLACE..=places.max + SAME_PLACE).contains(&edge))
    };
    let mut named: Vec<&Chamfer> = part.chamfers.iter().filter(is_named).collect();
    if named.is_empty() {
        return review.object(Fault::NoChamferThere);
    }
    named.retain(|chamfer| checker.chamfers_left.contains(chamfer));
    let edge = |chamfer: &Chamfer| clamping.on_drawing(part.edge_of(chamfer));
    named.sort_by(|a, b| edge(b).total_cmp(&edge(a)));

    let mut first_fault = None;
    let cuts_before = checker.set_up().cuts.len();
    for chamfer in named {
        match plunge_for(checker, line, chamfer, cutter) {
            Ok((plunge, bevel)) => {
                let settled = plunge.settle(checker, line, review)?;
                checker.workpiece.bevels.push(bevel);
                checker.chamfers_left.retain(|other| other != chamfer);
                plunge.record(checker, line, settled);
            }
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    let has_cut = checker.set_up().cuts.len() > cuts_before;
    review.object_if(!has_cut, first_fault.unwrap_or(Fault::NothingToCut))
}

fn plunge_for(
    checker: &Checker,
    line: &Line,
    chamfer: &Chamfer,
    cutter: usize,
) -> Result<(Plunge<'static>, Bevel), Fault> {
    let (workpiece, step) = (&checker.workpiece, &checker.part.steps[chamfer.step]);
    let edge = checker.clamping().on_drawing(checker.part.edge_of(chamfer));
    let outward = if chamfer.end == workpiece.headstock {
        -1.0
    } else {
        1.0
    };
    let beside = |distance: f64| workpiece.piece_at(edge + outward * distance);
    let is_an_end = edge == 0.0 || edge == workpiece.length;
    // The far end must have been faced. Bar beyond the other must have been turned down with the step.
    let neighbour = beside(10.0 * SAME_PLACE);
    let is_in_the_air =
        !(neighbour.start..=neighbour.end).contains(&(edge + outward * 10.0 * SAME_PLACE));
    let may_stay =
        edge != workpiece.length && neighbour.step.is_some() && checker.is_made(neighbour);
    let is_ready = is_in_the_air || may_stay;
    if !checker.is_made(beside(-10.0 * SAME_PLACE)) || !is_ready {
        return Err(Fault::ChamferTooEarly);
    }

    // It has its drawn size once the step is ground.
    let (outer, tool) = (
        step.aim_at(chamfer.end),
        checker.shop.cutters[cutter].tool(),
    );
    let (aside, below) = at_a_chamfer(tool.nose_radius, outward > 0.0);
    let drawn = step.drawn.at(chamfer.end).nominal.min(outer) - 2.0 * chamfer.size;
    let tip = if is_an_end {
        drawn
    } else {
        drawn.max(neighbour.target_at(edge) + below)
    };
    let tip = round_to(tip, 3);
    let size = round_to((outer - tip) / 2.0, 4);
    let bevel = Bevel {
        edge,
        run_out: edge - outward * size,
    };
    let plunge = Plunge {
        cutter,
        step: Some(chamfer.step),
        span: Range::of([edge, bevel.run_out]),
        down_to: tip,
        cut: PlungeCut::new(outer, tip, size, vec![edge]),
        spec: None,
    };
    if let Some(fault) = into_the_holding(checker, edge + aside, tool) {
        return Err(fault);
    }
    if !is_clear_of_the_rest(checker, line, Range::of([edge + aside]), tool) {
        return Err(Fault::RestInTheWay);
    }
    if size <= 0.0 || !is_in_reach(checker, &plunge, outward) {
        return Err(Fault::ChamferOutOfReach);
    }
    Ok((plunge, bevel))
}

/// Whether the tool has an edge at 45° on that side, and clears the centre and the shoulders on both
/// sides of it.
fn is_in_reach(checker: &Checker, plunge: &Plunge, outward: f64) -> bool {
    let (tool, clamping) = (
        checker.shop.cutters[plunge.cutter].tool(),
        checker.clamping(),
    );
    let (edge, tip) = (plunge.cut.tips[0], plunge.down_to);
    let (_, below) = at_a_chamfer(tool.nose_radius, outward > 0.0);
    let at_the_centre = edge == clamping.length && clamping.scheme.has_tailstock();
    let clears_the_centre = !at_the_centre
        || tip - below
            >= centre_mouth(plunge.cut.outer, checker.part.bore) + 2.0 * tool.nose_radius;
    // A chamfer that faces the chuck is cut by the trailing edge.
    let is_cut_at_45 = outward > 0.0 || tool.trailing == 45.0;

    let clears = |piece: &Piece, side: f64| {
        let nearest = if side > 0.0 { piece.start } else { piece.end };
        // On the open side the whole nose lies between the edge and the other flank.
        let nose = if side == outward {
            2.0 * tool.nose_radius
        } else {
            0.0
        };
        let distance = (nearest - edge).abs() - nose;
        let rise = if side > 0.0 {
            tool.rise_at(distance)
        } else {
            distance
        };
        (piece.diameter_at(nearest) - tip) / 2.0 <= rise.max(0.0) + 0.001
    };
    let clears_the_shoulders = [-1.0, 1.0].into_iter().all(|side: f64| {
        let beside = checker
            .workpiece
            .within(Range::of([edge, edge + side * HEEL]));
        let is_in_the_way = |piece: &&Piece| piece.step != plunge.step || !checker.is_made(piece);
        beside
            .iter()
            .filter(is_in_the_way)
            .all(|piece| clears(piece, side))
    });
    clears_the_centre && is_cut_at_45 && clears_the_shoulders
}
