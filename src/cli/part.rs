//! The parts of a job that `export --part` chooses from.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Pass,
    Plan,
    Vibration,
    Roughness,
    Torsion,
    Operation,
}

impl Part {
    pub const ALL: [Self; 6] = [
        Self::Pass,
        Self::Plan,
        Self::Vibration,
        Self::Roughness,
        Self::Torsion,
        Self::Operation,
    ];

    /// As typed on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Plan => "plan",
            Self::Vibration => "vibration",
            Self::Roughness => "roughness",
            Self::Torsion => "torsion",
            Self::Operation => "operation",
        }
    }
}
