//! Edits one of the user's own lathes, materials or tools.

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
use eframe::egui::{self, Ui};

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
        form.words(ui, "library-name", self.item.name_mut());
        egui::ScrollArea::vertical()
            .max_height(ui.ctx().content_rect().height() - 200.0)
            .show(ui, |ui| match &mut self.item {
                Item::Lathe(lathe) => edit_lathe(ui, &mut form, lathe),
                Item::Material(material) => edit_material(ui, &mut form, material),
                Item::Tool(own) => tool::fields(ui, &mut form, &mut own.tool, Group::Steel),
            });
        let name = self.item.name_mut().clone();
        let built_in = built_in_lathe(&name).is_ok() || built_in_material(&name).is_ok();
        let fault = (name.trim().is_empty() || built_in).then(|| text.get("library-bad-name"));
        let fault = fault.or_else(|| {
            form.error
                .as_ref()
                .map(|error| text.problem(&error.problem))
        });
        fault.iter().for_each(|fault| complaint(ui, fault));
        let mut without = library.clone();
        self.item.store(&mut without, false);
        let known = without != *library;
        ui.add_space(6.0);
        let row = ui.horizontal(|ui| {
            let save = egui::Button::new(text.get(if known {
                "button-replace"
            } else {
                "button-save"
            }));
            let saved = ui
                .add_enabled(fault.is_none() && !form.unreadable, save)
                .clicked()
                .then_some(Choice::Save);
            let deleted = (known && ui.button(text.get("library-delete")).clicked())
                .then_some(Choice::Delete);
            saved.or(deleted).or(ui
                .button(text.get("button-cancel"))
                .clicked()
                .then_some(Choice::Cancel))
        });
        row.inner
    }
}

fn edit_drive(ui: &mut Ui, form: &mut Form, field: Field, drive: &mut Drive, stepless_key: &str) {
    let (mut stepless, (min, max)) = (drive.is_stepless(), drive.range());
    if ui
        .checkbox(&mut stepless, form.text.get(stepless_key))
        .changed()
    {
        let (min, max) = if 0.0 < min && min < max {
            (min, max)
        } else {
            (field.min, field.max)
        };
        *drive = match stepless {
            true => Drive::Stepless { min, max },
            false => Drive::Steps(
                spaced_log(min, max, 11)
                    .map(|step| round_significant(step, 3))
                    .collect(),
            ),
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
    if let Some(rate) = form.switch(ui, "library-feed-rate", &mut lathe.feed_rate, || Range {
        min: 3.0,
        max: 2000.0,
    }) {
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
        ("torque", lathe.torque != before.torque),
        ("feed_force", lathe.feed_force != before.feed_force),
        ("compliance", lathe.compliance != before.compliance),
    ];
    lathe
        .unconfirmed
        .retain(|name| !changed.contains(&(name, true)));
    lathe
        .estimated
        .retain(|name| !changed.contains(&(name, true)));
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
    ];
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
    for ((law, key), part) in laws.into_iter().zip(field::OWN_LAW_PARTS.iter()) {
        form.own_law(ui, key, part, law);
    }
}
