//! The Pass view: the verdict, the lathe, the four plots and the details.

mod details;
mod summary;

use super::lesson::lesson_box;
use super::player::Player;
use super::verdict::signed_for;
use super::workbench::{notes, workbench};
use crate::figures::lathe;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::studies::what_if::Input;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::state::results::{PassResult, Pinned, Results};
use crate::ui::theme::{BODY, SMALL};
use crate::ui::widgets::plot::charts;
use crate::ui::widgets::{self, headline, paint, sign_button, styled, tabs};
use details::Detail;
use eframe::egui::{self, Sense, Ui};

#[derive(Default)]
pub(in crate::ui) struct PassView {
    pub detail: Detail,
    /// The details take the four plots' place too.
    enlarged: bool,
    what_if: Input,
}

impl PassView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
        egui::Panel::top("selectors").show(ui, |ui| selectors(ui, editing, player));
        workbench(
            ui,
            editing,
            |context, editing| {
                editing
                    .results
                    .pass(context, editing.job, editing.form.text)
            },
            inputs,
            |ui, editing, result| self.outputs(ui, editing, result, player),
        );
    }

    fn outputs(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &PassResult,
        player: &mut Player,
    ) {
        let analysis = &*result.analysis;
        let text = editing.form.text;
        player.advance(ui, analysis);
        let height = ui.available_height();
        lesson_box(ui, editing.job, text);
        verdict_and_findings(ui, editing, analysis, player, height);
        ui.separator();
        ui.horizontal_top(|ui| {
            lathe_drawing(ui, editing, analysis, player, height);
            ui.vertical(|ui| summary::show(ui, result, player.z(analysis), text));
        });
        if !self.enlarged {
            let room = 0.6 * ui.available_height();
            let cursor = Some(player.z(analysis));
            let plots = result.main.each_ref();
            let moved = charts(ui, &mut editing.form, &plots, 2, room, cursor);
            player.go_to(analysis, moved);
        }
        ui.horizontal_wrapped(|ui| self.detail_tabs(ui, text));
        let z = player.z(analysis);
        let moved = details::show(ui, editing, self.detail, &mut self.what_if, result, z);
        player.go_to(analysis, moved);
    }

    fn detail_tabs(&mut self, ui: &mut Ui, text: Text) {
        let options = Detail::ALL.map(|detail| (detail, text.variant("detail", detail)));
        tabs(ui, &mut self.detail, options);
        let (sign, key) = if self.enlarged {
            ("▼", "detail-shrink")
        } else {
            ("▲", "detail-enlarge")
        };
        if sign_button(ui, sign, &text.get(key)) {
            self.enlarged = !self.enlarged;
        }
    }
}

fn inputs(ui: &mut Ui, editing: &mut Editing, good: Option<&PassResult>) {
    panels::turning(ui, editing, good.map(|good| &good.analysis.turning), true);
}

fn verdict_and_findings(
    ui: &mut Ui,
    editing: &mut Editing,
    analysis: &Analysis,
    player: &mut Player,
    view_height: f32,
) {
    let text = editing.form.text;
    let (verdict, role) = signed_for(analysis, &text.verdict(analysis));
    headline(ui, &verdict, role);
    let advised = editing.results.advised(ui.ctx(), editing.job);
    let findings = advised
        .current()
        .map_or(&analysis.findings, |advised| &advised.findings);
    notes(ui, (0.075 * view_height).max(48.0), |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        let z = widgets::findings(ui, &mut editing.form, findings);
        player.go_to(analysis, z);
    });
}

fn lathe_drawing(
    ui: &mut Ui,
    editing: &Editing,
    analysis: &Analysis,
    player: &mut Player,
    view_height: f32,
) {
    let text = editing.form.text;
    let size = (
        f64::from(ui.available_width() - summary::WIDTH).max(200.0),
        f64::from(0.19 * view_height).max(120.0),
    );
    let pinned = editing.results.pinned.as_ref().map(|pinned| &*pinned.0);
    let z = player.z(analysis);
    let font_size = f64::from(SMALL + 0.5);
    let (scene, layout) = lathe::cutting(analysis, pinned, z, size, font_size, text);
    let name = text.get("player-tool");
    let drawing = paint::drawing(ui, &scene, &name, Sense::click_and_drag());
    player.follow(ui, &drawing, &layout, analysis, text);
}

fn selectors(ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
    let text = editing.form.text;
    ui.horizontal_wrapped(|ui| {
        mode_and_model(ui, editing.job, text);
        let latest = editing.results.pass(ui.ctx(), editing.job, text);
        if let Some(result) = &latest.good {
            player.buttons(ui, &result.analysis, text);
            ui.add_space(12.0);
            pin_button(ui, editing.results, result, text);
        }
        if let Some(Pinned(pinned)) = &editing.results.pinned {
            let form_error = text.mm(pinned.wanted.form_error());
            let time = text.quantity(pinned.wanted.time, Unit::Minute);
            let legend = format!("━\u{a0}{form_error}, {time}");
            ui.label(styled(ui, &legend, BODY, false, Role::Pinned));
        }
    });
}

fn mode_and_model(ui: &mut Ui, job: &mut Job, text: Text) {
    ui.label(text.get("form-mode"));
    let modes = [Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop]
        .map(|mode| (mode, text.variant("mode", mode)));
    let mut mode = job.mode.unwrap_or_default();
    if tabs(ui, &mut mode, modes) {
        job.mode = Some(mode);
    }
    ui.add_space(12.0);
    ui.label(text.get("form-model"));
    let models =
        [Model::MidspanLoad, Model::UnderTool].map(|model| (model, text.variant("model", model)));
    tabs(ui, &mut job.model, models);
    ui.add_space(12.0);
}

fn pin_button(ui: &mut Ui, results: &mut Results, result: &PassResult, text: Text) {
    let key = if results.pinned.is_some() {
        "pin-remove"
    } else {
        "pin-add"
    };
    let button = ui.button(text.get(key)).on_hover_text(text.get("pin-tip"));
    if button.clicked() {
        results.toggle_pin(&result.analysis);
    }
}
