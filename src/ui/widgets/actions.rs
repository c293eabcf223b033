//! Widgets whose click asks the window for something.

use super::form::Form;
use super::labels::styled;
use crate::mechanics::pass::finding::Finding;
use crate::ui::state::command::Command;
use crate::ui::theme::{self, BODY};
use eframe::egui::{self, Sense, Ui};

pub(in crate::ui) fn command_button(ui: &mut Ui, form: &mut Form, command: Command) -> bool {
    let clicked = ui.button(command.label(form.text)).clicked();
    form.commands.extend(clicked.then_some(command));
    clicked
}

/// A click on a finding goes to its field, and gives the middle of its stretch of Z.
pub(in crate::ui) fn findings<'a>(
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
