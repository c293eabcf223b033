//! A depth, a feed or a speed that a title or a heading states, as in "Pass 2, t = 0,2 mm".

use super::cell::{self, Figure};
use super::columns::{Column, is_a_unit};
use super::grid::Row;
use super::words::{Named, by_symbol, quantity, words_of};
use crate::text::numbers;

/// The rest of a longer text is not looked at.
const MOST_WORDS: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub depth: Option<f64>,
    pub feed: Option<f64>,
    pub speed: Option<f64>,
    pub rpm: Option<f64>,
    /// Some length, feed or speed was stated with no unit.
    pub(super) lacks_a_unit: bool,
}

impl Settings {
    pub(super) const COLUMNS: [Column; 4] =
        [Column::Depth, Column::Feed, Column::Speed, Column::Rpm];

    pub(super) fn get(mut self, column: Column) -> Option<f64> {
        *self.slot(column)?
    }

    /// A column that is no setting, and a value that is not allowed, change nothing.
    pub(super) fn set(&mut self, column: Column, value: f64) {
        if let Some(slot) = self.slot(column).filter(|_| column.field().allows(value)) {
            *slot = Some(value);
        }
    }

    fn slot(&mut self, column: Column) -> Option<&mut Option<f64>> {
        match column {
            Column::Depth => Some(&mut self.depth),
            Column::Feed => Some(&mut self.feed),
            Column::Speed => Some(&mut self.speed),
            Column::Rpm => Some(&mut self.rpm),
            _ => None,
        }
    }

    /// With what it lacks from `other`. A cutting speed and an rpm are one setting.
    pub(super) fn or(self, other: Self) -> Self {
        let spindle = if self.speed.or(self.rpm).is_some() {
            self
        } else {
            other
        };
        Self {
            depth: self.depth.or(other.depth),
            feed: self.feed.or(other.feed),
            lacks_a_unit: self.lacks_a_unit || other.lacks_a_unit,
            ..spindle
        }
    }

    /// What a text states, and the text without that.
    pub(super) fn in_text(text: &str) -> (Self, String) {
        let mut settings = Self::default();
        let mut left_over = String::new();
        let text = with_equals_signs(text);
        let mut rest = text.as_str();
        while let Some((before, after)) = rest.split_once(['=', ':']) {
            let after = after.trim_start();
            let (number, tail) = leading_number(after);
            let (name_starts, column) = setting_named_by(before);
            rest = after;
            let (Some(column), Some(value)) =
                (column, numbers::parse(number.trim_end_matches([',', '.'])))
            else {
                left_over += &format!("{before} ");
                continue;
            };
            let (word, after_word) = first_word(tail);
            let unit = words_of(word)
                .first()
                .and_then(|word| column.unit_spelt(word));
            // "t = 20 °C" and "T = 60 min" are no depth.
            if unit.is_some() || !is_another_unit(word) {
                settings.set(column, value * unit.map_or(1.0, |unit| unit.scale));
                settings.lacks_a_unit |=
                    unit.is_none() && column != Column::Rpm && settings.get(column).is_some();
            }
            left_over += &before[..name_starts];
            rest = if unit.is_some() { after_word } else { tail };
        }
        (settings, left_over + rest)
    }

    /// What a title states, also as a name in one cell and its value in the next.
    pub(super) fn in_title(row: &Row) -> Self {
        let stated = row.filled().map(|(_, cell)| Self::in_text(cell).0);
        Self::as_name_and_value(row)
            .into_iter()
            .chain(stated)
            .fold(Self::default(), Self::or)
    }

    /// What a row such as "Depth of cut | 0,2 | mm" states. `None` if it is no such row.
    pub(super) fn as_name_and_value(row: &Row) -> Option<Self> {
        let cells: Vec<&str> = row.filled().map(|(_, cell)| cell).take(4).collect();
        let (name, value, unit) = match cells[..] {
            [name, value] => (name, value, ""),
            [name, value, unit] if cell::number(unit).is_none() => (name, value, unit),
            _ => return None,
        };
        let figure = Figure::of(value).filter(|_| cell::number(name).is_none())?;
        let words = words_of(&format!("{name} {unit}"));
        let Named { column, .. } = quantity(&words).filter(|named| named.column.is_setting())?;
        let unit = words.iter().rev().find_map(|word| column.unit_spelt(word));
        if unit.is_none() && words.iter().skip(1).any(|word| is_another_unit(word)) {
            return Some(Self::default());
        }
        let mut settings = Self::default();
        settings.set(
            column,
            figure.converted(column, unit.unwrap_or(&column.units()[0]))?,
        );
        Some(settings)
    }
}

/// Where the name that a text ends with starts, and the setting that it names, if any.
fn setting_named_by(text: &str) -> (usize, Option<Column>) {
    let after_last = |text: &str, is_break: fn(char) -> bool| {
        let last = text.char_indices().rfind(|(_, c)| is_break(*c));
        last.map_or(0, |(at, c)| at + c.len_utf8())
    };
    let text = text.trim_end();
    let word = after_last(text, |c| !c.is_alphabetic() && c != '_');
    // A capital N numbers things.
    if let Some(column) = words_of(&text[word..])
        .first()
        .and_then(|word| by_symbol(word))
        .filter(|_| &text[word..] != "N")
    {
        return (word, Some(column).filter(|column| column.is_setting()));
    }
    let phrase = after_last(text, |c| ",;(".contains(c));
    let named = quantity(&words_of(&text[phrase..]))
        .filter(|named| named.column.is_setting() && !named.is_vague);
    (phrase, named.map(|named| named.column))
}

/// "Feed 0,1 mm/rev" as "Feed = 0,1 mm/rev". A whole number with no unit may only count something.
fn with_equals_signs(text: &str) -> String {
    let pieces: Vec<&str> = text.split_whitespace().take(MOST_WORDS).collect();
    let mut joined = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        let (number, _) = leading_number(piece);
        let has_unit = pieces
            .get(index + 1)
            .and_then(|next| words_of(next).pop())
            .is_some_and(|word| is_a_unit(&word));
        let is_a_value = !number.is_empty()
            && (has_unit || number.trim_end_matches([',', '.']).contains([',', '.']));
        let last = joined.trim_end();
        if is_a_value && last.ends_with(char::is_alphabetic) && setting_named_by(last).1.is_some() {
            joined += "= ";
        }
        joined += piece;
        joined.push(' ');
    }
    joined
}

/// The number that a text starts with, and the rest. The number may be written as "1 250".
fn leading_number(text: &str) -> (&str, &str) {
    let end = |from: usize| {
        text[from..]
            .find(|c: char| !c.is_ascii_digit() && !",.".contains(c))
            .map_or(text.len(), |length| from + length)
    };
    let first = end(0);
    let with_thousands = text[first..].starts_with(' ').then(|| end(first + 1));
    let is_one_number = |end: &usize| {
        let number = text[..*end].trim_end_matches([',', '.']);
        number.len() == first + 4 && numbers::parse(number).is_some()
    };
    text.split_at(with_thousands.filter(is_one_number).unwrap_or(first))
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(
        text.find(|c: char| c.is_whitespace() || ",;)".contains(c))
            .unwrap_or(text.len()),
    )
}

fn is_another_unit(word: &str) -> bool {
    word.contains(['°', '/', '%'])
        || ["min", "мин", "мин.", "шт", "шт."].contains(&word.to_lowercase().as_str())
}
