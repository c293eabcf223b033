//! The setup card that a turner takes to the lathe.

use super::palette::Role;
use super::report::{self, Block, PAGE_WIDTH, TYPE_SIZE};
use super::scene::{Anchor, Scene};
use super::table::{Cell, Table};
use super::{charts, font, sketches, steps, tables};
use crate::mechanics::job::drawing::{Drawing, Size};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{round_to, spaced};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Verdict};
use crate::mechanics::pass::run::Run;
use crate::mechanics::plan::offer::Offer;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// More rows than this are a program's business, and would push the card onto a second page.
const MOST_MOVES: usize = 14;
/// The sections share about this many intervals between the places to measure at.
const MEASURING_INTERVALS: usize = 8;
/// Each has a blank column for its measured diameters.
const PARTS_MEASURED: usize = 3;

pub(crate) fn of_plan(planning: &Planning, plan: &Plan, text: Text) -> Vec<Block> {
    card(
        &planning.turning,
        &text.plan_headline(plan),
        &plan.runs,
        &plan.findings,
        text,
    )
}

/// The typed cut as the lathe runs it, dialled onto size; or all the passes of the plan taken.
pub(crate) fn of_pass(analysis: &Analysis, text: Text) -> Vec<Block> {
    let (turning, runs) = analysis.whole();
    card(
        turning,
        &text.verdict(analysis),
        runs,
        &analysis.findings,
        text,
    )
}

/// The same for a typed cut, with any plan that is much better named under the verdict.
pub(crate) fn of_pass_with_offer(job: &Job, analysis: &Analysis, text: Text) -> Vec<Block> {
    let mut blocks = of_pass(analysis, text);
    let heading = blocks
        .iter()
        .position(|block| matches!(block, Block::Heading(_)));
    if let Some((heading, offer)) = heading.zip(Offer::for_job(job, analysis)) {
        blocks.insert(heading + 1, Block::Paragraph(text.offer(offer)));
    }
    blocks
}

/// Whether a finding belongs on paper that goes to the shop: all but the notes about the
/// calculation itself.
pub(crate) fn concerns_the_turner(finding: &Finding) -> bool {
    finding.severity() != Severity::Note
        || matches!(
            finding.kind,
            Kind::OffSize { .. }
                | Kind::Fragile { .. }
                | Kind::FaceDriver
                | Kind::NeedsSmallJaws { .. }
                | Kind::TakenAs { .. }
                | Kind::LawsDisagree {
                    uses_the_smaller: true,
                    ..
                }
                | Kind::Cone { .. }
                | Kind::FeedsIn { .. }
                | Kind::FeedStep { .. }
        )
}

fn card(
    turning: &Turning,
    headline: &str,
    runs: &[Run],
    findings: &[Finding],
    text: Text,
) -> Vec<Block> {
    let finishing = &runs[runs.len() - 1];
    let mut blocks = Vec::new();
    if Verdict::of(findings) == Verdict::Bad {
        blocks.push(Block::Title(text.get("card-do-not-run")));
    }
    blocks.push(Block::Heading(format!(
        "{}. {headline}",
        text.get("card-title")
    )));
    let [lathe, material, tool] = report::set_up(turning, text);
    let ra = text.with(
        "card-ra",
        &[(
            "ra",
            &text.with_unit(text.figure(finishing.ra(), Unit::Micron, 2), Unit::Micron),
        )],
    );
    blocks.push(Block::Paragraph(format!(
        "{lathe} {material} {}",
        tolerances(&turning.drawing, text)
    )));
    blocks.push(Block::Paragraph(format!("{tool} {ra}")));
    blocks.push(Block::Drawing(sketches::zones(
        turning,
        finishing,
        (PAGE_WIDTH, 122.0),
        TYPE_SIZE,
        text,
    )));

    let moves = tables::moves(runs, text);
    let lathe = &turning.system.lathe;
    // A lathe that is set by levers has no program, so all its moves are listed.
    let by_levers = !lathe.cnc && !lathe.feed.is_stepless();
    let lines = if moves.rows <= MOST_MOVES || by_levers {
        blocks.push(Block::Table(moves));
        if runs.len() > 1 || !turning.system.holding.steady_rests.is_empty() {
            blocks.push(Block::Paragraph(text.get("card-cutting-only")));
        }
        steps::beside_the_table(runs, text)
    } else {
        steps::steps(runs, text)
    };
    blocks.extend(lines.into_iter().map(Block::Paragraph));

    blocks.push(Block::Drawing(
        charts::plan::diameter(finishing, turning, text).scene(PAGE_WIDTH, 125.0, TYPE_SIZE, text),
    ));
    blocks.push(Block::Table(measuring(finishing, &turning.drawing, text)));
    blocks.extend(report::findings(
        findings
            .iter()
            .filter(|finding| concerns_the_turner(finding)),
        text,
    ));
    blocks.push(Block::Paragraph(text.get("card-caution")));
    blocks.push(Block::Drawing(signatures(text)));
    blocks
}

/// One tolerance for all, or each size with its own.
fn tolerances(drawing: &Drawing, text: Text) -> String {
    let typed = |size: &Size| {
        let tolerance = size
            .grade
            .clone()
            .or(size.tolerance.map(|tolerance| text.mm(tolerance.width)));
        let ra = size
            .max_ra
            .map(|ra| format!("Ra\u{a0}{}", text.typed(ra, Unit::Micron)));
        tolerance
            .into_iter()
            .chain(ra)
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut each: Vec<String> = drawing.sizes().map(typed).collect();
    each.dedup();
    if each.len() > 1 {
        let asked = drawing.sizes().filter(|size| !typed(size).is_empty());
        each = asked
            .map(|size| format!("Ø{} {}", text.length(size.diameter), typed(size)))
            .collect();
    }
    let all = each.join("; ");
    if all.is_empty() {
        all
    } else {
        text.with("card-tolerance", &[("tolerance", &all)])
    }
}

/// The limits and the expected diameter at a few places, with blank cells for the measured one.
fn measuring(finishing: &Run, drawing: &Drawing, text: Text) -> Table {
    let profile = &finishing.profile;
    let intervals = (MEASURING_INTERVALS / profile.sections.len()).max(2);
    let mut rows = Vec::new();
    for form in &profile.sections {
        let turned = finishing.pass.allowance().turned[form.section];
        let limits = drawing
            .tolerance(form.section)
            .map_or(Cell::EMPTY, |tolerance| {
                let Range { min, max } = tolerance.band();
                Cell::Text(format!(
                    "{}…{}",
                    text.micrometer(turned.diameter + min),
                    text.micrometer(turned.diameter + max)
                ))
            });
        for z in spaced(turned.end, turned.start, intervals)
            .map(|z| z.round().clamp(turned.start, turned.end))
        {
            let expected = Cell::Fixed(turned.diameter + profile.error_at(form.section, z), 3);
            let mut row = vec![Cell::Number(round_to(z, 1)), limits.clone(), expected];
            row.extend([Cell::EMPTY; PARTS_MEASURED]);
            rows.push(row);
        }
    }
    let mut headers = vec![
        text.heading("Z", Unit::Mm),
        text.heading(&text.get("column-limits"), Unit::Mm),
        text.heading(&text.get("column-expected"), Unit::Mm),
    ];
    headers.extend(
        (1..=PARTS_MEASURED)
            .map(|part| text.with("column-measured", &[("number", &part.to_string())])),
    );
    Table::new(text.get("table-measuring"), headers, rows).in_units([Unit::Mm; 3], text)
}

/// A line to write on for each signature and for the date.
fn signatures(text: Text) -> Scene {
    let mut scene = Scene::new(PAGE_WIDTH, 2.4 * TYPE_SIZE);
    let keys = ["gost-author", "gost-checker", "card-turner", "gost-date"];
    let (room, y) = (PAGE_WIDTH / keys.len() as f64, scene.height);
    for (index, key) in keys.into_iter().enumerate() {
        let (left, words) = (room * index as f64, text.get(key));
        let start = left + font::width(&words, TYPE_SIZE, false) + 0.5 * TYPE_SIZE;
        scene.label(
            (left, y - 0.5 * TYPE_SIZE),
            words,
            TYPE_SIZE,
            Anchor::Start,
            Role::Ink,
        );
        scene.line([(start, y), (left + room - TYPE_SIZE, y)], 0.5, Role::Ink);
    }
    scene
}
