//! The Trial cut view: calibration from measured diameters, and force laws from a dynamometer.

mod dynamometer;
mod grid;
mod micrometer;

use crate::figures::palette::Role;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::widgets::{paragraph, tabs};
use eframe::egui::{self, Ui};

#[derive(Default)]
pub(in crate::ui) struct TrialView {
    pub dynamometer: bool,
}

impl TrialView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        let text = editing.form.text;
        egui::Panel::top("trial").show(ui, |ui| self.tabs_and_guide(ui, text));
        if self.dynamometer {
            dynamometer::show(ui, editing);
        } else {
            micrometer::show(ui, editing);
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
