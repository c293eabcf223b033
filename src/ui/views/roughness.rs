//! The Roughness view.

use std::sync::Arc;

use eframe::egui::{self, Ui, vec2};

use super::verdict::role_of_study;
use super::workbench::{invitation, room, workbench};
use crate::figures::palette::Role;
use crate::figures::{charts, report, tables};
use crate::files::examples::Example;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::roughness::{Boring, RoughnessInput, USUAL_DRAWS};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::roughness::bar::{STEEL_DENSITY, STEEL_MODULUS};
use crate::mechanics::studies::roughness::of_job::Finishing;
use crate::mechanics::studies::roughness::{self, Prediction};
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, banner, command_button, headline, paragraph, plot};

const BORING: &str = "roughness.boring";

pub(super) fn show(ui: &mut Ui, editing: &mut Editing) {
    if editing.job.roughness.is_none() {
        if invitation(ui, editing, "empty-roughness", "empty-roughness-button") {
            let pass = editing
                .results
                .pass(ui.ctx(), editing.job, editing.form.text);
            editing.job.roughness = match (Turning::new(editing.job), pass.current()) {
                (_, Some(pass)) => Some(Finishing::of(&pass.analysis).study()),
                (Ok(turning), None) => Some(Finishing::typed(&turning).study()),
                (Err(_), None) => paper(&editing.form),
            };
        }
        return;
    }
    workbench(
        ui,
        editing,
        |context, editing| editing.results.roughness(context, editing.job),
        |ui, editing, _| inputs(ui, editing),
        outputs,
    );
}

/// The published boring example.
fn paper(form: &Form) -> Option<RoughnessInput> {
    Example::named("boring").job(form.text).roughness
}

fn limits(ui: &mut Ui, form: &mut Form, field: Field, part: &'static str, limits: &mut Range) {
    form.range(ui, field.under(part), &mut limits.min, &mut limits.max);
}

fn inputs(ui: &mut Ui, editing: &mut Editing) {
    let Editing { form, job, .. } = editing;
    form.words(ui, "form-title", &mut job.title, "");
    let Some(input) = &mut job.roughness else {
        return;
    };
    form.group(ui, "group-scatter", &["roughness"], true, |ui, form| {
        scatter(ui, form, input)
    });
    let parts = ["roughness.boring"];
    form.group(ui, "group-boring", &parts, true, |ui, form| {
        boring(ui, form, input)
    });
    let parts = ["roughness.measured"];
    form.group(ui, "group-measured", &parts, true, |ui, form| {
        measured(ui, form, input)
    });
}

fn scatter(ui: &mut Ui, form: &mut Form, input: &mut RoughnessInput) {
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
    // A boring bar has a depth of its own.
    if input.boring.is_some() && input.depth.is_none() {
        return;
    }
    let usual = Range { min: 0.5, max: 0.5 };
    if let Some(depth) = form.switch(ui, "form-check-depth", &mut input.depth, || usual) {
        limits(ui, form, field::DEPTH, "roughness.depth", depth);
    }
}

fn boring(ui: &mut Ui, form: &mut Form, input: &mut RoughnessInput) {
    let mut on = input.boring.is_some();
    if ui.checkbox(&mut on, form.text.get("form-boring")).changed() {
        input.boring = if on {
            paper(form).and_then(|paper| paper.boring)
        } else {
            None
        };
        input.depth = None;
    }
    if let Some(boring) = &mut input.boring {
        bar(ui, form, boring);
    }
}

fn measured(ui: &mut Ui, form: &mut Form, input: &mut RoughnessInput) {
    form.list(ui, field::MEASURED_RA, &mut input.measured);
    ui.horizontal_wrapped(|ui| {
        command_button(ui, form, Command::OpenTable(TableKind::Roughness));
        command_button(ui, form, Command::PasteTable(TableKind::Roughness));
    });
}

fn bar(ui: &mut Ui, form: &mut Form, boring: &mut Boring) {
    form.number(ui, field::DIAMETER.under(BORING), &mut boring.diameter);
    form.number(ui, field::RPM.under(BORING), &mut boring.rpm);
    limits(
        ui,
        form,
        field::DEPTH,
        "roughness.boring.depth",
        &mut boring.depth,
    );
    form.number(ui, field::OVERHANG, &mut boring.overhang);
    shank(ui, form, boring);
    form.optional(
        ui,
        field::K_P.under(BORING),
        &mut boring.k_p,
        Fallback::of(1.0),
    );
    let parts = [
        "roughness.boring.law",
        "roughness.boring.modulus",
        "roughness.boring.density",
    ];
    form.group(ui, "group-bar-more", &parts, false, |ui, form| {
        material_and_law(ui, form, boring)
    });
}

fn shank(ui: &mut Ui, form: &mut Form, boring: &mut Boring) {
    let mut round = boring.shank_diameter.is_some();
    if ui
        .checkbox(&mut round, form.text.get("form-round-bar"))
        .changed()
    {
        let size = boring
            .shank_diameter
            .or(boring.shank_height)
            .unwrap_or(25.0);
        boring.shank_diameter = round.then_some(size);
        boring.shank_width = (!round).then_some(size);
        boring.shank_height = boring.shank_width;
    }
    if let Some(diameter) = &mut boring.shank_diameter {
        form.number(ui, field::SHANK_DIAMETER.under(BORING), diameter);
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
}

fn material_and_law(ui: &mut Ui, form: &mut Form, boring: &mut Boring) {
    form.optional(
        ui,
        field::MODULUS.under(BORING),
        &mut boring.modulus,
        Fallback::of(STEEL_MODULUS),
    );
    form.optional(
        ui,
        field::DENSITY.under(BORING),
        &mut boring.density,
        Fallback::of(STEEL_DENSITY),
    );
    form.own_law(
        ui,
        "library-tangential",
        "roughness.boring.law",
        &mut boring.law,
    );
}

fn outputs(ui: &mut Ui, editing: &mut Editing, result: &Arc<Prediction>) {
    let text = editing.form.text;
    let words = report::roughness_words(result, text);
    let role = role_of_study(result.findings.iter().map(|finding| finding.severity()));
    banner(ui, role, |ui| {
        headline(ui, &words[0], role);
        widgets::findings(ui, &mut editing.form, &result.findings);
        if let Some(finishing) = result.other_cut
            && ui
                .add_enabled(
                    editing.is_current,
                    egui::Button::new(text.get("roughness-take-cut")),
                )
                .clicked()
            && let Some(study) = &mut editing.job.roughness
        {
            finishing.move_into(study);
        }
        for line in &words[1..] {
            paragraph(ui, line, Role::Ink);
        }
    });
    let height = room(ui, 340.0);
    let figures = &mut editing.results.figures;
    let histogram = figures.of(result, text, charts::roughness::histogram);
    let profile = figures.of(result, text, charts::roughness::profile);
    let statistics = figures.of(result, text, tables::roughness);
    ui.horizontal_top(|ui| {
        let width = (ui.available_width() - 440.0).max(0.4 * ui.available_width());
        ui.allocate_ui(vec2(width, height), |ui| {
            plot::charts(
                ui,
                &mut editing.form,
                &[&histogram, &profile],
                1,
                height,
                None,
            )
        });
        ui.vertical(|ui| table(ui, &statistics, text, height, None));
    });
}
