//! Every finding, verdict and piece of advice has its words in every language.

use std::collections::BTreeSet;

use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::finding::{Dial, Kind, Severity};
use crate::mechanics::physics::supports::{RestMove, RestPlaces};
use crate::mechanics::shop::force_tables::{OutsideTable as Outside, ToolFactor};
use crate::mechanics::shop::material::MATERIALS;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::finding::StudyFinding;
use crate::text::findings::Worded;
use crate::text::verdict::own_verdict;
use crate::text::{Language, Text};

const RANGE: Range = Range { min: 1.0, max: 2.0 };

/// One of each wording.
#[rustfmt::skip]
fn kinds() -> Vec<Kind> {
    use Kind::*;
    let (a, b) = (2.0, 1.0);
    let moved = Some(RestMove { stop: 5.0, to: 6.0 });
    let mut kinds = vec![
        FeedBelowLathe { feed: a, finest: b }, FeedAboveLathe { feed: a, coarsest: b },
        SpeedAboveLathe { rpm: a, fastest: b }, SpeedBelowLathe { rpm: a, slowest: b },
        SpindleRange { speeds: RANGE }, GearChanges { changes: 2, allowed: 1 },
        TargetUnreachable { deflection: a }, Power { needed: a, available: b },
        Torque { needed: a, allowed: b, estimated: true },
        FeedForce { needed: a, allowed: b, estimated: false },
        FeedRate { rate: a, limit: b }, TorqueUnknown, FeedForceUnknown,
        TooLong { length: a, longest: b }, LongBed { length: a, bed: b },
        TooWide { diameter: a, swing: b }, NonRigid { slenderness: a, limit: b },
        RestDue { slenderness: a, limit: b, is_slight: false },
        LongOverhang { slenderness: a, limit: b, is_slight: false },
        LongOverhang { slenderness: a, limit: b, is_slight: true },
        RestSpeed { speed: a, limit: b }, TooThickForRest { diameter: a, greatest: b }, RestOnSkin,
        NeedsSmallJaws { diameter: b, least: a, is_slight: false },
        BeyondTravel { length: a, travel: b, is_out_of_reach: false },
        BeyondTravel { length: a, travel: b, is_out_of_reach: true },
        WiderThanBore { diameter: a, bore: b }, TooHeavy { mass: a, greatest: b },
        PowerReserve { needed: a, allowed: b }, LightLathe { depth: a, greatest: b },
        TooFineToTurn, TakenAs { material: &MATERIALS[0] },
        RestInTheWay { typed: a, places: RestPlaces { first: a, moved } },
        RestInTheWay { typed: a, places: RestPlaces { first: b, moved } },
        RestInTheWay { typed: a, places: RestPlaces::fixed(b) },
        NoRoomForRest { typed: a }, FollowerBlocked { set_for: a }, JawFace { gap: b, needed: a },
        FaceDriver, CentreInTheWay { diameter: b, least: a }, CentreClose,
        Shoulder { height: a, greatest: b }, Cone { height: a, length: b },
        BehindShoulder { drop: a, allowed: b }, FeedsIn { drop: a },
        ToolDepth { depth: a, greatest: b }, ToolFeed { feed: a, greatest: b },
        FeedMark { height: a, depth: b }, FeedMark { height: b, depth: a },
        ShallowPass { depth: b, needed: a }, ToolLife { life: b, wanted: a, demanded: true },
        EdgeWearsOut { life: b, minutes: a }, NoLifeLaw, ThinChip { thickness: b, least: a },
        SpeedOutsideLaw { speed: a, limit: b }, OutsideFit { times: a },
        FormError { error: a, allowed: b }, OutOfBand { diameters: RANGE, band: RANGE },
        Roughness { ra: a, allowed: b }, FeedStep { height: a }, DepthLost { percent: a },
        WallCutThrough { diameter: b, bore: a }, ThinWall { wall: b, least: a },
        Stress { stress: a, allowed: b }, Whip { rpm: a, critical: b, behind_spindle: true },
        Whip { rpm: a, critical: b, behind_spindle: false }, Chatter { margin: 0.5, damping: b },
        CoarseStep { at_stations: b, between: a }, PublishedModel { published: b, real: a },
        UnusualModulus { typed: a, listed: b }, EstimatedForce, Unconfirmed { count: 2 }, NoPlan, UnsuitedGrade, PartChanged,
        OffSize { by: a, dial: None },
        OffSize { by: a, dial: Some(Dial { diameter: a, form_error: b }) },
        Fragile { percent: a, error: a, allowed: b }, CoarseFeed { ra: a, limit: b }, NothingHelps,
        RaUnmeasured, TrialSaves { minutes: a, reserve: b },
        Roughness { ra: b, allowed: a }, LawsDisagree { edge: a, handbook: b, uses_the_smaller: true },
    ];
    kinds.extend(ToolFactor::ALL.map(|factor| {
        Kind::OutsideTable { outside: Outside { factor, value: a, end: b } }
    }));
    let advice = [
        Advice::Depth { at_most: a }, Advice::Feed { feed: a }, Advice::Speed { rpm: a },
        Advice::Step { step: a }, Advice::Constant, Advice::SquareTool, Advice::POINTED_TOOL,
        Advice::SteadyRest { z: a }, Advice::FollowerRest, Advice::NoFollowerRest,
        Advice::ChuckAndCentre, Advice::PullOut { by: a }, Advice::EndForEnd { z: a },
        Advice::Groove { z: a, width: b }, Advice::Passes { count: 2 }, Advice::FreeSpeed,
        Advice::Tolerance { width: a }, Advice::Nose { radius: a }, Advice::TrialCut,
        Advice::Ra { limit: a }, Advice::Align, Advice::Carbide { rpm: a },
    ];
    kinds.push(WouldQuiet { advice: Advice::FollowerRest, minutes: a });
    kinds.extend(advice.map(|advice| WouldDo { advice, minutes: a }));
    kinds
}

#[rustfmt::skip]
fn of_studies() -> Vec<StudyFinding> {
    use StudyFinding::*;
    let (a, b) = (2.0, 1.0);
    vec![
        MistypedReading { z: a, typed: a, expected: b }, Undetermined { cuts: 1, readings: 2 },
        PoorFit { scatter: a, limit: b }, ComplianceAtZero, DepthNotVaried { depth: a },
        FeedNotVaried { feed: a }, SpeedNotVaried { speed: a }, ExactFit,
        Resonance { forcing: a, natural: b, safe_rpm: a },
        DepthBelowMark { depth: b, mark: a, percent: a },
        BarTooLarge { across: a, greatest: b, bore: a }, RaOverLimit { percent: a, allowed: b },
        FineFeed { finest: a },
        SpeedNotGiven, PoorForceFit { scatter: a, limit: b }, UnlikelyForce { pressure: a },
        UnlikelyOrder { largest: crate::mechanics::shop::components::Component::Axial },
        NotTheJobsCut { feed: a, nose_radius: a, approach: b }, FluteResonance { passing: a, natural: b, safe_rpm: a },
        AssumedSection { land_percent: a }, ReliefMisprint,
        UnlikelyScale { scale: a, likely: RANGE },
    ]
}

#[test]
fn every_finding_is_worded_and_no_wording_is_left_over() {
    let in_the_file = Language::English
        .source()
        .lines()
        .filter(|line| line.starts_with("finding-"))
        .count();
    for text in Language::ALL.map(Text::new) {
        let of_cuts = kinds()
            .into_iter()
            .map(|kind| kind.over(0.0, 9.0).notice(text));
        let notices: Vec<_> = of_cuts.chain(text.notices(&of_studies())).collect();
        assert!(
            notices
                .iter()
                .all(|notice| notice.message.len() > 20 && !notice.message.contains(['{', '$']))
        );
        let wordings: BTreeSet<&str> = notices
            .iter()
            .filter(|notice| notice.advice.is_none())
            .map(|notice| &*notice.message)
            .collect();
        // Four messages are not counted above: the two that wrap a piece of advice, and the remarks
        // on a borrowed limit and on the smaller force.
        assert_eq!(wordings.len() + 4, in_the_file);
    }
}

#[test]
fn every_warning_and_error_can_head_a_verdict() {
    for text in Language::ALL.map(Text::new) {
        for kind in kinds() {
            let can_head = kind.severity() != Severity::Note && kind != Kind::NoPlan;
            if can_head && own_verdict(kind).is_none() {
                assert!(text.cause(kind).contains(' '), "{kind:?}");
            }
        }
    }
}

#[test]
fn every_obstacle_is_worded() {
    let source = include_str!("../../mechanics/plan/obstacle.rs");
    let (_, after) = source.split_once("enum Obstacle {").unwrap();
    let (variants, _) = after.split_once('}').unwrap();
    let names: Vec<&str> = variants
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .collect();
    assert!(names.len() > 20);
    for name in names {
        assert!(
            Text::new(Language::English).has(&format!("obstacle-{name}")),
            "{name}"
        );
    }
}
