//! Typesets a formula: `[a|b]` is a fraction, `^{a}` a power, `√{a}` a root and `P_y` a subscript.

use super::font;
use super::palette::Role;
use super::scene::{Anchor, Scene};
use std::iter::Peekable;
use std::str::Chars;

/// A piece of a formula, drawn about the line y = 0 that runs through its middle.
#[derive(Default)]
pub(super) struct Typeset {
    pub scene: Scene,
    pub above: f64,
    pub below: f64,
}

impl Typeset {
    pub fn new(formula: &str, size: f64) -> Self {
        row(&mut formula.chars().peekable(), size)
    }

    pub fn width(&self) -> f64 {
        self.scene.width
    }

    fn plain(words: &str, size: f64) -> Self {
        let mut scene = Scene::new(font::width(words, size, false), 0.0);
        scene.label(
            (0.0, 0.0),
            words.replace(' ', "\u{a0}"),
            size,
            Anchor::Start,
            Role::Ink,
        );
        Self {
            scene,
            above: 0.6 * size,
            below: 0.65 * size,
        }
    }

    /// Adds `other` with its middle line at `y`, which grows downwards.
    fn put(&mut self, other: Self, x: f64, y: f64) {
        self.above = self.above.max(other.above - y);
        self.below = self.below.max(other.below + y);
        self.scene.width = self.width().max(x + other.width());
        self.scene.place(other.scene, (x, y));
    }

    pub fn append(&mut self, other: Self) {
        self.put(other, self.width(), 0.0);
    }

    /// Returns how far the fraction reaches above the middle line.
    fn append_fraction(&mut self, numerator: Self, denominator: Self, size: f64) -> f64 {
        let x = self.width();
        let width = numerator.width().max(denominator.width()) + 0.4 * size;

        let raise = numerator.below + 0.1 * size;
        let reach = raise + numerator.above;
        let numerator_x = x + (width - numerator.width()) / 2.0;
        self.put(numerator, numerator_x, -raise);

        let lower = denominator.above + 0.1 * size;
        let denominator_x = x + (width - denominator.width()) / 2.0;
        self.put(denominator, denominator_x, lower);

        self.scene.line(
            [(x + 0.1 * size, 0.0), (x + width - 0.1 * size, 0.0)],
            size / 15.0,
            Role::Ink,
        );
        self.scene.width = x + width;
        reach
    }

    fn append_power(&mut self, power: Self, fraction_reach: f64, size: f64) {
        let x = self.width();
        let raise = (0.4 * size).max(fraction_reach - 0.6 * size);
        self.put(power, x, -raise);
    }

    fn append_root(&mut self, inside: Self, size: f64) {
        let x = self.width();
        let top = -inside.above - 0.1 * size;
        let bottom = inside.below;
        let end = x + 0.75 * size + inside.width();
        let sign = [
            (x, 0.1 * size),
            (x + 0.15 * size, 0.0),
            (x + 0.35 * size, bottom),
            (x + 0.6 * size, top),
            (end, top),
        ];
        self.scene.line(sign, size / 15.0, Role::Ink);
        self.put(inside, x + 0.7 * size, 0.0);
        self.above = self.above.max(-top);
    }
}

/// Reads up to the end, or up to and including a closing `|`, `]` or `}`.
fn row(chars: &mut Peekable<Chars>, size: f64) -> Typeset {
    let mut set = Typeset::default();
    let mut fraction_reach = 0.0;
    while let Some(c) = chars.next() {
        match c {
            '|' | ']' | '}' => break,
            '[' => {
                let numerator = row(chars, size);
                let denominator = row(chars, size);
                fraction_reach = set.append_fraction(numerator, denominator, size);
            }
            '^' => set.append_power(braced(chars, 0.72 * size), fraction_reach, size),
            '√' => set.append_root(braced(chars, size), size),
            _ => {
                let words = plain_words(c, chars);
                // A bracket that closes on a fraction carries its power at the fraction's height.
                if words != ")" {
                    fraction_reach = 0.0;
                }
                set.append(Typeset::plain(&words, size));
            }
        }
    }
    set
}

/// Reads a row with the `{` that opens it.
fn braced(chars: &mut Peekable<Chars>, size: f64) -> Typeset {
    chars.next();
    row(chars, size)
}

/// Reads on from `first` up to the next markup.
fn plain_words(first: char, chars: &mut Peekable<Chars>) -> String {
    let mut words = String::from(first);
    while let Some(c) = chars.next_if(|c| !"[|]^}√".contains(*c)) {
        words.push(c);
    }
    words
}
