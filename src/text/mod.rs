//! Translations, and numbers as each language writes them.

mod advice;
pub(crate) mod findings;
mod job_name;
mod message;
mod names;
pub(crate) mod numbers;
mod operation;
mod pass;
mod places;
mod refusals;
mod remarks;
mod studies;
mod subscripts;
mod units;
pub(crate) mod verdict;

#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use crate::mechanics::job::field::Field;

pub(crate) use names::{brief, with_codes};
pub(crate) use subscripts::subscript_runs;

/// A language of the messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// Русский.
    Russian,
    /// Қазақша.
    Kazakh,
    /// English.
    English,
}

impl Language {
    pub(crate) const ALL: [Self; 3] = [Self::Russian, Self::Kazakh, Self::English];

    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::Russian => "ru",
            Self::Kazakh => "kk",
            Self::English => "en",
        }
    }

    /// Reads "ru", "kk-KZ" or "en_GB.UTF-8".
    pub(crate) fn from_code(code: &str) -> Option<Self> {
        let code = code.split(['-', '_', '.']).next()?;
        Self::ALL
            .into_iter()
            .find(|language| language.code().eq_ignore_ascii_case(code))
    }

    pub(crate) fn of_system() -> Self {
        sys_locale::get_locale()
            .and_then(|code| Self::from_code(&code))
            .unwrap_or(Self::English)
    }

    pub(crate) fn source(self) -> &'static str {
        match self {
            Self::Russian => include_str!("../../assets/lang/ru.ftl"),
            Self::Kazakh => include_str!("../../assets/lang/kk.ftl"),
            Self::English => include_str!("../../assets/lang/en.ftl"),
        }
    }

    fn bundle(self, inches: bool) -> &'static FluentBundle<FluentResource> {
        // Two for each language: one that names metric units, and one that names inches.
        static BUNDLES: [OnceLock<FluentBundle<FluentResource>>; 6] =
            [const { OnceLock::new() }; 6];
        BUNDLES[2 * self as usize + usize::from(inches)].get_or_init(|| {
            let mut bundle =
                FluentBundle::new_concurrent(self.code().parse().into_iter().collect());
            bundle.set_use_isolating(false);
            let resource = FluentResource::try_new(self.source().to_owned() + units::terms(inches))
                .expect("the tests read every translation");
            bundle
                .add_resource(resource)
                .expect("no message is defined twice");
            bundle
        })
    }
}

/// How words and numbers are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Text {
    pub language: Language,
    /// Forces in the papers' daN (kgf), not in N.
    pub decanewtons: bool,
    /// Inches and pounds, whatever `decanewtons` says.
    pub inches: bool,
}

impl Text {
    pub fn new(language: Language) -> Self {
        Self {
            language,
            decanewtons: false,
            inches: false,
        }
    }

    pub fn get(self, key: &str) -> String {
        self.with(key, &[])
    }

    #[cfg(test)]
    pub fn has(self, key: &str) -> bool {
        self.language.bundle(self.inches).has_message(key)
    }

    pub fn with(self, key: &str, values: &[(&str, &str)]) -> String {
        let bundle = self.language.bundle(self.inches);
        let Some(pattern) = bundle.get_message(key).and_then(|message| message.value()) else {
            debug_assert!(false, "no message {key}");
            return key.into();
        };
        let values: FluentArgs = values.iter().copied().collect();
        let mut errors = Vec::new();
        let worded = bundle
            .format_pattern(pattern, Some(&values), &mut errors)
            .into_owned();
        debug_assert!(errors.is_empty(), "{key}: {errors:?}");
        worded
    }

    /// The message for an enum's variant: `FormKind::Barrel` under "form" is `form-Barrel`.
    pub fn variant(self, prefix: &str, variant: impl std::fmt::Debug) -> String {
        self.get(&format!("{prefix}-{variant:?}"))
    }

    pub fn label(self, field: &Field) -> String {
        self.get(&format!("field-{}", field.key))
    }

    /// "Feed S"; but "Ra, не более" has its symbol already.
    pub fn label_with_symbol(self, field: &Field) -> String {
        let label = self.label(field);
        let has_symbol = label.split([' ', ',']).any(|word| word == field.symbol);
        if has_symbol || field.symbol.is_empty() {
            label
        } else {
            format!("{label}\u{a0}{}", field.symbol)
        }
    }
}
