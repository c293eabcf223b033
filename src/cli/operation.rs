//! The commands about a whole part.

use super::invocation::{Invocation, Outcome};
use super::terminal::remark;
use crate::figures::operation::report::report;
use crate::files::{gcode, json};
use crate::mechanics::job::typed::Job;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::write_back::spelt_out;
use crate::mechanics::pass::finding::Severity;
use crate::text::Text;

/// Shows the route. With `--keep-route` it saves the job with that route instead, and with `--cut` one
/// line as a job of one pass.
pub(super) fn run(invocation: &Invocation) -> Outcome {
    let (job, text) = (invocation.job()?, invocation.text);
    let operation = invocation.operation(&job)?;
    let route = || {
        operation
            .route
            .as_ref()
            .map_err(|_| why_not(&operation, text))
    };
    if invocation.arguments.get_flag("keep-route") {
        let route = spelt_out(route()?);
        warn_of_risks(&operation, text);
        let mut kept = job;
        kept.store_route(route);
        return invocation.save(&kept);
    }
    let Some(&number) = invocation.arguments.get_one::<usize>("cut") else {
        return invocation.show(
            || json::operation(&operation, text),
            || report(&operation, text),
        );
    };
    let route = route()?;
    let Some(pass) = route.pass_of(number) else {
        let turning = route.cuts().filter(|(_, cut)| cut.turning().is_some());
        let mut numbers: Vec<String> = turning.map(|(_, cut)| cut.line.to_string()).collect();
        numbers.dedup();
        return Err(format!(
            "--cut: {}",
            text.with("route-which-cut", &[("numbers", &numbers.join(", "))])
        ));
    };
    invocation.save(&pass.as_pass_of(&job))
}

/// The program of one set-up. `--setup` may be left out where there is only one.
pub(super) fn gcode(invocation: &Invocation, job: &Job) -> Outcome {
    let text = invocation.text;
    let operation = invocation.operation(job)?;
    let route = operation
        .sound_route()
        .ok_or_else(|| why_not(&operation, text))?;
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
    warn_of_risks(&operation, text);
    let dialect = invocation.dialect().unwrap_or_default();
    invocation.deliver(&gcode::set_up_program(
        &job.title,
        &operation,
        route,
        number - 1,
        dialect,
    ))
}

fn warn_of_risks(operation: &Operation, text: Text) {
    let notices = text.notices(&operation.findings);
    for notice in notices.iter().filter(|notice| notice.is_a_risk()) {
        remark(&notice.with_sign());
    }
}

/// Why there is no route, and what would give one; or the errors of a typed route.
fn why_not(operation: &Operation, text: Text) -> String {
    let mut notices = text.notices(&operation.findings);
    let mut lines = Vec::new();
    if operation.route.is_ok() {
        notices.retain(|notice| notice.severity == Severity::Error);
        lines.push(text.get("route-no-program"));
    }
    lines.extend(notices.iter().map(|notice| notice.with_sign()));
    lines.join("\n")
}
