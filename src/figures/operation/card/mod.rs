//! The operation card. Its `head` and its `lines` are laid out on ruled `sheets` for paper, and as
//! tables for a spreadsheet.

mod head;
mod lines;
mod sheets;

use self::lines::{CardRow, Mark};
use super::report::report;
use super::tables;
use crate::figures::report::Block;
use crate::figures::table::{Cell, Table};
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::outcome::Operation;
use crate::text::{Text, brief};

/// With no route, it is the report of why there is none.
pub(crate) fn card(title: &str, operation: &Operation, text: Text) -> Vec<Block> {
    let Ok(route) = &operation.route else {
        return without_a_route(operation, text);
    };
    let card = sheets::Card {
        title: brief(title),
        operation,
        route,
        text,
    };
    card.sheets()
        .into_iter()
        .map(|form| Block::Sheet(form.scene))
        .collect()
}

/// The same for a spreadsheet.
pub(crate) fn card_tables(operation: &Operation, text: Text) -> Vec<Block> {
    let Ok(route) = &operation.route else {
        return without_a_route(operation, text);
    };
    vec![
        Block::Heading(text.operation_headline(operation)),
        Block::Table(table_of_lines(operation, route, text).main()),
        Block::Table(table_of_head(operation, route, text)),
        Block::Table(tables::sizes(operation, text)),
        Block::Table(tables::times(operation, route, text)),
        Block::Paragraph(text.get("gost-not-certified")),
    ]
}

fn without_a_route(operation: &Operation, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Title(text.get("card-no-route"))];
    blocks.extend(report(operation, text));
    blocks
}

fn table_of_lines(operation: &Operation, route: &CheckedRoute, text: Text) -> Table {
    let mut headers = vec![String::new(), text.get("gost-content")];
    headers.extend(lines::column_names(text));
    let mut rows = Vec::new();
    let is_bad = operation.sound_route().is_none();
    let caution = is_bad.then(|| CardRow::of(Mark::Note, text.get("gost-bad-route")));
    for line in caution
        .into_iter()
        .chain(lines::of_route(operation, route, text))
    {
        let mut cells = vec![Cell::Text(line.mark.letter(text)), Cell::Text(line.words)];
        cells.extend(line.figures);
        cells.resize(headers.len(), Cell::EMPTY);
        rows.push(cells);
    }
    Table::new(text.get("gost-title"), headers, rows)
}

fn table_of_head(operation: &Operation, route: &CheckedRoute, text: Text) -> Table {
    let headers = vec![text.get("column-quantity"), text.get("column-value")];
    let rows = head::rows(operation, route, text)
        .into_iter()
        .flatten()
        .map(|item| vec![Cell::Text(text.get(item.caption)), item.value])
        .collect();
    Table::new(text.get("gost-operation"), headers, rows)
}
