//! The line that offers a plan in place of what is on screen.

use eframe::egui::text::LayoutJob;
use eframe::egui::{Align, Layout, Ui};

use crate::figures::palette::Role;
use crate::mechanics::plan::offer::Offer;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::theme::BODY;
use crate::ui::widgets::{label_of_rows, main_button, styled};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Offering {
    Nothing,
    /// The plans are still being made.
    Awaited,
    Made(Offer),
}

pub(super) fn words(ui: &Ui, offer: Offer, text: Text) -> LayoutJob {
    styled(ui, &text.offer(offer), BODY, false, Role::Wanted)
}

pub(super) fn button_words(text: Text) -> String {
    text.get("button-take-plan")
}

/// In no more than these rows, with its button on the right.
pub(super) fn show(ui: &mut Ui, editing: &mut Editing, offer: Offer, rows: usize) {
    let text = editing.form.text;
    ui.horizontal_top(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if main_button(ui, &button_words(text))
                && let Some(taken) = offer.taken_by(editing.job)
            {
                *editing.job = taken;
                editing.form.forget_drafts();
            }
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                ui.add(label_of_rows(ui, words(ui, offer, text), rows));
            });
        });
    });
}
