//! What a header means, in any of the three languages, and what its unit makes of the numbers below
//! it.

use crate::mechanics::job::field::{self, Field};
use crate::text::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Z,
    Diameter,
    Depth,
    Feed,
    Speed,
    Rpm,
    ForceY,
    ForceZ,
    ForceX,
    Ra,
}

pub(super) enum Header {
    Known {
        column: Column,
        scale: f64,
    },
    /// The quantity is known, but not what follows its name.
    UnknownUnit,
    Other,
}

/// The ways to write a quantity, squeezed, with spaces between them.
struct Spellings {
    names: &'static str,
    /// Cyrillic look-alikes are among them.
    symbols: &'static str,
}

impl Spellings {
    fn has_symbol(&self, word: &str) -> bool {
        self.symbols.split(' ').any(|symbol| symbol == word)
    }

    /// Whether `joined` is a symbol, a name, or a name and then a symbol.
    fn accepts(&self, joined: &str) -> bool {
        if self.has_symbol(joined) {
            return true;
        }
        let mut after_names = self
            .names
            .split(' ')
            .filter_map(|name| joined.strip_prefix(name));
        after_names.any(|rest| rest.is_empty() || self.has_symbol(rest))
    }
}

/// Lower case, with no spaces or punctuation but `/`.
fn squeezed(text: &str) -> String {
    let mut kept = String::new();
    for c in text.chars().flat_map(char::to_lowercase) {
        match c {
            'ё' => kept.push('е'),
            // The Greek letter, for the micro sign.
            'μ' => kept.push('µ'),
            _ if c.is_alphanumeric() || "/⌀∅".contains(c) => kept.push(c),
            _ => {}
        }
    }
    kept
}

impl Column {
    pub fn name(self, text: Text) -> String {
        text.label_with_symbol(&self.field())
    }

    pub(super) fn is_force(self) -> bool {
        matches!(self, Self::ForceY | Self::ForceZ | Self::ForceX)
    }

    pub fn field(self) -> Field {
        match self {
            Self::Z => field::READING_Z,
            Self::Diameter => field::READING,
            Self::Depth => field::DEPTH,
            Self::Feed => field::FEED,
            Self::Speed => field::SPEED,
            Self::Rpm => field::RPM,
            Self::ForceY => field::FORCES.radial,
            Self::ForceZ => field::FORCES.tangential,
            Self::ForceX => field::FORCES.axial,
            Self::Ra => field::MEASURED_RA,
        }
    }

    fn spellings(self) -> Spellings {
        match self {
            Self::Z => Spellings {
                names: "position distance coordinate координата положение расстояние позиция орны қашықтық",
                symbols: "z",
            },
            Self::Diameter => Spellings {
                names: "diameter measureddiameter dia diam диаметр измеренныйдиаметр диам диаметрі өлшенгендиаметр",
                symbols: "d ø ⌀ ∅ д",
            },
            Self::Depth => Spellings {
                names: "depth depthofcut cuttingdepth глубина глубинарезания тереңдік тереңдігі кесутереңдігі",
                symbols: "t ap",
            },
            Self::Feed => Spellings {
                names: "feed feedrate подача беріліс берілісі",
                symbols: "s f fn",
            },
            Self::Speed => Spellings {
                names: "speed cuttingspeed скорость скоростьрезания жылдамдық жылдамдығы кесужылдамдығы",
                symbols: "v vc",
            },
            // A bare "n" or "N" may number the rows, so the symbol counts only with its unit.
            Self::Rpm => Spellings {
                names: "rpm spindle spindlespeed spindlespeedn speedrpm частотавращения частотавращенияn частотавращенияшпинделя обороты скоростьоб/мин айналужиілігі айналужиілігіn",
                symbols: "nrpm nоб/мин nайн/мин nмин1 nmin1 n1/min об/мин",
            },
            Self::ForceY => Spellings {
                names: "forcey radial radialforce радиальная радиальнаясила радиалды радиалдыкүш радиалкүш",
                symbols: "py fy fp ру рy pу",
            },
            Self::ForceZ => Spellings {
                names: "forcez tangential tangentialforce тангенциальная тангенциальнаясила касательнаясила окружнаясила тангенциалды тангенциалдыкүш жанамакүш",
                symbols: "pz fz fc рz",
            },
            Self::ForceX => Spellings {
                names: "forcex axial axialforce feedforce осевая осеваясила осьтік осьтіккүш",
                symbols: "px fx ff рх рx pх",
            },
            Self::Ra => Spellings {
                names: "roughness measured шероховатость кедірбұдырлық",
                symbols: "ra rа",
            },
        }
    }

    /// What to multiply by to get the program's unit. No unit at all is taken for the program's
    /// own.
    pub(super) fn scale(self, unit: &str) -> Option<f64> {
        let units: &[(&str, f64)] = match self {
            Self::Z | Self::Diameter | Self::Depth => &[
                ("mm мм", 1.0),
                ("cm см", 10.0),
                ("m м", 1000.0),
                ("µm um мкм", 0.001),
                ("in inch inches дюйм", 25.4),
            ],
            Self::Feed => &[(
                "mm/rev mm/r mmrev mmperrev мм/об ммоб мм/оборот мм/айн mm мм",
                1.0,
            )],
            Self::Speed => &[("m/min mmin mpermin м/мин ммин", 1.0), ("m/s м/с", 60.0)],
            Self::Rpm => &[("rpm об/мин айн/мин мин1 min1 1/min", 1.0)],
            Self::ForceY | Self::ForceZ | Self::ForceX => &[
                ("n н h", 1.0),
                ("kn кн", 1000.0),
                ("dan дан", 10.0),
                ("kgf кгс кгк", 9.80665),
            ],
            Self::Ra => &[("µm um мкм micron microns", 1.0)],
        };
        let unit = squeezed(unit);
        for &(names, scale) in units {
            if unit.is_empty() || names.split(' ').any(|name| name == unit) {
                return Some(scale);
            }
        }
        None
    }
}

/// Reads a header as a name, a symbol or both, then perhaps a unit: "Глубина резания t, мм".
pub(super) fn recognise(header: &str, columns: &[Column]) -> Header {
    if header.len() > 200 {
        return Header::Other;
    }
    let words = header_words(header);
    let mut outcome = Header::Other;
    for &column in columns {
        let spellings = column.spellings();
        for split in (1..=words.len()).rev() {
            let (name, unit) = words.split_at(split);
            if !spellings.accepts(&name.concat()) {
                continue;
            }
            match column.scale(unit.concat().trim_start_matches('/')) {
                Some(scale) => return Header::Known { column, scale },
                None => outcome = Header::UnknownUnit,
            }
        }
    }
    outcome
}

/// Whether a header names the quantity, even in a unit that is not known.
pub(super) fn is_named(header: &str, column: Column) -> bool {
    !matches!(recognise(header, &[column]), Header::Other)
}

fn header_words(header: &str) -> Vec<String> {
    let pieces = header.split(|c: char| c.is_whitespace() || ",;()[]_:".contains(c));
    let mut words: Vec<String> = pieces
        .map(squeezed)
        .filter(|word| !word.is_empty())
        .collect();
    // In "Force Py" it is the symbol that tells which force.
    if words.len() > 1
        && ["force", "сила", "күш"].contains(&words[0].as_str())
        && words[1..]
            .iter()
            .take(2)
            .any(|word| word.chars().count() <= 2)
        && words[1] != "y"
        && words[1] != "z"
        && words[1] != "x"
    {
        words.remove(0);
    }
    words
}
