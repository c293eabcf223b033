//! Diameters measured after a trial cut, and the calibration that follows from them.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::grid::{copy_button, grid, once_filled};
use crate::figures::{charts, report, tables};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::calibrate::readings::{JobsCut, suggested_readings};
use crate::ui::panels::editing::Editing;
use crate::ui::state::change::Change;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::library_item::Item;
use crate::ui::state::worker::Latest;
use crate::ui::views::verdict::role_of_study;
use crate::ui::views::workbench::{room, workbench_under};
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, banner, heading, plot};

pub(super) fn show(ui: &mut Ui, editing: &mut Editing, bar: impl FnOnce(&mut Ui, &mut Editing)) {
    workbench_under(
        ui,
        editing,
        bar,
        latest,
        |ui, editing, _| readings(ui, editing),
        calibration,
    );
}

fn latest(context: &egui::Context, editing: &mut Editing) -> Latest<Calibration> {
    let readings = editing.job.trial.iter();
    let measured = readings.filter_map(|reading| reading.diameter).count();
    once_filled(
        measured > 1,
        editing.results.calibration(context, editing.job),
    )
}

fn columns() -> [Field; 5] {
    [
        field::READING_Z,
        field::READING,
        field::DEPTH,
        field::FEED,
        field::RPM,
    ]
    .map(|field| field.under("trial"))
}

fn readings(ui: &mut Ui, editing: &mut Editing) {
    let checked = Turning::new(editing.job);
    let Editing { form, job, .. } = editing;
    match &checked {
        Ok(turning) => {
            if ui.button(form.text.get("trial-suggest")).clicked() {
                form.commands
                    .push(Command::Change(Change::Readings(suggested_readings(
                        turning,
                    ))));
            }
        }
        Err(error) => widgets::complaint(ui, &form.text.fault(error)),
    }
    let turning = checked.as_ref().ok();
    grid(
        ui,
        form,
        TableKind::Readings,
        &columns(),
        &mut job.trial,
        |ui, form, index, reading, width| cells(ui, form, index, reading, width, turning),
        next_reading,
    );
    let rows = job.trial.iter().map(|reading| filled_in(reading, turning));
    copy_button(ui, form.text, &columns(), rows);
}

fn cells(
    ui: &mut Ui,
    form: &mut Form,
    index: usize,
    reading: &mut Reading,
    width: f32,
    turning: Option<&Turning>,
) {
    let [z, diameter, depth, feed, rpm] = columns().map(|field| field.at(index));
    let jobs_cut = JobsCut::at(turning, reading);
    form.cell(ui, z, &mut reading.z, width);
    form.optional_cell(ui, diameter, &mut reading.diameter, None, width);
    for (field, value, usual) in [
        (depth, &mut reading.depth, jobs_cut.depth),
        (feed, &mut reading.feed, jobs_cut.feed),
    ] {
        form.optional_cell(ui, field, value, usual.and_then(Fallback::of), width);
    }
    // A reading may have come with a cutting speed, which a typed rpm replaces.
    if form.optional_cell(
        ui,
        rpm,
        &mut reading.rpm,
        jobs_cut.rpm.and_then(Fallback::of),
        width,
    ) {
        reading.speed = None;
    }
}

fn next_reading(last: Option<&Reading>) -> Reading {
    Reading {
        diameter: None,
        ..last.copied().unwrap_or_default()
    }
}

/// A row to be copied, with the job's own cut where none is typed.
fn filled_in(reading: &Reading, turning: Option<&Turning>) -> Vec<Option<f64>> {
    let jobs_cut = JobsCut::at(turning, reading);
    vec![
        Some(reading.z),
        reading.diameter,
        reading.depth.or(jobs_cut.depth),
        reading.feed.or(jobs_cut.feed),
        reading.rpm.or(jobs_cut.rpm),
    ]
}

fn calibration(ui: &mut Ui, editing: &mut Editing, fit: &Arc<Calibration>) {
    let text = editing.form.text;
    let role = role_of_study(fit.findings.iter().map(|finding| finding.severity()));
    banner(ui, role, |ui| {
        for words in &report::calibration_words(fit, text) {
            heading(ui, words);
        }
        widgets::findings(ui, &mut editing.form, &fit.findings);
    });
    let fitted = editing.results.figures.of(fit, text, tables::calibration);
    table(ui, &fitted, text, 160.0, None);
    ui.add_space(4.0);
    let credible = fit.check_credible();
    if let Err(error) = &credible {
        widgets::complaint(ui, &text.problem(&error.problem));
    }
    ui.add_enabled_ui(editing.is_current && credible.is_ok(), |ui| {
        ui.horizontal_wrapped(|ui| accept_buttons(ui, editing, fit));
    });
    let all = editing
        .results
        .figures
        .of(fit, text, charts::measured::trial_cuts);
    let shown: Vec<_> = all.iter().take(6).collect();
    let height = room(ui, 220.0);
    plot::charts(
        ui,
        &mut editing.form,
        &shown,
        shown.len().min(2),
        height,
        None,
    );
}

/// Both put the fitted values into the job; the second also offers its lathe to the library.
fn accept_buttons(ui: &mut Ui, editing: &mut Editing, fit: &Calibration) {
    let text = editing.form.text;
    let mut fitted = editing.job.clone();
    fit.apply(&mut fitted);
    let accepted = fitted == *editing.job;
    let key = if accepted {
        "trial-accepted"
    } else {
        "trial-accept"
    };
    let button = egui::Button::new(text.get(key));
    let accept = ui.add_enabled(!accepted, button).clicked();
    let keep = ui.button(text.get("trial-save-lathe")).clicked();
    if keep && let Some(Item::Lathe(mut lathe)) = Item::lathe_of(&fitted) {
        // The compliance is confirmed only if the readings fixed both ends.
        if fit.headstock.uncertainty.is_some() && fit.tailstock.uncertainty.is_some() {
            lathe.unconfirmed.retain(|name| name != "compliance");
        }
        let item = Box::new(Item::Lathe(lathe));
        editing.form.commands.push(Command::EditLibrary(item));
    }
    if accept || keep {
        *editing.job = fitted;
    }
}
