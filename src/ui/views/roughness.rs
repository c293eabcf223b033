//! The Roughness view.

use super::workbench::{notes, offer, workbench};
use crate::figures::palette::Role;
use crate::figures::{charts, report, tables};
use crate::files::examples::Example;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::roughness::{Boring, RoughnessInput, USUAL_DRAWS};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::round_to;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::roughness::bar::{STEEL_DENSITY, STEEL_MODULUS};
use crate::mechanics::studies::roughness::{self, Prediction};
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, command_button, heading, paragraph, plot};
use eframe::egui::Ui;

pub(super) fn show(ui: &mut Ui, editing: &mut Editing) {
    if editing.job.roughness.is_none() {
        if offer(ui, editing, "empty-roughness", "empty-roughness-button") {
            editing.job.roughness = Turning::new(editing.job)
                .ok()
                .map(|turning| of_job(&turning))
                .or_else(|| paper(&editing.form));
        }
        return;
    }
    let inputs = |ui: &mut Ui, editing: &mut Editing, _: Option<&Prediction>| {
        editing.form.words(ui, "form-title", &mut editing.job.title);
        editing
            .job
            .roughness
            .iter_mut()
            .for_each(|input| inputs(ui, &mut editing.form, input));
    };
    workbench(
        ui,
        editing,
        |context, editing| editing.results.roughness(context, editing.job),
        inputs,
        |ui, editing, result| outputs(ui, editing, result),
    );
}

fn paper(form: &Form) -> Option<RoughnessInput> {
    Example::named("boring").job(form.text).roughness
}

/// The job's tool, ground to within 2.5° and a tenth of its radius, at the feed that the lathe gives.
fn of_job(turning: &Turning) -> RoughnessInput {
    let around = |field: Field, middle: f64, by: f64| {
        let by = by.min(middle - field.min).min(field.max - middle);
        Range {
            min: round_to(middle - by, 4),
            max: round_to(middle + by, 4),
        }
    };
    let tool = &turning.setup.tool;
    RoughnessInput {
        approach: around(field::APPROACH, tool.approach, 2.5),
        trailing: around(field::TRAILING, tool.trailing, 2.5),
        nose_radius: around(
            field::NOSE_RADIUS,
            tool.nose_radius,
            tool.nose_radius / 10.0,
        ),
        feed: turning.setup.lathe.feed.round_down(turning.cut.feed),
        draws: None,
        seed: None,
        depth: None,
        limit: turning
            .drawing
            .sizes()
            .filter_map(|size| size.max_ra)
            .reduce(f64::min),
        share: None,
        boring: None,
        measured: Vec::new(),
    }
}

fn limits(ui: &mut Ui, form: &mut Form, field: Field, part: &'static str, limits: &mut Range) {
    form.range(ui, field.under(part), &mut limits.min, &mut limits.max);
}

fn inputs(ui: &mut Ui, form: &mut Form, input: &mut RoughnessInput) {
    form.group(ui, "group-scatter", &["roughness"], true, |ui, form| {
        limits(
            ui,
            form,
            field::APPROACH,
            "roughness.approach",
            &mut input.approach,
        );
        limits(
            ui,
            form,
            field::TRAILING,
            "roughness.trailing",
            &mut input.trailing,
        );
        limits(
            ui,
            form,
            field::NOSE_RADIUS,
            "roughness.nose_radius",
            &mut input.nose_radius,
        );
        form.number(ui, field::FEED.under("roughness"), &mut input.feed);
        form.optional(
            ui,
            field::MAX_RA.under("roughness").named("limit"),
            &mut input.limit,
            None,
        );
        form.optional(
            ui,
            field::SHARE,
            &mut input.share,
            Fallback::of(roughness::USUAL_SHARE),
        );
        form.optional(
            ui,
            field::DRAWS,
            &mut input.draws,
            Fallback::of(USUAL_DRAWS),
        );
        form.optional(ui, field::SEED, &mut input.seed, Fallback::of(1.0));
        if (input.boring.is_none() || input.depth.is_some())
            && let Some(depth) = form.switch(ui, "form-check-depth", &mut input.depth, || Range {
                min: 0.5,
                max: 0.5,
            })
        {
            limits(ui, form, field::DEPTH, "roughness.depth", depth);
        }
    });
    form.group(
        ui,
        "group-boring",
        &["roughness.boring"],
        true,
        |ui, form| {
            let mut on = input.boring.is_some();
            if ui.checkbox(&mut on, form.text.get("form-boring")).changed() {
                (input.boring, input.depth) = (
                    paper(form).and_then(|paper| paper.boring).filter(|_| on),
                    None,
                );
            }
            input
                .boring
                .iter_mut()
                .for_each(|boring| bar(ui, form, boring));
        },
    );
    form.group(
        ui,
        "group-measured",
        &["roughness.measured"],
        true,
        |ui, form| {
            form.list(ui, field::MEASURED_RA, &mut input.measured);
            ui.horizontal_wrapped(|ui| {
                [Command::OpenTable, Command::PasteTable]
                    .map(|command| command_button(ui, form, command(TableKind::Roughness)))
            });
        },
    );
}

fn bar(ui: &mut Ui, form: &mut Form, boring: &mut Boring) {
    const PART: &str = "roughness.boring";
    form.number(ui, field::DIAMETER.under(PART), &mut boring.diameter);
    form.number(ui, field::RPM.under(PART), &mut boring.rpm);
    limits(
        ui,
        form,
        field::DEPTH,
        "roughness.boring.depth",
        &mut boring.depth,
    );
    form.number(ui, field::OVERHANG, &mut boring.overhang);
    let mut round = boring.shank_diameter.is_some();
    if ui
        .checkbox(&mut round, form.text.get("form-round-bar"))
        .changed()
    {
        let size = boring.shank_diameter.or(boring.shank_height).or(Some(25.0));
        let flat = size.filter(|_| !round);
        (
            boring.shank_diameter,
            boring.shank_width,
            boring.shank_height,
        ) = (size.filter(|_| round), flat, flat);
    }
    if let Some(diameter) = &mut boring.shank_diameter {
        form.number(ui, field::SHANK_DIAMETER.under(PART), diameter);
    } else {
        form.either(
            ui,
            (field::BAR_WIDTH, &mut boring.shank_width, None),
            &mut None,
        );
        form.either(
            ui,
            (field::BAR_HEIGHT, &mut boring.shank_height, None),
            &mut None,
        );
    }
    form.optional(
        ui,
        field::K_P.under(PART),
        &mut boring.k_p,
        Fallback::of(1.0),
    );
    form.group(
        ui,
        "group-bar-more",
        &[
            "roughness.boring.law",
            "roughness.boring.modulus",
            "roughness.boring.density",
        ],
        false,
        |ui, form| {
            form.optional(
                ui,
                field::MODULUS.under(PART),
                &mut boring.modulus,
                Fallback::of(STEEL_MODULUS),
            );
            form.optional(
                ui,
                field::DENSITY.under(PART),
                &mut boring.density,
                Fallback::of(STEEL_DENSITY),
            );
            form.own_law(
                ui,
                "library-tangential",
                "roughness.boring.law",
                &mut boring.law,
            );
        },
    );
}

fn outputs(ui: &mut Ui, editing: &mut Editing, result: &Prediction) {
    let text = editing.form.text;
    let words = report::roughness_words(result, text);
    heading(ui, &words[0]);
    notes(ui, 0.25 * ui.available_height(), |ui| {
        widgets::findings(ui, &mut editing.form, &result.findings);
        words[1..]
            .iter()
            .for_each(|line| drop(paragraph(ui, line, Role::Ink)));
    });
    ui.separator();
    let height = ui.available_height();
    ui.horizontal_top(|ui| {
        let both = [
            charts::roughness::histogram(result, text),
            charts::roughness::profile(result, text),
        ];
        ui.allocate_ui(
            [(ui.available_width() - 440.0).max(280.0), height].into(),
            |ui| plot::charts(ui, &mut editing.form, &both.each_ref(), 1, height, None),
        );
        ui.vertical(|ui| table(ui, &tables::roughness(result, text), text, height, None));
    });
}
