//! Writes a report in the format that the file's ending names.

use super::error::FileError;
use super::{disk, pages, picture, sheets};
use crate::figures::chart::Chart;
use crate::figures::operation::{card::card_tables, report::report};
use crate::figures::palette::{Palette, Role};
use crate::figures::report::Block;
use crate::figures::scene::{Anchor, Scene};
use crate::figures::table::Table;
use crate::mechanics::operation::outcome::Operation;
use crate::text::{Text, brief};
use std::path::Path;

/// The room for one chart in a picture, with the gap beside and below it.
const CHART_WIDTH: f64 = 560.0;
const CHART_HEIGHT: f64 = 330.0;
const GAP: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Pdf,
    Xlsx,
    Csv,
    Svg,
    Png,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Pdf, Self::Xlsx, Self::Csv, Self::Svg, Self::Png];

    pub const ENDINGS: &[&str] = &[
        Self::Pdf.ending(),
        Self::Xlsx.ending(),
        Self::Csv.ending(),
        Self::Svg.ending(),
        Self::Png.ending(),
    ];

    pub const fn ending(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Xlsx => "xlsx",
            Self::Csv => "csv",
            Self::Svg => "svg",
            Self::Png => "png",
        }
    }

    pub fn of(path: &Path) -> Result<Self, FileError> {
        let ending = path.extension().unwrap_or_default();
        let format = Self::ALL
            .into_iter()
            .find(|format| ending.eq_ignore_ascii_case(format.ending()));
        format.ok_or(FileError::UnknownEnding)
    }
}

pub(crate) struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
    pub palette: Palette,
    pub text: Text,
}

impl Document {
    pub fn new(title: &str, mut blocks: Vec<Block>, text: Text) -> Self {
        if !title.trim().is_empty() {
            blocks.insert(0, Block::Title(title.into()));
        }
        Self {
            title: title.into(),
            blocks,
            palette: Palette::Light,
            text,
        }
    }

    pub fn in_grey(self) -> Self {
        Self {
            palette: Palette::Grey,
            ..self
        }
    }

    /// The main table comes first, and is all that a CSV file holds. Where none is marked, it is
    /// the last one.
    fn tables(&self) -> Vec<&Table> {
        let mut tables: Vec<&Table> = Vec::new();
        for block in &self.blocks {
            if let Block::Table(table) = block {
                tables.push(table);
            }
        }
        if !tables.is_empty() {
            let index = tables
                .iter()
                .rposition(|table| table.is_main)
                .unwrap_or(tables.len() - 1);
            let main = tables.remove(index);
            tables.insert(0, main);
        }
        tables
    }

    fn charts(&self) -> Vec<&Chart> {
        let mut charts = Vec::new();
        for block in &self.blocks {
            if let Block::Chart(chart) = block {
                charts.push(chart);
            }
        }
        charts
    }

    fn words(&self) -> Vec<&str> {
        let mut all = Vec::new();
        for block in &self.blocks {
            if let Block::Title(words) | Block::Heading(words) | Block::Paragraph(words) = block {
                all.push(words.as_str());
            }
        }
        all
    }

    /// Every drawing, one under another.
    fn drawings(&self) -> Scene {
        let mut all = Scene::new(GAP, GAP);
        for block in &self.blocks {
            if let Block::Drawing(drawing) = block {
                all.place(drawing.clone(), (GAP, all.height));
                all.width = all.width.max(drawing.width + 2.0 * GAP);
                all.height += drawing.height + GAP;
            }
        }
        all
    }

    /// Every chart, two to a row; or the drawings, where there is no chart.
    fn picture(&self) -> Scene {
        let charts = self.charts();
        if charts.is_empty() {
            return self.drawings();
        }
        let columns = charts.len().clamp(1, 2);
        let rows = charts.len().div_ceil(2);
        let top = if self.title.trim().is_empty() {
            GAP
        } else {
            36.0
        };
        let mut scene = Scene::new(
            CHART_WIDTH * columns as f64 + GAP,
            top + CHART_HEIGHT * rows as f64,
        );

        let title = scene.label(
            (GAP, 18.0),
            brief(&self.title),
            15.0,
            Anchor::Start,
            Role::Ink,
        );
        title.bold = true;
        title.verbatim = true;

        for (i, chart) in charts.into_iter().enumerate() {
            let x = GAP + CHART_WIDTH * (i % 2) as f64;
            let y = top + CHART_HEIGHT * (i / 2) as f64;
            scene.place(
                chart.scene(CHART_WIDTH - GAP, CHART_HEIGHT - GAP, 12.0, self.text),
                (x, y),
            );
        }
        scene
    }

    pub fn bytes(&self, format: Format) -> Result<Vec<u8>, FileError> {
        match format {
            Format::Pdf => picture::pdf(
                &self.title,
                &pages::lay_out(&self.blocks, self.text),
                self.palette,
            ),
            Format::Xlsx => sheets::xlsx(&self.tables(), &self.words(), self.text),
            Format::Csv => match self.tables().first() {
                Some(table) => Ok(sheets::csv(table, self.text)),
                None => Ok(Vec::new()),
            },
            Format::Svg => Ok(picture::svg(&self.picture(), self.palette).into_bytes()),
            Format::Png => picture::png(&self.picture()),
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        let format = Format::of(path)?;
        let bytes = self.bytes(format)?;
        disk::write(path, &bytes)
    }
}

/// A spreadsheet gets the card's lines, and any other file the report.
pub(crate) fn operation_blocks(operation: &Operation, format: Format, text: Text) -> Vec<Block> {
    match format {
        Format::Xlsx | Format::Csv => card_tables(operation, text),
        Format::Pdf | Format::Svg | Format::Png => report(operation, text),
    }
}
