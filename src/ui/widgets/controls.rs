//! Buttons that show a sign, drop-down lists, and names for a screen reader.

use eframe::egui::{self, Response, Ui};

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

/// A drop-down list; gives the option that was picked in this frame, unless it is the one shown.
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
                ui.close();
                picked = (words != shown).then_some(option);
            }
        }
        picked
    });
    name(&list.response, label);
    list.inner.flatten()
}
