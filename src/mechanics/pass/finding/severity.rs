//! How grave each finding is.

use super::kind::Kind;

/// So many times the feed or the depth that a tool takes will break it. Rules of thumb.
const BREAKING_FEED: f64 = 3.0;
const BREAKING_DEPTH: f64 = 2.0;
/// So many times their speed will make a rest's jaws seize. A rule of thumb.
const SEIZING_SPEED: f64 = 1.5;
/// Down to this share of the force law's least speed, the reserve on the force covers the doubt. Thin
/// work is turned there daily. A rule of thumb.
const SLOW_IN_RESERVE: f64 = 0.6;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The pass cannot be run, or the part will be bad.
    Error,
    /// The pass can be run, with a risk.
    Warning,
    /// Good to know.
    Note,
}

impl Severity {
    /// A warning or an error.
    pub(crate) fn is_a_risk(self) -> bool {
        self != Self::Note
    }
}

impl Kind {
    pub fn severity(self) -> Severity {
        match self {
            Self::FeedMark { height, depth } if height > depth => Severity::Error,
            Self::ToolFeed { feed, greatest } if feed / greatest > BREAKING_FEED + 1e-9 => {
                Severity::Error
            }
            Self::ToolDepth { depth, greatest } if depth / greatest > BREAKING_DEPTH + 1e-9 => {
                Severity::Error
            }
            Self::ToolLife { demanded: true, .. } => Severity::Error,
            Self::Whip { rpm, critical, .. } if rpm >= critical => Severity::Error,
            Self::RestSpeed { speed, limit } if speed > SEIZING_SPEED * limit => Severity::Error,
            Self::BeyondTravel {
                is_out_of_reach: true,
                ..
            } => Severity::Error,
            Self::RestDue { is_slight, .. }
            | Self::LongOverhang { is_slight, .. }
            | Self::NeedsSmallJaws { is_slight, .. }
                if is_slight =>
            {
                Severity::Note
            }
            Self::SpeedOutsideLaw { speed, limit }
                if (SLOW_IN_RESERVE * limit..limit).contains(&speed) =>
            {
                Severity::Note
            }
            Self::OffSize { dial: Some(_), .. } => Severity::Note,
            Self::Roughness { ra, allowed } if ra <= allowed => Severity::Warning,
            Self::OutsideTable { outside } if outside.is_slight() => Severity::Note,
            Self::FeedBelowLathe { .. }
            | Self::FeedAboveLathe { .. }
            | Self::SpeedAboveLathe { .. }
            | Self::SpeedBelowLathe { .. }
            | Self::SpindleRange { .. }
            | Self::TargetUnreachable { .. }
            | Self::Power { .. }
            | Self::Torque { .. }
            | Self::FeedForce { .. }
            | Self::FeedRate { .. }
            | Self::TooLong { .. }
            | Self::TooWide { .. }
            | Self::TooHeavy { .. }
            | Self::WiderThanBore { .. }
            | Self::TooThickForRest { .. }
            | Self::NoRoomForRest { .. }
            | Self::FollowerBlocked { .. }
            | Self::CentreInTheWay { .. }
            | Self::Shoulder { .. }
            | Self::BehindShoulder { .. }
            | Self::FormError { .. }
            | Self::OutOfBand { .. }
            | Self::Roughness { .. }
            | Self::WallCutThrough { .. }
            | Self::Stress { .. }
            | Self::NoPlan => Severity::Error,
            Self::PartChanged
            | Self::UnsuitedGrade
            | Self::GearChanges { .. }
            | Self::RestDue { .. }
            | Self::LongOverhang { .. }
            | Self::RestSpeed { .. }
            | Self::NeedsSmallJaws { .. }
            | Self::RestOnSkin
            | Self::BeyondTravel { .. }
            | Self::PowerReserve { .. }
            | Self::LightLathe { .. }
            | Self::TooFineToTurn
            | Self::RestInTheWay { .. }
            | Self::JawFace { .. }
            | Self::CentreClose
            | Self::ToolDepth { .. }
            | Self::ToolFeed { .. }
            | Self::FeedMark { .. }
            | Self::ShallowPass { .. }
            | Self::ToolLife { .. }
            | Self::EdgeWearsOut { .. }
            | Self::ThinChip { .. }
            | Self::SpeedOutsideLaw { .. }
            | Self::OutsideFit { .. }
            | Self::DepthLost { .. }
            | Self::ThinWall { .. }
            | Self::Whip { .. }
            | Self::Chatter { .. }
            | Self::OutsideTable { .. }
            | Self::UnusualModulus { .. }
            | Self::EstimatedForce
            | Self::OffSize { .. }
            | Self::CoarseFeed { .. } => Severity::Warning,
            Self::TorqueUnknown
            | Self::FeedForceUnknown
            | Self::LongBed { .. }
            | Self::NonRigid { .. }
            | Self::TakenAs { .. }
            | Self::FaceDriver
            | Self::Cone { .. }
            | Self::FeedsIn { .. }
            | Self::NoLifeLaw
            | Self::FeedStep { .. }
            | Self::CoarseStep { .. }
            | Self::PublishedModel { .. }
            | Self::LawsDisagree { .. }
            | Self::Unconfirmed { .. }
            | Self::Fragile { .. }
            | Self::WouldDo { .. }
            | Self::WouldQuiet { .. }
            | Self::RaUnmeasured
            | Self::TrialSaves { .. }
            | Self::NothingHelps => Severity::Note,
        }
    }

    /// Orders findings of one severity, from 0: what stops the pass or hurts the turner, the tool,
    /// the part, the rest.
    pub fn rank(self) -> u8 {
        match self {
            Self::NoPlan
            | Self::PartChanged
            | Self::WouldQuiet { .. }
            | Self::TrialSaves { .. }
            | Self::WouldDo { .. }
            | Self::Whip { .. }
            | Self::TooLong { .. }
            | Self::TooHeavy { .. }
            | Self::WiderThanBore { .. }
            | Self::TooWide { .. } => 0,
            Self::FeedBelowLathe { .. }
            | Self::FeedAboveLathe { .. }
            | Self::SpeedAboveLathe { .. }
            | Self::SpeedBelowLathe { .. }
            | Self::TargetUnreachable { .. }
            | Self::WallCutThrough { .. } => 1,
            Self::Shoulder { .. }
            | Self::BehindShoulder { .. }
            | Self::FollowerBlocked { .. }
            | Self::NoRoomForRest { .. }
            | Self::CentreInTheWay { .. }
            | Self::TooThickForRest { .. }
            | Self::Stress { .. } => 2,
            Self::Power { .. }
            | Self::Torque { .. }
            | Self::FeedForce { .. }
            | Self::FeedRate { .. }
            | Self::SpindleRange { .. }
            | Self::ToolDepth { .. }
            | Self::ToolFeed { .. }
            | Self::RestSpeed { .. }
            | Self::LightLathe { .. }
            | Self::EdgeWearsOut { .. } => 3,
            Self::Chatter { .. }
            | Self::FormError { .. }
            | Self::OutOfBand { .. }
            | Self::DepthLost { .. }
            | Self::FeedMark { .. } => 4,
            Self::JawFace { .. }
            | Self::CentreClose
            | Self::RestInTheWay { .. }
            | Self::ThinWall { .. } => 5,
            Self::OutsideTable { .. } | Self::EstimatedForce | Self::Unconfirmed { .. } => 7,
            _ => 6,
        }
    }
}
