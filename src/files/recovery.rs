//! Autosaved work. Each running window holds a lock on its own slot; a slot that nobody holds is
//! from a crash.

use super::error::FileError;
use super::settings::Damage;
use super::{disk, job_file};
use crate::mechanics::job::typed::Job;
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

/// Inside the config folder.
const FOLDER: &str = "recovery";
const SLOTS: usize = 64;

/// The file that a job was opened from or saved to, as it then was.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct OwnFile {
    pub path: PathBuf,
    /// A hash of its bytes. Another build may hash differently, which only costs a question.
    fingerprint: u64,
}

impl OwnFile {
    pub fn new(path: PathBuf, contents: &[u8]) -> Self {
        Self {
            path: std::path::absolute(&path).unwrap_or(path),
            fingerprint: fingerprint(contents),
        }
    }

    pub fn had(&self, contents: &[u8]) -> bool {
        self.fingerprint == fingerprint(contents)
    }
}

fn fingerprint(contents: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(contents);
    hasher.finish()
}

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

    /// Beside the job, which so stays an ordinary job file.
    fn note_of_file(&self) -> PathBuf {
        self.path.with_extension("file.ron")
    }

    /// The file that the slot's job belongs to, if it has one.
    pub fn own_file(&self) -> Option<OwnFile> {
        let bytes = disk::read(&self.note_of_file(), job_file::LIMIT_MIB).ok()?;
        ron::de::from_bytes(&bytes).ok()
    }

    pub fn save(&self, job: &Job, file: Option<&OwnFile>) -> Result<(), (PathBuf, FileError)> {
        // A path that is not text cannot be noted, and the job is then recovered without it.
        let file = file.filter(|file| file.path.to_str().is_some());
        if self.own_file().as_ref() != file {
            // Cleared first, so that no crash leaves one job with another's file.
            self.clear();
            if let Some(file) = file {
                let path = self.note_of_file();
                job_file::to_ron(file)
                    .and_then(|note| disk::write(&path, note.as_bytes()))
                    .map_err(|error| (path, error))?;
            }
        }
        job_file::save(&self.path, job).map_err(|error| (self.path.clone(), error))
    }

    pub fn clear(&self) {
        // At worst the work is offered once more.
        let _ = std::fs::remove_file(&self.path);
        let _ = std::fs::remove_file(self.note_of_file());
    }
}
