//! The ruled sheets of an operation card, after form 3 of GOST 3.1404-86. Sizes are in mm, and the
//! widths of the boxes are second-hand: they do not come from the standard itself.

use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Scene};

const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// A4, lying on its side.
const SHEET_WIDTH: f64 = 297.0;
const SHEET_HEIGHT: f64 = 210.0;
const LEFT: f64 = 5.5;
/// The wide margin at the top is for binding.
const TOP: f64 = 16.0;
pub(super) const BOTTOM: f64 = 204.0;
pub(super) const WIDTH: f64 = 286.0;
/// The height of a ruled line.
pub(super) const LINE: f64 = 8.5;
/// The height of a row of captions.
pub(super) const CAPTION: f64 = 4.25;
/// In points.
pub(super) const LETTERING: f64 = 8.5;
const SMALLEST_LETTERING: f64 = 5.0;
const PADDING: f64 = 1.0;

pub(super) fn points(mm: f64) -> f64 {
    mm * POINTS_PER_MM
}

/// The lines that a box of this width breaks some words into.
pub(super) fn wrapped(words: &str, width: f64) -> Vec<String> {
    font::wrap(words, LETTERING, false, points(width - 2.0 * PADDING))
}

/// One box of a row.
pub(super) struct Entry {
    pub width: f64,
    pub words: String,
    pub anchor: Anchor,
    pub bold: bool,
}

impl Entry {
    pub fn centred(width: f64, words: impl Into<String>) -> Self {
        Self {
            width,
            words: words.into(),
            anchor: Anchor::Middle,
            bold: false,
        }
    }

    /// Set against the left edge.
    pub fn flush(width: f64, words: impl Into<String>) -> Self {
        Self {
            anchor: Anchor::Start,
            ..Self::centred(width, words)
        }
    }

    pub fn bold(self, bold: bool) -> Self {
        Self { bold, ..self }
    }
}

pub(super) struct Form {
    pub scene: Scene,
    /// Where the next row begins.
    pub y: f64,
}

impl Form {
    pub fn new() -> Self {
        Self {
            scene: Scene::new(points(SHEET_WIDTH), points(SHEET_HEIGHT)),
            y: TOP,
        }
    }

    pub fn row(&mut self, height: f64, entries: impl IntoIterator<Item = Entry>) {
        self.boxes(0.0, height, entries);
        self.y += height;
    }

    /// From `indent`, without moving down.
    pub fn boxes(&mut self, indent: f64, height: f64, entries: impl IntoIterator<Item = Entry>) {
        let (mut left, top, bottom) = (LEFT + indent, self.y, self.y + height);
        for entry in entries {
            let right = left + entry.width;
            let corners = [
                (left, top),
                (right, top),
                (right, bottom),
                (left, bottom),
                (left, top),
            ];
            self.scene
                .line(corners.map(|(x, y)| (points(x), points(y))), 0.5, Role::Ink);
            self.write(&entry, left, height);
            left = right;
        }
    }

    /// Words that do not fit are set smaller, and then in as many lines as the box has room for.
    fn write(&mut self, entry: &Entry, left: f64, height: f64) {
        if entry.words.is_empty() {
            return;
        }
        let room = points(entry.width - 2.0 * PADDING);
        let usual = if height < LINE {
            7.0
        } else if height > LINE {
            11.0
        } else {
            LETTERING
        };
        // A hair smaller than just fits, so that rounding does not break the line.
        let size = (usual * (room / font::width(&entry.words, usual, entry.bold)).min(1.0) * 0.999)
            .max(SMALLEST_LETTERING);
        let mut lines = font::wrap(&entry.words, size, entry.bold, room);
        lines.truncate((points(height) / (1.1 * size)) as usize);
        let x = if entry.anchor == Anchor::Middle {
            left + entry.width / 2.0
        } else {
            left + PADDING
        };
        let first = points(self.y + height / 2.0) - 0.55 * size * (lines.len() as f64 - 1.0);
        for (index, line) in lines.into_iter().enumerate() {
            let label = self.scene.label(
                (points(x), first + 1.1 * size * index as f64),
                line,
                size,
                entry.anchor,
                Role::Ink,
            );
            label.bold = entry.bold;
            // The tall boxes hold the user's own title.
            label.verbatim = height > LINE;
        }
    }

    /// In a box across the sheet.
    pub fn sketch(&mut self, sketch: Scene, height: f64) {
        self.scene.place(sketch, (points(LEFT), points(self.y)));
        self.row(height, [Entry::centred(WIDTH, "")]);
    }
}
