//! A diameter as a drawing gives it: `30k6`, `35 +0,018 +0,002`, `22±0,1`, `45` or `M20x1.5`.

use super::fits::{coarse_pitch, deviations, metric_thread, trapezoidal_thread};
use super::range::Range;
use crate::mechanics::numeric::round_to;
use crate::mechanics::units::{Length, MM_PER_INCH, fraction};

const LARGEST: f64 = 500.0;
const SMALLEST: f64 = 0.5;
/// A larger deviation, mm, was meant in micrometres.
const FURTHEST_DEVIATION: f64 = 5.0;
/// A written deviation this near a fit's own is the same one, rounded to the micrometre, mm.
const SAME_DEVIATION: f64 = 0.0006;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notation {
    /// A number alone, which is h14.
    Bare,
    /// Such as `k6`.
    Fit(String),
    Deviations,
    /// The whole designation. The deviations are those of its blank.
    Thread(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnSize {
    pub nominal: f64,
    pub deviations: Range,
    pub notation: Notation,
}

impl DrawnSize {
    /// `None` for anything doubtful. A capital letter is a hole's field, and is refused.
    pub fn parse(typed: &str) -> Option<Self> {
        let in_mm = in_millimetres(typed)?;
        let plain: String = in_mm.chars().map(plain_sign).collect();
        let plain = plain.trim().trim_start_matches('Ø').trim_start();
        let size = if let Some(rest) = plain.strip_prefix("Tr") {
            thread("Tr", rest)?
        } else if let Some(rest) = plain.strip_prefix(['M', 'm']) {
            thread("M", rest)?
        } else {
            diameter(plain)?
        };
        let is_a_band = size.deviations.min < size.deviations.max && size.limits().min > 0.0;
        ((SMALLEST..=LARGEST).contains(&size.nominal) && is_a_band).then_some(size)
    }

    pub fn of_fit(nominal: f64, letters: &str, grade: usize) -> Option<Self> {
        Some(Self {
            nominal,
            deviations: deviations(letters, grade, nominal)?,
            notation: Notation::Fit(format!("{letters}{grade}")),
        })
    }

    pub fn is_thread(&self) -> bool {
        matches!(self.notation, Notation::Thread(_))
    }

    pub fn limits(&self) -> Range {
        let Range { min, max } = self.deviations;
        Range::of([min, max].map(|deviation| round_to(self.nominal + deviation, 6)))
    }

    pub fn width(&self) -> f64 {
        round_to(self.deviations.max - self.deviations.min, 6)
    }

    /// The middle of the band, to the micrometre.
    pub fn aim(&self) -> f64 {
        round_to(self.limits().middle(), 3)
    }
}

/// A size that names its unit, such as `1 1/4"` or `1.25 -0.002 in`, with its figures in mm.
fn in_millimetres(typed: &str) -> Option<String> {
    let is_marked = |(mark, _): &&(&str, Length)| typed.contains(mark);
    let Some(&(mark, unit)) = Length::MARKS.iter().find(is_marked) else {
        return Some(typed.into());
    };
    let bare = typed.replace(mark, " ");
    if unit == Length::Millimetres {
        return Some(bare);
    }
    let bare = bare.replace(',', ".").replace(['−', '–'], "-");
    let mut rest = bare.trim().trim_start_matches(['Ø', 'ø', '⌀']);
    let mm = |inches: f64| round_to(inches * MM_PER_INCH, 6);
    let nominal = match rest.find('/') {
        Some(slash) if !rest[..slash].contains(['+', '.']) => {
            let digits = rest[slash + 1..]
                .bytes()
                .take_while(u8::is_ascii_digit)
                .count();
            let (written, after) = rest.split_at(slash + 1 + digits);
            rest = after.trim_start();
            fraction(written)?
        }
        _ => take_number(&mut rest)?,
    };
    let mut converted = format!("{} ", mm(nominal));
    // A fit's grade is no length.
    if rest.starts_with(char::is_alphabetic) {
        return Some(converted + rest);
    }
    while !rest.is_empty() {
        converted += take(&mut rest, |sign| "+-±/ ".contains(sign));
        converted += &format!("{} ", mm(take_number(&mut rest)?));
    }
    Some(converted)
}

/// One sign for all that look alike, in either alphabet.
fn plain_sign(sign: char) -> char {
    const SIGNS: [(&str, char); 14] = [
        (",", '.'),
        ("−–—", '-'),
        ("ø⌀∅Фф", 'Ø'),
        ("()/;", ' '),
        ("х", 'x'),
        ("к", 'k'),
        ("М", 'M'),
        ("м", 'm'),
        ("Т", 'T'),
        ("а", 'a'),
        ("е", 'e'),
        ("с", 'c'),
        ("р", 'p'),
        ("у", 'y'),
    ];
    let plain = SIGNS.iter().find(|(alike, _)| alike.contains(sign));
    plain.map_or(sign, |(_, plain)| *plain)
}

/// Takes the leading signs that are wanted off the text, and any blanks after them.
fn take<'a>(text: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, rest) = text.split_at(text.find(|sign| !wanted(sign)).unwrap_or(text.len()));
    *text = rest.trim_start();
    taken
}

fn take_number(text: &mut &str) -> Option<f64> {
    take(text, |sign| sign.is_ascii_digit() || sign == '.')
        .parse()
        .ok()
}

fn take_grade(text: &mut &str) -> Option<usize> {
    take(text, |sign| sign.is_ascii_digit()).parse().ok()
}

fn diameter(mut text: &str) -> Option<DrawnSize> {
    let nominal = take_number(&mut text)?;
    if text.is_empty() {
        return Some(DrawnSize {
            notation: Notation::Bare,
            ..DrawnSize::of_fit(nominal, "h", 14)?
        });
    }
    let letters = take(&mut text, |sign| sign.is_ascii_lowercase());
    if letters.is_empty() {
        let deviations = written_deviations(text)?;
        let is_near = -deviations.min <= FURTHEST_DEVIATION && deviations.max <= FURTHEST_DEVIATION;
        return is_near.then_some(DrawnSize {
            nominal,
            deviations,
            notation: Notation::Deviations,
        });
    }
    let size = DrawnSize::of_fit(nominal, letters, take_grade(&mut text)?)?;
    if text.is_empty() {
        return Some(size);
    }
    // A drawing may give a fit's deviations after it, and then they must be its own.
    let (written, own) = (written_deviations(text)?, size.deviations);
    let agree = (written.min - own.min).abs() < SAME_DEVIATION
        && (written.max - own.max).abs() < SAME_DEVIATION;
    agree.then_some(size)
}

/// One deviation alone has 0 for the other.
fn written_deviations(mut text: &str) -> Option<Range> {
    let mut values = Vec::new();
    while !text.is_empty() {
        let sign = take(&mut text, |sign| "+-±".contains(sign));
        let value = take_number(&mut text)?;
        match sign {
            "+" => values.push(value),
            // Not `-value`, which would make a negative zero.
            "-" => values.push(0.0 - value),
            "±" | "+-" => values.extend([value, -value]),
            "" if value == 0.0 => values.push(0.0),
            _ => return None,
        }
    }
    match values[..] {
        [only] => Some(Range::of([only, 0.0])),
        [first, second] => Some(Range::of([first, second])),
        _ => None,
    }
}

fn thread(kind: &str, text: &str) -> Option<DrawnSize> {
    let text = text.replace(['×', '*', 'X', 'Х'], "x");
    let designation = format!("{kind}{}", text.replace(' ', "").replace('x', "×"));
    let right_handed = text.replacen("-LH", "", 1).replacen("LH", "", 1);
    let mut text = right_handed.trim();
    let nominal = take_number(&mut text)?;
    let pitch = match take(&mut text, |sign| sign == 'x') {
        "x" => take_number(&mut text)?,
        "" if kind == "M" => coarse_pitch(nominal)?,
        _ => return None,
    };
    let (grade, position) = match take(&mut text, |sign| sign == '-') {
        "-" => (
            take_grade(&mut text)?,
            take(&mut text, |sign| sign.is_ascii_lowercase()),
        ),
        _ => (6, "g"),
    };
    if !text.is_empty() || pitch < 0.2 || pitch > nominal / 3.0 {
        return None;
    }
    let deviations = if kind == "Tr" {
        trapezoidal_thread(pitch)?
    } else {
        metric_thread(pitch, grade, position)?
    };
    Some(DrawnSize {
        nominal,
        deviations,
        notation: Notation::Thread(designation),
    })
}
