//! The setup card that a turner takes to the lathe.

use super::report::{self, Block, PAGE_WIDTH, TYPE_SIZE};
use super::table::{Cell, Table};
use super::{charts, sketches, tables};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, spaced};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Code, Finding, Severity};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::plan::{self, Plan, PlannedPass, Planning};
use crate::mechanics::units::Unit;
use crate::text::Text;

/// More rows than this are a program's business, and would push the card onto a second page.
const MOST_MOVES: usize = 14;

pub(crate) fn of_plan(planning: &Planning, plan: &Plan, text: Text) -> Vec<Block> {
    let findings = plan.findings.iter().chain(&planning.findings);
    card(&planning.turning, report::plan_headline(plan, text), &plan.passes, findings, text)
}

/// The typed cut as the lathe runs it, dialled onto size.
pub(crate) fn of_pass(analysis: &Analysis, text: Text) -> Vec<Block> {
    card(&analysis.turning, text.verdict(analysis).1, &[plan::typed_pass(analysis)], analysis.findings.iter(), text)
}

fn card<'a>(
    turning: &Turning,
    headline: String,
    passes: &[PlannedPass],
    findings: impl Iterator<Item = &'a Finding>,
    text: Text,
) -> Vec<Block> {
    let finishing = &passes[passes.len() - 1];
    let mut blocks = vec![Block::Heading(format!("{}. {headline}", text.get("card-title")))];
    let ra = Outline::of(&turning.setup.tool).mark(extent(finishing.moves.iter().map(|step| step.feed)).1).ra;
    let [lathe, material, tool] = report::set_up(turning, text);
    let ra = text.with("card-ra", &[("ra", &text.with_unit(text.significant(ra, 2), Unit::Micron))]);
    let tolerance = turning
        .drawing
        .sizes()
        .find_map(|size| size.grade.clone().or(size.tolerance.map(|tolerance| text.mm(tolerance.width))));
    let tolerance =
        tolerance.map(|tolerance| text.with("card-tolerance", &[("tolerance", &tolerance)])).unwrap_or_default();
    blocks.extend([format!("{lathe} {material} {tolerance}"), format!("{tool} {ra}")].map(Block::Paragraph));
    blocks.push(Block::Drawing(sketches::zones(turning, finishing, (PAGE_WIDTH, 110.0), TYPE_SIZE, text)));
    let moves = tables::moves(passes, text);
    let by_hand = !turning.setup.lathe.cnc && !turning.setup.lathe.feed.is_stepless();
    match moves.rows <= MOST_MOVES || by_hand {
        true => blocks.push(Block::Table(moves)),
        false => blocks.extend(report::steps(passes, text).into_iter().map(Block::Paragraph)),
    }
    blocks.push(Block::Drawing(charts::plan::diameter(finishing, text).scene(PAGE_WIDTH, 125.0, TYPE_SIZE, text)));
    blocks.push(Block::Table(measuring(finishing, text)));
    let shown = findings.filter(|f| f.severity != Severity::Note || matches!(f.code, Code::OffSize | Code::Fragile));
    blocks.extend(report::findings(shown, text));
    blocks.push(Block::Paragraph(text.get("card-caution")));
    blocks
}

/// The expected diameter at a few places, with blank cells for the measured one.
fn measuring(finishing: &PlannedPass, text: Text) -> Table {
    let PlannedPass { turning, result, .. } = finishing;
    let intervals = (8 / result.sections.len()).max(2);
    let mut rows = Vec::new();
    for form in &result.sections {
        let stock = turning.allowance.turned[form.section];
        for z in spaced(stock.end, stock.start, intervals).map(|z| z.round().clamp(stock.start, stock.end)) {
            let expected = Cell::Fixed(stock.diameter + result.error_at(form.section, z), 3);
            rows.push(vec![Cell::Number(z), expected, Cell::EMPTY, Cell::EMPTY, Cell::EMPTY]);
        }
    }
    let measured = (1..=3).map(|part| text.with("column-measured", &[("number", &part.to_string())]));
    let headers =
        [text.heading("Z", Unit::Mm), text.heading(&text.get("column-expected"), Unit::Mm)].into_iter().chain(measured);
    Table::new(text.get("table-measuring"), headers.collect(), rows)
}
