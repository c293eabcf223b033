//! What a turner needs, in large type, for the section under the tool.

use crate::figures::font;
use crate::figures::palette::Role;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::shop::life::LONGEST_LIFE;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::results::PassResult;
use crate::ui::theme::{BODY, SMALL};
use crate::ui::views::verdict::{has_nothing_to_hold, signed_for};
use crate::ui::widgets::styled;
use eframe::egui::{self, Align, Layout, Response, Ui, vec2};

pub(super) const WIDTH: f32 = 232.0;

pub(super) fn show(ui: &mut Ui, result: &PassResult, z: f64, text: Text) {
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
    let title = text.with(title, &[("number", &(section + 1).to_string())]);
    ui.label(styled(ui, &title, SMALL, false, Role::Faint));
    large_figure(ui, "n", &levers.rpm);
    large_figure(ui, "S", &levers.feed);
    large_figure(ui, "D", &levers.first_reading);
    let reading = text.with("summary-first-reading", &[("z", &levers.reading_z)]);
    small_print(ui, &reading);
    time_and_tool_life(ui, analysis, text);
    verdict(ui, analysis, text);
}

/// A symbol, and its value as large as fits on the line.
fn large_figure(ui: &mut Ui, symbol: &str, value: &str) {
    let line = vec2(ui.available_width(), 24.0);
    ui.allocate_ui_with_layout(line, Layout::left_to_right(Align::Center), |ui| {
        let symbol = egui::Label::new(styled(ui, symbol, BODY, false, Role::Faint));
        ui.add_sized([12.0, 20.0], symbol);
        let fitting = f64::from(ui.available_width() - 4.0) / font::width(value, 1.0, true);
        let size = fitting.clamp(9.0, 20.0).floor() as f32;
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
    small_print(ui, &format!("{time}; {life}{}", origin.mark())).on_hover_text(source);
}

fn verdict(ui: &mut Ui, analysis: &Analysis, text: Text) {
    let (key, size) = match analysis.verdict() {
        _ if has_nothing_to_hold(analysis) => ("summary-no-tolerance", BODY),
        Verdict::Good => ("summary-good", 18.0),
        Verdict::Risky => ("summary-careful", 18.0),
        Verdict::Bad => ("summary-bad", 18.0),
    };
    let (words, role) = signed_for(analysis, &text.get(key));
    ui.label(styled(ui, &words, size, true, role));
}
