//! Which tool a line gets when it names none.

use super::groove::grooving_tool;
use super::removal::span_named;
use super::state::Checker;
use crate::mechanics::job::cutters::{Cutter, Purpose};
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::operation::finding::{Outcome, Remark};
use crate::mechanics::pass::finding::Kind;

/// Another tool is tried only on a cut that takes this many times as long as changing it.
const WORTH_A_CHANGE: f64 = 5.0;
/// A size of this grade, or a finer one, is finished by an edge that has not been through the skin.
pub(super) const KEEN_EDGE_GRADE: usize = 8;

/// What a line with one tool comes to. They compare in this order, so any risk outweighs any time.
#[derive(PartialEq, PartialOrd)]
struct Cost {
    is_risky: bool,
    minutes: f64,
}

/// Whether a tool can make this kind of cut.
pub(crate) fn suits(cutter: &Cutter, kind: CutKind) -> bool {
    match kind {
        CutKind::Face => cutter.is_square() || cutter.purpose == Purpose::Facing,
        CutKind::Centre => cutter.purpose == Purpose::CentreDrill,
        CutKind::Rough | CutKind::RestSeat => cutter.is_turning(),
        CutKind::Finish => {
            cutter.is_turning() || matches!(cutter.purpose, Purpose::Grooving { .. })
        }
        CutKind::Groove | CutKind::PartOff => cutter.width().is_some(),
        CutKind::Chamfer => cutter.is_bent(),
    }
}

/// The tool that a line's kind and place settle. `None` for a cut with a choice of turning tools, and
/// for a chamfer where no bent tool is at hand.
pub(super) fn obvious_tool(checker: &Checker, line: &Line) -> Option<usize> {
    let span = span_named(checker, line);
    match line.kind {
        CutKind::Rough | CutKind::RestSeat => None,
        CutKind::Groove => span.map(|span| grooving_tool(checker, span)),
        CutKind::Finish => {
            let span = span?;
            let mut last_cuts = checker
                .workpiece
                .within(span)
                .iter()
                .map(|piece| piece.last_cut);
            let is_grooved =
                last_cuts.all(|cut| cut.is_some_and(|cut| cut.kind == CutKind::Groove));
            is_grooved.then(|| grooving_tool(checker, span))
        }
        CutKind::PartOff => checker
            .shop
            .find(|cutter| matches!(cutter.purpose, Purpose::Parting { .. })),
        kind => checker.shop.find(|cutter| suits(cutter, kind)),
    }
}

/// The turning tools that may be chosen: square ones first, and among them the one in use.
pub(super) fn turning_tools(checker: &Checker) -> Vec<usize> {
    let cutters = &checker.shop.cutters;
    let mut tools: Vec<usize> = match checker.shop.locks.tool {
        Some(locked) => vec![locked],
        None => (0..cutters.len())
            .filter(|&index| cutters[index].is_turning())
            .collect(),
    };
    let in_use = checker.cutter_in_use();
    tools.sort_by_key(|&index| (!cutters[index].is_square(), Some(index) != in_use));
    tools
}

pub(in crate::mechanics::operation) fn has_a_square_tool(checker: &Checker) -> bool {
    let mut tools = turning_tools(checker).into_iter();
    tools.any(|index| checker.shop.cutters[index].is_square())
}

/// Whether another tool might be spared this remark.
fn is_the_tools_fault(remark: &Remark) -> bool {
    match remark {
        Remark::OfACut(finding) => {
            matches!(finding.kind, Kind::CentreClose | Kind::Roughness { .. })
        }
        _ => matches!(remark, Remark::DulledTool { .. }),
    }
}

/// Whether a square tool is still fit to finish the part's finest sizes, if it has such.
fn has_a_keen_tool(checker: &Checker) -> bool {
    let mut specs = checker.part.steps.iter().flat_map(|step| &step.turned);
    let mut cutters = checker.shop.cutters.iter().enumerate();
    !specs.any(|spec| spec.is_within(KEEN_EDGE_GRADE))
        || cutters.any(|(index, cutter)| cutter.is_square() && !checker.dulled.contains(&index))
}

/// Runs one line with its `own` tool. One that has none gets the tool in the toolpost, unless another
/// does what that cannot, or pays for the change. `attempt` runs the line with one tool.
pub(in crate::mechanics::operation) fn with_best_tool<'a>(
    checker: &Checker<'a>,
    own: Option<usize>,
    attempt: impl Fn(&mut Checker<'a>, usize) -> Outcome,
) -> Outcome<Checker<'a>> {
    let change = checker.shop.handling.tool_change;
    let mut best: Option<(Checker, Cost)> = None;
    let mut failure = None;
    for cutter in own.map_or_else(|| turning_tools(checker), |own| vec![own]) {
        let mut trial = checker.clone();
        if let Err(refused) = attempt(&mut trial, cutter) {
            failure.get_or_insert(refused);
            continue;
        }
        let cuts = trial.latest_cuts();
        let is_risky = trial.latest_remarks().any(is_the_tools_fault)
            || (has_a_keen_tool(checker) && !has_a_keen_tool(&trial));
        let is_short = cuts.iter().map(|cut| cut.cutting).sum::<f64>() < WORTH_A_CHANGE * change;
        // The next cut will most likely change the tool back.
        let back = if best.is_some() { change } else { 0.0 };
        let cost = Cost {
            is_risky,
            minutes: trial.minutes() + back,
        };
        if best.as_ref().is_none_or(|(_, least)| cost < *least) {
            best = Some((trial, cost));
        }
        if is_short && !is_risky {
            break;
        }
    }
    match (best, failure) {
        (Some((trial, _)), _) => Ok(trial),
        (None, failure) => Err(failure.expect("a workshop has a turning tool")),
    }
}
