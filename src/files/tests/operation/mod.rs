//! Whole parts, checked from their JSON and their programs by geometry that is the tests' own.

mod cards;
mod drawings;
mod from_the_bar;
mod industry;
mod odd_parts;
mod programs;
mod replay;
mod routes;
mod shop_faults;
mod shop_rules;
mod sizes;
mod spoilt;
mod typed;

use super::english;
use crate::files::examples::Example;
use crate::files::{job_file, json};
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_route::SetUp;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::tests::edited;
use serde_json::Value;

const GEARBOX: &str = include_str!("../../../../assets/examples/gearbox-shaft.ron");
const EXAMPLES: [&str; 6] = [
    "gearbox-shaft",
    "screw-blank",
    "pin",
    "tube",
    "cone-and-neck",
    "lesson-order",
];

struct Planned {
    job: Job,
    operation: Operation,
    json: Value,
}

impl Planned {
    fn new(job: Job) -> Self {
        let operation = Operation::new(&job, &Cancel::default())
            .unwrap_or_else(|error| panic!("{error:?} in {job:?}"));
        Self {
            json: json::operation(&operation, english()),
            operation,
            job,
        }
    }

    fn of(source: &str, edits: &[(&str, &str)]) -> Self {
        Self::new(job_file::parse(edited(source, edits).as_bytes()).unwrap())
    }

    /// Of steel 45 on a 16K20. `more` are further fields of the job.
    fn of_steps(steps: &str, more: &str) -> Self {
        Self::of(
            &format!(
                r#"(version: 2, part: (material: "steel-45", ra: 6.3, steps: [{steps}]), machine: (name: "16K20"), {more})"#
            ),
            &[],
        )
    }

    fn example(name: &str) -> Self {
        Self::new(Example::named(name).job(english()))
    }

    /// The same job with another route, saved and opened again.
    fn with_route(&self, route: Vec<SetUp>) -> Self {
        let mut job = self.job.clone();
        job.store_route(route);
        let saved = job_file::job_to_ron(&job).unwrap();
        Self::new(job_file::parse(saved.as_bytes()).unwrap())
    }

    /// The code of each error that stands at a line.
    fn errors_at(&self, line: usize) -> Vec<&str> {
        let findings = list(&self.json["findings"]).iter();
        let errors =
            findings.filter(|finding| finding["severity"] == "error" && finding["line"] == line);
        errors
            .map(|finding| finding["code"].as_str().unwrap())
            .collect()
    }

    fn is_feasible(&self) -> bool {
        self.json["feasible"] == true
    }

    fn route(&self) -> &CheckedRoute {
        self.operation.route.as_ref().unwrap()
    }

    fn set_ups(&self) -> &[Value] {
        list(&self.json["setups"])
    }

    fn cuts(&self) -> impl Iterator<Item = &Value> {
        self.set_ups()
            .iter()
            .flat_map(|set_up| list(&set_up["cuts"]))
    }

    fn says(&self, code: &str) -> bool {
        list(&self.json["findings"])
            .iter()
            .any(|finding| finding["code"] == code)
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().expect("a number")
}
