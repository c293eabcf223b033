//! A refusal.

use crate::files::error::FileError;
use crate::text::{Language, Text};

/// Why a job was refused. It displays in English.
#[derive(Debug)]
pub struct Error(pub(super) FileError);

impl Error {
    /// The field and what is allowed there. The wording may change between releases.
    pub fn message(&self, language: Language) -> String {
        self.0.describe(Text::new(language))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}
