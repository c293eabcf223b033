//! The field that each finding points to.

use super::kind::Kind;
use crate::mechanics::shop::force_tables::ToolFactor;

impl Kind {
    /// The place in the job of the field to change.
    pub fn field(self) -> Option<&'static str> {
        match self {
            Self::FeedBelowLathe { .. }
            | Self::FeedAboveLathe { .. }
            | Self::FeedRate { .. }
            | Self::ToolFeed { .. }
            | Self::FeedMark { .. }
            | Self::ThinChip { .. }
            | Self::OutsideFit { .. }
            | Self::Roughness { .. } => Some("cut.feed"),
            Self::SpeedAboveLathe { .. }
            | Self::SpeedBelowLathe { .. }
            | Self::SpindleRange { .. }
            | Self::ToolLife { .. }
            | Self::EdgeWearsOut { .. }
            | Self::SpeedOutsideLaw { .. }
            | Self::RestSpeed { .. }
            | Self::Whip { .. } => Some("cut.speed"),
            Self::TargetUnreachable { .. } => Some("cut.target_deflection"),
            Self::Power { .. }
            | Self::PowerReserve { .. }
            | Self::LightLathe { .. }
            | Self::Torque { .. }
            | Self::FeedForce { .. }
            | Self::ToolDepth { .. }
            | Self::ShallowPass { .. }
            | Self::DepthLost { .. }
            | Self::WallCutThrough { .. }
            | Self::ThinWall { .. }
            | Self::Stress { .. }
            | Self::Chatter { .. } => Some("cut.depth"),
            Self::TooLong { .. } | Self::LongBed { .. } => Some("shaft.sections[0].length"),
            Self::TooWide { .. } => Some("shaft.sections[0].diameter"),
            Self::RestInTheWay { .. } | Self::NoRoomForRest { .. } => {
                Some("holding.steady_rests[0].z")
            }
            Self::FollowerBlocked { .. } => Some("holding.follower_rest.offset"),
            Self::WiderThanBore { .. } => Some("holding.rear_overhang"),
            Self::CentreClose => Some("tool.trailing"),
            Self::Shoulder { .. } | Self::Cone { .. } => Some("tool.approach"),
            Self::NoLifeLaw | Self::UnsuitedGrade => Some("tool.grade"),
            Self::FormError { .. } | Self::OutOfBand { .. } | Self::NoPlan => {
                Some("goal.form_tolerance")
            }
            Self::CoarseStep { .. } => Some("cut.step"),
            Self::UnusualModulus { .. } => Some("shaft.modulus"),
            Self::CoarseFeed { .. } => Some("goal.max_ra"),
            Self::OutsideTable { outside } => Some(match outside.factor {
                ToolFactor::Approach => "tool.approach",
                ToolFactor::Rake => "tool.rake",
                ToolFactor::Inclination => "tool.inclination",
                ToolFactor::Radius => "tool.nose_radius",
                ToolFactor::Wear => "tool.wear",
            }),
            _ => None,
        }
    }
}
