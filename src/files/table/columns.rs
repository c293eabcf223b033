//! What a header means, in any of the three languages, and what its unit makes of the numbers below it.

use crate::mechanics::job::field::{self, Field};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Z,
    Diameter,
    Depth,
    Feed,
    Speed,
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

/// Lower case, with no spaces or punctuation but `/`.
fn squeezed(text: &str) -> String {
    let kept = text.chars().flat_map(char::to_lowercase).filter(|c| c.is_alphanumeric() || "/⌀∅".contains(*c));
    kept.map(|c| {
        if c == 'ё' {
            'е'
        } else if c == 'μ' {
            'µ'
        } else {
            c
        }
    })
    .collect()
}

impl Column {
    pub fn name(self) -> &'static str {
        ["z", "diameter", "depth", "feed", "speed", "force_y", "force_z", "force_x", "ra"][self as usize]
    }

    pub fn field(self) -> Field {
        match self {
            Self::Z => field::READING_Z,
            Self::Diameter => field::DIAMETER,
            Self::Depth => field::DEPTH,
            Self::Feed => field::FEED,
            Self::Speed => field::SPEED,
            Self::ForceY | Self::ForceZ | Self::ForceX => field::FORCE,
            Self::Ra => field::MEASURED_RA,
        }
    }

    /// The names of the quantity, squeezed, and then its symbols. Cyrillic look-alikes are among the symbols.
    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Z => ("position distance coordinate координата положение расстояние позиция орны қашықтық", "z"),
            Self::Diameter => (
                "diameter measureddiameter dia diam диаметр измеренныйдиаметр диам диаметрі өлшенгендиаметр",
                "d ø ⌀ ∅ д",
            ),
            Self::Depth => {
                ("depth depthofcut cuttingdepth глубина глубинарезания тереңдік тереңдігі кесутереңдігі", "t ap")
            }
            Self::Feed => ("feed feedrate подача беріліс берілісі", "s f fn"),
            Self::Speed => ("speed cuttingspeed скорость скоростьрезания жылдамдық жылдамдығы кесужылдамдығы", "v vc"),
            Self::ForceY => (
                "forcey radial radialforce радиальная радиальнаясила радиалды радиалдыкүш радиалкүш",
                "py fy fp ру рy pу",
            ),
            Self::ForceZ => (
                "forcez tangential tangentialforce тангенциальная тангенциальнаясила касательнаясила окружнаясила тангенциалды тангенциалдыкүш жанамакүш",
                "pz fz fc рz",
            ),
            Self::ForceX => {
                ("forcex axial axialforce feedforce осевая осеваясила осьтік осьтіккүш", "px fx ff рх рx pх")
            }
            Self::Ra => ("roughness measured шероховатость кедірбұдырлық", "ra rа"),
        }
    }

    /// What to multiply by to get the program's unit.
    pub(super) fn scale(self, unit: &str) -> Option<f64> {
        let units: &[(&str, f64)] = match self {
            Self::Z | Self::Diameter | Self::Depth => {
                &[("mm мм", 1.0), ("cm см", 10.0), ("m м", 1000.0), ("µm um мкм", 0.001), ("in inch inches дюйм", 25.4)]
            }
            Self::Feed => &[("mm/rev mm/r mmrev mmperrev мм/об ммоб мм/оборот мм/айн mm мм", 1.0)],
            Self::Speed => &[("m/min mmin mpermin м/мин ммин", 1.0), ("m/s м/с", 60.0)],
            Self::ForceY | Self::ForceZ | Self::ForceX => {
                &[("n н h", 1.0), ("kn кн", 1000.0), ("dan дан", 10.0), ("kgf кгс кгк", 9.80665)]
            }
            Self::Ra => &[("µm um мкм micron microns", 1.0)],
        };
        let unit = squeezed(unit);
        units
            .iter()
            .find(|(names, _)| unit.is_empty() || names.split(' ').any(|name| name == unit))
            .map(|(_, scale)| *scale)
    }
}

/// Reads a header as a name, a symbol or both, then perhaps a unit: "Глубина резания t, мм".
pub(super) fn recognise(header: &str, columns: &[Column]) -> Header {
    if header.len() > 200 {
        return Header::Other;
    }
    let words: Vec<String> =
        header.split(|c: char| c.is_whitespace() || ",;()[]_:".contains(c)).map(squeezed).collect();
    let mut words: Vec<&str> = words.iter().map(String::as_str).filter(|word| !word.is_empty()).collect();
    if words.len() > 1 && ["force", "сила", "күш"].contains(&words[0]) && words[1].chars().count() == 2 {
        words.remove(0);
    }
    let mut outcome = Header::Other;
    for &column in columns {
        let (names, symbols) = column.spellings();
        let is_name = |joined: &str| {
            let symbol = |rest: &str| symbols.split(' ').any(|symbol| symbol == rest);
            symbol(joined)
                || names
                    .split(' ')
                    .any(|name| joined.strip_prefix(name).is_some_and(|rest| rest.is_empty() || symbol(rest)))
        };
        for split in (1..=words.len()).rev().filter(|&split| is_name(&words[..split].concat())) {
            match column.scale(words[split..].concat().trim_start_matches('/')) {
                Some(scale) => return Header::Known { column, scale },
                None => outcome = Header::UnknownUnit,
            }
        }
    }
    outcome
}
