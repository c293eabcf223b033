//! What each control needs before the first move, and how it takes numbers and comments.

use crate::mechanics::numeric::round_to;

/// Of a user's text, this many characters are read, and this many are kept for a comment.
const LONGEST_READ: usize = 200;
const LONGEST_KEPT: usize = 56;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    LinuxCnc,
    Fanuc,
    Sinumerik,
}

impl Dialect {
    pub const ALL: [Self; 3] = [Self::LinuxCnc, Self::Fanuc, Self::Sinumerik];

    /// The fixed name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::LinuxCnc => "linuxcnc",
            Self::Fanuc => "fanuc",
            Self::Sinumerik => "sinumerik",
        }
    }

    pub(super) fn comment(self, words: &str) -> String {
        if self == Self::Sinumerik {
            format!("; {words}")
        } else {
            format!("({words})")
        }
    }

    /// Fanuc takes only whole spindle speeds.
    pub(super) fn rpm(self, rpm: f64) -> f64 {
        round_to(rpm, if self == Self::Fanuc { 0 } else { 2 })
    }

    pub(super) fn tool(self, number: usize) -> String {
        match self {
            Self::LinuxCnc => format!("T{number} M6 G43"),
            Self::Fanuc => format!("T{number:02}{number:02}"),
            Self::Sinumerik => format!("T{number} D1"),
        }
    }

    pub(super) fn preamble(self, spindle_cap: f64, first_tool: usize) -> Vec<String> {
        let (cap, tool) = (spindle_cap.ceil(), self.tool(first_tool));
        let blocks: &[&str] = match self {
            // Without Q0, G64 merges nearly straight moves and would erase a correction of a few
            // µm.
            Self::LinuxCnc => &[
                "G18 G21 G7 G90 G40 G80",
                "G54",
                "G64 P0.001 Q0",
                &tool,
                "G97",
                "G95",
            ],
            // G21 must stand in a block of its own (B-63944EN, 8.2).
            Self::Fanuc => &["G21", "G18 G40 G99", "G54", &format!("G50 S{cap}"), &tool],
            // The default G500 ignores the operator's zero, and without G64 the tool stops at every
            // block.
            Self::Sinumerik => &[
                "G18 G710 G90 G40",
                "G54",
                "G64",
                "DIAMON",
                &tool,
                &format!("LIMS={cap}"),
                "G95",
            ],
        };
        blocks.iter().map(|block| block.to_string()).collect()
    }
}

/// Always with a point: on Fanuc `Z50` is 0.05 mm.
pub(super) fn number(value: f64, decimals: usize) -> String {
    // Adding zero turns -0 into 0.
    format!("{:.decimals$}", round_to(value, decimals as i32) + 0.0)
}

/// A user's text in upper-case ASCII, with nothing that could end a comment or start a command.
pub(super) fn plain(words: &str) -> String {
    const CYRILLIC: &str = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯӘҒҚҢӨҰҮҺІØ";
    const LATIN: &str = "A,B,V,G,D,E,E,ZH,Z,I,Y,K,L,M,N,O,P,R,S,T,U,F,KH,TS,CH,SH,SHCH,,Y,,E,YU,YA,A,G,Q,N,O,U,U,H,I,D";
    let letter = |c: char| match CYRILLIC
        .chars()
        .zip(LATIN.split(','))
        .find(|(cyrillic, _)| *cyrillic == c)
    {
        Some((_, latin)) => latin.into(),
        None if c.is_ascii_alphanumeric() || ".-".contains(c) => c.to_string(),
        None => " ".into(),
    };
    let all: String = words
        .chars()
        .take(LONGEST_READ)
        .flat_map(char::to_uppercase)
        .map(letter)
        .collect();
    all.split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .chars()
        .take(LONGEST_KEPT)
        .collect()
}
