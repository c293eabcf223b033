//! The Vibration view: mode shapes, whip and chatter.

use std::sync::Arc;

use eframe::egui::{Sense, Ui};

use super::apply::notice_with_button;
use super::player::Player;
use super::verdict::role_of_study;
use super::workbench::{room, workbench};
use crate::figures::palette::Role;
use crate::figures::{charts, report, sketches, tables};
use crate::mechanics::studies::vibration::Stability;
use crate::text::Text;
use crate::text::findings::Notice;
use crate::ui::panels::editing::Editing;
use crate::ui::panels::{self, Goal};
use crate::ui::theme::{SMALL, colour};
use crate::ui::widgets::table::table;
use crate::ui::widgets::{banner, headline, paint, paragraph, plot};

pub(super) fn show(ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
    workbench(
        ui,
        editing,
        |context, editing| editing.results.stability(context, editing.job),
        inputs,
        |ui, editing, result| outputs(ui, editing, result, player),
    );
}

fn inputs(ui: &mut Ui, editing: &mut Editing, good: Option<&Stability>) {
    editing.form.heading(ui, "group-damping");
    panels::damping(ui, &mut editing.form, editing.job);
    ui.add_space(10.0);
    panels::turning(
        ui,
        editing,
        good.map(|good| good.analysis.whole().0),
        Goal::Hidden,
    );
}

fn outputs(ui: &mut Ui, editing: &mut Editing, stability: &Arc<Stability>, player: &mut Player) {
    let analysis = &stability.analysis;
    let text = editing.form.text;
    let height = ui.available_height();
    let words = report::vibration_words(stability, text);
    let role = role_of_study(stability.findings.iter().map(|finding| finding.severity()));
    banner(ui, role, |ui| {
        headline(ui, &words[0], role);

        let mut notices = text.notices(&stability.findings);
        for (remedy, message) in stability.remedies.iter().zip(&words[1..]) {
            notices.push(Notice::of_advice(remedy.help.advice, message.clone()));
        }
        for notice in &notices {
            let z = notice_with_button(ui, editing, notice, usize::MAX);
            player.go_to(analysis, z);
        }
        paragraph(ui, &text.get("vibration-advice"), Role::Faint);
    });
    ui.horizontal_top(|ui| {
        let row_height = (0.24 * height).max(150.0);
        mode_shapes(ui, stability, player, row_height, text);
        let figures = editing
            .results
            .figures
            .of(stability, text, tables::vibration);
        ui.vertical(|ui| table(ui, &figures, text, row_height, None));
    });
    let z = player.z(analysis);
    let figures = &mut editing.results.figures;
    let margin = figures.of(stability, text, charts::vibration::chatter_margin);
    let station = *analysis.on_machine.nearest(z);
    let lobes = figures.of_choice(stability, station, text, charts::vibration::lobes);
    let moved = plot::charts(
        ui,
        &mut editing.form,
        &[&margin, &lobes],
        1,
        room(ui, 260.0),
        Some(z),
    );
    player.go_to(analysis, moved);
}

/// The shaft's mode shapes, with a line where the tool is.
fn mode_shapes(ui: &mut Ui, stability: &Stability, player: &mut Player, height: f32, text: Text) {
    let analysis = &stability.analysis;
    let size = (
        f64::from(ui.available_width() - 380.0).max(250.0),
        f64::from(height),
    );
    let font_size = f64::from(SMALL + 0.5);
    let (scene, layout) =
        sketches::mode_shapes(&analysis.turning, &stability.modes, size, font_size, text);
    let name = text.get("player-tool");
    let drawing = paint::drawing(ui, &scene, &name, Sense::click_and_drag());
    player.follow(ui, &drawing, &layout, analysis, text);
    let x = drawing.rect.left() + layout.x(player.z(analysis)) as f32;
    let top_to_bottom = drawing.rect.top() + 20.0..=drawing.rect.bottom();
    ui.painter()
        .vline(x, top_to_bottom, (1.0, colour(ui, Role::Ink)));
}
