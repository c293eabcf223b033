//! The whole process that a part goes through, of which the route is the turning.

use super::blank::Blank;
use super::checked::CheckedRoute;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed_route::LeftFor;
use crate::mechanics::job::workshop::Workshop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StageKind {
    Saw,
    Drill,
    Centre,
    Turn,
    RoughTurn,
    FinishTurn,
    Straighten,
    Age,
    HeatTreat,
    Mill,
    Grind,
    Polish,
    Inspect,
}

impl StageKind {
    /// The fixed name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Saw => "saw",
            Self::Drill => "drill",
            Self::Centre => "centre",
            Self::Turn | Self::RoughTurn | Self::FinishTurn => "turn",
            Self::Straighten => "straighten",
            Self::Age | Self::HeatTreat => "heat-treat",
            Self::Mill => "mill",
            Self::Grind => "grind",
            Self::Polish => "polish",
            Self::Inspect => "inspect",
        }
    }
}

/// One numbered operation of the process.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub kind: StageKind,
    /// Indices among the route's set-ups. Only turning has any, and only that is timed.
    pub set_ups: std::ops::Range<usize>,
    /// The steps that it works on; none if it is about the whole part.
    pub steps: Vec<usize>,
}

impl Stage {
    fn of(kind: StageKind) -> Self {
        Self::turning(kind, 0..0)
    }

    fn turning(kind: StageKind, set_ups: std::ops::Range<usize>) -> Self {
        Self {
            kind,
            set_ups,
            steps: Vec::new(),
        }
    }

    /// `None` if no step needs it.
    fn on_steps(kind: StageKind, part: &Part, needs_it: fn(&Step) -> bool) -> Option<Self> {
        let steps: Vec<usize> = (0..part.steps.len())
            .filter(|&index| needs_it(&part.steps[index]))
            .collect();
        (!steps.is_empty()).then(|| Self {
            steps,
            ..Self::of(kind)
        })
    }
}

pub(super) fn process(part: &Part, shop: &Workshop, route: &CheckedRoute) -> Vec<Stage> {
    let only_if = |is_needed: bool, kind| is_needed.then(|| Stage::of(kind));
    let is_fed_through = route.blank.bar_end().is_some() && shop.lathe().passes_bar(part.bar);
    let is_straightened = shop.slenderness_of(part) >= shop.rules().straighten_from;
    let warps = part.heat_treatment.is_some() && shop.is_slender(part);
    let is_hardened = part.heat_treatment.is_some() && !part.is_treated_after_roughing();
    let (count, roughing) = (route.set_ups.len(), roughing_set_ups(part, shop, route));

    let mut stages = vec![
        only_if(!is_fed_through, StageKind::Saw),
        only_if(part.bore > 0.0, StageKind::Drill),
        only_if(route.blank == Blank::Centred, StageKind::Centre),
        (roughing > 0).then(|| Stage::turning(StageKind::RoughTurn, 0..roughing)),
        only_if(part.is_treated_after_roughing(), StageKind::HeatTreat),
    ];
    if roughing > 0 {
        stages.extend([
            only_if(
                is_straightened || (warps && !is_hardened),
                StageKind::Straighten,
            ),
            only_if(is_straightened, StageKind::Age),
            (roughing < count).then(|| Stage::turning(StageKind::FinishTurn, roughing..count)),
        ]);
    } else {
        stages.push(Some(Stage::turning(StageKind::Turn, 0..count)));
    }
    stages.extend([
        Stage::on_steps(StageKind::Mill, part, |step| step.has_keyway),
        only_if(is_hardened, StageKind::HeatTreat),
        only_if(
            (is_straightened && roughing == 0) || (is_hardened && (warps || is_straightened)),
            StageKind::Straighten,
        ),
        Stage::on_steps(StageKind::Grind, part, |step| step.is_ground),
        Stage::on_steps(StageKind::Polish, part, |step| {
            step.left_for == Some(LeftFor::Polishing)
        }),
        Some(Stage::of(StageKind::Inspect)),
    ]);
    stages.into_iter().flatten().collect()
}

/// How many of the first set-ups are a roughing operation of their own.
fn roughing_set_ups(part: &Part, shop: &Workshop, route: &CheckedRoute) -> usize {
    let count = route.set_ups.partition_point(|set_up| !set_up.is_finishing);
    let mut cuts = route.set_ups[..count]
        .iter()
        .flat_map(|set_up| &set_up.cuts);
    let is_apart = part.is_treated_after_roughing()
        || (shop.roughs_first(part) && cuts.any(|cut| cut.kind.is_turning()));
    if is_apart { count } else { 0 }
}
