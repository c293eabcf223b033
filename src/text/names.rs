//! The names of materials, lathes and tools, and the marks on the handbook's figures.

use super::{Language, Text};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::shop::lathe::LATHES;
use crate::mechanics::shop::names::in_cyrillic;
use crate::mechanics::shop::origin::Origin;

/// A quotation of the user's text is cut after this many characters.
const LONGEST_QUOTE: usize = 120;

impl Origin {
    /// Follows a figure that is not to be relied on.
    pub fn mark(self) -> &'static str {
        match self {
            Self::Unconfirmed => "†",
            Self::Estimated => "≈",
            _ => "",
        }
    }
}

impl Text {
    /// A material or a grade as this language spells it. The first alias is the Russian spelling.
    pub fn name(self, name: &str, aliases: &[String]) -> String {
        let starting = |word: &str| aliases.iter().find(|alias| alias.starts_with(word));
        let alias = match self.language {
            Language::English => starting("Steel "),
            Language::Kazakh => starting("Болат").or(aliases.first()),
            Language::Russian => aliases.first(),
        };
        alias.map_or(name, String::as_str).into()
    }

    /// A book or a paper that the handbook cites, as this language cites it.
    pub fn source(self, source: &str) -> String {
        let key = match source {
            "Kosilova, Meshcheryakov 1985, vol. 2" => "source-handbook",
            "Catalogue data" => "source-catalogues",
            "Grade data sheets" => "source-data-sheets",
            "Estimates" => "source-estimates",
            _ => return source.into(),
        };
        self.get(key)
    }

    /// A built-in lathe's model is in Cyrillic, as on its plate, in every language but English.
    pub fn lathe(self, name: &str) -> String {
        let is_built_in = LATHES.iter().any(|lathe| lathe.name == name);
        if is_built_in && let Some(kind) = name.strip_prefix("Generic ") {
            self.get(&format!("lathe-generic-{kind}"))
        } else if is_built_in && self.language != Language::English {
            in_cyrillic(name).to_uppercase()
        } else {
            name.into()
        }
    }
}

/// A user's text, cut short and on one line, to be quoted in a message.
pub(crate) fn brief(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let head: String = chars.by_ref().take(LONGEST_QUOTE).collect();
    if chars.next().is_some() {
        head + "…"
    } else {
        head
    }
}

/// A tool in words, and then its insert and holder if they are named.
pub(crate) fn with_codes(system: &MachiningSystem, tool: String) -> String {
    match &system.tool_codes {
        Some(codes) => format!("{tool} ({})", brief(codes)),
        None => tool,
    }
}
