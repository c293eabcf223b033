//! Why a strategy has no plan, and which of the judge's findings a plan may never have.

use crate::mechanics::job::goal::Goal;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::shop::lathe::Lathe;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Obstacle {
    NeedsSteplessFeed,
    NeedsSteplessSpindle,
    NeedsCnc,
    SpeedKept,
    NoRoomForPasses,
    DoesNotFit,
    Shoulder,
    BehindShoulder,
    SteadyRest,
    FollowerRest,
    RestRange,
    RestSpeed,
    Travel,
    LightLathe,
    Centre,
    Wall,
    ToolDepth,
    FinishingDepth,
    ShallowPass,
    Tolerance,
    MaxFeed,
    ToolFeed,
    FeedMark,
    Roughness,
    Whip,
    FeedRate,
    SpindleRange,
    Zones,
    ToolLife,
    EdgeWearsOut,
    Power,
    Torque,
    FeedForce,
    Stress,
    Chatter,
    MoreChatter,
    Deflection,
}

impl Obstacle {
    /// A plan has no error, and none of the warnings that a turner would not choose to run into.
    pub fn of(kind: Kind, turning: &Turning) -> Option<Self> {
        Self::on_lathe(kind, &turning.system.lathe, &turning.goal)
    }

    /// The same for a cut that is no pass.
    pub fn on_lathe(kind: Kind, lathe: &Lathe, goal: &Goal) -> Option<Self> {
        Some(match kind {
            Kind::TooLong { .. }
            | Kind::TooWide { .. }
            | Kind::TooHeavy { .. }
            | Kind::WiderThanBore { .. } => Self::DoesNotFit,
            Kind::BeyondTravel {
                is_out_of_reach: true,
                ..
            } => Self::Travel,
            Kind::TooThickForRest { .. } => Self::RestRange,
            Kind::RestSpeed { .. } => Self::RestSpeed,
            Kind::LightLathe { .. } => Self::LightLathe,
            Kind::Shoulder { .. } => Self::Shoulder,
            Kind::BehindShoulder { .. } => Self::BehindShoulder,
            Kind::NoRoomForRest { .. } => Self::SteadyRest,
            Kind::FollowerBlocked { .. } => Self::FollowerRest,
            Kind::CentreInTheWay { .. } => Self::Centre,
            Kind::WallCutThrough { .. } => Self::Wall,
            Kind::ToolDepth { .. } => Self::ToolDepth,
            Kind::ShallowPass { .. } => Self::ShallowPass,
            Kind::FormError { .. } | Kind::OutOfBand { .. } => Self::Tolerance,
            Kind::ToolFeed { .. } => Self::ToolFeed,
            Kind::FeedMark { .. } => Self::FeedMark,
            Kind::Roughness { .. } => Self::Roughness,
            Kind::Whip { .. } => Self::Whip,
            Kind::FeedRate { .. } => Self::FeedRate,
            Kind::SpindleRange { .. } => Self::SpindleRange,
            Kind::GearChanges { .. } if !lathe.cnc => Self::Zones,
            Kind::ToolLife { demanded: true, .. } => Self::ToolLife,
            Kind::EdgeWearsOut { .. } => Self::EdgeWearsOut,
            Kind::Power { .. } | Kind::PowerReserve { .. } => Self::Power,
            Kind::Torque { .. } => Self::Torque,
            Kind::FeedForce { .. } => Self::FeedForce,
            Kind::Stress { .. } => Self::Stress,
            Kind::Chatter { margin, .. } if margin < goal.least_chatter_margin() => Self::Chatter,
            Kind::DepthLost { .. } => Self::Deflection,
            _ => {
                debug_assert!(!kind.overall().is_error(), "{kind:?} would not stop a plan");
                return None;
            }
        })
    }

    pub fn first_among(findings: &[Finding], turning: &Turning) -> Option<Self> {
        findings
            .iter()
            .find_map(|finding| Self::of(finding.kind, turning))
    }

    /// Whether it lies in the job, and not in a strategy that this lathe or this goal does not
    /// offer.
    pub fn is_of_the_job(self) -> bool {
        !matches!(
            self,
            Self::NeedsSteplessFeed
                | Self::NeedsSteplessSpindle
                | Self::NeedsCnc
                | Self::SpeedKept
                | Self::NoRoomForPasses
        )
    }
}
