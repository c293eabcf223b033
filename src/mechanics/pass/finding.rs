//! What the judge has to tell the user, and the verdict that follows.

use super::advice::Advice;
use crate::mechanics::physics::supports::RestPlaces;
use crate::mechanics::shop::force_tables::{OutsideTable, ToolFactor};
use crate::mechanics::shop::range::Range;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Good,
    Risky,
    Bad,
}

impl Verdict {
    pub fn of(findings: &[Finding]) -> Self {
        match findings.iter().map(Finding::severity).min() {
            Some(Severity::Error) => Self::Bad,
            Some(Severity::Warning) => Self::Risky,
            Some(Severity::Note) | None => Self::Good,
        }
    }
}

/// A diameter to set the tool to, and the form error that it then leaves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dial {
    pub diameter: f64,
    pub form_error: f64,
}

/// What was found, with its figures in the units of [`crate::mechanics`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    FeedBelowLathe {
        feed: f64,
        finest: f64,
    },
    FeedAboveLathe {
        feed: f64,
        coarsest: f64,
    },
    SpeedAboveLathe {
        rpm: f64,
        fastest: f64,
    },
    SpeedBelowLathe {
        rpm: f64,
        slowest: f64,
    },
    /// No one of the spindle's ranges holds all these speeds.
    SpindleRange {
        speeds: Range,
    },
    /// More changes by hand in one pass than the goal allows.
    GearChanges {
        changes: usize,
        allowed: usize,
    },
    TargetUnreachable {
        deflection: f64,
    },
    /// kW.
    Power {
        needed: f64,
        available: f64,
    },
    /// N·m.
    Torque {
        needed: f64,
        allowed: f64,
        estimated: bool,
    },
    FeedForce {
        needed: f64,
        allowed: f64,
        estimated: bool,
    },
    /// mm/min, past either end of the range.
    FeedRate {
        rate: f64,
        limit: f64,
    },
    TorqueUnknown,
    FeedForceUnknown,
    TooLong {
        length: f64,
        longest: f64,
    },
    LongBed {
        length: f64,
        bed: f64,
    },
    TooWide {
        diameter: f64,
        swing: f64,
    },
    NonRigid {
        slenderness: f64,
        limit: f64,
    },
    RestDue {
        slenderness: f64,
        limit: f64,
    },
    LongOverhang {
        slenderness: f64,
        limit: f64,
    },
    RestInTheWay {
        typed: f64,
        places: RestPlaces,
    },
    NoRoomForRest {
        typed: f64,
    },
    /// Its jaws, set for this diameter, would meet a larger one.
    FollowerBlocked {
        set_for: f64,
    },
    JawFace {
        gap: f64,
        needed: f64,
    },
    FaceDriver,
    /// The tool's tip cannot get down to the diameter.
    CentreInTheWay {
        diameter: f64,
        least: f64,
    },
    /// The tip clears the tailstock centre, but the tool's heel does not.
    CentreClose,
    Shoulder {
        height: f64,
        greatest: f64,
    },
    /// What a tool of under 90° leaves of a shoulder.
    Cone {
        height: f64,
        length: f64,
    },
    BehindShoulder {
        drop: f64,
        allowed: f64,
    },
    FeedsIn {
        drop: f64,
    },
    ToolDepth {
        depth: f64,
        greatest: f64,
    },
    ToolFeed {
        feed: f64,
        greatest: f64,
    },
    /// The mark is higher than half the depth; both in mm.
    FeedMark {
        height: f64,
        depth: f64,
    },
    /// It does not get well below what the last pass left.
    ShallowPass {
        depth: f64,
        needed: f64,
    },
    /// `demanded` when the goal asks for this life.
    ToolLife {
        life: f64,
        wanted: f64,
        demanded: bool,
    },
    EdgeWearsOut {
        life: f64,
        minutes: f64,
    },
    NoLifeLaw,
    ThinChip {
        thickness: f64,
        least: f64,
    },
    SpeedOutsideLaw {
        speed: f64,
        limit: f64,
    },
    /// The depth or the feed is this many times past the measured range.
    OutsideFit {
        times: f64,
    },
    FormError {
        error: f64,
        allowed: f64,
    },
    OutOfBand {
        diameters: Range,
        band: Range,
    },
    Roughness {
        ra: f64,
        allowed: f64,
    },
    FeedStep {
        height: f64,
    },
    /// The deflection, as a share of the depth.
    DepthLost {
        percent: f64,
    },
    WallCutThrough {
        diameter: f64,
        bore: f64,
    },
    ThinWall {
        wall: f64,
        least: f64,
    },
    Stress {
        stress: f64,
        allowed: f64,
    },
    Whip {
        rpm: f64,
        critical: f64,
        behind_spindle: bool,
    },
    /// `margin` is the stable cutting stiffness over the real one.
    Chatter {
        margin: f64,
        damping: f64,
    },
    CoarseStep {
        at_stations: f64,
        between: f64,
    },
    PublishedModel {
        published: f64,
        real: f64,
    },
    OutsideTable {
        outside: OutsideTable,
    },
    UnusualModulus {
        typed: f64,
        listed: f64,
    },
    EstimatedForce,
    Unconfirmed {
        count: usize,
    },
    NoPlan,
    /// A plan that holds the form only. No `dial` when the judge refuses the centred cut.
    OffSize {
        by: f64,
        dial: Option<Dial>,
    },
    /// The form error if the force is off.
    Fragile {
        error: f64,
        allowed: f64,
    },
    CoarseFeed {
        ra: f64,
        limit: f64,
    },
    /// A change with which there is a plan.
    WouldDo {
        advice: Advice,
        minutes: f64,
    },
    NothingHelps,
}

impl Kind {
    /// The fixed name in JSON.
    pub fn code(self) -> &'static str {
        match self {
            Self::FeedBelowLathe { .. } => "feed-below-machine",
            Self::FeedAboveLathe { .. } => "feed-above-machine",
            Self::SpeedAboveLathe { .. } => "speed-above-machine",
            Self::SpeedBelowLathe { .. } => "speed-below-machine",
            Self::SpindleRange { .. } => "spindle-range",
            Self::GearChanges { .. } => "gear-changes",
            Self::TargetUnreachable { .. } => "target-unreachable",
            Self::Power { .. } => "power",
            Self::Torque { .. } => "torque",
            Self::FeedForce { .. } => "feed-force",
            Self::FeedRate { .. } => "feed-rate",
            Self::TorqueUnknown => "torque-unknown",
            Self::FeedForceUnknown => "feed-force-unknown",
            Self::TooLong { .. } => "too-long",
            Self::LongBed { .. } => "long-bed",
            Self::TooWide { .. } => "too-wide",
            Self::NonRigid { .. } => "non-rigid",
            Self::RestDue { .. } => "rest-due",
            Self::LongOverhang { .. } => "long-overhang",
            Self::RestInTheWay { .. } => "rest-in-the-way",
            Self::NoRoomForRest { .. } => "no-room-for-rest",
            Self::FollowerBlocked { .. } => "follower-blocked",
            Self::JawFace { .. } => "jaw-face",
            Self::FaceDriver => "face-driver",
            Self::CentreInTheWay { .. } => "centre-in-the-way",
            Self::CentreClose => "centre-close",
            Self::Shoulder { .. } => "shoulder",
            Self::Cone { .. } => "cone",
            Self::BehindShoulder { .. } => "behind-shoulder",
            Self::FeedsIn { .. } => "feeds-in",
            Self::ToolDepth { .. } => "tool-depth",
            Self::ToolFeed { .. } => "tool-feed",
            Self::FeedMark { .. } => "feed-mark",
            Self::ShallowPass { .. } => "shallow-pass",
            Self::ToolLife { .. } => "tool-life",
            Self::EdgeWearsOut { .. } => "edge-wears-out",
            Self::NoLifeLaw => "no-life-law",
            Self::ThinChip { .. } => "thin-chip",
            Self::SpeedOutsideLaw { .. } => "speed-outside-law",
            Self::OutsideFit { .. } => "outside-fit",
            Self::FormError { .. } => "form-error",
            Self::OutOfBand { .. } => "out-of-band",
            Self::Roughness { .. } => "roughness",
            Self::FeedStep { .. } => "feed-step",
            Self::DepthLost { .. } => "depth-lost",
            Self::WallCutThrough { .. } => "wall-cut-through",
            Self::ThinWall { .. } => "thin-wall",
            Self::Stress { .. } => "stress",
            Self::Whip { .. } => "whip",
            Self::Chatter { .. } => "chatter",
            Self::CoarseStep { .. } => "coarse-step",
            Self::PublishedModel { .. } => "published-model",
            Self::UnusualModulus { .. } => "unusual-modulus",
            Self::EstimatedForce => "estimated-force",
            Self::Unconfirmed { .. } => "unconfirmed",
            Self::NoPlan => "no-plan",
            Self::OffSize { .. } => "off-size",
            Self::Fragile { .. } => "fragile",
            Self::CoarseFeed { .. } => "coarse-feed",
            Self::NothingHelps => "nothing-helps",
            Self::OutsideTable { outside } => match outside.factor {
                ToolFactor::Approach => "approach-outside-table",
                ToolFactor::Rake => "rake-outside-table",
                ToolFactor::Inclination => "inclination-outside-table",
                ToolFactor::Radius => "radius-outside-table",
                ToolFactor::Wear => "wear-outside-table",
            },
            Self::WouldDo { advice, .. } => advice.code(),
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Self::FeedMark { height, depth } if height > depth => Severity::Error,
            Self::ToolLife { demanded: true, .. } => Severity::Error,
            Self::Whip { rpm, critical, .. } if rpm >= critical => Severity::Error,
            Self::OffSize { dial: Some(_), .. } => Severity::Note,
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
            Self::GearChanges { .. }
            | Self::RestDue { .. }
            | Self::LongOverhang { .. }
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
            | Self::FaceDriver
            | Self::Cone { .. }
            | Self::FeedsIn { .. }
            | Self::NoLifeLaw
            | Self::FeedStep { .. }
            | Self::CoarseStep { .. }
            | Self::PublishedModel { .. }
            | Self::Unconfirmed { .. }
            | Self::Fragile { .. }
            | Self::WouldDo { .. }
            | Self::NothingHelps => Severity::Note,
        }
    }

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
            | Self::Whip { .. } => Some("cut.speed"),
            Self::TargetUnreachable { .. } => Some("cut.target_deflection"),
            Self::Power { .. }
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
            Self::CentreClose => Some("tool.trailing"),
            Self::Shoulder { .. } | Self::Cone { .. } => Some("tool.approach"),
            Self::NoLifeLaw => Some("tool.grade"),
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

    /// Orders findings of one severity, from 0: what stops the pass or hurts the turner, the tool, the part, the rest.
    fn rank(self) -> u8 {
        match self {
            Self::NoPlan
            | Self::WouldDo { .. }
            | Self::Whip { .. }
            | Self::TooLong { .. }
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
            | Self::Stress { .. } => 2,
            Self::Power { .. }
            | Self::Torque { .. }
            | Self::FeedForce { .. }
            | Self::FeedRate { .. }
            | Self::SpindleRange { .. }
            | Self::ToolDepth { .. }
            | Self::ToolFeed { .. }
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

    /// A finding about the whole pass.
    pub fn overall(self) -> Finding {
        Finding {
            kind: self,
            stretch: None,
            advice: None,
        }
    }

    /// A finding about the stretch between two places.
    pub fn over(self, a: f64, b: f64) -> Finding {
        Finding {
            stretch: Some(Range::of([a, b])),
            ..self.overall()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub kind: Kind,
    /// Of Z.
    pub stretch: Option<Range>,
    /// Only a change that was tried, and that removed this finding and added no error.
    pub advice: Option<Advice>,
}

impl Finding {
    pub fn severity(&self) -> Severity {
        self.kind.severity()
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }
}

pub(crate) fn sort_gravest_first(findings: &mut [Finding]) {
    findings.sort_by_key(|finding| (finding.severity(), finding.kind.rank()));
}
