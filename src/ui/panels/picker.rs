//! A named drop-down list.

use std::fmt::Debug;

use eframe::egui::{Sense, Ui};

use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{choice, sign_button};

/// Of the name before a list.
pub(super) const NAME_WIDTH: f32 = 104.0;

/// A named drop-down list. With an `own` item to start from, a button opens the library's editor.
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
        form.caption(ui, &label, NAME_WIDTH, Sense::empty());
        let picked = choice(ui, &label, shown, options);
        if let Some(own) = own {
            own_button(ui, form, key, own);
        }
        picked
    });
    row.inner
}

/// A named drop-down list of an enum's variants, whose messages start with `prefix`.
pub(super) fn variant_picker<T: Copy + Debug>(
    ui: &mut Ui,
    form: &mut Form,
    key: &str,
    prefix: &str,
    all: &[T],
    value: &mut T,
) {
    let text = form.text;
    let shown = text.variant(prefix, *value);
    let options = all
        .iter()
        .map(|&variant| (variant, text.variant(prefix, variant)));
    if let Some(picked) = picker(ui, form, key, shown, options, None) {
        *value = picked;
    }
}

/// Opens the library's editor on an item that starts from the job's.
pub(super) fn own_button(ui: &mut Ui, form: &mut Form, key: &str, own: &dyn Fn() -> Option<Item>) {
    let meaning = form.text.with("form-own", &[("name", &form.text.get(key))]);
    if sign_button(ui, "✎", &meaning)
        && let Some(item) = own()
    {
        form.commands.push(Command::EditLibrary(Box::new(item)));
    }
}
