//! A drill or a tap, as typed.

use crate::mechanics::stored::stored;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Kind {
    Drill,
    ThreeFluteTap,
    FourFluteTap,
}

impl Kind {
    pub fn flutes(self) -> usize {
        match self {
            Self::Drill => 2,
            Self::ThreeFluteTap => 3,
            Self::FourFluteTap => 4,
        }
    }
}

stored! {
    #[derive(Copy)]
    struct AxialTool as "Input" {
        kind: Kind,
        diameter: f64,
        /// A drill's web, or a tap's core.
        web: f64,
        working_length: f64,
        shank_diameter: f64,
        shank_length: f64,
    } optional {
        minor_diameter: Option<f64>,
        relief: f64,
        modulus: Option<f64>,
        density: Option<f64>,
        measured_frequency: Option<f64>,
        decrement: Option<f64>,
        torque: Option<f64>,
        rpm: Option<f64>,
    }
}
