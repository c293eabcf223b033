//! What there is to say of a whole operation.

use super::fault::Fault;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Finding, Severity, Topic};
use crate::mechanics::pass::judge::part::Overrun;
use crate::mechanics::plan::obstacle::Obstacle;

/// A plunge that bends the shaft by more than this is an error, mm. A rule of thumb.
pub(super) const WORST_BEND: f64 = 0.3;

/// Why a line that is tried is refused, or why there is no route.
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
    /// The caller has stopped the search, and will throw its result away.
    Cancelled,
}

impl Reason {
    /// Why there is no route, where the planner's line has this fault.
    pub(super) fn of_fault(fault: Fault) -> Self {
        match fault {
            Fault::NeedsSquareTool => Self::NeedsSquareTool,
            Fault::NeckTooNarrow | Fault::PlungeTooDeep { .. } | Fault::WrongTool { .. } => {
                Self::NeckTooNarrow
            }
            Fault::TooManyPasses { .. } => Self::TooManyPasses,
            Fault::TooThinToCentre | Fault::NoCentreHole { .. } => Self::OfACut(Obstacle::Centre),
            Fault::FollowerOnCone => Self::OfACut(Obstacle::FollowerRest),
            Fault::RestHasNoSeat | Fault::RestInTheWay => Self::OfACut(Obstacle::SteadyRest),
            Fault::Undersize { .. } | Fault::Unmade { .. } | Fault::NothingToCut => {
                Self::OfACut(Obstacle::Tolerance)
            }
            _ => Self::NoGrip,
        }
    }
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

/// Steps count from 0, and positions are the drawing's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Remark {
    /// A finding of the judge of a pass.
    OfACut(Finding),
    Fault(Fault),
    /// The size is held at the expected force, but not if that is so many per cent off.
    NoReserve {
        percent: f64,
        overrun: Overrun,
    },
    /// No feed and speed make the line sound, so it is shown with plain ones.
    NoSetting(Obstacle),
    /// The tool's trailing edge cuts this deep into the edge of the step behind it.
    BevelsShoulder {
        step: usize,
        depth: f64,
    },
    /// m/min.
    DrillTooFast {
        speed: f64,
    },
    /// The goal keeps a speed that the spindle lacks, and it runs at this one, rpm.
    SpeedNotKept {
        rpm: f64,
    },
    /// A line gives a step's nominal size as its diameter.
    AimsAtMiddle {
        step: usize,
    },
    NoRoute(Failure),
    /// With it there is a route, of this piece time.
    WouldDo {
        advice: Advice,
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
            Self::WouldDo { advice, .. } => advice.code(),
            Self::Fault(fault) => fault.code(),
            Self::NoReserve { .. } => "no-reserve",
            Self::BevelsShoulder { .. } => "bevels-shoulder",
            Self::NoSetting(_) => "no-setting",
            Self::DrillTooFast { .. } => "drill-too-fast",
            Self::SpeedNotKept { .. } => "speed-not-kept",
            Self::AimsAtMiddle { .. } => "aims-at-middle",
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
            Self::NoRoute(_) | Self::Fault(_) => Severity::Error,
            Self::PlungeBends { deflection, .. } if deflection > WORST_BEND => Severity::Error,
            Self::RunOut
            | Self::Heavy { .. }
            | Self::PlungeBends { .. }
            | Self::NoReserve { .. }
            | Self::NoSetting(_)
            | Self::DrillTooFast { .. }
            | Self::BevelsShoulder { .. }
            | Self::SpeedNotKept { .. } => Severity::Warning,
            _ => Severity::Note,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    pub fn topic(self) -> Topic {
        match self {
            Self::OfACut(finding) => finding.kind.topic(),
            Self::Fault(fault) => fault.topic(),
            Self::NoRoute(_)
            | Self::NoReserve { .. }
            | Self::AimsAtMiddle { .. }
            | Self::BevelsShoulder { .. }
            | Self::WouldDo { .. }
            | Self::NothingHelps
            | Self::RunOut
            | Self::BoreNotMade
            | Self::GrindingLeft { .. }
            | Self::ThreadLeft { .. }
            | Self::KeywayLeft { .. } => Topic::Size,
            Self::GripsFit { .. } | Self::RestOnFit { .. } | Self::Joint { .. } => Topic::Finish,
            Self::PlungeBends { .. } => Topic::Chatter,
            Self::Heavy { .. }
            | Self::NoSetting(_)
            | Self::SpeedNotKept { .. }
            | Self::RestOnBar
            | Self::BehindSpindle { .. } => Topic::Lathe,
            Self::ChamferLeft { .. } | Self::DrillTooFast { .. } => Topic::Tool,
        }
    }

    pub fn step(self) -> Option<usize> {
        match self {
            Self::NoRoute(Failure { step, .. }) | Self::PlungeBends { step, .. } => step,
            Self::Fault(fault) => fault.step(),
            Self::WouldDo {
                advice: Advice::Grind { step },
                ..
            } => Some(step - 1),
            Self::AimsAtMiddle { step }
            | Self::BevelsShoulder { step, .. }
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

/// A remark, and where in the route it was made.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RouteFinding {
    pub remark: Remark,
    /// Index among the set-ups.
    pub set_up: Option<usize>,
    /// The number of its line, and then those of the lines that have the same remark, no graver.
    pub lines: Vec<usize>,
}

impl RouteFinding {
    /// About no one set-up or line.
    pub fn overall(remark: Remark) -> Self {
        Self {
            remark,
            set_up: None,
            lines: Vec::new(),
        }
    }

    pub fn line(&self) -> Option<usize> {
        self.lines.first().copied()
    }

    pub(super) fn add_lines(&mut self, lines: &[usize]) {
        for line in lines {
            if !self.lines.contains(line) {
                self.lines.push(*line);
            }
        }
    }
}

/// Those of the remarks that are the judge's.
pub(super) fn findings_among<'a>(
    remarks: impl Iterator<Item = &'a Remark>,
) -> impl Iterator<Item = &'a Finding> {
    remarks.filter_map(|remark| match remark {
        Remark::OfACut(finding) => Some(finding),
        _ => None,
    })
}
