//! What makes one route worse than another, besides its time.

use std::collections::BTreeSet;

use super::methods::Reasons;
use crate::mechanics::job::goal::Quiet;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_part::{Order, Rest};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::operation::checked::{CheckedRoute, chatter_margin};
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::shop::holding::Scheme;

/// What a turner would spend time to be rid of. They compare in this order, so the worst is first.
#[derive(Default, PartialEq, PartialOrd)]
pub(super) struct Flaws {
    is_unsupported: bool,
    chatters: bool,
    /// How many other kinds of warning it has.
    risks: usize,
    grips_a_fit: bool,
    has_a_joint_on_a_fit: bool,
    /// Steps that will be ground are turned in several set-ups and never between centres, so grinding must true them.
    changes_its_axis: bool,
}

impl Flaws {
    pub fn of(route: &CheckedRoute, reasons: &Reasons, part: &Part, shop: &Workshop) -> Self {
        let is_another_risk = |remark: &&Remark| {
            let is_no_choice = matches!(
                remark,
                Remark::OfACut(finding) if matches!(finding.kind, Kind::Chatter { .. } | Kind::EstimatedForce)
            );
            remark.is_a_risk() && !remark.lacks_support() && !is_no_choice
        };
        let is_a_joint_on_a_fit = |remark: &Remark| match remark {
            Remark::Joint { step } => part.steps[*step].is_a_turned_fit(),
            _ => false,
        };
        // Rests and short lengths are chosen with their joints in mind.
        let minds_joints = reasons.rest == Rest::Without && reasons.order == Order::RoughFirst;
        let mut for_grinding = Vec::new();
        for set_up in &route.set_ups {
            let made = set_up.cuts.iter().filter(|cut| cut.result.is_some());
            if made
                .filter_map(|cut| cut.step)
                .any(|step| part.steps[step].is_ground)
            {
                for_grinding.push(set_up.clamping.scheme);
            }
        }
        let risks = route.remarks().filter(is_another_risk);
        Self {
            is_unsupported: route.remarks().any(Remark::lacks_support),
            chatters: shop.goal.quiet != Quiet::AtLeast(0.0)
                && chatter_margin(route.remarks()) < 1.0,
            risks: BTreeSet::from_iter(risks.map(|remark| remark.code())).len(),
            grips_a_fit: route
                .remarks()
                .any(|remark| matches!(remark, Remark::GripsFit { .. })),
            has_a_joint_on_a_fit: minds_joints && route.remarks().any(is_a_joint_on_a_fit),
            changes_its_axis: for_grinding.len() > 1 && !for_grinding.contains(&Scheme::Centres),
        }
    }
}
