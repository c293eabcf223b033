//! Fields that fold away, or that a tick adds and removes.

use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Align, Layout, Ui};

use super::state::Form;
use crate::figures::palette::Role;
use crate::ui::theme::{self, BODY};
use crate::ui::widgets::controls::{name, word_button};
use crate::ui::widgets::labels::styled;

impl Form<'_> {
    /// The title over some fields.
    pub fn heading(&self, ui: &mut Ui, key: &str) {
        ui.add_space(5.0);
        ui.horizontal(|ui| {
            ui.label(self.title(ui, key));
            rule(ui);
        });
    }

    /// The same, with a switch for the fields that few jobs need. `parts` are the starts of their
    /// paths in the job: they open by themselves when one is at fault or is asked for. True while
    /// they are open.
    pub fn heading_with_more(
        &mut self,
        ui: &mut Ui,
        key: &str,
        more_key: &str,
        parts: &[&str],
    ) -> bool {
        let mut is_open = self.is_open(ui, more_key, parts, false);
        ui.add_space(5.0);
        ui.horizontal(|ui| {
            ui.label(self.title(ui, key));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let words = self
                    .text
                    .get(if is_open { "form-less" } else { "form-more" });
                is_open ^= word_button(ui, &words, &self.text.get(more_key).replace('_', ""));
                rule(ui);
            });
        });
        remember(ui, more_key, is_open);
        is_open
    }

    /// A title that folds its fields away. They too open by themselves for any of `parts`.
    pub fn group(
        &mut self,
        ui: &mut Ui,
        key: &str,
        parts: &[&str],
        open_at_first: bool,
        body: impl FnOnce(&mut Ui, &mut Self),
    ) {
        let mut is_open = self.is_open(ui, key, parts, open_at_first);
        ui.add_space(5.0);
        ui.horizontal(|ui| {
            let words = self.text.get(key);
            let sign = if is_open { '▾' } else { '▸' };
            let title = styled(ui, &format!("{words} {sign}"), BODY, true, Role::Ink);
            let response = ui.add(egui::Button::new(title).frame(false));
            name(&response, &words.replace('_', ""));
            is_open ^= response.clicked();
            rule(ui);
        });
        remember(ui, key, is_open);
        if is_open {
            body(ui, self);
        }
    }

    fn title(&self, ui: &Ui, key: &str) -> LayoutJob {
        styled(ui, &self.text.get(key), BODY, true, Role::Ink)
    }

    fn is_open(&self, ui: &Ui, key: &str, parts: &[&str], at_first: bool) -> bool {
        let id = fold_id(ui, key);
        let was_open = ui.data(|data| data.get_temp(id));
        was_open.unwrap_or(at_first) || self.is_wanted_or_at_fault(parts)
    }

    fn is_wanted_or_at_fault(&self, parts: &[&str]) -> bool {
        let wanted = self.wanted.as_deref();
        let at_fault = self.error.as_ref().map(|error| error.path.as_str());
        let mut paths = wanted.into_iter().chain(at_fault);
        // "k_phi" is no part of "k_p".
        let is_within = |path: &str, part: &str| {
            let rest = path.strip_prefix(part);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        paths.any(|path| parts.iter().any(|part| is_within(path, part)))
    }

    /// A tick that adds an optional part of the job, as `new` makes it, or removes it. Gives the
    /// part while it is there.
    pub fn switch<'v, T>(
        &mut self,
        ui: &mut Ui,
        key: &str,
        part: &'v mut Option<T>,
        new: impl FnOnce() -> T,
    ) -> Option<&'v mut T> {
        let mut on = part.is_some();
        let label = styled(ui, &self.text.get(key), BODY, false, Role::Ink);
        if ui.checkbox(&mut on, label).changed() {
            *part = on.then(new);
        }
        part.as_mut()
    }
}

fn fold_id(ui: &Ui, key: &str) -> egui::Id {
    ui.layer_id().id.with(("fold", key))
}

fn remember(ui: &Ui, key: &str, is_open: bool) {
    let id = fold_id(ui, key);
    ui.data_mut(|data| data.insert_temp(id, is_open));
}

/// A line through the rest of a title's row.
fn rule(ui: &Ui) {
    let room = ui.available_rect_before_wrap();
    ui.painter().hline(
        room.x_range(),
        room.center().y,
        (1.0, theme::colour(ui, Role::Grid)),
    );
}
