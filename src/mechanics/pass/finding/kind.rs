//! Each thing that the judge may find, with its figures.

use crate::mechanics::pass::advice::Advice;
use crate::mechanics::physics::supports::RestPlaces;
use crate::mechanics::shop::force_tables::OutsideTable;
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::range::Range;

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
    /// `is_slight`, here and below: the limit is only just missed.
    RestDue {
        slenderness: f64,
        limit: f64,
        is_slight: bool,
    },
    LongOverhang {
        slenderness: f64,
        limit: f64,
        is_slight: bool,
    },
    /// Of the work under a rest's jaws, m/min.
    RestSpeed {
        speed: f64,
        limit: f64,
    },
    TooThickForRest {
        diameter: f64,
        greatest: f64,
    },
    NeedsSmallJaws {
        diameter: f64,
        least: f64,
        is_slight: bool,
    },
    RestOnSkin,
    /// The shaft is longer than the carriage's travel, and this cut may lie beyond that.
    BeyondTravel {
        length: f64,
        travel: f64,
        is_out_of_reach: bool,
    },
    /// Of a bar that sticks out behind the spindle.
    WiderThanBore {
        diameter: f64,
        bore: f64,
    },
    /// kg.
    TooHeavy {
        mass: f64,
        greatest: f64,
    },
    /// Roughing takes more than its share of the power, kW.
    PowerReserve {
        needed: f64,
        allowed: f64,
    },
    /// The cut is deeper than the lathe is stiff enough for.
    LightLathe {
        depth: f64,
        greatest: f64,
    },
    TooFineToTurn,
    /// The job names a kind of metal, and this grade stands in for it.
    TakenAs {
        material: &'static Material,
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
    UnsuitedGrade,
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
    /// Over the limit, or so near it that the scatter may be.
    Roughness {
        ra: f64,
        allowed: f64,
    },
    /// There are no measurements of Ra on this material.
    RaUnmeasured,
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
    /// P_y by each law.
    LawsDisagree {
        edge: f64,
        handbook: f64,
        uses_the_smaller: bool,
    },
    Unconfirmed {
        count: usize,
    },
    NoPlan,
    /// The pass is a copy of a cut of the job's part, which has changed since.
    PartChanged,
    /// A plan that holds the form only. No `dial` when the judge refuses the centred cut.
    OffSize {
        by: f64,
        dial: Option<Dial>,
    },
    /// The form error if the force is so many per cent off.
    Fragile {
        percent: f64,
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
    /// A change with which there is a plan whose chatter margin is above 1.
    WouldQuiet {
        advice: Advice,
        minutes: f64,
    },
    /// With the smaller reserve that a measured force needs.
    TrialSaves {
        minutes: f64,
        reserve: f64,
    },
}
