//! What was done in reading a table that the user could not have taken for granted.

use super::columns::{Column, Measure};
use super::grid::Sheet;
use crate::mechanics::units::Unit;
use crate::text::{Text, brief};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Note {
    SheetRead(String),
    SheetNotUsed(String),
    /// The readings run along the rows.
    Turned,
    HiddenRows(Vec<usize>),
    /// The file has hidden rows or columns, and it is not known which.
    MayHideRows,
    FilledDown(String),
    Negated(String),
    FromFarEnd(String),
    /// The column was multiplied by this, from the radius to the diameter or back.
    RadiusFactor(String, f64),
    UnitFromRemark(String, &'static Measure),
    /// Some column names no unit. That is news only to a user who works in inches.
    NoUnit,
    /// Text to the right of the table was passed over.
    WordsBeside,
    Averaged(Vec<String>),
    Pooled(Vec<String>),
    FromTitle(Column, f64),
    /// Some title lacks this setting, and takes it from one above.
    CarriedDown(Column),
    /// The deviations are counted from the diameters that the job's cuts leave.
    NominalOfJob,
    /// Readings of Ra at other feeds than the study's.
    OtherFeeds {
        rows: Vec<usize>,
        feed: f64,
    },
}

impl Note {
    pub(super) fn of_hidden_rows(sheet: &Sheet) -> Option<Self> {
        if sheet.may_hide_rows {
            return Some(Self::MayHideRows);
        }
        (!sheet.hidden_rows.is_empty()).then(|| Self::HiddenRows(sheet.hidden_rows.clone()))
    }

    pub(super) fn add_once(self, notes: &mut Vec<Self>) {
        if !notes.contains(&self) {
            notes.push(self);
        }
    }

    pub fn describe(&self, text: Text) -> String {
        let with = |key: &str, list: &str| text.with(key, &[("list", list)]);
        match self {
            Self::SheetRead(name) => with("import-sheet-read", &brief(name)),
            Self::SheetNotUsed(name) => with("import-sheet-not-used", &brief(name)),
            Self::FromFarEnd(name) => with("import-from-far-end", name),
            Self::RadiusFactor(name, times) => with(
                if *times > 1.0 {
                    "import-doubled"
                } else {
                    "import-halved"
                },
                name,
            ),
            Self::UnitFromRemark(name, unit) => {
                with("import-from-title", &format!("{name}, {}", unit.name(text)))
            }
            Self::NoUnit => text.get("import-no-unit"),
            Self::WordsBeside => text.get("import-words-beside"),
            Self::Turned => text.get("import-turned"),
            Self::HiddenRows(rows) => with("import-hidden-rows", &listed(rows)),
            Self::MayHideRows => text.get("import-may-hide-rows"),
            Self::FilledDown(name) => with("import-filled-down", name),
            Self::Negated(name) => with("import-negated", name),
            Self::Averaged(names) => with("import-averaged", &names.join("; ")),
            Self::Pooled(names) => with("import-pooled", &names.join("; ")),
            Self::FromTitle(column, value) => {
                let value = text.quantity(*value, column.field().unit);
                with(
                    "import-from-title",
                    &format!("{} = {value}", column.name(text)),
                )
            }
            Self::CarriedDown(column) => with("import-carried-down", &column.name(text)),
            Self::NominalOfJob => text.get("import-nominal-of-job"),
            Self::OtherFeeds { rows, feed } => text.with(
                "import-other-feeds",
                &[
                    ("list", &listed(rows)),
                    ("feed", &text.quantity(*feed, Unit::Feed)),
                ],
            ),
        }
    }
}

/// Row numbers, with each run of three or more as a range: "1; 4…9".
pub(super) fn listed(rows: &[usize]) -> String {
    let runs = rows.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}…{last}"),
        _ => run
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join("; "),
    });
    runs.collect::<Vec<_>>().join("; ")
}
