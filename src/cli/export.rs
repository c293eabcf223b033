//! The `export` command: which parts of a job go into which kind of file.

use std::sync::Arc;

use super::invocation::{Invocation, Outcome};
use super::part::Part;
use super::terminal::remark;
use crate::figures::report::{self, Block};
use crate::figures::{card, operation, tables};
use crate::files::export::{Document, Format, operation_blocks};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Model};

pub(super) fn run(invocation: &Invocation) -> Outcome {
    let path = invocation.given_path("output");
    let format = invocation.blame("output", Format::of(path))?;
    let job = invocation.job()?;
    let mut parts = wanted_parts(invocation, &job);
    if format == Format::Csv {
        // A CSV file holds one table.
        parts.truncate(1);
    }
    let wants_card = format == Format::Pdf && !invocation.arguments.get_flag("report");

    let text = invocation.text;
    let first_part = parts[0];
    let document = match first_part {
        Part::Operation if wants_card => {
            let name = text.job_name(&job);
            let sheets = operation::card::card(&name, &invocation.operation(&job)?, text);
            Document::new(&name, sheets, text).in_grey()
        }
        Part::Pass | Part::Plan if wants_card => {
            let blocks = setup_card(invocation, &job, parts.contains(&Part::Plan))?;
            Document::new(&text.pass_name(&job), blocks, text).in_grey()
        }
        _ => {
            let mut blocks = Vec::new();
            for part in parts {
                blocks.extend(report_of(invocation, &job, part, format)?);
            }
            Document::new(&job.title, blocks, text)
        }
    };
    invocation.blame("output", document.save(path))
}

/// The part that was asked for, or else those that the job has. Never empty.
fn wanted_parts(invocation: &Invocation, job: &Job) -> Vec<Part> {
    if let Some(part) = invocation.part() {
        return vec![part];
    }
    if job.part.is_some() && invocation.strategy().is_none() {
        return vec![Part::Operation];
    }
    let mut parts = Vec::new();
    // A job with nothing in it is taken for a pass, and is then refused for its missing shaft.
    let has_study = job.roughness.is_some() || job.axial_tool.is_some();
    if job.shaft.is_some() || !has_study {
        parts.push(Part::Pass);
    }
    if has_goal(job) || invocation.strategy().is_some() {
        parts.push(Part::Plan);
    }
    if job.roughness.is_some() {
        parts.push(Part::Roughness);
    }
    if job.axial_tool.is_some() {
        parts.push(Part::Torsion);
    }
    parts
}

/// Whether there is a tolerance to plan for.
fn has_goal(job: &Job) -> bool {
    job.model == Model::UnderTool
        && Turning::new(job).is_ok_and(|turning| turning.drawing.narrowest().is_some())
}

/// The card of the plan. It is of the typed cut when no plan is wanted, or when there is none and
/// no strategy was asked for.
fn setup_card(invocation: &Invocation, job: &Job, wants_plan: bool) -> Outcome<Vec<Block>> {
    let text = invocation.text;
    let mut blocks = Vec::new();
    if wants_plan {
        let planning = invocation.planning(job)?;
        match planning.plan(invocation.strategy_for(job)) {
            Ok(plan) => return Ok(card::of_plan(&planning, plan, text)),
            Err(obstacle) if invocation.strategy().is_some() => {
                return Err(format!("--strategy: {}", text.obstacle(obstacle)));
            }
            // The typed cut is not what such a job runs, and its analysis says so.
            Err(_) if job.by_plan.is_some() => {}
            Err(_) => {
                let no_plan = text.get("card-no-plan");
                remark(&no_plan);
                blocks.push(Block::Heading(no_plan));
            }
        }
    }
    blocks.extend(card::of_pass_with_offer(
        job,
        &invocation.analysis(job)?,
        text,
    ));
    Ok(blocks)
}

fn report_of(
    invocation: &Invocation,
    job: &Job,
    part: Part,
    format: Format,
) -> Outcome<Vec<Block>> {
    let text = invocation.text;
    let blocks = match part {
        Part::Pass => {
            let analysis = Arc::new(invocation.analysis(job)?);
            report::pass(&analysis, invocation.at(&analysis.turning)?, text)
        }
        Part::Plan => report::plan(
            &invocation.planning(job)?,
            invocation.strategy_for(job),
            text,
        ),
        Part::Vibration => report::vibration(&invocation.stability(job)?, text),
        Part::Roughness => {
            let result = invocation.roughness(job)?;
            let mut blocks = report::roughness(&result, text);
            if format == Format::Xlsx {
                blocks.insert(0, Block::Table(tables::histogram(&result, text)));
            }
            blocks
        }
        Part::Torsion => report::torsion(&invocation.torsion(job)?, text),
        Part::Operation => operation_blocks(&invocation.operation(job)?, format, text),
    };
    Ok(blocks)
}
