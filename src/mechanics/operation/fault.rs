//! What is wrong with a route, beyond what the judge of one pass can see. Each is an error.

use crate::mechanics::job::end::End;
use crate::mechanics::pass::finding::Topic;
use crate::mechanics::shop::range::Range;

/// Steps count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    EmptySetUp,
    /// The jaws are on no metal of the part: it has been parted off, or is still on its bar.
    NotHeld,
    PoorGrip {
        least: f64,
    },
    WiderThanSpindle {
        diameter: f64,
    },
    NoCentreHole {
        end: End,
    },
    /// The cut comes nearer to the jaws or the driver than its tool may. `furthest` is on the drawing.
    IntoHolding {
        furthest: f64,
        needed: f64,
    },
    TailstockInTheWay,
    RestHasNoSeat,
    RestInTheWay,
    FollowerOnCone,
    CentredBeforeFacing,
    TooThinToCentre,
    /// The mouths that this end takes.
    WrongCentreHole {
        allowed: Range,
    },
    WrongTool {
        /// Index among the workshop's cutters.
        cutter: usize,
    },
    /// A sloping edge would cut into the step ahead.
    NeedsSquareTool,
    NeckTooNarrow,
    PlungeTooDeep {
        depth: f64,
        reach: f64,
    },
    NothingToCut,
    /// A stair or a zone begins where the cut does not go, or where another begins.
    ChangeOutsideCut,
    TooManyPasses {
        limit: usize,
    },
    NoSuchFeed {
        typed: f64,
        nearest: [f64; 2],
    },
    NoSuchRpm {
        typed: f64,
        nearest: [f64; 2],
    },
    StrategyUnavailable,
    NoChamferThere,
    ChamferTooEarly,
    ChamferOutOfReach,
    Undersize {
        step: usize,
        diameter: f64,
        least: f64,
    },
    /// The route ends with up to this diameter on the step, in a stretch of the drawing.
    Unmade {
        stretch: Range,
        step: usize,
        diameter: f64,
    },
    EndNotFaced {
        end: End,
    },
    NotPartedOff,
    NoBarToPartOff,
}

impl Fault {
    /// The fixed name in JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::EmptySetUp => "empty-set-up",
            Self::NotHeld => "not-held",
            Self::PoorGrip { .. } => "poor-grip",
            Self::WiderThanSpindle { .. } => "wider-than-spindle",
            Self::NoCentreHole { .. } => "no-centre-hole",
            Self::IntoHolding { .. } => "into-holding",
            Self::TailstockInTheWay => "tailstock-in-the-way",
            Self::RestHasNoSeat => "rest-has-no-seat",
            Self::RestInTheWay => "hits-rest",
            Self::FollowerOnCone => "follower-on-cone",
            Self::CentredBeforeFacing => "centred-before-facing",
            Self::TooThinToCentre => "too-thin-to-centre",
            Self::WrongCentreHole { .. } => "wrong-centre-hole",
            Self::ChangeOutsideCut => "change-outside-cut",
            Self::WrongTool { .. } => "wrong-tool",
            Self::NeedsSquareTool => "needs-square-tool",
            Self::NeckTooNarrow => "neck-too-narrow",
            Self::PlungeTooDeep { .. } => "plunge-too-deep",
            Self::NothingToCut => "nothing-to-cut",
            Self::TooManyPasses { .. } => "too-many-passes",
            Self::NoSuchFeed { .. } => "no-such-feed",
            Self::NoSuchRpm { .. } => "no-such-rpm",
            Self::StrategyUnavailable => "strategy-unavailable",
            Self::NoChamferThere => "no-chamfer-there",
            Self::ChamferTooEarly => "chamfer-too-early",
            Self::ChamferOutOfReach => "chamfer-out-of-reach",
            Self::Undersize { .. } => "undersize",
            Self::Unmade { .. } => "unmade",
            Self::EndNotFaced { .. } => "end-not-faced",
            Self::NoBarToPartOff => "no-bar-to-part-off",
            Self::NotPartedOff => "not-parted-off",
        }
    }

    pub fn step(self) -> Option<usize> {
        match self {
            Self::Undersize { step, .. } | Self::Unmade { step, .. } => Some(step),
            _ => None,
        }
    }

    pub fn topic(self) -> Topic {
        match self {
            Self::EmptySetUp
            | Self::NotHeld
            | Self::PoorGrip { .. }
            | Self::WiderThanSpindle { .. }
            | Self::NoCentreHole { .. }
            | Self::TailstockInTheWay
            | Self::RestHasNoSeat
            | Self::FollowerOnCone
            | Self::TooThinToCentre
            | Self::WrongCentreHole { .. }
            | Self::NoSuchFeed { .. }
            | Self::NoSuchRpm { .. }
            | Self::StrategyUnavailable => Topic::Lathe,
            Self::IntoHolding { .. }
            | Self::RestInTheWay
            | Self::WrongTool { .. }
            | Self::NeedsSquareTool
            | Self::NeckTooNarrow
            | Self::PlungeTooDeep { .. }
            | Self::TooManyPasses { .. }
            | Self::ChamferOutOfReach => Topic::Tool,
            Self::CentredBeforeFacing
            | Self::NothingToCut
            | Self::ChangeOutsideCut
            | Self::NoChamferThere
            | Self::ChamferTooEarly
            | Self::Undersize { .. }
            | Self::Unmade { .. }
            | Self::EndNotFaced { .. }
            | Self::NoBarToPartOff
            | Self::NotPartedOff => Topic::Size,
        }
    }
}
