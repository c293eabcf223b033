//! Why a file could not be read or written. Worded only when shown, so that it can be translated.

use super::table::TableError;
use crate::mechanics::job::input_error::InputError;
use crate::text::{Text, brief};
use std::io::ErrorKind;
use std::path::Path;

#[derive(Debug)]
pub(crate) enum FileError {
    Read(std::io::Error),
    Write(std::io::Error),
    TooLarge {
        mebibytes: u64,
    },
    NewerVersion {
        found: u32,
        known: u32,
    },
    DecimalComma {
        line: usize,
        number: String,
    },
    NotFinite {
        path: String,
    },
    Syntax {
        line: usize,
        path: String,
        error: Box<ron::Error>,
    },
    Input(InputError),
    Table(TableError),
    UnknownEnding,
    /// A library that makes the file gave up.
    Render(String),
}

impl From<InputError> for FileError {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<TableError> for FileError {
    fn from(error: TableError) -> Self {
        Self::Table(error)
    }
}

impl FileError {
    pub(super) fn render(error: impl std::fmt::Debug) -> Self {
        Self::Render(format!("{error:?}"))
    }

    /// The message, after the name of the file.
    pub fn about(&self, file: &Path, text: Text) -> String {
        format!("{}: {}", file.display(), self.describe(text))
    }

    pub fn describe(&self, text: Text) -> String {
        match self {
            Self::Read(error) => {
                text.with("file-cannot-read", &[("cause", &io_cause(error, text))])
            }
            Self::Write(error) => {
                text.with("file-cannot-write", &[("cause", &io_cause(error, text))])
            }
            Self::TooLarge { mebibytes } => {
                text.with("file-too-large", &[("limit", &mebibytes.to_string())])
            }
            Self::NewerVersion { found, known } => text.with(
                "file-newer",
                &[("found", &found.to_string()), ("known", &known.to_string())],
            ),
            Self::DecimalComma { line, number } => text.with(
                "file-decimal-comma",
                &[("line", &line.to_string()), ("number", &brief(number))],
            ),
            Self::NotFinite { path } => format!("{path}: {}", text.get("file-not-finite")),
            Self::Syntax { line, path, error } => {
                let place = if path.is_empty() {
                    String::new()
                } else {
                    format!(", {}", brief(path))
                };
                let cause = syntax_cause(error, text);
                text.with(
                    "file-syntax",
                    &[
                        ("line", &line.to_string()),
                        ("place", &place),
                        ("cause", &cause),
                    ],
                )
            }
            Self::Input(error) => text.input_error(error),
            Self::Table(error) => error.describe(text),
            Self::UnknownEnding => text.get("file-unknown-ending"),
            Self::Render(detail) => text.with("file-cannot-write", &[("cause", &brief(detail))]),
        }
    }
}

fn io_cause(error: &std::io::Error, text: Text) -> String {
    match error.kind() {
        ErrorKind::NotFound => text.get("io-not-found"),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => text.get("io-denied"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            text.get("io-full")
        }
        ErrorKind::IsADirectory => text.get("io-folder"),
        _ => error.to_string(),
    }
}

fn syntax_cause(error: &ron::Error, text: Text) -> String {
    use ron::Error as E;
    match error {
        E::NoSuchStructField {
            expected, found, ..
        } => text.with(
            "syntax-unknown-field",
            &[("name", &brief(found)), ("known", &expected.join(", "))],
        ),
        E::NoSuchEnumVariant {
            expected, found, ..
        } => text.with(
            "problem-unknown-name",
            &[("name", &brief(found)), ("known", &expected.join(", "))],
        ),
        E::MissingStructField { field, .. } => {
            text.with("syntax-missing-field", &[("name", field)])
        }
        E::DuplicateStructField { field, .. } => {
            text.with("syntax-duplicate-field", &[("name", field)])
        }
        E::ExpectedFloat
        | E::ExpectedInteger
        | E::IntegerOutOfBounds
        | E::InvalidIntegerDigit { .. } => text.get("syntax-number"),
        E::ExpectedString | E::ExpectedStringEnd => text.get("syntax-string"),
        E::ExpectedComma => text.get("syntax-comma"),
        E::Eof => text.get("syntax-end"),
        other => text.with("syntax-other", &[("detail", &brief(&other.to_string()))]),
    }
}
