//! The built-in examples and lessons.

use super::job_file;
use crate::mechanics::job::typed::Job;
use crate::text::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Example {
    pub name: &'static str,
    source: &'static str,
}

macro_rules! examples {
    ($($name:literal),*) => {
        [$(Example { name: $name, source: include_str!(concat!("../../assets/examples/", $name, ".ron")) }),*]
    };
}

pub(crate) const EXAMPLES: [Example; 17] = examples![
    "feed-loop",
    "shaft",
    "published-feed",
    "published-speed",
    "gearbox-shaft",
    "screw-blank",
    "pin",
    "tube",
    "cone-and-neck",
    "stepped",
    "lead-screw",
    "cnc",
    "trial-cut",
    "boring",
    "whip",
    "drill",
    "tap"
];
pub(crate) const LESSONS: [Example; 8] = examples![
    "lesson-barrel",
    "lesson-saddle",
    "lesson-holding",
    "lesson-feed",
    "lesson-speed",
    "lesson-approach",
    "lesson-rest",
    "lesson-order"
];

impl Example {
    pub fn named(name: &str) -> Self {
        *EXAMPLES
            .iter()
            .chain(&LESSONS)
            .find(|example| example.name == name)
            .expect("the example is built in")
    }

    pub fn title(self, text: Text) -> String {
        text.get(&format!("example-{}", self.name))
    }

    pub fn job(self, text: Text) -> Job {
        Job {
            title: self.title(text),
            ..job_file::parse(self.source.as_bytes()).expect("the tests read every example")
        }
    }
}

/// What a new job starts as: a plain shaft on a 16K20, with no limits on the plan.
pub(crate) fn new_job() -> Job {
    job_file::parse(include_bytes!("../../assets/new-job.ron")).expect("the tests read the new job")
}
