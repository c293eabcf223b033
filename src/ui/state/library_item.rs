//! One of the user's own lathes, materials or tools, on its way between a job and the library.

use crate::files::library::{Library, NamedTool};
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::look_up::{check_lathe, check_material, lathe_of, material_of_bar};
use crate::mechanics::job::system::checked_tool;
use crate::mechanics::job::typed::{Job, Law, Machine};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::names::same_name;

#[derive(Clone, Debug)]
pub(in crate::ui) enum Item {
    Lathe(Lathe),
    Material(Material),
    Tool(NamedTool),
}

impl Item {
    /// The job's lathe as the job has it, with any typed compliance and taper. A built-in one needs
    /// a new name.
    pub fn lathe_of(job: &Job) -> Option<Self> {
        let machine = job.machine.as_ref()?;
        let mut lathe = lathe_of(machine).ok()?.clone();
        let typed = machine.compliance;
        let own = &mut lathe.compliance;
        own.headstock = typed.headstock.unwrap_or(own.headstock);
        own.tailstock = typed.tailstock.unwrap_or(own.tailstock);
        own.carriage = typed.carriage.unwrap_or(own.carriage);
        own.chuck_tilt = typed.chuck_tilt.unwrap_or(own.chuck_tilt);
        lathe.taper = machine.taper.unwrap_or(lathe.taper);
        if machine.own_lathe.is_none() {
            lathe.name = format!("{} №1", lathe.name);
            lathe.source = String::new();
        }
        Some(Self::Lathe(lathe))
    }

    pub fn material_of(job: &Job) -> Option<Material> {
        let shaft = job.shaft.as_ref()?;
        let mut material = material_of_bar(shaft).ok()?;
        material.modulus = shaft.modulus.unwrap_or(material.modulus);
        material.density = shaft.density.unwrap_or(material.density);
        if shaft.own_material.is_none() {
            material.name = format!("{} №1", material.name);
            material.aliases = Vec::new();
            material.near = Vec::new();
            material.source = String::new();
        }
        Some(material)
    }

    pub fn tool_of(job: &Job, library: &Library) -> Self {
        let tool = job.tool.clone().unwrap_or_default();
        match library.tools.iter().find(|own| own.tool == tool) {
            Some(own) => Self::Tool(own.clone()),
            None => Self::Tool(NamedTool {
                name: String::new(),
                tool,
            }),
        }
    }

    pub fn all_of(job: &Job, library: &Library) -> impl Iterator<Item = Self> {
        let lathe = Self::lathe_of(job);
        let material = Self::material_of(job).map(Self::Material);
        let tool = Self::tool_of(job, library);
        [lathe, material, Some(tool)].into_iter().flatten()
    }

    pub fn title_key(&self) -> &'static str {
        match self {
            Self::Lathe(_) => "library-lathe",
            Self::Material(_) => "library-material",
            Self::Tool(_) => "library-tool",
        }
    }

    pub fn name_mut(&mut self) -> &mut String {
        match self {
            Self::Lathe(lathe) => &mut lathe.name,
            Self::Material(material) => &mut material.name,
            Self::Tool(tool) => &mut tool.name,
        }
    }

    /// Takes its namesake out of the library, and puts it there if it is to be kept.
    pub fn store(&self, library: &mut Library, keep: bool) {
        fn replace<T: Clone>(all: &mut Vec<T>, item: &T, keep: bool, name: fn(&T) -> &String) {
            all.retain(|other| !same_name(name(other), name(item)));
            if keep {
                all.push(item.clone());
            }
        }
        match self {
            Self::Lathe(lathe) => replace(&mut library.lathes, lathe, keep, |l| &l.name),
            Self::Material(material) => {
                replace(&mut library.materials, material, keep, |m| &m.name)
            }
            Self::Tool(tool) => replace(&mut library.tools, tool, keep, |t| &t.name),
        }
    }

    /// Makes the job use it, with no typed value left to hide its figures.
    pub fn apply(&self, job: &mut Job) {
        match self {
            Self::Lathe(lathe) => {
                job.machine = Some(Machine::named(&lathe.name, Some(lathe.clone())))
            }
            Self::Material(material) => {
                // A measured force holds for a copy of the metal under a new name, and for no other.
                let cuts_as = |metal: &Material| {
                    (
                        metal.group,
                        metal.strength,
                        metal.hardness,
                        metal.k_c,
                        metal.k_m,
                    )
                };
                if Self::material_of(job)
                    .is_none_or(|present| cuts_as(&present) != cuts_as(material))
                {
                    job.forces.scale = None;
                }
                let Some(shaft) = &mut job.shaft else { return };
                shaft.set_material(&material.name, Some(material.clone()));
                for component in Component::ALL {
                    if material.laws()[component].is_some() {
                        *job.forces.law_mut(component) = Default::default();
                        job.forces.scale = None;
                        job.forces.law.take_if(|law| *law == Law::Edge);
                    }
                }
            }
            Self::Tool(own) => job.tool = Some(own.tool.clone()),
        }
    }

    pub fn check(&self) -> Result<(), InputError> {
        match self {
            Self::Lathe(lathe) => check_lathe(lathe),
            Self::Material(material) => check_material(material),
            Self::Tool(own) => {
                checked_tool(&own.tool, None)?;
                Ok(())
            }
        }
    }
}
