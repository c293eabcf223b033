//! The report of one pass.

use std::sync::Arc;

use super::block::{Block, PAGE_WIDTH, TYPE_SIZE, findings, paragraphs};
use super::system::set_up;
use crate::figures::charts::pass::PassCharts;
use crate::figures::lathe::{self, Magnification, Viewpoint};
use crate::figures::working::Working;
use crate::figures::{steps, tables};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::text::Text;

pub(crate) fn pass_results(analysis: &Arc<Analysis>, text: Text) -> Vec<Block> {
    let mut blocks = verdict_blocks(analysis, text);
    blocks.push(Block::Table(tables::stations(analysis, text)));
    blocks
}

/// The calculation report: the inputs, the results, the plots, the working at `z` and the stations.
pub(crate) fn pass(analysis: &Arc<Analysis>, z: Option<f64>, text: Text) -> Vec<Block> {
    let z = z.unwrap_or_else(|| hardest_z(analysis));
    let station = analysis.wanted.nearest(z);

    let mut blocks = vec![Block::Heading(text.get("report-pass"))];
    blocks.extend(input_blocks(analysis, text));
    blocks.push(Block::Heading(text.get("report-verdict")));
    blocks.extend(verdict_blocks(analysis, text));
    blocks.extend(picture_blocks(analysis, station, text));
    blocks.extend(working_blocks(analysis, station, text));
    blocks.push(Block::Table(tables::stations(analysis, text)));
    blocks
}

/// Where the working is shown when no Z is asked for.
fn hardest_z(analysis: &Analysis) -> f64 {
    let middle = analysis.turning.length() / 2.0;
    // In a loop every station deflects alike, and the middle is where it works hardest.
    if !analysis.targets.is_empty() {
        return middle;
    }
    let stations = analysis.wanted.stations.iter();
    let most_deflected = stations.max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()));
    most_deflected.map_or(middle, |station| station.z)
}

fn input_blocks(analysis: &Analysis, text: Text) -> Vec<Block> {
    let turning = &analysis.turning;
    let mode = text.mode(analysis);
    let model = text.variant("model", turning.cut.model);
    let law = text.variant("law", turning.system.forces.chosen);
    let method = text.with(
        "setup-method",
        &[("method", &format!("{mode}; {model}; {law}"))],
    );
    let mut blocks = paragraphs(set_up(turning, text));
    blocks.extend([
        Block::Paragraph(method),
        Block::Table(tables::sections(turning, text)),
        Block::Table(tables::inputs(turning, text)),
        Block::Table(tables::force_laws(turning, text)),
    ]);
    blocks
}

fn verdict_blocks(analysis: &Analysis, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Paragraph(text.verdict(analysis))];
    blocks.extend(findings(&analysis.findings, text));
    match &analysis.of_plan {
        Some(plan) => blocks.extend(paragraphs(steps::steps(&plan.runs, text))),
        None => {
            for levers in steps::levers(analysis, text) {
                blocks.push(Block::Paragraph(levers.sentence(text)));
            }
        }
    }
    blocks.push(Block::Table(tables::pass_summary(analysis, text)));
    blocks
}

fn picture_blocks(analysis: &Analysis, station: &Station, text: Text) -> Vec<Block> {
    let room = (PAGE_WIDTH, 125.0);
    let viewpoint = Viewpoint {
        z: station.z,
        pinned: None,
        magnification: Magnification::to_show(analysis),
    };
    let drawing = lathe::cutting(analysis, viewpoint, room, TYPE_SIZE, text).0;
    let charts = PassCharts {
        analysis,
        pinned: None,
        text,
    };
    let mut blocks = vec![Block::Drawing(drawing)];
    blocks.extend(charts.main().map(Block::Chart));
    blocks.push(Block::Chart(charts.diameter()));
    blocks.push(Block::Chart(charts.parts()));
    blocks.extend(charts.loads(station).map(Block::Chart));
    blocks.push(Block::Chart(charts.force_law(station)));
    blocks.push(Block::Chart(charts.roughness()));
    blocks
}

fn working_blocks(analysis: &Analysis, station: &Station, text: Text) -> Vec<Block> {
    let heading = text.with("report-working", &[("z", &text.length(station.z))]);
    let mut blocks = vec![Block::Heading(heading)];
    for scene in Working::new(analysis, station).scenes(PAGE_WIDTH, TYPE_SIZE, text) {
        blocks.push(Block::Drawing(scene));
    }
    blocks
}
