//! The lesson that an example job may carry.

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::typed::Job;
use crate::text::Text;
use crate::ui::theme::BODY;
use crate::ui::widgets::{banner, paragraph, sign_button, styled};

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

pub(super) fn lesson_box(ui: &mut Ui, job: &mut Job, text: Text) {
    let Some(lesson) = Lesson::of(job, text) else {
        return;
    };
    banner(ui, Role::Wanted, |ui| {
        ui.horizontal(|ui| {
            if sign_button(ui, "✕", &text.get("lesson-close")) {
                job.lesson = None;
            }
            ui.add(egui::Label::new(styled(ui, &lesson.question, BODY, true, Role::Ink)).wrap());
        });
        paragraph(ui, &lesson.hint, Role::Ink);
    });
}
