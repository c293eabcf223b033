//! The comments of one set-up's program.

use super::dialect::{number, plain};
use super::header::{WHERE_TO_START, cap_and_time_line, caution, job_line, spindle_range_line};
use crate::mechanics::job::cutters::{Cutter, Purpose};
use crate::mechanics::job::end::End;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::operation::checked::{CheckedRoute, CheckedSetUp};
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::range::Range;
use std::collections::BTreeSet;

pub(super) fn header(
    title: &str,
    operation: &Operation,
    route: &CheckedRoute,
    index: usize,
) -> Vec<String> {
    let Operation { part, shop, .. } = operation;
    let set_up = &route.set_ups[index];
    let clamping = &set_up.clamping;
    let z = |position: f64| number(position - clamping.length, 1);
    let far_end = match clamping.headstock {
        End::Left => "RIGHT",
        End::Right => "LEFT",
    };
    let holding = match clamping.scheme {
        Scheme::Chuck => "IN THE CHUCK - JAW FACE",
        Scheme::ChuckAndCentre => "IN THE CHUCK AND THE CENTRE - JAW FACE",
        Scheme::Centres => "BETWEEN CENTRES - EDGE OF THE DRIVER",
    };
    let mut lines = vec![
        job_line(title),
        format!(
            "SHAFTLINE SET-UP {} OF {} FOR {}",
            index + 1,
            route.set_ups.len(),
            plain(&shop.lathe().name)
        ),
        format!("ZERO - Z0 AT THE FINISHED {far_end} END OF THE DRAWING - X IS A DIAMETER - MM"),
        format!(
            "STOCK {} DIA {} - ITS END IS AT Z {}",
            plain(&shop.system().metal.material.name),
            number(part.bar, 1),
            z(set_up.finds[set_up.finds.len() - 1].end)
        ),
        format!("HOLD {holding} AT Z {}", z(clamping.held_to)),
    ];
    let mut remarks = set_up.remarks.iter();
    if remarks.any(|remark| matches!(remark, Remark::BehindSpindle { .. })) {
        lines.push("THE BLANK STICKS OUT BEHIND THE SPINDLE - SUPPORT AND GUARD IT".into());
    }
    let used: BTreeSet<usize> = set_up.cuts.iter().map(|cut| cut.cutter).collect();
    lines.extend(used.into_iter().map(|cutter| {
        format!(
            "TOOL {} - {}",
            cutter + 1,
            tool(&shop.cutters[cutter], part.bore)
        )
    }));
    if let Some(rest) = set_up.cuts.iter().find_map(|cut| cut.follower_rest()) {
        lines.push(format!(
            "FOLLOWER REST {} BEHIND THE TOOL - START WITH ITS JAWS OPEN",
            number(rest.offset, 1)
        ));
    }
    let speeds = Range::of(
        set_up
            .cuts
            .iter()
            .flat_map(|cut| &cut.strokes)
            .map(|stroke| stroke.rpm),
    );
    let cutting: f64 = set_up.cuts.iter().map(|cut| cut.cutting).sum();
    lines.push(cap_and_time_line(speeds.max, cutting));
    if !shop.lathe().spindle_ranges.is_empty() {
        let (min, max) = set_up.spindle.range();
        lines.push(spindle_range_line(min, max));
    }
    lines.push("SET EACH TOOL ON ITS IMAGINARY TIP - THE PATH ALLOWS FOR THE NOSE".into());
    lines.push(WHERE_TO_START.into());
    let mut cautions = BTreeSet::new();
    for cut in &set_up.cuts {
        cautions.extend(cut.remarks.iter().filter_map(|remark| match remark {
            Remark::OfACut(finding) => caution(finding.kind),
            _ => None,
        }));
    }
    lines.extend(cautions);
    lines
}

fn tool(cutter: &Cutter, bore: f64) -> String {
    let tool = cutter.tool();
    let blade = |kind: &str, width: f64| {
        format!(
            "{} - {kind} {} WIDE - SET ON THE CORNER NEARER THE CHUCK",
            tool.grade.name,
            number(width, 2)
        )
    };
    match cutter.purpose {
        Purpose::Turning | Purpose::Facing => format!(
            "{} - APPROACH {} DEG - TRAILING {} DEG - NOSE RADIUS {}",
            tool.grade.name,
            number(tool.approach, 1),
            number(tool.trailing, 1),
            number(tool.nose_radius, 2)
        ),
        Purpose::Grooving { width } => blade("GROOVING", width),
        Purpose::Parting { width } => blade("PARTING", width),
        Purpose::CentreDrill if bore > 0.0 => {
            "60 DEG COUNTERSINK - SET WHERE IT TOUCHES THE BORE".into()
        }
        Purpose::CentreDrill => "CENTRE DRILL - SET ON ITS POINT".into(),
    }
    .to_uppercase()
}

/// The comment before each cut, which has its line's number on the card.
pub(super) fn cut_comments(set_up: &CheckedSetUp) -> Vec<String> {
    let comment = |index: usize| {
        let cut = &set_up.cuts[index];
        let kind = match cut.kind {
            CutKind::Face => "FACE",
            CutKind::Centre => "CENTRE",
            CutKind::Rough => "ROUGH",
            CutKind::Finish => "FINISH",
            CutKind::RestSeat => "SEAT FOR THE REST",
            CutKind::Groove => "GROOVE",
            CutKind::Chamfer => "CHAMFER",
            CutKind::PartOff => "PART OFF",
        };
        let step = cut
            .step
            .map_or(String::new(), |step| format!(" STEP {}", step + 1));
        let passes = set_up.cut_indices(cut.line);
        let pass = if passes.len() > 1 {
            format!(" - PASS {} OF {}", index - passes.start + 1, passes.len())
        } else {
            String::new()
        };
        format!("CUT {} - {kind}{step}{pass}", cut.line)
    };
    (0..set_up.cuts.len()).map(comment).collect()
}
