//! What there is to say of a whole operation.

use crate::mechanics::pass::finding::{Finding, Severity, Topic};
use crate::mechanics::plan::obstacle::Obstacle;

/// Why there is no route.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    OfACut(Obstacle),
    NoGrip,
    /// The tool would cut into the step ahead.
    NeedsSquareTool,
    NeckTooNarrow,
    /// It falls towards the headstock too steeply for a tool's trailing edge, or lies under a
    /// neck's wall.
    ConeOutOfReach,
    TooManyPasses,
    /// No way of making the part has all the locked choices.
    Locked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Failure {
    pub step: Option<usize>,
    pub reason: Reason,
}

impl Failure {
    /// Of a method that is not for this part. It is all that is left to say when locks rule out the
    /// others.
    pub(super) const UNSUITED: Self = Self {
        step: None,
        reason: Reason::Locked,
    };
}

pub(super) type Outcome<T = ()> = Result<T, Failure>;

/// A change to a part's job.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Remedy {
    Grind {
        step: usize,
    },
    /// Every step of IT9 or Ra 3.2, or finer.
    GrindAll,
    TrialCut,
    Rests,
    OrdinaryTools,
    Unlock,
    /// Take the goal's limits on passes, feed, speed and chatter away.
    FreeGoal,
}

/// Steps count from 0, and positions are the drawing's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Remark {
    /// The judge's, the gravest of its kind among all the cuts.
    OfACut(Finding),
    NoRoute(Failure),
    /// With it there is a route, of this piece time.
    WouldDo {
        remedy: Remedy,
        minutes: f64,
    },
    NothingHelps,
    /// Fits are finished in two set-ups, and not between centres.
    RunOut,
    /// kg.
    Heavy {
        mass: f64,
    },
    PlungeBends {
        step: Option<usize>,
        deflection: f64,
    },
    GripsFit {
        step: usize,
    },
    RestOnFit {
        step: usize,
    },
    RestOnBar,
    /// Two finishing cuts meet on one step.
    Joint {
        step: usize,
    },
    BehindSpindle {
        length: f64,
    },
    BoreNotMade,
    ChamferLeft {
        step: usize,
    },
    GrindingLeft {
        step: usize,
    },
    ThreadLeft {
        step: usize,
    },
    KeywayLeft {
        step: usize,
    },
}

impl Remark {
    /// The fixed name in JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::OfACut(finding) => finding.kind.code(),
            Self::NoRoute(_) => "no-route",
            Self::WouldDo { remedy, .. } => match remedy {
                Remedy::Grind { .. } | Remedy::GrindAll => "try-grinding",
                Remedy::TrialCut => "try-trial-cut",
                Remedy::Rests => "try-rests",
                Remedy::OrdinaryTools => "try-ordinary-tools",
                Remedy::Unlock => "try-unlocking",
                Remedy::FreeGoal => "try-free-goal",
            },
            Self::NothingHelps => "no-remedy",
            Self::RunOut => "run-out",
            Self::Heavy { .. } => "heavy",
            Self::PlungeBends { .. } => "plunge-bends",
            Self::GripsFit { .. } => "grips-fit",
            Self::RestOnFit { .. } => "rest-on-fit",
            Self::RestOnBar => "rest-on-bar",
            Self::Joint { .. } => "joint",
            Self::BehindSpindle { .. } => "behind-spindle",
            Self::BoreNotMade => "bore-not-made",
            Self::ChamferLeft { .. } => "chamfer-left",
            Self::GrindingLeft { .. } => "grinding-left",
            Self::ThreadLeft { .. } => "thread-left",
            Self::KeywayLeft { .. } => "keyway-left",
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Self::OfACut(finding) => finding.severity(),
            Self::NoRoute(_) => Severity::Error,
            Self::RunOut | Self::Heavy { .. } | Self::PlungeBends { .. } => Severity::Warning,
            _ => Severity::Note,
        }
    }

    pub fn topic(self) -> Topic {
        match self {
            Self::OfACut(finding) => finding.kind.topic(),
            Self::NoRoute(_)
            | Self::WouldDo { .. }
            | Self::NothingHelps
            | Self::RunOut
            | Self::BoreNotMade
            | Self::GrindingLeft { .. }
            | Self::ThreadLeft { .. }
            | Self::KeywayLeft { .. } => Topic::Size,
            Self::GripsFit { .. } | Self::RestOnFit { .. } | Self::Joint { .. } => Topic::Finish,
            Self::PlungeBends { .. } => Topic::Chatter,
            Self::Heavy { .. } | Self::RestOnBar | Self::BehindSpindle { .. } => Topic::Lathe,
            Self::ChamferLeft { .. } => Topic::Tool,
        }
    }

    pub fn step(self) -> Option<usize> {
        match self {
            Self::NoRoute(Failure { step, .. }) | Self::PlungeBends { step, .. } => step,
            Self::WouldDo {
                remedy: Remedy::Grind { step },
                ..
            }
            | Self::GripsFit { step }
            | Self::RestOnFit { step }
            | Self::Joint { step }
            | Self::ChamferLeft { step }
            | Self::GrindingLeft { step }
            | Self::ThreadLeft { step }
            | Self::KeywayLeft { step } => Some(step),
            _ => None,
        }
    }
}

/// Those of the remarks that are the judge's.
pub(super) fn findings_among(remarks: &[Remark]) -> impl Iterator<Item = &Finding> {
    remarks.iter().filter_map(|remark| match remark {
        Remark::OfACut(finding) => Some(finding),
        _ => None,
    })
}
