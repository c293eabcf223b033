//! Widgets whose click asks the window for something.

use super::form::Form;
use super::labels::styled;
use crate::mechanics::shop::range::Range;
use crate::text::findings::Worded;
use crate::ui::state::command::Command;
use crate::ui::theme::{self, BODY};
use eframe::egui::{self, Sense, Ui};

pub(in crate::ui) fn command_button(ui: &mut Ui, form: &mut Form, command: Command) -> bool {
    let clicked = ui.button(command.label(form.text)).clicked();
    form.commands.extend(clicked.then_some(command));
    clicked
}

/// A click on a finding goes to its field, and gives the middle of its stretch of Z.
pub(in crate::ui) fn findings<'a, F: Worded + 'a>(
    ui: &mut Ui,
    form: &mut Form,
    findings: impl IntoIterator<Item = &'a F>,
) -> Option<f64> {
    let mut z = None;
    for notice in form.text.notices(findings) {
        let words = format!("{}\u{a0}{}", notice.severity.sign(), notice.message);
        let label = egui::Label::new(styled(
            ui,
            &words,
            BODY - 0.5,
            false,
            theme::role_of(notice.severity),
        ))
        .wrap();
        if notice.field.is_none() && notice.stretch.is_none() {
            ui.add(label);
        } else if ui
            .add(label.sense(Sense::click()))
            .on_hover_cursor(egui::CursorIcon::PointingHand)
            .clicked()
        {
            form.reveal(notice.field.unwrap_or_default());
            z = notice.stretch.map(Range::middle);
        }
    }
    z
}
