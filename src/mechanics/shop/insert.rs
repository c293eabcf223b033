//! Inserts by their ISO 1832 code, in holders by their ISO 5608 code. The letters' meanings are
//! recalled, and the rakes and the limits are estimates.

use super::names::in_latin_by_look;
use super::tool::{ToolClass, USUAL_MAX_DEPTH};
use crate::mechanics::numeric::{floor_significant, interpolate, round_to};
use crate::mechanics::units::MM_PER_INCH;

/// The deepest cut against the nose radius, mm. The middle three are one maker's, for CNMG 1204.
const DEPTH_BY_NOSE: [(f64, f64); 6] = [
    (0.0, 0.5),
    (0.2, 1.0),
    (0.4, 1.5),
    (0.8, 5.5),
    (1.2, 7.0),
    (2.4, 12.0),
];

// The letters that may stand at each place of an insert's code, after that of its shape.
const CLEARANCES: &str = "ABCDEFGNP";
const TOLERANCES: &str = "ACEFGHJKLMNU";
const KINDS: &str = "ABCFGHJMNQRTUWX";
const KINDS_WITH_A_CHIP_GROOVE: &str = "FGHJMRTUX";
/// The first letter of a holder's code.
const CLAMPS: &str = "CDMPSW";
/// Right-hand and neutral: the holders that turn towards the headstock.
const HANDS: &str = "RN";

#[derive(Clone, Copy, Debug, PartialEq)]
struct Shape {
    letter: char,
    /// The angle of its corner.
    tip: f64,
    /// Its edge over its inscribed circle.
    edge_per_circle: f64,
    /// How much of the edge may cut.
    cutting_share: f64,
    /// The style of holder that it is mostly used in.
    usual_style: char,
}

const fn shape(
    letter: char,
    tip: f64,
    edge_per_circle: f64,
    cutting_share: f64,
    usual_style: char,
) -> Shape {
    Shape {
        letter,
        tip,
        edge_per_circle,
        cutting_share,
        usual_style,
    }
}

const SHAPES: [Shape; 7] = [
    shape('C', 80.0, 1.015, 0.67, 'L'),
    shape('D', 55.0, 1.221, 0.5, 'J'),
    shape('K', 55.0, 1.7, 0.5, 'J'),
    shape('S', 90.0, 1.0, 0.67, 'S'),
    shape('T', 60.0, 1.732, 0.5, 'G'),
    shape('V', 35.0, 1.743, 0.25, 'J'),
    shape('W', 80.0, 0.684, 0.5, 'L'),
];

/// The approach angle of each style that turns along the shaft. The others are for facing.
const STYLES: [(char, f64); 15] = [
    ('A', 90.0),
    ('B', 75.0),
    ('D', 45.0),
    ('E', 60.0),
    ('G', 90.0),
    ('H', 107.5),
    ('J', 93.0),
    ('L', 95.0),
    ('M', 50.0),
    ('N', 62.5),
    ('P', 117.5),
    ('R', 75.0),
    ('S', 45.0),
    ('T', 60.0),
    ('V', 72.5),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Insert {
    shape: Shape,
    /// N is none: the holder tilts the insert down.
    clearance: char,
    has_chip_groove: bool,
    edge: f64,
    pub nose_radius: f64,
}

/// What an insert in its holder comes to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Geometry {
    pub approach: f64,
    pub trailing: f64,
    pub rake: f64,
    pub inclination: f64,
    pub nose_radius: f64,
    pub max_depth: f64,
}

impl Geometry {
    /// That of the tool that the handbook's laws were measured with, for which each factor is 1.
    pub fn of_the_handbook(class: ToolClass) -> Self {
        let is_hss = class == ToolClass::Hss;
        Self {
            approach: 45.0,
            trailing: 15.0,
            rake: if is_hss { 20.0 } else { 10.0 },
            inclination: 0.0,
            nose_radius: if is_hss { 2.0 } else { 0.8 },
            max_depth: USUAL_MAX_DEPTH,
        }
    }
}

/// In capitals, with no blanks, and with Cyrillic look-alikes as Latin letters.
fn plain(code: &str) -> String {
    in_latin_by_look(code).to_uppercase().replace(',', ".")
}

impl Insert {
    /// `CNMG 120408-PM`, or the inch form `CNMG 432`. What follows the nose radius is the maker's own.
    pub fn parse(code: &str) -> Option<Self> {
        // A maker's suffix may start with a digit.
        let code = plain(
            code.split('-')
                .find(|part| part.contains(|c: char| c.is_ascii_digit()))
                .filter(|part| code.starts_with(part))
                .unwrap_or(code),
        );
        let (letters, sizes) = code.split_at_checked(4)?;
        let [shape, clearance, tolerance, kind] = letters.chars().collect::<Vec<_>>()[..] else {
            return None;
        };
        let shape = *SHAPES.iter().find(|listed| listed.letter == shape)?;
        if !CLEARANCES.contains(clearance)
            || !TOLERANCES.contains(tolerance)
            || !KINDS.contains(kind)
        {
            return None;
        }
        let Sizes { edge, nose_radius } =
            metric_sizes(sizes).or_else(|| inch_sizes(sizes, shape))?;
        let is_made = (3.0..=40.0).contains(&edge) && nose_radius <= 3.2;
        is_made.then_some(Self {
            shape,
            clearance,
            has_chip_groove: KINDS_WITH_A_CHIP_GROOVE.contains(kind),
            edge,
            nose_radius,
        })
    }

    /// A right-hand holder that such an insert is mostly used in.
    pub fn usual_holder(&self) -> String {
        let clamp = if self.clearance == 'N' { 'P' } else { 'S' };
        let hand = 'R';
        [
            clamp,
            self.shape.letter,
            self.shape.usual_style,
            self.clearance,
            hand,
        ]
        .iter()
        .collect()
    }

    /// `None` if the holder does not take this insert, or does not turn towards the headstock.
    pub fn in_holder(&self, code: &str) -> Option<Geometry> {
        let [clamp, shape, style, clearance, hand] =
            plain(code).chars().take(5).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        // Holders for 7° are sold for 5° inserts too, and the other way round.
        let seats = clearance == self.clearance
            || [clearance, self.clearance]
                .iter()
                .all(|letter| "BC".contains(*letter));
        if !CLAMPS.contains(clamp) || shape != self.shape.letter || !seats || !HANDS.contains(hand)
        {
            return None;
        }
        let &(_, approach) = STYLES.iter().find(|(letter, _)| *letter == style)?;
        // At 75° an 80° rhombus cuts with its blunt corner.
        let tip = if shape == 'C' && approach == 75.0 {
            100.0
        } else {
            self.shape.tip
        };
        let trailing = 180.0 - approach - tip;
        let is_negative = self.clearance == 'N';
        let by_edge = self.shape.cutting_share * self.edge * approach.to_radians().sin();
        (1.0..=85.0).contains(&trailing).then(|| Geometry {
            approach,
            trailing,
            rake: match (is_negative, self.has_chip_groove) {
                (true, true) => 6.0,
                (true, false) => -6.0,
                (false, true) => 10.0,
                (false, false) => 0.0,
            },
            // With the Soviet handbook's sign, which is the opposite of ISO's.
            inclination: if is_negative { 6.0 } else { 0.0 },
            nose_radius: self.nose_radius,
            max_depth: floor_significant(
                by_edge.min(interpolate(&DEPTH_BY_NOSE, self.nose_radius)),
                2,
            ),
        })
    }
}

/// What the figures of an insert's code give, mm.
struct Sizes {
    edge: f64,
    nose_radius: f64,
}

fn whole_number(text: &str) -> Option<f64> {
    text.bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| text.parse().ok())?
}

/// The edge in mm, the thickness, and the nose radius in tenths, as in `120408` and `09T304`.
fn metric_sizes(sizes: &str) -> Option<Sizes> {
    let thickness = sizes.get(2..4)?;
    whole_number(thickness.strip_prefix('T').unwrap_or(thickness))?;
    if sizes.get(6..)?.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some(Sizes {
        edge: whole_number(sizes.get(..2)?)?,
        nose_radius: whole_number(sizes.get(4..6)?)? / 10.0,
    })
}

/// The inscribed circle in eighths, the thickness, and the radius in 64ths, as in `432` and `32.51`.
fn inch_sizes(sizes: &str, shape: Shape) -> Option<Sizes> {
    let figures: String = sizes
        .chars()
        .take_while(|c| c.is_ascii_digit() || *c == '.')
        .collect();
    let (circle, rest) = figures.split_at_checked(1)?;
    let (_, rest) = rest.split_at_checked(1)?;
    let radius = rest.strip_prefix(".5").unwrap_or(rest);
    let sixty_fourths: f64 = radius
        .parse()
        .ok()
        .filter(|_| radius.len() == 1 || radius == "0.5")?;
    let edge = circle.parse::<f64>().ok()? / 8.0 * MM_PER_INCH * shape.edge_per_circle;
    Some(Sizes {
        edge: edge.floor(),
        nose_radius: round_to(0.4 * sixty_fourths, 1),
    })
}
