//! What a column may hold, and in what units.

use crate::mechanics::job::field::{self, Field};
use crate::mechanics::units::{MM_PER_INCH, NEWTONS_PER_POUND};
use crate::text::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Z,
    /// Counted from the far end, with either sign, as a CNC lathe does.
    ZFromEnd,
    Diameter,
    /// What a deviation is counted from.
    Nominal,
    Deviation,
    Depth,
    Feed,
    Speed,
    Rpm,
    ForceY,
    ForceZ,
    ForceX,
    Ra,
}

/// The tables of measurements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Readings,
    Samples,
    Roughness,
}

/// A unit that a column may be in.
#[derive(Debug, PartialEq)]
pub(crate) struct Measure {
    /// In small letters, with spaces between them. The first is its name on the command line.
    spellings: &'static str,
    /// What to multiply by to get the program's unit.
    pub scale: f64,
}

impl Measure {
    pub fn code(&self) -> &'static str {
        self.spellings.split(' ').next().unwrap_or_default()
    }

    pub fn name(&self, text: Text) -> String {
        text.get(&format!("measure-{}", self.code().replace('/', "_")))
    }

    pub(super) fn is_of_inches(&self) -> bool {
        ["in", "thou", "in/rev", "ft/min"].contains(&self.code())
    }

    pub(super) fn is_spelt(&self, word: &str) -> bool {
        self.spellings.split(' ').any(|spelling| spelling == word)
    }
}

const fn measure(spellings: &'static str, scale: f64) -> Measure {
    Measure { spellings, scale }
}

const NEWTONS_PER_KGF: f64 = 9.80665;

const LENGTHS: &[Measure] = &[
    measure("mm мм", 1.0),
    measure("um µm мкм micron microns", 0.001),
    measure("in inch inches дюйм дюймы дюймах", MM_PER_INCH),
    measure("thou mil mils", MM_PER_INCH / 1000.0),
    measure("hundredths сотки соток сотые", 0.01),
    measure("cm см", 10.0),
    measure("m м", 1000.0),
];
const FEEDS: &[Measure] = &[
    measure(
        "mm/rev mm/r mmrev mm/u мм/об ммоб мм/оборот мм/айн mm мм",
        1.0,
    ),
    measure(
        "in/rev ipr in/r inch/rev дюйм/об дюйм/айн in inch",
        MM_PER_INCH,
    ),
];
const SPEEDS: &[Measure] = &[
    measure("m/min mmin м/мин ммин", 1.0),
    measure("m/s м/с м/сек", 60.0),
    measure("ft/min sfm fpm sfpm фут/мин", 0.012 * MM_PER_INCH),
];
const RPMS: &[Measure] = &[measure("rpm об/мин айн/мин rev/min r/min 1/min 1/мин", 1.0)];
const FORCES: &[Measure] = &[
    measure("n н h", 1.0),
    measure("kgf кгс кгк кг kg", NEWTONS_PER_KGF),
    measure("dan дан", 10.0),
    measure("kn кн", 1000.0),
    measure("lbf lb lbs фунт-сила фунтсила", NEWTONS_PER_POUND),
];
const HEIGHTS: &[Measure] = &[
    measure("um µm мкм micron microns", 1.0),
    measure("uin µin microinch microinches мкдюйм", MM_PER_INCH / 1000.0),
];

/// Whether the word is a unit of any column.
pub(super) fn is_a_unit(word: &str) -> bool {
    let all = [LENGTHS, FEEDS, SPEEDS, RPMS, FORCES, HEIGHTS];
    all.iter()
        .flat_map(|units| units.iter())
        .any(|unit| unit.is_spelt(word))
}

impl Column {
    /// Its name on the command line.
    pub fn code(self) -> &'static str {
        match self {
            Self::Z => "z",
            Self::ZFromEnd => "z_from_end",
            Self::Diameter => "diameter",
            Self::Nominal => "nominal",
            Self::Deviation => "deviation",
            Self::Depth => "depth",
            Self::Feed => "feed",
            Self::Speed => "speed",
            Self::Rpm => "rpm",
            Self::ForceY => "force_y",
            Self::ForceZ => "force_z",
            Self::ForceX => "force_x",
            Self::Ra => "ra",
        }
    }

    pub fn name(self, text: Text) -> String {
        match self {
            Self::ZFromEnd | Self::Nominal | Self::Deviation => text.variant("meaning", self),
            _ => text.label_with_symbol(&self.field()),
        }
    }

    pub(super) fn is_force(self) -> bool {
        matches!(self, Self::ForceY | Self::ForceZ | Self::ForceX)
    }

    pub(super) fn is_place(self) -> bool {
        matches!(self, Self::Z | Self::ZFromEnd)
    }

    /// What was set, as against what was measured.
    pub(super) fn is_setting(self) -> bool {
        matches!(self, Self::Depth | Self::Feed | Self::Speed | Self::Rpm)
    }

    /// A table may have several columns of it.
    pub fn is_measured(self) -> bool {
        self.is_force() || matches!(self, Self::Diameter | Self::Deviation | Self::Ra)
    }

    pub fn field(self) -> Field {
        match self {
            Self::Z | Self::ZFromEnd => field::READING_Z,
            Self::Diameter | Self::Nominal => field::READING,
            Self::Deviation => Field {
                min: -5.0,
                max: 5.0,
                ..field::READING
            },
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

    /// The first is the program's own.
    pub fn units(self) -> &'static [Measure] {
        match self {
            Self::Z
            | Self::ZFromEnd
            | Self::Diameter
            | Self::Nominal
            | Self::Deviation
            | Self::Depth => LENGTHS,
            Self::Feed => FEEDS,
            Self::Speed => SPEEDS,
            Self::Rpm => RPMS,
            Self::ForceY | Self::ForceZ | Self::ForceX => FORCES,
            Self::Ra => HEIGHTS,
        }
    }

    pub(super) fn unit_spelt(self, word: &str) -> Option<&'static Measure> {
        self.units().iter().find(|unit| unit.is_spelt(word))
    }
}

impl Kind {
    pub fn columns(self) -> &'static [Column] {
        use Column::*;
        match self {
            Self::Readings => &[
                Z, Diameter, Depth, Feed, Rpm, Speed, ZFromEnd, Nominal, Deviation,
            ],
            Self::Samples => &[Depth, Feed, Speed, ForceY, ForceZ, ForceX],
            Self::Roughness => &[Ra, Feed],
        }
    }

    /// What bare numbers are taken for: the columns of the window's own table.
    pub(super) fn in_order(self) -> &'static [Column] {
        use Column::*;
        match self {
            Self::Readings => &[Z, Diameter, Depth, Feed, Rpm],
            Self::Samples => self.columns(),
            Self::Roughness => &[Ra],
        }
    }

    /// What a heading such as "actual" or "t = 2" is of.
    pub(super) fn subject(self) -> Option<Column> {
        match self {
            Self::Readings => Some(Column::Diameter),
            Self::Samples => None,
            Self::Roughness => Some(Column::Ra),
        }
    }

    /// A table needs one of each of these lists.
    pub(super) fn needs(self) -> &'static [&'static [Column]] {
        use Column::*;
        match self {
            Self::Readings => &[&[Z, ZFromEnd], &[Diameter, Deviation]],
            Self::Samples => &[&[Depth], &[Feed], &[ForceY, ForceZ, ForceX]],
            Self::Roughness => &[&[Ra]],
        }
    }
}
