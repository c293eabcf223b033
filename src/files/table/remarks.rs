//! What a sheet's titles and footnotes say of all its tables.

use super::blocks::{Heading, has_numbers};
use super::columns::{Column, Measure};
use super::grid::Row;
use super::heading::UnitOf;
use super::note::Note;
use super::stated::Settings;
use super::words::{End, end_named, words_of};

/// At each end of a sheet, this many rows are looked at.
const LOOKED_AT: usize = 30;

pub(super) struct Remarks {
    /// The words of each row that is one sentence.
    sentences: Vec<Vec<String>>,
    /// What is stated under the last numbers.
    pub in_footnotes: Settings,
}

impl Remarks {
    pub fn of(rows: &[Row]) -> Self {
        let footnotes = || {
            rows.iter()
                .rev()
                .take_while(|row| !has_numbers(row))
                .take(LOOKED_AT)
        };
        let sentence = |row: &Row| row.only_text().map(words_of);
        Self {
            sentences: rows
                .iter()
                .take(LOOKED_AT)
                .chain(footnotes())
                .filter_map(sentence)
                .collect(),
            in_footnotes: footnotes()
                .map(Settings::in_title)
                .fold(Settings::default(), Settings::or),
        }
    }

    /// Fills in what a heading leaves open: "Forces in kgf", or "Z is from the tailstock".
    pub fn complete(&self, heading: &mut Heading) -> Option<Note> {
        let name = heading.name();
        let meaning = &mut heading.meaning;
        let column = meaning.column?;
        let counts_from_far_end = |words: &Vec<String>| {
            let is_of_z = words.iter().any(|word| {
                word == "z" || word.starts_with("отсч") || word.starts_with("координат")
            });
            is_of_z && end_named(words) == Some(End::Far)
        };
        if column == Column::Z
            && end_named(&words_of(&heading.words)).is_none()
            && self.sentences.iter().any(counts_from_far_end)
        {
            meaning.column = Some(Column::ZFromEnd);
        }
        let after_in = self
            .sentences
            .iter()
            .flat_map(|words| words.windows(2))
            .filter(|pair| pair[0] == "in" || pair[0] == "в");
        // Microns or centimetres in a title are seldom meant for every length.
        let holds_for_all = |unit: &&Measure| {
            column.is_force()
                || column == Column::Ra
                || unit.is_of_inches()
                || (column == Column::Deviation && unit.scale < 1.0)
        };
        let unit = after_in
            .filter_map(|pair| column.unit_spelt(&pair[1]))
            .find(holds_for_all);
        let unit = unit.filter(|_| meaning.unit == UnitOf::NotGiven)?;
        meaning.unit = UnitOf::Known(unit);
        Some(Note::UnitFromRemark(name, unit))
    }
}
