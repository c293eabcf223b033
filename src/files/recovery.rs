//! Autosaved work. Each running window holds a lock on its own slot; a slot that nobody holds is
//! from a crash.

use super::error::FileError;
use super::job_file;
use super::settings::Damage;
use crate::mechanics::job::typed::Job;
use std::fs::File;
use std::path::{Path, PathBuf};

/// Inside the config folder.
const FOLDER: &str = "recovery";
const SLOTS: usize = 64;

pub(crate) struct Slot {
    path: PathBuf,
    _lock: File,
}

impl Slot {
    fn take(folder: &Path, number: usize) -> Option<Self> {
        let lock_path = folder.join(format!("{number}.lock"));
        let lock = File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(lock_path)
            .ok()?;
        // Where the file system has no locks, one window at a time is the best that can be done.
        if matches!(lock.try_lock(), Err(std::fs::TryLockError::WouldBlock)) {
            return None;
        }
        Some(Self {
            path: Self::file(folder, number),
            _lock: lock,
        })
    }

    fn file(folder: &Path, number: usize) -> PathBuf {
        folder.join(format!("{number}.ron"))
    }

    /// An empty slot for this window.
    pub fn fresh(config: &Path) -> Option<Self> {
        let folder = config.join(FOLDER);
        std::fs::create_dir_all(&folder).ok()?;
        let mut empty = (0..SLOTS).filter(|&number| !Self::file(&folder, number).exists());
        empty.find_map(|number| Self::take(&folder, number))
    }

    /// The work that windows no longer running left behind.
    pub fn abandoned(config: &Path, damaged: &mut Vec<Damage>) -> Vec<(Self, Job)> {
        let folder = config.join(FOLDER);
        let mut found = Vec::new();
        for number in 0..SLOTS {
            if !Self::file(&folder, number).exists() {
                continue;
            }
            let Some(slot) = Self::take(&folder, number) else {
                continue;
            };
            match job_file::open(&slot.path) {
                Ok(job) => found.push((slot, job)),
                Err(error) => damaged.push(Damage::set_aside(&slot.path, error)),
            }
        }
        found
    }

    pub fn save(&self, job: &Job) -> Result<(), (PathBuf, FileError)> {
        job_file::save(&self.path, job).map_err(|error| (self.path.clone(), error))
    }

    pub fn clear(&self) {
        // At worst the work is offered once more.
        let _ = std::fs::remove_file(&self.path);
    }
}
