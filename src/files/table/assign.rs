//! The meanings that `--columns` gives: `B=diameter:in,C=skip,Fx=force_y`.

use super::blocks::Heading;
use super::columns::Column;
use super::error::TableError;
use super::heading::{Meaning, UnitOf};
use super::stated::Settings;
use super::survey::Survey;

impl Survey {
    pub fn assign(&mut self, list: &str) -> Result<(), TableError> {
        for item in list.split(',').map(str::trim) {
            let codes = self
                .kind
                .columns()
                .iter()
                .map(|column| column.code())
                .chain(["skip"]);
            let refused = TableError::BadAssignment {
                item: item.into(),
                allowed: codes.collect(),
            };
            let Some((name, meaning)) = item.split_once('=') else {
                return Err(refused);
            };
            let columns = self.kind.columns();
            let mut is_found = false;
            for layout in &mut self.layouts {
                if let Some(index) = position(&layout.headings, name.trim()) {
                    let old = &mut layout.headings[index].meaning;
                    *old = changed(*old, meaning, columns).ok_or(refused.clone())?;
                    is_found = true;
                }
            }
            if !is_found {
                let headings = self.layouts.iter().flat_map(|layout| &layout.headings);
                return Err(TableError::NoSuchColumn {
                    name: name.into(),
                    columns: headings.map(Heading::letter_and_name).collect(),
                });
            }
        }
        Ok(())
    }
}

/// By its letter, by its number from 1, or by the first word of its heading if no other has that.
fn position(headings: &[Heading], name: &str) -> Option<usize> {
    let by_place = headings
        .iter()
        .position(|heading| heading.letter() == name || (heading.index + 1).to_string() == name);
    let is_called = |heading: &&Heading| {
        heading.words == name || heading.words.split([' ', ',']).next() == Some(name)
    };
    let called: Vec<&Heading> = headings.iter().filter(is_called).collect();
    by_place.or(match called[..] {
        [only] => Some(only.index),
        _ => None,
    })
}

/// `typed` is a column's code, and after colons a unit or a setting such as `t=0.2`.
fn changed(old: Meaning, typed: &str, columns: &[Column]) -> Option<Meaning> {
    let mut parts = typed.split(':').map(str::trim);
    let code = parts.next()?;
    if code == "skip" {
        return Some(Meaning::of(None));
    }
    let column = *columns.iter().find(|column| column.code() == code)?;
    let mut meaning = old.as_column(Some(column));
    for part in parts {
        match Settings::in_text(part) {
            (stated, _) if stated != Settings::default() => {
                meaning.settings = Settings {
                    lacks_a_unit: false,
                    ..stated.or(meaning.settings)
                };
            }
            _ => meaning.unit = UnitOf::Known(column.unit_spelt(&part.to_lowercase())?),
        }
    }
    Some(meaning)
}
