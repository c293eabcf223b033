//! Buttons that show a sign, drop-down lists, and names for a screen reader.

use eframe::egui::{self, Response, Ui};

use super::labels::styled;
use crate::figures::palette::Role;
use crate::ui::theme::SMALL;

/// Gives a widget the name that a screen reader says.
pub(in crate::ui) fn name(response: &Response, name: &str) {
    response
        .ctx
        .accesskit_node_builder(response.id, |node| node.set_label(name));
}

/// A button that shows only a sign.
pub(in crate::ui) fn sign_button(
    ui: &mut Ui,
    sign: impl Into<egui::WidgetText>,
    meaning: &str,
) -> bool {
    let response = ui
        .add(
            egui::Button::new(sign.into())
                .small()
                .frame_when_inactive(false),
        )
        .on_hover_text(meaning);
    name(&response, meaning);
    response.clicked()
}

/// A small word in the colour of a link, which `meaning` says in full.
pub(in crate::ui) fn word_button(ui: &mut Ui, word: &str, meaning: &str) -> bool {
    sign_button(ui, styled(ui, word, SMALL, false, Role::Wanted), meaning)
}

/// A drop-down list; gives the option that was picked in this frame, unless it is the one shown.
pub(in crate::ui) fn choice<T>(
    ui: &mut Ui,
    label: &str,
    shown: String,
    options: impl IntoIterator<Item = (T, String)>,
) -> Option<T> {
    choice_of_width(ui, label, shown, options, 200.0)
}

pub(in crate::ui) fn choice_of_width<T>(
    ui: &mut Ui,
    label: &str,
    shown: String,
    options: impl IntoIterator<Item = (T, String)>,
    width: f32,
) -> Option<T> {
    let list = egui::ComboBox::from_id_salt(label)
        .selected_text(&shown)
        .width(width.min(ui.available_width()))
        .height(400.0)
        .truncate();
    let list = list.show_ui(ui, |ui| {
        let mut picked = None;
        for (option, words) in options {
            if ui.selectable_label(words == shown, &words).clicked() {
                ui.close();
                picked = (words != shown).then_some(option);
            }
        }
        picked
    });
    name(&list.response, label);
    list.inner.flatten()
}
