//! The table of a part's steps.

use eframe::egui::{self, Sense, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::part::{MAX_STEPS, Part};
use crate::mechanics::job::typed_part::{TypedPart, TypedStep};
use crate::text::Text;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{command_button, sign_button, styled};

const NUMBER: f32 = 20.0;
const COLUMNS: [(Field, f32); 4] = [
    (field::STEP_LENGTH, 46.0),
    (field::STEP_SIZE, 134.0),
    (field::STEP_RA, 36.0),
    (field::CHAMFER, 38.0),
];

enum Edit {
    Remove(usize),
    InsertBefore(usize),
}

/// `checked` is the last good part, for the values that empty fields stand for.
pub(super) fn steps(ui: &mut Ui, form: &mut Form, part: &mut TypedPart, checked: Option<&Part>) {
    let text = form.text;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.add_space(NUMBER + 3.0);
        for (field, width) in COLUMNS {
            let label = egui::Label::new(styled(
                ui,
                &short_name(field, text),
                SMALL - 1.0,
                false,
                Role::Faint,
            ))
            .extend();
            ui.add_sized([width, 14.0], label)
                .on_hover_text(text.label(&field));
        }
    });
    let (count, common_ra) = (part.steps.len(), part.ra);
    let mut edit = None;
    // One too many is still shown, so that it can be removed.
    for (index, step) in part.steps.iter_mut().enumerate().take(MAX_STEPS + 1) {
        let number = (index + 1).to_string();
        let id = egui::Id::unique(("more of step", index));
        let has_more = step.size_to.is_some() || step.grind.is_some() || step.keyway;
        let mut is_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.add_sized(
                [NUMBER, 18.0],
                egui::Label::new(styled(ui, &number, SMALL, false, Role::Faint)).extend(),
            );
            cells(ui, form, index, step, common_ra);
            is_open ^= sign_button(
                ui,
                "…",
                &text.with("form-more-of-step", &[("number", &number)]),
            );
            if count > 1
                && sign_button(
                    ui,
                    "✕",
                    &text.with("form-remove-row", &[("number", &number)]),
                )
            {
                edit = Some(Edit::Remove(index));
            }
        });
        ui.data_mut(|data| data.insert_temp(id, is_open));
        if is_open || has_more {
            let is_ground = checked
                .and_then(|part| part.steps.get(index))
                .is_some_and(|step| step.is_ground);
            ui.horizontal_wrapped(|ui| more(ui, form, index, step, is_ground));
        }
        if is_open
            && count < MAX_STEPS
            && ui
                .small_button(text.with("form-insert-step", &[("number", &number)]))
                .clicked()
        {
            edit = Some(Edit::InsertBefore(index));
        }
        form.end_row(ui);
    }

    ui.horizontal_wrapped(|ui| {
        if count < MAX_STEPS && ui.button(text.get("form-add-step")).clicked() {
            edit = Some(Edit::InsertBefore(count));
        }
        command_button(ui, form, Command::PasteTable(TableKind::Steps));
        command_button(ui, form, Command::OpenTable(TableKind::Steps));
    });
    match edit {
        Some(Edit::Remove(index)) => drop(part.steps.remove(index)),
        Some(Edit::InsertBefore(index)) => {
            let beside = part
                .steps
                .get(index.saturating_sub(1))
                .map_or("40", |step| &step.size);
            part.steps.insert(
                index,
                TypedStep {
                    length: 50.0,
                    size: beside.into(),
                    ..TypedStep::default()
                },
            );
            form.reveal(&field::STEP_LENGTH.at(index).path());
        }
        None => return,
    }
    form.forget_drafts();
}

fn cells(ui: &mut Ui, form: &mut Form, index: usize, step: &mut TypedStep, common_ra: Option<f64>) {
    let [length, size, ra, chamfer] = COLUMNS.map(|(field, width)| (field.at(index), width));
    let (field, width) = length;
    form.cell(ui, field, &mut step.length, width);
    let (field, width) = size;
    form.size_cell(ui, field, &mut step.size, width);
    let (field, width) = ra;
    form.optional_cell(
        ui,
        field,
        &mut step.ra,
        common_ra.and_then(Fallback::of),
        width,
    );
    let (field, width) = chamfer;
    form.optional_cell(ui, field, &mut step.chamfer, None, width);
}

/// What few steps have.
fn more(ui: &mut Ui, form: &mut Form, index: usize, step: &mut TypedStep, is_ground: bool) {
    let text = form.text;
    ui.add_space(NUMBER + 3.0);
    form.caption(ui, &text.get("short-STEP_SIZE_TO"), 64.0, Sense::empty());
    let mut size_to = step.size_to.clone().unwrap_or_default();
    form.size_cell(ui, field::STEP_SIZE_TO.at(index), &mut size_to, 60.0);
    step.size_to = (!size_to.is_empty()).then_some(size_to);
    let mut grind = step.grind.unwrap_or(is_ground);
    if ui.checkbox(&mut grind, text.get("form-grind")).changed() {
        // A second click gives the choice back to the rule.
        step.grind = step.grind.is_none().then_some(grind);
    }
    ui.checkbox(&mut step.keyway, text.get("form-keyway"));
}

/// A drawing takes metric units for granted, and a size names its own.
fn short_name(field: Field, text: Text) -> String {
    let name = text.get(&format!("short-{}", field.key));
    if text.inches && field != field::STEP_SIZE {
        format!("{name}\n{}", text.unit(field.unit))
    } else {
        name
    }
}
