//! What the window remembers, and the care of the files that it keeps in the config folder.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::error::FileError;
use super::{disk, job_file, library};
use crate::mechanics::stored::stored;
use crate::text::{Language, Text};

const RECENT_FILES: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

stored! {
    struct Settings {
        version: u32,
    } optional {
        language: Option<Language>,
        theme: Theme,
        decanewtons: bool,
        inches: bool,
        recent: Vec<PathBuf>,
        /// The name of the lathe that was last picked.
        lathe: Option<String>,
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: library::CONFIG_VERSION,
            language: None,
            theme: Theme::System,
            decanewtons: false,
            inches: false,
            recent: Vec::new(),
            lathe: None,
        }
    }
}

impl Settings {
    pub const FILE: &str = "settings.ron";

    pub fn load(path: &Path) -> Result<Self, FileError> {
        library::load(path, |settings: &Self| settings.version)
    }

    pub fn remember(&mut self, path: &Path) {
        let Ok(path) = std::path::absolute(path) else {
            return;
        };
        // RON holds only text, and a name that is not text must not stop the settings from being
        // saved.
        if path.to_str().is_none() {
            return;
        }
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(RECENT_FILES);
    }
}

/// A file of the config folder that could not be read.
pub(crate) struct Damage {
    path: PathBuf,
    error: FileError,
    /// Where it was moved to. If it could not be moved it stays, and is never written to.
    moved_to: Option<PathBuf>,
}

impl Damage {
    pub fn set_aside(path: &Path, error: FileError) -> Self {
        Self {
            path: path.into(),
            error,
            moved_to: move_aside(path),
        }
    }

    pub fn describe(&self, text: Text) -> String {
        let outcome = match &self.moved_to {
            Some(path) => text.with("file-set-aside", &[("path", &path.display().to_string())]),
            None => text.get("file-left-alone"),
        };
        format!("{}\n{outcome}", self.error.about(&self.path, text))
    }
}

/// Renames a file to the first free name beside it, and returns that name.
fn move_aside(path: &Path) -> Option<PathBuf> {
    let free = disk::free_name(path, "damaged")?;
    std::fs::rename(path, &free).ok()?;
    Some(free)
}

/// A value with the file that it is kept in.
#[derive(Default)]
pub(crate) struct Kept<T> {
    pub value: T,
    /// `None` if there is no config folder, or a damaged file is in the way. Nothing is then saved.
    path: Option<PathBuf>,
}

impl<T: Default + Serialize + PartialEq + Clone> Kept<T> {
    pub fn open(
        path: Option<PathBuf>,
        load: fn(&Path) -> Result<T, FileError>,
        damaged: &mut Vec<Damage>,
    ) -> Self {
        let Some(path) = path else {
            return Self::default();
        };
        match load(&path) {
            Ok(value) => Self {
                value,
                path: Some(path),
            },
            Err(error) => {
                let damage = Damage::set_aside(&path, error);
                let path = damage.moved_to.is_some().then_some(path);
                damaged.push(damage);
                Self {
                    value: T::default(),
                    path,
                }
            }
        }
    }

    /// Makes a change to the file as it is now, since another window may have written it, and keeps
    /// the result. If the file had comments, gives the name of the copy that keeps them.
    pub fn change(
        &mut self,
        load: fn(&Path) -> Result<T, FileError>,
        change: impl Fn(&mut T),
    ) -> Result<Option<PathBuf>, (PathBuf, FileError)> {
        change(&mut self.value);
        let Some(path) = &self.path else {
            return Ok(None);
        };
        let with_path = |error| (path.clone(), error);
        let copy = job_file::copy_if_commented(path).map_err(with_path)?;
        self.value = change_file(path, load, change).map_err(with_path)?;
        Ok(copy)
    }
}

fn change_file<T: Serialize>(
    path: &Path,
    load: fn(&Path) -> Result<T, FileError>,
    change: impl Fn(&mut T),
) -> Result<T, FileError> {
    let mut value = load(path)?;
    change(&mut value);
    if let Some(folder) = path.parent() {
        std::fs::create_dir_all(folder).map_err(FileError::Write)?;
    }
    disk::write(path, job_file::to_ron(&value)?.as_bytes())?;
    Ok(value)
}
