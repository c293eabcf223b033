//! The shaft: its material and its sections.

use eframe::egui::{self, Sense, Ui};

use super::goal::{tolerance, with_goal};
use super::material::{self, Picked};
use super::picker::own_button;
use super::rows::{CELL_GAP, column_heading, remove_button};
use crate::figures::palette::Role;
use crate::files::library::Library;
use crate::mechanics::job::field;
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::turning::{MAX_SECTIONS, Turning};
use crate::mechanics::job::typed::{Job, Shaft, TypedSection};
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{paragraph, styled};

const CELL_WIDTH: f32 = 54.0;
const NUMBER_WIDTH: f32 = 14.0;
/// Of an added section, in mm. In all else it copies the last one.
const NEW_LENGTH: f64 = 100.0;
/// Of an added section that has none to copy, in mm.
const NEW_DIAMETER: f64 = 40.0;

pub(super) fn shaft(
    ui: &mut Ui,
    form: &mut Form,
    job: &mut Job,
    library: &Library,
    turning: Option<&Turning>,
) {
    let common_depth = job.cut.and_then(|cut| cut.depth);
    let Some(shaft) = &job.shaft else { return };
    let parts = ["shaft.modulus", "shaft.density"];
    let has_more = form.heading_with_more(ui, "group-shaft", "group-properties", &parts);
    let material = material_of(shaft).ok().cloned();
    pick_material(ui, form, job, library);
    let has_jaw_room = job.has_jaw_room();
    let Some(shaft) = &mut job.shaft else { return };
    // A typed hardness changes every force, so it is never folded away.
    if has_more || shaft.hardness.or(shaft.hardness_hrc).is_some() {
        material::hardness(
            ui,
            form,
            "shaft",
            [&mut shaft.hardness, &mut shaft.hardness_hrc],
            material.as_ref(),
        );
    }
    if has_more {
        properties(ui, form, shaft, material.as_ref());
    }
    sections(ui, form, &mut shaft.sections, common_depth, has_jaw_room);
    with_goal(job, |goal| {
        tolerance(ui, form, goal, turning);
        form.optional(ui, field::MAX_RA, &mut goal.max_ra, None);
    });
    if let Some(shaft) = &mut job.shaft {
        own_requirements(ui, form, &mut shaft.sections, has_jaw_room);
    }
}

fn pick_material(ui: &mut Ui, form: &mut Form, job: &Job, library: &Library) {
    let Some(shaft) = &job.shaft else { return };
    ui.horizontal(|ui| {
        if let Some(Picked { name, own }) = material::list(ui, form, shaft, library) {
            form.commands.push(Command::Change(Change::Material {
                name,
                own: own.map(Box::new),
            }));
        }
        own_button(ui, form, "form-material", &|| {
            Item::material_of(job).map(Item::Material)
        });
    });
}

fn properties(ui: &mut Ui, form: &mut Form, shaft: &mut Shaft, material: Option<&Material>) {
    let origin = material.map_or(Origin::Own, material::origin_of);
    let modulus = material.and_then(|material| Fallback::with_origin(material.modulus, origin));
    let density = material.and_then(|material| Fallback::with_origin(material.density, origin));
    form.optional(ui, field::MODULUS, &mut shaft.modulus, modulus);
    form.optional(ui, field::DENSITY, &mut shaft.density, density);
    material::skin(ui, form, &mut shaft.skin);
}

fn sections(
    ui: &mut Ui,
    form: &mut Form,
    sections: &mut Vec<TypedSection>,
    common_depth: Option<f64>,
    has_jaw_room: bool,
) {
    let text = form.text;
    ui.horizontal(|ui| section_headings(ui, text));
    let count = sections.len();
    let mut removed = None;
    // One too many is still shown, so that it can be removed.
    for (index, section) in sections.iter_mut().enumerate().take(MAX_SECTIONS + 1) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = CELL_GAP;
            let number = (index + 1).to_string();
            let label = egui::Label::new(styled(ui, &number, SMALL, false, Role::Faint));
            ui.add_sized([NUMBER_WIDTH, 18.0], label.sense(Sense::empty()));
            let is_jaw_room = has_jaw_room && index == 0;
            if is_jaw_room {
                form.cell(ui, field::LENGTH.at(index), &mut section.length, CELL_WIDTH);
                let words = styled(ui, &text.get("form-jaw-room"), SMALL, false, Role::Faint);
                ui.add_sized(
                    [4.0 * CELL_WIDTH + 3.0 * CELL_GAP, 18.0],
                    egui::Label::new(words),
                );
            } else {
                section_cells(ui, form, index, section, common_depth);
            }
            let is_the_only_one = count == 1 + usize::from(has_jaw_room) && !is_jaw_room;
            if !is_the_only_one && remove_button(ui, text, "form-remove-row", &number) {
                removed = Some(index);
            }
        });
        form.end_row(ui);
    }
    if let Some(index) = removed {
        form.remove_row(sections, index);
    }
    // The room for the jaws is the same bar as the section beside it.
    if has_jaw_room
        && let [room, next, ..] = &mut sections[..]
        && room.jaw_room
    {
        (room.diameter, room.bore) = (next.diameter, next.bore);
    }
    if count < MAX_SECTIONS && ui.button(text.get("form-add-section")).clicked() {
        let last = sections.last().cloned().unwrap_or(TypedSection {
            diameter: NEW_DIAMETER,
            ..TypedSection::default()
        });
        sections.push(TypedSection {
            length: NEW_LENGTH,
            jaw_room: false,
            ..last
        });
    }
}

fn section_headings(ui: &mut Ui, text: Text) {
    ui.spacing_mut().item_spacing.x = CELL_GAP;
    ui.add_space(NUMBER_WIDTH + CELL_GAP);
    let fields = [
        field::LENGTH,
        field::DIAMETER,
        field::BORE,
        field::SECTION_DEPTH,
        field::FINISHED,
    ];
    for field in fields {
        let words = format!(
            "{}\n{}",
            text.get(&format!("short-{}", field.key)),
            text.heading(field.symbol, Unit::Mm)
        );
        column_heading(ui, text, field, &words, [CELL_WIDTH, 24.0]);
    }
}

fn section_cells(
    ui: &mut Ui,
    form: &mut Form,
    index: usize,
    section: &mut TypedSection,
    common_depth: Option<f64>,
) {
    form.cell(ui, field::LENGTH.at(index), &mut section.length, CELL_WIDTH);
    form.cell(
        ui,
        field::DIAMETER.at(index),
        &mut section.diameter,
        CELL_WIDTH,
    );
    form.cell(ui, field::BORE.at(index), &mut section.bore, CELL_WIDTH);

    // The depth and the finished diameter say the same thing: typing one empties the other.
    let depth = match section.finished {
        Some(finished) => Some((section.diameter - finished) / 2.0),
        None => section.depth.or(common_depth),
    };
    let depth_field = field::SECTION_DEPTH.at(index);
    let usual = depth.and_then(Fallback::of);
    if form.optional_cell(ui, depth_field, &mut section.depth, usual, CELL_WIDTH) {
        section.finished = None;
    }
    let finished_field = field::FINISHED.at(index);
    let usual = depth.and_then(|depth| Fallback::of(section.diameter - 2.0 * depth));
    if form.optional_cell(ui, finished_field, &mut section.finished, usual, CELL_WIDTH) {
        section.depth = None;
    }
}

/// A tolerance and an Ra for each section, where they differ from the goal's.
fn own_requirements(
    ui: &mut Ui,
    form: &mut Form,
    sections: &mut [TypedSection],
    has_jaw_room: bool,
) {
    let of_the_part = sections.len().saturating_sub(usize::from(has_jaw_room));
    let any_has_own = sections.iter().any(has_own_requirements);
    if of_the_part < 2 && !any_has_own {
        return;
    }
    let mut paths = Vec::new();
    for index in 0..sections.len().min(MAX_SECTIONS) {
        let tolerance = field::SECTION_TOLERANCE.at(index);
        paths.push(tolerance.path());
        paths.push(tolerance.named("grade").path());
        paths.push(field::SECTION_RA.at(index).path());
    }
    let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
    form.group(
        ui,
        "group-own-requirements",
        &paths,
        any_has_own,
        |ui, form| {
            paragraph(ui, &form.text.get("form-own-requirements"), Role::Faint);
            for (index, section) in sections.iter_mut().enumerate().take(MAX_SECTIONS) {
                ui.horizontal(|ui| requirement_cells(ui, form, index, section));
                form.end_row(ui);
            }
        },
    );
}

fn has_own_requirements(section: &TypedSection) -> bool {
    section.form_tolerance.is_some() || section.grade.is_some() || section.max_ra.is_some()
}

fn requirement_cells(ui: &mut Ui, form: &mut Form, index: usize, section: &mut TypedSection) {
    let text = form.text;
    form.caption(ui, &(index + 1).to_string(), 20.0, Sense::empty());
    form.caption(ui, &text.get("short-TOLERANCE"), 62.0, Sense::empty());
    form.tolerance_cell(
        ui,
        field::SECTION_TOLERANCE.at(index),
        &mut section.form_tolerance,
        &mut section.grade,
    );
    form.caption(ui, &text.heading("Ra", Unit::Micron), 56.0, Sense::empty());
    form.optional_cell(
        ui,
        field::SECTION_RA.at(index),
        &mut section.max_ra,
        None,
        CELL_WIDTH,
    );
}
