//! Why a table was refused.

use super::blocks::MOST_BLOCKS;
use super::columns::Column;
use super::grid::{MOST_ROWS, Place};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::units::Unit;
use crate::text::{Text, brief};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TableError {
    NotATable,
    /// The table lacks a column from each of these lists.
    Missing(Vec<&'static [Column]>),
    /// Columns of diameters or forces that are too far apart to be readings of one thing.
    Differ {
        row: usize,
        columns: Vec<String>,
    },
    NegativeZ {
        row: usize,
        column: String,
    },
    /// Deviations, or Z from the far end, with no valid job to count them from.
    NeedsTheJob,
    /// A heading counts Z from an end, and does not say which.
    WhichEnd {
        row: usize,
        column: String,
    },
    /// A title or a heading states a setting with no unit, in a table that has inches.
    StatedWithNoUnit,
    /// No reading of Ra is at this feed.
    NoneAtTheFeed(f64),
    BadAssignment {
        item: String,
        allowed: Vec<&'static str>,
    },
    NoSuchColumn {
        name: String,
        columns: Vec<String>,
    },
    /// On one sheet of several, or in a table that runs along its rows.
    At(Place, Box<Self>),
    SeveralSheets,
    NoRows,
    /// A row that holds several cuts counts once for each.
    TooManyRows,
    TooManyBlocks,
    /// It is not clear which columns hold the lengths and the sizes.
    StepColumns,
    BadStep {
        row: usize,
        cell: String,
        field: Box<Field>,
    },
    /// Several columns give what a row can have only one of.
    Twice {
        row: usize,
        column: Column,
        columns: Vec<String>,
    },
    UnknownUnit {
        row: usize,
        header: String,
    },
    DataAboveHeader {
        row: usize,
    },
    ExtraCells {
        row: usize,
    },
    Empty {
        row: usize,
        column: Column,
    },
    NotANumber {
        row: usize,
        column: Column,
        cell: String,
    },
    /// A point or a comma may group thousands, as in `1,250`.
    Ambiguous {
        row: usize,
        column: Column,
        cell: String,
    },
    OutOfRange {
        row: usize,
        column: Column,
        cell: String,
        field: Box<Field>,
    },
}

impl TableError {
    pub(super) fn at(self, place: &Place) -> Self {
        if *place == Place::default() {
            self
        } else {
            Self::At(place.clone(), Box::new(self))
        }
    }

    /// Whether it is put right by saying what the columns are.
    pub fn is_about_meanings(&self) -> bool {
        match self {
            Self::At(_, error) => error.is_about_meanings(),
            _ => matches!(
                self,
                Self::Missing(_)
                    | Self::WhichEnd { .. }
                    | Self::Differ { .. }
                    | Self::NegativeZ { .. }
                    | Self::Twice { .. }
                    | Self::UnknownUnit { .. }
            ),
        }
    }

    pub fn describe(&self, text: Text) -> String {
        let at = |key: &str, row: &usize, column: Option<&Column>, cell: &str| {
            let column = &column.map_or(String::new(), |column| column.name(text));
            text.with(
                key,
                &[
                    ("row", &row.to_string()),
                    ("column", column),
                    ("cell", &brief(cell)),
                ],
            )
        };
        match self {
            Self::NotATable => text.get("import-not-a-table"),
            Self::Missing(lists) => {
                let any_of = |list: &&[Column]| {
                    list.iter()
                        .filter(|column| !matches!(column, Column::ZFromEnd | Column::Deviation))
                        .map(|column| column.name(text))
                        .collect::<Vec<_>>()
                        .join(" / ")
                };
                let names: Vec<String> = lists.iter().map(any_of).collect();
                text.with("import-no-header", &[("columns", &names.join(", "))])
            }
            Self::Differ { row, columns } => at("import-differ", row, None, &columns.join("; ")),
            Self::NegativeZ { row, column } => at("import-negative-z", row, None, column),
            Self::WhichEnd { row, column } => at("import-which-end", row, None, column),
            Self::StatedWithNoUnit => text.get("import-stated-with-no-unit"),
            Self::NeedsTheJob => text.get("import-needs-the-job"),
            Self::NoneAtTheFeed(feed) => text.with(
                "import-none-at-the-feed",
                &[("feed", &text.quantity(*feed, Unit::Feed))],
            ),
            Self::BadAssignment { item, allowed } => text.with(
                "import-bad-assignment",
                &[("item", &brief(item)), ("allowed", &allowed.join(", "))],
            ),
            Self::NoSuchColumn { name, columns } => text.with(
                "import-no-such-column",
                &[("name", &brief(name)), ("columns", &columns.join("; "))],
            ),
            Self::At(place, error) => {
                let sheet = place
                    .sheet
                    .iter()
                    .map(|name| text.with("import-on-sheet", &[("name", &brief(name))]));
                let turned = place.is_turned.then(|| text.get("import-turned"));
                sheet
                    .chain([error.describe(text)])
                    .chain(turned)
                    .collect::<Vec<_>>()
                    .join(" ")
            }
            Self::SeveralSheets => text.get("import-several-sheets"),
            Self::NoRows => text.get("import-no-rows"),
            Self::TooManyRows => {
                text.with("import-too-many-rows", &[("limit", &MOST_ROWS.to_string())])
            }
            Self::TooManyBlocks => text.with(
                "import-too-many-blocks",
                &[("limit", &MOST_BLOCKS.to_string())],
            ),
            Self::StepColumns => text.get("import-step-columns"),
            Self::BadStep { row, cell, field } => {
                let problem = text.with(
                    "import-out-of-range",
                    &[
                        ("row", &row.to_string()),
                        ("column", &text.label(field)),
                        ("cell", &brief(cell)),
                    ],
                );
                let is_a_size = [field::STEP_SIZE, field::STEP_SIZE_TO].contains(field);
                format!(
                    "{problem} {}",
                    if is_a_size {
                        text.get("tip-STEP_SIZE")
                    } else {
                        text.allowed(field)
                    }
                )
            }
            Self::Twice {
                row,
                column,
                columns,
            } => at("import-twice", row, Some(column), &columns.join("; ")),
            Self::UnknownUnit { row, header } => at("import-unknown-unit", row, None, header),
            Self::DataAboveHeader { row } => at("import-data-above", row, None, ""),
            Self::ExtraCells { row } => at("import-extra-cells", row, None, ""),
            Self::Empty { row, column } => at("import-empty", row, Some(column), ""),
            Self::NotANumber { row, column, cell } => {
                at("import-not-a-number", row, Some(column), cell)
            }
            Self::Ambiguous { row, column, cell } => {
                at("import-ambiguous", row, Some(column), cell)
            }
            Self::OutOfRange {
                row,
                column,
                cell,
                field,
            } => {
                let problem = at("import-out-of-range", row, Some(column), cell);
                let allowed = Text::new(text.language).allowed(field);
                format!("{problem} {allowed}")
            }
        }
    }
}
