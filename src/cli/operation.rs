//! The commands about a whole part.

use super::invocation::{Invocation, Outcome};
use super::terminal::remark;
use crate::figures::operation::report::report;
use crate::files::{gcode, json};
use crate::mechanics::job::typed::Job;
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::operation::route::Route;
use crate::mechanics::pass::finding::Severity;
use crate::text::Text;

/// Shows the route. With `--cut`, saves that cut as a job of one pass instead.
pub(super) fn run(invocation: &Invocation) -> Outcome {
    let (job, text) = (invocation.job()?, invocation.text);
    let operation = invocation.operation(&job)?;
    let Some(&number) = invocation.arguments.get_one::<usize>("cut") else {
        return invocation.show(
            || json::operation(&operation, text),
            || report(&operation, text),
        );
    };
    let cuts = route_of(&operation, text)?.cuts().zip(1..);
    let passes: Vec<_> = cuts
        .filter_map(|((_, cut), number)| Some((number, cut.along()?)))
        .collect();
    let Some((_, along)) = passes.iter().find(|(listed, _)| *listed == number) else {
        let numbers: Vec<String> = passes
            .iter()
            .map(|(number, _)| number.to_string())
            .collect();
        return Err(format!(
            "--cut: {}",
            text.with("route-which-cut", &[("numbers", &numbers.join(", "))])
        ));
    };
    invocation.save(&along.as_pass_of(&job))
}

/// The program of one set-up. `--setup` may be left out where there is only one.
pub(super) fn gcode(invocation: &Invocation, job: &Job) -> Outcome {
    let text = invocation.text;
    let operation = invocation.operation(job)?;
    let route = route_of(&operation, text)?;
    let count = route.set_ups.len();
    let asked = invocation.arguments.get_one::<usize>("setup").copied();
    let Some(number) = asked
        .or((count == 1).then_some(1))
        .filter(|number| (1..=count).contains(number))
    else {
        return Err(format!(
            "--setup: {}",
            text.with("route-which-set-up", &[("count", &count.to_string())])
        ));
    };
    let warnings = operation
        .remarks
        .iter()
        .filter(|remark| remark.severity() != Severity::Note);
    for notice in text.notices(warnings) {
        remark(&notice.with_sign());
    }
    let dialect = invocation.dialect().unwrap_or_default();
    invocation.deliver(&gcode::set_up_program(
        &job.title,
        &operation,
        route,
        number - 1,
        dialect,
    ))
}

/// The route; or else why there is none, and what would give one.
fn route_of(operation: &Operation, text: Text) -> Outcome<&Route> {
    operation.route.as_ref().map_err(|_| {
        let lines: Vec<String> = text
            .notices(&operation.remarks)
            .iter()
            .map(|notice| notice.with_sign())
            .collect();
        lines.join("\n")
    })
}
