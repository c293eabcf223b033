//! Names as people type them.

/// Cyrillic letters, and the Latin ones that stand for them.
struct Spelling {
    cyrillic: &'static str,
    latin: &'static str,
}

/// ВК8 as VK8.
const BY_SOUND: Spelling = Spelling {
    cyrillic: "абвгдезиклмнопрстуфх",
    latin: "abvgdeziklmnoprstufh",
};
/// ВК8 as BK8.
const BY_LOOK: Spelling = Spelling {
    cyrillic: "авекмнорстухф",
    latin: "abekmhopctyxf",
};

impl Spelling {
    fn in_latin(&self, letter: char) -> char {
        if letter.is_ascii() {
            return letter;
        }
        let mut pairs = self.cyrillic.chars().zip(self.latin.chars());
        pairs
            .find(|(cyrillic, _)| *cyrillic == letter)
            .map_or(letter, |(_, latin)| latin)
    }

    fn letters(&self, name: &str) -> impl Iterator<Item = char> {
        name.chars()
            .filter(|letter| !letter.is_whitespace() && !"-_".contains(*letter))
            .flat_map(char::to_lowercase)
            .map(|letter| self.in_latin(letter))
    }
}

/// Whether two names are one, whatever the case, spacing and alphabet.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    [BY_SOUND, BY_LOOK]
        .iter()
        .any(|spelling| spelling.letters(a).eq(spelling.letters(b)))
}

/// How alike two names are in the same loose way, from 0 to 1.
pub(super) fn likeness(a: &str, b: &str) -> f64 {
    /// No name is longer, and comparing takes the square of the length.
    const LONGEST: usize = 60;
    let in_spelling = |spelling: &Spelling| {
        let [a, b]: [String; 2] = [a, b].map(|name| spelling.letters(name).take(LONGEST).collect());
        strsim::jaro_winkler(&a, &b)
    };
    in_spelling(&BY_SOUND).max(in_spelling(&BY_LOOK))
}

/// An entry of the handbook.
pub(crate) trait Named {
    fn name(&self) -> &str;

    fn aliases(&self) -> &[String] {
        &[]
    }

    fn is_called(&self, typed: &str) -> bool {
        same_name(self.name(), typed) || self.aliases().iter().any(|alias| same_name(alias, typed))
    }
}

/// A Latin name by its sound, in small letters.
pub(crate) fn in_cyrillic(name: &str) -> String {
    let of_letter = |letter: char| {
        let mut pairs = BY_SOUND.latin.chars().zip(BY_SOUND.cyrillic.chars());
        pairs
            .find(|(latin, _)| *latin == letter)
            .map_or(letter, |(_, cyrillic)| cyrillic)
    };
    name.to_lowercase().chars().map(of_letter).collect()
}

/// Whether what was typed is part of a name, in the same loose way.
#[cfg(any(test, feature = "gui"))]
pub(crate) fn is_part_of(typed: &str, name: &str) -> bool {
    [BY_SOUND, BY_LOOK].iter().any(|spelling| {
        let [typed, name]: [String; 2] =
            [typed, name].map(|words| spelling.letters(words).collect());
        name.contains(&typed)
    })
}

/// A code in small Latin letters, with no blanks or hyphens.
pub(super) fn in_latin_by_look(code: &str) -> String {
    BY_LOOK.letters(code).collect()
}
