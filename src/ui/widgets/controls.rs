//! Buttons, lists and tabs.

use super::labels::rich;
use crate::ui::theme::{self, BODY};
use eframe::egui::{self, Color32, Response, Ui};

/// Gives a widget the name that a screen reader says.
pub(in crate::ui) fn name(response: &Response, name: &str) {
    response
        .ctx
        .accesskit_node_builder(response.id, |node| node.set_label(name));
}

/// A button that shows only a sign.
pub(in crate::ui) fn sign_button(ui: &mut Ui, sign: &str, meaning: &str) -> bool {
    let response = ui
        .add(egui::Button::new(sign).small())
        .on_hover_text(meaning);
    name(&response, meaning);
    response.clicked()
}

/// A drop-down list; gives the option that was picked in this frame.
pub(in crate::ui) fn choice<T>(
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
        let mut picked = None;
        for (option, words) in options {
            if ui.selectable_label(words == shown, &words).clicked() {
                picked = Some(option);
            }
        }
        if picked.is_some() {
            ui.close();
        }
        picked
    });
    name(&list.response, label);
    list.inner.flatten()
}

/// One of a few options, side by side.
pub(in crate::ui) fn tabs<T: PartialEq + Copy>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let before = *value;
    for (option, label) in options {
        let label = rich(&label, theme::font(BODY, false), Color32::PLACEHOLDER);
        let button = egui::Button::new(label)
            .selected(*value == option)
            .wrap_mode(egui::TextWrapMode::Extend);
        if ui.add(button).clicked() {
            *value = option;
        }
    }
    before != *value
}
