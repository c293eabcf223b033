//! Why a table was refused.

use super::columns::Column;
use crate::mechanics::job::field::{self, Field};
use crate::text::{Text, brief};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TableError {
    NotATable,
    NoHeader(Vec<Column>),
    SeveralSheets,
    NoRows,
    /// It is not clear which columns hold the lengths and the sizes.
    StepColumns,
    BadStep {
        row: usize,
        cell: String,
        field: Box<Field>,
    },
    Twice {
        row: usize,
        column: Column,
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
            Self::NoHeader(columns) => {
                let names: Vec<String> = columns.iter().map(|column| column.name(text)).collect();
                text.with("import-no-header", &[("columns", &names.join(", "))])
            }
            Self::SeveralSheets => text.get("import-several-sheets"),
            Self::NoRows => text.get("import-no-rows"),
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
            Self::Twice { row, column } => at("import-twice", row, Some(column), ""),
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
