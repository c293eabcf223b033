//! What a turner needs, in large type, for the section under the tool.

use eframe::egui::{self, Align, Layout, Response, Ui, vec2};

use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::steps::zone_at;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::shop::life::LONGEST_LIFE;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::command::Command;
use crate::ui::state::results::PassResult;
use crate::ui::theme::{self, BODY, SMALL, Surface};
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{main_button, styled};

pub(super) const WIDTH: f32 = 236.0;

pub(super) fn show(ui: &mut Ui, form: &mut Form, result: &PassResult, z: f64) {
    let (analysis, text) = (&result.analysis, form.text);
    let station = analysis.wanted.nearest(z);
    let Some(levers) = result
        .levers
        .iter()
        .find(|levers| levers.section == station.section)
    else {
        return;
    };
    let frame = egui::Frame::new()
        .fill(theme::fill(ui, Surface::Side))
        .corner_radius(theme::CORNER)
        .inner_margin(egui::Margin::symmetric(9, 6));
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 1.0;
        // A plan of a few zones is set by hand, a zone at a time.
        let zone = analysis
            .of_plan
            .as_ref()
            .and_then(|_| zone_at(&analysis.run, station, text));
        let key = if analysis.turning.allowance.stock.len() > 1 {
            "summary-section"
        } else {
            "summary-title"
        };
        let mut title = text.with(key, &[("number", &(station.section + 1).to_string())]);
        if let Some(zone) = &zone {
            title = format!("{title}, {}", zone.stretch);
        }
        small_print(ui, &title);
        if let Some(plan) = analysis.of_plan.as_ref().filter(|plan| plan.runs.len() > 1) {
            let stock = analysis.turning.allowance.stock[station.section].diameter;
            let words = text.with(
                "summary-pass",
                &[
                    ("number", &(plan.shown + 1).to_string()),
                    ("count", &plan.runs.len().to_string()),
                    ("stock", &text.figure(stock, Unit::Mm, 5)),
                ],
            );
            ui.label(styled(ui, &words, BODY, true, Role::Wanted));
        }
        large_figure(ui, "n", zone.as_ref().map_or(&levers.rpm, |zone| &zone.rpm));
        large_figure(
            ui,
            "S",
            zone.as_ref().map_or(&levers.feed, |zone| &zone.feed),
        );
        large_figure(ui, "D", &levers.first_reading);
        small_print(
            ui,
            &text.with("summary-first-reading", &[("z", &levers.reading_z)]),
        );
        time_and_tool_life(ui, analysis, text);
        ui.add_space(3.0);
        if main_button(ui, &Command::ExportCard.label(text)) {
            form.commands.push(Command::ExportCard);
        }
    });
}

/// A symbol, and its value as large as fits on the line.
fn large_figure(ui: &mut Ui, symbol: &str, value: &str) {
    let line = vec2(ui.available_width(), 23.0);
    ui.allocate_ui_with_layout(line, Layout::left_to_right(Align::Center), |ui| {
        let symbol = egui::Label::new(styled(ui, symbol, BODY, false, Role::Faint));
        ui.add_sized([12.0, 20.0], symbol);
        let fitting = f64::from(ui.available_width() - 4.0) / font::width(value, 1.0, true);
        let size = fitting.clamp(9.0, 18.0).floor() as f32;
        ui.add(egui::Label::new(styled(ui, value, size, true, Role::Ink)).extend());
    });
}

fn small_print(ui: &mut Ui, words: &str) -> Response {
    ui.label(styled(ui, words, SMALL - 0.5, false, Role::Faint))
}

fn time_and_tool_life(ui: &mut Ui, analysis: &Analysis, text: Text) {
    let time = text.quantity(analysis.on_machine.time, Unit::Minute);
    let Some((minutes, law)) = analysis.tool_life() else {
        small_print(ui, &time);
        return;
    };
    let life = if minutes > LONGEST_LIFE {
        format!("> {}", text.quantity(LONGEST_LIFE, Unit::Minute))
    } else {
        text.quantity(minutes.round(), Unit::Minute)
    };
    let life = text.with("summary-life", &[("life", &life)]);
    let origin = law.origin;
    let source = format!("{}; {}", text.variant("origin", origin), law.row.source);
    let source = source.trim_end_matches([';', ' ']);
    small_print(ui, &format!("{time}; {life}{}", origin.mark())).on_hover_text(source);
}
