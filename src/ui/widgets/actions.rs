//! Widgets whose click asks the window for something.

use eframe::egui::{self, Sense, Ui};

use super::form::Form;
use super::labels::{label_of_rows, styled};
use crate::figures::palette::Role;
use crate::mechanics::pass::finding::Severity;
use crate::mechanics::shop::range::Range;
use crate::text::findings::{Notice, Worded};
use crate::ui::state::command::Command;
use crate::ui::theme::{self, BODY};
use eframe::egui::text::LayoutJob;

pub(in crate::ui) fn command_button(ui: &mut Ui, form: &mut Form, command: Command) -> bool {
    let clicked = ui.button(command.label(form.text)).clicked();
    form.commands.extend(clicked.then_some(command));
    clicked
}

/// The button of what a view is mostly used for.
pub(in crate::ui) fn main_button(ui: &mut Ui, words: &str) -> bool {
    let label = egui::RichText::new(words).color(theme::fill(ui, theme::Surface::Sheet));
    let button = egui::Button::new(label)
        .fill(theme::colour(ui, Role::Wanted))
        .wrap_mode(egui::TextWrapMode::Extend);
    ui.add(button).clicked()
}

/// A line for each finding. Gives the Z of the one that was clicked.
pub(in crate::ui) fn findings<'a, F: Worded + 'a>(
    ui: &mut Ui,
    form: &mut Form,
    findings: impl IntoIterator<Item = &'a F>,
) -> Option<f64> {
    let mut z = None;
    for one in form.text.notices(findings) {
        z = notice(ui, form, &one, usize::MAX).or(z);
    }
    z
}

pub(in crate::ui) fn notice_words(ui: &Ui, notice: &Notice) -> LayoutJob {
    let words = format!("{}\u{a0}{}", notice.severity.sign(), notice.message);
    let role = match (notice.severity, notice.advice) {
        // A way round is as much worth reading as the risk that it removes.
        (Severity::Note, Some(_)) => Role::Ink,
        (severity, _) => theme::role_of(severity),
    };
    styled(ui, &words, BODY, false, role)
}

/// In no more than these rows. A click on a finding goes to its field, and gives the middle of its
/// stretch of Z.
pub(in crate::ui) fn notice(
    ui: &mut Ui,
    form: &mut Form,
    notice: &Notice,
    rows: usize,
) -> Option<f64> {
    let label = label_of_rows(ui, notice_words(ui, notice), rows);
    if notice.field.is_none() && notice.stretch.is_none() {
        ui.add(label);
        return None;
    }
    let response = ui
        .add(label.sense(Sense::click()))
        .on_hover_cursor(egui::CursorIcon::PointingHand);
    if !response.clicked() {
        return None;
    }
    form.reveal(notice.field.unwrap_or_default());
    notice.stretch.map(Range::middle)
}
