//! What the views share.

pub(super) mod form;
pub(super) mod paint;
pub(super) mod plot;
pub(super) mod table;

use super::command::Command;
use super::theme::{self, BODY, SMALL};
use crate::figures::font::SUBSCRIPT_SIZE;
use crate::figures::palette::Role;
use crate::mechanics::finding::Finding;
use crate::text::subscript_runs;
use eframe::egui::{self, Align, Color32, FontId, Response, Sense, TextFormat, Ui, text::LayoutJob};
use form::Form;

/// Text with real subscripts.
pub(super) fn rich(words: &str, font: FontId, colour: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (run, low) in subscript_runs(words) {
        let font_id = FontId { size: if low { font.size * SUBSCRIPT_SIZE as f32 } else { font.size }, ..font.clone() };
        job.append(run, 0.0, TextFormat { font_id, color: colour, valign: Align::BOTTOM, ..Default::default() });
    }
    job
}

pub(super) fn styled(ui: &Ui, words: &str, size: f32, bold: bool, role: Role) -> LayoutJob {
    rich(words, theme::font(size, bold), theme::colour(ui, role))
}

pub(super) fn paragraph(ui: &mut Ui, words: &str, role: Role) -> Response {
    ui.add(egui::Label::new(styled(ui, words, BODY, false, role)).wrap())
}

pub(super) fn heading(ui: &mut Ui, words: &str) {
    headline(ui, words, Role::Ink);
}

pub(super) fn headline(ui: &mut Ui, words: &str, role: Role) {
    ui.add(egui::Label::new(styled(ui, words, 14.0, true, role)).wrap());
}

pub(super) fn complaint(ui: &mut Ui, words: &str) {
    ui.add(
        egui::Label::new(egui::RichText::new(format!("✘ {words}")).size(SMALL).color(theme::colour(ui, Role::Bad)))
            .wrap(),
    );
}

/// Gives a widget the name that a screen reader says.
pub(super) fn name(response: &Response, name: &str) {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
}

/// A button that shows only a sign.
pub(super) fn sign_button(ui: &mut Ui, sign: &str, meaning: &str) -> bool {
    let response = ui.add(egui::Button::new(sign).small()).on_hover_text(meaning);
    name(&response, meaning);
    response.clicked()
}

/// A drop-down list; gives the option that was picked in this frame.
pub(super) fn choice<T>(
    ui: &mut Ui,
    label: &str,
    shown: String,
    options: impl IntoIterator<Item = (T, String)>,
) -> Option<T> {
    let list = egui::ComboBox::from_id_salt(label)
        .selected_text(&shown)
        .width(200f32.min(ui.available_width()))
        .height(400.0)
        .truncate();
    let list = list.show_ui(ui, |ui| {
        let picked = options.into_iter().filter(|(_, name)| ui.selectable_label(*name == shown, name).clicked()).last();
        picked.inspect(|_| ui.close())
    });
    name(&list.response, label);
    list.inner.flatten().map(|(option, _)| option)
}

/// One of a few options, side by side.
pub(super) fn tabs<T: PartialEq + Copy>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let before = *value;
    for (option, label) in options {
        let label = rich(&label, theme::font(BODY, false), Color32::PLACEHOLDER);
        if ui.add(egui::Button::new(label).selected(*value == option).wrap_mode(egui::TextWrapMode::Extend)).clicked() {
            *value = option;
        }
    }
    before != *value
}

pub(super) fn command_button(ui: &mut Ui, form: &mut Form, command: Command) -> bool {
    let clicked = ui.button(command.label(form.text)).clicked();
    form.commands.extend(clicked.then_some(command));
    clicked
}

/// A click on a finding goes to its field, and gives the middle of its stretch of Z.
pub(super) fn findings<'a>(
    ui: &mut Ui,
    form: &mut Form,
    findings: impl IntoIterator<Item = &'a Finding>,
) -> Option<f64> {
    let mut z = None;
    for finding in findings {
        let words = format!("{}\u{a0}{}", finding.severity.sign(), form.text.finding(finding));
        let label = egui::Label::new(styled(ui, &words, BODY - 0.5, false, theme::role_of(finding.severity))).wrap();
        let points = !finding.code.path().is_empty() || finding.stretch.is_some();
        if !points {
            ui.add(label);
        } else if ui.add(label.sense(Sense::click())).on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            form.reveal(finding.code.path());
            z = finding.stretch.map(|stretch| (stretch.from + stretch.to) / 2.0);
        }
    }
    z
}
