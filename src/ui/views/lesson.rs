//! The lesson that an example job may carry.

use crate::mechanics::job::typed::Job;
use crate::text::Text;

pub(super) struct Lesson {
    pub question: String,
    /// What to try.
    pub hint: String,
}

impl Lesson {
    /// `None` also for a lesson that this program has no words for.
    pub fn of(job: &Job, text: Text) -> Option<Self> {
        let name = job.lesson.as_ref()?;
        let [question, hint] = ["question", "try"].map(|part| format!("lesson-{name}-{part}"));
        if !text.has(&question) || !text.has(&hint) {
            return None;
        }
        Some(Self {
            question: text.get(&question),
            hint: text.get(&hint),
        })
    }
}
