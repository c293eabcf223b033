//! The tool, and the force laws that follow from it.

use super::picker::picker;
use crate::figures::palette::Role;
use crate::files::library::Library;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::setup::{ForceFigures, checked_tool};
use crate::mechanics::job::typed::{Job, TypedForces, TypedTool};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::Term;
use crate::mechanics::shop::material::{Group, Material};
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::tool::{GRADES, Tool, USUAL_MAX_DEPTH, usual_max_feed};
use crate::mechanics::stored::is_default;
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
        let shown = library
            .tools
            .iter()
            .find(|own| own.tool == tool)
            .map_or("—".into(), |own| own.name.clone());
        let picked = picker(
            ui,
            form,
            "form-own-tool",
            shown,
            library.tools.iter().map(|own| (own, own.name.clone())),
            None,
        );
        tool = picked.map_or(tool, |own| own.tool.clone());
    }
    grade(ui, form, &mut tool, group, Some(&own));
    main_fields(ui, form, &mut tool, group);
    let parts = [
        "tool.trailing",
        "tool.rake",
        "tool.inclination",
        "tool.wear",
        "tool.max_depth",
        "tool.max_feed",
    ];
    form.group(ui, "group-angles", &parts, false, |ui, form| {
        other_fields(ui, form, &mut tool, group)
    });
    if job.tool.is_some() || !is_default(&tool) {
        job.tool = Some(tool);
    }
}

/// All of a tool's inputs.
pub(in crate::ui) fn fields(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool, group: Group) {
    grade(ui, form, tool, group, None);
    main_fields(ui, form, tool, group);
    other_fields(ui, form, tool, group);
}

/// The tool of this grade with nothing typed.
fn untyped(tool: &TypedTool, group: Group) -> Option<Tool> {
    checked_tool(
        &TypedTool {
            grade: tool.grade.clone(),
            ..TypedTool::default()
        },
        group,
    )
    .ok()
}

fn grade(
    ui: &mut Ui,
    form: &mut Form,
    tool: &mut TypedTool,
    group: Group,
    own: Option<&dyn Fn() -> Option<Item>>,
) {
    let text = form.text;
    let shown = untyped(tool, group).map_or_else(
        || tool.grade.clone().unwrap_or_default(),
        |c| text.name(&c.grade.name, &c.grade.aliases),
    );
    let grades = GRADES
        .iter()
        .map(|grade| (grade, text.name(&grade.name, &grade.aliases)));
    if let Some(grade) = picker(ui, form, "form-grade", shown, grades, own) {
        tool.grade = Some(grade.name.clone());
    }
}

fn main_fields(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool, group: Group) {
    let usual = untyped(tool, group);
    form.optional(
        ui,
        field::APPROACH,
        &mut tool.approach,
        usual.and_then(|c| Fallback::of(c.approach)),
    );
    form.optional(
        ui,
        field::NOSE_RADIUS,
        &mut tool.nose_radius,
        usual.and_then(|c| Fallback::of(c.nose_radius)),
    );
}

fn other_fields(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool, group: Group) {
    let usual = untyped(tool, group);
    form.optional(
        ui,
        field::TRAILING,
        &mut tool.trailing,
        usual.and_then(|c| Fallback::of(c.trailing)),
    );
    form.optional(
        ui,
        field::RAKE,
        &mut tool.rake,
        usual.and_then(|c| Fallback::of(c.rake)),
    );
    form.optional(
        ui,
        field::INCLINATION,
        &mut tool.inclination,
        usual.and_then(|c| Fallback::of(c.inclination)),
    );
    form.optional(ui, field::WEAR, &mut tool.wear, Fallback::of(0.0));
    form.optional(
        ui,
        field::TOOL_MAX_DEPTH,
        &mut tool.max_depth,
        Fallback::from(USUAL_MAX_DEPTH, Origin::Estimated, ""),
    );
    let nose_radius = tool.nose_radius.or(usual.map(|usual| usual.nose_radius));
    let by_nose = nose_radius
        .and_then(|radius| Fallback::from(usual_max_feed(radius), Origin::Estimated, ""));
    form.optional(ui, field::TOOL_MAX_FEED, &mut tool.max_feed, by_nose);
}

pub(super) fn forces(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let text = form.text;
    let filled = |typed: TypedForces| {
        let material = material(job)?;
        let tool = checked_tool(&job.tool.clone().unwrap_or_default(), material.group).ok()?;
        Some(ForceFigures::new(material, &tool, typed).ok()?.laws)
    };
    let (listed, in_use) = (filled(TypedForces::default()), filled(job.forces));
    ui.horizontal(|ui| {
        form.caption(ui, "", NAME, Sense::empty());
        for symbol in Component::ALL.map(Component::symbol) {
            ui.add_sized(
                [CELL, 16.0],
                egui::Label::new(styled(ui, symbol, BODY, false, Role::Ink)),
            );
        }
    });
    for term in Term::all() {
        law_row(
            ui,
            form,
            field::of_term(term),
            |ui, form, component, field| {
                let typed = job.forces.law_mut(component);
                let replaced = term.is_factor() && typed.k_p.is_some();
                let listed = listed.as_ref().map(|laws| laws[component].term(term));
                let fallback = listed
                    .and_then(|listed| Fallback::from(listed.value, listed.origin, listed.source));
                let value = typed.term_mut(term);
                ui.add_enabled_ui(!replaced || value.is_some(), |ui| {
                    form.optional_cell(ui, field, value, fallback, CELL)
                });
            },
        );
    }
    law_row(ui, form, field::K_P, |ui, form, component, field| {
        let product = in_use
            .as_ref()
            .and_then(|laws| Fallback::of(laws[component].factor_product()));
        form.optional_cell(
            ui,
            field,
            &mut job.forces.law_mut(component).k_p,
            product,
            CELL,
        );
    });
    form.optional(
        ui,
        field::FORCE_SCALE,
        &mut job.forces.scale,
        Fallback::of(1.0),
    );
    paragraph(ui, &text.get("form-marks"), Role::Faint);
    if !is_default(&job.forces) && ui.button(text.get("form-reset-forces")).clicked() {
        job.forces = TypedForces::default();
        form.forget_drafts();
    }
}

/// One figure of the three laws: its symbol, and a cell for each.
fn law_row(
    ui: &mut Ui,
    form: &mut Form,
    field: Field,
    mut cell: impl FnMut(&mut Ui, &mut Form, Component, Field),
) {
    ui.horizontal(|ui| {
        form.caption(ui, field.symbol, NAME, Sense::hover())
            .on_hover_text(form.text.label(&field));
        for component in Component::ALL {
            cell(
                ui,
                form,
                component,
                field.under(field::LAW_PARTS[component]),
            );
        }
    });
    form.end_row(ui);
}
