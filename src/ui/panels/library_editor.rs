//! Edits one of the user's own lathes, materials or tools.

use eframe::egui::{self, Ui};

use super::tool;
use crate::files::library::Library;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::look_up::{built_in_lathe, built_in_material};
use crate::mechanics::numeric::{round_significant, spaced_log};
use crate::mechanics::shop::lathe::{Drive, Lathe};
use crate::mechanics::shop::material::{Group, Material};
use crate::mechanics::shop::range::Range;
use crate::text::Text;
use crate::ui::state::library_item::Item;
use crate::ui::widgets::form::{Drafts, Form};
use crate::ui::widgets::{choice, complaint, heading};

/// Of the window's height, what the title, the name and the buttons need.
const FRAME_HEIGHT: f32 = 200.0;
/// A stepless drive that is made stepped starts with this many steps.
const NEW_STEPS: usize = 12;
/// In mm/min: what the fields hold when the limit has just been ticked.
const NEW_FEED_RATE: Range = Range {
    min: 3.0,
    max: 2000.0,
};
/// The same for the diameters that a rest takes, mm, and for the mass between centres, kg.
const NEW_REST: Range = Range {
    min: 20.0,
    max: 80.0,
};
const NEW_MASS: f64 = 200.0;

pub(in crate::ui) enum Choice {
    Save,
    Delete,
    Cancel,
}

pub(in crate::ui) struct Editor {
    pub item: Item,
    drafts: Drafts,
}

impl Editor {
    pub fn new(item: Item) -> Self {
        Self {
            item,
            drafts: Drafts::default(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, text: Text, library: &Library) -> Option<Choice> {
        heading(ui, text.get(self.item.title_key()).trim_end_matches('…'));
        let mut commands = Vec::new();
        let mut form = Form::new(text, &mut self.drafts, &mut commands);
        form.error = self.item.check().err();
        form.words(ui, "library-name", self.item.name_mut(), "");
        // Without the least height, the dialog would grow a little on every frame.
        let room = ui.ctx().content_rect().height() - FRAME_HEIGHT;
        egui::ScrollArea::vertical()
            .max_height(room)
            .min_scrolled_height(room)
            .show(ui, |ui| match &mut self.item {
                Item::Lathe(lathe) => edit_lathe(ui, &mut form, lathe),
                Item::Material(material) => edit_material(ui, &mut form, material),
                Item::Tool(own) => tool::all_fields(ui, &mut form, &mut own.tool),
            });
        let known = has_namesake(library, &self.item);
        let fault = if !known && is_bad_name(self.item.name_mut()) {
            Some(text.get("library-bad-name"))
        } else {
            form.error.as_ref().map(|error| text.fault(error))
        };
        if let Some(fault) = &fault {
            complaint(ui, fault);
        }
        let can_save = fault.is_none() && !form.is_unreadable();

        ui.add_space(6.0);
        ui.horizontal(|ui| buttons(ui, can_save, known, text)).inner
    }
}

/// Empty, or taken by the handbook.
fn is_bad_name(name: &str) -> bool {
    name.trim().is_empty() || built_in_lathe(name).is_ok() || built_in_material(name).is_ok()
}

/// Whether storing the item would replace one of the library's.
fn has_namesake(library: &Library, item: &Item) -> bool {
    let mut without = library.clone();
    item.store(&mut without, false);
    without != *library
}

/// `known` is whether the library already has an item of this name.
fn buttons(ui: &mut Ui, can_save: bool, known: bool, text: Text) -> Option<Choice> {
    let key = if known {
        "button-replace"
    } else {
        "button-save"
    };
    let save_button = egui::Button::new(text.get(key));
    let save = ui.add_enabled(can_save, save_button).clicked();
    let delete = known && ui.button(text.get("library-delete")).clicked();
    let cancel = ui.button(text.get("button-cancel")).clicked();
    if save {
        Some(Choice::Save)
    } else if delete {
        Some(Choice::Delete)
    } else if cancel {
        Some(Choice::Cancel)
    } else {
        None
    }
}

fn edit_drive(ui: &mut Ui, form: &mut Form, field: Field, drive: &mut Drive, stepless_key: &str) {
    let mut stepless = drive.is_stepless();
    let (min, max) = drive.range();
    if ui
        .checkbox(&mut stepless, form.text.get(stepless_key))
        .changed()
    {
        let (min, max) = if 0.0 < min && min < max {
            (min, max)
        } else {
            (field.min, field.max)
        };
        *drive = if stepless {
            Drive::Stepless { min, max }
        } else {
            let steps = spaced_log(min, max, NEW_STEPS - 1).map(|step| round_significant(step, 3));
            Drive::Steps(steps.collect())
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
    edit_drive(
        ui,
        form,
        field::RPM.under(PART).named("spindle"),
        &mut lathe.spindle,
        "library-stepless-spindle",
    );
    edit_drive(
        ui,
        form,
        field::FEED.under(PART),
        &mut lathe.feed,
        "library-stepless-feed",
    );
    let rate = &mut lathe.feed_rate;
    if let Some(rate) = form.switch(ui, "library-feed-rate", rate, || NEW_FEED_RATE) {
        form.range(ui, field::FEED_RATE, &mut rate.min, &mut rate.max);
    }
    form.number(ui, field::POWER, &mut lathe.power);
    form.number(ui, field::EFFICIENCY, &mut lathe.efficiency);
    form.optional(ui, field::TORQUE, &mut lathe.torque, None);
    form.optional(ui, field::FEED_FORCE, &mut lathe.feed_force, None);
    form.optional(ui, field::SPINDLE_BORE, &mut lathe.spindle_bore, None);
    form.optional(ui, field::TRAVEL, &mut lathe.travel, None);
    form.optional(ui, field::TOOL_POSITIONS, &mut lathe.tool_positions, None);
    form.optional(
        ui,
        field::CROSS_FEED_RATIO,
        &mut lathe.cross_feed_ratio,
        None,
    );
    form.optional(ui, field::CHUCK_MASS, &mut lathe.chuck_mass, None);
    let mut masses = Some(std::mem::take(&mut lathe.centres_mass)).filter(|all| !all.is_empty());
    if let Some(all) = form.switch(ui, "library-centres-mass", &mut masses, || vec![NEW_MASS]) {
        form.list(ui, field::CENTRES_MASS, all);
    }
    lathe.centres_mass = masses.unwrap_or_default();
    for (key, field, range) in [
        (
            "library-steady-rest",
            field::STEADY_RANGE,
            &mut lathe.steady_rest,
        ),
        (
            "library-follower-rest",
            field::FOLLOWER_RANGE,
            &mut lathe.follower_rest,
        ),
    ] {
        if let Some(range) = form.switch(ui, key, range, || NEW_REST) {
            form.range(ui, field, &mut range.min, &mut range.max);
        }
    }
    let own = &mut lathe.compliance;
    let values = [
        &mut own.headstock,
        &mut own.tailstock,
        &mut own.carriage,
        &mut own.chuck_tilt,
    ];
    for (field, value) in field::COMPLIANCES.into_iter().zip(values) {
        form.number(ui, field.under("machine.own_lathe.compliance"), value);
    }
    form.number(ui, field::TAPER.under(PART), &mut lathe.taper);
    adopt_changes(lathe, &before);
}

/// A figure that the user has changed is their own, and loses the handbook's marks.
fn adopt_changes(lathe: &mut Lathe, before: &Lathe) {
    let figures = [
        ("spindle", lathe.spindle != before.spindle),
        ("feed", lathe.feed != before.feed),
        ("power", lathe.power != before.power),
        ("spindle_bore", lathe.spindle_bore != before.spindle_bore),
        ("steady_rest", lathe.steady_rest != before.steady_rest),
        ("follower_rest", lathe.follower_rest != before.follower_rest),
        ("torque", lathe.torque != before.torque),
        ("feed_force", lathe.feed_force != before.feed_force),
        ("compliance", lathe.compliance != before.compliance),
    ];
    for (name, changed) in figures {
        if changed {
            lathe.unconfirmed.retain(|marked| marked != name);
            lathe.estimated.retain(|marked| marked != name);
        }
    }
    // The ranges were those of the spindle as it was.
    if lathe.spindle != before.spindle {
        lathe.spindle_ranges.clear();
    }
}

fn edit_material(ui: &mut Ui, form: &mut Form, material: &mut Material) {
    const PART: &str = "shaft.own_material";
    let text = form.text;
    let groups = [
        Group::Steel,
        Group::Stainless,
        Group::GreyIron,
        Group::MalleableIron,
        Group::Copper,
        Group::Aluminium,
        Group::Titanium,
    ];
    let shown = text.variant("group", material.group);
    let options = groups.map(|group| (group, text.variant("group", group)));
    if let Some(picked) = choice(ui, &text.get("library-group"), shown, options) {
        material.group = picked;
    }
    form.number(ui, field::MODULUS.under(PART), &mut material.modulus);
    form.number(ui, field::DENSITY.under(PART), &mut material.density);
    form.number(ui, field::STRENGTH, &mut material.strength);
    form.number(ui, field::HARDNESS, &mut material.hardness);
    form.optional(ui, field::K_M.under(PART), &mut material.k_m, None);
    form.optional(ui, field::EDGE_K_C.under(PART), &mut material.k_c, None);
    form.optional(ui, field::MACHINABILITY, &mut material.machinability, None);
    let laws = [
        (&mut material.radial, "library-radial"),
        (&mut material.tangential, "library-tangential"),
        (&mut material.axial, "library-axial"),
    ];
    for ((law, key), part) in laws.into_iter().zip(field::OWN_LAW_PARTS.iter()) {
        form.own_law(ui, key, part, law);
    }
}
