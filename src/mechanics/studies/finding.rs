//! What the studies have to tell the user beside their numbers.

use crate::mechanics::pass::finding::{Kind, Severity};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::range::Range;

/// With the spindle at these shares of the boring bar's natural frequency, resonance is an error.
const AT_RESONANCE: std::ops::Range<f64> = 0.9..1.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum StudyFinding {
    MistypedReading {
        z: f64,
        typed: f64,
        expected: f64,
    },
    Undetermined {
        cuts: usize,
        readings: usize,
    },
    /// The diameters scatter too widely about the calibration, µm.
    PoorFit {
        scatter: f64,
        limit: f64,
    },
    ComplianceAtZero,
    UnlikelyScale {
        scale: f64,
        likely: Range,
    },
    DepthNotVaried {
        depth: f64,
    },
    FeedNotVaried {
        feed: f64,
    },
    SpeedNotVaried {
        speed: f64,
    },
    /// The force law has as many unknowns as the table has rows, so nothing checks it.
    ExactFit,
    SpeedNotGiven,
    /// The forces scatter too widely about the fitted law, %.
    PoorForceFit {
        scatter: f64,
        limit: f64,
    },
    /// This component is larger than P_z.
    UnlikelyOrder {
        largest: Component,
    },
    /// P_z over the chip's section, N/mm².
    UnlikelyForce {
        pressure: f64,
    },
    /// The job's lathe lacks the study's speed or feed.
    BeyondLathe {
        kind: Kind,
    },
    /// The spindle's and the boring bar's frequencies, rad/s.
    Resonance {
        forcing: f64,
        natural: f64,
        safe_rpm: f64,
    },
    /// In `percent` of the draws the cut is shallower than the feed mark is high. Both are in µm.
    DepthBelowMark {
        depth: f64,
        mark: f64,
        percent: f64,
    },
    BarTooLarge {
        across: f64,
        greatest: f64,
        bore: f64,
    },
    RaOverLimit {
        percent: f64,
        allowed: f64,
    },
    FineFeed {
        finest: f64,
    },
    /// The roughness study is not of the job's cut, which has these values.
    NotTheJobsCut {
        feed: f64,
        nose_radius: f64,
        approach: f64,
    },
    /// The flutes pass at near a natural frequency of the drill or tap, Hz.
    FluteResonance {
        passing: f64,
        natural: f64,
        safe_rpm: f64,
    },
    AssumedSection {
        land_percent: f64,
    },
    ReliefMisprint,
}

impl StudyFinding {
    /// The fixed name in JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::MistypedReading { .. } => "mistyped-reading",
            Self::Undetermined { .. } => "undetermined",
            Self::PoorFit { .. } => "poor-fit",
            Self::ComplianceAtZero => "compliance-at-zero",
            Self::UnlikelyScale { .. } => "unlikely-scale",
            Self::DepthNotVaried { .. } => "depth-not-varied",
            Self::FeedNotVaried { .. } => "feed-not-varied",
            Self::SpeedNotVaried { .. } => "speed-not-varied",
            Self::ExactFit => "exact-fit",
            Self::SpeedNotGiven => "speed-not-given",
            Self::PoorForceFit { .. } => "poor-force-fit",
            Self::UnlikelyOrder { .. } => "unlikely-order",
            Self::UnlikelyForce { .. } => "unlikely-force",
            Self::Resonance { .. } => "resonance",
            Self::DepthBelowMark { .. } => "depth-below-mark",
            Self::BarTooLarge { .. } => "bar-too-large",
            Self::RaOverLimit { .. } => "ra-over-limit",
            Self::FineFeed { .. } => "fine-feed",
            Self::NotTheJobsCut { .. } => "not-the-jobs-cut",
            Self::FluteResonance { .. } => "flute-resonance",
            Self::AssumedSection { .. } => "assumed-section",
            Self::ReliefMisprint => "relief-misprint",
            Self::BeyondLathe { kind } => kind.code(),
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Self::BeyondLathe { kind } => kind.severity(),
            Self::BarTooLarge { .. } => Severity::Error,
            Self::Resonance {
                forcing, natural, ..
            } if AT_RESONANCE.contains(&(forcing / natural)) => Severity::Error,
            Self::FineFeed { .. } | Self::AssumedSection { .. } | Self::ReliefMisprint => {
                Severity::Note
            }
            _ => Severity::Warning,
        }
    }

    /// The place in the job of the field to change.
    pub fn field(self) -> Option<&'static str> {
        match self {
            Self::Resonance { .. }
            | Self::BeyondLathe {
                kind: Kind::SpeedAboveLathe { .. } | Kind::SpeedBelowLathe { .. },
            } => Some("roughness.boring.rpm"),
            Self::BeyondLathe { .. }
            | Self::DepthBelowMark { .. }
            | Self::RaOverLimit { .. }
            | Self::FineFeed { .. } => Some("roughness.feed"),
            Self::BarTooLarge { .. } => Some("roughness.boring.diameter"),
            Self::FluteResonance { .. } => Some("axial_tool.rpm"),
            Self::AssumedSection { .. } => Some("axial_tool.web"),
            Self::ReliefMisprint => Some("axial_tool.relief"),
            _ => None,
        }
    }
}
