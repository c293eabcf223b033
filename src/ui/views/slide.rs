//! What the presentation and a lesson have in common: the lathe over a few plots, in large type.

use eframe::egui::{self, Sense, TextStyle, Ui, vec2};

use super::player::{Look, Player};
use crate::figures::chart::Chart;
use crate::figures::charts::pass::PassCharts;
use crate::figures::palette::Role;
use crate::ui::panels::editing::Editing;
use crate::ui::state::lesson::Plot;
use crate::ui::state::results::PassResult;
use crate::ui::theme;
use crate::ui::widgets::plot::{charts_without_legends, shared_legend};
use crate::ui::widgets::{paragraph, styled};

/// The lettering of the drawing and the plots, as a share of the slide's.
const LETTERING: f32 = 0.8;

pub(super) fn line(ui: &mut Ui, words: &str, size: f32, bold: bool, role: Role) {
    ui.add(egui::Label::new(styled(ui, words, size, bold, role)).wrap());
}

/// The lathe, as high as this and as wide as its room.
pub(super) fn lathe(
    ui: &mut Ui,
    editing: &Editing,
    player: &mut Player,
    result: &PassResult,
    height: f32,
    font_size: f32,
) {
    let look = Look {
        size: vec2(ui.available_width(), height.max(100.0)),
        lettering: LETTERING * font_size,
        sense: Sense::CLICK | Sense::DRAG,
        is_for_a_class: editing.job.shown_lesson().is_some(),
    };
    player.drawing(ui, editing, &result.analysis, look);
}

/// The share of the room that the lathe takes over these plots.
pub(super) fn lathes_share(plots: &[Plot]) -> f32 {
    match plots.len() {
        0 => 1.0,
        1 | 2 => 0.48,
        _ => 0.36,
    }
}

/// Under one legend, in this height.
pub(super) fn plots(
    ui: &mut Ui,
    editing: &mut Editing,
    player: &mut Player,
    result: &PassResult,
    plots: &[Plot],
    height: f32,
    font_size: f32,
) {
    let z = player.z(&result.analysis);
    let charts: Vec<Chart> = plots
        .iter()
        .filter_map(|plot| chart(ui, editing, result, *plot, z))
        .collect();
    if charts.is_empty() {
        return;
    }
    let charts: Vec<&Chart> = charts.iter().collect();
    ui.scope(|ui| {
        let font = theme::font((LETTERING * font_size).round().max(theme::BODY), false);
        ui.style_mut().text_styles.insert(TextStyle::Body, font);
        let top = ui.cursor().top();
        ui.horizontal_wrapped(|ui| shared_legend(ui, &charts));
        let height = height - (ui.cursor().top() - top);
        let moved = charts_without_legends(ui, &mut editing.form, &charts, height, Some(z));
        player.go_to(&result.analysis, moved);
    });
}

/// `None` while it is being computed, or if the job lacks what it varies.
fn chart(
    ui: &mut Ui,
    editing: &mut Editing,
    result: &PassResult,
    plot: Plot,
    z: f64,
) -> Option<Chart> {
    let text = editing.form.text;
    let pinned = editing.results.pinned.clone();
    let figures = PassCharts {
        analysis: &result.analysis,
        pinned: pinned.as_deref(),
        text,
    };
    let station = || result.analysis.station_at(z);
    let [speed, feed, force, deflection] = &result.main;
    Some(match plot {
        Plot::Speed => speed.clone(),
        Plot::Feed => feed.clone(),
        Plot::Force => force.clone(),
        Plot::Deflection => deflection.clone(),
        Plot::Form => result.form.clone(),
        Plot::Diameter => result.diameter.clone(),
        Plot::Parts => result.parts.clone(),
        Plot::Shear => {
            let [shear, _] = figures.loads(&station());
            shear
        }
        Plot::Moment => {
            let [_, moment] = figures.loads(&station());
            moment
        }
        Plot::ForceLaw => figures.force_law(&station()),
        Plot::WhatIf(_) if editing.job.by_plan.is_some() => return None,
        Plot::WhatIf(input) => {
            let latest = editing.results.sweep(ui.ctx(), editing.job, input);
            if let Some(failure) = latest.failure() {
                paragraph(ui, &text.fault(failure), Role::Bad);
                return None;
            }
            let [form, _] = figures.what_if(latest.good?.as_ref().as_ref()?);
            form
        }
    })
}
