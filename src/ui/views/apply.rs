//! The button that follows a finding's advice.

use eframe::egui::{self, Align, Layout, Ui};

use crate::mechanics::job::part::Part;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::advice::Advice;
use crate::text::Text;
use crate::text::findings::Notice;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::state::view::View;
use crate::ui::widgets;

/// What following the advice takes.
enum Way {
    Edit(Advice),
    EditPart(Advice),
    /// The work is done in another view.
    GoTo(View),
}

fn way_of(notice: &Notice) -> Option<Way> {
    Some(match notice.advice? {
        // The drawing's tolerance is the designer's to change, with its letter.
        Advice::Tolerance { .. } => return None,
        // A smaller reserve and a true tailstock are earned by measuring, and not by a click.
        Advice::TrialCut | Advice::Align => Way::GoTo(View::Trial),
        // A lighter cut alone would leave another diameter than the one asked for.
        Advice::Depth { .. } => Way::GoTo(View::Plan),
        Advice::EndForEnd { .. } => Way::GoTo(View::Part),
        advice if advice.is_for_a_part() => Way::EditPart(advice),
        advice => Way::Edit(advice),
    })
}

/// The words of the button that follows a finding's advice, if it has any.
pub(super) fn button_words(notice: &Notice, text: Text) -> Option<String> {
    Some(match way_of(notice)? {
        Way::GoTo(view) => format!("{} →", text.variant("view", view)),
        Way::Edit(_) | Way::EditPart(_) => text.get("button-apply"),
    })
}

/// A finding in no more than these rows, with its button on the right if it has advice. Gives its Z
/// if it was clicked.
pub(super) fn notice_with_button(
    ui: &mut Ui,
    editing: &mut Editing,
    notice: &Notice,
    rows: usize,
) -> Option<f64> {
    let (Some(way), Some(words)) = (way_of(notice), button_words(notice, editing.form.text)) else {
        return widgets::notice(ui, &mut editing.form, notice, rows);
    };
    let row = ui.horizontal_top(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if ui
                .add_enabled(editing.is_current, egui::Button::new(words))
                .clicked()
            {
                follow(editing, way);
            }
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                widgets::notice(ui, &mut editing.form, notice, rows)
            })
            .inner
        })
    });
    row.inner.inner
}

fn follow(editing: &mut Editing, way: Way) {
    let job = &*editing.job;
    let changed = match way {
        Way::GoTo(view) => return editing.form.commands.push(Command::Show(view)),
        Way::Edit(advice) => Turning::new(job)
            .ok()
            .and_then(|turning| advice.applied_to(job, &turning).pop()),
        Way::EditPart(advice) => Part::new(job)
            .ok()
            .map(|part| advice.applied_to_part(job, &part)),
    };
    let Some(mut changed) = changed else { return };
    // The advice was tried in the real model, and the published one takes no rest or chuck.
    changed.leave_published_model_if_needed();
    *editing.job = changed;
    editing.form.forget_drafts();
}
