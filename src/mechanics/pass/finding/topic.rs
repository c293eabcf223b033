//! What each finding is about.

use super::kind::Kind;

/// The five things that a verdict answers for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    /// With the form, and the doubts about the force that it rests on.
    Size,
    Finish,
    Chatter,
    /// With the holding and the rests.
    Lathe,
    Tool,
}

impl Topic {
    pub const ALL: [Self; 5] = [
        Self::Size,
        Self::Finish,
        Self::Chatter,
        Self::Lathe,
        Self::Tool,
    ];
}

impl Kind {
    pub fn topic(self) -> Topic {
        match self {
            Self::TargetUnreachable { .. }
            | Self::NonRigid { .. }
            | Self::TooFineToTurn
            | Self::TakenAs { .. }
            | Self::Cone { .. }
            | Self::FormError { .. }
            | Self::OutOfBand { .. }
            | Self::DepthLost { .. }
            | Self::WallCutThrough { .. }
            | Self::ThinWall { .. }
            | Self::Stress { .. }
            | Self::CoarseStep { .. }
            | Self::PublishedModel { .. }
            | Self::UnusualModulus { .. }
            | Self::EstimatedForce
            | Self::LawsDisagree { .. }
            | Self::Unconfirmed { .. }
            | Self::OutsideFit { .. }
            | Self::SpeedOutsideLaw { .. }
            | Self::NoPlan
            | Self::PartChanged
            | Self::OffSize { .. }
            | Self::Fragile { .. }
            | Self::WouldDo { .. }
            | Self::NothingHelps
            | Self::TrialSaves { .. } => Topic::Size,
            Self::FeedMark { .. }
            | Self::ShallowPass { .. }
            | Self::Roughness { .. }
            | Self::RaUnmeasured
            | Self::FeedStep { .. }
            | Self::CoarseFeed { .. } => Topic::Finish,
            Self::Whip { .. } | Self::Chatter { .. } | Self::WouldQuiet { .. } => Topic::Chatter,
            Self::FeedBelowLathe { .. }
            | Self::FeedAboveLathe { .. }
            | Self::SpeedAboveLathe { .. }
            | Self::SpeedBelowLathe { .. }
            | Self::SpindleRange { .. }
            | Self::GearChanges { .. }
            | Self::Power { .. }
            | Self::Torque { .. }
            | Self::FeedForce { .. }
            | Self::FeedRate { .. }
            | Self::TorqueUnknown
            | Self::FeedForceUnknown
            | Self::TooLong { .. }
            | Self::LongBed { .. }
            | Self::TooWide { .. }
            | Self::TooHeavy { .. }
            | Self::WiderThanBore { .. }
            | Self::BeyondTravel { .. }
            | Self::PowerReserve { .. }
            | Self::LightLathe { .. }
            | Self::RestSpeed { .. }
            | Self::TooThickForRest { .. }
            | Self::NeedsSmallJaws { .. }
            | Self::RestOnSkin
            | Self::RestDue { .. }
            | Self::LongOverhang { .. }
            | Self::RestInTheWay { .. }
            | Self::NoRoomForRest { .. }
            | Self::FollowerBlocked { .. }
            | Self::JawFace { .. }
            | Self::FaceDriver
            | Self::CentreInTheWay { .. } => Topic::Lathe,
            Self::CentreClose
            | Self::Shoulder { .. }
            | Self::BehindShoulder { .. }
            | Self::FeedsIn { .. }
            | Self::ToolDepth { .. }
            | Self::ToolFeed { .. }
            | Self::ToolLife { .. }
            | Self::EdgeWearsOut { .. }
            | Self::NoLifeLaw
            | Self::UnsuitedGrade
            | Self::ThinChip { .. }
            | Self::OutsideTable { .. } => Topic::Tool,
        }
    }
}
