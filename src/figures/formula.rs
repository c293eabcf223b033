//! Typesets a formula: `[a|b]` is a fraction, `^{a}` a power, `√{a}` a root and `P_y` a subscript.

use super::font;
use super::palette::Role;
use super::scene::{Anchor, Scene};
use std::iter::Peekable;
use std::str::Chars;

/// A piece of a formula, drawn about the line y = 0 that runs through its middle.
#[derive(Default)]
pub(super) struct Set {
    pub scene: Scene,
    pub above: f64,
    pub below: f64,
}

impl Set {
    pub fn new(formula: &str, size: f64) -> Self {
        row(&mut formula.chars().peekable(), size)
    }

    pub fn width(&self) -> f64 {
        self.scene.width
    }

    /// Adds `other` at `x`, lowered by `drop`.
    fn put(&mut self, other: Self, x: f64, drop: f64) {
        self.above = self.above.max(other.above - drop);
        self.below = self.below.max(other.below + drop);
        self.scene.width = self.width().max(x + other.width());
        self.scene.place(other.scene, (x, drop));
    }

    pub fn append(&mut self, other: Self) {
        self.put(other, self.width(), 0.0);
    }
}

/// Reads up to the end, or up to and including a closing `|`, `]` or `}`.
fn row(chars: &mut Peekable<Chars>, size: f64) -> Set {
    let mut set = Set::default();
    let mut last_above = 0.0;
    while let Some(c) = chars.next().filter(|c| !"|]}".contains(*c)) {
        let x = set.width();
        match c {
            '[' => {
                let (top, bottom) = (row(chars, size), row(chars, size));
                let width = top.width().max(bottom.width()) + 0.4 * size;
                let (raise, lower) = (top.below + 0.1 * size, bottom.above + 0.1 * size);
                let (top_x, bottom_x) = (x + (width - top.width()) / 2.0, x + (width - bottom.width()) / 2.0);
                last_above = raise + top.above;
                set.put(top, top_x, -raise);
                set.put(bottom, bottom_x, lower);
                set.scene.line([(x + 0.1 * size, 0.0), (x + width - 0.1 * size, 0.0)], size / 15.0, Role::Ink);
                set.scene.width = x + width;
            }
            '^' => {
                chars.next();
                set.put(row(chars, 0.72 * size), x, -(0.4 * size).max(last_above - 0.6 * size));
            }
            '√' => {
                chars.next();
                let inside = row(chars, size);
                let (top, bottom, end) = (-inside.above - 0.1 * size, inside.below, x + 0.75 * size + inside.width());
                let sign = [
                    (x, 0.1 * size),
                    (x + 0.15 * size, 0.0),
                    (x + 0.35 * size, bottom),
                    (x + 0.6 * size, top),
                    (end, top),
                ];
                set.scene.line(sign, size / 15.0, Role::Ink);
                set.put(inside, x + 0.7 * size, 0.0);
                set.above = set.above.max(-top);
            }
            _ => {
                let words: String = std::iter::once(c)
                    .chain(std::iter::from_fn(|| chars.next_if(|c| !"[|]^}√".contains(*c))))
                    .collect();
                let mut plain = Set {
                    scene: Scene::new(font::width(&words, size, false), 0.0),
                    above: 0.6 * size,
                    below: 0.65 * size,
                };
                // A bracket that closes on a fraction carries its power at the fraction's height.
                if words != ")" {
                    last_above = 0.0;
                }
                plain.scene.label((0.0, 0.0), words.replace(' ', "\u{a0}"), size, Anchor::Start, Role::Ink);
                set.append(plain);
            }
        }
    }
    set
}
