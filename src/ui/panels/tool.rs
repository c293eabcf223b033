//! The tool: its grade, its angles and what it can take.

use eframe::egui::{Sense, Ui};

use super::picker::{NAME_WIDTH, picker};
use crate::files::library::Library;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::look_up::material_of_bar;
use crate::mechanics::job::system::checked_tool;
use crate::mechanics::job::typed::{Job, TypedTool};
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::tool::{GRADES, Tool};
use crate::mechanics::stored::is_default;
use crate::ui::state::library_item::Item;
use crate::ui::widgets::form::{Fallback, Form};

pub(super) fn tool(ui: &mut Ui, form: &mut Form, job: &mut Job, library: &Library) {
    let parts = [
        "tool.trailing",
        "tool.rake",
        "tool.inclination",
        "tool.wear",
        "tool.max_depth",
        "tool.max_feed",
    ];
    let has_more = form.heading_with_more(ui, "group-tool", "group-angles", &parts);
    let mut tool = job.tool.clone().unwrap_or_default();
    let material = job
        .shaft
        .as_ref()
        .and_then(|shaft| material_of_bar(shaft).ok());
    let material = material.as_ref();
    let own = || Some(Item::tool_of(job, library));
    if !library.tools.is_empty() {
        pick_own_tool(ui, form, &mut tool, library);
    }
    grade(ui, form, &mut tool, material, Some(&own));
    codes(ui, form, &mut tool, |field| field);
    main_fields(ui, form, &mut tool, material);
    if has_more {
        other_fields(ui, form, &mut tool, material);
    }
    if job.tool.is_some() || !is_default(&tool) {
        job.tool = Some(tool);
    }
}

fn pick_own_tool(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool, library: &Library) {
    let shown = match library.tools.iter().find(|own| own.tool == *tool) {
        Some(own) => own.name.clone(),
        None => "—".to_owned(),
    };
    let options = library.tools.iter().map(|own| (own, own.name.clone()));
    if let Some(own) = picker(ui, form, "form-own-tool", shown, options, None) {
        *tool = own.tool.clone();
    }
}

/// All of a tool's inputs, for the library's editor, which knows no material.
pub(super) fn all_fields(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool) {
    grade(ui, form, tool, None, None);
    codes(ui, form, tool, |field| field);
    main_fields(ui, form, tool, None);
    other_fields(ui, form, tool, None);
}

/// The insert and its holder. `placed` gives a field its place in the job.
pub(super) fn codes(
    ui: &mut Ui,
    form: &mut Form,
    tool: &mut TypedTool,
    placed: impl Fn(Field) -> Field,
) {
    let row = ui.horizontal(|ui| {
        form.caption(
            ui,
            &form.text.label(&field::INSERT),
            NAME_WIDTH,
            Sense::empty(),
        );
        let is_changed = form.code_cell(ui, placed(field::INSERT), &mut tool.insert, None, 122.0);
        if tool.insert.is_none() && tool.holder.is_none() {
            return is_changed;
        }
        let usual = tool.usual_holder();
        form.code_cell(ui, placed(field::HOLDER), &mut tool.holder, usual, 100.0) || is_changed
    });
    form.end_row(ui);
    // Figures typed for another tool would hide the insert's own.
    if row.inner && tool.geometry().is_ok_and(|geometry| geometry.is_some()) {
        *tool = TypedTool {
            insert: tool.insert.take(),
            holder: tool.holder.take(),
            grade: tool.grade.take(),
            wear: tool.wear,
            ..TypedTool::default()
        };
    }
}

/// The tool of this grade and insert with nothing else typed.
fn untyped(tool: &TypedTool, material: Option<&Material>) -> Option<Tool> {
    let codes_only = TypedTool {
        grade: tool.grade.clone(),
        insert: tool.insert.clone(),
        holder: tool.holder.clone(),
        ..TypedTool::default()
    };
    checked_tool(&codes_only, material).ok()
}

fn grade(
    ui: &mut Ui,
    form: &mut Form,
    tool: &mut TypedTool,
    material: Option<&Material>,
    own: Option<&dyn Fn() -> Option<Item>>,
) {
    let text = form.text;
    let shown = match untyped(tool, material) {
        Some(usual) => text.name(&usual.grade.name, &usual.grade.aliases),
        None => tool.grade.clone().unwrap_or_default(),
    };
    let grades = GRADES
        .iter()
        .map(|grade| (grade, text.name(&grade.name, &grade.aliases)));
    if let Some(grade) = picker(ui, form, "form-grade", shown, grades, own) {
        tool.grade = Some(grade.name.clone());
    }
}

fn main_fields(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool, material: Option<&Material>) {
    let usual = untyped(tool, material);
    form.optional(
        ui,
        field::APPROACH,
        &mut tool.approach,
        usual.and_then(|usual| Fallback::of(usual.approach)),
    );
    form.optional(
        ui,
        field::NOSE_RADIUS,
        &mut tool.nose_radius,
        usual.and_then(|usual| Fallback::of(usual.nose_radius)),
    );
}

fn other_fields(ui: &mut Ui, form: &mut Form, tool: &mut TypedTool, material: Option<&Material>) {
    let usual = untyped(tool, material);
    form.optional(
        ui,
        field::TRAILING,
        &mut tool.trailing,
        usual.and_then(|usual| Fallback::of(usual.trailing)),
    );
    form.optional(
        ui,
        field::RAKE,
        &mut tool.rake,
        usual.and_then(|usual| Fallback::of(usual.rake)),
    );
    form.optional(
        ui,
        field::INCLINATION,
        &mut tool.inclination,
        usual.and_then(|usual| Fallback::of(usual.inclination)),
    );
    form.optional(ui, field::WEAR, &mut tool.wear, Fallback::of(0.0));
    form.optional(
        ui,
        field::TOOL_MAX_DEPTH,
        &mut tool.max_depth,
        usual.and_then(|usual| Fallback::estimated(usual.max_depth)),
    );
    // The usual limit on the feed follows the nose radius, so the typed figures are kept here.
    let with_usual_feed = checked_tool(
        &TypedTool {
            max_feed: None,
            ..tool.clone()
        },
        material,
    )
    .ok();
    let by_nose = with_usual_feed.and_then(|tool| Fallback::estimated(tool.max_feed));
    form.optional(ui, field::TOOL_MAX_FEED, &mut tool.max_feed, by_nose);
}
