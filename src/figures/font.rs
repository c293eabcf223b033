//! The embedded font, and the width of text set in it.

use crate::text::subscript_runs;
use std::sync::LazyLock;
use ttf_parser::Face;

pub(crate) static REGULAR: &[u8] = include_bytes!("../../assets/fonts/DejaVuSans.ttf");
pub(crate) static BOLD: &[u8] = include_bytes!("../../assets/fonts/DejaVuSans-Bold.ttf");
pub(crate) const SUBSCRIPT_SIZE: f64 = 0.72;

static FACES: LazyLock<[Face<'static>; 2]> =
    LazyLock::new(|| [REGULAR, BOLD].map(|data| Face::parse(data, 0).expect("the embedded font is valid")));

pub(crate) fn width(text: &str, size: f64, bold: bool) -> f64 {
    let face = &FACES[usize::from(bold)];
    let advance = |c: char| f64::from(face.glyph_hor_advance(face.glyph_index(c).unwrap_or_default()).unwrap_or(0));
    let run = |(run, low): (&str, bool)| run.chars().map(advance).sum::<f64>() * if low { SUBSCRIPT_SIZE } else { 1.0 };
    subscript_runs(text).into_iter().map(run).sum::<f64>() * size / f64::from(face.units_per_em())
}

/// Breaks text into lines no wider than `room`, inside a word if it must.
pub(crate) fn wrap(text: &str, size: f64, bold: bool, room: f64) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in text.split_ascii_whitespace() {
        if !line.is_empty() && width(&format!("{line} {word}"), size, bold) > room {
            lines.push(std::mem::take(&mut line));
        }
        line.extend((!line.is_empty()).then_some(' '));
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
