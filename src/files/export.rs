//! Writes a report in the format that the file's ending names.

use super::error::FileError;
use super::{disk, pages, picture, sheets};
use crate::figures::palette::Palette;
use crate::figures::report::Block;
use crate::figures::scene::{Anchor, Scene};
use crate::figures::table::Table;
use crate::text::{Text, brief};
use std::path::Path;

const CHART_SIZE: (f64, f64) = (560.0, 330.0);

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

    pub const ENDINGS: &[&str] = &["pdf", "xlsx", "csv", "svg", "png"];

    pub fn ending(self) -> &'static str {
        Self::ENDINGS[self as usize]
    }

    pub fn of(path: &Path) -> Result<Self, FileError> {
        let ending = path.extension().unwrap_or_default();
        Self::ALL
            .into_iter()
            .find(|format| ending.eq_ignore_ascii_case(format.ending()))
            .ok_or(FileError::UnknownEnding)
    }
}

pub(crate) struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
    pub palette: Palette,
    pub text: Text,
}

impl Document {
    pub fn new(title: &str, blocks: Vec<Block>, text: Text) -> Self {
        let heading = (!title.trim().is_empty()).then(|| Block::Title(title.into()));
        Self { title: title.into(), blocks: heading.into_iter().chain(blocks).collect(), palette: Palette::Light, text }
    }

    pub fn in_grey(self) -> Self {
        Self { palette: Palette::Grey, ..self }
    }

    /// The main table comes first, and is all that a CSV file holds: the stations, or else the last table.
    fn tables(&self) -> Vec<&Table> {
        let mut tables: Vec<&Table> = self
            .blocks
            .iter()
            .filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
            .collect();
        if let Some(main) = (0..tables.len())
            .rev()
            .find(|&i| tables[i].title == self.text.get("table-stations"))
            .or(tables.len().checked_sub(1))
        {
            tables[..=main].rotate_right(1);
        }
        tables
    }

    /// Every chart, two to a row.
    fn picture(&self) -> Scene {
        let charts: Vec<_> = self
            .blocks
            .iter()
            .filter_map(|block| if let Block::Chart(chart) = block { Some(chart) } else { None })
            .collect();
        let ((width, height), top) = (CHART_SIZE, if self.title.trim().is_empty() { 10.0 } else { 36.0 });
        let mut scene =
            Scene::new(width * charts.len().clamp(1, 2) as f64 + 10.0, top + height * charts.len().div_ceil(2) as f64);
        let title =
            scene.label((10.0, 18.0), brief(&self.title), 15.0, Anchor::Start, crate::figures::palette::Role::Ink);
        (title.bold, title.verbatim) = (true, true);
        for (i, chart) in charts.into_iter().enumerate() {
            scene.place(
                chart.scene(width - 10.0, height - 10.0, 12.0, self.text),
                (10.0 + width * (i % 2) as f64, top + height * (i / 2) as f64),
            );
        }
        scene
    }

    pub fn bytes(&self, format: Format) -> Result<Vec<u8>, FileError> {
        match format {
            Format::Pdf => picture::pdf(&self.title, &pages::lay_out(&self.blocks, self.text), self.palette),
            Format::Xlsx => {
                let words = self.blocks.iter().filter_map(|block| match block {
                    Block::Title(words) | Block::Heading(words) | Block::Paragraph(words) => Some(words.as_str()),
                    _ => None,
                });
                sheets::xlsx(&self.tables(), &words.collect::<Vec<_>>(), self.text)
            }
            Format::Csv => Ok(self.tables().first().map_or_else(Vec::new, |table| sheets::csv(table, self.text))),
            Format::Svg => Ok(picture::svg(&self.picture(), self.palette).into_bytes()),
            Format::Png => picture::png(&self.picture()),
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        disk::write(path, &self.bytes(Format::of(path)?)?)
    }
}

/// The program's icon as RGBA pixels, `side` to a row.
pub(crate) fn icon(side: u32) -> Option<Vec<u8>> {
    use resvg::{tiny_skia, usvg};
    let tree = usvg::Tree::from_str(include_str!("../../assets/icon.svg"), &usvg::Options::default()).ok()?;
    let (mut pixels, scale) = (tiny_skia::Pixmap::new(side, side)?, side as f32 / tree.size().width());
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Some(pixels.take_demultiplied())
}
