//! The embedded font, and the width of text set in it.

use crate::text::subscript_runs;
use std::sync::LazyLock;
use ttf_parser::Face;

pub(crate) static REGULAR: &[u8] = include_bytes!("../../assets/fonts/DejaVuSans.ttf");
pub(crate) static BOLD: &[u8] = include_bytes!("../../assets/fonts/DejaVuSans-Bold.ttf");
pub(crate) const SUBSCRIPT_SIZE: f64 = 0.72;

static REGULAR_FACE: LazyLock<Face<'static>> = LazyLock::new(|| parse(REGULAR));
static BOLD_FACE: LazyLock<Face<'static>> = LazyLock::new(|| parse(BOLD));

fn parse(data: &'static [u8]) -> Face<'static> {
    Face::parse(data, 0).expect("the embedded font is valid")
}

/// In the font's own units.
fn advance(face: &Face<'_>, c: char) -> f64 {
    let glyph = face.glyph_index(c).unwrap_or_default();
    f64::from(face.glyph_hor_advance(glyph).unwrap_or(0))
}

pub(crate) fn width(text: &str, size: f64, bold: bool) -> f64 {
    let face: &Face<'static> = if bold { &BOLD_FACE } else { &REGULAR_FACE };
    let mut units = 0.0;
    for (run, is_subscript) in subscript_runs(text) {
        let full_size: f64 = run.chars().map(|c| advance(face, c)).sum();
        units += if is_subscript {
            full_size * SUBSCRIPT_SIZE
        } else {
            full_size
        };
    }
    units * size / f64::from(face.units_per_em())
}

/// Breaks text into lines no wider than `room`, inside a word if it must.
pub(crate) fn wrap(text: &str, size: f64, bold: bool, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in text.split_ascii_whitespace() {
        if !line.is_empty() && width(&format!("{line} {word}"), size, bold) > room {
            lines.push(std::mem::take(&mut line));
        }
        if !line.is_empty() {
            line.push(' ');
        }
        let too_long = width(word, size, bold) > room;
        for c in word.chars() {
            if too_long && !line.is_empty() && width(&format!("{line}{c}"), size, bold) > room {
                lines.push(std::mem::take(&mut line));
            }
            line.push(c);
        }
    }
    lines.push(line);
    lines
}
