//! The view of drills and taps.

use std::sync::Arc;

use eframe::egui::{Sense, Ui};

use super::verdict::role_of_study;
use super::workbench::{invitation, room, workbench};
use crate::figures::palette::Role;
use crate::figures::{charts, report, sketches, tables};
use crate::files::examples::Example;
use crate::mechanics::job::axial_tool::{AxialTool, Kind};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::numeric::round_to;
use crate::mechanics::studies::roughness::bar::{STEEL_DENSITY, STEEL_MODULUS};
use crate::mechanics::studies::torsion::{Torsion, USUAL_DECREMENT};
use crate::ui::panels::editing::Editing;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, banner, choice, headline, paint, paragraph, plot};

const PART: &str = "axial_tool";

pub(super) fn show(ui: &mut Ui, editing: &mut Editing) {
    if editing.job.axial_tool.is_none() {
        if invitation(ui, editing, "empty-torsion", "empty-torsion-button") {
            editing.job.axial_tool = Example::named("drill").job(editing.form.text).axial_tool;
        }
        return;
    }
    workbench(
        ui,
        editing,
        |context, editing| editing.results.torsion(context, editing.job),
        inputs,
        outputs,
    );
}

fn inputs(ui: &mut Ui, editing: &mut Editing, _: Option<&Torsion>) {
    let Editing {
        form, job, results, ..
    } = editing;
    form.words(ui, "form-title", &mut job.title, "");
    let Some(input) = &mut job.axial_tool else {
        return;
    };
    groups(ui, form, input);
    if input.kind != Kind::Drill {
        let text = form.text;
        let relief = results.figures.fixed(text, tables::relief);
        form.group(ui, "figure-relief-loss", &[], true, |ui, _| {
            table(ui, &relief, text, 260.0, None);
        });
    }
}

fn groups(ui: &mut Ui, form: &mut Form, input: &mut AxialTool) {
    form.group(ui, "group-axial-tool", &[PART], true, |ui, form| {
        tool_fields(ui, form, input)
    });
    form.group(ui, "group-cut", &[PART], true, |ui, form| {
        form.optional(ui, field::CUTTING_TORQUE, &mut input.torque, None);
        form.optional(ui, field::RPM.under(PART), &mut input.rpm, None);
    });
    form.group(ui, "group-measured", &[PART], true, |ui, form| {
        form.optional(ui, field::FREQUENCY, &mut input.measured_frequency, None);
        form.optional(
            ui,
            field::DECREMENT,
            &mut input.decrement,
            Fallback::of(USUAL_DECREMENT),
        );
    });
}

fn tool_fields(ui: &mut Ui, form: &mut Form, input: &mut AxialTool) {
    let text = form.text;
    let kinds = [Kind::Drill, Kind::ThreeFluteTap, Kind::FourFluteTap]
        .map(|kind| (kind, text.variant("kind", kind)));
    if let Some(kind) = choice(
        ui,
        &text.get("form-kind"),
        text.variant("kind", input.kind),
        kinds,
    ) {
        change_kind(input, kind);
    }
    form.number(
        ui,
        Field {
            symbol: "D",
            ..field::DIAMETER.under(PART)
        },
        &mut input.diameter,
    );
    if input.kind != Kind::Drill || input.minor_diameter.is_some() || input.relief != 0.0 {
        form.either(
            ui,
            (field::MINOR_DIAMETER, &mut input.minor_diameter, None),
            &mut None,
        );
        form.number(ui, field::RELIEF, &mut input.relief);
    }
    form.number(ui, field::WEB, &mut input.web);
    form.number(ui, field::WORKING_LENGTH, &mut input.working_length);
    form.number(ui, field::SHANK_DIAMETER, &mut input.shank_diameter);
    form.number(ui, field::SHANK_LENGTH, &mut input.shank_length);
    form.optional(
        ui,
        field::MODULUS.under(PART),
        &mut input.modulus,
        Fallback::of(STEEL_MODULUS),
    );
    form.optional(
        ui,
        field::DENSITY.under(PART),
        &mut input.density,
        Fallback::of(STEEL_DENSITY),
    );
}

/// A drill's proportions are not a tap's, so a change between the two starts from the usual ones.
fn change_kind(input: &mut AxialTool, kind: Kind) {
    let diameter = input.diameter.clamp(0.0, field::DIAMETER.max);
    let was_drill = input.kind == Kind::Drill;
    let is_drill = kind == Kind::Drill;
    input.kind = kind;
    if is_drill && !was_drill {
        input.web = round_to(0.15 * diameter, 2);
        input.minor_diameter = None;
        input.relief = 0.0;
    } else if was_drill && !is_drill {
        input.web = round_to(0.42 * diameter, 2);
        input.minor_diameter = Some(round_to(0.84 * diameter, 2));
    }
}

fn outputs(ui: &mut Ui, editing: &mut Editing, result: &Arc<Torsion>) {
    let text = editing.form.text;
    let role = role_of_study(result.findings.iter().map(|finding| finding.severity()));
    banner(ui, role, |ui| {
        headline(ui, &report::torsion_headline(result, text), role);
        widgets::findings(ui, &mut editing.form, &result.findings);
        paragraph(ui, &text.get("torsion-springs"), Role::Ink);
    });
    let figures = &mut editing.results.figures;
    let properties = figures.of(result, text, tables::torsion);
    let twist = figures.of(result, text, charts::vibration::twist);
    let sweeps = figures.of(result, text, charts::vibration::section_sweeps);
    let side = (0.38 * ui.available_height()).max(200.0);
    ui.horizontal_top(|ui| {
        let section = sketches::section(result, side.into(), BODY.into(), text);
        paint::drawing(ui, &section, &text.get("torsion-section"), Sense::empty());
        ui.add_space(16.0);
        ui.vertical(|ui| table(ui, &properties, text, side, None));
    });
    let [in_time, swept] = &*twist;
    // Two rows: a column for the twist, and one for the pair of charts of each thing that is
    // varied.
    let mut all = vec![in_time];
    all.extend(sweeps.iter().step_by(2));
    all.push(swept);
    all.extend(sweeps.iter().skip(1).step_by(2));
    plot::charts(
        ui,
        &mut editing.form,
        &all,
        all.len() / 2,
        room(ui, 280.0),
        None,
    );
}
