//! What the order of a route's lines and set-ups does to the part.

use super::state::Checker;
use crate::mechanics::job::cutters::Purpose;
use crate::mechanics::job::end::End;
use crate::mechanics::job::part::WIDEST_GROOVE;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::operation::checked::{CheckedCut, CheckedSetUp, Work};
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::material::Skin;
use std::collections::BTreeSet;

/// A lighter cut does not make a shaft bow, mm. A rule of thumb.
const LIGHTEST_ROUGHING: f64 = 0.6;

/// The fit that a cut finishes, if it finishes one.
fn fit_made_by(checker: &Checker, cut: &CheckedCut) -> Option<usize> {
    cut.step
        .filter(|&step| cut.result.is_some() && checker.part.steps[step].is_fit())
}

/// The warning, and its line, for a part that is roughed first and still roughed once a fit is finished.
pub(super) fn finished_too_early(checker: &Checker) -> Option<(Remark, usize)> {
    if !checker.shop.roughs_first(checker.part) {
        return None;
    }
    let mut cuts = checker.cuts();
    let step = cuts.find_map(|cut| fit_made_by(checker, cut))?;
    let roughs = |cut: &&CheckedCut| match &cut.work {
        Work::Turning(along) => {
            cut.kind != CutKind::Finish && along.turning.allowance.deepest() > LIGHTEST_ROUGHING
        }
        Work::Plunge(across) => {
            let depth = (across.outer - cut.strokes[0].diameter) / 2.0;
            let is_wide = cut.span().max - cut.span().min > WIDEST_GROOVE;
            is_wide && depth > LIGHTEST_ROUGHING
        }
    };
    Some((Remark::FinishedTooEarly { step }, cuts.find(roughs)?.line))
}

/// Fits that are finished in two set-ups run true with each other only if both are between centres, or
/// both grip a true bar that stays uncut. Grinding makes them true if all of them are ground.
pub(super) fn run_out(checker: &Checker) -> Option<Remark> {
    let part = checker.part;
    let finishes_a_fit = |set_up: &&CheckedSetUp| {
        let mut cuts = set_up.cuts.iter();
        cuts.any(|cut| fit_made_by(checker, cut).is_some())
    };
    let set_ups = checker.set_ups.iter().filter(finishes_a_fit);
    let clampings: Vec<_> = set_ups.map(|set_up| set_up.clamping).collect();
    let grips_the_bar = |at: f64| {
        let mut uncut = part.steps.iter().filter(|step| step.turned.is_none());
        part.skin == Skin::Clean && uncut.any(|step| (step.start..=step.end).contains(&at))
    };
    let may_run_out = clampings.array_windows().any(|both @ [before, after]| {
        let is_on_centres = both.iter().all(|one| one.scheme == Scheme::Centres);
        let is_on_the_bar = both
            .iter()
            .all(|one| one.scheme.has_chuck() && grips_the_bar(one.on_drawing(one.held_to)));
        !is_on_centres && !is_on_the_bar && !after.only_draws_back(before)
    });
    let has_a_turned_fit = part.steps.iter().any(|step| step.is_a_turned_fit());
    (may_run_out && has_a_turned_fit).then_some(Remark::RunOut)
}

pub(super) fn no_grinding_centre(checker: &Checker) -> Option<Remark> {
    let end = End::BOTH
        .into_iter()
        .find(|end| !checker.centred.contains(end))?;
    let is_needed = checker.part.is_ground_on_centres();
    is_needed.then_some(Remark::NoGrindingCentre { end })
}

/// By hand, a centre drill is in the tailstock and takes no place.
pub(super) fn many_tools(checker: &Checker, set_up: &CheckedSetUp) -> Option<Remark> {
    let (shop, is_by_hand) = (checker.shop, !checker.shop.lathe().cnc);
    let takes_a_place =
        |cutter: &usize| !is_by_hand || shop.cutters[*cutter].purpose != Purpose::CentreDrill;
    let cutters = set_up.cuts.iter().map(|cut| cut.cutter);
    let count = BTreeSet::from_iter(cutters.filter(takes_a_place)).len();
    let limit = shop.lathe().tool_positions? as usize;
    (count > limit).then_some(Remark::ManyTools {
        count,
        limit,
        is_by_hand,
    })
}
