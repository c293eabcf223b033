//! The words of a heading or a title, in any of the three languages.

use super::columns::{Column, is_a_unit};

/// What a heading says of its numbers, besides their quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Plain,
    Measured,
    Nominal,
    Mean,
    /// The stock, a limit, or a figure that was worked out.
    Other,
}

/// Whole words, and the beginnings of words, with spaces between them.
struct Vocabulary {
    words: &'static str,
    stems: &'static str,
}

impl Vocabulary {
    fn has(&self, word: &str) -> bool {
        self.words.split_ascii_whitespace().any(|own| own == word)
            || self
                .stems
                .split_ascii_whitespace()
                .any(|stem| word.starts_with(stem))
    }
}

const fn vocabulary(words: &'static str, stems: &'static str) -> Vocabulary {
    Vocabulary { words, stems }
}

const ROLES: [(Role, Vocabulary); 4] = [
    (
        Role::Other,
        vocabulary(
            "до before max min макс мин ско σ sd std bore lg ln log squared дел div",
            "заготов stock blank initial исходн допус toler limit предел наиб наим maxim minim максим миним размах овальн дайындама шақтама отверст",
        ),
    ),
    (
        Role::Nominal,
        vocabulary(
            "nom ном set",
            "номин nomin чертеж drawing target задан требу сызба расч calc expect теор predict ожида настро модел model",
        ),
    ),
    (Role::Mean, vocabulary("ср avg", "сред mean averag орташа")),
    (
        Role::Measured,
        vocabulary(
            "after после изм meas",
            "факт измер замер measur actual reading действит получен эксп опыт өлше нақты",
        ),
    ),
];

/// How a heading may name what its column holds.
struct Quantity {
    column: Column,
    names: Vocabulary,
    /// With spaces between them. Cyrillic look-alikes are among them.
    symbols: &'static str,
}

const QUANTITIES: [Quantity; 11] = [
    Quantity {
        column: Column::ForceY,
        names: vocabulary("", "radial радиал passive thrust"),
        symbols: "py fy fp ру рy pу",
    },
    Quantity {
        column: Column::ForceZ,
        names: vocabulary("", "tangent танген касател окружн жанама"),
        symbols: "pz fz fc рz",
    },
    Quantity {
        column: Column::ForceX,
        names: vocabulary("", "axial осев осьт"),
        symbols: "px fx ff рх рx pх",
    },
    Quantity {
        column: Column::Deviation,
        names: vocabulary("dev откл error", "отклон deviat ауытқ погрешн"),
        symbols: "δd δ δд ∆d ∆",
    },
    Quantity {
        column: Column::Z,
        names: vocabulary(
            "орны",
            "position distance coordinat location station координат положен расстоян позици қашықт сечени длин length",
        ),
        symbols: "z l",
    },
    Quantity {
        column: Column::Diameter,
        names: vocabulary("dia size", "diam диам размер"),
        symbols: "d ø ⌀ ∅ д od",
    },
    Quantity {
        column: Column::Depth,
        names: vocabulary("doc", "depth глубин тереңд"),
        symbols: "t ap",
    },
    Quantity {
        column: Column::Feed,
        names: vocabulary("ipr", "feed подач беріліс"),
        symbols: "s so sо sоб f fn",
    },
    Quantity {
        column: Column::Rpm,
        names: vocabulary("rpm", "spindle частот оборот айналу"),
        symbols: "n",
    },
    Quantity {
        column: Column::Speed,
        names: vocabulary("sfm", "speed скорост жылдамд"),
        symbols: "v vc",
    },
    Quantity {
        column: Column::Ra,
        names: vocabulary("cla", "rough finish шерохов кедір"),
        symbols: "ra rа",
    },
];

/// Words that often mean something else, and so give way to a plainer name.
const VAGUE: Vocabulary = vocabulary("l n size", "сечени длин length размер");
const FORCE: Vocabulary = vocabulary("", "force сил күш усили");
const FAR_END: Vocabulary = vocabulary("free right", "tailstock задне свободн правог артқы");
const NEAR_END: Vocabulary = vocabulary(
    "left",
    "headstock chuck jaw передн патрон кулач левог алдыңғы",
);
const SOME_END: Vocabulary = vocabulary("end face", "торц торец конц");
const RADIUS: Vocabulary = vocabulary("", "radius радиус");
/// A number, a date, or another quantity that shares a word with ours.
const FOREIGN: Vocabulary = vocabulary(
    "№ no nr пп п/п rz rmax rq rt sm form",
    "номер number нөмір дата date формы roundness temp темпер",
);
const SUMMARY: Vocabulary = vocabulary(
    "ср ско σ sd std avg max min макс мин sum usl lsl cp cpk n count",
    "сред mean averag median итог всего total сумм размах range дисперс станд standard орташа барлығы maxim minim максим миним наиб наим допус toler limit предел норм требу количеств",
);

/// In small letters, with no punctuation but the slash of a unit, and no numbers.
pub(super) fn words_of(text: &str) -> Vec<String> {
    let mut plain = text.to_lowercase().replace('ё', "е").replace('μ', "µ");
    let rewritten = [
        ("\"", " in "),
        ("″", " in "),
        (" per ", "/"),
        (" /", "/"),
        ("/ ", "/"),
        ("№", " № "),
        ("²", " squared "),
        ("1/m", "rev/m"),
        ("1/м", "об/м"),
    ];
    for (from, to) in rewritten
        .into_iter()
        .chain(["мин-1", "min-1", "мин⁻¹", "min⁻¹"].map(|from| (from, " rpm")))
    {
        plain = plain.replace(from, to);
    }
    let mut words = Vec::new();
    for piece in plain.split(|c: char| c.is_whitespace() || ",;()[]:.".contains(c)) {
        // The underscore of P_y is a subscript's, and that of depth_mm a space.
        let has_subscript = piece.chars().count() == 3 && piece.chars().nth(1) == Some('_');
        let piece = piece.replace('_', if has_subscript { "" } else { " " });
        for word in piece
            .split(' ')
            .filter(|word| !word.starts_with(|c: char| c.is_ascii_digit()))
        {
            let word: String = word
                .chars()
                .filter(|c| c.is_alphabetic() || "/⌀∅∆№°%".contains(*c))
                .collect();
            words.extend(
                split_joined(&word)
                    .into_iter()
                    .filter(|word| !word.is_empty())
                    .map(String::from),
            );
        }
    }
    words
}

/// A symbol that is joined to its unit or its index, as in `d/mm` and `dфакт`.
fn split_joined(word: &str) -> [&str; 2] {
    if is_a_unit(word) || by_name(word).is_some() || role_of(word).is_some() {
        return [word, ""];
    }
    let mut splits = word
        .char_indices()
        .skip(1)
        .take(12)
        .map(|(at, _)| word.split_at(at));
    let joined = splits.find(|(first, rest)| {
        let is_named = by_symbol(first).is_some();
        let is_unit =
            rest.strip_prefix('/').is_some_and(is_a_unit) && (is_named || by_name(first).is_some());
        is_unit || (is_named && role_of(rest).is_some())
    });
    joined.map_or([word, ""], |(first, rest)| {
        [first, rest.trim_start_matches('/')]
    })
}

pub(super) fn role_of(word: &str) -> Option<Role> {
    ROLES
        .iter()
        .find(|(_, words)| words.has(word))
        .map(|(role, _)| *role)
}

/// Where the words name several roles, the earliest in `ROLES` holds.
pub(super) fn role_among(words: &[String]) -> Role {
    let named = ROLES
        .iter()
        .find(|(_, vocabulary)| words.iter().any(|word| vocabulary.has(word)));
    named.map_or(Role::Plain, |(role, _)| *role)
}

fn by_name(word: &str) -> Option<Column> {
    QUANTITIES
        .iter()
        .find(|quantity| quantity.names.has(word))
        .map(|quantity| quantity.column)
}

pub(super) fn by_symbol(word: &str) -> Option<Column> {
    let listed = QUANTITIES.iter().find(|quantity| {
        quantity
            .symbols
            .split_ascii_whitespace()
            .any(|symbol| symbol == word)
    });
    listed.map(|quantity| quantity.column)
}

pub(super) fn is_foreign(words: &[String]) -> bool {
    words.iter().any(|word| FOREIGN.has(word))
}

pub(super) fn is_summary(cell: &str) -> bool {
    words_of(cell).first().is_some_and(|word| SUMMARY.has(word))
}

/// Where Z is counted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Near,
    Far,
    /// "From the end face".
    Either,
}

/// The first that is named, as in "from the headstock to the tailstock".
pub(super) fn end_named(words: &[String]) -> Option<End> {
    let which = |word: &String| {
        FAR_END
            .has(word)
            .then_some(End::Far)
            .or(NEAR_END.has(word).then_some(End::Near))
    };
    words.iter().find_map(which).or(words
        .iter()
        .any(|word| SOME_END.has(word))
        .then_some(End::Either))
}

/// What a column's numbers are multiplied by where it is on the radius and should be on the
/// diameter, or the other way round.
pub(super) fn radius_factor(column: Column, words: &[String]) -> Option<f64> {
    match column {
        Column::Diameter | Column::Deviation if words.iter().any(|word| RADIUS.has(word)) => {
            Some(2.0)
        }
        Column::Depth
            if words
                .iter()
                .any(|word| by_name(word) == Some(Column::Diameter)) =>
        {
            Some(0.5)
        }
        _ => None,
    }
}

/// What some words say that a column holds.
#[derive(Clone, Copy)]
pub(super) struct Named {
    pub column: Column,
    /// The words might mean something else.
    pub is_vague: bool,
}

impl Named {
    fn plainly(column: Column) -> Self {
        Self {
            column,
            is_vague: false,
        }
    }

    pub fn vaguely(column: Column) -> Self {
        Self {
            column,
            is_vague: true,
        }
    }
}

pub(super) fn quantity(words: &[String]) -> Option<Named> {
    let named = || words.iter().filter_map(|word| Some((by_name(word)?, word)));
    let symbols = || words.iter().filter_map(|word| by_symbol(word));
    if let Some(force) = symbols().find(|column| column.is_force()) {
        return Some(Named::plainly(force));
    }
    if words.iter().any(|word| FORCE.has(word)) {
        let is_the_cutting_force = ["cuttingforce", "силарезания"]
            .iter()
            .any(|name| words.concat().starts_with(name));
        return direction_of_force(words)
            .map(Named::plainly)
            .or(is_the_cutting_force.then_some(Named::vaguely(Column::ForceZ)));
    }
    if symbols()
        .chain(named().map(|(column, _)| column))
        .any(|column| column == Column::Deviation)
    {
        return Some(Named::plainly(Column::Deviation));
    }
    let has_diameter = named().any(|(column, _)| column == Column::Diameter);
    if has_diameter
        && words
            .iter()
            .any(|word| word.starts_with("припуск") || word == "allowance")
    {
        return Some(Named::vaguely(Column::Depth));
    }
    // A symbol alone is too short to be trusted after a word that is not known.
    let first = words.iter().find(|word| role_of(word).is_none());
    let by_first = first.and_then(|word| Some((by_symbol(word)?, word)));
    let mut candidates = by_first.into_iter().chain(named());
    let (column, word) = candidates
        .clone()
        .find(|(_, word)| !VAGUE.has(word))
        .or(candidates.next())?;
    Some(Named {
        column,
        is_vague: VAGUE.has(word),
    })
}

fn direction_of_force(words: &[String]) -> Option<Column> {
    let by_direction = words
        .iter()
        .find_map(|word| match (word.as_str(), by_name(word)) {
            (_, Some(force)) if force.is_force() => Some(force),
            ("y", _) => Some(Column::ForceY),
            ("z", _) => Some(Column::ForceZ),
            ("x", _) | (_, Some(Column::Feed)) => Some(Column::ForceX),
            _ => None,
        });
    by_direction.or(words
        .iter()
        .any(|word| word == "main" || word.starts_with("главн"))
        .then_some(Column::ForceZ))
}
