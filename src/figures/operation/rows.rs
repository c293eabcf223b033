//! Each line of a route as one row of figures, for the table on screen.

use super::words::LineWords;
use crate::mechanics::numeric::extent;
use crate::mechanics::operation::checked::{CheckedLine, CheckedRoute, CheckedSetUp};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::finding::Severity;
use crate::mechanics::shop::range::Range;
use crate::text::Text;
use crate::text::findings::Notice;

pub(crate) struct RouteRow {
    /// `None` for a line that could not be run.
    pub figures: Option<RowFigures>,
    /// The steps that it cuts on.
    pub steps: Vec<usize>,
    /// Its errors and then its warnings.
    pub risks: Vec<Notice>,
    /// What to do, with the tool, the settings and the notes.
    pub words: String,
}

pub(crate) struct RowFigures {
    pub cutter: usize,
    /// Where it begins and ends, on the drawing.
    pub from: f64,
    pub to: f64,
    /// The diameter that it leaves where it begins.
    pub diameter: f64,
    pub length: f64,
    /// The greatest of any pass.
    pub depth: f64,
    pub passes: usize,
    pub feeds: Range,
    pub rpms: Range,
    pub speed: f64,
    pub minutes: f64,
    pub size: RowSize,
}

/// What a line does to the diameter.
#[derive(Clone, Copy)]
pub(crate) enum RowSize {
    NotComputed,
    /// The most that the shaft's give leaves on the diameter.
    Oversize(f64),
    InBand {
        band: Range,
        expected: Range,
    },
}

/// `words` are those of each line of the route, in order.
pub(crate) fn route_rows<'a>(
    operation: &Operation,
    route: &CheckedRoute,
    words: impl Iterator<Item = &'a LineWords>,
    text: Text,
) -> Vec<RouteRow> {
    let row = |((set_up, line), words): ((&CheckedSetUp, &CheckedLine), &LineWords)| {
        let figures = figures(operation, set_up, line, words);
        RouteRow {
            steps: steps(operation, set_up, line),
            risks: risks(operation, set_up, line, text),
            words: format!("{}. {} {}", line.number, words.order, words.details(text)),
            figures,
        }
    };
    route.lines().zip(words).map(row).collect()
}

fn steps(operation: &Operation, set_up: &CheckedSetUp, line: &CheckedLine) -> Vec<usize> {
    let cuts = set_up.cuts_of(line.number);
    let is_cut = |index: &usize| {
        let step = &operation.part.steps[*index];
        let own = Range::of([step.start, step.end].map(|at| set_up.clamping.on_drawing(at)));
        line.line.step_index() == Some(*index)
            || cuts
                .iter()
                .any(|cut| cut.span().min < own.max && own.min < cut.span().max)
    };
    (0..operation.part.steps.len()).filter(is_cut).collect()
}

/// The line's own, and those about the holding or the finished part that stand at it.
fn risks(
    operation: &Operation,
    set_up: &CheckedSetUp,
    line: &CheckedLine,
    text: Text,
) -> Vec<Notice> {
    let at_it = operation
        .findings
        .iter()
        .filter(|finding| finding.lines.contains(&line.number));
    let mut remarks: Vec<_> = set_up
        .remarks_on(line)
        .chain(at_it.map(|finding| &finding.remark))
        .collect();
    remarks.retain(|remark| remark.severity() != Severity::Note);
    remarks.sort_by_key(|remark| remark.severity());
    let mut once: Vec<Notice> = Vec::new();
    for notice in text.notices(remarks) {
        if !once.iter().any(|known| known.code == notice.code) {
            once.push(notice);
        }
    }
    once
}

fn figures(
    operation: &Operation,
    set_up: &CheckedSetUp,
    line: &CheckedLine,
    words: &LineWords,
) -> Option<RowFigures> {
    let (cuts, regimes) = (set_up.cuts_of(line.number), &words.regimes);
    let (last, clamping) = (cuts.last()?, set_up.clamping);
    let strokes = || cuts.iter().flat_map(|cut| &cut.strokes);
    let span = Range::of(strokes().flat_map(|stroke| [stroke.from, stroke.to]));
    let turned = last
        .step
        .and_then(|step| operation.part.steps[step].turned.as_ref());
    let size = match (last.result, turned, last.turning()) {
        (Some(result), Some(turned), _) => {
            let aim = if turned.size_to.is_some() {
                turned.size.aim()
            } else {
                last.strokes[0].diameter
            };
            RowSize::InBand {
                band: turned.size.limits(),
                expected: Range::of([aim + result.errors.min, aim + result.errors.max]),
            }
        }
        (_, _, Some(cut)) => {
            RowSize::Oversize(extent(cut.run.profile.sections.iter().map(|form| form.greatest)).1)
        }
        _ => RowSize::NotComputed,
    };
    let is_turning = last.kind.is_turning();
    Some(RowFigures {
        cutter: last.cutter,
        from: clamping.on_drawing(span.max),
        to: clamping.on_drawing(span.min),
        diameter: line
            .levels
            .first()
            .map_or(regimes[0].diameter, |level| level.diameter),
        length: if is_turning {
            span.max - span.min
        } else {
            regimes[0].length
        },
        depth: extent(regimes.iter().map(|regime| regime.depth)).1,
        passes: if is_turning {
            cuts.len()
        } else {
            regimes.iter().map(|regime| regime.passes).sum()
        },
        feeds: Range::of(strokes().map(|stroke| stroke.feed)),
        rpms: Range::of(strokes().map(|stroke| stroke.rpm)),
        speed: extent(regimes.iter().map(|regime| regime.speed)).1,
        minutes: cuts.iter().map(|cut| cut.cutting).sum(),
        size,
    })
}
