//! Sets each step of the working on the page.

use super::{Step, Working};
use crate::figures::font;
use crate::figures::formula::Typeset;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Scene};
use crate::text::Text;

/// Anything smaller is rounding noise, and is written as 0.
const NOISE: f64 = 1e-12;

impl Working {
    /// One drawing for each step. Forces stay in N, which the formulas are written for.
    pub fn scenes(&self, width: f64, size: f64, text: Text) -> Vec<Scene> {
        let metric = Text::new(text.language);
        let reminder = text
            .inches
            .then(|| caption("working-metric", width, size, metric));
        reminder
            .into_iter()
            .chain(
                self.steps
                    .iter()
                    .map(|step| self.scene(step, width, size, metric)),
            )
            .collect()
    }

    fn scene(&self, step: &Step, width: f64, size: f64, text: Text) -> Scene {
        let mut scene = caption(step.caption, width, size, text);
        let point = if text.decimal_comma() { "," } else { "." };
        let formula = step.formula.replace('-', "−").replace('.', point);
        let symbols = self.filled(&formula, |name, _| name.into());
        let numbers = self.filled(&formula, |_, value| operand(value, text));
        let result = text.with_unit(number(step.result, text), step.unit);
        let pieces = [
            format!("{} = {symbols}", step.symbol),
            format!(" = {numbers}"),
            format!(" = {result}"),
        ];
        for line in set_in_lines(&pieces, width, size) {
            let middle = scene.height + line.above + 0.15 * size;
            scene.height = middle + line.below + 0.3 * size;
            scene.place(line.scene, (size, middle));
        }
        scene
    }
}

/// Breaks only between pieces. Each line is indented by `size`.
fn set_in_lines(pieces: &[String], width: f64, size: f64) -> Vec<Typeset> {
    let mut lines = Vec::new();
    let mut line = Typeset::default();
    for piece in pieces {
        let piece = Typeset::new(piece, size);
        if line.width() == 0.0 || size + line.width() + piece.width() <= width {
            line.append(piece);
        } else {
            lines.push(line);
            line = piece;
        }
    }
    lines.push(line);
    lines
}

fn number(value: f64, text: Text) -> String {
    let value = if value.abs() < NOISE { 0.0 } else { value };
    text.significant(value, 5).replace('-', "−")
}

/// A number inside a formula, where a negative one needs brackets.
fn operand(value: f64, text: Text) -> String {
    let written = number(value, text);
    if value < -NOISE {
        format!("({written})")
    } else {
        written
    }
}

fn caption(key: &str, width: f64, size: f64, text: Text) -> Scene {
    let mut scene = Scene::new(width, 0.0);
    let caption_size = 0.9 * size;
    for line in font::wrap(&text.get(key), caption_size, false, width) {
        let at = (0.0, scene.height + 0.7 * size);
        scene.label(at, line, caption_size, Anchor::Start, Role::Faint);
        scene.height += 1.25 * size;
    }

    scene
}
