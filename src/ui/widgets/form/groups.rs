//! Fields that fold away, or that a tick adds and removes.

use super::state::Form;
use crate::figures::palette::Role;
use crate::ui::theme::BODY;
use crate::ui::widgets::labels::styled;
use eframe::egui::{self, Ui};

impl Form<'_> {
    /// A group of fields that opens by itself when one of `parts` is at fault or is asked for.
    pub fn group(
        &mut self,
        ui: &mut Ui,
        key: &str,
        parts: &[&str],
        open: bool,
        body: impl FnOnce(&mut Ui, &mut Self),
    ) {
        let needed = self.is_wanted_or_at_fault(parts);
        let title = styled(ui, &self.text.get(key), BODY, true, Role::Ink);
        let header = egui::CollapsingHeader::new(title)
            .id_salt(key)
            .default_open(open)
            .open(needed.then_some(true));
        let shown = header.show_unindented(ui, |ui| body(ui, self));
        if needed && shown.openness < 1.0 {
            self.drafts.wanted = self.wanted.clone();
        }
        ui.add_space(3.0);
    }

    fn is_wanted_or_at_fault(&self, parts: &[&str]) -> bool {
        let wanted = self.wanted.as_deref();
        let at_fault = self.error.as_ref().map(|error| error.path.as_str());
        let mut paths = wanted.into_iter().chain(at_fault);
        paths.any(|path| parts.iter().any(|part| path.starts_with(part)))
    }

    /// A tick that adds or removes a part.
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
