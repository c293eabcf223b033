//! Forces read from a dynamometer, and the laws fitted to them.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::grid::{copy_button, grid, once_filled};
use crate::figures::palette::Role;
use crate::figures::{charts, tables};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::measured::Sample;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::shop::material::Material;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::library_item::Item;
use crate::ui::state::worker::Latest;
use crate::ui::views::workbench::{room, workbench_under};
use crate::ui::widgets::form::Form;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, paragraph, plot};

pub(super) fn show(ui: &mut Ui, editing: &mut Editing, bar: impl FnOnce(&mut Ui, &mut Editing)) {
    workbench_under(
        ui,
        editing,
        bar,
        latest,
        |ui, editing, _| samples(ui, editing),
        force_fit,
    );
}

fn latest(context: &egui::Context, editing: &mut Editing) -> Latest<ForceFit> {
    let filled = editing.job.dynamometer.iter().any(Sample::has_a_force);
    once_filled(filled, editing.results.force_fit(context, editing.job))
}

fn columns() -> [Field; 6] {
    [
        field::DEPTH,
        field::FEED,
        field::SPEED,
        field::FORCES.radial,
        field::FORCES.tangential,
        field::FORCES.axial,
    ]
    .map(|field| field.under("dynamometer"))
}

fn samples(ui: &mut Ui, editing: &mut Editing) {
    let form = &mut editing.form;
    let rows = &mut editing.job.dynamometer;
    grid(
        ui,
        form,
        TableKind::Samples,
        &columns(),
        rows,
        cells,
        next_sample,
    );
    copy_button(ui, form.text, &columns(), rows.iter().map(values));
}

fn cells(ui: &mut Ui, form: &mut Form, index: usize, sample: &mut Sample, width: f32) {
    let [depth, feed, speed, force_y, force_z, force_x] = columns().map(|field| field.at(index));
    form.cell(ui, depth, &mut sample.depth, width);
    form.cell(ui, feed, &mut sample.feed, width);
    form.optional_cell(ui, speed, &mut sample.speed, None, width);
    form.optional_cell(ui, force_y, &mut sample.force_y, None, width);
    form.optional_cell(ui, force_z, &mut sample.force_z, None, width);
    form.optional_cell(ui, force_x, &mut sample.force_x, None, width);
}

/// The last row's cut, with no forces yet.
fn next_sample(last: Option<&Sample>) -> Sample {
    Sample {
        depth: last.map_or(1.0, |last| last.depth),
        feed: last.map_or(0.2, |last| last.feed),
        speed: last.and_then(|last| last.speed),
        ..Sample::default()
    }
}

fn values(sample: &Sample) -> Vec<Option<f64>> {
    vec![
        Some(sample.depth),
        Some(sample.feed),
        sample.speed,
        sample.force_y,
        sample.force_z,
        sample.force_x,
    ]
}

/// The job's material with the fitted laws.
fn fitted_material(job: &Job, fit: &ForceFit) -> Option<Material> {
    let mut material = Item::material_of(job)?;
    fit.write_into(&mut material, &Turning::new(job).ok()?.system);
    Some(material)
}

fn force_fit(ui: &mut Ui, editing: &mut Editing, fit: &Arc<ForceFit>) {
    let text = editing.form.text;
    let laws = editing.results.figures.of(fit, text, tables::force_fit);
    table(ui, &laws, text, 140.0, None);
    widgets::findings(ui, &mut editing.form, &fit.findings);
    ui.add_space(4.0);
    save_button(ui, editing, fit);
    paragraph(ui, &text.get("trial-material-note"), Role::Faint);
    let chart = editing
        .results
        .figures
        .of(fit, text, charts::measured::forces);
    let height = room(ui, 220.0);
    plot::charts(ui, &mut editing.form, &[&chart], 1, height, None);
}

fn save_button(ui: &mut Ui, editing: &mut Editing, fit: &ForceFit) {
    let material = fitted_material(editing.job, fit).filter(|_| editing.is_current);
    let button = egui::Button::new(editing.form.text.get("trial-save-material"));
    let clicked = ui.add_enabled(material.is_some(), button).clicked();
    if clicked && let Some(material) = material {
        let item = Box::new(Item::Material(material));
        editing.form.commands.push(Command::EditLibrary(item));
    }
}
