//! The report of a plan.

use super::block::{Block, PAGE_WIDTH, TYPE_SIZE, findings, paragraphs};
use crate::figures::{charts, sketches, steps, tables};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::plan::planning::Planning;
use crate::text::Text;

pub(crate) fn plan(planning: &Planning, strategy: Option<Strategy>, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Table(tables::strategies(planning, text))];
    let Ok(plan) = planning.plan(strategy) else {
        blocks.extend(findings(&planning.findings, text));
        return blocks;
    };
    blocks.push(Block::Heading(text.plan_headline(plan)));
    blocks.extend(paragraphs(steps::steps(&plan.runs, text)));
    blocks.extend(findings(&plan.findings, text));

    let turning = &planning.turning;
    let finishing = plan.finishing();
    let zones = sketches::zones(turning, finishing, (PAGE_WIDTH, 122.0), TYPE_SIZE, text);
    blocks.extend([
        Block::Drawing(zones),
        Block::Chart(charts::plan::diameter(finishing, turning, text)),
        Block::Chart(charts::plan::settings(&plan.runs, plan.strategy, text)),
        Block::Table(tables::moves(&plan.runs, text)),
    ]);
    blocks
}
