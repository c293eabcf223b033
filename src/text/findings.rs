//! Findings and advice in words.

use super::Text;
use crate::mechanics::job::goal::RESERVE_AFTER_TRIAL;
use crate::mechanics::operation::finding::Remedy;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Topic};
use crate::mechanics::shop::force_tables::ToolFactor;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::finding::StudyFinding;
use crate::mechanics::units::Unit;

impl Severity {
    /// Shown beside the colour, which is never the only signal.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Error => "✘",
            Self::Warning => "⚠",
            Self::Note => "•",
        }
    }
}

/// A finding of any kind, as it is shown.
#[derive(Clone, Debug)]
pub(crate) struct Notice {
    pub code: &'static str,
    pub severity: Severity,
    /// With the stretch and the advice.
    pub message: String,
    pub stretch: Option<Range>,
    pub field: Option<&'static str>,
    pub advice: Option<Advice>,
    /// The advice of a whole part.
    pub remedy: Option<Remedy>,
    /// A study has none.
    pub topic: Option<Topic>,
}

impl Notice {
    /// A change that helps, with no finding of its own.
    pub fn of_advice(advice: Advice, message: String) -> Self {
        Self {
            code: advice.code(),
            severity: Severity::Note,
            message,
            stretch: None,
            field: None,
            advice: Some(advice),
            remedy: None,
            topic: None,
        }
    }

    pub fn with_sign(&self) -> String {
        format!("{} {}", self.severity.sign(), self.message)
    }
}

pub(crate) trait Worded {
    fn notice(&self, text: Text) -> Notice;
}

impl Text {
    pub fn notices<'a, F: Worded + 'a>(
        self,
        findings: impl IntoIterator<Item = &'a F>,
    ) -> Vec<Notice> {
        findings
            .into_iter()
            .map(|finding| finding.notice(self))
            .collect()
    }

    pub fn advice(self, advice: Advice) -> String {
        let message = |key: &str| Message::new(self, key);
        let message = match advice {
            Advice::Depth { at_most } => message("advice-depth").typed("depth", at_most, Unit::Mm),
            Advice::Feed { feed } => message("advice-feed").typed("feed", feed, Unit::Feed),
            Advice::Speed { rpm } => message("advice-speed").exact("rpm", rpm),
            Advice::Step { step } => message("advice-step").typed("step", step, Unit::Mm),
            Advice::Constant => message("advice-constant"),
            Advice::SquareTool => message("advice-square-tool"),
            Advice::PointedTool { trailing } => {
                message("advice-pointed-tool").exact("angle", trailing)
            }
            Advice::SteadyRest { z } => message("advice-steady-rest").typed("z", z, Unit::Mm),
            Advice::FollowerRest => message("advice-follower-rest"),
            Advice::NoFollowerRest => message("advice-no-follower-rest"),
            Advice::ChuckAndCentre => message("advice-chuck-and-centre"),
            Advice::PullOut { by } => message("advice-pull-out").typed("length", by, Unit::Mm),
            Advice::EndForEnd { z } => message("advice-end-for-end").typed("z", z, Unit::Mm),
            Advice::Groove { z, width } => {
                message("advice-groove")
                    .typed("z", z, Unit::Mm)
                    .typed("width", width, Unit::Mm)
            }
            Advice::Passes { count } => message("advice-passes").count("count", count),
            Advice::Nose { radius } => message("advice-nose").typed("radius", radius, Unit::Mm),
            Advice::TrialCut => {
                message("advice-trial-cut").quantity("reserve", RESERVE_AFTER_TRIAL, Unit::Percent)
            }
            Advice::FreeSpeed => message("advice-free-speed"),
            Advice::Ra { limit } => message("advice-ra").typed("ra", limit, Unit::Micron),
            Advice::Align => message("advice-align"),
            Advice::Tolerance { width } => message("advice-tolerance").mm("width", width),
        };
        message.words()
    }
}

/// A message, and the figures that it is given one after another.
struct Message {
    text: Text,
    key: String,
    values: Vec<(&'static str, String)>,
}

impl Message {
    fn new(text: Text, key: &str) -> Self {
        Self {
            text,
            key: key.into(),
            values: Vec::new(),
        }
    }

    /// Another wording of the same finding.
    fn variant(self, suffix: &str) -> Self {
        Self {
            key: format!("{}-{suffix}", self.key),
            ..self
        }
    }

    fn with(mut self, name: &'static str, words: String) -> Self {
        self.values.push((name, words));
        self
    }

    fn exact(self, name: &'static str, value: f64) -> Self {
        let words = self.text.exact(value);
        self.with(name, words)
    }

    fn typed(self, name: &'static str, value: f64, unit: Unit) -> Self {
        let words = self.text.typed(value, unit);
        self.with(name, words)
    }

    fn count(self, name: &'static str, count: usize) -> Self {
        self.with(name, count.to_string())
    }

    fn quantity(self, name: &'static str, value: f64, unit: Unit) -> Self {
        let words = self.text.quantity(value, unit);
        self.with(name, words)
    }

    fn mm(self, name: &'static str, value: f64) -> Self {
        let words = self.text.mm(value);
        self.with(name, words)
    }

    fn sizes(self, name: &'static str, sizes: Range, decimals: usize) -> Self {
        let words = format!(
            "{}…{}",
            self.text.rounded(sizes.min, Unit::Mm, decimals),
            self.text.rounded(sizes.max, Unit::Mm, decimals)
        );
        self.with(name, words)
    }

    /// `$value`, `$limit` and the `$margin` between them, with enough digits to tell the two apart.
    fn against(self, value: f64, limit: f64, unit: Unit) -> Self {
        let text = self.text;
        let (_, scale) = text.shown(unit);
        let digits = (3..8).find(|&digits| {
            text.significant(value * scale, digits) != text.significant(limit * scale, digits)
        });
        let shown = |number: f64| {
            text.with_unit(text.significant(number * scale, digits.unwrap_or(3)), unit)
        };
        let margin = if limit == 0.0 {
            0.0
        } else {
            100.0 * (value / limit - 1.0).abs()
        };
        self.with("value", shown(value))
            .with("limit", shown(limit))
            .with(
                "margin",
                text.with_unit(text.significant(margin, 2), Unit::Percent),
            )
    }

    fn words(&self) -> String {
        let values: Vec<(&str, &str)> = self
            .values
            .iter()
            .map(|(name, words)| (*name, words.as_str()))
            .collect();
        self.text.with(&self.key, &values)
    }
}

fn message_of(kind: Kind, text: Text) -> Message {
    let message = Message::new(text, &format!("finding-{}", kind.code()));
    let estimate = |estimated: bool| {
        if estimated {
            format!(" {}", text.get("finding-borrowed-limit"))
        } else {
            String::new()
        }
    };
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
        | Kind::RestDue { slenderness, limit }
        | Kind::LongOverhang { slenderness, limit } => {
            message.against(slenderness, limit, Unit::None)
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
        Kind::Roughness { ra, allowed } if ra <= allowed => {
            message.variant("near").against(ra, allowed, Unit::Micron)
        }
        Kind::TrialSaves { minutes, reserve } => message
            .quantity("time", minutes, Unit::Minute)
            .quantity("reserve", reserve, Unit::Percent),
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
        Kind::LawsDisagree { edge, handbook } => message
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
            remedy: None,
            topic: Some(self.kind.topic()),
        }
    }
}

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
            remedy: None,
            topic: None,
        }
    }
}
