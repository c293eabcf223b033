//! A named drop-down list.

use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{choice, sign_button};
use eframe::egui::{Sense, Ui};

/// A named drop-down list, with a button that opens the library's editor if there is an `own` item to start from.
pub(super) fn picker<T>(
    ui: &mut Ui,
    form: &mut Form,
    key: &str,
    shown: String,
    options: impl IntoIterator<Item = (T, String)>,
    own: Option<&dyn Fn() -> Option<Item>>,
) -> Option<T> {
    let row = ui.horizontal(|ui| {
        let label = form.text.get(key);
        form.caption(ui, &label, 92.0, Sense::empty());
        let picked = choice(ui, &label, shown, options);
        if let Some(own) =
            own.filter(|_| sign_button(ui, "✎", &form.text.with("form-own", &[("name", &label)])))
        {
            form.commands
                .extend(own().map(|item| Command::EditLibrary(Box::new(item))));
        }
        picked
    });
    row.inner
}
