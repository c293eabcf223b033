//! The table of a part's steps.

use eframe::egui::{self, Sense, Ui};

use super::rows::{CELL_GAP, column_heading, remove_button};
use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::part::{MAX_STEPS, Part};
use crate::mechanics::job::route_edits::{ListEdit, follow_steps};
use crate::mechanics::job::typed_part::{TypedPart, TypedStep};
use crate::mechanics::job::typed_route::SetUp;
use crate::text::Text;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{command_button, sign_button, styled};

const NUMBER_WIDTH: f32 = 20.0;
/// Of an added step, in mm. Its size is that of its neighbour.
const NEW_LENGTH: f64 = 50.0;
/// Of an added step that has no neighbour.
const NEW_SIZE: &str = "40";

#[derive(Clone, Copy)]
struct Column {
    field: Field,
    width: f32,
}

const LENGTH: Column = Column {
    field: field::STEP_LENGTH,
    width: 46.0,
};
const SIZE: Column = Column {
    field: field::STEP_SIZE,
    width: 134.0,
};
const RA: Column = Column {
    field: field::STEP_RA,
    width: 36.0,
};
const CHAMFER: Column = Column {
    field: field::CHAMFER,
    width: 38.0,
};
const INCH_FIGURE_WIDTH: f32 = 68.0;
const INCH_SIZE_WIDTH: f32 = 190.0;

/// `checked` is the last good part, for the values that empty fields stand for.
pub(super) fn steps(
    ui: &mut Ui,
    form: &mut Form,
    part: &mut TypedPart,
    route: &mut [SetUp],
    checked: Option<&Part>,
) {
    let text = form.text;
    ui.horizontal(|ui| headings(ui, text));
    let (count, common_ra) = (part.steps.len(), part.ra);
    let mut edit = None;
    // One too many is still shown, so that it can be removed.
    for (index, step) in part.steps.iter_mut().enumerate().take(MAX_STEPS + 1) {
        let number = (index + 1).to_string();
        let id = egui::Id::unique(("more of step", index));
        let has_more = step.size_to.is_some()
            || step.grind.is_some()
            || step.grind_allowance.is_some()
            || step.keyway;
        let mut is_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = CELL_GAP;
            ui.add_sized(
                [NUMBER_WIDTH, 18.0],
                egui::Label::new(styled(ui, &number, SMALL, false, Role::Faint)).extend(),
            );
            let [length, size] = first_columns(text);
            form.cell(ui, length.field.at(index), &mut step.length, length.width);
            form.size_cell(ui, size.field.at(index), &mut step.size, size.width);
            if !text.inches {
                ra_and_chamfer(ui, form, index, step, common_ra);
            }
            let meaning = text.with("form-more-of-step", &[("number", &number)]);
            is_open ^= sign_button(ui, "…", &meaning);
            if count > 1 && remove_button(ui, text, "form-remove-row", &number) {
                edit = Some(ListEdit::RemovedAt(index));
            }
        });
        // Figures in inches are twice as long, so Ra and the chamfer get a line of their own.
        if text.inches {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = CELL_GAP;
                ui.add_space(NUMBER_WIDTH + CELL_GAP);
                ra_and_chamfer(ui, form, index, step, common_ra);
            });
        }
        ui.data_mut(|data| data.insert_temp(id, is_open));
        if is_open || has_more {
            let checked = checked.and_then(|part| part.steps.get(index));
            let is_ground = checked.is_some_and(|step| step.is_drawn_ground);
            ui.horizontal_wrapped(|ui| more(ui, form, index, step, is_ground));
            if step.grind_allowance.is_some() || (is_open && is_ground) {
                let usual = checked.and_then(|step| Fallback::of(step.grind_allowance));
                let field = field::STEP_GRIND_ALLOWANCE.at(index);
                form.optional(ui, field, &mut step.grind_allowance, usual);
            }
        }
        if is_open
            && count < MAX_STEPS
            && ui
                .small_button(text.with("form-insert-step", &[("number", &number)]))
                .clicked()
        {
            edit = Some(ListEdit::InsertedAt(index));
        }
        form.end_row(ui);
    }

    ui.horizontal_wrapped(|ui| {
        if count < MAX_STEPS && ui.button(text.get("form-add-step")).clicked() {
            edit = Some(ListEdit::InsertedAt(count));
        }
        command_button(ui, form, Command::PasteTable(TableKind::Steps));
        command_button(ui, form, Command::OpenTable(TableKind::Steps));
    });
    if let Some(edit) = edit {
        let before = part.steps.clone();
        apply(edit, form, &mut part.steps);
        if part.steps.len() != before.len() {
            follow_steps(route, &before, &part.steps, edit);
        }
    }
}

fn apply(edit: ListEdit, form: &mut Form, steps: &mut Vec<TypedStep>) {
    match edit {
        ListEdit::InPlace => {}
        ListEdit::RemovedAt(index) => form.remove_row(steps, index),
        ListEdit::InsertedAt(index) => {
            let neighbour = steps.get(index.saturating_sub(1));
            let step = TypedStep {
                length: NEW_LENGTH,
                size: neighbour
                    .map_or(NEW_SIZE, |step| step.size.as_str())
                    .to_owned(),
                ..TypedStep::default()
            };
            if form.insert_row(steps, index, step) {
                form.reveal(&LENGTH.field.at(index).path());
            }
        }
    }
}

fn headings(ui: &mut Ui, text: Text) {
    ui.spacing_mut().item_spacing.x = CELL_GAP;
    ui.add_space(NUMBER_WIDTH + CELL_GAP);
    let mut columns = first_columns(text).to_vec();
    if !text.inches {
        columns.extend([RA, CHAMFER]);
    }
    for Column { field, width } in columns {
        column_heading(ui, text, field, &short_name(field, text), [width, 14.0]);
    }
}

fn first_columns(text: Text) -> [Column; 2] {
    if !text.inches {
        return [LENGTH, SIZE];
    }
    [(LENGTH, INCH_FIGURE_WIDTH), (SIZE, INCH_SIZE_WIDTH)]
        .map(|(column, width)| Column { width, ..column })
}

fn ra_and_chamfer(
    ui: &mut Ui,
    form: &mut Form,
    index: usize,
    step: &mut TypedStep,
    common_ra: Option<f64>,
) {
    let text = form.text;
    let cells = [
        (RA, &mut step.ra, common_ra.and_then(Fallback::of)),
        (CHAMFER, &mut step.chamfer, None),
    ];
    for (Column { field, mut width }, value, fallback) in cells {
        if text.inches {
            width = INCH_FIGURE_WIDTH;
            column_heading(ui, text, field, &short_name(field, text), [0.0, 18.0]);
        }
        form.optional_cell(ui, field.at(index), value, fallback, width);
    }
}

/// What few steps have: a cone, grinding and a keyway. `is_ground` is what the checked part says.
fn more(ui: &mut Ui, form: &mut Form, index: usize, step: &mut TypedStep, is_ground: bool) {
    let text = form.text;
    ui.add_space(NUMBER_WIDTH + CELL_GAP);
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

/// A column's heading. Only inches are named, as a drawing takes metric units for granted; and not
/// over the sizes, each of which carries its own unit.
fn short_name(field: Field, text: Text) -> String {
    let name = text.get(&format!("short-{}", field.key));
    if text.inches && field != field::STEP_SIZE {
        format!("{name}, {}", text.unit(field.unit))
    } else {
        name
    }
}
