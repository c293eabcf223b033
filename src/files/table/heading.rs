//! What a column's heading says: its quantity, its unit, and the cut that it was measured after.

use super::columns::{Column, Kind, Measure, is_a_unit};
use super::stated::Settings;
use super::words::{self, End, Named, Role, words_of};

/// A text of more bytes than this is a remark, and no heading.
const LONGEST: usize = 300;

/// How a column is read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Meaning {
    /// `None` for one that is passed over.
    pub column: Option<Column>,
    pub unit: UnitOf,
    /// What the heading says of the cut, as in "D at t = 0,2".
    pub settings: Settings,
    pub(super) role: Role,
    /// The heading could mean something else, so the numbers must bear it out.
    pub(super) is_vague: bool,
    /// What the numbers are multiplied by, from the radius to the diameter or back.
    pub(super) radius_factor: Option<f64>,
    /// It is Z from an end, and does not say which.
    pub(super) lacks_an_end: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum UnitOf {
    /// The program's own is taken.
    #[default]
    NotGiven,
    Known(&'static Measure),
    Unknown,
}

impl Meaning {
    pub fn of(column: Option<Column>) -> Self {
        Self {
            column,
            ..Self::default()
        }
    }

    /// The same heading taken for another quantity. Its unit stays if it suits.
    pub fn as_column(self, column: Option<Column>) -> Self {
        let unit = match (self.unit, column) {
            (UnitOf::Known(unit), Some(column)) => column
                .unit_spelt(unit.code())
                .map_or(UnitOf::NotGiven, UnitOf::Known),
            _ => UnitOf::NotGiven,
        };
        Self {
            unit,
            settings: self.settings,
            ..Self::of(column)
        }
    }

    /// `None` for a column that is passed over, or whose unit is not known.
    pub fn measure(&self) -> Option<&'static Measure> {
        match self.unit {
            UnitOf::NotGiven => self.column?.units().first(),
            UnitOf::Known(unit) => self.column.and(Some(unit)),
            UnitOf::Unknown => None,
        }
    }

    /// `cells` are those of the header over one column, from the top. The lower say more.
    pub(super) fn of_heading(cells: &[&str], kind: Kind) -> Self {
        let mut settings = Settings::default();
        let mut parts = Vec::new();
        for cell in cells
            .iter()
            .rev()
            .filter(|cell| !cell.is_empty() && cell.len() <= LONGEST)
        {
            let (stated, rest) = Settings::in_text(cell);
            settings = settings.or(stated);
            parts.push(HeadingCell {
                words: words_of(&rest),
                text: rest,
            });
        }
        let all: Vec<String> = parts.iter().flat_map(|part| part.words.clone()).collect();
        let named = parts
            .iter()
            .enumerate()
            .find_map(|(level, part)| Some((level, words::quantity(&part.words)?)));
        let (level, Named { column, is_vague }) = match (named, kind.subject()) {
            (Some(named), _) => named,
            (None, Some(subject)) if says_only_which(&all, settings) => {
                (0, Named::vaguely(subject))
            }
            _ => {
                return Self {
                    unit: any_unit(&all, kind),
                    settings,
                    ..Self::default()
                };
            }
        };
        let own: Vec<String> = parts[..=level]
            .iter()
            .flat_map(|part| part.words.clone())
            .collect();
        let end = words::end_named(&own).filter(|_| column == Column::Z);
        let column = match column {
            Column::Speed
                if all
                    .iter()
                    .any(|word| Column::Rpm.unit_spelt(word).is_some()) =>
            {
                Column::Rpm
            }
            Column::Z if end == Some(End::Far) => Column::ZFromEnd,
            other => other,
        };
        let role = match words::role_among(&own) {
            Role::Plain if column.is_measured() => words::role_among(&all),
            role => role,
        };
        let column_read = match (column, role) {
            _ if words::is_foreign(&own) || end == Some(End::Either) => None,
            (Column::Diameter, Role::Nominal) => Some(Column::Nominal),
            (measured, Role::Nominal | Role::Other) if measured.is_measured() => None,
            _ => Some(column),
        };
        Self {
            column: column_read.filter(|column| kind.columns().contains(column)),
            unit: unit_of(column, &parts, level),
            settings: if column.is_measured() {
                settings
            } else {
                Settings::default()
            },
            role,
            is_vague,
            radius_factor: words::radius_factor(column, &own),
            lacks_an_end: end == Some(End::Either),
        }
    }
}

/// One cell of a heading.
struct HeadingCell {
    text: String,
    words: Vec<String>,
}

impl HeadingCell {
    fn unit(&self, column: Column) -> Option<&'static Measure> {
        let pairs = self.words.windows(2).map(|pair| pair.concat());
        // Elsewhere "in" is a preposition.
        let singles = self
            .words
            .iter()
            .enumerate()
            .filter(|(index, word)| *word != "in" || index + 1 == self.words.len());
        pairs
            .chain(singles.rev().map(|(_, word)| word.clone()))
            .find_map(|word| column.unit_spelt(&word))
    }

    /// Whether it has what can only be a unit, and is none of this column's.
    fn has_strange_unit(&self, column: Column) -> bool {
        let is_strange = |word: &String| {
            let is_unit = is_a_unit(word)
                || word.contains(['/', '°', '%'])
                || ["мин", "min", "ft"].contains(&word.as_str());
            is_unit && word != "in" && words::by_symbol(word) != Some(column)
        };
        self.words.iter().any(is_strange)
    }

    /// "0,01 mm" or "×10 N".
    fn has_a_multiplier(&self) -> bool {
        let pieces: Vec<&str> = self
            .text
            .split_whitespace()
            .map(|piece| piece.trim_start_matches(['(', '[', '×', 'x', '·', '*']))
            .collect();
        let is_a_power_of_ten = |piece: &str| {
            piece.starts_with("10") || piece.starts_with("0,") || piece.starts_with("0.")
        };
        pieces.windows(2).any(|pair| {
            is_a_power_of_ten(pair[0])
                && !pair[0].ends_with(',')
                && words_of(pair[1])
                    .first()
                    .is_some_and(|word| is_a_unit(word))
        })
    }

    /// Whether it ends as "Diameter, xyz" does.
    fn ends_in_a_strange_word(&self) -> bool {
        let Some((_, tail)) = self.text.rsplit_once([',', '(', '[']) else {
            return false;
        };
        let words = words_of(tail);
        matches!(&words[..], [word] if words::role_of(word).is_none() && words::quantity(&words).is_none())
    }
}

/// `level` is the part that names the quantity. A unit above it holds for every column under it.
fn unit_of(column: Column, parts: &[HeadingCell], level: usize) -> UnitOf {
    for (index, part) in parts.iter().enumerate() {
        if part.has_a_multiplier() {
            return UnitOf::Unknown;
        }
        if let Some(unit) = part.unit(column) {
            return UnitOf::Known(unit);
        }
        if (index <= level && part.has_strange_unit(column))
            || (index == level && part.ends_in_a_strange_word())
        {
            return UnitOf::Unknown;
        }
    }
    UnitOf::NotGiven
}

/// The unit of a column that is not recognised, for when the user says what it is.
fn any_unit(words: &[String], kind: Kind) -> UnitOf {
    let of_last = |column: &Column| column.unit_spelt(words.last()?);
    kind.columns()
        .iter()
        .find_map(of_last)
        .map_or(UnitOf::NotGiven, UnitOf::Known)
}

/// A heading such as "Actual, mm", "Reading 2" or "Pass 1, t = 0,2".
fn says_only_which(words: &[String], settings: Settings) -> bool {
    let has_role = words.iter().any(|word| words::role_of(word).is_some());
    let is_only_that = words.iter().all(|word| {
        words::role_of(word).is_some()
            || is_a_unit(word)
            || word.starts_with("значен")
            || word == "value"
    });
    settings != Settings::default() || (has_role && is_only_that)
}
