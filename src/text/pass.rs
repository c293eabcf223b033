//! The findings of a pass or a plan, in words.

use super::Text;
use super::findings::{Notice, Worded};
use super::message::Message;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::shop::force_tables::ToolFactor;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;

pub(super) fn message_of(kind: Kind, text: Text) -> Message {
    let message = Message::new(text, &format!("finding-{}", kind.code()));
    // A further sentence, where it holds.
    let remark = |key: &str, holds: bool| {
        if holds {
            format!(" {}", text.get(key))
        } else {
            String::new()
        }
    };
    let estimate = |estimated: bool| remark("finding-borrowed-limit", estimated);
    match kind {
        Kind::FeedBelowLathe {
            feed,
            finest: limit,
        }
        | Kind::FeedAboveLathe {
            feed,
            coarsest: limit,
        }
        | Kind::ToolFeed {
            feed,
            greatest: limit,
        } => message.against(feed, limit, Unit::Feed),
        Kind::SpeedAboveLathe {
            rpm,
            fastest: limit,
        }
        | Kind::SpeedBelowLathe {
            rpm,
            slowest: limit,
        } => message.against(rpm, limit, Unit::Rpm),
        Kind::SpindleRange { speeds } => message
            .quantity("slowest", speeds.min, Unit::None)
            .quantity("fastest", speeds.max, Unit::Rpm),
        Kind::GearChanges { changes, allowed } => {
            message.count("changes", changes).count("allowed", allowed)
        }
        Kind::TargetUnreachable { deflection } => message.quantity("value", deflection, Unit::Mm),
        Kind::Power { needed, available } => message.against(needed, available, Unit::Kw),
        Kind::Torque {
            needed,
            allowed,
            estimated,
        } => message
            .against(needed, allowed, Unit::NewtonMetre)
            .with("estimate", estimate(estimated)),
        Kind::FeedForce {
            needed,
            allowed,
            estimated,
        } => message
            .against(needed, allowed, Unit::Newton)
            .with("estimate", estimate(estimated)),
        Kind::FeedRate { rate, limit } => message.against(rate, limit, Unit::FeedRate),
        Kind::TooLong {
            length,
            longest: limit,
        }
        | Kind::LongBed { length, bed: limit } => message.against(length, limit, Unit::Mm),
        Kind::TooWide {
            diameter,
            swing: limit,
        }
        | Kind::CentreInTheWay {
            diameter,
            least: limit,
        } => message.against(diameter, limit, Unit::Mm),
        Kind::NonRigid { slenderness, limit }
        | Kind::RestDue {
            slenderness, limit, ..
        } => message.against(slenderness, limit, Unit::None),
        Kind::LongOverhang {
            slenderness,
            limit,
            is_slight,
        } => {
            let message = if is_slight {
                message.variant("slight")
            } else {
                message
            };
            message.against(slenderness, limit, Unit::None)
        }
        Kind::RestSpeed { speed, limit } => message.against(speed, limit, Unit::Speed),
        Kind::TooThickForRest {
            diameter,
            greatest: limit,
        }
        | Kind::NeedsSmallJaws {
            diameter,
            least: limit,
            ..
        }
        | Kind::WiderThanBore {
            diameter,
            bore: limit,
        } => message.against(diameter, limit, Unit::Mm),
        Kind::BeyondTravel {
            length,
            travel,
            is_out_of_reach,
        } => {
            let message = if is_out_of_reach {
                message.variant("cut")
            } else {
                message
            };
            message.against(length, travel, Unit::Mm)
        }
        Kind::TooHeavy { mass, greatest } => message.against(mass, greatest, Unit::Kg),
        Kind::PowerReserve { needed, allowed } => message.against(needed, allowed, Unit::Kw),
        Kind::LightLathe { depth, greatest } => message.against(depth, greatest, Unit::Mm),
        Kind::TakenAs { material } => {
            message.with("name", text.name(&material.name, &material.aliases))
        }
        Kind::RestInTheWay { typed, places } => {
            let message =
                message
                    .typed("typed", typed, Unit::Mm)
                    .typed("first", places.first, Unit::Mm);
            match places.moved {
                None => message.variant("aside"),
                Some(moved) if places.first == typed => message
                    .typed("stop", moved.stop, Unit::Mm)
                    .typed("to", moved.to, Unit::Mm),
                Some(moved) => message
                    .variant("twice")
                    .typed("stop", moved.stop, Unit::Mm)
                    .typed("to", moved.to, Unit::Mm),
            }
        }
        Kind::NoRoomForRest { typed } => message.typed("typed", typed, Unit::Mm),
        Kind::FollowerBlocked { set_for } => message.typed("diameter", set_for, Unit::Mm),
        Kind::JawFace { gap, needed } => {
            message
                .quantity("gap", gap, Unit::Mm)
                .quantity("needed", needed, Unit::Mm)
        }
        Kind::Shoulder { height, greatest } => message.against(height, greatest, Unit::Mm),
        Kind::Cone { height, length } => {
            message
                .quantity("height", height, Unit::Mm)
                .quantity("length", length, Unit::Mm)
        }
        Kind::BehindShoulder { drop, allowed } => message.against(drop, allowed, Unit::Mm),
        Kind::FeedsIn { drop } => message.quantity("value", drop, Unit::Mm),
        Kind::ToolDepth {
            depth,
            greatest: limit,
        }
        | Kind::ShallowPass {
            depth,
            needed: limit,
        } => message.against(depth, limit, Unit::Mm),
        Kind::FeedMark { height, depth } if height > depth => {
            message.variant("thread").against(height, depth, Unit::Mm)
        }
        Kind::FeedMark { height, depth } => message.against(height, depth, Unit::Mm),
        Kind::ToolLife { life, wanted, .. } => message.against(life, wanted, Unit::Minute),
        Kind::EdgeWearsOut { life, minutes } => message.against(life, minutes, Unit::Minute),
        Kind::ThinChip { thickness, least } => message.against(thickness, least, Unit::Mm),
        Kind::SpeedOutsideLaw { speed, limit } => message.against(speed, limit, Unit::Speed),
        Kind::OutsideFit { times } => message.against(times, 1.0, Unit::None),
        Kind::Fragile {
            percent,
            error,
            allowed,
        } => message
            .against(error, allowed, Unit::Mm)
            .quantity("share", percent, Unit::Percent),
        Kind::FormError { error, allowed } => message.against(error, allowed, Unit::Mm),
        Kind::OutOfBand { diameters, band } => {
            // A miss of under a micrometre must still show.
            let miss = (band.min - diameters.min).max(diameters.max - band.max);
            let last_digit = if text.inches { 0.003 } else { 0.001 };
            let decimals = if miss < last_digit { 4 } else { 3 };
            message
                .sizes("diameters", diameters, decimals)
                .sizes("band", band, 3)
        }
        Kind::TrialSaves { minutes, reserve } => message
            .quantity("time", minutes, Unit::Minute)
            .quantity("reserve", reserve, Unit::Percent),
        Kind::Roughness { ra, allowed } if ra <= allowed => {
            message.variant("near").against(ra, allowed, Unit::Micron)
        }
        Kind::Roughness { ra, allowed: limit } | Kind::CoarseFeed { ra, limit } => {
            message.against(ra, limit, Unit::Micron)
        }
        Kind::FeedStep { height } => message.mm("height", height),
        Kind::DepthLost { percent } => message.quantity("value", percent, Unit::Percent),
        Kind::WallCutThrough { diameter, bore } => {
            message.mm("diameter", diameter).mm("bore", bore)
        }
        Kind::ThinWall { wall, least } => message.against(wall, least, Unit::Mm),
        Kind::Stress { stress, allowed } => message.against(stress, allowed, Unit::Mpa),
        Kind::Whip {
            rpm,
            critical,
            behind_spindle: true,
        } => message.variant("rear").against(rpm, critical, Unit::Rpm),
        Kind::Whip { rpm, critical, .. } => message.against(rpm, critical, Unit::Rpm),
        Kind::Chatter { margin, damping } => {
            message
                .against(margin, 1.0, Unit::None)
                .quantity("damping", damping, Unit::None)
        }
        Kind::CoarseStep {
            at_stations,
            between,
        } => message.mm("stations", at_stations).mm("between", between),
        Kind::PublishedModel { published, real } => {
            message.mm("published", published).mm("real", real)
        }
        Kind::OutsideTable { outside } => {
            let is_length = matches!(outside.factor, ToolFactor::Radius | ToolFactor::Wear);
            message.against(
                outside.value,
                outside.end,
                if is_length { Unit::Mm } else { Unit::Degree },
            )
        }
        Kind::UnusualModulus { typed, listed } => message.against(typed, listed, Unit::Mpa),
        Kind::LawsDisagree {
            edge,
            handbook,
            uses_the_smaller,
        } => message
            .with("caution", remark("finding-smaller-force", uses_the_smaller))
            .quantity("edge", edge, Unit::Newton)
            .quantity("handbook", handbook, Unit::Newton),
        Kind::Unconfirmed { count } => message.count("value", count),
        Kind::OffSize { by, dial: None } => message.variant("only").mm("by", by),
        Kind::OffSize {
            by,
            dial: Some(dial),
        } => message
            .mm("by", by)
            .mm("diameter", dial.diameter)
            .mm("form", dial.form_error),
        Kind::WouldQuiet { advice, minutes } => message
            .with("advice", text.advice(advice))
            .quantity("time", minutes, Unit::Minute),
        Kind::WouldDo { advice, minutes } => Message::new(text, "finding-would-do")
            .with("advice", text.advice(advice))
            .quantity("time", minutes, Unit::Minute),
        Kind::TorqueUnknown
        | Kind::FeedForceUnknown
        | Kind::FaceDriver
        | Kind::RestOnSkin
        | Kind::TooFineToTurn
        | Kind::CentreClose
        | Kind::NoLifeLaw
        | Kind::UnsuitedGrade
        | Kind::EstimatedForce
        | Kind::RaUnmeasured
        | Kind::NoPlan
        | Kind::PartChanged
        | Kind::NothingHelps => message,
    }
}

impl Worded for Finding {
    fn notice(&self, text: Text) -> Notice {
        let mut message = message_of(self.kind, text).words();
        if let Some(Range { min, max }) = self.stretch {
            let (from, to) = (text.position(min), text.position(max));
            let place = if from == to {
                from
            } else {
                format!("{from}…{to}")
            };
            message += &format!(" (Z\u{a0}{place})");
        }
        if let Some(advice) = self.advice {
            message += &format!(" {}", text.advice(advice));
        }
        message += &text.brought_by_advice(self.advice_brings);
        let advice =
            if let Kind::WouldDo { advice, .. } | Kind::WouldQuiet { advice, .. } = self.kind {
                Some(advice)
            } else {
                self.advice
            };
        Notice {
            code: self.kind.code(),
            severity: self.severity(),
            message,
            stretch: self.stretch,
            field: self.kind.field(),
            advice,
            topic: Some(self.kind.topic()),
        }
    }
}
