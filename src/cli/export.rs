//! The `export` command: which parts of a job go into which kind of file.

use super::{Outcome, Run};
use crate::figures::report::{self, Block};
use crate::figures::{card, tables};
use crate::files::export::{Document, Format};
use crate::mechanics::job::typed::{Job, Model};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use std::path::Path;
use std::sync::Arc;

pub(super) fn run(run: &Run) -> Outcome {
    let path = run.path("output").unwrap_or(Path::new(""));
    let format = run.blame("output", Format::of(path))?;
    let job = run.job()?;
    let has_goal = job.model == Model::UnderTool
        && job.goal.as_ref().is_some_and(|g| g.form_tolerance.is_some() || g.grade.is_some());
    let turning = job.shaft.is_some() || (job.roughness.is_none() && job.axial_tool.is_none());
    let parts: Vec<&str> = match run.arguments.get_one::<String>("part") {
        Some(part) => vec![part],
        None => {
            let plan = has_goal || run.strategy().is_some();
            let present = [turning, plan, false, job.roughness.is_some(), job.axial_tool.is_some()];
            super::arguments::PARTS.into_iter().zip(present).filter(|part| part.1).map(|part| part.0).collect()
        }
    };
    let document = if format == Format::Pdf && !run.arguments.get_flag("report") && ["pass", "plan"].contains(&parts[0])
    {
        Document::new(&job.title, setup_card(run, &job, parts.contains(&"plan"))?, run.text).in_grey()
    } else {
        let wanted = if format == Format::Csv { &parts[..1] } else { &parts };
        let blocks: Outcome<Vec<Vec<Block>>> = wanted.iter().map(|name| part(run, &job, name, format)).collect();
        Document::new(&job.title, blocks?.into_iter().flatten().collect(), run.text)
    };
    run.blame("output", document.save(path))
}

/// Of the plan; of the typed cut when no plan is wanted, or when there is none and no strategy was asked for.
fn setup_card(run: &Run, job: &Job, planned: bool) -> Outcome<Vec<Block>> {
    let mut blocks = Vec::new();
    if planned {
        let planning = run.planning(job)?;
        match planning.plan(run.strategy()) {
            Ok(plan) => return Ok(card::of_plan(&planning, plan, run.text)),
            Err(obstacle) if run.strategy().is_some() => {
                return Err(format!("--strategy: {}", run.text.obstacle(obstacle)));
            }
            Err(_) => blocks.push(Block::Heading(run.text.get("card-no-plan"))),
        }
        super::remark(&run.text.get("card-no-plan"));
    }
    blocks.extend(card::of_pass(&Analysis::new(run.turning(job)?), run.text));
    Ok(blocks)
}

fn part(run: &Run, job: &Job, name: &str, format: Format) -> Outcome<Vec<Block>> {
    let (text, cancel) = (run.text, Cancel::default());
    Ok(match name {
        "pass" => {
            let analysis = Arc::new(Analysis::new(run.turning(job)?));
            report::pass(&analysis, run.at(&analysis.turning)?, text)
        }
        "plan" => report::plan(&run.planning(job)?, run.strategy(), text),
        "vibration" => {
            let analysis = Analysis::new(run.turning(job)?);
            report::vibration(&Stability::new(&analysis), &analysis.turning, text)
        }
        "roughness" => {
            let result = run.blame("job", Prediction::new(job, &cancel))?;
            let counts = (format == Format::Xlsx).then(|| Block::Table(tables::histogram(&result, text)));
            counts.into_iter().chain(report::roughness(&result, text)).collect()
        }
        _ => report::torsion(&run.blame("job", Torsion::new(job, &cancel))?, text),
    })
}
