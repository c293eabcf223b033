//! The pane under the Pass view's plots: one table, chart or piece of working at a time.

use eframe::egui::{Sense, Ui};

use crate::figures::charts::pass::PassCharts;
use crate::figures::palette::Role;

use crate::figures::working::Working;
use crate::mechanics::job::typed::{Job, Model};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::studies::what_if::Input;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::state::results::PassResult;
use crate::ui::theme::BODY;
use crate::ui::views::workbench::room;
use crate::ui::widgets::plot::charts;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{choice, paint, paragraph, styled};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum Detail {
    #[default]
    Diameter,
    Stations,
    Loads,
    ForceLaw,
    Roughness,
    Working,
    Parts,
    WhatIf,
}

impl Detail {
    pub const ALL: [Self; 8] = [
        Self::Diameter,
        Self::Stations,
        Self::Loads,
        Self::ForceLaw,
        Self::Roughness,
        Self::Working,
        Self::Parts,
        Self::WhatIf,
    ];
}

/// Draws the detail for the tool at `z`, and gives the Z that the user pointed at.
pub(super) fn show(
    ui: &mut Ui,
    editing: &mut Editing,
    detail: Detail,
    what_if_input: &mut Input,
    result: &PassResult,
    z: f64,
) -> Option<f64> {
    let analysis = &*result.analysis;
    let text = editing.form.text;
    let height = room(ui, 105.0);
    let pinned = editing.results.pinned.clone();
    let figures = PassCharts {
        analysis,
        pinned: pinned.as_deref(),
        text,
    };
    let station = analysis.station_at(z);
    let form = &mut editing.form;
    match detail {
        Detail::Stations => stations(ui, result, z, height, text),
        Detail::Loads => {
            let loads = figures.loads(&station);
            charts(ui, form, &loads.each_ref(), 2, height, Some(z))
        }
        Detail::ForceLaw => charts(ui, form, &[&figures.force_law(&station)], 1, height, None),
        Detail::Diameter => charts(ui, form, &[&result.diameter], 1, height, Some(z)),
        Detail::Roughness => charts(ui, form, &[&result.roughness], 1, height, Some(z)),
        Detail::Working => {
            working(ui, analysis, z, text);
            None
        }
        Detail::Parts => parts(ui, editing, result, z, height),
        Detail::WhatIf if editing.job.by_plan.is_some() => {
            ui.label(text.get("detail-typed-only"));
            None
        }
        Detail::WhatIf => {
            ui.horizontal_top(|ui| what_if(ui, editing, what_if_input, figures, height));
            None
        }
    }
}

fn stations(ui: &mut Ui, result: &PassResult, z: f64, height: f32, text: Text) -> Option<f64> {
    let analysis = &result.analysis;
    let marked = Some(analysis.wanted.nearest_index(z));
    let clicked = table(ui, &result.stations, text, height, marked)?;
    Some(analysis.wanted.stations[clicked].z)
}

fn working(ui: &mut Ui, analysis: &Analysis, z: f64, text: Text) {
    let name = text.variant("detail", Detail::Working);

    let width = f64::from(ui.available_width());
    let scenes = Working::new(analysis, analysis.wanted.nearest(z)).scenes(width, 14.0, text);
    for scene in &scenes {
        paint::drawing(ui, scene, &name, Sense::empty());
    }
}

/// The parts of the deflection, beside the switches of the model's effects.
fn parts(
    ui: &mut Ui,
    editing: &mut Editing,
    result: &PassResult,
    z: f64,
    height: f32,
) -> Option<f64> {
    let text = editing.form.text;
    let row = ui.horizontal_top(|ui| {
        ui.add_enabled_ui(editing.job.model == Model::UnderTool, |ui| {
            ui.vertical(|ui| effects(ui, editing.job, text))
        });
        charts(ui, &mut editing.form, &[&result.parts], 1, height, Some(z))
    });
    row.inner
}

fn effects(ui: &mut Ui, job: &mut Job, text: Text) {
    let on = &mut job.effects;
    let switches = [
        (&mut on.shear, "effect-shear"),
        (&mut on.stock_removal, "effect-stock-removal"),
        (&mut on.axial_moment, "effect-axial-moment"),
        (&mut on.depth_feedback, "effect-depth-feedback"),
        (&mut on.tangential, "effect-tangential"),
    ];
    for (on, key) in switches {
        ui.checkbox(on, styled(ui, &text.get(key), BODY, false, Role::Ink));
    }
}

fn what_if(
    ui: &mut Ui,
    editing: &mut Editing,
    input: &mut Input,
    figures: PassCharts,
    height: f32,
) {
    let text = editing.form.text;
    let label = text.get("detail-what-if-input");
    let options = Input::ALL.map(|option| (option, text.label(&option.field())));
    if let Some(picked) = choice(ui, &label, text.label(&input.field()), options) {
        *input = picked;
    }
    let latest = editing.results.sweep(ui.ctx(), editing.job, *input);
    if let Some(failure) = latest.failure() {
        paragraph(ui, &text.fault(failure), Role::Bad);
        return;
    }
    match latest.good.as_deref() {
        Some(Some(sweep)) => {
            let both = figures.what_if(sweep);
            charts(ui, &mut editing.form, &both.each_ref(), 2, height, None);
        }
        Some(None) => {
            ui.label(text.get("detail-no-rest"));
        }
        None => {}
    }
}
