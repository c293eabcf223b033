//! What a sheet's titles and footnotes say of its tables. A title holds for all that is under it,
//! until another says otherwise, and a footnote holds for the whole sheet.

use super::blocks::{Heading, has_numbers};
use super::columns::{Column, Measure};
use super::grid::Row;
use super::heading::UnitOf;
use super::note::Note;
use super::stated::Settings;
use super::words::{End, end_named, quantity, words_of};

/// This many rows under the last numbers are looked at.
const MOST_FOOTNOTES: usize = 30;
/// Enough for several titles over each block that a sheet may have.
const MOST_TITLES: usize = 3000;

/// A row that is one sentence, and names a direction or perhaps a unit.
struct Sentence {
    row: usize,
    is_footnote: bool,
    /// The end that Z is counted from.
    z_from: Option<End>,
    /// The quantity that it names.
    subject: Option<Column>,
    /// Each word that follows "in".
    units: Vec<String>,
}

enum Said<T> {
    Nothing,
    It(T),
    /// The remarks differ, or may be meant for other tables.
    Unclear,
}

pub(super) struct Remarks {
    /// From the top.
    sentences: Vec<Sentence>,
    /// What is stated under the last numbers.
    pub in_footnotes: Settings,
}

impl Sentence {
    fn of(row: &Row, is_footnote: bool) -> Option<Self> {
        let words = words_of(row.only_text()?);
        let is_of_z = words
            .iter()
            .any(|word| word == "z" || word.starts_with("отсч") || word.starts_with("координат"));
        let z_from = end_named(&words).filter(|end| is_of_z && *end != End::Either);
        let units: Vec<String> = words
            .array_windows()
            .filter(|[before, _]| before == "in" || before == "в")
            .map(|[_, word]| word.clone())
            .collect();
        (z_from.is_some() || !units.is_empty()).then_some(Self {
            row: row.number,
            is_footnote,
            z_from,
            subject: quantity(&words).map(|named| named.column),
            units,
        })
    }

    fn unit_of(&self, column: Column) -> Option<&'static Measure> {
        // Microns or centimetres in a title are seldom meant for every length.
        let holds_for_all = |unit: &&Measure| {
            column.is_force()
                || column == Column::Ra
                || unit.is_of_inches()
                || (column == Column::Deviation && unit.scale < 1.0)
        };
        let mut units = self.units.iter().filter_map(|word| column.unit_spelt(word));
        let is_about_it = self.subject == Some(column) && self.units.len() == 1;
        units.find(|unit| is_about_it || holds_for_all(unit))
    }
}

impl Remarks {
    pub fn of(rows: &[Row]) -> Self {
        let end_of_numbers = rows.iter().rposition(has_numbers).map_or(0, |at| at + 1);
        let (tables, under) = rows.split_at(end_of_numbers);
        let footnotes = &under[under.len().saturating_sub(MOST_FOOTNOTES)..];
        let titles = tables.iter().filter(|row| !has_numbers(row));
        Self {
            sentences: titles
                .take(MOST_TITLES)
                .filter_map(|row| Sentence::of(row, false))
                .chain(footnotes.iter().filter_map(|row| Sentence::of(row, true)))
                .collect(),
            in_footnotes: footnotes
                .iter()
                .rev()
                .map(Settings::in_title)
                .fold(Settings::default(), Settings::or),
        }
    }

    /// Fills in what a heading leaves open: "Forces in kgf", or "Z is from the tailstock". Its
    /// numbers start at `first_row`. What is unclear is left for the user to say.
    pub fn complete(&self, heading: &mut Heading, first_row: usize) -> Option<Note> {
        let name = heading.name();
        let meaning = &mut heading.meaning;
        let column = meaning.column?;
        if column == Column::Z && end_named(&words_of(&heading.words)).is_none() {
            match self.said(first_row, End::Near, |sentence| sentence.z_from) {
                Said::It(End::Far) => meaning.column = Some(Column::ZFromEnd),
                Said::Unclear => (meaning.column, meaning.lacks_an_end) = (None, true),
                Said::It(_) | Said::Nothing => {}
            }
        }
        if meaning.unit != UnitOf::NotGiven {
            return None;
        }
        let usual = column.units().first()?;
        match self.said(first_row, usual, |sentence| sentence.unit_of(column)) {
            Said::It(unit) => {
                meaning.unit = UnitOf::Known(unit);
                return Some(Note::UnitFromRemark(name, unit));
            }
            Said::Unclear => meaning.unit = UnitOf::Unknown,
            Said::Nothing => {}
        }
        None
    }

    /// What holds for the table that starts at `first_row`. `usual` holds where nothing is said.
    fn said<T: Copy + PartialEq>(
        &self,
        first_row: usize,
        usual: T,
        says: impl Fn(&Sentence) -> Option<T>,
    ) -> Said<T> {
        let all: Vec<(&Sentence, T)> = self
            .sentences
            .iter()
            .filter_map(|sentence| Some((sentence, says(sentence)?)))
            .collect();
        let all_say = |wanted: T| all.iter().all(|(_, said)| *said == wanted);
        let footnote = all.iter().find(|(sentence, _)| sentence.is_footnote);
        let title = all.iter().rfind(|(sentence, _)| sentence.row < first_row);
        match (footnote, title) {
            (Some(&(_, said)), _) if all_say(said) => Said::It(said),
            (None, Some(&(_, said))) => Said::It(said),
            (None, None) if all_say(usual) => Said::Nothing,
            _ => Said::Unclear,
        }
    }
}
