//! The Trial cut view: calibration from measured diameters, and force laws from a dynamometer.

mod dynamometer;
mod grid;
mod micrometer;

use eframe::egui::Ui;

use crate::figures::palette::Role;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::widgets::{paragraph, tabs};

#[derive(Default)]
pub(in crate::ui) struct TrialView {
    pub dynamometer: bool,
}

impl TrialView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        let is_dynamometer = self.dynamometer;
        let bar = |ui: &mut Ui, editing: &mut Editing| self.tabs_and_guide(ui, editing.form.text);
        if is_dynamometer {
            dynamometer::show(ui, editing, bar);
        } else {
            micrometer::show(ui, editing, bar);
        }
    }

    fn tabs_and_guide(&mut self, ui: &mut Ui, text: Text) {
        let options = [
            (false, text.get("trial-diameters")),
            (true, text.get("trial-dynamometer")),
        ];
        ui.horizontal(|ui| tabs(ui, &mut self.dynamometer, options));
        let guide = if self.dynamometer {
            "trial-dynamometer-guide"
        } else {
            "trial-guide"
        };
        paragraph(ui, &text.get(guide), Role::Ink);
        ui.add_space(2.0);
    }
}
