//! The Vibration view: mode shapes, whip and chatter.

use super::player::Player;
use super::workbench::{notes, workbench};
use crate::figures::palette::Role;
use crate::figures::{charts, report, sketches, tables};
use crate::mechanics::studies::vibration::Stability;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::theme::{SMALL, colour};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, heading, paint, paragraph, plot};
use eframe::egui::{Sense, Ui};

pub(super) fn show(ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
    let inputs = |ui: &mut Ui, editing: &mut Editing, good: Option<&Stability>| {
        editing
            .form
            .group(ui, "group-damping", &["vibration"], true, |ui, form| {
                panels::damping(ui, form, editing.job)
            });
        panels::turning(ui, editing, good.map(|good| &good.analysis.turning), true);
    };
    workbench(
        ui,
        editing,
        |context, editing| editing.results.stability(context, editing.job),
        inputs,
        |ui, editing, result| {
            outputs(ui, editing, result, player);
        },
    );
}

fn outputs(ui: &mut Ui, editing: &mut Editing, stability: &Stability, player: &mut Player) {
    let analysis = &stability.analysis;
    let (text, turning, height) = (editing.form.text, &analysis.turning, ui.available_height());
    let words = report::vibration_words(stability, text);
    heading(ui, &words[0]);
    notes(ui, 0.22 * height, |ui| {
        let z = widgets::findings(ui, &mut editing.form, &stability.findings);
        player.go_to(analysis, z);
        words[1..]
            .iter()
            .for_each(|remedy| drop(paragraph(ui, remedy, Role::Ink)));
        paragraph(ui, &text.get("vibration-advice"), Role::Faint);
    });
    ui.separator();
    ui.horizontal_top(|ui| {
        let size = (
            f64::from(ui.available_width() - 420.0).max(300.0),
            f64::from(0.24 * height).max(150.0),
        );
        let (scene, layout) = sketches::mode_shapes(
            turning,
            &stability.modes,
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
        let x = drawing.rect.left() + layout.x(player.z(analysis)) as f32;
        ui.painter().vline(
            x,
            drawing.rect.top() + 20.0..=drawing.rect.bottom(),
            (1.0, colour(ui, Role::Ink)),
        );
        ui.vertical(|ui| {
            table(
                ui,
                &tables::vibration(stability, text),
                text,
                size.1 as f32,
                None,
            )
        });
    });
    let z = player.z(analysis);
    let both = [
        charts::vibration::chatter_limit(stability, text),
        charts::vibration::lobes(stability, analysis.on_machine.nearest(z), text),
    ];
    let moved = plot::charts(
        ui,
        &mut editing.form,
        &both.each_ref(),
        1,
        ui.available_height(),
        Some(z),
    );
    player.go_to(analysis, moved);
}
