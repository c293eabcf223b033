//! The Pass view: the verdict, the lathe, the four plots and the details.

mod details;
mod selectors;
mod summary;

pub(in crate::ui) use details::Detail;
use eframe::egui::{Sense, Ui};

use super::marks::{Card, not_asked};
use super::player::Player;
use super::workbench::{room, workbench_under};
use crate::figures::lathe;
use crate::figures::palette::Role;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Topic;
use crate::mechanics::studies::what_if::Input;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::panels::{self, Goal};
use crate::ui::state::results::{PassResult, Results};
use crate::ui::theme::SMALL;
use crate::ui::views::lesson::lesson_box;
use crate::ui::views::verdict::signed_for;
use crate::ui::widgets::plot::charts;
use crate::ui::widgets::{paint, sign_button, styled, tabs};

#[derive(Default)]
pub(in crate::ui) struct PassView {
    pub detail: Detail,
    /// The details take the four plots' place too.
    enlarged: bool,
    pub what_if: Input,
    open_topic: Option<Topic>,
}

impl PassView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
        workbench_under(
            ui,
            editing,
            selectors::show,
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
        let z = card(ui, editing, analysis).show(ui, editing, &mut self.open_topic);
        player.go_to(analysis, z);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                lathe_drawing(ui, editing, analysis, player, height);
                ui.horizontal(|ui| {
                    player.buttons(ui, analysis, text);
                    pin_button(ui, editing.results, result, text);
                });
            });
            ui.vertical(|ui| summary::show(ui, &mut editing.form, result, player.z(analysis)));
        });
        if !self.enlarged {
            let height = 0.62 * room(ui, 350.0);
            let cursor = Some(player.z(analysis));
            let moved = charts(
                ui,
                &mut editing.form,
                &result.main.each_ref(),
                2,
                height,
                cursor,
            );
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
    let goal = if editing.job.by_plan.is_some() {
        Goal::Shown
    } else {
        Goal::Hidden
    };
    let turning = good.map(|good| good.analysis.whole().0);
    panels::turning(ui, editing, turning, goal);
}

fn card(ui: &Ui, editing: &mut Editing, analysis: &Analysis) -> Card {
    let text = editing.form.text;
    let (headline, role) = signed_for(analysis, &text.verdict(analysis));
    let mut notices = text.notices(&analysis.findings);
    if editing.job.by_plan.is_none()
        && editing.is_current
        && let Some(advised) = editing.results.advised(ui.ctx(), editing.job).current()
    {
        notices = text.notices(&advised.findings);
    }
    let (turning, _) = analysis.whole();
    Card {
        headline,
        role,
        notices,
        unchecked: not_asked(&turning.drawing),
    }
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
        f64::from(0.2 * view_height).max(125.0),
    );
    let viewpoint = player.viewpoint(analysis, editing.results.pinned.as_deref());
    let font_size = f64::from(SMALL + 0.5);
    let (scene, layout) = lathe::cutting(analysis, viewpoint, size, font_size, text);
    let drawing = paint::drawing(
        ui,
        &scene,
        &text.get("player-tool"),
        Sense::click_and_drag(),
    );
    player.follow(ui, &drawing, &layout, analysis, text);
}

fn pin_button(ui: &mut Ui, results: &mut Results, result: &PassResult, text: Text) {
    let key = if results.pinned.is_some() {
        "pin-remove"
    } else {
        "pin-add"
    };
    if ui
        .small_button(text.get(key))
        .on_hover_text(text.get("pin-tip"))
        .clicked()
    {
        results.toggle_pin(&result.analysis);
    }
    if let Some(pinned) = &results.pinned {
        let form_error = text.mm(pinned.quoted_form_error());
        let time = text.quantity(pinned.wanted.time, Unit::Minute);
        let legend = format!("━\u{a0}{form_error}, {time}");
        ui.label(styled(ui, &legend, SMALL, false, Role::Pinned));
    }
}
