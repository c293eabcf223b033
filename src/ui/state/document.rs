//! The open job: its file, its history and its autosave.

use std::path::{Path, PathBuf};

use eframe::egui::Id;

use super::opened_line::OpenedLine;
use crate::files::error::FileError;
use crate::files::examples::{EXAMPLES, LESSONS};
use crate::files::recovery::{OwnFile, Slot};
use crate::files::{disk, job_file, ron_text};
use crate::mechanics::job::route_edits::{ListEdit, follow_steps};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::studies::calibrate::readings::keep_their_cut;
use crate::mechanics::studies::roughness::of_job::follow_the_cut;
use crate::text::Text;

const UNDO_STEPS: usize = 200;
/// Seconds between autosaves while the user keeps editing. The first edit after a pause is saved at
/// once.
const AUTOSAVE_PAUSE: f64 = 0.5;

pub(in crate::ui) struct Document {
    pub job: Job,
    pub file: Option<OwnFile>,
    /// The job as it is on disk; `None` for recovered work.
    saved: Option<Job>,
    /// The example that it was opened as, whose title is true of that job alone.
    example: Option<Job>,
    /// The job as the last frame left it.
    settled: Job,
    undo: Vec<Job>,
    redo: Vec<Job>,
    /// The field or the drag that made the last step; more of the same joins that step.
    gesture: Option<Id>,
    opened_line: Option<OpenedLine>,
    /// The number of the route's line that the last edit of the pass went back into.
    pub line_edited: Option<usize>,
}

impl Document {
    pub fn new(job: Job) -> Self {
        Self {
            saved: Some(job.clone()),
            example: None,
            settled: job.clone(),
            job,
            file: None,
            undo: Vec::new(),
            redo: Vec::new(),
            gesture: None,
            opened_line: None,
            line_edited: None,
        }
    }

    pub fn of_example(job: Job) -> Self {
        Self {
            example: Some(job.clone()),
            ..Self::new(job)
        }
    }

    pub fn recovered(job: Job, file: Option<OwnFile>) -> Self {
        Self {
            saved: None,
            file,
            ..Self::new(job)
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    /// A built-in lesson with no changes but those that the presentation's keys make. They are not
    /// worth a question, which a presenter's remote could not answer.
    pub fn is_only_a_lesson(&self) -> bool {
        let Some(lesson) = self.example.as_ref().filter(|job| job.lesson.is_some()) else {
            return false;
        };
        let mut job = Job {
            mode: lesson.mode,
            model: lesson.model,
            ..self.job.clone()
        };
        if job.title.is_empty() {
            job.title = lesson.title.clone();
        }
        if let (Some(holding), Some(own)) = (&mut job.holding, &lesson.holding) {
            holding.scheme = own.scheme;
        }
        self.file.is_none() && job == *lesson
    }

    /// Gives an untouched example its title in another language.
    pub fn retitle_example(&mut self, from: Text, to: Text) {
        let mut examples = EXAMPLES.into_iter().chain(LESSONS);
        if self.file.is_none()
            && self.example.as_ref() == Some(&self.job)
            && let Some(example) = examples.find(|example| example.title(from) == self.job.title)
        {
            self.job.title = example.title(to);
            self.settled = self.job.clone();
            self.saved = Some(self.job.clone());
            self.example = Some(self.job.clone());
        }
    }

    pub fn is_modified(&self) -> bool {
        self.saved.as_ref() != Some(&self.job)
    }

    /// The job is now what this file holds.
    pub fn mark_saved(&mut self, path: PathBuf, on_disk: &[u8]) {
        self.saved = Some(self.job.clone());
        self.file = Some(OwnFile::new(path, on_disk));
        self.gesture = None;
    }

    /// The key of the question to ask, if saving to this path would lose something in the file.
    pub fn question_before_saving(&self, path: &Path) -> Option<&'static str> {
        let file = self.file.as_ref()?;
        let own = std::fs::canonicalize(&file.path).ok()?;
        if own != std::fs::canonicalize(path).ok()? || !own.is_file() {
            return None;
        }
        match disk::read(&own, job_file::LIMIT_MIB) {
            Ok(on_disk) if file.had(&on_disk) => {
                ron_text::has_comments(&on_disk).then_some("prompt-file-comments")
            }
            _ => Some("prompt-file-changed"),
        }
    }

    /// Forgets what has been typed into this field since it took the focus.
    pub fn take_back(&mut self, field: Id) {
        if self.gesture == Some(field)
            && let Some(before) = self.undo.pop()
        {
            self.settled = before;
            self.gesture = None;
        }
        self.job = self.settled.clone();
    }

    /// Makes a line of the route the job's pass, as one step of the history.
    pub fn open_line(&mut self, line: OpenedLine) {
        self.opened_line = None;
        self.job = line.job.clone();
        self.settle(None);
        self.opened_line = Some(OpenedLine {
            job: self.job.clone(),
            ..line
        });
    }

    /// Whether the job's pass still has the shaft, the holding and the tool that `open_line` gave it.
    pub fn pass_is_an_opened_line(&self) -> bool {
        let now = &self.job;
        self.opened_line
            .as_ref()
            .is_some_and(|OpenedLine { job, .. }| {
                (&job.shaft, &job.holding, &job.tool) == (&now.shaft, &now.holding, &now.tool)
            })
    }

    /// Records what this frame changed, and says whether it changed anything.
    pub fn settle(&mut self, gesture: Option<Id>) -> bool {
        if gesture != self.gesture {
            self.gesture = None;
        }
        if self.job == self.settled {
            return false;
        }
        if self.example.as_ref() == Some(&self.settled) && self.job.title == self.settled.title {
            self.job.title.clear();
        }
        self.keep_readings_with_their_cut();
        self.keep_the_pass_from_the_part();
        self.keep_lines_on_their_steps();
        let opened = self.opened_line.as_ref();
        self.line_edited = opened.and_then(|line| line.carry_back(&mut self.job, &self.settled));
        if self.job.roughness.is_some() {
            // Half-way through a number the job may have been invalid.
            let mut earlier = std::iter::once(&self.settled).chain(self.undo.last());
            if let Some(before) = earlier.find(|job| Turning::new(job).is_ok()) {
                follow_the_cut(&mut self.job, before);
            }
        }
        let before = std::mem::replace(&mut self.settled, self.job.clone());
        if self.gesture.is_none() {
            self.undo.push(before);
            let excess = self.undo.len().saturating_sub(UNDO_STEPS);
            self.undo.drain(..excess);
        }
        self.redo.clear();
        self.gesture = gesture;
        true
    }

    /// A part that shares the pass's goal gets a copy of its own before an edit of the pass changes it.
    fn keep_the_pass_from_the_part(&mut self) {
        let (now, before) = (&self.job, &self.settled);
        let changes_kept_speed = before.part_goal().keep_speed && now.cut != before.cut;
        if before.part.is_some() && (now.goal != before.goal || changes_kept_speed) {
            self.job.separate_goals(&self.settled);
        }
    }

    /// Moves the route's positions when a step's length is typed. They are moved from where they were
    /// before the typing began, as a length that is half typed would squeeze them together.
    fn keep_lines_on_their_steps(&mut self) {
        let start = self
            .undo
            .last()
            .filter(|_| self.gesture.is_some())
            .unwrap_or(&self.settled);
        let (Some(now), Some(last), Some(first)) =
            (&self.job.part, &self.settled.part, &start.part)
        else {
            return;
        };
        let changed = now
            .steps
            .iter()
            .zip(&last.steps)
            .filter(|(a, b)| a.length != b.length);
        let is_same_count =
            now.steps.len() == last.steps.len() && now.steps.len() == first.steps.len();
        if is_same_count && changed.count() == 1 && self.job.route == self.settled.route {
            self.job.route = start.route.clone();
            follow_steps(
                &mut self.job.route,
                &first.steps,
                &now.steps,
                ListEdit::InPlace,
            );
        }
    }

    /// A reading's empty cells stand for the job's cut, but it was taken with the cut as it then
    /// was.
    fn keep_readings_with_their_cut(&mut self) {
        let lathe = |job: &Job| job.machine.as_ref().map(|machine| machine.name.clone());
        let sections = |job: &Job| job.shaft.as_ref().map(|shaft| shaft.sections.clone());
        let (now, before) = (&self.job, &self.settled);
        let cut_changed = now.cut != before.cut
            || now.by_plan != before.by_plan
            || sections(now) != sections(before)
            || lathe(now) != lathe(before);
        if cut_changed
            && !now.trial.is_empty()
            && let Ok(turning) = Turning::new(before)
        {
            let edited = Turning::new(now).ok();
            keep_their_cut(&mut self.job.trial, &turning, edited.as_ref());
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(job) = self.undo.pop() {
            let replaced = self.restore(job);
            self.redo.push(replaced);
        }
    }

    pub fn redo(&mut self) {
        if let Some(job) = self.redo.pop() {
            let replaced = self.restore(job);
            self.undo.push(replaced);
        }
    }

    /// Returns the job that it replaces.
    fn restore(&mut self, job: Job) -> Job {
        self.settled = job.clone();
        self.gesture = None;
        std::mem::replace(&mut self.job, job)
    }
}

pub(in crate::ui) struct Autosave {
    slot: Option<Slot>,
    /// What the slot holds.
    held: Option<Job>,
    last: f64,
}

impl Autosave {
    pub fn new(slot: Option<Slot>) -> Self {
        Self {
            slot,
            held: None,
            last: f64::NEG_INFINITY,
        }
    }

    /// Carries on in the slot that this work was recovered from.
    pub fn resume(slot: Slot, job: Job) -> Self {
        Self {
            held: Some(job),
            ..Self::new(Some(slot))
        }
    }

    /// Brings the slot up to date, or gives the seconds after which to call again. It fails only
    /// once.
    pub fn keep(
        &mut self,
        document: &Document,
        now: f64,
    ) -> Result<Option<f64>, (PathBuf, FileError)> {
        let Some(slot) = &self.slot else {
            return Ok(None);
        };
        if !document.is_modified() {
            self.clear();
            return Ok(None);
        }
        if self.held.as_ref() == Some(&document.job) {
            return Ok(None);
        }
        let due = self.last + AUTOSAVE_PAUSE;
        if now < due {
            return Ok(Some(due - now));
        }
        if let Err(error) = slot.save(&document.job, document.file.as_ref()) {
            self.slot = None;
            return Err(error);
        }
        self.held = Some(document.job.clone());
        self.last = now;
        Ok(None)
    }

    pub fn clear(&mut self) {
        let held = self.held.take();
        if held.is_some()
            && let Some(slot) = &self.slot
        {
            slot.clear();
        }
    }
}
