//! Each command but `export` and `operation`: read the input, compute, and show the result.

use std::sync::Arc;

use super::invocation::{Invocation, Outcome};
use super::operation;
use super::terminal::remark;
use crate::figures::card::concerns_the_turner;
use crate::figures::report::{self, Block};
use crate::figures::tables;
use crate::files::table::Kind as Table;
use crate::files::{gcode, json};
use crate::mechanics::job::by_plan::ByPlan;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::plan::offer::Offer;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::calibrate::readings::keep_their_cut;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::text::Text;

pub(super) fn analyse(invocation: &Invocation) -> Outcome {
    let text = invocation.text;
    let job = invocation.job()?;
    let analysis = Arc::new(invocation.analysis(&job)?);
    let at = invocation.at(&analysis.turning)?;
    let middle = analysis.turning.length() / 2.0;
    invocation.show(
        || json::analysis(&analysis, at.unwrap_or(middle), text),
        || {
            let mut blocks = report::pass_results(&analysis, text);
            if let Some(offer) = Offer::for_job(&job, &analysis) {
                let words = format!(
                    "{} {}",
                    text.offer(offer),
                    text.get("verdict-offer-command")
                );
                // Right under the verdict.
                blocks.insert(1, Block::Paragraph(words));
            }
            if let Some(z) = at {
                blocks.push(Block::Table(tables::loads(&analysis, z, text)));
            }
            blocks
        },
    )
}

pub(super) fn plan(invocation: &Invocation) -> Outcome {
    let mut job = invocation.job()?;
    let planning = invocation.planning(&job)?;
    let strategy = invocation.strategy_for(&job);
    if invocation.path("output").is_some() {
        let by_plan = ByPlan {
            strategy,
            pass: None,
        };
        invocation.blame("job", planning.analysis(by_plan))?;
        keep_their_cut(&mut job.trial, &planning.turning, None);
        job.by_plan = Some(by_plan);
        invocation.save(&job)?;
    }
    invocation.show(
        || json::planning(&planning, invocation.text),
        || report::plan(&planning, strategy, invocation.text),
    )
}

pub(super) fn calibrate(invocation: &Invocation) -> Outcome {
    let mut job = invocation.job()?;
    let turning = invocation.turning(&job)?;
    let import = invocation.table("table", Table::Readings, |survey| {
        survey.readings(Some(&turning))
    })?;
    let fit = invocation.blame_row(&import, Calibration::new(&turning, &import.rows))?;
    if invocation.path("output").is_some() {
        invocation.blame_row(&import, fit.check_credible())?;
        fit.apply(&mut job);
        invocation.save(&job)?;
    }
    invocation.show(
        || json::calibration(&fit, invocation.text),
        || report::calibration(&fit, invocation.text),
    )
}

pub(super) fn fit_forces(invocation: &Invocation) -> Outcome {
    let import = invocation.table("table", Table::Samples, |survey| survey.samples())?;
    let fit = invocation.blame_row(&import, ForceFit::new(&import.rows))?;
    invocation.show(
        || json::force_fit(&fit, invocation.text),
        || report::force_fit(&fit, invocation.text),
    )
}

pub(super) fn vibration(invocation: &Invocation) -> Outcome {
    let job = invocation.job()?;
    let stability = invocation.stability(&job)?;
    invocation.show(
        || json::vibration(&stability, invocation.text),
        || report::vibration(&stability, invocation.text),
    )
}

pub(super) fn roughness(invocation: &Invocation) -> Outcome {
    let mut job = invocation.job()?;
    if let Some(input) = &mut job.roughness
        && invocation.path("measured").is_some()
    {
        let feed = input.feed;
        input.measured = invocation
            .table("measured", Table::Roughness, |survey| {
                survey.roughness(feed)
            })?
            .rows;
    }
    let result = invocation.roughness(&job)?;
    invocation.show(
        || json::roughness(&result, invocation.text),
        || report::roughness(&result, invocation.text),
    )
}

pub(super) fn torsion(invocation: &Invocation) -> Outcome {
    let job = invocation.job()?;
    let result = invocation.torsion(&job)?;
    invocation.show(
        || json::torsion(&result, invocation.text),
        || report::torsion(&result, invocation.text),
    )
}

pub(super) fn gcode(invocation: &Invocation) -> Outcome {
    let text = invocation.text;
    let mut job = invocation.job()?;
    if let Some(number) = invocation.arguments.get_one::<u16>("number") {
        job.program.number = Some(f64::from(*number));
    }
    let wants_a_pass = invocation.strategy().is_some();
    if invocation.arguments.contains_id("setup") || (job.part.is_some() && !wants_a_pass) {
        return operation::gcode(invocation, &job);
    }
    let planning = invocation.planning(&job)?;
    let plan = planning
        .plan(invocation.strategy_for(&job))
        .map_err(|obstacle| why_no_program(&planning, obstacle, text))?;

    let for_turner = plan
        .findings
        .iter()
        .filter(|finding| concerns_the_turner(finding));
    for notice in text.notices(for_turner) {
        remark(&notice.with_sign());
    }

    let dialect = invocation.dialect().unwrap_or_default();
    let program = gcode::program(&job.title, &planning.turning, plan, dialect);
    invocation.deliver(&program)
}

/// The obstacle, then the errors behind it and the changes that would give a plan.
fn why_no_program(planning: &Planning, obstacle: Obstacle, text: Text) -> String {
    let mut lines = vec![text.with("gcode-refused", &[("reason", &text.obstacle(obstacle))])];
    let explaining = planning
        .findings
        .iter()
        .filter(|finding| finding.is_error() || matches!(finding.kind, Kind::WouldDo { .. }));
    for notice in text.notices(explaining) {
        lines.push(notice.with_sign());
    }
    lines.join("\n")
}
