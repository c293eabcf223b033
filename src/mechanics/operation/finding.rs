//! What there is to say of a whole operation.

use super::fault::Fault;
use crate::mechanics::job::end::End;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Topic};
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
    /// The kind of the line that failed, if one did.
    pub cut: Option<CutKind>,
    pub reason: Reason,
}

impl Failure {
    /// Of no one line.
    pub(super) const fn of(step: Option<usize>, reason: Reason) -> Self {
        Self {
            step,
            cut: None,
            reason,
        }
    }

    /// Of a method that is not for this part. It is all that is left to say when locks rule out the
    /// others.
    pub(super) const UNSUITED: Self = Self::of(None, Reason::Locked);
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
    /// kg. `is_checked` where the lathe's own limit is known, and the judge has applied it.
    Heavy {
        mass: f64,
        is_checked: bool,
    },
    /// The blank is typed so hard that the final hardness may have been meant, HB.
    HardBlank {
        hardness: f64,
    },
    /// This fit is finished, and the line still roughs.
    FinishedTooEarly {
        step: usize,
    },
    /// The tool that finishes this step has cut through the skin.
    DulledTool {
        step: usize,
    },
    /// A steady rest stands this deep under the skin, and needs more to run true.
    ShallowSeat {
        depth: f64,
        needed: f64,
    },
    /// In one cut on a manual lathe.
    ManyDiameters {
        count: usize,
        limit: usize,
    },
    /// The blade is wide for this lathe. `is_too_fast` if it runs above `rpm`.
    SlowBlade {
        rpm: f64,
        is_too_fast: bool,
    },
    /// A set-up has more tools than the lathe has places. By hand they can be swapped.
    ManyTools {
        count: usize,
        limit: usize,
        is_by_hand: bool,
    },
    NoGrindingCentre {
        end: End,
    },
    /// The floor of a groove, which the general Ra does not bind, is expected at this one.
    RoughGroove {
        step: usize,
        ra: f64,
    },
    CentredBeforehand,
    /// The route leaves it so, though the drawing does not ask for it.
    MustBeGround {
        step: usize,
    },
    /// `is_doubtful` for an Ra that is usually ground.
    PolishingLeft {
        step: usize,
        allowance: f64,
        is_doubtful: bool,
    },
    /// The force is an estimate, and the cut would be sound at twice that.
    ForceHardlyMatters,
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
            Self::HardBlank { .. } => "hard-blank",
            Self::FinishedTooEarly { .. } => "finished-too-early",
            Self::DulledTool { .. } => "dulled-tool",
            Self::ShallowSeat { .. } => "shallow-seat",
            Self::ManyDiameters { .. } => "many-diameters",
            Self::SlowBlade { .. } => "slow-blade",
            Self::ManyTools { .. } => "many-tools",
            Self::NoGrindingCentre { .. } => "no-grinding-centre",
            Self::RoughGroove { .. } => "rough-groove",
            Self::CentredBeforehand => "centred-beforehand",
            Self::MustBeGround { .. } => "must-be-ground",
            Self::PolishingLeft { .. } => "polishing-left",
            Self::ForceHardlyMatters => Kind::EstimatedForce.code(),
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
            | Self::Heavy {
                is_checked: false, ..
            }
            | Self::HardBlank { .. }
            | Self::FinishedTooEarly { .. }
            | Self::DulledTool { .. }
            | Self::ShallowSeat { .. }
            | Self::ManyDiameters { .. }
            | Self::SlowBlade {
                is_too_fast: true, ..
            }
            | Self::ManyTools {
                is_by_hand: false, ..
            }
            | Self::NoGrindingCentre { .. }
            | Self::MustBeGround { .. }
            | Self::PolishingLeft {
                is_doubtful: true, ..
            }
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

    pub fn is_a_risk(&self) -> bool {
        self.severity().is_a_risk()
    }

    /// A warning that a span or an overhang is too long.
    pub(super) fn lacks_support(&self) -> bool {
        let Self::OfACut(finding) = self else {
            return false;
        };
        finding.is_a_risk()
            && matches!(
                finding.kind,
                Kind::RestDue { .. } | Kind::LongOverhang { .. }
            )
    }

    pub fn topic(self) -> Topic {
        match self {
            Self::OfACut(finding) => finding.kind.topic(),
            Self::Fault(fault) => fault.topic(),
            Self::ForceHardlyMatters => Kind::EstimatedForce.topic(),
            Self::NoRoute(_)
            | Self::NoReserve { .. }
            | Self::AimsAtMiddle { .. }
            | Self::BevelsShoulder { .. }
            | Self::WouldDo { .. }
            | Self::NothingHelps
            | Self::RunOut
            | Self::HardBlank { .. }
            | Self::FinishedTooEarly { .. }
            | Self::NoGrindingCentre { .. }
            | Self::MustBeGround { .. }
            | Self::BoreNotMade
            | Self::GrindingLeft { .. }
            | Self::ThreadLeft { .. }
            | Self::KeywayLeft { .. } => Topic::Size,
            Self::RoughGroove { .. }
            | Self::PolishingLeft { .. }
            | Self::GripsFit { .. }
            | Self::RestOnFit { .. }
            | Self::Joint { .. } => Topic::Finish,
            Self::PlungeBends { .. } | Self::SlowBlade { .. } => Topic::Chatter,
            Self::Heavy { .. }
            | Self::NoSetting(_)
            | Self::SpeedNotKept { .. }
            | Self::RestOnBar
            | Self::ShallowSeat { .. }
            | Self::ManyDiameters { .. }
            | Self::CentredBeforehand
            | Self::BehindSpindle { .. } => Topic::Lathe,
            Self::DulledTool { .. }
            | Self::ManyTools { .. }
            | Self::ChamferLeft { .. }
            | Self::DrillTooFast { .. } => Topic::Tool,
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
            | Self::FinishedTooEarly { step }
            | Self::DulledTool { step }
            | Self::RoughGroove { step, .. }
            | Self::MustBeGround { step }
            | Self::PolishingLeft { step, .. }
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
