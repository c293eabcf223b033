//! The ways of making a part that are worth planning, from the simplest.

use crate::mechanics::job::end::End;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::extent;
use crate::mechanics::shop::holding::Scheme;

// Rules of thumb.
/// Lengths in diameters of the bar: the most that stands out of the chuck alone, and the most that
/// is tried when nothing else does.
const SHORT: f64 = 5.0;
const LONGEST_OVERHANG: f64 = 12.0;
/// A step is thin when it is this many times as long as it is thick.
const THIN: f64 = 4.0;
/// A rest is tried from this slenderness of the finished part, and this length in mm.
const SLENDER: f64 = 8.0;
const SHORTEST_RESTED: f64 = 100.0;
/// The thickest bar that is parted off if it does not pass through the spindle: by choice, and as a
/// last resort, mm.
const THICKEST_BY_CHOICE: f64 = 80.0;
const THICKEST_PARTED: f64 = 120.0;
/// A longer part is not parted off once its centre is drawn back: in diameters, and in mm.
const LONGEST_PARTED: f64 = 10.0;
const LONGEST_PARTED_MM: f64 = 250.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    /// Turned in one go, held by the bar's surplus, and parted off.
    FromTheBar(Scheme),
    /// A cut-off blank, one side and then the other.
    EndForEnd(Scheme),
    /// A long bar that stays as it is but for its ends, one end at a time.
    ThroughTheSpindle,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Method {
    pub way: Way,
    /// In the first set-up that turns.
    pub headstock: End,
    pub rest: Rest,
    pub order: Order,
}

impl Method {
    pub fn scheme(&self) -> Scheme {
        match self.way {
            Way::FromTheBar(scheme) | Way::EndForEnd(scheme) => scheme,
            Way::ThroughTheSpindle => Scheme::Chuck,
        }
    }
}

/// Why a set-up holds the part as it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Why {
    FromTheBar,
    FromAPiece,
    BarAndCentre,
    CentreWouldJam,
    NothingElse,
    Stubby,
    EndThroughSpindle,
    EndOutside,
    RunsTrue,
    CentresAreFaster,
    ChuckIsStiffer,
    Locked,
    /// The spindle holds the long body, in place of a rest.
    SpindleForARest,
    OnlyTheEnds,
    CentreForGrinding,
}

/// Why the planner's route is as it is.
#[derive(Clone, Debug)]
pub(crate) struct Reasons {
    /// One for each set-up.
    pub holdings: Vec<Why>,
    pub rest: Rest,
    pub order: Order,
}

/// Methods that are planned side by side. A later round is planned only if the earlier ones leave
/// something to gain.
pub(super) type Round = Vec<Method>;

pub(super) struct Methods {
    pub usual: Vec<Round>,
    /// For when no usual method gives a route.
    pub last_resort: Vec<Round>,
}

pub(super) fn methods(part: &Part, shop: &Workshop) -> Methods {
    let locks = shop.locks;
    let round = |ways: &[Way], rests: &[Rest]| {
        let mut methods = Vec::new();
        for &way in ways {
            for &rest in rests.iter().filter(|rest| shop.rests.contains(rest)) {
                for order in orders(part, way, rest, locks.order) {
                    methods.extend(ends(part, way).into_iter().map(|headstock| Method {
                        way,
                        headstock,
                        rest,
                        order,
                    }));
                }
            }
        }
        methods.retain(|method| {
            locks.holding.is_none_or(|scheme| scheme == method.scheme())
                && locks.rest.is_none_or(|rest| rest == method.rest)
        });
        methods
    };
    let only_if = |wanted: bool, round: Round| if wanted { round } else { Vec::new() };

    let overhang = part.length() / part.bar;
    let feeds_through = shop.lathe().passes_bar(part.bar);
    let is_one_operation = !shop.roughs_first(part) && !part.comes_centred;
    let in_the_chuck = |thickest_parted: f64, may_be_parted: bool| {
        let from_the_bar = (may_be_parted && (feeds_through || part.bar <= thickest_parted))
            .then_some(Way::FromTheBar(Scheme::Chuck));
        let ways: Vec<Way> = from_the_bar
            .into_iter()
            .chain([Way::EndForEnd(Scheme::Chuck)])
            .collect();
        round(&ways, &[Rest::Without])
    };
    let can_be_parted = is_one_operation
        && feeds_through
        && overhang <= LONGEST_PARTED
        && part.length() <= LONGEST_PARTED_MM
        && thickest_end(part).is_some();
    let on_the_bar_and_the_centre = only_if(
        can_be_parted,
        round(&[Way::FromTheBar(Scheme::ChuckAndCentre)], &[Rest::Without]),
    );
    let centred = [
        Way::EndForEnd(Scheme::Centres),
        Way::EndForEnd(Scheme::ChuckAndCentre),
    ];
    // The length squared over this area is the length in mean diameters.
    let side_view: f64 = part
        .steps
        .iter()
        .map(|step| step.length() * step.largest())
        .sum();
    let takes_a_rest = locks.rest.is_some()
        || (part.length() >= SHORTEST_RESTED && part.length().powi(2) / side_view >= SLENDER);
    let usual = vec![
        only_if(
            overhang <= SHORT,
            in_the_chuck(THICKEST_BY_CHOICE, is_one_operation),
        ),
        only_if(
            is_one_operation
                && feeds_through
                && part.steps.iter().any(|step| step.turned.is_none()),
            round(&[Way::ThroughTheSpindle], &[Rest::Without]),
        ),
        [round(&centred, &[Rest::Without]), on_the_bar_and_the_centre].concat(),
        only_if(
            takes_a_rest,
            round(&centred, &[Rest::Follower, Rest::Steady]),
        ),
    ];
    // A part that is too short to be held again is made from a bar that has been heat-treated.
    let last_resort = only_if(
        overhang <= LONGEST_OVERHANG,
        in_the_chuck(THICKEST_PARTED, !part.comes_centred),
    );
    Methods {
        usual,
        last_resort: vec![last_resort],
    }
}

fn orders(part: &Part, way: Way, rest: Rest, locked: Option<Order>) -> Vec<Order> {
    let is_thin = |step: &Step| step.length() > THIN * step.largest();
    match locked {
        Some(Order::LengthByLength) if rest != Rest::Without => Vec::new(),
        Some(order) => vec![order],
        None if way == Way::FromTheBar(Scheme::Chuck) && part.steps.iter().any(is_thin) => {
            vec![Order::RoughFirst, Order::LengthByLength]
        }
        None => vec![Order::RoughFirst],
    }
}

/// The ends that are worth having at the headstock. From the bar, the thickest end is best if it is
/// the thickest step too.
fn ends(part: &Part, way: Way) -> Vec<End> {
    let mut mirrored = part.steps.iter().zip(part.steps.iter().rev());
    let is_symmetric = mirrored
        .all(|(a, b)| a.length() == b.length() && a.aim_at(End::Left) == b.aim_at(End::Right));
    if is_symmetric || way == Way::ThroughTheSpindle {
        return vec![End::Left];
    }
    if matches!(way, Way::EndForEnd(_)) {
        return End::BOTH.into();
    }
    thickest_end(part).map_or(End::BOTH.into(), |end| vec![end])
}

/// The end at which the part is thickest, if it is so at an end.
fn thickest_end(part: &Part) -> Option<End> {
    let largest = extent(part.steps.iter().map(Step::largest)).1;
    let [first, last] = [&part.steps[0], &part.steps[part.steps.len() - 1]];
    let at_the_ends = [(End::Left, first), (End::Right, last)];
    at_the_ends
        .into_iter()
        .find(|(end, step)| step.aim_at(*end) == largest)
        .map(|(end, _)| end)
}
