//! The `export` command: which parts of a job go into which kind of file.

use super::{Invocation, Outcome};
use crate::figures::report::{self, Block};
use crate::figures::{card, tables};
use crate::files::export::{Document, Format};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Model};
use crate::mechanics::numeric::Cancel;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use std::path::Path;
use std::sync::Arc;

pub(super) fn run(invocation: &Invocation) -> Outcome {
    let path = invocation.path("output").unwrap_or(Path::new(""));
    let format = invocation.blame("output", Format::of(path))?;
    let job = invocation.job()?;
    let has_goal = job.model == Model::UnderTool
        && Turning::new(&job).is_ok_and(|turning| turning.drawing.narrowest().is_some());
    let turning = job.shaft.is_some() || (job.roughness.is_none() && job.axial_tool.is_none());
    let parts: Vec<&str> = match invocation.arguments.get_one::<String>("part") {
        Some(part) => vec![part],
        None => {
            let plan = has_goal || invocation.strategy().is_some();
            let present = [
                turning,
                plan,
                false,
                job.roughness.is_some(),
                job.axial_tool.is_some(),
            ];
            super::arguments::PARTS
                .into_iter()
                .zip(present)
                .filter(|part| part.1)
                .map(|part| part.0)
                .collect()
        }
    };
    let document = if format == Format::Pdf
        && !invocation.arguments.get_flag("report")
        && ["pass", "plan"].contains(&parts[0])
    {
        Document::new(
            &job.title,
            setup_card(invocation, &job, parts.contains(&"plan"))?,
            invocation.text,
        )
        .in_grey()
    } else {
        let wanted = if format == Format::Csv {
            &parts[..1]
        } else {
            &parts
        };
        let blocks: Outcome<Vec<Vec<Block>>> = wanted
            .iter()
            .map(|name| part(invocation, &job, name, format))
            .collect();
        Document::new(
            &job.title,
            blocks?.into_iter().flatten().collect(),
            invocation.text,
        )
    };
    invocation.blame("output", document.save(path))
}

/// Of the plan; of the typed cut when no plan is wanted, or when there is none and no strategy was asked for.
fn setup_card(invocation: &Invocation, job: &Job, planned: bool) -> Outcome<Vec<Block>> {
    let mut blocks = Vec::new();
    if planned {
        let planning = invocation.planning(job)?;
        match planning.plan(invocation.strategy()) {
            Ok(plan) => return Ok(card::of_plan(&planning, plan, invocation.text)),
            Err(obstacle) if invocation.strategy().is_some() => {
                return Err(format!(
                    "--strategy: {}",
                    invocation.text.obstacle(obstacle)
                ));
            }
            Err(_) => blocks.push(Block::Heading(invocation.text.get("card-no-plan"))),
        }
        super::remark(&invocation.text.get("card-no-plan"));
    }
    blocks.extend(card::of_pass(&invocation.analysis(job)?, invocation.text));
    Ok(blocks)
}

fn part(invocation: &Invocation, job: &Job, name: &str, format: Format) -> Outcome<Vec<Block>> {
    let (text, cancel) = (invocation.text, Cancel::default());
    Ok(match name {
        "pass" => {
            let analysis = Arc::new(invocation.analysis(job)?);
            report::pass(&analysis, invocation.at(&analysis.turning)?, text)
        }
        "plan" => report::plan(&invocation.planning(job)?, invocation.strategy(), text),
        "vibration" => report::vibration(&invocation.stability(job)?, text),
        "roughness" => {
            let result = invocation.blame("job", Prediction::new(job, &cancel))?;
            let counts =
                (format == Format::Xlsx).then(|| Block::Table(tables::histogram(&result, text)));
            counts
                .into_iter()
                .chain(report::roughness(&result, text))
                .collect()
        }
        _ => report::torsion(&invocation.blame("job", Torsion::new(job, &cancel))?, text),
    })
}
