//! The findings of the studies, in words.

use super::Text;
use super::findings::{Notice, Worded};
use super::message::Message;
use super::pass::message_of;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::finding::StudyFinding;
use crate::mechanics::units::Unit;

impl Worded for StudyFinding {
    fn notice(&self, text: Text) -> Notice {
        let message = Message::new(text, &format!("finding-{}", self.code()));
        let mut stretch = None;
        let message = match *self {
            Self::MistypedReading { z, typed, expected } => {
                stretch = Some(Range::of([z]));
                message
                    .typed("z", z, Unit::Mm)
                    .mm("typed", typed)
                    .mm("expected", expected)
            }
            Self::Undetermined { cuts, readings } => {
                message.count("cuts", cuts).count("readings", readings)
            }
            Self::PoorFit { scatter, limit } => message.against(scatter, limit, Unit::Micron),
            Self::UnlikelyScale { scale, likely } => message
                .quantity("value", scale, Unit::None)
                .exact("least", likely.min)
                .exact("greatest", likely.max),
            Self::DepthNotVaried { depth } => message.quantity("value", depth, Unit::Mm),
            Self::FeedNotVaried { feed } => message.quantity("value", feed, Unit::Feed),
            Self::SpeedNotVaried { speed } => message.quantity("value", speed, Unit::Speed),
            Self::BeyondLathe { kind } => message_of(kind, text),
            Self::Resonance {
                forcing,
                natural,
                safe_rpm,
            } => message
                .against(forcing, natural, Unit::RadPerSecond)
                .exact("rpm", safe_rpm),
            Self::DepthBelowMark {
                depth,
                mark,
                percent,
            } => {
                message
                    .against(depth, mark, Unit::Micron)
                    .quantity("share", percent, Unit::Percent)
            }
            Self::BarTooLarge {
                across,
                greatest,
                bore,
            } => message
                .against(across, greatest, Unit::Mm)
                .quantity("bore", bore, Unit::Mm),
            Self::RaOverLimit { percent, allowed } => {
                message.against(percent, allowed, Unit::Percent)
            }
            Self::NotTheJobsCut {
                feed,
                nose_radius,
                approach,
            } => message
                .quantity("feed", feed, Unit::Feed)
                .typed("radius", nose_radius, Unit::Mm)
                .exact("angle", approach),
            Self::FineFeed { finest } => message.quantity("limit", finest, Unit::Feed),
            Self::FluteResonance {
                passing,
                natural,
                safe_rpm,
            } => message
                .against(passing, natural, Unit::Hz)
                .exact("rpm", safe_rpm),
            Self::AssumedSection { land_percent } => {
                message.quantity("share", land_percent, Unit::Percent)
            }
            Self::PoorForceFit { scatter, limit } => message.against(scatter, limit, Unit::Percent),
            Self::UnlikelyOrder { largest } => message.with("force", largest.symbol().into()),
            Self::UnlikelyForce { pressure } => message.quantity("value", pressure, Unit::Mpa),
            Self::SpeedNotGiven
            | Self::ComplianceAtZero
            | Self::ExactFit
            | Self::ReliefMisprint => message,
        };
        Notice {
            code: self.code(),
            severity: self.severity(),
            message: message.words(),
            stretch,
            field: self.field(),
            advice: None,
            topic: None,
        }
    }
}
