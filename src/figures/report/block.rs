//! What a report is made of.

use crate::figures::chart::Chart;
use crate::figures::scene::Scene;
use crate::figures::table::Table;
use crate::text::Text;
use crate::text::findings::Worded;

/// The width of the text on an A4 page and the size of its type, in points.
pub(crate) const PAGE_WIDTH: f64 = 515.0;
pub(crate) const TYPE_SIZE: f64 = 8.5;

pub(crate) enum Block {
    /// The user's own words.
    Title(String),
    Heading(String),
    Paragraph(String),
    Table(Table),
    Chart(Chart),
    Drawing(Scene),
    /// A whole page, laid out already.
    Sheet(Scene),
}

pub(crate) fn findings<'a, F: Worded + 'a>(
    findings: impl IntoIterator<Item = &'a F>,
    text: Text,
) -> Vec<Block> {
    text.notices(findings)
        .iter()
        .map(|notice| Block::Paragraph(notice.with_sign()))
        .collect()
}

pub(super) fn paragraphs(lines: impl IntoIterator<Item = String>) -> Vec<Block> {
    lines.into_iter().map(Block::Paragraph).collect()
}
