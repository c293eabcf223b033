//! The tool, and the force laws that follow from it.

use super::picker::picker;
use crate::figures::palette::Role;
use crate::figures::tables::FORCE_SYMBOLS;
use crate::files::library::Library;
use crate::mechanics::field::{self, Field};
use crate::mechanics::handbook::{self, Cutter, GRADES, Group, Material};
use crate::mechanics::job::{Forces, Job, Tool, is_default};
use crate::mechanics::setup::material_of;
use crate::ui::state::library_item::Item;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{paragraph, styled};
use eframe::egui::{self, Sense, Ui};

const CELL: f32 = 72.0;
const NAME: f32 = 60.0;

fn material(job: &Job) -> Option<&Material> {
    material_of(job.shaft.as_ref()?).ok()
}

pub(super) fn tool(ui: &mut Ui, form: &mut Form, job: &mut Job, library: &Library) {
    let mut tool = job.tool.clone().unwrap_or_default();
    let group = material(job).map_or(Group::Steel, |material| material.group);
    let own = || Some(Item::tool_of(job, library));
    if !library.tools.is_empty() {
        let shown = library.tools.iter().find(|own| own.tool == tool).map_or("—".into(), |own| own.name.clone());
        let picked =
            picker(ui, form, "form-own-tool", shown, library.tools.iter().map(|own| (own, own.name.clone())), None);
        tool = picked.map_or(tool, |own| own.tool.clone());
    }
    grade(ui, form, &mut tool, group, Some(&own));
    main_fields(ui, form, &mut tool, group);
    let parts = ["tool.trailing", "tool.rake", "tool.inclination", "tool.wear"];
    form.group(ui, "group-angles", &parts, false, |ui, form| other_fields(ui, form, &mut tool, group));
    if job.tool.is_some() || !is_default(&tool) {
        job.tool = Some(tool);
    }
}

/// All of a tool's inputs.
pub(in crate::ui) fn fields(ui: &mut Ui, form: &mut Form, tool: &mut Tool, group: Group) {
    grade(ui, form, tool, group, None);
    main_fields(ui, form, tool, group);
    other_fields(ui, form, tool, group);
}

/// The tool of this grade with nothing typed.
fn untyped(tool: &Tool, group: Group) -> Option<Cutter> {
    Cutter::new(&Tool { grade: tool.grade.clone(), ..Tool::default() }, group).ok()
}

fn grade(ui: &mut Ui, form: &mut Form, tool: &mut Tool, group: Group, own: Option<&dyn Fn() -> Option<Item>>) {
    let text = form.text;
    let shown = untyped(tool, group)
        .map_or_else(|| tool.grade.clone().unwrap_or_default(), |c| text.name(&c.grade.name, &c.grade.aliases));
    let grades = GRADES.iter().map(|grade| (grade, text.name(&grade.name, &grade.aliases)));
    if let Some(grade) = picker(ui, form, "form-grade", shown, grades, own) {
        tool.grade = Some(grade.name.clone());
    }
}

fn main_fields(ui: &mut Ui, form: &mut Form, tool: &mut Tool, group: Group) {
    let usual = untyped(tool, group);
    form.optional(ui, field::APPROACH, &mut tool.approach, usual.and_then(|c| Fallback::of(c.approach)));
    form.optional(ui, field::NOSE_RADIUS, &mut tool.nose_radius, usual.and_then(|c| Fallback::of(c.nose_radius)));
}

fn other_fields(ui: &mut Ui, form: &mut Form, tool: &mut Tool, group: Group) {
    let usual = untyped(tool, group);
    form.optional(ui, field::TRAILING, &mut tool.trailing, usual.and_then(|c| Fallback::of(c.trailing)));
    form.optional(ui, field::RAKE, &mut tool.rake, usual.and_then(|c| Fallback::of(c.rake)));
    form.optional(ui, field::INCLINATION, &mut tool.inclination, usual.and_then(|c| Fallback::of(c.inclination)));
    form.optional(ui, field::WEAR, &mut tool.wear, Fallback::of(0.0));
}

pub(super) fn forces(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let text = form.text;
    let filled = |typed: Forces| {
        let material = material(job)?;
        let cutter = Cutter::new(&job.tool.clone().unwrap_or_default(), material.group).ok()?;
        Some(handbook::forces::fill(material, &cutter, typed).ok()?.0)
    };
    let (listed, in_use) = (filled(Forces::default()), filled(job.forces));
    ui.horizontal(|ui| {
        form.caption(ui, "", NAME, Sense::empty());
        for symbol in FORCE_SYMBOLS {
            ui.add_sized([CELL, 16.0], egui::Label::new(styled(ui, symbol, BODY, false, Role::Ink)));
        }
    });
    let fields: Vec<Field> = field::LAW.into_iter().chain([field::K_P]).collect();
    for (row, field) in fields.into_iter().enumerate() {
        ui.horizontal(|ui| {
            form.caption(ui, field.symbol, NAME, Sense::hover()).on_hover_text(text.label(&field));
            for (component, typed) in job.forces.laws_mut().into_iter().enumerate() {
                let field = field.under(field::LAW_PARTS[component]);
                let replaced = (4..10).contains(&row) && typed.k_p.is_some();
                if row == field::LAW.len() {
                    form.optional_cell(
                        ui,
                        field,
                        &mut typed.k_p,
                        in_use.and_then(|laws| Fallback::of(laws[component].factor_product())),
                        CELL,
                    );
                } else if let Some(value) = typed.values_mut().into_iter().nth(row) {
                    let usual = listed
                        .map(|laws| laws[component].values[row])
                        .and_then(|v| Fallback::from(v.value, v.origin, v.source));
                    ui.add_enabled_ui(!replaced || value.is_some(), |ui| {
                        form.optional_cell(ui, field, value, usual, CELL)
                    });
                }
            }
        });
        form.end_row(ui);
    }
    form.optional(ui, field::FORCE_SCALE, &mut job.forces.scale, Fallback::of(1.0));
    paragraph(ui, &text.get("form-marks"), Role::Faint);
    if !is_default(&job.forces) && ui.button(text.get("form-reset-forces")).clicked() {
        job.forces = Forces::default();
        form.forget_drafts();
    }
}
