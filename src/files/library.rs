//! The user's own lathes, materials and tools, and the folder that they are kept in.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::FileError;
use super::{disk, job_file};
use crate::mechanics::job::look_up::built_in_lathe;
use crate::mechanics::job::typed::{Job, Machine, TypedTool};
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::material::{Material, is_reserved};
use crate::mechanics::shop::names::same_name;
use crate::mechanics::stored::stored;

/// The format version of the library and the settings.
pub(super) const CONFIG_VERSION: u32 = 1;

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
        Self {
            version: CONFIG_VERSION,
            lathes: Vec::new(),
            materials: Vec::new(),
            tools: Vec::new(),
        }
    }
}

/// `SHAFTLINE_CONFIG` if it is set, and otherwise `shaftline` in the system's folder for settings.
pub(crate) fn config_folder() -> Option<PathBuf> {
    if let Some(folder) = std::env::var_os("SHAFTLINE_CONFIG") {
        return Some(PathBuf::from(folder));
    }
    Some(dirs::config_dir()?.join("shaftline"))
}

/// A file that is not there yet reads as the default.
pub(super) fn load<T: DeserializeOwned + Serialize + Default>(
    path: &Path,
    version: impl Fn(&T) -> u32,
) -> Result<T, FileError> {
    match disk::read(path, job_file::LIMIT_MIB) {
        Ok(bytes) => job_file::parse_stored(&bytes, CONFIG_VERSION, version),
        Err(FileError::Read(error)) if error.kind() == std::io::ErrorKind::NotFound => {
            Ok(T::default())
        }
        Err(error) => Err(error),
    }
}

impl Library {
    pub const FILE: &str = "library.ron";

    pub fn load(path: &Path) -> Result<Self, FileError> {
        load(path, |library: &Self| library.version)
    }

    /// Whether a job names a lathe or a material that it has no copy of and that is not built in.
    pub fn is_needed_by(job: &Job) -> bool {
        lacks_lathe(job) || lacks_material(job) || lacks_part_material(job)
    }

    /// Gives a job copies of the lathe and the materials that it names and lacks.
    pub fn attach(&self, job: &mut Job) {
        if lacks_lathe(job)
            && let Some(machine) = &mut job.machine
        {
            machine.own_lathe = self.lathe(&machine.name);
        }
        if lacks_material(job)
            && let Some(shaft) = &mut job.shaft
        {
            shaft.own_material = self.material(&shaft.material);
        }
        if lacks_part_material(job)
            && let Some(part) = &mut job.part
        {
            part.own_material = self.material(&part.material);
        }
    }

    /// The built-in or the user's own lathe of this name, as a job holds it.
    pub fn machine(&self, name: &str) -> Option<Machine> {
        match built_in_lathe(name) {
            Ok(lathe) => Some(Machine::named(&lathe.name, None)),
            Err(_) => Some(Machine::named(name, Some(self.lathe(name)?))),
        }
    }

    fn lathe(&self, name: &str) -> Option<Lathe> {
        self.lathes
            .iter()
            .find(|own| same_name(&own.name, name))
            .cloned()
    }

    fn material(&self, name: &str) -> Option<Material> {
        self.materials
            .iter()
            .find(|own| same_name(&own.name, name))
            .cloned()
    }
}

fn lacks_lathe(job: &Job) -> bool {
    let Some(machine) = &job.machine else {
        return false;
    };
    machine.own_lathe.is_none() && built_in_lathe(&machine.name).is_err()
}

fn lacks_material(job: &Job) -> bool {
    let Some(shaft) = &job.shaft else {
        return false;
    };
    shaft.own_material.is_none() && !is_reserved(&shaft.material)
}

fn lacks_part_material(job: &Job) -> bool {
    job.part
        .as_ref()
        .is_some_and(|part| part.own_material.is_none() && !is_reserved(&part.material))
}
