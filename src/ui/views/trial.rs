//! The Trial cut view: calibration from measured diameters, and force laws from a dynamometer.

use super::workbench::{notes, workbench};
use crate::figures::palette::Role;
use crate::figures::table::{Cell, Table};
use crate::figures::{charts, report, tables};
use crate::files::sheets;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::measured::{Reading, Sample};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::shop::material::Material;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::calibrate::readings::suggested_readings;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::library_item::Item;
use crate::ui::state::worker::Latest;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{
    self, command_button, heading, paragraph, plot, sign_button, styled, tabs,
};
use eframe::egui::{self, Ui};

#[derive(Default)]
pub(in crate::ui) struct TrialView {
    pub dynamometer: bool,
}

/// A table that is not filled in yet is no fault.
fn once_filled<O>(filled: bool, latest: Latest<O>) -> Latest<O> {
    if filled {
        latest
    } else {
        Latest {
            good: None,
            error: None,
            busy: false,
        }
    }
}

impl TrialView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        let text = editing.form.text;
        egui::Panel::top("trial").show(ui, |ui| {
            ui.horizontal(|ui| {
                tabs(
                    ui,
                    &mut self.dynamometer,
                    [
                        (false, text.get("trial-diameters")),
                        (true, text.get("trial-dynamometer")),
                    ],
                )
            });
            paragraph(
                ui,
                &text.get(if self.dynamometer {
                    "trial-dynamometer-guide"
                } else {
                    "trial-guide"
                }),
                Role::Ink,
            );
            ui.add_space(2.0);
        });
        if self.dynamometer {
            let latest = |context: &egui::Context, editing: &mut Editing| {
                once_filled(
                    editing
                        .job
                        .dynamometer
                        .iter()
                        .any(|s| s.forces().iter().any(Option::is_some)),
                    editing.results.force_fit(context, editing.job),
                )
            };
            workbench(
                ui,
                editing,
                latest,
                |ui, editing, _| samples(ui, editing),
                |ui, editing, fit| force_fit(ui, editing, fit),
            );
        } else {
            let latest = |context: &egui::Context, editing: &mut Editing| {
                once_filled(
                    editing
                        .job
                        .trial
                        .iter()
                        .filter(|r| r.diameter.is_some())
                        .count()
                        > 1,
                    editing.results.calibration(context, editing.job),
                )
            };
            workbench(
                ui,
                editing,
                latest,
                |ui, editing, _| readings(ui, editing),
                |ui, editing, fit| calibration(ui, editing, fit),
            );
        }
    }
}

/// An editable table. `row` draws one row's cells; a new row starts as `next` makes it from the last.
fn grid<T>(
    ui: &mut Ui,
    form: &mut Form,
    kind: TableKind,
    fields: &[Field],
    rows: &mut Vec<T>,
    row: impl Fn(&mut Ui, &mut Form, usize, &mut T, f32),
    next: impl Fn(Option<&T>) -> T,
) {
    let (text, width) = (form.text, (312.0 / fields.len() as f32).floor() - 3.0);
    ui.horizontal_wrapped(|ui| {
        command_button(ui, form, Command::OpenTable(kind));
        command_button(ui, form, Command::PasteTable(kind));
        if ui.button(text.get("form-add-row")).clicked() {
            rows.push(next(rows.last()));
        }
    });
    ui.spacing_mut().item_spacing = egui::vec2(3.0, 2.0);
    ui.horizontal(|ui| {
        for field in fields {
            let words = format!("{}\n{}", field.symbol, text.unit(field.unit));
            ui.add_sized(
                [width, 26.0],
                egui::Label::new(styled(ui, &words, SMALL, false, Role::Faint)).extend(),
            )
            .on_hover_text(text.label(field));
        }
    });
    let mut removed = None;
    for (i, values) in rows.iter_mut().enumerate() {
        // Rows far out of sight keep only their place, so that a long table stays quick.
        if !ui
            .clip_rect()
            .expand(60.0)
            .y_range()
            .contains(ui.cursor().top())
        {
            ui.add_space(21.0);
            continue;
        }
        ui.horizontal(|ui| {
            ui.set_min_height(19.0);
            row(ui, form, i, values, width);
            if sign_button(
                ui,
                "✕",
                &text.with("form-remove-row", &[("number", &(i + 1).to_string())]),
            ) {
                removed = Some(i);
            }
        });
        form.end_row(ui);
    }
    if let Some(i) = removed {
        rows.remove(i);
        form.forget_drafts();
    }
}

/// Copies a typed table, to be filled in or kept in a spreadsheet.
fn copy_button(
    ui: &mut Ui,
    text: Text,
    fields: &[Field],
    rows: impl Iterator<Item = Vec<Option<f64>>>,
) {
    if ui.button(text.get("table-inputs-copy")).clicked() {
        let headers = fields
            .iter()
            .map(|field| Text::new(text.language).heading(field.symbol, field.unit))
            .collect();
        let rows = rows.map(|row| {
            row.into_iter()
                .map(|value| value.map_or(Cell::EMPTY, Cell::Number))
                .collect()
        });
        ui.ctx().copy_text(sheets::delimited(
            &Table::new(String::new(), headers, rows.collect()),
            b'\t',
            text,
        ));
    }
}

fn readings(ui: &mut Ui, editing: &mut Editing) {
    let turning = Turning::new(editing.job);
    let Editing { form, job, .. } = editing;
    match &turning {
        Ok(turning) if ui.button(form.text.get("trial-suggest")).clicked() => {
            job.trial = suggested_readings(turning)
        }
        Ok(_) => {}
        Err(error) => widgets::complaint(ui, &form.text.input_error(error)),
    }
    let fields = [
        field::READING_Z,
        Field {
            symbol: "D",
            ..field::DIAMETER
        },
        field::DEPTH,
        field::FEED,
        field::SPEED,
    ]
    .map(|f| f.under("trial"));
    let jobs_own = |reading: &Reading| {
        let turning = turning.as_ref().ok()?;
        let section = turning.allowance.section_at(reading.z)?;
        let stock = turning.allowance.stock[section];
        Some([
            turning.allowance.depth(section),
            turning.cut.feed,
            turning.cut.spindle.speed(stock.diameter),
        ])
    };
    let row = |ui: &mut Ui, form: &mut Form, i: usize, reading: &mut Reading, width: f32| {
        let usual = jobs_own(reading);
        form.cell(ui, fields[0].at(i), &mut reading.z, width);
        form.optional_cell(ui, fields[1].at(i), &mut reading.diameter, None, width);
        for (column, value) in [&mut reading.depth, &mut reading.feed, &mut reading.speed]
            .into_iter()
            .enumerate()
        {
            form.optional_cell(
                ui,
                fields[2 + column].at(i),
                value,
                usual.and_then(|usual| Fallback::of(usual[column])),
                width,
            );
        }
    };
    grid(
        ui,
        form,
        TableKind::Readings,
        &fields,
        &mut job.trial,
        row,
        |last| Reading {
            diameter: None,
            ..last.copied().unwrap_or_default()
        },
    );
    let filled = |reading: &Reading| {
        let typed = [reading.depth, reading.feed, reading.speed]
            .into_iter()
            .enumerate();
        [Some(reading.z), reading.diameter]
            .into_iter()
            .chain(typed.map(|(i, value)| value.or(jobs_own(reading).map(|own| own[i]))))
            .collect()
    };
    copy_button(ui, form.text, &fields, job.trial.iter().map(filled));
}

fn calibration(ui: &mut Ui, editing: &mut Editing, fit: &Calibration) {
    let text = editing.form.text;
    let current = editing
        .results
        .calibration(ui.ctx(), editing.job)
        .current()
        .is_some()
        && !editing.form.unreadable;
    notes(ui, 0.25 * ui.available_height(), |ui| {
        report::calibration_words(fit, text)
            .iter()
            .for_each(|words| heading(ui, words));
        widgets::findings(ui, &mut editing.form, &fit.findings);
    });
    table(ui, &tables::calibration(fit, text), text, 160.0, None);
    ui.add_space(4.0);
    let mut fitted = editing.job.clone();
    fit.apply(&mut fitted);
    ui.add_enabled_ui(current, |ui| {
        ui.horizontal(|ui| {
            let accepted = fitted == *editing.job;
            let accept = ui
                .add_enabled(
                    !accepted,
                    egui::Button::new(text.get(if accepted {
                        "trial-accepted"
                    } else {
                        "trial-accept"
                    })),
                )
                .clicked();
            let keep = ui.button(text.get("trial-save-lathe")).clicked();
            if let Some(Item::Lathe(mut lathe)) = Item::lathe_of(&fitted).filter(|_| keep) {
                lathe.unconfirmed.retain(|name| {
                    name != "compliance"
                        || [fit.headstock, fit.tailstock]
                            .iter()
                            .any(|value| value.uncertainty.is_none())
                });
                editing
                    .form
                    .commands
                    .push(Command::EditLibrary(Box::new(Item::Lathe(lathe))));
            }
            if accept || keep {
                *editing.job = fitted;
            }
        });
    });
    let all = charts::measured::trial_cuts(fit, text);
    let shown: Vec<_> = all.iter().take(6).collect();
    plot::charts(
        ui,
        &mut editing.form,
        &shown,
        shown.len().min(2),
        ui.available_height(),
        None,
    );
}

fn samples(ui: &mut Ui, editing: &mut Editing) {
    let forces = field::FORCES.iter().copied();
    let fields: Vec<Field> = [field::DEPTH, field::FEED, field::SPEED]
        .into_iter()
        .chain(forces)
        .map(|f| f.under("dynamometer"))
        .collect();
    let row = |ui: &mut Ui, form: &mut Form, i: usize, sample: &mut Sample, width: f32| {
        for (field, value) in
            fields
                .iter()
                .zip([&mut sample.depth, &mut sample.feed, &mut sample.speed])
        {
            form.cell(ui, field.at(i), value, width);
        }
        for (field, value) in fields[3..].iter().zip([
            &mut sample.force_y,
            &mut sample.force_z,
            &mut sample.force_x,
        ]) {
            form.optional_cell(ui, field.at(i), value, None, width);
        }
    };
    let next = |last: Option<&Sample>| {
        let (depth, feed, speed) = last.map_or((1.0, 0.2, 100.0), |last| {
            (last.depth, last.feed, last.speed)
        });
        Sample {
            depth,
            feed,
            speed,
            ..Sample::default()
        }
    };
    grid(
        ui,
        &mut editing.form,
        TableKind::Samples,
        &fields,
        &mut editing.job.dynamometer,
        row,
        next,
    );
    let values = |s: &Sample| {
        [s.depth, s.feed, s.speed]
            .map(Some)
            .into_iter()
            .chain(s.forces().iter().copied())
            .collect()
    };
    copy_button(
        ui,
        editing.form.text,
        &fields,
        editing.job.dynamometer.iter().map(values),
    );
}

/// The job's material with the fitted laws.
fn fitted_material(job: &Job, fit: &ForceFit) -> Option<Material> {
    let mut material = Item::material_of(job)?;
    fit.write_into(&mut material, &Turning::new(job).ok()?.setup);
    Some(material)
}

fn force_fit(ui: &mut Ui, editing: &mut Editing, fit: &ForceFit) {
    let text = editing.form.text;
    table(ui, &tables::force_fit(fit, text), text, 140.0, None);
    widgets::findings(ui, &mut editing.form, &fit.findings);
    ui.add_space(4.0);
    let current = editing
        .results
        .force_fit(ui.ctx(), editing.job)
        .current()
        .is_some()
        && !editing.form.unreadable;
    let material = fitted_material(editing.job, fit).filter(|_| current);
    if ui
        .add_enabled(
            material.is_some(),
            egui::Button::new(text.get("trial-save-material")),
        )
        .clicked()
    {
        editing.form.commands.extend(
            material.map(|material| Command::EditLibrary(Box::new(Item::Material(material)))),
        );
    }
    paragraph(ui, &text.get("trial-material-note"), Role::Faint);
    plot::charts(
        ui,
        &mut editing.form,
        &[&charts::measured::forces(fit, text)],
        1,
        ui.available_height(),
        None,
    );
}
