//! The Pass view: the verdict, the lathe, the four plots and the details.

use super::player::Player;
use super::verdict::{has_nothing_to_hold, signed_for};
use super::workbench::{notes, workbench};
use crate::figures::charts::pass::PassCharts;
use crate::figures::palette::Role;
use crate::figures::working::Working;
use crate::figures::{lathe, tables};
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::shop::life::LONGEST_LIFE;
use crate::mechanics::studies::what_if::Input;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::state::results::{PassResult, Pinned};
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::plot::charts;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, choice, headline, paint, paragraph, sign_button, styled, tabs};
use eframe::egui::{self, Align, Layout, Sense, Ui, vec2};
use std::sync::Arc;

const SUMMARY_WIDTH: f32 = 232.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum Detail {
    #[default]
    Stations,
    Loads,
    ForceLaw,
    Diameter,
    Roughness,
    Working,
    Parts,
    WhatIf,
}

impl Detail {
    pub const ALL: [Self; 8] = [
        Self::Stations,
        Self::Loads,
        Self::ForceLaw,
        Self::Diameter,
        Self::Roughness,
        Self::Working,
        Self::Parts,
        Self::WhatIf,
    ];
}

#[derive(Default)]
pub(in crate::ui) struct PassView {
    pub detail: Detail,
    /// The details take the four plots' place too.
    enlarged: bool,
    what_if: Input,
}

/// The question of the job's lesson, and what to try.
pub(super) fn lesson(job: &Job, text: Text) -> Option<[String; 2]> {
    let keys = ["question", "try"].map(|part| {
        Some(format!("lesson-{}-{part}", job.lesson.as_ref()?)).filter(|key| text.has(key))
    });
    Some([text.get(keys[0].as_ref()?), text.get(keys[1].as_ref()?)])
}

impl PassView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
        egui::Panel::top("selectors").show(ui, |ui| selectors(ui, editing, player));
        let latest = |context: &egui::Context, editing: &mut Editing| {
            editing
                .results
                .pass(context, editing.job, editing.form.text)
        };
        let inputs = |ui: &mut Ui, editing: &mut Editing, good: Option<&PassResult>| {
            panels::turning(ui, editing, good.map(|good| &good.analysis.turning), true)
        };
        workbench(ui, editing, latest, inputs, |ui, editing, result| {
            self.outputs(ui, editing, result, player)
        });
    }

    fn outputs(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &Arc<PassResult>,
        player: &mut Player,
    ) {
        let (analysis, text) = (&*result.analysis, editing.form.text);
        player.advance(ui, analysis);
        let height = ui.available_height();
        if let Some([question, hint]) = lesson(editing.job, text) {
            egui::Frame::group(ui.style())
                .fill(theme::colour(ui, Role::Wanted).gamma_multiply(0.08))
                .show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    ui.horizontal(|ui| {
                        if sign_button(ui, "✕", &text.get("lesson-close")) {
                            editing.job.lesson = None;
                        }
                        ui.label(styled(ui, &question, BODY, true, Role::Ink));
                    });
                    paragraph(ui, &hint, Role::Ink);
                });
        }
        let (verdict, role) = signed_for(analysis, &text.verdict(analysis));
        headline(ui, &verdict, role);
        let advised = editing.results.advised(ui.ctx(), editing.job);
        let findings = advised
            .current()
            .map_or(&analysis.findings, |advised| &advised.findings);
        notes(ui, (0.075 * height).max(48.0), |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            let z = widgets::findings(ui, &mut editing.form, findings);
            player.go_to(analysis, z);
        });
        ui.separator();
        ui.horizontal_top(|ui| {
            let size = (
                f64::from(ui.available_width() - SUMMARY_WIDTH).max(200.0),
                f64::from(0.19 * height).max(120.0),
            );
            let pinned = editing.results.pinned.as_ref().map(|pinned| &*pinned.0);
            let (scene, layout) = lathe::cutting(
                analysis,
                pinned,
                player.z(analysis),
                size,
                f64::from(SMALL + 0.5),
                text,
            );
            let drawing = paint::drawing(
                ui,
                &scene,
                &text.get("player-tool"),
                Sense::click_and_drag(),
            );
            player.follow(ui, &drawing, &layout, analysis, text);
            ui.vertical(|ui| summary(ui, result, player.z(analysis), text));
        });
        if !self.enlarged {
            let room = 0.6 * ui.available_height();
            let moved = charts(
                ui,
                &mut editing.form,
                &result.main.each_ref(),
                2,
                room,
                Some(player.z(analysis)),
            );
            player.go_to(analysis, moved);
        }
        ui.horizontal_wrapped(|ui| {
            tabs(
                ui,
                &mut self.detail,
                Detail::ALL.map(|detail| (detail, text.variant("detail", detail))),
            );
            let (sign, key) = if self.enlarged {
                ("▼", "detail-shrink")
            } else {
                ("▲", "detail-enlarge")
            };
            self.enlarged ^= sign_button(ui, sign, &text.get(key));
        });
        let moved = self.details(ui, editing, result, player.z(analysis));
        player.go_to(analysis, moved);
    }

    /// Gives the Z that the user pointed at.
    fn details(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &PassResult,
        z: f64,
    ) -> Option<f64> {
        let (analysis, text, height) = (&result.analysis, editing.form.text, ui.available_height());
        let pinned = editing.results.pinned.clone();
        let figures = PassCharts {
            analysis,
            pinned: pinned.as_ref().map(|pinned| &*pinned.0),
            text,
        };
        let station = analysis.station_at(z);
        let form = &mut editing.form;
        match self.detail {
            Detail::Stations => {
                let clicked = table(
                    ui,
                    &tables::stations(analysis, text),
                    text,
                    height,
                    Some(analysis.wanted.nearest_index(z)),
                );
                clicked.map(|row| analysis.wanted.stations[row].z)
            }
            Detail::Loads => charts(
                ui,
                form,
                &figures.loads(&station).each_ref(),
                2,
                height,
                Some(z),
            ),
            Detail::ForceLaw => charts(ui, form, &[&figures.force_law(&station)], 1, height, None),
            Detail::Diameter => charts(ui, form, &[&result.diameter], 1, height, Some(z)),
            Detail::Roughness => charts(ui, form, &[&result.roughness], 1, height, Some(z)),
            Detail::Working => {
                egui::ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| {
                        let scenes = Working::new(analysis, analysis.wanted.nearest(z)).scenes(
                            ui.available_width().into(),
                            14.0,
                            text,
                        );
                        scenes.iter().for_each(|scene| {
                            drop(paint::drawing(
                                ui,
                                scene,
                                &text.variant("detail", Detail::Working),
                                Sense::empty(),
                            ))
                        });
                    });
                None
            }
            Detail::Parts => {
                let row = ui.horizontal_top(|ui| {
                    ui.add_enabled_ui(editing.job.model == Model::UnderTool, |ui| {
                        ui.vertical(|ui| effects(ui, editing.job, text))
                    });
                    charts(ui, form, &[&result.parts], 1, height, Some(z))
                });
                row.inner
            }
            Detail::WhatIf => {
                ui.horizontal_top(|ui| {
                    let name = |input: Input| text.label(&input.field());
                    let picked = choice(
                        ui,
                        &text.get("detail-what-if-input"),
                        name(self.what_if),
                        Input::ALL.map(|input| (input, name(input))),
                    );
                    self.what_if = picked.unwrap_or(self.what_if);
                    match editing
                        .results
                        .sweep(ui.ctx(), editing.job, self.what_if)
                        .good
                        .as_deref()
                    {
                        Some(Some(sweep)) => {
                            charts(
                                ui,
                                form,
                                &figures.what_if(sweep).each_ref(),
                                2,
                                height,
                                None,
                            );
                        }
                        Some(None) => drop(ui.label(text.get("detail-no-rest"))),
                        None => {}
                    }
                });
                None
            }
        }
    }
}

fn selectors(ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
    let text = editing.form.text;
    ui.horizontal_wrapped(|ui| {
        ui.label(text.get("form-mode"));
        let mut mode = editing.job.mode.unwrap_or_default();
        if tabs(
            ui,
            &mut mode,
            [Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop]
                .map(|mode| (mode, text.variant("mode", mode))),
        ) {
            editing.job.mode = Some(mode);
        }
        ui.add_space(12.0);
        ui.label(text.get("form-model"));
        tabs(
            ui,
            &mut editing.job.model,
            [Model::MidspanLoad, Model::UnderTool]
                .map(|model| (model, text.variant("model", model))),
        );
        ui.add_space(12.0);
        let latest = editing.results.pass(ui.ctx(), editing.job, text);
        if let Some(result) = &latest.good {
            player.buttons(ui, &result.analysis, text);
            ui.add_space(12.0);
            let key = if editing.results.pinned.is_some() {
                "pin-remove"
            } else {
                "pin-add"
            };
            if ui
                .button(text.get(key))
                .on_hover_text(text.get("pin-tip"))
                .clicked()
            {
                editing.results.toggle_pin(&result.analysis);
            }
        }
        if let Some(Pinned(pinned)) = &editing.results.pinned {
            let words = format!(
                "{}, {}",
                text.mm(pinned.wanted.form_error()),
                text.quantity(pinned.wanted.time, Unit::Minute)
            );
            ui.label(styled(
                ui,
                &format!("━\u{a0}{words}"),
                BODY,
                false,
                Role::Pinned,
            ));
        }
    });
}

/// What a turner needs, in large type, for the section under the tool.
fn summary(ui: &mut Ui, result: &PassResult, z: f64, text: Text) {
    let analysis = &result.analysis;
    let section = analysis.wanted.nearest(z).section;
    let Some(levers) = result
        .levers
        .iter()
        .find(|levers| levers.section == section)
    else {
        return;
    };
    ui.spacing_mut().item_spacing.y = 1.0;
    let title = if analysis.turning.allowance.stock.len() > 1 {
        "summary-section"
    } else {
        "summary-title"
    };
    ui.label(styled(
        ui,
        &text.with(title, &[("number", &(section + 1).to_string())]),
        SMALL,
        false,
        Role::Faint,
    ));
    for (words, symbol) in [
        (&levers.rpm, "n"),
        (&levers.feed, "S"),
        (&levers.first_reading, "D"),
    ] {
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 24.0),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.add_sized(
                    [12.0, 20.0],
                    egui::Label::new(styled(ui, symbol, BODY, false, Role::Faint)),
                );
                let fits = f64::from(ui.available_width() - 4.0)
                    / crate::figures::font::width(words, 1.0, true);
                ui.add(
                    egui::Label::new(styled(
                        ui,
                        words,
                        fits.clamp(9.0, 20.0).floor() as f32,
                        true,
                        Role::Ink,
                    ))
                    .extend(),
                );
            },
        );
    }
    let reading = text.with("summary-first-reading", &[("z", &levers.reading_z)]);
    ui.label(styled(ui, &reading, SMALL - 0.5, false, Role::Faint));
    let mut facts = text.quantity(analysis.on_machine.time, Unit::Minute);
    let mut source = String::new();
    if let Some((minutes, law)) = analysis.tool_life() {
        let life = if minutes > LONGEST_LIFE {
            format!("> {}", text.quantity(LONGEST_LIFE, Unit::Minute))
        } else {
            text.quantity(minutes.round(), Unit::Minute)
        };
        facts += &format!(
            "; {}{}",
            text.with("summary-life", &[("life", &life)]),
            law.row.origin.mark()
        );
        source = format!(
            "{}; {}",
            text.variant("origin", law.row.origin),
            law.row.source
        );
    }
    let facts = ui.label(styled(ui, &facts, SMALL - 0.5, false, Role::Faint));
    if !source.is_empty() {
        facts.on_hover_text(source);
    }
    let (key, size) = match analysis.verdict() {
        _ if has_nothing_to_hold(analysis) => ("summary-no-tolerance", BODY),
        Verdict::Good => ("summary-good", 18.0),
        Verdict::Risky => ("summary-careful", 18.0),
        Verdict::Bad => ("summary-bad", 18.0),
    };
    let (words, role) = signed_for(analysis, &text.get(key));
    ui.label(styled(ui, &words, size, true, role));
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
