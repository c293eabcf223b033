//! What a turner needs, in large type, for the section under the tool.

use eframe::egui::{self, Align, Layout, Response, Ui, Vec2, vec2};

use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::steps::zone_at;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::shop::life::LONGEST_LIFE;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::command::Command;
use crate::ui::state::results::PassResult;
use crate::ui::theme::{self, BODY, SMALL, Surface};
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{command_button, main_button, styled};

pub(super) const WIDTH: f32 = 236.0;
pub(super) const HEIGHT: f32 = 146.0;
const MARGIN: Vec2 = vec2(9.0, 5.0);

/// While the verdict `has_offer`, or may soon have one, that is the thing to press, and not the card.
pub(super) fn show(ui: &mut Ui, form: &mut Form, result: &PassResult, z: f64, has_offer: bool) {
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
        .inner_margin(MARGIN);
    frame.show(ui, |ui| {
        ui.set_min_size(vec2(ui.available_width(), HEIGHT - 2.0 * MARGIN.y));
        ui.spacing_mut().item_spacing.y = 1.0;
        // A plan of a few zones is set by hand, a zone at a time.
        let zone = analysis
            .of_plan
            .as_ref()
            .and_then(|_| zone_at(&analysis.run, station, text));
        let is_scrap = analysis.verdict() == Verdict::Bad;
        let stretch = zone.as_ref().map(|zone| &*zone.stretch);
        if is_scrap {
            heading(ui, &text.get("summary-do-not-set"), Role::Bad);
        } else {
            heading(
                ui,
                &title(analysis, station.section, stretch, text),
                Role::Wanted,
            );
        }
        let rpm = zone.as_ref().map_or(&levers.rpm, |zone| &zone.rpm);
        let feed = zone.as_ref().map_or(&levers.feed, |zone| &zone.feed);
        for (symbol, value) in [("n", rpm), ("S", feed), ("D", &levers.first_reading)] {
            large_figure(ui, symbol, value, is_scrap);
        }
        small_print(
            ui,
            &text.with("summary-first-reading", &[("z", &levers.reading_z)]),
        );
        time_and_tool_life(ui, analysis, text);
        ui.add_space(3.0);
        let card = Command::ExportCard;
        if is_scrap || has_offer {
            command_button(ui, form, card);
        } else if main_button(ui, &card.label(text)) {
            form.commands.push(card);
        }
    });
}

/// Which pass, section and stretch the settings are for, as far as there is more than one.
fn title(analysis: &Analysis, section: usize, stretch: Option<&str>, text: Text) -> String {
    let allowance = &analysis.turning.allowance;
    let mut parts = Vec::new();
    if let Some(plan) = analysis.of_plan.as_ref().filter(|plan| plan.runs.len() > 1) {
        parts.push(text.with(
            "summary-pass",
            &[
                ("number", &(plan.shown + 1).to_string()),
                ("count", &plan.runs.len().to_string()),
                (
                    "stock",
                    &text.figure(allowance.stock[section].diameter, Unit::Mm, 5),
                ),
            ],
        ));
    }
    if allowance.cut_sections().nth(1).is_some() {
        parts.push(text.with("row-section", &[("number", &(section + 1).to_string())]));
    }
    parts.extend(stretch.map(String::from));
    if parts.is_empty() {
        return text.get("summary-title");
    }
    parts.join(" · ")
}

/// The size at which these words, in bold, fit the rest of the line.
fn fitting_size(ui: &Ui, words: &str, greatest: f32) -> f32 {
    let fitting = f64::from(ui.available_width() - 4.0) / font::width(words, 1.0, true);
    (fitting as f32).floor().clamp(8.0, greatest)
}

/// A line of this height, whatever the size of its type.
fn row(ui: &mut Ui, height: f32, contents: impl FnOnce(&mut Ui)) {
    let line = vec2(ui.available_width(), height);
    ui.allocate_ui_with_layout(line, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(height);
        contents(ui);
    });
}

fn heading(ui: &mut Ui, words: &str, role: Role) {
    row(ui, 15.0, |ui| {
        let size = fitting_size(ui, words, BODY);
        ui.add(egui::Label::new(styled(ui, words, size, true, role)).truncate());
    });
}

/// A symbol, and its value as large as fits on the line. One that makes scrap is small and faint.
fn large_figure(ui: &mut Ui, symbol: &str, value: &str, is_scrap: bool) {
    row(ui, 22.0, |ui| {
        let symbol = egui::Label::new(styled(ui, symbol, BODY, false, Role::Faint));
        ui.add_sized([12.0, 20.0], symbol);
        let value = if is_scrap {
            styled(ui, value, BODY, false, Role::Faint)
        } else {
            styled(ui, value, fitting_size(ui, value, 18.0), true, Role::Ink)
        };
        ui.add(egui::Label::new(value).extend());
    });
}

fn small_print(ui: &mut Ui, words: &str) -> Response {
    ui.add(egui::Label::new(styled(ui, words, SMALL - 0.5, false, Role::Faint)).truncate())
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
    let source = format!(
        "{}; {}",
        text.variant("origin", origin),
        text.source(&law.row.source)
    );
    let source = source.trim_end_matches([';', ' ']);
    small_print(ui, &format!("{time}; {life}{}", origin.mark())).on_hover_text(source);
}
