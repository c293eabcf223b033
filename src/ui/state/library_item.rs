//! One of the user's own lathes, materials or tools, on its way between a job and the library.

use crate::files::library::{Library, NamedTool};
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::look_up::{check_lathe, check_material, lathe_of, material_of};
use crate::mechanics::job::setup::checked_tool;
use crate::mechanics::job::typed::{Job, Machine};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::material::{Group, Material};
use crate::mechanics::shop::names::same_name;

#[derive(Clone, Debug)]
pub(in crate::ui) enum Item {
    Lathe(Lathe),
    Material(Material),
    Tool(NamedTool),
}

impl Item {
    /// The job's lathe as the job has it, with any typed compliance and taper. A built-in one needs a new name.
    pub fn lathe_of(job: &Job) -> Option<Self> {
        let machine = job.machine.as_ref()?;
        let mut lathe = lathe_of(machine).ok()?.clone();
        let (typed, own) = (machine.compliance, &mut lathe.compliance);
        let slots = [&mut own.headstock, &mut own.tailstock, &mut own.carriage, &mut own.chuck_tilt, &mut lathe.taper];
        for (slot, typed) in
            slots.into_iter().zip([typed.headstock, typed.tailstock, typed.carriage, typed.chuck_tilt, machine.taper])
        {
            *slot = typed.unwrap_or(*slot);
        }
        if machine.own_lathe.is_none() {
            (lathe.name, lathe.source) = (format!("{} №1", lathe.name), String::new());
        }
        Some(Self::Lathe(lathe))
    }

    pub fn material_of(job: &Job) -> Option<Material> {
        let shaft = job.shaft.as_ref()?;
        let mut material = material_of(shaft).ok()?.clone();
        (material.modulus, material.density) =
            (shaft.modulus.unwrap_or(material.modulus), shaft.density.unwrap_or(material.density));
        if shaft.own_material.is_none() {
            material = Material {
                name: format!("{} №1", material.name),
                aliases: Vec::new(),
                source: String::new(),
                ..material
            };
        }
        Some(material)
    }

    pub fn tool_of(job: &Job, library: &Library) -> Self {
        let tool = job.tool.clone().unwrap_or_default();
        Self::Tool(
            library
                .tools
                .iter()
                .find(|own| own.tool == tool)
                .cloned()
                .unwrap_or(NamedTool { name: String::new(), tool }),
        )
    }

    pub fn all_of(job: &Job, library: &Library) -> impl Iterator<Item = Self> {
        [Self::lathe_of(job), Self::material_of(job).map(Self::Material), Some(Self::tool_of(job, library))]
            .into_iter()
            .flatten()
    }

    pub fn title_key(&self) -> &'static str {
        match self {
            Self::Lathe(_) => "library-lathe",
            Self::Material(_) => "library-material",
            Self::Tool(_) => "library-tool",
        }
    }

    pub fn name_mut(&mut self) -> &mut String {
        let (Self::Lathe(Lathe { name, .. })
        | Self::Material(Material { name, .. })
        | Self::Tool(NamedTool { name, .. })) = self;
        name
    }

    /// Takes its namesake out of the library, and puts it there if it is to be kept.
    pub fn store(&self, library: &mut Library, keep: bool) {
        fn replace<T: Clone>(all: &mut Vec<T>, item: &T, keep: bool, name: fn(&T) -> &String) {
            all.retain(|other| !same_name(name(other), name(item)));
            all.extend(keep.then(|| item.clone()));
        }
        match self {
            Self::Lathe(lathe) => replace(&mut library.lathes, lathe, keep, |l| &l.name),
            Self::Material(material) => replace(&mut library.materials, material, keep, |m| &m.name),
            Self::Tool(tool) => replace(&mut library.tools, tool, keep, |t| &t.name),
        }
    }

    /// Makes the job use it, with no typed value left to hide its figures.
    pub fn apply(&self, job: &mut Job) {
        match (self, &mut job.shaft) {
            (Self::Lathe(lathe), _) => job.machine = Some(Machine::named(&lathe.name, Some(lathe.clone()))),
            (Self::Material(material), Some(shaft)) => {
                shaft.set_material(&material.name, Some(material.clone()));
                for component in Component::ALL {
                    if material.laws()[component].is_some() {
                        *job.forces.law_mut(component) = Default::default();
                        job.forces.scale = None;
                    }
                }
            }
            (Self::Material(_), None) => {}
            (Self::Tool(own), _) => job.tool = Some(own.tool.clone()),
        }
    }

    pub fn check(&self) -> Result<(), InputError> {
        match self {
            Self::Lathe(lathe) => check_lathe(lathe),
            Self::Material(material) => check_material(material),
            Self::Tool(own) => checked_tool(&own.tool, Group::Steel).map(drop),
        }
    }
}
