//! The user's own lathes, materials and tools, and the folder that they are kept in.

use super::error::FileError;
use super::{disk, job_file};
use crate::mechanics::job::look_up::{built_in_lathe, built_in_material};
use crate::mechanics::job::typed::{FORMAT_VERSION, Job, TypedTool};
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::names::same_name;
use crate::mechanics::stored::stored;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::path::{Path, PathBuf};

stored! {
    struct Library {
        version: u32,
    } optional {
        lathes: Vec<Lathe>,
        materials: Vec<Material>,
        tools: Vec<NamedTool>,
    }
}

stored! {
    struct NamedTool {
        name: String,
        tool: TypedTool,
    } optional {}
}

impl Default for Library {
    fn default() -> Self {
        Self { version: FORMAT_VERSION, lathes: Vec::new(), materials: Vec::new(), tools: Vec::new() }
    }
}

/// `SHAFTLINE_CONFIG` if it is set, and otherwise `shaftline` in the system's folder for settings.
pub(crate) fn config_folder() -> Option<PathBuf> {
    std::env::var_os("SHAFTLINE_CONFIG").map(PathBuf::from).or_else(|| Some(dirs::config_dir()?.join("shaftline")))
}

/// A file that is not there yet reads as the default.
pub(super) fn load<T: DeserializeOwned + Serialize + Default>(
    path: &Path,
    version: impl Fn(&T) -> u32,
) -> Result<T, FileError> {
    match disk::read(path, job_file::LIMIT_MIB) {
        Err(FileError::Read(error)) if error.kind() == std::io::ErrorKind::NotFound => Ok(T::default()),
        read => job_file::parse_stored(&read?, version),
    }
}

impl Library {
    pub const FILE: &str = "library.ron";

    pub fn load(path: &Path) -> Result<Self, FileError> {
        load(path, |library: &Self| library.version)
    }

    /// Whether a job names a lathe or a material that it has no copy of and that is not built in.
    pub fn is_needed_by(job: &Job) -> bool {
        job.machine.as_ref().is_some_and(|m| m.own_lathe.is_none() && built_in_lathe(&m.name).is_err())
            || job.shaft.as_ref().is_some_and(|s| s.own_material.is_none() && built_in_material(&s.material).is_err())
    }

    /// Gives such a job its copies.
    pub fn attach(&self, job: &mut Job) {
        if let Some(machine) =
            job.machine.as_mut().filter(|m| m.own_lathe.is_none() && built_in_lathe(&m.name).is_err())
        {
            machine.own_lathe = self.lathes.iter().find(|own| same_name(&own.name, &machine.name)).cloned();
        }
        if let Some(shaft) =
            job.shaft.as_mut().filter(|s| s.own_material.is_none() && built_in_material(&s.material).is_err())
        {
            shaft.own_material = self.materials.iter().find(|own| same_name(&own.name, &shaft.material)).cloned();
        }
    }
}
