//! Edits one of the user's own lathes, materials or tools.

use super::panels;
use super::widgets::form::{Drafts, Form};
use super::widgets::{choice, complaint, heading};
use crate::files::library::{Library, NamedTool};
use crate::mechanics::field::{self, Field};
use crate::mechanics::handbook::{self, Cutter, Group, Material, same_name};
use crate::mechanics::input_error::InputError;
use crate::mechanics::job::{Job, Machine};
use crate::mechanics::lathe::{Drive, Lathe, Limits};
use crate::mechanics::numeric::{round_significant, spaced_log};
use crate::mechanics::setup::{lathe_of, material_of};
use crate::text::Text;
use eframe::egui::{self, Ui};

#[derive(Clone, Debug)]
pub(super) enum Item {
    Lathe(Lathe),
    Material(Material),
    Tool(NamedTool),
}

pub(super) enum Choice {
    Save,
    Delete,
    Cancel,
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

    fn name_mut(&mut self) -> &mut String {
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
                for (typed, _) in
                    job.forces.laws_mut().into_iter().zip(material.laws()).filter(|(_, own)| own.is_some())
                {
                    *typed = Default::default();
                }
                job.forces.scale = job.forces.scale.filter(|_| material.laws() == [None; 3]);
            }
            (Self::Material(_), None) => {}
            (Self::Tool(own), _) => job.tool = Some(own.tool.clone()),
        }
    }

    fn check(&self) -> Result<(), InputError> {
        match self {
            Self::Lathe(lathe) => lathe.check(),
            Self::Material(material) => material.check(),
            Self::Tool(own) => Cutter::new(&own.tool, Group::Steel).map(drop),
        }
    }
}

pub(super) struct Editor {
    pub item: Item,
    drafts: Drafts,
}

impl Editor {
    pub fn new(item: Item) -> Self {
        Self { item, drafts: Drafts::default() }
    }

    pub fn show(&mut self, ui: &mut Ui, text: Text, library: &Library) -> Option<Choice> {
        heading(ui, text.get(self.item.title_key()).trim_end_matches('…'));
        let mut commands = Vec::new();
        let mut form = Form::new(text, &mut self.drafts, &mut commands);
        form.error = self.item.check().err();
        form.words(ui, "library-name", self.item.name_mut());
        egui::ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 200.0).show(
            ui,
            |ui| match &mut self.item {
                Item::Lathe(lathe) => edit_lathe(ui, &mut form, lathe),
                Item::Material(material) => edit_material(ui, &mut form, material),
                Item::Tool(own) => panels::tool::fields(ui, &mut form, &mut own.tool, Group::Steel),
            },
        );
        let name = self.item.name_mut().clone();
        let built_in = handbook::lathe(&name).is_ok() || handbook::material(&name).is_ok();
        let fault = (name.trim().is_empty() || built_in).then(|| text.get("library-bad-name"));
        let fault = fault.or_else(|| form.error.as_ref().map(|error| text.problem(&error.problem)));
        fault.iter().for_each(|fault| complaint(ui, fault));
        let mut without = library.clone();
        self.item.store(&mut without, false);
        let known = without != *library;
        ui.add_space(6.0);
        let row = ui.horizontal(|ui| {
            let save = egui::Button::new(text.get(if known { "button-replace" } else { "button-save" }));
            let saved = ui.add_enabled(fault.is_none() && !form.unreadable, save).clicked().then_some(Choice::Save);
            let deleted = (known && ui.button(text.get("library-delete")).clicked()).then_some(Choice::Delete);
            saved.or(deleted).or(ui.button(text.get("button-cancel")).clicked().then_some(Choice::Cancel))
        });
        row.inner
    }
}

fn edit_drive(ui: &mut Ui, form: &mut Form, field: Field, drive: &mut Drive, stepless_key: &str) {
    let (mut stepless, (min, max)) = (drive.is_stepless(), drive.range());
    if ui.checkbox(&mut stepless, form.text.get(stepless_key)).changed() {
        let (min, max) = if 0.0 < min && min < max { (min, max) } else { (field.min, field.max) };
        *drive = match stepless {
            true => Drive::Stepless { min, max },
            false => Drive::Steps(spaced_log(min, max, 11).map(|step| round_significant(step, 3)).collect()),
        };
    }
    match drive {
        Drive::Steps(steps) => form.list(ui, field, steps),
        Drive::Stepless { min, max } => form.range(ui, field, min, max),
    }
}

fn edit_lathe(ui: &mut Ui, form: &mut Form, lathe: &mut Lathe) {
    const PART: &str = "machine.own_lathe";
    let before = lathe.clone();
    ui.checkbox(&mut lathe.cnc, form.text.get("library-cnc"));
    form.number(ui, field::SWING, &mut lathe.swing);
    form.list(ui, field::CENTRES, &mut lathe.centres);
    edit_drive(ui, form, field::RPM.under(PART).named("spindle"), &mut lathe.spindle, "library-stepless-spindle");
    edit_drive(ui, form, field::FEED.under(PART), &mut lathe.feed, "library-stepless-feed");
    if let Some(rate) = form.switch(ui, "library-feed-rate", &mut lathe.feed_rate, || Limits { min: 3.0, max: 2000.0 })
    {
        form.range(ui, field::FEED_RATE, &mut rate.min, &mut rate.max);
    }
    form.number(ui, field::POWER, &mut lathe.power);
    form.number(ui, field::EFFICIENCY, &mut lathe.efficiency);
    form.optional(ui, field::TORQUE, &mut lathe.torque, None);
    form.optional(ui, field::FEED_FORCE, &mut lathe.feed_force, None);
    let own = &mut lathe.compliance;
    for (field, value) in field::COMPLIANCES.into_iter().zip([
        &mut own.headstock,
        &mut own.tailstock,
        &mut own.carriage,
        &mut own.chuck_tilt,
    ]) {
        form.number(ui, field.under("machine.own_lathe.compliance"), value);
    }
    form.number(ui, field::TAPER.under(PART), &mut lathe.taper);
    // A figure that the user has changed is their own, and no longer the handbook's unconfirmed one.
    let changed = [
        ("spindle", lathe.spindle != before.spindle),
        ("feed", lathe.feed != before.feed),
        ("feed_force", lathe.feed_force != before.feed_force),
        ("compliance", lathe.compliance != before.compliance),
    ];
    lathe.unconfirmed.retain(|name| !changed.contains(&(name, true)));
}

fn edit_material(ui: &mut Ui, form: &mut Form, material: &mut Material) {
    const PART: &str = "shaft.own_material";
    let text = form.text;
    let groups =
        [Group::Steel, Group::Stainless, Group::GreyIron, Group::MalleableIron, Group::Copper, Group::Aluminium];
    let picked = choice(
        ui,
        &text.get("library-group"),
        text.variant("group", material.group),
        groups.map(|g| (g, text.variant("group", g))),
    );
    material.group = picked.unwrap_or(material.group);
    form.number(ui, field::MODULUS.under(PART), &mut material.modulus);
    form.number(ui, field::DENSITY.under(PART), &mut material.density);
    form.number(ui, field::STRENGTH, &mut material.strength);
    form.number(ui, field::HARDNESS, &mut material.hardness);
    form.optional(ui, field::K_M.under(PART), &mut material.k_m, None);
    let laws = [
        (&mut material.radial, "library-radial"),
        (&mut material.tangential, "library-tangential"),
        (&mut material.axial, "library-axial"),
    ];
    for ((law, key), part) in laws.into_iter().zip(field::OWN_LAW_PARTS) {
        form.own_law(ui, key, part, law);
    }
}
