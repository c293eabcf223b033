//! The open job: its file, its history and its autosave.

use crate::files::error::FileError;
use crate::files::recovery::Slot;
use crate::mechanics::job::typed::Job;
use eframe::egui::Id;
use std::path::PathBuf;

const UNDO_STEPS: usize = 200;
/// Seconds between autosaves while the user keeps editing. The first edit after a pause is saved at once.
const AUTOSAVE_PAUSE: f64 = 0.5;

pub(in crate::ui) struct Document {
    pub job: Job,
    pub path: Option<PathBuf>,
    /// The job as it is on disk; `None` for recovered work.
    saved: Option<Job>,
    /// The job as the last frame left it.
    settled: Job,
    undo: Vec<Job>,
    redo: Vec<Job>,
    /// The field or the drag that made the last step; more of the same joins that step.
    gesture: Option<Id>,
}

impl Document {
    pub fn new(job: Job, path: Option<PathBuf>) -> Self {
        Self {
            saved: Some(job.clone()),
            settled: job.clone(),
            job,
            path,
            undo: Vec::new(),
            redo: Vec::new(),
            gesture: None,
        }
    }

    pub fn recovered(job: Job) -> Self {
        Self { saved: None, ..Self::new(job, None) }
    }

    pub fn is_modified(&self) -> bool {
        self.saved.as_ref() != Some(&self.job)
    }

    pub fn mark_saved(&mut self, path: PathBuf) {
        (self.saved, self.path, self.gesture) = (Some(self.job.clone()), Some(path), None);
    }

    /// Records what this frame changed, and says whether it changed anything.
    pub fn settle(&mut self, gesture: Option<Id>) -> bool {
        if gesture != self.gesture {
            self.gesture = None;
        }
        if self.job == self.settled {
            return false;
        }
        let before = std::mem::replace(&mut self.settled, self.job.clone());
        if self.gesture.is_none() {
            self.undo.push(before);
            self.undo.drain(..self.undo.len().saturating_sub(UNDO_STEPS));
        }
        self.redo.clear();
        self.gesture = gesture;
        true
    }

    pub fn can_step(&self, back: bool) -> bool {
        !(if back { &self.undo } else { &self.redo }).is_empty()
    }

    pub fn step(&mut self, back: bool) {
        let (from, to) = if back { (&mut self.undo, &mut self.redo) } else { (&mut self.redo, &mut self.undo) };
        if let Some(job) = from.pop() {
            to.push(std::mem::replace(&mut self.job, job.clone()));
            (self.settled, self.gesture) = (job, None);
        }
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
        Self { slot, held: None, last: f64::NEG_INFINITY }
    }

    /// Carries on in the slot that this work was recovered from.
    pub fn resume(slot: Slot, job: Job) -> Self {
        Self { held: Some(job), ..Self::new(Some(slot)) }
    }

    /// Brings the slot up to date, or gives the seconds after which to call again. It fails only once.
    pub fn keep(&mut self, document: &Document, now: f64) -> Result<Option<f64>, (PathBuf, FileError)> {
        let Some(slot) = &self.slot else { return Ok(None) };
        if !document.is_modified() {
            self.clear();
        } else if self.held.as_ref() != Some(&document.job) {
            if now < self.last + AUTOSAVE_PAUSE {
                return Ok(Some(self.last + AUTOSAVE_PAUSE - now));
            }
            slot.save(&document.job).inspect_err(|_| self.slot = None)?;
            (self.held, self.last) = (Some(document.job.clone()), now);
        }
        Ok(None)
    }

    pub fn clear(&mut self) {
        if let (Some(slot), Some(_)) = (&self.slot, self.held.take()) {
            slot.clear();
        }
    }
}
