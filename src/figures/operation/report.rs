//! An operation as running text, for the terminal and the report.

use super::process::process_words;
use super::words::{blank, route_words};
use super::{sketch, tables};
use crate::figures::report::{Block, PAGE_WIDTH, TYPE_SIZE, findings};
use crate::mechanics::operation::finding::{Remark, RouteFinding};
use crate::mechanics::operation::outcome::Operation;
use crate::text::Text;

pub(crate) fn report(operation: &Operation, text: Text) -> Vec<Block> {
    let room = (PAGE_WIDTH, 150.0);
    let mut blocks = vec![
        Block::Heading(text.operation_headline(operation)),
        Block::Paragraph(format!(
            "{}. {}",
            blank(operation, text),
            text.get("route-measured-from")
        )),
        Block::Drawing(sketch::drawing(&operation.part, room, TYPE_SIZE, text)),
    ];
    if let Ok(route) = &operation.route {
        blocks.push(Block::Heading(text.get("stage-process")));
        let stages = process_words(operation, text);
        blocks.extend(stages.iter().map(|stage| Block::Paragraph(stage.in_full())));
        for (set_up, words) in route
            .set_ups
            .iter()
            .zip(route_words(operation, route, text))
        {
            blocks.extend(words.begins.clone().map(Block::Heading));
            blocks.push(Block::Heading(words.heading.clone()));
            blocks.push(Block::Paragraph(words.with_why(&words.order)));
            blocks.push(Block::Drawing(sketch::set_up(
                operation, set_up, room, TYPE_SIZE, text,
            )));
            for line in words.lines {
                blocks.push(Block::Paragraph(format!("{}. {}", line.number, line.order)));
                if line.cutter.is_some() {
                    blocks.push(Block::Paragraph(format!("    {}", line.details(text))));
                }
            }
        }
        blocks.push(Block::Table(tables::times(operation, route, text)));
    }
    blocks.push(Block::Table(tables::sizes(operation, text)));
    blocks.extend(findings(beside_the_headline(operation), text));
    blocks
}

/// The headline has already said that there is no route.
pub(crate) fn beside_the_headline(operation: &Operation) -> impl Iterator<Item = &RouteFinding> {
    let findings = operation.findings.iter();
    findings.filter(|finding| !matches!(finding.remark, Remark::NoRoute(_)))
}
